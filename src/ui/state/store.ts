import { create } from 'zustand'
import type { Snapshot, StepRecord } from '../../formats'
import type { Place } from '../../lts'
import type {
  Caption,
  CheckResult,
  Guide,
  MatchView,
  Outline,
  Scene,
  StateKey,
  Stats,
  Subject,
  WalkView,
} from '../../session'
import { DEFAULT_LANGUAGE, type Diagnostic } from '../../syntax'

export type Mode = 'step' | 'whole'
export const PANELS = ['messages', 'derivation', 'network', 'snapshots', 'checks'] as const
export type PanelName = (typeof PANELS)[number]
export type PhoneTab = 'model' | 'graph' | 'state' | 'details'

export interface CheckState {
  readonly status: 'waiting' | 'running' | 'cancelled' | 'done'
  readonly maxStates: number
  readonly states?: number
  readonly result?: CheckResult
}

/** A run that the user left by choosing otherwise. */
export interface Branch {
  readonly path: readonly StepRecord[]
  readonly captions: readonly Caption[]
}

/** What covers the workspace for a while. `check` is an index into the assertions. */
export type Stage =
  | { readonly kind: 'compare'; readonly check: number }
  | { readonly kind: 'game'; readonly check: number; readonly human: MatchView['human'] }

/** What the user chose. With the text, this is what links and the workspace keep. */
export interface Choices {
  readonly text: string
  readonly language: string
  readonly name: string
  readonly process?: string
  readonly view?: string
  readonly minimize?: string
  readonly switches: Readonly<Record<string, boolean>>
  readonly constants: Readonly<Record<string, string>>
  /** Missing until the user picks one. */
  readonly mode?: Mode
  /** The run as it was walked. After an edit, only its beginning may exist. */
  readonly path: readonly StepRecord[]
  readonly cursor: number
  readonly pins: NonNullable<Snapshot['pins']>
  readonly panel: PanelName
  readonly terms: boolean
  /** The title of the guided walk that is being followed. */
  readonly guide?: string
}

export interface State extends Choices {
  /** Changes when another text is opened, but not with edits. */
  readonly documentId: string
  /** Whether the text is the user's own work, and so worth keeping. */
  readonly edited: boolean
  /** Its place in the workspace, once it is edited. */
  readonly keptAs: string
  /** Why the browser is not keeping the user's work. */
  readonly unkept?: string
  /** The fragment that it was opened from, which the address shows until it is edited. */
  readonly address: string
  readonly hint?: string
  readonly notice?: string

  /** The text that the diagnostics, places and assertions refer to. */
  readonly readText?: string
  readonly diagnostics: readonly Diagnostic[]
  readonly outline?: Outline
  readonly guides: readonly Guide[]
  readonly subject?: Subject
  readonly rejectedConstants: Readonly<Record<string, string>>
  readonly problem?: string
  /** Whether the graph belongs to an earlier text, because this one is broken. */
  readonly stale: boolean
  /** Counts sessions. State keys of one mean nothing in another. */
  readonly epoch: number

  readonly stats?: Stats
  readonly exploring: boolean
  readonly maxStates: number
  readonly maxDepth?: number
  readonly suggestedMode: Mode
  /** How many transitions the graph had when it was too large to read whole. */
  readonly cramped?: number
  readonly scene?: Scene & { readonly epoch: number; readonly subject: string }
  readonly opened: readonly StateKey[]
  readonly closed: readonly StateKey[]

  readonly walk?: WalkView
  readonly branches: readonly Branch[]
  readonly playing: boolean
  /** In a loaded counterexample, the steps that can repeat for ever. */
  readonly loop?: { readonly from: number; readonly to: number }
  /** The transition under the pointer or the focus. */
  readonly pointed?: {
    readonly edge: string
    readonly name: string
    readonly places: readonly Place[]
  }

  readonly checks: readonly CheckState[]
  readonly selectedCheck?: number
  readonly stage?: Stage
  /** Whether the open panel takes the graph's place. */
  readonly enlarged: boolean
  readonly phoneTab: PhoneTab
  /** A place that the editor should show. */
  readonly revealed?: Place

  /** Counts the user's steps and changes of subject, each of which the browser's Back undoes. */
  readonly moves: number
  readonly present: boolean
  /** Inside someone else's page, which leaves the workspace, the history and the focus alone. */
  readonly embed: boolean
  /** What a presentation shows besides the graph, or in its place. */
  readonly slide?: 'editor' | 'panel' | 'code'
}

export const DEFAULT_MAX_STATES = 100_000

/** Everything that starts anew with another document. */
export const BLANK = {
  text: '',
  language: DEFAULT_LANGUAGE,
  name: '',
  process: undefined,
  view: undefined,
  minimize: undefined,
  switches: {},
  constants: {},
  mode: undefined,
  path: [],
  cursor: 0,
  pins: {},
  panel: 'messages',
  edited: false,
  address: '',
  hint: undefined,
  notice: undefined,
  readText: undefined,
  diagnostics: [],
  outline: undefined,
  guides: [],
  guide: undefined,
  subject: undefined,
  rejectedConstants: {},
  problem: undefined,
  stale: false,
  stats: undefined,
  exploring: false,
  maxStates: DEFAULT_MAX_STATES,
  maxDepth: undefined,
  suggestedMode: 'step',
  cramped: undefined,
  scene: undefined,
  opened: [],
  closed: [],
  terms: false,
  walk: undefined,
  branches: [],
  playing: false,
  loop: undefined,
  pointed: undefined,
  checks: [],
  selectedCheck: undefined,
  stage: undefined,
  enlarged: false,
  phoneTab: 'graph',
  revealed: undefined,
  slide: undefined,
} as const satisfies Partial<State>

/** Ids, choices and counts. The graph itself stays in the worker. */
export const useStore = create<State>(() => ({
  ...BLANK,
  documentId: '',
  keptAs: '',
  epoch: 0,
  moves: 0,
  present: false,
  embed: false,
}))
export const { getState: get, setState: set } = useStore

export const modeOf = (state: State): Mode => state.mode ?? state.suggestedMode

/** Whether places that the engine names are places in the editor's text. */
export const isInStep = (state: State): boolean => !state.stale && state.readText === state.text
