// What makes a drawing hard to read, as a sum over its parts and their pairs. After Davidson and
// Harel, "Drawing Graphs Nicely Using Simulated Annealing" (1996), with labels as boxes of their own.
import { spanOf, type Size, type Sketch } from '../sketch'
import { squaresOf } from '../squares'
import { FAR, Geometry, STRIDE } from './geometry'

const [FAULT, GRAZE, CROSSING] = [26, 20, 11]
/** The least distances: between states, from a line to a state, and between a label and another box. */
const [STATE_GAP, LINE_GAP, LABEL_GAP] = [14, 6, 3]
/** An arrow shows at least this much line, and this much before its tip and after its tail. */
const [LEAST_LINE, LEAST_TIP, LEAST_TAIL] = [24, 15, 4]
const PORT_GAP = 11
/** From a label to a state that fills its box, as a circle does not. It leaves room for a ring. */
const BOX_GAP = 4.5

export interface Flaws {
  /** Boxes on each other, lines through states, and arrows too short to see. */
  faults: number
  /** Lines through the label of another. */
  grazes: number
  crossings: number
}

export class Energy extends Geometry {
  /** Without labels only the tangle counts, which is much quicker to tell. */
  labelled = true
  /** In a hairball a crossing more or less changes nothing, and a grazed label matters less than a fault. */
  countsCrossings = true
  /** From 0 to 1. While labels may still pass each other, they find better places. */
  severity = 1
  /** A fault that stays must cost more than any way round it. */
  strictness = 1
  /** What the drawing should keep within. */
  room: Size = { width: Infinity, height: Infinity }
  /** How strongly nodes are drawn to where they were. */
  inertia = 0
  /** Pairs looked at so far. Budgets count these, because a clock would make pictures differ. */
  work = 0
  readonly span: Size
  readonly incident: readonly number[][]
  /** For each edge, the first other one between the same two nodes, or -1. */
  readonly mate: Int32Array
  private readonly opposite: readonly number[][]
  private readonly flaws: Flaws = { faults: 0, grazes: 0, crossings: 0 }
  private readonly nodeDone: Uint32Array
  private readonly edgeDone: Uint32Array
  private readonly edgeChosen: Uint32Array
  /** The first crossings spoil a picture, and the hundredth adds little. */
  private readonly crossing: number
  private readonly found: Int32Array
  private round = 0

  constructor(sketch: Sketch) {
    super(sketch)
    const { nodes, edges } = sketch
    this.span = spanOf(sketch)
    this.crossing = edges.length > 1.7 * nodes.length + 8 ? CROSSING * 0.7 : CROSSING * 1.6
    const incident = (this.incident = nodes.map((): number[] => []))
    edges.forEach(({ source, target }, edge) => {
      for (const node of new Set([source, target])) incident[node]!.push(edge)
    })
    this.mate = Int32Array.from(edges, ({ source, target }, edge) => {
      const joins = (other: number): boolean =>
        other !== edge && edges[other]!.source + edges[other]!.target === source + target
      return source === target ? -1 : (incident[source]!.find(joins) ?? -1)
    })
    const opposite = (this.opposite = edges.map((): number[] => []))
    for (const square of squaresOf(sketch))
      square.forEach((edge, side) => opposite[edge]!.push(square[(side + 2) % 4]!))
    this.found = new Int32Array(Math.max(nodes.length, edges.length) + 1)
    this.nodeDone = new Uint32Array(nodes.length)
    this.edgeDone = new Uint32Array(edges.length)
    this.edgeChosen = new Uint32Array(edges.length)
  }

  /** All terms in which these nodes or edges occur. Gives up once the sum passes `limit`. */
  of(nodes: readonly number[], edges: readonly number[], limit = Infinity): number {
    const round = ++this.round
    let sum = 0
    for (let index = 0; index < edges.length; index++) this.edgeChosen[edges[index]!] = round
    for (let index = 0; index < edges.length; index++) sum += this.ofEdge(edges[index]!)
    this.work += 60 * edges.length
    for (let index = 0; index < nodes.length && sum <= limit; index++)
      sum += this.aroundNode(nodes[index]!, round)
    for (let index = 0; index < edges.length && sum <= limit; index++)
      sum += this.aroundEdge(edges[index]!, round, limit - sum)
    return sum
  }

  survey(): Flaws & { readonly energy: number } {
    Object.assign(this.flaws, { faults: 0, grazes: 0, crossings: 0 })
    const energy = this.of([...this.x.keys()], [...this.bend.keys()])
    return { ...this.flaws, energy }
  }

  /** Whether another's line or label is on a state. */
  isPierced(node: number): boolean {
    const { faults } = this.flaws
    this.of([node], [])
    return this.flaws.faults > faults
  }

  /** Whether an edge is in anything's way, crossings aside. */
  isFlawed(edge: number, grazing = true): boolean {
    const { faults, grazes } = this.flaws
    this.of([], [edge])
    return this.flaws.faults > faults || (grazing && this.flaws.grazes > grazes)
  }

  /** A gap that is `depth` too narrow. Up to `tolerance` it is merely tight. */
  private fault(depth: number, tolerance: number): number {
    if (depth <= tolerance) return this.severity * (1 + depth)
    this.flaws.faults++
    return this.severity * (this.strictness * FAULT + depth)
  }

  private outside(x1: number, y1: number, x2: number, y2: number): number {
    const across = Math.max(-x1, x2) - this.room.width / 2
    const down = Math.max(-y1, y2) - this.room.height / 2
    return (across > 0 ? 2 + across : 0) + (down > 0 ? 2 + down : 0)
  }

  private aroundNode(node: number, round: number): number {
    const { x, y, halfWidth, halfHeight, span, nodeDone, edgeChosen } = this
    const cx = x[node]!
    const cy = y[node]!
    const width = halfWidth[node]!
    const height = halfHeight[node]!
    let sum = 3 * this.outside(cx - width, cy - height, cx + width, cy + height)
    const { at } = this.sketch.nodes[node]!
    if (at && this.inertia > 0)
      sum += this.inertia * Math.hypot((cx - at.x) / span.width, (cy - at.y) / span.height)
    // The start is drawn to the top left.
    else if (node === 0)
      sum += (6 + x.length / 4) * Math.max(0, 1 + cx / this.room.width + cy / this.room.height)
    nodeDone[node] = round
    const reachX = span.width + width
    const reachY = span.height + height
    for (let other = 0; other < x.length; other++) {
      const dx = Math.abs(x[other]! - cx)
      const dy = Math.abs(y[other]! - cy)
      if (
        +(dx > reachX + halfWidth[other]!) | +(dy > reachY + halfHeight[other]!) ||
        nodeDone[other] === round
      )
        continue
      const across = width + halfWidth[other]! + STATE_GAP - dx
      const down = height + halfHeight[other]! + STATE_GAP - dy
      if (across > 0 && down > 0) sum += 2 * FAULT + this.fault(2 * Math.min(across, down), 0)
      const near =
        1 - (dx * dx) / (span.width * span.width) - (dy * dy) / (span.height * span.height)
      if (near > 0) sum += (this.labelled ? 3 : 7) * near * near
    }
    const count = this.boundsIndex.search(
      cx - width - LINE_GAP,
      cy - height - LINE_GAP,
      cx + width + LINE_GAP,
      cy + height + LINE_GAP,
      this.found,
    )
    for (let index = 0; index < count; index++)
      if (edgeChosen[this.found[index]!] !== round)
        sum += this.ofEdgeAndNode(this.found[index]!, node)
    this.work += x.length + edgeChosen.length
    return sum
  }

  private aroundEdge(edge: number, round: number, limit: number): number {
    const { x, bounds, edgeDone, found } = this
    const x1 = bounds[4 * edge]! - PORT_GAP
    const y1 = bounds[4 * edge + 1]! - PORT_GAP
    const x2 = bounds[4 * edge + 2]! + PORT_GAP
    const y2 = bounds[4 * edge + 3]! + PORT_GAP
    let sum = 0
    let count = this.nodeIndex.search(x1, y1, x2, y2, found)
    for (let index = 0; index < count; index++) sum += this.ofEdgeAndNode(edge, found[index]!)
    edgeDone[edge] = round
    count = this.boundsIndex.search(x1, y1, x2, y2, found)
    for (let index = 0; index < count && sum <= limit; index++)
      if (edgeDone[found[index]!] !== round) sum += this.ofEdges(edge, found[index]!)
    this.work += 40 + x.length + edgeDone.length
    return sum
  }

  private ofEdge(edge: number): number {
    const { x, y, span, bounds, points, source, target } = this
    const bend = this.bend[edge]!
    const at = 4 * edge
    let sum = this.labelled
      ? this.outside(bounds[at]!, bounds[at + 1]!, bounds[at + 2]!, bounds[at + 3]!)
      : 0
    if (source[edge] === target[edge])
      return this.labelled
        ? (this.sketch.edges[edge]!.kind === 'start' ? sum / 8 : sum) + this.ofDirection(edge)
        : 0
    const dx = x[target[edge]!]! - x[source[edge]!]!
    const dy = y[target[edge]!]! - y[source[edge]!]!
    const length = Math.sqrt(
      (dx * dx) / (span.width * span.width) + (dy * dy) / (span.height * span.height),
    )
    const alone = this.mate[edge] === -1
    sum +=
      (alone ? 1 : 0.6) * (length > 2.1 ? 5 * length - 8 : 2.5 * (length - 1.1) * (length - 1.1))
    if (Math.abs(dx) > 0.5 && Math.abs(dy) > 0.5) sum += 0.8
    // The wide labels of a round trip fit above and below it better than to its sides.
    if (!alone)
      sum +=
        ((this.labels[at + 2]! - this.labels[at]!) / 50) *
        (Math.abs(dy) / (Math.abs(dx) + Math.abs(dy) + 1))
    const opposite = this.opposite[edge]!
    for (let index = 0; index < opposite.length; index++) {
      const other = opposite[index]!
      const across = (x[target[other]!]! - x[source[other]!]! - dx) / span.width
      const down = (y[target[other]!]! - y[source[other]!]! - dy) / span.height
      const skew = Math.abs(across) + Math.abs(down)
      // Each pair is met twice if both of its sides are chosen.
      if (skew > 0.01)
        sum += (this.edgeChosen[other] === this.round ? 0.5 : 1) * (0.5 + Math.min(2, 1.5 * skew))
    }
    if (!this.labelled) return sum
    const side = this.side[edge]!
    const distance = Math.sqrt(dx * dx + dy * dy) || 1
    if (bend !== 0) sum += (alone ? 3 : 0) + (9 * Math.abs(bend)) / distance
    sum += 4 * Math.abs(this.along[edge]! - 0.5) + (Math.abs(side) > 1 ? 2 : 0)
    // A label reads best outside a curve, above a flat arrow, and on a steep one unless it is short.
    const short = this.labels[at + 2]! - this.labels[at]! < 26
    if (bend !== 0) sum += side * bend < 0 ? 2 : side === 0 ? (short ? 0.6 : 0.3) : 0
    else if (Math.abs(dy) < 0.2 * Math.abs(dx)) sum += side * dx < 0 ? 0 : 0.8
    else if (short) sum += side === 0 ? 0.6 : side * (dx || dy) < 0 ? 0 : 0.3
    else if (side !== 0) sum += 1.8
    const tail = edge * STRIDE
    const tip = tail + 2 * this.pieces[edge]!
    const shown =
      ((points[tip]! - points[tail]!) * dx + (points[tip + 1]! - points[tail + 1]!) * dy) / distance
    if (shown < LEAST_LINE) sum += this.fault(LEAST_LINE - shown, 3)
    if (bend !== 0 && this.halfWidth[source[edge]!] !== this.halfWidth[target[edge]!]) {
      // A curve is drawn to the middle between the centres, which a wide state can cover.
      const aside = (2 * bend) / distance
      const cramped = Math.max(
        this.nearness(source[edge]!, dx / 2 - aside * dy, dy / 2 + aside * dx),
        this.nearness(target[edge]!, dx / 2 + aside * dy, dy / 2 - aside * dx),
      )
      if (cramped > 0) sum += this.fault(cramped, 2)
    }
    if (side !== 0) return bend !== 0 && this.cut(edge, edge, -1) > 0 ? sum + this.fault(1, 0) : sum
    const covered = Math.max(
      LEAST_TIP - this.fromLabel(edge, points[tip]!, points[tip + 1]!),
      LEAST_TAIL - this.fromLabel(edge, points[tail]!, points[tail + 1]!),
    )
    return covered > 0 ? sum + this.fault(covered, 2) : sum
  }

  /** The start arrow likes to come from the left or above, a loop to point up, and the rest down. */
  private ofDirection(edge: number): number {
    const { kind } = this.sketch.edges[edge]!
    const dx = Math.cos(this.bend[edge]!)
    const dy = Math.sin(this.bend[edge]!)
    const liked = kind === 'start' ? Math.max(-dx, -dy - 0.05) : kind === 'loop' ? -dy : dy
    return (1 - liked) * (kind === 'start' ? 4 : 0.3) + Math.abs(dx * dy)
  }

  /** By how much a point, given from a node's centre, is too close for a curve to turn at. */
  private nearness(node: number, dx: number, dy: number): number {
    return (
      LINE_GAP -
      Math.max(Math.abs(dx) - this.halfWidth[node]!, Math.abs(dy) - this.halfHeight[node]!)
    )
  }

  private fromLabel(edge: number, x: number, y: number): number {
    const { labels } = this
    const dx = Math.max(0, labels[4 * edge]! - x, x - labels[4 * edge + 2]!)
    const dy = Math.max(0, labels[4 * edge + 1]! - y, y - labels[4 * edge + 3]!)
    return Math.sqrt(dx * dx + dy * dy)
  }

  private ofEdgeAndNode(edge: number, node: number): number {
    const hangs = this.source[edge] === this.target[edge]
    const own = node === this.source[edge] || node === this.target[edge]
    if (this.labelled ? own && hangs : own || hangs) return 0
    const { labels, points } = this
    const x = this.x[node]!
    const y = this.y[node]!
    const width = this.halfWidth[node]!
    const height = this.halfHeight[node]!
    let sum = 0
    this.work += 8
    if (this.labelled && labels[4 * edge] !== labels[4 * edge + 2]) {
      const across = Math.max(labels[4 * edge]! - x, x - labels[4 * edge + 2]!) - width
      const down = Math.max(labels[4 * edge + 1]! - y, y - labels[4 * edge + 3]!) - height
      const depth =
        width === height ? Math.min(LABEL_GAP - across, 1 - down) : BOX_GAP - Math.max(across, down)
      if (depth > 0) sum += this.fault(depth, 1)
    }
    if (own) return sum
    let deepest = 0
    for (let at = edge * STRIDE, end = at + 2 * this.pieces[edge]!; at < end; at += 2) {
      const ax = points[at]! - x
      const ay = points[at + 1]! - y
      const dx = points[at + 2]! - points[at]!
      const dy = points[at + 3]! - points[at + 1]!
      const depth = penetration(ax, ay, dx, dy, width + LINE_GAP, height + LINE_GAP)
      if (depth === 0) continue
      const t = Math.max(0, Math.min(1, -(ax * dx + ay * dy) / (dx * dx + dy * dy || 1)))
      const apart = Math.sqrt((ax + t * dx) * (ax + t * dx) + (ay + t * dy) * (ay + t * dy))
      deepest = Math.max(deepest, width === height ? width + LINE_GAP - apart : depth)
    }
    if (deepest <= 0) return sum
    return sum + (this.labelled ? this.fault(2 * deepest, 4) : CROSSING)
  }

  private ofEdges(one: number, other: number): number {
    const { labels, points, pieces, labelled, source, target } = this
    if (
      !labelled &&
      (source[one] === target[one] || source[other] === target[other] || this.mate[one] === other)
    )
      return 0
    let sum = 0
    this.work += (labelled ? 16 : 8) + 3 * pieces[one]! * pieces[other]!
    const tail = one * STRIDE
    const tip = tail + 2 * pieces[one]!
    const otherTail = other * STRIDE
    const otherTip = otherTail + 2 * pieces[other]!
    if (tip > tail && otherTip > otherTail) {
      if (source[one] === source[other]) sum += this.ofPorts(tail, otherTail)
      if (source[one] === target[other]) sum += this.ofPorts(tail, otherTip)
      if (target[one] === source[other]) sum += this.ofPorts(tip, otherTail)
      if (target[one] === target[other]) sum += this.ofPorts(tip, otherTip)
    }
    if (this.countsCrossings)
      for (let a = tail; a < tip; a += 2)
        for (let b = otherTail; b < otherTip; b += 2)
          if (cross(points, a, b)) {
            this.flaws.crossings++
            sum += this.crossing
          }
    if (!labelled) return sum
    const across = Math.max(
      labels[4 * one]! - labels[4 * other + 2]!,
      labels[4 * other]! - labels[4 * one + 2]!,
    )
    const down = Math.max(
      labels[4 * one + 1]! - labels[4 * other + 3]!,
      labels[4 * other + 1]! - labels[4 * one + 3]!,
    )
    // Labels in a row need a wider gap, or they read as one.
    if (across < 2 * LABEL_GAP && down < LABEL_GAP)
      sum += this.fault(Math.min(2 * LABEL_GAP - across, LABEL_GAP - down), 2.5)
    return sum + this.ofLineAndLabel(one, other) + this.ofLineAndLabel(other, one)
  }

  /** Two ends on the border of one state. */
  private ofPorts(one: number, other: number): number {
    const { points } = this
    const apart = Math.sqrt(
      (points[one]! - points[other]!) ** 2 + (points[one + 1]! - points[other + 1]!) ** 2,
    )
    return apart < PORT_GAP ? 0.14 * (PORT_GAP - apart) ** 2 : 0
  }

  private ofLineAndLabel(line: number, label: number): number {
    const side = Math.abs(this.side[label]!)
    // A label that is not on its arrow must be plainly nearer to that than to any other.
    const gap =
      side === 0 ? (this.source[label] === this.target[label] ? 6 : 1) : side === 1 ? 7 : FAR + 3
    const depth = this.cut(line, label, gap)
    if (depth <= 0 || (side > 1 && !this.comesWithin(line, label, gap))) return 0
    if (side > 0) return this.fault(depth, side === 1 ? 2 : 0)
    // A line that only clips the label's ground misleads nobody.
    if (depth <= 3) return this.severity * (2 + 1.5 * depth)
    this.flaws.grazes++
    return (
      this.severity *
      (GRAZE * (this.countsCrossings ? (1 + this.strictness) / 2 : 1) + 0.4 * Math.min(depth, 30))
    )
  }

  /** Slower than `cut`, which takes a gap round a corner for wider than it is. */
  private comesWithin(line: number, label: number, gap: number): boolean {
    const { points } = this
    for (let at = line * STRIDE, end = at + 2 * this.pieces[line]!; at < end; at += 2)
      for (let t = 0; t <= 1; t += 1 / 16) {
        const x = points[at]! + t * (points[at + 2]! - points[at]!)
        if (
          this.fromLabel(label, x, points[at + 1]! + t * (points[at + 3]! - points[at + 1]!)) < gap
        )
          return true
      }
    return false
  }

  /** How deep a line cuts into a label with a gap around it. */
  private cut(line: number, label: number, gap: number): number {
    const { points, labels } = this
    const width = (labels[4 * label + 2]! - labels[4 * label]!) / 2
    const height = (labels[4 * label + 3]! - labels[4 * label + 1]!) / 2
    const x = labels[4 * label]! + width
    const y = labels[4 * label + 1]! + height
    let deepest = 0
    for (let at = line * STRIDE, end = at + 2 * this.pieces[line]!; at < end; at += 2) {
      const dx = points[at + 2]! - points[at]!
      const dy = points[at + 3]! - points[at + 1]!
      const depth = penetration(
        points[at]! - x,
        points[at + 1]! - y,
        dx,
        dy,
        width + gap,
        height + gap,
      )
      if (depth > deepest) deepest = depth
    }
    return deepest
  }
}

/** How far a segment must move to clear a box around the origin, by the three axes that could separate them. */
function penetration(
  x: number,
  y: number,
  dx: number,
  dy: number,
  width: number,
  height: number,
): number {
  const across = width + Math.abs(dx) / 2 - Math.abs(x + dx / 2)
  const down = height + Math.abs(dy) / 2 - Math.abs(y + dy / 2)
  const aside = width * Math.abs(dy) + height * Math.abs(dx) - Math.abs(x * dy - y * dx)
  // One branch, since none of the three could be predicted.
  if ((+(across > 0) & +(down > 0) & +(aside > 0)) === 0) return 0
  return Math.min(across, down, aside / Math.sqrt(dx * dx + dy * dy))
}

/** Whether the segments that start at two places of `points` cross. A joint counts for one of its pieces. */
function cross(points: Float64Array, a: number, b: number): boolean {
  const ax = points[a + 2]! - points[a]!
  const ay = points[a + 3]! - points[a + 1]!
  const bx = points[b + 2]! - points[b]!
  const by = points[b + 3]! - points[b + 1]!
  const ox = points[b]! - points[a]!
  const oy = points[b + 1]! - points[a + 1]!
  const area = ax * by - ay * bx
  const inverse = 1 / area
  const s = (ox * by - oy * bx) * inverse - 0.5000001
  const t = (ox * ay - oy * ax) * inverse - 0.5000001
  return (+(Math.abs(area) > 1e-6) & +(Math.abs(s) < 0.5) & +(Math.abs(t) < 0.5)) === 1
}
