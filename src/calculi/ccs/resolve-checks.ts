import { attempt, Fault, type LabelPattern } from '../../lts'
import {
  probablyMeant,
  replacing,
  type ActionPattern,
  type Claim,
  type Formula,
  type Report,
} from '../../syntax'
import { evaluate } from '../data'
import type { Namespace, Resolver } from './resolve'

/** Evaluates the actions in formulas. */
export class FormulaResolver {
  constructor(
    private readonly names: Namespace,
    private readonly resolver: Resolver,
    private readonly report: Report,
  ) {}

  claim(claim: Claim): Claim<LabelPattern> {
    return claim.kind === 'satisfies' ? { ...claim, formula: this.formula(claim.formula) } : claim
  }

  formula(formula: Formula): Formula<LabelPattern> {
    if ('actions' in formula) {
      const actions =
        formula.actions === 'any' ? 'any' : formula.actions.map((action) => this.action(action))
      return { ...formula, actions, body: this.formula(formula.body) }
    }
    if ('body' in formula) return { ...formula, body: this.formula(formula.body) }
    if ('left' in formula)
      return { ...formula, left: this.formula(formula.left), right: this.formula(formula.right) }
    return formula
  }

  private action(action: ActionPattern): LabelPattern {
    if (action.kind === 'silent') return { kind: 'silent', channel: '' }
    const { name } = action.channel
    if (!this.names.channels.has(name.text)) {
      const meant = probablyMeant(name.text, this.names.channels)
      const message = `The model has no channel \`${name.text}\`, so this action never happens.`
      if (meant)
        this.report.warn(
          'unknown-channel',
          name,
          `${message} Did you mean \`${meant}\`?`,
          replacing(name, (action.kind === 'output' ? "'" : '') + meant),
        )
      else this.report.warn('unknown-channel', name, message)
    }
    const pattern = attempt(() => ({
      kind: action.kind,
      channel: String(evaluate(this.resolver.channel(action.channel))),
      values: action.values?.map((value) =>
        value === 'any' ? null : String(evaluate(this.resolver.value(value))),
      ),
    }))
    if (!(pattern instanceof Fault)) return pattern
    this.report.error('no-value', action, pattern.message)
    return { kind: 'silent', channel: '' }
  }
}
