import { SILENT, type Job } from '../../lts'
import { silentComponents } from '../graphs/components'
import { due, forEachBelow, reverse, type Digraph, type Lts } from '../graphs/lts'
import { Groups } from './groups'
import { Partition } from './partition'
import { compose, quotient, type Reduction } from './quotient'
import { Signatures } from './signatures'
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
 * States that reach no cycle need no rounds: one pass from the ends upwards finds their classes
 * (Dovier, Piazza and Policriti 2004).
 */
function* branchingPartition(lts: Lts): Job<Partition> {
  const { labels } = lts
  const partition = new Partition(lts.open)
  const { classOf } = partition
  const incoming = yield* reverse(lts)
  const signer = new Signer(lts, classOf)
  const founded = yield* wellFounded(lts, incoming)
  yield* partition.split(yield* signer.group(founded, true))
  const agenda = new Agenda(lts, partition, founded)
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
    yield* agenda.split(yield* signer.group(Int32Array.from(touched).sort(), false))
  }
  return partition
}

/**
 * The states that reach no cycle but τ loops, each after its successors. An open state counts as an
 * end. The others have an endless visible run, so none of them is related to one of these.
 */
function* wellFounded(
  { size, first, labels, targets, open }: Lts,
  incoming: Digraph,
): Job<Int32Array> {
  const waiting = new Int32Array(size)
  const order = new Int32Array(size)
  let count = 0
  yield* forEachBelow(size, (state) => {
    for (let edge = first[state]!; edge < first[state + 1]! && !open[state]; edge++)
      if (targets[edge] !== state || labels[edge] !== SILENT) waiting[state]!++
    if (waiting[state] === 0) order[count++] = state
  })
  for (let head = 0; head < count; head++) {
    const state = order[head]!
    for (let edge = incoming.first[state]!; edge < incoming.first[state + 1]!; edge++) {
      const source = incoming.targets[edge]!
      if (--waiting[source]! === 0) order[count++] = source
    }
    if (due(head)) yield
  }
  return order.subarray(0, count)
}

const UNTOUCHED = -1
const LOOP_ENTRY = -1

/** Below the entries of all steps that are not inert. */
function inertEntry(signature: number): number {
  return -3 - signature
}

class Signer {
  private readonly signatures: Signatures
  private readonly groups: Groups
  private readonly signatureOf: Int32Array

  constructor(
    private readonly lts: Lts,
    private readonly classOf: Int32Array,
  ) {
    this.signatures = new Signatures(lts.size)
    this.groups = new Groups(lts.size)
    this.signatureOf = new Int32Array(lts.size).fill(UNTOUCHED)
  }

  /**
   * Groups states, each of which comes after its inert successors. If they are `founded`, each
   * comes after all its successors, whose signatures then tell more than their blocks.
   */
  *group(states: Int32Array, founded: boolean): Job<Groups> {
    const { signatureOf, groups } = this
    const nameOf = founded ? signatureOf : this.classOf
    this.signatures.begin(states.length)
    groups.clear()
    yield* forEachBelow(states.length, (index) => {
      const state = states[index]!
      groups.add((signatureOf[state] = this.sign(state, nameOf)), state)
    })
    for (let index = 0; index < states.length; index++) signatureOf[states[index]!] = UNTOUCHED
    return groups
  }

  /** A state that can do nothing but what an inert successor can gets that one's signature. */
  private sign(state: number, nameOf: Int32Array): number {
    const { signatures, signatureOf, classOf } = this
    const { size, first, labels, targets, open } = this.lts
    const block = classOf[state]!
    let newest = UNTOUCHED
    for (let edge = first[state]!; edge < first[state + 1]! && !open[state]; edge++) {
      const target = targets[edge]!
      if (labels[edge] !== SILENT || classOf[target] !== block) {
        signatures.add(labels[edge]! * size + nameOf[target]!)
      } else if (target === state) signatures.add(LOOP_ENTRY)
      else {
        signatures.add(inertEntry(signatureOf[target]!))
        newest = Math.max(newest, signatureOf[target]!)
      }
    }
    const inherits = newest !== UNTOUCHED && signatures.absorbs(newest, inertEntry(newest))
    return inherits ? newest : signatures.intern(block)
  }
}

/**
 * The states whose signatures may have changed. A block on which the last look was mostly wasted
 * waits until nothing else is left, or else a long chain that peels off one state a round would
 * have a large block above it looked at every time.
 */
class Agenda {
  private readonly listed: Uint8Array
  /** By block, what the last look at it cost in vain, less what it cost to some purpose. */
  private readonly waste: Int32Array
  private now: number[] = []
  private postponed: number[] = []

  constructor(
    private readonly lts: Lts,
    private readonly partition: Partition,
    settled: Int32Array,
  ) {
    this.listed = new Uint8Array(lts.size)
    this.waste = new Int32Array(lts.size)
    for (let index = 0; index < settled.length; index++) this.listed[settled[index]!] = 1
  }

  get hasPostponed(): boolean {
    return this.postponed.length > 0
  }

  add(state: number): void {
    const waits = this.waste[this.partition.classOf[state]!]! > 0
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
  *split(groups: Groups): Job<void> {
    const { waste, listed } = this
    const { classOf } = this.partition
    const { first } = this.lts
    const { count, heads, next } = groups
    const blocks = new Int32Array(count)
    for (let group = 0; group < count; group++) waste[(blocks[group] = classOf[heads[group]!]!)] = 0
    yield* this.partition.split(groups)
    yield* forEachBelow(count, (group) => {
      let cost = 0
      for (let state = heads[group]!; state >= 0; state = next[state]!) {
        cost += 1 + first[state + 1]! - first[state]!
        listed[state] = 0
      }
      waste[blocks[group]!]! += classOf[heads[group]!] === blocks[group] ? cost : -cost
    })
    this.now = []
  }

  private list(state: number, states: number[]): void {
    if (this.listed[state] || this.partition.sizeOf(this.partition.classOf[state]!) === 1) return
    this.listed[state] = 1
    states.push(state)
  }
}
