import type { Job, StateId } from '../lts'
import type { Exploration } from './exploration'
import { silentLasso } from './graphs/paths'
import { counted, exhaustive, shownBy, undecided, type Progress, type Verdict } from './verdict'

export function* deadlockFree(exploration: Exploration): Job<Verdict, Progress> {
  yield* exploration.growUntil(() => exploration.nearestDeadlock !== undefined)
  if (exploration.nearestDeadlock === undefined)
    return yield* notFound(exploration, 'holds', 'There is no deadlock')
  const path = exploration.successorsTo(exploration.nearestDeadlock)
  const summary = `There is a deadlock ${after(path)}.`
  return shownBy(path, 'fails', summary)
}

export function* reaches(exploration: Exploration, goal: StateId): Job<Verdict, Progress> {
  yield* exploration.growUntil(() => exploration.numberOf(goal) !== undefined)
  const state = exploration.numberOf(goal)
  if (state === undefined) return yield* notFound(exploration, 'fails', 'There is no such state')
  const path = exploration.successorsTo(state)
  const summary = `The state is reached ${after(path)}.`
  return shownBy(path, 'holds', summary)
}

export function* livelockFree(exploration: Exploration): Job<Verdict, Progress> {
  do {
    const lasso = yield* silentLasso(yield* exploration.growRound())
    if (!lasso) continue
    const { stem, cycle } = lasso
    const path = exploration.successors([...stem, ...cycle])
    return {
      verdict: 'fails',
      summary: `A cycle of ${counted(cycle.length, 'silent step')} can begin ${after(stem)}.`,
      evidence: { kind: 'lasso', root: 0, path, loopStart: stem.length },
    }
  } while (!exploration.coverage)
  return yield* notFound(exploration, 'holds', 'There is no cycle of silent steps')
}

export function after(path: readonly unknown[]): string {
  return path.length === 0 ? 'at the very start' : `after ${counted(path.length, 'step')}`
}

export function* notFound(
  exploration: Exploration,
  verdict: 'holds' | 'fails',
  sentence: string,
): Job<Verdict> {
  if (exploration.coverage?.reason !== 'complete') return yield* undecided(exploration)
  const summary = `${sentence} in the ${counted(exploration.size, 'reachable state')}.`
  return { verdict, summary, evidence: exhaustive(exploration) }
}
