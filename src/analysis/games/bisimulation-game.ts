import { SILENT, weakSteps } from '../../lts'
import type { Edge, Job, LabelId, WeakStep } from '../../lts'
import { Arena } from '../equivalence/arena'
import {
  oriented,
  SIMULATION,
  STRONG,
  WEAK_SIMULATION,
  WEAK_STEPWISE,
} from '../equivalence/attacks'
import type { Pair, Side } from '../equivalence/attacks'
import { solvePairGame } from '../equivalence/pair-game'
import { quotient } from '../equivalence/quotient'
import { strongPartition } from '../equivalence/strong'
import type { Exploration } from '../exploration'
import { edgesOf } from '../graphs/lts'
import type { Option, Rulebook } from './game'

const VARIANTS = {
  strong: { rules: STRONG, weak: false, sides: [0, 1] },
  weak: { rules: WEAK_STEPWISE, weak: true, sides: [0, 1] },
  simulation: { rules: SIMULATION, weak: false, sides: [0] },
  'weak-simulation': { rules: WEAK_SIMULATION, weak: true, sides: [0] },
} as const

export type PairGameKind = keyof typeof VARIANTS

interface Position {
  readonly pair: Pair
  /** The attack that waits for an answer. Its side has moved already. */
  readonly attack?: { readonly side: Side; readonly label: LabelId }
}

const SIDES = ['left', 'right']

/**
 * The bisimulation and simulation games (Stirling 1997) on a complete graph. Both players go by
 * the number of rounds that the attacker needs: it lowers that, and the defender keeps it high.
 */
export function* bisimulationGame(
  exploration: Exploration,
  kind: PairGameKind,
): Job<Rulebook<Position>> {
  const { rules, weak, sides } = VARIANTS[kind]
  const { semantics, roots } = exploration
  const lts = exploration.snapshot()
  // Strongly bisimilar states need equally many rounds.
  const { lts: reduced, classOf } = yield* quotient(lts, yield* strongPartition(lts), () => true)
  const classes = ([left, right]: Pair): Pair => [classOf[left]!, classOf[right]!]
  const start: Pair = [roots[0]!, roots[1]!]
  const arena = new Arena(reduced, exploration.budget())
  const { rank, horizon } = yield* solvePairGame(arena, rules, classes(start), 'whole')
  if (horizon < Infinity) arena.budget.exhaust()

  function answers(state: number, sought: LabelId): { target: number; path: Edge[] }[] {
    if (!weak) {
      const edges = edgesOf(lts, state).filter(({ label }) => label === sought)
      return edges.map((edge) => ({ target: edge.target, path: [edge] }))
    }
    const { steps } = weakSteps(state, (source, visit) => {
      for (const { label, target } of edgesOf(lts, source)) {
        if (label === SILENT || label === sought) visit(label, target)
      }
    })
    const fitting = steps.filter(({ label }) => label === sought)
    return fitting.map((step) => ({ target: step.target, path: pathOf(step) }))
  }

  function options({ pair, attack }: Position): Option<Position>[] {
    const role = attack ? 'defender' : 'attacker'
    const option = (
      side: Side,
      label: LabelId,
      target: number,
      path: Edge[],
    ): Option<Position> => ({
      move: {
        role,
        side,
        label,
        path: exploration.successors(path),
        target: exploration.idOf(target),
      },
      next: {
        pair: oriented(side, target, pair[1 - side]!),
        attack: attack ? undefined : { side, label },
      },
    })
    if (!attack) {
      return sides.flatMap((side) =>
        edgesOf(lts, pair[side]).map((edge) => option(side, edge.label, edge.target, [edge])),
      )
    }
    const side = (1 - attack.side) as Side
    const { label } = attack
    return answers(pair[side], label).map(({ target, path }) => option(side, label, target, path))
  }

  /** How many more attacks the attacker needs. */
  function roundsLeft(position: Position): number {
    if (!position.attack) return rank(classes(position.pair))
    return options(position).reduce((most, { next }) => Math.max(most, roundsLeft(next)), 0)
  }

  const quoted = (label: LabelId): string => `\`${semantics.label(label).text}\``
  const attackable = sides.length === 1 ? 'the left process' : 'either process'
  return {
    start: { pair: start },
    board: ({ pair, attack }) => ({
      states: pair.map((state) => exploration.idOf(state)),
      task: attack
        ? `Match ${quoted(attack.label)} with the ${SIDES[1 - attack.side]} process${latitude(weak, attack.label)}.`
        : `Choose a step of ${attackable}.`,
    }),
    turn: ({ attack }) => (attack ? 'defender' : 'attacker'),
    options,
    favourite: (position) => (roundsLeft(position) < Infinity ? 'attacker' : 'defender'),
    merit: ({ attack }, next) => (attack ? roundsLeft(next) : -roundsLeft(next)),
    key: ({ pair, attack }) => (attack ? undefined : pair.join()),
    stuck: ({ attack }) =>
      attack
        ? `The attacker wins: the ${SIDES[1 - attack.side]} process cannot match ${quoted(attack.label)}${weak ? ', even after silent steps' : ''}.`
        : `The defender wins: ${sides.length === 1 ? 'the left process has no' : 'neither process has a'} step left to attack with.`,
    repeated: () => ({
      winner: 'defender',
      reason:
        'The defender wins: the play is back at an earlier pair of states, so these attacks can be answered for ever.',
    }),
  }
}

function latitude(weak: boolean, label: LabelId): string {
  if (!weak) return ''
  return label === SILENT
    ? ', by any number of silent steps or none'
    : ', with any silent steps around it'
}

function pathOf(last: WeakStep<number>): Edge[] {
  const path: Edge[] = []
  for (let step = last; step.previous; step = step.previous) {
    path.push({
      label: step.label === step.previous.label ? SILENT : step.label,
      target: step.target,
    })
  }
  return path.reverse()
}
