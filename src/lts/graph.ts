import type { Label, LabelId } from './labels'

/** Numbered states and their transitions. State 0 is initial. */
export interface Graph {
  readonly size: number
  /** States below this number have all their transitions. The others have none yet. */
  readonly expanded: number
  forEachEdge(state: number, visit: (label: LabelId, target: number) => void): void
  label(id: LabelId): Label
}

/** One step of a path through a graph. */
export interface Edge {
  readonly label: LabelId
  readonly target: number
}
