import {
  boxAround,
  hull,
  labelSpots,
  loopBend,
  Occupancy,
  pointAt,
  undrawnBadge,
} from '../../layout'
import type { Arrangement, Box, Course, EdgeFigure, Point, Size } from '../../layout'
import { notation, type Notation, type Scene, type SceneNode, type StateId } from '../../lts'

/** Text in the place that it takes. */
export interface Block extends Size {
  readonly centre: Point
  readonly lines: readonly Notation[]
}

export interface DiagramState extends Block {
  /** Letters and digits only, so every format can use it as a name. */
  readonly id: string
  readonly initial: boolean
  readonly mark: SceneNode['mark']
  /** Only on a state with transitions that are not drawn. */
  readonly badge?: string
  readonly visited: boolean
  readonly current: boolean
}

export interface Arrow {
  readonly source: DiagramState
  readonly target: DiagramState
  /** The control points of a quadratic B-spline. None for a straight line. */
  readonly bends: readonly Point[]
  readonly label: Block
  readonly silent: boolean
  readonly walked: boolean
}

/** A graph with everything in its place, for any picture format to write. */
export interface Diagram {
  readonly states: readonly DiagramState[]
  readonly arrows: readonly Arrow[]
  readonly box: Box
  /** What a reader must be told if this is not the whole graph, a sentence a line. */
  readonly caveat: readonly string[]
}

interface Extent {
  readonly states: number
  readonly complete: boolean
}

interface MarkedRun {
  readonly current?: StateId
  readonly visited?: ReadonlySet<StateId>
  readonly walked?: ReadonlySet<string>
}

export const START_ARROW = 24

export function diagramOf(
  arrangement: Arrangement,
  explored: Extent,
  run: MarkedRun = {},
): Diagram {
  const { figure, courses, roomy } = arrangement
  const blockOf = ({ width, height, lines }: Omit<Block, 'centre'>, centre: Point): Block => ({
    width,
    height,
    centre,
    lines: lines.map((line) => notation(line)),
  })
  const states = new Map(
    [...figure.nodes].map(([key, { node, ...text }], index): [StateId, DiagramState] => [
      key,
      {
        ...blockOf(text, arrangement.positionOf(key)),
        id: node.number === undefined ? `new${index}` : `s${node.number}`,
        initial: node.initial,
        mark: node.mark,
        badge: undrawnBadge(node),
        visited: run.visited?.has(key) ?? false,
        current: run.current === key,
      },
    ]),
  )
  const taken = new Occupancy()
  for (const state of states.values()) taken.add(boxAround(state.centre, state))
  const arrowOf = (label: EdgeFigure): Arrow => {
    const { id, silent } = label.edge
    const [source, target] = [states.get(label.edge.source)!, states.get(label.edge.target)!]
    const spots = labelSpots(label, courses.get(id)!, source.centre, target.centre)
    // The screen leaves out a label that has no room until one zooms in. Paper cannot.
    const free = roomy ? undefined : spots.find((spot) => taken.isFree(boxAround(spot, label)))
    const centre = free ?? spots[0]!
    taken.add(boxAround(centre, label))
    return {
      source,
      target,
      silent,
      bends: bendsOf(source, target, courses.get(id)!),
      label: blockOf(label, centre),
      walked: run.walked?.has(id) ?? false,
    }
  }
  const arrows = [...figure.edges.values()].map(arrowOf)
  const box = hull([
    ...[...states.values()].map(({ centre, width, height, initial }) => {
      const { y1, ...sides } = boxAround(centre, { width: width + 14, height: height + 14 })
      return { ...sides, y1: initial ? y1 - START_ARROW : y1 }
    }),
    ...arrows.map(({ label }) => boxAround(label.centre, label)),
    ...arrows.flatMap(({ bends }) => bends.map((bend) => boxAround(bend, { width: 0, height: 0 }))),
  ])
  return { states: [...states.values()], arrows, box, caveat: caveatOf(figure.scene, explored) }
}

function bendsOf(source: DiagramState, target: DiagramState, { via }: Course): Point[] {
  const { x, y } = source.centre
  if (source === target) {
    const bend = loopBend(source)
    return [-1, 1].map((side) => ({ x: x + bend.x, y: y + side * bend.y }))
  }
  if (via.every(({ aside }) => Math.abs(aside) < 1)) return []
  return via.map((bearing) => pointAt(bearing, source.centre, target.centre))
}

function caveatOf({ nodes }: Scene, { states, complete }: Extent): string[] {
  const dashed = nodes.some(({ undrawn }) => undrawn > 0)
  if (complete && nodes.length >= states && !dashed) return []
  const [drawn, all] = [nodes.length, Math.max(nodes.length, states)].map((count) =>
    count.toLocaleString('en'),
  )
  return [
    `Partial graph: ${drawn} of ${complete ? '' : 'at least '}${all} ${all === '1' ? 'state' : 'states'}.`,
    ...(dashed ? ['Dashed states have transitions that are not drawn.'] : []),
  ]
}

export type Cubic = readonly [first: Point, second: Point, end: Point]

/** The curve that Cytoscape draws along control points, as the cubic pieces that formats know. */
export function cubicsOf(start: Point, bends: readonly Point[], end: Point): Cubic[] {
  const between = (from: Point, to: Point, share: number): Point => ({
    x: from.x + (to.x - from.x) * share,
    y: from.y + (to.y - from.y) * share,
  })
  const controls = bends.length > 0 ? bends : [between(start, end, 1 / 2)]
  const joints = [
    start,
    ...controls.slice(1).map((next, index) => between(controls[index]!, next, 1 / 2)),
    end,
  ]
  return controls.map((control, index) => [
    between(joints[index]!, control, 2 / 3),
    between(joints[index + 1]!, control, 2 / 3),
    joints[index + 1]!,
  ])
}
