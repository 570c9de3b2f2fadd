// Stress minimisation by stochastic gradient descent: Zheng, Pawar and Goodman, "Graph Drawing by
// Stochastic Gradient Descent" (2018). Each round moves every pair of nodes, in random order, towards
// their distance in the graph. Quadratic in time and memory, which suits the thousand nodes we draw.
import type { Symmetry } from '../search/symmetry'
import { breadthFirst, mean, neighboursOf, type Point, type Sketch } from '../sketch'

const ROUNDS = 16

/** Between all nodes, in steps either way. 0 where there is no way. */
export function distancesOf(sketch: Sketch): Uint16Array[] {
  const neighbours = neighboursOf(sketch)
  return neighbours.map((_, start) => {
    const depths = neighbours.map(() => -1)
    breadthFirst(neighbours, [start], depths)
    return new Uint16Array(depths.map((depth) => Math.max(0, depth)))
  })
}

/** Coordinates around the origin, a step apart. The third is 0 unless `solid`. */
function descend(
  distances: readonly Uint16Array[],
  random: () => number,
  solid: boolean,
  symmetry?: Symmetry,
): Float64Array[] {
  const count = distances.length
  const [xs, ys] = [Float64Array.from(distances, random), Float64Array.from(distances, random)]
  const zs = Float64Array.from(distances, () => (solid ? random() : 0))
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
  // Read in the order of the pairs, the distances come from the cache.
  const lengths = pairs.map((pair) => distances[pair >>> 16]![pair & 0xffff]! || diameter)
  for (let round = 0; round < ROUNDS; round++) {
    const rate = diameter ** 2 * (0.05 / diameter ** 2) ** (round / (ROUNDS - 1))
    // One shuffle, entered at a new place each round, does as well as shuffling again.
    let index = Math.floor(random() * pairs.length)
    for (let left = pairs.length; left > 0; left--) {
      if (++index === pairs.length) index = 0
      const one = pairs[index]! >>> 16
      const other = pairs[index]! & 0xffff
      const wanted = lengths[index]!
      const dx = xs[one]! - xs[other]! || 1e-4
      const dy = ys[one]! - ys[other]!
      const dz = zs[one]! - zs[other]!
      const length = Math.sqrt(dx * dx + dy * dy + dz * dz)
      const pull = (Math.min(1, rate / (wanted * wanted)) * (length - wanted)) / (2 * length)
      xs[one]! -= pull * dx
      ys[one]! -= pull * dy
      zs[one]! -= pull * dz
      xs[other]! += pull * dx
      ys[other]! += pull * dy
      zs[other]! += pull * dz
    }
    balance(xs, symmetry?.nodes, symmetry?.x)
    balance(ys, symmetry?.nodes, symmetry?.y)
    balance(zs, symmetry?.nodes)
  }
  return [xs, ys, zs]
}

/** Without a symmetry, the longest extent lies level. */
export function stress(
  distances: readonly Uint16Array[],
  random: () => number,
  symmetry?: Symmetry,
): Point[] {
  const [xs, ys] = descend(distances, random, false, symmetry)
  const points = [...xs!].map((x, node) => ({ x, y: ys![node]! }))
  if (symmetry) return points
  const moment = (of: (point: Point) => number): number => mean(points.map(of))
  const angle =
    Math.atan2(
      2 * moment(({ x, y }) => x * y),
      moment(({ x, y }) => x * x - y * y),
    ) / 2
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }))
}

/**
 * In space, a planar graph tends to wrap a sphere. This opens the sphere at its widest hole and lays
 * it flat by Lambert's equal-area projection, which nests the cycles that plain stress would cross.
 */
export function planar(
  distances: readonly Uint16Array[],
  random: () => number,
  symmetry?: Symmetry,
): Point[] {
  const [xs, ys, zs] = descend(distances, random, true, symmetry)
  const units = [...xs!].map((x, node) => {
    const radius = Math.hypot(x, ys![node]!, zs![node]!) || 1
    return [x / radius, ys![node]! / radius, zs![node]! / radius] as const
  })
  // A turn must keep the symmetry's axis.
  const angle = (sign = 1): number => (sign < 0 ? 0 : 2 * Math.PI * random())
  const views = Array.from({ length: 6 }, () => {
    const [a, b] = [angle(symmetry?.x), angle(symmetry?.y)]
    const back = random() < 0.5 ? -1 : 1
    return units.map(([x, y, z]) => {
      const depth = z * Math.cos(a) - x * Math.sin(a)
      return {
        x: x * Math.cos(a) + z * Math.sin(a),
        y: y * Math.cos(b) + depth * Math.sin(b),
        z: back * (depth * Math.cos(b) - y * Math.sin(b)),
      }
    })
  })
  const nearest = (view: readonly { z: number }[]): number => Math.max(...view.map(({ z }) => z))
  const view = views.reduce((best, next) => (nearest(next) < nearest(best) ? next : best))
  const size = Math.sqrt(distances.length) / 2
  return view.map(({ x, y, z }) => ({
    x: (size * x) / Math.sqrt(1.001 - z),
    y: (size * y) / Math.sqrt(1.001 - z),
  }))
}

/** Centres the values, and makes each image's the node's own times `sign`. */
function balance(values: Float64Array, images: readonly number[] = [], sign = 1): void {
  const centre = mean([...values])
  values.forEach((value, node) => (values[node] = value - centre))
  images.forEach((image, node) => {
    if (image < node) return
    values[node] = (values[node]! + sign * values[image]!) / 2
    values[image] = sign * values[node]!
  })
}
