import { notation, type LinkView, type Offer } from '../../../lts'
import { memoised } from '../../memoised'
import { axiomsOf, isError, type Move } from '../semantics/rules'
import { printActions, TAU, type Action } from '../terms/actions'
import { componentsOf, type Term } from '../terms/terms'

const MAX_CHANNEL_TEXT = 30

/** A component's part in an action. */
interface End {
  readonly component: number
  readonly action: Action
  /** The ends of all operands that meet at some parallel, this one's included, and what they call it. */
  readonly meetings: { readonly action: Action; readonly operands: End[][] }[]
}

/** Namesakes are numbered from left to right. */
export const namesOf = memoised((term: Term): readonly string[] => {
  const names = componentsOf(term).map(({ name }) => name)
  const seen = new Map<string, number>()
  return names.map((name) => {
    const count = seen.set(name, (seen.get(name) ?? 0) + 1).get(name)!
    return count > 1 || names.lastIndexOf(name) !== names.indexOf(name) ? `${name} ${count}` : name
  })
})

export const wiringOf = memoised((term: Term) => new Wiring(term))

/** Who has to agree with whom. Alphabets are fixed, so only readiness depends on the state. */
class Wiring {
  private readonly ends: Map<Action, End>[] = []
  private readonly links: Omit<LinkView, 'ready'>[]

  constructor(private readonly term: Term) {
    const visible = new Set([...this.expose(term).values()].flat())
    const shared = new Map<string, { actions: Set<Action>; hidden: boolean }>()
    for (const end of this.ends.flatMap((own) => [...own.values()])) {
      const add = (to: number | '', action: Action): void => {
        const key = `${end.component} ${to}`
        const link =
          shared.get(key) ?? shared.set(key, { actions: new Set(), hidden: true }).get(key)!
        link.actions.add(action)
        link.hidden &&= !visible.has(end)
      }
      if (end.meetings.length === 0 && visible.has(end)) add('', end.action)
      for (const [peer, action] of peersOf(end))
        if (peer.component > end.component) add(peer.component, action)
    }
    this.links = [...shared].map(([key, { actions, hidden }]) => {
      const [from, to] = key.split(' ').map((id) => (id ? Number(id) : undefined))
      return { channel: channelOf(actions), from, to, private: hidden, ...(to && { joint: true }) }
    })
  }

  in(locals: readonly number[], moves: readonly Move[]): { offers: Offer[][]; links: LinkView[] } {
    const ready = new Set<string>()
    const teams = new Map<End | undefined, number[]>()
    for (const axioms of moves.map(axiomsOf)) {
      const team = axioms.map(({ first }) => first)
      for (const { first, action } of axioms) teams.set(this.ends[first]!.get(action), team)
      for (const from of team)
        for (const to of team.length > 1 ? team : [undefined]) ready.add(`${from} ${to}`)
    }
    const automata = componentsOf(this.term).map((one) => one.automaton())
    const offered = automata.map(
      (automaton, id) =>
        new Set(isError(locals) ? [] : automaton.edges(locals[id]!).map(({ action }) => action)),
    )
    const offers = offered.map((actions, id) =>
      (automata[id]!.isProperty ? [] : [...actions]).flatMap((action): Offer | [] => {
        const end = this.ends[id]!.get(action)
        if (!end) return []
        const late = peersOf(end).filter(([peer]) => !offered[peer.component]!.has(peer.action))
        const partners = teams.get(end) ?? late.map(([peer]) => peer.component)
        return {
          action: notation(action),
          direction: 'event',
          status: teams.has(end) || partners.length === 0 ? 'ready' : 'busy',
          partners: [...new Set(partners)].filter((other) => other !== id),
        }
      }),
    )
    const links = this.links.map((link) => ({
      ...link,
      ready: ready.has(`${link.from} ${link.to}`),
    }))
    return { offers, links }
  }

  /** The ends below a term, by the actions that they have there. */
  private expose(term: Term): Map<Action, End[]> {
    const exposed = new Map<Action, End[]>()
    const add = (action: Action, ends: readonly End[]): unknown =>
      exposed.set(action, [...(exposed.get(action) ?? []), ...ends])
    if (term.kind === 'priority') return this.expose(term.operand)
    if (term.kind === 'component') {
      const component = this.ends.length
      const ends = [...term.alphabet].map((action): End => ({ component, action, meetings: [] }))
      this.ends.push(new Map(ends.map((end) => [end.action, end])))
      for (const end of ends) add(end.action, [end])
    } else if (term.kind === 'renaming') {
      for (const [action, ends] of this.expose(term.operand))
        for (const image of term.images(action)) if (image !== TAU) add(image, ends)
    } else {
      const groups = new Map<Action, End[][]>()
      for (const operand of term.operands)
        for (const [action, ends] of this.expose(operand))
          if (!groups.get(action)?.push(ends)) groups.set(action, [ends])
      for (const [action, operands] of groups) {
        exposed.set(action, operands.flat())
        if (operands.length > 1)
          for (const end of operands.flat()) end.meetings.push({ action, operands })
      }
    }
    return exposed
  }
}

function peersOf(end: End): (readonly [End, Action])[] {
  return end.meetings.flatMap(({ action, operands }) =>
    operands.flatMap((ends) =>
      ends.includes(end) ? [] : ends.map((peer) => [peer, action] as const),
    ),
  )
}

/** One name for all that two components share: the set if it is short, else how its members begin. */
function channelOf(actions: ReadonlySet<Action>): string {
  let words = [...actions].map((action) => action.split('.'))
  for (let depth = words.reduce((most, { length }) => Math.max(most, length), 0); ; depth--) {
    words = words.map((own) => own.slice(0, depth))
    const text = printActions(new Set(words.map((own) => own.join('.')))).replace(
      /^\{([^{}]*)\}$/,
      '$1',
    )
    if (text.length <= MAX_CHANNEL_TEXT) return text
    if (depth === 1) return `${text.slice(0, MAX_CHANNEL_TEXT - 1)}…`
  }
}
