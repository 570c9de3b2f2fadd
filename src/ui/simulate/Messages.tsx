import { useEffect, useRef, type CSSProperties, type ReactNode } from 'react'
import type { Message, Participant, WalkView } from '../../session'
import { useSize } from '../common/hooks'
import { FONT_SIZE, widthOf } from '../common/lettering'
import { bringIntoView, fadeEdges } from '../common/scrolling'
import { Maths } from '../common/text'
import { hueOf, plain } from '../common/words'
import { page, useLoop } from '../state/page'
import { BOX_PADDING, columnsOf } from './chart-columns'
import { Starved } from './Starved'

const TEXT_SCALE = 11.5 / FONT_SIZE
const MAX_LIFELINES = 40
/** The id of the lifeline that inputs come from and outputs go to. */
const ENVIRONMENT = -1
/** The room for that lifeline, at the left. */
const MARGIN = 38

const widestOf = (texts: readonly Message['notation'][]): number =>
  Math.max(0, ...texts.map(widthOf)) * TEXT_SCALE

const isExternal = ({ participants, joint, kind }: Message): boolean =>
  participants.length === 1 && !joint && (kind === 'input' || kind === 'output')

/** Everyone who took part or is there now, in the order in which they were made. */
function lifelinesOf({ messages, current }: WalkView): Participant[] {
  // What is left of a whole system once it has terminated or failed is nobody new.
  const remnant = messages.length > 0 && (current.ending === 'terminated' || current.trouble)
  const all = [
    ...messages.flatMap(({ participants }) => participants),
    ...(remnant ? [] : current.components.slice(0, MAX_LIFELINES)),
  ]
  return [...new Map(all.map(({ id, name }) => [id, { id, name }])).values()].sort(
    (one, other) => one.id - other.id,
  )
}

/** Where an arrow starts and ends. */
function spanOf(
  { participants, joint, kind, notation }: Message,
  xOf: (id: number) => number,
  width: number,
): { from: number; to: number; look: string } {
  if (kind === 'time') return { from: 4, to: width - 4, look: 'clock' }
  const xs = participants.map(({ id }) => xOf(id))
  const [first = width / 2] = xs
  const reach = widthOf(notation) * TEXT_SCALE + BOX_PADDING
  if (joint || xs.length > 2) return { from: Math.min(...xs), to: Math.max(...xs), look: 'joint' }
  if (xs.length === 2) return { from: first, to: xs[1]!, look: 'arrow' }
  if (xs.length === 0 || (kind !== 'input' && kind !== 'output'))
    return { from: first - reach / 2, to: first + reach / 2, look: 'own' }
  const outside = xOf(ENVIRONMENT)
  return kind === 'input'
    ? { from: outside, to: first, look: 'arrow' }
    : { from: first, to: outside, look: 'arrow' }
}

/** Marks those who take part in an event of several: a dot, or an arrowhead for who receives. */
function Knots({ message, xOf }: { message: Message; xOf: (id: number) => number }): ReactNode {
  const { participants, joint } = message
  const origin = xOf(participants[0]!.id)
  return participants.map(({ id }, index) => {
    const look = joint || index === 0 ? '' : xOf(id) < origin ? 'head leftward' : 'head'
    return <i key={id} className={`knot ${look} ${hueOf(id)}`} style={{ left: xOf(id) }} />
  })
}

function spoken(message: Message): string {
  const { participants, joint, kind } = message
  const names = participants.map(({ name }) => name)
  if (kind === 'time') return 'Time passes'
  if (isExternal(message))
    return kind === 'input' ? `The environment to ${names[0]}` : `${names[0]} to the environment`
  return joint || names.length < 2
    ? names.join(' and ')
    : `${names[0]} to ${names.slice(1).join(' and ')}`
}

/** The run as a sequence chart. */
export function Messages({ walk }: { walk: WalkView }): ReactNode {
  const frame = useRef<HTMLDivElement>(null)
  const room = useSize(frame).width
  const { messages, cursor, uncharted } = walk
  const loop = useLoop()
  const lifelines = lifelinesOf(walk)
  const margin = messages.some(isExternal) ? MARGIN : 0
  const { column, width, head } = columnsOf({
    room,
    margin,
    lifelines: lifelines.length,
    widestName: widestOf(lifelines.map(({ name }) => [{ text: name }])),
    widestLabel: widestOf(messages.map(({ notation }) => notation)),
  })
  const staggered = head > column
  const left = (width - margin - column * lifelines.length) / 2
  const xOf = (id: number): number =>
    id === ENVIRONMENT
      ? Math.max(13, left + margin - Math.max(column / 2, MARGIN - 13))
      : left + margin + column * (lifelines.findIndex((one) => one.id === id) + 0.5)
  useEffect(() => fadeEdges(frame.current), [])
  useEffect(() => {
    const row = frame.current!.querySelector<HTMLElement>('[aria-current] .wire')
    if (row) {
      bringIntoView(row.parentElement!.querySelector('.loop-title'))
      bringIntoView(row)
    } else frame.current!.scrollTop = 0
  }, [cursor, messages.length, room])
  return (
    <div
      className={`pane chart ${staggered ? 'staggered' : ''}`}
      ref={frame}
      tabIndex={0}
      role="group"
      aria-label="Sequence chart"
    >
      <div className="chart-sheet" style={{ width, '--room': `${room}px` } as CSSProperties}>
        <div className="chart-head">
          {margin > 0 && (
            <b
              className="ellipsis muted"
              title="The environment"
              style={{ left: xOf(ENVIRONMENT) - 13, width: 26 }}
            >
              env
            </b>
          )}
          {lifelines.map(({ id, name }, index) => (
            <b
              key={id}
              className={`ellipsis ${hueOf(id)} ${staggered && index % 2 === 0 ? 'lower' : ''}`}
              title={name}
              style={{ left: xOf(id) - head / 2, width: head }}
            >
              {name}
            </b>
          ))}
        </div>
        {lifelines.map(({ id }) => (
          <i key={id} className={`lifeline ${hueOf(id)}`} style={{ left: xOf(id) }} />
        ))}
        {margin > 0 && <i className="lifeline muted" style={{ left: xOf(ENVIRONMENT) }} />}
        {messages.length === 0 && (
          <p className="chart-note">Take a step, and its message appears here.</p>
        )}
        {uncharted > 0 && <p className="chart-note">The first {uncharted} steps are not shown.</p>}
        <ol>
          {messages.map((message) => {
            const { step, clock } = message
            const notation = clock ? [{ text: `time ${clock}` }] : message.notation
            const { from, to, look } = spanOf(message, xOf, width)
            return (
              <li
                key={step}
                className={`${step > cursor ? 'ahead' : ''} ${loop && step > loop.from && step <= loop.to ? 'looping' : ''}`}
                aria-current={step === cursor || undefined}
                onClick={() => void page.session.stepper.jumpTo(step)}
              >
                {step - 1 === loop?.from && (
                  <div className="loop-head">
                    <b className="loop-title">Again and again, for ever</b>
                    {lifelines
                      .filter(({ id }) => loop.starved?.includes(id))
                      .map(({ id }) => (
                        <span key={id} style={{ left: xOf(id) }}>
                          <Starved />
                        </span>
                      ))}
                  </div>
                )}
                <span className="unseen">{spoken(message)}: </span>
                <span
                  className={`wire ${look} ${to < from ? 'leftward' : ''}`}
                  style={{ left: Math.min(from, to), width: Math.abs(to - from) }}
                  title={plain(notation)}
                >
                  <Maths of={notation} />
                </span>
                {look === 'joint' && <Knots message={message} xOf={xOf} />}
              </li>
            )
          })}
        </ol>
      </div>
    </div>
  )
}
