import type { GraphFormat, Imported, StepRecord, StepReference } from '../formats'
import type { Limits, Place } from '../lts'
import type {
  CheckReference,
  CheckResult,
  Colouring,
  Comparison,
  Findings,
  Goal,
  Guides,
  LoadOptions,
  MatchRequest,
  MatchView,
  OpenOptions,
  Outline,
  RelationVerdict,
  Scene,
  SceneRequest,
  StateDetails,
  StateKey,
  Stats,
  Subject,
  WalkView,
} from '../session'
import type { Diagnostic } from '../syntax'

export interface OpenRequest extends LoadOptions, OpenOptions {
  readonly text: string
  readonly minimize?: string
  /** For minimising, which has to explore first. */
  readonly limits: Limits
}

/** Without a `subject`, nothing new was opened, and the last session goes on answering. */
export interface Opened {
  readonly diagnostics: readonly Diagnostic[]
  readonly outline?: Outline
  readonly subject?: Subject
  readonly rejectedConstants?: Readonly<Record<string, string>>
  /** Why nothing was opened, or something other than was asked for. */
  readonly problem?: string
}

interface Counting {
  readonly states: number
}

interface AboutCheck {
  readonly check: CheckReference
  readonly limits: Limits
}

/** Types both ends. */
export interface Methods {
  import: { request: { text: string; name: string }; result: Imported }
  open: { request: OpenRequest; result: Opened }
  explore: { request: Limits; progress: Stats; result: Stats }
  stats: { request: undefined; result: Stats }
  replay: { request: { path: readonly StepRecord[]; cursor?: number }; result: WalkView }
  guides: { request: undefined; result: Guides }
  references: { request: undefined; result: StepReference[] }
  view: { request: undefined; result: WalkView }
  go: { request: Goal; result: WalkView }
  scene: { request: SceneRequest; result: Scene }
  details: { request: StateKey; result: StateDetails }
  places: { request: { source: StateKey; target: StateKey; name: string }; result: Place[] }
  search: { request: string; result: Findings }
  export: { request: GraphFormat; result: string[] }
  translate: {
    request: { name: string; limits: Limits }
    progress: { text: string; comparing: boolean }
    result: { text: string; comparison?: Comparison }
  }
  problems: { request: string; result: Diagnostic[] }
  check: { request: AboutCheck; progress: Counting; result: CheckResult }
  colouring: { request: AboutCheck & { by?: string }; progress: Counting; result: Colouring }
  relations: { request: AboutCheck; progress: Counting; result: RelationVerdict[] }
  startMatch: {
    request: AboutCheck & { human: MatchView['human'] }
    progress: Counting
    result: MatchView
  }
  play: { request: MatchRequest; result: MatchView }
}

export type Method = keyof Methods
export type RequestOf<M extends Method> = Methods[M]['request']
export type ResultOf<M extends Method> = Methods[M]['result']
export type ProgressOf<M extends Method> = Methods[M] extends { progress: infer P } ? P : never

/** Each `open` begins a revision, which ends all jobs of the earlier ones. */
export type ToWorker =
  | {
      readonly kind: 'call'
      readonly job: number
      readonly revision: number
      readonly method: Method
      readonly request: unknown
    }
  | { readonly kind: 'cancel'; readonly job: number }

export type FromWorker =
  | { readonly kind: 'progress' | 'result'; readonly job: number; readonly value: unknown }
  | { readonly kind: 'refusal' | 'failure'; readonly job: number; readonly message: string }
  /** A sign of life from a busy worker. */
  | { readonly kind: 'pulse' }
