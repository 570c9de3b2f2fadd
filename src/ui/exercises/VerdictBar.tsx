import {
  ArrowRight,
  CircleCheck,
  CircleHelp,
  CircleX,
  Eye,
  Lightbulb,
  RotateCcw,
  Swords,
} from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { Feedback } from '../../session'
import { IconButton, Modal } from '../common/controls'
import { Prose } from '../common/text'
import { solver } from './page'
import type { Entry } from './solver'

export const VERDICTS = {
  right: { Icon: CircleCheck, title: 'Right.' },
  wrong: { Icon: CircleX, title: 'Not yet.' },
  unknown: { Icon: CircleHelp, title: 'Undecided.' },
}

export interface Onwards {
  readonly title: string
  readonly go: () => void
}

function Verdict({ entry, feedback }: { entry: Entry; feedback?: Feedback }): ReactNode {
  const { dispute, showsSolution, hint } = entry
  const end = dispute?.game.end
  const [Icon, title, message] = showsSolution
    ? [Eye, 'A solution.', feedback?.message.replace(/^You win\. /, '')]
    : dispute
      ? [
          Swords,
          end ? 'You lose.' : 'Your claim is on trial.',
          end ? end.reason : `Play it out from \`${dispute.state}\`.`,
        ]
      : feedback
        ? [
            VERDICTS[feedback.verdict].Icon,
            VERDICTS[feedback.verdict].title,
            `${feedback.message} ${(hint && feedback.hint) ?? ''}`,
          ]
        : []
  return (
    <div className="outcome-line" role="status" aria-busy={entry.busy}>
      {!Icon && entry.busy && entry.work?.checked && <p className="muted waiting">Checking…</p>}
      {Icon && (
        <>
          <Icon size={22} aria-hidden />
          <p>
            <strong>{title}</strong> <Prose>{message ?? ''}</Prose>
          </p>
        </>
      )}
    </div>
  )
}

/** Help comes in stages, and the last is not taken by accident. */
function Help({ entry, solved }: { entry: Entry; solved: boolean }): ReactNode {
  const { exercise, hint, work } = entry
  const { title, help } = exercise
  const [asking, setAsking] = useState(false)
  const show = (): void => (setAsking(false), void solver.showSolution(title))
  if (help === 'none') return null
  if (!hint && !solved)
    return (
      <button type="button" onClick={() => void solver.hint(title)}>
        <Lightbulb size={16} aria-hidden /> Hint
      </button>
    )
  return (
    help === 'solution' && (
      <>
        <button
          type="button"
          onClick={() => (solved || work?.help === 'solution' ? show() : setAsking(true))}
        >
          <Eye size={16} aria-hidden /> Solution
        </button>
        {asking && (
          <Modal title="Show the solution?" onClose={() => setAsking(false)}>
            <div className="form">
              <p>Your own answer stays. The exercise will count as seen, and not as solved.</p>
              <div className="form-end">
                <button type="button" onClick={() => setAsking(false)}>
                  Keep trying
                </button>
                <button type="button" className="primary" onClick={show}>
                  Show it
                </button>
              </div>
            </div>
          </Modal>
        )}
      </>
    )
  )
}

function Actions({ entry, onwards }: { entry: Entry; onwards: Onwards }): ReactNode {
  const { exercise, attempt, dispute, showsSolution, work } = entry
  const { title, kind } = exercise
  const solved = attempt.feedback?.verdict === 'right'
  const disputed = kind === 'select' ? attempt.feedback?.states?.[0]?.[0] : undefined
  const main = (label: ReactNode, act: () => unknown, className = 'primary'): ReactNode => (
    <button type="button" className={className} onClick={() => void act()}>
      {label}
    </button>
  )
  const next = main(
    <>
      {onwards.title} <ArrowRight size={16} aria-hidden />
    </>,
    onwards.go,
  )
  if (dispute) return main('Back to my answer', () => solver.dispute(title))
  if (showsSolution)
    return (
      <>
        {main('Back to my answer', () => solver.showSolution(title, false), '')}
        {next}
      </>
    )
  const play = work?.answer.kind === 'play' ? work.answer.play : undefined
  const blunder = attempt.feedback?.move
  const retry = (): Promise<void> =>
    solver.answer(title, {
      kind: 'play',
      play: blunder === undefined ? undefined : { ...play!, moves: play!.moves.slice(0, blunder) },
    })
  // A proof and a game are judged move by move.
  const check =
    kind === 'play'
      ? attempt.standing?.game?.end &&
        play &&
        main(blunder === undefined ? 'Choose again' : 'Undo that move', retry)
      : kind !== 'derive' && main(kind === 'find' ? 'How far?' : 'Check', () => solver.check(title))
  return (
    <>
      <Restart idle={!work} onRestart={() => void solver.restart(title)} />
      <Help entry={entry} solved={solved} />
      {solved
        ? next
        : disputed
          ? main(
              <>
                <Swords size={16} aria-hidden /> Play it out
              </>,
              () => solver.dispute(title, { state: disputed, moves: [] }),
            )
          : check}
    </>
  )
}

function Restart({ idle, onRestart }: { idle: boolean; onRestart: () => void }): ReactNode {
  const [asking, setAsking] = useState(false)
  return (
    <>
      <IconButton
        icon={RotateCcw}
        label="Start over"
        className="quiet"
        idle={idle}
        onClick={() => setAsking(true)}
      />
      {asking && (
        <Modal title="Start over?" onClose={() => setAsking(false)}>
          <div className="form-end">
            <p>This clears your answer to this exercise.</p>
            <button
              type="button"
              className="primary"
              onClick={() => (setAsking(false), onRestart())}
            >
              Clear it
            </button>
          </div>
        </Modal>
      )}
    </>
  )
}

/** Below the work: what is said of the answer, and what can be done about it. */
export function VerdictBar({
  entry,
  feedback,
  onwards,
}: {
  entry: Entry
  feedback?: Feedback
  onwards: Onwards
}): ReactNode {
  const tone = entry.showsSolution || entry.dispute ? 'neutral' : (feedback?.verdict ?? '')
  return (
    <footer className={`verdict-bar ${tone}`}>
      <Verdict entry={entry} feedback={feedback} />
      <div className="actions">
        <Actions entry={entry} onwards={onwards} />
      </div>
    </footer>
  )
}
