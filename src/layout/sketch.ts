export interface Point {
  readonly x: number
  readonly y: number
}

export interface Size {
  readonly width: number
  readonly height: number
}

/** In pixels. A frame in a presentation is seen from as far as the whole screen, however small it is. */
export interface Frame extends Size {
  readonly magnification?: number
}

/** A graph as boxes and lines, measured at `FONT_SIZE`. It holds no text. */
export interface Sketch {
  /** The drawing is made to be as large as possible inside it. */
  readonly frame: Frame
  /** The start comes first. */
  readonly nodes: readonly SketchNode[]
  readonly edges: readonly SketchEdge[]
  /** The nodes of a walked path, to be set in one straight line with each label near its source. */
  readonly spine?: readonly number[]
}

interface SketchNode extends Size {
  /** Where it was in the last picture, or where someone put it. */
  readonly at?: Point
  readonly pinned?: boolean
  /** Graphs that are laid out each by itself, and stand side by side. A note with `heading` is a part's title. */
  readonly part?: number
}

/**
 * What hangs on one node is an edge from it to itself: a `loop`, the `start` arrow, the `stub` of
 * transitions that are not drawn, or a `note`, which has no line.
 */
export type EdgeKind = 'step' | 'loop' | 'start' | 'stub' | 'note'

export interface SketchEdge {
  readonly kind: EdgeKind
  readonly source: number
  readonly target: number
  readonly label: Size
  readonly heading?: boolean
  /** How it was in the last picture. */
  readonly style?: Style
  /** Equal for equal labels. */
  readonly action: number
}

/** Centres, in the order of the sketch, with y growing downwards. */
export interface Drawing {
  /** The candidate that it came from. */
  readonly method: string
  readonly nodes: readonly Point[]
  readonly edges: readonly Route[]
}

/** What the search chose for an edge: its `Settings`. */
export type Style = readonly [bend: number, along: number, side: number]

export interface Route {
  readonly style?: Style
  /** The control points of a quadratic B-spline, or the loose end of a start arrow or a stub. */
  readonly via: readonly Point[]
  readonly label: Point
}

/** A larger graph would keep its shape only with tiny labels. */
const MAX_SHAPELY = 60

/** Small graphs stop growing here, at 36 px on a full screen and 18 px in a small panel. */
export function greatestZoom({ width, height, magnification = 1 }: Frame): number {
  return Math.max(1.3, 1.1 * magnification, Math.sqrt(width * height) / 540)
}

/** The zoom for a picture that does not fit, and is followed instead. */
export function naturalZoom(frame: Frame): number {
  return Math.max(1.08, Math.min(greatestZoom(frame) * 0.8, frame.width / 420))
}

/** Around a drawing that is fitted to its frame, in pixels. */
export const MARGIN = 12

export function zoomToFit(drawn: Size, frame: Frame): number {
  const [width, height] = [frame.width - 2 * MARGIN, frame.height - 2 * MARGIN]
  return Math.min(greatestZoom(frame), width / drawn.width, height / drawn.height)
}

/** What the frame holds at a zoom. */
export function roomAt({ width, height }: Size, zoom: number): Size {
  return { width: (width - 2 * MARGIN) / zoom, height: (height - 2 * MARGIN) / zoom }
}

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / (values.length || 1)

/** How far apart two states must be for a typical label between them: side by side, and stacked. */
export function spanOf({ nodes, edges }: Sketch): Size {
  const labels = edges.filter(({ kind }) => kind === 'step').map(({ label }) => label)
  const span = (side: keyof Size): number =>
    mean(nodes.map((node) => node[side])) + mean(labels.map((label) => label[side])) + 34
  return { width: Math.max(span('width'), 76), height: span('height') }
}

/** The same on a ring, where labels can stand clear of the states. */
export function ringSpanOf(sketch: Sketch): Size {
  const [width, height] = [
    mean(sketch.nodes.map((node) => node.width)),
    mean(sketch.nodes.map((node) => node.height)),
  ]
  return { width: Math.max(width + 28, spanOf(sketch).width - width - 24), height: height + 28 }
}

/** A guess at the zoom that a layout will reach, from the area that its parts need. */
export function likelyZoom(sketch: Sketch): number {
  const { frame, nodes, edges } = sketch
  const { width, height } = spanOf(sketch)
  const steps = edges.filter(({ kind }) => kind === 'step').length
  const cells = 0.45 * steps + 0.42 * nodes.length + 0.25 * (edges.length - steps)
  const room = roomAt(frame, 1)
  return Math.sqrt((room.width * room.height) / (width * height * cells))
}

/** The same for a picture that keeps its shape: a ring needs a rim, and a bushy tree a row for its leaves. */
export function shapelyZoom(sketch: Sketch): number {
  const degrees = neighboursOf(sketch).map(({ length }) => length)
  const [room, pitch] = [roomAt(sketch.frame, 1), ringSpanOf(sketch)]
  const leaves = degrees.filter((degree) => degree === 1).length
  const limit =
    degrees.length > MAX_SHAPELY
      ? Infinity
      : degrees.every((degree) => degree === 2)
        ? (2.1 * Math.hypot(room.width / pitch.width, room.height / pitch.height)) / degrees.length
        : mean(degrees) < 2 && leaves > 2
          ? Math.max(room.width / (pitch.width - 10), room.height / (pitch.height - 10)) / leaves
          : Infinity
  return Math.min(likelyZoom(sketch), limit)
}

/** Each node's neighbours, whichever way the arrows point, in the order of the edges. */
export function neighboursOf({ nodes, edges }: Sketch): number[][] {
  const neighbours = nodes.map(() => new Set<number>())
  for (const { source, target } of edges) {
    if (source === target) continue
    neighbours[source]!.add(target)
    neighbours[target]!.add(source)
  }
  return neighbours.map((set) => [...set])
}

export function targetsOf({ nodes, edges }: Sketch): number[][] {
  const targets = nodes.map((): number[] => [])
  for (const { source, target } of edges) targets[source]!.push(target)
  return targets
}

/** Goes on from a path through the nodes whose depth is still -1, fills that in, and lists them in order. */
export function breadthFirst(
  next: readonly (readonly number[])[],
  path: readonly number[],
  depths: number[],
): number[] {
  path.forEach((node, depth) => (depths[node] = depth))
  const queue = [...path]
  for (const node of queue) {
    for (const other of next[node]!) {
      if (depths[other] !== -1) continue
      depths[other] = depths[node]! + 1
      queue.push(other)
    }
  }
  return queue
}
