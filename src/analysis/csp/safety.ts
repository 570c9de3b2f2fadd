import { attempt, Fault } from '../../lts'
import type { Job, StateId, Successor } from '../../lts'
import type { OwningSemantics } from '../../theories'
import type { Exploration } from '../exploration'
import { silentComponents } from '../graphs/components'
import { deadlockFree, livelockFree, notFound } from '../reachability'
import { counted, shownBy, type Progress, type Verdict } from '../verdict'

/** FDR's `:[deadlock free [FD]]`. Both are looked for as the graph grows, since it may never end. */
export function* deadlockAndDivergenceFree(exploration: Exploration): Job<Verdict, Progress> {
  do {
    const lts = yield* exploration.growRound()
    if (exploration.nearestDeadlock !== undefined) return yield* deadlockFree(exploration)
    if ((yield* silentComponents(lts)).cyclic.includes(1)) {
      const verdict = yield* livelockFree(exploration)
      return {
        ...verdict,
        summary: `${verdict.summary} In \`[FD]\` a divergence counts as a deadlock.`,
      }
    }
  } while (!exploration.coverage)
  return yield* notFound(exploration, 'holds', 'There is no deadlock and no divergence')
}

export function* chaosFree(
  exploration: Exploration,
  semantics: OwningSemantics,
): Job<Verdict, Progress> {
  const path = yield* nearest(exploration, (state) => (semantics.isChaos(state) ? [] : undefined))
  if (!path) return yield* notFound(exploration, 'holds', 'There is no `CHAOS`')
  const when = path.length === 0 ? 'from the very start' : `after ${counted(path.length, 'step')}`
  const summary = `The process is \`CHAOS\` ${when}.`
  return shownBy(path, 'fails', summary)
}

export function* staticNetwork(
  exploration: Exploration,
  semantics: OwningSemantics,
): Job<Verdict, Progress> {
  const path = yield* nearest(exploration, (state) => {
    // Exploring meets the same fault, and reports it.
    const step = attempt(() => semantics.transferFrom(state))
    return step && !(step instanceof Fault) ? [step] : undefined
  })
  if (!path) return yield* notFound(exploration, 'holds', 'No step changes what a process owns')
  const summary = `The network is dynamic: step ${path.length} of a run changes what a process owns.`
  return shownBy(path, 'fails', summary)
}

/** A shortest path to a state that has an `ending`, and then that ending. */
function* nearest(
  exploration: Exploration,
  ending: (state: StateId) => Successor[] | undefined,
): Job<Successor[] | undefined, Progress> {
  let [next, found] = [0, undefined as Successor[] | undefined]
  const scan = (): boolean => {
    while (!found && next < exploration.size) found = ending(exploration.idOf(next++))
    return found !== undefined
  }
  yield* exploration.growUntil(scan)
  if (!scan()) return undefined
  return [...exploration.successorsTo(next - 1), ...found!]
}
