import { attempt, Fault, SILENT, weakSteps, isFresh } from '../../lts'
import type {
  LabelId,
  Limits,
  StateId,
  Successor,
  WeakStep,
  MobileSemantics,
  PairedMove,
} from '../../lts'
import { DEFAULT_MAX_BYTES } from '../budget'

/** Weak steps are found in one go, so this also bounds how long a job goes without yielding. */
const MAX_WEAK_STEPS = 20_000
const MOVE_BYTES = 150

/** A strong or a weak step. */
export interface Run extends PairedMove {
  path(): Successor[]
}

/** The runs that were found. With a `fault` there may be others. */
export interface Runs {
  readonly runs: readonly Run[]
  readonly fault?: Fault
}

/** Steps states among given names, and remembers what it found. */
export class Stepper {
  private readonly found = new Map<string, Runs>()
  private stored = 0

  constructor(
    readonly semantics: MobileSemantics,
    readonly limits: Limits,
  ) {}

  /** Which limit was reached, if any, when the caller keeps `states` and `cells` more. */
  exceeded(states: number, cells: number): 'states' | 'memory' | undefined {
    const { maxStates, maxBytes = DEFAULT_MAX_BYTES } = this.limits
    if (states > maxStates) return 'states'
    const bytes = this.semantics.footprint() + MOVE_BYTES * (this.stored + 2 * cells)
    return bytes > maxBytes ? 'memory' : undefined
  }

  strong(state: StateId, known: readonly string[]): Runs {
    return this.once(`${state} ${known}`, () => this.semantics.pairing.moves(state, known))
  }

  silent(state: StateId): Runs {
    return this.once(`${state}`, () =>
      this.semantics.pairing
        .silentTargets(state)
        .map((target) => ({ label: SILENT, target, fresh: [] })),
    )
  }

  /** The `=ε⇒` and `=a⇒` steps. They all have the `known` names, also those dropped on the way. */
  weak(source: StateId, known: readonly string[]): Runs {
    return this.remembered(`weak ${source} ${known}`, () => {
      const limit = Math.min(this.limits.maxStates, MAX_WEAK_STEPS)
      const welcome = new Set([SILENT])
      let fault: Fault | undefined
      const { steps, complete } = weakSteps(
        source,
        (state, visit) => {
          // A state with a new name lies after the visible step, so only silent ones can follow.
          const before = this.semantics.pairing
            .freeNames(state)
            .every((name) => known.includes(name))
          const found = before ? this.strong(state, known) : this.silent(state)
          fault ??= found.fault
          for (const { label, target, misfit } of found.runs) {
            if (!misfit) welcome.add(label)
            visit(label, target)
          }
        },
        limit,
      )
      if (!complete) {
        fault ??= new Fault(
          'limit',
          `A state has more than ${limit.toLocaleString('en')} weak steps.`,
        )
      }
      const runs = steps.map((step) => ({
        label: step.label,
        target: step.target,
        fresh: this.freshIn(step.label),
        misfit: !welcome.has(step.label),
        path: () => pathOf(step),
      }))
      return { runs, fault }
    })
  }

  private freshIn(label: LabelId): string[] {
    const marked = this.semantics
      .label(label)
      .values.filter((value) => isFresh(value) && !value.startsWith('_'))
    return [...new Set(marked)].map((value) => value.slice(1))
  }

  private once(key: string, find: () => readonly PairedMove[]): Runs {
    return this.remembered(key, () => {
      const moves = attempt(find)
      if (moves instanceof Fault) return { runs: [], fault: moves }
      return {
        runs: moves.map((move) => ({
          ...move,
          path: () => [{ label: move.label, target: move.target }],
        })),
      }
    })
  }

  private remembered(key: string, find: () => Runs): Runs {
    let runs = this.found.get(key)
    if (!runs) {
      this.found.set(key, (runs = find()))
      this.stored += runs.runs.length + 1
    }
    return runs
  }
}

function pathOf(last: WeakStep<StateId>): Successor[] {
  const path: Successor[] = []
  for (let step = last; step.previous; step = step.previous) {
    path.push({
      label: step.label === step.previous.label ? SILENT : step.label,
      target: step.target,
    })
  }
  return path.reverse()
}
