import { attempt, Fault } from '../../lts'
import { evaluate, literal, type Expr, type Value } from '../data'
import { freeVariables, type Code } from './code'
import { isName, isPrivate, mapLeaves, namesIn } from './names'

/** Mostly values. Under a prefix there are unknowns too, and an expression that fails is kept. */
export type Environment = ReadonlyMap<string, Expr>

/** A process: code and what its variables stand for. Nothing is substituted, so nothing captured. */
export interface Closure {
  readonly code: Code
  readonly environment: Environment
}

/** Whether two different values might yet be made equal. */
export type Undecided = (one: Value, other: Value) => boolean

/** Keeps only what the code needs, so that a closure holds no name that it cannot use. */
export function close(code: Code, environment: Environment): Closure {
  const needed = new Map<string, Expr>()
  for (const name of freeVariables(code)) {
    const value = environment.get(name)
    if (value) needed.set(name, value)
  }
  return { code, environment: needed }
}

/** A whole process, whose unbound names stand for themselves. */
export function closeGlobally(code: Code): Closure {
  return { code, environment: new Map(freeVariables(code).map((name) => [name, literal(name)])) }
}

export function extend(
  environment: Environment,
  variables: readonly string[],
  values: readonly Expr[],
): Environment {
  if (variables.length === 0) return environment
  const extended = new Map(environment)
  variables.forEach((name, index) => extended.set(name, values[index]!))
  return extended
}

export function substitute(expr: Expr, environment: Environment): Expr {
  return mapLeaves(expr, (leaf) => (leaf.kind === 'variable' ? environment.get(leaf.name)! : leaf))
}

export function namesOf({ environment }: Closure): string[] {
  return [...environment.values()].flatMap(namesIn)
}

export function renameClosure(closure: Closure, renaming: ReadonlyMap<string, Value>): Closure {
  const rename = (leaf: Expr): Expr =>
    leaf.kind === 'value' && isName(leaf.value) && renaming.has(leaf.value)
      ? literal(renaming.get(leaf.value)!)
      : leaf
  const entries = [...closure.environment].map(
    ([name, value]) => [name, mapLeaves(value, rename)] as const,
  )
  return { code: closure.code, environment: new Map(entries) }
}

/** Evaluates what can be. A part that fails stays, and is an error only once it is needed. */
export function simplify(expr: Expr, undecided?: Undecided): Expr {
  if (expr.kind !== 'operation') return expr
  const operands = expr.operands.map((operand) => simplify(operand, undecided))
  const simpler = { ...expr, operands }
  const [left, right] = operands as [Expr, Expr?]
  const { operator } = expr
  if ((operator === 'and' || operator === 'or') && left.kind === 'value') {
    if (left.value === (operator === 'or')) return left
  }
  if (operator === '=' || operator === '!=') {
    if (left.kind === 'variable' && right?.kind === 'variable' && left.name === right.name) {
      return literal(operator === '=')
    }
    if (left.kind === 'value' && right?.kind === 'value' && undecided?.(left.value, right.value)) {
      return simpler
    }
  }
  if (operands.some(({ kind }) => kind !== 'value')) return simpler
  const value = attempt(() => evaluate(simpler))
  return value instanceof Fault ? simpler : literal(value)
}

/** The value of an expression that a step needs. A fault calls private names as their author did. */
export function valueOf(expr: Expr, environment: Environment): Value {
  const leaf = expr.kind === 'variable' ? environment.get(expr.name)! : expr
  if (leaf.kind === 'value') return leaf.value
  const value = attempt(() => evaluate(substitute(expr, environment)))
  if (!(value instanceof Fault)) return value
  throw new Fault(value.kind, value.message.replace(/#\d+/g, ''), value.place)
}

/** Free names stand for anything but a private name. The `constants` stand for themselves. */
export function openNames(constants: ReadonlySet<string>): Undecided {
  const isFree = (value: Value): boolean => isName(value) && !constants.has(value)
  return (one, other) =>
    one !== other && !isPrivate(one) && !isPrivate(other) && (isFree(one) || isFree(other))
}
