import { readSnapshot, type Snapshot } from '../../formats'

/** A document as the browser keeps it. */
export interface Draft {
  readonly id: string
  readonly edited: boolean
  /** Milliseconds since 1970. */
  readonly saved: number
  readonly snapshot: Snapshot
}

const KEY = 'tauscope.workspace'
const VERSION = 1
export const MAX_DRAFTS = 50

type Shelf = Pick<Storage, 'getItem' | 'setItem'>

/** Newest first. What cannot be read is put aside under another key, never written over. */
export function readDrafts(shelf: Shelf): Draft[] {
  const stored = shelf.getItem(KEY)
  if (stored === null) return []
  try {
    const { version, drafts } = JSON.parse(stored) as { version: unknown; drafts: Draft[] }
    if (version === VERSION) {
      return drafts.map(({ id, edited, saved, snapshot }) => ({
        id: String(id),
        edited,
        saved,
        snapshot: readSnapshot(snapshot)!.snapshot,
      }))
    }
  } catch {
    // Put aside below.
  }
  shelf.setItem(`${KEY}.unreadable`, stored)
  return []
}

/** Puts the draft first. Of the others, only those that the user wrote in are worth their room. */
export function keepDraft(shelf: Shelf, draft: Draft, room = MAX_DRAFTS): void {
  const others = readDrafts(shelf).filter(({ id, edited }) => edited && id !== draft.id)
  shelf.setItem(
    KEY,
    JSON.stringify({ version: VERSION, drafts: [draft, ...others].slice(0, room) }),
  )
}

export function forgetDraft(shelf: Shelf, id: string): void {
  shelf.setItem(
    KEY,
    JSON.stringify({
      version: VERSION,
      drafts: readDrafts(shelf).filter((draft) => draft.id !== id),
    }),
  )
}
