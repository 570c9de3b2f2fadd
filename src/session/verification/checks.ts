import { CHECKERS, type Checker, type Progress, type Question, type Verdict } from '../../analysis'
import type { Assertion, Model, Options } from '../../calculi'
import { attempt, Fault, type Job, type Limits } from '../../lts'
import { Report, type Diagnostic } from '../../syntax'
import type { SharedSystem, Systems } from '../document/systems'
import { faultView, Refusal, refusalFor, type FaultView } from '../refusal'
import { presented, type EvidenceView } from './evidence'
import type { Concern } from './trace-table'

export interface CheckResult {
  readonly text: string
  /** A malformed check is unknown, and has `problems`. */
  readonly verdict: Verdict['verdict']
  /** Why it is unknown. Higher limits can help against `states`, `depth` and `memory`. */
  readonly reason?: Verdict['reason']
  readonly summary: string
  readonly evidence?: EvidenceView
  /** What the verdict rests on, such as a finite choice of values. */
  readonly assumptions: readonly string[]
  /** Why the verdict may not mean what its reader expects. */
  readonly warnings: readonly string[]
  readonly problems: readonly Diagnostic[]
  /** A reached state that is in error or past a limit. */
  readonly fault?: FaultView
  /** What else can be shown for it. */
  readonly offers: {
    readonly comparison: boolean
    readonly colours: boolean
    readonly game: boolean
    /** The two processes, if the claim is that they are alike. */
    readonly traces?: readonly string[]
    /** Set if the check is about nothing but what their table of traces shows. */
    readonly concern?: Concern
  }
}

/** A check made ready to answer. */
export interface PreparedCheck {
  readonly checker: Checker
  readonly question: Question
  readonly system: SharedSystem
  /** The processes as written. */
  readonly names: readonly string[]
  /** The same processes, made ready for another claim. May throw a `Fault`. */
  about(claim: Question['claim']): PreparedCheck
}

type Answer = Omit<CheckResult, 'text' | 'problems'>

const UNANSWERED = {
  verdict: 'unknown',
  assumptions: [],
  warnings: [],
  offers: { comparison: false, colours: false, game: false },
} as const

const NO_REDUCTIONS =
  'This check is about reductions, and the start state has none: it waits for its environment. Its inputs and outputs are in the view `transitions`.'

/** Everything that can be said of a check without exploring. */
export function problemsOf(model: Model, { check, problems }: Assertion): Diagnostic[] {
  const report = new Report()
  report.include(problems)
  if (check) CHECKERS[model.theory].validate(check.claim, model.properties, report)
  return report.diagnostics
}

/** The checks of one model, and the verdicts that they have had. */
export class Checks {
  private readonly decided = new Map<string, Answer>()

  constructor(
    private readonly model: Model,
    private readonly systems: Systems,
  ) {}

  /** Throws a `Refusal` if the check is malformed, or its processes cannot start. */
  prepare(assertion: Assertion, limits: Limits, options: Options): PreparedCheck {
    const prepared = this.attempt(assertion, limits, options)
    if (typeof prepared === 'string') throw new Refusal(prepared)
    if (prepared instanceof Fault) throw refusalFor(prepared)
    return prepared
  }

  /** A check that was decided once stays decided, whatever the limits are now. */
  *answer(assertion: Assertion, limits: Limits, options: Options): Job<CheckResult, Progress> {
    const { text } = assertion
    const problems = problemsOf(this.model, assertion)
    const prepared = this.attempt(assertion, limits, options)
    if (typeof prepared === 'string')
      return { ...UNANSWERED, text, problems, reason: 'malformed', summary: prepared }
    if (prepared instanceof Fault) {
      const fault = faultView(prepared)
      return { ...UNANSWERED, text, problems, reason: 'fault', summary: fault.message, fault }
    }
    const key = JSON.stringify([text, prepared.system.key])
    const answer = this.decided.get(key) ?? (yield* decide(prepared, limits))
    if (answer.verdict !== 'unknown') this.decided.set(key, answer)
    const warnings = [...problems.map(({ message }) => message), ...answer.warnings]
    return { text, ...answer, warnings, problems }
  }

  private attempt(
    assertion: Assertion,
    { maxBytes }: Limits,
    { switches }: Options,
  ): PreparedCheck | Fault | string {
    const { model, systems } = this
    const error = problemsOf(model, assertion).find(({ severity }) => severity === 'error')
    if (error || !assertion.check) return error?.message ?? 'This check is malformed.'
    if (assertion.check.processes.length === 0) return 'The relation has no pairs. List some.'
    const pose = (check: NonNullable<Assertion['check']>): PreparedCheck => {
      const { processes, negated, claim } = check
      const system = systems.share(model.pose(check, { switches }), processes, maxBytes)
      const { semantics, roots } = system
      return {
        checker: CHECKERS[model.theory],
        question: { semantics, roots, negated, claim, properties: model.properties },
        system,
        names: processes.map(({ text }) => text),
        about: (claim) => pose({ ...check, claim, negated: false }),
      }
    }
    return attempt(() => pose(assertion.check!))
  }
}

function* decide(prepared: PreparedCheck, limits: Limits): Job<Answer, Progress> {
  const { checker, question, system } = prepared
  const { evidence, fault, warnings = [], ...verdict } = yield* checker.decide(question, limits)
  return {
    ...verdict,
    evidence: evidence && (yield* presented(evidence, prepared)),
    assumptions: system.semantics.assumptions(),
    warnings: system.suggestedView ? [...warnings, NO_REDUCTIONS] : warnings,
    fault: fault && faultView(fault),
    offers: {
      comparison: 'relation' in question.claim,
      colours: evidence?.kind === 'states',
      game: checker.hasGame(question),
      ...(('relation' in question.claim || question.claim.kind === 'refinement') && {
        traces: prepared.names,
        concern: concernOf(question.claim),
      }),
    },
  }
}

const MODELS: Readonly<Record<string, string>> = {
  'weak-trace': 'T',
  failures: 'F',
  'failures-divergences': 'FD',
}

function concernOf(claim: Question['claim']): Concern | undefined {
  const isRefinement = claim.kind === 'refinement'
  const model = isRefinement ? claim.model : 'relation' in claim && MODELS[claim.relation.text]
  if (!model) return undefined
  const side = isRefinement ? 1 : claim.kind === 'preorder' ? 0 : undefined
  return { refusals: model !== 'T', divergences: model === 'FD', side }
}
