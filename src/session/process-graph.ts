import type { MapSummary } from '../analysis'
import { GRAPH_WRITERS, type GraphFormat } from '../formats'
import { attempt, divergentStates, explore, Fault, finish, observable } from '../lts'
import { plainText, shortfall, StateSpace } from '../lts'
import type { Coverage, Graph, Job, Limits, Semantics, StateId, Step } from '../lts'
import { LtsView } from './lts-view'
import { faultView, type FaultView } from './refusal'
import { search, type Findings } from './search'
import { captionOf, realise } from './simulation/steps'

export interface Stats {
  readonly states: number
  readonly transitions: number
  readonly deadlocks: number
  /** Those of the deadlocks in which something still waits. */
  readonly stuck: number
  readonly complete: boolean
  /** How many of the states the start cannot reach. */
  readonly unreachable?: number
  /** The number of the deadlock nearest to the start. */
  readonly nearestDeadlock?: number
  /** Loops of time are counted, but not drawn. */
  readonly timed?: true
  /** Why exploring stopped short, as the end of a sentence. */
  readonly stopped?: { readonly reason: Coverage['reason']; readonly message: string }
  readonly fault?: StateFault
  readonly assumptions: readonly string[]
}

/** A reached state whose successors cannot be computed. */
interface StateFault extends FaultView {
  readonly state: number
  /** The names of the steps that lead there. */
  readonly path: readonly string[]
}

const ERROR_COUNTS = '`ERROR` counts as a state here. LTSA leaves it out of its count.'
/** Walking through terms that grow up to a limit costs far more than exploring them did. */
export const MAX_WALKED = 50

/** One process in one view: its graph as far as explored, with its counts and its files. */
export class ProcessGraph {
  protected readonly space: StateSpace
  protected readonly lts: LtsView
  /** The same as `space`, unless some states lie apart. */
  private readonly whole: StateSpace
  private readonly graph: Graph
  private outcome: Pick<Stats, 'stopped' | 'fault'> = {}
  private readonly weak = { basis: 0, states: 0, edges: 0 }
  private divergent: (state: number) => boolean = () => false

  /** `apart` are declared states that the start cannot reach. Counts, files and the whole graph include them. */
  constructor(
    readonly semantics: Semantics,
    isObservable: boolean,
    apart: readonly StateId[],
  ) {
    this.space = new StateSpace(semantics)
    this.lts = new LtsView(this.space, isObservable)
    this.whole =
      apart.length > 0 ? new StateSpace(semantics, semantics.initial, ...apart) : this.space
    this.graph = isObservable ? observable(this.whole) : this.whole
  }

  /** Explores up to the limits. It may be dropped at any point, and called again to go on. */
  *explore(limits: Limits): Job<Stats> {
    const { whole: space, weak } = this
    this.outcome = {}
    const own = yield* explore(this.space, limits)
    const rest = space === this.space ? own : yield* explore(space, limits)
    const coverage = own.reason === 'complete' ? rest : own
    if (this.lts.observable) {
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
        fault: own.reason === 'fault' ? this.locate(own.state, own.fault) : undefined,
      }
    }
    return this.stats()
  }

  /** Marks, in later scenes, the explored states that can go on silently for ever. */
  *findDivergence(): Job<void> {
    this.divergent = yield* divergentStates(this.whole)
  }

  /** The regions of the explored graph. Later views of the run then mark its points of no return. */
  *map(): Job<MapSummary> {
    return (yield* this.lts.findRegions()).summary()
  }

  stats(): Stats {
    const { whole: space, weak, lts } = this
    const unreachable = this.space.hasFrontier ? 0 : space.size - this.space.size
    return {
      states: space.size,
      transitions: lts.observable ? weak.edges : space.transitions,
      deadlocks: space.deadlocks,
      stuck: space.stuck,
      complete: !space.hasFrontier && (!lts.observable || weak.states === space.size),
      ...(unreachable > 0 && { unreachable }),
      ...(this.semantics.idles && { timed: true }),
      nearestDeadlock: this.space.nearestDeadlock,
      ...this.outcome,
      assumptions: [
        ...this.semantics.assumptions(),
        ...(space.nearestError === undefined ? [] : [ERROR_COUNTS]),
      ],
    }
  }

  /** The explored graph as a file, in pieces. */
  export(format: GraphFormat): Iterable<string> {
    const { whole: space, semantics, lts } = this
    const { transitions, complete } = this.stats()
    if (format === 'dot') finish(this.findDivergence())
    return GRAPH_WRITERS[format]({
      diverges: this.divergent,
      graph: this.graph,
      transitions,
      complete,
      name: (state) => lts.name(space.idOf(state)),
      term: (state) => plainText(semantics.position(space.idOf(state)).term()),
      ending: (state) => lts.endingAt(state, space),
    })
  }

  /** Missing unless a state of that number has been explored. */
  identityOf(number: number): string | undefined {
    const { space, lts } = this
    return number >= 0 && number < space.size ? lts.identity(space.idOf(number)) : undefined
  }

  search(query: string): Job<Findings> {
    return search(this.lts, query)
  }

  protected diverges(state: StateId): boolean {
    return this.divergent(this.whole.numberOf(state) ?? -1)
  }

  protected isApart(state: StateId): boolean {
    const { space, whole } = this
    return (
      !space.hasFrontier &&
      space.numberOf(state) === undefined &&
      whole.numberOf(state) !== undefined
    )
  }

  protected stepsTo(state: number): Step[] {
    return realise(this.semantics.position(this.semantics.initial), this.space.successorsTo(state))
  }

  /** Equal terms share their faults, so only walking there shows which place in the text it is. */
  protected locate(state: number, fault: Fault): StateFault {
    const edges = this.space.pathTo(state)
    if (fault.kind === 'limit' && edges.length > MAX_WALKED) {
      const path = edges.map(({ label }) => this.semantics.label(label).text)
      return { ...faultView(fault), state, path }
    }
    const steps = this.stepsTo(state)
    const again = attempt(() =>
      (steps.at(-1)?.target ?? this.semantics.position(this.semantics.initial)).steps(),
    )
    const path = steps.map((step) => captionOf(this.semantics, step).name)
    return { ...faultView(again instanceof Fault ? again : fault), state, path }
  }
}
