import { SILENT, type Edge, type Job, type LabelId } from '../../lts'
import { within, type Budget } from '../budget'
import { edgesOf, type Lts } from '../graphs/lts'
import { hasSilentLoop } from './arena'
import type { Pair } from './attacks'
import { Subsets, type Subset } from './subsets'

export type LinearRelation = 'trace' | 'weak-trace' | 'failures' | 'failures-divergences'

/** A path of the left state whose trace, refusal or divergence the right state lacks. */
export interface Violation {
  readonly path: Edge[]
  /** Of the trace. */
  readonly length: number
  readonly refusal?: LabelId[]
  readonly diverges?: true
}

export interface Inclusion {
  readonly violation: Violation | undefined
  /** No violation with a shorter trace than this was missed. */
  readonly horizon: number
}

/** A state of the left side, and all that the right side can be after the same trace. */
interface Node {
  readonly state: number
  readonly subset: Subset
  readonly arrival?: { readonly from: Node; readonly label: LabelId }
}

/** Pruning is optional, so a bound on the comparisons keeps a wide antichain from costing n². */
const MAX_ANTICHAIN = 24

/**
 * Trace and failures inclusion by antichains (Laveaux, Groote and Willemse 2021), exponential at
 * worst. A node is skipped if its state was met with a smaller subset, which fails whenever it does.
 * Nodes are taken by the length of their traces, so the first violation is a shortest one.
 * Where refusals count, the only τ-cycles must be loops.
 */
export function* checkInclusion(
  lts: Lts,
  relation: LinearRelation,
  [left, right]: Pair,
  budget: Budget,
  shorterThan: number,
): Job<Inclusion> {
  const weak = relation !== 'trace'
  const refusals = relation === 'failures' || relation === 'failures-divergences'
  const divergences = relation === 'failures-divergences'
  const subsets = new Subsets(lts, weak, budget)
  const seen = new Set<number>()
  const antichains = new Map<number, Subset[]>()
  let [length, horizon] = [0, Infinity]

  function isNew({ state, subset }: Node): boolean {
    const key = subset.id * lts.size + state
    if (seen.has(key)) return false
    const antichain = antichains.get(state) ?? []
    if (antichain.some((old) => subset.includes(old))) return false
    budget.spend(4)
    seen.add(key)
    const kept = antichain.filter((old) => !old.includes(subset))
    antichains.set(state, [subset, ...kept.slice(0, MAX_ANTICHAIN)])
    return true
  }

  function* search(): Job<Violation | 'none'> {
    let layer: Node[] = [{ state: left, subset: yield* subsets.of([right]) }]
    for (; layer.length > 0 && length < shorterThan; length++) {
      const next: Node[] = []
      for (const node of layer) {
        yield
        const { state, subset } = node
        if (subset.has(state) || (divergences && subset.diverges) || !isNew(node)) continue
        if (subset.states.length === 0) return { path: pathTo(node), length }
        if (subset.open || lts.open[state]) {
          horizon = Math.min(horizon, refusals ? length : length + 1)
          continue
        }
        if (divergences && hasSilentLoop(lts, state)) {
          return { path: pathTo(node), length, diverges: true }
        }
        const edges = edgesOf(lts, state)
        const refusal = refusals ? subset.cannotRefuseLike(edges) : undefined
        if (refusal) return { path: pathTo(node), length, refusal }
        budget.spend(2 * edges.length)
        for (const { label, target } of edges) {
          const arrival = { from: node, label }
          if (weak && label === SILENT) layer.push({ state: target, subset, arrival })
          else next.push({ state: target, subset: yield* subsets.after(subset, label), arrival })
        }
      }
      layer = next
    }
    return 'none'
  }

  const found = yield* within(search())
  if (!found) return { violation: undefined, horizon: Math.min(horizon, length) }
  return { violation: found === 'none' ? undefined : found, horizon }
}

function pathTo(end: Node): Edge[] {
  const path: Edge[] = []
  for (let node = end; node.arrival; node = node.arrival.from) {
    path.push({ label: node.arrival.label, target: node.state })
  }
  return path.reverse()
}
