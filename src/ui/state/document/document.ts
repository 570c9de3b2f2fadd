import type { Snapshot, StepRecord } from '../../../formats'
import { DEFAULT_LANGUAGE } from '../../../syntax'
import { Part, same } from '../part'
import type { Graphs, Pins } from './graphs'

export type Path = readonly StepRecord[]
export type Mode = NonNullable<Snapshot['mode']>
export type PanelName = NonNullable<Snapshot['panel']>
export type Centre = NonNullable<Snapshot['centre']>

/** What a field is until the user chooses. Stored data leaves out a field that is like this. */
export const DEFAULTS = {
  constants: {},
  switches: {},
  path: [],
  branches: [],
  runs: {},
  checkLimits: {},
  graphs: {},
  pins: {},
  panel: 'messages',
  stateText: 'auto',
  colourByMover: false,
  relationLines: false,
  lens: {},
  fold: true,
  forecasts: true,
} satisfies Partial<Snapshot>

type Always = keyof typeof DEFAULTS | 'name' | 'cursor'

/** The model and what the user chose to see of it. `Snapshot` describes the fields. */
export type Content = Omit<Snapshot, 'terms'> & Required<Pick<Snapshot, Always>>

/** Where a document comes from, and where it is kept. */
export interface Origin {
  /** Changes when another text is opened, but not with edits. */
  readonly id: string
  /** Its place in the workspace, once it is `own`. */
  readonly keptAs: string
  /** Whether it holds the user's own work, and so is worth keeping. */
  readonly own: boolean
  /** The fragment that it was opened from, which the address shows until it is `own`. */
  readonly address: string
  /** What to look for in an example. */
  readonly hint?: string
}

export type DocumentState = Content & Origin
type Subject = Pick<Content, 'process' | 'view' | 'minimize' | 'constants' | 'switches'>

const MAX_BRANCHES = 20

const startsWith = (path: Path, start: Path): boolean =>
  start.length <= path.length && start.every((step, index) => same(step, path[index]))

/** What is stored and shared. The session follows it, so no action here asks the engine. */
export class DocumentPart extends Part<DocumentState> {
  /** True during a change that is no choice of the user's, and so no entry of the history. */
  settling = false

  constructor() {
    const origin = { id: '', keptAs: '', own: false, address: '' }
    super({ ...DEFAULTS, ...origin, text: '', lang: DEFAULT_LANGUAGE, name: '', cursor: 0 })
  }

  /** Every field must be given, the missing ones as undefined. */
  load(document: DocumentState): void {
    this.set(document)
  }

  /** Returns to an earlier view, with the latest run of its process. `first` is the one that opens by default. */
  revisit(place: Content, first?: string): void {
    const { process = first, path, cursor, loop, branches, guide } = this.state
    if ((place.process ?? first) === process)
      return this.set({ ...place, path, cursor, loop, branches, guide })
    const run = this.runOf(place.process ?? first)
    if (!run || same(run.path, place.path)) return this.set({ ...place, ...run })
    this.set({
      ...place,
      ...run,
      loop: undefined,
      branches: beside(run.path, [place.path, ...run.branches]),
    })
  }

  private runOf(process: string | undefined): Content['runs'][string] | undefined {
    return new Map(Object.entries(this.state.runs)).get(process!)
  }

  /** Brings the document into line with what the engine or the workspace made of it. */
  settle(change: Partial<DocumentState>): void {
    this.quietly(() => this.set(change))
  }

  quietly(work: () => void): void {
    const { settling } = this
    this.settling = true
    work()
    this.settling = settling
  }

  edit(text: string, lang = this.state.lang): void {
    this.set({ text, lang, own: true, hint: undefined, ...this.bareLoop })
  }

  hideHint(): void {
    this.set({ hint: undefined })
  }

  /** Changes what is explored. The run is found again as far as it exists there. */
  choose(subject: Partial<Subject>): void {
    this.set({ ...subject, ...this.bareLoop })
  }

  /** Who is starved was found in one model, and need not hold of the next. */
  private get bareLoop(): Pick<Content, 'loop'> {
    const { loop } = this.state
    return { loop: loop?.starved ? { from: loop.from, to: loop.to } : loop }
  }

  /** Each process has the run that it was left with. */
  chooseProcess(process: string | undefined): void {
    // Another process has other components.
    const lens = Object.fromEntries(
      Object.entries(this.state.lens).filter(([name]) => name !== 'keep'),
    )
    const run = this.runOf(process) ?? { path: [], cursor: 0, branches: [] }
    this.set({ process, lens, ...run, loop: undefined, hint: undefined })
  }

  /** Keeps the run of a process that another has taken the place of. */
  setAside(process: string, { path, cursor, branches }: Content): void {
    const others = Object.entries(this.state.runs).filter(([name]) => name !== process)
    const own = path.length + branches.length > 0 && { [process]: { path, cursor, branches } }
    this.settle({ runs: { ...Object.fromEntries(others), ...own } })
  }

  raiseLimit(check: string, maxStates: number): void {
    this.set({ checkLimits: { ...this.state.checkLimits, [check]: maxStates } })
  }

  /** The run that this one replaces becomes a branch: the one on screen, or that of the process in `more`. */
  setRun(path: Path, cursor: number, more: Partial<Content> = {}): void {
    const { loop } = this.state
    const { path: old = [], branches = [] } =
      more.process === undefined ? this.state : (this.runOf(more.process) ?? {})
    this.set({
      path: same(path, old) ? old : path,
      cursor,
      loop: loop && startsWith(path, old.slice(0, loop.to)) ? loop : undefined,
      branches: same(path, old) ? branches : beside(path, [old, ...branches]),
      ...more,
    })
  }

  /** A walk that put a panel on screen takes it off again. */
  leaveGuide(shown?: string): void {
    const { panel, centre } = this.state
    const restored = shown === panel && {
      panel: DEFAULTS.panel,
      centre: centre?.kind === 'panel' ? undefined : centre,
    }
    this.set({ guide: undefined, ...restored })
  }

  setLook(
    look: Partial<
      Pick<Content, 'mode' | 'stateText' | 'colourByMover' | 'relationLines' | 'fold' | 'forecasts'>
    >,
  ): void {
    this.set(look)
  }

  /** Changes some of the lenses. Components keep an empty `ignore`, since without one the screen decides. */
  lookThrough(change: Content['lens'], mode = this.state.mode): void {
    const chosen = Object.entries({ ...this.state.lens, ...change }).filter(
      ([name, names]) =>
        names && (names.length > 0 || (name === 'ignore' && mode === 'components')),
    )
    this.set({ lens: Object.fromEntries(chosen), mode })
  }

  /** Fills the centre with a view, or without one with the graph. */
  show(centre?: Centre, panel = this.state.panel): void {
    this.set({ centre, panel })
  }

  /** Puts an exercise in the model's place: by its title, or all if that is empty. Without one, the model. */
  showExercise(exercise?: string): void {
    this.set({
      exercise,
      centre: undefined,
      ...(exercise === undefined && { practice: undefined }),
    })
  }

  setDrawing(on: boolean): void {
    this.set({ drawing: on || undefined, centre: undefined })
  }

  showTraces(processes: readonly string[], of?: string): void {
    this.show({ kind: 'traces', processes: [...processes], depth: 4, ...(of && { of }) })
  }

  showPanel(panel: PanelName): void {
    this.set({ panel })
  }

  /** Dragged states belong to one layout, so the mode no longer depends on the screen. */
  arrange(graph: string, mode: Mode, pins: Pins, drawing: string = mode): void {
    this.mark(graph, { pins: { ...this.state.graphs[graph]?.pins, [drawing]: pins } }, { mode })
  }

  /** An empty name takes the state's name away. */
  nameState(graph: string, identity: string, name: string): void {
    const names = { ...this.state.graphs[graph]?.names, [identity]: name.trim() }
    this.mark(graph, { names: Object.fromEntries(Object.entries(names).filter(([, own]) => own)) })
  }

  private mark(graph: string, change: Graphs[string], more: Partial<Content> = {}): void {
    const { graphs } = this.state
    this.set({
      graphs: { ...graphs, [graph]: { ...graphs[graph], ...change } },
      own: true,
      ...more,
    })
  }
}

/** Those of the runs that neither `path` nor another of them contains. */
function beside(path: Path, runs: readonly Path[]): Path[] {
  const kept: Path[] = []
  for (const run of runs) if (![path, ...kept].some((own) => startsWith(own, run))) kept.push(run)
  return kept.slice(0, MAX_BRANCHES)
}
