import type { Job } from '../../lts'
import type { Exploration } from '../exploration'
import { NOWHERE } from '../logic/build'
import type { Node } from '../logic/compile'
import { evaluate } from '../logic/evaluate'
import { printFormula, type Printed } from '../logic/print'
import { opponent, type Ending, type Option, type Role, type Rulebook } from './game'

const ROLES: readonly Role[] = ['defender', 'attacker']

/**
 * The model-checking game (Stirling 1995) on a complete graph, played from the solver's result.
 * A weak modality is played one step at a time, and unfolding a fixed point is a forced move.
 */
export function* satisfactionGame(
  exploration: Exploration,
  nodes: readonly Node[],
): Job<Rulebook<number>> {
  const lts = exploration.packed()
  const { game, solutions } = yield* evaluate(lts, exploration, nodes, [0], exploration.budget())
  const [{ winners, strategy, distances }] = solutions
  const turn = (vertex: number): Role => ROLES[game.nodeOf(vertex).owner]!
  const favourite = (vertex: number): Role => ROLES[winners[vertex]!]!
  return {
    start: game.startOf(0),
    board: (vertex) => ({
      states: [exploration.idOf(game.stateOf(vertex))],
      formula: claimOf(game.nodeOf(vertex)),
      task: taskAt(game.nodeOf(vertex)),
      unfolds: unfolds(game.nodeOf(vertex).formula),
    }),
    turn,
    options(vertex) {
      const options: Option<number>[] = []
      game.forEachMove(vertex, (next, label) => {
        const target = exploration.idOf(game.stateOf(next))
        const step = label === undefined ? { path: [] } : { label, path: [{ label, target }] }
        const formula = claimOf(game.nodeOf(next))
        options.push({ move: { role: turn(vertex), side: 0, target, formula, ...step }, next })
      })
      return options
    },
    favourite,
    merit(vertex, next) {
      if (favourite(vertex) === turn(vertex)) return Number(next === strategy[vertex])
      return distances[next]! < 0 ? Infinity : distances[next]!
    },
    key: String,
    stuck(vertex) {
      const node = game.nodeOf(vertex)
      const [loser, claim] = [turn(vertex), `\`${claimOf(node).text}\``]
      return node.formula.kind === 'at'
        ? `${claim} is ${!node.negated} of this state.`
        : node.moves.length > 0
          ? `${claim} asks the ${loser} for a step that this state does not have.`
          : `${claim} holds in ${loser === 'attacker' ? 'every' : 'no'} state.`
    },
    repeated: (cycle) => judge(cycle.map((vertex) => game.nodeOf(vertex))),
  }
}

function claimOf({ formula, negated }: Node): Printed {
  return printFormula(negated ? { kind: 'not', body: formula, ...NOWHERE } : formula)
}

const unfolds = (formula: Node['formula']): boolean =>
  formula.kind !== 'at' && !('weak' in formula) && ('body' in formula || 'name' in formula)

function taskAt({ formula, owner }: Node): string {
  const aim = ROLES[owner] === 'defender' ? 'holds' : 'fails'
  if (formula.kind === 'at') return 'No component is at this call.'
  if ('left' in formula) return `Choose a part that ${aim} here.`
  if (!('weak' in formula)) return unfolds(formula) ? 'Unfold it.' : ''
  return formula.weak
    ? `Move towards a state where the rest ${aim}; silent steps are free, but must end.`
    : `Choose a step after which the rest ${aim}.`
}

function judge(cycle: readonly Node[]): Ending {
  const decisive = cycle.reduce((a, b) => (b.priority < a.priority ? b : a))
  const winner = ROLES[decisive.priority % 2]!
  const claim = `\`${claimOf(decisive).text}\``
  const why =
    'weak' in decisive.formula
      ? `the ${opponent(winner)} only takes silent steps within ${claim}, which must end`
      : winner === 'defender'
        ? `the outermost formula on the way, ${claim}, is a greatest fixed point, which may unfold for ever`
        : `the outermost formula on the way, ${claim}, is a least fixed point, which must not unfold for ever`
  return { winner, reason: `The play repeats itself, and ${why}.` }
}
