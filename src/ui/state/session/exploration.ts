import type { Scene, StateKey } from '../../../session'
import { graphKey, type Graphs, type Pins } from '../document/graphs'
import { framed, limitsFor, pictureOf, type Context, type SessionState } from './state'
import type { Stepper } from './stepper'

/** A hint that comes or goes changes the room by less than this factor. */
const ROOMIER = 1.4

/** The pins of the drawn states, by the keys that the canvas knows them by. */
export function pinsOn(
  graphs: Graphs,
  { scene, subject }: Pick<SessionState, 'scene' | 'subject'>,
): Pins {
  const pins = (scene && subject && graphs[graphKey(subject)]?.pins?.[scene.drawing]) ?? {}
  return Object.fromEntries(
    (scene?.nodes ?? []).flatMap(({ key, identity }) =>
      pins[identity] ? [[key, pins[identity]]] : [],
    ),
  )
}

/** Explores the graph in the background, and keeps its picture up to date. */
export class Exploration {
  private running = new AbortController()
  private drawing: 'idle' | 'fetching' | 'outdated' = 'idle'

  constructor(
    private readonly context: Context,
    private readonly stepper: Stepper,
  ) {}

  async start(): Promise<void> {
    const { get, set, ask } = this.context
    this.running.abort()
    const { signal } = (this.running = new AbortController())
    set({ exploring: true })
    const stats = await ask('explore', limitsFor(get().maxStates, get().maxDepth), {
      signal,
      onProgress: (progress) => {
        set({ stats: progress })
        if (isGrowing(get().scene)) void this.redraw()
      },
    })
    if (!stats) return
    const grew = stats.states !== get().scene?.nodes.length || !get().stats?.complete
    set({ stats, exploring: false })
    await (grew ? this.stepper.refresh() : this.redraw())
  }

  stop(): void {
    this.running.abort()
    this.context.set({ exploring: false })
  }

  async pause(): Promise<void> {
    this.stop()
    const stats = await this.context.ask('stats', undefined)
    if (stats) this.context.set({ stats })
    await this.stepper.refresh()
  }

  /** Goes on after a pause, or past the limit that stopped it. */
  resume(): void {
    const { get, set } = this.context
    const { stats, maxStates, maxDepth = 0 } = get()
    if (stats?.stopped?.reason === 'states')
      set({ maxStates: Math.max(maxStates * 10, stats.states * 2) })
    if (stats?.stopped?.reason === 'depth') set({ maxDepth: Math.max(1, maxDepth * 2) })
    void this.start()
  }

  /** Fetches what to draw. Requests that come while one is under way are merged into one. */
  async redraw(): Promise<void> {
    const { document, get, set, ask } = this.context
    if (this.drawing !== 'idle') return void (this.drawing = 'outdated')
    do {
      this.drawing = 'fetching'
      const picture = pictureOf(document.state, get())
      const scene = get().walk && (await ask('scene', picture))
      if (scene) set({ scene: framed(scene, picture, document.state, get().subject!) })
    } while ((this.drawing as string) === 'outdated')
    this.drawing = 'idle'
  }

  /** The whole graph does not fit this screen. Returns false if the user asked for it anyway. */
  preferSteps(): boolean {
    const { document, get, set } = this.context
    if (document.state.mode) return false
    set({ suggestedMode: 'step', cramped: get().stats?.transitions })
    void this.redraw()
    return true
  }

  /**
   * Components that are too small to read ignore one more type, and with clearly more room start
   * again from all values. Returns whether another picture is coming.
   */
  fitComponents({ overview }: Scene, room: number, cramped: boolean): boolean {
    const { document, get, set } = this.context
    const { lens, graphs } = document.state
    if (lens.ignore || Object.keys(pinsOn(graphs, get())).length > 0) return false
    const { ignored = [], next } = overview?.values ?? {}
    if (ignored.length > 0 && room > ROOMIER * (get().spared?.room ?? 0)) set({ spared: undefined })
    else if (cramped && next) set({ spared: { types: [...ignored, next], room } })
    else return false
    void this.redraw()
    return true
  }

  expand(key: StateKey, open: boolean): void {
    const { get, set } = this.context
    const [opened, closed] = [get().opened, get().closed].map((keys) =>
      keys.filter((other) => other !== key),
    ) as [StateKey[], StateKey[]]
    ;(open ? opened : closed).push(key)
    // On the map a state closes its whole area, so nothing closed earlier may keep it so.
    set(get().scene?.mode === 'map' && open ? { opened: [key], closed: [] } : { opened, closed })
    void this.redraw()
  }

  /** Takes the pins of the drawn states, by key. Those of other states stay, since a step or undo may bring them back. */
  pin(pins: Pins): void {
    const { document, get } = this.context
    const { scene, subject } = get()
    if (!scene || !subject) return
    const graph = graphKey(subject)
    const known = document.state.graphs[graph]?.pins?.[scene.drawing]
    const dragged = scene.nodes.flatMap(({ key, identity }) =>
      pins[key] ? [[identity, pins[key]]] : [],
    )
    if (dragged.length > 0)
      document.arrange(
        graph,
        scene.mode,
        { ...known, ...Object.fromEntries(dragged) },
        scene.drawing,
      )
    else if (known) document.arrange(graph, scene.mode, {}, scene.drawing)
  }

  nameState(identity: string, name: string): void {
    const { document, get } = this.context
    document.nameState(graphKey(get().subject!), identity, name)
  }
}

/** Whether more explored states would change the picture. */
function isGrowing(scene?: Scene & { readonly mode: string }): boolean {
  return scene?.mode === 'step'
    ? scene.nodes.some(({ number }) => number === undefined)
    : !scene?.excerpt && !scene?.overview
}
