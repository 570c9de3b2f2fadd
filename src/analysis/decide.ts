import type { Job, LabelPattern, Limits } from '../lts'
import { probablyMeant, replacing, Report, type Claim, type Property } from '../syntax'
import { compare } from './equivalence/compare'
import { relationNamed, RELATIONS, type Relation } from './equivalence/relations'
import { Exploration } from './exploration'
import { progress } from './fsp/progress'
import { safe } from './fsp/safety'
import { compile } from './logic/compile'
import { satisfies } from './logic/satisfies'
import { suggestion, validateFormula } from './logic/validate'
import { satisfiesLtl } from './ltl/decide'
import { deadlockFree, livelockFree, reaches } from './reachability'
import { isRelation } from './steps/given-relation'
import { isomorphic } from './steps/isomorphism'
import { hasTransition } from './steps/transition'
import { opposite, unknown, type Progress, type Question, type Verdict } from './verdict'

export type Explore = (roots: Question['roots']) => Exploration

/** Looks only at what this claim uses, so one malformed property does not stop other checks. */
export function validateCheck(
  claim: Claim<LabelPattern>,
  properties: readonly Property<LabelPattern>[],
  report: Report,
  relations: readonly Relation<string>[] = RELATIONS,
): void {
  if (claim.kind === 'satisfies') validateFormula(claim.formula, properties, report)
  if (!('relation' in claim)) return
  const { relation } = claim
  const names = relations.map(({ name }) => name)
  if (names.includes(relation.text)) return
  names.push('isomorphism')
  const meant = relation.text === 'early' ? 'strong' : probablyMeant(relation.text, names)
  const advice = suggestion(meant) || ` Choose from \`${names.join('`, `')}\`.`
  const fixes = meant ? [replacing(relation, meant)] : []
  const message = `There is no relation \`${relation.text}\`.${advice}`
  report.error('unknown-relation', relation, message, ...fixes)
}

/** The first thing that `validateCheck` says against a question, if any. */
export function problemWith(
  { claim, properties }: Question,
  relations?: readonly Relation<string>[],
): string | undefined {
  const report = new Report()
  validateCheck(claim, properties, report, relations)
  return report.diagnostics[0]?.message
}

/** Explores only as far as the answer needs. A claim that `validateCheck` rejects is unknown. */
export function* decide(
  question: Question,
  limits: Limits,
  explore: Explore = (roots) => new Exploration(question.semantics, roots, limits),
): Job<Verdict, Progress> {
  const problem = problemWith(question)
  if (problem) return unknown('malformed', problem)
  const inner = yield* decideClaim(question, limits, explore)
  return question.negated ? opposite(inner) : inner
}

function* decideClaim(
  question: Question,
  limits: Limits,
  explore: Explore,
): Job<Verdict, Progress> {
  const { roots, claim } = question
  switch (claim.kind) {
    case 'transition':
      return yield* hasTransition(question, claim.formula, limits)
    case 'pairs':
      return yield* isRelation(question, claim, limits)
    case 'isomorphic':
      return yield* isomorphic(question, limits)
    case 'deadlock-free':
      return yield* deadlockFree(explore(roots))
    case 'livelock-free':
      return yield* livelockFree(explore(roots))
    case 'safe':
      return yield* safe(explore(roots))
    case 'progress':
      return yield* progress(explore(roots), claim.properties)
    case 'reaches':
      return yield* reaches(explore(roots.slice(0, 1)), roots[1]!)
    case 'satisfies':
      return yield* satisfies(
        explore(roots),
        compile(claim.formula, question.properties),
        question.everywhere,
      )
    case 'ltl':
      return yield* satisfiesLtl(explore(roots), claim.ltl, claim.fairness)
    case 'equivalence':
    case 'preorder':
      return yield* compare(explore(roots), relationNamed(claim.relation.text)!, claim.kind)
    default:
      return unknown('unsupported', 'This language has no such check.')
  }
}
