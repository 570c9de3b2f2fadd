import type { Expr, Value } from '../../data'
import { bindingsOf, childrenOf, expressionsOf, isFreeIn, type Code } from './code'
import { isGlobal } from './names'

/** As `typeof` says it: a name is a string. */
type Sort = 'string' | 'number' | 'boolean'

/** What a process may do with one of its variables, now or later. */
interface Uses {
  sends: boolean
  receives: boolean
  /** The sorts that some operation needs it to have. */
  readonly needs: Set<Sort>
  /** The sorts of what it is compared with. */
  readonly meets: Set<Sort>
}

type Follower = (start: Code, variable: string) => Uses

function rememberedByVariable(find: Follower): Follower {
  const known = new WeakMap<Code, Map<string, Uses>>()
  return (start, variable) => {
    const cache = known.get(start) ?? new Map<string, Uses>()
    known.set(start, cache)
    if (!cache.has(variable)) cache.set(variable, find(start, variable))
    return cache.get(variable)!
  }
}

/** Every branch of a wide choice may call the same definition, which is then read only once. */
const usesInCallee = rememberedByVariable((body, variable) => follow(body, variable))

export const usesOf = rememberedByVariable((start, variable) =>
  follow(start, variable, usesInCallee),
)

/** Whether receiving the value would be an error waiting to happen, such as a number for a channel. */
export function misuses({ needs, meets }: Uses, value: Value): boolean {
  return needs.size > 0 && new Set([...needs, ...meets]).size === 1 && !needs.has(sortOf(value))
}

const sortOf = (value: Value): Sort => typeof value as Sort

function follow(start: Code, variable: string, delegate?: Follower): Uses {
  const uses: Uses = { sends: false, receives: false, needs: new Set(), meets: new Set() }
  const seen = new Set<string>()
  const pending: [Code, string][] = [[start, variable]]
  const enter = (body: Code, name: string): void => {
    if (!delegate) return void pending.push([body, name])
    const { sends, receives, needs, meets } = delegate(body, name)
    uses.sends ||= sends
    uses.receives ||= receives
    for (const sort of needs) uses.needs.add(sort)
    for (const sort of meets) uses.meets.add(sort)
  }
  for (const [code, name] of pending) {
    const key = `${code.id} ${code.kind} ${name}`
    if (seen.has(key) || !isFreeIn(code, name)) continue
    seen.add(key)
    if ('channel' in code && isVariable(code.channel, name)) {
      uses[code.kind === 'input' ? 'receives' : 'sends'] = true
      uses.needs.add('string')
    }
    if (code.kind === 'if' && isVariable(code.test, name)) uses.needs.add('boolean')
    for (const expr of expressionsOf(code)) noteOperands(expr, name, uses)
    if (code.kind === 'jump') enter(code.target, name)
    for (const [parameter, value] of code.kind === 'call' ? bindingsOf(code, [name]) : []) {
      if (code.kind === 'call' && isVariable(value, name)) enter(code.definition.body, parameter)
    }
    for (const child of childrenOf(code)) pending.push([child, name])
  }
  return uses
}

function isVariable(expr: Expr, name: string): boolean {
  return expr.kind === 'variable' && expr.name === name
}

/** The sort that an operator needs of its operands. Equality takes any. */
export function operandSort(operator: string): Sort | undefined {
  if (operator === '=' || operator === '!=') return undefined
  return ['and', 'or', 'not'].includes(operator) ? 'boolean' : 'number'
}

function noteOperands(expr: Expr, name: string, uses: Uses): void {
  if (expr.kind !== 'operation') return
  for (const operand of expr.operands) noteOperands(operand, name, uses)
  if (!expr.operands.some((operand) => isVariable(operand, name))) return
  const needed = operandSort(expr.operator)
  if (needed) uses.needs.add(needed)
  for (const other of needed ? [] : expr.operands) {
    if (other.kind === 'value') uses.meets.add(sortOf(other.value))
    else if (other.kind === 'variable' && isGlobal(other.name)) uses.meets.add('string')
  }
}
