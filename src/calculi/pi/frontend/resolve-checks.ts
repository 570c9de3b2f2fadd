import { attempt, Fault, type LabelPattern } from '../../../lts'
import { isFresh } from '../../../theories'
import { probablyMeant } from '../../../syntax'
import type { ActionPattern, Domain, Expression, Name, Report } from '../../../syntax'
import {
  bareName,
  evaluate,
  parseValue,
  Quantified,
  referencesIn,
  replace,
  type Value,
} from '../../data'
import type { Vocabulary } from '../../formulas'
import type { PiCall } from '../semantics/calls'
import { Resolver, type Namespace } from './resolve'

/** Evaluates the actions and calls in formulas. */
export class PiVocabulary implements Vocabulary<ActionPattern> {
  constructor(
    private readonly names: Namespace,
    /** The names that the model has, free or private. */
    private readonly channels: ReadonlySet<string>,
    /** The names that an enclosing modality has sent to the process. */
    private readonly received: readonly (string | null)[] = [],
    private readonly quantified = new Quantified(),
  ) {}

  after(actions: readonly LabelPattern[] | 'any'): PiVocabulary {
    const more =
      actions === 'any'
        ? [null]
        : actions.flatMap(({ kind, values }) => (kind === 'input' ? (values ?? [null]) : []))
    return new PiVocabulary(this.names, this.channels, [...this.received, ...more], this.quantified)
  }

  each(name: Name, domain: Domain, report: Report): PiVocabulary[] {
    return this.quantified
      .each(name, domain, this.names.declarations, report)
      .map((inner) => new PiVocabulary(this.names, this.channels, this.received, inner))
  }

  actions(written: ActionPattern, report: Report): LabelPattern[] {
    const action = this.quantified.inAction(written)
    if (!('channel' in action)) return [{ kind: 'silent', channel: '' }]
    const { name } = action.channel
    const heard = this.received.includes(name.text) || this.received.includes(null)
    if (!heard && !isFresh(name.text) && !this.channels.has(name.text)) {
      const meant = probablyMeant(name.text, this.channels)
      const advice = meant ? ` Did you mean \`${meant}\`?` : ''
      report.warn(
        'unknown-channel',
        name,
        `The model has no free channel \`${name.text}\`.${advice}`,
      )
    }
    const values = action.values?.map((value) =>
      value === 'any' ? null : this.value(value, action.kind, report),
    )
    return [{ kind: action.kind, channel: name.text, values }]
  }

  /** Inside the process no name comes from outside, so a channel that the model lacks is a slip. */
  exchanged(written: ActionPattern, report: Report): LabelPattern[] {
    return new PiVocabulary(this.names, this.channels, [], this.quantified).actions(written, report)
  }

  call(written: ActionPattern, report: Report): PiCall | undefined {
    const action = this.quantified.inAction(written)
    if (!('channel' in action)) return undefined
    const { name } = action.channel
    const parameters = this.names.definitions.get(name.text)?.parameters ?? []
    const given = action.values ?? parameters.map(() => 'any' as const)
    const { from, to } = action
    const args = given.map((value): Expression =>
      value === 'any' ? { kind: 'literal', value: 0, from, to } : value,
    )
    const errorsBefore = report.errors
    const resolver = new Resolver(this.names, report, 'at', false)
    const code = resolver.body({ kind: 'call', name, args, from, to })
    const values = given.map((value) =>
      value === 'any' ? null : this.value(value, 'input', report),
    )
    if (report.errors > errorsBefore) return undefined
    const list = values.length > 0 ? `(${values.map((value) => value ?? '_')})` : ''
    const whole = values.includes(null) ? undefined : code
    return { text: name.text + list, name: name.text, values, code: whole }
  }

  private value(expression: Expression, kind: 'input' | 'output', report: Report): string {
    const word = bareName(expression)?.text ?? ''
    if (/^[*^ν]/.test(word)) return (kind === 'input' ? '*' : '^') + word.slice(1)
    const { declarations } = this.names
    const names = referencesIn(expression).filter(({ text }) => !declarations.isConstant(text))
    const variables = new Map(names.map(({ text }) => [text, text]))
    const around = { report, variables, inModel: false }
    const expr = declarations.expression(expression, around)
    const value = attempt(() => evaluate(replace(expr, variables)))
    if (value instanceof Fault) report.error('no-value', expression, value.message)
    return String(value)
  }
}

/** The names and data that some formulas speak of. */
export interface Mentioned {
  readonly all: readonly Value[]
  /** Those that they send to the process. */
  readonly sent: readonly Value[]
}

export function mentionedIn(actions: readonly LabelPattern[]): Mentioned {
  const parsed = (words: (string | null)[]): Value[] =>
    words.flatMap((word) => (word && !isFresh(word) ? [parseValue(word)] : []))
  return {
    all: parsed(actions.flatMap(({ channel, values = [] }) => [channel, ...values])),
    sent: parsed(actions.flatMap(({ kind, values = [] }) => (kind === 'input' ? values : []))),
  }
}

export function hasFreshName({ channel, values = [] }: LabelPattern): boolean {
  return [channel, ...values].some((word) => word !== null && isFresh(word))
}
