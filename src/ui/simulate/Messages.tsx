import { useEffect, useRef, type ReactNode } from 'react'
import type { Message, Participant, WalkView } from '../../session'
import { useSize } from '../common/hooks'
import { FONT_SIZE, widthOf } from '../common/lettering'
import { bringIntoView } from '../common/scrolling'
import { Maths } from '../common/text'
import { hueOf, plain } from '../common/words'
import { jumpTo } from '../state/walking'

const TEXT_SCALE = 11.5 / FONT_SIZE
const MAX_LIFELINES = 40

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

/** Where an arrow starts and ends. One from the environment starts at a ring. */
function spanOf(
  { participants, joint, kind, notation }: Message,
  xOf: (id: number) => number,
  width: number,
): { from: number; to: number; look: string } {
  const xs = participants.map(({ id }) => xOf(id))
  const [first = width / 2] = xs
  const reach = widthOf(notation) * TEXT_SCALE + 16
  if (joint || xs.length > 2) return { from: Math.min(...xs), to: Math.max(...xs), look: 'joint' }
  if (xs.length === 2) return { from: first, to: xs[1]!, look: 'arrow' }
  if (xs.length === 0 || (kind !== 'input' && kind !== 'output'))
    return { from: first - reach / 2, to: first + reach / 2, look: 'own' }
  // The environment lies beyond the nearer edge of the chart, if the label fits there.
  const [side, free] = first <= width / 2 ? [-1, first - 5] : [1, width - first - 5]
  const loose = free >= reach - 22 ? first + side * Math.min(reach, free) : first - side * reach
  return kind === 'input'
    ? { from: loose, to: first, look: 'arrow loose' }
    : { from: first, to: loose, look: 'arrow' }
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

function spoken({ participants, joint }: Message): string {
  const names = participants.map(({ name }) => name)
  return joint || names.length < 2
    ? names.join(' and ')
    : `${names[0]} to ${names.slice(1).join(' and ')}`
}

/** The run as a sequence chart. */
export function Messages({ walk }: { walk: WalkView }): ReactNode {
  const frame = useRef<HTMLDivElement>(null)
  const room = useSize(frame).width
  const { messages, cursor } = walk
  const lifelines = lifelinesOf(walk)
  const widest = Math.max(
    50,
    ...messages.map(({ notation }) => widthOf(notation) * TEXT_SCALE),
    ...lifelines.map(({ name }) => widthOf([{ text: name }]) * TEXT_SCALE),
  )
  const column = Math.max(
    Math.min(widest, 200) + 10,
    Math.min(220, room / (lifelines.length + 0.7)),
  )
  const width = Math.max(room, column * lifelines.length)
  const xOf = (id: number): number =>
    (width - column * lifelines.length) / 2 +
    column * (lifelines.findIndex((one) => one.id === id) + 0.5)
  useEffect(() => {
    const row = frame.current!.querySelector<HTMLElement>('[aria-current] .wire')
    if (row) bringIntoView(row)
    else frame.current!.scrollTop = 0
  }, [cursor, messages.length, room])
  return (
    <div className="chart" ref={frame} tabIndex={0} role="group" aria-label="Sequence chart">
      <div className="chart-sheet" style={{ width }}>
        <div className="chart-head">
          {lifelines.map(({ id, name }) => (
            <b
              key={id}
              className={hueOf(id)}
              title={name}
              style={{ left: xOf(id) - column / 2, width: column }}
            >
              {name}
            </b>
          ))}
        </div>
        {lifelines.map(({ id }) => (
          <i key={id} className={`lifeline ${hueOf(id)}`} style={{ left: xOf(id) }} />
        ))}
        {messages.length === 0 && (
          <p className="chart-note">Take a step, and its message appears here.</p>
        )}
        {(messages[0]?.step ?? 1) > 1 && (
          <p className="chart-note">The first {messages[0]!.step - 1} steps are not shown.</p>
        )}
        <ol>
          {messages.map((message) => {
            const { step, notation } = message
            const { from, to, look } = spanOf(message, xOf, width)
            return (
              <li
                key={step}
                className={step > cursor ? 'ahead' : ''}
                aria-current={step === cursor || undefined}
                onClick={() => void jumpTo(step)}
              >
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
