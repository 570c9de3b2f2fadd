import { counted } from '../../analysis'
import type { StepRecord } from '../../formats'
import { seededRandom } from '../../collections'
import {
  attempt,
  Fault,
  pathOf,
  type Job,
  type StateId,
  type Step,
  type Successor,
} from '../../lts'
import type { LtsView, StateKey } from '../lts-view'
import type { Target } from '../overview/grouped'
import { Refusal } from '../refusal'
import type { WalkProgress } from './longest-run'
import { stepsLike } from './records'
import { realise, stepsLabelled, stepsOf } from './steps'
import type { Walk } from './walk'

/** Where the user wants to go. */
export type Goal =
  | { readonly kind: 'step'; readonly record: StepRecord }
  /** To the place on the run that has so many steps behind it. */
  | { readonly kind: 'cursor'; readonly cursor: number }
  /** A step with this label, which may carry values that no listed step has. */
  | { readonly kind: 'label'; readonly text: string }
  | { readonly kind: 'state'; readonly key: StateKey }
  /** By a shortest path from the start. */
  | { readonly kind: 'numbered'; readonly number: number }
  | {
      readonly kind: 'edge'
      readonly source: StateKey
      readonly target: StateKey
      readonly name: string
    }
  /** Lets so many units of time pass. */
  | { readonly kind: 'wait'; readonly units: number }
  | { readonly kind: 'random'; readonly count: number; readonly seed: number }

/** Or something in an overview, which stands for such a goal. */
export type Wish = Goal | { readonly kind: 'drawn'; readonly target: Target }

/** What the user was looking at when they chose a goal. */
export interface Picture {
  readonly mode: 'whole' | 'step'
  readonly drawn: ReadonlySet<StateId>
}

/** How many states a search from the current state looks at before it tries from the start. */
const SEARCH_LIMIT = 30_000

const ENDINGS = {
  stuck: 'this state is a deadlock',
  finished: 'this state is a deadlock, with nothing left to do',
  terminated: 'the process has terminated',
  error: 'the process is in `ERROR`',
  fault: 'the steps of this state cannot be worked out',
}

/** Moves a walk to its goals. */
export class Navigator {
  constructor(
    private readonly walk: Walk,
    private readonly lts: LtsView,
  ) {}

  *go(goal: Goal, picture: Picture): Job<void, WalkProgress> {
    const { walk, lts } = this
    switch (goal.kind) {
      case 'step':
        return this.take(stepsLike(walk.semantics, walk.current, goal.record)[0])
      case 'cursor':
        return walk.moveTo(goal.cursor)
      case 'label': {
        const steps = attempt(() => walk.current.stepsLabelled(goal.text))
        if (steps instanceof Fault) throw new Refusal(steps.message)
        if (steps.length > 0) return this.take(steps[0])
        throw new Refusal(
          `\`${goal.text}\` is not possible here. Give as many values as the input takes, each one that the model knows.`,
        )
      }
      case 'numbered':
        return yield* this.fromStart(goal.number)
      case 'state':
        return yield* this.reach(goal.key, picture)
      case 'edge': {
        yield* this.reach(goal.source, picture)
        if (!lts.observable) return this.take(this.stepAlong(goal))
        const label = lts.outgoing(goal.source).edges.find(({ name }) => name === goal.name)?.label
        const weak = lts
          .weakSteps(goal.source)
          .steps.find((step) => step.label === label && step.target === goal.target)
        return yield* this.follow(weak ? pathOf(weak) : [])
      }
      case 'wait':
        for (let steps = 0; steps < goal.units; steps++) {
          this.take(stepsOf(walk.current).find(({ label }) => lts.isTime(label)))
          yield { steps, of: goal.units }
        }
        return
      case 'random': {
        const random = seededRandom(goal.seed)
        for (let taken = 0; taken < goal.count; taken++) {
          const steps = stepsOf(walk.current)
          if (steps.length === 0 || lts.ending(walk.current.state))
            return void (walk.notice = this.whyStopped(taken))
          this.take(steps[Math.floor(random() * steps.length)])
          yield { steps: taken + 1, of: goal.count }
        }
      }
    }
  }

  private whyStopped(taken: number): string {
    const ending = this.lts.ending(this.walk.current.state)
    const where = taken === 0 ? 'No step is possible' : `Stopped after ${counted(taken, 'step')}`
    return `${where}: ${ENDINGS[ending ?? 'fault']}.`
  }

  /** The current state's step along an edge. One with a typed value is known only to the walk. */
  private stepAlong({ target, name }: { target: StateId; name: string }): Step | undefined {
    const { walk } = this
    const fits = (step: Step): boolean =>
      step.target.state === target && this.lts.drawn(walk.current, step).name === name
    return stepsOf(walk.current).find(fits) ?? stepsLabelled(walk.current, name).find(fits)
  }

  private take(step: Step | undefined): void {
    if (step) this.walk.take(step)
  }

  private *follow(path: readonly Successor[]): Job<void, WalkProgress> {
    for (const [steps, successor] of path.entries()) {
      this.take(realise(this.walk.current, [successor])[0])
      yield { steps, of: path.length }
    }
  }

  private *fromStart(number: number): Job<void, WalkProgress> {
    const { space } = this.lts
    if (!(number >= 0 && number < space.size))
      throw new Refusal(`No state number ${number} has been explored.`)
    this.walk.cursor = 0
    yield* this.follow(space.successorsTo(number))
  }

  /** A state of the run is returned to. Any other is reached from here, or else from the start. */
  private *reach(goal: StateId, { drawn, mode }: Picture): Job<void, WalkProgress> {
    const { walk, lts } = this
    const here = walk.cursor
    if (walk.current.state === goal) return
    const next = stepsOf(walk.current).find(({ target }) => target.state === goal)
    if (next) return this.take(next)
    const visits = Array.from({ length: walk.steps.length + 1 }, (_, index) => index).sort(
      (one, other) => Math.abs(one - here) - Math.abs(other - here),
    )
    const visitOf = (state: StateId): number | undefined =>
      visits.find((index) => walk.at(index).state === state)
    if (visitOf(goal) === undefined && mode === 'whole') {
      const onward = yield* this.search([walk.current.state], goal, drawn)
      if (onward) return yield* this.follow(onward.path)
    }
    // Step by step, a drawn state is a branch off the run, and the way to it is the one on screen.
    const number = lts.space.numberOf(goal)
    const offTheRun =
      number === undefined || visitOf(goal) !== undefined || (mode === 'step' && drawn.has(goal))
    const found = offTheRun
      ? yield* this.search(
          visits.map((index) => walk.at(index).state),
          goal,
          drawn,
        )
      : undefined
    if (!found && number !== undefined) return yield* this.fromStart(number)
    if (!found) throw new Refusal('No path to that state is known yet.')
    walk.cursor = visitOf(found.source)!
    yield* this.follow(found.path)
  }

  /** Breadth first, through the states that are explored or drawn. */
  private *search(
    sources: readonly StateId[],
    goal: StateId,
    drawn: ReadonlySet<StateId>,
  ): Job<{ source: StateId; path: Successor[] } | undefined> {
    const { lts } = this
    const parents = new Map<StateId, { from: StateId; step: Successor } | undefined>(
      sources.map((source) => [source, undefined]),
    )
    for (const [from, parent] of parents) {
      if (parents.has(goal) || parents.size > SEARCH_LIMIT) break
      const passable = !parent || lts.observable || lts.isExpanded(from) || drawn.has(from)
      const transitions = passable ? lts.transitions(from) : []
      for (const step of transitions instanceof Fault ? [] : transitions) {
        if (!parents.has(step.target)) parents.set(step.target, { from, step })
      }
      yield
    }
    if (!parents.has(goal)) return undefined
    const path: Successor[] = []
    let source = goal
    for (let link = parents.get(goal); link; link = parents.get((source = link.from)))
      path.push(link.step)
    return { source, path: path.reverse() }
  }
}
