import { ExternalLink, X } from 'lucide-react'
import { useLayoutEffect, useRef, type CSSProperties, type ReactNode } from 'react'
import { IconButton } from '../common/controls'
import { useFields, useSize } from '../common/hooks'
import { EditorPanel } from '../editor/EditorPanel'
import { GraphPanel } from '../graph/GraphPanel'
import { Magnification } from '../graph/magnification'
import { PanelContent, usePanels } from '../shell/Details'
import { CurrentState } from '../simulate/CurrentState'
import { TraceBar } from '../simulate/TraceBar'
import { stopPresenting, toggleSlide } from '../state/presenting'
import { shareLink } from '../state/snapshots'
import { set, type PanelName, type State } from '../state/store'
import { GuideBar } from './GuideBar'
import { QrCode } from './QrCode'
import './lecture.css'

/** A presentation is laid out for this screen and then magnified, which makes 11.2 px text 24 px at 1920×1080. */
const STAGE = { width: 890, height: 500 }

const SLIDES: readonly (readonly [title: string, slide: State['slide'], panel?: PanelName])[] = [
  ['Graph', undefined],
  ['Editor', 'editor'],
  ['Messages', 'panel', 'messages'],
  ['Network', 'panel', 'network'],
  ['Snapshots', 'panel', 'snapshots'],
  ['Derivation', 'panel', 'derivation'],
  ['Checks', 'panel', 'checks'],
  ['QR code', 'code'],
]

function Code(): ReactNode {
  // The link changes with each of these.
  useFields('walk', 'text', 'guide')
  return (
    <div className="code-slide">
      <QrCode link={shareLink({ short: true })} />
    </div>
  )
}

function Controls(): ReactNode {
  const { slide, panel, present, embed, walk } = useFields(
    'slide',
    'panel',
    'present',
    'embed',
    'walk',
    'text',
  )
  const panels = usePanels()
  const slides = SLIDES.filter(([, kind, own]) =>
    own ? panels.includes(own) : present || kind !== 'code',
  )
  return (
    <nav className="slides" aria-label="What to show">
      <div>
        {slides.map(([title, kind, own]) => (
          <button
            type="button"
            key={title}
            className="quiet small"
            aria-pressed={slide === kind && (own ?? panel) === panel}
            aria-keyshortcuts={present ? title[0] : undefined}
            onClick={() => (kind ? toggleSlide(kind, own) : set({ slide: undefined }))}
          >
            {present ? (
              <span>
                <u>{title[0]}</u>
                {title.slice(1)}
              </span>
            ) : (
              title
            )}
          </button>
        ))}
      </div>
      {present && <span className="step-count">step {walk?.cursor ?? 0}</span>}
      {embed && (
        <a href={shareLink()} target="_blank" rel="noreferrer" aria-label="Open in Tauscope">
          <span>Open in Tauscope</span> <ExternalLink size={13} aria-hidden />
        </a>
      )}
      {present && (
        <IconButton icon={X} label="Stop presenting" className="quiet" onClick={stopPresenting} />
      )}
    </nav>
  )
}

/** The graph and the current state alone, for a projector or inside another page. */
export default function Lecture(): ReactNode {
  const { present, slide, panel, name } = useFields('present', 'slide', 'panel', 'name')
  const screen = useRef<HTMLDivElement>(null)
  const { width, height } = useSize(screen)
  const scale = present ? Math.max(1, Math.min(width / STAGE.width, height / STAGE.height)) : 1
  // The canvas reads its colours from the root when it starts.
  useLayoutEffect(() => {
    document.documentElement.toggleAttribute('data-present', present)
    return () => document.documentElement.removeAttribute('data-present')
  }, [present])
  return (
    <div className="screen" ref={screen}>
      <h1 className="unseen">{name}</h1>
      {width > 0 && (
        <div className={`lecture ${slide ?? ''}`} style={{ '--scale': scale } as CSSProperties}>
          <div className="lecture-body">
            {slide === 'editor' && <EditorPanel />}
            <div className="lecture-centre">
              {slide !== 'code' && <GuideBar />}
              <div className="lecture-slide">
                {slide === 'panel' ? (
                  <PanelContent name={panel} />
                ) : slide === 'code' ? (
                  <Code />
                ) : (
                  <Magnification value={present ? scale : undefined}>
                    <GraphPanel />
                  </Magnification>
                )}
              </div>
            </div>
            {slide !== 'editor' && <CurrentState />}
          </div>
          {!present && <TraceBar />}
          <Controls />
        </div>
      )}
    </div>
  )
}
