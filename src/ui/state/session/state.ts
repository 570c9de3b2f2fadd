import type { Limits } from '../../../lts'
import type { CheckResult, Choice, Guide, Outline, Scene, SceneRequest } from '../../../session'
import type { StateKey, Stats, Subject, UnaskedSwitch, WalkView } from '../../../session'
import type { Diagnostic } from '../../../syntax'
import type { CallOptions } from '../../../worker/client'
import type { Method, Progress, ProgressOf, RequestOf } from '../../../worker/protocol'
import type { ResultOf, SessionId } from '../../../worker/protocol'
import type { DocumentPart, DocumentState, Mode } from '../document/document'
import { graphKey } from '../document/graphs'
import type { LayoutPart } from '../layout/layout'

export interface CheckState {
  readonly status: 'waiting' | 'running' | 'cancelled' | 'done'
  readonly states?: number
  readonly result?: CheckResult
}

export interface Answer<M extends Method> {
  readonly result?: ResultOf<M>
  readonly progress?: ProgressOf<M>
  readonly refusal?: string
}

export interface SessionState {
  /** State keys of one session mean nothing in another. */
  readonly id?: SessionId
  /** The text that the diagnostics, places and assertions refer to. */
  readonly readText?: string
  readonly diagnostics: readonly Diagnostic[]
  readonly rejectedConstants: Readonly<Record<string, string>>
  /** Why nothing was opened, or something other than was asked for. */
  readonly problem?: string
  /** Whether the graph belongs to an earlier text, because this one is broken. */
  readonly stale: boolean
  /** The chosen process, if the text no longer has it and another is shown. */
  readonly missing?: string
  readonly outline?: Outline
  readonly subject?: Subject
  readonly unasked?: UnaskedSwitch
  /** Set while a file takes long to read. */
  readonly reading?: Progress
  /** Set while opening, or a move, takes long enough to be noticed. */
  readonly opening?: Progress
  readonly moving?: Progress

  readonly stats?: Stats
  readonly exploring: boolean
  readonly maxStates: number
  readonly maxDepth?: number
  readonly suggestedMode: Mode
  /** How many transitions the graph had when it was too large to read whole. */
  readonly cramped?: number
  /** The types that the components ignore, because they were too small to read in so much `room`. */
  readonly spared?: { readonly types: readonly string[]; readonly room: number }
  /** Pins belong to one `drawing`. When its `subject` changes, the camera starts afresh. */
  readonly scene?: Scene & {
    readonly mode: Mode
    readonly drawing: string
    readonly subject: string
  }
  readonly opened: readonly StateKey[]
  readonly closed: readonly StateKey[]

  readonly walk?: WalkView
  /** Whether a state has several components: one found on opening, drawn or reached. No step takes that back. */
  readonly composite: boolean
  readonly playing: boolean
  /** The transition under the pointer or the focus. */
  readonly pointed?: Pick<Choice, 'edge' | 'drawnAs' | 'places'>
  readonly guides: readonly Guide[]
  /** Whether the text was edited since the guided walk began. */
  readonly revised: boolean

  /** By the check's text. */
  readonly checks: ReadonlyMap<string, CheckState>
  /** What the centre shows of a check. */
  readonly colouring: Answer<'colouring'>
  readonly relations: Answer<'relations'>
  readonly game: Answer<'game'>
  readonly working: Answer<'working'>
}

export const DEFAULT_MAX_STATES = 100_000
/** Well below what a browser allows a worker, since checks explore beside the graph. */
const MAX_BYTES = 500_000_000
/** Work that takes longer is shown, can be cancelled, and holds up no step. */
export const LONG_MS = 500

export const limitsFor = (maxStates: number, maxDepth?: number): Limits => ({
  maxStates,
  maxDepth,
  maxBytes: MAX_BYTES,
})

/** What is left when there is no session. */
export const CLOSED = {
  id: undefined,
  subject: undefined,
  unasked: undefined,
  opening: undefined,
  moving: undefined,
  stats: undefined,
  exploring: false,
  scene: undefined,
  opened: [],
  closed: [],
  walk: undefined,
  composite: false,
  playing: false,
  pointed: undefined,
  colouring: {},
  relations: {},
  game: {},
  working: {},
} satisfies Partial<SessionState>

/** Everything starts anew with another document. */
export const BLANK: SessionState = {
  ...CLOSED,
  readText: undefined,
  diagnostics: [],
  rejectedConstants: {},
  problem: undefined,
  stale: false,
  outline: undefined,
  maxStates: DEFAULT_MAX_STATES,
  maxDepth: undefined,
  suggestedMode: 'step',
  cramped: undefined,
  spared: undefined,
  guides: [],
  revised: false,
  checks: new Map(),
}

/** What the session's owner lends to its helpers. */
export interface Context {
  readonly document: DocumentPart
  readonly layout: LayoutPart
  get(): SessionState
  set(change: Partial<SessionState>): void
  /** Resolves once the session is that of the document, or that takes long and an older one is there. */
  ready(): Promise<void>
  /** Asks the session, and shows a refusal as a notice. */
  ask<M extends Method>(
    method: M,
    request: RequestOf<M>,
    options?: CallOptions<M>,
  ): Promise<ResultOf<M> | undefined>
  /** Asks the session, and reports progress, result or refusal until the signal says stop. */
  watch<M extends Method>(
    method: M,
    request: RequestOf<M>,
    signal: AbortSignal,
    report: (answer: Answer<M>) => void,
  ): void
}

export function pictureOf(document: DocumentState, session: SessionState): SceneRequest {
  const { opened, closed, suggestedMode, subject } = session
  const { mode = suggestedMode, colourByMover, graphs, fold } = document
  // A merged state is more than the one member whose term it would show.
  const stateText = document.minimize && document.stateText === 'auto' ? 'name' : document.stateText
  const { ignore, keep } = document.lens
  const names = subject && graphs[graphKey(subject)]?.names
  const [lens, spared] = [{ ignore, keep }, session.spared?.types]
  return { mode, opened, closed, stateText, colourByMover, names, fold, lens, spared }
}

export function framed(
  scene: Scene,
  { mode, lens, fold }: SceneRequest,
  { id, stateText }: DocumentState,
  subject: Subject,
): SessionState['scene'] {
  const ignored = scene.overview?.values?.ignored ?? lens?.ignore
  const applied = { ...lens, ignore: ignored?.length ? ignored : undefined }
  const drawing =
    scene.overview && mode !== 'map'
      ? JSON.stringify([mode, applied, mode === 'components' && fold])
      : mode
  return {
    ...scene,
    mode,
    drawing,
    subject: JSON.stringify([id, graphKey(subject), drawing, stateText]),
  }
}
