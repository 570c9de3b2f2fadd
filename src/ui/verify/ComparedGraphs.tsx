import { useEffect, useMemo, useRef, type ReactNode } from 'react'
import { bowOf, linePath, type Point } from '../../layout'
import type { Colouring, StateKey } from '../../session'
import { emphasisOfColouring, relatedOf } from '../graph/figures'
import { page, useDocument } from '../state/page'
import { OperandGraph } from './StageFrame'

type Locate = (key: StateKey) => Point | undefined

interface Props {
  colouring: Colouring
  picked?: number
  steps?: number
  onPick: (group?: number) => void
}

function Board({
  colouring,
  side,
  picked,
  steps,
  onPick,
  onPaint,
}: Props & { side: number; onPaint: (locate: Locate) => void }): ReactNode {
  const { groups, boards } = colouring
  const emphasis = useMemo(
    () => emphasisOfColouring(colouring, side, picked, steps),
    [colouring, side, picked, steps],
  )
  return (
    <OperandGraph
      board={boards[side]!}
      emphasis={emphasis}
      onPaint={onPaint}
      onCramped={() => page.session.views.preferSummary(side)}
      onTap={(hit) =>
        onPick(
          'node' in hit
            ? groups.findIndex(({ members }) =>
                members[side]!.some(({ key }) => key === hit.node.key),
              )
            : undefined,
        )
      }
    />
  )
}

/** Both graphs, and the lines between their related states, which follow each camera. */
export function ComparedGraphs(props: Props): ReactNode {
  const { colouring, picked } = props
  const { relationLines } = useDocument('relationLines')
  const path = useRef<SVGPathElement>(null)
  const locators = useRef<Locate[]>([])
  const related = useMemo(
    () => (relationLines ? relatedOf(colouring, picked) : []),
    [relationLines, colouring, picked],
  )
  const redraw = (): void => {
    const matrix = path.current?.getScreenCTM()?.inverse()
    const lines = related.map((pair) =>
      pair.flatMap((key, side) => locators.current[side]?.(key) ?? []),
    )
    const drawn = lines
      .filter(({ length }) => length === 2)
      .map((ends) => ends.map((end) => DOMPoint.fromPoint(end).matrixTransform(matrix)))
    path.current?.setAttribute(
      'd',
      drawn.map(([from, to]) => linePath(from!, [bowOf(from!, to!)], to!)).join(''),
    )
  }
  useEffect(redraw)
  return (
    <>
      <svg className="overlay related" aria-hidden>
        <path ref={path} />
      </svg>
      {colouring.boards.map((_, side) => (
        <Board
          key={side}
          {...props}
          side={side}
          onPaint={(locate) => ((locators.current[side] = locate), redraw())}
        />
      ))}
    </>
  )
}
