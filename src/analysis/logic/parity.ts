import type { Job } from '../../lts'
import { components } from '../graphs/components'
import { groupBy, inStretches, reverse, STRETCH, type Digraph } from '../graphs/lts'

/** Who cannot move loses. Otherwise player 0 wins if the lowest priority that recurs is even. */
export interface ParityGame extends Digraph {
  readonly owners: Uint8Array
  readonly priorities: Int32Array
}

export interface Solution {
  readonly winners: Int8Array
  /** Where the winner moves from a vertex that it owns. */
  readonly strategy: Int32Array
  /** In how many moves the winner can leave the loser stuck, or -1 if it cannot. */
  readonly distances: Int32Array
}

const UNDECIDED = -1

/**
 * Solves a parity game one strongly connected component at a time, from the bottom up, each by
 * Zielonka's algorithm (1998). That is linear unless fixed points alternate within a component.
 * Whatever is decided attracts at once, so every undecided vertex has an undecided successor.
 */
export function* solveParity(game: ParityGame): Job<Solution> {
  const { size, first, owners } = game
  const incoming = yield* reverse(game)
  const winners = new Int8Array(size).fill(UNDECIDED)
  const strategy = new Int32Array(size).fill(-1)
  const distances = new Int32Array(size).fill(-1)
  const solution = { winners, strategy, distances }
  const escapes = new Int32Array(size)

  /** The vertices in the order in which they were decided. The first `spread` have attracted. */
  const decided = new Int32Array(size)
  let [known, spread] = [0, 0]

  /** Attracts for a while, and says whether there is more to do. */
  function propagate(): boolean {
    for (const pause = spread + STRETCH; spread < known && spread < pause; spread++) {
      const vertex = decided[spread]!
      for (let edge = incoming.first[vertex]!; edge < incoming.first[vertex + 1]!; edge++) {
        const source = incoming.targets[edge]!
        if (winners[source] !== UNDECIDED) continue
        if (owners[source] !== winners[vertex] && --escapes[source]! > 0) continue
        winners[source] = winners[vertex]!
        strategy[source] = vertex
        if (distances[vertex]! >= 0) distances[source] = distances[vertex]! + 1
        decided[known++] = source
      }
    }
    return spread < known
  }

  yield* inStretches(size, (from, to) => {
    for (let vertex = from; vertex < to; vertex++) {
      escapes[vertex] = first[vertex + 1]! - first[vertex]!
      if (escapes[vertex]! > 0) continue
      winners[vertex] = 1 - owners[vertex]!
      distances[vertex] = 0
      decided[known++] = vertex
    }
  })
  while (propagate()) yield
  if (known === size) return solution

  const { count, componentOf } = yield* components(
    game,
    (edge) => winners[game.targets[edge]!] === UNDECIDED,
  )
  const members = yield* groupBy(componentOf, count)
  const zielonka = new Zielonka(game, incoming, solution)
  let next = 0
  /** The undecided part of the lowest component that has one. */
  function lowestRest(): number[] {
    while (winners[members.targets[next]!] !== UNDECIDED) next++
    const rest: number[] = []
    for (const end = members.first[componentOf[members.targets[next]!]! + 1]!; next < end; next++)
      if (winners[members.targets[next]!] === UNDECIDED) rest.push(members.targets[next]!)
    return rest
  }
  while (known < size) {
    const rest = lowestRest()
    yield* zielonka.solve(rest, 1)
    decided.set(rest, known)
    known += rest.length
    while (propagate()) yield
  }
  return solution
}

class Zielonka {
  /** A vertex belongs to the subgame at some depth of the recursion if this is that depth. */
  private readonly depths: Int32Array
  /** For one attractor: how many ways out the opponent has left, and 0 for its members. */
  private readonly escapes: Int32Array
  private work = 0

  constructor(
    private readonly game: ParityGame,
    private readonly incoming: Digraph,
    private readonly solution: Solution,
  ) {
    this.depths = new Int32Array(game.size)
    this.escapes = new Int32Array(game.size)
  }

  /** The recursion is as deep as there are priorities, since its second call is the loop. */
  *solve(subgame: readonly number[], depth: number): Job<void> {
    const { depths, escapes, game } = this
    const { winners, strategy } = this.solution
    for (const vertex of subgame) depths[vertex] = depth
    for (let vertices = subgame; vertices.length > 0;) {
      if ((this.work += vertices.length) > STRETCH) {
        this.work = 0
        yield
      }
      const lowest = vertices.reduce((low, one) => Math.min(low, game.priorities[one]!), Infinity)
      const player = lowest % 2
      const decisive = vertices.filter((vertex) => game.priorities[vertex] === lowest)
      for (const vertex of decisive) {
        let edge = game.first[vertex]!
        while (edge + 1 < game.first[vertex + 1]! && depths[game.targets[edge]!] !== depth) edge++
        strategy[vertex] = game.targets[edge]!
      }
      yield* this.attract(player, decisive, vertices, depth)
      if (decisive.length === vertices.length) break
      const rest = vertices.filter((vertex) => escapes[vertex]! > 0)
      yield* this.solve(rest, depth + 1)
      const lost = rest.filter((vertex) => winners[vertex] !== player)
      if (lost.length === 0) break
      yield* this.attract(1 - player, lost, vertices, depth)
      for (const vertex of lost) depths[vertex] = depth - 1
      vertices = vertices.filter((vertex) => depths[vertex] === depth)
    }
    for (const vertex of subgame) depths[vertex] = depth - 1
  }

  /** Extends `won` by the vertices from which the player can force the play into it. */
  private *attract(
    player: number,
    won: number[],
    among: readonly number[],
    depth: number,
  ): Job<void> {
    const { escapes } = this
    yield* inStretches(among.length, (from, to) => {
      for (let at = from; at < to; at++)
        escapes[among[at]!] = this.waysOut(among[at]!, player, depth)
    })
    for (const vertex of won) escapes[vertex] = 0
    for (let from = 0; from < won.length;) {
      if (from > 0) yield
      from = this.attractTo(player, won, from, depth)
    }
  }

  private waysOut(vertex: number, player: number, depth: number): number {
    const { depths, game } = this
    if (game.owners[vertex] === player) return 1
    let ways = 0
    for (let edge = game.first[vertex]!; edge < game.first[vertex + 1]!; edge++) {
      if (depths[game.targets[edge]!] === depth) ways++
    }
    return ways
  }

  /** Goes through a stretch of `won`, and says where the next begins. */
  private attractTo(player: number, won: number[], from: number, depth: number): number {
    const { depths, escapes, incoming, solution } = this
    let at = from
    for (; at < won.length && at < from + STRETCH; at++) {
      const vertex = won[at]!
      solution.winners[vertex] = player
      for (let edge = incoming.first[vertex]!; edge < incoming.first[vertex + 1]!; edge++) {
        const source = incoming.targets[edge]!
        if (depths[source] !== depth || escapes[source] === 0 || --escapes[source]! > 0) continue
        solution.strategy[source] = vertex
        won.push(source)
      }
    }
    return at
  }
}
