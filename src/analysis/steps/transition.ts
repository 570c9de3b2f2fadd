import { matches, type Job, type LabelId, type LabelPattern, type Limits } from '../../lts'
import type { Formula } from '../../syntax'
import { counted, cutShort, shownBy, type Progress, type Question, type Verdict } from '../verdict'
import { Moves } from './moves'
import { stateText } from './wording'

/** `P -a-> Q`, where `step` is `<a>tt`. */
export function* hasTransition(
  { semantics, roots }: Question,
  step: Formula<LabelPattern>,
  limits: Limits,
): Job<Verdict, Progress> {
  const { weak, actions } = step as { weak: boolean; actions: readonly LabelPattern[] }
  const label = (id: LabelId): boolean =>
    actions.some((action) => matches(action, semantics.label(id)))
  const moves = new Moves(semantics, limits)
  const path = yield* moves.find(roots[0]!, { weak, label, target: (state) => state === roots[1] })
  if (Array.isArray(path)) {
    const how = path.length === 0 ? 'without a step' : `in ${counted(path.length, 'step')}`
    const summary = `The left process becomes the right one ${how}.`
    return shownBy(path, 'holds', summary)
  }
  if (path !== 'none') return cutShort(path, limits)
  const other = yield* moves.find(roots[0]!, { weak, label, target: () => true })
  if (!Array.isArray(other))
    return { verdict: 'fails', summary: 'The left process has no such step at all.' }
  const end = stateText(semantics, other.at(-1)?.target ?? roots[0]!)
  const summary = `No such step leads to the right process. One leads to \`${end}\`.`
  return shownBy(other, 'fails', summary)
}
