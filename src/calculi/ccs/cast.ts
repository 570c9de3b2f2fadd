import { plainText } from '../../lts'
import { isStatic } from './operators'
import { printTerm } from './print'
import type { Store } from './store'
import type { Term } from './terms'

export interface Member {
  readonly id: number
  readonly name: string
}

/** Who is who among the components of one run. A component keeps the name that it started with. */
export interface Cast {
  readonly members: readonly Member[]
  /** How many ids have been given out. */
  readonly issued: number
}

/** For each component that a term settles into, the outermost call that stands for it alone. */
function origins(store: Store, term: Term): (Term | undefined)[] {
  const state = store.settle(term)
  if (store.normaliser && state === store.nil) return []
  if (term.kind === 'call' && state.width === 1) return [term]
  const inner = store.standsFor(term)
  if (inner) return origins(store, inner)
  return isStatic(term.operator)
    ? term.children.flatMap((child) => origins(store, child))
    : [undefined]
}

const shortName = (call: Term | undefined): string | undefined =>
  call?.operator.kind === 'call' ? call.operator.name : undefined

function recruit(calls: readonly (Term | undefined)[], { members, issued }: Cast): Member[] {
  const taken = new Set(members.map(({ name }) => name))
  const names = calls.map(shortName)
  return calls.map((call, index) => {
    const id = issued + index
    const short = names[index]
    const shared = taken.has(short!) || names.indexOf(short) !== names.lastIndexOf(short)
    let name = !call ? `Part ${id + 1}` : shared ? plainText(printTerm(call)) : short!
    if (taken.has(name)) name = `${name} #${id + 1}`
    taken.add(name)
    return { id, name }
  })
}

export function initialCast(store: Store, term: Term): Cast {
  const calls = origins(store, term)
  const members = recruit(calls.length > 0 ? calls : [undefined], { members: [], issued: 0 })
  return { members, issued: members.length }
}

/** The cast after some components, given by index, have become the given terms. */
export function recast(store: Store, cast: Cast, changes: ReadonlyMap<number, Term>): Cast {
  let { issued } = cast
  const joined: Member[] = []
  const members = cast.members.flatMap((member, index) => {
    const changed = changes.get(index)
    const calls = changed ? origins(store, changed) : [undefined]
    if (calls.length === 0) return []
    // When a component forks, it lives on in the part that bears its name, or else in the first.
    const heir = Math.max(
      0,
      calls.findIndex((call) => shortName(call) === member.name),
    )
    if (calls.length === 1) return [member]
    const recruits = recruit(calls.toSpliced(heir, 1), {
      members: [...cast.members, ...joined],
      issued,
    })
    issued += recruits.length
    joined.push(...recruits)
    return recruits.toSpliced(heir, 0, member)
  })
  return { members: members.length > 0 ? members : cast.members.slice(0, 1), issued }
}
