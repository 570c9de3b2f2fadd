export { MAX_CALL_DEPTH, MAX_MOVES, pastLimit, withinStack } from '../limits'

/** Processes side by side. */
export const MAX_WIDTH = 500
export const MAX_BRANCHES = 100_000
export const MAX_PREFIX_DEPTH = 100_000
/** The free names of each call's definition, added up over all calls. */
export const MAX_CAPTURED = 1_000_000
/** Parts of a state that may be looked at to find its canonical form. */
export const MAX_LABELLING_WORK = 2_000_000
