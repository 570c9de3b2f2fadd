import { X } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { IconButton } from '../common/controls'
import { useFields } from '../common/hooks'
import { Prose } from '../common/text'
import { set } from '../state/store'
import { CameraSlot } from './Canvas'
import { MainGraph } from './MainGraph'
import { StatusBar } from './StatusBar'
import { Toolbar } from './Toolbar'

export function GraphPanel(): ReactNode {
  const { scene, stale, problem, hint, rejectedConstants } = useFields(
    'scene',
    'stale',
    'problem',
    'hint',
    'rejectedConstants',
  )
  const [slot, setSlot] = useState<HTMLElement | null>(null)
  const warning = stale
    ? `${problem} This is the last graph that worked.`
    : (problem ?? Object.values(rejectedConstants)[0])
  return (
    <section className={`graph-panel ${stale ? 'stale' : ''}`} aria-label="Graph">
      <Toolbar />
      {hint && (
        <div className="hint">
          <p>
            <Prose>{hint}</Prose>
          </p>
          <IconButton
            icon={X}
            label="Hide this hint"
            className="quiet"
            onClick={() => set({ hint: undefined })}
          />
        </div>
      )}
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
