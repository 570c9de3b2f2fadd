import { Fault, type Semantics, type StateId, type MobileSemantics } from '../../lts'

/**
 * The part of a mobile semantics that algorithms for ordinary graphs may compare. While no label
 * brings in a name, every state has the same names to move with, whichever state it is paired with.
 * Any other state is past a limit, so what depends on it is unknown. `subject` starts the reason.
 */
export function withoutFreshNames(semantics: MobileSemantics, subject: string): Semantics {
  const { pairing } = semantics
  return {
    initial: semantics.initial,
    successors(state: StateId, emit) {
      const moves = pairing.moves(state, pairing.freeNames(state))
      const mobile = moves.find(({ fresh }) => fresh.length > 0)
      if (mobile) {
        const { text } = semantics.label(mobile.label)
        throw new Fault(
          'limit',
          `${subject} cannot compare steps that carry fresh names, such as \`${text}\`.`,
        )
      }
      for (const { label, target } of moves) emit(label, target)
    },
    label: (id) => semantics.label(id),
    ending: (state) => semantics.ending(state),
    position: (state) => semantics.position(state),
    assumptions: () => semantics.assumptions(),
    footprint: () => semantics.footprint(),
  }
}
