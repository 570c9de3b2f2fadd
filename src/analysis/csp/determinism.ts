import { SILENT, type Edge, type Job, type LabelId } from '../../lts'
import { Budget, within } from '../budget'
import { Subsets, type Subset } from '../equivalence/traces/subsets'
import type { Exploration } from '../exploration'
import { onSilentCycle } from '../graphs/components'
import { edgesOf, type Lts } from '../graphs/lts'
import { shortestPathBy, silentCycle } from '../graphs/paths'
import { counted, exhaustive, undecided } from '../verdict'
import type { Progress, TraceEvidence, Verdict } from '../verdict'
import { behaviour, quoted } from './wording'

/** After `trace` the process can be in `state`, which diverges or refuses what could happen. */
interface Flaw {
  readonly trace: LabelId[]
  readonly state: number
  readonly refused?: LabelId
  readonly shortest: boolean
}

/**
 * A process is deterministic unless, after some trace, it can both do an event and stably refuse
 * it. With `divergences` it must not diverge either. The subset construction has one set of states
 * for each trace, and is searched breadth first. It is exponential at worst.
 */
export function* deterministic(
  exploration: Exploration,
  divergences: boolean,
): Job<Verdict, Progress> {
  const { semantics } = exploration
  do {
    const lts = yield* exploration.growRound()
    const flaw = yield* within(findFlaw(lts, divergences, Budget.of(exploration.limits)))
    if (flaw === 'none' && exploration.coverage?.reason === 'complete') {
      const summary = `No event can be both done and refused after the same trace, in ${counted(lts.size, 'state')}.`
      return { verdict: 'holds', summary, evidence: exhaustive(exploration) }
    }
    if (!flaw || flaw === 'none') continue
    if (!flaw.shortest && exploration.isSmall && !exploration.coverage) continue
    const { trace, state, refused, shortest } = flaw
    const stem = yield* pathAlong(lts, trace, state)
    const cycle = refused === undefined ? yield* silentCycle(lts, state) : []
    const evidence: TraceEvidence = {
      kind: 'trace',
      root: 0,
      trace,
      path: exploration.successors([...stem, ...cycle]),
      ...(refused === undefined ? { loopStart: stem.length } : { refusal: [refused] }),
      shortest,
    }
    const also =
      refused === undefined ? '' : `, where it can also do ${quoted([refused], '', semantics)}`
    const summary = `The process is not deterministic: it can ${behaviour(evidence, semantics)}${also}.`
    return { verdict: 'fails', summary, evidence }
  } while (!exploration.coverage)
  return yield* undecided(exploration)
}

/** What it finds in part of a graph is there in the whole. */
function* findFlaw(lts: Lts, divergences: boolean, budget: Budget): Job<Flaw | 'none'> {
  const isOnCycle = yield* onSilentCycle(lts)
  const subsets = new Subsets(lts, true, budget)
  const arrivals = new Map<Subset, { from: Subset; label: LabelId } | undefined>()
  arrivals.set(yield* subsets.of([0]), undefined)
  let shortest = true
  for (const subset of arrivals.keys()) {
    const flaw = (state: number, refused?: LabelId): Flaw => {
      const trace: LabelId[] = []
      for (let at = arrivals.get(subset); at; at = arrivals.get(at.from)) trace.push(at.label)
      return { trace: trace.reverse(), state, refused, shortest }
    }
    const offers = subset.states.map(
      (state) => new Set(edgesOf(lts, state).map(({ label }) => label)),
    )
    const initials = [...new Set(offers.flatMap((offer) => [...offer]))].filter(
      (one) => one !== SILENT,
    )
    for (const [index, state] of subset.states.entries()) {
      if (divergences && isOnCycle(state)) return flaw(state)
      const offer = offers[index]!
      if (lts.open[state] || offer.has(SILENT) || offer.size === initials.length) continue
      return flaw(
        state,
        initials.find((label) => !offer.has(label)),
      )
    }
    shortest &&= !subset.open
    for (const label of initials) {
      const next = yield* subsets.after(subset, label)
      if (!arrivals.has(next)) arrivals.set(next, { from: subset, label })
    }
    yield
  }
  return 'none'
}

/** A shortest path from the root to `goal` whose visible labels are `trace`. */
function* pathAlong(lts: Lts, trace: readonly LabelId[], goal: number): Job<Edge[]> {
  // A vertex is a state, with how much of the trace is done.
  const vertexOf = (state: number, done: number): number => done * lts.size + state
  function edgesFrom(vertex: number): Edge[] {
    const done = Math.floor(vertex / lts.size)
    return edgesOf(lts, vertex % lts.size)
      .filter(({ label }) => label === SILENT || label === trace[done])
      .map(({ label, target }) => ({
        label,
        target: vertexOf(target, done + Number(label !== SILENT)),
      }))
  }
  const path = yield* shortestPathBy(edgesFrom, 0, (at) => at === vertexOf(goal, trace.length))
  return path!.map(({ label, target }) => ({ label, target: target % lts.size }))
}
