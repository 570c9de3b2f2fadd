import type { Job } from '../../lts'
import { components } from '../graphs/components'
import { due, groupBy, neighbours, reverse, type Digraph } from '../graphs/lts'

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

  function* propagate(decided: number[]): Job<void> {
    for (let head = 0; head < decided.length; head++) {
      const vertex = decided[head]!
      for (let edge = incoming.first[vertex]!; edge < incoming.first[vertex + 1]!; edge++) {
        const source = incoming.targets[edge]!
        if (winners[source] !== UNDECIDED) continue
        if (owners[source] !== winners[vertex] && --escapes[source]! > 0) continue
        winners[source] = winners[vertex]!
        strategy[source] = vertex
        if (distances[vertex]! >= 0) distances[source] = distances[vertex]! + 1
        decided.push(source)
      }
      if (due(head)) yield
    }
  }

  const stuck: number[] = []
  for (let vertex = 0; vertex < size; vertex++) {
    escapes[vertex] = first[vertex + 1]! - first[vertex]!
    if (escapes[vertex] === 0) {
      winners[vertex] = 1 - owners[vertex]!
      distances[vertex] = 0
      stuck.push(vertex)
    }
    if (due(vertex)) yield
  }
  yield* propagate(stuck)

  const { count, componentOf } = yield* components(
    game,
    (edge) => winners[game.targets[edge]!] === UNDECIDED,
  )
  const members = yield* groupBy(componentOf, count)
  const zielonka = new Zielonka(game, incoming, solution)
  for (let component = 0; component < count; component++) {
    const rest: number[] = []
    for (let at = members.first[component]!; at < members.first[component + 1]!; at++) {
      if (winners[members.targets[at]!] === UNDECIDED) rest.push(members.targets[at]!)
    }
    if (rest.length > 0) {
      yield* zielonka.solve(rest, 1)
      yield* propagate(rest)
    }
    if (due(component)) yield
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
      const lowest = vertices.reduce((low, one) => Math.min(low, game.priorities[one]!), Infinity)
      const player = lowest % 2
      const decisive = vertices.filter((vertex) => game.priorities[vertex] === lowest)
      for (const vertex of decisive) {
        strategy[vertex] = neighbours(game, vertex).find((next) => depths[next] === depth)!
      }
      yield* this.attract(player, decisive, vertices, depth)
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
    const { depths, escapes, game, incoming } = this
    for (const vertex of among) {
      let ways = 0
      for (let edge = game.first[vertex]!; edge < game.first[vertex + 1]!; edge++) {
        if (depths[game.targets[edge]!] === depth) ways++
      }
      escapes[vertex] = game.owners[vertex] === player ? 1 : ways
      if (due(this.work++)) yield
    }
    for (const vertex of won) escapes[vertex] = 0
    for (const vertex of won) {
      this.solution.winners[vertex] = player
      for (let edge = incoming.first[vertex]!; edge < incoming.first[vertex + 1]!; edge++) {
        const source = incoming.targets[edge]!
        if (depths[source] !== depth || escapes[source] === 0 || --escapes[source]! > 0) continue
        this.solution.strategy[source] = vertex
        won.push(source)
      }
      if (due(this.work++)) yield
    }
  }
}
