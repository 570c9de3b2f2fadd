// A weak game on two rows of n silent steps has n² pairs, each with n answers. These avoid it.
import { attempt, Fault, SILENT } from '../../lts'
import type { LabelId, Semantics, StateId } from '../../lts'
import type { MobileSemantics } from '../../theories'
import { withSuccessors } from '../derived-semantics'

/** Silent steps that are skipped in one go, which bounds how long a job goes without yielding. */
const MAX_SKIPPED = 20_000

/**
 * One ordinary graph for both processes. A state moves with the names of both roots and its own.
 *
 * What is weakly bisimilar there is so in the game too. Equal labels bring in names that neither
 * state holds. A state that can receive a name that only it holds shows that by a label, so the other
 * could not keep up with it. But bisimilar states may hold different names, and then have different labels.
 */
export class SharedGraph {
  readonly semantics: Semantics
  /** How many states were asked for. */
  expanded = 0
  /**
   * Whether all verdicts on what was explored are the game's. They are while no state that holds a
   * fresh name takes in or sends out another, and all agree on which inputs are misfits.
   */
  isExact = true
  private readonly misfits = new Map<LabelId, boolean>()

  constructor(mobile: MobileSemantics, roots: readonly StateId[]) {
    const { pairing } = mobile
    const given = new Set(roots.flatMap((root) => pairing.freeNames(root)))
    this.semantics = withSuccessors(mobile, (state, emit) => {
      this.expanded++
      const known = [...new Set([...given, ...pairing.freeNames(state)])].sort()
      for (const { label, target, fresh, misfit = false } of pairing.moves(state, known)) {
        if (fresh.length > 0 && known.length > given.size) this.isExact = false
        if (this.misfits.get(label) === !misfit) this.isExact = false
        this.misfits.set(label, misfit)
        if (!misfit) emit(label, target)
      }
    })
  }
}

/**
 * Each move of a pair goes on past the states whose only move is a silent one. Those are weakly
 * bisimilar to their successors, whichever names are known, so every weak relation stays as it is.
 */
export function skippingSilence(semantics: MobileSemantics): MobileSemantics {
  const { pairing } = semantics
  const ends = new Map<StateId, StateId>()

  function onlyTarget(state: StateId): StateId | undefined {
    const [target, second] = pairing.silentTargets(state)
    if (target === undefined || second !== undefined) return undefined
    const moves = pairing.moves(state, pairing.freeNames(state))
    return moves.every(({ label }) => label === SILENT) ? target : undefined
  }

  function endOf(start: StateId): StateId {
    const row = new Set<StateId>()
    let state = start
    while (!ends.has(state) && !row.has(state) && row.add(state).size < MAX_SKIPPED) {
      const from = state
      const next = attempt(() => onlyTarget(from))
      if (next === undefined || next instanceof Fault) break
      state = next
    }
    const end = ends.get(state) ?? state
    for (const passed of row) ends.set(passed, end)
    return end
  }

  const skipping: MobileSemantics['pairing'] = Object.create(pairing)
  skipping.moves = (state, known) =>
    pairing.moves(state, known).map((move) => ({ ...move, target: endOf(move.target) }))
  skipping.silentTargets = (state) => pairing.silentTargets(state).map(endOf)
  return Object.create(semantics, { pairing: { value: skipping } })
}
