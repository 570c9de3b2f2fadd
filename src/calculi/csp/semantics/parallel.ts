import { memoised } from '../../memoised'
import { channelOf, TAU, TICK, type Event } from '../eval/events'
import { checkMoves } from '../limits'
import { axiom, Move } from './moves'
import type { Starter } from './start'
import type { Operator, Synchronisation, Term } from '../terms/terms'
import { EMPTY } from '../eval/values'

type Parallel = Extract<Operator, { kind: 'parallel' }>

/** Fewer moves are scanned faster than they are looked up. */
const MIN_INDEXED = 32

const groups = new WeakMap<Synchronisation, (readonly number[])[]>()
const ranges: (readonly number[])[] = []

const everyone = ({ children }: Term): readonly number[] =>
  (ranges[children.length] ??= [...children.keys()])

/** The operands that must all take part in an event, or `null` if each may do it alone. */
export function participants(term: Term, event: Event): readonly number[] | null {
  const { sync } = term.operator as Parallel
  if (sync.kind === '|||' || sync.kind === '[a<->b]') return null
  const channel = channelOf(event)
  const those = (test: (index: number) => boolean): number[] =>
    [...term.children.keys()].filter(test)
  // Parallels of any number of operands share this `sync`, so nothing is remembered under it.
  if (sync.kind === '[|A|]') return sync.shared.events.has(event) ? everyone(term) : null
  if (sync.kind === '||' && channel.bit) {
    return those((index) => (term.children[index]!.exposed & channel.bit) !== 0)
  }
  let known = groups.get(sync)
  if (!known) groups.set(sync, (known = []))
  let group = known[event.id]
  if (group !== undefined) return group
  if (sync.kind === '||') group = those((index) => sync.interfaces[index]!.has(channel))
  else group = those((index) => sync.alphabets[index]!.events.has(event))
  return (known[event.id] = group)
}

/**
 * The events of the next operand with which one of a linked parallel's goes: none if it only
 * answers the operand before. Missing if it is not linked. The chain groups to the right.
 */
export function linkedTo(term: Term, operand: number, event: Event): readonly Event[] | undefined {
  const { links } = (term.operator as Parallel).sync as Extract<
    Synchronisation,
    { kind: '[a<->b]' }
  >
  const last = term.children.length - 1
  const images = operand < last ? links.pairs.get(event) : undefined
  if (images) return operand + 1 < last ? images.filter((image) => !links.pairs.has(image)) : images
  return operand > 0 && links.sources.has(event) ? [] : undefined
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
  const answers = (operand: number, event: Event): readonly Move[] => {
    const own = offered[operand]!
    return own.length < MIN_INDEXED ? own : (indexOf(own).byEvent.get(event) ?? [])
  }
  const join = (event: Event, group: readonly number[], chosen: Move[]): void => {
    if (chosen.length === group.length)
      return add(group.length > 1 ? 'Sync' : 'Par', event, chosen, group)
    for (const move of answers(group[chosen.length]!, event)) {
      if (move.event === event) join(event, group, [...chosen, move])
    }
  }
  for (let index = 0; index < offered.length; index++) {
    for (const move of candidates(term, offered, index)) {
      const { event } = move
      const linked = sync.kind === '[a<->b]' ? linkedTo(term, index, event) : undefined
      if (linked) {
        for (const image of linked) {
          for (const answer of answers(index + 1, image)) {
            if (answer.event === image) add('Link', TAU, [move, answer], [index, index + 1])
          }
        }
        continue
      }
      const group = event.filling ? participants(term, event) : null
      if (event === TICK) add('Par-✓', TAU, [move], [index])
      else if (group?.[0] === index) join(event, group, [move])
      else if (!group || (sync.kind === '||' && !group.includes(index)))
        add('Par', event, [move], [index])
    }
  }
  return moves
}

interface Index {
  readonly byEvent: ReadonlyMap<Event, readonly Move[]>
  readonly places: ReadonlyMap<Move, number>
  /** For an operand of a parallel: the moves that need no other, and who the rest need. */
  readonly roles: Map<Synchronisation, Map<string, { alone: Move[]; partners: Set<number> }>>
}

/** A sequential term keeps its moves, and so their index. */
const indexOf = memoised((moves: readonly Move[]): Index => {
  const byEvent = new Map<Event, Move[]>()
  for (const move of moves)
    if (!byEvent.get(move.event)?.push(move)) byEvent.set(move.event, [move])
  return { byEvent, places: new Map(moves.map((move, at) => [move, at])), roles: new Map() }
})

/**
 * The moves of an operand that may start a move of the whole, in their order. An input of
 * thousands of values is looked up from the few that its partners offer, rather than gone through.
 */
function candidates(
  term: Term,
  offered: readonly (readonly Move[])[],
  operand: number,
): readonly Move[] {
  const own = offered[operand]!
  const { sync } = term.operator as Parallel
  const isFixed = sync.kind !== '|||' && !(sync.kind === '||' && term.exposed !== 0)
  if (own.length < MIN_INDEXED || !isFixed || !term.children[operand]!.sequential) return own
  const { byEvent, places, roles } = indexOf(own)
  const bySeat = roles.get(sync) ?? roles.set(sync, new Map()).get(sync)!
  const seat = `${operand} ${offered.length}`
  if (!bySeat.has(seat)) {
    const role = { alone: [] as Move[], partners: new Set<number>() }
    for (const move of own) {
      const partner = partnerFor(term, operand, move.event)
      if (partner === operand) role.alone.push(move)
      else if (partner !== undefined) role.partners.add(partner)
    }
    bySeat.set(seat, role)
  }
  const { alone, partners } = bySeat.get(seat)!
  const theirs = [...partners].map((partner) => offered[partner]!)
  if (theirs.reduce((sum, { length }) => sum + length, alone.length) * 4 > own.length) return own
  const events = theirs
    .flat()
    .flatMap(({ event }) =>
      sync.kind === '[a<->b]' ? (sync.links.sources.get(event) ?? []) : event,
    )
  const found = new Set([...alone, ...events.flatMap((event) => byEvent.get(event) ?? [])])
  return [...found].sort((one, other) => places.get(one)! - places.get(other)!)
}

/** The next operand that an event needs, or this one if none. Missing if this one does not lead it. */
function partnerFor(term: Term, operand: number, event: Event): number | undefined {
  const { sync } = term.operator as Parallel
  const linked = sync.kind === '[a<->b]' ? linkedTo(term, operand, event) : undefined
  if (linked) return linked.length > 0 ? operand + 1 : undefined
  const group = event.filling ? participants(term, event) : null
  if (!group || !group.includes(operand)) return operand
  return group[0] === operand ? (group[1] ?? operand) : undefined
}
