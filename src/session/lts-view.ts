import { Regions } from '../analysis'
import { digest, remembered } from '../collections'
import {
  attempt,
  Fault,
  notation,
  observableLabel,
  plainText,
  SILENT,
  transitionsOf,
  weakSteps,
  type Ending,
  type Job,
  type LabelId,
  type Notation,
  type Position,
  type Semantics,
  type StateId,
  type StateSpace,
  type Step,
  type Successor,
  type WeakStep,
} from '../lts'
import { captionOf, stepsOf, type Caption } from './simulation/steps'

/** A state as one graph knows it. It means nothing once the model is opened again. */
export type StateKey = StateId

/** A transition with its caption. */
export interface LabelledEdge extends Caption {
  readonly label: LabelId
  readonly target: StateKey
}

interface Outgoing {
  readonly edges: readonly LabelledEdge[]
  /** False if the state is in error, or has more weak steps than are listed. */
  readonly complete: boolean
}

export type PointOfNoReturn = 'the start cannot be reached again' | 'a deadlock is now certain'

const MAX_WEAK_STEPS = 1_000
const MAX_NAME_LENGTH = 18
const MAX_REMEMBERED = 20_000

/** Names and edges for any state, explored or not, in the chosen view. */
export class LtsView {
  readonly semantics: Semantics
  private readonly known = new Map<StateId, Outgoing>()
  private readonly localNames = new Map<StateId, string>()
  private readonly definitionNames = new Map<StateId, Notation | undefined>()
  private readonly identities = new Map<StateId, string>()
  private regions: { readonly expanded: number; readonly found: Regions } | undefined

  constructor(
    readonly space: StateSpace,
    readonly observable: boolean,
  ) {
    this.semantics = space.semantics
  }

  /** The definition's name if it is short, else the number. Exploring may not have got that far. */
  name(state: StateId): Notation {
    const name = remembered(this.definitionNames, state, () =>
      this.semantics.position(state).name(),
    )
    if (name && plainText(name).length <= MAX_NAME_LENGTH) return name
    const local = (): string => `s${this.localNames.size + 1}`
    return notation(String(this.space.numberOf(state) ?? remembered(this.localNames, state, local)))
  }

  /** Names the state by its term, so it holds in any graph and through edits elsewhere. */
  identity(state: StateId): string {
    return remembered(this.identities, state, () =>
      digest(plainText(this.semantics.position(state).term())),
    )
  }

  /** Whether the state is explored or has been shown. The semantics must not be asked of any other. */
  has(state: StateId): boolean {
    return (
      this.space.numberOf(state) !== undefined ||
      this.definitionNames.has(state) ||
      this.identities.has(state)
    )
  }

  *findRegions(): Job<Regions> {
    const { space, semantics } = this
    if (this.regions?.expanded === space.expanded) return this.regions.found
    // Exploring may go on meanwhile.
    const { size, expanded } = space
    const graph = {
      size,
      expanded,
      label: space.label.bind(space),
      // Idling makes no region, and leads out of no deadlock.
      forEachEdge: !semantics.idles
        ? space.forEachEdge.bind(space)
        : (state: number, visit: (label: LabelId, target: number) => void) =>
            space.forEachEdge(state, (label, target) => {
              const isIdle = target === state || semantics.idles!(space.idOf(state))
              if (!isIdle || !this.isTime(label)) visit(label, target)
            }),
    }
    const found = yield* Regions.of(graph, (state) => semantics.ending(space.idOf(state)))
    this.regions = { expanded, found }
    return found
  }

  /** What a step settles for good, as far as the regions last found make that certain. */
  pointOfNoReturn(from: StateId, to: StateId): PointOfNoReturn | undefined {
    const regions = this.regions?.found
    const [source = Infinity, target = Infinity] = [from, to].map((state) =>
      this.space.numberOf(state),
    )
    if (!regions || Math.max(source, target) >= regions.lts.size) return undefined
    if (regions.isDoomed(target) && !regions.isDoomed(source)) return 'a deadlock is now certain'
    const leaves =
      regions.cyclic[regions.partOf[0]!] &&
      regions.returns(source) &&
      regions.returns(target) === false
    return leaves ? 'the start cannot be reached again' : undefined
  }

  isExpanded(state: StateId): boolean {
    return (this.space.numberOf(state) ?? Infinity) < this.space.expanded
  }

  transitions(state: StateId): Successor[] | Fault {
    if (!this.isExpanded(state)) return attempt(() => transitionsOf(this.semantics, state))
    const found: Successor[] = []
    this.space.forEachEdge(this.space.numberOf(state)!, (label, target) =>
      found.push({ label, target: this.space.idOf(target) }),
    )
    return found
  }

  ending(state: StateId): Ending | 'fault' | undefined {
    const transitions = this.transitions(state)
    if (transitions instanceof Fault) return 'fault'
    const isOver = transitions.length === 0 || this.semantics.idles?.(state)
    return isOver ? this.semantics.ending(state) : undefined
  }

  /** By the state's number. Nothing unless it is expanded and sound. */
  endingAt(state: number, space = this.space): Ending | undefined {
    const ending = state < space.expanded ? this.ending(space.idOf(state)) : undefined
    return ending === 'fault' ? undefined : ending
  }

  isTime(label: LabelId): boolean {
    return this.semantics.label(label).kind === 'time'
  }

  /** Time passes and changes nothing. Most states of a timed model have such a loop, so none is drawn. */
  isIdleLoop(source: StateId, { label, target }: Successor): boolean {
    return target === source && this.isTime(label)
  }

  weakSteps(source: StateId): { steps: WeakStep<StateId>[]; complete: boolean } {
    let faulty = false
    const { steps, complete } = weakSteps(
      source,
      (state, visit) => {
        const transitions = this.transitions(state)
        if (transitions instanceof Fault) faulty = true
        else for (const { label, target } of transitions) visit(label, target)
      },
      MAX_WEAK_STEPS,
    )
    return { steps, complete: complete && !faulty }
  }

  outgoing(state: StateId): Outgoing {
    if (this.known.size > MAX_REMEMBERED) this.known.clear()
    return remembered(this.known, state, () => {
      const { edges, complete } = this.observable ? this.weakEdges(state) : this.strongEdges(state)
      return { edges: edges.filter((edge) => !this.isIdleLoop(state, edge)), complete }
    })
  }

  /**
   * A run's step as the graph has it. Runs to one state can call its private channels by different
   * names, and the graph keeps to one choice of them, so that stepping never changes the picture.
   */
  drawn(source: Position, step: Step): LabelledEdge {
    const own = this.edgeOf(step)
    if (!step.exchanged || this.observable) return own
    const isParallel = ({ label, target }: Successor): boolean =>
      label === own.label && target === own.target
    const edges = this.outgoing(source.state).edges.filter(isParallel)
    if (edges.some(({ name }) => name === own.name)) return own
    const names = new Set(
      stepsOf(source)
        .map((one) => this.edgeOf(one))
        .filter(isParallel)
        .map(({ name }) => name),
    )
    const strange = [...names].filter((name) => !edges.some((edge) => edge.name === name))
    return edges.filter(({ name }) => !names.has(name))[strange.indexOf(own.name)] ?? own
  }

  edgeOf(step: Step): LabelledEdge {
    return { ...captionOf(this.semantics, step), label: step.label, target: step.target.state }
  }

  private strongEdges(state: StateId): Outgoing {
    const transitions = this.transitions(state)
    if (transitions instanceof Fault) return { edges: [], complete: false }
    // Only a position knows what a silent step exchanged, and it costs more than a look-up.
    const moves = transitions.some(({ label }) => label === SILENT)
      ? stepsOf(this.semantics.position(state)).map((step) => this.edgeOf(step))
      : transitions.map((transition) => ({
          ...captionOf(this.semantics, transition),
          ...transition,
        }))
    return {
      edges: [...new Map(moves.map((edge) => [`${edge.target} ${edge.name}`, edge])).values()],
      complete: true,
    }
  }

  private weakEdges(state: StateId): Outgoing {
    const { steps, complete } = this.weakSteps(state)
    const edges = steps.map(({ label, target }) => {
      const shown = observableLabel(this.semantics.label(label))
      return {
        label,
        target,
        notation: shown.notation,
        name: label === SILENT ? 'epsilon' : shown.text,
        silent: label === SILENT,
      }
    })
    return { edges, complete }
  }
}
