import { IntList } from '../../collections'
import { weakSteps, type Edge, type Graph, type Job, type Label, type LabelId } from '../../lts'

/** The edges of vertex `v` are those from `first[v]` up to `first[v + 1]`. */
export interface Digraph {
  readonly size: number
  readonly first: Int32Array
  readonly targets: Int32Array
}

/** A packed transition system, which the algorithms here read without a callback per edge. */
export interface Lts extends Digraph {
  readonly labels: Int32Array
  /** 1 for a state that may have more transitions than those given. */
  readonly open: Uint8Array
}

/** How many rounds of a tight loop run between two yields. */
export const STRETCH = 512

/** Whether a tight loop should yield at this count. Yielding every time would dominate its cost. */
export function due(count: number): boolean {
  return count % STRETCH === STRETCH - 1
}

/** Covers the indices below `end` in short stretches. A plain loop runs faster than one in a generator. */
export function* inStretches(end: number, work: (from: number, to: number) => void): Job<void> {
  for (let from = 0; from < end; from += STRETCH) {
    if (from > 0) yield
    work(from, Math.min(end, from + STRETCH))
  }
}

export function forEachBelow(end: number, visit: (index: number) => void): Job<void> {
  return inStretches(end, (from, to) => {
    for (let index = from; index < to; index++) visit(index)
  })
}

export function contains(sorted: readonly number[], sought: number): boolean {
  let low = 0
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1
    if (sorted[middle]! < sought) low = middle + 1
    else high = middle
  }
  return sorted[low] === sought
}

/** Takes the states in order: the edges of one, then `endState`. */
export class LtsBuilder {
  private readonly ends = new IntList()
  private readonly labels = new IntList()
  private readonly targets = new IntList()
  private readonly open: number[] = []

  edge(label: number, target: number): void {
    this.labels.push(label)
    this.targets.push(target)
  }

  endState(open = false): void {
    if (open) this.open.push(this.ends.length)
    this.ends.push(this.targets.length)
  }

  /** States that were not ended, up to `size`, are open. */
  build(size = this.ends.length): Lts {
    const first = new Int32Array(size + 1).fill(this.targets.length, 1)
    first.set(this.ends.toArray(), 1)
    const open = new Uint8Array(size).fill(1, this.ends.length)
    for (const state of this.open) open[state] = 1
    return { size, first, labels: this.labels.toArray(), targets: this.targets.toArray(), open }
  }
}

export function edgesOf({ first, labels, targets }: Lts, state: number): Edge[] {
  const edges: Edge[] = []
  for (let edge = first[state]!; edge < first[state + 1]!; edge++) {
    edges.push({ label: labels[edge] as LabelId, target: targets[edge]! })
  }
  return edges
}

/** The same in a graph that is not packed. If `weak`, they are the `=ε⇒` and `=a⇒` steps. */
export function stepsFrom(graph: Graph, state: number, weak = false): Edge[] {
  if (weak) return weakSteps(state, graph.forEachEdge.bind(graph)).steps
  const edges: Edge[] = []
  graph.forEachEdge(state, (label, target) => edges.push({ label, target }))
  return edges
}

export function* fromGraph(graph: Graph): Job<Lts> {
  const builder = new LtsBuilder()
  const add = (label: number, target: number): void => builder.edge(label, target)
  yield* forEachBelow(graph.expanded, (state) => {
    graph.forEachEdge(state, add)
    builder.endState()
  })
  return builder.build(graph.size)
}

/** For a system without open states. */
export function toGraph(lts: Lts, label: (id: LabelId) => Label): Graph {
  return {
    size: lts.size,
    expanded: lts.size,
    label,
    forEachEdge(state, visit) {
      for (let edge = lts.first[state]!; edge < lts.first[state + 1]!; edge++)
        visit(lts.labels[edge] as LabelId, lts.targets[edge]!)
    },
  }
}

/** Counting sort: the edges of `key` lead to the indices at which `keys` holds it, in order. */
export function* groupBy(keys: Int32Array, size: number): Job<Digraph> {
  const first = new Int32Array(size + 1)
  yield* inStretches(keys.length, (from, to) => {
    for (let index = from; index < to; index++) first[keys[index]! + 1]!++
  })
  yield* inStretches(size, (from, to) => {
    for (let key = from; key < to; key++) first[key + 1]! += first[key]!
  })
  const targets = new Int32Array(keys.length)
  const next = first.slice()
  yield* inStretches(keys.length, (from, to) => {
    for (let index = from; index < to; index++) targets[next[keys[index]!]!++] = index
  })
  return { size, first, targets }
}

export function neighbours({ first, targets }: Digraph, vertex: number): Int32Array {
  return targets.subarray(first[vertex], first[vertex + 1])
}

/** A graph with its edges turned round. `edges` says which original edge each one is. */
export interface Reversed extends Digraph {
  readonly edges: Int32Array
}

export function* reverse(graph: Digraph): Job<Reversed> {
  const { size } = graph
  const { first, targets: edges } = yield* groupBy(graph.targets, size)
  const targets = new Int32Array(edges.length)
  const next = first.slice()
  yield* inStretches(size, (from, to) => {
    for (let source = from; source < to; source++) {
      for (let edge = graph.first[source]!; edge < graph.first[source + 1]!; edge++)
        targets[next[graph.targets[edge]!]!++] = source
    }
  })
  return { size, first, targets, edges }
}
