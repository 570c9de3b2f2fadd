import type { Wish, Run, SceneEdge, WalkView } from '../../../session'
import type { Progress, RequestOf } from '../../../worker/protocol'
import type { Content, Path } from '../document/document'
import { same } from '../part'
import { loopOf } from './loop'
import { framed, LONG_MS, pictureOf, type Context, type SessionState } from './state'

const PLAY_MS = 900
const MAX_REMEMBERED_TEXTS = 100

type Place = Pick<Content, 'path' | 'cursor'>

/** The document's run includes what an edit has cut off. */
const wholePathOf = ({ path, cutOff }: WalkView): Path => [...path, ...cutOff]

/** Moves along the run and off it. The run is the document's, and the engine's follows it. */
export class Stepper {
  private queue: Promise<unknown> = Promise.resolve()
  /** The document's run when the engine's was last the same. */
  private shown?: Place
  /** The move under way, if it is one that may go far. */
  private far?: AbortController
  private waiting = 0
  /** The present run in earlier texts. An edit may force it onto a namesake, and undo must bring it back. */
  private readonly earlier = new Map<string, Path>()
  /** What the engine last made of the document's run, as opposed to a run that the user chose. */
  private renewed?: Path
  private player?: object

  constructor(private readonly context: Context) {
    const { document } = context
    document.store.subscribe((now, before) => {
      if (now.id !== before.id || (now.path !== before.path && now.path !== this.renewed))
        this.earlier.clear()
    })
  }

  remember(text: string, path: Path): void {
    if (this.earlier.size < MAX_REMEMBERED_TEXTS) this.earlier.set(text, path)
  }

  runIn(text: string): Path | undefined {
    return this.earlier.get(text)
  }

  /**
   * Moves wait for each other, so that quick key presses each start where the last one ended.
   * One that takes long gives way instead.
   */
  inTurn(move: (walk: WalkView) => Wish | void): Promise<void> {
    const { context } = this
    if (context.get().moving) this.cancel()
    this.waiting++
    return this.enqueue(async () => {
      this.waiting--
      const { walk } = context.get()
      context.layout.dropFleetingNotice()
      const goal = walk && move(walk)
      if (goal) await this.reach(goal)
      else await this.replay()
    })
  }

  /** A goal names states of one session, so it is dropped if another has begun by its turn. */
  go(goal: Wish): Promise<void> {
    const { id } = this.context.get()
    const keyed = ['state', 'edge', 'numbered', 'drawn'].includes(goal.kind)
    return this.inTurn(() => (keyed && this.context.get().id !== id ? undefined : goal))
  }

  take(index: number): Promise<void> {
    return this.inTurn(({ current }) => current.choices[index]?.goal)
  }

  jumpTo(cursor: number): Promise<void> {
    return this.inTurn((walk) => towards(walk, cursor))
  }

  moveBy(steps: number): Promise<void> {
    return this.inTurn((walk) =>
      steps === 1 ? this.ahead(walk) : towards(walk, walk.cursor + steps),
    )
  }

  /** The next place on the run. From the end of a loop it goes round again. */
  ahead(walk: WalkView): Wish | undefined {
    const loop = loopOf(this.context.document.state, walk)
    const goesRound = walk.cursor === loop?.to && loop.to === walk.path.length
    return goesRound ? { kind: 'cursor', cursor: loop.from + 1 } : towards(walk, walk.cursor + 1)
  }

  follow(path: Path): Promise<void> {
    return this.inTurn(() => this.context.document.setRun(path, path.length))
  }

  wander(count: number): Promise<void> {
    return this.go({ kind: 'random', count, seed: Math.floor(Math.random() * 2 ** 30) })
  }

  /** Puts a check's path into the stepper, standing at its end. */
  load(
    { process, view, switches, path, loopStart }: Run,
    starved?: readonly number[],
    mode?: 'map',
  ): Promise<void> {
    const { document, layout } = this.context
    const subject = this.context.get().subject!
    const differing = Object.entries(switches).filter(([name, on]) => on !== subject.switches[name])
    layout.showPhoneTab('graph')
    document.setRun(path, path.length, {
      // The path has the actions that the check saw.
      ...(subject.hide && { lens: { ...document.state.lens, hide: undefined } }),
      ...(process !== subject.process && { process }),
      ...((view !== subject.view || subject.minimize) && { view, minimize: undefined }),
      switches: { ...document.state.switches, ...Object.fromEntries(differing) },
      loop:
        loopStart === undefined
          ? undefined
          : { from: loopStart, to: path.length, ...(starved?.length && { starved }) },
      ...(mode && { mode }),
      centre: undefined,
    })
    return this.catchUp()
  }

  /** Whether the run goes on from here, if only round its loop. */
  get canAdvance(): boolean {
    const { walk } = this.context.get()
    return walk !== undefined && this.ahead(walk) !== undefined
  }

  /** Plays the trace on, round its loop if it ends in one, and otherwise on with random steps. */
  async play(): Promise<void> {
    const { get, set } = this.context
    const player = (this.player = {})
    const playing = (): boolean => this.player === player && get().playing
    set({ playing: true })
    for (let { walk } = get(); walk?.current.choices.length && playing(); { walk } = get()) {
      await (this.canAdvance ? this.moveBy(1) : this.wander(1))
      await new Promise((resolve) => setTimeout(resolve, PLAY_MS))
    }
    if (playing()) this.stop()
  }

  stop(): void {
    this.context.set({ playing: false })
  }

  cancel(): void {
    this.far?.abort()
  }

  point(pointed?: SessionState['pointed']): void {
    if (pointed !== this.context.get().pointed) this.context.set({ pointed })
  }

  async pointAtEdge({ id, source, target }: SceneEdge, name: string): Promise<void> {
    const { get, ask } = this.context
    const choice = get().walk?.current.choices.find(
      (one) => one.edge === id && one.drawnAs === name,
    )
    const pointed = { edge: id, drawnAs: name, places: choice?.places ?? [] }
    this.point(pointed)
    const places = choice ? undefined : await ask('places', { source, target, name })
    if (places && get().pointed === pointed) this.point({ ...pointed, places })
  }

  /** Brings the engine's run to the document's, which Back or a link may have changed. */
  catchUp(): Promise<void> {
    return this.enqueue(async () => undefined)
  }

  /** States that were met before they were counted get their numbers. */
  refresh(): Promise<void> {
    return this.enqueue(async () => void (await this.send({})))
  }

  /** The engine has found `asked` again as `walk`. Returns what the document should now hold. */
  placed(asked: Place, walk: WalkView): Partial<Place> {
    const { path, cursor } = asked
    const now = this.context.document.state.path
    const found = wholePathOf(walk)
    this.renewed = found
    this.shown = { path: now !== path || same(found, path) ? path : found, cursor }
    return now === path ? { path: this.shown.path } : {}
  }

  private enqueue(work: () => Promise<void>): Promise<void> {
    const done = this.queue.then(() => this.replay()).then(work)
    this.queue = done.catch(() => undefined)
    return done
  }

  private async replay(): Promise<void> {
    const { document, ready } = this.context
    await ready()
    const { path, cursor } = document.state
    if (path === this.shown?.path && cursor === this.shown.cursor) return
    const walk = await this.send({ run: { path, cursor } })
    if (walk) document.settle(this.placed({ path, cursor }, walk))
  }

  private async reach(goal: Wish): Promise<void> {
    const { document, layout, get, set } = this.context
    const { path, cursor } = document.state
    const far = ['step', 'label', 'cursor'].includes(goal.kind) ? undefined : new AbortController()
    let progress: Progress = {}
    const timer = setTimeout(() => {
      if (this.waiting > 0) far?.abort()
      else if (far) set({ moving: progress })
    }, LONG_MS)
    this.far = far
    const walk = await this.send({ goal }, far?.signal, (now) => {
      progress = now
      if (get().moving) set({ moving: now })
    })
    clearTimeout(timer)
    if (get().moving) set({ moving: undefined })
    // The engine may have arrived just before it heard the cancel, or Back came in between.
    if (!walk || document.state.path !== path || document.state.cursor !== cursor) {
      if (walk || far?.signal.aborted) this.shown = undefined
      return this.replay()
    }
    const found = wholePathOf(walk)
    this.shown = { path: same(found, path) ? path : found, cursor: walk.cursor }
    document.setRun(this.shown.path, walk.cursor)
    if (walk.notice) layout.notify(walk.notice, { fleeting: true })
    // Whoever steps on has accepted what was opened in place of their choice.
    const { stale, missing } = get()
    if (stale) return
    set({ problem: undefined, rejectedConstants: {} })
    const { process } = document.state
    if (process !== undefined && missing === process) document.settle({ process: undefined })
  }

  private async send(
    move: Omit<RequestOf<'go'>, 'picture'>,
    signal?: AbortSignal,
    onProgress?: (progress: Progress) => void,
  ): Promise<WalkView | undefined> {
    const { document, get, set, ask } = this.context
    if (!get().walk) return undefined
    const picture = pictureOf(document.state, get())
    const sight = await ask('go', { ...move, picture }, { signal, onProgress })
    if (!sight) return undefined
    const { walk, scene } = sight
    const { subject, closed, pointed } = get()
    const moved = move.goal ?? move.run
    set({
      walk,
      scene: framed(scene, picture, document.state, subject!),
      closed: moved ? closed.filter((key) => key !== walk.current.key) : closed,
      pointed: moved ? undefined : pointed,
    })
    if (
      get().closed.length < closed.length ||
      picture.mode !== pictureOf(document.state, get()).mode
    )
      void this.refresh()
    return walk
  }
}

/** Nothing if the walk stands there already, so that a place beyond a cut is not forgotten. */
export function towards(walk: WalkView, wanted: number): Wish | undefined {
  const cursor = Math.max(0, Math.min(wanted, walk.path.length))
  return cursor === walk.cursor ? undefined : { kind: 'cursor', cursor }
}
