import type { Run } from '../../session'
import { cancelChecks, runWaitingChecks } from './checking'
import { ask, limitsFor, onEngineReplaced } from './engine'
import { explore, refreshScene, suggestMode } from './exploring'
import { DEFAULT_MAX_STATES, get, set, type State } from './store'
import { branchesBeside } from './walking'

/** Short enough that the graph seems to follow the text. */
const TYPING_PAUSE_MS = 100
/** Long enough that a word is not judged before it is typed. */
const COMPLAINT_PAUSE_MS = 300
const MAX_RESTARTS = 2

let timer: ReturnType<typeof setTimeout> | undefined
let editedAt = -Infinity
let restarts = 0

/** Gives the engine the text and the choices as they stand, and fetches all that depends on them. */
export async function reopen({ paused = false } = {}): Promise<void> {
  clearTimeout(timer)
  if (!paused) restarts = 0
  cancelChecks()
  const { text, language, constants, process, view, minimize, switches } = get()
  const opened = await ask('open', {
    text,
    language,
    constants,
    process,
    view,
    minimize,
    switches,
    limits: limitsFor(),
  })
  if (!opened) return
  const { diagnostics, outline, subject, problem, rejectedConstants = {} } = opened
  const patience = editedAt + COMPLAINT_PAUSE_MS - performance.now()
  if (!subject && patience > 0) {
    clearTimeout(timer)
    timer = setTimeout(reopen, patience)
    return
  }
  const read = {
    readText: text,
    diagnostics,
    problem,
    rejectedConstants,
    pointed: undefined,
    stage: undefined,
  }
  const checks = outline?.assertions.map(
    () => ({ status: paused ? 'cancelled' : 'waiting', maxStates: DEFAULT_MAX_STATES }) as const,
  )
  if (!subject) return set({ ...read, stale: true, exploring: false, playing: false })
  const suggestedMode = paused ? 'step' : await suggestMode()
  const walk = suggestedMode && (await ask('replay', { path: get().path, cursor: get().cursor }))
  const stats = walk && (await ask('stats', undefined))
  const guided = stats && (await ask('guides', undefined))
  if (!guided) return
  set({
    ...read,
    diagnostics: [...diagnostics, ...guided.diagnostics],
    guides: guided.guides,
    outline,
    subject,
    checks,
    walk,
    stats,
    suggestedMode,
    stale: false,
    exploring: !paused,
    opened: [],
    closed: [],
    epoch: get().epoch + 1,
  })
  void refreshScene()
  if (paused) return
  void explore()
  runWaitingChecks()
}

onEngineReplaced((reason) => {
  const again = ++restarts <= MAX_RESTARTS
  const outcome = again
    ? 'It was restarted, with exploring and checks paused.'
    : 'Change the model or reload the page to try again.'
  // The new worker knows nothing of the last good graph, so that cannot be kept.
  set({
    notice: `${reason} ${outcome} Your text is safe.`,
    subject: undefined,
    walk: undefined,
    stats: undefined,
    scene: undefined,
    exploring: false,
    playing: false,
  })
  cancelChecks()
  if (again) void reopen({ paused: true })
})

export function edit(text: string): void {
  set({ text, edited: true, pointed: undefined, playing: false })
  editedAt = performance.now()
  clearTimeout(timer)
  timer = setTimeout(reopen, TYPING_PAUSE_MS)
}

/** Changes what is explored. The run is replayed as far as it still exists. */
export function choose(change: Partial<State>): Promise<void> {
  set({ pins: {}, cramped: undefined, moves: get().moves + 1, ...change, playing: false })
  return reopen()
}

export function chooseProcess(process: string | undefined): Promise<void> {
  return choose({ process, path: [], cursor: 0, branches: [], loop: undefined })
}

/** Puts a check's path into the stepper, standing at its end. */
export function loadRun({ process, view, switches, path, loopStart }: Run): Promise<void> {
  const { subject, switches: chosen } = get()
  const differing = Object.entries(switches).filter(
    ([name, value]) => value !== subject?.switches[name],
  )
  return choose({
    process,
    view,
    minimize: undefined,
    switches: { ...chosen, ...Object.fromEntries(differing) },
    path,
    cursor: path.length,
    branches: process === subject?.process ? branchesBeside(path) : [],
    loop: loopStart === undefined ? undefined : { from: loopStart, to: path.length },
    enlarged: false,
    phoneTab: 'graph',
  })
}
