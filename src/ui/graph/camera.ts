import { hull, type Box, type Point, type Size } from '../../layout'

/** A point of the drawing appears at `point * zoom + pan`. */
export interface Shot {
  readonly zoom: number
  readonly pan: Point
}

export interface Focus {
  readonly centre: Point
  /** The current state with the labels that leave it. */
  readonly choices: Box
  /** The states that they lead to. */
  readonly targets: readonly Box[]
}

const MARGIN = 18
/** Labels are 11 pixels high at this zoom. */
export const READABLE_ZOOM = 0.8
/** Below this, they can no longer be made out. */
export const LEGIBLE_ZOOM = 0.6

const zoomToHold = (box: Box, { width, height }: Size): number =>
  Math.min((width - 2 * MARGIN) / (box.x2 - box.x1), (height - 2 * MARGIN) / (box.y2 - box.y1))

export function scaled({ zoom, pan }: Shot, factor: number): Shot {
  return { zoom: zoom * factor, pan: { x: pan.x * factor, y: pan.y * factor } }
}

/** A projector's picture is larger, and its viewers are further away. */
export function naturalZoom({ width, height }: Size): number {
  return Math.max(1, Math.min(1.5, width / 560, height / 620))
}

export function fitting(boxes: readonly Box[], screen: Size): Shot {
  const box = hull(boxes)
  const zoom = Math.max(0.02, Math.min(zoomToHold(box, screen), naturalZoom(screen) * 1.15))
  return {
    zoom,
    pan: {
      x: screen.width / 2 - (zoom * (box.x1 + box.x2)) / 2,
      y: screen.height / 2 - (zoom * (box.y1 + box.y2)) / 2,
    },
  }
}

/** The least change of pan that brings a box into view, or with `cover` spreads it over the screen. */
function holding(box: Box, { zoom, pan }: Shot, screen: Size, cover = false): Shot {
  const clamp = (value: number, from: number, to: number, room: number): number => {
    const ends = [MARGIN - from * zoom, room - MARGIN - to * zoom]
    const [least, most] = (cover ? ends.reverse() : ends) as [number, number]
    return least > most ? (least + most) / 2 : Math.min(most, Math.max(least, value))
  }
  return {
    zoom,
    pan: {
      x: clamp(pan.x, box.x1, box.x2, screen.width),
      y: clamp(pan.y, box.y1, box.y2, screen.height),
    },
  }
}

/** Keeps the current state at one spot, with its choices in view, and its targets if they fit. */
export function following(
  { centre, choices, targets }: Focus,
  all: readonly Box[],
  screen: Size,
  wanted: number,
): Shot {
  const near = targets.reduce(
    (box, target) =>
      zoomToHold(hull([box, target]), screen) >= Math.min(wanted, 0.92) ? hull([box, target]) : box,
    choices,
  )
  const zoom = Math.max(0.3, Math.min(wanted, zoomToHold(near, screen)))
  const y = Math.min(screen.height * 0.56, (centre.y - hull(all).y1) * zoom + MARGIN)
  const centred = { zoom, pan: { x: screen.width / 2 - centre.x * zoom, y: y - centre.y * zoom } }
  // Sideways, there may be room for the branches that were passed by.
  const { pan } = holding(near, centred, screen)
  const beside = hull([
    near,
    ...all.filter(({ y1, y2 }) => y2 * zoom + pan.y > 0 && y1 * zoom + pan.y < screen.height),
  ])
  const wide = (beside.x2 - beside.x1) * zoom > screen.width
  return holding(
    near,
    wide ? centred : holding({ ...near, x1: beside.x1, x2: beside.x2 }, centred, screen),
    screen,
  )
}

/** Moves only if the choices are off screen or too small to read. */
export function revealing(
  focus: Focus,
  all: readonly Box[],
  shot: Shot,
  screen: Size,
  leastZoom = READABLE_ZOOM * 0.8,
): Shot {
  const { choices, centre } = focus
  if (shot.zoom >= leastZoom && zoomToHold(choices, screen) >= shot.zoom) {
    const near = hull([choices, ...focus.targets])
    return holding(zoomToHold(near, screen) >= shot.zoom ? near : choices, shot, screen)
  }
  const zoom = Math.min(Math.max(shot.zoom, READABLE_ZOOM + 0.1), zoomToHold(choices, screen))
  const pan = { x: screen.width / 2 - centre.x * zoom, y: screen.height / 2 - centre.y * zoom }
  return holding(choices, holding(hull(all), { zoom, pan }, screen, true), screen)
}
