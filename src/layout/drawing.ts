export interface Point {
  readonly x: number
  readonly y: number
}

export interface Size {
  readonly width: number
  readonly height: number
}

/** A graph as boxes and lines. It holds no text, so none can reach Graphviz. */
export interface Sketch {
  /** The start comes first. `at` is where a node was before, for layouts that can stay near it. */
  readonly nodes: readonly (Size & { readonly at?: Point })[]
  readonly edges: readonly SketchEdge[]
  /** The nodes of a walked path, to be set in one straight line with each label near its source. */
  readonly spine?: readonly number[]
  /** The width that labels leaving one node should keep to. */
  readonly width?: number
}

export interface SketchEdge {
  readonly source: number
  readonly target: number
  readonly label: Size
}

/** Centres, in the order of the sketch, with y growing downwards. */
export interface Drawing {
  readonly nodes: readonly Point[]
  readonly edges: readonly Route[]
  /** Whether every label has room of its own. */
  readonly roomy: boolean
}

export interface Route {
  /** Points that the line passes between source and target. */
  readonly via: readonly Point[]
  readonly label: Point
}

/** Room between a node and the label of its loop. */
const LOOP_REACH = 34

export function loopRoute(centre: Point, node: Size, label: Size): Route {
  return {
    via: [],
    label: { x: centre.x + node.width / 2 + LOOP_REACH + label.width / 2, y: centre.y },
  }
}
