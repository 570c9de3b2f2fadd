import { Fault } from '../../lts'
import { errorAt, placeOf, type Site } from './code'
import { asCompound, checkMembers, mismatch } from './expect'
import { show } from './show'
import { arityOf, atomsOf, dotted, INTEGERS, keyOf, kindOf, setOf } from './values'
import type { Compound, Tag, Type, Value } from './values'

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
}

const tries = new WeakMap<Compound, Branch>()

function trieOf(type: Compound): Branch {
  let root = tries.get(type)
  if (root) return root
  tries.set(type, (root = new Map()))
  for (const member of type.items) {
    let branch = root
    for (const atom of atomsOf(member)) {
      if (!branch.has(keyOf(atom))) branch.set(keyOf(atom), { atom, next: new Map() })
      branch = branch.get(keyOf(atom))!.next
    }
  }
  return root
}

/** Each way to take one item from each list. */
function product(lists: readonly (readonly Value[])[], at: Site): Value[][] {
  checkMembers(
    lists.reduce((count, list) => count * list.length, 1),
    at,
  )
  return lists.reduce<Value[][]>(
    (rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])),
    [[]],
  )
}

/** In a type, a dot or a tuple of sets is their product. */
export function typesOf(value: Value, at: Site): Type[] {
  return atomsOf(value).map((part) => {
    if (kindOf(part) === 'set' || part === INTEGERS) return part as Type
    if (kindOf(part) !== 'tuple') throw mismatch(part, 'a set', at)
    const lists = (part as Compound).items.map((item) => membersOf(typesOf(item, at), at).items)
    return setOf(product(lists, at).map((items) => ({ kind: 'tuple', items })))
  })
}

/** All dotted values of these types. */
export function membersOf(types: readonly Type[], at: Site): Compound {
  const lists = types.map((type) => asCompound('set', type, at).items)
  return setOf(product(lists, at).map((row) => dotted(row.flatMap(atomsOf))))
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
  if (type.kind === 'integers') {
    return typeof atom === 'number' ? { tag, atoms, field: field + 1 } : undefined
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
      if (!type) throw errorAt(at, `${whole} has more fields than ${name} is declared with.`)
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
  const visit = (filling: Filling, wanted: number): void => {
    const type = filling.tag.fields()[filling.field]
    if (wanted === 0 || !type) return checkMembers(found.push(filling), at)
    if (type.kind === 'integers') {
      const message = `\`${filling.tag.name}\` carries any integer, which is too many to spell out. Give it a finite type, as in \`{0..9}\`.`
      throw new Fault('limit', message, placeOf(at))
    }
    for (const { atom } of (filling.branch ?? trieOf(type)).values()) {
      visit(advance(filling, atom)!, wanted - 1 + arityOf(atom))
    }
  }
  visit(start, count)
  return found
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
