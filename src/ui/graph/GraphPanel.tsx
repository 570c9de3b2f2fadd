import { useState, type ReactNode } from 'react'
import { useFields } from '../common/hooks'
import { Prose } from '../common/text'
import { CameraSlot } from './Canvas'
import { MainGraph } from './MainGraph'
import { StatusBar } from './StatusBar'

/** The graph with its counts. `children` go above it. */
export function GraphPanel({ children }: { children?: ReactNode }): ReactNode {
  const { scene, stale, problem, rejectedConstants } = useFields(
    'scene',
    'stale',
    'problem',
    'rejectedConstants',
  )
  const [slot, setSlot] = useState<HTMLElement | null>(null)
  const warning = stale
    ? `${problem} This is the last graph that worked.`
    : (problem ?? Object.values(rejectedConstants)[0])
  return (
    <section className={`graph-panel ${stale ? 'stale' : ''}`} aria-label="Graph">
      {children}
      <div className="graph-area">
        {scene ? (
          <CameraSlot value={slot}>
            <MainGraph scene={scene} />
          </CameraSlot>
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
      </div>
      <StatusBar>
        <div className="camera" ref={setSlot} />
      </StatusBar>
    </section>
  )
}
