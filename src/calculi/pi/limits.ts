export { MAX_CALL_DEPTH, MAX_MOVES, MAX_UNFOLDINGS } from '../limits'
export {
  attemptWithinStack,
  pastLimit,
  tooManyMoves,
  tooManyUnfoldings,
  withinStack,
} from '../limits'

/** Processes side by side. */
export const MAX_WIDTH = 500
export const MAX_BRANCHES = 100_000
export const MAX_PREFIX_DEPTH = 100_000
/** The bound names that the branches of one choice hold, added up. */
export const MAX_HELD = 1_000_000
/** The free names that definitions pass on to their callers, added up. */
export const MAX_CAPTURED = 1_000_000
/** Parts of a state that may be looked at to find its canonical form. */
export const MAX_LABELLING_WORK = 2_000_000
