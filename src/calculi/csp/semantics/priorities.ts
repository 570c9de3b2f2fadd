import { pairs } from '../eval/builtins'
import { showSet, TAU, TICK, type Event } from '../eval/events'
import { asCompound } from '../eval/expect'
import { listed, show } from '../eval/show'
import { keyOf, type Environment } from '../eval/values'
import type { Program } from '../frontend/program'
import { errorAt, type Form, type Node } from '../terms/code'

export interface Priorities {
  readonly key: string
  /** The call that applies them to a process. */
  written(process: string): string
  /** Tells the events that must give way where these are offered. */
  yielding(offered: readonly Event[]): (event: Event) => boolean
}

/** Those of a `prioritise` or a `prioritisepo`. */
export function prioritiesOf(program: Program, form: Form, env: Environment): Priorities {
  const [, ...args] = form.operands
  return form.operator === 'prioritise'
    ? ranked(program, args[0]!, env)
    : ordered(program, args, env)
}

/** `node` is a sequence of sets, the most urgent first. τ and ✓ rank with that. */
function ranked({ evaluator, events }: Program, node: Node, env: Environment): Priorities {
  const { items } = asCompound('sequence', evaluator.evaluate(node, env), node)
  const sets = items.map((item) => events.setOf(asCompound('set', item, node), node))
  const levels = new Map([
    [TAU, 0],
    [TICK, 0],
  ])
  for (const [level, set] of sets.entries()) {
    for (const event of set.events) {
      if (levels.has(event))
        throw errorAt(node, `\`${event.text}\` is in two of these sets, so it has no one priority.`)
      levels.set(event, level)
    }
  }
  return {
    key: sets.map(({ key }) => key).join(),
    written: (process) => `prioritise(${process}, <${listed(sets, showSet)}>)`,
    yielding(offered) {
      const best = offered.reduce(
        (least, one) => Math.min(least, levels.get(one) ?? least),
        Infinity,
      )
      return (event) => (levels.get(event) ?? best) > best
    },
  }
}

/** The arguments are the events, pairs of a higher and a lower one, and those not below τ and ✓. */
function ordered(
  { evaluator, events }: Program,
  args: readonly Node[],
  env: Environment,
): Priorities {
  const [first, node, last] = args as [Node, Node, Node]
  const [all, maximal] = [events.set(first, env), events.set(last, env)]
  const order = asCompound('set', evaluator.evaluate(node, env), node)
  const lower = new Map<Event, Event[]>()
  const named = (event: Event, at: Node): Event => {
    if (all.events.has(event)) return event
    throw errorAt(at, `\`${event.text}\` is not among the events that are given priorities.`)
  }
  for (const event of maximal.events) named(event, last)
  for (const pair of pairs(order.items, node)) {
    const [high, low] = pair.map((side) =>
      named(events.of(events.begun(side, node), node), node),
    ) as [Event, Event]
    if (maximal.events.has(low))
      throw errorAt(node, `\`${low.text}\` is below \`${high.text}\`, so it is not maximal.`)
    if (!lower.get(high)?.push(low)) lower.set(high, [low])
  }
  const below = (offered: readonly Event[]): Set<Event> => {
    const found = new Set(offered.flatMap((event) => lower.get(event) ?? []))
    for (const event of found) for (const next of lower.get(event) ?? []) found.add(next)
    return found
  }
  for (const event of lower.keys()) {
    const found = below([event])
    evaluator.spend(node, found.size)
    if (found.has(event)) throw errorAt(node, `This order puts \`${event.text}\` above itself.`)
  }
  return {
    key: `${all.key} ${keyOf(order)} ${maximal.key}`,
    written: (process) =>
      `prioritisepo(${process}, ${showSet(all)}, ${show(order)}, ${showSet(maximal)})`,
    yielding(offered) {
      const [beaten, urgent] = [below(offered), offered.includes(TAU) || offered.includes(TICK)]
      return (event) =>
        beaten.has(event) || (urgent && all.events.has(event) && !maximal.events.has(event))
    },
  }
}
