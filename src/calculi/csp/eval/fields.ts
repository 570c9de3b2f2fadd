import { Fault } from '../../../lts'
import { memoised } from '../../memoised'
import { errorAt, placeOf, type Site } from '../terms/code'
import { asCompound, checkMembers, mismatch } from './expect'
import { show } from './show'
import { arityOf, atomsOf, dotted, hasMember, keyOf, kindOf, setOf } from './values'
import type { Compound, InfiniteSet, Tag, Type, Value } from './values'

/** The members of a type by their dotted parts. An empty branch ends a member. */
type Branch = Map<string, { readonly atom: Value; readonly next: Branch }>

/** A channel or constructor with some of its fields. */
export interface Filling {
  readonly tag: Tag
  /** The tag is the first. */
  readonly atoms: readonly Value[]
  /** How many fields are complete, and how far the next has got. */
  readonly field: number
  readonly branch?: Branch
  /** The same in a type that is infinite: the constructor whose fields are being filled. */
  readonly inner?: Filling
}

const trieOf = memoised((type: Compound): Branch => {
  const root: Branch = new Map()
  for (const member of type.items) {
    let branch = root
    for (const atom of atomsOf(member)) {
      if (!branch.has(keyOf(atom))) branch.set(keyOf(atom), { atom, next: new Map() })
      branch = branch.get(keyOf(atom))!.next
    }
  }
  return root
})

/** Each way to take one item from each list. */
export function product<T>(lists: readonly (readonly T[])[], at: Site): T[][] {
  checkMembers(
    lists.reduce((count, list) => count * list.length, 1),
    at,
  )
  return lists.reduce<T[][]>(
    (rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])),
    [[]],
  )
}

export const isInfinite = (type: Type): type is InfiniteSet => type.kind === 'infinite'

/** In a type, a dot or a tuple of sets is their product. */
export function typesOf(value: Value, at: Site): Type[] {
  return atomsOf(value).flatMap((part): readonly Type[] => {
    if (kindOf(part) === 'infinite') return (part as InfiniteSet).factors ?? [part as Type]
    if (kindOf(part) === 'set') return [part as Type]
    if (kindOf(part) !== 'tuple') throw mismatch(part, 'a set', at)
    const sets = (part as Compound).items.map((item) => membersOf(typesOf(item, at), at))
    if (!sets.some(isInfinite)) {
      const rows = product(
        sets.map((set) => (set as Compound).items),
        at,
      )
      return [setOf(rows.map((items) => ({ kind: 'tuple', items })))]
    }
    const has = (member: Value): boolean => {
      const items = kindOf(member) === 'tuple' ? (member as Compound).items : []
      return (
        items.length === sets.length && sets.every((set, index) => hasMember(set, items[index]!))
      )
    }
    return [{ kind: 'infinite', text: keyOf(part), has }]
  })
}

/** All dotted values of these types. */
export function membersOf(types: readonly Type[], at: Site): Type {
  if (types.length === 1) return types[0]!
  if (types.some(isInfinite)) {
    const start = unfilled({ fields: () => types } as Tag)
    const text = types.map(keyOf).join('.')
    return {
      kind: 'infinite',
      text,
      factors: types,
      has: (value) => completes(start, atomsOf(value)),
    }
  }
  const lists = types.map((type) => asCompound('set', type, at).items)
  return setOf(product(lists, at).map((row) => dotted(row.flatMap(atomsOf))))
}

/** A datatype that is recursive, or has an infinite field. */
export function datatypeOf(text: string, constructors: readonly Tag[]): InfiniteSet {
  const has = (value: Value): boolean => {
    const [first, ...rest] = atomsOf(value)
    return constructors.includes(first as Tag) && completes(unfilled(first as Tag), rest)
  }
  return { kind: 'infinite', text, has }
}

function completes(start: Filling, atoms: readonly Value[]): boolean {
  const end = atoms.reduce<Filling | undefined>(
    (filling, atom) => filling && advance(filling, atom),
    start,
  )
  return end !== undefined && isComplete(end)
}

/** All whole values that begin in one of these ways. */
export function productionsOf(starts: readonly Filling[], at: Site): Compound {
  const members: Value[] = []
  for (const start of starts) {
    for (const { atoms } of extensions(start, at)) checkMembers(members.push(dotted(atoms)), at)
  }
  return setOf(members)
}

export function isComplete({ tag, field }: Filling): boolean {
  return field === tag.fields().length
}

export function unfilled(tag: Tag): Filling {
  return { tag, atoms: [tag], field: 0 }
}

/** The value, which must start with a channel or a constructor, checked against its type. */
export function fillingOf(value: Value, at: Site): Filling {
  const [tag, ...rest] = atomsOf(value)
  if (typeof tag !== 'object' || !('order' in tag)) throw mismatch(value, 'a channel', at)
  return fill(unfilled(tag), rest, at)
}

function advance(filling: Filling, atom: Value): Filling | undefined {
  const { tag, field } = filling
  const type = tag.fields()[field]
  if (!type) return undefined
  const atoms = [...filling.atoms, atom]
  if (type.kind === 'infinite') {
    const begins = !filling.inner && arityOf(atom) > 0
    const inner = begins ? unfilled(atom as Tag) : filling.inner && advance(filling.inner, atom)
    if (inner && !isComplete(inner)) return { tag, atoms, field, inner }
    const fits = inner ? type.has(dotted(inner.atoms)) : !filling.inner && type.has(atom)
    return fits ? { tag, atoms, field: field + 1 } : undefined
  }
  const next = (filling.branch ?? trieOf(type)).get(keyOf(atom))?.next
  return (
    next && (next.size > 0 ? { tag, atoms, field, branch: next } : { tag, atoms, field: field + 1 })
  )
}

export function fill(start: Filling, atoms: readonly Value[], at: Site): Filling {
  let filling = start
  for (const atom of atoms) {
    const next = advance(filling, atom)
    if (!next) {
      const type = filling.tag.fields()[filling.field]
      const whole = `\`${show(dotted([...start.atoms, ...atoms]))}\``
      const name = `\`${filling.tag.name}\``
      if (!type) {
        const isFraction = /\d\.\d+`$/.test(whole) && filling.field > 0
        const advice = isFraction ? ' Numbers are integers, and a dot starts a field.' : ''
        throw errorAt(at, `${whole} has more fields than ${name} is declared with.${advice}`)
      }
      throw errorAt(
        at,
        `${whole} is outside the type of ${name}, which takes \`${show(type)}\` there.`,
      )
    }
    filling = next
  }
  return filling
}

/** Each way to add `count` values, a constructor and its fields being one, or else all that lack. */
export function extensions(start: Filling, at: Site, count = Infinity): Filling[] {
  const found: Filling[] = []
  // `lacking` counts what the value under way still needs. It ends with its field at the latest.
  const visit = (filling: Filling, wanted: number, lacking: number): void => {
    if (wanted === 0 || isComplete(filling)) return checkMembers(found.push(filling), at)
    for (const atom of nextAtoms(filling, at)) {
      const next = advance(filling, atom)
      if (!next) continue
      const left =
        next.field > filling.field || wanted === Infinity ? 0 : lacking - 1 + arityOf(atom)
      visit(next, left === 0 ? wanted - 1 : wanted, left || 1)
    }
  }
  visit(start, count, 1)
  return found
}

function nextAtoms({ tag, field, branch, inner }: Filling, at: Site): Value[] {
  if (inner) return nextAtoms(inner, at)
  const type = tag.fields()[field]!
  if (type.kind !== 'infinite')
    return [...(branch ?? trieOf(type)).values()].map(({ atom }) => atom)
  const what = type.text === 'Int' ? 'any integer' : `any value of \`${type.text}\``
  const message = `\`${tag.name}\` carries ${what}, which is too many to spell out. Give it a finite type, as in \`{0..9}\`.`
  throw new Fault('limit', message, placeOf(at))
}

/** The value of each field that is begun. */
export function fieldValues({ tag, atoms }: Filling): Value[] {
  const groups: Value[][] = []
  let filling = unfilled(tag)
  for (const atom of atoms.slice(1)) {
    ;(groups[filling.field] ??= []).push(atom)
    filling = advance(filling, atom)!
  }
  return groups.map(dotted)
}

/** How many events a channel has. */
export function sizeOf(channel: Tag): number {
  const sizes = channel.fields().map((type) => ('items' in type ? type.items.length : Infinity))
  return sizes.includes(0) ? 0 : sizes.reduce((all, size) => all * size, 1)
}
