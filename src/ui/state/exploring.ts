import type { StateKey } from '../../session'
import { ask, limitsFor } from './engine'
import { get, modeOf, set, type Mode, type State } from './store'

/** Up to these sizes a whole graph can be read. */
const [READABLE_STATES, READABLE_TRANSITIONS] = [40, 100]

let running = new AbortController()
let sceneState: 'idle' | 'fetching' | 'outdated' = 'idle'

/** Fetches what to draw. Requests that come while one is under way are merged into one. */
export async function refreshScene(): Promise<void> {
  if (sceneState !== 'idle') return void (sceneState = 'outdated')
  do {
    sceneState = 'fetching'
    const state = get()
    const { opened, closed, terms, epoch, documentId } = state
    const mode = modeOf(state)
    const scene = state.subject && (await ask('scene', { mode, opened, closed, terms }))
    const subject = JSON.stringify([documentId, state.subject, mode, terms])
    if (scene && get().epoch === epoch && get().documentId === documentId)
      set({ scene: { ...scene, epoch, subject } })
  } while ((sceneState as string) === 'outdated')
  sceneState = 'idle'
}

export async function suggestMode(): Promise<Mode | undefined> {
  const stats = await ask('explore', {
    ...limitsFor(Math.min(READABLE_STATES, get().maxStates)),
    maxDepth: get().maxDepth,
  })
  // What was too large before an edit is not laid out whole again until it has clearly shrunk.
  const most = Math.min(READABLE_TRANSITIONS, 0.8 * (get().cramped ?? Infinity))
  return stats && (stats.complete && stats.transitions <= most ? 'whole' : 'step')
}

/** The whole graph does not fit this screen. Returns false if the user asked for it anyway. */
export function preferSteps(): boolean {
  if (get().mode) return false
  set({ suggestedMode: 'step', cramped: get().stats?.transitions })
  void refreshScene()
  return true
}

/** Dragged states belong to one layout, so the mode no longer depends on the screen. */
export function pin(pins: State['pins']): void {
  set({ pins, mode: modeOf(get()) })
}

/** Whether more explored states would change the picture. */
function isGrowing(state: State): boolean {
  const { scene } = state
  return modeOf(state) === 'whole'
    ? !scene?.excerpt
    : !!scene?.nodes.some(({ number }) => number === undefined)
}

export async function explore(): Promise<void> {
  running.abort()
  const { signal } = (running = new AbortController())
  set({ exploring: true })
  const stats = await ask(
    'explore',
    { ...limitsFor(), maxDepth: get().maxDepth },
    {
      signal,
      onProgress(progress) {
        set({ stats: progress })
        if (isGrowing(get())) void refreshScene()
      },
    },
  )
  if (!stats) return
  set({ stats, exploring: false })
  await refreshNames()
}

export async function pause(): Promise<void> {
  running.abort()
  set({ exploring: false })
  const stats = await ask('stats', undefined)
  if (stats) set({ stats })
  await refreshNames()
}

/** States that were met before they were counted get their numbers. */
async function refreshNames(): Promise<void> {
  void refreshScene()
  const before = get().walk
  const walk = await ask('view', undefined)
  if (walk && get().walk === before) set({ walk })
}

/** Goes on after a pause, or past the limit that stopped it. */
export function resume(): void {
  const { stats, maxStates, maxDepth = 0 } = get()
  if (stats?.stopped?.reason === 'states')
    set({ maxStates: Math.max(maxStates * 10, stats.states * 2) })
  if (stats?.stopped?.reason === 'depth') set({ maxDepth: Math.max(1, maxDepth * 2) })
  void explore()
}

export function setMode(mode: Mode): void {
  set({ mode, pins: {}, opened: [], closed: [] })
  void refreshScene()
}

export function showTerms(terms: boolean): void {
  set({ terms })
  void refreshScene()
}

export function setOpen(key: StateKey, open: boolean): void {
  const others = (keys: readonly StateKey[]): StateKey[] => keys.filter((other) => other !== key)
  const { opened, closed } = get()
  set(
    open
      ? { opened: [...others(opened), key], closed: others(closed) }
      : { opened: others(opened), closed: [...others(closed), key] },
  )
  void refreshScene()
}
