import { JUDGES, type Judge, type Progress, type Question, type Verdict } from '../analysis'
import type { Assertion, Model, Options, System } from '../calculi'
import { attempt, Fault, type Job, type Limits, type Place } from '../lts'
import { Report, type Diagnostic } from '../syntax'
import { presented, type EvidenceView } from './evidence'

export interface CheckResult {
  readonly text: string
  /** A malformed check is unknown, and has `problems`. */
  readonly verdict: Verdict['verdict']
  readonly summary: string
  readonly evidence?: EvidenceView
  /** What the verdict rests on, such as a finite choice of values. */
  readonly assumptions: readonly string[]
  /** Why the verdict may not mean what its reader expects. */
  readonly warnings: readonly string[]
  readonly problems: readonly Diagnostic[]
  /** A reached state that is in error or past a limit. */
  readonly fault?: {
    readonly kind: Fault['kind']
    readonly message: string
    readonly place?: Place
  }
  /** What else can be shown for it. */
  readonly offers: {
    readonly comparison: boolean
    readonly colours: boolean
    readonly game: boolean
  }
}

/** A check made ready to answer. */
export interface Inquiry {
  readonly judge: Judge
  readonly question: Question
  readonly system: System
  /** The processes as written. */
  readonly names: readonly string[]
  /** The same processes, made ready for another claim. May throw a `Fault`. */
  about(claim: Question['claim']): Inquiry
}

const NO_OFFERS = { comparison: false, colours: false, game: false }

/** Everything that can be said of a check without exploring. */
export function problemsOf(model: Model, { check, problems }: Assertion): Diagnostic[] {
  const report = new Report()
  report.include(problems)
  if (check) JUDGES[model.theory].validate(check.claim, model.properties, report)
  return report.diagnostics
}

export function inquiryFor(
  model: Model,
  check: NonNullable<Assertion['check']>,
  options: Options,
): Inquiry {
  const system = model.pose(check, options)
  const { semantics, roots } = system
  const question = {
    semantics,
    roots,
    negated: check.negated,
    claim: check.claim,
    properties: model.properties,
  }
  return {
    judge: JUDGES[model.theory],
    question,
    system,
    names: check.processes.map(({ text }) => text),
    about: (claim) => inquiryFor(model, { ...check, claim, negated: false }, options),
  }
}

export function* answer(
  model: Model,
  assertion: Assertion,
  limits: Limits,
  options: Options,
): Job<CheckResult, Progress> {
  const { text, check } = assertion
  const problems = problemsOf(model, assertion)
  const unanswered = {
    text,
    verdict: 'unknown',
    assumptions: [],
    warnings: [],
    problems,
    offers: NO_OFFERS,
  } as const
  const error = problems.find(({ severity }) => severity === 'error')
  if (error || !check)
    return { ...unanswered, summary: error?.message ?? 'This check is malformed.' }
  const inquiry = attempt(() => inquiryFor(model, check, options))
  if (inquiry instanceof Fault)
    return { ...unanswered, summary: inquiry.message, fault: plainFault(inquiry) }
  const { judge, question, system } = inquiry
  const { verdict, summary, evidence, fault, warnings = [] } = yield* judge.decide(question, limits)
  return {
    text,
    verdict,
    summary,
    evidence: evidence && (yield* presented(evidence, inquiry)),
    assumptions: system.semantics.assumptions(),
    warnings,
    problems,
    fault: fault && plainFault(fault),
    offers: {
      comparison: 'relation' in check.claim,
      colours: evidence?.kind === 'states',
      game: judge.hasGame(question),
    },
  }
}

function plainFault({ kind, message, place }: Fault): CheckResult['fault'] {
  return { kind, message, place }
}
