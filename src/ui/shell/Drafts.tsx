import { Trash2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { IconButton, Modal } from '../common/controls'
import { counted } from '../common/words'
import { openDraft, storedDrafts } from '../state/documents'
import { get } from '../state/store'
import { forgetDraft, MAX_DRAFTS } from '../state/workspace'

/** Texts that the user wrote in, so that opening a link or an example loses nothing. */
export function Drafts({ onClose }: { onClose: () => void }): ReactNode {
  const [drafts, setDrafts] = useState(() =>
    storedDrafts().filter(({ edited, id }) => edited && id !== get().documentId),
  )
  const forget = (id: string): void => {
    forgetDraft(localStorage, id)
    setDrafts(drafts.filter((draft) => draft.id !== id))
  }
  return (
    <Modal title="Your earlier models" onClose={onClose}>
      <p className="muted">
        This browser keeps the last {MAX_DRAFTS} models that you edited.
        {drafts.length === 0 && ' There are no others yet.'}
      </p>
      <ul className="drafts">
        {drafts.map((draft) => {
          const { name = 'model', text } = draft.snapshot
          return (
            <li key={draft.id}>
              <button type="button" onClick={() => (openDraft(draft), onClose())}>
                <strong>{name}</strong>
                <span className="muted">
                  {counted(text.trimEnd().split('\n').length, 'line')} ·{' '}
                  {new Date(draft.saved).toLocaleString([], {
                    dateStyle: 'medium',
                    timeStyle: 'short',
                  })}
                </span>
              </button>
              <IconButton
                icon={Trash2}
                className="quiet"
                label={`Delete ${name}`}
                onClick={() => confirm(`Delete ${name} for good?`) && forget(draft.id)}
              />
            </li>
          )
        })}
      </ul>
    </Modal>
  )
}
