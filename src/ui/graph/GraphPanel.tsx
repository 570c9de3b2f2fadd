import { useState, type ReactNode } from 'react'
import { useIsNarrow } from '../common/hooks'
import { Prose } from '../common/text'
import { StateNews } from '../simulate/CurrentState'
import { page, useSession } from '../state/page'
import { CameraSlot } from './Canvas'
import { MainGraph } from './MainGraph'
import { StatusNotes, StatusRow } from './StatusBar'

/** The graph, or why there is none, with what is wrong with it. */
export function GraphArea(): ReactNode {
  const { id, scene, stale, problem, rejectedConstants, subject } = useSession(
    'id',
    'scene',
    'stale',
    'problem',
    'rejectedConstants',
    'subject',
  )
  const warning = stale
    ? `${problem} This is the last graph that worked.`
    : (problem ?? Object.values(rejectedConstants)[0] ?? scene?.problem)
  const view = warning ? undefined : subject?.suggestedView
  return (
    <div className={`graph-area ${stale ? 'stale' : ''}`}>
      {scene ? (
        <MainGraph scene={scene} session={id!} />
      ) : (
        <p className="empty">
          <Prose>{problem ?? ''}</Prose>
        </p>
      )}
      {scene && warning && (
        <p className="floating warning">
          <Prose>{warning}</Prose>
        </p>
      )}
      {view && (
        <p className="floating warning">
          The start state has no reductions, but it has transitions: it waits for its environment.{' '}
          <button type="button" className="small" onClick={() => page.document.choose({ view })}>
            Show {view}
          </button>
        </p>
      )}
    </div>
  )
}

/** The graph with its counts. `children` go above it. */
export function GraphPanel({ children }: { children?: ReactNode }): ReactNode {
  const [slot, setSlot] = useState<HTMLElement | null>(null)
  return (
    <section className="graph-panel" aria-label="Graph">
      {children}
      <CameraSlot value={slot}>
        <GraphArea />
      </CameraSlot>
      <div className="status-bar">
        {useIsNarrow() && <StateNews />}
        <StatusNotes />
        <StatusRow slot={setSlot} />
      </div>
    </section>
  )
}
