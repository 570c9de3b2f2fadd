import type { LabelId, Semantics, StateId } from '../../../lts'
import type { Value } from '../../data'
import { MAX_MOVES, tooManyMoves, withinStack } from '../../limits'
import { type Move, type Rules } from './rules'
import type { Clock } from './time'
import type { Term } from '../terms/terms'

/** A way to store and step states, which are settled terms. All give the same transitions in the same order. */
export interface Engine extends Pick<Semantics, 'successors' | 'participants' | 'wasQuick'> {
  readonly bytes: number
  idOf(state: Term): StateId
  termOf(state: StateId): Term
  /** The same where it costs nothing, as it does for any state with one component. */
  looseTermOf(state: StateId): Term | undefined
  /** Whether it is a state of a graph file. */
  isStored?(state: StateId): boolean
}

/** What a timed semantics has besides. */
export interface Time {
  readonly clock: Clock
  readonly label: LabelId
}

/** Applies the rules to whole terms. A state's id is that of its term. */
export class Interpreter implements Engine {
  constructor(
    readonly rules: Rules,
    readonly labelId: (move: Move, values: readonly Value[]) => LabelId,
    private readonly time?: Time,
  ) {}

  get bytes(): number {
    return this.rules.store.table.bytes + this.rules.bytes
  }

  idOf(state: Term): StateId {
    return state.id as StateId
  }

  termOf(state: StateId): Term {
    return this.rules.store.table.byId(state)
  }

  looseTermOf(state: StateId): Term {
    return this.termOf(state)
  }

  successors(state: StateId, emit: (label: LabelId, target: StateId) => void): void {
    this.step(this.termOf(state), (label, target) => emit(label, this.idOf(target)))
  }

  step(state: Term, emit: (label: LabelId, target: Term) => void): void {
    const { rules, time } = this
    let count = 0
    withinStack(() => {
      for (const move of rules.moves(state)) {
        for (const values of rules.spelledOut(move)) {
          if (++count > MAX_MOVES) throw tooManyMoves()
          emit(this.labelId(move, values), rules.store.settle(rules.target(move, values)))
        }
      }
      if (time?.clock.canPass(state)) emit(time.label, rules.store.settle(time.clock.after(state)))
    })
  }
}
