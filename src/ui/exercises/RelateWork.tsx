import { X } from 'lucide-react'
import { useLayoutEffect, useReducer, useRef, useState, type ReactNode } from 'react'
import { Maths } from '../common/text'
import { hueOf } from '../common/words'
import { notationOf } from '../drawing/edits'
import { TAP } from '../drawing/Prompt'
import { Boards, emphasisOf } from './Boards'
import type { WorkProps } from './page'

type Pair = readonly [string, string]

const isSame = (one: Pair, other: readonly (string | undefined)[]): boolean =>
  one[0] === other[0] && one[1] === other[1]

/** A line for each pair, from one picture to the other. Only the page knows where their states ended up. */
function Ties({
  pairs,
  blamed,
}: {
  pairs: readonly Pair[]
  blamed: readonly (string | undefined)[]
}): ReactNode {
  const svg = useRef<SVGSVGElement>(null)
  useLayoutEffect(() => {
    const frame = svg.current!.getBoundingClientRect()
    const figures = svg.current!.parentElement!.querySelectorAll('.figure')
    for (const [index, pair] of pairs.entries()) {
      const [from, to] = pair.map((name, side) =>
        [...figures[side]!.querySelectorAll<SVGGElement>('[data-state]')]
          .find(({ dataset }) => dataset.state === name)
          ?.getBoundingClientRect(),
      )
      if (!from || !to) continue
      const stacked =
        figures[0]!.getBoundingClientRect().top < figures[1]!.getBoundingClientRect().top
      const [start, end] = [from, to].map(({ x, y, width, height }, side) => {
        // A state that has scrolled away must not seem to lie in the other picture.
        const { left, top, right, bottom } = figures[side]!.getBoundingClientRect()
        return [
          Math.max(left, Math.min(right, x + width / 2)) - frame.x,
          Math.max(top, Math.min(bottom, y + height / 2)) - frame.y,
        ]
      }) as [[number, number], [number, number]]
      // A bow keeps apart the lines of states that stand in a row.
      const bow = 0.15 * Math.hypot(end[0] - start[0], end[1] - start[1])
      const middle = [
        (start[0] + end[0]) / 2 + (stacked ? bow : 0),
        (start[1] + end[1]) / 2 - (stacked ? 0 : bow),
      ]
      svg.current!.children[index]!.setAttribute(
        'd',
        `M${start.join(' ')}Q${middle.join(' ')} ${end.join(' ')}`,
      )
    }
  })
  return (
    <svg className="overlay ties" ref={svg} aria-hidden>
      {pairs.map((pair, index) => (
        <path
          key={String(pair)}
          className={`${hueOf(index)} ${isSame(pair, blamed) ? 'blamed' : ''}`}
        />
      ))}
    </svg>
  )
}

export function RelateWork({
  question,
  answer: { pairs },
  feedback,
  onAnswer,
}: WorkProps<'relate'>): ReactNode {
  const [first, setFirst] = useState<{ side: number; name: string }>()
  const [, redraw] = useReducer((count: number) => count + 1, 0)
  const blamed = feedback?.states?.map(([name]) => name) ?? []
  const toggle = (pair: Pair): void => {
    const others = pairs.filter((own) => !isSame(own, pair))
    onAnswer!({ kind: 'relate', pairs: others.length < pairs.length ? others : [...pairs, pair] })
  }
  const choose = (side: number, name: string): void => {
    const pairing = first && first.side !== side
    if (pairing) toggle(side === 1 ? [first.name, name] : [name, first.name])
    setFirst(pairing || (first?.side === side && first.name === name) ? undefined : { side, name })
  }
  return (
    <>
      <Boards
        of={question.boards}
        each={(side, scene) => ({
          onDrawn: redraw,
          onState: onAnswer && (({ identity }) => choose(side, identity)),
          isPressed: ({ identity }) => first?.side === side && first.name === identity,
          emphasis: {
            ...emphasisOf(feedback, side, scene),
            current:
              first?.side === side
                ? scene.nodes.find(({ identity }) => identity === first.name)?.key
                : undefined,
            visited: new Set(
              scene.nodes.flatMap(({ key, identity }) =>
                pairs.some((pair) => pair[side] === identity) ? key : [],
              ),
            ),
          },
        })}
      >
        <Ties pairs={pairs} blamed={blamed} />
      </Boards>
      <div className="tray steady">
        {onAnswer && (
          <h3 aria-live="polite">
            {first ? (
              <>
                Now {TAP.toLowerCase()} the partner of <Maths of={notationOf(first.name)} /> in the
                other graph.
              </>
            ) : (
              `${TAP} a state in each graph to pair them.`
            )}
          </h3>
        )}
        <ul className="chips" aria-label="Pairs">
          {pairs.map((pair, index) => (
            <li key={String(pair)}>
              <button
                type="button"
                className={`pair ${hueOf(index)} ${isSame(pair, blamed) ? 'blamed' : ''}`}
                aria-label={`Remove (${pair.join(', ')})`}
                inert={!onAnswer}
                onClick={() => toggle(pair)}
              >
                <Maths of={notationOf(`(${pair.join(', ')})`)} />
                {onAnswer && <X size={13} aria-hidden />}
              </button>
            </li>
          ))}
        </ul>
      </div>
    </>
  )
}
