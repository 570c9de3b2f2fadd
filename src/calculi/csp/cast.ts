import { showCall } from './show'
import { networkOf, type Head, type Term } from './terms'
import type { Origin } from './values'

export interface Member {
  readonly id: number
  readonly name: string
}

/** A process that has forked waits as `member` until its `operands` have all terminated. */
interface Role {
  readonly member: Member
  readonly fork?: { readonly head: Head; readonly operands: readonly Role[] }
}

/** Who is who among the components of one run. A component keeps the name that it started with. */
export interface Cast {
  readonly root: Role
  /** The components, in their order. */
  readonly members: readonly Member[]
  /** How many ids have been given out. */
  readonly issued: number
}

function membersOf({ member, fork }: Role): Member[] {
  return fork ? fork.operands.flatMap(membersOf) : [member]
}

function originOf(term: Term): Origin | undefined {
  return term.origin ?? (term.children.length === 1 ? originOf(term.children[0]!) : undefined)
}

/** The cast of a located term: at the start of a run, or one step after `old`. */
export function castOf(term: Term, old?: Cast): Cast {
  let issued = old?.issued ?? 0
  const recruits: { member: { id: number; name: string }; origin?: Origin }[] = []
  const recruit = (part: Term): Role => {
    const entry = { member: { id: issued++, name: '' }, origin: originOf(part) }
    recruits.push(entry)
    return align({ member: entry.member }, part)
  }
  // A running parallel keeps its head from step to step, and a new one gets a new head.
  const align = ({ member, fork }: Role, part: Term): Role => {
    const network = networkOf(part)
    if (!network) return { member }
    const operands = network.children.map((child, index) =>
      fork?.head === network.head ? align(fork.operands[index]!, child) : recruit(child),
    )
    return { member, fork: { head: network.head, operands } }
  }
  const root = old ? align(old.root, term) : recruit(term)
  const members = membersOf(root)
  const taken = new Set(members.map(({ name }) => name))
  const running = new Set(members)
  // Components get the plain names before the processes that wait for them do.
  recruits.sort((one, other) => Number(running.has(other.member)) - Number(running.has(one.member)))
  for (const [index, { member, origin }] of recruits.entries()) {
    const name = origin ? showCall(origin) : member === root.member ? 'Process' : undefined
    member.name = name ?? `Part ${old ? member.id : index + 1}`
    if (taken.has(member.name)) member.name += ` #${member.id}`
    taken.add(member.name)
  }
  return { root, members, issued }
}
