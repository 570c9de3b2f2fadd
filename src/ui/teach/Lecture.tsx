import { ExternalLink } from 'lucide-react'
import { useRef, useState, type CSSProperties, type ReactNode } from 'react'
import { useSize } from '../common/hooks'
import { fadeEdges } from '../common/scrolling'
import { useDrawing } from '../drawing/use-drawing'
import { EditorPanel } from '../editor/EditorPanel'
import { CameraSlot } from '../graph/Canvas'
import { GraphArea } from '../graph/GraphPanel'
import { Magnification } from '../graph/magnification'
import { StatusNotes, StatusRow } from '../graph/StatusBar'
import { StopPresenting, useCommand } from '../shell/commands'
import { PanelContent } from '../shell/Details'
import { CurrentState } from '../simulate/CurrentState'
import { LastStep } from '../simulate/LastStep'
import { TraceBar } from '../simulate/TraceBar'
import { COMMANDS, type Command } from '../state/commands'
import { page, useDocument, useLayout, useLoop, useSession } from '../state/page'
import { CheckView } from '../verify/CheckView'
import { GuideBar } from './GuideBar'
import { LazyQrCode } from './LazyQrCode'
import './lecture.css'

/** A presentation is laid out for this screen and then magnified, which makes 11.2 px text 24 px at 1920×1080. */
const STAGE = { width: 890, height: 500 }

const { graph, editor, messages, network, snapshots, derivation, checks, code } = COMMANDS
const SLIDES = [graph, editor, messages, network, snapshots, derivation, checks, code]

function useLink(short: boolean): string {
  useDocument('text', 'guide', 'centre', 'graphs', 'panel')
  useSession('walk')
  return page.history.link({ short })
}

function Code(): ReactNode {
  return (
    <div className="code-slide">
      <LazyQrCode link={useLink(true)} />
    </div>
  )
}

function OpenLink(): ReactNode {
  return (
    <a href={useLink(false)} target="_blank" rel="noreferrer" aria-label="Open in Tauscope">
      <span>Open in Tauscope</span> <ExternalLink size={13} aria-hidden />
    </a>
  )
}

function SlideButton({ command }: { command: Command }): ReactNode {
  const { can, on, run } = useCommand(command)
  const { present } = useLayout('present')
  const { title } = command
  return (
    can && (
      <button
        type="button"
        className="quiet small"
        aria-pressed={on}
        aria-keyshortcuts={present ? title[0] : undefined}
        onClick={run}
      >
        <span>
          {present ? <u>{title[0]}</u> : title[0]}
          {title.slice(1)}
        </span>
      </button>
    )
  )
}

function StepCount(): ReactNode {
  const [{ walk }, loop] = [useSession('walk'), useLoop()]
  const cursor = walk?.cursor ?? 0
  const looping = loop && loop.from <= cursor && cursor <= loop.to
  return (
    <span className="step-count">
      step {cursor}
      {looping && ', in the loop'}
    </span>
  )
}

/** The centre with a caption and a strip for the state, for a projector or inside another page. */
export function Lecture(): ReactNode {
  const { present, embed, slide } = useLayout('present', 'embed', 'slide')
  const { centre, panel, name } = useDocument('centre', 'panel', 'name')
  const [slot, setSlot] = useState<HTMLElement | null>(null)
  const screen = useRef<HTMLDivElement>(null)
  const { width, height } = useSize(screen)
  const scale = present ? Math.max(1, Math.min(width / STAGE.width, height / STAGE.height)) : 1
  const checking = !!centre && centre.kind !== 'panel'
  const drawing = useDrawing()
  const stepping = !checking && slide !== 'code' && (!!centre || !drawing)
  const view =
    slide === 'code' ? (
      <Code />
    ) : checking ? (
      <CheckView centre={centre} />
    ) : centre ? (
      <PanelContent name={panel} />
    ) : (
      (drawing ?? (
        <CameraSlot value={slot}>
          <section className="graph-panel" aria-label="Graph">
            <GraphArea />
            <StatusNotes />
          </section>
        </CameraSlot>
      ))
    )
  return (
    <div className="screen workspace" ref={screen}>
      <h1 className="unseen">{name}</h1>
      {width > 0 && (
        <div className="lecture" style={{ '--scale': scale } as CSSProperties}>
          <div className="lecture-body">
            {slide === 'editor' && <EditorPanel />}
            <div className={`lecture-centre ${centre?.kind ?? ''}`}>
              {stepping && <GuideBar />}
              <div className="lecture-slide">
                <Magnification value={present ? scale : undefined}>{view}</Magnification>
              </div>
              {stepping && !(centre && panel === 'checks') && (
                <>
                  <LastStep />
                  <CurrentState strip />
                </>
              )}
            </div>
          </div>
          {!present && stepping && <TraceBar />}
          <nav className="slides" aria-label="What to show">
            <div ref={fadeEdges}>
              {SLIDES.map((command) => (
                <SlideButton key={command.title} command={command} />
              ))}
            </div>
            {stepping && <StatusRow slot={setSlot} />}
            {present && stepping && <StepCount />}
            {embed && <OpenLink />}
            {present && <StopPresenting />}
          </nav>
        </div>
      )}
    </div>
  )
}
