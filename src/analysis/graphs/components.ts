import { SILENT, type Job } from '../../lts'
import { STRETCH, type Digraph, type Lts } from './lts'

export interface Components {
  readonly count: number
  /** No edge leads to a component with a higher number. */
  readonly componentOf: Int32Array
  /** By component, 1 if it holds a cycle. */
  readonly cyclic: Uint8Array
}

/** Strongly connected components along the edges that `follows` accepts, in linear time. */
export function* components(
  graph: Digraph,
  follows: (edge: number) => boolean = () => true,
): Job<Components> {
  const search = new Search(graph, follows)
  while (search.advance()) yield
  const { count, componentOf, cyclic } = search
  return { count, componentOf, cyclic }
}

/**
 * Tarjan's search (1972), with a stack of its own so that it can pause. A vertex that is entered
 * but has no component is `pending`.
 */
class Search {
  count = 0
  readonly componentOf: Int32Array
  readonly cyclic: Uint8Array
  private readonly loops: Uint8Array
  private readonly entered: Int32Array
  private readonly low: Int32Array
  private readonly nextEdge: Int32Array
  private readonly stack: number[] = []
  private readonly pending: number[] = []
  private clock = 0
  private root = 0

  constructor(
    private readonly graph: Digraph,
    private readonly follows: (edge: number) => boolean,
  ) {
    const { size, first } = graph
    this.componentOf = new Int32Array(size).fill(-1)
    this.cyclic = new Uint8Array(size)
    this.loops = new Uint8Array(size)
    this.entered = new Int32Array(size)
    this.low = new Int32Array(size)
    this.nextEdge = first.slice()
  }

  /** Takes some steps, and says whether there may be more. */
  advance(): boolean {
    const { componentOf, entered, low, nextEdge, stack } = this
    const { size, first, targets } = this.graph
    for (let steps = 0; steps < STRETCH; steps++) {
      if (stack.length === 0) {
        if (this.root === size) return false
        if (!entered[this.root++]) this.enter(this.root - 1)
        continue
      }
      const vertex = stack[stack.length - 1]!
      if (nextEdge[vertex] === first[vertex + 1]) {
        this.leave(stack.pop()!)
        continue
      }
      const edge = nextEdge[vertex]!++
      const target = targets[edge]!
      if (!this.follows(edge)) continue
      if (!entered[target]) this.enter(target)
      else if (componentOf[target]! < 0) {
        low[vertex] = Math.min(low[vertex]!, entered[target]!)
        this.loops[vertex] = 1
      }
    }
    return true
  }

  private enter(vertex: number): void {
    this.entered[vertex] = this.low[vertex] = ++this.clock
    this.stack.push(vertex)
    this.pending.push(vertex)
  }

  private leave(vertex: number): void {
    const { componentOf, low, stack } = this
    if (low[vertex] !== this.entered[vertex]) {
      const parent = stack[stack.length - 1]!
      low[parent] = Math.min(low[parent]!, low[vertex]!)
      return
    }
    while (componentOf[vertex]! < 0) {
      const member = this.pending.pop()!
      componentOf[member] = this.count
      this.cyclic[this.count]! |= this.loops[member]!
    }
    this.count++
  }
}

export function silentComponents(lts: Lts): Job<Components> {
  return components(lts, (edge) => lts.labels[edge] === SILENT)
}

/** Which states lie on a τ-cycle. */
export function* onSilentCycle(lts: Lts): Job<(state: number) => boolean> {
  const { componentOf, cyclic } = yield* silentComponents(lts)
  return (state) => cyclic[componentOf[state]!] === 1
}

/** For a small graph that is given as the targets of each vertex. */
export function componentsOfLists(lists: readonly (readonly number[])[]): Job<Components> {
  const first = new Int32Array(lists.length + 1)
  lists.forEach(({ length }, vertex) => (first[vertex + 1] = first[vertex]! + length))
  return components({ size: lists.length, first, targets: Int32Array.from(lists.flat()) })
}
