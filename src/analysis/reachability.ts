import type { Job, StateId } from '../lts'
import type { Exploration } from './exploration'
import { silentLasso } from './graphs/paths'
import { counted, exhaustive, undecided, type Progress, type Verdict } from './verdict'

export function* deadlockFree(exploration: Exploration): Job<Verdict, Progress> {
  yield* exploration.growUntil(() => exploration.nearestDeadlock !== undefined)
  if (exploration.nearestDeadlock === undefined)
    return yield* notFound(exploration, 'holds', 'deadlock')
  const path = exploration.successorsTo(exploration.nearestDeadlock)
  return {
    verdict: 'fails',
    summary: `There is a deadlock ${after(path)}.`,
    evidence: { kind: 'path', root: 0, path },
  }
}

export function* reaches(exploration: Exploration, goal: StateId): Job<Verdict, Progress> {
  yield* exploration.growUntil(() => exploration.numberOf(goal) !== undefined)
  const state = exploration.numberOf(goal)
  if (state === undefined) return yield* notFound(exploration, 'fails', 'such state')
  const path = exploration.successorsTo(state)
  return {
    verdict: 'holds',
    summary: `The state is reached ${after(path)}.`,
    evidence: { kind: 'path', root: 0, path },
  }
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
  return yield* notFound(exploration, 'holds', 'cycle of silent steps')
}

export function after(path: readonly unknown[]): string {
  return path.length === 0 ? 'at the very start' : `after ${counted(path.length, 'step')}`
}

export function* notFound(
  exploration: Exploration,
  verdict: 'holds' | 'fails',
  sought: string,
): Job<Verdict> {
  if (exploration.coverage?.reason !== 'complete') return yield* undecided(exploration)
  const summary = `There is no ${sought} in the ${counted(exploration.size, 'reachable state')}.`
  return { verdict, summary, evidence: exhaustive(exploration) }
}
