import { replacing } from '../../../syntax'
import * as csp from '../../../syntax/csp'
import type { Name, Report, Span } from '../../../syntax'
import { reportTwice } from '../../data'
import {
  argumentsOf,
  BUILT_IN_PROCESSES,
  BUILT_INS,
  isUnsupported,
  PROCESS_FUNCTIONS,
} from '../eval/builtins'
import { bindsOperands, chainOf, nameOf, textOf } from '../terms/code'
import type { Annotations, Definition, Field, Mu, Node, Pattern, Source } from '../terms/code'
import { assignedBy, keeping, shadowing, type Binding, type Scope } from './scope'
import { reportUndefined } from './undefined-names'
import { characterOf, stringOf } from '../eval/values'
import { lambda } from './lower'
import type { Namespace } from './namespaces'

type Binder = (name: Name) => string

/** Built-in values that give way to a variable of the store, as built-in functions do. */
const YIELDING = ['Char', 'Proc', 'emptyMap']

const PATTERN_KINDS: Partial<Record<csp.Operator, Extract<Pattern, { parts: unknown }>['kind']>> = {
  '.': 'dot',
  '^': 'concatenation',
  '@@': 'both',
  tuple: 'tuple',
  set: 'set',
  sequence: 'sequence',
}

/** The clauses of each name. Only a function may have several. */
export function groupClauses(
  clauses: readonly csp.Clause[],
  report: Report,
): Map<string, csp.Clause[]> {
  const groups = new Map<string, csp.Clause[]>()
  for (const clause of clauses) {
    const { name, parameters } = clause
    const group = groups.get(name.text)
    if (!group) groups.set(name.text, [clause])
    else if (parameters?.length && parameters.length === group[0]!.parameters?.length) {
      group.push(clause)
    } else reportTwice(name, report)
  }
  return groups
}

/** Gives each name in some text its meaning. */
export class Resolver {
  constructor(
    private readonly globals: Namespace,
    private readonly source: Source,
    private readonly report: Report,
    private readonly newKey: () => string,
    /** Without stores and mobile channels, the scope of an input is FDR's wherever FDR has one. */
    private readonly plain: boolean,
  ) {}

  define(definition: Definition, clauses: readonly csp.Clause[], outer: Scope = new Map()): void {
    for (const { parameters = [], body } of clauses) {
      const scope = new Map(outer)
      const bind = this.binder(scope, ({ text }) =>
        definition.local ? shadowing(text, scope) : text,
      )
      const patterns = parameters.map((parameter) => this.pattern(parameter, bind))
      definition.clauses.push({ patterns, body: this.node(body, scope) })
    }
  }

  node(expression: csp.Expression, scope: Scope = new Map()): Node {
    const at = this.annotations(expression)
    switch (expression.kind) {
      case 'literal':
        return { kind: 'value', value: expression.value, ...at }
      case 'string':
        return { kind: 'value', value: stringOf(expression.value), ...at }
      case 'character':
        return { kind: 'value', value: characterOf(expression.value), ...at }
      case 'wildcard':
        this.report.error('not-a-value', at, '`_` stands for any value only in a pattern.')
        return this.builtIn('STOP', at)
      case 'name':
        return this.name(expression, scope, at)
      case 'form':
        return this.form(expression, scope, at)
      case 'prefix':
        return this.prefixes(expression, new Map(scope))
      case 'assign': {
        const { target, mode } = expression
        const variable = this.assignable(target.text, scope)
        if (!variable) {
          const message = `\`${target.text}\` is no variable, so it cannot be assigned. Choose another name.`
          this.report.error('not-a-variable', target, message)
        }
        const value = this.node(expression.value, scope)
        return { kind: 'assign', mode, variable: variable ?? target.text, value, ...at }
      }
      case 'mu': {
        const target = { kind: 'mu', ...at } as Mu
        const inner = this.after(expression.body, scope, false)
        const { text } = expression.name
        inner.set(text, { kind: 'mu', variable: shadowing(text, inner), target })
        target.body = this.node(expression.body, inner)
        return target
      }
      case 'let': {
        const inner = new Map(scope)
        const definitions = this.locals(expression.clauses, inner)
        return { kind: 'let', definitions, body: this.node(expression.body, inner), ...at }
      }
    }
  }

  private prefixes(first: csp.Expression, scope: Map<string, Binding>): Node {
    const { prefixes, end } = chainOf(first)
    const events = prefixes.map((prefix) => ({
      event: prefix.event,
      head: this.node(prefix.head, scope),
      fields: prefix.fields.map((field) => this.field(field, scope)),
      at: this.annotations(prefix),
    }))
    return events.reduceRight<Node>(
      (body, { event, head, fields, at }) => ({ kind: 'prefix', event, head, fields, body, ...at }),
      this.node(end, scope),
    )
  }

  private annotations({ from, to }: Span): Annotations {
    const [reads, writes, exports] = [new Set<string>(), new Set<string>(), new Set<string>()]
    return { from, to, source: this.source, reads, writes, exports, shape: 0, ordinal: 0 }
  }

  private builtIn(operator: csp.Operator, at: Annotations, operands: Node[] = []): Node {
    return { kind: 'form', operator, operands, statements: [], members: [], ...at }
  }

  private isFree(name: string, scope: Scope): boolean {
    return !scope.has(name) && !this.globals.has(name)
  }

  private name(name: Name, scope: Scope, at: Annotations): Node {
    const { text } = name
    const binding = scope.get(text)
    if (binding?.kind === 'mu') return { kind: 'jump', target: binding.target, ...at }
    if (binding?.kind === 'variable' && binding.overwritten) {
      const message = `An input before the \`;\` may have overwritten \`${text}\`. FDR would read the older value here; for that, rename the input's variable.`
      this.report.warn('overwritten', name, message)
    }
    if (binding) {
      const definition = binding.kind === 'local' ? binding.definition : undefined
      return { kind: 'variable', variable: binding.variable, definition, ...at }
    }
    const value = this.globals.get(text)
    if (value !== undefined) return { kind: 'value', value, ...at }
    if (BUILT_IN_PROCESSES.includes(text)) return this.builtIn(text as csp.Operator, at)
    const operator = PROCESS_FUNCTIONS.get(text)
    if (operator) {
      const nowhere = { from: name.from, to: name.from }
      const parameters = Array.from(
        { length: argumentsOf(operator) },
        (_, index) => ({ kind: 'name', text: `argument·${index}`, ...nowhere }) as const,
      )
      return this.node(
        lambda(parameters, csp.formOf(operator, name, parameters), { name: text }, name),
        scope,
      )
    }
    if (isUnsupported(text)) return this.node(csp.refusal(`\`${text}\``, '', name))
    if (this.globals.hides(text)) {
      this.report.error(
        'undefined',
        name,
        `\`${text}\` is not among the \`exports\` of its module.`,
      )
    } else
      reportUndefined(name, [...scope.keys(), ...this.globals.keys()], this.source, this.report)
    return this.builtIn('STOP', at)
  }

  private form(form: csp.Form & Span, scope: Scope, at: Annotations): Node {
    const { operator } = form
    const [first, second] = form.operands
    if (operator === 'call' && first!.kind === 'name') {
      const { text } = first!
      const binding = scope.get(text)
      // Past its `;` an input named like a built-in function hides that no more.
      if (this.plain && binding?.kind === 'variable' && binding.stored && this.globals.has(text)) {
        scope = new Map([...scope].filter(([name]) => name !== text))
      }
      const builtIn = this.isFree(text, scope) ? PROCESS_FUNCTIONS.get(text) : undefined
      if (builtIn) {
        const args = form.operands.slice(1).map((operand) => this.node(operand, scope))
        const wanted = argumentsOf(builtIn)
        if (args.length === wanted) return this.builtIn(builtIn, at, args)
        this.reportArity(first!, wanted, args.length)
        return this.builtIn('STOP', at)
      }
      this.checkArity(first!, form, scope)
    }
    if (operator === '@@') {
      this.report.error('not-a-value', form, '`@@` joins two patterns, and has no value.')
      return this.builtIn('STOP', at)
    }
    if (operator === 'while') scope = this.after(second!, scope, false)
    const before = (outer: Scope): Scope => (this.plain ? keeping(outer) : outer)
    const repeats = operator === ';' && form.members.length > 0
    const inner = repeats ? this.after(form.members[0]!, before(scope), true) : new Map(scope)
    const statements = form.statements.map(({ pattern, source }) => ({
      source: this.node(source, inner),
      pattern:
        pattern &&
        this.pattern(
          pattern,
          this.binder(inner, ({ text }) => shadowing(text, inner)),
        ),
    }))
    const operands = form.operands.map((operand, index) => {
      if (operator !== ';') return this.node(operand, bindsOperands(operator) ? inner : scope)
      return this.node(operand, index === 0 ? before(scope) : this.after(first!, scope, true))
    })
    const members = form.members.map((member) => this.node(member, inner))
    return { kind: 'form', operator, operands, statements, members, ...at }
  }

  private reportArity(name: Name, arity: number, given: number): void {
    const wanted = arity === 1 ? '1 argument' : `${arity} arguments`
    this.report.error('arity', name, `\`${name.text}\` takes ${wanted}, not ${given}.`)
  }

  private checkArity(name: Name, call: csp.Form & Span, scope: Scope): void {
    const given = call.operands.length - 1
    const meaning = scope.get(name.text) ?? this.globals.get(name.text)
    const arity = typeof meaning === 'object' && 'definition' in meaning && meaning.definition.arity
    if (typeof arity === 'number' && arity !== given) this.reportArity(name, arity, given)
    else if (typeof meaning === 'object' && 'order' in meaning) {
      const fields = call.operands.slice(1).map((field) => {
        const text = textOf({ ...field, source: this.source })
        return field.kind === 'form' ? `(${text})` : text
      })
      const meant = [name.text, ...fields].join('.')
      const message = `The fields of \`${name.text}\` follow a dot, as in \`${name.text}.0\`.`
      const isFraction = fields.some((field) => /^\(\d+\.\d+\)$/.test(field))
      if (isFraction) this.report.error('not-an-integer', call, `Numbers are integers. ${message}`)
      else this.report.error('not-a-function', name, message, replacing(call, meant))
    }
  }

  /** The scope once a process has terminated, or come round again. */
  private after(process: csp.Expression, scope: Scope, warn: boolean): Map<string, Binding> {
    const extended = new Map(scope)
    for (const [name, byInput] of assignedBy(process)) {
      const variable = this.assignable(name, scope)
      const old = scope.get(name)
      if (variable && (!old || (warn && byInput && !this.plain))) {
        extended.set(name, { kind: 'variable', variable, stored: !old, overwritten: !!old })
      }
    }
    return extended
  }

  /** The variable of the store that `name` stands for, unless it means something else. */
  private assignable(name: string, scope: Scope): string | undefined {
    const binding = scope.get(name)
    if (binding) return binding.kind === 'variable' ? binding.variable : undefined
    const global = this.globals.get(name)
    const isBuiltIn =
      typeof global === 'object' && 'definition' in global && global.definition.native
    if (YIELDING.includes(name) && global === BUILT_INS.get(name)) return name
    return global === undefined || (isBuiltIn && global.definition.arity) ? name : undefined
  }

  private field(field: csp.Field, scope: Map<string, Binding>): Field {
    if ('value' in field) return { mode: field.mode, value: this.node(field.value, scope) }
    const among = field.among && this.node(field.among, scope)
    const choose: Binder = ({ text }) => {
      const outer = scope.get(text)
      const kept = outer?.kind === 'variable' && outer.kept
      return (kept ? undefined : this.assignable(text, scope)) ?? shadowing(text, scope)
    }
    return { ...field, among, pattern: this.pattern(field.pattern, this.binder(scope, choose)) }
  }

  private locals(
    clauses: readonly csp.Clause[],
    scope: Map<string, Binding>,
  ): Map<string, Definition> {
    const siblings = new Map<string, Definition>()
    const groups = groupClauses(clauses, this.report)
    for (const [name, [first]] of groups) {
      const [variable, local] = [shadowing(name, scope), { siblings, captures: new Set<string>() }]
      const arity = first!.parameters?.length
      const { shown } = first!
      const definition = {
        name: shown?.name ?? name,
        key: this.newKey(),
        shown,
        arity,
        clauses: [],
        local,
      }
      siblings.set(variable, definition)
      scope.set(name, { kind: 'local', variable, definition })
    }
    for (const [variable, definition] of siblings) {
      this.define(definition, groups.get(nameOf(variable))!, scope)
    }
    return siblings
  }

  /** Adds each name of one pattern, or of one list of parameters, to the scope. */
  private binder(scope: Map<string, Binding>, choose: Binder): Binder {
    const seen = new Set<string>()
    return (name) => {
      if (seen.size === seen.add(name.text).size) {
        this.report.error('bound-twice', name, `\`${name.text}\` is bound twice in one pattern.`)
      }
      const variable = choose(name)
      scope.set(name.text, { kind: 'variable', variable })
      return variable
    }
  }

  private pattern(written: csp.Expression, bind: Binder): Pattern {
    if (written.kind === 'wildcard') return { kind: 'any' }
    if (written.kind === 'literal') return { kind: 'equal', value: written.value }
    if (written.kind === 'character') return { kind: 'equal', value: characterOf(written.value) }
    if (written.kind === 'string') {
      const parts = stringOf(written.value).items.map(
        (value) => ({ kind: 'equal', value }) as const,
      )
      return { kind: 'sequence', parts }
    }
    if (written.kind === 'name') {
      const value = this.globals.get(written.text)
      const fixed = typeof value === 'boolean' || (typeof value === 'object' && 'order' in value)
      return fixed ? { kind: 'equal', value } : { kind: 'bind', variable: bind(written) }
    }
    if (written.kind === 'form' && written.statements.length === 0) {
      const all = [...written.operands, ...written.members]
      if (written.operator === 'negate' && all[0]!.kind === 'literal') {
        return { kind: 'equal', value: 0 - Number(all[0]!.value) }
      }
      const kind = PATTERN_KINDS[written.operator]
      const joins = kind === 'dot' || kind === 'concatenation'
      const parts = all
        .map((part) => this.pattern(part, bind))
        .flatMap((part) => (joins && part.kind === kind ? part.parts : part))
      const open = kind === 'set' ? parts : parts.filter((part) => part.kind !== 'sequence')
      const ambiguous = (kind === 'set' || kind === 'concatenation') && open.length > 1
      if (kind && !ambiguous) return { kind, parts }
    }
    const message = 'A pattern is expected here, such as `x`, `0`, `Data.x`, `(x, y)` or `<x>^s`.'
    this.report.error('not-a-pattern', written, message)
    return { kind: 'any' }
  }
}
