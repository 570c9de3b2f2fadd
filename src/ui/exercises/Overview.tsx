import { Check, ChevronRight, Eye, Send } from 'lucide-react'
import type { ReactNode } from 'react'
import type { SheetView } from '../../session'
import { Prose } from '../common/text'
import { capitalised, counted } from '../common/words'
import { KINDS } from './kinds'
import { page, useDocument } from '../state/page'
import { statusOf, type Entry, type Status } from './solver'

export const STATUSES: Record<Status, string> = {
  new: '',
  begun: 'begun',
  solved: 'solved',
  shown: 'solution seen',
}

export function Badge({ entry, number }: { entry: Entry; number: number }): ReactNode {
  const status = statusOf(entry)
  return (
    <span className={`badge ${status}`} aria-hidden>
      {status === 'solved' ? (
        <Check size="1.1em" strokeWidth={3} />
      ) : status === 'shown' ? (
        <Eye size="1.1em" />
      ) : (
        number
      )}
    </span>
  )
}

export function Overview({
  sheet,
  entries,
  onHandIn,
}: {
  sheet: SheetView
  entries: readonly Entry[]
  onHandIn: () => void
}): ReactNode {
  const { handIn } = useDocument('handIn')
  const solved = entries.filter((entry) => statusOf(entry) === 'solved').length
  const next = entries.find((entry) => ['new', 'begun'].includes(statusOf(entry)))
  return (
    <div className="overview" tabIndex={-1}>
      <div>
        <h2>{sheet.title || 'Exercises'}</h2>
        {sheet.introduction && (
          <p>
            <Prose>{capitalised(sheet.introduction)}</Prose>
          </p>
        )}
        <div className="progress">
          <progress aria-label="Solved" max={entries.length} value={solved} />
          <span role="status">
            {solved} of {entries.length} solved
          </span>
          {next && !handIn && (
            <button
              type="button"
              className="primary"
              onClick={() => page.document.showExercise(next.exercise.title)}
            >
              {entries.some(({ work }) => work) ? 'Continue' : 'Start'}
            </button>
          )}
        </div>
        <ol aria-label="Exercises">
          {entries.map((entry, index) => {
            const { title, kind, worth } = entry.exercise
            const about = [
              KINDS[kind].title,
              worth !== 1 && counted(worth, 'point'),
              STATUSES[statusOf(entry)],
            ]
            return (
              <li key={title}>
                <button type="button" onClick={() => page.document.showExercise(title)}>
                  <Badge entry={entry} number={index + 1} />
                  <span>
                    <strong>{title}</strong> <small>{about.filter(Boolean).join(' · ')}</small>
                  </span>
                  <ChevronRight size={18} aria-hidden />
                </button>
              </li>
            )
          })}
        </ol>
        {!handIn && (
          <div className="form-end">
            <p className="muted">Your answers are kept in this browser.</p>
            <button type="button" className={next ? '' : 'primary'} onClick={onHandIn}>
              <Send size={15} aria-hidden /> Hand in
            </button>
          </div>
        )}
      </div>
    </div>
  )
}
