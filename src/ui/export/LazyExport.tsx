import { lazy, Suspense, type ReactNode } from 'react'
import { Modal } from '../common/controls'

interface Props {
  onClose: () => void
}

function Unavailable({ onClose }: Props): ReactNode {
  return (
    <Modal title="Export" onClose={onClose}>
      <p>The exports could not be loaded. Check the connection, and reload the page.</p>
    </Modal>
  )
}

const Export = lazy(() => import('./Export').catch(() => ({ default: Unavailable })))

/** The dialog and its writers are fetched when it is first opened. */
export function LazyExport(props: Props): ReactNode {
  return (
    <Suspense>
      <Export {...props} />
    </Suspense>
  )
}
