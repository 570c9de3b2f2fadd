import type { StepRecord } from '../formats'
import {
  attempt,
  Fault,
  seededRandom,
  type Job,
  type StateId,
  type Step,
  type Successor,
} from '../lts'
import { spelledOut, type Atlas, type StateKey } from './atlas'
import { Refusal } from './refusal'
import { captionOf, realise, recordedStep, stepsOf } from './steps'
import type { Walk } from './walk'

/** Where the user wants to go. */
export type Goal =
  | { readonly kind: 'step'; readonly record: StepRecord }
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
  | { readonly kind: 'random'; readonly count: number; readonly seed: number }

/** What the user was looking at when they chose a goal. */
export interface Picture {
  readonly mode: 'whole' | 'step'
  readonly drawn: ReadonlySet<StateId>
}

/** How many states a search from the current state looks at before it tries from the start. */
const SEARCH_LIMIT = 30_000

/** Moves a walk to its goals. */
export class Navigator {
  constructor(
    private readonly walk: Walk,
    private readonly atlas: Atlas,
  ) {}

  *go(goal: Goal, picture: Picture): Job<void> {
    const { walk, atlas } = this
    switch (goal.kind) {
      case 'step':
        return this.take(recordedStep(walk.semantics, walk.current, goal.record))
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
        if (!atlas.observable) return this.take(this.stepAlong(goal))
        const label = atlas.ways(goal.source).ways.find(({ name }) => name === goal.name)?.label
        const weak = atlas
          .weakSteps(goal.source)
          .steps.find((step) => step.label === label && step.target === goal.target)
        return yield* this.follow(weak ? spelledOut(weak) : [])
      }
      case 'random': {
        const random = seededRandom(goal.seed)
        for (let taken = 0; taken < goal.count; taken++) {
          const steps = stepsOf(walk.current)
          if (steps.length === 0) return
          this.take(steps[Math.floor(random() * steps.length)])
          yield
        }
      }
    }
  }

  /** The current state's step along an edge. One with a typed value is known only to the walk. */
  private stepAlong({ target, name }: { target: StateId; name: string }): Step | undefined {
    const { walk } = this
    const fits = (step: Step): boolean =>
      step.target.state === target && captionOf(walk.semantics, step).name === name
    const typed = (): readonly Step[] => {
      const steps = attempt(() => walk.current.stepsLabelled(name))
      return steps instanceof Fault ? [] : steps
    }
    return stepsOf(walk.current).find(fits) ?? typed().find(fits)
  }

  private take(step: Step | undefined): void {
    if (step) this.walk.take(step)
  }

  private *follow(path: readonly Successor[]): Job<void> {
    for (const successor of path) {
      this.take(realise(this.walk.current, [successor])[0])
      yield
    }
  }

  private *fromStart(number: number): Job<void> {
    const { space } = this.atlas
    this.walk.cursor = 0
    yield* this.follow(
      space.pathTo(number).map(({ label, target }) => ({ label, target: space.idOf(target) })),
    )
  }

  /** A state of the run is returned to. Any other is reached from here, or else from the start. */
  private *reach(goal: StateId, { drawn, mode }: Picture): Job<void> {
    const { walk, atlas } = this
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
    const number = atlas.space.numberOf(goal)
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
    const { atlas } = this
    const parents = new Map<StateId, { from: StateId; step: Successor } | undefined>(
      sources.map((source) => [source, undefined]),
    )
    for (const [from, parent] of parents) {
      if (parents.has(goal) || parents.size > SEARCH_LIMIT) break
      const passable = !parent || atlas.observable || atlas.isExpanded(from) || drawn.has(from)
      const transitions = passable ? atlas.transitions(from) : []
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
