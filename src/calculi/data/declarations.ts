import { attempt, Fault } from '../../lts'
import {
  probablyMeant,
  replacing,
  type ConstantDeclaration,
  type Domain,
  type Expression,
  type Name,
  type Reference,
  type Report,
  type Span,
  type TypeDeclaration,
} from '../../syntax'
import { evaluate, fold, literal, type Expr, type Value } from './expressions'
import { byName, reportUndefined } from './names'
import { bounds, members, type Range } from './ranges'

/** Where an expression stands: which variables it sees, and who hears of its errors. */
export interface Surroundings {
  readonly report: Report
  readonly variables: ReadonlyMap<string, unknown>
  /** Whether offsets refer to the model's own text, and so mean something at run time. */
  readonly inModel: boolean
  /** A better message for a name that is no value, if the calculus knows one. */
  readonly misplaced?: (name: string) => string | undefined
}

export interface Constant {
  readonly name: string
  readonly value: string
  /** What the text says, which differs from `value` once that is overridden. */
  readonly declared: string
}

const BOOL: Range = { kind: 'listed', parts: [literal(false), literal(true)], name: 'Bool' }
const MAX_LISTED = 1000
const MAX_DEPENDENCY_DEPTH = 200

export function bareName(expression: { readonly kind: string }): Name | undefined {
  const reference = expression.kind === 'reference' ? (expression as Reference) : undefined
  return reference?.indices.length === 0 ? reference.name : undefined
}

export function referencesIn(expression: Expression): Name[] {
  if (expression.kind === 'reference') return [expression.name]
  if ('left' in expression) return [expression.left, expression.right].flatMap(referencesIn)
  if ('operand' in expression) return referencesIn(expression.operand)
  return 'inner' in expression ? referencesIn(expression.inner) : []
}

/** A model's constants, atoms and types, which give its expressions their meaning. */
export class Declarations {
  readonly atoms = new Set(['⊥'])
  private readonly constants: Map<string, ConstantDeclaration>
  private readonly types: Map<string, TypeDeclaration>
  private readonly declared = new Map<string, Value>()
  private readonly overrides = new Map<string, Value>()
  private readonly ranges = new Map<string, Range>()
  private readonly pending = new Set<Name>()
  private readonly top: Surroundings

  constructor(
    constants: readonly ConstantDeclaration[],
    types: readonly TypeDeclaration[],
    report: Report,
  ) {
    this.constants = byName(constants, report)
    this.types = byName(types, report)
    this.top = { report, variables: new Map(), inModel: true }
    for (const { domain } of types) this.declareAtoms(domain, this.top.variables)
  }

  /** An enumeration declares those of its names that mean nothing else. */
  declareAtoms(domain: Domain, variables: ReadonlyMap<string, unknown>): void {
    for (const member of domain.kind === 'enumeration' ? domain.members : []) {
      const name = bareName(member)?.text
      if (name && !variables.has(name) && !this.constants.has(name)) this.atoms.add(name)
    }
  }

  /** Evaluates every declaration, once all atoms are known. Overrides that do not fit are skipped. */
  evaluateAll(overrides: Readonly<Record<string, string>>): Constant[] {
    for (const [name, text] of Object.entries(overrides)) {
      const value = this.parseValue(text)
      if (value !== undefined) this.overrides.set(name, value)
    }
    const constants = [...this.constants.values()].map(({ name }) => ({
      name: name.text,
      value: String(this.constant(name)),
      declared: String(this.declared.get(name.text)),
    }))
    for (const { name } of this.types.values()) this.type(name.text)
    return constants
  }

  parseValue(written: string): Value | undefined {
    const text = written.trim().replace('_bot', '⊥')
    if (text === 'true' || text === 'false') return text === 'true'
    if (/^-?\d+$/.test(text))
      return Number.isSafeInteger(Number(text)) ? Number(text) + 0 : undefined
    return this.atoms.has(text) ? text : undefined
  }

  isValue(name: string): boolean {
    return this.constants.has(name) || this.atoms.has(name)
  }

  isConstant(name: string): boolean {
    return this.constants.has(name) && !this.atoms.has(name)
  }

  type(name: string): Range | undefined {
    const declaration = this.types.get(name)
    if (!declaration) return name === 'Bool' ? BOOL : undefined
    if (!this.ranges.has(name)) {
      const range = this.guard(declaration.name, BOOL, () => {
        const found = this.range(declaration.domain, this.top)
        const parts = found.kind === 'between' ? bounds(found) : found.parts.map(evaluate)
        return { ...found, parts: parts.map(literal) }
      })
      this.ranges.set(name, { ...range, name })
    }
    return this.ranges.get(name)
  }

  /** The values of each named type that is small enough to list. */
  listedTypes(): Record<string, string[]> {
    return Object.fromEntries(
      [...new Set([...this.types.keys(), 'Bool'])].flatMap((name) => {
        const values = attempt(() => members(this.type(name)!))
        return values instanceof Fault || values.length > MAX_LISTED
          ? []
          : [[name, values.map(String)]]
      }),
    )
  }

  range(domain: Domain, around: Surroundings): Range {
    if (domain.kind === 'named') {
      const range = this.type(domain.name.text)
      if (!range)
        reportUndefined('type', domain.name, [...this.types.keys(), 'Bool'], around.report)
      return range ?? BOOL
    }
    const parts = domain.kind === 'range' ? [domain.low, domain.high] : domain.members
    return {
      kind: domain.kind === 'range' ? 'between' : 'listed',
      parts: parts.map((part) => fold(this.expression(part, around))),
      place: placeOf(domain, around),
    }
  }

  expression(expression: Expression, around: Surroundings): Expr {
    switch (expression.kind) {
      case 'literal':
        if (typeof expression.value === 'number' && !Number.isSafeInteger(expression.value)) {
          around.report.error(
            'too-large',
            expression,
            'This number is too large. Integers go up to 9007199254740991.',
          )
        }
        return literal(expression.value)
      case 'group':
        return this.expression(expression.inner, around)
      case 'reference':
        return this.reference(expression, around)
      default: {
        if (isOrdering(expression) && isOrdering(expression.left)) {
          const message = 'Comparisons do not chain. For `0 < n < 3`, write `0 < n and n < 3`.'
          around.report.warn('chained-comparison', expression, message)
        }
        const operands =
          'operand' in expression ? [expression.operand] : [expression.left, expression.right]
        return {
          kind: 'operation',
          operator: expression.operator,
          operands: operands.map((operand) => this.expression(operand, around)),
          place: placeOf(expression, around),
        }
      }
    }
  }

  private reference(reference: Reference, around: Surroundings): Expr {
    const { name, indices } = reference
    const { report, variables } = around
    const known = variables.has(name.text) || this.isValue(name.text)
    const misplaced = around.misplaced?.(name.text)
    if (misplaced) report.error('not-a-value', reference, misplaced)
    else if (!known) this.reportUnbound(name, around)
    else if (indices.length > 0) {
      report.error(
        'not-a-channel',
        reference,
        `\`${name.text}\` is a value, and only a channel takes an index.`,
      )
    } else if (variables.has(name.text)) return { kind: 'variable', name: name.text }
    else return literal(this.atoms.has(name.text) ? name.text : this.constant(name))
    return literal(1)
  }

  private reportUnbound(name: Name, { report, variables }: Surroundings): void {
    const known = [...variables.keys(), ...this.constants.keys(), ...this.atoms, 'true', 'false']
    const meant = report.errors < 50 ? probablyMeant(name.text, known) : undefined
    const advice = meant
      ? `Did you mean \`${meant}\`?`
      : `Make it a parameter, receive it in an input first, or declare it: \`const ${name.text} = 1;\` or \`type T = {${name.text}};\`.`
    const fixes = meant ? [replacing(name, meant)] : []
    report.error('unbound', name, `\`${name.text}\` has no value here. ${advice}`, ...fixes)
  }

  private constant({ text }: Name): Value {
    if (!this.declared.has(text)) {
      const { name, value } = this.constants.get(text)!
      this.declared.set(
        text,
        this.guard<Value>(name, 1, () => evaluate(this.expression(value, this.top))),
      )
    }
    return this.overrides.get(text) ?? this.declared.get(text)!
  }

  /** Declarations may use each other in any order, but not in a circle. */
  private guard<T>(name: Name, fallback: T, work: () => T): T {
    const { report } = this.top
    if (this.pending.has(name)) {
      report.error('circular', name, `\`${name.text}\` is defined in terms of itself.`)
      return fallback
    }
    if (this.pending.size >= MAX_DEPENDENCY_DEPTH) {
      report.error(
        'too-deep',
        name,
        `More than ${MAX_DEPENDENCY_DEPTH} declarations wait for \`${name.text}\`. Move it before them.`,
      )
      return fallback
    }
    this.pending.add(name)
    const result = attempt(work)
    this.pending.delete(name)
    if (!(result instanceof Fault)) return result
    report.error('no-value', result.place ?? name, result.message)
    return fallback
  }
}

function isOrdering(expression: Expression): expression is Expression & { kind: 'binary' } {
  return expression.kind === 'binary' && /^[<>]/.test(expression.operator)
}

export function placeOf({ from, to }: Span, around: Surroundings): Span | undefined {
  return around.inModel ? { from, to } : undefined
}
