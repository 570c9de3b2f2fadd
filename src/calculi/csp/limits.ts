import { Fault, type Place } from '../../lts'

/** Members of a set or a sequence, and so events of a channel that is spelled out. */
export const MAX_MEMBERS = 200_000
/** Calls that may wait for each other, of functions or of processes before a step. */
export const MAX_CALL_DEPTH = 1_000
/** Evaluations for one state or one declaration. */
export const MAX_WORK = 5_000_000
/** The variables that each prefix of a row must keep for later, added up over the row. */
export const MAX_REMEMBERED = 1_000_000
/** Levels of operators in one state. */
export const MAX_NESTING = 500
export const MAX_OPERATORS = 100_000
export const MAX_COMPONENTS = 2_000
/** Ways in which one state may move. */
export const MAX_MOVES = 100_000
/** An owned set is the bits of a small integer. */
export const MAX_MOBILE = 30

export function pastLimit(subject: string, limit: number, what: string, place?: Place): Fault {
  return new Fault('limit', `${subject} more than ${limit.toLocaleString('en')} ${what}.`, place)
}

export function checkMoves(count: number): void {
  if (count > MAX_MOVES) throw pastLimit('A state has', MAX_MOVES, 'ways to move')
}

/** The limits can multiply, and stacks differ, so running out of stack is a limit too. */
export function withinStack<T>(work: () => T): T {
  try {
    return work()
  } catch (error) {
    const overflow = error instanceof Error && /call stack|too much recursion/i.test(error.message)
    throw overflow ? new Fault('limit', 'A state is nested too deeply to work with.') : error
  }
}
