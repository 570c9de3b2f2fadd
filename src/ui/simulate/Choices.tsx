import { useEffect, useRef, useState, type ReactNode } from 'react'
import { useStore } from 'zustand'
import type { OpenInput } from '../../lts'
import type { Choice, CurrentState } from '../../session'
import { singly } from '../common/clicks'
import { fadeEdges } from '../common/scrolling'
import { Listed, Maths, Prose } from '../common/text'
import { hueOf, plain } from '../common/words'
import { useOwnName } from './own-name'
import { page, useDocument, useSession } from '../state/page'

const { stepper } = page.session

const ENDINGS = {
  stuck: 'deadlock',
  finished: 'end',
  terminated: 'terminated',
  error: 'ERROR',
  fault: 'error',
}

/** What each participant goes on as. */
export function Outcomes({
  choice,
  only,
}: {
  choice: Choice
  only?: (id: number) => boolean
}): ReactNode {
  return choice.participants
    .filter(({ id }) => only?.(id) ?? true)
    .map(({ id, name, becomes }) => (
      <span key={id} className="outcome">
        <b className={hueOf(id)}>{name}</b>
        <span data-brief=":"> becomes</span> <Maths of={becomes} />
      </span>
    ))
}

/** For a presentation's strip, which has one line for all transitions. */
const BRIEF = {
  'the start cannot be reached again': 'no way back',
  'a deadlock is now certain': 'deadlock is certain',
}

const MAX_NAMED = 6

/** `P → Q, R` if P sends, and else `P, Q and R`. */
function Who({ choice: { participants, joint } }: { choice: Choice }): ReactNode {
  const names: ReactNode[] = participants
    .slice(0, MAX_NAMED)
    .map(({ id, name }) => <b className={hueOf(id)}>{name}</b>)
  if (participants.length > MAX_NAMED) names.push(`${participants.length - MAX_NAMED} more`)
  const sends = !joint && names.length > 1
  return (
    <span className="who">
      {sends && <>{names[0]} → </>}
      <Listed joiner="and" items={names.slice(Number(sends))} />
    </span>
  )
}

function ChoiceButton({
  choice,
  index,
  all,
  alone,
}: {
  choice: Choice
  index: number
  all: readonly Choice[]
  /** The state has one component, so who moves goes without saying. */
  alone: boolean
}): ReactNode {
  const { name, edge, drawnAs, participants, target, leadsTo } = choice
  const isPointed = useStore(
    page.session.store,
    ({ pointed }) => pointed?.edge === edge && pointed.drawnAs === drawnAs,
  )
  const ownName = useOwnName({ edge })
  const { forecasts, lang } = useDocument('forecasts', 'lang')
  const settles = forecasts ? choice.settles : undefined
  // Most steps of π extrude a scope, and a sentence on each would push the others out of sight.
  const isAside = lang === 'pi'
  const remark = choice.remark?.replaceAll('`', '')
  const namesakes = all.filter((other) => other !== choice && other.name === name)
  // Of steps with one label, say what sets them apart.
  const fate = (of: Choice, id: number): string =>
    plain(of.participants.find((one) => one.id === id)?.becomes ?? [])
  const differs = (id: number): boolean =>
    !(alone && fate(choice, id) === plain(target)) &&
    namesakes.some((other) => fate(other, id) !== fate(choice, id))
  const outcomes = participants.map((one) => `${one.name} becomes ${plain(one.becomes)}`)
  const point = (): void => stepper.point(choice)
  return (
    <button
      type="button"
      className={`choice ${isPointed ? 'pointed' : ''}`}
      aria-label={[
        name,
        ...outcomes,
        `to state ${plain(target)}${leadsTo ? ` (${ENDINGS[leadsTo]})` : ''}`,
        ...(remark ? [remark] : []),
        ...(settles ? [settles] : []),
      ].join(' · ')}
      title={isAside ? remark : undefined}
      onClick={singly(() => stepper.go(choice.goal))}
      onMouseMove={isPointed ? undefined : point}
      onFocus={point}
      onMouseLeave={() => stepper.point()}
      onBlur={() => stepper.point()}
    >
      <kbd>{index < 9 ? index + 1 : ''}</kbd>
      <span className="choice-body">
        <span className="choice-head">
          <Maths of={choice.notation} className="action" />
          {!alone && <Who choice={choice} />}
        </span>
        <Outcomes choice={choice} only={differs} />
        {settles && (
          <span className="outcome settles" data-brief={BRIEF[settles]}>
            Then {settles.replace(' now', '')}.
          </span>
        )}
        {choice.remark && !isAside && (
          <span className="outcome remark">
            <Prose>{choice.remark}</Prose>
          </span>
        )}
      </span>
      <Maths of={ownName ?? target} className={`state-name ${leadsTo ?? ''}`} />
    </button>
  )
}

function OtherValue({ before, after, placeholder, channel }: OpenInput): ReactNode {
  const [value, setValue] = useState('')
  return (
    <form
      className="other-value"
      onSubmit={(event) => {
        event.preventDefault()
        void stepper.go({ kind: 'label', text: before + value + after })
      }}
    >
      <span className="muted">Another value:</span>
      <span className="maths">
        {before}
        <input
          aria-label={`Value for ${channel}`}
          required
          autoCapitalize="off"
          placeholder={placeholder}
          value={value}
          onChange={({ target }) => setValue(target.value)}
        />
        {after}
      </span>
      <button className="small">Send</button>
    </form>
  )
}

function DeadEnd({ faulty }: { faulty: boolean }): ReactNode {
  const { walk, subject } = useSession('walk', 'subject')
  return (
    <p className="muted">
      {faulty ? 'They cannot be computed.' : 'None.'}
      {!!walk?.cursor && ' Step back to try another branch.'}
      {!faulty && subject?.view === 'reductions' && !subject.suggestedView && (
        <>
          {' '}
          Reductions leave out what a process can do with its environment.{' '}
          <button
            type="button"
            className="link"
            onClick={() => page.document.choose({ view: 'transitions' })}
          >
            Show transitions
          </button>
        </>
      )}
    </p>
  )
}

export function Choices({ current }: { current: CurrentState }): ReactNode {
  const { choices, unlisted, openInputs } = current
  const list = useRef<HTMLUListElement>(null)
  useEffect(() => fadeEdges(list.current), [])
  const hadFocus = useRef(false)
  // Taking a step may remove the button that has the focus. It then stays in this list.
  useEffect(() => {
    if (hadFocus.current && document.activeElement === document.body)
      (list.current!.querySelector('button') ?? list.current!).focus()
  }, [current])
  const moveFocus = (step: number): void => {
    const buttons = [...list.current!.querySelectorAll('button')]
    buttons
      .at((buttons.indexOf(document.activeElement as HTMLButtonElement) + step) % buttons.length)
      ?.focus()
  }
  return (
    <>
      <h2 id="enabled-title">Enabled transitions</h2>
      <ul
        ref={list}
        className="choices"
        aria-labelledby="enabled-title"
        tabIndex={-1}
        onFocus={({ target }) => (hadFocus.current = target.matches(':focus-visible'))}
        onBlur={({ target }) =>
          queueMicrotask(
            () =>
              (hadFocus.current &&=
                !target.isConnected || list.current!.contains(document.activeElement)),
          )
        }
        onKeyDown={(event) => {
          if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return
          event.preventDefault()
          moveFocus(event.key === 'ArrowDown' ? 1 : -1)
        }}
      >
        {choices.map((choice, index) => (
          <li key={`${current.key} ${index}`}>
            <ChoiceButton
              alone={current.components.length === 1}
              choice={choice}
              index={index}
              all={choices}
            />
          </li>
        ))}
      </ul>
      {choices.length === 0 && unlisted === 0 && <DeadEnd faulty={!!current.fault} />}
      {choices.some(({ name, drawnAs }) => name !== drawnAs) && (
        <p className="muted">The graph has other private names here.</p>
      )}
      {unlisted > 0 && (
        <p className="muted">
          {Number.isFinite(unlisted)
            ? `${unlisted.toLocaleString('en')} more are not listed.`
            : 'There may be more than these.'}
        </p>
      )}
      {openInputs.map((input) => (
        <OtherValue key={input.before + input.placeholder} {...input} />
      ))}
    </>
  )
}
