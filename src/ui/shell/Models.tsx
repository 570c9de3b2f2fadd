import { Copy, Download, Pencil, Trash2 } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import { SYNTAXES } from '../../syntax'
import { IconButton, Modal } from '../common/controls'
import { download } from '../common/download'
import { useFields } from '../common/hooks'
import { counted } from '../common/words'
import { openKept } from '../state/documents'
import { exportWorkspace, pickFiles } from '../state/files'
import { keep, reportTrouble, workspace } from '../state/keeping'
import { get, set } from '../state/store'
import type { Entry } from '../state/workspace'

function Renaming({ entry, onDone }: { entry: Entry; onDone: () => void }): ReactNode {
  const [name, setName] = useState(entry.snapshot.name)
  const rename = (): void => {
    const { lang } = entry.snapshot
    const whole = name.trim().toLowerCase().endsWith(`.${lang}`)
      ? name.trim()
      : `${name.trim()}.${lang}`
    const renamed = workspace.rename(entry.id, whole)
    if (renamed && entry.id === get().keptAs) set({ name: renamed.snapshot.name })
    onDone()
  }
  return (
    <form onSubmit={(event) => (event.preventDefault(), rename())}>
      <input
        aria-label="Name"
        autoFocus
        required
        pattern=".*\S.*"
        maxLength={120}
        value={name}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setName(target.value)}
      />
      <button className="primary">Rename</button>
      <button type="button" onClick={onDone}>
        Cancel
      </button>
    </form>
  )
}

function Summary({ snapshot, saved, unsaved, id }: Entry): ReactNode {
  const { keptAs } = useFields('keptAs')
  const facts = [
    SYNTAXES[snapshot.lang]?.title ?? snapshot.lang,
    counted(snapshot.text.trimEnd().split('\n').length, 'line'),
    id === keptAs
      ? 'open now'
      : new Date(saved).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' }),
  ]
  return (
    <span className="muted">
      {facts.join(' · ')} {unsaved && <span className="verdict unknown">not saved</span>}
    </span>
  )
}

/** The workspace: every model that the user wrote in or opened from a file. */
export function Models({ onClose }: { onClose: () => void }): ReactNode {
  const { unkept } = useFields('unkept')
  const [entries, setEntries] = useState(() => workspace.list())
  const [renaming, setRenaming] = useState<string>()
  const [deleted, setDeleted] = useState<readonly Entry[]>([])
  useEffect(() => {
    const reread = (): void => setEntries(workspace.list())
    addEventListener('storage', reread)
    return () => removeEventListener('storage', reread)
  }, [])
  const refresh = (): void => {
    reportTrouble()
    setEntries(workspace.list())
    setRenaming(undefined)
  }
  const open = (id: string): void => {
    keep()
    const entry = workspace.open(id)
    if (entry) openKept(entry)
    onClose()
  }
  const remove = (entry: Entry): void => {
    workspace.remove(entry.id)
    setDeleted([entry, ...deleted])
    refresh()
  }
  const restore = ({ id, snapshot, saved }: Entry): void => {
    workspace.add(snapshot, saved, id)
    setDeleted(deleted.slice(1))
    refresh()
  }
  return (
    <Modal title="Your models" onClose={onClose}>
      <p className={unkept ? 'banner warn' : 'muted'}>
        {unkept ??
          'Whatever you edit or open from a file is kept in this browser, and nowhere else.'}
        {entries.length === 0 && ' There is nothing yet.'}
      </p>
      <ul className="models" aria-label="Models">
        {entries.map((entry) => {
          const { id, snapshot } = entry
          const { name } = snapshot
          return (
            <li key={id}>
              {renaming === id ? (
                <Renaming entry={entry} onDone={refresh} />
              ) : (
                <>
                  <button type="button" className="card" onClick={() => open(id)}>
                    <strong>{name}</strong>
                    <Summary {...entry} />
                  </button>
                  <IconButton
                    icon={Pencil}
                    className="quiet"
                    label={`Rename ${name}`}
                    onClick={() => setRenaming(id)}
                  />
                  <IconButton
                    icon={Copy}
                    className="quiet"
                    label={`Duplicate ${name}`}
                    onClick={() => (workspace.add(snapshot), refresh())}
                  />
                  <IconButton
                    icon={Download}
                    className="quiet"
                    label={`Save ${name}`}
                    onClick={() => download(name, [snapshot.text])}
                  />
                  <IconButton
                    icon={Trash2}
                    className="quiet"
                    label={`Delete ${name}`}
                    onClick={() => remove(entry)}
                  />
                </>
              )}
            </li>
          )
        })}
      </ul>
      <div className="form-end">
        <p aria-live="polite">
          {deleted[0] && (
            <>
              Deleted {deleted[0].snapshot.name}.{' '}
              <button type="button" className="link" onClick={() => restore(deleted[0]!)}>
                Undo
              </button>
            </>
          )}
        </p>
        <button type="button" onClick={() => void pickFiles().then(refresh)}>
          Import…
        </button>
        <button type="button" disabled={entries.length === 0} onClick={exportWorkspace}>
          Export all
        </button>
      </div>
    </Modal>
  )
}
