import { ComponentNames, fixedArguments } from '../../component-names'
import type { Member } from '../../../lts'
import type { Newcomer, Passing } from '../../component-names'
import { show } from '../eval/show'
import type { Origin } from '../eval/values'
import { calleeOf, descendantsOf, type Definition } from '../terms/code'
import { networkOf, type Head, type Term } from '../terms/terms'

/** A process that has forked waits as `member` until its `operands` have all terminated. */
interface Role {
  member: Member | Newcomer
  readonly fork?: { readonly head: Head; readonly operands: readonly Role[] }
}

/** The names of a term's components, and of the processes that wait for them. */
export interface Roles {
  readonly root: Role
  /** The components, in their order. */
  readonly members: readonly Member[]
  readonly names: ComponentNames
}

function callsIn({ clauses }: Definition): Passing<Definition>[] {
  return clauses.flatMap(({ patterns, body }) => {
    const nodes = descendantsOf([body])
    const parameters = patterns.map((pattern) =>
      pattern.kind === 'bind' && !body.writes.has(pattern.variable) ? pattern.variable : undefined,
    )
    return nodes.flatMap((node) => {
      const callee = calleeOf(node)
      const isCall = node.kind === 'form' && node.operator === 'call'
      if (!callee || isCall === (callee.arity === undefined)) return []
      const args = (isCall ? node.operands.slice(1) : []).map((arg) => {
        const at = arg.kind === 'variable' ? parameters.indexOf(arg.variable) : -1
        return at < 0 ? undefined : at
      })
      return { callee, args }
    })
  })
}

function shapeOf(head: Head): number | undefined {
  return head.operator.kind === 'parallel' ? head.operator.site.shape : undefined
}

function originOf(term: Term): Origin | undefined {
  return term.origin ?? (term.children.length === 1 ? originOf(term.children[0]!) : undefined)
}

function newcomer(term: Term, fixed: ReturnType<typeof fixedArguments<Definition>>): Newcomer {
  const origin = originOf(term)
  if (!origin) return {}
  const { definition } = origin.callee
  return {
    definition: definition.name,
    fixedArguments: () => fixed(definition, origin.args).map((value) => show(value)),
  }
}

/**
 * The roles in a located term: at the start of a run, or after `old`. A running parallel keeps its
 * head along a run. A term that is no part of that run is matched by its shape, or
 * by the head that `interned` gives: equal operators at two places of the text are one in a state.
 */
export function rolesOf(term: Term, old?: Roles, interned?: (head: Head) => Head): Roles {
  const fixed = fixedArguments(callsIn)
  const [running, waiting]: [Role[], Role[]] = [[], []]
  const align = ({ member, fork }: Role, part: Term): Role => {
    const network = networkOf(part)
    const goesOn =
      fork &&
      network &&
      (interned
        ? fork.operands.length === network.children.length &&
          (shapeOf(fork.head) === shapeOf(network.head) ||
            interned(fork.head) === interned(network.head))
        : fork.head === network.head)
    const operands = network?.children.map((child, index) =>
      align(goesOn ? fork.operands[index]! : { member: newcomer(child, fixed) }, child),
    )
    const role = { member, fork: network && { head: network.head, operands: operands! } }
    ;(network ? waiting : running).push(role)
    return role
  }
  const root = align(old?.root ?? { member: { name: 'Process', ...newcomer(term, fixed) } }, term)
  // Components get the plain names before the processes that wait for them do.
  const roles = [...running, ...waiting]
  const names = (old?.names ?? ComponentNames.NONE).next(roles.map(({ member }) => member))
  roles.forEach((role, index) => (role.member = names.members[index]!))
  return { root, members: names.members.slice(0, running.length), names }
}
