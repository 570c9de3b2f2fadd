import { SILENT, type Edge, type Job, type LabelId } from '../../lts'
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
