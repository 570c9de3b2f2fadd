import type { Job, Semantics, StateId, Successor } from '../../lts'
import type { Exploration } from '../exploration'
import { after, notFound } from '../reachability'
import { shownBy, type Progress, type Verdict } from '../verdict'

/** Whether `ERROR` is out of reach. */
export function* safe(exploration: Exploration): Job<Verdict, Progress> {
  yield* exploration.growUntil(() => exploration.nearestError !== undefined)
  const { nearestError, nearestDeadlock, semantics } = exploration
  if (nearestError === undefined) {
    const verdict = yield* notFound(exploration, 'holds', 'There is no `ERROR`')
    if (verdict.verdict !== 'holds' || nearestDeadlock === undefined) return verdict
    const deadlock = `But there is a deadlock ${after(exploration.pathTo(nearestDeadlock))}.`
    return { ...verdict, summary: `${verdict.summary} ${deadlock}` }
  }
  const path = exploration.successorsTo(nearestError)
  const reason = reasonFor(semantics, path.at(-2)?.target ?? exploration.idOf(0), path.at(-1))
  const summary = `\`ERROR\` is reached ${after(path)}.${reason ? ` ${reason}` : ''}`
  return shownBy(path, 'fails', summary)
}

/** There is one error state, so only the step into it knows who is at fault. */
function reasonFor(semantics: Semantics, source: StateId, last?: Successor): string | undefined {
  return semantics
    .position(source)
    .steps()
    .find(({ label, target }) => label === last?.label && target.state === last.target)
    ?.target.describe().trouble?.reason
}
