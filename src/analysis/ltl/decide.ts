import { attempt, Fault } from '../../lts'
import type { Edge, Job, LabelId, LabelPattern, Limits, Semantics, StateId } from '../../lts'
import type { Step, Successor } from '../../lts'
import { FAIRNESS, partsOfLtl, type Fairness, type Ltl } from '../../syntax'
import { within } from '../budget'
import { Exploration } from '../exploration'
import type { Lts } from '../graphs/lts'
import {
  counted,
  cutShort,
  exhaustive,
  listed,
  NO_CALLS,
  OUT_OF_MEMORY,
  undecided,
} from '../verdict'
import type { Progress, Verdict } from '../verdict'
import { Automaton } from './automaton'
import { fairPart } from './emptiness'
import { lassoInto, type Lasso } from './lasso'
import { ENDED, productOf } from './product'
import { NetworkGraph, NotFixed, plainGraph, PositionGraph, type RunGraph } from './run-graph'
import { unfairnessOf, type Unfairness } from './starvation'

/** A run that violates the formula: by its `path` alone, by ending, or by going round. */
interface Violation {
  readonly shape: 'prefix' | 'end' | 'loop' | 'long loop'
  readonly graph: RunGraph
  readonly path: readonly Successor[]
  readonly loopStart: number
}

type Outcome = Violation | Verdict

/** How many states may go into explaining a failure: beyond those that finding it took, or by positions. */
const [EXPLAINED_IN_NETWORKS, EXPLAINED_BY_POSITIONS] = [100_000, 4_000]

const GRAPHS = new WeakMap<Semantics, Map<string, RunGraph | undefined>>()

/**
 * Whether every fair run satisfies a formula, by a search for one that does not (Vardi and Wolper
 * 1986). `exploration` is of the system's own graph, which is tried first: what holds there holds
 * under any fairness, and a finite violation is the start of a fair run.
 */
export function* satisfiesLtl(
  exploration: Exploration,
  formula: Ltl<LabelPattern>,
  fairness: Fairness | undefined,
): Job<Verdict, Progress> {
  const { semantics, limits } = exploration
  const root = exploration.idOf(0)
  const kinds = new Set(partsOfLtl(formula).map(({ kind }) => kind))
  if (kinds.has('at') && !semantics.isAt) return NO_CALLS
  const exchanges = kinds.has('exchange')
  const inDetail = (
    wanted: Fairness | undefined,
    limitsFor: (graph: RunGraph) => Limits,
  ): Job<Outcome, Progress> =>
    searchInDetail(semantics, root, exchanges, formula, wanted, limitsFor)
  const modest = (graph: RunGraph): Limits => {
    const spare =
      graph instanceof NetworkGraph
        ? exploration.size + EXPLAINED_IN_NETWORKS
        : EXPLAINED_BY_POSITIONS
    const deep = graph instanceof NetworkGraph ? Infinity : 200 + 4 * exploration.frontierDepth
    const maxDepth = Math.min(limits.maxDepth ?? Infinity, deep)
    return { ...limits, maxDepth, maxStates: Math.min(limits.maxStates, spare) }
  }

  let outcome = exchanges
    ? yield* inDetail(fairness, () => limits)
    : yield* search(plainGraph(semantics, root), exploration, formula, undefined)
  if (!exchanges && 'shape' in outcome && outcome.shape === 'loop') {
    const detailed = yield* inDetail(fairness, fairness ? () => limits : modest)
    if (fairness || 'shape' in detailed) outcome = detailed
  }
  if (!('shape' in outcome)) return outcome

  const { graph, path, loopStart, shape } = outcome
  const steps = graph.realise && (yield* graph.realise(path))
  const run = {
    root: 0,
    path: path.map(({ label, target }) => ({
      label: graph.way(label).label,
      target: graph.stateOf(target),
    })),
    ...(steps && { steps }),
  }
  const summary = finding(outcome, fairness)
  if (shape !== 'loop') return { verdict: 'fails', summary, evidence: { kind: 'path', ...run } }
  const evidence = { kind: 'lasso', ...run, loopStart } as const
  const unfair =
    steps &&
    fairness !== 'choice' &&
    (yield* unfairnessOf(
      steps[loopStart - 1]?.target ?? semantics.position(root),
      steps.slice(loopStart),
    ))
  if (!unfair) return { verdict: 'fails', summary, evidence }

  let [advice, holdsUnder] = ['', undefined as Fairness | undefined]
  const stricter = Object.keys(FAIRNESS) as Fairness[]
  for (const other of stricter.slice(stricter.indexOf(unfair.against))) {
    const tried = yield* inDetail(other, modest)
    if ('shape' in tried) advice = ` The formula fails under ${FAIRNESS[other]} too.`
    else if (tried.verdict === 'holds')
      [advice, holdsUnder] = [` The formula holds under ${FAIRNESS[other]}.`, other]
    if (!('shape' in tried)) break
    if (other === 'choice') advice = ' No kind of fairness makes the formula hold.'
  }
  return {
    verdict: 'fails',
    summary: `${summary} ${complaint(unfair, semantics)}${advice}`,
    evidence: { ...evidence, starved: unfair.starved, holdsUnder },
  }
}

function* searchInDetail(
  semantics: Semantics,
  root: StateId,
  exchanges: boolean,
  formula: Ltl<LabelPattern>,
  fairness: Fairness | undefined,
  limitsFor: (graph: RunGraph) => Limits,
): Job<Outcome, Progress> {
  const graphs = GRAPHS.get(semantics) ?? new Map<string, RunGraph | undefined>()
  GRAPHS.set(semantics, graphs)
  const [network, positions] = [`network ${root}`, `positions ${root}`]
  const searchIn = (graph: RunGraph): Job<Outcome, Progress> =>
    search(
      graph,
      new Exploration(graph.semantics, [graph.root], limitsFor(graph)),
      formula,
      fairness,
    )
  if (!graphs.has(network)) graphs.set(network, new NetworkGraph(semantics, root))
  try {
    if (!exchanges && graphs.get(network)) return yield* searchIn(graphs.get(network)!)
  } catch (error) {
    if (!(error instanceof NotFixed)) throw error
    graphs.set(network, undefined)
  }
  const graph = graphs.get(positions) ?? attempt(() => new PositionGraph(semantics, root))
  if (graph instanceof Fault)
    return cutShort({ reason: 'fault', state: 0, fault: graph }, { maxStates: 0 })
  graphs.set(positions, graph)
  return yield* searchIn(graph)
}

function* search(
  graph: RunGraph,
  exploration: Exploration,
  formula: Ltl<LabelPattern>,
  fairness: Fairness | undefined,
): Job<Outcome, Progress> {
  for (;;) {
    const lts = yield* exploration.growRound()
    const found = yield* within(searchExplored(graph, exploration, lts, formula, fairness))
    if (!found) return OUT_OF_MEMORY
    if (found === 'none') {
      const runs = fairness ? `run under ${FAIRNESS[fairness]}` : 'run'
      const evidence = exhaustive(exploration)
      return { verdict: 'holds', summary: `Every ${runs} satisfies the formula.`, evidence }
    }
    if (found !== 'none yet') {
      const { stem, loop = [], shape } = found
      const edges = stem
        .concat(loop)
        .map((edge): Edge => ({ label: lts.labels[edge] as LabelId, target: lts.targets[edge]! }))
      return { shape, graph, path: exploration.successors(edges), loopStart: stem.length }
    }
    if (!exploration.coverage) continue
    const verdict = yield* undecided(exploration)
    return graph.realise ? { ...verdict, evidence: undefined } : verdict
  }
}

function* searchExplored(
  graph: RunGraph,
  exploration: Exploration,
  lts: Lts,
  formula: Ltl<LabelPattern>,
  fairness: Fairness | undefined,
): Job<(Lasso & Pick<Violation, 'shape'>) | 'none' | 'none yet'> {
  const budget = exploration.budget()
  const automaton = new Automaton(formula, budget)
  const product = yield* productOf(graph, exploration, lts, automaton, budget)
  if (product.violation !== undefined) {
    const path = product.pathTo(product.violation)
    const stem = path.filter((edge) => edge !== ENDED)
    return { stem, shape: stem.length < path.length ? 'end' : 'prefix' }
  }
  const moversOf = (edge: number): readonly number[] =>
    graph.way(lts.labels[edge] as LabelId).movers
  const search = { lts, automaton, product, fairness, moversOf }
  const part = yield* fairPart(search)
  if (!part) return product.states.some((state) => lts.open[state]) ? 'none yet' : 'none'
  const lasso = yield* lassoInto(search, part)
  return { ...lasso, shape: !lasso.loop ? 'long loop' : lasso.loop.length > 0 ? 'loop' : 'end' }
}

function finding({ shape, path, loopStart }: Violation, fairness: Fairness | undefined): string {
  const when = loopStart === 0 ? 'at the very start' : `after ${counted(loopStart, 'step')}`
  const run = fairness ? `A run under ${FAIRNESS[fairness]}` : 'A run'
  switch (shape) {
    case 'prefix':
      return `The formula is violated ${when}, however the run goes on.`
    case 'end':
      return `A run that ends ${when} violates the formula.`
    case 'long loop':
      return `${run} violates the formula: ${loopStart === 0 ? 'it' : `${when} it`} goes round all transitions of a set of states that it cannot leave. That loop is too long to show.`
    case 'loop':
      return `${run} violates the formula: ${loopStart === 0 ? 'it' : `${when} it`} repeats ${counted(path.length - loopStart, 'step')} for ever.`
  }
}

function complaint({ starved, neglected, always }: Unfairness, semantics: Semantics): string {
  if (neglected)
    return `${always ? 'It' : 'In one of its states it'} never takes \`${nameOf(neglected, semantics)}\`, which is possible again and again.`
  const names = starved.slice(0, 3).map(({ name }) => `\`${name}\``)
  if (starved.length > 3) names.push(counted(starved.length - 3, 'other'))
  const often = always ? 'all the time' : 'again and again'
  return `It starves ${listed(names)}, who could move ${often}.`
}

function nameOf({ label, exchanged }: Step, semantics: Semantics): string {
  return `${semantics.label(label).text}${exchanged ? ` ${exchanged.text}` : ''}`
}
