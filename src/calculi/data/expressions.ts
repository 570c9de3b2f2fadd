import { Fault, type Place } from '../../lts'
import type { BinaryOperator, UnaryOperator } from '../../syntax'

/** A string is an atom or a channel. The static checks keep those two apart. */
export type Value = number | boolean | string
export type Environment = ReadonlyMap<string, Value>

export type Expr =
  | { readonly kind: 'value'; readonly value: Value }
  | { readonly kind: 'variable'; readonly name: string }
  | Operation

interface Operation {
  readonly kind: 'operation'
  /** `[]` gives a channel one more index. */
  readonly operator: UnaryOperator | BinaryOperator | '[]'
  readonly operands: readonly Expr[]
  readonly place?: Place
}

export function literal(value: Value): Expr {
  return { kind: 'value', value }
}

/** The value that a label or a formula spells. */
export function parseValue(text: string): Value {
  if (text === 'true' || text === 'false') return text === 'true'
  return /^-?\d+$/.test(text) ? Number(text) + 0 : text
}

export function variablesOf(expr: Expr): string[] {
  if (expr.kind === 'operation') return expr.operands.flatMap(variablesOf)
  return expr.kind === 'variable' ? [expr.name] : []
}

/** Puts values for variables and evaluates nothing. */
export function replace(expr: Expr, environment: Environment): Expr {
  if (expr.kind === 'operation') {
    return { ...expr, operands: expr.operands.map((operand) => replace(operand, environment)) }
  }
  const value = expr.kind === 'variable' ? environment.get(expr.name) : undefined
  return value === undefined ? expr : literal(value)
}

/** Evaluates the closed parts. One that fails stays, and is an error only once it is needed. */
export function fold(expr: Expr): Expr {
  if (expr.kind !== 'operation') return expr
  const folded = { ...expr, operands: expr.operands.map(fold) }
  if (variablesOf(folded).length > 0) return folded
  try {
    return literal(evaluate(folded))
  } catch (error) {
    if (error instanceof Fault) return folded
    throw error
  }
}

/** The value of a closed expression. */
export function evaluate(expr: Expr): Value {
  if (expr.kind === 'value') return expr.value
  if (expr.kind === 'variable') throw new Error(`The variable ${expr.name} escaped its binder.`)
  const { operator, operands } = expr
  const fail = (problem: string): never => {
    throw new Fault('error', `\`${showExpr(expr)}\` ${problem}.`, expr.place)
  }
  const any = (index: number): Value => evaluate(operands[index]!)
  const integer = (index: number): number => {
    const value = any(index)
    return typeof value === 'number' ? value : fail(`needs a number, and \`${value}\` is none`)
  }
  const truth = (index: number): boolean => {
    const value = any(index)
    return typeof value === 'boolean' ? value : fail(`needs true or false, not \`${value}\``)
  }
  // Adding 0 turns the -0 of `0 * -1` into 0.
  const safe = (result: number): number =>
    Number.isSafeInteger(result) ? result + 0 : fail('leaves the safe integers, ±(2⁵³ − 1)')
  const divided = (): [quotient: number, remainder: number] => {
    const [dividend, divisor] = [integer(0), integer(1)]
    if (divisor === 0) fail('divides by zero')
    const remainder = dividend % divisor
    const quotient = (dividend - remainder) / divisor
    const roundedUp = remainder !== 0 && remainder < 0 !== divisor < 0
    return roundedUp ? [quotient - 1, remainder + divisor] : [quotient, remainder]
  }
  switch (operator) {
    case '[]':
      return `${any(0)}[${any(1)}]`
    case 'not':
      return !truth(0)
    case 'and':
      return truth(0) && truth(1)
    case 'or':
      return truth(0) || truth(1)
    case '=':
      return any(0) === any(1)
    case '!=':
      return any(0) !== any(1)
    case '<':
      return integer(0) < integer(1)
    case '<=':
      return integer(0) <= integer(1)
    case '>':
      return integer(0) > integer(1)
    case '>=':
      return integer(0) >= integer(1)
    case '+':
      return safe(integer(0) + integer(1))
    case '-':
      return safe(operands.length === 1 ? -integer(0) : integer(0) - integer(1))
    case '*':
      return safe(integer(0) * integer(1))
    case '/':
      return safe(divided()[0])
    case '%':
      return safe(divided()[1])
  }
}

const LEVELS = [
  ['or'],
  ['and'],
  ['not'],
  ['=', '!=', '<', '<=', '>', '>='],
  ['+', '-'],
  ['*', '/', '%'],
]

/** As the model would write it, with brackets only where an operator binds less than `context`. */
export function showExpr(expr: Expr, context = 0): string {
  if (expr.kind === 'value') return String(expr.value)
  if (expr.kind === 'variable') return expr.name
  const { operator } = expr
  const [left, right] = expr.operands as [Expr, Expr?]
  if (operator === '[]') return `${showExpr(left)}[${showExpr(right!)}]`
  if (operator === '-' && !right) return `-${showExpr(left, LEVELS.length)}`
  const level = LEVELS.findIndex((operators) => operators.includes(operator))
  const text = right
    ? `${showExpr(left, level)} ${operator} ${showExpr(right, level + 1)}`
    : `not ${showExpr(left, level)}`
  return level < context ? `(${text})` : text
}

/** Equal for equal expressions. With `placed`, they must also stand at the same place. */
export function exprKey(expr: Expr, placed: boolean): string {
  if (expr.kind === 'value') return String(expr.value)
  if (expr.kind === 'variable') return `$${expr.name}`
  const operands = expr.operands.map((operand) => exprKey(operand, placed)).join(' ')
  return `(${expr.operator}${placed ? `@${expr.place?.from}` : ''} ${operands})`
}
