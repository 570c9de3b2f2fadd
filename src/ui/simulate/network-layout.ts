import { boxAround, overlap, type Box, type Point, type Size } from '../../layout'
import type { ComponentView, LinkView } from '../../lts'

/** All channels from one party to another, or between a component and the environment. */
export interface Bundle {
  /** Passes from a bundle that vanishes to one that appears, so that the link is seen to move. */
  readonly key: number
  readonly from?: number
  readonly to?: number
  readonly links: readonly LinkView[]
}

/** What stays the same from one step to the next. */
export interface Seating {
  /** Component ids around the circle. */
  readonly order: readonly number[]
  readonly bundles: readonly Bundle[]
  readonly keys: number
}

export interface Wire extends Bundle {
  readonly start: Point
  readonly bend: Point
  readonly end: Point
  readonly label: Point
}

export const NO_SEATING: Seating = { order: [], bundles: [], keys: 0 }
export const NODE_HEIGHT = 28
export const ROW_HEIGHT = 19

/** Those seated keep their order. Newcomers sit beside someone they talk to, so that a ring is a ring. */
export function seated(
  last: Seating,
  components: readonly ComponentView[],
  links: readonly LinkView[],
): Seating {
  const ids = components.map(({ id }) => id)
  const order = last.order.filter((id) => ids.includes(id))
  const partners = (id: number): number[] =>
    [
      ...links.filter(({ from }) => from === id).map(({ to }) => to),
      ...links.filter(({ to }) => to === id).map(({ from }) => from),
    ].filter((other) => other !== undefined)
  const seat = (id: number, at: number): void => {
    if (order.includes(id)) return
    order.splice(at, 0, id)
    for (const partner of partners(id))
      seat(partner, last.order.length > 0 ? order.indexOf(id) + 1 : order.length)
  }
  for (const id of ids)
    seat(id, order.findLastIndex((other) => partners(id).includes(other)) + 1 || order.length)

  const groups = new Map<string, LinkView[]>()
  for (const link of links)
    groups.set(`${link.from} ${link.to}`, [...(groups.get(`${link.from} ${link.to}`) ?? []), link])
  const vanished = last.bundles.filter(({ from, to }) => !groups.has(`${from} ${to}`))
  let { keys } = last
  const bundles = [...groups.values()].map((group): Bundle => {
    const { from, to } = group[0]!
    const kept = last.bundles.find((bundle) => bundle.from === from && bundle.to === to)
    const moved = kept
      ? -1
      : vanished.findIndex(
          (bundle) =>
            (from !== undefined && bundle.from === from) || (to !== undefined && bundle.to === to),
        )
    return {
      key: kept?.key ?? (moved >= 0 ? vanished.splice(moved, 1)[0]!.key : keys++),
      from,
      to,
      links: group,
    }
  })
  return { order, bundles: bundles.sort((one, other) => one.key - other.key), keys }
}

export interface Measures {
  node(id: number): Size
  label(bundle: Bundle): Size
}

/** Components on an ellipse, links between them inside it, and those to the environment outside. */
export function arranged(
  { order, bundles }: Seating,
  room: Size,
  measure: Measures,
): { size: Size; centres: Map<number, Point>; wires: Wire[] } {
  const outer = bundles.filter(({ from, to }) => from === undefined || to === undefined)
  const widest = Math.max(40, ...order.map((id) => measure.node(id).width))
  const margin = {
    x: widest / 2 + 14,
    y:
      NODE_HEIGHT / 2 +
      (outer.length > 0
        ? 26 + Math.max(...outer.map((bundle) => measure.label(bundle).height))
        : 14),
  }
  const crowd = Math.max(order.length, bundles.length - outer.length)
  const radius = {
    x: Math.max(
      Math.min(room.width / 2 - margin.x, 330),
      (order.length * (widest + 10)) / 5,
      crowd * 17,
    ),
    y: order.length <= 2 ? 0 : Math.max(Math.min(room.height / 2 - margin.y, 260), 44, crowd * 11),
  }
  const angles = order.map(
    (_, index) =>
      (order.length === 2 ? Math.PI : -Math.PI / 2 - Math.PI / order.length) +
      (2 * Math.PI * index) / order.length,
  )
  const stretch = (along: (angle: number) => number): ((angle: number) => number) => {
    const [least, most] = [Math.min(...angles.map(along)), Math.max(...angles.map(along))]
    return (angle) => (most - least < 0.01 ? 0 : (2 * (along(angle) - least)) / (most - least) - 1)
  }
  const [across, down] = [stretch(Math.cos), stretch(Math.sin)]
  const size = {
    width: Math.max(room.width, 2 * (radius.x + margin.x)),
    height: Math.max(room.height, 2 * (radius.y + margin.y)),
  }
  const centres = new Map(
    order.map((id, index) => [
      id,
      {
        x: size.width / 2 + radius.x * across(angles[index]!),
        y: size.height / 2 + radius.y * down(angles[index]!),
      },
    ]),
  )

  const taken: Box[] = order.map((id) => boxAround(centres.get(id)!, measure.node(id)))
  const rim = (id: number, towards: Point): Point => {
    const [centre, { width, height }] = [centres.get(id)!, measure.node(id)]
    const [dx, dy] = [towards.x - centre.x, towards.y - centre.y]
    const share = Math.min((width / 2 + 3) / Math.abs(dx), (height / 2 + 3) / Math.abs(dy))
    return { x: centre.x + dx * share, y: centre.y + dy * share }
  }

  function outside(bundle: Bundle): Wire {
    const id = (bundle.from ?? bundle.to)!
    const [centre, label] = [centres.get(id)!, measure.label(bundle)]
    const paired = outer.filter(({ from, to }) => (from ?? to) === id).length > 1
    const side = centre.y > size.height / 2 + 1 ? 1 : -1
    const x = centre.x + (paired ? (label.width / 2 + 3) * (bundle.from === undefined ? -1 : 1) : 0)
    const loose = {
      x: Math.max(label.width / 2, Math.min(size.width - label.width / 2, x)),
      y: centre.y + side * (NODE_HEIGHT / 2 + 22),
    }
    const [start, end] =
      bundle.from === undefined ? [loose, rim(id, loose)] : [rim(id, loose), loose]
    return {
      ...bundle,
      start,
      end,
      bend: midway(start, end),
      label: { x: loose.x, y: loose.y + (side * label.height) / 2 },
    }
  }

  function inside(bundle: Bundle): Wire {
    const [from, to, label] = [
      centres.get(bundle.from!)!,
      centres.get(bundle.to!)!,
      measure.label(bundle),
    ]
    const length = Math.hypot(to.x - from.x, to.y - from.y)
    const normal = { x: (to.y - from.y) / length, y: (from.x - to.x) / length }
    const twoWay = bundles.some((other) => other.from === bundle.to && other.to === bundle.from)
    const bow = twoWay
      ? Math.min(70, Math.abs(normal.x) * label.width + Math.abs(normal.y) * label.height + 8)
      : 0
    const bend = { x: midway(from, to).x + normal.x * bow, y: midway(from, to).y + normal.y * bow }
    const [start, end] = [rim(bundle.from!, bend), rim(bundle.to!, bend)]
    const spots = [0.5, 0.36, 0.64, 0.26, 0.74, 0.18, 0.82].map((t) => ({
      x: (1 - t) ** 2 * start.x + 2 * t * (1 - t) * bend.x + t * t * end.x,
      y: (1 - t) ** 2 * start.y + 2 * t * (1 - t) * bend.y + t * t * end.y,
    }))
    const nudged = [0, 10, -10, 20, -20, 34, -34].flatMap((by) =>
      spots.map(({ x, y }) => ({ x: x + normal.x * by, y: y + normal.y * by })),
    )
    const spot =
      nudged.find((candidate) => !taken.some((box) => overlap(box, boxAround(candidate, label)))) ??
      spots[0]!
    taken.push(boxAround(spot, label))
    return { ...bundle, start, bend, end, label: spot }
  }

  return {
    size,
    centres,
    wires: bundles
      .filter(({ from, to }) => from !== to)
      .map((bundle) => (outer.includes(bundle) ? outside(bundle) : inside(bundle))),
  }
}

function midway(one: Point, other: Point): Point {
  return { x: (one.x + other.x) / 2, y: (one.y + other.y) / 2 }
}
