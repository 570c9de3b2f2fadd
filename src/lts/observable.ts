import type { Graph } from './graph'
import { SILENT, type Label, type LabelId } from './labels'

/** A state reached by `=label⇒`. Following `previous` spells a shortest way there, backwards. */
export interface WeakStep<State> {
  readonly label: LabelId
  readonly target: State
  readonly previous?: WeakStep<State>
}

type Edges<State> = (state: State, visit: (label: LabelId, target: State) => void) => void

/**
 * The `=ε⇒` and `=a⇒` steps of one state, with `SILENT` for ε. It searches breadth first over pairs
 * of a state and the visible label seen so far, so `limit` cuts an infinite τ-closure short.
 */
export function weakSteps<State>(
  source: State,
  edges: Edges<State>,
  limit = Infinity,
): { steps: WeakStep<State>[]; complete: boolean } {
  const steps: WeakStep<State>[] = [{ label: SILENT, target: source }]
  const seen = new Map([[SILENT, new Set([source])]])
  for (const previous of steps) {
    if (steps.length > limit) return { steps, complete: false }
    edges(previous.target, (taken, target) => {
      if (taken !== SILENT && previous.label !== SILENT) return
      const label = taken === SILENT ? previous.label : taken
      const reached = seen.get(label) ?? new Set()
      if (reached.has(target)) return
      seen.set(label, reached.add(target))
      steps.push({ label, target, previous })
    })
  }
  return { steps, complete: true }
}

/** How a label reads on an observable edge. Files keep `tau`, which other tools know as silent. */
export function observableLabel(label: Label): Label {
  return label.kind === 'silent' ? { ...label, notation: [{ text: 'ε' }] } : label
}

/** The same states with `=a⇒` and `=ε⇒` edges. They can be quadratically many, so none is stored. */
export function observable(graph: Graph): Graph {
  const edges: Edges<number> = (state, visit) => graph.forEachEdge(state, visit)
  return {
    size: graph.size,
    expanded: graph.expanded,
    label: (id) => observableLabel(graph.label(id)),
    forEachEdge(state, visit) {
      if (state >= graph.expanded) return
      for (const { label, target } of weakSteps(state, edges).steps) visit(label, target)
    },
  }
}
