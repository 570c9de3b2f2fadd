import { useEffect, useLayoutEffect, useRef, type ReactNode, type RefObject } from 'react'
import type { ComponentView, Fact, Offer } from '../../lts'
import type { CurrentState as Current } from '../../session'
import { useSize } from '../common/hooks'
import { bringIntoView, fadeEdges } from '../common/scrolling'
import { Listed, Maths, Prose, Term } from '../common/text'
import { counted, hueOf, plain } from '../common/words'
import { Choices } from './Choices'
import { LastStep } from './LastStep'
import { useOwnName } from './own-name'
import { Starved } from './Starved'
import { groupsOf, whyStuck } from './stuck'
import './simulate.css'
import { page, useAnswer, useLoop, useSession } from '../state/page'

const MAX_ROWS = 60
const MAX_NAMED = 4
const ABSENCES = { send: 'listening', receive: 'offering it', event: 'joining in' }
const VERBS = { send: 'waits to send', receive: 'waits to receive', event: 'waits to do' }

function newsOf(
  current: Current,
): readonly [tone: string, title: string, text: string] | undefined {
  const { ending, fault, trouble, components, whyEnded } = current
  if (fault) return ['warn', fault.kind === 'error' ? 'Error' : 'Past a limit', fault.message]
  if (trouble) return ['bad', trouble.title, trouble.reason]
  if (ending === 'stuck') return ['bad', 'Deadlock', whyEnded ?? whyStuck(components)]
  if (ending === 'finished')
    return ['calm', 'Deadlock, of the harmless kind', whyEnded ?? 'The process has run to its end.']
  return (
    ending && ['good', 'Terminated', 'The process has ended successfully. This is no deadlock.']
  )
}

function Banner({ current }: { current: Current }): ReactNode {
  const [tone, title, text] = newsOf(current) ?? []
  if (!text) return null
  return (
    <p className={`banner ${tone}`}>
      <strong>{title}.</strong> <Prose>{text}</Prose>
    </p>
  )
}

/** On a phone the state has a tab of its own, so the graph says what went wrong, and leads there. */
export function StateNews(): ReactNode {
  const { walk, stale } = useSession('walk', 'stale')
  const [tone, title, text] = (walk && !stale && newsOf(walk.current)) || []
  if (tone !== 'bad') return null
  return (
    <p className="banner bad state-news">
      <strong>{title}.</strong> <Prose>{text!}</Prose>{' '}
      <button type="button" className="link" onClick={() => page.layout.showPhoneTab('state')}>
        See why
      </button>
    </p>
  )
}

function Waiting({
  offers,
  all,
  calm,
}: {
  offers: readonly Offer[]
  /** At a harmless end an offer is a result, and nobody is waited for. */
  calm: boolean
  all: readonly ComponentView[]
}): ReactNode {
  const { direction, partners } = offers[0]!
  const status = calm && offers[0]!.status === 'alone' ? 'ready' : offers[0]!.status
  const some = <T,>(items: readonly T[], show: (item: T) => ReactNode): ReactNode[] => [
    ...items.slice(0, MAX_NAMED).map(show),
    ...(items.length > MAX_NAMED ? [`${items.length - MAX_NAMED} more`] : []),
  ]
  const names = (
    <Listed
      joiner="and"
      items={some(partners, (id) => (
        <b className={hueOf(id)}>{all.find((one) => one.id === id)?.name}</b>
      ))}
    />
  )
  const one = partners.length === 1
  const reasons = {
    ready: null,
    alone: ', but nobody ever answers',
    busy: (
      <>
        , but {names} {one ? 'is' : 'are'} not {ABSENCES[direction]}
      </>
    ),
    refused: (
      <>
        , but {names}{' '}
        {direction === 'receive' ? (one ? 'offers' : 'offer') : one ? 'expects' : 'expect'} other
        values
      </>
    ),
  }
  return (
    <p className="waiting">
      {status === 'ready' ? 'offers' : VERBS[direction]}{' '}
      <Listed
        joiner="or"
        items={some(offers, ({ action }) => (
          <Maths of={action} />
        ))}
      />
      {reasons[status]}
    </p>
  )
}

function Facts({ facts = [] }: { facts?: readonly Fact[] }): ReactNode {
  if (facts.length === 0) return null
  return (
    <p className="facts">
      {facts.map(({ title, value, meaning }) => (
        <span key={title} title={meaning}>
          {title} <Maths of={value} />{' '}
        </span>
      ))}
    </p>
  )
}

function Members({ current }: { current: Current }): ReactNode {
  const members = useAnswer('details', current.key).result?.members
  const byTraces = useSession('subject').subject?.minimize?.endsWith('trace')
  return (
    <details className="members">
      <summary>
        Stands for {members ? counted(members.count, 'state') : '…'}.
        {!byTraces && ' The one above is an example.'}
      </summary>
      <ul>
        {members?.some.map(({ key, name, term }) => (
          <li key={key}>
            <Maths of={name} className="state-name" /> <Term of={term} />
          </li>
        ))}
        {members && members.count > members.some.length && (
          <li className="muted">and {members.count - members.some.length} more</li>
        )}
      </ul>
    </details>
  )
}

/** Keeps in `--tallest` how high a list has been at this width, so that what follows it does not move up. */
function useTallest(list: RefObject<HTMLElement | null>, session: unknown, counts: boolean): void {
  const { width } = useSize(list)
  useLayoutEffect(
    () => void list.current!.style.removeProperty('--tallest'),
    [list, session, width],
  )
  useLayoutEffect(() => {
    const { style, offsetHeight } = list.current!
    if (counts) style.setProperty('--tallest', `${offsetHeight}px`)
  })
}

/** As a `strip` under a presented graph, it leaves the remark on the last step to its caller. */
export function CurrentState({ strip = false }: { strip?: boolean }): ReactNode {
  const {
    id: session,
    walk,
    stale,
    subject,
    composite,
  } = useSession('id', 'walk', 'stale', 'subject', 'composite')
  const current = walk?.current
  const loop = useLoop()
  const starved =
    (loop && walk!.cursor >= loop.from && walk!.cursor <= loop.to && loop.starved) || []
  // A lone component is the state, so it needs no name, and a state that is its term no other.
  const lone = !composite && current?.components[0]
  const ownName = useOwnName({ key: current?.key })
  const named = current && !(lone && !ownName && plain(lone.term) === plain(current.name))
  const rows = useRef<HTMLUListElement>(null)
  useEffect(() => fadeEdges(rows.current), [])
  useTallest(rows, session, !current?.ending)
  useEffect(() => {
    const list = rows.current!
    if (list.scrollHeight > list.clientHeight || list.scrollWidth > list.clientWidth)
      bringIntoView(list.querySelector('.changed'))
  }, [walk?.cursor])
  return (
    <div
      ref={fadeEdges}
      className={`state-panel ${stale ? 'stale' : ''}`}
      tabIndex={0}
      role="group"
      aria-label="State and transitions"
    >
      <section aria-labelledby="current-title">
        <div className="heading">
          <h2 id="current-title">Current state</h2>
          {named && <Maths of={ownName ?? current.name} className="state-name current" />}
        </div>
        <div aria-live="polite">{current && <Banner current={current} />}</div>
        <ul
          ref={rows}
          className={`components ${lone ? 'lone' : ''}`}
          tabIndex={0}
          aria-label="Components"
        >
          {current?.components.slice(0, MAX_ROWS).map(({ id, name, term, offers, facts }) => (
            <li
              key={id}
              className={`${hueOf(id)} ${current.changed.includes(id) ? 'changed' : ''}`}
            >
              {!lone && (
                <b className="ellipsis" title={name}>
                  {name}
                </b>
              )}
              <div title={plain(term)}>
                {starved.includes(id) && <Starved />}
                {!lone && plain(term) === name ? (
                  <span className="muted">at its start</span>
                ) : (
                  <Term of={term} />
                )}
                {current.changed.includes(id) && <span className="unseen">(just changed)</span>}
                <Facts facts={facts} />
              </div>
              {current.ending &&
                groupsOf(offers).map((group, index) => (
                  <Waiting
                    key={index}
                    offers={group}
                    all={current.components}
                    calm={current.ending === 'finished'}
                  />
                ))}
            </li>
          ))}
        </ul>
        {current && current.components.length > MAX_ROWS && (
          <p className="muted">
            and {counted(current.components.length - MAX_ROWS, 'more component')}
          </p>
        )}
        {current && subject?.minimize && <Members current={current} />}
      </section>
      {current && <Choices current={current} />}
      {/* Below the transitions, so that they stay under the pointer. */}
      {!strip && <LastStep />}
      {current?.facts && (
        <section aria-labelledby="observations-title">
          <h2 id="observations-title">Observations</h2>
          <Facts facts={current.facts} />
        </section>
      )}
    </div>
  )
}
