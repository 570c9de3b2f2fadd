import { boxAround, hull, type Box } from '../boxes'
import type { Drawing, Point, Route, Sketch } from '../sketch'
import { BoxIndex } from './box-index'

/** A curve is tested as this many straight pieces, and a gentle one as half of them. */
const PIECES = 8
export const STRIDE = 2 * (PIECES + 1)
const [LOOP_REACH, LOOP_WIDTH, STUB_LENGTH] = [26, 20, 22]
/** From a line to a label beside it: close, or clear of the states at its ends. */
export const [NEAR, FAR] = [2, 15]

const clamp = (value: number): number => Math.max(-1, Math.min(1, value))

/** What a search varies. */
export interface Settings {
  readonly x: Float64Array
  readonly y: Float64Array
  /** How far an arrow's middle lies to its right. For what hangs on one node, its angle. */
  readonly bend: Float64Array
  /** Where on its arrow a label is, from 0 to 1. */
  readonly along: Float64Array
  /** 0 for a label on its arrow, else 1 for its right and -1 for its left, or twice that if far. */
  readonly side: Float64Array
}

const SETTINGS = ['x', 'y', 'bend', 'along', 'side'] as const

/** A drawing around the origin, in flat arrays because a search changes it millions of times. */
export class Geometry implements Settings {
  readonly x: Float64Array
  readonly y: Float64Array
  readonly bend: Float64Array
  readonly along: Float64Array
  readonly side: Float64Array
  readonly source: Int32Array
  readonly target: Int32Array
  readonly halfWidth: Float64Array
  readonly halfHeight: Float64Array
  /** For each edge, the corners of its line from border to border. */
  readonly points: Float64Array
  readonly pieces: Uint8Array
  /** For each edge, its label as x1, y1, x2, y2. */
  readonly labels: Float64Array
  /** The same for its line and label together. */
  readonly bounds: Float64Array
  protected readonly boundsIndex: BoxIndex
  /** For each node, its box as of when an edge at it was last traced. Without any, it may be anywhere. */
  private readonly nodeBoxes: Float64Array
  protected readonly nodeIndex: BoxIndex

  constructor(readonly sketch: Sketch) {
    const { nodes, edges } = sketch
    this.x = new Float64Array(nodes.length)
    this.y = new Float64Array(nodes.length)
    this.bend = new Float64Array(edges.length)
    this.along = new Float64Array(edges.length).fill(0.5)
    this.side = new Float64Array(edges.length)
    this.source = Int32Array.from(edges, ({ source }) => source)
    this.target = Int32Array.from(edges, ({ target }) => target)
    this.halfWidth = Float64Array.from(nodes, ({ width }) => width / 2)
    this.halfHeight = Float64Array.from(nodes, ({ height }) => height / 2)
    this.points = new Float64Array(edges.length * STRIDE)
    this.pieces = new Uint8Array(edges.length)
    this.labels = new Float64Array(edges.length * 4)
    this.bounds = new Float64Array(edges.length * 4)
    this.boundsIndex = new BoxIndex(this.bounds)
    this.nodeBoxes = Float64Array.from(
      nodes.flatMap(() => [-Infinity, -Infinity, Infinity, Infinity]),
    )
    this.nodeIndex = new BoxIndex(this.nodeBoxes)
  }

  save(): Settings {
    const { x, y, bend, along, side } = this
    return {
      x: x.slice(),
      y: y.slice(),
      bend: bend.slice(),
      along: along.slice(),
      side: side.slice(),
    }
  }

  restore(settings: Settings): void {
    for (const name of SETTINGS) this[name].set(settings[name])
    this.traceAll()
  }

  /** Their edges have yet to be traced. */
  setNodes(centres: readonly Point[]): void {
    this.x.set(centres.map(({ x }) => x))
    this.y.set(centres.map(({ y }) => y))
  }

  /** Moves the drawing's middle to the origin. */
  centre(): void {
    const { x1, y1, x2, y2 } = this.hull()
    this.x.forEach((x, node) => (this.x[node] = x - (x1 + x2) / 2))
    this.y.forEach((y, node) => (this.y[node] = y - (y1 + y2) / 2))
    this.traceAll()
  }

  stretch(across: number, down: number): void {
    this.x.forEach((x, node) => (this.x[node] = x * across))
    this.y.forEach((y, node) => (this.y[node] = y * down))
    this.traceAll()
  }

  /** Mirrors the drawing left to right, or top to bottom. */
  flip(axis: 'x' | 'y'): void {
    this.sketch.edges.forEach(({ kind }, edge) => {
      this.bend[edge] = (kind !== 'step' && axis === 'x' ? Math.PI : 0) - this.bend[edge]!
      this.side[edge] = -this.side[edge]!
    })
    this.stretch(axis === 'x' ? -1 : 1, axis === 'y' ? -1 : 1)
  }

  traceAll(): void {
    for (let edge = 0; edge < this.pieces.length; edge++) this.trace(edge)
  }

  /** Brings an edge's line and label up to date with the settings. */
  trace(edge: number): void {
    if (this.source[edge] !== this.target[edge]) this.traceStep(edge)
    else this.traceHanging(edge)
    const { points, labels, bounds } = this
    let x1 = labels[4 * edge]!
    let y1 = labels[4 * edge + 1]!
    let x2 = labels[4 * edge + 2]!
    let y2 = labels[4 * edge + 3]!
    for (let at = edge * STRIDE, end = at + 2 * this.pieces[edge]!; at <= end; at += 2) {
      const x = points[at]!
      const y = points[at + 1]!
      if (x < x1) x1 = x
      if (x > x2) x2 = x
      if (y < y1) y1 = y
      if (y > y2) y2 = y
    }
    bounds[4 * edge] = x1
    bounds[4 * edge + 1] = y1
    bounds[4 * edge + 2] = x2
    bounds[4 * edge + 3] = y2
    this.boundsIndex.changed(edge)
    this.traceNode(this.source[edge]!)
    this.traceNode(this.target[edge]!)
  }

  private traceNode(node: number): void {
    const { x, y, halfWidth, halfHeight, nodeBoxes } = this
    nodeBoxes[4 * node] = x[node]! - halfWidth[node]!
    nodeBoxes[4 * node + 1] = y[node]! - halfHeight[node]!
    nodeBoxes[4 * node + 2] = x[node]! + halfWidth[node]!
    nodeBoxes[4 * node + 3] = y[node]! + halfHeight[node]!
    this.nodeIndex.changed(node)
  }

  hull(): Box {
    const { x, y, sketch } = this
    return hull([
      ...sketch.nodes.map((size, node) => boxAround({ x: x[node]!, y: y[node]! }, size)),
      ...sketch.edges.map((_, edge) => this.boundsOf(edge)),
    ])
  }

  boundsOf(edge: number): Box {
    const [x1, y1, x2, y2] = this.bounds.subarray(4 * edge, 4 * edge + 4)
    return { x1: x1!, y1: y1!, x2: x2!, y2: y2! }
  }

  drawing(method: string): Drawing {
    const { x, y, labels } = this
    return {
      method,
      nodes: [...x].map((_, node) => ({ x: x[node]!, y: y[node]! })),
      edges: this.sketch.edges.map((_, edge): Route => ({
        style: [this.bend[edge]!, this.along[edge]!, this.side[edge]!],
        via: this.controls(edge),
        label: {
          x: (labels[4 * edge]! + labels[4 * edge + 2]!) / 2,
          y: (labels[4 * edge + 1]! + labels[4 * edge + 3]!) / 2,
        },
      })),
    }
  }

  private controls(edge: number): Point[] {
    const { kind, source, target } = this.sketch.edges[edge]!
    const { x, y, points } = this
    const corner = (index: number): Point => ({
      x: points[edge * STRIDE + 2 * index]!,
      y: points[edge * STRIDE + 2 * index + 1]!,
    })
    if (kind === 'loop') return [corner(1), corner(2)]
    if (kind !== 'step') return kind === 'note' ? [] : [corner(1)]
    if (this.bend[edge] === 0) return []
    const [dx, dy] = [x[target]! - x[source]!, y[target]! - y[source]!]
    const aside = (2 * this.bend[edge]!) / (Math.hypot(dx, dy) || 1)
    return [{ x: x[source]! + dx / 2 - aside * dy, y: y[source]! + dy / 2 + aside * dx }]
  }

  /** The share of a vector from a node's centre that lies inside the node. */
  private inside(node: number, dx: number, dy: number): number {
    const width = this.halfWidth[node]!
    const height = this.halfHeight[node]!
    if (width === height) return width / (Math.sqrt(dx * dx + dy * dy) || 1)
    return 1 / (Math.max(Math.abs(dx) / width, Math.abs(dy) / height) || 1)
  }

  private traceStep(edge: number): void {
    const source = this.source[edge]!
    const target = this.target[edge]!
    const { x, y, points } = this
    const sx = x[source]!
    const sy = y[source]!
    const tx = x[target]!
    const ty = y[target]!
    const bend = this.bend[edge]!
    const aside = bend && (2 * bend) / (Math.sqrt((tx - sx) ** 2 + (ty - sy) ** 2) || 1)
    const cx = (sx + tx) / 2 - aside * (ty - sy)
    const cy = (sy + ty) / 2 + aside * (tx - sx)
    const leave = this.inside(source, cx - sx, cy - sy)
    const enter = this.inside(target, cx - tx, cy - ty)
    const ax = sx + leave * (cx - sx)
    const ay = sy + leave * (cy - sy)
    const bx = tx + enter * (cx - tx)
    const by = ty + enter * (cy - ty)
    // On a straight line the control point goes halfway between the borders, so that speed is even.
    const mx = bend === 0 ? (ax + bx) / 2 : cx
    const my = bend === 0 ? (ay + by) / 2 : cy
    const pieces = (this.pieces[edge] = bend === 0 ? 1 : Math.abs(bend) < 50 ? PIECES / 2 : PIECES)
    for (let index = 0; index <= pieces; index++) {
      const t = index / pieces
      points[edge * STRIDE + 2 * index] = (1 - t) * (1 - t) * ax + 2 * t * (1 - t) * mx + t * t * bx
      points[edge * STRIDE + 2 * index + 1] =
        (1 - t) * (1 - t) * ay + 2 * t * (1 - t) * my + t * t * by
    }
    const t = this.along[edge]!
    const dx = (1 - t) * (mx - ax) + t * (bx - mx)
    const dy = (1 - t) * (my - ay) + t * (by - my)
    const side =
      this.side[edge]! && Math.sign(this.side[edge]!) / (Math.sqrt(dx * dx + dy * dy) || 1)
    this.setLabel(
      edge,
      (1 - t) * (1 - t) * ax + 2 * t * (1 - t) * mx + t * t * bx,
      (1 - t) * (1 - t) * ay + 2 * t * (1 - t) * my + t * t * by,
      -dy * side,
      dx * side,
    )
  }

  private traceHanging(edge: number): void {
    const { kind, source } = this.sketch.edges[edge]!
    const dx = Math.cos(this.bend[edge]!)
    const dy = Math.sin(this.bend[edge]!)
    const x = this.x[source]!
    const y = this.y[source]!
    const border = this.inside(source, dx, dy)
    const far = border + (kind === 'loop' ? LOOP_REACH : kind === 'note' ? 1 : STUB_LENGTH)
    const set = (index: number, ox: number, oy: number, share: number): void => {
      this.points[edge * STRIDE + 2 * index] = x + ox * share
      this.points[edge * STRIDE + 2 * index + 1] = y + oy * share
    }
    if (kind === 'loop') {
      for (let end = 0; end < 2; end++) {
        const width = end === 0 ? -LOOP_WIDTH : LOOP_WIDTH
        const ox = dx * far - dy * width
        const oy = dy * far + dx * width
        set(3 * end, ox, oy, this.inside(source, ox, oy))
        set(1 + end, ox, oy, 1)
      }
    } else {
      set(0, dx, dy, border)
      set(1, dx, dy, far)
    }
    this.pieces[edge] = kind === 'loop' ? 3 : kind === 'note' ? 0 : 1
    this.setLabel(edge, x + dx * far, y + dy * far, dx, dy)
  }

  /** Beside a point in the direction of a unit vector, as TikZ anchors it. With none, on the point. */
  private setLabel(edge: number, x: number, y: number, nx: number, ny: number): void {
    const { label } = this.sketch.edges[edge]!
    const width = label.width / 2
    const height = label.height / 2
    const ox = clamp(nx * 2) * width
    const oy = clamp(ny * 2) * height
    const gap =
      (Math.abs(this.side[edge]!) > 1 ? FAR : NEAR) +
      Math.abs(nx) * width +
      Math.abs(ny) * height -
      nx * ox -
      ny * oy
    const cx = x + ox + nx * gap
    const cy = y + oy + ny * gap
    this.labels[4 * edge] = cx - width
    this.labels[4 * edge + 1] = cy - height
    this.labels[4 * edge + 2] = cx + width
    this.labels[4 * edge + 3] = cy + height
  }
}
