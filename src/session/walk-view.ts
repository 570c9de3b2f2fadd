import type { StepRecord } from '../formats'
import {
  attempt,
  Fault,
  SILENT,
  type Derivation,
  type Ending,
  type Label,
  type Notation,
  type Place,
  type Position,
  type StateView,
  type Step,
} from '../lts'
import type { Atlas, StateKey } from './atlas'
import { ownershipOf, type OwnershipView } from './ownership-view'
import type { Goal } from './routes'
import { edgeId } from './scene'
import { captionOf, recordOf, type Caption } from './steps'
import type { Walk } from './walk'

export interface Participant {
  readonly id: number
  readonly name: string
}

/** A step that can be taken now. */
export interface Choice extends Caption {
  readonly goal: Goal
  readonly edge: string
  /** The channel that it uses, if any. */
  readonly channel: string
  readonly participants: readonly (Participant & { readonly becomes: Notation })[]
  /** None of them is the sender. */
  readonly joint?: true
  readonly places: readonly Place[]
  readonly target: Notation
  readonly leadsTo?: Ending | 'fault'
  readonly remark?: string
}

export interface TraceEntry extends Caption {
  readonly edge: string
  readonly target: StateKey
  readonly places: readonly Place[]
}

/** A step as the sequence chart draws it. The sender, unless it is `joint`, is the first participant. */
export interface Message {
  /** How many steps lie behind once it is taken. */
  readonly step: number
  readonly kind: Label['kind']
  readonly notation: Notation
  readonly participants: readonly Participant[]
  readonly joint?: true
}

/** The last step, and how far private channels were known before it. */
export type Arrival = Pick<Message, 'notation' | 'participants'> & Pick<StateView, 'scopes'>

export interface CurrentState extends StateView {
  readonly key: StateKey
  readonly name: Notation
  readonly ending?: Ending
  readonly fault?: {
    readonly kind: Fault['kind']
    readonly message: string
    readonly place?: Place
  }
  /** Ids of the components that the last step changed or made. */
  readonly changed: readonly number[]
  readonly arrival?: Arrival
  /** What was special about the last step. */
  readonly remark?: string
  readonly choices: readonly Choice[]
  /** How many more there are than are listed. Infinite if that is not known. */
  readonly unlisted: number
}

export interface WalkView {
  readonly path: readonly StepRecord[]
  readonly cursor: number
  readonly trace: readonly TraceEntry[]
  readonly messages: readonly Message[]
  readonly current: CurrentState
  /** The proof of the last step. */
  readonly derivation?: Derivation
  readonly ownership?: OwnershipView
}

const MAX_CHOICES = 200
const [MESSAGES_BEHIND, MESSAGES_AHEAD] = [100, 20]

const descriptions = new WeakMap<Position, StateView>()

function describe(position: Position): StateView {
  if (!descriptions.has(position)) descriptions.set(position, position.describe())
  return descriptions.get(position)!
}

function participantsOf(source: Position, { firings }: Step): Choice['participants'] {
  const { components } = describe(source)
  const distinct = firings.filter(
    (firing, index) =>
      firings.findIndex(({ component }) => component === firing.component) === index,
  )
  return distinct.map(({ component, becomes }) => ({
    id: components[component]!.id,
    name: components[component]!.name,
    becomes,
  }))
}

export function placesOf({ firings }: Step): Place[] {
  return firings.flatMap(({ place }) => place ?? [])
}

export function viewOf(walk: Walk, atlas: Atlas): WalkView {
  const { semantics, steps, cursor } = walk
  const first = Math.max(0, cursor - MESSAGES_BEHIND)
  const derivation = attempt(() => steps[cursor - 1]?.derive())
  return {
    path: [...walk.records],
    cursor,
    trace: steps.map((step, index) => ({
      ...captionOf(semantics, step),
      edge: edgeId(walk.at(index).state, step.target.state, step.label === SILENT),
      target: step.target.state,
      places: placesOf(step),
    })),
    messages: steps.slice(first, cursor + MESSAGES_AHEAD).map((step, index) => ({
      step: first + index + 1,
      kind: semantics.label(step.label).kind,
      joint: step.joint,
      notation: (step.exchanged ?? semantics.label(step.label)).notation,
      participants: participantsOf(walk.at(first + index), step).map(({ id, name }) => ({
        id,
        name,
      })),
    })),
    current: currentOf(walk, atlas),
    derivation: derivation instanceof Fault ? undefined : derivation,
    ownership: ownershipOf(walk),
  }
}

function currentOf(walk: Walk, atlas: Atlas): CurrentState {
  const { current, cursor, semantics } = walk
  const view = describe(current)
  const last = walk.steps[cursor - 1]
  const before = new Set(describe(walk.at(Math.max(0, cursor - 1))).components.map(({ id }) => id))
  const fired = last ? participantsOf(walk.at(cursor - 1), last).map(({ id }) => id) : []
  const known = {
    ...view,
    key: current.state,
    name: atlas.name(current.state),
    changed: view.components
      .map(({ id }) => id)
      .filter((id) => fired.includes(id) || !before.has(id)),
    remark: last?.remark,
    arrival: last && {
      notation: (last.exchanged ?? semantics.label(last.label)).notation,
      participants: participantsOf(walk.at(cursor - 1), last),
      scopes: describe(walk.at(cursor - 1)).scopes,
    },
  }
  const steps = attempt(() => current.steps())
  if (steps instanceof Fault)
    return {
      ...known,
      fault: { kind: steps.kind, message: steps.message, place: steps.place },
      choices: [],
      unlisted: 0,
    }
  const ending = steps.length === 0 ? semantics.ending(current.state) : undefined
  return {
    ...known,
    ending,
    ...(atlas.observable
      ? weakChoices(current.state, atlas)
      : strongChoices(current, steps, atlas)),
  }
}

type Choices = Pick<CurrentState, 'choices' | 'unlisted'>

function strongChoices(source: Position, steps: readonly Step[], atlas: Atlas): Choices {
  const { semantics } = atlas
  const choices = new Map<string, Choice>()
  for (const step of steps.slice(0, MAX_CHOICES)) {
    const caption = captionOf(semantics, step)
    const { state } = step.target
    // Steps that differ only in which of two equal prefixes fires are one choice.
    const key = `${caption.name} ${state} ${step.firings.map(({ component }) => component)}`
    const twin = choices.get(key)
    if (twin) {
      choices.set(key, { ...twin, places: [...twin.places, ...placesOf(step)] })
      continue
    }
    choices.set(key, {
      ...caption,
      goal: { kind: 'step', record: recordOf(semantics, source, step) },
      edge: edgeId(source.state, state, caption.silent),
      channel: (step.exchanged ?? semantics.label(step.label)).channel,
      participants: participantsOf(source, step),
      joint: step.joint,
      places: placesOf(step),
      target: atlas.name(state),
      leadsTo: atlas.ending(state),
      remark: step.remark,
    })
  }
  return { choices: [...choices.values()], unlisted: Math.max(0, steps.length - MAX_CHOICES) }
}

function weakChoices(source: StateKey, atlas: Atlas): Choices {
  const { ways, complete } = atlas.ways(source)
  // Staying put is an edge of this graph, but no step.
  const moving = ways
    .filter(({ silent, target }) => !silent || target !== source)
    .sort((one, other) => Number(one.silent) - Number(other.silent))
  const choices = moving
    .slice(0, MAX_CHOICES)
    .map(({ notation, name, silent, label, target }): Choice => ({
      notation,
      name,
      silent,
      goal: { kind: 'edge', source, target, name },
      edge: edgeId(source, target, silent),
      channel: atlas.semantics.label(label).channel,
      participants: [],
      places: [],
      target: atlas.name(target),
      leadsTo: atlas.ending(target),
    }))
  return { choices, unlisted: complete ? moving.length - choices.length : Infinity }
}
