import type { Notation, Scene, SceneEdge, SceneNode, StateId } from '../lts'
import type { Drawing, Point, Size, Sketch } from './drawing'
import { LINE_HEIGHT, sizeOf, wrapped, type Ruler } from './lettering'

export interface NodeFigure extends Size {
  readonly node: SceneNode
  readonly lines: readonly Notation[]
}

export interface EdgeFigure extends Size {
  readonly edge: SceneEdge
  readonly lines: readonly Notation[]
  /** The same text by caption, and perhaps a last one that counts the rest. */
  readonly cells: readonly Cell[]
}

/** A caption's text, with its centre relative to the label's. */
interface Cell extends Point {
  readonly text: Notation
  readonly width: number
}

/** A scene with its text set and measured. */
export interface Figure {
  readonly scene: Scene
  readonly nodes: ReadonlyMap<StateId, NodeFigure>
  readonly edges: ReadonlyMap<string, EdgeFigure>
  readonly spine?: readonly StateId[]
}

/** A point relative to an edge: how far along it, and how far to its side. It follows the ends. */
export interface Bearing {
  readonly along: number
  readonly aside: number
}

export interface Course {
  readonly via: readonly Bearing[]
  readonly label: Bearing
}

/** A figure with its states and lines in their places. */
export interface Arrangement {
  readonly figure: Figure
  readonly courses: ReadonlyMap<string, Course>
  readonly roomy: boolean
  positionOf(key: StateId): Point
}

const NODE_SIZE = 38
const MAX_CAPTIONS = 5
const LABEL_PADDING = 6
/** Captions stand side by side up to this width, since one above another can read as a sequence. */
const MAX_ROW_WIDTH = 130
/** How far along its line a label may slide to find room. */
const SLIDES = [0, -0.13, 0.13, -0.24, 0.24]

export function figureOf(scene: Scene, ruler: Ruler): Figure {
  const { nodes, edges, spine } = scene
  return {
    scene,
    nodes: new Map(nodes.map((node) => [node.key, nodeFigure(node, ruler)])),
    edges: new Map(edges.map((edge) => [edge.id, edgeFigure(edge, ruler)])),
    spine,
  }
}

function nodeFigure(node: SceneNode, ruler: Ruler): NodeFigure {
  const lines = wrapped(node.text, 230, 6, ruler)
  const text = sizeOf(lines, ruler)
  const extra = node.mark === 'stuck' || node.mark === 'fault' ? 8 : 0
  const width = text.width <= 29 ? NODE_SIZE : Math.ceil(text.width) + 22
  return {
    node,
    lines,
    width: width + extra * (width > NODE_SIZE ? 2 : 1),
    height: NODE_SIZE + text.height - LINE_HEIGHT + extra,
  }
}

function edgeFigure(edge: SceneEdge, ruler: Ruler): EdgeFigure {
  const { captions } = edge
  const shown = captions.length > MAX_CAPTIONS + 1 ? captions.slice(0, MAX_CAPTIONS) : captions
  const texts = shown.map(({ notation }) => wrapped(notation, 260, 1, ruler)[0]!)
  if (shown.length < captions.length)
    texts.push([{ text: `+${captions.length - shown.length} more` }])
  const listed = (comma: string): Notation[] =>
    texts.map((text, index) => (index < texts.length - 1 ? [...text, { text: comma }] : text))
  const widthOf = (text: Notation): number => sizeOf([text], ruler).width
  const inRow = texts.length > 1 && widthOf(listed(', ').flat()) <= MAX_ROW_WIDTH
  const lines = inRow ? [listed(', ').flat()] : listed(',')
  const size = sizeOf(lines, ruler)
  const width = Math.ceil(size.width) + 2 * LABEL_PADDING
  let right = -size.width / 2
  const cells = inRow
    ? listed(', ').map((text) => ({
        text,
        width: widthOf(text),
        x: (right += widthOf(text)) - widthOf(text) / 2,
        y: 0,
      }))
    : lines.map((text, index) => ({
        text,
        width,
        x: 0,
        y: (index - (lines.length - 1) / 2) * LINE_HEIGHT,
      }))
  return { edge, lines, cells, width, height: size.height + 2 }
}

export function sketchOf({ nodes, edges, spine }: Figure, width?: number): Sketch {
  const indices = new Map([...nodes.keys()].map((key, index) => [key, index]))
  return {
    // The margin leaves room for the ring and the badge.
    nodes: [...nodes.values()].map((node) => ({ width: node.width + 6, height: node.height + 2 })),
    edges: [...edges.values()].map(({ edge, ...label }) => ({
      source: indices.get(edge.source)!,
      target: indices.get(edge.target)!,
      label: { width: label.width, height: label.height },
    })),
    spine: spine?.map((key) => indices.get(key)!),
    width: spine && width,
  }
}

export function coursesOf({ edges }: Sketch, drawing: Drawing): Course[] {
  return edges.map(({ source, target }, index) => {
    const [from, to] = [drawing.nodes[source]!, drawing.nodes[target]!]
    const { via, label } = drawing.edges[index]!
    return {
      via: via.map((point) => bearingOf(point, from, to)),
      label: bearingOf(label, from, to),
    }
  })
}

/** A figure just as it was laid out, where nobody can drag a state. */
export function settled(figure: Figure, drawing: Drawing): Arrangement {
  const routes = coursesOf(sketchOf(figure), drawing)
  const centres = new Map(
    [...figure.nodes.keys()].map((key, index) => [key, drawing.nodes[index]!]),
  )
  const courses = new Map([...figure.edges.keys()].map((id, index) => [id, routes[index]!]))
  return { figure, courses, roomy: drawing.roomy, positionOf: (key) => centres.get(key)! }
}

/** A loop has no direction of its own, and counts as one unit to the right. */
function axis(from: Point, to: Point): { dx: number; dy: number; length: number } {
  const [dx, dy] = [to.x - from.x, to.y - from.y]
  return dx === 0 && dy === 0 ? { dx: 1, dy: 0, length: 1 } : { dx, dy, length: Math.hypot(dx, dy) }
}

function bearingOf(point: Point, from: Point, to: Point): Bearing {
  const { dx, dy, length } = axis(from, to)
  const [x, y] = [point.x - from.x, point.y - from.y]
  return { along: (x * dx + y * dy) / length ** 2, aside: (y * dx - x * dy) / length }
}

export function pointAt({ along, aside }: Bearing, from: Point, to: Point): Point {
  const { dx, dy, length } = axis(from, to)
  return {
    x: from.x + along * dx - (aside * dy) / length,
    y: from.y + along * dy + (aside * dx) / length,
  }
}

/** Where a label may stand, the best place first. */
export function labelSpots(
  { edge }: EdgeFigure,
  { label }: Course,
  from: Point,
  to: Point,
): Point[] {
  return (edge.source === edge.target ? [0] : SLIDES).map((slide) =>
    pointAt({ ...label, along: label.along + slide }, from, to),
  )
}

/** What a state's corner says of the transitions that are not drawn. */
export function undrawnBadge({ undrawn }: SceneNode): string | undefined {
  return undrawn > 0 ? `+${Number.isFinite(undrawn) ? undrawn : '…'}` : undefined
}

/** A loop swings out to the right, past this control point and its mirror image above the centre. */
export function loopBend({ width }: Size): Point {
  return { x: width / 2 + 35, y: 25 }
}
