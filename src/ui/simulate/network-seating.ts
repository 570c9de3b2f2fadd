import type { LinkView } from '../../lts'
import type { Participant } from '../../session'

/** All channels from one party to another, or all of a party's that have the same end loose. */
export interface Bundle {
  /** Passes from a bundle that vanishes to one that appears, so that the link is seen to move. */
  readonly key: number
  readonly from?: number
  readonly to?: number
  readonly links: readonly LinkView[]
}

/** What stays the same from one step to the next. */
export interface Seating {
  /** Around the circle. Whoever leaves keeps the seat until it is needed, so nobody else moves. */
  readonly seats: readonly Participant[]
  readonly present: ReadonlySet<number>
  readonly bundles: readonly Bundle[]
  readonly keys: number
}

export const NO_SEATING: Seating = { seats: [], present: new Set(), bundles: [], keys: 0 }

const MAX_VACANT = 3
/** Untangling tries every seat for everyone, and counts crossings each time. */
const MAX_UNTANGLED = 10

type Tie = readonly [number, number]

export function seated(
  last: Seating,
  parties: readonly Participant[],
  links: readonly LinkView[],
): Seating {
  const present = new Set(parties.map(({ id }) => id))
  const bundles = bundled(last, links)
  const ties = bundles.flatMap(({ from, to }): Tie[] =>
    from === undefined || to === undefined || from === to ? [] : [[from, to]],
  )
  const names = new Map([...last.seats, ...parties].map(({ id, name }) => [id, name]))
  const kept = last.seats.map(({ id }) => id)
  const order = kept.some((id) => present.has(id))
    ? joined(kept, present, ties)
    : untangled(chained(present, ties), ties)
  return {
    seats: order.map((id) => ({ id, name: names.get(id)! })),
    present,
    bundles,
    keys: Math.max(last.keys, ...bundles.map(({ key }) => key + 1)),
  }
}

function partnersOf(id: number, ties: readonly Tie[]): number[] {
  return [
    ...ties.filter(([from]) => from === id).map(([, to]) => to),
    ...ties.filter(([, to]) => to === id).map(([from]) => from),
  ]
}

/** Depth first, so that a ring is a ring. */
function chained(ids: ReadonlySet<number>, ties: readonly Tie[]): number[] {
  const order = new Set<number>()
  const visit = (id: number): void => {
    if (order.size < order.add(id).size) partnersOf(id, ties).forEach(visit)
  }
  ids.forEach(visit)
  return [...order]
}

function seatsApart(order: readonly number[], one: number, other: number): number {
  const apart = Math.abs(order.indexOf(one) - order.indexOf(other))
  return Math.min(apart, order.length - apart)
}

/** Moves one party at a time while that saves crossings, or else shortens links. */
function untangled(start: readonly number[], ties: readonly Tie[]): readonly number[] {
  if (start.length > MAX_UNTANGLED) return start
  const tangle = (order: readonly number[]): number => {
    const chords = ties.map((tie) => tie.map((id) => order.indexOf(id)).sort((a, b) => a - b))
    let sum = 0
    for (const [a, b] of chords)
      for (const [c, d] of chords) if (a! < c! && c! < b! && b! < d!) sum += 10
    return ties.reduce((all, tie) => all + seatsApart(order, ...tie), sum)
  }
  const least = tangle(start)
  const better = start
    .flatMap((id, from) => start.map((_, to) => start.toSpliced(from, 1).toSpliced(to, 0, id)))
    .find((order) => tangle(order) < least)
  return better ? untangled(better, ties) : start
}

/** A newcomer takes the vacant seat nearest to a partner, or else squeezes in beside one. */
function joined(
  kept: readonly number[],
  present: ReadonlySet<number>,
  ties: readonly Tie[],
): number[] {
  const order = [...kept]
  const vacant = (): number[] => order.filter((id) => !present.has(id))
  for (const id of present) {
    if (order.includes(id)) continue
    const partner = partnersOf(id, ties).find((other) => order.includes(other)) ?? order.at(-1)!
    const [nearest] = vacant().sort(
      (one, other) => seatsApart(order, one, partner) - seatsApart(order, other, partner),
    )
    if (nearest === undefined) order.splice(order.indexOf(partner) + 1, 0, id)
    else order[order.indexOf(nearest)] = id
  }
  return vacant().length > MAX_VACANT ? order.filter((id) => present.has(id)) : order
}

function endsOf({ from, to, private: hidden }: LinkView): string {
  const loose = hidden ? 'nobody' : 'outside'
  return `${from ?? loose} ${to ?? loose}`
}

function bundled(last: Seating, links: readonly LinkView[]): Bundle[] {
  const groups = new Map<string, LinkView[]>()
  for (const link of links)
    if (!groups.get(endsOf(link))?.push(link)) groups.set(endsOf(link), [link])
  const unclaimed = new Set(last.bundles)
  const keys = new Map<string, number>()
  const inherit = (fits: (old: Bundle, group: readonly LinkView[]) => boolean): void => {
    for (const [ends, group] of groups) {
      const old = keys.has(ends) ? undefined : [...unclaimed].find((one) => fits(one, group))
      if (old && unclaimed.delete(old)) keys.set(ends, old.key)
    }
  }
  const sharesAnEnd = (old: Bundle, [link]: readonly LinkView[]): boolean =>
    (old.from !== undefined && old.from === link!.from) ||
    (old.to !== undefined && old.to === link!.to)
  const sharesAChannel = (old: Bundle, group: readonly LinkView[]): boolean =>
    old.links.some(({ channel }) => group.some((link) => link.channel === channel))
  inherit((old, [link]) => endsOf(old.links[0]!) === endsOf(link!))
  inherit((old, group) => sharesAnEnd(old, group) && sharesAChannel(old, group))
  inherit(sharesAnEnd)
  let next = last.keys
  return [...groups]
    .map(([ends, group]): Bundle => {
      const { from, to } = group[0]!
      return { key: keys.get(ends) ?? next++, from, to, links: group }
    })
    .sort((one, other) => one.key - other.key)
}
