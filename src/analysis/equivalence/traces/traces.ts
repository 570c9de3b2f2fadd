import { SILENT, type Edge, type Job } from '../../../lts'
import { onSilentCycle } from '../../graphs/components'
import { edgesOf } from '../../graphs/lts'
import { shortestPathBy, silentCycle } from '../../graphs/paths'
import { exhaustive, type TraceEvidence } from '../../verdict'
import { checkInclusion, isWeak } from './antichain'
import type { Inclusion, LinearRelation, Violation } from './antichain'
import { oriented, type Side } from '../games/attacks'
import { related } from '../games/bisimilarity'
import type { Finding, Mode } from '../evidence/finding'
import type { Reducible, Round } from '../round'
import { sweep } from './sweep'

type ClassOf = (state: number) => number

/** The coarsest bisimilarity that each relation cannot see. For the others it is `strong`. */
const REDUCED_BY: Partial<Record<LinearRelation, Reducible>> = {
  'weak-trace': 'branching',
  failures: 'divergence-branching',
  'failures-divergences': 'divergence-branching',
}

/** A smaller graph is reduced first, which may show that the processes are even bisimilar. */
const MIN_SWEPT = 32_768
/** The cells that the subsets of a small specification may take. */
const SWEPT_CELLS = 200_000

export function* traceInclusion(
  round: Round,
  relation: LinearRelation,
  mode: Mode,
  minSwept = MIN_SWEPT,
): Job<Finding | undefined> {
  const { lts, roots } = round
  if (mode === 'preorder' && isWeak(relation) && lts.size >= minSwept) {
    const swept = yield* sweep(lts, relation, roots, round.budget.fresh(SWEPT_CELLS + lts.size / 8))
    if (swept) return yield* findingOf(round, relation, swept, 0, (state) => state)
  }
  const reducible = REDUCED_BY[relation] ?? 'strong'
  const reduction = yield* round.reduction(reducible)
  const [left, right] = round.rootsIn(reduction)
  if (left === right) return yield* related(round, reducible, reduction)
  let best: { root: Side; violation: Violation } | undefined
  let horizon = Infinity
  for (const root of mode === 'equivalence' ? ([0, 1] as const) : ([0] as const)) {
    const start = oriented(root, left, right)
    const bound = best?.violation.length ?? Infinity
    const found = yield* checkInclusion(reduction.lts, relation, start, round.budget.fresh(), bound)
    horizon = Math.min(horizon, found.horizon)
    if (found.violation) best = { root, violation: found.violation }
  }
  const inclusion = { violation: best?.violation, horizon }
  const classOf = (state: number): number => reduction.classOf[state]!
  return yield* findingOf(round, relation, inclusion, best?.root ?? 0, classOf)
}

/** The violation is of the process at `root`, and its path leads through these classes. */
function* findingOf(
  round: Round,
  relation: LinearRelation,
  { violation, horizon }: Inclusion,
  root: Side,
  classOf: ClassOf,
): Job<Finding | undefined> {
  if (!violation) {
    return horizon < Infinity ? undefined : { holds: true, evidence: exhaustive(round.exploration) }
  }
  const labels = violation.path.map(({ label }) => label)
  const evidence: TraceEvidence = {
    kind: 'trace',
    root,
    trace: isWeak(relation) ? labels.filter((label) => label !== SILENT) : labels,
    ...(yield* replay(round, classOf, root, violation)),
    ...(violation.refusal && { refusal: violation.refusal }),
    ...(violation.observations?.length && { observations: violation.observations }),
    shortest: violation.length <= horizon,
  }
  return { holds: false, evidence, improvable: !evidence.shortest }
}

/** Follows a path of the quotient in the system itself, putting back the inert steps. */
function* replay(
  { lts, roots, exploration }: Round,
  classOf: ClassOf,
  root: Side,
  { path: classes, refusal, diverges }: Violation,
): Job<Pick<TraceEvidence, 'path' | 'loopStart'>> {
  const path: Edge[] = []
  const here = (): number => path.at(-1)?.target ?? roots[root]
  const inertEdges = (state: number): Edge[] =>
    edgesOf(lts, state).filter(
      ({ label, target }) => label === SILENT && classOf(target) === classOf(state),
    )
  function* idleUntil(isGoal: (state: number) => boolean): Job<void> {
    const inert = yield* shortestPathBy(inertEdges, here(), isGoal)
    if (!inert) throw new Error('A state cannot do what its class can.')
    for (const edge of inert) path.push(edge)
  }
  for (const step of classes) {
    const fits = ({ label, target }: Edge): boolean =>
      label === step.label && classOf(target) === step.target
    yield* idleUntil((state) => edgesOf(lts, state).some(fits))
    path.push(edgesOf(lts, here()).find(fits)!)
    yield
  }
  if (refusal)
    yield* idleUntil((state) => edgesOf(lts, state).every(({ label }) => label !== SILENT))
  if (!diverges) return { path: exploration.successors(path) }
  yield* idleUntil(yield* onSilentCycle(lts))
  const cycle = yield* silentCycle(lts, here())
  return { path: exploration.successors(path.concat(cycle)), loopStart: path.length }
}
