import { breadthFirst, neighboursOf, targetsOf, type Sketch } from '../sketch'
import { squaresOf, type Square } from '../squares'
import { order, slotOf, space, tie, type Slot } from './rows'

/** A graph's structure as places on a road: how far along each node is, and in which lane. */
export interface Lanes {
  readonly name: 'layers' | 'grid' | 'line'
  /** Whole numbers from 0. */
  readonly along: readonly number[]
  readonly lane: readonly number[]
}

/** By distance from the start, as textbooks draw trees. */
export function layers(sketch: Sketch): Lanes {
  const { nodes } = sketch
  const targets = targetsOf(sketch)
  const along = nodes.map(() => -1)
  const slots = nodes.map(() => slotOf(0.5))
  const rows: Slot[][] = []
  for (const root of nodes.keys()) {
    if (along[root] !== -1) continue
    for (const node of breadthFirst(targets, [root], along))
      (rows[along[node]!] ??= []).push(slots[node]!)
  }
  neighboursOf(sketch).forEach((around, node) => {
    for (const next of around)
      if (along[next] === along[node]! + 1) tie(slots[node]!, slots[next]!, 1)
  })
  order(rows)
  space(rows)
  const least = Math.min(...slots.map(({ position }) => position))
  // Half lanes are fine enough for a parent between two children, and coarse enough to line up.
  return {
    name: 'layers',
    along,
    lane: slots.map(({ position }) => Math.round(2 * (position - least) + 0.01) / 2),
  }
}

/** Each node's place in a depth-first walk, which follows a path from its end or a ring from the start. */
function walkOrder(neighbours: readonly (readonly number[])[]): number[] {
  const isPath = neighbours.every(({ length }) => length <= 2)
  const first = isPath
    ? Math.max(
        0,
        neighbours.findIndex(({ length }) => length < 2),
      )
    : 0
  const places = neighbours.map(() => -1)
  let count = 0
  for (const stack = [...neighbours.keys(), first]; stack.length > 0;) {
    const node = stack.pop()!
    if (places[node] !== -1) continue
    places[node] = count++
    stack.push(...neighbours[node]!.toReversed())
  }
  return places
}

/** All nodes in one lane, if nearly each is joined to the next: a chain or a ring, with some chords. */
export function line(sketch: Sketch): Lanes | undefined {
  const neighbours = neighboursOf(sketch)
  const along = walkOrder(neighbours)
  const joined = neighbours.filter((around, node) =>
    around.some((next) => along[next] === along[node]! + 1),
  )
  return joined.length === along.length - 1
    ? { name: 'line', along, lane: along.map(() => 0) }
    : undefined
}

/** The classes of an equivalence that is given by pairs, numbered in the order of their first member. */
function classesOf(count: number, pairs: Iterable<readonly [number, number]>): number[] {
  const parents = Array.from({ length: count }, (_, index) => index)
  const find = (start: number): number => {
    let one = start
    while (parents[one] !== one) one = parents[one] = parents[parents[one]!]!
    return one
  }
  for (const [one, other] of pairs) parents[find(one)] = find(other)
  const numbers = new Map<number, number>()
  return parents.map(
    (_, one) => numbers.get(find(one)) ?? numbers.set(find(one), numbers.size).size - 1,
  )
}

/** Cycles of four, whatever their labels and directions. */
function quadrilaterals(sketch: Sketch): Square[] {
  const neighbours = neighboursOf(sketch)
  if (neighbours.some(({ length }) => length > 4)) return []
  const edgeOf = new Map(
    sketch.edges.map(({ source, target }, edge) => [String([source, target].sort()), edge]),
  )
  const side = (one: number, other: number): number => edgeOf.get(String([one, other].sort()))!
  return neighbours.flatMap((around, a) =>
    around.flatMap((b) =>
      around.flatMap((d) =>
        neighbours[b]!.filter((c) => b < d && c > a && neighbours[d]!.includes(c)).map(
          (c): Square => [side(a, b), side(b, c), side(c, d), side(d, a)],
        ),
      ),
    ),
  )
}

function product(sketch: Sketch, squares: readonly Square[]): Lanes | undefined {
  const { nodes, edges } = sketch
  if (squares.length === 0) return undefined
  // Edge e being the first process's is 2e, and the second's 2e + 1. A square ties its sides together.
  const sides = classesOf(
    2 * edges.length,
    squares.flatMap(([a, b, c, d]) =>
      [0, 1].flatMap((k) =>
        [2 * c + k, 2 * b + 1 - k, 2 * d + 1 - k].map((other) => [2 * a + k, other] as const),
      ),
    ),
  )
  const [first] = squares[0]!
  if (sides[2 * first] === sides[2 * first + 1]) return undefined
  const placesIn = (process: number): number[] => {
    const owned = (k: number): typeof edges =>
      edges.filter((_, edge) => sides[2 * edge + k] === sides[2 * first])
    const local = classesOf(
      nodes.length,
      owned(1 - process).map(({ source, target }) => [source, target]),
    )
    const own = owned(process).map((edge) => ({
      ...edge,
      source: local[edge.source]!,
      target: local[edge.target]!,
    }))
    const places = walkOrder(
      neighboursOf({ ...sketch, nodes: nodes.slice(0, Math.max(...local) + 1), edges: own }),
    )
    return local.map((state) => places[state]!)
  }
  const [along, lane] = [placesIn(0), placesIn(1)].sort(
    (one, other) => Math.max(...other) - Math.max(...one),
  )
  const cells = (Math.max(...along!) + 1) * (Math.max(...lane!) + 1)
  const distinct =
    new Set(along!.map((place, node) => `${place} ${lane![node]}`)).size === nodes.length
  const stray = edges.filter(
    ({ source, target }) => along![source] !== along![target] && lane![source] !== lane![target],
  )
  return distinct && cells <= 1.5 * nodes.length && stray.length <= nodes.length / 8
    ? { name: 'grid', along: along!, lane: lane! }
    : undefined
}

/** The interleaving of two processes: one moves along, and the other changes lanes. */
export function grid(sketch: Sketch): Lanes | undefined {
  return product(sketch, squaresOf(sketch)) ?? product(sketch, quadrilaterals(sketch))
}
