import type { Edge, Graph } from './graph'
import { IntList } from './int-list'
import type { Label, LabelId } from './labels'
import { transitionsOf, type Semantics, type StateId } from './semantics'

/**
 * The part of a semantics explored so far, packed. States are numbered breadth first from the root,
 * so the numbering is the same on every run, whatever else was asked of the semantics.
 */
export class StateSpace implements Graph {
  private readonly ids = new IntList()
  /** By state id, the state's number plus one. */
  private readonly numbers = new IntList()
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
  nearestDeadlock: number | undefined

  constructor(
    readonly semantics: Semantics,
    root: StateId = semantics.initial,
  ) {
    this.add(root, 0)
    this.firstEdges.push(0)
  }

  get size(): number {
    return this.ids.length
  }

  get transitions(): number {
    return this.targets.length
  }

  get hasFrontier(): boolean {
    return this.expanded < this.size
  }

  get footprint(): number {
    const { ids, numbers, parents, firstEdges, labels, targets } = this
    const lists = [ids, numbers, parents, firstEdges, labels, targets]
    return lists.reduce((sum, list) => sum + list.bytes, this.semantics.footprint())
  }

  idOf(state: number): StateId {
    return this.ids.get(state) as StateId
  }

  numberOf(id: StateId): number | undefined {
    const stored = this.numbers.get(id)
    return stored === 0 ? undefined : stored - 1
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
    const state = this.expanded
    const found = transitionsOf(this.semantics, this.idOf(state))
    if (this.size + found.length > maxStates) {
      const fresh = found.filter(({ target }) => this.numberOf(target) === undefined)
      const added = new Set(fresh.map(({ target }) => target)).size
      if (added > 0 && this.size + added > maxStates) return false
    }
    for (const { label, target } of found) {
      this.labels.push(label)
      this.targets.push(this.numberOf(target) ?? this.add(target, state))
    }
    this.firstEdges.push(this.targets.length)
    if (found.length === 0 && this.semantics.ending(this.idOf(state)) !== 'terminated') {
      this.deadlocks++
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

  private add(id: StateId, parent: number): number {
    this.ids.push(id)
    this.parents.push(parent)
    this.numbers.set(id, this.size)
    return this.size - 1
  }
}
