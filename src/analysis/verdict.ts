import { shortfall } from '../lts'
import type { Fault, Job, LabelId, LabelPattern, Notation } from '../lts'
import type { Semantics, StateId, Successor } from '../lts'
import type { Claim, Property } from '../syntax'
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

export interface Verdict {
  readonly verdict: 'holds' | 'fails' | 'unknown'
  /** One sentence. It states what was found, so it stays true when the check is negated. */
  readonly summary: string
  readonly evidence?: Evidence
  readonly fault?: Fault
  /** Sentences on why the verdict may not mean what its reader expects. */
  readonly warnings?: readonly string[]
}

/** A `root` is an index into the question's roots. */
export type Evidence =
  | { readonly kind: 'path'; readonly root: number; readonly path: Successor[] }
  /** The steps from index `loopStart` on lead back to the state in which they began. */
  | {
      readonly kind: 'lasso'
      readonly root: number
      readonly path: Successor[]
      readonly loopStart: number
    }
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

/** If the roots lie in different classes, no formula that tells them apart could be written out. */
export interface ClassesEvidence {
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
}

/** What the process at `root` can do and the other cannot. `path` performs `trace`. */
export interface TraceEvidence {
  readonly kind: 'trace'
  readonly root: number
  readonly trace: LabelId[]
  readonly path: Successor[]
  /** For a failure: the path ends in a stable state that offers none of these. */
  readonly refusal?: LabelId[]
  /** For a divergence: the path ends in a τ-cycle that begins at this index. */
  readonly loopStart?: number
  /** False if a shorter one might lie in a part that was not explored. */
  readonly shortest: boolean
}

/** Where a formula holds. States in neither list were not decided. */
export interface StatesEvidence {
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

export function exhaustive({ size, transitions }: Exploration): Evidence {
  return { kind: 'exhaustive', states: size, transitions }
}

export const OUT_OF_MEMORY: Verdict = {
  verdict: 'unknown',
  summary: 'Not decided: the check needs more memory than the limits allow.',
}

/** The verdict when exploring has ended without an answer. */
export function* undecided(exploration: Exploration): Job<Verdict> {
  const coverage = exploration.coverage!
  if (coverage.reason === 'complete') return OUT_OF_MEMORY
  const summary = `Not decided: ${shortfall(coverage, exploration.limits)}.`
  const verdict = { verdict: 'unknown', summary } as const
  if (coverage.reason !== 'fault') return verdict
  const lts = exploration.snapshot()
  for (const [root, source] of exploration.roots.entries()) {
    const edges = yield* shortestPath(lts, source, (state) => state === coverage.state)
    if (!edges) continue
    const path = exploration.successors(edges)
    return { ...verdict, fault: coverage.fault, evidence: { kind: 'path', root, path } }
  }
  return verdict
}
