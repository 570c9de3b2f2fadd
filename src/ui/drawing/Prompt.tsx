import { Flag, Pencil, RotateCw, Trash2, X } from 'lucide-react'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { MAX_DRAWN_STATES } from '../../formats'
import type { Point } from '../../layout'
import { CodeInput, IconButton } from '../common/controls'
import { bringIntoView } from '../common/scrolling'
import { Maths, Prose } from '../common/text'
import type { DrawingProps } from './DrawingBoard'
import { notationOf } from './edits'

/** A state; with a target, a new arrow; and with a label too, an arrow that is there. */
export interface Selection {
  readonly source: string
  readonly target?: string
  readonly label?: string
  /** Where the target is to be, if it is new. */
  readonly fresh?: Point
  readonly renaming?: boolean
}

interface PromptProps extends DrawingProps {
  selection?: Selection
  select: (selection?: Selection) => void
  label: (text: string) => void
  rename: (name: string) => void
  remove: () => void
  start: () => void
}

const MAX_NAME_LENGTH = 40
export const TAP = matchMedia('(hover: hover)').matches ? 'Click' : 'Tap'

const Name = ({ of }: { of: string }): ReactNode => (
  <Maths of={notationOf(of)} className="state-name" />
)

const button = (Icon: typeof Flag, title: string, onClick: () => void): ReactNode => (
  <button type="button" onClick={onClick}>
    <Icon size={15} aria-hidden />
    {title}
  </button>
)

function Renaming({ selection, graph, objection, rename, select }: PromptProps): ReactNode {
  const { source } = selection!
  const [typed, setTyped] = useState(source)
  const name = typed.trim()
  const taken = graph.states.some((state) => state.name === name)
  const problem =
    name === source || !name
      ? undefined
      : taken
        ? 'Another state has that name.'
        : objection?.(name)
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault()
        if (!name || name === source) select(undefined)
        else if (!problem) rename(name)
      }}
    >
      <p className={problem ? 'bad' : ''} aria-live="polite">
        <Prose>{problem ?? 'What shall this state be called?'}</Prose>
      </p>
      <div className="chips">
        <CodeInput
          aria-label="Name of the state"
          autoFocus
          maxLength={MAX_NAME_LENGTH}
          value={typed}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setTyped(target.value)}
        />
        <button className="primary" disabled={!!problem}>
          Rename
        </button>
      </div>
    </form>
  )
}

function Labelling({ selection, actions, labelOf, label, remove }: PromptProps): ReactNode {
  const { source, target, label: old } = selection!
  const [typed, setTyped] = useState('')
  const form = useRef<HTMLFormElement>(null)
  useEffect(() => {
    // On a phone a focused field would bring up the keyboard, and cover the actions.
    const field = TAP === 'Click' && old === undefined && form.current!.querySelector('input')
    ;(field || form.current!.querySelector('button'))?.focus({ preventScroll: true })
  }, [old])
  return (
    <form
      ref={form}
      onSubmit={(event) => (event.preventDefault(), typed.trim() && label(labelOf!(typed.trim())))}
    >
      <p>
        Which action takes <Name of={source} /> to <Name of={target!} />?
      </p>
      <div className="chips" role="group" aria-label="Actions">
        {actions.map(({ text, notation }) => (
          <button
            type="button"
            key={text}
            className="chip"
            aria-label={text}
            aria-pressed={text === old}
            onClick={() => label(text)}
          >
            <Maths of={notation} />
          </button>
        ))}
        {labelOf && (
          <CodeInput
            aria-label="Another action"
            placeholder="another"
            enterKeyHint="done"
            value={typed}
            onChange={({ target: field }) => setTyped(field.value)}
          />
        )}
        {typed.trim() && <button className="primary">Add</button>}
        {old !== undefined && button(Trash2, 'Delete', remove)}
      </div>
    </form>
  )
}

function Connecting({
  selection,
  graph,
  fixedStart,
  select,
  remove,
  start,
}: PromptProps): ReactNode {
  const { source } = selection!
  const isStart = graph.states[0]!.name === source
  return (
    <div>
      <p aria-live="polite">
        {TAP} where an arrow from <Name of={source} /> goes: a state, or an empty spot.
      </p>
      <div className="chips">
        {button(RotateCw, 'Loop', () => select({ source, target: source }))}
        {button(Pencil, 'Rename', () => select({ source, renaming: true }))}
        {!fixedStart && !isStart && button(Flag, 'Start', start)}
        {!(fixedStart && isStart) && button(Trash2, 'Delete', remove)}
      </div>
    </div>
  )
}

/** Below the drawing: what can be done next. */
export function Prompt(props: PromptProps): ReactNode {
  const { selection, select, graph } = props
  const { length } = graph.states
  const Step = selection?.renaming
    ? Renaming
    : selection?.target === undefined
      ? Connecting
      : Labelling
  const end = useRef<HTMLDivElement>(null)
  const isActive = !!selection
  // On a short screen it sticks to the bottom, where it would cover the states to choose from.
  useEffect(() => void (isActive && bringIntoView(end.current)), [isActive])
  return (
    <>
      <div className={`prompt ${selection ? 'active' : ''}`}>
        {selection ? (
          <>
            <Step {...props} />
            <IconButton
              icon={X}
              label="Cancel"
              className="quiet"
              onClick={() => select(undefined)}
            />
          </>
        ) : (
          <p>
            <strong>
              {length === 0
                ? `${TAP} anywhere to add a state.`
                : `${TAP} a state to draw an arrow from it.`}
            </strong>{' '}
            {length >= MAX_DRAWN_STATES
              ? `A drawing has at most ${MAX_DRAWN_STATES} states.`
              : graph.arrows.length > 0 && `Drag a state to move it. ${TAP} a label to change it.`}
          </p>
        )}
      </div>
      <div ref={end} />
    </>
  )
}
