// Stress minimisation by stochastic gradient descent: Zheng, Pawar and Goodman, "Graph Drawing by
// Stochastic Gradient Descent" (2018). Each round moves every pair of nodes, in random order, towards
// their distance in the graph. Quadratic in time and memory, which suits the thousand nodes we draw.
import { seededRandom } from '../lts'
import { loopRoute, type Drawing, type Point, type Route, type Sketch } from './drawing'

const ROUNDS = 18
const GAP = 14

export function stress(sketch: Sketch): Drawing {
  const { nodes, edges } = sketch
  const random = seededRandom(1)
  const mean = (values: number[]): number =>
    values.reduce((sum, value) => sum + value, 0) / (values.length || 1)
  const unit =
    50 + mean(nodes.map(({ width }) => width)) + mean(edges.map(({ label }) => label.width))
  const xs = Float64Array.from(nodes, ({ at }) => (at ? at.x / unit : random()))
  const ys = Float64Array.from(nodes, ({ at }) => (at ? at.y / unit : random()))
  descend(xs, ys, distancesOf(sketch), random)
  align(
    xs,
    ys,
    nodes.map(({ at }) => at),
  )
  const centres = separated(
    nodes.map((node, index) => ({ ...node, x: xs[index]! * unit, y: ys[index]! * unit })),
  )
  return { nodes: centres, edges: routes(sketch, centres), roomy: false }
}

function distancesOf({ nodes, edges }: Sketch): Uint16Array[] {
  const neighbours = nodes.map((): number[] => [])
  for (const { source, target } of edges) {
    neighbours[source]!.push(target)
    neighbours[target]!.push(source)
  }
  return nodes.map((_, start) => {
    const distances = new Uint16Array(nodes.length)
    const queue = [start]
    for (const node of queue) {
      for (const next of neighbours[node]!) {
        if (next === start || distances[next] !== 0) continue
        distances[next] = distances[node]! + 1
        queue.push(next)
      }
    }
    return distances
  })
}

function descend(
  xs: Float64Array,
  ys: Float64Array,
  distances: Uint16Array[],
  random: () => number,
): void {
  const count = xs.length
  const pairs = new Uint32Array((count * (count - 1)) / 2)
  let [filled, diameter] = [0, 1]
  for (let one = 0; one < count; one++) {
    for (let other = 0; other < one; other++) {
      const place = Math.floor(random() * (filled + 1))
      pairs[filled++] = pairs[place]!
      pairs[place] = (one << 16) | other
      diameter = Math.max(diameter, distances[one]![other]!)
    }
  }
  for (let round = 0; round < ROUNDS; round++) {
    const rate = diameter ** 2 * (0.05 / diameter ** 2) ** (round / (ROUNDS - 1))
    // One shuffle, entered at a new place each round, does as well as shuffling again.
    const offset = Math.floor(random() * pairs.length)
    for (let index = 0; index < pairs.length; index++) {
      const pair = pairs[(index + offset) % pairs.length]!
      const one = pair >>> 16
      const other = pair & 0xffff
      const wanted = distances[one]![other]! || diameter
      const dx = xs[one]! - xs[other]! || 1e-4
      const dy = ys[one]! - ys[other]!
      const length = Math.sqrt(dx * dx + dy * dy)
      const pull = (Math.min(1, rate / (wanted * wanted)) * (length - wanted)) / (2 * length)
      xs[one]! -= pull * dx
      ys[one]! -= pull * dy
      xs[other]! += pull * dx
      ys[other]! += pull * dy
    }
  }
}

/** Turns the drawing to face as it did before (Procrustes), or else with its start at the top. */
function align(xs: Float64Array, ys: Float64Array, before: readonly (Point | undefined)[]): void {
  const known = before.flatMap((at, index) => (at ? [{ at, index }] : []))
  const anchors = known.length > 2 ? known.map(({ index }) => index) : [...xs.keys()]
  for (const axis of [xs, ys]) {
    const centre = anchors.reduce((sum, index) => sum + axis[index]!, 0) / anchors.length
    axis.forEach((value, index) => (axis[index] = value - centre))
  }
  const goals = known.length > 2 ? known : [{ at: { x: 0, y: -1 }, index: 0 }]
  const fits = [1, -1].map((mirror) => {
    const dot = goals.reduce(
      (sum, { at, index }) => sum + mirror * xs[index]! * at.x + ys[index]! * at.y,
      0,
    )
    const cross = goals.reduce(
      (sum, { at, index }) => sum + mirror * xs[index]! * at.y - ys[index]! * at.x,
      0,
    )
    return { mirror, angle: Math.atan2(cross, dot), score: Math.hypot(dot, cross) }
  })
  const { mirror, angle } = fits[fits[1]!.score > fits[0]!.score ? 1 : 0]!
  xs.forEach((x, index) => {
    xs[index] = mirror * x * Math.cos(angle) - ys[index]! * Math.sin(angle)
    ys[index] = mirror * x * Math.sin(angle) + ys[index]! * Math.cos(angle)
  })
}

/** Stress puts states with equal neighbours on one spot. Each box takes the nearest free one. */
function separated(boxes: readonly (Point & { width: number; height: number })[]): Point[] {
  const placed: (typeof boxes)[number][] = []
  for (const wanted of boxes) {
    let box = wanted
    const collides = (other: typeof box): boolean =>
      Math.abs(box.x - other.x) < (box.width + other.width) / 2 + GAP &&
      Math.abs(box.y - other.y) < (box.height + other.height) / 2 + GAP
    for (let tries = 1; placed.some(collides); tries++) {
      // A sunflower spiral covers the plane evenly.
      const [radius, angle] = [(wanted.height / 3) * Math.sqrt(tries), tries * 2.39996]
      box = {
        ...wanted,
        x: wanted.x + radius * Math.cos(angle),
        y: wanted.y + radius * Math.sin(angle),
      }
    }
    placed.push(box)
  }
  return placed.map(({ x, y }) => ({ x, y }))
}

/** Straight lines, but bowed where two states are joined more than once. */
function routes({ nodes, edges }: Sketch, centres: readonly Point[]): Route[] {
  const counts = new Map<string, number>()
  for (const { source, target } of edges)
    counts.set(`${source} ${target}`, (counts.get(`${source} ${target}`) ?? 0) + 1)
  const drawn = new Map<string, number>()
  return edges.map(({ source, target, label }) => {
    const [from, to] = [centres[source]!, centres[target]!]
    if (source === target) return loopRoute(from, nodes[source]!, label)
    const earlier = drawn.get(`${source} ${target}`) ?? 0
    drawn.set(`${source} ${target}`, earlier + 1)
    const bow =
      (26 * (earlier + Number(counts.has(`${target} ${source}`)) / 2)) /
      Math.hypot(to.x - from.x, to.y - from.y)
    const aside = (amount: number): Point => ({
      x: (from.x + to.x) / 2 - amount * (to.y - from.y),
      y: (from.y + to.y) / 2 + amount * (to.x - from.x),
    })
    return { via: bow === 0 ? [] : [aside(2 * bow)], label: aside(bow) }
  })
}
