import { isOwning } from '../../lts'
import type { Job, Limits, Semantics, OwningSemantics } from '../../lts'
import type { SemanticModel } from '../../syntax'
import { decide } from '../decide'
import { Exploration } from '../exploration'
import { opposite, type Progress, type Question, type Verdict } from '../verdict'
import { deterministic } from './determinism'
import { chaosFree, deadlockAndDivergenceFree, staticNetwork } from './safety'
import { lift, withoutShadows, withShadows } from './termination'
import { behaviour } from './wording'

const MODELS: Record<SemanticModel, { readonly relation: string; readonly title: string }> = {
  T: { relation: 'weak-trace', title: 'traces' },
  F: { relation: 'failures', title: 'stable failures' },
  FD: { relation: 'failures-divergences', title: 'failures and divergences' },
}

/** Decides CSP's own claims as FDR does, and the others with CSP's view of termination. */
export function* decideCsp(question: Question, limits: Limits): Job<Verdict, Progress> {
  const { semantics, claim, roots, negated } = question
  if (!isOwning(semantics))
    return { verdict: 'unknown', summary: 'This check is about CSP processes.' }
  let metChaos = false
  const watched: Semantics = {
    initial: semantics.initial,
    successors(state, emit) {
      metChaos ||= semantics.isChaos(state)
      semantics.successors(state, emit)
    },
    label: (id) => semantics.label(id),
    ending: (state) => semantics.ending(state),
    position: (state) => semantics.position(state),
    assumptions: () => semantics.assumptions(),
    footprint: () => semantics.footprint(),
  }
  const shadowed = seesRefusals(claim)
  const posed = shadowed
    ? { ...question, semantics: withShadows(watched), roots: roots.map(lift) }
    : { ...question, semantics: watched }
  let verdict = yield* decideClaim({ ...posed, negated: false }, semantics, limits)
  if (shadowed && verdict.evidence)
    verdict = { ...verdict, evidence: withoutShadows(verdict.evidence) }
  if (negated) verdict = opposite(verdict)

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
): Job<Verdict, Progress> {
  const { semantics, roots, claim } = question
  const exploration = (): Exploration => new Exploration(semantics, roots, limits)
  switch (claim.kind) {
    case 'refinement':
      return yield* refines(question, claim.model, limits)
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
      return yield* decide({ ...question, claim }, limits)
  }
}

/** `Spec [T= P` is `P <= Spec under weak-trace`, and likewise in the other two models. */
function* refines(
  question: Question,
  model: SemanticModel,
  limits: Limits,
): Job<Verdict, Progress> {
  const { relation, title } = MODELS[model]
  const claim = { kind: 'preorder', relation: { text: relation, from: 0, to: 0 } } as const
  let verdict = yield* decide({ ...question, claim, roots: question.roots.toReversed() }, limits)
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
