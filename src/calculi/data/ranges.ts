import { Fault, type Place } from '../../lts'
import { evaluate, showExpr, type Expr, type Value } from './expressions'

/** The values of a type: those listed, or the integers between two bounds. */
export interface Range {
  readonly kind: 'listed' | 'between'
  readonly parts: readonly Expr[]
  readonly name?: string
  readonly place?: Place
}

/** A range is spelled out up to this size. Testing a value against it works at any size. */
const MAX_RANGE = 100_000

export function showRange({ kind, parts, name }: Range): string {
  const shown = parts.map((part) => showExpr(part))
  return name ?? (kind === 'listed' ? `{${shown.join(', ')}}` : shown.join('..'))
}

export function bounds(range: Range): [low: number, high: number] {
  return range.parts.map((part) => {
    const value = evaluate(part)
    if (typeof value === 'number') return value
    throw new Fault('error', `A range needs numbers, and \`${value}\` is none.`, range.place)
  }) as [number, number]
}

export function contains(range: Range, value: Value): boolean {
  if (range.kind === 'listed') return range.parts.some((part) => evaluate(part) === value)
  const [low, high] = bounds(range)
  return typeof value === 'number' && low <= value && value <= high
}

export function members(range: Range): Value[] {
  if (range.kind === 'listed') return [...new Set(range.parts.map(evaluate))]
  const [low, high] = bounds(range)
  if (high - low >= MAX_RANGE) {
    const message = `\`${showRange(range)}\` has more than ${MAX_RANGE.toLocaleString('en')} values, too many to spell out.`
    throw new Fault('limit', message, range.place)
  }
  return Array.from({ length: Math.max(0, high - low + 1) }, (_, offset) => low + offset)
}
