import { isOwning } from '../../theories'
import type { Job, Limits } from '../../lts'
import type { OwningSemantics } from '../../theories'
import type { SemanticModel } from '../../syntax'
import { decide, type Explore } from '../decide'
import { Exploration } from '../exploration'
import { forEachBelow } from '../graphs/lts'
import { opposite, unknown, type Progress, type Question, type Verdict } from '../verdict'
import { withCompression } from './compression'
import { deterministic } from './determinism'
import { hasTrace } from './has-trace'
import { chaosFree, deadlockAndDivergenceFree, staticNetwork } from './safety'
import { lift, lower, withoutShadows, withShadows } from './termination'
import { behaviour } from './wording'

const MODELS: Record<SemanticModel, { readonly relation: string; readonly title: string }> = {
  T: { relation: 'weak-trace', title: 'traces' },
  F: { relation: 'failures', title: 'stable failures' },
  FD: { relation: 'failures-divergences', title: 'failures and divergences' },
}

/** Decides CSP's own claims as FDR does, and the others with CSP's view of termination. */
export function* decideCsp(question: Question, limits: Limits): Job<Verdict, Progress> {
  const verdict = yield* withCompression({ ...question, negated: false }, limits, decideAsWritten)
  return question.negated ? opposite(verdict) : verdict
}

function* decideAsWritten(question: Question, limits: Limits): Job<Verdict, Progress> {
  const { semantics, claim, roots } = question
  if (!isOwning(semantics)) return unknown('unsupported', 'This check is about CSP processes.')
  const shadowed = seesRefusals(claim)
  const posed = shadowed
    ? { ...question, semantics: withShadows(semantics), roots: roots.map(lift) }
    : question
  let explored: Exploration | undefined
  const explore: Explore = (from) => (explored = new Exploration(posed.semantics, from, limits))
  let verdict = yield* decideClaim(posed, semantics, limits, explore)
  let metChaos = false
  yield* forEachBelow(explored?.expanded ?? 0, (state) => {
    const id = explored!.idOf(state)
    metChaos ||= semantics.isChaos(shadowed ? lower(id) : id)
  })
  if (shadowed && verdict.evidence)
    verdict = { ...verdict, evidence: withoutShadows(verdict.evidence) }

  const warnings: string[] = []
  if (claim.kind === 'refinement' && semantics.isChaos(roots[0]!)) {
    warnings.push('The specification is `CHAOS` from the start. Does it lack an `owning`?')
  }
  if (
    'relation' in claim &&
    claim.relation.text === 'trace' &&
    verdict.evidence?.kind === 'trace'
  ) {
    warnings.push("`trace` counts silent steps too. For CSP's traces, use `[T=` or `weak-trace`.")
  }
  if (metChaos && !seesChaos(claim)) {
    warnings.push(
      'The check met `CHAOS`, which it takes for a mere silent loop. Check `:[chaos free]`, or use `[FD]`.',
    )
  }
  return warnings.length > 0 ? { ...verdict, warnings } : verdict
}

function seesRefusals(claim: Question['claim']): boolean {
  return 'relation' in claim
    ? /^failures/.test(claim.relation.text)
    : 'model' in claim && claim.model !== 'T'
}

/** Whether `CHAOS` counts as the worst process that it is. */
function seesChaos(claim: Question['claim']): boolean {
  if ('relation' in claim) return claim.relation.text === MODELS.FD.relation
  if ('model' in claim) return claim.model === 'FD'
  return ['chaos-free', 'livelock-free', 'deadlock-and-divergence-free'].includes(claim.kind)
}

function* decideClaim(
  question: Question,
  owning: OwningSemantics,
  limits: Limits,
  explore: Explore,
): Job<Verdict, Progress> {
  const { roots, claim } = question
  const exploration = (): Exploration => explore(roots)
  switch (claim.kind) {
    case 'refinement':
      return yield* refines(question, claim.model, limits, explore)
    case 'condition':
      return yield* isTrue(question, limits, explore)
    case 'has-trace':
      return yield* hasTrace(question, claim.trace, claim.model, limits)
    case 'deterministic':
      return yield* deterministic(exploration(), claim.model === 'FD')
    case 'deadlock-and-divergence-free':
      return yield* deadlockAndDivergenceFree(exploration())
    case 'chaos-free':
      return yield* chaosFree(exploration(), owning)
    case 'static-network':
      return yield* staticNetwork(exploration(), owning)
    case 'dynamic-network':
      return opposite(yield* staticNetwork(exploration(), owning))
    default:
      return yield* decide({ ...question, claim }, limits, explore)
  }
}

/** The process is `b & SKIP`, which deadlocks only if `b` is false. */
function* isTrue(question: Question, limits: Limits, explore: Explore): Job<Verdict, Progress> {
  const verdict = yield* decide({ ...question, claim: { kind: 'deadlock-free' } }, limits, explore)
  if (verdict.verdict === 'unknown') return verdict
  return { ...verdict, summary: `This is ${verdict.verdict === 'holds'}.`, evidence: undefined }
}

/** `Spec [T= P` is `P <= Spec under weak-trace`, and likewise in the other two models. */
function* refines(
  question: Question,
  model: SemanticModel,
  limits: Limits,
  explore: Explore,
): Job<Verdict, Progress> {
  const { relation, title } = MODELS[model]
  const claim = { kind: 'preorder', relation: { text: relation, from: 0, to: 0 } } as const
  let verdict = yield* decide(
    { ...question, claim, roots: question.roots.toReversed() },
    limits,
    explore,
  )
  const { evidence } = verdict
  if (evidence && 'root' in evidence)
    verdict = { ...verdict, evidence: { ...evidence, root: 1 - evidence.root } }
  if (verdict.verdict === 'holds') {
    return { ...verdict, summary: `The specification allows all the implementation's ${title}.` }
  }
  if (evidence?.kind !== 'trace') return verdict
  const summary = `The implementation can ${behaviour(evidence, question.semantics)}, and the specification cannot.`
  return { ...verdict, summary }
}
