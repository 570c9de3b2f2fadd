import { shortfall, type Job, type Limits } from '../../lts'
import { within } from '../budget'
import { problemWith } from '../decide'
import { Exploration } from '../exploration'
import { compile } from '../logic/compile'
import type { Progress, Question } from '../verdict'
import { bisimulationGame, type PairGameKind } from './bisimulation-game'
import { playBy, type Game, type Rulebook } from './game'
import { satisfactionGame } from './satisfaction-game'

/** Whether `startGame` knows a game for this claim. A simulation is played in one direction. */
export function hasGame({ claim }: Pick<Question, 'claim'>): boolean {
  return claim.kind === 'satisfies' || pairGameFor(claim) !== undefined
}

/**
 * The game about a check, whose negation is ignored. A human may move anywhere, so it needs the
 * whole graph. If there is no game, the result says why.
 */
export function* startGame(
  question: Question,
  limits: Limits,
): Job<Game | { readonly unavailable: string }, Progress> {
  const { semantics, roots, claim, properties } = question
  const malformed = problemWith(question)
  if (malformed) return { unavailable: malformed }
  if (!hasGame({ claim })) {
    return {
      unavailable:
        'There are games for `~`, `~~`, `|=`, and `<=` under simulation or weak simulation.',
    }
  }
  const exploration = new Exploration(semantics, roots, limits)
  yield* exploration.growUntil(() => false)
  const problem = shortfall(exploration.coverage!, limits)
  if (problem) return { unavailable: `A game needs the whole graph, but ${problem}.` }
  const solving: Job<Rulebook<unknown>> =
    claim.kind === 'satisfies'
      ? satisfactionGame(exploration, compile(claim.formula, properties))
      : bisimulationGame(exploration, pairGameFor(claim)!)
  const rules = yield* within(solving)
  return rules
    ? playBy(rules)
    : { unavailable: 'The game needs more memory than the limits allow.' }
}

function pairGameFor(claim: Question['claim']): PairGameKind | undefined {
  if (!('relation' in claim)) return undefined
  const name = claim.relation.text
  if (name === 'strong' || name === 'weak') return name
  const simulates = name === 'simulation' || name === 'weak-simulation'
  return simulates && claim.kind === 'preorder' ? name : undefined
}
