import { historyField, redoDepth, undoDepth } from '@codemirror/commands'
import { EditorState, type Extension } from '@codemirror/state'

const PREFIX = 'tauscope.undo.v1.'
const FIELDS = { history: historyField }

/** Lets undo outlast Back and a reload. It goes when the tab closes. */
export function keepUndo(documentId: string, state: EditorState): void {
  if (undoDepth(state) + redoDepth(state) === 0) return
  try {
    sessionStorage.setItem(PREFIX + documentId, JSON.stringify(state.toJSON(FIELDS)))
  } catch {
    // Without room or storage, undo starts afresh. The workspace has the text.
  }
}

/** An editor's state for the text, with the edits that led to it in this tab. */
export function stateWithUndo(documentId: string, doc: string, extensions: Extension): EditorState {
  try {
    const kept = JSON.parse(sessionStorage.getItem(PREFIX + documentId)!) as { doc: string } | null
    if (kept?.doc === doc) return EditorState.fromJSON(kept, { extensions }, FIELDS)
  } catch {
    // The same holds for what cannot be read.
  }
  return EditorState.create({ doc, extensions })
}
