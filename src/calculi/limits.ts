import { attempt, Fault, isOverflow, type Place } from '../lts'
import { MAX_MOVES } from '../network'

export { MAX_MOVES }

/** Calls that may unfold into each other before a prefix is met. */
export const MAX_CALL_DEPTH = 500
/** Calls that may unfold in one component before its first actions. Each can double the rest. */
export const MAX_UNFOLDINGS = 250_000
/** Levels of `|`, `\` and `[…]` in one state. */
export const MAX_NESTING = 500
export const MAX_COMPONENTS = 2_000
/** Operators that one `sum` or `par` may expand to. */
export const MAX_EXPANSION = 1_000_000

export function pastLimit(limit: number, what: string, place?: Place): Fault {
  return new Fault('limit', `A state has more than ${limit.toLocaleString('en')} ${what}.`, place)
}

export function tooManyMoves(): Fault {
  return pastLimit(MAX_MOVES, 'ways to move')
}

export function tooManyUnfoldings(place?: Place): Fault {
  return pastLimit(MAX_UNFOLDINGS, 'calls to unfold before any action', place)
}

/** The limits can multiply, and stacks differ, so running out of stack is a limit too. */
export function withinStack<T>(work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw isOverflow(error)
      ? new Fault('limit', 'A state is nested too deeply to work with.')
      : error
  }
}

/** The result of `work`, or the fault that it met, which may be that it ran out of stack. */
export function attemptWithinStack<T>(work: () => T): T | Fault {
  return attempt(() => withinStack(work))
}
