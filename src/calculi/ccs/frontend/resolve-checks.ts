import { attempt, Fault, TIME, type LabelPattern } from '../../../lts'
import { probablyMeant, replacing } from '../../../syntax'
import type { ActionPattern, Domain, Expression, Name, Report } from '../../../syntax'
import { evaluate, Quantified } from '../../data'
import type { Vocabulary } from '../../formulas'
import type { CcsCall } from '../semantics/calls'
import type { Call } from '../terms/operators'
import { Resolver, type Namespace } from './resolve'

/** No text can have this name. */
const WILDCARD = 'any value'

/** Evaluates the actions and calls in formulas. */
export class CcsVocabulary implements Vocabulary<ActionPattern> {
  constructor(
    private readonly names: Namespace,
    private readonly quantified = new Quantified(),
  ) {}

  each(name: Name, domain: Domain, report: Report): CcsVocabulary[] {
    return this.quantified
      .each(name, domain, this.names.declarations, report)
      .map((inner) => new CcsVocabulary(this.names, inner))
  }

  actions(written: ActionPattern, report: Report): LabelPattern[] {
    const action = this.quantified.inAction(written)
    if (action.kind === 'silent') return [{ kind: 'silent', channel: '' }]
    if (action.kind === 'time') {
      const message =
        'Time passes in steps of `1`. A longer delay stands alone in a modality, as in `<3>`.'
      if (action.units !== 1) report.error('long-delay', action, message)
      return [{ kind: 'time', channel: TIME.channel }]
    }
    const { name } = action.channel
    if (!this.names.channels.has(name.text)) {
      const meant = probablyMeant(name.text, this.names.channels)
      const message = `The model has no channel \`${name.text}\`, so this action never happens.`
      const advice = meant ? ` Did you mean \`${meant}\`?` : ''
      const fixes = meant ? [replacing(name, (action.kind === 'output' ? "'" : '') + meant)] : []
      report.warn('unknown-channel', name, message + advice, ...fixes)
    }
    const resolver = new Resolver(this.names, report, '', false)
    const pattern = attempt(() => ({
      kind: action.kind,
      channel: String(evaluate(resolver.channel(action.channel))),
      values: action.values?.map((value) =>
        value === 'any' ? null : String(evaluate(resolver.value(value))),
      ),
    }))
    if (!(pattern instanceof Fault)) return [pattern]
    report.error('no-value', action, pattern.message)
    return []
  }

  call(written: ActionPattern, report: Report): CcsCall | undefined {
    const action = this.quantified.inAction(written)
    if (!('channel' in action)) return undefined
    const { name } = action.channel
    const usages = this.names.usages.get(name.text) ?? []
    const given = action.values ?? usages.map(() => 'any' as const)
    const scope = new Map<string, 'channel' | 'parameter'>()
    const args = given.map((value, index): Expression => {
      if (value !== 'any') return value
      const text = WILDCARD + index
      scope.set(text, usages[index]?.channel ? 'channel' : 'parameter')
      return { ...name, kind: 'reference', name: { ...name, text }, indices: [] }
    })
    const errorsBefore = report.errors
    const { from, to } = action
    const resolver = new Resolver(this.names, report, '', false)
    const term = resolver.process({ kind: 'call', name, args, from, to }, scope)
    if (report.errors > errorsBefore) return undefined
    const values = attempt(() =>
      (term.operator as Call).args.map((arg, index) =>
        given[index] === 'any' ? null : String(evaluate(arg)),
      ),
    )
    if (values instanceof Fault) return void report.error('no-value', action, values.message)
    const list = values.length > 0 ? `(${values.map((value) => value ?? '_')})` : ''
    const whole = scope.size === 0 ? term : undefined
    return { text: name.text + list, name: name.text, values, term: whole }
  }
}
