import { setDiagnostics } from '@codemirror/lint'
import { Compartment, type EditorState } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'
import { useEffect, useRef, type ReactNode } from 'react'
import type { Diagnostic } from '../../syntax'
import { page, useDocument } from '../state/page'
import { same } from '../state/part'
import type { SessionState } from '../state/session/state'
import { firingLayer, firings, lintOf, verdictLayer, verdicts } from './marks'
import { editing, reading, readOnly } from './setup'
import { keepUndo, stateWithUndo } from './undo-history'
import './editor.css'

/** Kept while the editor is off screen, so that undo outlasts folding it or turning the phone. */
let parked: { documentId: string; state: EditorState } | undefined

const language = new Compartment()

/** What reading the text found, and the error that running it met. A room is not shown a walk's. */
export function problemsOf(
  {
    diagnostics,
    stats,
    walk,
    stale,
  }: Pick<SessionState, 'diagnostics' | 'stats' | 'walk' | 'stale'>,
  present: boolean,
): Diagnostic[] {
  const fault = stale ? undefined : (walk?.current.fault ?? stats?.fault)
  const found = diagnostics.filter(({ code }) => !present || code !== 'walk')
  if (fault?.place)
    found.push({ ...fault.place, severity: 'error', code: fault.kind, message: fault.message })
  return found
}

/** Someone else changed the text. Replacing only what differs keeps the cursor and the marks. */
export function replaceText(view: EditorView, text: string): void {
  const old = view.state.doc.toString()
  if (old === text) return
  let from = 0
  while (from < old.length && old[from] === text[from]) from++
  let kept = 0
  while (
    kept < Math.min(old.length, text.length) - from &&
    old.at(-1 - kept) === text.at(-1 - kept)
  )
    kept++
  view.dispatch({
    changes: { from, to: old.length - kept, insert: text.slice(from, text.length - kept) },
    scrollIntoView: true,
  })
}

function mark(view: EditorView, state: SessionState, before?: SessionState): void {
  const changed = (...keys: (keyof SessionState)[]): boolean =>
    keys.some((key) => state[key] !== before?.[key])
  const { pointed, stale, outline, checks, readText } = state
  const inStep = readText === page.document.state.text
  if (changed('pointed', 'stale'))
    view.dispatch({
      effects: firingLayer.set(firings((inStep && !stale && pointed?.places) || [])),
    })
  if (!inStep) return
  const { present } = page.layout.state
  const problems = problemsOf(state, present)
  if (changed('diagnostics', 'readText') || !same(problems, problemsOf(before!, present)))
    view.dispatch(setDiagnostics(view.state, problems.map(lintOf)))
  if (changed('checks', 'readText', 'stale')) {
    const select = (check: string): void => page.session.views.select(check)
    const badges = stale
      ? Decoration.none
      : verdicts(view.state.doc, outline?.assertions ?? [], checks, select)
    view.dispatch({ effects: verdictLayer.set(badges) })
  }
}

function placeCaret(view: EditorView): void {
  const { caret } = page.layout.state
  if (!caret) return
  page.layout.caretPlaced()
  const [anchor, head] = [caret.place?.from, caret.place?.to].map((offset) =>
    Math.min(offset ?? view.state.selection.main.head, view.state.doc.length),
  ) as [number, number]
  view.dispatch({
    selection: { anchor, head },
    effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
  })
  view.focus()
  // A folded editor, or one behind a closing dialog, cannot have the focus yet.
  requestAnimationFrame(() => view.focus())
}

export function Editor(): ReactNode {
  const parent = useRef<HTMLDivElement>(null)
  const { id: documentId } = useDocument('id')
  useEffect(() => {
    const { document, session, layout } = page
    const listener = EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged && state.doc.toString() !== document.state.text)
        document.edit(state.doc.toString())
    })
    const extensions = [language.of([]), editing, firingLayer.field, verdictLayer.field, listener]
    const state =
      parked?.documentId === documentId
        ? parked.state
        : stateWithUndo(documentId, document.state.text, extensions)
    const view = new EditorView({ state, parent: parent.current! })
    const speak = (lang: string): void =>
      view.dispatch({ effects: language.reconfigure(reading(lang, 'Model')) })
    speak(document.state.lang)
    replaceText(view, document.state.text)
    mark(view, session.state)
    placeCaret(view)
    const isOpen = (): boolean => document.state.id === documentId
    const stops = [
      document.store.subscribe(({ text, lang }, before) => {
        if (isOpen() && lang !== before.lang) speak(lang)
        if (isOpen() && text !== before.text) replaceText(view, document.state.text)
      }),
      session.store.subscribe((now, before) => isOpen() && mark(view, now, before)),
      layout.store.subscribe(() => isOpen() && placeCaret(view)),
    ]
    // The list of problems takes its room from the editor, and must not take the line being typed.
    const observer = new ResizeObserver(() => {
      if (view.hasFocus)
        view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head) })
    })
    observer.observe(parent.current!)
    const keep = (): void => {
      if (!layout.state.embed) keepUndo(documentId, view.state)
    }
    addEventListener('pagehide', keep)
    return () => {
      keep()
      removeEventListener('pagehide', keep)
      for (const stop of stops) stop()
      observer.disconnect()
      parked = { documentId, state: view.state }
      view.destroy()
    }
  }, [documentId])
  return <div className="editor" ref={parent} />
}

export function Listing({
  text,
  language,
  label,
}: {
  text: string
  language: string
  label: string
}): ReactNode {
  const parent = useRef<HTMLDivElement>(null)
  useEffect(() => {
    const view = new EditorView({
      doc: text,
      extensions: readOnly(language, label),
      parent: parent.current!,
    })
    return () => view.destroy()
  }, [text, language, label])
  return <div className="editor listing" ref={parent} />
}
