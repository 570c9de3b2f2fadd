import { readDisplay, readLink, readSnapshot, writeExampleLink } from '../../../formats'
import { writeLink, writeSnapshot, type HandIn, type Snapshot } from '../../../formats'
import { exampleNamed } from '../../gallery'
import type { Browser } from '../browser'
import type { Content, DocumentPart, DocumentState } from '../document/document'
import type { LayoutPart } from '../layout/layout'
import { same } from '../part'
import type { SessionPart } from '../session/session'
import { contentOf, fieldsFor, pick, snapshotOf, viewOf } from './fields'
import type { Library } from './library'
import { newId } from './workspace'

/** What an entry of the browser's history holds. A reload comes back to it too. */
interface Visit extends Pick<DocumentState, 'keptAs' | 'address' | 'hint'> {
  readonly version: 1
  readonly documentId: string
  readonly edited: boolean
  /** The workspace could not store this text, so its copy may be older. */
  readonly unkept: boolean
  readonly snapshot: Snapshot
}

const SAVE_PAUSE_MS = 250

const sightOf = (document: DocumentState): unknown => [document.id, viewOf(document)]

function visitIn(data: unknown): Visit | undefined {
  const visit = data as Visit | null
  const snapshot = visit?.version === 1 ? readSnapshot(visit.snapshot)?.snapshot : undefined
  return snapshot && { ...visit!, snapshot }
}

/** The address and the browser's history, which has an entry for each model and each view of it. */
export class History {
  private timer: ReturnType<typeof setTimeout> | undefined
  /** What the entry before this one shows, if this one was made from it. */
  private previous: unknown
  /** Whether the browser is going back because an entry was given up. */
  private retracting = false

  constructor(
    private readonly browser: Browser,
    private readonly document: DocumentPart,
    private readonly layout: LayoutPart,
    private readonly session: SessionPart,
    private readonly library: Library,
  ) {}

  /** Opens the first document, and from then on keeps the user's work. `fresh` is no reload or Back. */
  start(fresh: boolean): void {
    const { document, layout, browser } = this
    const { embed } = readDisplay(browser.location.hash)
    layout.setDisplay({ embed })
    this.follow(embed || (fresh && browser.location.hash) ? undefined : browser.history.state)
    if (embed) return
    const saveSoon = (): void => void (this.timer ??= setTimeout(() => this.save(), SAVE_PAUSE_MS))
    layout.store.subscribe((now, before) => now.present === before.present || saveSoon())
    document.store.subscribe((now, before) => {
      if (!same(sightOf(now), sightOf(before))) this.turn(now, before)
      if ([...fieldsFor('storage'), 'hint' as const].some((field) => now[field] !== before[field]))
        saveSoon()
    })
    this.record('replaceState', document.state)
  }

  private turn(now: DocumentState, before: DocumentState): void {
    if (!this.document.settling) {
      this.record('replaceState', before)
      this.record('pushState', now)
      ;[this.previous, this.retracting] = [sightOf(before), false]
    } else if (same(sightOf(now), this.previous)) {
      // The view was refused or cancelled, so Back to the one before would change nothing.
      ;[this.previous, this.retracting] = [undefined, true]
      this.browser.history.back()
    }
  }

  /** The browser has gone to another entry, by Back, Forward or a new address. */
  arrive(state: unknown): void {
    const { embed } = readDisplay(this.browser.location.hash)
    // The embed has no workspace and no history, so only a fresh page can switch to it or from it.
    if (embed !== this.layout.state.embed) return this.browser.location.reload()
    const { retracting } = this
    ;[this.previous, this.retracting] = [undefined, false]
    if (retracting) return this.save()
    this.library.keep()
    this.follow(embed ? undefined : state)
  }

  save(): void {
    if (this.layout.state.embed) return
    this.library.keep()
    clearTimeout(this.timer)
    this.timer = undefined
    this.record('replaceState', this.document.state)
  }

  /** A `short` link names an unchanged example instead of carrying it. */
  link({ short = false, fromStart = false } = {}): string {
    const content = { ...this.document.state }
    const { walk, stale, subject, guides } = this.session.state
    if (walk && !stale) {
      Object.assign(content, { path: walk.path, cursor: walk.cursor })
      if (content.process !== undefined) content.process = subject!.process
      if (!guides.some(({ title }) => title === content.guide)) content.guide = undefined
    }
    if (fromStart) content.cursor = 0
    if (fromStart && content.centre?.kind === 'game')
      content.centre = { ...content.centre, moves: [] }
    return this.addressOf(snapshotOf(content, 'link'), short)
  }

  /** The exercises and nothing else of what is on screen, which may be their solution. */
  sheetLink({
    short = false,
    exercise = '',
    handIn = undefined as HandIn | undefined,
  } = {}): string {
    const { text, lang, name, practice } = this.document.state
    return this.addressOf({ text, lang, name, exercise, practice, handIn }, short)
  }

  private addressOf(snapshot: Snapshot & { name: string }, short: boolean): string {
    const example = short ? exampleNamed(snapshot.name) : undefined
    const { own, address } = this.document.state
    const fragment =
      example &&
      (example.isSheet ? !own && address.startsWith('#example=') : example.text === snapshot.text)
        ? writeExampleLink(example.name, snapshot)
        : writeLink(snapshot)
    return `${this.browser.location.href.split('#')[0]}#${fragment}`
  }

  private record(how: 'pushState' | 'replaceState', document: DocumentState): void {
    const { id: documentId, keptAs, own: edited, address, hint } = document
    const snapshot = writeSnapshot(snapshotOf(document, 'storage'))
    const unkept = !!this.library.state.unkept
    const visit = { version: 1, documentId, keptAs, edited, address, hint, unkept, snapshot }
    const fields = edited ? [] : address.slice(1).split('&')
    const fragment = [
      ...fields.filter((field) => field && field !== 'present'),
      ...(this.layout.state.present ? ['present'] : []),
    ].join('&')
    const { history, location } = this.browser
    try {
      history[how](visit, '', location.pathname + location.search + (fragment && `#${fragment}`))
    } catch {
      // Browsers limit how large and how frequent entries are. The workspace has the text.
    }
  }

  private follow(state: unknown): void {
    const { document, layout, library } = this
    const { hash } = this.browser.location
    const [visit, link] = [visitIn(state), readLink(hash)]
    // Going back within a presentation does not end it.
    const staying = visit && layout.state.present && visit.documentId === document.state.id
    layout.setDisplay({ present: staying || readDisplay(hash).present })
    document.quietly(() => {
      if (visit) return this.revisit(visit)
      const problem = link.kind === 'none' ? undefined : library.openLink(link, hash)
      if (!document.state.id) {
        const [last] = layout.state.embed ? [] : library.workspace.list()
        if (last) library.openKept(last.id)
        else library.openFirstExample()
      }
      if (problem) layout.notify(problem)
    })
  }

  /** Goes back to a place. Work never goes back: that is what undo is for. */
  private revisit({
    documentId: id,
    keptAs,
    edited,
    address,
    hint,
    unkept,
    snapshot,
  }: Visit): void {
    const { document, library } = this
    const old = pick(contentOf(snapshot), 'back')
    // A value that was set for an older text must not override what has been typed since.
    const placeIn = ({ text, constants = {} }: Snapshot): Content =>
      text === snapshot.text ? old : { ...old, constants }
    if (id === document.state.id)
      return document.revisit(placeIn(document.state), this.session.state.outline?.processes[0])
    const entry = library.workspace.open(keptAs)
    if (entry && !(unkept && !entry.unsaved && entry.snapshot.text !== snapshot.text))
      return library.open(
        { ...entry.snapshot, ...placeIn(entry.snapshot) },
        { id, keptAs, own: true },
      )
    library.open(snapshot, {
      id,
      keptAs: entry ? newId() : keptAs,
      own: edited && unkept,
      address,
      hint,
    })
  }
}
