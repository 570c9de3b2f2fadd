import { ArrowLeft } from 'lucide-react'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import type { BoardView } from '../../session'
import { useFields } from '../common/hooks'
import { Maths, Prose } from '../common/text'
import { counted } from '../common/words'
import { CameraSlot } from '../graph/Canvas'
import { set } from '../state/store'
import { VerdictBadge } from './Checks'

/** The frame of a comparison or a game: the check above, its graphs, and a column beside them. */
export function StageFrame({
  check,
  title,
  boards,
  children,
}: {
  check: number
  title: string
  boards: ReactNode
  children: ReactNode
}): ReactNode {
  const { outline, checks } = useFields('outline', 'checks')
  const back = useRef<HTMLButtonElement>(null)
  const verdict = checks[check]?.result?.verdict
  useEffect(() => back.current!.focus(), [])
  return (
    <section className="stage" aria-label={title}>
      <div className="stage-head">
        <button type="button" ref={back} onClick={() => set({ stage: undefined })}>
          <ArrowLeft size={15} aria-hidden />
          Back to the model
        </button>
        <code>{outline?.assertions[check]?.text}</code>
        {verdict && <VerdictBadge verdict={verdict} />}
      </div>
      <div className="boards">{boards}</div>
      <div className="stage-side">{children}</div>
    </section>
  )
}

export function BoardFrame({
  board,
  term,
  children,
}: {
  board: BoardView
  /** Where the process stands now, in a game. */
  term?: BoardView['currentTerm']
  children: ReactNode
}): ReactNode {
  const [slot, setSlot] = useState<HTMLElement | null>(null)
  const { title, states, complete, scene } = board
  return (
    <div className="board">
      <h2>
        <code>{title}</code>{' '}
        <span className="muted">
          {counted(states, 'state')}
          {scene.excerpt && `, ${scene.nodes.length.toLocaleString('en')} drawn`}
        </span>{' '}
        {!complete && <span className="verdict unknown">partial</span>}
      </h2>
      <div className="graph-area">
        <CameraSlot value={slot}>{children}</CameraSlot>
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

export function Waiting({ refusal, states }: { refusal?: string; states?: number }): ReactNode {
  return (
    <p className="empty">
      <Prose>
        {refusal ?? (states ? `Exploring: ${counted(states, 'state')} so far…` : 'Exploring…')}
      </Prose>
    </p>
  )
}
