import {
  arrowMarks,
  blockMarks,
  boxAround,
  boxPath,
  FONT_SIZE,
  hull,
  labelMarks,
  overlap,
  sampled,
  stateMarks,
} from '../../layout'
import type { Arrow, Box, Diagram, DiagramState, Mark, Palette, Point, Size } from '../../layout'
import type { StateKey } from '../../session'
import { fontOf, setPlainly, widthOf } from '../common/lettering'
import type { Shot } from './shots'

/** A caption where it is on screen. */
export interface PlacedLabel extends Box {
  readonly edge: string
  readonly name: string
  readonly fontSize: number
}

interface Exposure {
  readonly diagram: Diagram
  readonly palette: Palette
  readonly shot: Shot
  readonly screen: Size
  /** The zoom at which the labels of the current choices are shown at least. */
  readonly readable: number
  /** The arrows of the step just taken, and how far along them it has got, from 0 to 1. */
  readonly passing?: { readonly edges: readonly string[]; readonly share: number }
  /** False for a state that has not streamed in yet. */
  isDrawn(key: StateKey): boolean
}

/** Below this zoom, text is a smudge. */
const MIN_ZOOM = 0.3
const MAX_SPARED = 12
/** The size on screen of the ring that marks a state from afar. */
const RING = 14

const paths = new WeakMap<Mark, Path2D>()
const known = new WeakMap<object, Mark[]>()

function marksOf<Owner extends object>(owner: Owner, make: (owner: Owner) => Mark[]): Mark[] {
  if (!known.has(owner)) known.set(owner, make(owner))
  return known.get(owner)!
}

const ORIGIN = { x: 0, y: 0 }

const disc = (size: number): string =>
  boxPath(boxAround(ORIGIN, { width: size, height: size }), size)

/** In pixels of the screen, so that a colour and a ring can still be found among specks. */
function marksFromAfar({ tint, fill, current, target }: DiagramState): Mark[] {
  const marks: Mark[] = tint ? [{ path: disc(7), fill, stroke: 'wire', strokeWidth: 0.6 }] : []
  if (current || target)
    marks.push({ path: disc(RING), stroke: current ? 'accent' : 'warn', strokeWidth: 2.5 })
  return marks
}

function draw(
  context: CanvasRenderingContext2D,
  marks: readonly Mark[],
  palette: Palette,
  withText: boolean,
): void {
  for (const mark of marks) {
    if (mark.fill) context.fillStyle = palette[mark.fill]!
    if ('text' in mark) {
      if (!withText) continue
      if (context.font !== fontOf(mark.size)) context.font = fontOf(mark.size)
      context.fillText(mark.text, mark.at.x, mark.at.y)
      continue
    }
    if (!paths.has(mark)) paths.set(mark, new Path2D(mark.path))
    if (mark.fill) context.fill(paths.get(mark)!)
    if (!mark.stroke) continue
    context.strokeStyle = palette[mark.stroke]!
    context.lineWidth = mark.strokeWidth ?? 1
    context.setLineDash(mark.dashes?.split(' ').map(Number) ?? [])
    context.stroke(paths.get(mark)!)
  }
}

/**
 * Draws the display list above Cytoscape's lines and shapes. Its own labels cannot carry an overbar
 * or several colours, or take clicks line by line.
 */
export function paint(context: CanvasRenderingContext2D, exposure: Exposure): PlacedLabel[] {
  const { diagram, palette, screen, readable } = exposure
  const { zoom, pan } = exposure.shot
  const density = context.canvas.width / screen.width
  const onScreen = ({ x, y }: Point): Point => ({ x: x * zoom + pan.x, y: y * zoom + pan.y })
  const visible = {
    x1: -40 * zoom,
    y1: -40 * zoom,
    x2: screen.width + 40 * zoom,
    y2: screen.height + 40 * zoom,
  }
  /** Draws marks so that `point` comes to lie `at` a place of the screen. */
  const drawAt = (marks: readonly Mark[], at: Point, scale: number, point = ORIGIN): void => {
    context.setTransform(
      scale * density,
      0,
      0,
      scale * density,
      (at.x - point.x * scale) * density,
      (at.y - point.y * scale) * density,
    )
    draw(context, marks, palette, scale >= MIN_ZOOM)
  }
  const drawInPlace = (marks: readonly Mark[]): void => drawAt(marks, pan, zoom)
  const isShown = ({ node }: DiagramState): boolean => exposure.isDrawn(node.key)
  context.resetTransform()
  context.clearRect(0, 0, context.canvas.width, context.canvas.height)
  setPlainly(context)

  const arrows = diagram.arrows.filter(({ source, target }) => isShown(source) && isShown(target))
  for (const arrow of arrows)
    if (
      (arrow.kind === 'start' || (arrow.kind === 'stub' && zoom >= MIN_ZOOM)) &&
      overlap(boxAround(onScreen(arrow.start), arrow.label, zoom), visible)
    )
      drawInPlace(marksOf(arrow, arrowMarks))
  for (const arrow of arrows) if (arrow.blocked) drawInPlace(blockMarks(arrow))
  for (const state of diagram.states)
    if (isShown(state) && overlap(boxAround(onScreen(state.centre), state, zoom), visible)) {
      if (zoom < MIN_ZOOM) drawAt(marksFromAfar(state), onScreen(state.centre), 1)
      else drawInPlace(marksOf(state, () => stateMarks(state, widthOf)))
    }

  // A choice is shown even where it has no room or would be too small. It then covers what is there.
  const floats = ({ enabled, pointed, labelled, callout }: Arrow): boolean =>
    (enabled || pointed) &&
    (!labelled || zoom < 0.7 * readable || (enabled && callout !== undefined))
  const covered: Box[] = []
  // But not the state that it leaves, nor those of a game's moves.
  const spared = diagram.states
    .filter(({ current, target }) => current || target)
    .slice(0, MAX_SPARED)
    .map(({ centre, width, height }) =>
      boxAround(onScreen(centre), {
        width: Math.max(width * zoom, RING + 8),
        height: Math.max(height * zoom, RING + 8),
      }),
    )
  const floating = arrows
    .filter(floats)
    .sort((one, other) => Number(other.enabled) - Number(one.enabled))
    .map((own) => {
      const arrow = own.enabled && own.callout ? { ...own, label: own.callout } : own
      const scale = Math.max(zoom, readable)
      const wanted = heldInside(
        onScreen(arrow.label.centre),
        (arrow.label.width / 2 + 4) * scale,
        screen,
      )
      const at = beside(wanted, arrow.label, scale, [...covered, ...spared], screen)
      covered.push(
        boxAround(at, { width: arrow.label.width + 6, height: arrow.label.height + 4 }, scale),
      )
      return { arrow, at, scale }
    })
  const resting = (zoom < MIN_ZOOM ? [] : arrows)
    .filter((arrow) => arrow.labelled && !floats(arrow))
    .map((arrow) => ({ arrow, at: onScreen(arrow.label.centre), scale: zoom }))
    .filter(({ arrow, at }) => {
      const box = boxAround(at, arrow.label, zoom)
      return overlap(box, visible) && !covered.some((other) => overlap(box, other))
    })
  const placed = [...resting, ...floating].flatMap(({ arrow, at, scale }) => {
    const marks = marksOf(arrow.label, () => labelMarks(arrow, widthOf))
    drawAt(marks, at, scale, arrow.label.centre)
    return placedLabels(arrow, at, scale)
  })
  for (const { start, bends, end } of arrows.filter(({ id }) =>
    exposure.passing?.edges.includes(id),
  )) {
    const points = sampled(start, bends, end, 2)
    const point = points[Math.round(exposure.passing!.share * (points.length - 1))]!
    drawAt([{ path: disc(12), fill: 'accent' }], onScreen(point), zoom)
  }
  return placed
}

function placedLabels({ id, label }: Arrow, at: Point, scale: number): PlacedLabel[] {
  const placed: PlacedLabel[] = []
  for (const cell of label.cells) {
    if (cell.name === undefined) continue
    const box = boxAround({ x: at.x + cell.x * scale, y: at.y + cell.y * scale }, cell, scale)
    // What tells a step from its namesakes belongs to the label above it.
    const above = cell.role === 'aside' ? placed.pop() : undefined
    placed.push({
      ...(above ? hull([above, box]) : box),
      edge: id,
      name: cell.name,
      fontSize: FONT_SIZE * scale,
    })
  }
  return placed
}

/** A label whose middle is on screen is not cut off at the side. */
function heldInside({ x, y }: Point, reach: number, { width }: Size): Point {
  const isSeen = x >= 0 && x <= width
  return { x: isSeen ? Math.max(reach, Math.min(x, width - reach)) : x, y }
}

/** The nearest free spot above or below. A label on screen stays there, while there is room. */
function beside(
  wanted: Point,
  size: Size,
  scale: number,
  taken: readonly Box[],
  { height }: Size,
): Point {
  const isSeen = wanted.y >= 0 && wanted.y <= height
  for (let step = 0; ; step++) {
    const distance = Math.ceil(step / 2) * 8
    const spot = { x: wanted.x, y: wanted.y + distance * (step % 2 === 0 ? 1 : -1) }
    const own = boxAround(spot, size, scale)
    const cut = isSeen && distance < height && (own.y1 < 0 || own.y2 > height)
    if (!cut && !taken.some((box) => overlap(box, own))) return spot
  }
}
