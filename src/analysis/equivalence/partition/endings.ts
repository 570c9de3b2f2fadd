import type { Ending, Graph, Job, LabelId, Limits } from '../../../lts'
import { forEachBelow } from '../../graphs/lts'
import { minimise, type Minimisation, type Minimised } from './minimise'

interface Marked {
  readonly graph: Graph
  /** Takes the marks out of a graph that was made from this one. */
  unmark(graph: Graph): Graph
}

/**
 * An error, and a termination that no step shows, each get a loop with a label of its own, so that
 * no relation takes them for a deadlock. `ending` is asked of states without transitions.
 */
export function* markEndings(graph: Graph, ending: (state: number) => Ending): Job<Marked> {
  const ends = new Map<number, Ending>()
  const used = new Set<LabelId>()
  yield* forEachBelow(graph.expanded, (state) => {
    let count = 0
    graph.forEachEdge(state, (label) => (count++, used.add(label)))
    const end = count === 0 && ending(state)
    if (end === 'error' || end === 'terminated') ends.set(state, end)
  })
  const labels = [...used]
  if (ends.size === 0 || labels.some((label) => graph.label(label).kind === 'termination'))
    return { graph, unmark: (same) => same }

  const spare = labels.reduce<number>((most, label) => Math.max(most, label), 0) + 1
  const { size, expanded } = graph
  const label = (id: LabelId): ReturnType<Graph['label']> => graph.label(id)
  const forEachEdge: Graph['forEachEdge'] = (state, visit) =>
    ends.has(state)
      ? visit((spare + Number(ends.get(state) === 'error')) as LabelId, state)
      : graph.forEachEdge(state, visit)
  return {
    graph: { size, expanded, label, forEachEdge },
    unmark: (made) => ({
      ...made,
      forEachEdge: (state, visit) =>
        made.forEachEdge(state, (id, target) => id < spare && visit(id, target)),
    }),
  }
}

/** Minimises with the endings marked. */
export function* minimiseApart(
  graph: Graph,
  ending: (state: number) => Ending,
  relation: Minimisation,
  limits: Limits,
): Job<Minimised | undefined> {
  const marked = yield* markEndings(graph, ending)
  const classes = yield* minimise(marked.graph, relation, limits)
  return classes && { ...classes, graph: marked.unmark(classes.graph) }
}
