import type { Drawing, Sketch } from './drawing'
import { layers, type Dot } from './layers'
import { stress } from './stress'

export { boxAround, hull, Occupancy, overlap, type Box } from './boxes'
export {
  coursesOf,
  figureOf,
  labelSpots,
  loopBend,
  pointAt,
  settled,
  sketchOf,
  undrawnBadge,
} from './figure'
export type { Arrangement, Course, EdgeFigure, Figure, NodeFigure } from './figure'
export { BAR_HEIGHT, BASELINE, FONT_SIZE, LINE_HEIGHT, wrapped, type Ruler } from './lettering'
export { loadDot } from './graphviz'
export { stress } from './stress'
export type { Drawing, Point, Route, Size, Sketch } from './drawing'
export type { Dot } from './layers'

/** Layers read best while they are quick to find. Beyond that, stress shows the graph's shape. */
export async function layOut(sketch: Sketch, loadDot: () => Promise<Dot>): Promise<Drawing> {
  const [maxNodes, maxEdges] = sketch.spine ? [160, 220] : [40, 140]
  const layered = sketch.nodes.length <= maxNodes && sketch.edges.length <= maxEdges
  return layered ? layers(sketch, await loadDot()) : stress(sketch)
}
