import {
  boxAround,
  FONT_SIZE,
  labelSpots,
  LINE_HEIGHT,
  Occupancy,
  overlap,
  undrawnBadge,
} from '../../layout'
import type { Box, Course, EdgeFigure, Figure, NodeFigure, Point, Size } from '../../layout'
import type { StateKey } from '../../session'
import { drawLine, fontOf, widthOf } from '../common/lettering'
import { READABLE_ZOOM, type Shot } from './camera'
import type { Emphasis, Palette } from './looks'

/** A caption where it is on screen. */
export interface PlacedLabel extends Box {
  readonly edge: string
  readonly name: string
  readonly fontSize: number
}

export interface Frame {
  readonly figure: Figure
  readonly courses: ReadonlyMap<string, Course>
  readonly roomy: boolean
  readonly emphasis: Emphasis
  readonly palette: Palette
  readonly shot: Shot
  readonly screen: Size
  /** Missing for a state that has not streamed in yet. */
  positionOf(key: StateKey): Point | undefined
}

/** Below these zooms, text is a smudge. Crowded drawings give theirs up sooner. */
const [MIN_ZOOM, MIN_CROWDED_ZOOM] = [0.22, 0.5]

/**
 * Draws all text above Cytoscape's lines and shapes. Its own labels cannot carry an overbar, take
 * clicks line by line, or make way for each other.
 */
export function paint(context: CanvasRenderingContext2D, frame: Frame): PlacedLabel[] {
  const { figure, shot, screen, emphasis, roomy } = frame
  const { zoom, pan } = shot
  const onScreen = (point: Point): Point => ({
    x: point.x * zoom + pan.x,
    y: point.y * zoom + pan.y,
  })
  const visible = { x1: 0, y1: 0, x2: screen.width, y2: screen.height }
  const taken = new Occupancy()
  context.clearRect(0, 0, screen.width, screen.height)

  context.font = fontOf(FONT_SIZE * zoom)
  for (const [key, node] of figure.nodes) {
    const position = frame.positionOf(key)
    const box = position && boxAround(onScreen(position), node, zoom)
    if (!box || !overlap(box, visible)) continue
    taken.add(box)
    paintNode(context, frame, node, onScreen(position))
  }

  const isPointed = ({ edge }: EdgeFigure): boolean => emphasis.pointed?.edge === edge.id
  const urgency = (label: EdgeFigure): number =>
    emphasis.enabled?.has(label.edge.id)
      ? 3
      : isPointed(label)
        ? 2
        : emphasis.walked?.has(label.edge.id)
          ? 1
          : 0
  const placed: PlacedLabel[] = []
  for (const label of [...figure.edges.values()].sort(
    (one, other) => urgency(other) - urgency(one),
  )) {
    const { id, source, target } = label.edge
    const [from, to, course] = [
      frame.positionOf(source),
      frame.positionOf(target),
      frame.courses.get(id),
    ]
    const magnified = !roomy && urgency(label) >= 2
    if (!from || !to || !course || (!magnified && zoom < (roomy ? MIN_ZOOM : MIN_CROWDED_ZOOM)))
      continue
    const scale = magnified ? Math.max(zoom, READABLE_ZOOM) : zoom
    const spots = labelSpots(label, course, from, to).map(onScreen)
    if (!overlap(boxAround(spots[0]!, label, scale), visible)) continue
    const centre = roomy
      ? spots[0]
      : (spots.find((spot) => taken.isFree(boxAround(spot, label, scale))) ??
        (magnified ? beside(spots[0]!, label, scale, placed) : undefined))
    if (!centre) continue
    taken.add(boxAround(centre, label, scale))
    placed.push(...paintLabel(context, frame, label, centre, scale))
  }
  return placed
}

/** A choice has to be shown even where there is no room. It may cover states, but no other label. */
function beside(wanted: Point, size: Size, scale: number, placed: readonly Box[]): Point {
  for (let step = 0; ; step++) {
    const spot = { x: wanted.x, y: wanted.y + Math.ceil(step / 2) * 8 * (step % 2 === 0 ? 1 : -1) }
    if (!placed.some((box) => overlap(box, boxAround(spot, size, scale)))) return spot
  }
}

function pill(
  context: CanvasRenderingContext2D,
  { x1, y1, x2, y2 }: Box,
  radius: number,
  fill: string,
  stroke?: string,
): void {
  context.beginPath()
  context.roundRect(x1, y1, x2 - x1, y2 - y1, radius)
  context.fillStyle = fill
  context.fill()
  if (!stroke) return
  context.strokeStyle = stroke
  context.lineWidth = 1
  context.stroke()
}

function paintNode(
  context: CanvasRenderingContext2D,
  { shot, palette, emphasis }: Frame,
  figure: NodeFigure,
  centre: Point,
): void {
  const { node, lines, width, height } = figure
  const { zoom } = shot
  const tint = emphasis.tints?.get(node.key)
  if (node.initial)
    paintStartArrow(
      context,
      { x: centre.x, y: centre.y - (height / 2 + 3) * zoom },
      zoom,
      palette.muted,
    )
  if (zoom < MIN_ZOOM) return
  context.fillStyle = node.mark === 'stuck' && !tint ? '#fff' : palette.ink
  lines.forEach((line, index) =>
    drawLine(
      context,
      line,
      centre.x,
      centre.y + (index - (lines.length - 1) / 2) * LINE_HEIGHT * zoom,
      zoom,
    ),
  )
  const badge = tint?.badge ?? undrawnBadge(node)
  if (!badge || zoom < MIN_CROWDED_ZOOM) return
  const [text, scale] = [[{ text: badge }], zoom * 0.8]
  const corner = { x: centre.x + (width / 2 - 3) * zoom, y: centre.y + (height / 2 - 3) * zoom }
  pill(
    context,
    boxAround(corner, { width: Math.max(19, widthOf(text) + 6), height: 19 }, scale),
    8 * zoom,
    palette.surface,
    palette.wire,
  )
  context.font = fontOf(FONT_SIZE * scale)
  context.fillStyle = palette.ink
  drawLine(context, text, corner.x, corner.y, scale)
  context.font = fontOf(FONT_SIZE * zoom)
}

function paintStartArrow(
  context: CanvasRenderingContext2D,
  tip: Point,
  zoom: number,
  colour: string,
): void {
  context.fillStyle = colour
  context.fillRect(tip.x - 0.8 * zoom, tip.y - 24 * zoom, 1.6 * zoom, 16 * zoom)
  context.beginPath()
  context.moveTo(tip.x, tip.y)
  context.lineTo(tip.x - 5 * zoom, tip.y - 10 * zoom)
  context.lineTo(tip.x + 5 * zoom, tip.y - 10 * zoom)
  context.fill()
}

function paintLabel(
  context: CanvasRenderingContext2D,
  { palette, emphasis, figure }: Frame,
  label: EdgeFigure,
  centre: Point,
  scale: number,
): PlacedLabel[] {
  const { edge, cells } = label
  const { pointed, walked } = emphasis
  const taken = edge.captions.filter(({ name }) => walked?.has(`${edge.id} ${name}`))
  const enabled = emphasis.enabled?.has(edge.id)
  context.font = fontOf(FONT_SIZE * scale)
  pill(
    context,
    boxAround(centre, label, scale),
    7 * scale,
    enabled ? palette.surface : palette.canvas,
    enabled ? palette.accent : undefined,
  )
  return cells.map(({ text, x, y, width }, index) => {
    const middle = { x: centre.x + x * scale, y: centre.y + y * scale }
    const box = boxAround(middle, { width, height: LINE_HEIGHT }, scale)
    const { name } = edge.captions[index]!
    const lit = pointed?.edge === edge.id && (pointed.name ?? name) === name
    if (lit)
      pill(
        context,
        boxAround(middle, { width, height: LINE_HEIGHT + 2 }, scale),
        7 * scale,
        palette.accent,
      )
    const wasTaken = taken.length > 0 ? taken.includes(edge.captions[index]!) : walked?.has(edge.id)
    const plain = wasTaken ? palette.accent : figure.spine ? palette.muted : palette.ink
    context.fillStyle = lit ? palette['on-accent'] : enabled ? palette.ink : plain
    drawLine(context, text, middle.x, middle.y + scale, scale)
    return { ...box, edge: edge.id, name, fontSize: FONT_SIZE * scale }
  })
}
