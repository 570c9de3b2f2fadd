import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { bracketMatching } from '@codemirror/language'
import { lintKeymap } from '@codemirror/lint'
import { highlightSelectionMatches, searchKeymap } from '@codemirror/search'
import { EditorState, type Extension } from '@codemirror/state'
import {
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view'
import { definitionAt, languageSupport } from './language'

function goToDefinition(view: EditorView, offset: number | null): boolean {
  const place = offset === null ? undefined : definitionAt(view.state, offset)
  if (!place) return false
  view.dispatch({ selection: { anchor: place.from, head: place.to }, scrollIntoView: true })
  view.focus()
  return true
}

export function reading(language: string, label: string): Extension {
  return [
    languageSupport(language),
    lineNumbers(),
    highlightSpecialChars(),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
  ]
}

export function readOnly(language: string, label: string): Extension {
  return [reading(language, label), EditorState.readOnly.of(true)]
}

/** Tab is left alone, so that the keyboard can leave the editor. */
export const editing: Extension = [
  history(),
  drawSelection(),
  highlightActiveLineGutter(),
  highlightSelectionMatches({ wholeWords: true, minSelectionLength: 2 }),
  bracketMatching(),
  closeBrackets(),
  autocompletion({ icons: false }),
  keymap.of([
    { key: 'F12', run: (view) => goToDefinition(view, view.state.selection.main.head) },
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...historyKeymap,
    ...searchKeymap,
    ...lintKeymap,
  ]),
  EditorView.domEventHandlers({
    mousedown: (event, view) =>
      (event.ctrlKey || event.metaKey) && goToDefinition(view, view.posAtCoords(event)),
  }),
]
