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
  type LabelId,
  type Notation,
  type Semantics,
  type StateId,
  type StateSpace,
  type Successor,
  type WeakStep,
} from '../lts'
import { captionOf, stepsOf, type Caption } from './steps'

/** A state as one graph knows it. It means nothing once the model is opened again. */
export type StateKey = StateId

/** One way along an edge. */
export interface Way extends Caption {
  readonly label: LabelId
  readonly target: StateKey
}

export interface Ways {
  readonly ways: readonly Way[]
  /** False if the state is in error, or has more weak steps than are listed. */
  readonly complete: boolean
}

const MAX_WEAK_STEPS = 1_000
const MAX_NAME_LENGTH = 18
const MAX_REMEMBERED = 20_000

/** Names and edges for any state, explored or not, in the chosen view. */
export class Atlas {
  readonly semantics: Semantics
  private readonly knownWays = new Map<StateId, Ways>()
  private readonly localNames = new Map<StateId, string>()
  private readonly definitionNames = new Map<StateId, Notation | undefined>()

  constructor(
    readonly space: StateSpace,
    readonly observable: boolean,
  ) {
    this.semantics = space.semantics
  }

  /** The definition's name if it is short, else the number. Exploring may not have got that far. */
  name(state: StateId): Notation {
    if (!this.definitionNames.has(state))
      this.definitionNames.set(state, this.semantics.position(state).name())
    const name = this.definitionNames.get(state)
    if (name && plainText(name).length <= MAX_NAME_LENGTH) return name
    const number = this.space.numberOf(state)
    if (number === undefined && !this.localNames.has(state))
      this.localNames.set(state, `s${this.localNames.size + 1}`)
    return notation(String(number ?? this.localNames.get(state)))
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
    return transitions.length === 0 ? this.semantics.ending(state) : undefined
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

  ways(state: StateId): Ways {
    if (this.knownWays.size > MAX_REMEMBERED) this.knownWays.clear()
    if (!this.knownWays.has(state))
      this.knownWays.set(state, this.observable ? this.weakWays(state) : this.strongWays(state))
    return this.knownWays.get(state)!
  }

  private strongWays(state: StateId): Ways {
    const transitions = this.transitions(state)
    if (transitions instanceof Fault) return { ways: [], complete: false }
    // Only a position knows what a silent step exchanged, and it costs more than a look-up.
    const moves = transitions.some(({ label }) => label === SILENT)
      ? stepsOf(this.semantics.position(state)).map((step) => ({
          ...captionOf(this.semantics, step),
          label: step.label,
          target: step.target.state,
        }))
      : transitions.map((transition) => ({
          ...captionOf(this.semantics, transition),
          ...transition,
        }))
    return {
      ways: [...new Map(moves.map((way) => [`${way.target} ${way.name}`, way])).values()],
      complete: true,
    }
  }

  private weakWays(state: StateId): Ways {
    const { steps, complete } = this.weakSteps(state)
    const ways = steps.map(({ label, target }) => {
      const shown = observableLabel(this.semantics.label(label))
      return {
        label,
        target,
        notation: shown.notation,
        name: label === SILENT ? 'epsilon' : shown.text,
        silent: label === SILENT,
      }
    })
    return { ways, complete }
  }
}

/** The transitions behind a weak step, in order. */
export function spelledOut(step: WeakStep<StateId>): Successor[] {
  const path: Successor[] = []
  for (let at = step; at.previous; at = at.previous) {
    path.push({ label: at.label === at.previous.label ? SILENT : at.label, target: at.target })
  }
  return path.reverse()
}
