import { matches, SILENT } from '../../lts'
import type { Job, LabelPattern, Limits, Semantics, StateId, Successor } from '../../lts'
import type { SemanticModel } from '../../syntax'
import { Exploration } from '../exploration'
import { shortestPath, silentLasso } from '../graphs/paths'
import { counted, shownBy, undecided, type Progress, type Question, type Verdict } from '../verdict'
import { when } from './wording'

/** A process that may do only the events of one trace, in their order, and then stops. */
class AlongTrace implements Semantics {
  readonly initial: StateId
  readonly pairs: { readonly state: StateId; readonly done: number }[] = []
  private readonly ids = new Map<number, StateId>()

  constructor(
    private readonly inner: Semantics,
    root: StateId,
    private readonly trace: readonly LabelPattern[],
  ) {
    this.initial = this.idOf(root, 0)
  }

  successors(id: StateId, emit: Parameters<Semantics['successors']>[1]): void {
    const { state, done } = this.pairs[id]!
    const next = this.trace[done]
    if (!next) return
    this.inner.successors(state, (label, target) => {
      if (label === SILENT) emit(label, this.idOf(target, done))
      else if (matches(next, this.inner.label(label))) emit(label, this.idOf(target, done + 1))
    })
  }

  readonly label: Semantics['label'] = (id) => this.inner.label(id)
  readonly ending: Semantics['ending'] = () => 'stuck'
  readonly position: Semantics['position'] = (id) => this.inner.position(this.pairs[id]!.state)
  readonly assumptions: Semantics['assumptions'] = () => this.inner.assumptions()
  readonly footprint = (): number => this.inner.footprint() + 100 * this.pairs.length

  private idOf(state: StateId, done: number): StateId {
    const key = state * (this.trace.length + 1) + done
    if (!this.ids.has(key)) this.ids.set(key, (this.pairs.push({ state, done }) - 1) as StateId)
    return this.ids.get(key)!
  }
}

/**
 * Whether a process can perform a trace. In `F` it must also never refuse the next event of it,
 * and in `FD` never diverge before its end.
 */
export function* hasTrace(
  { semantics, roots }: Question,
  trace: readonly LabelPattern[],
  model: SemanticModel,
  limits: Limits,
): Job<Verdict, Progress> {
  const along = new AlongTrace(semantics, roots[0]!, trace)
  const exploration = new Exploration(along, [along.initial], limits)
  const doneAt = (state: number): number => along.pairs[exploration.idOf(state)]!.done
  const lowered = (steps: readonly Successor[]): Successor[] =>
    steps.map(({ label, target }) => ({ label, target: along.pairs[target]!.state }))
  const moment = (path: readonly Successor[]): string =>
    when(
      path.map(({ label }) => label).filter((label) => label !== SILENT),
      semantics,
    )
  const eventAt = (index: number): string => {
    const { channel, values = [] } = trace[index]!
    return `\`${[channel, ...values].join('.')}\``
  }

  for (;;) {
    const lts = yield* exploration.growRound()
    const isStuck = (state: number): boolean =>
      !lts.open[state] && lts.first[state] === lts.first[state + 1] && doneAt(state) < trace.length
    const refusal = model === 'T' ? undefined : yield* shortestPath(lts, 0, isStuck)
    if (refusal) {
      const path = lowered(exploration.successors(refusal))
      const state = refusal.at(-1)?.target ?? 0
      const summary = `The process can refuse ${eventAt(doneAt(state))} ${moment(path)}.`
      return shownBy(path, 'fails', summary)
    }
    const lasso = model === 'FD' && (yield* silentLasso(lts))
    if (lasso) {
      const path = lowered(exploration.successors([...lasso.stem, ...lasso.cycle]))
      const loopStart = lasso.stem.length
      const summary = `The process can diverge ${moment(path.slice(0, loopStart))}.`
      return { verdict: 'fails', summary, evidence: { kind: 'lasso', root: 0, path, loopStart } }
    }

    let most = 0
    for (let state = 0; state < lts.size; state++) most = Math.max(most, doneAt(state))
    const isComplete = exploration.coverage?.reason === 'complete'
    if (isComplete || (model === 'T' && most === trace.length)) {
      const furthest = yield* shortestPath(lts, 0, (state) => doneAt(state) === most)
      const path = lowered(exploration.successors(furthest!))
      if (most < trace.length) {
        const summary = `The process cannot do ${eventAt(most)} ${moment(path)}.`
        return shownBy(path, 'fails', summary)
      }
      const surely = model === 'T' ? '' : ', and never refuses the next of them'
      const summary = `The process can do the ${counted(most, 'event')} of the trace${surely}.`
      return shownBy(path, 'holds', summary)
    }
    if (!exploration.coverage) continue
    const verdict = yield* undecided(exploration)
    const { evidence } = verdict
    return evidence?.kind === 'path'
      ? { ...verdict, evidence: { ...evidence, path: lowered(evidence.path) } }
      : verdict
  }
}
