import { SILENT, type Semantics, type StateId, type Successor } from '../../lts'
import { withSuccessors } from '../derived-semantics'
import type { Evidence } from '../verdict'

/** One for each semantics, so that its checks share what they explore. */
const VIEWS = new WeakMap<Semantics, Semantics>()

/**
 * Nobody can hold up ✓, so a state that can terminate may refuse every other event. This view says
 * so in transitions, which lets the ordinary algorithms for failures give CSP's answers: such a
 * state gets a silent step to a shadow of itself that can only terminate.
 *
 * A state's id is doubled, and its shadow's is one more.
 */
export function withShadows(semantics: Semantics): Semantics {
  const successors: Semantics['successors'] = (state, emit) => {
    let [terminates, continues] = [false, false]
    semantics.successors(lower(state), (label, target) => {
      const isTick = semantics.label(label).kind === 'termination'
      terminates ||= isTick
      continues ||= !isTick
      if (isTick || !isShadow(state)) emit(label, lift(target))
    })
    if (terminates && continues && !isShadow(state)) emit(SILENT, (state + 1) as StateId)
  }
  const view = VIEWS.get(semantics) ?? {
    ...withSuccessors(semantics, successors, lower),
    initial: lift(semantics.initial),
  }
  VIEWS.set(semantics, view)
  return view
}

export const lift = (state: StateId): StateId => (state * 2) as StateId
export const lower = (state: StateId): StateId => (state >> 1) as StateId
const isShadow = (state: StateId): boolean => state % 2 === 1

export function endsInShadow(path: readonly Successor[]): boolean {
  return path.length > 0 && isShadow(path.at(-1)!.target)
}

/** The same evidence about the states themselves. No shadow lies before a cycle, so none moves it. */
export function withoutShadows(evidence: Evidence): Evidence {
  if (evidence.kind === 'classes') {
    const classes = evidence.classes.map((states) =>
      states.filter((one) => !isShadow(one)).map(lower),
    )
    return { ...evidence, classes: classes.filter((states) => states.length > 0) }
  }
  if (!('path' in evidence) || !evidence.path) return evidence
  const steps = evidence.path.filter(({ target }) => !isShadow(target))
  return { ...evidence, path: steps.map(({ label, target }) => ({ label, target: lower(target) })) }
}
