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
import { Flyout, IconButton, Menu, MenuItem } from '../common/controls'
import { useFields } from '../common/hooks'
import { bringIntoView } from '../common/scrolling'
import { Maths } from '../common/text'
import { counted } from '../common/words'
import { set, type Branch } from '../state/store'
import { follow, jumpTo, moveBy, play, pointAtNothing, wander } from '../state/walking'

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
        void wander(Number(count))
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

function Branches({ branches }: { branches: readonly Branch[] }): ReactNode {
  const trigger = (
    <button
      type="button"
      aria-label={counted(branches.length, 'other branch', 'other branches')}
      title="Runs that you left"
      disabled={branches.length === 0}
    >
      <GitBranch size={15} aria-hidden />
      {branches.length}
    </button>
  )
  return (
    <Menu trigger={trigger}>
      {branches.map(({ path, captions }, index) => (
        <MenuItem key={index} onSelect={() => void follow(path)}>
          <span className="muted">{counted(path.length, 'step')}:</span>
          {captions.length > 3 && '…'}
          {captions.slice(-3).map(({ notation }, at) => (
            <Maths key={at} of={notation} />
          ))}
        </MenuItem>
      ))}
    </Menu>
  )
}

export function TraceBar(): ReactNode {
  const { walk, branches, playing, loop, path, stale } = useFields(
    'walk',
    'branches',
    'playing',
    'loop',
    'path',
    'stale',
  )
  const strip = useRef<HTMLDivElement>(null)
  const { trace = [], cursor = 0 } = walk ?? {}
  const first = Math.max(0, cursor - WINDOW)
  const lost = walk && !stale ? path.length - trace.length : 0
  useEffect(() => {
    bringIntoView(strip.current!.querySelector('[aria-current]'))
  }, [cursor, trace.length])
  return (
    <footer className="trace-bar">
      <div className="transport">
        <IconButton
          icon={RotateCcw}
          label="Reset"
          idle={trace.length === 0}
          onClick={() => void follow([])}
        />
        <IconButton
          icon={ChevronLeft}
          label="Back"
          idle={cursor === 0}
          onClick={() => void moveBy(-1)}
        />
        <IconButton
          icon={ChevronRight}
          label="Forward"
          idle={cursor === trace.length}
          onClick={() => void moveBy(1)}
        />
        <IconButton
          icon={playing ? Pause : Play}
          label={playing ? 'Stop playing' : 'Play'}
          idle={!playing && !walk?.current.choices.length}
          onClick={() => (playing ? set({ playing: false }) : void play())}
        />
        <Flyout icon={Dices} label="Random steps">
          {(close) => <RandomSteps onDone={close} />}
        </Flyout>
        <Branches branches={branches} />
      </div>
      <div className="strip" ref={strip}>
        <button
          type="button"
          className="step"
          aria-current={cursor === 0 ? 'step' : undefined}
          onClick={() => void jumpTo(0)}
        >
          Start
        </button>
        {first > 0 && <span className="muted">…</span>}
        <ol aria-label="Trace" start={first + 1}>
          {trace.slice(first, cursor + WINDOW).map(({ notation, name, edge }, offset) => {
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
                  onClick={() => void jumpTo(index + 1)}
                  onMouseEnter={() =>
                    set({ pointed: { edge, name, places: trace[index]!.places } })
                  }
                  onMouseLeave={pointAtNothing}
                >
                  <Maths of={notation} />
                </button>
              </li>
            )
          })}
        </ol>
        {lost > 0 && (
          <span className="muted">
            The next {counted(lost, 'step is', 'steps are')} not possible in this model.
          </span>
        )}
      </div>
      <span className="step-count">
        step {cursor.toLocaleString('en')}
        {cursor < trace.length && ` of ${trace.length.toLocaleString('en')}`}
      </span>
    </footer>
  )
}
