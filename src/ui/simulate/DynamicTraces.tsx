import { useEffect, useRef, type ReactNode } from 'react'
import type { OwnershipView } from '../../session'
import { bringIntoView } from '../common/scrolling'
import { hueOf } from '../common/words'
import { page } from '../state/page'

/** What each process owned at each of its events. If `following`, it scrolls to the current step. */
export function DynamicTraces({
  traces,
  cursor,
  following = false,
}: {
  traces: OwnershipView['traces']
  cursor: number
  following?: boolean
}): ReactNode {
  const frame = useRef<HTMLDivElement>(null)
  useEffect(() => {
    if (following) bringIntoView(frame.current!.querySelector('.now'))
  }, [following, cursor])
  return (
    <div
      className="dynamic-traces"
      ref={frame}
      tabIndex={following ? 0 : undefined}
      role="group"
      aria-label="Dynamic traces"
    >
      {traces.map(({ id, name, omitted, entries }) => (
        <div key={id ?? 'system'}>
          <b className={`ellipsis ${id === undefined ? '' : hueOf(id)}`} title={name}>
            {name}
          </b>
          <ol aria-label={`Dynamic trace of ${id === undefined ? 'the system' : name}`}>
            {omitted > 0 && <li className="omitted">{omitted.toLocaleString('en')} earlier…</li>}
            {entries.map(({ text, steps, event, hidden }, index) => (
              <li
                key={omitted + index}
                className={[
                  'maths',
                  event === undefined && omitted + index > 0 && 'transfer',
                  hidden && 'concealed',
                  steps === cursor && cursor > 0 && 'now',
                  steps > cursor && 'ahead',
                ]
                  .filter(Boolean)
                  .join(' ')}
                title={`Step ${steps}${hidden ? ', hidden from outside' : ''}`}
                onClick={() => void page.session.stepper.jumpTo(steps)}
              >
                {text}
              </li>
            ))}
          </ol>
        </div>
      ))}
    </div>
  )
}
