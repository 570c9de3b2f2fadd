import { Maximize, WandSparkles, ZoomIn, ZoomOut } from 'lucide-react'
import { createContext, useContext, useEffect, useRef, useState, type ReactNode } from 'react'
import { createPortal } from 'react-dom'
import { IconButton } from '../common/controls'
import { useTheme } from '../state/theme'
import type { GraphView, Listeners, Showing } from './graph-view'
import type { Emphasis } from './looks'
import { Magnification } from './magnification'
import type { Pins } from './placement'
import './graph.css'

interface CanvasProps extends Showing, Omit<Listeners, 'onFailure'> {
  label: string
  emphasis: Emphasis
  pins?: Pins
  children?: ReactNode
}

/** Where the camera's buttons go. On the canvas they would cover labels. */
export const CameraSlot = createContext<HTMLElement | null>(null)

let loaded: typeof GraphView | undefined
/** Cytoscape is a quarter of the page's code, and the editor need not wait for it. */
const loading = import('./graph-view').then(
  (module) => (loaded = module.GraphView),
  () => undefined,
)

/** A graph with its camera controls. */
export function Canvas(props: CanvasProps): ReactNode {
  const [waiting, setWaiting] = useState(!loaded)
  useEffect(() => void loading.then(() => setWaiting(false)), [])
  if (waiting) return null
  if (loaded) return <Drawn {...props} View={loaded} />
  return <p className="empty">The graph could not be loaded. Reload the page to try again.</p>
}

function Drawn({
  View,
  scene,
  epoch,
  subject,
  label,
  emphasis,
  pins,
  children,
  ...listeners
}: CanvasProps & { View: typeof GraphView }): ReactNode {
  const container = useRef<HTMLDivElement>(null)
  const view = useRef<GraphView>(undefined)
  const latest = useRef<Listeners>(listeners)
  const [failed, setFailed] = useState(false)
  const theme = useTheme()
  const magnification = useContext(Magnification)
  const controls = useContext(CameraSlot)
  useEffect(() => {
    latest.current = { ...listeners, onFailure: () => setFailed(true) }
  })
  useEffect(() => {
    const own = (view.current = new View(container.current!, () => latest.current, magnification))
    return () => own.destroy()
  }, [View, magnification])
  useEffect(
    () => view.current!.show({ scene, epoch, subject }),
    [scene, epoch, subject, magnification],
  )
  useEffect(() => view.current!.emphasise(emphasis), [emphasis, magnification])
  useEffect(() => pins && view.current!.pin(pins), [pins, magnification])
  useEffect(() => view.current!.retheme(), [theme])
  return (
    <div className="canvas-frame">
      <div className="canvas" ref={container} role="img" aria-label={label} />
      {failed && (
        <p className="empty">The graph could not be laid out. Reload the page to try again.</p>
      )}
      {controls &&
        createPortal(
          <>
            <IconButton
              icon={ZoomOut}
              className="quiet"
              label="Zoom out"
              onClick={() => view.current!.zoomBy(1 / 1.3)}
            />
            <IconButton
              icon={ZoomIn}
              className="quiet"
              label="Zoom in"
              onClick={() => view.current!.zoomBy(1.3)}
            />
            <IconButton
              icon={Maximize}
              className="quiet"
              label="Fit to screen"
              onClick={() => view.current!.fit()}
            />
            <IconButton
              icon={WandSparkles}
              className="quiet"
              label="Tidy"
              onClick={() => view.current!.tidy()}
            />
          </>,
          controls,
        )}
      {children}
    </div>
  )
}
