import type { Firing, Place } from '../../../lts'
import { exprKey, showRange, variablesOf, type Expr, type Range, type Value } from '../../data'

/** Where a prefix stands in the text. */
export type Site = Pick<Firing, 'definition' | 'ordinal' | 'place'>

export type Pattern =
  | { readonly kind: 'bind'; readonly name: string; readonly range?: Range }
  | { readonly kind: 'match'; readonly value: Expr }

export interface Input {
  readonly kind: 'input'
  readonly channel: Expr
  readonly patterns: readonly Pattern[]
  readonly site?: Site
}

export interface Output {
  readonly kind: 'output'
  readonly channel: Expr
  readonly values: readonly Expr[]
  readonly site?: Site
}

export interface Delay {
  readonly kind: 'delay'
  readonly units: Expr
  readonly site?: Site
}

export type Action = Input | Output | { readonly kind: 'silent'; readonly site?: Site }
export type Prefix = Action | Delay

export interface Call {
  readonly kind: 'call'
  readonly name: string
  readonly args: readonly Expr[]
  readonly place?: Place
}

export interface Renaming {
  /** Missing for τ. */
  readonly fresh?: Expr
  readonly old: Expr
}

/** The top of a term, without its subterms. */
export type Operator =
  | Prefix
  | Call
  | { readonly kind: 'nil' | 'choice' | 'parallel' }
  | { readonly kind: 'if'; readonly test: Expr; readonly place?: Place }
  | { readonly kind: 'sum' | 'par'; readonly variable: string; readonly range: Range }
  | Scope

/** A restriction or a relabelling. */
export type Scope = {
  /** Channel arguments that wait outside, until its indices show whether it would catch them. */
  readonly waiting?: ReadonlyMap<string, Value>
} & (
  | { readonly kind: 'restrict'; readonly channels: readonly Expr[] }
  | { readonly kind: 'relabel'; readonly renamings: readonly Renaming[] }
)

export function waitingAt(operator: Operator): Scope['waiting'] {
  return 'waiting' in operator ? operator.waiting : undefined
}

export function isPrefix(operator: Operator): operator is Prefix {
  const { kind } = operator
  return kind === 'input' || kind === 'output' || kind === 'silent' || kind === 'delay'
}

/** Static operators outlive a step. What lies directly below them all is a state's components. */
export function isStatic({ kind }: Operator): boolean {
  return kind === 'parallel' || kind === 'restrict' || kind === 'relabel'
}

export function mapExpressions(operator: Operator, change: (expr: Expr) => Expr): Operator {
  const each = (exprs: readonly Expr[]): Expr[] => exprs.map((expr) => change(expr))
  // A named type is closed, and may be long.
  const within = (range: Range): Range =>
    range.name ? range : { ...range, parts: each(range.parts) }
  switch (operator.kind) {
    case 'input': {
      const patterns = operator.patterns.map((pattern) =>
        pattern.kind === 'match'
          ? { ...pattern, value: change(pattern.value) }
          : { ...pattern, range: pattern.range && within(pattern.range) },
      )
      return { ...operator, channel: change(operator.channel), patterns }
    }
    case 'output':
      return { ...operator, channel: change(operator.channel), values: each(operator.values) }
    case 'delay':
      return { ...operator, units: change(operator.units) }
    case 'call':
      return { ...operator, args: each(operator.args) }
    case 'if':
      return { ...operator, test: change(operator.test) }
    case 'sum':
    case 'par':
      return { ...operator, range: within(operator.range) }
    case 'restrict':
      return { ...operator, channels: each(operator.channels) }
    case 'relabel': {
      const renamings = operator.renamings.map(({ fresh, old }) => ({
        fresh: fresh && change(fresh),
        old: change(old),
      }))
      return { ...operator, renamings }
    }
    default:
      return operator
  }
}

export function usedVariables(operator: Operator): string[] {
  const used = new Set<string>()
  mapExpressions(operator, (expr) => {
    for (const name of variablesOf(expr)) used.add(name)
    return expr
  })
  return [...used]
}

/** The variables that the operator binds in its subterms. */
export function boundVariables(operator: Operator): string[] {
  if (operator.kind === 'sum' || operator.kind === 'par') return [operator.variable]
  if (operator.kind !== 'input') return [...(waitingAt(operator)?.keys() ?? [])]
  return operator.patterns.flatMap((pattern) => (pattern.kind === 'bind' ? [pattern.name] : []))
}

/** Equal for equal operators. With `placed`, they must also stand at the same place. */
export function operatorKey(operator: Operator, placed: boolean): string {
  const key = (expr: Expr): string => exprKey(expr, placed)
  const rangeKey = (range?: Range): string =>
    !range ? '' : range.name ? showRange(range) : `${range.kind}(${range.parts.map(key)})`
  const content = (): unknown[] => {
    switch (operator.kind) {
      case 'input':
        return [
          key(operator.channel),
          ...operator.patterns.map((pattern) =>
            pattern.kind === 'match'
              ? key(pattern.value)
              : `${pattern.name}:${rangeKey(pattern.range)}`,
          ),
        ]
      case 'output':
        return [operator.channel, ...operator.values].map(key)
      case 'delay':
        return [key(operator.units)]
      case 'call':
        return [operator.name, ...operator.args.map(key)]
      case 'if':
        return [key(operator.test), placed && operator.place?.from]
      case 'sum':
      case 'par':
        return [operator.variable, rangeKey(operator.range)]
      case 'restrict':
        return [...new Set(operator.channels.map(key))].sort()
      case 'relabel':
        return operator.renamings.map(
          ({ fresh, old }) => `${fresh ? key(fresh) : 'tau'}/${key(old)}`,
        )
      default:
        return []
    }
  }
  const waiting = waitingAt(operator)
  const site = placed && isPrefix(operator) ? operator.site : undefined
  return `${operator.kind}${site ? `@${site.definition}:${site.ordinal}:${site.place?.from}` : ''} ${content()}${waiting ? ` ⟦${[...waiting]}` : ''}`
}
