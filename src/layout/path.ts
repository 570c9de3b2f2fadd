// A walked path as one straight line, with the branches off it in layers. Each label stands in a row
// next to its source, so that all choices of a state are in view together.
import { boxAround, hull, Occupancy, type Box } from './boxes'
import { order, slotOf, space, tie, type Slot } from './candidates/rows'
import { sampled, towards } from './curves'
import { Geometry } from './search/geometry'
import {
  breadthFirst,
  naturalZoom,
  roomAt,
  targetsOf,
  type Drawing,
  type Point,
  type Size,
  type Sketch,
  type SketchEdge,
} from './sketch'

const [GAP, LANE, LEAST_DROP, MOST_DROP, MAX_LABEL_ROWS] = [8, 6, 21, 60, 4]

/** A path runs to the right in a wide frame, and downwards in any other. */
export const runsLevel = ({ width, height }: Size): boolean => width > 1.7 * height

interface Row {
  readonly slots: Slot[]
  /** How far its boxes reach against and with the path. */
  back: number
  forth: number
  middle: number
}

/** Where an edge crosses a row. */
interface Passage {
  readonly slot: Slot
  readonly row: Row
  readonly labelled: boolean
}

/** Distance from the start, where the path counts in full so that it only ever goes on. */
function depthsOf(sketch: Sketch): number[] {
  const { nodes, edges, spine = [0] } = sketch
  const depths = nodes.map(() => -1)
  const targets = targetsOf(sketch)
  breadthFirst(targets, spine, depths)
  // A state that leads nowhere yet follows the last that leads to it, so that choices point onwards.
  for (const { source, target } of edges)
    if (
      !spine.includes(target) &&
      targets[target]!.every((next) => next === target) &&
      source !== target
    )
      depths[target] = Math.max(depths[target]!, depths[source]! + 1)
  return depths.map((depth) => Math.max(0, depth))
}

/** The directions of what hangs on a state, and its room: stubs go on, and the rest stands aside. */
function hanging(sketch: Sketch, level: boolean): { geometry: Geometry; boxes: Box[] } {
  const geometry = new Geometry(sketch)
  const turns = level
    ? { start: 2, stub: 0, loop: 3, note: 1 }
    : { start: 3, stub: 1, loop: 0, note: 2 }
  const boxes = sketch.nodes.map((node) => boxAround({ x: 0, y: 0 }, node))
  sketch.edges.forEach(({ kind, source }, edge) => {
    if (kind === 'step') return
    geometry.bend[edge] = (turns[kind] * Math.PI) / 2
    // On the path, the way on is taken.
    if (
      kind === 'stub' &&
      sketch.edges.some((other) => other.kind === 'step' && other.source === source)
    )
      geometry.bend[edge] += Math.PI * (level ? 0.375 : -0.375)
    geometry.trace(edge)
    boxes[source] = hull([boxes[source]!, geometry.boundsOf(edge)])
  })
  return { geometry, boxes }
}

export function alongPath(sketch: Sketch): Drawing {
  const { nodes, edges, frame, spine = [0] } = sketch
  const level = runsLevel(frame)
  const [length, breadth] = level ? (['width', 'height'] as const) : (['height', 'width'] as const)
  const pointOf = (aside: number, on: number): Point =>
    level ? { x: on, y: aside } : { x: aside, y: on }
  const depths = depthsOf(sketch)
  const { geometry, boxes } = hanging(sketch, level)
  const leadsOn = ({ kind, source, target }: SketchEdge): boolean =>
    kind === 'step' && depths[target]! >= depths[source]!
  const fans = nodes.map((_, node) => edges.filter((edge) => edge.source === node && leadsOn(edge)))

  // Labels too wide for one row take turns in several.
  const room = roomAt(frame, naturalZoom(frame))[breadth] - 20
  const turns = fans.map((fan) =>
    Math.min(
      MAX_LABEL_ROWS,
      Math.ceil(fan.reduce((sum, { label }) => sum + label[breadth] + GAP, 0) / room) || 1,
    ),
  )
  const rows: Row[] = []
  const firstRows = Array.from({ length: Math.max(...depths) + 1 }, (_, depth) => {
    const count = 1 + Math.max(...turns.filter((_, node) => depths[node] === depth))
    return (
      rows.push(
        ...Array.from({ length: count }, () => ({ slots: [], back: 0, forth: 0, middle: 0 })),
      ) - count
    )
  })
  const rowOf = (node: number): number => firstRows[depths[node]!]!
  const add = (row: Row, slot: Slot, back: number, forth = back): Slot => {
    row.slots.push(slot)
    Object.assign(row, { back: Math.max(row.back, back), forth: Math.max(row.forth, forth) })
    return slot
  }
  const slots = boxes.map(({ x1, y1, x2, y2 }, node) =>
    level
      ? add(rows[rowOf(node)]!, slotOf(GAP - y1, GAP + y2), -x1, x2)
      : add(rows[rowOf(node)]!, slotOf(GAP - x1, GAP + x2), -y1, y2),
  )
  const anchored = new Set(spine.map((node) => slots[node]!))
  const straightened = new Set<number>()
  const passages = edges.map((edge): Passage[] => {
    const { kind, source, target, label } = edge
    if (kind !== 'step') return []
    const [from, to] = [rowOf(source), rowOf(target)]
    // Between states of one row, an arrow dips into the next.
    const crossed =
      from === to
        ? [from + 1]
        : Array.from(
            { length: Math.abs(to - from) - 1 },
            (_, index) => from + (index + 1) * Math.sign(to - from),
          )
    const turn = to > from ? fans[source]!.indexOf(edge) % turns[source]! : 0
    const place = spine.indexOf(source)
    const straight =
      place >= 0 && spine[place + 1] === target && straightened.size < straightened.add(source).size
    const chain = crossed.map((index, step): Passage => {
      const [row, labelled] = [rows[index]!, step === turn]
      const slot = add(
        row,
        slotOf(labelled ? (label[breadth] + GAP) / 2 : LANE),
        labelled ? label[length] / 2 : 0,
      )
      if (straight) anchored.add(slot)
      return { slot, row, labelled }
    })
    const all = [slots[source]!, ...chain.map(({ slot }) => slot), slots[target]!]
    all.slice(1).forEach((next, index) => {
      const inner = index > 0 && index < chain.length
      const weight = inner ? 8 : to > from ? 3 : 0.5
      if (to > from || (to === from && index === 0)) tie(all[index]!, next, weight)
      else tie(next, all[index]!, weight)
    })
    return chain
  })
  const ordered = rows.map((row) => row.slots)
  order(ordered)
  space(ordered, anchored)

  let reached = 0
  rows.forEach((row, index) => {
    row.middle = reached + row.back
    const runs = row.slots.flatMap(({ below, position }) =>
      below.map(({ to }) => Math.abs(to.position - position)),
    )
    const drop = firstRows.includes(index + 1) ? LEAST_DROP : LEAST_DROP - 8
    reached = row.middle + row.forth + Math.min(MOST_DROP, drop + 0.14 * Math.max(0, ...runs))
  })
  const centres = slots.map(({ position }, node) => pointOf(position, rows[rowOf(node)]!.middle))
  geometry.setNodes(centres)
  geometry.traceAll()
  const hung = geometry.drawing('path').edges
  const labels = passages.map((chain, edge) => {
    const own = chain.find(({ labelled }) => labelled)
    return own ? pointOf(own.slot.position, own.row.middle) : hung[edge]!.label
  })
  const labelBoxes = labels.map((label, edge) => boxAround(label, edges[edge]!.label))
  const stateBoxes = nodes.map((node, index) =>
    boxAround(centres[index]!, { width: node.width + 6, height: node.height + 6 }),
  )
  const taken = new Occupancy()
  // What is not on its line needs a wider berth.
  const berths = labelBoxes.map((box, edge) =>
    edges[edge]!.kind === 'step'
      ? box
      : boxAround(labels[edge]!, { width: box.x2 - box.x1 + 10, height: box.y2 - box.y1 + 10 }),
  )
  for (const box of [...berths, ...stateBoxes]) taken.add(box)

  const routes = edges.map(({ kind, source, target }, edge) => {
    if (kind !== 'step') return hung[edge]!
    const [from, to] = [rowOf(source), rowOf(target)]
    const way = to >= from ? 1 : -1
    const chain = passages[edge]!
    const edgeOf = (row: Row, side: number): number =>
      row.middle + (side > 0 ? row.forth + 3 : -row.back - 3)
    // Straight through each row, nothing is in the way.
    const port = (node: number, { slot }: Passage, side: number): Point => {
      const { position, before, after } = slots[node]!
      return pointOf(
        position + Math.max(-before, Math.min(after, (slot.position - position) / 3)),
        edgeOf(rows[rowOf(node)]!, side),
      )
    }
    const safe = [
      port(source, chain[0]!, way),
      ...chain.flatMap(({ slot, row }) =>
        from === to
          ? [-1, 1].map((side) =>
              pointOf(
                slot.position +
                  side * Math.sign(slots[target]!.position - slots[source]!.position) * 4,
                row.middle,
              ),
            )
          : [-way, way].map((side) => pointOf(slot.position, edgeOf(row, side))),
      ),
      port(target, chain.at(-1)!, from === to ? 1 : -way),
    ]
    const own = [labelBoxes[edge]!, stateBoxes[source]!, stateBoxes[target]!]
    return {
      via: simplified(safe, centres[source]!, centres[target]!, own, taken),
      label: labels[edge]!,
    }
  })
  return { method: 'path', nodes: centres, edges: routes }
}

/** Drops control points while the line still passes through its label, and through nothing more. */
function simplified(
  safe: readonly Point[],
  from: Point,
  to: Point,
  own: readonly Box[],
  taken: Occupancy,
): Point[] {
  const { x1, y1, x2, y2 } = own[0]!
  const flaws = (via: readonly Point[]): number => {
    const ends = [towards(from, via[0] ?? to, 14), towards(to, via.at(-1) ?? from, 14)] as const
    const points = sampled(ends[0], via, ends[1], 7)
    const [cx, cy] = [(x1 + x2) / 2, (y1 + y2) / 2]
    const central = points.some(
      ({ x, y }) => Math.abs(x - cx) < 4 + (x2 - x1) / 8 && Math.abs(y - cy) < 5,
    )
    const blocked = points.filter(
      (point) => !taken.isFree(boxAround(point, { width: 4, height: 4 }), own),
    )
    return blocked.length + (central ? 0 : 1000)
  }
  if (flaws([]) === 0) return []
  // A spline cuts its corners, unless each has a second point close by.
  const tight = safe.flatMap((point, index) => [
    towards(point, safe[index - 1] ?? from, 3),
    towards(point, safe[index + 1] ?? to, 3),
  ])
  const all = flaws(safe) > flaws(tight) ? tight : safe
  let [via, least] = [[...all], flaws(all)]
  // The ends first, since they make the sharpest turns.
  for (const point of [all[0]!, all.at(-1)!, ...all.slice(1, -1)]) {
    const fewer = via.filter((other) => other !== point)
    const count = flaws(fewer)
    if (count <= least) [via, least] = [fewer, count]
  }
  return via
}
