import type { Graph } from './graph'
import type { Job } from './job'
import { SILENT } from './labels'

const [UNSEEN, OPEN, CONVERGES, DIVERGES] = [0, 1, 2, 3]

/**
 * Which states can go on silently for ever, as far as the graph shows.
 *
 * Depth first along τ edges, in linear time. Every open state reaches the top of the stack
 * silently, so when that meets an open or a divergent state, all of them diverge.
 */
export function* divergentStates(graph: Graph): Job<(state: number) => boolean> {
  const marks = new Uint8Array(graph.size)
  const stack: { state: number; pending: number[] }[] = []
  const open = (state: number): void => {
    marks[state] = OPEN
    stack.push({ state, pending: silentTargets(graph, state) })
  }
  for (let root = 0; root < marks.length; root++) {
    if (marks[root] === UNSEEN) open(root)
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.pending.pop()
      if (next === undefined) marks[stack.pop()!.state] = CONVERGES
      else if (marks[next] === UNSEEN) open(next)
      else if (marks[next] === OPEN || marks[next] === DIVERGES) {
        for (const { state } of stack.splice(0)) marks[state] = DIVERGES
      }
      yield
    }
  }
  return (state) => marks[state] === DIVERGES
}

export function silentTargets(graph: Graph, state: number): number[] {
  const targets: number[] = []
  graph.forEachEdge(state, (label, target) => {
    if (label === SILENT) targets.push(target)
  })
  return targets
}
