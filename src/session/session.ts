import { minimise, MINIMISATIONS, quotientSemantics } from '../analysis'
import { GRAPH_WRITERS, type GraphFormat, type StepRecord, type StepReference } from '../formats'
import {
  attempt,
  divergentStates,
  explore,
  Fault,
  observable,
  plainText,
  shortfall,
  StateSpace,
  type Coverage,
  type Graph,
  type Job,
  type Limits,
  type Place,
  type Semantics,
  type StateId,
  type Step,
} from '../lts'
import { Atlas, type StateKey } from './atlas'
import { carriesFreshNames } from './comparison'
import { withDiamonds } from './diamonds'
import { Refusal, refusalFor } from './refusal'
import { Navigator, type Goal, type Picture } from './routes'
import { Stagehand, type Scene, type SceneRequest } from './scene'
import { entryFor, search, type Findings, type Found } from './search'
import { referenceTo } from './step-references'
import { captionOf, realise, stepsOf } from './steps'
import { Walk } from './walk'
import { placesOf, viewOf, type WalkView } from './walk-view'

/** What was opened, with every default filled in. */
export interface Subject {
  readonly process: string
  readonly view: string
  readonly minimize?: string
  readonly switches: Readonly<Record<string, boolean>>
}

export interface Stats {
  readonly states: number
  readonly transitions: number
  readonly deadlocks: number
  /** Those of the deadlocks in which something still waits. */
  readonly stuck: number
  readonly complete: boolean
  /** The number of the deadlock nearest to the start. */
  readonly nearestDeadlock?: number
  /** Why exploring stopped short, as the end of a sentence. */
  readonly stopped?: { readonly reason: Coverage['reason']; readonly message: string }
  readonly fault?: StateFault
  readonly assumptions: readonly string[]
}

/** A reached state whose successors cannot be computed. */
export interface StateFault {
  readonly kind: Fault['kind']
  readonly message: string
  readonly place?: Place
  readonly state: number
  /** The names of the steps that lead there. */
  readonly path: readonly string[]
}

export interface StateDetails extends Found {
  /** In a minimised graph, some of the states that were merged into it, and how many those are. */
  readonly members?: { readonly some: readonly Found[]; readonly count: number }
}

const MAX_LISTED_MEMBERS = 60
const MAX_WALK_TO_LIMIT = 50
const MAYBE_NOT_MINIMAL = 'Bisimilar states that hold different fresh names may be left apart.'

/** One process in one view: its graph as far as explored, and a run through it. */
export class Session {
  private readonly space: StateSpace
  private readonly graph: Graph
  private readonly atlas: Atlas
  private readonly walk: Walk
  private readonly stagehand: Stagehand
  private picture: Picture = { mode: 'whole', drawn: new Set() }
  private outcome: Pick<Stats, 'stopped' | 'fault'> = {}
  private readonly weak = { basis: 0, states: 0, edges: 0 }
  private divergent: (state: number) => boolean = () => false

  constructor(
    readonly semantics: Semantics,
    readonly subject: Subject,
    private readonly membersOf?: (state: StateId) => StateDetails['members'],
  ) {
    this.space = new StateSpace(semantics)
    this.atlas = new Atlas(this.space, subject.view === 'observable')
    this.graph = this.atlas.observable ? observable(this.space) : this.space
    this.walk = new Walk(semantics)
    this.stagehand = new Stagehand(this.atlas, (state) =>
      this.divergent(this.space.numberOf(state) ?? -1),
    )
  }

  /** Explores up to the limits. It may be dropped at any point, and called again to go on. */
  *explore(limits: Limits): Job<Stats> {
    const { space, weak } = this
    this.outcome = {}
    const coverage = yield* explore(space, limits)
    if (this.atlas.observable) {
      // Every newly expanded state can add weak edges to the earlier ones.
      if (weak.basis !== space.expanded)
        Object.assign(weak, { basis: space.expanded, states: 0, edges: 0 })
      while (weak.states < space.expanded) {
        this.graph.forEachEdge(weak.states++, () => weak.edges++)
        yield
      }
    }
    if (coverage.reason !== 'complete') {
      const stopped = { reason: coverage.reason, message: shortfall(coverage, limits) }
      this.outcome = {
        stopped,
        fault:
          coverage.reason === 'fault' ? this.locate(coverage.state, coverage.fault) : undefined,
      }
    }
    return this.stats()
  }

  /** Marks, in later scenes, the explored states that can go on silently for ever. */
  *findDivergence(): Job<void> {
    this.divergent = yield* divergentStates(this.space)
  }

  stats(): Stats {
    const { space, weak, atlas } = this
    return {
      states: space.size,
      transitions: atlas.observable ? weak.edges : space.transitions,
      deadlocks: space.deadlocks,
      stuck: space.stuck,
      complete: !space.hasFrontier && (!atlas.observable || weak.states === space.size),
      nearestDeadlock: space.nearestDeadlock,
      ...this.outcome,
      assumptions: this.semantics.assumptions(),
    }
  }

  /** The explored graph as a file, in pieces. */
  export(format: GraphFormat): Iterable<string> {
    const { space, semantics, atlas } = this
    const { transitions, complete } = this.stats()
    return GRAPH_WRITERS[format]({
      graph: this.graph,
      transitions,
      complete,
      name: (state) => atlas.name(space.idOf(state)),
      term: (state) => plainText(semantics.position(space.idOf(state)).term()),
      ending: (state) => {
        const ending = state < space.expanded ? atlas.ending(space.idOf(state)) : undefined
        return ending === 'fault' ? undefined : ending
      },
    })
  }

  view(): WalkView {
    return viewOf(this.walk, this.atlas)
  }

  /** Walks as much of the path as exists, and stands after `cursor` steps of it. */
  replay(path: readonly StepRecord[], cursor?: number): WalkView {
    this.walk.replay(path, cursor)
    return this.view()
  }

  /** The run's steps, as a guided walk would name them. */
  references(): StepReference[] {
    const { walk, semantics } = this
    return walk.steps.map((step, index) => referenceTo(semantics, walk.at(index), step))
  }

  *go(goal: Goal): Job<WalkView> {
    yield* new Navigator(this.walk, this.atlas).go(goal, this.picture)
    return this.view()
  }

  scene(request: SceneRequest): Scene {
    const { steps, cursor } = this.walk
    const states = [this.semantics.initial, ...steps.map(({ target }) => target.state)]
    // The observable graph has each single step as an edge too, under a name of its own.
    const ways = this.atlas.observable
      ? []
      : steps.map((step) => ({
          ...captionOf(this.semantics, step),
          label: step.label,
          target: step.target.state,
        }))
    const scene = this.stagehand.scene(request, { states, ways, cursor })
    this.picture = { mode: request.mode, drawn: new Set(scene.nodes.map(({ key }) => key)) }
    return withDiamonds(scene, this.atlas, states[cursor]!)
  }

  details(state: StateKey): StateDetails {
    return { ...entryFor(this.atlas, state), members: this.membersOf?.(state) }
  }

  /** Where the prefixes stand that fire along an edge, on the run or a shortest way to it. */
  places(source: StateKey, target: StateKey, name: string): Place[] {
    const { walk, space } = this
    const visit =
      source === this.semantics.initial
        ? 0
        : walk.steps.findLastIndex((step) => step.target.state === source) + 1 || undefined
    const number = space.numberOf(source)
    const position =
      visit !== undefined
        ? walk.at(visit)
        : number !== undefined
          ? this.stepsTo(number).at(-1)!.target
          : undefined
    const steps = position ? stepsOf(position) : []
    return steps
      .filter(
        (step) => step.target.state === target && captionOf(this.semantics, step).name === name,
      )
      .flatMap(placesOf)
  }

  search(query: string): Job<Findings> {
    return search(this.atlas, query)
  }

  /** The same process with equivalent states merged. It takes the whole graph. */
  *minimised(name: string, limits: Limits): Job<Session> {
    const relation = MINIMISATIONS.find((known) => known === name)
    if (!relation)
      throw new Refusal(
        `There is no minimisation \`${name}\`. Choose from ${MINIMISATIONS.join(', ')}.`,
      )
    if (this.subject.view === 'reductions')
      throw new Refusal(
        'Reductions hide all that bisimilarity observes. Minimise the transitions instead.',
      )
    const { space, atlas } = this
    const coverage = yield* explore(space, limits)
    if (coverage.reason === 'fault') throw refusalFor(this.locate(coverage.state, coverage.fault))
    const classes = yield* minimise(space, relation, limits)
    if (!classes)
      throw new Refusal(
        `Minimising needs the whole graph, and ${shortfall(coverage, limits) || 'the memory limit was reached'}.`,
        'limit',
      )
    const caveats = carriesFreshNames(space) ? [MAYBE_NOT_MINIMAL] : []
    return new Session(
      {
        ...quotientSemantics(space, classes),
        assumptions: () => [...this.semantics.assumptions(), ...caveats],
      },
      { ...this.subject, minimize: relation },
      (state) => {
        const members = classes.members[state]!
        return {
          some: members
            .slice(0, MAX_LISTED_MEMBERS)
            .map((member) => entryFor(atlas, space.idOf(member))),
          count: members.length,
        }
      },
    )
  }

  private stepsTo(state: number): Step[] {
    const { space } = this
    return realise(
      this.walk.at(0),
      space.pathTo(state).map(({ label, target }) => ({ label, target: space.idOf(target) })),
    )
  }

  /** Equal terms share their faults, so only walking there shows which place in the text it is. */
  private locate(state: number, fault: Fault): StateFault {
    const edges = this.space.pathTo(state)
    // Walking through terms that grow up to a limit costs far more than exploring them did.
    if (fault.kind === 'limit' && edges.length > MAX_WALK_TO_LIMIT) {
      const path = edges.map(({ label }) => this.semantics.label(label).text)
      return { kind: fault.kind, message: fault.message, place: fault.place, state, path }
    }
    const steps = this.stepsTo(state)
    const again = attempt(() => (steps.at(-1)?.target ?? this.walk.at(0)).steps())
    const { kind, message, place } = again instanceof Fault ? again : fault
    return {
      kind,
      message,
      place,
      state,
      path: steps.map((step) => captionOf(this.semantics, step).name),
    }
  }
}
