import type { Pattern } from './code'
import { atomsOf, compare, dotted, endOfValue, type Value } from './values'

/** Binds the pattern's variables in `env`, some of them even if it does not match. */
export function match(pattern: Pattern, value: Value, env: Map<string, Value>): boolean {
  switch (pattern.kind) {
    case 'any':
      return true
    case 'bind':
      env.set(pattern.variable, value)
      return true
    case 'equal':
      return compare(pattern.value, value) === 0
    case 'dot':
      return matchDotted(pattern.parts, atomsOf(value), env)
  }
  const { kind, parts } = pattern
  if (typeof value !== 'object' || !('items' in value)) return false
  const { items } = value
  if (kind === 'concatenation') return value.kind === 'sequence' && matchPieces(parts, items, env)
  return (
    value.kind === kind &&
    items.length === parts.length &&
    parts.every((part, index) => match(part, items[index]!, env))
  )
}

/** A variable takes a constructor with its fields, and the last part takes all that remains. */
function matchDotted(
  parts: readonly Pattern[],
  atoms: readonly Value[],
  env: Map<string, Value>,
): boolean {
  let end = 0
  return parts.every((part, index) => {
    const start = end
    if (index === parts.length - 1) end = atoms.length
    else end = part.kind === 'equal' ? start + 1 : endOfValue(atoms, start)
    return start < end && end <= atoms.length && match(part, dotted(atoms.slice(start, end)), env)
  })
}

/** All pieces but at most one have a fixed length. */
function matchPieces(
  parts: readonly Pattern[],
  items: readonly Value[],
  env: Map<string, Value>,
): boolean {
  const lengths = parts.map((part) => (part.kind === 'sequence' ? part.parts.length : undefined))
  const spare = lengths.reduce<number>((left, length) => left - (length ?? 0), items.length)
  if (spare < 0 || (spare > 0 && !lengths.includes(undefined))) return false
  let end = 0
  return parts.every((part, index) => {
    const piece = items.slice(end, (end += lengths[index] ?? spare))
    return match(part, { kind: 'sequence', items: piece }, env)
  })
}
