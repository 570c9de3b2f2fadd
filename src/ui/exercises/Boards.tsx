import {
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type ReactNode,
} from 'react'
import { boxAround, diagramOf, zoomToFit, type Emphasis } from '../../layout'
import type { Board, Feedback, Scene, StateKey } from '../../session'
import { useSize } from '../common/hooks'
import { Maths } from '../common/text'
import { notationOf } from '../drawing/edits'
import { heightFor, legible } from '../drawing/framing'
import { Picture, useArrangement, type PictureHandlers } from '../drawing/Picture'
import { commonZoom } from '../graph/common-scale'

/** On a phone, larger graphs stand one above the other. */
const MAX_BESIDE = 5
/** A state must stay large enough for a finger. */
const MAX_ZOOM_GAIN = 1.15

/** Around a picture, in its own units, for the ring of a state at its edge. */
const RING_ROOM = 10

interface BoardProps extends PictureHandlers {
  board: Board
  emphasis?: Emphasis
  onDrawn?: () => void
}

function BoardPicture({
  board: { title, scene },
  emphasis,
  onDrawn,
  greatestZoom,
  onFit,
  ...handlers
}: BoardProps & { greatestZoom: number; onFit: (zoom: number) => void }): ReactNode {
  const frame = useRef<HTMLDivElement>(null)
  const size = useSize(frame)
  const arrangement = useArrangement(scene, size)
  const diagram = arrangement && diagramOf(arrangement, emphasis)
  const { x1 = 0, y1 = 0, x2 = 1, y2 = 1 } = diagram?.box ?? {}
  const drawn = { width: x2 - x1, height: y2 - y1 }
  const ringed = { width: drawn.width + 2 * RING_ROOM, height: drawn.height + 2 * RING_ROOM }
  const fit = Math.min(
    MAX_ZOOM_GAIN * zoomToFit(drawn, size),
    (size.width - 8) / ringed.width,
    (size.height - 8) / ringed.height,
  )
  const zoom = Math.min(fit, greatestZoom)
  const centre = { x: (x1 + x2) / 2, y: (y1 + y2) / 2 }
  useLayoutEffect(() => onFit(fit))
  useEffect(() => onDrawn?.(), [onDrawn, arrangement, size, zoom])
  return (
    <figure
      className="figure"
      style={{ '--wanted': `${heightFor(scene, size.width)}px` } as CSSProperties}
    >
      <figcaption className="ellipsis">
        <Maths of={notationOf(title)} />
      </figcaption>
      <div ref={frame} aria-busy={!diagram}>
        {diagram && zoom > 0 && (
          <Picture
            aria-label={`Graph of ${title}`}
            diagram={diagram}
            scene={arrangement.figure.scene}
            shot={legible(boxAround(centre, size, 1 / zoom), boxAround(centre, ringed), size)}
            focus={emphasis?.current ?? [...(emphasis?.targets ?? [])][0]}
            onPan={onDrawn}
            {...handlers}
          />
        )}
      </div>
    </figure>
  )
}

/** A short chain of states is laid out from left to right. */
function isRow({ scene: { nodes, edges } }: Board): boolean {
  const links = edges.flatMap(({ source, target }) =>
    source === target ? [] : String([source, target].sort()),
  )
  return nodes.length <= 3 && new Set(links).size < nodes.length
}

export function Boards({
  of,
  children,
  each,
}: {
  of: readonly Board[]
  each?: (side: number, scene: Scene) => Omit<BoardProps, 'board'>
  /** Lines between the graphs. */
  children?: ReactNode
}): ReactNode {
  const large = of.some(({ scene }) => scene.nodes.length > MAX_BESIDE)
  // Side by side, the lines between two rows would run through every label.
  const stacked = of.length > 1 && (large || (!!children && of.every(isRow)))
  const [fits, setFits] = useState<readonly number[]>([])
  const fitted = (side: number, zoom: number): void => {
    if (!Object.is(fits[side], zoom)) setFits((all) => Object.assign([...all], { [side]: zoom }))
  }
  const greatestZoom = commonZoom(fits.slice(0, of.length))
  return (
    of.length > 0 && (
      <div className={`figures ${stacked ? 'stacked' : ''}`}>
        {of.map((board, side) => (
          <BoardPicture
            key={side}
            board={board}
            greatestZoom={greatestZoom}
            onFit={(zoom) => fitted(side, zoom)}
            {...each?.(side, board.scene)}
          />
        ))}
        {children}
      </div>
    )
  )
}

/** Rings the states and lights the arrow that feedback is about. */
export function emphasisOf(
  feedback: Feedback | undefined,
  side: number,
  { nodes, edges }: Scene,
): Emphasis {
  const keyOf = (name: string): StateKey | undefined =>
    nodes.find(({ identity }) => identity === name)?.key
  const step = feedback?.step?.board === side ? feedback.step : undefined
  const edge = edges.find(
    ({ source, target, captions }) =>
      step &&
      source === keyOf(step.source) &&
      target === keyOf(step.target) &&
      captions.some(({ name }) => name === step.label),
  )
  return {
    targets: new Set(feedback?.states?.[side]?.flatMap((name) => keyOf(name) ?? [])),
    pointed: edge && { edge: edge.id, name: step!.label },
  }
}
