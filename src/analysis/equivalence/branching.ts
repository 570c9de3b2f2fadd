import { SILENT, type Job } from '../../lts'
import { silentComponents } from '../graphs/components'
import { contains, due, reverse, type Lts } from '../graphs/lts'
import { Partition } from './partition'
import { compose, quotient, type Reduction } from './quotient'
import { strongPartition } from './strong'

/**
 * The quotient by branching bisimilarity. With `divergence` it preserves that too, and exactly the
 * classes with a τ-cycle have a τ loop. There are no other τ-cycles in the result.
 */
export function* branchingReduction(lts: Lts, divergence: boolean): Job<Reduction> {
  const { count, componentOf } = yield* silentComponents(lts)
  const collapsed = yield* quotient(lts, { count, classOf: componentOf }, () => divergence)
  const refine = collapsed.lts.labels.includes(SILENT) ? branchingPartition : strongPartition
  const partition = yield* refine(collapsed.lts)
  const reduced = yield* quotient(collapsed.lts, partition, (source, target) => source === target)
  return { ...compose(collapsed, reduced), lts: reduced.lts }
}

/**
 * Signature refinement (Blom and Orzan 2003) with the inductive signatures of Martens and Laveaux
 * (2025), which stay as small as a state's own edges. O(mn) at worst, and near linear in practice.
 *
 * τ steps must lead to lower numbers, so a state comes after its inert successors. A τ loop counts
 * as a visible step. A round looks only at states that can reach a new block by inert steps and
 * one more; no other state of their block can, so they part from those.
 */
function* branchingPartition(lts: Lts): Job<Partition> {
  const { size, first, labels, targets } = lts
  const partition = new Partition(lts.open)
  const { classOf } = partition
  const incoming = yield* reverse(lts)
  const signatureOf = new Int32Array(size).fill(UNTOUCHED)
  const agenda = new Agenda(lts, partition)
  let work = 0
  for (let block = 0; block < partition.count || agenda.hasPostponed;) {
    for (; block < partition.count; block++) {
      for (const state of partition.members(block)) {
        agenda.add(state)
        for (let edge = incoming.first[state]!; edge < incoming.first[state + 1]!; edge++) {
          agenda.add(incoming.targets[edge]!)
        }
        if (due(work++)) yield
      }
    }
    const touched = agenda.begin()
    for (const state of touched) {
      for (let edge = incoming.first[state]!; edge < incoming.first[state + 1]!; edge++) {
        const source = incoming.targets[edge]!
        const inert = classOf[source] === classOf[state] && labels[incoming.edges[edge]!] === SILENT
        if (inert) agenda.addNow(source)
      }
      if (due(work++)) yield
    }

    const signatures = new Signatures()
    const groups: number[][] = []
    for (const state of Int32Array.from(touched).sort()) {
      const entries: number[] = []
      let newest = UNTOUCHED
      for (let edge = first[state]!; edge < first[state + 1]!; edge++) {
        const target = targets[edge]!
        if (labels[edge] === SILENT && classOf[target] === classOf[state] && target !== state) {
          entries.push(inertEntry(signatureOf[target]!))
          newest = Math.max(newest, signatureOf[target]!)
        } else entries.push(labels[edge]! * size + classOf[target]!)
      }
      const signature = signatures.inherits(entries, newest)
        ? newest
        : signatures.intern(classOf[state]!, entries)
      signatureOf[state] = signature
      if (signature === groups.length) groups.push([state])
      else groups[signature]!.push(state)
      if (due(work++) || entries.length > 512) yield
    }
    for (const state of touched) signatureOf[state] = UNTOUCHED
    yield* agenda.split(groups)
  }
  return partition
}

/**
 * The states whose signatures may have changed. A block on which the last look was mostly wasted
 * waits until nothing else is left, or else a long chain that peels off one state a round would
 * have a large block above it looked at every time.
 */
class Agenda {
  private readonly listed: Uint8Array
  private readonly wasteful: Uint8Array
  private now: number[] = []
  private postponed: number[] = []

  constructor(
    private readonly lts: Lts,
    private readonly partition: Partition,
  ) {
    this.listed = new Uint8Array(lts.size)
    this.wasteful = new Uint8Array(lts.size)
  }

  get hasPostponed(): boolean {
    return this.postponed.length > 0
  }

  add(state: number): void {
    const waits = this.wasteful[this.partition.classOf[state]!]
    this.list(state, waits ? this.postponed : this.now)
  }

  addNow(state: number): void {
    this.list(state, this.now)
  }

  /** The states of this round. `addNow` extends the same array. */
  begin(): readonly number[] {
    if (this.now.length === 0) [this.now, this.postponed] = [this.postponed, []]
    return this.now
  }

  /** Ends the round. Work on a state is wasted if it stays in its block. */
  *split(groups: readonly (readonly number[])[]): Job<void> {
    const { classOf } = this.partition
    const { first } = this.lts
    const blocks = groups.map((group) => classOf[group[0]!]!)
    yield* this.partition.split(groups)
    const waste = new Map<number, number>()
    for (const [index, group] of groups.entries()) {
      const block = blocks[index]!
      let cost = 0
      for (const state of group) {
        cost += 1 + first[state + 1]! - first[state]!
        this.listed[state] = 0
      }
      const stayed = classOf[group[0]!] === block
      waste.set(block, (waste.get(block) ?? 0) + (stayed ? cost : -cost))
      if (due(index)) yield
    }
    for (const [block, wasted] of waste) this.wasteful[block] = Number(wasted > 0)
    this.now = []
  }

  private list(state: number, states: number[]): void {
    if (this.listed[state] || this.partition.sizeOf(this.partition.classOf[state]!) === 1) return
    this.listed[state] = 1
    states.push(state)
  }
}

const UNTOUCHED = -1

/** Negative, unlike the entry of a step that is not inert. */
function inertEntry(signature: number): number {
  return -2 - signature
}

/** Numbers the signatures of one round in the order in which they turn up. */
class Signatures {
  private readonly all: { block: number; entries: number[]; sameHash: number | undefined }[] = []
  private readonly byHash = new Map<number, number>()

  /** Whether a state can do nothing but what its inert successor with this signature can. */
  inherits(entries: readonly number[], signature: number): boolean {
    if (signature === UNTOUCHED) return false
    const offered = this.all[signature]!.entries
    return entries.every((entry) => entry === inertEntry(signature) || contains(offered, entry))
  }

  intern(block: number, unsorted: number[]): number {
    const entries = unsorted.sort((a, b) => a - b).filter((entry, at) => entry !== unsorted[at + 1])
    let hash = block
    for (const entry of entries) hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + (entry | 0)
    hash &= 0x3fffffff
    const sameHash = this.byHash.get(hash)
    for (let id = sameHash; id !== undefined; id = this.all[id]!.sameHash) {
      const old = this.all[id]!
      if (old.block !== block || old.entries.length !== entries.length) continue
      if (old.entries.every((entry, at) => entry === entries[at])) return id
    }
    this.byHash.set(hash, this.all.length)
    return this.all.push({ block, entries, sameHash }) - 1
  }
}
