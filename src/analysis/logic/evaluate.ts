import type { Job, Semantics } from '../../lts'
import type { Budget } from '../budget'
import type { Lts } from '../graphs/lts'
import { ATTACKER, DEFENDER, type Node } from './compile'
import { FormulaGame } from './formula-game'
import { solveParity, type Solution } from './parity'

export interface Evaluation {
  readonly game: FormulaGame
  /** For each player, the solution in which all that is unexplored goes against that player. */
  readonly solutions: readonly [defender: Solution, attacker: Solution]
  /** For a seed. Missing where it depends on an open state. */
  truth(state: number): boolean | undefined
}

/**
 * Three-valued model checking as two two-valued games (Bruns and Godefroid 2000). A player who
 * wins although every open state is against it wins in any completion of the graph.
 */
export function* evaluate(
  lts: Lts,
  semantics: Semantics,
  nodes: readonly Node[],
  seeds: Iterable<number>,
  budget: Budget,
): Job<Evaluation> {
  const game = new FormulaGame(lts, semantics, nodes, budget)
  const against = yield* game.build(seeds)
  const defender = yield* solveParity(against(DEFENDER))
  const attacker = game.open ? yield* solveParity(against(ATTACKER)) : defender
  return {
    game,
    solutions: [defender, attacker],
    truth(state) {
      const start = game.startOf(state)
      if (defender.winners[start] === DEFENDER) return true
      return attacker.winners[start] === ATTACKER ? false : undefined
    },
  }
}
