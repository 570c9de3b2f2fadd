import { DEFAULT_MAX_BYTES, Fault } from '../../lts'
import { isFresh, isMobile } from '../../theories'
import type { Job, LabelPattern, Limits } from '../../lts'
import type { MobileSemantics } from '../../theories'
import type { Formula } from '../../syntax'
import { decide, problemWith } from '../decide'
import { formulaReason } from '../equivalence/evidence/finding'
import { formulaBehind } from '../equivalence/evidence/formula'
import type { Relation } from '../equivalence/relations'
import {
  counted,
  cutShort,
  opposite,
  unknown,
  type Progress,
  type Question,
  type Verdict,
} from '../verdict'
import { Arena, type States } from './arena'
import { BinderLogic, wordsIn } from './binders'
import { formulaOf, pairsOf, strategyOf } from './evidence'
import { SharedGraph, skippingSilence } from './shortcuts'
import { solve, type Solution } from './solve'
import { Stepper } from './stepper'
import { ALL_RELATIONS, VARIANTS, type Variant } from './variants'
import { withoutFreshNames } from './fresh-names'

/** Pairs that may be spent on making a weak formula as shallow as it can be. */
const MAX_SATURATED_PAIRS = 2_000
/** Moves of a weak game after which the ways round it are tried. */
const SMALL_GAME = 20_000
/** Finding the steps of a state takes about as long as this many moves of a game. */
const MOVES_PER_STATE = 20

/** Decides any check on a semantics that its model posed. What needs no pairs goes to `decide`. */
export function* decideMobile(question: Question, limits: Limits): Job<Verdict, Progress> {
  const { semantics, claim, properties, negated } = question
  if (!isMobile(semantics)) return yield* decide(question, limits)
  const problem = problemWith(question, ALL_RELATIONS)
  if (problem) return unknown('malformed', problem)
  const stepper = new Stepper(semantics, limits)
  let inner: Verdict
  if ('relation' in claim) {
    const relation = ALL_RELATIONS.find(({ name }) => name === claim.relation.text)!
    inner = yield* compare(stepper, question, relation)
  } else if (claim.kind === 'pairs' || claim.kind === 'isomorphic') {
    const plain = withoutFreshNames(semantics, 'This check')
    return yield* decide({ ...question, semantics: plain }, limits)
  } else if ('formula' in claim && wordsIn(claim.formula, properties).some(isFresh)) {
    if (claim.kind === 'transition')
      return unknown('unsupported', 'A state cannot mention a fresh name. Use a formula instead.')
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
    return cutShort({ reason: 'fault', state: 0, fault: truth }, stepper.limits)
  return { verdict: truth ? 'holds' : 'fails', summary: `The formula is ${truth} of the process.` }
}

function* compare(
  stepper: Stepper,
  question: Question,
  relation: Relation<string>,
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

  if (!variant.weak) return yield* play(stepper, question, relation)
  const small = yield* play(stepper, question, relation, { maxCells: SMALL_GAME })
  if (small.verdict !== 'unknown') return small
  return yield* race(stepper, question, relation)
}

/** The graph is far smaller than the game, but may have no end or say too little. They take turns. */
function* race(
  stepper: Stepper,
  question: Question,
  relation: Relation<string>,
): Job<Verdict, Progress> {
  const { semantics, limits } = stepper
  const graph = new SharedGraph(semantics, question.roots)
  // The game may yet win where the graph has no end, so it keeps most of the memory.
  const maxBytes = (limits.maxBytes ?? DEFAULT_MAX_BYTES) / 2
  const onGraph = decide(
    { ...question, semantics: graph.semantics, negated: false },
    { ...limits, maxBytes },
  )
  const skipping = new Stepper(skippingSilence(semantics), limits)
  const game = play(skipping, question, relation, { skips: true })
  let played: Verdict | undefined
  for (;;) {
    const isGames = !played && skipping.work < MOVES_PER_STATE * graph.expanded
    const step = (isGames ? game : onGraph).next()
    if (!step.done) yield step.value
    else if (isGames) {
      if ((played = step.value).verdict !== 'unknown') return played
    } else {
      const found = step.value
      if (found.verdict === 'holds' && (graph.isExact || relation.symmetric)) return found
      if (found.verdict === 'fails' && graph.isExact) return found
      return (yield* confirmed(found, stepper, question)) ?? played ?? (yield* game)
    }
  }
}

/** A failure whose formula tells the processes themselves apart. There may be a shallower one. */
function* confirmed(
  found: Verdict,
  stepper: Stepper,
  { roots }: Question,
): Job<Verdict | undefined, Progress> {
  const { evidence } = found
  const formula = evidence && formulaBehind(evidence)
  if (!formula || evidence.kind !== 'formula') return undefined
  const logic = new BinderLogic(stepper, [], formula)
  for (const [side, root] of roots.entries())
    if ((yield* logic.truth(formula, root, new Map())) !== (side === 0)) return undefined
  return { ...found, evidence: { ...evidence, least: false } }
}

function* play(
  stepper: Stepper,
  question: Question,
  relation: Relation<string>,
  { maxCells = Infinity, skips = false } = {},
): Job<Verdict, Progress> {
  const { limits } = stepper
  const roots: States = [question.roots[0]!, question.roots[1]!]
  const variant = VARIANTS.get(relation.name)!
  const oneWay = !relation.symmetric && question.claim.kind === 'preorder'
  const games =
    relation.symmetric || oneWay ? [variant] : [variant, { ...variant, sides: [1] as const }]
  const relations: States[][] = []
  let undecided: Verdict | undefined
  for (const game of games) {
    const arena = new Arena(stepper, game, roots)
    const solution = yield* solve(arena, false, maxCells)
    if (solution.winner === 'defender') relations.push(pairsOf(arena, solution))
    else if (!solution.winner) undecided ??= cutShort(solution.coverage, limits)
    else {
      // Moves that skip states cannot be played.
      const evidence =
        (yield* distinguishing(arena, solution)) ??
        (skips ? undefined : strategyOf(arena, solution))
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
  const upTo = skips ? ', up to silent steps that have no alternative' : ''
  return undecided ?? { verdict: 'holds', summary: `${finding}, by ${reason}${upTo}.`, evidence }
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

function* distinguishing(arena: Arena, solution: Solution): Job<Verdict['evidence'], Progress> {
  const { variant, stepper, start } = arena
  if (variant.late || variant.open) return undefined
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
  return formulaOf(arena, solution)
}
