import { IntList, type Job } from '../../lts'
import { within } from '../budget'
import { due, groupBy } from '../graphs/lts'
import type { Arena, Steps } from './arena'
import { oriented, type Attack, type Pair, type Rules } from './attacks'

/** In how many rounds the attacker wins from a pair. `Infinity` if it is not known to win. */
export type Rank = (pair: Pair) => number

export interface Outcome {
  readonly rank: Rank
  /** Every pair nearer to the start than this had all its attacks tried. */
  readonly horizon: number
  readonly pairs: readonly Pair[]
}

/**
 * How much of the game to build: until `any` win is found, until the `quickest` is certain, or
 * the `whole` of it, even from a state paired with itself, where a human defender can still err.
 */
export type Goal = 'any' | 'quickest' | 'whole'

/**
 * Solves a game on pairs of states locally, as a dependency graph (Liu and Smolka 1998), in time
 * linear in the part that it builds: O(mn) at worst for a simulation. The graph grows breadth first
 * and is solved whenever it has doubled. A win in part of it is a win, since each attack is
 * entered with all its answers.
 */
export function* solvePairGame(arena: Arena, rules: Rules, start: Pair, goal: Goal): Job<Outcome> {
  const graph = new DependencyGraph(arena)
  const { pairs } = graph
  graph.vertexOf(start)
  let [next, depth, nextLevel, horizon] = [0, 0, 1, Infinity]

  function* grow(edges: number): Job<true> {
    while (next < pairs.length && graph.edges < edges) {
      const pair = pairs[next]!
      if (goal === 'whole' || pair[0] !== pair[1]) {
        const { attacks, open } = yield* rules(arena, pair)
        const fatal =
          goal !== 'whole' && attacks.find(({ answers }) => answers.targets.length === 0)
        if (open && !fatal) horizon = Math.min(horizon, depth)
        for (const [index, attack] of (fatal ? [fatal] : attacks).entries()) {
          graph.add(pair, attack)
          if (due(index) || attack.answers.targets.length > 64) yield
        }
      }
      if (++next === nextLevel) [depth, nextLevel] = [depth + 1, pairs.length]
      yield
    }
    return true
  }

  for (;;) {
    const affordable = yield* within(grow(goal === 'whole' ? Infinity : 2 * graph.edges + 256))
    const rank = yield* graph.solve()
    const finished = next === pairs.length
    const won = rank(start) < Infinity && (goal === 'any' || rank(start) <= depth + 1)
    if (finished || won || !affordable) {
      return { rank, pairs, horizon: finished ? horizon : Math.min(horizon, depth) }
    }
  }
}

/** The attacker wins a vertex once it has won as many of its successors as the vertex `needs`. */
class DependencyGraph {
  readonly pairs: Pair[] = []
  private readonly pairVertices = new Map<number, number>()
  /** Attacks from different pairs meet when they leave the defender with the same task. */
  private readonly attackVertices = new Map<Steps, Map<number, number>>()
  private readonly needs = new IntList()
  private readonly isPair = new IntList()
  private readonly sources = new IntList()
  private readonly targets = new IntList()

  constructor(private readonly arena: Arena) {}

  get edges(): number {
    return this.targets.length
  }

  vertexOf(pair: Pair): number {
    let vertex = this.pairVertices.get(this.key(pair))
    if (vertex === undefined) {
      this.pairVertices.set(this.key(pair), (vertex = this.vertex(1)))
      this.isPair.set(vertex, 1)
      this.pairs.push(pair)
    }
    return vertex
  }

  add(pair: Pair, attack: Attack): void {
    const known = this.pairs.length
    this.edge(this.vertexOf(pair), this.attackVertex(attack))
    this.arena.budget.spend(1 + 3 * (this.pairs.length - known))
  }

  *solve(): Job<Rank> {
    const needs = this.needs.toArray()
    const incoming = yield* groupBy(this.targets.toArray(), needs.length)
    const ranks = new Int32Array(needs.length)
    let won: number[] = []
    for (let vertex = 0; vertex < needs.length; vertex++) if (!needs[vertex]) won.push(vertex)
    for (let rank = 1, work = 0; won.length > 0; rank++) {
      const pairs: number[] = []
      for (const vertex of won) {
        for (let at = incoming.first[vertex]!; at < incoming.first[vertex + 1]!; at++) {
          const source = this.sources.get(incoming.targets[at]!)
          if (--needs[source]! === 0) (this.isPair.get(source) ? pairs : won).push(source)
        }
        if (due(work++)) yield
      }
      for (const vertex of pairs) ranks[vertex] = rank
      won = pairs
    }
    return (pair) => ranks[this.pairVertices.get(this.key(pair)) ?? -1] || Infinity
  }

  private attackVertex({ side, source, target, answers }: Attack): number {
    let shared = this.attackVertices.get(answers)
    if (!shared) this.attackVertices.set(answers, (shared = new Map<number, number>()))
    const key = 2 * this.key([answers.sources ? source : 0, target]) + side
    if (shared.has(key)) return shared.get(key)!
    this.arena.budget.spend(1 + answers.targets.length * (answers.sources ? 2 : 0.5))
    const vertex = this.vertex(answers.targets.length)
    shared.set(key, vertex)
    for (const [index, answer] of answers.targets.entries()) {
      const after = this.vertexOf(oriented(side, target, answer))
      if (answers.sources) {
        const choice = this.vertex(1)
        this.edge(vertex, choice)
        this.edge(choice, after)
        this.edge(choice, this.vertexOf(oriented(side, source, answers.sources[index]!)))
      } else this.edge(vertex, after)
    }
    return vertex
  }

  private key([left, right]: Pair): number {
    return left * this.arena.lts.size + right
  }

  private vertex(needs: number): number {
    this.needs.push(needs)
    return this.needs.length - 1
  }

  private edge(source: number, target: number): void {
    this.sources.push(source)
    this.targets.push(target)
  }
}
