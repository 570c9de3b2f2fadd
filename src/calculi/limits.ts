import { Fault, type Place } from '../lts'

/** Calls that may unfold into each other before a prefix is met. */
export const MAX_CALL_DEPTH = 500
/** Levels of `|`, `\` and `[…]` in one state. */
export const MAX_NESTING = 500
export const MAX_COMPONENTS = 2_000
/** Ways in which one state may move. */
export const MAX_MOVES = 100_000
/** Operators that one `sum` or `par` may expand to. */
export const MAX_EXPANSION = 1_000_000

export function pastLimit(limit: number, what: string, place?: Place): Fault {
  return new Fault('limit', `A state has more than ${limit.toLocaleString('en')} ${what}.`, place)
}

export function isOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message)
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
