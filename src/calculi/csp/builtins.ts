import { errorAt, type Definition, type Site } from './code'
import { asCompound, checkMembers } from './expect'
import { compare, EMPTY, hasMember, INTEGERS, kindOf, setOf } from './values'
import type { Closure, Compound, Value } from './values'

export const BUILT_IN_PROCESSES = ['STOP', 'SKIP', 'DIV', 'CHAOS', 'RUN']

/** FDR's compressions that keep a process's meaning. Here they do nothing. */
const COMPRESSIONS = `normal normalise normalize lazynorm sbisim dbisim wbisim diamond explicate
  lazyenumerate tau_loop_factor model_compress`.split(/\s+/)

export const UNSUPPORTED = `chase chase_nocache prioritise prioritise_nocache prioritisepo deter
  timed_priority failure_watchdog trace_watchdog mtransclose relational_image
  relational_inverse_image transpose extensions productions Seq Proc Char Map emptyMap WAIT TSTOP
  TSKIP show error`.split(/\s+/)

export function native(
  name: string,
  arity: number | undefined,
  apply: NonNullable<Definition['native']>,
): Closure {
  const definition = { name, key: name, arity, clauses: [], native: apply }
  return { kind: 'closure', definition, env: EMPTY }
}

const members = (value: Value, at: Site): readonly Value[] => asCompound('set', value, at).items
const items = (value: Value, at: Site): readonly Value[] => asCompound('sequence', value, at).items

export function joined(lists: readonly (readonly Value[])[], at: Site): Value[] {
  checkMembers(
    lists.reduce((sum, list) => sum + list.length, 0),
    at,
  )
  return lists.flat()
}

function filtered(one: Value, other: Value, keep: boolean, at: Site): Compound {
  const set = asCompound('set', other, at)
  return { kind: 'set', items: members(one, at).filter((item) => hasMember(set, item) === keep) }
}

function nonEmpty(list: readonly Value[], name: string, at: Site): readonly Value[] {
  if (list.length === 0) throw errorAt(at, `\`${name}\` is applied to something empty.`)
  return list
}

function subsets(all: readonly Value[], at: Site): Compound {
  checkMembers(2 ** all.length, at)
  const subset = (_: unknown, bits: number): Value => ({
    kind: 'set',
    items: all.filter((_, index) => (bits >> index) & 1),
  })
  return setOf(Array.from({ length: 2 ** all.length }, subset))
}

const sequence = (list: readonly Value[]): Compound => ({ kind: 'sequence', items: list })

const UNARY: Readonly<Record<string, (value: Value, at: Site) => Value>> = {
  Union: (sets, at) =>
    setOf(
      joined(
        members(sets, at).map((set) => members(set, at)),
        at,
      ),
    ),
  Inter: (sets, at) =>
    nonEmpty(members(sets, at), 'Inter', at).reduce((all, set) => filtered(all, set, true, at)),
  card: (set, at) => members(set, at).length,
  empty: (set, at) => members(set, at).length === 0,
  Set: (set, at) => subsets(members(set, at), at),
  set: (list, at) => setOf(items(list, at)),
  seq: (set, at) => sequence(members(set, at)),
  head: (list, at) => nonEmpty(items(list, at), 'head', at)[0]!,
  tail: (list, at) => sequence(nonEmpty(items(list, at), 'tail', at).slice(1)),
  null: (list, at) => items(list, at).length === 0,
  length: (list, at) => items(list, at).length,
  concat: (lists, at) =>
    sequence(
      joined(
        items(lists, at).map((list) => items(list, at)),
        at,
      ),
    ),
  ...Object.fromEntries(COMPRESSIONS.map((name) => [name, (process: Value) => process])),
}

const BINARY: Readonly<Record<string, (one: Value, other: Value, at: Site) => Value>> = {
  union: (one, other, at) => setOf(joined([members(one, at), members(other, at)], at)),
  inter: (one, other, at) => filtered(one, other, true, at),
  diff: (one, other, at) => filtered(one, other, false, at),
  member: (value, set, at) =>
    kindOf(set) === 'integers'
      ? typeof value === 'number'
      : hasMember(asCompound('set', set, at), value),
  elem: (value, list, at) => items(list, at).some((item) => compare(item, value) === 0),
}

export function isCompression(value: Value): boolean {
  const definition = typeof value === 'object' && value.kind === 'closure' && value.definition
  return definition && definition.native !== undefined && COMPRESSIONS.includes(definition.name)
}

/** What every model knows, unless it defines the name itself. */
export const BUILT_INS: ReadonlyMap<string, Value> = new Map<string, Value>([
  ['True', true],
  ['False', false],
  ['Bool', setOf([false, true])],
  ['Int', INTEGERS],
  ...Object.entries(UNARY).map(([name, apply]): [string, Value] => [
    name,
    native(name, 1, ([value], at) => apply(value!, at)),
  ]),
  ...Object.entries(BINARY).map(([name, apply]): [string, Value] => [
    name,
    native(name, 2, ([one, other], at) => apply(one!, other!, at)),
  ]),
])
