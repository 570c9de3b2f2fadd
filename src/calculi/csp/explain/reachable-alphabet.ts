import { Fault } from '../../../lts'
import type { Event } from '../eval/events'
import { directionOf } from '../semantics/moves'
import type { Program } from '../frontend/program'
import { Rules } from '../semantics/rules'
import { Table } from '../terms/table'
import type { Term } from '../terms/terms'

/** How far one component is followed on its own. */
const MAX_STATES = 400
const MAX_MOVES = 10_000

interface ReachableAlphabet {
  readonly events: ReadonlyMap<Event, ReturnType<typeof directionOf>>
  /** False if there may be more. */
  readonly complete: boolean
}

/**
 * The events that a component may perform, now or later, if its partners agree to everything.
 * Channels would be too coarse: all philosophers share `pick`, and only neighbours are linked.
 */
export class ReachableAlphabets {
  private readonly rules: Rules
  private readonly known = new Map<Term, ReachableAlphabet>()

  constructor(private readonly program: Program) {
    this.rules = new Rules(program, new Table(false))
  }

  get bytes(): number {
    return this.rules.bytes
  }

  of(component: Term): ReachableAlphabet {
    const root = this.rules.table.adopt(component)
    if (!this.known.has(root)) this.known.set(root, this.explore(root))
    return this.known.get(root)!
  }

  private explore(root: Term): ReachableAlphabet {
    const events = new Map<Event, ReturnType<typeof directionOf>>()
    const states = new Set([root])
    let [count, complete] = [0, true]
    const tried = <T>(work: () => T): T | undefined => {
      const result = this.program.evaluator.afresh(work)
      if (!(result instanceof Fault)) return result
      complete &&= result.kind === 'error'
      return undefined
    }
    for (const state of states) {
      if (!complete || count > MAX_MOVES) return { events, complete: false }
      for (const move of tried(() => this.rules.moves(state)) ?? []) {
        if (move.event.filling && events.get(move.event) !== 'output') {
          events.set(move.event, directionOf(move))
        }
        if (states.size >= MAX_STATES || ++count > MAX_MOVES) count = Infinity
        else if (complete) states.add(tried(() => move.target) ?? root)
      }
    }
    return { events, complete: complete && count <= MAX_MOVES }
  }
}
