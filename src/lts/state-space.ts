import { EdgeSet } from './edge-set'
import type { Edge, Graph } from './graph'
import { IntList } from './int-list'
import type { Label, LabelId } from './labels'
import { Numbering } from './numbering'
import type { Semantics, StateId } from './semantics'

/**
 * The part of a semantics explored so far, packed. States are numbered breadth first from the root,
 * so the numbering is the same on every run, whatever else was asked of the semantics.
 */
export class StateSpace implements Graph {
  private readonly numbering = new Numbering()
  private readonly found = new EdgeSet()
  private readonly parents = new IntList()
  private readonly firstEdges = new IntList()
  private readonly labels = new IntList()
  private readonly targets = new IntList()
  /** The number of the first state that lies deeper than the oldest unexpanded one. */
  private nextLevel = 1

  expanded = 0
  /** How far the oldest unexpanded state is from the root. */
  frontierDepth = 0
  deadlocks = 0
  /** Those of the deadlocks in which something still waits. */
  stuck = 0
  nearestDeadlock: number | undefined

  constructor(
    readonly semantics: Semantics,
    root: StateId = semantics.initial,
  ) {
    this.numbering.meet(root)
    this.parents.push(0)
    this.firstEdges.push(0)
  }

  get size(): number {
    return this.numbering.size
  }

  get transitions(): number {
    return this.targets.length
  }

  get hasFrontier(): boolean {
    return this.expanded < this.size
  }

  get footprint(): number {
    const { numbering, parents, firstEdges, labels, targets } = this
    const own = numbering.bytes + parents.bytes + firstEdges.bytes + labels.bytes + targets.bytes
    return own + this.semantics.footprint()
  }

  idOf(state: number): StateId {
    return this.numbering.idOf(state)
  }

  numberOf(id: StateId): number | undefined {
    return this.numbering.numberOf(id)
  }

  label(id: LabelId): Label {
    return this.semantics.label(id)
  }

  forEachEdge(state: number, visit: (label: LabelId, target: number) => void): void {
    if (state >= this.expanded) return
    const end = this.firstEdges.get(state + 1)
    for (let edge = this.firstEdges.get(state); edge < end; edge++) {
      visit(this.labels.get(edge) as LabelId, this.targets.get(edge))
    }
  }

  /** Expands the oldest unexpanded state, unless that would make more than `maxStates`. */
  expandOldest(maxStates: number): boolean {
    const { expanded: state, found, numbering, parents } = this
    found.clear()
    this.semantics.successors(this.idOf(state), found.add)
    if (numbering.wouldExceed(found, maxStates)) return false
    const { size, labels, targets } = found
    for (let edge = 0; edge < size; edge++) targets[edge] = numbering.meet(targets[edge]!)
    this.labels.pushAll(labels, size)
    this.targets.pushAll(targets, size)
    while (parents.length < numbering.size) parents.push(state)
    this.firstEdges.push(this.targets.length)
    const ending = found.size === 0 ? this.semantics.ending(this.idOf(state)) : undefined
    if (ending === 'stuck' || ending === 'finished') {
      this.deadlocks++
      if (ending === 'stuck') this.stuck++
      this.nearestDeadlock ??= state
    }
    if (++this.expanded === this.nextLevel) {
      this.frontierDepth++
      this.nextLevel = this.size
    }
    return true
  }

  /** A shortest path from the root. */
  pathTo(state: number): Edge[] {
    const path: Edge[] = []
    for (let target = state; target !== 0; target = this.parents.get(target)) {
      let edge = this.firstEdges.get(this.parents.get(target))
      while (this.targets.get(edge) !== target) edge++
      path.push({ label: this.labels.get(edge) as LabelId, target })
    }
    return path.reverse()
  }
}
