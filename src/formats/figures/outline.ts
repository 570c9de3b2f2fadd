import type { Point, Size } from '../../layout'
import type { SceneNode } from '../../lts'

/** A state's border around its centre: a box with rounded corners, or a convex polygon. */
export type Outline = Size & ({ readonly radius: number } | { readonly corners: readonly Point[] })

const CUT = Math.tan(Math.PI / 8)
const OCTAGON = [
  [CUT, -1],
  [1, -CUT],
  [1, CUT],
  [CUT, 1],
  [-CUT, 1],
  [-1, CUT],
  [-1, -CUT],
  [-CUT, -1],
]
const DIAMOND = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
]

export function outlineOf(mark: SceneNode['mark'], { width, height }: Size): Outline {
  const polygon = mark === 'stuck' ? OCTAGON : mark === 'fault' ? DIAMOND : undefined
  if (!polygon) return { width, height, radius: mark === 'divergent' ? 8 : 19 }
  const corners = polygon.map(([x, y]) => ({ x: (x! * width) / 2, y: (y! * height) / 2 }))
  return { width, height, corners }
}

function contains(outline: Outline, x: number, y: number): boolean {
  if ('radius' in outline) {
    const { width, height, radius } = outline
    const beyond = (offset: number, side: number): number =>
      Math.max(0, Math.abs(offset) - side / 2 + radius)
    return Math.hypot(beyond(x, width), beyond(y, height)) <= radius
  }
  return outline.corners.every((from, index, corners) => {
    const to = corners[(index + 1) % corners.length]!
    return (to.x - from.x) * (y - from.y) >= (to.y - from.y) * (x - from.x)
  })
}

/** The point `distance` from `from` on the way to `to`. */
export function towards(from: Point, to: Point, distance: number): Point {
  const angle = Math.atan2(to.y - from.y, to.x - from.x)
  return { x: from.x + distance * Math.cos(angle), y: from.y + distance * Math.sin(angle) }
}

/** Where a line from the centre to `aim` crosses the border, or a `gap` beyond it. */
export function exitOf(outline: Outline, centre: Point, aim: Point, gap = 0): Point {
  let [inside, outside] = [0, outline.width + outline.height]
  while (outside - inside > 0.05) {
    const middle = (inside + outside) / 2
    const { x, y } = towards(centre, aim, middle)
    if (contains(outline, x - centre.x, y - centre.y)) inside = middle
    else outside = middle
  }
  return towards(centre, aim, outside + gap)
}
