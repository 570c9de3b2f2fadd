import type { Job, Limits, Position, Semantics, StateSpace, Step } from '../lts'
import type { Theory } from '../theories'
import type { Report } from '../syntax'
import { decideCsp } from './csp/decide'
import { ownershipOf, type OwnershipView } from './csp/ownership-view'
import { decide, validateCheck } from './decide'
import { PLAIN_BISIMILARITIES, type Bisimilarity } from './equivalence/bisimilarities'
import { RELATIONS, type Relation } from './equivalence/relations'
import { spectrum } from './equivalence/spectrum'
import type { Game } from './games/game'
import { hasGame, startGame } from './games/start'
import { decideMobile } from './mobile/decide'
import { closedDiamonds } from './mobile/diamonds'
import { minimisingCaveats, needsPairs } from './mobile/fresh-names'
import { hasMobileGame, startMobileGame } from './mobile/game'
import { ALL_RELATIONS } from './mobile/variants'
import { decideTimed, TIMED_BISIMILARITIES, TIMED_RELATIONS } from './timed/untimed'
import type { Progress, Question, Verdict } from './verdict'

/** Answers the checks of one theory, and knows what else is special about its graphs and runs. */
export interface Checker {
  /** Each comes before those that it implies. */
  readonly relations: readonly Relation<string>[]
  readonly bisimilarities: readonly Bisimilarity[]
  validate(claim: Question['claim'], properties: Question['properties'], report: Report): void
  decide(question: Question, limits: Limits): Job<Verdict, Progress>
  /** All relations on one exploration. Without it, each has to be asked for. */
  readonly spectrum?: typeof spectrum
  hasGame(question: Question): boolean
  startGame(
    question: Question,
    limits: Limits,
  ): Job<Game | { readonly unavailable: string }, Progress>
  /** Whether the states of graphs that were explored apart cannot be sorted into classes. */
  needsPairs?(spaces: readonly StateSpace[]): boolean
  /** Why minimising may leave equivalent states of this graph apart, as sentences. */
  minimisingCaveats?(space: StateSpace): string[]
  /** Squares of steps from an explored state that are worth pointing out, each as its four sides. */
  diamonds?(space: StateSpace, state: number): (readonly [source: number, target: number])[][]
  notes?(run: RunSoFar): RunNotes
}

export interface RunSoFar {
  readonly semantics: Semantics
  readonly start: Position
  readonly steps: readonly Step[]
  /** How many of the steps lie behind. */
  readonly cursor: number
}

/** What a theory has to say of a run as a whole. */
export interface RunNotes {
  readonly ownership?: OwnershipView
}

const checkerOf = (relations: Checker['relations']): Checker => ({
  relations,
  bisimilarities: PLAIN_BISIMILARITIES,
  validate: (claim, properties, report) => validateCheck(claim, properties, report, relations),
  decide,
  hasGame,
  startGame,
})

export const CHECKERS: Readonly<Record<Theory, Checker>> = {
  plain: { ...checkerOf(RELATIONS), spectrum },
  mobile: {
    ...checkerOf(ALL_RELATIONS),
    decide: decideMobile,
    hasGame: hasMobileGame,
    startGame: startMobileGame,
    needsPairs,
    minimisingCaveats,
    diamonds: closedDiamonds,
  },
  timed: {
    ...checkerOf(TIMED_RELATIONS),
    bisimilarities: TIMED_BISIMILARITIES,
    decide: decideTimed,
  },
  owning: {
    ...checkerOf(RELATIONS),
    decide: decideCsp,
    notes: (run) => ({ ownership: ownershipOf(run) }),
  },
}
