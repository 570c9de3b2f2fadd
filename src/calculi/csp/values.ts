import type { Definition, Node } from './code'

/** A channel or a datatype's constructor. */
export interface Tag {
  readonly kind: 'channel' | 'constructor'
  readonly name: string
  /** Its place in the text, by which sets are sorted. */
  readonly order: number
  /** Its bit in an owned set. 0 unless it is a mobile channel. */
  readonly bit: number
  /** The types of its fields. */
  fields(): readonly Type[]
  /** How many values follow it inside a dotted value. A channel is sent bare, so none do. */
  arity(): number
}

/** Dotted values are flat, since the dot is associative. Sets are sorted and hold no repeats. */
export interface Compound {
  readonly kind: 'dot' | 'tuple' | 'set' | 'sequence'
  readonly items: readonly Value[]
  key?: string
}

/** A definition with the variables that it sees. One without parameters stands for its `value`. */
export interface Closure {
  readonly kind: 'closure'
  readonly definition: Definition
  readonly env: Environment
  value?: Value
}

/** The call by which a process was reached. It is no part of the process. */
export interface Origin {
  readonly callee: Closure
  readonly args: readonly Value[]
}

/** A process that has not started. */
export interface Suspended {
  readonly kind: 'process'
  readonly node: Node
  readonly env: Environment
  readonly origin?: Origin
}

export const INTEGERS = { kind: 'integers' } as const
export type Type = Compound | typeof INTEGERS
export type Value = number | boolean | Tag | Type | Closure | Suspended
export type Environment = ReadonlyMap<string, Value>

export const EMPTY: Environment = new Map()

export function kindOf(value: Value): string {
  return typeof value === 'object' ? value.kind : typeof value
}

export function isChannel(value: Value | undefined): value is Tag {
  return typeof value === 'object' && value.kind === 'channel'
}

export function atomsOf(value: Value): readonly Value[] {
  return typeof value === 'object' && value.kind === 'dot' ? value.items : [value]
}

export function dotted(atoms: readonly Value[]): Value {
  return atoms.length === 1 ? atoms[0]! : { kind: 'dot', items: atoms }
}

export function arityOf(atom: Value): number {
  return typeof atom === 'object' && atom.kind === 'constructor' ? atom.arity() : 0
}

/** Where the value that starts at `index` ends, with its fields. It may be past the end. */
export function endOfValue(atoms: readonly Value[], index: number): number {
  let wanted = 1
  while (wanted > 0 && index < atoms.length) wanted += arityOf(atoms[index++]!) - 1
  return index + wanted
}

export function setOf(members: readonly Value[]): Compound {
  const sorted = members.toSorted(compare)
  const items = sorted.filter((item, at) => at === 0 || compare(sorted[at - 1]!, item) !== 0)
  return { kind: 'set', items }
}

export function hasMember({ items }: Compound, value: Value): boolean {
  for (let [low, high] = [0, items.length]; low < high;) {
    const middle = (low + high) >> 1
    const order = compare(items[middle]!, value)
    if (order === 0) return true
    if (order < 0) low = middle + 1
    else high = middle
  }
  return false
}

const sign = (one: string, other: string): number => Number(one > other) - Number(one < other)

/** A total order that depends on the values alone, and so fixes the order of transitions. */
export function compare(one: Value, other: Value): number {
  if (one === other) return 0
  const [kind, otherKind] = [kindOf(one), kindOf(other)]
  if (kind === 'dot' || otherKind === 'dot') return compareLists(atomsOf(one), atomsOf(other))
  if (kind !== otherKind) return sign(kind, otherKind)
  if (typeof one !== 'object') return Number(one) - Number(other)
  if ('order' in one) return one.order - (other as Tag).order
  if ('items' in one) return compareLists(one.items, (other as Compound).items)
  return sign(keyOf(one), keyOf(other))
}

function compareLists(one: readonly Value[], other: readonly Value[]): number {
  for (let index = 0; index < one.length && index < other.length; index++) {
    const order = compare(one[index]!, other[index]!)
    if (order !== 0) return order
  }
  return one.length - other.length
}

export const BRACKETS = { tuple: '()', set: '{}', sequence: '<>' }

/** Equal for equal values only. For data it is also how CSPM writes the value, without spaces. */
export function keyOf(value: Value): string {
  if (typeof value !== 'object') return String(value)
  switch (value.kind) {
    case 'channel':
    case 'constructor':
      return value.name
    case 'integers':
      return 'Int'
    case 'closure':
      return `@${value.definition.key}[${keyOfEnvironment(value.env)}]`
    case 'process':
      return `%${value.node.shape}[${keyOfEnvironment(value.env)}]`
    case 'dot':
      return (value.key ??= value.items.map(keyOf).join('.'))
    default: {
      const [open, close] = BRACKETS[value.kind]
      return (value.key ??= open + value.items.map(keyOf).join() + close)
    }
  }
}

export function keyOfEnvironment(env: Environment): string {
  if (env.size === 0) return ''
  return [...env]
    .map(([name, value]) => `${name}=${keyOf(value)}`)
    .sort()
    .join(' ')
}

export function restrict(env: Environment, names: Iterable<string>): Environment {
  const kept = new Map<string, Value>()
  for (const name of names) if (env.has(name)) kept.set(name, env.get(name)!)
  return kept.size === 0 ? EMPTY : kept
}
