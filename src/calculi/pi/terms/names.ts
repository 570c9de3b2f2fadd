import type { Expr, Value } from '../../data'

/*
 * A name at run time is a string. A private one is `hint#serial`, so no substitution can capture
 * it, and the hint is what its author called it. Variables are `hint$serial` in the same way.
 */

export function isName(value: Value): value is string {
  return typeof value === 'string'
}

export function isPrivate(value: Value): boolean {
  return isName(value) && value.includes('#')
}

/** Whether a variable is one that no binder in its own definition has made. */
export function isGlobal(variable: string): boolean {
  return !variable.includes('$')
}

const NO_NAMES: ReadonlySet<string> = new Set()

/** By large set, and then by the few names added to it. */
const enlarged = new WeakMap<ReadonlySet<string>, Map<string, ReadonlySet<string>>>()

/** Reuses a set where it can, so that thousands of branches with the same names share one. */
export function union(sets: readonly ReadonlySet<string>[]): ReadonlySet<string> {
  let largest = NO_NAMES
  for (const set of sets) if (set.size > largest.size) largest = set
  const added: string[] = []
  for (const set of new Set(sets))
    for (const name of set === largest ? [] : set) if (!largest.has(name)) added.push(name)
  if (added.length === 0) return largest
  if (largest.size < 32) return new Set([...largest, ...added])
  const known = enlarged.get(largest) ?? new Map<string, ReadonlySet<string>>()
  const key = added.join()
  if (!known.has(key)) enlarged.set(largest, known.set(key, new Set([...largest, ...added])))
  return known.get(key)!
}

export function hintOf(name: string): string {
  return name.replace(/[#$]\d+$/, '')
}

export function variable(name: string): Expr {
  return { kind: 'variable', name }
}

export function leavesOf(expr: Expr): Expr[] {
  return expr.kind === 'operation' ? expr.operands.flatMap(leavesOf) : [expr]
}

export function mapLeaves(expr: Expr, change: (leaf: Expr) => Expr): Expr {
  if (expr.kind !== 'operation') return change(expr)
  return { ...expr, operands: expr.operands.map((operand) => mapLeaves(operand, change)) }
}

export function namesIn(expr: Expr): string[] {
  return leavesOf(expr).flatMap((leaf) =>
    leaf.kind === 'value' && isName(leaf.value) ? [leaf.value] : [],
  )
}

/** The first of `x`, `x'`, `x''`, `x'3`, … that is not taken. */
export function primed(hint: string, taken: { has(name: string): boolean }): string {
  for (let primes = 0; ; primes++) {
    const name = hint + (primes < 3 ? "'".repeat(primes) : `'${primes}`)
    if (!taken.has(name)) return name
  }
}

/** The least `count` names `_k` that are not in use. */
export function freshNames(count: number, inUse: readonly Value[]): string[] {
  const names: string[] = []
  for (let k = 1; names.length < count; k++) if (!inUse.includes(`_${k}`)) names.push(`_${k}`)
  return names
}
