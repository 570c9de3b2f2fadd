import { setDiagnostics } from '@codemirror/lint'
import { EditorState } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'
import { useEffect, useRef, type ReactNode } from 'react'
import type { Diagnostic } from '../../syntax'
import { edit } from '../state/opening'
import { get, isInStep, set, useStore, type State } from '../state/store'
import { firingLayer, firings, lintOf, verdictLayer, verdicts } from './marks'
import { editing, reading, readOnly } from './setup'
import './editor.css'

/** Kept while the editor is off screen, so that undo outlasts folding it or turning the phone. */
let parked: { documentId: string; state: EditorState } | undefined

const selectCheck = (selectedCheck: number): void =>
  set({ selectedCheck, panel: 'checks', phoneTab: 'details' })

/** What reading the text found, and the error that running it met. */
export function problemsOf({
  diagnostics,
  stats,
  walk,
  stale,
}: Pick<State, 'diagnostics' | 'stats' | 'walk' | 'stale'>): Diagnostic[] {
  const fault = stale ? undefined : (walk?.current.fault ?? stats?.fault)
  return fault?.place
    ? [
        ...diagnostics,
        { ...fault.place, severity: 'error', code: fault.kind, message: fault.message },
      ]
    : [...diagnostics]
}

function sync(view: EditorView, state: State, before?: State): void {
  const changed = (...keys: (keyof State)[]): boolean =>
    keys.some((key) => state[key] !== before?.[key])
  const { text, pointed, revealed } = state
  const old = changed('text') ? view.state.doc.toString() : text
  if (old !== text) {
    // Someone else changed the text. Replacing only what differs keeps the cursor and the marks.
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
  if (changed('pointed', 'stale'))
    view.dispatch({
      effects: firingLayer.set(firings(isInStep(state) ? (pointed?.places ?? []) : [])),
    })
  if (before && revealed && changed('revealed')) {
    const within = (offset: number): number => Math.min(offset, text.length)
    view.dispatch({
      selection: { anchor: within(revealed.from), head: within(revealed.to) },
      effects: EditorView.scrollIntoView(within(revealed.from), { y: 'center' }),
    })
    requestAnimationFrame(() => view.focus())
  }
  if (state.readText !== text) return
  if (
    changed('diagnostics', 'readText') ||
    JSON.stringify(problemsOf(state)) !== JSON.stringify(before && problemsOf(before))
  ) {
    view.dispatch(setDiagnostics(view.state, problemsOf(state).map(lintOf)))
  }
  if (changed('checks', 'readText', 'stale')) {
    const badges = state.stale
      ? Decoration.none
      : verdicts(view.state.doc, state.outline?.assertions ?? [], state.checks, selectCheck)
    view.dispatch({ effects: verdictLayer.set(badges) })
  }
}

export function Editor(): ReactNode {
  const parent = useRef<HTMLDivElement>(null)
  const documentId = useStore((state) => state.documentId)
  useEffect(() => {
    const { text, language } = get()
    const listener = EditorView.updateListener.of(
      ({ docChanged, state }) =>
        docChanged && state.doc.toString() !== get().text && edit(state.doc.toString()),
    )
    const extensions = [
      reading(language, 'Model'),
      editing,
      firingLayer.field,
      verdictLayer.field,
      listener,
    ]
    const state =
      parked?.documentId === documentId
        ? parked.state
        : EditorState.create({ doc: text, extensions })
    const view = new EditorView({ state, parent: parent.current! })
    sync(view, get())
    const unsubscribe = useStore.subscribe(
      (now, before) => now.documentId === documentId && sync(view, now, before),
    )
    return () => {
      unsubscribe()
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
