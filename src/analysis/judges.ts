import type { Job, Limits, Theory } from '../lts'
import type { Report } from '../syntax'
import { decideCsp } from './csp/decide'
import { decide, validateCheck } from './decide'
import { RELATIONS, type Relation } from './equivalence/relations'
import { spectrum } from './equivalence/spectrum'
import type { Game } from './games/game'
import { hasGame, startGame } from './games/start'
import { decideMobile } from './mobile/decide'
import { hasMobileGame, startMobileGame } from './mobile/game'
import { ALL_RELATIONS } from './mobile/variants'
import type { Progress, Question, Verdict } from './verdict'

/** Answers the checks of one theory. */
export interface Judge {
  /** Each comes before those that it implies. */
  readonly relations: readonly Relation<string>[]
  validate(claim: Question['claim'], properties: Question['properties'], report: Report): void
  decide(question: Question, limits: Limits): Job<Verdict, Progress>
  /** All relations on one exploration. Without it, each has to be asked for. */
  readonly spectrum?: typeof spectrum
  hasGame(question: Question): boolean
  startGame(
    question: Question,
    limits: Limits,
  ): Job<Game | { readonly unavailable: string }, Progress>
}

const plain: Judge = { relations: RELATIONS, validate: validateCheck, decide, hasGame, startGame }

export const JUDGES: Readonly<Record<Theory, Judge>> = {
  plain: { ...plain, spectrum },
  mobile: {
    relations: ALL_RELATIONS,
    validate: (claim, properties, report) =>
      validateCheck(claim, properties, report, ALL_RELATIONS),
    decide: decideMobile,
    hasGame: hasMobileGame,
    startGame: startMobileGame,
  },
  owning: { ...plain, decide: decideCsp },
}
