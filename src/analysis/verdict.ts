import { shortfall } from '../lts'
import type { Coverage, Fault, Job, LabelId, LabelPattern, Limits, Notation } from '../lts'
import type { Member, Semantics, StateId, Step, Successor } from '../lts'
import type { Claim, Fairness, Property } from '../syntax'
import type { RelationName } from './equivalence/relations'
import type { Exploration } from './exploration'
import { shortestPath } from './graphs/paths'
import type { PairsEvidence, StrategyEvidence } from './mobile/evidence'

export interface Question {
  readonly semantics: Semantics
  /** The check's one or two processes, from left to right. */
  readonly roots: readonly StateId[]
  readonly negated: boolean
  /** Whether a formula is wanted for every state, however many there are. */
  readonly everywhere?: boolean
  readonly claim: Claim<LabelPattern>
  readonly properties: readonly Property<LabelPattern>[]
}

export interface Progress {
  readonly states: number
}

/** Why a verdict is unknown: a limit, a state in error or past a limit, or the check itself. */
type Reason = Exclude<Coverage['reason'], 'complete'> | 'malformed' | 'unsupported'

export type Verdict = Explanation &
  (
    | { readonly verdict: 'holds' | 'fails'; readonly reason?: undefined }
    | { readonly verdict: 'unknown'; readonly reason: Reason }
  )

interface Explanation {
  /** One sentence. It states what was found, so it stays true when the check is negated. */
  readonly summary: string
  readonly evidence?: Evidence
  readonly fault?: Fault
  /** Sentences on why the verdict may not mean what its reader expects. */
  readonly warnings?: readonly string[]
}

/** A `root` is an index into the question's roots. */
export type Evidence =
  | ({ readonly kind: 'path' } & RunEvidence)
  | LassoEvidence
  | { readonly kind: 'exhaustive'; readonly states: number; readonly transitions: number }
  | FormulaEvidence
  | TraceEvidence
  | ClassesEvidence
  /** Each simulation relates all members of one class to all members of another. */
  | {
      readonly kind: 'simulation'
      readonly classes: StateId[][]
      /** Left by right, then for an equivalence right by left, as indices into `classes`. */
      readonly simulations: (readonly [simulated: number, by: number])[][]
    }
  | StatesEvidence
  | StrategyEvidence
  | PairsEvidence

interface RunEvidence {
  readonly root: number
  readonly path: Successor[]
  /** The same path, where it matters which of its ways each transition is taken in. */
  readonly steps?: readonly Step[]
}

/** The steps from index `loopStart` on lead back to the state in which they began. */
interface LassoEvidence extends RunEvidence {
  readonly kind: 'lasso'
  readonly loopStart: number
  /** The loop lies in a set of states that nothing leaves. */
  readonly terminal?: true
  /** Those who could move in the loop, and never do. */
  readonly starved?: readonly Member[]
  /** The weakest fairness under which the formula holds after all. */
  readonly holdsUnder?: Fairness
}

/** If the roots lie in different classes, no formula that tells them apart could be written out. */
interface ClassesEvidence {
  readonly kind: 'classes'
  /** The relation asked for, a finer one, or `weak` for observation congruence. */
  readonly relation: RelationName
  readonly classes: StateId[][]
  /** Otherwise they cover the explored part, and states in different classes may yet be related. */
  readonly complete: boolean
}

/** A formula that is true of the left process and false of the right. */
export interface FormulaEvidence {
  readonly kind: 'formula'
  readonly formula: string
  readonly notation: Notation
  /** How deeply its modalities nest. */
  readonly depth: number
  /** No formula of the relation's logic is shallower. */
  readonly least: boolean
  /** The process whose last step the other cannot match, in the play that the formula spells. */
  readonly root: number
  /** Its run in that play, and the other's, which holds out for as long as any can. */
  readonly path?: Successor[]
  readonly answer?: Successor[]
}

/** What the process at `root` can do and the other cannot. `path` performs `trace`. */
export interface TraceEvidence {
  readonly kind: 'trace'
  readonly root: number
  readonly trace: LabelId[]
  readonly path: Successor[]
  /** For a failure: the path ends in a stable state that offers none of these. */
  readonly refusal?: LabelId[]
  /** What is seen on the way, in order. */
  readonly observations?: readonly Observation[]
  /** For a divergence: the path ends in a τ-cycle that begins at this index. */
  readonly loopStart?: number
  /** False if a shorter one might lie in a part that was not explored. */
  readonly shortest: boolean
}

/** What can be seen of the state after `at` actions of a trace. */
export type Observation = { readonly at: number } & (
  | { readonly offers: readonly LabelId[] }
  | { readonly refuses: readonly LabelId[] }
  | { readonly impossible: readonly (readonly LabelId[])[] }
)

/** Where a formula holds. States in neither list were not decided. */
interface StatesEvidence {
  readonly kind: 'states'
  readonly satisfying: StateId[]
  readonly violating: StateId[]
  /** No other state was asked about. */
  readonly rootOnly?: boolean
  readonly root: number
  /** The witness or counterexample, where one run shows it. */
  readonly path?: Successor[]
  readonly loopStart?: number
}

export function opposite(inner: Verdict): Verdict {
  if (inner.verdict === 'unknown') return inner
  return { ...inner, verdict: inner.verdict === 'holds' ? 'fails' : 'holds' }
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`
}

const MAX_NAMED = 6

/** As in `a, b and 3 more`. */
export function listed(items: readonly string[]): string {
  const shown = items.slice(0, MAX_NAMED)
  if (items.length > MAX_NAMED) shown.push(`${items.length - MAX_NAMED} more`)
  return shown.length > 1
    ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`
    : (shown[0] ?? '')
}

export function exhaustive({ size, transitions }: Exploration): Evidence {
  return { kind: 'exhaustive', states: size, transitions }
}

/** A verdict that one path from the first process shows. */
export function shownBy(path: Successor[], verdict: 'holds' | 'fails', summary: string): Verdict {
  return { verdict, summary, evidence: { kind: 'path', root: 0, path } }
}

export function unknown(reason: Reason, summary: string): Verdict {
  return { verdict: 'unknown', reason, summary }
}

export const OUT_OF_MEMORY = unknown(
  'memory',
  'Not decided: the check needs more memory than the limits allow.',
)

export const NO_CALLS = unknown(
  'unsupported',
  'Not decided: the states of this graph have no calls for `at` to ask about.',
)

/** The verdict when a search has ended without an answer. */
export function cutShort(coverage: Coverage, limits: Limits): Verdict {
  if (coverage.reason === 'complete') return OUT_OF_MEMORY
  const verdict = unknown(coverage.reason, `Not decided: ${shortfall(coverage, limits)}.`)
  return coverage.reason === 'fault' ? { ...verdict, fault: coverage.fault } : verdict
}

/** The same for an exploration, with the way to its fault if it met one. */
export function* undecided(exploration: Exploration): Job<Verdict> {
  const coverage = exploration.coverage!
  const verdict = cutShort(coverage, exploration.limits)
  if (coverage.reason !== 'fault') return verdict
  const lts = exploration.packed()
  for (const [root, source] of exploration.roots.entries()) {
    const edges = yield* shortestPath(lts, source, (state) => state === coverage.state)
    if (!edges) continue
    const path = exploration.successors(edges)
    return { ...verdict, evidence: { kind: 'path', root, path } }
  }
  return verdict
}
