import { attempt, Fault } from '../../../lts'
import { eventOf, variablesOf, type Form, type Node, type Prefix } from '../terms/code'
import { asCompound, asMobile } from '../eval/expect'
import type { Program } from '../frontend/program'
import type { Breach, Owned, Term } from '../terms/terms'
import { atomsOf, isChannel, type Environment, type Tag } from '../eval/values'

/** What is owned once these channels are let go in an event on `carrier`, or what is wrong with it. */
export function release(
  channels: readonly Tag[],
  carrier: Tag | undefined,
  owned: Owned,
): Owned | Omit<Breach, 'site'> {
  for (const channel of channels) {
    if (!(owned & channel.bit)) return { rule: 'release', channel }
    if (channel === carrier) return { rule: 'send-itself', channel }
    owned &= ~channel.bit
  }
  return owned
}

export function acquire(channels: readonly Tag[], owned: Owned): Owned | Omit<Breach, 'site'> {
  for (const channel of channels) {
    if (owned & channel.bit) return { rule: 'acquire', channel }
    owned |= channel.bit
  }
  return owned
}

/** What is wrong with a prefix before any event. Errors are left for when its steps are asked. */
export function breachAtOnce(
  program: Program,
  prefix: Prefix,
  env: Environment,
  owned: Owned,
): Breach | undefined {
  const site = eventOf(prefix)
  const channelIn = (node: Node): Tag | undefined => {
    const value = attempt(() => program.evaluator.evaluate(node, env))
    const first = value instanceof Fault ? undefined : atomsOf(value)[0]
    return isChannel(first) && first.bit !== 0 ? first : undefined
  }
  const channel = channelIn(prefix.head)
  if (channel && !(owned & channel.bit)) return { rule: 'use', channel, site }
  const received: string[] = []
  const released: Tag[] = []
  for (const field of prefix.fields) {
    if ('pattern' in field) received.push(...variablesOf(field.pattern))
    else if (field.mode === '!!' && !received.some((name) => field.value.reads.has(name))) {
      released.push(...[channelIn(field.value) ?? []].flat())
    }
  }
  const outcome = release(released, channel, owned)
  return typeof outcome === 'number' ? undefined : { ...outcome, site }
}

/** The set of an `owning`. */
export function ownedBy(program: Program, { operands }: Form, env: Environment): Owned {
  const at = operands[1]!
  const { items } = asCompound('set', program.evaluator.evaluate(at, env), at)
  return items.reduce<Owned>((bits, item) => bits | asMobile(item, at).bit, 0)
}

/** Whether every process in a term owns just this set. */
export function ownsThroughout(term: Term, owned: Owned): boolean {
  if (term.owned !== owned) return false
  return term.sequential || owned === 0 || term.children.every((c) => ownsThroughout(c, owned))
}
