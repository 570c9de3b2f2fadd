import { attempt, Fault, isFresh, type LabelPattern } from '../../lts'
import { probablyMeant } from '../../syntax'
import type { ActionPattern, Expression, Formula, Report } from '../../syntax'
import { bareName, evaluate, replace, type Value } from '../data'
import { parseValue } from './names'
import { isConstant, referencesIn, type Namespace } from './resolve'

/** Evaluates the actions in formulas. */
export class FormulaResolver {
  constructor(
    private readonly names: Namespace,
    /** The names that a process can have free. */
    private readonly channels: ReadonlySet<string>,
    private readonly report: Report,
  ) {}

  /** `received` are the names that an enclosing modality has sent to the process. */
  formula(formula: Formula, received: readonly (string | null)[] = []): Formula<LabelPattern> {
    if ('actions' in formula) {
      if (formula.actions === 'any') {
        return { ...formula, actions: 'any', body: this.formula(formula.body, [...received, null]) }
      }
      const actions = formula.actions.map((action) => this.action(action, received))
      const more = actions.flatMap(({ kind, values }) =>
        kind === 'input' ? (values ?? [null]) : [],
      )
      return { ...formula, actions, body: this.formula(formula.body, [...received, ...more]) }
    }
    if ('body' in formula) return { ...formula, body: this.formula(formula.body, received) }
    if (!('left' in formula)) return formula
    const [left, right] = [formula.left, formula.right].map((side) => this.formula(side, received))
    return { ...formula, left: left!, right: right! }
  }

  private action(action: ActionPattern, received: readonly (string | null)[]): LabelPattern {
    if (action.kind === 'silent') return { kind: 'silent', channel: '' }
    const { name } = action.channel
    const heard = received.includes(name.text) || received.includes(null)
    if (!heard && !isFresh(name.text) && !this.channels.has(name.text)) {
      const meant = probablyMeant(name.text, this.channels)
      const advice = meant ? ` Did you mean \`${meant}\`?` : ''
      this.report.warn(
        'unknown-channel',
        name,
        `The model has no free channel \`${name.text}\`.${advice}`,
      )
    }
    const values = action.values?.map((value) =>
      value === 'any' ? null : this.value(value, action.kind),
    )
    return { kind: action.kind, channel: name.text, values }
  }

  private value(expression: Expression, kind: 'input' | 'output'): string {
    const word = bareName(expression)?.text ?? ''
    if (/^[*^ν]/.test(word)) return (kind === 'input' ? '*' : '^') + word.slice(1)
    const names = referencesIn(expression).filter(({ text }) => !isConstant(this.names, text))
    const variables = new Map(names.map(({ text }) => [text, text]))
    const around = { report: this.report, variables, inModel: false }
    const expr = this.names.declarations.expression(expression, around)
    const value = attempt(() => evaluate(replace(expr, variables)))
    if (value instanceof Fault) this.report.error('no-value', expression, value.message)
    return String(value)
  }
}

/** The names and data that some formulas speak of. */
export interface Mentioned {
  readonly all: readonly Value[]
  /** Those that they send to the process. */
  readonly sent: readonly Value[]
}

export function mentionedIn(formulas: readonly Formula<LabelPattern>[]): Mentioned {
  const actions = formulas.flatMap((formula) =>
    'actions' in formula && formula.actions !== 'any' ? formula.actions : [],
  )
  const parsed = (words: (string | null)[]): Value[] =>
    words.flatMap((word) => (word && !isFresh(word) ? [parseValue(word)] : []))
  return {
    all: parsed(actions.flatMap(({ channel, values = [] }) => [channel, ...values])),
    sent: parsed(actions.flatMap(({ kind, values = [] }) => (kind === 'input' ? values : []))),
  }
}
