import { counted } from '../../analysis'
import { remembered } from '../../collections'
import { listOf, writeReference } from '../../formats'
import { attempt, Fault, SILENT, transitionsOf, weakSteps } from '../../lts'
import type { Job, LabelId, Position, Semantics, StateId, Step, Successor } from '../../lts'
import { Refusal } from '../refusal'
import { referenceTo } from '../simulation/step-references'
import { captionOf, realise, stepsOf } from '../simulation/steps'
import { code, done, LIMITS, partsOf, right, wrong } from './task'
import type { Poser, RunView, Setting } from './task'

/** What is looked for, as an automaton that watches the run. Its memory is text, so that it can be compared. */
interface Goal {
  readonly semantics: Semantics
  readonly start: StateId
  readonly instruction: string
  /** As in "the nearest deadlock". */
  readonly noun: string
  readonly success: string
  readonly mentions: readonly string[]
  readonly memory: string
  /** Nothing if no run that goes on from here will do. */
  after(memory: string, label: LabelId): string | undefined
  isMet(state: StateId, memory: string): boolean
}

interface Place {
  readonly state: StateId
  readonly memory?: string
}

const FORMS = ['deadlock', 'reaches Q', 'trace a, b', 'outside Spec'].map(
  (form) => `@find P ${form}`,
)
const MAX_CHOICES = 60
const MAX_STEPS = 500

function goalOf({ document, subject, view, switches }: Setting): Goal {
  const [process, word, rest] = partsOf(
    subject,
    /^(.+?) (deadlock$|reaches |trace |outside )(.*)$/,
    ...FORMS,
  )
  const common = {
    mentions: [process!, word === 'trace' ? '' : rest!],
    memory: '',
    after: () => '',
  }
  if (word === 'reaches') {
    const { semantics, roots } = document.prepared(subject, LIMITS, { switches }).system
    return {
      ...{ ...common, semantics, start: roots[0]!, noun: 'the goal' },
      instruction: `Take steps until ${code(process!)} has become ${code(rest!)}.`,
      success: `This is ${code(rest!)}.`,
      isMet: (state) => state === roots[1],
    }
  }
  const { semantics, roots } = document.system(
    word === 'outside' ? [process!, rest!] : [process!],
    {
      view: view ?? (word === 'deadlock' ? undefined : 'transitions'),
      switches,
    },
  )
  const own = { ...common, semantics, start: roots[0]! }
  if (word === 'deadlock')
    return {
      ...{ ...own, noun: 'a deadlock', success: 'Nothing can move any more: this is a deadlock.' },
      instruction: `Take steps until ${code(process!)} is in a deadlock.`,
      isMet: (state) =>
        (transitionsOf(semantics, state).length === 0 || !!semantics.idles?.(state)) &&
        ['stuck', 'finished'].includes(semantics.ending(state)),
    }
  if (word === 'trace') {
    const trace = listOf(rest!).map((action) => action.replace(/\s/g, ''))
    return {
      ...{
        ...own,
        noun: 'the end of the trace',
        success: 'An observer has seen exactly that trace.',
      },
      instruction: `Make ${code(process!)} show ${trace.map(code).join(', ')} and nothing else. Silent steps are free.`,
      memory: '0',
      after: (seen, label) =>
        label === SILENT
          ? seen
          : semantics.label(label).text === trace[+seen]
            ? String(+seen + 1)
            : undefined,
      isMet: (_, seen) => +seen === trace.length,
    }
  }
  const known = new Map<string, string>()
  return {
    ...{ ...own, noun: 'such a trace', success: `${code(rest!)} cannot show this trace.` },
    instruction: `Make ${code(process!)} show a trace that ${code(rest!)} cannot. Silent steps do not count.`,
    // The memory is where the other process may be after the same trace.
    memory: String(roots[1]),
    after: (states, label) =>
      label === SILENT
        ? states
        : remembered(known, `${states} ${label}`, () => followers(semantics, states, label)),
    isMet: (_, states) => states === '',
  }
}

function followers(semantics: Semantics, states: string, label: LabelId): string {
  const found = new Set<StateId>()
  for (const state of states ? states.split(',') : []) {
    const edges = semantics.successors.bind(semantics)
    const { steps, complete } = weakSteps(Number(state) as StateId, edges, LIMITS.maxStates)
    if (!complete) throw new Fault('limit', 'The specification has too many silent steps.')
    for (const step of steps) if (step.label === label) found.add(step.target)
  }
  return String([...found].sort((one, other) => one - other))
}

/** A shortest way to the goal, `none` if there is none, and `unknown` at a limit. */
function* wayFrom(goal: Goal, start: Place): Job<Successor[] | 'none' | 'unknown'> {
  type Visit = Required<Place> & { readonly by?: readonly [Visit, Successor] }
  if (start.memory === undefined) return 'none'
  const visits = new Map<string, Visit>([[`${start.state} ${start.memory}`, start as Visit]])
  let whole = true
  for (const visit of visits.values()) {
    const met = attempt(() => {
      if (goal.isMet(visit.state, visit.memory)) return true
      if (visits.size > LIMITS.maxStates || goal.semantics.footprint() > LIMITS.maxBytes!)
        return (whole = false)
      for (const step of transitionsOf(goal.semantics, visit.state)) {
        const memory = goal.after(visit.memory, step.label)
        const key = `${step.target} ${memory}`
        if (memory !== undefined && !visits.has(key))
          visits.set(key, { state: step.target, memory, by: [visit, step] })
      }
      return false
    })
    if (met instanceof Fault) whole = false
    if (met === true) {
      const way = []
      for (let at = visit; at.by; at = at.by[0]) way.push(at.by[1])
      return way.reverse()
    }
    yield
  }
  return whole ? 'none' : 'unknown'
}

/** The student steps through a process without seeing its graph. */
export const poseFind: Poser<'find'> = function* (setting) {
  const goal = goalOf(setting)
  const { semantics, noun } = goal
  const first = semantics.position(goal.start)
  const shortest = yield* wayFrom(goal, { state: goal.start, memory: goal.memory })
  if (typeof shortest === 'string')
    throw new Refusal(
      shortest === 'none' ? `No run reaches ${noun}.` : `No run was found that reaches ${noun}.`,
    )
  if (shortest.length === 0) throw new Refusal(`The start is ${noun} already.`)

  const nameOf = (position: Position, step: Step): string =>
    writeReference(referenceTo(semantics, position, step))
  const choicesAt = (position: Position): Map<string, Step> =>
    new Map(
      stepsOf(position)
        .slice(0, MAX_CHOICES)
        .map((step) => [nameOf(position, step), step]),
    )
  const isMet = ({ state, memory }: Place): boolean =>
    memory !== undefined && attempt(() => goal.isMet(state, memory)) === true

  /** As far as the steps exist, and no further than the goal. */
  function* follow(names: readonly string[]): Job<{ steps: Step[]; places: Place[] }> {
    const [steps, places] = [[] as Step[], [{ state: goal.start, memory: goal.memory }] as Place[]]
    for (const name of names.slice(0, MAX_STEPS)) {
      const [position, place] = [steps.at(-1)?.target ?? first, places.at(-1)!]
      const step = stepsOf(position).find(
        (one) => name.startsWith(captionOf(semantics, one).name) && nameOf(position, one) === name,
      )
      if (!step || isMet(place)) break
      const memory = attempt(() =>
        place.memory === undefined ? undefined : goal.after(place.memory, step.label),
      )
      if (memory instanceof Fault) break
      steps.push(step)
      places.push({ state: step.target.state, memory })
      yield
    }
    return { steps, places }
  }

  return {
    ...{ instruction: goal.instruction, mentions: goal.mentions, material: { boards: [] } },
    blank: { kind: 'find', steps: [] },
    hint: `The shortest way takes ${counted(shortest.length, 'step')}.`,
    *stand(answer) {
      const { steps, places } = yield* follow(answer.steps)
      const position = steps.at(-1)?.target ?? first
      const { components } = position.describe()
      const met = isMet(places.at(-1)!)
      const run: RunView = {
        steps: steps.map((step) => captionOf(semantics, step).notation),
        components: components.map(({ id, name, term }) => ({ id, name, term })),
        choices: [...(met ? [] : choicesAt(position))].map(([name, step]) => ({
          name,
          notation: captionOf(semantics, step).notation,
          movers: step.firings.flatMap(({ component, becomes }) => {
            const mover = components[component]
            return mover ? { id: mover.id, name: mover.name, becomes } : []
          }),
        })),
      }
      return { moves: steps.length, decisive: run.choices.length === 0, run }
    },
    *judge(answer) {
      const { steps, places } = yield* follow(answer.steps)
      const way = yield* wayFrom(goal, places.at(-1)!)
      if (way === 'unknown') return wrong(`From here, ${noun} is too far off to see.`)
      if (way === 'none') {
        // Once it is out of reach it stays so.
        let [within, beyond] = [0, steps.length]
        while (beyond - within > 1) {
          const middle = (within + beyond) >> 1
          if ((yield* wayFrom(goal, places[middle]!)) === 'none') beyond = middle
          else within = middle
        }
        const message = `From here no run reaches ${noun}. Go back at least ${counted(steps.length - within, 'step')}.`
        return wrong(message, { move: within })
      }
      if (way.length > 0) {
        const position = steps.at(-1)?.target ?? first
        const next = captionOf(semantics, realise(position, way.slice(0, 1))[0]!).name
        return wrong(`From here, ${noun} is ${counted(way.length, 'step')} away.`, {
          hint: `A shortest way goes on with ${code(next)}.`,
        })
      }
      const spare = steps.length - shortest.length
      return right(
        `${goal.success} ${spare > 0 ? `A run of ${counted(shortest.length, 'step')} would do too.` : 'No run is shorter.'}`,
      )
    },
    solve() {
      const steps = realise(first, shortest)
      return done({
        kind: 'find',
        steps: steps.map((step, index) => nameOf(steps[index - 1]?.target ?? first, step)),
      })
    },
  }
}
