import {
  ChevronLeft,
  ChevronRight,
  Dices,
  GitBranch,
  Pause,
  Play,
  Repeat,
  RotateCcw,
} from 'lucide-react'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import type { StepRecord } from '../../formats'
import type { Notation } from '../../lts'
import { Flyout, IconButton, Menu, MenuItem } from '../common/controls'
import { bringIntoView, fadeEdges } from '../common/scrolling'
import { Maths } from '../common/text'
import { counted } from '../common/words'
import { CommandButton } from '../shell/commands'
import { COMMANDS } from '../state/commands'
import type { Path } from '../state/document/document'
import { page, useAnswer, useDocument, useLoop, useSession } from '../state/page'

const { stepper } = page.session

/** A run can be any length, so only the steps around the current one are on the page. */
const WINDOW = 150
const MAX_RANDOM_STEPS = 10_000

function RandomSteps({ onDone }: { onDone: () => void }): ReactNode {
  const [count, setCount] = useState('10')
  return (
    <form
      className="inline-form"
      onSubmit={(event) => {
        event.preventDefault()
        void stepper.wander(Number(count))
        onDone()
      }}
    >
      <input
        type="number"
        aria-label="Number of random steps"
        required
        min={1}
        max={MAX_RANDOM_STEPS}
        value={count}
        onChange={({ target }) => setCount(target.value)}
      />
      <button className="primary">Take random steps</button>
    </form>
  )
}

/** From its labels alone, since the model may no longer have the step. */
function notationOf({ label, exchanged }: StepRecord): Notation {
  const text = exchanged === undefined ? label.replace(/^tau$/, 'τ') : `τ⟨${exchanged}⟩`
  const [, output, rest] = /^'(\w+)(.*)/.exec(text) ?? []
  return output ? [{ text: output, bar: true }, { text: rest! }] : [{ text }]
}

function BranchItems({ branches }: { branches: readonly Path[] }): ReactNode {
  const extents = useAnswer('extents', branches).result
  return branches.map((path, index) => {
    const [extent = path.length, steps] = [extents?.[index], counted(path.length, 'step')]
    return (
      <MenuItem key={index} onSelect={() => void stepper.follow(path)}>
        <span className="muted">
          {extent < path.length ? `${extent} of ${steps} still possible` : steps}:
        </span>
        {path.length > 3 && '…'}
        {path.slice(-3).map((step, at) => (
          <Maths key={at} of={notationOf(step)} />
        ))}
      </MenuItem>
    )
  })
}

function Branches(): ReactNode {
  const { branches } = useDocument('branches')
  if (branches.length === 0) return null
  const trigger = (
    <button
      type="button"
      aria-label={counted(branches.length, 'other branch', 'other branches')}
      title="Runs that you left"
    >
      <GitBranch size={15} aria-hidden />
      {branches.length}
    </button>
  )
  return (
    <Menu trigger={trigger}>
      <BranchItems branches={branches} />
    </Menu>
  )
}

export function TraceBar(): ReactNode {
  const { walk, playing } = useSession('walk', 'playing')
  const { forecasts } = useDocument('forecasts')
  const loop = useLoop()
  const strip = useRef<HTMLDivElement>(null)
  const { trace = [], cursor = 0 } = walk ?? {}
  const first = Math.max(0, cursor - WINDOW)
  const isMinimised = !!useSession('subject').subject?.minimize
  const lost = walk?.cutOff.length ?? 0
  // Remarks come later than their steps, and push those after them along.
  const remarks = trace.filter(({ settles }) => settles).length
  useEffect(() => fadeEdges(strip.current), [])
  useEffect(() => {
    const step = strip.current!.querySelector('[aria-current]')
    bringIntoView(step?.closest('li') ?? step)
  }, [cursor, trace.length, remarks])
  return (
    <footer className="trace-bar">
      <div className="transport">
        <CommandButton command={COMMANDS.reset} icon={RotateCcw} />
        <CommandButton command={COMMANDS.back} icon={ChevronLeft} />
        <CommandButton command={COMMANDS.forward} icon={ChevronRight} />
        <IconButton
          icon={playing ? Pause : Play}
          label={playing ? 'Stop playing' : 'Play'}
          idle={!playing && !walk?.current.choices.length}
          onClick={() => (playing ? stepper.stop() : void stepper.play())}
        />
        <Flyout icon={Dices} label="Random steps">
          {(close) => <RandomSteps onDone={close} />}
        </Flyout>
      </div>
      <div className="strip" ref={strip}>
        <button
          type="button"
          className="step"
          aria-current={cursor === 0 ? 'step' : undefined}
          onClick={() => void stepper.jumpTo(0)}
        >
          Start
        </button>
        {first > 0 && <span className="muted">…</span>}
        <ol aria-label="Trace" start={first + 1}>
          {trace.slice(first, cursor + WINDOW).map(({ notation, name, settles }, offset) => {
            const index = first + offset
            const looping = loop && index >= loop.from && index < loop.to
            return (
              <li key={index} className={looping ? 'looping' : ''}>
                {loop?.from === index && (
                  <Repeat size={14} aria-label="From here the steps can repeat for ever" />
                )}
                <button
                  type="button"
                  className={`step ${index >= cursor ? 'ahead' : ''}`}
                  aria-label={name}
                  aria-current={index + 1 === cursor ? 'step' : undefined}
                  tabIndex={index + 1 === cursor ? 0 : -1}
                  onClick={() => void stepper.jumpTo(index + 1)}
                  onMouseEnter={() => stepper.point(trace[index])}
                  onMouseLeave={() => stepper.point()}
                >
                  <Maths of={notation} />
                </button>
                {forecasts && settles && <span className="settles">{settles}</span>}
              </li>
            )
          })}
        </ol>
        {lost > 0 && (
          <span className="muted">
            {isMinimised
              ? 'The rest of the run does not fit the minimised graph. It is kept for the full one.'
              : `The next ${counted(lost, 'step is', 'steps are')} not possible in this model.`}
          </span>
        )}
      </div>
      <Branches />
      <span className="step-count">
        step {cursor.toLocaleString('en')}
        {cursor < trace.length && ` of ${trace.length.toLocaleString('en')}`}
      </span>
    </footer>
  )
}
