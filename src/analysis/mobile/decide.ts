import { Fault, shortfall, isFresh, isMobile } from '../../lts'
import type { Job, LabelPattern, Limits, MobileSemantics } from '../../lts'
import { Report, type Formula } from '../../syntax'
import { decide, validateCheck } from '../decide'
import { formulaReason } from '../equivalence/finding'
import { counted, opposite, type Progress, type Question, type Verdict } from '../verdict'
import { Arena, type States } from './arena'
import { BinderLogic, wordsIn } from './binders'
import { formulaOf, pairsOf, strategyOf } from './evidence'
import { solve, type Solution } from './solve'
import { Stepper } from './stepper'
import { ALL_RELATIONS, VARIANTS, type MobileRelation, type Variant } from './variants'
import { withoutFreshNames } from './without-fresh-names'

/** Pairs that may be spent on making a weak formula as shallow as it can be. */
const MAX_SATURATED_PAIRS = 2_000

/** Decides any check on a semantics that its model posed. What needs no pairs goes to `decide`. */
export function* decideMobile(question: Question, limits: Limits): Job<Verdict, Progress> {
  const { semantics, claim, properties, negated } = question
  if (!isMobile(semantics)) return yield* decide(question, limits)
  const report = new Report()
  validateCheck(claim, properties, report, ALL_RELATIONS)
  if (report.errors > 0) return { verdict: 'unknown', summary: report.diagnostics[0]!.message }
  const stepper = new Stepper(semantics, limits)
  let inner: Verdict
  if ('relation' in claim) {
    const relation = ALL_RELATIONS.find(({ name }) => name === claim.relation.text)!
    inner = yield* compare(stepper, question, relation)
  } else if ('formula' in claim && wordsIn(claim.formula, properties).some(isFresh)) {
    inner = yield* satisfies(stepper, question, claim.formula)
  } else return yield* decide(question, limits)
  return negated ? opposite(inner) : inner
}

/** Open bisimilarity needs states whose conditions are undecided, and the other games must not have them. */
export function assertPosed({ pairing }: MobileSemantics, open: boolean): void {
  if (pairing.open !== open) throw new Error('The semantics was not posed for this check.')
}

function* satisfies(
  stepper: Stepper,
  { roots, properties }: Question,
  formula: Formula<LabelPattern>,
): Job<Verdict, Progress> {
  const truth = yield* new BinderLogic(stepper, properties, formula).truth(
    formula,
    roots[0]!,
    new Map(),
  )
  if (truth instanceof Fault)
    return unknown({ reason: 'fault', state: 0, fault: truth }, stepper.limits)
  return { verdict: truth ? 'holds' : 'fails', summary: `The formula is ${truth} of the process.` }
}

function* compare(
  stepper: Stepper,
  question: Question,
  relation: MobileRelation,
): Job<Verdict, Progress> {
  const { semantics, limits } = stepper
  const roots: States = [question.roots[0]!, question.roots[1]!]
  const variant = VARIANTS.get(relation.name)
  assertPosed(semantics, relation.name === 'structure' || variant?.open === true)
  if (relation.name === 'structure') return structure(semantics, roots)
  if (!variant) {
    const plain = withoutFreshNames(semantics, `The relation \`${relation.name}\``)
    return yield* decide({ ...question, semantics: plain, negated: false }, limits)
  }

  const oneWay = !relation.symmetric && question.claim.kind === 'preorder'
  const games =
    relation.symmetric || oneWay ? [variant] : [variant, { ...variant, sides: [1] as const }]
  const relations: States[][] = []
  let undecided: Verdict | undefined
  for (const game of games) {
    const arena = new Arena(stepper, game, roots)
    const solution = yield* solve(arena)
    if (solution.winner === 'defender') relations.push(pairsOf(arena, solution))
    else if (!solution.winner) undecided ??= unknown(solution.coverage, limits)
    else {
      const evidence = yield* refutation(arena, solution)
      const finding = oneWay
        ? 'The right process does not simulate the left'
        : `They are not ${relation.adjective}`
      const reason = evidence?.kind === 'formula' ? `: ${formulaReason(evidence)}` : ''
      return { verdict: 'fails', summary: `${finding}${reason}.`, evidence }
    }
  }
  const finding = oneWay ? 'The right process simulates the left' : `They are ${relation.adjective}`
  const [pairs = [], converse] = relations
  const reason = converse
    ? `two simulations of ${pairs.length.toLocaleString('en')} and ${counted(converse.length, 'pair')}`
    : `a relation of ${counted(pairs.length, 'pair')}`
  const evidence = { kind: 'pairs', pairs, ...(converse && { converse }) } as const
  return undecided ?? { verdict: 'holds', summary: `${finding}, by ${reason}.`, evidence }
}

function structure({ pairing }: MobileSemantics, [left, right]: States): Verdict {
  if (left !== right) return { verdict: 'fails', summary: 'They are not structurally congruent.' }
  return {
    verdict: 'holds',
    summary: pairing.alphaEquivalent()
      ? 'They are already α-equivalent: at most their bound names differ.'
      : 'They are structurally congruent, by more than renaming bound names.',
  }
}

function* refutation(arena: Arena, solution: Solution): Job<Verdict['evidence'], Progress> {
  const { variant, stepper, start } = arena
  if (variant.late || variant.open) return strategyOf(arena, solution)
  if (variant.weak && !variant.rooted) {
    const { semantics, limits } = stepper
    const maxStates = Math.min(limits.maxStates, MAX_SATURATED_PAIRS)
    const saturated: Variant = { ...variant, saturated: true }
    const again = new Arena(
      new Stepper(semantics, { ...limits, maxStates }),
      saturated,
      start.states,
    )
    const better = yield* solve(again)
    const formula = better.winner === 'attacker' && formulaOf(again, better)
    if (formula) return formula
  }
  return formulaOf(arena, solution) ?? strategyOf(arena, solution)
}

function unknown(coverage: Solution['coverage'], limits: Limits): Verdict {
  return {
    verdict: 'unknown',
    summary: `Not decided: ${shortfall(coverage, limits)}.`,
    ...(coverage.reason === 'fault' && { fault: coverage.fault }),
  }
}
