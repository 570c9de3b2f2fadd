import type { Semantics, StateId } from '../lts'

/** A semantics with other transitions. If its ids differ too, `original` gives the state that one stands for. */
export function withSuccessors(
  semantics: Semantics,
  successors: Semantics['successors'],
  original = (state: StateId): StateId => state,
): Semantics {
  return {
    initial: semantics.initial,
    successors,
    label: (id) => semantics.label(id),
    ending: (state) => semantics.ending(original(state)),
    position: (state) => semantics.position(original(state)),
    assumptions: () => semantics.assumptions(),
    footprint: () => semantics.footprint(),
  }
}
