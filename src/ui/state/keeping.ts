import { snapshotOf } from './snapshots'
import { get, set } from './store'
import { Workspace } from './workspace'

export const workspace = new Workspace(() => localStorage)

const TROUBLES = {
  full: "This browser's storage for Tauscope is full, so your latest changes are not kept.",
  blocked: 'This browser does not let Tauscope store anything, so your models are not kept.',
}

let lastKept = ''

/** Puts the open document into the workspace, if the user has made it their own. */
export function keep(): void {
  const state = get()
  if (!state.edited || state.embed) return
  const snapshot = snapshotOf(state)
  const content = JSON.stringify([state.keptAs, snapshot])
  if (content === lastKept) return
  lastKept = content
  const entry = workspace.save(state.keptAs, snapshot)
  if (entry) set({ keptAs: entry.id, name: entry.snapshot.name })
  if (entry && entry.id !== state.keptAs)
    set({
      notice: `Another tab changed \`${state.name}\`, so your changes here go on in \`${entry.snapshot.name}\`.`,
    })
  reportTrouble()
}

export function reportTrouble(): void {
  const unkept = workspace.trouble && TROUBLES[workspace.trouble]
  if (unkept === get().unkept) return
  set({ unkept, ...(unkept && { notice: `${unkept} Use File, Save before you close this tab.` }) })
}
