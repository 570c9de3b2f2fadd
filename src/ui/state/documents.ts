import { readLink, writeLink, type Snapshot } from '../../formats'
import { SYNTAXES } from '../../syntax'
import { exampleNamed, FIRST_EXAMPLE, type Example } from '../gallery'
import { reopen } from './opening'
import { BLANK, get, PANELS, set, useStore, type State } from './store'
import { keepDraft, readDrafts, type Draft } from './workspace'

const SAVE_PAUSE_MS = 250
const MAX_FILE_BYTES = 8_000_000

const newId = (): string => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`

export function snapshotOf(state: State): Snapshot {
  const {
    text,
    language,
    name,
    process,
    constants,
    switches,
    view,
    minimize,
    mode,
    path,
    cursor,
    panel,
  } = state
  const unlessEmpty = <T extends object>(value: T): T | undefined =>
    Object.keys(value).length > 0 ? value : undefined
  const pins = Object.fromEntries(Object.entries(state.pins).filter(([key]) => /^\d+$/.test(key)))
  return {
    ...{ text, lang: language, name, process, view, minimize, mode, cursor, panel },
    ...{
      constants: unlessEmpty(constants),
      switches: unlessEmpty(switches),
      path: unlessEmpty(path),
      pins: unlessEmpty(pins),
    },
  }
}

export function shareLink(): string {
  const { walk, stale } = get()
  const walked = walk && !stale ? { path: walk.path, cursor: walk.cursor } : {}
  return `${location.href.split('#')[0]}#${writeLink(snapshotOf({ ...get(), ...walked }))}`
}

function show(snapshot: Snapshot, extra: Partial<State> = {}): void {
  save()
  const {
    lang,
    process,
    view,
    minimize,
    constants = {},
    switches = {},
    path = [],
    pins = {},
  } = snapshot
  const known = Object.hasOwn(SYNTAXES, lang)
  const language = known ? lang : 'ccs'
  set({
    ...BLANK,
    ...{ process, view, minimize, constants, switches, path, pins, language },
    documentId: newId(),
    // The editor knows one kind of line break, and offsets must agree with it.
    text: snapshot.text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'),
    name: snapshot.name ?? `model.${language}`,
    cursor: snapshot.cursor ?? path.length,
    mode: (['step', 'whole'] as const).find((mode) => mode === snapshot.mode),
    panel: PANELS.find((panel) => panel === snapshot.panel) ?? 'messages',
    ...extra,
    ...(!known && { notice: `There is no language \`${lang}\` here, so the text is read as CCS.` }),
  })
  void reopen()
}

/** The address stops naming a link once the page shows something else. */
function setAddress(fragment: string): void {
  history.replaceState({ opened: true }, '', location.pathname + location.search + fragment)
}

export function openExample(
  { name, language, text, line }: Example,
  address = `#example=${name}`,
): void {
  show({ text, lang: language, name: `${name}.${language}` }, { hint: line })
  setAddress(address)
}

export function openText(text: string, language: string, name: string): void {
  show({ text, lang: language, name }, { phoneTab: 'model' })
  setAddress('')
}

function restore({ id, edited, snapshot }: Draft, own: boolean): void {
  const hint = edited ? undefined : exampleNamed(snapshot.name ?? '')?.line
  // Another tab may have this draft open too, so edits here go to a copy.
  show(snapshot, own ? { documentId: id, edited, hint } : { hint })
}

export function openDraft(draft: Draft): void {
  restore(draft, false)
  setAddress('')
}

export async function openFile(file: File): Promise<void> {
  if (file.size > MAX_FILE_BYTES)
    return set({ notice: `\`${file.name}\` is larger than 8 MB, which is too large to open.` })
  const bytes = new Uint8Array(await file.arrayBuffer())
  const encoding =
    { '255,254': 'utf-16le', '254,255': 'utf-16be' }[String(bytes.subarray(0, 2))] ?? 'utf-8'
  const extension = file.name.split('.').at(-1)!.toLowerCase()
  openText(
    new TextDecoder(encoding).decode(bytes),
    Object.hasOwn(SYNTAXES, extension) ? extension : 'ccs',
    file.name,
  )
}

/** Browsers can be told to refuse storage altogether. */
export function storedDrafts(shelf: () => Storage = () => localStorage): Draft[] {
  try {
    return readDrafts(shelf())
  } catch {
    return []
  }
}

let lastSaved = ''
let warned = false

function save(): void {
  const state = get()
  const snapshot = snapshotOf(state)
  const content = JSON.stringify([state.documentId, snapshot])
  if (!state.documentId || content === lastSaved) return
  lastSaved = content
  const draft = { id: state.documentId, edited: state.edited, saved: Date.now(), snapshot }
  try {
    // Each tab reloads to its own document, whatever the others do.
    keepDraft(sessionStorage, draft, 1)
    keepDraft(localStorage, draft)
  } catch {
    if (state.edited && !warned)
      set({
        notice:
          'This browser does not let Tauscope keep your text. Use File, Save so as not to lose it.',
      })
    warned ||= state.edited
  }
}

/** Opens what the address names. Returns whether it names anything, or why that failed. */
function openAddress(): string | boolean {
  const link = readLink(location.hash)
  if (link.kind === 'none') return false
  if (link.kind === 'broken') return link.message
  if (link.kind === 'snapshot') {
    const notice =
      link.damaged.length > 0
        ? `Parts of this link are damaged and were left out: ${link.damaged.join(', ')}.`
        : undefined
    show(link.snapshot, { notice })
    setAddress(location.hash)
    return true
  }
  const example = exampleNamed(link.name!)
  if (example) openExample(example, location.hash)
  return example
    ? true
    : `There is no example called \`${link.name}\`. See Examples for those that there are.`
}

/** Opens the first document, and from then on keeps the user's work and follows the address. */
export function start(): void {
  const [own] = storedDrafts(() => sessionStorage)
  const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
  const reloaded =
    own && (history.state as { opened?: boolean } | null)?.opened && arrival?.type !== 'navigate'
  const outcome = !reloaded && openAddress()
  if (outcome !== true) {
    const draft = own ?? storedDrafts()[0]
    if (draft) restore(draft, draft === own)
    else openExample(exampleNamed(FIRST_EXAMPLE)!, '')
    if (outcome) set({ notice: outcome })
  }

  let timer: ReturnType<typeof setTimeout> | undefined
  useStore.subscribe((state, before) => {
    if (state.edited && !before.edited && location.hash) setAddress('')
    timer ??= setTimeout(() => {
      timer = undefined
      save()
    }, SAVE_PAUSE_MS)
  })
  addEventListener('pagehide', save)
  document.addEventListener('visibilitychange', save)
  addEventListener('hashchange', () => {
    const opened = openAddress()
    if (typeof opened === 'string') set({ notice: opened })
  })
}
