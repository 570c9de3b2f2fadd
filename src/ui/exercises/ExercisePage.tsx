import { Circle } from 'lucide-react'
import { useEffect, useRef, useState, type ComponentType, type ReactNode } from 'react'
import type { Answer } from '../../formats'
import { Maths, Prose } from '../common/text'
import { counted } from '../common/words'
import { notationOf } from '../drawing/edits'
import { Listing } from '../editor/Editor'
import { KINDS } from './kinds'
import { useDocument } from '../state/page'
import { DeriveWork } from './DeriveWork'
import { DistinguishWork } from './DistinguishWork'
import { DrawWork } from './DrawWork'
import { FindWork } from './FindWork'
import { solver, type WorkProps } from './page'
import { PlayWork } from './PlayWork'
import { RelateWork } from './RelateWork'
import { SelectWork } from './SelectWork'
import type { Entry } from './solver'
import { VerdictBar, VERDICTS, type Onwards } from './VerdictBar'
import { WriteWork } from './WriteWork'

const WORK: { [Kind in Answer['kind']]: ComponentType<WorkProps<Kind>> } = {
  draw: DrawWork,
  derive: DeriveWork,
  relate: RelateWork,
  select: SelectWork,
  distinguish: DistinguishWork,
  find: FindWork,
  play: PlayWork,
  write: WriteWork,
}

function Task({ entry, place }: { entry: Entry; place?: string }): ReactNode {
  const { lang } = useDocument('lang')
  const { title, introduction, kind, question, worth } = entry.exercise
  const { icon: Icon, title: kindTitle } = KINDS[kind]
  const { requirements = [], listing, instruction } = question ?? {}
  const met = (entry.showsSolution ? entry.solution! : entry).attempt.feedback?.requirements
  return (
    <section className="task" aria-label="Task">
      <p className="kicker">
        <Icon size={15} aria-hidden />{' '}
        {[kindTitle, place, worth !== 1 && counted(worth, 'point')].filter(Boolean).join(' · ')}
      </p>
      <h2>{title}</h2>
      {introduction && (
        <p>
          <Prose>{introduction}</Prose>
        </p>
      )}
      {listing && <Listing text={listing} language={lang} label="Definitions" />}
      {instruction && (
        <p className="instruction">
          <Prose>{instruction}</Prose>
        </p>
      )}
      {(requirements.length > 1 || requirements[0]) && (
        <ol className="requirements" aria-label="Requirements">
          {requirements.map((prose, index) => {
            const Mark = met?.[index] ? VERDICTS[met[index]].Icon : Circle
            return (
              <li key={index} className={met?.[index]}>
                <Mark size={16} aria-label={met?.[index] ?? 'not checked'} />
                <span>
                  {requirements.length > 1 && `${index + 1}. `}
                  <Prose>{prose || 'A check that is not shown.'}</Prose>
                </span>
              </li>
            )
          })}
        </ol>
      )}
    </section>
  )
}

function Note({ title, text, fresh }: { title: string; text: string; fresh: boolean }): ReactNode {
  const note = useRef<HTMLParagraphElement>(null)
  useEffect(() => {
    // Not `scrollIntoView`, which would also scroll a page around an embed.
    const frame = note.current!.closest('.exercise-scroll')!
    const below =
      note.current!.getBoundingClientRect().bottom - frame.getBoundingClientRect().bottom
    if (fresh && below > 0) frame.scrollBy({ top: below + 12, behavior: 'smooth' })
  }, [fresh])
  return (
    <p className={`aside-note aside-${title.toLowerCase()}`} ref={note} role="note">
      <strong>{title}.</strong> <Prose>{text}</Prose>
    </p>
  )
}

export function ExercisePage({
  entry,
  place,
  onwards,
}: {
  entry: Entry
  place?: string
  onwards: Onwards
}): ReactNode {
  const { exercise, work, hint, showsSolution, solution } = entry
  const { title, kind, question, problem } = exercise
  const [before] = useState(entry)
  const { answer, attempt } = showsSolution
    ? solution!
    : { answer: work?.answer ?? question?.blank, attempt: entry.attempt }
  const Work = WORK[kind] as ComponentType<WorkProps<Answer['kind']>>
  return (
    <article className="exercise">
      <div className="exercise-scroll">
        <Task entry={entry} place={place} />
        <section className="work" aria-label={showsSolution ? 'Solution' : 'Your answer'}>
          {question ? (
            <Work
              key={String(showsSolution ?? false)}
              {...{ ...attempt, exercise, question }}
              answer={answer!}
              onAnswer={
                showsSolution ? undefined : (next, check) => void solver.answer(title, next, check)
              }
            />
          ) : (
            <p className="empty">
              <Prose>{`This exercise cannot be set. Please tell its author: ${problem}`}</Prose>
            </p>
          )}
        </section>
        <div className="aside-notes">
          {hint && <Note title="Hint" text={hint} fresh={!before.work?.help} />}
          {attempt.explanation && (
            <Note title="Why" text={attempt.explanation} fresh={!before.attempt.explanation} />
          )}
          {!!attempt.feedback?.terms?.length && (
            <dl className="now" aria-label="The terms of the states">
              {attempt.feedback.terms.map(([name, term]) => (
                <div key={name}>
                  <dt>
                    <Maths of={notationOf(name)} />
                  </dt>
                  <dd>
                    <Maths of={term} />
                  </dd>
                </div>
              ))}
            </dl>
          )}
        </div>
      </div>
      {question && <VerdictBar {...{ entry, onwards }} feedback={attempt.feedback} />}
    </article>
  )
}
