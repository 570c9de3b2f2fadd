// The middle phases of Sugiyama, Tagawa and Toda's layered drawing (1981): rows are ordered by
// barycentres, and then spaced by weighted least squares, which pooling adjacent violators solves.

import { mean } from '../sketch'

/** Something that stands in a row. */
export interface Slot {
  /** How far it reaches before and after its position. */
  readonly before: number
  readonly after: number
  readonly above: Tie[]
  readonly below: Tie[]
  position: number
}

interface Tie {
  readonly to: Slot
  readonly weight: number
}

export const slotOf = (before: number, after = before): Slot => ({
  before,
  after,
  above: [],
  below: [],
  position: 0,
})

export function tie(upper: Slot, lower: Slot, weight: number): void {
  upper.below.push({ to: lower, weight })
  lower.above.push({ to: upper, weight })
}

function pull(slot: Slot, ties: readonly Tie[]): { to: number; weight: number } {
  const weight = ties.reduce((sum, one) => sum + one.weight, 0)
  if (weight === 0) return { to: slot.position, weight: 0.01 }
  return { to: ties.reduce((sum, one) => sum + one.weight * one.to.position, 0) / weight, weight }
}

function crossingsIn(rows: readonly Slot[][]): number {
  let count = 0
  for (const row of rows) {
    const ends: number[] = []
    for (const { below } of row) {
      for (const { to } of below) for (const end of ends) if (end > to.position) count++
      for (const { to } of below) ends.push(to.position)
    }
  }
  return count
}

/** Reorders rows in place, but only if that leaves fewer crossings. */
export function order(rows: Slot[][]): void {
  const number = (row: Slot[]): void =>
    row.forEach((slot, index) => (slot.position = index - row.length / 2))
  rows.forEach(number)
  let [best, fewest] = [rows.map((row) => [...row]), crossingsIn(rows)]
  for (let sweep = 0; sweep < 8 && fewest > 0; sweep++) {
    const downwards = sweep % 2 === 0
    const tiesOf = (slot: Slot): Tie[] => (downwards ? slot.above : slot.below)
    const centreOf = (slot: Slot): number => mean(tiesOf(slot).map(({ to }) => to.position))
    for (const row of downwards ? rows : rows.toReversed()) {
      const centres = new Map(row.map((slot) => [slot, centreOf(slot)]))
      // Those with no ties that way keep their places.
      const tied = (slot: Slot): boolean => tiesOf(slot).length > 0
      const sorted = row.filter(tied).sort((one, other) => centres.get(one)! - centres.get(other)!)
      row.forEach((slot, index) => tied(slot) && (row[index] = sorted.shift()!))
      number(row)
    }
    const count = crossingsIn(rows)
    if (count < fewest) [best, fewest] = [rows.map((row) => [...row]), count]
  }
  rows.splice(0, rows.length, ...best)
}

/** Gives each slot its position, as near to those that it is tied to as its neighbours allow. */
export function space(rows: readonly Slot[][], anchored: ReadonlySet<Slot> = new Set()): void {
  for (const row of rows) for (const slot of row) slot.position = 0
  const settle = (row: Slot[], tiesOf: (slot: Slot) => readonly Tie[]): void => {
    const pools: { sum: number; weight: number; count: number }[] = []
    let offset = 0
    const offsets = row.map(
      (slot, index) => (offset += index && row[index - 1]!.after + slot.before),
    )
    row.forEach((slot, index) => {
      const { to, weight } = anchored.has(slot) ? { to: 0, weight: 1e9 } : pull(slot, tiesOf(slot))
      let pool = { sum: (to - offsets[index]!) * weight, weight, count: 1 }
      for (
        let last;
        (last = pools.at(-1)) && last.sum / last.weight > pool.sum / pool.weight;
        pools.pop()
      )
        pool = {
          sum: last.sum + pool.sum,
          weight: last.weight + pool.weight,
          count: last.count + pool.count,
        }
      pools.push(pool)
    })
    let index = 0
    for (const { sum, weight, count } of pools)
      for (const end = index + count; index < end; index++)
        row[index]!.position = sum / weight + offsets[index]!
  }
  for (const row of rows) settle(row, ({ above }) => above)
  for (let sweep = 0; sweep < 12; sweep++)
    for (const row of sweep % 2 === 0 ? rows.toReversed() : rows)
      settle(row, ({ above, below }) => [...above, ...below])
  // A parent stands over the middle of its children, unless a path is held straight.
  if (anchored.size === 0) for (const row of rows.toReversed()) settle(row, ({ below }) => below)
}
