import { ChevronLeft, ExternalLink, Menu as MenuIcon } from 'lucide-react'
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react'
import { IconButton, Menu, MenuDivider, MenuItem } from '../common/controls'
import { useIsNarrow } from '../common/hooks'
import { Prose } from '../common/text'
import { CommandItems, StopPresenting } from '../shell/commands'
import { Dialogs } from '../shell/Header'
import { Notices } from '../shell/Notices'
import { Share } from '../shell/Share'
import { COMMANDS } from '../state/commands'
import { page, useDocument, useLayout } from '../state/page'
import { ExercisePage } from './ExercisePage'
import { HandIn } from './HandIn'
import { Badge, Overview, STATUSES } from './Overview'
import { solver, useSolver } from './page'
import { statusOf, type Entry } from './solver'
import type { Onwards } from './VerdictBar'
import './exercises.css'
import './work.css'
import './small-screens.css'

const show = (entry?: Entry): void => page.document.showExercise(entry?.exercise.title ?? '')

function Steps({ entries, current }: { entries: readonly Entry[]; current: Entry }): ReactNode {
  return (
    <nav className="steps" aria-label="Exercises">
      {entries.map((entry, index) => (
        <button
          type="button"
          key={entry.exercise.title}
          title={entry.exercise.title}
          aria-label={[`${index + 1}. ${entry.exercise.title}`, STATUSES[statusOf(entry)]]
            .filter(Boolean)
            .join(', ')}
          aria-current={entry === current}
          ref={(button) =>
            void (
              entry === current &&
              button?.parentElement!.scrollTo(
                button.offsetLeft - button.parentElement!.offsetLeft - 80,
                0,
              )
            )
          }
          onClick={() => show(entry)}
        >
          <Badge entry={entry} number={index + 1} />
        </button>
      ))}
    </nav>
  )
}

function SheetHeader({ current, onHandIn }: { current?: Entry; onHandIn: () => void }): ReactNode {
  const { entries, sheet } = useSolver('entries', 'sheet')
  const { own, practice, exercise } = useDocument('own', 'practice', 'exercise')
  const { embed, present } = useLayout('embed', 'present')
  const narrow = useIsNarrow()
  const within = current && entries.length > 1
  // Where the solutions are withheld, so is the text that has them.
  const isOpen = own || entries.every((entry) => entry.exercise.help === 'solution')
  const { gallery, open, models, theme, help } = COMMANDS
  const leave = (): void => page.document.showExercise()
  return (
    <header className="header sheet-header">
      <h1 aria-label="Tauscope" className={within && (narrow || embed) ? 'unseen' : ''}>
        <span>τ</span>auscope
      </h1>
      {within && (
        <button type="button" className="quiet" aria-label="All exercises" onClick={() => show()}>
          <ChevronLeft size={18} aria-hidden />
          {!narrow && <span className="sheet-title ellipsis">{sheet!.title || 'Exercises'}</span>}
        </button>
      )}
      {within ? <Steps entries={entries} current={current} /> : <span className="steps" />}
      {embed ? (
        <a
          href={page.history.sheetLink({ exercise })}
          target="_blank"
          rel="noreferrer"
          aria-label="Open in Tauscope"
        >
          {!narrow && 'Open in Tauscope '}
          <ExternalLink size={15} aria-hidden />
        </a>
      ) : present ? (
        <StopPresenting />
      ) : (
        <>
          {own && !narrow && (
            <button type="button" onClick={leave}>
              Back to the model
            </button>
          )}
          <Menu trigger={<IconButton icon={MenuIcon} label="Menu" className="quiet" />}>
            {sheet && !practice && <MenuItem onSelect={onHandIn}>Hand in…</MenuItem>}
            {isOpen && <MenuItem onSelect={leave}>Open the model, with its answers</MenuItem>}
            <MenuDivider />
            <CommandItems of={[gallery, open, models, COMMANDS.present, theme, help]} />
          </Menu>
          {!(narrow && within) && <Share />}
        </>
      )}
    </header>
  )
}

function Banners(): ReactNode {
  const { handIn } = useDocument('handIn')
  const { unkept } = useSolver('unkept')
  if (!handIn)
    return (
      unkept && (
        <p className="sheet-banner" role="alert">
          This browser does not keep your answers. Use “Hand in” to save them before you leave.
        </p>
      )
    )
  return (
    <div className="sheet-banner">
      <p>
        Answers handed in
        {handIn.student && (
          <>
            {' '}
            by <strong>{handIn.student}</strong>
          </>
        )}
        , checked again just now. Changes are not kept.
      </p>
      <button type="button" className="link" onClick={() => solver.leaveHandIn(true)}>
        Replace my own with them
      </button>
      <button type="button" className="link" onClick={() => solver.leaveHandIn(false)}>
        Show my own
      </button>
    </div>
  )
}

/** The document as exercises. It takes the whole page, so that nothing of the model shows. */
export default function SheetPage(): ReactNode {
  const { sheet, entries, problem } = useSolver('sheet', 'entries', 'problem')
  const { exercise, practice, id, handIn } = useDocument('exercise', 'practice', 'id', 'handIn')
  const { present } = useLayout('present')
  const [handing, setHanding] = useState(false)
  const current = solver.entryFor(exercise)
  const index = current ? entries.indexOf(current) : -1
  const onwards: Onwards = practice
    ? { title: 'Another', go: () => page.library.practise(practice.kind, practice.seed + 1) }
    : entries.length === 1
      ? { title: 'Hand in', go: () => setHanding(true) }
      : { title: entries[index + 1] ? 'Next' : 'Finish', go: () => show(entries[index + 1]) }

  const onKey = useEffectEvent((event: KeyboardEvent): void => {
    const { key, target, altKey, ctrlKey, metaKey } = event
    if (
      altKey ||
      ctrlKey ||
      metaKey ||
      (target as Element).closest?.('input, [contenteditable], [role=dialog], [role=menu]')
    )
      return
    if (/^[1-9]$/.test(key))
      document.querySelectorAll<HTMLElement>('.work .option')[Number(key) - 1]?.click()
    else if (present && key === 'PageDown' && practice) onwards.go()
    else if (present && key === 'PageDown') show(entries[index + 1])
    else if (present && key === 'PageUp') show(entries[index - 1])
    else return
    event.preventDefault()
  })
  useEffect(() => {
    const listeners = new AbortController()
    addEventListener('keydown', (event) => onKey(event), listeners)
    addEventListener('storage', () => solver.refresh(), listeners)
    return () => listeners.abort()
  }, [])

  return (
    <div className="sheet">
      <SheetHeader current={current} onHandIn={() => setHanding(true)} />
      <main>
        <Banners />
        {current ? (
          <ExercisePage
            key={[id, !handIn, current.exercise.title].join()}
            entry={current}
            place={entries.length > 1 ? `${index + 1} of ${entries.length}` : undefined}
            onwards={onwards}
          />
        ) : sheet && entries.length > 0 ? (
          <Overview sheet={sheet} entries={entries} onHandIn={() => setHanding(true)} />
        ) : !problem ? (
          <p className="empty waiting">Opening the exercises…</p>
        ) : (
          <p className="empty">
            <Prose>{`These exercises cannot be opened. ${problem}`}</Prose>{' '}
            <button type="button" className="link" onClick={() => page.document.showExercise()}>
              Open the model
            </button>
          </p>
        )}
        <Notices />
      </main>
      {handing && <HandIn onClose={() => setHanding(false)} />}
      <Dialogs />
    </div>
  )
}
