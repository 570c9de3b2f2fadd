import { counted } from '../../analysis'
import { digest, remembered } from '../../collections'
import { notation, plainText, SILENT } from '../../lts'
import type {
  Caption,
  ComponentTerm,
  DrawnStep,
  Job,
  Notation,
  Overview,
  Position,
  SceneNode,
  StateId,
} from '../../lts'
import type { LtsView } from '../lts-view'
import { Refusal } from '../refusal'
import { shortened } from '../scene/descriptions'
import { edgeId, type SceneRequest } from '../scene/scene-builder'
import type { Goal } from '../simulation/navigator'
import { recordOf } from '../simulation/records'
import { stepsOf } from '../simulation/steps'
import type { Walk } from '../simulation/walk'
import { offersOf, type Automata, type Local, type Share } from './automata'
import { Arrows, type Projection, type Target } from './grouped'

const [MAX_PARTS, MAX_STATES, MAX_BEHIND, MAX_MOVES] = [12, 28, 30, 200]
/** Two alike components are clearer side by side. */
const LEAST_FOLDED = 3
/** Keys of one part lie this far from those of the next. */
const STRIDE = 100

/** One component's states, in an order in which alike components agree. */
interface Automaton {
  readonly component: ComponentTerm
  readonly origin: Local
  readonly current: Local
  readonly states: readonly Local[]
}

/** The texts that tell members of a family apart: numbers, and what a private name has after it. */
const VARYING = /\d+/g
const blurred = (text: string): string => text.replace(VARYING, '#')

function reachable(from: Local): Local[] {
  const found = new Set([from])
  for (const { arrows } of found)
    for (const { target } of arrows.values()) if (found.size < MAX_STATES) found.add(target)
  return [...found]
}

function automatonOf(component: ComponentTerm, origin: Local, current: Local): Automaton {
  const near = reachable(origin)
  return { component, origin, current, states: near.includes(current) ? near : reachable(current) }
}

const sorted = (states: readonly Local[]): Local[] =>
  states.toSorted(
    (one, other) =>
      blurred(one.text).localeCompare(blurred(other.text), 'en') ||
      one.text.localeCompare(other.text, 'en', { numeric: true }),
  )

/** Equal for automata that differ only in their numbers. */
function shapeOf({ states }: Automaton): string {
  const order = sorted(states)
  const arrows = ({ arrows }: Local): string[] =>
    [...arrows.values()]
      .map(({ caption, target }) => `${blurred(caption.name)} ${order.indexOf(target)}`)
      .sort()
  return JSON.stringify(order.map((state) => [blurred(state.text), arrows(state)]))
}

/** One text for several, with a blank for each number in which they differ. */
function common([first, ...others]: readonly Notation[]): Notation {
  const numbers = others.map((other) => plainText(other).match(VARYING) ?? [])
  let place = -1
  const blank = (number: string): string => (
    place++,
    numbers.every((own) => own[place] === number) ? number : '_'
  )
  return first!.map((span) => ({ ...span, text: span.text.replace(VARYING, blank) }))
}

/** A call, such as `Wait(d1,0)` or `WAIT[1][0]`. Other states need no text, since their arrows say what they do. */
const isName = (term: Notation): boolean =>
  /^\p{Lu}[\p{L}\p{N}_']*(\([^()]{0,16}\)|(\[[^[\]]+\]){0,5})$/u.test(plainText(term))

/** Ranges, as in `1-3, 7`. */
function listed(numbers: readonly number[]): string {
  const starts = numbers.filter((number) => !numbers.includes(number - 1))
  const endOf = (number: number): number =>
    numbers.includes(number + 1) ? endOf(number + 1) : number
  const text = starts
    .map((start) => (endOf(start) === start ? start : `${start}–${endOf(start)}`))
    .join(', ')
  return text.length > 9 ? `×${numbers.length}` : text
}

/** The components of the current state, each as its automaton, with alike ones folded if `fold` is set. */
export function componentsProjection(
  automata: Automata,
  lts: LtsView,
  walk: Walk,
  { fold = true, stateText = 'auto' }: SceneRequest,
): Projection {
  const { current, cursor, semantics } = walk
  const sharesAt = (index: number): Share[] => automata.sharesOf(walk.at(index), walk.steps[index]!)
  const from = Math.max(0, cursor - MAX_BEHIND)
  const behind = Array.from({ length: cursor - from }, (_, index) => sharesAt(from + index))
  const steps = stepsOf(current)
    .slice(0, MAX_MOVES)
    .map((step) => ({ step, shares: automata.sharesOf(current, step) }))
  const history: Position[] = [
    walk.at(0),
    ...behind.map((_, index) => walk.at(from + index)),
    current,
  ]
  const all = automata
    .componentsOf(current)
    .toSorted((one, other) => one.id - other.id)
    .map((component) => {
      const first = history.flatMap(
        (position) => automata.componentsOf(position).find(({ id }) => id === component.id) ?? [],
      )[0]!
      return automatonOf(component, automata.localOf(first), automata.localOf(component))
    })

  const families = new Map<string, Automaton[]>()
  for (const automaton of all) remembered(families, shapeOf(automaton), () => []).push(automaton)
  const parts = [...families.values()]
    .flatMap((family) =>
      fold && family.length >= LEAST_FOLDED ? [family] : family.map((one) => [one]),
    )
    .sort((one, other) => one[0]!.component.id - other[0]!.component.id)
  const drawn = parts.slice(0, MAX_PARTS)

  const nodes: SceneNode[] = []
  const arrows = new Arrows()
  /** By component id, the key of each of its states. */
  const keys = new Map<number, Map<Local, StateId>>()
  const captions = new Map<string, Caption>()
  const arrowKey = (source: StateId, target: StateId, { name }: Caption, folded: boolean): string =>
    `${source} ${target} ${folded ? blurred(name) : name}`
  const folded = new Set(
    drawn
      .filter(({ length }) => length > 1)
      .flatMap((family) => family.map(({ component }) => component.id)),
  )
  const lit: Overview['current'][number][] = []
  drawn.forEach((family, part) => {
    const leader = family[0]!
    const ranks = sorted(leader.states)
    const rows = family.map(({ states }) =>
      leader.states.map((state) => sorted(states)[ranks.indexOf(state)]!),
    )
    const keyAt = (index: number): StateId => (part * STRIDE + index) as StateId
    family.forEach(({ component }, member) =>
      keys.set(component.id, new Map(rows[member]!.map((state, index) => [state, keyAt(index)]))),
    )
    const terms = leader.states.map((_, index) => common(rows.map((row) => row[index]!.term)))
    terms.forEach((term, index) => {
      const state = leader.states[index]!
      const outside = [...state.arrows.values()].filter(
        ({ target }) => !leader.states.includes(target),
      )
      const identity = digest(`${leader.component.name}\n${state.text}`)
      nodes.push({
        key: keyAt(index),
        identity,
        text: isName(term) ? term : [],
        namedBy: isName(term) ? 'model' : undefined,
        term: shortened(term, 400),
        part,
        initial: state === leader.origin,
        undrawn: outside.length,
      })
      const here = family.flatMap((one, member) =>
        one.current === rows[member]![index] ? member : [],
      )
      // Members go by the number in their names, if they have one.
      const numberOf = (member: number): number =>
        Number(/\d+/.exec(family[member]!.component.name)?.[0] ?? member + 1)
      if (here.length > 0)
        lit.push({
          key: keyAt(index),
          badge: family.length > 1 ? listed(here.map(numberOf)) : undefined,
        })
    })
    const variants = new Map<string, { source: StateId; target: StateId; captions: Caption[] }>()
    family.forEach(({ component }) => {
      const own = keys.get(component.id)!
      for (const [state, source] of own)
        for (const { caption, target } of state.arrows.values()) {
          if (!own.has(target)) continue
          const key = arrowKey(source, own.get(target)!, caption, family.length > 1)
          remembered(variants, key, () => ({
            source,
            target: own.get(target)!,
            captions: [],
          })).captions.push(caption)
        }
    })
    for (const [key, { source, target, captions: alike }] of variants) {
      const text = common(alike.map((one) => one.notation))
      captions.set(key, { notation: text, name: plainText(text), silent: alike[0]!.silent })
      arrows.add(source, target, captions.get(key)!, 0)
    }
  })

  const drawnOf = (shares: readonly Share[]): DrawnStep[] =>
    shares.flatMap(({ component: { id }, arrow }) => {
      const [source, target] = [keys.get(id)?.get(arrow.source), keys.get(id)?.get(arrow.target)]
      const caption = captions.get(arrowKey(source!, target!, arrow.caption, folded.has(id)))
      return caption ? { edge: edgeId(source!, target!, caption.silent), name: caption.name } : []
    })
  const moves = steps.map(({ step, shares }) => ({
    edge: edgeId(current.state, step.target.state, step.label === SILENT),
    name: lts.drawn(current, step).name,
    target: step.target.state,
    arrows: drawnOf(shares),
  }))

  // What a component offers in vain may be on no arrow, since it never happens.
  for (const { component, current: state } of drawn.map(([leader]) => leader!)) {
    const source = keys.get(component.id)!.get(state)!
    const offer = state.arrows.size === 0 && offersOf(current, component)[0]
    if (!offer) continue
    const index = nodes.findIndex(({ key }) => key === source)
    nodes[index] = {
      ...nodes[index]!,
      detail: [notation('waits for ', shortened(offer.action, 24))],
    }
  }
  const edges = arrows.edges()
  const enabled = new Set(moves.flatMap((move) => move.arrows.map(({ edge }) => edge)))
  const hidden = parts.slice(MAX_PARTS).flat().length
  const { ignored } = automata.erasure
  const overview: Overview = {
    kind: 'components',
    notices: [
      ...(hidden > 0
        ? [`${counted(hidden, 'more component')} ${hidden === 1 ? 'is' : 'are'} not drawn.`]
        : []),
      ...(automata.isComplete
        ? []
        : ['These are the steps found so far. More may appear as you step.']),
      ...(ignored.length > 0 ? [`The values of ${ignored.join(' and ')} are ignored.`] : []),
    ],
    values: {
      ignored,
      next: automata.erasure.next(drawn.map(([leader]) => leader!.states.map(({ term }) => term))),
    },
    current: lit,
    visited: [],
    walked: [],
    last: drawnOf(behind.at(-1) ?? []),
    moves,
    blocked: edges
      .filter(({ id, source }) => !enabled.has(id) && lit.some(({ key }) => key === source))
      .map(({ id }) => id),
  }
  const titleOf = (family: readonly Automaton[]): string =>
    `${plainText(common(family.map(({ component }) => notation(component.name))))}${family.length > 1 ? ` ×${family.length}` : ''}`

  // eslint-disable-next-line require-yield
  function* resolve(target: Target): Job<Goal> {
    const leadsThere = ({ edge, name }: DrawnStep): boolean =>
      'key' in target
        ? edges.find(({ id }) => id === edge)!.target === target.key
        : edge === target.edge && name === target.name
    const index = moves.findIndex((move) => move.arrows.some(leadsThere))
    if (index >= 0)
      return { kind: 'step', record: recordOf(semantics, current, steps[index]!.step) }
    const isBlocked =
      'edge' in target && (enabled.has(target.edge) || overview.blocked.includes(target.edge))
    throw new Refusal(
      isBlocked
        ? `Nobody is ready to take part in \`${target.name}\` now.`
        : 'That is not one step away. Click an arrow with a framed label.',
    )
  }
  return {
    scene: {
      nodes,
      edges,
      stateText,
      excerpt: false,
      parts: drawn.map((family) => ({
        title: titleOf(family),
        component: family[0]!.component.id,
      })),
      overview,
    },
    resolve,
  }
}
