import type { Checker, RunNotes } from '../../analysis'
import { remembered } from '../../collections'
import type { StepRecord } from '../../formats'
import {
  attempt,
  Fault,
  notation,
  SILENT,
  type Derivation,
  type Ending,
  type Job,
  type Label,
  type Notation,
  type Place,
  type Position,
  type StateView,
  type Step,
} from '../../lts'
import type { LabelledEdge, LtsView, PointOfNoReturn, StateKey } from '../lts-view'
import type { Goal } from './navigator'
import { faultView, type FaultView } from '../refusal'
import { edgeId, isRecent } from '../scene/scene-builder'
import { recordOf } from './records'
import { captionOf, partiesOf, type Caption } from './steps'
import type { Walk } from './walk'

export interface Participant {
  readonly id: number
  readonly name: string
}

/** A step of a run, and where the graph has it. */
interface RunStep extends Caption {
  readonly edge: string
  /** Its name on that edge. It is `name`, unless the run has renamed private channels. */
  readonly drawnAs: string
  readonly places: readonly Place[]
  readonly settles?: PointOfNoReturn
}

/** A step that can be taken now. */
export interface Choice extends RunStep {
  readonly goal: Goal
  /** The channel that it uses, if any. */
  readonly channel: string
  readonly participants: readonly (Participant & { readonly becomes: Notation })[]
  /** None of them is the sender. */
  readonly joint?: true
  readonly target: Notation
  readonly leadsTo?: Ending | 'fault'
  readonly remark?: string
}

export interface TraceEntry extends RunStep {
  readonly source: StateKey
  readonly target: StateKey
}

/** A step as the sequence chart draws it. The sender, unless it is `joint`, is the first participant. */
export interface Message {
  /** How many steps lie behind once it is taken. */
  readonly step: number
  readonly kind: Label['kind']
  readonly notation: Notation
  readonly participants: readonly Participant[]
  readonly joint?: true
  /** For steps of time, of which a row are one message: how much has passed since the start. */
  readonly clock?: number
}

/** The last step, and how far private channels were known before it. */
type Arrival = Pick<Message, 'notation' | 'participants'> & Pick<StateView, 'scopes'>

export interface CurrentState extends StateView {
  readonly key: StateKey
  readonly identity: string
  readonly name: Notation
  readonly ending?: Ending
  readonly fault?: FaultView
  /** Ids of the components that the last step changed or made. */
  readonly changed: readonly number[]
  readonly arrival?: Arrival
  /** What was special about the last step. */
  readonly remark?: string
  readonly choices: readonly Choice[]
  /** How many more there are than are listed. Infinite if that is not known. */
  readonly unlisted: number
}

export interface WalkView extends RunNotes {
  readonly path: readonly StepRecord[]
  /** The rest of the replayed path, which is not possible in this model. */
  readonly cutOff: readonly StepRecord[]
  readonly cursor: number
  /** Why the last move ended sooner than was asked. */
  readonly notice?: string
  readonly trace: readonly TraceEntry[]
  readonly messages: readonly Message[]
  /** How many steps lie before the first message. */
  readonly uncharted: number
  readonly current: CurrentState
  /** The proof of the last step. */
  readonly derivation?: Derivation
}

const MAX_CHOICES = 200
const MAX_WAIT = 1_000
const [MESSAGES_BEHIND, MESSAGES_AHEAD] = [100, 20]
/** Messages times components. Each message needs its state described, and no chart has room for more. */
const MAX_CHARTED = 4_000

const descriptions = new WeakMap<Position, StateView>()

const describe = (position: Position): StateView =>
  remembered(descriptions, position, () => position.describe())

function participantsOf(source: Position, step: Step): Choice['participants'] {
  const { components } = describe(source)
  return partiesOf(step).map(({ component, becomes }) => ({
    id: components[component]!.id,
    name: components[component]!.name,
    becomes,
  }))
}

export function placesOf({ firings }: Step): Place[] {
  return firings.flatMap(({ place }) => place ?? [])
}

export function drawnStep(walk: Walk, index: number, lts: LtsView): LabelledEdge {
  const step = walk.steps[index]!
  return isRecent(index, walk.cursor) ? lts.drawn(walk.at(index), step) : lts.edgeOf(step)
}

export function* viewOf(walk: Walk, lts: LtsView, checker: Checker): Job<WalkView> {
  const { semantics, steps, cursor } = walk
  const room = Math.ceil(MAX_CHARTED / (describe(walk.current).components.length || 1))
  const rows = rowsOf(walk, lts)
  const behind = rows.findLastIndex(({ index }) => index < cursor) + 1
  const first = Math.max(0, behind - Math.min(MESSAGES_BEHIND, room))
  const charted = rows.slice(first, behind + Math.min(MESSAGES_AHEAD, room))
  for (const { index } of charted) {
    describe(walk.at(index))
    yield
  }
  const derivation = attempt(() => steps[cursor - 1]?.derive())
  return {
    path: [...walk.records],
    cutOff: walk.cutOff,
    cursor,
    notice: walk.notice,
    trace: steps.map((step, index) => ({
      ...captionOf(semantics, step),
      edge: edgeId(walk.at(index).state, step.target.state, step.label === SILENT),
      drawnAs: drawnStep(walk, index, lts).name,
      source: walk.at(index).state,
      target: step.target.state,
      places: placesOf(step),
      settles: lts.pointOfNoReturn(walk.at(index).state, step.target.state),
    })),
    uncharted: first > 0 ? rows[first - 1]!.index + 1 : 0,
    messages: charted.map(({ step, index, clock }) => ({
      step: index + 1,
      clock,
      kind: semantics.label(step.label).kind,
      joint: step.joint,
      notation: (step.exchanged ?? semantics.label(step.label)).notation,
      participants: participantsOf(walk.at(index), step).map(({ id, name }) => ({
        id,
        name,
      })),
    })),
    current: yield* currentOf(walk, lts),
    derivation: derivation instanceof Fault ? undefined : derivation,
    ...checker.notes?.({ semantics, start: walk.at(0), steps, cursor }),
  }
}

/** The steps that get a message. Of a wait that is its last step, and the one that the run stands after. */
function rowsOf(
  { steps, cursor }: Walk,
  lts: LtsView,
): { step: Step; index: number; clock?: number }[] {
  let clock = 0
  return steps.flatMap((step, index) => {
    if (!lts.isTime(step.label)) return { step, index }
    const next = index + 1 === cursor ? undefined : steps[index + 1]
    clock++
    return next && lts.isTime(next.label) ? [] : { step, index, clock }
  })
}

function* currentOf(walk: Walk, lts: LtsView): Job<CurrentState> {
  const { current, cursor, semantics } = walk
  const view = describe(current)
  const last = walk.steps[cursor - 1]
  const before = new Set(describe(walk.at(Math.max(0, cursor - 1))).components.map(({ id }) => id))
  const fired = last ? participantsOf(walk.at(cursor - 1), last).map(({ id }) => id) : []
  const known = {
    ...view,
    key: current.state,
    identity: lts.identity(current.state),
    name: lts.name(current.state),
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
  if (steps instanceof Fault) return { ...known, fault: faultView(steps), choices: [], unlisted: 0 }
  const idles = semantics.idles?.(current.state)
  const ending = steps.length === 0 || idles ? semantics.ending(current.state) : undefined
  return {
    ...known,
    ending,
    ...(idles && ending === 'stuck' && { whyEnded: 'Only time can pass, for ever.' }),
    ...(lts.observable
      ? weakChoices(current.state, lts)
      : yield* strongChoices(current, steps, lts)),
  }
}

type Choices = Pick<CurrentState, 'choices' | 'unlisted'>

function* strongChoices(source: Position, steps: readonly Step[], lts: LtsView): Job<Choices> {
  const { semantics } = lts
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
      drawnAs: lts.drawn(source, step).name,
      channel: (step.exchanged ?? semantics.label(step.label)).channel,
      participants: participantsOf(source, step),
      joint: step.joint,
      places: placesOf(step),
      target: lts.name(state),
      leadsTo: lts.ending(state),
      remark: step.remark ?? (lts.isTime(step.label) ? passing(state === source.state) : undefined),
      settles: lts.pointOfNoReturn(source.state, state),
    })
    const units = Math.min(step.wait ?? 0, MAX_WAIT)
    if (units > 1) choices.set('wait', yield* waiting(source, units, choices.get(key)!, lts))
    yield
  }
  return { choices: [...choices.values()], unlisted: Math.max(0, steps.length - MAX_CHOICES) }
}

const passing = (idly: boolean): string =>
  idly ? 'Time passes, and nothing changes.' : 'One unit of time passes.'

/** All the steps of time until a delay runs out, as one choice beside the `first` of them. */
function* waiting(source: Position, units: number, first: Choice, lts: LtsView): Job<Choice> {
  let [before, last] = [source, undefined as Step | undefined]
  for (let passed = 0; passed < units; passed++) {
    before = last?.target ?? source
    last = before.steps().find(({ label }) => lts.isTime(label))
    yield
  }
  const { state } = last!.target
  return {
    ...first,
    name: `wait ${units}`,
    drawnAs: `wait ${units}`,
    notation: notation(`wait ${units}`),
    goal: { kind: 'wait', units },
    remark: 'Until the next delay runs out.',
    participants: participantsOf(before, last!),
    target: lts.name(state),
    leadsTo: lts.ending(state),
    settles: lts.pointOfNoReturn(source.state, state),
  }
}

function weakChoices(source: StateKey, lts: LtsView): Choices {
  const { edges: ways, complete } = lts.outgoing(source)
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
      drawnAs: name,
      channel: lts.semantics.label(label).channel,
      participants: [],
      places: [],
      target: lts.name(target),
      leadsTo: lts.ending(target),
      settles: lts.pointOfNoReturn(source, target),
    }))
  return { choices, unlisted: complete ? moving.length - choices.length : Infinity }
}
