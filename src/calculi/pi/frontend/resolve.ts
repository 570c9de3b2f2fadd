import { replacing, warnOfLooseConditions } from '../../../syntax'
import type { Expression, Name, Report, Span, pi } from '../../../syntax'
import { placeOf, referencesIn, reportUndefined } from '../../data'
import type { Declarations, Expr, Surroundings } from '../../data'
import type { Call, Code, Definition, Prefix, Recursion, Site } from '../terms/code'
import { hintOf, mapLeaves, variable } from '../terms/names'

/** What the names of a whole model mean. */
export interface Namespace {
  readonly declarations: Declarations
  readonly definitions: Map<string, Definition>
  /** A number that was not given out before. */
  serial(): number
}

interface Scope {
  /** The nearest binder of each name. */
  readonly variables: ReadonlyMap<string, string>
  /** The nearest `new` of each name. */
  readonly restricted: ReadonlyMap<string, string>
  readonly recursions: ReadonlyMap<string, Recursion>
}

/** Omits a key from each member of a union. */
type Without<T, Key extends string> = T extends unknown ? Omit<T, Key> : never

const EMPTY: Scope = { variables: new Map(), restricted: new Map(), recursions: new Map() }

/** Turns one definition, or one process outside them, into code. */
export class Resolver {
  /** Each name that nothing binds, wherever it is written. */
  readonly unbound: Name[] = []
  /** Each call, with the variables around it. */
  readonly calls = new Map<Call, ReadonlyMap<string, string>>()
  private ordinal = 0

  constructor(
    private readonly names: Namespace,
    private readonly report: Report,
    private readonly owner: string,
    private readonly inModel: boolean,
  ) {}

  /** A variable of its own for each binder. */
  bind(binders: readonly Name[]): string[] {
    return binders.map((name, index) => {
      this.checkNotFresh(name)
      if (binders.findIndex(({ text }) => text === name.text) < index) {
        const message = `\`${name.text}\` comes twice in this list. Give each place a name of its own.`
        this.report.error('defined-twice', name, message)
      }
      return `${name.text}$${this.names.serial()}`
    })
  }

  body(process: pi.Process, parameters: readonly string[] = []): Code {
    return this.process(process, { ...EMPTY, variables: extended(EMPTY.variables, parameters) })
  }

  private process(process: pi.Process, scope: Scope): Code {
    const node = this.node(process)
    switch (process.kind) {
      case 'nil':
        return { kind: 'nil', ...node }
      case 'group': {
        const code = this.process(process.body, scope)
        return code.kind === 'new' ? { ...code, bracketed: true } : code
      }
      case 'replication':
        return { kind: 'replication', body: this.process(process.body, scope), ...node }
      case 'choice':
      case 'parallel': {
        warnOfLooseConditions(process, this.report)
        const parts = process.operands.map((operand) => this.process(operand, scope))
        return { kind: process.kind, parts, ...node }
      }
      case 'conditional': {
        const site = this.site(process.test)
        const test = this.value(process.test, scope)
        const parts = process.arms.map((arm) => this.process(arm, scope))
        return { kind: 'if', site, test, parts, ...node }
      }
      case 'restrict': {
        const variables = this.bind(process.names)
        const body = this.process(process.body, {
          ...scope,
          variables: extended(scope.variables, variables),
          restricted: extended(scope.restricted, variables),
        })
        return { kind: 'new', variables, body, ...node }
      }
      case 'recursion': {
        const code: Recursion = {
          kind: 'rec',
          site: this.site({ from: process.from, to: process.name.to }),
          variable: this.bind([process.name])[0]!,
          body: { kind: 'nil', ...node },
          used: false,
          ...node,
        }
        const recursions = new Map(scope.recursions).set(process.name.text, code)
        code.body = this.process(process.body, { ...scope, recursions })
        return code
      }
      case 'variable': {
        const target = scope.recursions.get(process.name.text)!
        target.used = true
        return { kind: 'jump', target, ...node }
      }
      case 'call':
        return this.call(process, scope)
      case 'prefixed': {
        const heads = process.actions.map((action) => {
          const head = this.prefix(action, scope)
          if (head.kind === 'input') {
            scope = { ...scope, variables: extended(scope.variables, head.variables) }
          }
          return head
        })
        const last = this.process(process.body, scope)
        return heads.reduceRight<Code>((body, head) => ({ ...head, body }), last)
      }
    }
  }

  private prefix(action: pi.Action, scope: Scope): Without<Prefix, 'body'> {
    const common = { ...this.node(action), site: this.site(action) }
    if (action.kind === 'silent') return { kind: 'silent', ...common }
    const { text } = action.channel
    if (this.names.declarations.isConstant(text) && !scope.variables.has(text)) {
      this.report.error(
        'not-a-channel',
        action.channel,
        `\`${text}\` is a constant, not a channel.`,
      )
    }
    this.warnOfLowerCaseCall(action, scope)
    const channel = this.name(action.channel, scope)
    if (action.kind === 'input') {
      return { kind: 'input', channel, variables: this.bind(action.parameters), ...common }
    }
    const values = action.values.map((value) => this.value(value, scope))
    return { kind: 'output', channel, values, ...common }
  }

  /** `a!<>.server` parses, since `server` may be an input with nothing after it. */
  private warnOfLowerCaseCall(action: pi.Action, scope: Scope): void {
    if (action.kind !== 'input' || scope.variables.has(action.channel.text)) return
    const { channel } = action
    const meant = channel.text.charAt(0).toUpperCase() + channel.text.slice(1)
    if (action.to !== channel.to || meant.length < 3 || !this.names.definitions.has(meant)) return
    const message = `\`${channel.text}\` reads as an input. For the process, write \`${meant}\`; for the input, \`${channel.text}?()\`.`
    this.report.warn('lower-case-name', channel, message, replacing(channel, meant))
  }

  private call(process: pi.Process & { kind: 'call' }, scope: Scope): Code {
    const { name } = process
    const definition = this.names.definitions.get(name.text)
    const args = process.args.map((arg) => this.value(arg, scope))
    if (!definition) reportUndefined('process', name, this.names.definitions.keys(), this.report)
    else if (definition.parameters.length !== args.length) {
      const { parameters } = definition
      const wanted =
        parameters.length === 0
          ? 'no arguments'
          : `${parameters.length} (\`${parameters.map(hintOf).join(', ')}\`)`
      const given = `${args.length} argument${args.length === 1 ? '' : 's'}`
      this.report.error(
        'arity',
        process,
        `\`${name.text}\` is given ${given}, but takes ${wanted}.`,
      )
    } else {
      const { restricted } = scope
      const call: Call = { kind: 'call', definition, args, restricted, ...this.node(process) }
      this.calls.set(call, scope.variables)
      return call
    }
    return { kind: 'nil', ...this.node(process) }
  }

  private value(expression: Expression, scope: Scope): Expr {
    const variables = new Map<string, Expr>()
    for (const name of referencesIn(expression)) {
      const bound = scope.variables.has(name.text)
      if (!bound && this.names.declarations.isConstant(name.text)) continue
      if (!bound && /^[A-Z]/.test(name.text) && !this.names.declarations.isValue(name.text)) {
        if (/^(true|false)$/i.test(name.text)) continue
        const message = this.names.definitions.has(name.text)
          ? `\`${name.text}\` is a process, and only names, numbers and Booleans are values. Send a channel on which it waits instead.`
          : `\`${name.text}\` has no value here. Declare \`const ${name.text} = 1;\`, or start a name with a small letter.`
        this.report.error('unbound', name, message)
      }
      variables.set(name.text, this.name(name, scope))
    }
    const expr = this.names.declarations.expression(expression, this.around(variables))
    return mapLeaves(expr, (leaf) => (leaf.kind === 'variable' ? variables.get(leaf.name)! : leaf))
  }

  private name(name: Name, scope: Scope): Expr {
    this.checkNotFresh(name)
    const bound = scope.variables.get(name.text)
    if (!bound) this.unbound.push(name)
    return variable(bound ?? name.text)
  }

  private checkNotFresh(name: Name): void {
    if (!/^[*^ν]?_/.test(name.text)) return
    const message = `Names like \`${name.text}\` are kept for fresh names in labels. Start this one with a letter.`
    this.report.error('reserved-name', name, message)
  }

  private around(variables: ReadonlyMap<string, unknown>): Surroundings {
    return { report: this.report, variables, inModel: this.inModel }
  }

  private node({ from, to }: Span): { id: number; span: Span } {
    return { id: this.names.serial(), span: { from, to } }
  }

  private site(at: Span): Site {
    const place = placeOf(at, this.around(EMPTY.variables))
    return { definition: this.owner, ordinal: this.ordinal++, place }
  }
}

function extended(scope: ReadonlyMap<string, string>, variables: readonly string[]): typeof scope {
  if (variables.length === 0) return scope
  return new Map([...scope, ...variables.map((name) => [hintOf(name), name] as const)])
}
