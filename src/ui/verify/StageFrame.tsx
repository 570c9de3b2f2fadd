import { ArrowLeft } from 'lucide-react'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import type { OperandView } from '../../session'
import type { Progress } from '../../worker/protocol'
import { IconButton, Segments } from '../common/controls'
import { isEditing } from '../common/focus'
import { fadeEdges } from '../common/scrolling'
import { Maths, Prose } from '../common/text'
import { counted } from '../common/words'
import { CameraSlot, Canvas, type CanvasProps } from '../graph/Canvas'
import { CommonScale, Compared } from '../graph/common-scale'
import { page, useDocument, useSession } from '../state/page'
import { viewsOf, type ViewKind } from '../state/session/views'
import { VerdictBadge } from './Checks'

export function BackToGraph(): ReactNode {
  const back = useRef<HTMLButtonElement>(null)
  useEffect(() => {
    // An edit of the check brings a new view, and must not lose the caret to it.
    if (!page.layout.state.embed && !isEditing()) back.current!.focus()
  }, [])
  return (
    <IconButton
      ref={back}
      icon={ArrowLeft}
      label="Back to the graph"
      onClick={() => page.document.show()}
    />
  )
}

/** While the text is broken, a view is of the text before. */
export function Outdated(): ReactNode {
  const { stale, subject, problem } = useSession('stale', 'subject', 'problem')
  return (
    stale &&
    subject && (
      <p className="floating warning">
        <Prose>{`${problem} This is the last model that worked.`}</Prose>
      </p>
    )
  )
}

const TITLES: Record<ViewKind, string> = {
  comparison: 'Result',
  working: 'Working',
  game: 'Game',
  strategy: 'Strategy',
  traces: 'Traces',
}

/** The check that is shown, with its verdict and its other views. */
export function CheckHead({ check }: { check: string }): ReactNode {
  const kind = useDocument('centre').centre?.kind as ViewKind
  const { verdict, offers } = useSession('checks').checks.get(check)?.result ?? {}
  const views = viewsOf(offers)
  return (
    <>
      <span className="stage-check">
        <code className="ellipsis" title={check}>
          {check}
        </code>
        {verdict && <VerdictBadge verdict={verdict} />}
      </span>
      {views.length > 1 && (
        <Segments
          label="View of the check"
          options={views}
          chosen={kind}
          titleOf={(view) => TITLES[view]}
          onChoose={(view) => view === kind || page.session.views.open(view, check)}
        />
      )}
    </>
  )
}

/** The frame of a check's views: the check above, its graphs, and a column beside them. */
export function StageFrame({
  check,
  title,
  boards,
  children,
}: {
  check: string
  title: string
  boards: ReactNode
  children?: ReactNode
}): ReactNode {
  const [scale] = useState(() => new CommonScale())
  return (
    <section className="stage" aria-label={title}>
      <div className="stage-head">
        <BackToGraph />
        <CheckHead check={check} />
      </div>
      <div className="boards">
        <Compared value={scale}>{boards}</Compared>
        <Outdated />
      </div>
      <div className="stage-side" ref={fadeEdges}>
        {children}
      </div>
    </section>
  )
}

interface OperandProps extends Omit<CanvasProps, 'scene' | 'epoch' | 'subject' | 'label'> {
  board: OperandView
  /** Where the process stands now, in a game. */
  term?: OperandView['currentTerm']
  /** Whether its nodes are the positions of a game, and no states. */
  isStrategy?: boolean
}

/** One graph of a check's view, under its name and size. */
export function OperandGraph({ board, term, isStrategy, ...canvas }: OperandProps): ReactNode {
  const { id } = useSession('id')
  const [slot, setSlot] = useState<HTMLElement | null>(null)
  const { title, states, complete, scene, summary } = board
  // The larger graph gets more of the width.
  const share = Math.min(7, Math.max(4, Math.sqrt(summary ? scene.nodes.length : states)))
  return (
    <div className="board" style={{ flexGrow: share }}>
      <h2 className="ellipsis">
        <code>{title}</code>{' '}
        <span className="muted">
          {counted(states, isStrategy ? 'position' : 'state')}
          {scene.excerpt && `, ${scene.nodes.length.toLocaleString('en')} drawn`}
          {summary === 'classes' && ', merged'}
        </span>{' '}
        {!complete && <span className="verdict unknown">partial</span>}
      </h2>
      <div className="graph-area">
        <CameraSlot value={slot}>
          <Canvas
            scene={scene}
            epoch={id!}
            subject={summary ?? ''}
            label={isStrategy ? title : `Graph of ${title}`}
            {...canvas}
          />
        </CameraSlot>
      </div>
      {term && (
        <p className="board-term" tabIndex={0}>
          <span className="muted">now</span> <Maths of={term} />
        </p>
      )}
      <div className="camera" ref={setSlot} />
    </div>
  )
}

export function Waiting({
  refusal,
  progress,
}: {
  refusal?: string
  progress?: Progress
}): ReactNode {
  const { problem, subject } = useSession('problem', 'subject')
  const reason = refusal ?? (subject ? undefined : problem)
  const done = progress?.states ? `: ${counted(progress.states, 'state')} so far` : ''
  return (
    <p className="empty">
      <Prose>{reason ?? `Exploring${done}…`}</Prose>{' '}
      {!reason && (
        <button type="button" className="small" onClick={() => page.document.show()}>
          Cancel
        </button>
      )}
    </p>
  )
}
