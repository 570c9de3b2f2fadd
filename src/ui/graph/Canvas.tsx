import { Maximize, WandSparkles, ZoomIn, ZoomOut } from 'lucide-react'
import { createContext, useContext, useEffect, useRef, useState, type ReactNode } from 'react'
import { createPortal } from 'react-dom'
import type { Emphasis } from '../../layout'
import { IconButton } from '../common/controls'
import { COMMANDS } from '../state/commands'
import { page } from '../state/page'
import { useTheme } from '../state/theme'
import type { Showing } from './arranger'
import { Compared } from './common-scale'
import type { GraphView, Listeners, Needs, Remarks } from './graph-view'
import { Magnification } from './magnification'
import type { Pins } from './placement'
import { Widen } from './Widen'
import './graph.css'

export interface CanvasProps
  extends Showing, Omit<Listeners, 'onFailure' | 'onRemarks' | 'onNeeds'> {
  label: string
  emphasis: Emphasis
  pins?: Pins
  /** Another scene has been asked for. */
  awaiting?: boolean
  children?: ReactNode
}

/** Where the camera's buttons go. On the canvas they would cover labels. */
export const CameraSlot = createContext<HTMLElement | null>(null)

const BUTTONS = [
  { move: 'out', need: 'zoom', icon: ZoomOut, title: COMMANDS.zoomOut.title },
  { move: 'in', need: 'zoom', icon: ZoomIn, title: COMMANDS.zoomIn.title },
  { move: 'fit', need: 'zoom', icon: Maximize, title: COMMANDS.fit.title },
  { move: 'tidy', need: 'tidy', icon: WandSparkles, title: COMMANDS.tidy.title },
] as const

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
  awaiting,
  children,
  ...listeners
}: CanvasProps & { View: typeof GraphView }): ReactNode {
  const container = useRef<HTMLDivElement>(null)
  const view = useRef<GraphView>(undefined)
  const latest = useRef<Listeners>(listeners)
  const [failed, setFailed] = useState(false)
  const [{ legend, omission, subject: drawn }, setRemarks] = useState<Remarks>({ legend: [] })
  const [needs, setNeeds] = useState<Needs>({})
  const theme = useTheme()
  const magnification = useContext(Magnification)
  const common = useContext(Compared)
  const controls = useContext(CameraSlot)
  useEffect(() => {
    latest.current = {
      ...listeners,
      onFailure: () => setFailed(true),
      onRemarks: (remarks) => setRemarks(remarks),
      onNeeds: (now) => setNeeds(now),
    }
  })
  useEffect(() => {
    const own = (view.current = new View(
      container.current!,
      () => latest.current,
      magnification,
      common,
    ))
    return () => own.destroy()
  }, [View, magnification, common])
  useEffect(
    () => view.current!.show({ scene, epoch, subject }),
    [scene, epoch, subject, magnification],
  )
  useEffect(() => view.current!.emphasise(emphasis), [emphasis, magnification])
  useEffect(() => pins && view.current!.pin(pins), [pins, magnification])
  useEffect(() => view.current!.retheme(), [theme])
  useEffect(
    () =>
      page.layout.store.subscribe(({ camera }, before) => {
        if (camera !== before.camera && !container.current?.closest('[inert]'))
          view.current!.perform(camera!.move)
      }),
    [],
  )
  return (
    <div className="canvas-frame">
      <div className="canvas" ref={container} role="img" aria-label={label} />
      {(legend.length > 0 || omission) && (
        <p className="canvas-remarks">
          {legend.map(({ name, ink }) => (
            <span key={ink} className={ink}>
              ● {name}
            </span>
          ))}
          {omission && <span className="muted">{omission}</span>}
        </p>
      )}
      {(awaiting || drawn !== subject) && !failed && <p className="awaited">Drawing…</p>}
      {failed && (
        <p className="empty">The graph could not be laid out. Reload the page to try again.</p>
      )}
      {controls &&
        createPortal(
          <>
            {!common && <Widen wanted={!!needs.room} />}
            {BUTTONS.filter(({ need }) => needs[need]).map(({ move, icon, title }) => (
              <IconButton
                key={move}
                icon={icon}
                className={`quiet ${move}`}
                label={title}
                onClick={() => view.current!.perform(move)}
              />
            ))}
          </>,
          controls,
        )}
      {children}
    </div>
  )
}
