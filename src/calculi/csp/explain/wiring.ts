import { attempt, Fault, notation, type LinkView, type Offer } from '../../../lts'
import { channelOf, type Event } from '../eval/events'
import { extensions, unfilled } from '../eval/fields'
import { axiomsOf, directionOf, type Move } from '../semantics/moves'
import { linkedTo, participants } from '../semantics/parallel'
import { partsOf } from './parts'
import type { Program } from '../frontend/program'
import type { ReachableAlphabets } from './reachable-alphabet'
import { showCode } from '../eval/show'
import { componentsOf, networkOf, type Term } from '../terms/terms'
import type { Tag } from '../eval/values'

/** `idle` is for a mobile channel that the component owns and will not use. */
const RANK = { output: 0, plain: 1, input: 2, idle: 3 }

/** Past so many offers in a state, only some events of each prefix are followed to their peers. */
const MAX_OFFERS = 10_000

/** A component's part in one event, now or later. */
interface End {
  readonly component: number
  readonly event: Event
  readonly direction: keyof typeof RANK
  /** Its moves with that event now, and the moves of the whole state that they are part of. */
  readonly offered: Move[]
  readonly steps: Set<Move>
  /** Those who share the event, each with the channel under which the two meet. */
  readonly peers: Map<End, Tag>
  /** Components that would have to take part, and are not known ever to. */
  readonly absent: Set<number>
}

/** The ends below some operator, by their events as it sees them. */
type Exposed = Map<Event, End[]>

interface Standing {
  readonly ids: readonly number[]
  readonly moves: readonly Move[]
  readonly movesOf: (component: Term) => readonly Move[]
}

function gather(entries: Iterable<readonly [Event, readonly End[]]>): Exposed {
  const exposed: Exposed = new Map()
  for (const [event, ends] of entries) {
    if (!exposed.get(event)?.push(...ends)) exposed.set(event, [...ends])
  }
  return exposed
}

/** The first event of each prefix, and the first of those that can happen. Missing if all can be followed. */
function sampleOf(state: Term, { moves, movesOf }: Standing): Set<Event> | undefined {
  const offered = componentsOf(state).map(movesOf)
  const count = offered.reduce((sum, { length }) => sum + length, 0)
  if (offered.length < 8 || count <= MAX_OFFERS) return undefined
  const sample = new Set<Event>()
  const addFirst = (own: readonly Move[]): void => {
    const seen = new Set<unknown>()
    for (const move of own) {
      if (seen.size < seen.add(axiomsOf(move)[0]!.axiom!.site).size) sample.add(move.event)
    }
  }
  const ready = offered.map((): Move[] => [])
  for (const { component, move } of moves.flatMap((step) => partsOf(step)))
    ready[component]!.push(move)
  for (const [component, own] of offered.entries()) addFirst([...ready[component]!, ...own])
  return sample
}

/** Those whose components offer none of these events now. */
function lagging(peers: readonly End[]): End[] {
  const willing = new Set(
    peers.flatMap(({ component, offered }) => (offered.length > 0 ? component : [])),
  )
  return peers.filter(({ component }) => !willing.has(component))
}

/** Who has to agree with whom in one state. A mobile channel links those who own it now. */
export class Wiring {
  private readonly ends: Map<Event, End>[] = []
  private readonly unsure = new Set<number>()
  private readonly outside: Exposed
  /** The events to keep to, where there are too many. */
  private readonly sample: ReadonlySet<Event> | undefined

  constructor(
    private readonly program: Program,
    private readonly alphabets: ReachableAlphabets,
    state: Term,
    private readonly standing: Standing,
  ) {
    this.sample = sampleOf(state, standing)
    this.outside = this.expose(state)
    for (const step of standing.moves) {
      for (const { component, move } of partsOf(step))
        this.ends[component]!.get(move.event)?.steps.add(step)
    }
  }

  /** One for each prefix that the component is at. */
  offers(component: number): Offer[] {
    const byPrefix = new Map<string, End[]>()
    for (const end of this.ends[component]!.values()) {
      for (const action of end.offered.map(actionOf)) {
        if (!byPrefix.get(action)?.push(end)) byPrefix.set(action, [end])
      }
    }
    return [...byPrefix].map(([action, ends]) => {
      const ready = ends.filter(({ steps }) => steps.size > 0)
      const peers = ends.flatMap(({ peers }) => [...peers.keys()])
      const answering = peers.filter((peer) =>
        ready.some(({ steps }) => [...peer.steps].some((step) => steps.has(step))),
      )
      const absent = ends.flatMap(({ absent }) => [...absent])
      const status = ready.length > 0 ? 'ready' : this.obstacle(ends, peers, absent)
      // Of several who share an event, only those who hold it up are to blame.
      const late = lagging(peers)
      const blamed = late.length > 0 || absent.length > 0 ? late : peers
      const involved = ready.length > 0 ? answering : blamed
      const others = involved.map((peer) => peer.component)
      const partners = new Set(ready.length > 0 || others.length > 0 ? others : absent)
      return {
        action: notation(action),
        direction: 'event',
        status,
        partners: [...partners].sort((a, b) => a - b).map((other) => this.standing.ids[other]!),
      }
    })
  }

  links(): LinkView[] {
    const links = new Map<string, LinkView>()
    const link = (
      from: End | undefined,
      to: End | undefined,
      channel: Tag,
      hidden: boolean,
      alike = false,
    ): void => {
      const [one, other] = [from, to].map((end) => end && this.standing.ids[end.component])
      const key = `${one} ${other} ${channel.name}`
      const steps = [...(from ?? to)!.steps]
      const ready = links.get(key)?.ready || steps.some((step) => to?.steps.has(step) ?? true)
      const isPrivate = hidden && (links.get(key)?.private ?? true)
      const joint = alike && (!links.has(key) || links.get(key)!.joint) && { joint: true as const }
      links.set(key, {
        channel: channel.name,
        from: one,
        to: other,
        private: isPrivate,
        ready,
        ...joint,
      })
    }
    const visible = new Set([...this.outside.values()].flat())
    const rank = ({ component, event }: End): number => this.rankOn(component, channelOf(event))
    for (const end of this.ends.flatMap((own) => [...own.values()])) {
      for (const [peer, channel] of end.peers) {
        const order = channel.bit
          ? rank(end) - rank(peer)
          : RANK[end.direction] - RANK[peer.direction]
        if ((order || end.component - peer.component) < 0)
          link(end, peer, channel, !visible.has(end), order === 0)
      }
    }
    for (const [event, ends] of this.outside) {
      for (const end of ends) {
        if (end.peers.size > 0 || end.absent.size > 0 || end.direction === 'idle') continue
        if (end.direction === 'input') link(undefined, end, channelOf(event), false)
        else link(end, undefined, channelOf(event), false)
      }
    }
    return [...links.values()]
  }

  private rankOn(component: number, channel: Tag): number {
    let rank = RANK.idle
    for (const { event, direction } of this.ends[component]!.values()) {
      if (channelOf(event) === channel) rank = Math.min(rank, RANK[direction])
    }
    return rank
  }

  private obstacle(
    ends: readonly End[],
    peers: readonly End[],
    absent: readonly number[],
  ): Offer['status'] {
    const channel = channelOf(ends[0]!.event)
    const atChannel = (other: number): boolean =>
      [...this.ends[other]!.values()].some(
        ({ event, offered }) => offered.length > 0 && channelOf(event) === channel,
      )
    const needed = peers.length > 0 ? peers.map(({ component }) => component) : absent
    const agreed = peers.some(({ offered }) => offered.length > 0)
    if (this.sample) return 'busy'
    if (!agreed && needed.length > 0 && needed.every(atChannel)) return 'refused'
    // A mobile channel may get another owner, so nobody can say that it will never be answered.
    const mayCome =
      (absent.length > 0 ? lagging(peers) : peers).length > 0 ||
      absent.some((other) => this.unsure.has(other))
    return mayCome || channel.bit ? 'busy' : 'alone'
  }

  private expose(term: Term): Exposed {
    if (!networkOf(term)) return this.exposeComponent(term)
    const { operator, children } = term
    const first = this.ends.length
    const groups = children.map((child) => this.expose(child))
    const entries = groups.flatMap((group) => [...group])
    if (operator.kind === 'hide')
      return gather(entries.filter(([event]) => !operator.set.events.has(event)))
    if (operator.kind === 'rename') {
      return gather(
        entries.flatMap(([event, ends]) =>
          (operator.renaming.get(event) ?? [event]).map((image) => [image, ends] as const),
        ),
      )
    }
    return operator.kind === 'parallel' ? this.introduce(term, groups, first) : groups[0]!
  }

  private exposeComponent(term: Term): Exposed {
    const own = new Map<Event, End>()
    const component = this.ends.push(own) - 1
    const add = (event: Event, direction: End['direction']): End => {
      const rest = {
        offered: [],
        steps: new Set<Move>(),
        peers: new Map(),
        absent: new Set<number>(),
      }
      if (!own.has(event)) own.set(event, { component, event, direction, ...rest })
      return own.get(event)!
    }
    for (const move of this.standing.movesOf(term)) {
      if (!move.event.filling || this.sample?.has(move.event) === false) continue
      add(move.event, directionOf(move)).offered.push(move)
    }
    const { events, complete } = this.sample
      ? { events: [], complete: false }
      : this.alphabets.of(term)
    if (!complete) this.unsure.add(component)
    for (const [event, direction] of events) {
      if ((channelOf(event).bit & ~term.exposed) === 0) add(event, direction)
    }
    const at = { from: 0, to: 0, source: this.program.source('') }
    for (const channel of this.program.mobiles.filter(({ bit }) => term.exposed & bit)) {
      const fillings = attempt(() => extensions(unfilled(channel), at))
      if (fillings instanceof Fault) continue
      for (const filling of fillings) add(this.program.events.of(filling, at), 'idle')
    }
    return gather([...own].map(([event, end]) => [event, [end]]))
  }

  /** The same for one event of a linked parallel. Says whether a link hides it. */
  private link(
    term: Term,
    index: number,
    event: Event,
    groups: readonly Exposed[],
    components: readonly number[][],
  ): boolean {
    const images = linkedTo(term, index, event)
    if (!images) return false
    const peers = images.flatMap((image) => groups[index + 1]!.get(image) ?? [])
    for (const end of groups[index]!.get(event)!) {
      for (const peer of peers) {
        end.peers.set(peer, channelOf(event))
        peer.peers.set(end, channelOf(event))
      }
      if (end.peers.size > 0) continue
      for (const component of components[images.length > 0 ? index + 1 : index - 1] ?? [])
        end.absent.add(component)
    }
    return true
  }

  /** Makes peers of the ends that one parallel joins. `first` is its first component. */
  private introduce(term: Term, groups: readonly Exposed[], first: number): Exposed {
    const components = term.children.map(({ width }) =>
      Array.from({ length: width }, () => first++),
    )
    const passed: [Event, End[]][] = []
    const isLinked = term.operator.kind === 'parallel' && term.operator.sync.kind === '[a<->b]'
    for (const [index, group] of groups.entries()) {
      for (const [event, ends] of group) {
        if (isLinked && this.link(term, index, event, groups, components)) continue
        const needed = participants(term, event) ?? [index]
        if (!needed.includes(index)) continue
        passed.push([event, ends])
        for (const other of needed.filter((operand) => operand !== index)) {
          const peers = groups[other]!.get(event)
          for (const end of ends) {
            for (const peer of peers ?? []) end.peers.set(peer, channelOf(event))
            for (const component of peers ? [] : components[other]!) end.absent.add(component)
          }
        }
      }
    }
    return gather(passed)
  }
}

/** The event as its prefix writes it, unless a renaming within the component has changed it. */
function actionOf(move: Move): string {
  const { source, event, axiom } = axiomsOf(move)[0]!
  const { operator } = source
  const site = axiom!.site!
  if (event !== move.event || operator.kind !== 'code') return move.event.text
  if (site.kind !== 'prefix') return showCode(site, operator.env)
  return site.fields.length === 0 ? event.text : showCode(site, operator.env, site.event.to)
}
