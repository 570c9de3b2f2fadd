import type { csp, Name, Report, Span } from '../../../syntax'
import { formOf } from '../../../syntax/csp'
import { chainOf } from '../terms/code'
import { namesIn } from './scope'

type Expression = csp.Expression
type Prefix = Extract<Expression, { kind: 'prefix' }>

/** A name that takes up no text. With a leading `·` and a letter, it is the built-in one whatever the model defines. */
const named = (text: string, { from }: Span): Expression & Name => ({
  kind: 'name',
  text,
  from,
  to: from,
})

const builtIn = (name: string, at: Span, ...args: Expression[]): Expression =>
  formOf('call', at, [named(`·${name}`, at), ...args])

const within = (clause: csp.Clause, body: Expression, { from, to }: Span): Expression => ({
  kind: 'let',
  clauses: [clause],
  body,
  from,
  to,
})

/** `\ x @ e` is `let f(x) = e within f`. */
export function lambda(
  parameters: readonly Expression[],
  body: Expression,
  shown: csp.Shown,
  at: Span,
): Expression {
  const name = named('λ·', at)
  return within({ name, parameters, shown, body }, name, at)
}

/**
 * Writes CSPM in its core, which has only definitions by clauses, `let`, calls and operators.
 * Lambdas, currying, definitions of patterns, `subtype` and `$` go. What is left keeps its place
 * in the text, by which states are shown.
 */
export class Lowering {
  private made = 0

  constructor(
    private readonly text: string,
    /** Whether a name in a pattern is compared with, rather than bound. */
    private readonly isConstant: (name: string) => boolean,
    private readonly report: Report,
  ) {}

  clauses(written: readonly csp.Clause[]): csp.Clause[] {
    const curried = new Map<string, string>()
    return written.flatMap((clause) => {
      const body = this.expression(clause.body)
      if (clause.pattern) return this.destructured(clause.name, clause.pattern, body)
      return clause.curried ? this.uncurried({ ...clause, body }, curried) : { ...clause, body }
    })
  }

  expression(written: Expression): Expression {
    const lower = (part: Expression): Expression => this.expression(part)
    switch (written.kind) {
      case 'prefix': {
        const { prefixes, end } = chainOf<Expression>(written)
        return prefixes.reduceRight((body, prefix) => this.prefix(prefix, body), lower(end))
      }
      case 'assign':
        return { ...written, value: lower(written.value) }
      case 'mu':
        return { ...written, body: lower(written.body) }
      case 'let':
        return { ...written, clauses: this.clauses(written.clauses), body: lower(written.body) }
      case 'form':
        break
      default:
        return written
    }
    const [operands, members] = [written.operands.map(lower), written.members.map(lower)]
    if (written.operator === 'lambda') {
      const name = `(${this.text.slice(written.from, written.to).replace(/\s+/g, ' ')})`
      return lambda(operands, members[0]!, { name }, written)
    }
    if (written.operator === 'subtype') {
      return builtIn('Union', written, formOf('set', written, [], operands.map(valuesOf)))
    }
    const statements = written.statements.map((one) => ({ ...one, source: lower(one.source) }))
    return { ...written, operands, statements, members }
  }

  /** `f(x)(y) = e` is `f(a) = \ b @ g(a, b)` with `g(x, y) = e`. `seen` has the lists of earlier clauses. */
  private uncurried(clause: csp.Clause, seen: Map<string, string>): csp.Clause[] {
    const { name, body } = clause
    const lists = [clause.parameters!, ...clause.curried!]
    const groups = lists.map(({ length }) => length)
    const whole = { ...name, text: `${name.text}·` }
    const flat = { name: whole, parameters: lists.flat(), shown: { name: name.text, groups }, body }
    if (seen.get(name.text) === `${groups}`) return [flat]
    if (seen.has(name.text)) {
      this.report.error(
        'defined-twice',
        name,
        `The clauses of \`${name.text}\` differ in their lists of parameters.`,
      )
      return []
    }
    seen.set(name.text, `${groups}`)
    let count = 0
    const fresh = lists.map((list) => list.map(() => named(`${++count}·`, name)))
    let rest = formOf('call', name, [named(whole.text, name), ...fresh.flat()])
    for (let index = lists.length - 1; index > 0; index--) {
      rest = lambda(
        fresh[index]!,
        rest,
        { name: name.text, groups: groups.slice(0, index + 1) },
        name,
      )
    }
    return [{ name, parameters: fresh[0], body: rest }, flat]
  }

  /** `(a, b) = e` is `v = e` and `a = (\ (a, b) @ a)(v)`, and likewise for `b`. */
  private destructured(name: Name, pattern: Expression, body: Expression): csp.Clause[] {
    const whole = named(`value·${this.made++}`, name)
    const shown = { name: name.text, isPattern: true } as const
    const parts = namesIn(pattern)
      .filter(({ text }) => !this.isConstant(text))
      .map((part) => {
        const select = lambda([pattern], named(part.text, name), shown, name)
        return { name: part, body: formOf('call', name, [select, whole]) }
      })
    return [{ name: whole, shown: { name: name.text }, body }, ...parts]
  }

  /** `c$x:S -> P` is `|~| v : S @ c?x:{v} -> P`. Without `S` it is all that the field can hold. */
  private prefix(written: Prefix, body: Expression): Expression {
    const head = this.expression(written.head)
    const choices: csp.Statement[] = []
    // What is known of the event before any input, and the variables that name parts of it.
    let start: Expression[] | undefined = [head]
    const earlier: csp.Statement[] = []
    const fields = written.fields.map((field, index): csp.Field => {
      if ('value' in field) {
        const value = this.expression(field.value)
        start?.push(value)
        return { ...field, value }
      }
      const { pattern, mode } = field
      const among = field.among && this.expression(field.among)
      if (mode !== '$') {
        start = undefined
        return { ...field, among }
      }
      const at = { from: this.text.lastIndexOf('$', pattern.from), to: (among ?? pattern).to }
      const isLast = index === written.fields.length - 1
      const source = among ?? this.fieldValues(start, pattern, isLast, at)
      const chosen = named(`choice·${this.made++}`, at)
      const fitting = { pattern: formOf('@@', at, [chosen, pattern]), source }
      choices.push({
        pattern: chosen,
        source: formOf('set', at, [], [chosen], [...earlier, fitting]),
      })
      earlier.push({ pattern, source: formOf('set', at, [], [chosen]) })
      start?.push(chosen)
      return { mode: '?', pattern, among: formOf('set', at, [], [chosen]) }
    })
    const prefix = { ...written, head, fields, body }
    return choices.length > 0 ? formOf('|~|', written, [], [prefix], choices) : prefix
  }

  private fieldValues(
    start: Expression[] | undefined,
    pattern: Expression,
    isLast: boolean,
    at: Span,
  ): Expression {
    if (!start) {
      this.report.error('misplaced-choice', at, 'A `$` after a `?` needs its set, as in `$x:S`.')
      return formOf('set', at, [])
    }
    const begun = start.length > 1 ? formOf('.', at, [...start]) : start[0]!
    if (isLast) return builtIn('extensions', at, begun)
    const parts = pattern.kind === 'form' && pattern.operator === '.' ? pattern.operands : [pattern]
    // A constructor and its fields are one value, so only the evaluator can count them.
    const probes = parts.map((part): Expression =>
      part.kind === 'name' && this.isConstant(part.text)
        ? named(part.text, at)
        : { kind: 'literal', value: 0, ...at },
    )
    return builtIn('nextValues', at, begun, formOf('sequence', at, [], probes))
  }
}

/** The values of one clause of a `subtype`: `A.S.T` has the types `{A}.S.T`. */
function valuesOf(clause: Expression): Expression {
  const [tag, ...types] =
    clause.kind === 'form' && clause.operator === '.' ? clause.operands : [clause]
  const first = formOf('set', tag!, [], [tag!])
  return types.length > 0
    ? builtIn('valuesOf', clause, formOf('.', clause, [first, ...types]))
    : first
}
