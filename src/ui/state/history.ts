import { readDisplay, readLink, readSnapshot, type Snapshot } from '../../formats'
import { exampleNamed, FIRST_EXAMPLE } from '../gallery'
import { openExample, openKept, openLink, show } from './documents'
import { keep, workspace } from './keeping'
import { choose } from './opening'
import { placeIn, snapshotOf } from './snapshots'
import { get, set, useStore, type State } from './store'
import { newId } from './workspace'

/** What an entry of the browser's history holds. A reload comes back to it too. */
interface Visit extends Pick<State, 'documentId' | 'keptAs' | 'edited' | 'address' | 'hint'> {
  readonly version: 1
  /** The workspace could not store this text, so its copy may be older. */
  readonly unkept: boolean
  readonly snapshot: Snapshot
}

const SAVE_PAUSE_MS = 250

/** While the page catches up with the browser, its changes are no new visits. */
let following = false
let timer: ReturnType<typeof setTimeout> | undefined

function record(how: 'pushState' | 'replaceState', state: State): void {
  const { documentId, keptAs, edited, address, hint, present } = state
  const snapshot = snapshotOf(state)
  const visit: Visit = {
    version: 1,
    documentId,
    keptAs,
    edited,
    address,
    hint,
    snapshot,
    unkept: !!state.unkept,
  }
  const fields = edited
    ? []
    : address
        .slice(1)
        .split('&')
        .filter((field) => field && field !== 'present')
  const fragment = [...fields, ...(present ? ['present'] : [])].join('&')
  try {
    history[how](visit, '', location.pathname + location.search + (fragment && `#${fragment}`))
  } catch {
    // Browsers limit how large and how frequent entries are. The workspace has the text.
  }
}

function save(): void {
  keep()
  clearTimeout(timer)
  timer = undefined
  record('replaceState', get())
}

function visitIn(data: unknown): Visit | undefined {
  const visit = data as Visit | null
  const snapshot = visit?.version === 1 ? readSnapshot(visit.snapshot)?.snapshot : undefined
  return snapshot && { ...visit!, snapshot }
}

/** Goes back to a place. A text never goes back: that is what undo is for. */
function revisit({ documentId, keptAs, edited, address, hint, unkept, snapshot }: Visit): void {
  if (documentId === get().documentId)
    return void choose({ ...placeIn(snapshot), loop: undefined, stage: undefined })
  const entry = workspace.open(keptAs)
  if (!entry || (unkept && !entry.unsaved && entry.snapshot.text !== snapshot.text))
    return void show(snapshot, {
      documentId,
      keptAs: entry ? newId() : keptAs,
      edited: edited && unkept,
      address,
      hint,
    })
  const { text, name, pins } = entry.snapshot
  openKept({ ...entry, snapshot: { ...snapshot, text, name, pins } }, { documentId })
}

function openFirst(): void {
  const [last] = get().embed ? [] : workspace.list()
  if (last) openKept(workspace.open(last.id)!)
  else openExample(exampleNamed(FIRST_EXAMPLE)!, '')
}

function follow(visit: Visit | undefined): void {
  const link = readLink(location.hash)
  following = true
  set({ present: readDisplay(location.hash).present })
  if (visit) revisit(visit)
  else {
    const notice = link.kind === 'none' ? undefined : openLink(link, location.hash)
    if (!get().documentId) openFirst()
    if (notice) set({ notice })
  }
  following = false
}

/** Whether the user went somewhere, as opposed to editing, or the engine catching up. */
function isNewVisit(state: State, before: State): boolean {
  if (following || state.playing) return false
  return state.documentId !== before.documentId || state.moves !== before.moves
}

/** Opens the first document, and from then on keeps the user's work and follows the address. */
export function start(): void {
  const { embed } = readDisplay(location.hash)
  set({ embed })
  addEventListener('popstate', ({ state }) => {
    // The embed has no workspace and no history, so only a fresh page can switch to it or from it.
    if (readDisplay(location.hash).embed !== embed) return location.reload()
    keep()
    follow(embed ? undefined : visitIn(state))
  })
  if (embed) return follow(undefined)

  const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
  follow(arrival?.type === 'navigate' && location.hash ? undefined : visitIn(history.state))
  useStore.subscribe((state, before) => {
    if (isNewVisit(state, before)) {
      record('replaceState', before)
      record('pushState', state)
    }
    if (changesWhatIsKept(state, before)) timer ??= setTimeout(save, SAVE_PAUSE_MS)
  })
  record('replaceState', get())
  addEventListener('pagehide', save)
  document.addEventListener('visibilitychange', save)
  addEventListener('beforeunload', (event) => {
    save()
    if (workspace.trouble) event.preventDefault()
  })
}

const KEPT = [
  ...(['text', 'name', 'process', 'view', 'minimize', 'switches', 'constants', 'mode'] as const),
  ...(['path', 'cursor', 'pins', 'panel', 'terms', 'guide', 'present', 'documentId'] as const),
]

function changesWhatIsKept(state: State, before: State): boolean {
  return KEPT.some((key) => state[key] !== before[key])
}
