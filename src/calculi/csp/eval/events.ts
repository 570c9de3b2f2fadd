import {
  errorAt,
  eventOf,
  isProcess,
  type Field,
  type Node,
  type Pattern,
  type Prefix,
  type Site,
} from '../terms/code'
import { Keys } from '../terms/keys'
import type { Evaluator } from './evaluate'
import { asCompound, asMobile, mismatch } from './expect'
import { extensions, fill, fillingOf, isComplete, sizeOf, type Filling } from './fields'
import { checkMoves } from '../limits'
import { match } from './patterns'
import { listed, show } from './show'
import { atomsOf, dotted, isChannel, keyOf } from './values'
import type { Compound, Environment, Tag, Value } from './values'

/** Equal events are one object. */
export interface Event {
  readonly id: number
  readonly text: string
  /** Missing for τ and ✓. */
  readonly filling?: Filling
}

export const TAU: Event = { id: 0, text: 'τ' }
export const TICK: Event = { id: 1, text: '✓' }

export const channelOf = (event: Event): Tag => event.filling!.tag

export interface EventSet {
  /** Short, and equal for equal sets only. */
  readonly key: string
  readonly events: ReadonlySet<Event>
  /** The channels of which it has every event. */
  readonly whole: ReadonlySet<Tag>
}

/** Pairs of events: for each event on the left, those that it goes with on the right. */
export type Relation = ReadonlyMap<Event, readonly Event[]>

export interface Links {
  readonly key: string
  readonly text: string
  readonly pairs: Relation
  /** The same from right to left. */
  readonly sources: Relation
}

/** One way to perform a prefix. */
interface Communication {
  readonly event: Event
  readonly env: Environment
  readonly released: readonly Tag[]
  readonly acquired: readonly Tag[]
}

type Draft = Omit<Communication, 'event'> & { readonly filling: Filling }

/** In CSPM's notation, with `{| c |}` for whole channels. */
export function showEvents(events: Iterable<Event>, whole: ReadonlySet<Tag>): string {
  const entries = new Set([...whole].map(({ name }) => name))
  for (const event of events) if (!whole.has(channelOf(event))) entries.add(event.text)
  const text = listed([...entries], String)
  return [...whole].some((channel) => channel.fields().length > 0) ? `{| ${text} |}` : `{${text}}`
}

export const showSet = ({ events, whole }: EventSet): string => showEvents(events, whole)

/** The channels of which these different events are all. */
export function wholeChannels(events: Iterable<Event>): Set<Tag> {
  const counts = new Map<Tag, number>()
  for (const event of events) counts.set(channelOf(event), (counts.get(channelOf(event)) ?? 0) + 1)
  return new Set([...counts.keys()].filter((tag) => counts.get(tag) === sizeOf(tag)))
}

export function keyOfRelation(relation: Relation): string {
  return [...relation].map(([old, images]) => [old, ...images].map(({ id }) => id)).join(' ')
}

/** The events of one model. */
export class Events {
  private readonly byText = new Map<string, Event>()
  private readonly keys = new Keys()
  private readonly knownLinks = new WeakMap<Compound, Links>()
  private readonly sets = new WeakMap<Compound, EventSet>()

  constructor(private readonly evaluator: Evaluator) {}

  get count(): number {
    return this.byText.size
  }

  of(filling: Filling, at: Site, advice = ''): Event {
    const text = filling.atoms.map(keyOf).join('.')
    let event = this.byText.get(text)
    if (event) return event
    if (!isComplete(filling)) {
      const type = show(filling.tag.fields()[filling.field]!)
      throw errorAt(
        at,
        `\`${text}\` is not a whole event: a field of \`${type}\` is missing.${advice}`,
      )
    }
    this.byText.set(text, (event = { id: this.byText.size + 2, text, filling }))
    return event
  }

  /** The start of an event: a channel, perhaps with fields. */
  begun(value: Value, at: Site): Filling {
    if (isChannel(atomsOf(value)[0])) return fillingOf(value, at)
    const advice = typeof value === 'object' && value.kind === 'process'
    throw mismatch(
      value,
      'an event',
      at,
      advice ? ' To run one process after another, use `;`.' : '',
    )
  }

  set(node: Node, env: Environment): EventSet {
    const value = this.evaluator.evaluate(node, env)
    if (isProcess(node))
      throw mismatch(value, 'a set', node, ' Hiding binds loosest, so it may need brackets.')
    return this.setOf(asCompound('set', value, node), node)
  }

  setOf(set: Compound, node: Node): EventSet {
    let found = this.sets.get(set)
    if (found) return found
    const advice = ' For all events of a channel, write `{| c |}`.'
    const events = set.items.map((item) => this.of(this.begun(item, node), node, advice))
    const whole = wholeChannels(events)
    const key = this.keys.ofText(`{${events.map(({ id }) => id)}}`)
    this.sets.set(set, (found = { key, events: new Set(events), whole }))
    return found
  }

  /** What each renamed event becomes. `pairs` are old and new name by turns. */
  renaming(pairs: readonly Node[], envs: readonly Environment[]): Map<Event, Event[]> {
    const renaming = new Map<Event, Event[]>()
    for (const env of envs) {
      for (let index = 0; index < pairs.length; index += 2) {
        const sides = pairs.slice(index, index + 2)
        this.relate(
          renaming,
          sides.map((side) => this.evaluator.evaluate(side, env)),
          sides,
          'a renaming',
        )
      }
    }
    return renaming
  }

  /** `node` is a set of pairs. */
  links(node: Node, env: Environment): Links {
    const set = asCompound('set', this.evaluator.evaluate(node, env), node)
    if (!this.knownLinks.has(set)) {
      const pairs = new Map<Event, Event[]>()
      for (const pair of set.items)
        this.relate(pairs, (pair as Compound).items, [node, node], 'a link')
      const key = this.keys.ofText(keyOfRelation(pairs))
      const text = listed(set.items, (pair) =>
        (pair as Compound).items.map((side) => show(side)).join(' <-> '),
      )
      const sources = new Map<Event, Event[]>()
      for (const [left, images] of pairs) {
        for (const right of images) if (!sources.get(right)?.push(left)) sources.set(right, [left])
      }
      this.knownLinks.set(set, { key, text, pairs, sources })
    }
    return this.knownLinks.get(set)!
  }

  /** Pairs each event that starts like the first value with the one that goes on alike from the second. */
  private relate(
    relation: Map<Event, Event[]>,
    values: readonly Value[],
    sites: readonly Site[],
    use: string,
  ): void {
    const [from, to] = values.map((value, side) => {
      const filling = this.begun(value, sites[side]!)
      if (filling.tag.bit === 0) return filling
      throw errorAt(
        sites[side]!,
        `\`${filling.tag.name}\` is mobile, so it takes no part in ${use}.`,
      )
    }) as [Filling, Filling]
    const [left, right] = sites as [Site, Site]
    for (const filling of extensions(from, left)) {
      const old = this.of(filling, left)
      const image = this.of(fill(to, filling.atoms.slice(from.atoms.length), right), right)
      const images = relation.get(old)
      if (!images) relation.set(old, [image])
      else if (!images.includes(image)) images.push(image)
    }
  }

  communications(prefix: Prefix, env: Environment): Communication[] {
    const { head, fields } = prefix
    const at = eventOf(prefix)
    const filling = this.begun(this.evaluator.evaluate(head, env), head)
    let drafts: Draft[] = [{ filling, env, released: [], acquired: [] }]
    for (const field of fields) {
      const next: Draft[] = []
      for (const draft of drafts) {
        for (const one of this.perform(field, draft, field === fields.at(-1), at)) next.push(one)
        checkMoves(next.length)
      }
      drafts = next
    }
    return drafts.map((draft) => ({ ...draft, event: this.of(draft.filling, at) }))
  }

  private perform(field: Field, draft: Draft, last: boolean, at: Site): Draft[] {
    const { evaluator } = this
    if ('value' in field) {
      const value = evaluator.evaluate(field.value, draft.env)
      const sent = field.mode === '!!' ? [asMobile(value, field.value)] : []
      const filling = fill(draft.filling, atomsOf(value), at)
      return [{ ...draft, filling, released: [...draft.released, ...sent] }]
    }
    const { pattern, among } = field
    const start = draft.filling.atoms.length
    const fillings = among
      ? asCompound('set', evaluator.evaluate(among, draft.env), among)
          .items.filter((item) => match(pattern, item, new Map()))
          .map((item) => fill(draft.filling, atomsOf(item), at))
      : inputs(pattern.kind === 'dot' ? pattern.parts : [pattern], draft.filling, last, at)
    return fillings.flatMap((filling) => {
      const [value, env] = [dotted(filling.atoms.slice(start)), new Map(draft.env)]
      if (!match(pattern, value, env)) return []
      const received = field.mode === '??' ? [asMobile(value, at)] : []
      return { filling, env, released: draft.released, acquired: [...draft.acquired, ...received] }
    })
  }
}

/** Each way to give every part one value. The very last takes all remaining fields. */
function inputs(parts: readonly Pattern[], start: Filling, last: boolean, at: Site): Filling[] {
  let fillings = [start]
  for (const [index, part] of parts.entries()) {
    const count = last && index === parts.length - 1 ? Infinity : 1
    let total = 0
    fillings = fillings.flatMap((filling) => {
      if (part.kind === 'equal') return fill(filling, [part.value], at)
      if (isComplete(filling)) {
        throw errorAt(at, `\`${show(dotted(filling.atoms))}\` has no field left to receive.`)
      }
      const found = extensions(filling, at, count)
      checkMoves((total += found.length))
      return found
    })
  }
  return fillings
}
