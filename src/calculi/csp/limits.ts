import { Fault, type Place } from '../../lts'
import { MAX_MOVES, tooManyMoves } from '../limits'

export { attemptWithinStack, withinStack } from '../limits'

/** Members of a set or a sequence, and so events of a channel that is spelled out. */
export const MAX_MEMBERS = 200_000
/** The parts of one value, and how deep they nest. Shared parts count each time. */
export const MAX_PARTS = 10_000_000
export const MAX_VALUE_DEPTH = 2_000
/** How deep the functions nest that `reaches` compares by their text. */
export const MAX_WRITTEN_DEPTH = 200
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
/** An owned set is the bits of a small integer. */
export const MAX_MOBILE = 30

/** Silent steps that `chase` takes at once. */
export const MAX_CHASED = 10_000

/** Calls lead on and on, or round in a circle. Read on demand, they may still give a sequence. */
export class Unfinished extends Fault {}

export function pastLimit(subject: string, limit: number, what: string, place?: Place): Fault {
  return new Fault('limit', `${subject} more than ${limit.toLocaleString('en')} ${what}.`, place)
}

export function checkMoves(count: number): void {
  if (count > MAX_MOVES) throw tooManyMoves()
}
