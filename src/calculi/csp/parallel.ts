import { channelOf, TAU, TICK, type Event } from './events'
import { checkMoves } from './limits'
import { axiom, Move } from './moves'
import type { Starter } from './start'
import type { Operator, Synchronisation, Term } from './terms'
import { EMPTY } from './values'

type Parallel = Extract<Operator, { kind: 'parallel' }>

const groups = new WeakMap<Synchronisation, (readonly number[] | null)[]>()

/** The operands that must all take part in an event, or `null` if each may do it alone. */
export function participants(term: Term, event: Event): readonly number[] | null {
  const { sync } = term.operator as Parallel
  if (sync.kind === '|||') return null
  const channel = channelOf(event)
  const those = (test: (index: number) => boolean): number[] =>
    [...term.children.keys()].filter(test)
  if (sync.kind === '||' && channel.bit) {
    return those((index) => (term.children[index]!.exposed & channel.bit) !== 0)
  }
  let known = groups.get(sync)
  if (!known) groups.set(sync, (known = []))
  let group = known[event.id]
  if (group !== undefined) return group
  if (sync.kind === '[|A|]') group = sync.shared.events.has(event) ? those(() => true) : null
  else if (sync.kind === '||') group = those((index) => sync.interfaces[index]!.has(channel))
  else group = those((index) => sync.alphabets[index]!.events.has(event))
  return (known[event.id] = group)
}

/** `offered` are the moves of each operand. */
export function parallelMoves(
  term: Term,
  offered: readonly (readonly Move[])[],
  starter: Starter,
): Move[] {
  const { head, children, owned, exposed } = term
  const { table } = starter
  const { sync, site } = term.operator as Parallel
  if (children.every(({ kind }) => kind === 'done')) {
    const done = (): Term => table.leaf({ kind: 'done', owned, exposed, env: EMPTY })
    return [axiom('Join', term, TICK, done, { site })]
  }
  const moves: Move[] = []
  const add = (rule: string, event: Event, premises: Move[], operands: readonly number[]): void => {
    const make = (): Term => {
      const next = children.slice()
      for (let at = 0; at < operands.length; at++) {
        const { event, source, target } = premises[at]!
        // A terminated operand keeps its interface, and its store is dropped.
        next[operands[at]!] =
          event === TICK
            ? table.leaf({ kind: 'done', owned: source.owned, exposed: source.exposed, env: EMPTY })
            : target
      }
      return starter.compose(head, next)
    }
    checkMoves(moves.push(new Move(rule, term, event, make, premises, operands)))
  }
  const indices: (Map<Event, Move[]> | undefined)[] = []
  const answers = (operand: number, event: Event): readonly Move[] => {
    const own = offered[operand]!
    if (own.length < 32) return own
    return (indices[operand] ??= byEvent(own)).get(event) ?? []
  }
  const join = (event: Event, group: readonly number[], chosen: Move[]): void => {
    if (chosen.length === group.length)
      return add(group.length > 1 ? 'Sync' : 'Par', event, chosen, group)
    for (const move of answers(group[chosen.length]!, event)) {
      if (move.event === event) join(event, group, [...chosen, move])
    }
  }
  for (let index = 0; index < offered.length; index++) {
    for (const move of offered[index]!) {
      const { event } = move
      const group = event.filling ? participants(term, event) : null
      if (event === TICK) add('Par-✓', TAU, [move], [index])
      else if (group?.[0] === index) join(event, group, [move])
      else if (!group || (sync.kind === '||' && !group.includes(index)))
        add('Par', event, [move], [index])
    }
  }
  return moves
}

function byEvent(moves: readonly Move[]): Map<Event, Move[]> {
  const index = new Map<Event, Move[]>()
  for (const move of moves) if (!index.get(move.event)?.push(move)) index.set(move.event, [move])
  return index
}
