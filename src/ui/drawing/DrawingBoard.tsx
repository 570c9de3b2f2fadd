import { CirclePlus, Redo2, Undo2, WandSparkles } from 'lucide-react'
import {
  useEffect,
  useRef,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react'
import { MAX_DRAWN_STATES, type DrawnGraph } from '../../formats'
import {
  boxAround,
  diagramOf,
  hull,
  type Box,
  type Emphasis,
  type Point,
  type Size,
} from '../../layout'
import type { Action, SceneEdge, SceneNode } from '../../session'
import { IconButton } from '../common/controls'
import { useSize } from '../common/hooks'
import { freshName, moved, notationOf, renamed, sceneOf, startingAt } from './edits'
import {
  withArrow,
  withoutArrow,
  withoutState,
  withState,
  type DrawnArrow,
  type Edit,
} from './edits'
import { heightFor, legible, type Shot } from './framing'
import { Picture, useArrangement } from './Picture'
import { Prompt, type Selection } from './Prompt'
import { useUndo } from './undo'

export interface DrawingProps {
  graph: DrawnGraph
  /** Without it, the drawing can only be looked at. */
  onEdit?: (edit: Edit) => void
  actions: readonly Action[]
  /** Makes a label of any text, where the actions on offer are not all that there are. */
  labelOf?: (typed: string) => string
  /** Why a state cannot be called so, if it cannot. */
  objection?: (name: string) => string | undefined
  /** Whether the first state is given, and stays the start. */
  fixedStart?: boolean
  marked?: { readonly states?: readonly string[]; readonly step?: DrawnArrow }
  children?: ReactNode
}

interface Drag {
  readonly name: string
  readonly from: Point
  /** The camera keeps still under the pointer. */
  readonly shot: Shot
  readonly at?: Point
}

const [GRID, SLOP, MARGIN, SPACING] = [10, 7, 34, 90]
const NUDGES: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
}

const snapped = ({ x, y }: Point): Point => ({
  x: Math.round(x / GRID) * GRID,
  y: Math.round(y / GRID) * GRID,
})
const apart = (one: Point, other: Point): number => Math.hypot(one.x - other.x, one.y - other.y)

function pointOf({
  clientX,
  clientY,
  target,
}: Pick<PointerEvent, 'clientX' | 'clientY' | 'target'>): Point {
  const svg = (target as Element).closest('svg')!
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()!.inverse())
  return { x, y }
}

/** The free place that is nearest to a point. */
function roomNear(point: Point, taken: readonly Point[], { width, height }: Size): Point {
  const reach = (axis: 'x' | 'y'): number =>
    Math.max(point[axis], ...taken.map((at) => at[axis])) -
    Math.min(point[axis], ...taken.map((at) => at[axis])) +
    SPACING
  // The drawing grows the way in which the board has more room left.
  const downwards = reach('y') / height <= reach('x') / width || taken.length < 2
  for (let ring = 0; ; ring++)
    for (const [dx, dy] of [
      ...(downwards ? [[0, 1] as const] : []),
      [1, 0],
      [-1, 0],
      [0, 1],
      [1, 1],
      [-1, 1],
      [0, -1],
    ] as const) {
      const at = snapped({ x: point.x + dx * ring * SPACING, y: point.y + dy * ring * SPACING })
      if (taken.every((other) => apart(at, other) > 0.8 * SPACING)) return at
    }
}

/** States and arrows, drawn by tapping: a state, then where its arrow goes, then the action. */
export function DrawingBoard(props: DrawingProps): ReactNode {
  const { onEdit, actions, objection, fixedStart, marked, children } = props
  const frame = useRef<HTMLDivElement>(null)
  const size = useSize(frame)
  const [chosen, select] = useState<Selection>()
  const [drag, setDrag] = useState<Drag>()
  // Once the drawing is touched, neither the camera nor the states that were laid out may move.
  const [held, setHeld] = useState<{ centre: Point; places: ReadonlyMap<string, Point> }>()
  const given = {
    ...props.graph,
    states: props.graph.states.map(({ name, at = held?.places.get(name) }) => ({ name, at })),
  }
  const dragged = useRef(false)
  const editable = !!onEdit
  // A finger on a state drags it, and anywhere else scrolls. `touch-action` cannot tell shapes apart.
  useEffect(() => {
    const listening = new AbortController()
    let from = { x: 0, y: 0 }
    const keep = (event: TouchEvent): void => {
      const { clientX: x, clientY: y } = event.changedTouches[0]!
      const onState = editable && (event.target as Element).closest('[data-state]')
      if (event.type === 'touchstart') from = { x, y }
      // A finger that only trembles must still tap.
      else if (onState && apart(from, { x, y }) >= SLOP) event.preventDefault()
    }
    for (const type of ['touchstart', 'touchmove'] as const)
      frame.current!.addEventListener(type, keep, { passive: false, signal: listening.signal })
    return () => listening.abort()
  }, [editable])
  const has = (name: string): boolean => given.states.some((state) => state.name === name)
  const selection = onEdit && chosen && has(chosen.source) ? chosen : undefined

  // An arrow that waits for its action is drawn already, and so is the new state at its end.
  const ending = selection?.fresh ? withState(given, selection.target!, selection.fresh) : given
  const pending = selection?.target !== undefined && {
    source: selection.source,
    label: selection.label ?? '?',
    target: selection.target,
  }
  const shown = pending ? withArrow(ending, pending) : given
  const scene = sceneOf(
    shown,
    (label) => actions.find(({ text }) => text === label)?.notation ?? notationOf(label),
  )
  const pins = Object.fromEntries(shown.states.flatMap(({ at }, key) => (at ? [[key, at]] : [])))
  const arrangement = useArrangement(scene, size, pins)
  const drawn = arrangement?.figure.scene
  const placeOf = ({ key, identity }: SceneNode): Point =>
    shown.states.find(({ name }) => name === identity)?.at ?? arrangement!.places.get(key)!
  const places = new Map(drawn?.nodes.map((node) => [node.identity, placeOf(node)]))
  // The first edit fixes every state where it is.
  const graph = {
    ...given,
    states: given.states.map(({ name, at = places.get(name) }) => ({ name, at })),
  }
  const { apply, undo, redo } = useUndo(graph, onEdit)
  const commit = (next: DrawnGraph, then?: Selection, names?: Edit['renamed']): void => {
    hold()
    apply({ graph: next, renamed: names })
    select(then)
    // The button that was pressed is about to go, and the keyboard must stay here.
    if (!frame.current!.contains(document.activeElement))
      frame.current!.focus({ preventScroll: true })
  }

  const keyNamed = (name?: string): SceneNode['key'] | undefined =>
    drawn?.nodes.find(({ identity }) => identity === name)?.key
  const lit = pending || marked?.step
  const emphasis: Emphasis = {
    current: pending ? undefined : keyNamed(selection?.source),
    targets: new Set(marked?.states?.flatMap((name) => keyNamed(name) ?? [])),
    pointed: lit
      ? { edge: `${keyNamed(lit.source)}>${keyNamed(lit.target)}`, name: lit.label }
      : undefined,
  }
  const now = drawn?.nodes.map(
    ({ key, identity }) =>
      [key, (identity === drag?.name && drag.at) || places.get(identity)!] as const,
  )
  const diagram = arrangement && diagramOf({ ...arrangement, places: new Map(now) }, emphasis)
  const zoom = Math.min(2.2, Math.max(1.25, Math.sqrt(size.width * size.height) / 440))
  const room = { width: size.width / zoom, height: size.height / zoom }
  const box = diagram?.box
  const isLaidOut = drawn?.nodes.length === scene.nodes.length && size.width > 0
  function middleOf({ x1, y1, x2, y2 }: Box): Point {
    // A lone start stands near the top, with room below it.
    const lift = scene.nodes.length === 1 && onEdit ? 0.3 * room.height : 0
    return { x: (x1 + x2) / 2, y: (y1 + y2) / 2 + lift }
  }
  const middle = held?.centre ?? (box ? middleOf(box) : { x: 0, y: 0 })
  const hold = (): void => setHeld({ centre: middle, places })
  const margin = onEdit ? MARGIN : GRID
  const around = box && {
    x1: box.x1 - margin,
    y1: box.y1 - margin,
    x2: box.x2 + margin,
    y2: box.y2 + margin,
  }
  const view = hull([boxAround(middle, room), ...(around ? [around] : [])])
  const shot = drag?.shot ?? legible(view, around ?? view, size)

  const newest = held && given.states.at(-1)?.name

  const isFree = (name: string): boolean => !has(name) && !objection?.(name)
  const add = (at: Point): void => {
    if (given.states.length >= MAX_DRAWN_STATES) return select(undefined)
    const name = freshName(isFree, given.states.length)
    hold()
    if (selection && !pending) select({ source: selection.source, target: name, fresh: at })
    else commit(withState(graph, name, at))
  }
  const choose = (name: string): void => {
    if (dragged.current || !has(name)) return
    hold()
    select(selection && !pending ? { source: selection.source, target: name } : { source: name })
  }
  const label = (text: string): void => {
    const { source, target, label: old, fresh } = selection as Required<Selection>
    const ready = fresh
      ? withState(graph, target, fresh)
      : withoutArrow(graph, { source, label: old, target })
    commit(withArrow(ready, { source, label: text, target }))
  }
  const remove = (what = selection): void => {
    frame.current!.focus({ preventScroll: true })
    if (what?.label !== undefined) commit(withoutArrow(graph, what as DrawnArrow))
    else if (what && !what.target && !(fixedStart && what.source === given.states[0]!.name))
      commit(withoutState(graph, what.source))
  }
  const drop = (event: PointerEvent): void => {
    // The last move may not have been drawn yet.
    const at = pointOf(event)
    setDrag(undefined)
    if (!drag || (!drag.at && apart(at, drag.from) <= SLOP)) return
    dragged.current = true
    setTimeout(() => (dragged.current = false))
    hold()
    const onto = diagram!.states.find(
      (state) =>
        state.node.identity !== drag.name &&
        apart(state.centre, at) < Math.max(state.width, state.height) / 2 + GRID,
    )
    if (onto) select({ source: drag.name, target: onto.node.identity })
    else commit(moved(graph, drag.name, snapped(at)))
  }
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, ctrlKey, metaKey, shiftKey } = event
    const element = event.target as HTMLElement
    const name = element.dataset.state
    const command = (ctrlKey || metaKey) && key.toLowerCase()
    const leave = (then?: () => void): void => {
      select(undefined)
      frame.current!.focus({ preventScroll: true })
      then?.()
    }
    if (key === 'Escape' && selection) leave()
    else if (element.matches('input')) return
    else if (command === 'z' || command === 'y') leave(shiftKey || command === 'y' ? redo : undo)
    else if (key === 'Delete' || key === 'Backspace')
      remove(selection ?? (name ? { source: name } : undefined))
    else if (key === 'F2' && name) select({ source: name, renaming: true })
    else if (NUDGES[key] && name && places.has(name)) {
      const [{ x, y }, [dx, dy]] = [places.get(name)!, NUDGES[key]]
      commit(moved(graph, name, { x: x + 2 * GRID * dx, y: y + 2 * GRID * dy }), selection)
    } else return
    event.preventDefault()
  }

  const handlers = onEdit && {
    onState: ({ identity }: SceneNode) => choose(identity),
    onStep({ source, target }: SceneEdge, name: string) {
      const [from, to] = [source, target].map((key) => drawn!.nodes[key]!.identity)
      if (name !== '?') select({ source: from!, label: name, target: to! })
    },
    onClick: (event: Parameters<typeof pointOf>[0]) =>
      dragged.current ||
      (pending || selection?.renaming ? select(undefined) : add(snapped(pointOf(event)))),
    onGrab: ({ identity: name }: SceneNode, event: PointerEvent) => {
      if (event.button !== 0 || !has(name)) return
      event.currentTarget.setPointerCapture(event.pointerId)
      setDrag({ name, from: pointOf(event), shot })
    },
    onPointerMove(event: PointerEvent) {
      if (drag && (drag.at || apart(pointOf(event), drag.from) > SLOP))
        setDrag({ ...drag, at: pointOf(event) })
    },
    onPointerUp: drop,
    onPointerCancel: () => setDrag(undefined),
  }
  return (
    <div className={`drawing ${onEdit ? 'editable' : ''}`} onKeyDown={onEdit && onKeyDown}>
      {onEdit && (
        <div className="drawing-tools">
          <button
            type="button"
            className="quiet"
            onClick={() =>
              add(
                roomNear(places.get(selection?.source ?? '') ?? middle, [...places.values()], size),
              )
            }
            disabled={!!pending}
          >
            <CirclePlus size={16} aria-hidden />
            New state
          </button>
          <IconButton
            icon={Undo2}
            label="Undo"
            className="quiet"
            idle={!undo}
            onClick={() => (select(undefined), undo!())}
          />
          <IconButton
            icon={Redo2}
            label="Redo"
            className="quiet"
            idle={!redo}
            onClick={() => (select(undefined), redo!())}
          />
          <IconButton
            icon={WandSparkles}
            label="Tidy"
            className="quiet"
            onClick={() => (
              commit({ ...graph, states: graph.states.map(({ name }) => ({ name })) }),
              setHeld(undefined)
            )}
          />
          {children}
        </div>
      )}
      <div
        className="drawing-frame"
        ref={frame}
        tabIndex={-1}
        style={{ '--wanted': `${heightFor(scene, size.width)}px` } as CSSProperties}
      >
        <Picture
          aria-label="Drawing"
          aria-busy={!isLaidOut && scene.nodes.length > 0}
          diagram={diagram ?? { states: [], arrows: [], box: view, legend: [] }}
          scene={drawn ?? scene}
          shot={shot}
          focus={keyNamed(
            selection?.target ??
              selection?.source ??
              marked?.states?.[0] ??
              marked?.step?.source ??
              newest,
          )}
          {...handlers}
        />
      </div>
      {onEdit && (
        <Prompt
          key={JSON.stringify(selection)}
          {...{ ...props, selection, select, label }}
          remove={() => remove()}
          rename={(to) =>
            commit(renamed(graph, selection!.source, to), undefined, [selection!.source, to])
          }
          start={() => commit(startingAt(graph, selection!.source))}
        />
      )}
    </div>
  )
}
