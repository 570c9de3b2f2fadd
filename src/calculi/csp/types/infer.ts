import type { Report, Span } from '../../../syntax'
import { isOverflow } from '../../../lts'
import { isCompression } from '../eval/builtins'
import { isChannel, type Tag, type Value } from '../eval/values'
import type { Declared, Program } from '../frontend/program'
import { definesProcess, definitionOf, eventOf, isOrdered, isProcess, textOf } from '../terms/code'
import type { Definition, Form, Node, Pattern, Prefix, Site } from '../terms/code'
import { joinDots, type Item } from './dots'
import { COMPRESSION, OPERATORS, sequence, set, SIGNATURES } from './signatures'
import {
  applied,
  atomsIn,
  BOOL,
  CHAR,
  dotOf,
  EVENT,
  INT,
  lacking,
  named,
  OutOfSteps,
} from './types'
import { PROC, resolved, showType, Unifier, type Applied, type Type } from './types'

/** Definitions that may wait for the types of others. A later one is unknown to them, and checked by itself. */
const MAX_OPEN = 40
const MAX_STEPS = 3_000_000

/** A local definition is inferred when it is first needed. */
type Typing = Type | (() => Type)
type Scope = ReadonlyMap<string, Typing>

const INFINITE_SETS: Readonly<Record<string, Type>> = { Int: INT, Char: CHAR, Proc: PROC }

/**
 * Hindley-Milner inference over the core. It only warns, and where CSPM's dots or a store leave a
 * type open it assumes nothing, so that what it says is worth reading.
 */
export class TypeInference {
  private readonly unifier = new Unifier(MAX_STEPS)
  private readonly known = new Map<Definition | Tag, Type>()
  private readonly declared = new Map<Definition | Tag, Declared<unknown>>()
  private readonly datatypes = new Map<Tag, Type>()
  private report!: Report

  constructor(private readonly program: Program) {
    for (const one of program.tags) this.declared.set(one.meaning, one)
    for (const one of program.types) {
      const { definition } = one.meaning
      this.declared.set(definition, one)
      for (const tag of one.tags ?? []) this.datatypes.set(tag, named(definition.name))
    }
  }

  declarations(report: Report): void {
    this.within(report, () => {
      for (const { meaning } of this.program.tags) this.ofTag(meaning)
      for (const { meaning } of this.program.definitions)
        this.ofDefinition(meaning.definition, new Map())
    })
  }

  process(node: Node, report: Report): void {
    this.within(report, () => this.expect(node, PROC, new Map()))
  }

  private within(report: Report, work: () => void): void {
    this.report = report
    this.unifier.level = 0
    try {
      work()
    } catch (error) {
      if (!(error instanceof OutOfSteps || isOverflow(error))) throw error
    }
  }

  private readonly complain = (at: Site, message: string): void => {
    const overlaps = ({ from, to }: Span): boolean => from < at.to && at.from < to
    // One slip makes several types wrong, and what lowering has made up has no text.
    if (
      at.from === at.to ||
      this.report.diagnostics.length > 50 ||
      this.report.diagnostics.some(overlaps)
    )
      return
    const text = textOf(at)
    this.report.warn('type', at, `${text.length > 40 ? 'This' : `\`${text}\``} ${message}`)
  }

  private fit(at: Site, type: Type, wanted: Type): void {
    if (this.unifier.unify(type, wanted)) return
    const [found, needed] = [resolved(type), resolved(wanted)]
    if (found.kind === 'partial' && showType(found.parts.at(-1)!) === showType(needed)) {
      return this.complain(at, `lacks a field of \`${showType(found.parts[0]!)}\`.`)
    }
    const isCircular = found.kind === 'variable' || needed.kind === 'variable'
    const message = `is \`${showType(found)}\`, but \`${showType(needed)}\` is needed here.`
    this.complain(at, isCircular ? 'would have a type that contains itself.' : message)
  }

  private expect(node: Node, wanted: Type, scope: Scope): void {
    if (node.kind === 'let') return this.expect(node.body, wanted, this.locals(node, scope))
    if (node.kind !== 'form' || node.operator !== 'if')
      return this.fit(node, this.infer(node, scope), wanted)
    for (const [index, part] of node.operands.entries())
      this.expect(part, index ? wanted : BOOL, scope)
  }

  /** The type of a declaration, worked out once. While that is under way it is not yet general. */
  private once(key: Definition | Tag, infer: (own: Type) => void): Type {
    const { unifier, known } = this
    if (!known.has(key)) {
      if (unifier.level >= MAX_OPEN) return unifier.fresh()
      unifier.generalised(() => {
        const own = known.set(key, unifier.fresh()).get(key)!
        infer(own)
        return own
      })
    }
    return unifier.instance(known.get(key)!)
  }

  private ofDefinition(definition: Definition, outer: Scope): Type {
    const { unifier } = this
    return this.once(definition, (own) => {
      const parameters = Array.from({ length: definition.arity ?? 0 }, () => unifier.fresh())
      const result = definesProcess(definition) ? PROC : unifier.fresh()
      unifier.unify(
        own,
        definition.arity === undefined ? result : applied('function', ...parameters, result),
      )
      for (const { patterns, body } of definition.clauses) {
        const scope = new Map(outer)
        for (const [index, pattern] of patterns.entries())
          this.bind(pattern, parameters[index]!, scope, body)
        this.expect(body, result, scope)
      }
    })
  }

  private locals({ definitions }: Extract<Node, { kind: 'let' }>, outer: Scope): Scope {
    const scope = new Map(outer)
    for (const [variable, definition] of definitions)
      scope.set(variable, () => this.ofDefinition(definition, scope))
    for (const definition of definitions.values()) this.ofDefinition(definition, scope)
    return scope
  }

  private ofTag(tag: Tag): Type {
    const code = this.declared.get(tag)?.code?.()
    const result = this.datatypes.get(tag) ?? EVENT
    if (!code) return result
    // Its type stays unknown while its fields are inferred, since those may be made of its values.
    if (this.known.has(tag)) return this.unifier.instance(this.known.get(tag)!)
    this.known.set(tag, { kind: 'variable', level: Infinity })
    const type = this.unifier.generalised(() => {
      const fields = atomsIn(this.members(code, new Map()))
      const isClear = fields.every(({ kind }) => kind !== 'variable' && kind !== 'partial')
      return isClear ? lacking(fields, result) : this.unifier.fresh()
    })
    return this.unifier.instance(this.known.set(tag, type).get(tag)!)
  }

  /** The members of what stands for a type: a set, or a dot or a tuple of such. */
  private members(node: Node, scope: Scope): Type {
    const of = (whole: Type): Type => {
      const type = resolved(whole)
      if (type.kind === 'set') return type.parts[0]!
      if (type.kind === 'tuple') return applied('tuple', ...type.parts.map(of))
      return type.kind === 'dot' ? dotOf(type.parts.map(of)) : this.unifier.fresh()
    }
    return of(this.infer(node, scope))
  }

  private ofValue(value: Value): Type {
    const { unifier } = this
    if (typeof value !== 'object') return typeof value === 'number' ? INT : BOOL
    switch (value.kind) {
      case 'character':
        return CHAR
      case 'sequence':
        return sequence(CHAR)
      case 'set':
        return set(BOOL)
      case 'map':
        return applied('map', unifier.fresh(), unifier.fresh())
      case 'infinite':
        return set(INFINITE_SETS[value.text]!)
      case 'channel':
      case 'constructor':
        // A mobile channel is a value like any other mobile channel, whatever it carries.
        return value.bit === 0 ? this.ofTag(value) : unifier.fresh()
      case 'closure':
        break
      default:
        return unifier.fresh()
    }
    const { definition } = value
    if (!definition.native) return this.ofDefinition(definition, new Map())
    const { tags, code } = this.declared.get(definition) ?? {}
    if (tags) return set(named(definition.name))
    if (code)
      return this.once(definition, (own) =>
        unifier.unify(own, set(this.members(code(), new Map()))),
      )
    const scheme = isCompression(value) ? COMPRESSION : SIGNATURES.get(definition.name)
    return scheme ? unifier.instance(scheme) : unifier.fresh()
  }

  private infer(node: Node, scope: Scope): Type {
    switch (node.kind) {
      case 'value':
        return this.ofValue(node.value)
      case 'variable': {
        const type = scope.get(node.variable) ?? this.unifier.fresh()
        return typeof type === 'function' ? type() : type
      }
      case 'let':
        return this.infer(node.body, this.locals(node, scope))
      case 'form':
        return this.form(node, scope)
      case 'prefix':
        this.prefixes(node, new Map(scope))
        break
      case 'assign':
        this.infer(node.value, scope)
        break
      case 'mu':
        this.expect(node.body, PROC, unassigned(scope, node))
    }
    return PROC
  }

  private prefixes(first: Prefix, scope: Map<string, Typing>): void {
    let node: Node = first
    for (; node.kind === 'prefix'; node = node.body) {
      const event = eventOf(node)
      const items = this.items(node.head, scope)
      for (const field of node.fields) {
        if ('value' in field) {
          items.push(...this.items(field.value, scope, false))
          continue
        }
        const { pattern, among } = field
        for (const part of !among && pattern.kind === 'dot' ? pattern.parts : [pattern]) {
          const type = this.unifier.fresh()
          if (among) this.expect(among, set(type), scope)
          this.bind(part, type, scope, event)
          items.push({ type, at: among ?? event, binds: !among })
        }
      }
      const type = joinDots(this.unifier, items, this.complain)
      this.fit(event, type, EVENT)
    }
    this.expect(node, PROC, scope)
  }

  private items(node: Node, scope: Scope, isHead = true): Item<Site>[] {
    const parts = node.kind === 'form' && node.operator === '.' ? node.operands : [node]
    return parts.map((part, index) => {
      const head = isHead && index === 0 && part.kind === 'value' ? part.value : undefined
      return { type: isChannel(head) ? this.ofTag(head) : this.infer(part, scope), at: part }
    })
  }

  private bind(pattern: Pattern, type: Type, scope: Map<string, Typing>, at: Site): void {
    if (pattern.kind === 'any') return
    if (pattern.kind === 'bind') return void scope.set(pattern.variable, type)
    const { unifier } = this
    const all = (of: (part: Pattern) => Type): Type[] =>
      (pattern as Parts).parts.map((part) => {
        const own = of(part)
        this.bind(part, own, scope, at)
        return own
      })
    const member = unifier.fresh()
    let own: Type
    if (pattern.kind === 'equal') own = this.ofValue(pattern.value)
    else if (pattern.kind === 'both') own = all(() => member)[0]!
    else if (pattern.kind === 'concatenation') own = all(() => sequence(member))[0]!
    else if (pattern.kind === 'tuple') own = applied('tuple', ...all(() => unifier.fresh()))
    else if (pattern.kind === 'dot') {
      const items = all(() => unifier.fresh()).map((part) => ({ type: part, at, binds: true }))
      own = joinDots(unifier, items, () => undefined)
    } else {
      all(() => member)
      own = applied(pattern.kind, member)
    }
    if (!unifier.unify(own, type)) {
      this.complain(
        at,
        `has a pattern for \`${showType(own)}\`, where \`${showType(type)}\` is given.`,
      )
    }
  }

  private form(form: Form, outer: Scope): Type {
    const { unifier } = this
    const { operator, operands, members } = form
    if (operator === 'call') return this.call(form, outer)
    if (operator === '.') return joinDots(unifier, this.items(form, outer), this.complain)
    if (operator === 'tuple')
      return applied('tuple', ...operands.map((part) => this.infer(part, outer)))
    if (operator === 'map') {
      const sides = [unifier.fresh(), unifier.fresh()]
      for (const [index, part] of operands.entries()) this.expect(part, sides[index % 2]!, outer)
      return applied('map', ...sides)
    }
    const steady = operator === 'while' || operator === ';' ? unassigned(outer, form) : outer
    const signature = OPERATORS.get(operator)
    const types = signature && (unifier.instance(signature) as Applied).parts
    for (const [index, operand] of operands.entries()) {
      if (types)
        this.expect(operand, types[index]!, operator === ';' && index === 0 ? outer : steady)
    }
    const scope = this.generators(form, steady)
    if (operator === '[a<->b]') this.links(operands[0] as Form, scope)
    if (operator === 'set' || operator === 'sequence') {
      const member = unifier.fresh()
      for (const part of members) this.expect(part, member, scope)
      return applied(operator, member)
    }
    if (operator === 'productions') {
      const results = members.map((part) => resolved(this.infer(part, scope)))
      const [first] = results.filter(({ kind }) => kind !== 'variable') as Applied[]
      return set(first ? (first.kind === 'partial' ? first.parts.at(-1)! : first) : unifier.fresh())
    }
    for (const [index, part] of members.entries()) {
      if (operator !== 'rename')
        this.expect(part, operator === '[A||B]' && index % 2 === 0 ? set(EVENT) : PROC, scope)
      else if (index % 2 === 1) this.alike(members[index - 1]!, part, scope)
    }
    return isProcess(form) ? PROC : (types?.at(-1) ?? unifier.fresh())
  }

  private generators({ operator, statements }: Form, outer: Scope): Scope {
    if (statements.length === 0) return outer
    const scope = new Map(outer)
    for (const { pattern, source } of statements) {
      const member = this.unifier.fresh()
      const whole = operator === 'sequence' || isOrdered(operator) ? sequence(member) : set(member)
      this.expect(source, pattern ? whole : BOOL, scope)
      if (pattern) this.bind(pattern, member, scope, source)
    }
    return scope
  }

  private links(pairs: Form, outer: Scope): void {
    const scope = this.generators(pairs, outer)
    for (const { operands } of pairs.members as Form[])
      this.alike(operands[0]!, operands[1]!, scope)
  }

  /** The two sides of a renaming or a link lack the same fields. */
  private alike(one: Node, other: Node, scope: Scope): void {
    this.fit(other, this.infer(other, scope), this.infer(one, scope))
  }

  private call({ operands: [callee, ...args] }: Form, scope: Scope): Type {
    const { unifier } = this
    const builtIn = definitionOf(callee!)
    if (builtIn?.native && /^(Set|Seq|Map|·valuesOf)$/.test(builtIn.name)) {
      const parts = args.map((arg) => this.members(arg, scope))
      const kind = builtIn.name === 'Set' ? 'set' : builtIn.name === 'Seq' ? 'sequence' : 'map'
      return set(builtIn.name === '·valuesOf' ? unifier.fresh() : applied(kind, ...parts))
    }
    const parts = [...args, callee].map(() => unifier.fresh())
    this.expect(callee!, applied('function', ...parts), scope)
    for (const [index, arg] of args.entries()) this.expect(arg, parts[index]!, scope)
    return parts.at(-1)!
  }
}

type Parts = Extract<Pattern, { parts: unknown }>

/** A variable of the store may be given a value of another type. */
function unassigned(scope: Scope, { writes }: Node): Scope {
  return [...writes].some((variable) => scope.has(variable))
    ? new Map([...scope].filter(([name]) => !writes.has(name)))
    : scope
}
