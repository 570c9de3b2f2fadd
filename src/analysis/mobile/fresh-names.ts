import { Fault, type LabelId, type Semantics, type StateSpace } from '../../lts'
import { isFresh, isMobile, type MobileSemantics } from '../../theories'
import { withSuccessors } from '../derived-semantics'

function carriesFreshNames(space: StateSpace): boolean {
  const labels = new Set<LabelId>()
  for (let state = 0; state < space.expanded; state++)
    space.forEachEdge(state, (label) => labels.add(label))
  return [...labels].some((label) => space.label(label).values.some(isFresh))
}

/** Each graph picks fresh names by itself. */
export function needsPairs(spaces: readonly StateSpace[]): boolean {
  return spaces.some(
    (space) =>
      isMobile(space.semantics) && (space.semantics.pairing.open || carriesFreshNames(space)),
  )
}

export function minimisingCaveats(space: StateSpace): string[] {
  return carriesFreshNames(space)
    ? ['Bisimilar states that hold different fresh names may be left apart.']
    : []
}

/**
 * The part of a mobile semantics that algorithms for ordinary graphs may compare. While no label
 * brings in a name, every state has the same names to move with, whichever state it is paired with.
 * Any other state is past a limit, so what depends on it is unknown. `subject` starts the reason.
 */
export function withoutFreshNames(semantics: MobileSemantics, subject: string): Semantics {
  const { pairing } = semantics
  return withSuccessors(semantics, (state, emit) => {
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
  })
}
