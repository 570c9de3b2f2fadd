import type { csp } from '../../../syntax'
import { MAX_MEMBERS } from '../limits'
import { errorAt, type Definition, type Site } from '../terms/code'
import { asCompound, asSequence, asType, checkMembers, mismatch } from './expect'
import {
  extensions,
  fillingOf,
  isInfinite,
  membersOf,
  product,
  productionsOf,
  typesOf,
} from './fields'
import { show } from './show'
import { split } from './streams'
import {
  arityOf,
  compare,
  dotted,
  EMPTY,
  hasMember,
  keyOf,
  kindOf,
  sequenceOf,
  setOf,
  stringOf,
  textIn,
} from './values'
import type { Closure, Compound, InfiniteSet, Split, Type, Value } from './values'

export const BUILT_IN_PROCESSES = ['STOP', 'SKIP', 'DIV', 'CHAOS']

/** Operators on processes that are written as calls. */
export const PROCESS_FUNCTIONS: ReadonlyMap<string, csp.Operator> = new Map([
  ['RUN', 'RUN(A)'],
  ['CHAOS', 'CHAOS(A)'],
  ['chase', 'chase'],
  ['chase_nocache', 'chase'],
  ['prioritise', 'prioritise'],
  ['prioritise_nocache', 'prioritise'],
  ['prioritisepo', 'prioritisepo'],
])

export const argumentsOf = (operator: csp.Operator): number =>
  operator === 'prioritisepo' ? 4 : operator === 'prioritise' ? 2 : 1

/** FDR's compressions that keep a process's meaning. */
const COMPRESSIONS = `normal normalise normalize lazynorm sbisim dbisim wbisim diamond explicate
  lazyenumerate tau_loop_factor model_compress`.split(/\s+/)

const UNSUPPORTED = `deter timed_priority failure_watchdog trace_watchdog
  WAIT TSTOP TSKIP`.split(/\s+/)

export const isUnsupported = (name: string): boolean => UNSUPPORTED.includes(name)

export function native(
  name: string,
  arity: number | undefined,
  apply: NonNullable<Definition['native']>,
): Closure {
  const definition = { name, key: name, arity, clauses: [], native: apply }
  return { kind: 'closure', definition, env: EMPTY }
}

type Pair = readonly [Value, Value]

const members = (value: Value, at: Site): readonly Value[] => asCompound('set', value, at).items
const items = (value: Value, at: Site): readonly Value[] => asCompound('sequence', value, at).items
const tupleOf = (items: Pair): Compound => ({ kind: 'tuple', items })

export function pairs(list: readonly Value[], at: Site): Pair[] {
  return list.map((item) => {
    const parts = kindOf(item) === 'tuple' ? (item as Compound).items : []
    if (parts.length !== 2) throw mismatch(item, 'a pair', at)
    return parts as Pair
  })
}

const entries = (map: Value, at: Site): Pair[] => pairs(asCompound('map', map, at).items, at)

/** Of two entries for one key, the later counts. */
export function mapOf(all: readonly Pair[]): Compound {
  const sorted = all.toSorted(([one], [other]) => compare(one, other))
  const last = sorted.filter(
    ([key], at) => !sorted[at + 1] || compare(key, sorted[at + 1]![0]) !== 0,
  )
  return { kind: 'map', items: last.map(tupleOf) }
}

export function joined(lists: readonly (readonly Value[])[], at: Site): Value[] {
  checkMembers(
    lists.reduce((sum, list) => sum + list.length, 0),
    at,
  )
  return lists.flat()
}

const infinite = (name: string, parts: readonly Value[], has: InfiniteSet['has']): InfiniteSet => ({
  kind: 'infinite',
  text: parts.length > 0 ? `${name}(${parts.map(keyOf)})` : name,
  has,
})

/** All sets, sequences or maps whose members pass a test. */
const allOf = (
  kind: string,
  name: string,
  parts: readonly Type[],
  test: InfiniteSet['has'],
): InfiniteSet =>
  infinite(name, parts, (value) => kindOf(value) === kind && (value as Compound).items.every(test))

function united(values: readonly Value[], at: Site): Type {
  const sets = values.map((value) => asType(value, at))
  if (!sets.some(isInfinite))
    return setOf(
      joined(
        sets.map((set) => members(set, at)),
        at,
      ),
    )
  return infinite('union', sets, (value) => sets.some((set) => hasMember(set, value)))
}

function filtered(left: Value, right: Value, keep: boolean, at: Site): Type {
  const [one, other] = [asType(left, at), asType(right, at)]
  const passes = (item: Value): boolean => hasMember(other, item) === keep
  if (!isInfinite(one)) return { kind: 'set', items: one.items.filter(passes) }
  if (keep && !isInfinite(other)) return filtered(other, one, true, at)
  return infinite(keep ? 'inter' : 'diff', [one, other], (value) => one.has(value) && passes(value))
}

function nonEmpty<T>(found: T | undefined, name: string, at: Site): T {
  if (found === undefined) throw errorAt(at, `\`${name}\` is applied to something empty.`)
  return found
}

/** Each way to choose one of the lists of members that each of `options` has. */
function choices(
  kind: 'set' | 'map',
  options: readonly (readonly Value[][])[],
  at: Site,
): Compound {
  return setOf(product(options, at).map((row) => ({ kind, items: row.flat() })))
}

/** The set that a type such as `A.B` or `(A, B)` stands for. */
const valuesOf = (type: Value, at: Site): Type => membersOf(typesOf(type, at), at)

/** What `count` more values may follow the start of an event, or else all that it lacks. */
function following(start: Value, at: Site, count?: number): Compound {
  const filling = fillingOf(start, at)
  const rests = extensions(filling, at, count).map(({ atoms }) => atoms.slice(filling.atoms.length))
  return setOf(rests.filter(({ length }) => length > 0).map(dotted))
}

function image(relation: readonly Pair[]): Closure {
  const lookUp = ([from]: readonly Value[]): Value =>
    setOf(relation.flatMap(([key, value]) => (compare(key, from!) === 0 ? [value] : [])))
  return {
    ...native('image', 1, lookUp),
    env: new Map([['·relation', setOf(relation.map(tupleOf))]]),
  }
}

/** Pairs each member of a set with the least other that the relation joins it to, that one first. */
function representatives(relation: readonly Pair[], set: readonly Value[]): Compound {
  const neighbours = new Map<string, string[]>()
  for (const [one, other] of relation.map((pair) => pair.map(keyOf) as [string, string])) {
    if (!neighbours.get(one)?.push(other)) neighbours.set(one, [other])
    if (!neighbours.get(other)?.push(one)) neighbours.set(other, [one])
  }
  const least = new Map<string, Value>()
  const found = set.flatMap((member) => {
    const key = keyOf(member)
    if (least.has(key)) return tupleOf([least.get(key)!, member])
    const reached = new Set([key])
    for (const one of reached) {
      least.set(one, member)
      for (const other of neighbours.get(one) ?? []) reached.add(other)
    }
    return []
  })
  return setOf(found)
}

const swapped = (relation: Value, at: Site): Pair[] =>
  pairs(members(relation, at), at).map(([one, other]) => [other, one])
const first = (list: Value, at: Site): Split | undefined => split(asSequence(list, at))
const entryFor = (map: Value, key: Value, at: Site): Pair | undefined =>
  entries(map, at).find(([other]) => compare(key, other) === 0)

const compress = (process: Value): Value =>
  typeof process === 'object' && process.kind === 'process'
    ? { ...process, compress: true }
    : process

const UNARY: Readonly<Record<string, (value: Value, at: Site) => Value>> = {
  Union: (sets, at) => united(members(sets, at), at),
  Inter: (sets, at) =>
    members(sets, at).reduce(
      (all, set) => filtered(all, set, true, at),
      nonEmpty(members(sets, at)[0], 'Inter', at),
    ),
  card: (set, at) => members(set, at).length,
  empty: (set, at) => members(set, at).length === 0,
  Set: (type, at) => {
    const set = valuesOf(type, at)
    if (isInfinite(set) || 2 ** set.items.length > MAX_MEMBERS) {
      return allOf('set', 'Set', [set], (item) => hasMember(set, item))
    }
    return choices(
      'set',
      set.items.map((item) => [[], [item]]),
      at,
    )
  },
  Seq: (type, at) => {
    const set = valuesOf(type, at)
    if (!isInfinite(set) && set.items.length === 0) return setOf([sequenceOf([])])
    return allOf('sequence', 'Seq', [set], (item) => hasMember(set, item))
  },
  set: (list, at) => setOf(items(list, at)),
  seq: (set, at) => sequenceOf(members(set, at)),
  head: (list, at) => nonEmpty(first(list, at), 'head', at).head,
  tail: (list, at) => nonEmpty(first(list, at), 'tail', at).tail,
  null: (list, at) => first(list, at) === undefined,
  length: (list, at) => items(list, at).length,
  concat: (lists, at) =>
    sequenceOf(
      joined(
        items(lists, at).map((list) => items(list, at)),
        at,
      ),
    ),
  mapFromList: (list, at) => mapOf(pairs(items(list, at), at)),
  mapToList: (map, at) => sequenceOf(asCompound('map', map, at).items),
  extensions: (start, at) => following(start, at),
  productions: (start, at) => productionsOf([fillingOf(start, at)], at),
  transpose: (relation, at) => setOf(swapped(relation, at).map(tupleOf)),
  relational_image: (relation, at) => image(pairs(members(relation, at), at)),
  relational_inverse_image: (relation, at) => image(swapped(relation, at)),
  show: (value) => stringOf(show(value)),
  error: (text, at) => {
    throw errorAt(
      at,
      `The model calls \`error\`: ${textIn(asCompound('sequence', text, at)) ?? show(text)}`,
    )
  },
  ...Object.fromEntries(COMPRESSIONS.map((name) => [name, compress])),
}

const BINARY: Readonly<Record<string, (one: Value, other: Value, at: Site) => Value>> = {
  union: (one, other, at) => united([one, other], at),
  inter: (one, other, at) => filtered(one, other, true, at),
  diff: (one, other, at) => filtered(one, other, false, at),
  mtransclose: (relation, set, at) =>
    representatives(pairs(members(relation, at), at), members(set, at)),
  member: (value, set, at) => hasMember(asType(set, at), value),
  elem: (value, list, at) => {
    let rest = asSequence(list, at)
    for (let count = 0; rest.kind === 'stream'; checkMembers(++count, at)) {
      const next = split(rest)
      if (!next || compare(next.head, value) === 0) return next !== undefined
      rest = next.tail
    }
    return rest.items.some((item) => compare(item, value) === 0)
  },
  Map: (keyType, valueType, at) => {
    const [keys, values] = [valuesOf(keyType, at), valuesOf(valueType, at)]
    if (
      !isInfinite(keys) &&
      !isInfinite(values) &&
      (values.items.length + 1) ** keys.items.length <= MAX_MEMBERS
    ) {
      return choices(
        'map',
        keys.items.map((key) => [[], ...values.items.map((value) => [tupleOf([key, value])])]),
        at,
      )
    }
    return allOf('map', 'Map', [keys, values], (entry) =>
      (entry as Compound).items.every((part, index) => hasMember(index ? values : keys, part)),
    )
  },
  mapLookup: (map, key, at) => {
    const entry = entryFor(map, key, at)
    if (!entry) throw errorAt(at, `The map has nothing for \`${show(key)}\`.`)
    return entry[1]
  },
  mapMember: (map, key, at) => entryFor(map, key, at) !== undefined,
  mapDelete: (map, key, at) =>
    mapOf(entries(map, at).filter(([other]) => compare(key, other) !== 0)),
  mapUpdateMultiple: (map, list, at) => mapOf([...entries(map, at), ...pairs(items(list, at), at)]),
}

export function isCompression(value: Value): boolean {
  const definition = typeof value === 'object' && value.kind === 'closure' && value.definition
  return definition && definition.native !== undefined && COMPRESSIONS.includes(definition.name)
}

const ofKind = (name: string, kind: string): [string, Value] => [
  name,
  infinite(name, [], (value) => kindOf(value) === kind),
]

/** What every model knows, unless it defines the name itself. */
export const BUILT_INS: ReadonlyMap<string, Value> = new Map<string, Value>([
  ['True', true],
  ['False', false],
  ['Bool', setOf([false, true])],
  ['emptyMap', mapOf([])],
  ofKind('Int', 'number'),
  ofKind('Char', 'character'),
  ofKind('Proc', 'process'),
  ...Object.entries(UNARY).map(([name, apply]): [string, Value] => [
    name,
    native(name, 1, ([value], at) => apply(value!, at)),
  ]),
  ...Object.entries(BINARY).map(([name, apply]): [string, Value] => [
    name,
    native(name, 2, ([one, other], at) => apply(one!, other!, at)),
  ]),
  [
    'mapUpdate',
    native('mapUpdate', 3, ([map, key, value], at) =>
      mapOf([...entries(map!, at), [key!, value!]]),
    ),
  ],
])

/** What only lowering can name. */
export const CORE_FUNCTIONS: ReadonlyMap<string, Value> = new Map([
  ['valuesOf', native('·valuesOf', 1, ([type], at) => valuesOf(type!, at))],
  [
    'nextValues',
    // As many values as the parts of a dotted pattern make up.
    native('·nextValues', 2, ([start, parts], at) =>
      following(
        start!,
        at,
        Math.max(
          1,
          items(parts!, at).reduce<number>((count, part) => count + 1 - arityOf(part), 0),
        ),
      ),
    ),
  ],
])
