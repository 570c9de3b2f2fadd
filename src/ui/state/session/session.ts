import { Declined, EngineClient, type CallOptions, type Port } from '../../../worker/client'
import type { Method, Opened, OpenRequest, Progress } from '../../../worker/protocol'
import type { RequestOf, ResultOf } from '../../../worker/protocol'
import type { DocumentPart, DocumentState } from '../document/document'
import { markedIn } from '../document/graphs'
import type { LayoutPart } from '../layout/layout'
import { Part, same } from '../part'
import { Checks } from './checks'
import { Exploration } from './exploration'
import { afterEdit, renamedProcess, standingConstants, withOldPins, type Named } from './following'
import { Guides } from './guides'
import { showsComponents } from './offered'
import { BLANK, CLOSED, framed, limitsFor, LONG_MS, pictureOf } from './state'
import type { Context, SessionState } from './state'
import { Stepper } from './stepper'
import { Views } from './views'

/** Short enough that the graph seems to follow the text. */
const TYPING_PAUSE_MS = 100
/** Long enough that a word is not judged before it is typed. */
const COMPLAINT_PAUSE_MS = 300
const MAX_RESTARTS = 2
/** Up to this size a whole graph can be read. */
const READABLE_TRANSITIONS = 100

const isSolving = ({ exercise }: DocumentState): boolean => exercise !== undefined
const subjectIn = (document: DocumentState): unknown => {
  const { lang, process, view, minimize, constants, switches } = document
  return [
    lang,
    process,
    view,
    minimize,
    constants,
    switches,
    document.lens.hide,
    isSolving(document),
  ]
}
const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms))

/** All that the engine derives from the document. It follows the document, and can be thrown away. */
export class SessionPart extends Part<SessionState> {
  readonly stepper: Stepper
  readonly exploration: Exploration
  readonly checks: Checks
  readonly guides: Guides
  readonly views: Views
  private readonly engine: EngineClient
  private opening?: { readonly controller: AbortController; readonly brief: Promise<void> }
  private typing?: ReturnType<typeof setTimeout>
  private editedAt = -Infinity
  private restarts = 0
  /** The document as the session on screen was opened from it. */
  private source?: DocumentState
  /** The subject that was last asked for, or found in its place. */
  private asked: unknown

  constructor(
    spawn: () => Port,
    private readonly document: DocumentPart,
    private readonly layout: LayoutPart,
  ) {
    super(BLANK)
    this.engine = new EngineClient((reason) => this.recover(reason), spawn)
    const { set, ready, ask, watch } = this
    const context = { document, layout, get: () => this.state, set, ready, ask, watch }
    this.stepper = new Stepper(context)
    this.exploration = new Exploration(context, this.stepper)
    this.checks = new Checks(context)
    this.guides = new Guides(context, this.stepper)
    this.views = new Views(context, this.checks)
    document.store.subscribe((now, before) => this.follow(now, before))
    this.store.subscribe((now) => {
      if (!now.composite && showsComponents(now)) this.set({ composite: true })
    })
  }

  /** Throws `Declined` on a refusal. Resolves with nothing if the session ended meanwhile. */
  async call<M extends Method>(
    method: M,
    request: RequestOf<M>,
    options?: CallOptions<M>,
  ): Promise<ResultOf<M> | undefined> {
    const session = this.state.id
    const result = await this.engine.call(method, request, { ...options, session })
    return method === 'import' || session === this.state.id ? result : undefined
  }

  readonly ask: Context['ask'] = (method, request, options) =>
    this.call(method, request, options).catch((error: unknown) => {
      if (!(error instanceof Declined)) throw error
      return void this.layout.notify(error.message, { fleeting: true })
    })

  readonly watch: Context['watch'] = (method, request, signal, report) =>
    void this.call(method, request, {
      signal,
      onProgress: (progress) => report({ progress }),
    }).then(
      (result) => result && !signal.aborted && report({ result }),
      (error: unknown) => {
        if (!(error instanceof Declined)) throw error
        report({ refusal: error.message })
      },
    )

  readonly ready: Context['ready'] = async () => {
    if (this.typing) this.open()
    for (let awaited; awaited !== this.opening;) await (awaited = this.opening)?.brief
  }

  /** Imports a file. The engine keeps a graph that is too large for a text. */
  async read(request: RequestOf<'import'>): Promise<ResultOf<'import'> | undefined> {
    const onProgress = (reading: Progress): void => this.set({ reading })
    const imported = await this.ask('import', request, { onProgress })
    this.set({ reading: undefined })
    return imported
  }

  /** For when the engine has been given a graph that the text names. */
  reopen(): void {
    this.open()
  }

  /** Choosing the process that is on screen keeps its run. */
  chooseProcess(process: string | undefined): void {
    const { subject, outline, missing } = this.state
    if (missing || (process ?? outline?.processes[0]) !== subject?.process)
      this.document.chooseProcess(process)
  }

  setLimits(limits: Partial<Pick<SessionState, 'maxStates' | 'maxDepth'>>): void {
    this.set(limits)
    this.open()
  }

  /** Gives up a long move, or else a minimisation that is under way. */
  cancel(): void {
    if (this.state.moving) this.stepper.cancel()
    else if (this.state.opening) {
      const { minimize, view } = this.source ?? {}
      const back = minimize === this.document.state.minimize ? undefined : minimize
      this.document.settle({ minimize: back, view })
    }
  }

  private follow(now: DocumentState, before: DocumentState): void {
    const changed = (...fields: (keyof DocumentState)[]): boolean =>
      fields.some((field) => now[field] !== before[field])
    if (changed('id')) {
      this.source = undefined
      this.set(BLANK)
    }
    if (changed('id') || !same(subjectIn(now), this.asked)) {
      this.set({ cramped: undefined, spared: undefined, playing: false })
      this.open()
      const left = before.process ?? this.state.subject?.process
      if (left && changed('process') && !changed('id')) this.document.setAside(left, before)
      return
    }
    if (changed('text')) {
      this.set({ pointed: undefined, playing: false })
      this.editedAt = performance.now()
      clearTimeout(this.typing)
      this.typing = setTimeout(() => this.open(), TYPING_PAUSE_MS)
    }
    if (changed('path', 'cursor')) void this.stepper.catchUp()
    if (changed('mode')) this.set({ opened: [], closed: [] })
    if (!same(pictureOf(now, this.state), pictureOf(before, this.state)))
      void this.exploration.redraw()
    if (changed('centre')) this.views.follow()
  }

  /** `paused` leaves out exploring and the checks, either of which may have brought the engine down. */
  private open(paused = false): void {
    clearTimeout(this.typing)
    this.typing = undefined
    if (!paused) this.restarts = 0
    this.opening?.controller.abort()
    this.layout.dropFleetingNotice()
    this.stepper.cancel()
    this.exploration.stop()
    this.checks.suspend()

    const source = this.document.state
    const controller = new AbortController()
    const { signal } = controller
    this.asked = subjectIn(source)
    // What is not explored or checked can give no answer away.
    if (isSolving(source)) {
      this.source = this.opening = undefined
      return this.set(BLANK)
    }
    let progress: Progress = {}
    const onProgress = (now: Progress): void => {
      progress = now
      if (this.state.opening) this.set({ opening: progress })
    }
    const done = this.engine
      .call('open', this.requestFor(source, paused), { signal, onProgress })
      .catch((error: unknown): Opened => {
        if (!(error instanceof Declined)) throw error
        return { diagnostics: [], rejectedConstants: {}, problem: error.message }
      })
      .then(async (opened) => {
        const patience = this.editedAt + COMPLAINT_PAUSE_MS - performance.now()
        if (opened && !opened.session && patience > 0) await sleep(patience)
        if (signal.aborted) return
        controller.abort()
        this.set({ opening: undefined })
        if (opened && (opened.session || !this.typing)) this.adopt(opened, source, paused)
      })
    const long = sleep(LONG_MS).then(() => {
      if (!signal.aborted) this.set({ opening: progress })
      return this.state.walk ? undefined : done
    })
    this.opening = { controller, brief: Promise.race([done, long]) }
  }

  private requestFor(document: DocumentState, paused: boolean): OpenRequest {
    const { text, lang, process, view, minimize, constants, switches } = document
    const { path, cursor, branches, graphs, pins, mode } = document
    const { id, maxStates, maxDepth, cramped = Infinity } = this.state
    const edited = text !== this.source?.text
    return {
      ...{ text, language: lang, process, view, minimize, constants, switches },
      ...{ path, cursor, branches },
      formerStart: document.formerStart && process === undefined,
      hide: document.lens.hide,
      limits: limitsFor(maxStates, maxDepth),
      restored: edited ? this.stepper.runIn(text) : undefined,
      previous: id,
      continues: process === this.source?.process || edited,
      picture: { ...pictureOf(document, this.state), mode, opened: [], closed: [] },
      // What was too large before an edit is not laid out whole again until it has clearly shrunk.
      readable: Math.min(READABLE_TRANSITIONS, 0.8 * cramped),
      paused,
      marked: [
        ...(edited ? markedIn(graphs) : []),
        ...Object.keys(pins).map(Number).filter(Number.isInteger),
      ],
    }
  }

  private adopt(opened: Opened, source: DocumentState, paused: boolean): void {
    const { session, formerStart, ...read } = opened
    if (formerStart) return this.document.settle({ process: formerStart, formerStart: undefined })
    const [before, earlier] = [this.state, this.state.id ? this.source : undefined]
    const report = { problem: undefined, ...read, readText: source.text, pointed: undefined }
    if (!session) return this.set({ ...report, stale: true, playing: false })
    const { id, outline, subject, guides, stats, suggestedMode, walk, scene } = session
    const unedited = earlier && earlier.text !== source.text ? (before as Named) : undefined
    const process = unedited && renamedProcess(source.process, unedited, session)
    if (process) return this.document.settle({ process })
    const standing = unedited && standingConstants(source.constants, unedited, session)
    if (standing && !same(standing, source.constants))
      return this.document.settle({ constants: standing })

    // The warning that a process is gone is given once. Undoing the edit still brings it back.
    if (unedited?.subject.process === subject.process && !source.minimize)
      report.problem = undefined
    if (unedited) this.stepper.remember(earlier!.text, source.path)
    const asked = {
      ...pictureOf(source, before),
      mode: source.mode ?? suggestedMode,
      opened: [],
      closed: [],
    }
    const picture = framed(scene, asked, source, subject)
    this.source = source
    this.set({
      ...report,
      ...{ id, outline, subject, guides, stats, suggestedMode, walk, opened: [], closed: [] },
      scene: picture,
      composite: session.forks || showsComponents({ walk, scene: picture }),
      stale: false,
      unasked: session.unasked,
      missing: session.substitute ? source.process : undefined,
      revised: before.revised || !!unedited,
      exploring: !paused,
    })

    // The document takes what opening found, and gives up what could not be had.
    const now = this.document.state
    const constants = Object.entries(now.constants).filter(
      ([name]) => !read.rejectedConstants[name],
    )
    const change = {
      ...this.stepper.placed(source, walk),
      ...(now.branches === source.branches && { branches: session.branches }),
      ...(source.minimize && !subject.minimize && { minimize: undefined }),
      constants: Object.fromEntries(constants),
      formerStart: undefined,
      ...(unedited && afterEdit(now, unedited, session)),
      ...withOldPins(now, session),
    }
    this.asked = subjectIn({ ...now, ...change })
    this.document.settle(change)

    void this.stepper.catchUp()
    if (!same(pictureOf(this.document.state, this.state), asked)) void this.exploration.redraw()
    if (!paused) void this.exploration.start()
    const model = (of?: DocumentState): unknown => [of?.text, of?.lang, of?.constants, of?.switches]
    this.checks.begin({ keep: same(model(earlier), model(source)), paused })
    this.views.follow()
  }

  private recover(reason: string): void {
    const again = ++this.restarts <= MAX_RESTARTS
    const outcome = again
      ? 'It was restarted, with exploring and checks paused.'
      : 'Change the model or reload the page to try again.'
    // The new worker knows nothing of the last good graph, so that cannot be kept.
    this.set(CLOSED)
    this.checks.cancelAll()
    if (again) this.open(true)
    this.layout.notify(`${reason} ${outcome} Your text is safe.`)
  }
}
