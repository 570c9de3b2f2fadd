import { minimisedSpace, MINIMISATIONS, type Checker, type Progress } from '../analysis'
import { GRAPH_WRITERS, type StepRecord, type StepReference } from '../formats'
import { explore, finish, observable, reporting, shortfall } from '../lts'
import type { Job, Limits, Place, Semantics, StateId } from '../lts'
import type { StateKey } from './lts-view'
import type { Types } from './overview/erasure'
import { forks } from './overview/forks'
import type { Projection } from './overview/grouped'
import type { Lens } from './overview/lens'
import type { LensOffers } from './overview/lens-offers'
import { Overviews } from './overview/overviews'
import { MAX_WALKED, ProcessGraph } from './process-graph'
import { Refusal, refusalFor } from './refusal'
import { withDiamonds } from './scene/diamonds'
import { SceneBuilder, type Scene, type SceneRequest, type Trail } from './scene/scene-builder'
import { entryFor, type Found } from './search'
import { identitiesAfter } from './simulation/identities'
import type { WalkProgress } from './simulation/longest-run'
import { Navigator, type Picture, type Wish } from './simulation/navigator'
import { referenceTo } from './simulation/step-references'
import { stepsOf } from './simulation/steps'
import { Walk } from './simulation/walk'
import { drawnStep, placesOf, viewOf, type WalkView } from './simulation/walk-view'

/** What was opened, with every default filled in. */
export interface Subject {
  readonly process: string
  readonly view: string
  readonly minimize?: string
  /** Channels whose steps are made silent. */
  readonly hide?: readonly string[]
  readonly switches: Readonly<Record<string, boolean>>
  /** A view that shows steps of the start state, where this one shows none. */
  readonly suggestedView?: string
}

export interface StateDetails extends Found {
  /** In a minimised graph, some of the states that were merged into it, and how many those are. */
  readonly members?: { readonly some: readonly Found[]; readonly count: number }
}

/** A path as far as it exists, and the rest. */
type Traced = Pick<WalkView, 'path' | 'cutOff'>

/** What a session needs of its model. */
interface Origin {
  readonly text: string
  readonly checker: Checker
  types(): Types
  readonly apart: readonly StateId[]
}

const MAX_LISTED_MEMBERS = 60

/** A process's graph with a run through it, and the pictures of both. */
export class Session extends ProcessGraph {
  private walk: Walk
  private readonly sceneBuilder: SceneBuilder
  private readonly overviews: Overviews
  /** The overview that was drawn last, if one was. */
  private projection: Projection | undefined
  private picture: Picture = { mode: 'whole', drawn: new Set() }

  constructor(
    semantics: Semantics,
    readonly subject: Subject,
    private readonly model: Origin,
    private readonly membersOf?: (state: StateId) => StateDetails['members'],
  ) {
    super(semantics, subject.view === 'observable', model.apart)
    this.walk = new Walk(semantics, model.text)
    this.overviews = new Overviews(this.lts, model.types)
    this.sceneBuilder = new SceneBuilder(
      this.lts,
      (state) => this.diverges(state),
      (state) => this.isApart(state),
      model.apart,
    )
  }

  /** The explored graph with some states merged. It has paths that are no runs, so it can only be counted and written. */
  *merged(lens: Lens): Job<Pick<Session, 'stats' | 'export'>> {
    const merged = this.overviews.mergedBy(lens)
    yield* merged.sort()
    const described = yield* merged.graph(this.lts.observable ? observable(this.space) : this.space)
    const { graph, transitions, deadlocks } = described
    const stats = { ...this.stats(), states: graph.size, transitions, deadlocks }
    return {
      stats: () => stats,
      export: (format) => GRAPH_WRITERS[format]({ ...described, complete: stats.complete }),
    }
  }

  /** What lenses there are, and which of them make the first so many states readable. */
  lenses(states: number): Job<LensOffers> {
    return this.overviews.offers(states)
  }

  /** Whether the process has several components, at once or within a short search. */
  forks(): Job<boolean> {
    return forks(this.semantics)
  }

  view(): WalkView {
    return finish(viewOf(this.walk, this.lts, this.model.checker))
  }

  /**
   * Becomes the longest run with the path's labels, and stands after `cursor` steps of it.
   * `previous` is the session in which the path was recorded, if the text was edited since.
   */
  *replay(
    path: readonly StepRecord[],
    cursor = path.length,
    previous?: Session,
  ): Job<WalkView, WalkProgress> {
    const walk = yield* this.walk.along(path, previous?.walk)
    walk.moveTo(cursor)
    return yield* this.arrive(walk)
  }

  /** How much of a path exists, as `replay` would find. The run stays where it is. */
  *trace(path: readonly StepRecord[], previous?: Session): Job<Traced, WalkProgress> {
    const { records, cutOff } = yield* this.walk.along(path, previous?.walk)
    return { path: records, cutOff }
  }

  /** What the states of the session before an edit are called now, for those that differ. */
  identitiesAfter(
    { lts, walk }: Session,
    identities: readonly string[],
  ): Job<Record<string, string>, WalkProgress> {
    return identitiesAfter({ lts, walk }, { lts: this.lts, walk: this.walk }, identities)
  }

  /** The run's steps, as a guided walk would name them. */
  references(): StepReference[] {
    const { walk, semantics } = this
    return walk.steps.map((step, index) => referenceTo(semantics, walk.at(index), step))
  }

  /** The run changes only at the end, so the job may be dropped or overtaken at any point. */
  *go(wish: Wish): Job<WalkView, WalkProgress> {
    if (wish.kind === 'drawn' && !this.projection) throw new Refusal('That is not in this picture.')
    const goal =
      wish.kind === 'drawn'
        ? yield* this.projection!.resolve(wish.target, this.walk.current.state)
        : wish
    if (goal.kind === 'state') this.admit(goal.key)
    if (goal.kind === 'edge') this.admit(goal.source, goal.target)
    const walk = this.walk.copy()
    yield* new Navigator(walk, this.lts).go(goal, this.picture)
    return yield* this.arrive(walk)
  }

  /** Any picture. One with a lens that the model does not have is drawn without it. */
  *draw(request: SceneRequest, maxMerged?: number): Job<Scene> {
    try {
      const project = yield* this.overviews.prepare(request, maxMerged)
      this.projection = project?.(this.walk, this.trail())
    } catch (error) {
      if (!(error instanceof Refusal) || !request.lens) throw error
      return { ...(yield* this.draw({ ...request, lens: undefined })), problem: error.message }
    }
    if (!this.projection) return this.scene(request)
    this.picture = { mode: 'whole', drawn: new Set() }
    return this.projection.scene
  }

  /** A picture of single states. */
  scene(request: SceneRequest): Scene {
    const trail = this.trail()
    const scene = this.sceneBuilder.scene(request, trail)
    this.picture = {
      mode: request.mode === 'step' ? 'step' : 'whole',
      drawn: new Set(scene.nodes.map(({ key }) => key)),
    }
    return withDiamonds(scene, this.lts, trail.states[trail.cursor]!, this.model.checker)
  }

  private trail(): Trail {
    const { walk, lts } = this
    const { steps, cursor } = walk
    const states = [this.semantics.initial, ...steps.map(({ target }) => target.state)]
    // The observable graph has each single step as an edge too, under a name of its own.
    const ways = lts.observable ? [] : steps.map((_, index) => drawnStep(walk, index, lts))
    return { states, ways, cursor }
  }

  details(state: StateKey): StateDetails {
    this.admit(state)
    return { ...entryFor(this.lts, state), members: this.membersOf?.(state) }
  }

  /** Where the prefixes stand that fire along an edge, on the run or a shortest way to it. */
  places(source: StateKey, target: StateKey, name: string): Place[] {
    this.admit(source, target)
    const { walk, space } = this
    const visit =
      source === this.semantics.initial
        ? 0
        : walk.steps.findLastIndex((step) => step.target.state === source) + 1 || undefined
    const number = space.numberOf(source)
    const position =
      visit !== undefined
        ? walk.at(visit)
        : number !== undefined && space.pathTo(number).length <= MAX_WALKED
          ? this.stepsTo(number).at(-1)!.target
          : undefined
    const steps = position ? stepsOf(position) : []
    return steps
      .filter(
        (step) => step.target.state === target && this.lts.drawn(position!, step).name === name,
      )
      .flatMap(placesOf)
  }

  /** The same process with equivalent states merged. It takes the whole graph. */
  *minimised(name: string, limits: Limits): Job<Session, Progress> {
    const relation = MINIMISATIONS.find((known) => known === name)
    if (!relation)
      throw new Refusal(
        `There is no minimisation \`${name}\`. Choose from ${MINIMISATIONS.join(', ')}.`,
      )
    if (this.subject.view === 'reductions')
      throw new Refusal(
        'Reductions hide all that bisimilarity observes. Minimise the transitions instead.',
      )
    const { space, lts } = this
    const coverage = yield* reporting(explore(space, limits), () => ({ states: space.size }))
    if (coverage.reason === 'fault') throw refusalFor(this.locate(coverage.state, coverage.fault))
    const least = yield* minimisedSpace(space, relation, limits)
    if (!least && coverage.reason === 'complete' && relation.endsWith('trace'))
      throw new Refusal('The deterministic graph is larger than the limits allow.', 'limit')
    if (!least)
      throw new Refusal(
        `Minimising needs the whole graph, and ${shortfall(coverage, limits) || 'the memory limit was reached'}.`,
        'limit',
      )
    const caveats = this.model.checker.minimisingCaveats?.(space) ?? []
    return new Session(
      {
        ...least.semantics,
        assumptions: () => [...this.semantics.assumptions(), ...caveats],
      },
      { ...this.subject, minimize: relation },
      { ...this.model, apart: [] },
      (state) => {
        const members = least.membersOf(state)
        return {
          some: members
            .slice(0, MAX_LISTED_MEMBERS)
            .map((member) => entryFor(lts, space.idOf(member))),
          count: members.length,
        }
      },
    )
  }

  private *arrive(walk: Walk): Job<WalkView> {
    const view = yield* viewOf(walk, this.lts, this.model.checker)
    this.walk = walk
    return view
  }

  /** A key from before an edit may name no state at all. */
  private admit(...states: StateKey[]): void {
    const isKnown = (state: StateKey): boolean =>
      this.lts.has(state) ||
      this.picture.drawn.has(state) ||
      this.walk.steps.some(({ target }) => target.state === state)
    if (!states.every(isKnown)) throw new Refusal('That state is not in this graph.')
  }
}
