import { useEffect, useRef, useState } from 'react'
import type { ComponentProps, KeyboardEvent, PointerEvent, ReactNode } from 'react'
import { arrowMarks, labelMarks, linePath, shapeMarks, stateMarks } from '../../layout'
import type { Arrangement, Diagram, Size } from '../../layout'
import type { Scene, SceneEdge, SceneNode } from '../../session'
import { fontLoaded, widthOf } from '../common/lettering'
import { Marks } from '../common/Marks'
import { bringIntoView, fadeEdges } from '../common/scrolling'
import { plain } from '../common/words'
import { Plan, type Pins } from '../graph/placement'
import { roomFor, type Shot } from './framing'
import './drawing.css'

/** Feedback and lists of moves take height from a picture, which must not rearrange it. */
const isNear = (frame: Size, { width, height }: Size): boolean =>
  Math.abs(width - frame.width) <= 0.25 * frame.width &&
  Math.abs(height - frame.height) <= 0.75 * frame.height

/** The frames of the last graphs, so that one looks the same when it is shown again, as in a game. */
const frames = new Map<string, Size>()
const MAX_FRAMES = 8

function frameFor(request: string, frame: Size): Size {
  const known = frames.get(request)
  return known && isNear(known, frame) ? known : frame
}

function keepFrame(request: string, frame: Size): void {
  if (frames.set(request, frame).size > MAX_FRAMES) frames.delete(frames.keys().next().value!)
}

/** A fingertip is larger than a label. */
const REACH = 5

/** The scene laid out for a frame. Until that is done, the one before. */
export function useArrangement(scene: Scene, size: Size, pins?: Pins): Arrangement | undefined {
  const room = roomFor(scene, size)
  const [frame, setFrame] = useState(room)
  const [arrangement, setArrangement] = useState<Arrangement>()
  // The page may still be making room for the graph, and nothing is shown yet that could move.
  const isExact = frame.width === room.width && frame.height === room.height
  if (!(arrangement ? isNear(frame, room) : isExact)) setFrame(room)
  const last = useRef<Arrangement>(undefined)
  // Scenes come from the worker as copies, so an equal one is no news.
  const request = JSON.stringify({ scene, pins }, (_, value: unknown) =>
    value === Infinity ? 1e9 : value,
  )
  useEffect(() => {
    const asked = JSON.parse(request) as { scene: Scene; pins?: Pins }
    if (frame.width * frame.height === 0 || asked.scene.nodes.length === 0) return
    const controller = new AbortController()
    const earlier = Object.keys(asked.pins ?? {}).length > 0 ? last.current : undefined
    const chosen = frameFor(request, frame)
    void fontLoaded
      .then(() => new Plan(asked.scene, chosen, asked.pins, earlier).layOut(controller))
      .then((found) => {
        if (!found || controller.signal.aborted) return
        keepFrame(request, chosen)
        setArrangement((last.current = found))
      })
    return () => controller.abort()
  }, [request, frame])
  return scene.nodes.length > 0 ? arrangement : undefined
}

function asButton(label: string, press?: () => void): ComponentProps<'g'> {
  if (!press) return { role: 'img', 'aria-label': label }
  return {
    ...{ role: 'button', tabIndex: 0, 'aria-label': label },
    onClick: (event) => (event.stopPropagation(), press()),
    onKeyDown(event: KeyboardEvent) {
      if (event.key !== 'Enter' && event.key !== ' ') return
      event.preventDefault()
      press()
    },
  }
}

export interface PictureHandlers {
  onState?(this: void, node: SceneNode): void
  onStep?(this: void, edge: SceneEdge, name: string): void
  /** Whether a state is a switch that is on. */
  isPressed?(this: void, node: SceneNode): boolean
  onGrab?(this: void, node: SceneNode, event: PointerEvent): void
}

interface PictureProps
  extends PictureHandlers, Omit<ComponentProps<'svg'>, 'viewBox' | 'children'> {
  diagram: Diagram
  scene: Scene
  shot: Shot
  /** The state that is brought into view, if the picture scrolls. Otherwise it is the start. */
  focus?: SceneNode['key']
  onPan?: () => void
}

/** A small graph as SVG, in which each state and each label can be a button. */
export function Picture({
  diagram: { states, arrows },
  scene,
  shot: { view, extent },
  focus = scene.nodes.find(({ initial }) => initial)?.key,
  onPan,
  onState,
  onStep,
  isPressed,
  onGrab,
  ...rest
}: PictureProps): ReactNode {
  const edges = new Map(scene.edges.map((edge) => [edge.id, edge]))
  const steps = arrows.flatMap((arrow) =>
    edges.has(arrow.id) ? { ...arrow, edge: edges.get(arrow.id)! } : [],
  )
  const pane = useRef<HTMLDivElement>(null)
  const scrolls = !!extent
  useEffect(() => (scrolls ? fadeEdges(pane.current) : undefined), [scrolls])
  useEffect(() => {
    if (scrolls) bringIntoView(pane.current!.querySelector('[data-focus]'))
  }, [scrolls, focus])
  return (
    <div
      className={`picture-pane ${scrolls ? 'scrolling' : ''}`}
      ref={pane}
      tabIndex={scrolls ? 0 : undefined}
      onScroll={onPan}
    >
      <svg
        className="picture"
        role="group"
        viewBox={`${view.x1} ${view.y1} ${view.x2 - view.x1} ${view.y2 - view.y1}`}
        style={{ minWidth: extent?.width, minHeight: extent?.height }}
        {...rest}
      >
        <g aria-hidden>
          {steps.map(({ id, start, bends, end, edge }) => (
            <path
              key={id}
              className={onStep ? 'reach' : 'reach idle'}
              d={linePath(start, bends, end)}
              onClick={
                onStep &&
                ((event) => (event.stopPropagation(), onStep(edge, edge.captions[0]!.name)))
              }
            />
          ))}
          <g className="idle">
            <Marks of={arrows.flatMap(arrowMarks)} />
            <Marks of={arrows.flatMap((arrow) => labelMarks(arrow, widthOf))} />
          </g>
        </g>
        {steps.flatMap(({ id, edge, source, target, label: { centre, cells } }) =>
          cells.map(({ name, x, y, width, height }) => (
            <g
              key={`${id} ${name}`}
              data-step
              {...asButton(
                `${plain(source.node.text)} -${name}-> ${plain(target.node.text)}`,
                onStep && (() => onStep(edge, name!)),
              )}
            >
              <rect
                className="focus"
                x={centre.x + x - width / 2 - (cells.length > 1 ? 0 : REACH)}
                y={centre.y + y - height / 2 - REACH / 2}
                width={width + (cells.length > 1 ? 0 : 2 * REACH)}
                height={height + REACH}
                rx={7}
              />
            </g>
          )),
        )}
        {states.map((state) => {
          const { node, centre, width, height } = state
          const name = plain(node.text)
          return (
            <g
              key={name}
              data-state={name}
              data-focus={node.key === focus || undefined}
              aria-pressed={onState && isPressed?.(node)}
              onPointerDown={onGrab && ((event) => onGrab(node, event))}
              {...asButton(
                node.initial ? `${name}, the start` : name,
                onState && (() => onState(node)),
              )}
            >
              {node.term && plain(node.term) !== name && <title>{plain(node.term)}</title>}
              <rect
                className="focus"
                x={centre.x - width / 2 - REACH}
                y={centre.y - height / 2 - REACH}
                width={width + 2 * REACH}
                height={height + 2 * REACH}
                rx={height / 2 + REACH}
              />
              <Marks of={[...shapeMarks(state), ...stateMarks(state, widthOf)]} />
            </g>
          )
        })}
      </svg>
    </div>
  )
}
