import { COMPILERS, type Model } from '../../calculi'
import { finish, type LabelPattern, type Limits } from '../../lts'
import { Report, type Formula } from '../../syntax'
import { decide } from '../decide'
import type { Question, Verdict } from '../verdict'
import { semanticsOf, type Pair } from './systems'

export const LIMITS: Limits = { maxStates: 100_000 }

export function modelOf(text: string): Model {
  const report = new Report()
  const model = COMPILERS.ccs(text, report)
  if (!model) throw new Error(report.diagnostics[0]!.message)
  return model
}

const EMPTY = modelOf('Nothing = 0;')

export function question(check: string, source: string | Model = EMPTY): Question {
  const model = typeof source === 'string' ? modelOf(source) : source
  const assertion = model.assertion(check)
  if (!assertion.check) throw new Error(`${check}: ${assertion.problems[0]!.message}`)
  const { semantics, roots } = model.pose(assertion.check)
  const { negated, claim } = assertion.check
  return { semantics, roots, negated, claim, properties: model.properties }
}

export function ask(check: string, source?: string | Model, limits = LIMITS): Verdict {
  return finish(decide(question(check, source), limits))
}

const formulas = new Map<string, Formula<LabelPattern>>()

export function parseFormula(text: string, model?: Model): Formula<LabelPattern> {
  if (!model && formulas.has(text)) return formulas.get(text)!
  const { claim } = question(`0 |= ${text}`, model)
  if (claim.kind !== 'satisfies') throw new Error(`${text} is no formula.`)
  formulas.set(text, claim.formula)
  return claim.formula
}

export function comparing(
  { system, roots }: Pair,
  text: string,
  kind: 'equivalence' | 'preorder' = 'equivalence',
): Question {
  const claim = { kind, relation: { text, from: 0, to: 0 } }
  return { semantics: semanticsOf(system), roots, negated: false, claim, properties: [] }
}
