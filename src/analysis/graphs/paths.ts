import { SILENT, type Edge, type Job, type LabelId } from '../../lts'
import { onSilentCycle } from './components'
import { due, type Lts } from './lts'

/** A shortest path of one step or more to a state that `isGoal`, if there is one. */
function* search(
  { size, first, labels, targets }: Lts,
  source: number,
  isGoal: (state: number) => boolean,
  silently: boolean,
): Job<Edge[] | undefined> {
  const parents = new Int32Array(size).fill(-1)
  const arrivals = new Int32Array(size)
  const queue = [source]
  for (let head = 0; head < queue.length; head++) {
    const state = queue[head]!
    for (let edge = first[state]!; edge < first[state + 1]!; edge++) {
      let target = targets[edge]!
      if (parents[target]! >= 0 || (silently && labels[edge] !== SILENT)) continue
      parents[target] = state
      arrivals[target] = labels[edge]!
      queue.push(target)
      if (!isGoal(target)) continue
      const path: Edge[] = []
      do {
        path.push({ label: arrivals[target] as LabelId, target })
        target = parents[target]!
      } while (target !== source)
      return path.reverse()
    }
    if (due(head)) yield
  }
  return undefined
}

export function* shortestPath(
  lts: Lts,
  source: number,
  isGoal: (state: number) => boolean,
): Job<Edge[] | undefined> {
  return isGoal(source) ? [] : yield* search(lts, source, isGoal, false)
}

/** A shortest way round, for a state that lies on a τ-cycle. */
export function* silentCycle(lts: Lts, state: number): Job<Edge[]> {
  return (yield* search(lts, state, (other) => other === state, true))!
}

/** A shortest way from state 0 to a τ-cycle, and then round it. */
export function* silentLasso(lts: Lts): Job<{ stem: Edge[]; cycle: Edge[] } | undefined> {
  const stem = yield* shortestPath(lts, 0, yield* onSilentCycle(lts))
  return stem && { stem, cycle: yield* silentCycle(lts, stem.at(-1)?.target ?? 0) }
}

/** As `shortestPath`, along edges that are made on demand. It pays only for the states that it meets. */
export function* shortestPathBy(
  edgesFrom: (state: number) => readonly Edge[],
  source: number,
  isGoal: (state: number) => boolean,
): Job<Edge[] | undefined> {
  const arrivals = new Map<number, { from: number; edge: Edge } | undefined>([[source, undefined]])
  let work = 0
  for (const state of arrivals.keys()) {
    if (isGoal(state)) {
      const path: Edge[] = []
      for (let at = arrivals.get(state); at; at = arrivals.get(at.from)) path.push(at.edge)
      return path.reverse()
    }
    for (const edge of edgesFrom(state))
      if (!arrivals.has(edge.target)) arrivals.set(edge.target, { from: state, edge })
    if (due(work++)) yield
  }
  return undefined
}
