import { IntList } from '../../../collections'
import { SILENT, type Edge, type Job, type LabelId } from '../../../lts'
import { within, type Budget } from '../../budget'
import { onSilentCycle } from '../../graphs/components'
import { due, edgesOf, type Lts } from '../../graphs/lts'
import type { Pair } from '../games/attacks'
import type { Inclusion, Violation, WeakRelation } from './antichain'
import { Subsets, type Subset } from './subsets'

/** It gives up after so many passes over the graph, or so many pairs for each state. */
const MAX_PASSES = 4
const NONE = -1

/**
 * Weak inclusion as FDR checks it (Roscoe 1994): a search of the left states, each paired with the
 * right side's subset after the same trace. Against a small specification that takes about one pass
 * over the graph, which is far less than reducing it first.
 *
 * It says nothing if the pairs are many, if the subsets pass the budget, or if one of them is open.
 * Reducing and antichains may do better there. Otherwise it finds all that they would.
 */
export function sweep(
  lts: Lts,
  relation: WeakRelation,
  roots: Pair,
  budget: Budget,
): Job<Inclusion | undefined> {
  return within(new Sweep(lts, relation, budget).run(roots))
}

/** What is known of a subset. */
interface Specification {
  readonly subset: Subset
  readonly diverges: boolean
  /** By label, the id of the subset that follows. */
  readonly after: Map<number, number>
}

class Sweep {
  private length = 0
  private horizon = Infinity
  private work = 0
  private readonly subsets: Subsets
  private readonly specifications: Specification[] = []
  /** False of all states unless divergences count. */
  private diverges: (state: number) => boolean = () => false

  /** By pair, in the order of their traces' lengths. */
  private readonly stateOf = new IntList()
  private readonly subsetOf = new IntList()
  private readonly parentOf = new IntList()
  /** By state its newest pair, and by pair the one before it of the same state. */
  private readonly newest: Int32Array
  private readonly older = new IntList()

  constructor(
    private readonly lts: Lts,
    private readonly relation: WeakRelation,
    private readonly budget: Budget,
  ) {
    this.subsets = new Subsets(lts, true, budget)
    this.newest = new Int32Array(lts.size).fill(NONE)
  }

  /** A layer is closed under silent steps before the next begins, so the first violation is a shortest. */
  *run([left, right]: Pair): Job<Inclusion> {
    const { lts, stateOf, subsets } = this
    if (this.relation === 'failures-divergences') this.diverges = yield* onSilentCycle(lts)
    this.meet(left, this.idOf(yield* subsets.of([right])), NONE)
    for (let from = 0; from < stateOf.length; this.length++) {
      for (let pair = from; pair < stateOf.length; pair++) {
        const found = this.inspect(pair)
        if (found) {
          const violation = { path: this.pathTo(pair), length: this.length, ...found }
          return { violation, horizon: this.horizon }
        }
        if (due(pair)) yield
      }
      for (const end = stateOf.length; from < end; from++) {
        const { subset, after } = this.specificationOf(from)
        for (let edge = this.advance(from); edge !== NONE; edge = this.advance(from, edge)) {
          const label = lts.labels[edge]!
          after.set(label, this.idOf(yield* subsets.after(subset, label)))
        }
        if (due(from)) yield
      }
    }
    return { violation: undefined, horizon: this.horizon }
  }

  /** Follows the pair's silent steps, and tells what its state shows that the subset does not. */
  private inspect(pair: number): Partial<Violation> | undefined {
    const { lts, relation } = this
    const { first, labels, targets } = lts
    const state = this.stateOf.get(pair)
    const { subset } = this.specificationOf(pair)
    if (this.isAllowed(pair)) return undefined
    if (subset.open) this.budget.exhaust()
    if (subset.states.length === 0) return {}
    if (lts.open[state]) {
      this.horizon = Math.min(this.horizon, this.length + Number(relation === 'weak-trace'))
      return undefined
    }
    if (this.diverges(state)) return { diverges: true }
    let isStable = true
    for (let edge = first[state]!, end = first[state + 1]!; edge < end; edge++) {
      if (labels[edge] !== SILENT) continue
      isStable = false
      this.meet(targets[edge]!, subset.id, pair)
    }
    if (!isStable || relation === 'weak-trace') return undefined
    const refusal = subset.cannotRefuseLike(edgesOf(lts, state))
    return refusal && { refusal }
  }

  /** Follows the pair's visible steps from an edge on. It stops at one whose subset is not known yet. */
  private advance(pair: number, from?: number): number {
    const { first, labels, targets, open } = this.lts
    const state = this.stateOf.get(pair)
    if (open[state] || this.isAllowed(pair)) return NONE
    const { after } = this.specificationOf(pair)
    for (let edge = from ?? first[state]!, end = first[state + 1]!; edge < end; edge++) {
      if (labels[edge] === SILENT) continue
      const subset = after.get(labels[edge]!)
      if (subset === undefined) return edge
      this.meet(targets[edge]!, subset, pair)
    }
    return NONE
  }

  /** Whether the subset allows whatever the state does. */
  private isAllowed(pair: number): boolean {
    const { subset, diverges } = this.specificationOf(pair)
    return diverges || subset.has(this.stateOf.get(pair))
  }

  private meet(state: number, subset: number, parent: number): void {
    const { lts, newest, older, subsetOf } = this
    // Looking through a long list of pairs counts as work too.
    for (let pair = newest[state]!; pair !== NONE; pair = older.get(pair)) {
      if (++this.work > MAX_PASSES * (lts.size + lts.targets.length)) this.budget.exhaust()
      if (subsetOf.get(pair) === subset) return
    }
    if (older.length === MAX_PASSES * lts.size) this.budget.exhaust()
    older.push(newest[state]!)
    newest[state] = subsetOf.length
    subsetOf.push(subset)
    this.stateOf.push(state)
    this.parentOf.push(parent)
  }

  private specificationOf(pair: number): Specification {
    return this.specifications[this.subsetOf.get(pair)]!
  }

  private idOf(subset: Subset): number {
    this.specifications[subset.id] ??= {
      subset,
      diverges: subset.states.some(this.diverges),
      after: new Map(),
    }
    return subset.id
  }

  /** Silent steps are followed first, so a pair that one leads to was met by it. */
  private pathTo(end: number): Edge[] {
    const { parentOf, stateOf, subsetOf } = this
    const path: Edge[] = []
    for (let pair = end; pair !== 0; pair = parentOf.get(pair)) {
      const [parent, target, subset] = [parentOf.get(pair), stateOf.get(pair), subsetOf.get(pair)]
      const { after } = this.specificationOf(parent)
      const labels: LabelId[] = edgesOf(this.lts, stateOf.get(parent)).flatMap((edge) =>
        edge.target === target ? edge.label : [],
      )
      const isSilent = subsetOf.get(parent) === subset && labels.includes(SILENT)
      const label = isSilent ? SILENT : labels.find((one) => after.get(one) === subset)!
      path.push({ label, target })
    }
    return path.reverse()
  }
}
