import { SILENT, type Job } from '../../lts'
import { due, type Digraph, type Lts } from './lts'

export interface Components {
  readonly count: number
  /** No edge leads to a component with a higher number. */
  readonly componentOf: Int32Array
  /** By component, 1 if it holds a cycle. */
  readonly cyclic: Uint8Array
}

/**
 * Strongly connected components along the edges that `follows` accepts (Tarjan 1972), in linear
 * time and with a stack of its own. A vertex that is entered but has no component is on `pending`.
 */
export function* components(
  { size, first, targets }: Digraph,
  follows: (edge: number) => boolean = () => true,
): Job<Components> {
  const componentOf = new Int32Array(size).fill(-1)
  const cyclic = new Uint8Array(size)
  const loops = new Uint8Array(size)
  const entered = new Int32Array(size)
  const low = new Int32Array(size)
  const nextEdge = first.slice()
  const stack: number[] = []
  const pending: number[] = []
  let [count, clock, work] = [0, 0, 0]
  const enter = (vertex: number): void => {
    entered[vertex] = low[vertex] = ++clock
    stack.push(vertex)
    pending.push(vertex)
  }
  for (let root = 0; root < size; root++) {
    if (!entered[root]) enter(root)
    while (stack.length > 0) {
      if (due(work++)) yield
      const vertex = stack[stack.length - 1]!
      if (nextEdge[vertex]! < first[vertex + 1]!) {
        const edge = nextEdge[vertex]!++
        const target = targets[edge]!
        if (!follows(edge)) continue
        if (!entered[target]) enter(target)
        else if (componentOf[target]! < 0) {
          low[vertex] = Math.min(low[vertex]!, entered[target]!)
          loops[vertex] = 1
        }
        continue
      }
      stack.pop()
      if (low[vertex] === entered[vertex]) {
        while (componentOf[vertex]! < 0) {
          const member = pending.pop()!
          componentOf[member] = count
          cyclic[count]! |= loops[member]!
        }
        count++
      } else {
        const parent = stack[stack.length - 1]!
        low[parent] = Math.min(low[parent]!, low[vertex]!)
      }
    }
  }
  return { count, componentOf, cyclic }
}

export function silentComponents(lts: Lts): Job<Components> {
  return components(lts, (edge) => lts.labels[edge] === SILENT)
}
