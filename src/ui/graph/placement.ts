import { arranged, figureOf, likelyZoom, sketchOf } from '../../layout'
import type { Arrangement, Drawing, Figure, Point, Size, Sketch } from '../../layout'
import type { Scene, StateKey } from '../../session'
import { drawingOf, type LayoutOptions } from '../../worker/layout-client'
import { widthOf } from '../common/lettering'

/**
 * By the state's key: where it was put, or how far from where the layout would put it. A whole graph
 * is kept by its places, since its layout depends on the frame. A path is laid out anew at each step.
 */
export type Pins = Readonly<Record<string, Point | readonly [dx: number, dy: number]>>

export const offsetOf = (pin?: Pins[string]): readonly [dx: number, dy: number] =>
  pin && !('x' in pin) ? pin : [0, 0]

/** With fewer states in common than this share, two pictures have nothing to keep. */
const LEAST_KEPT = 0.6

/** For each state of a scene, the state of an earlier one that it goes on as: equal, or reached alike. */
export function predecessors(scene: Scene, earlier: Scene): Map<StateKey, StateKey> {
  const byIdentity = new Map(earlier.nodes.map(({ identity, key }) => [identity, key]))
  const [found, taken] = [new Map<StateKey, StateKey>(), new Set<StateKey>()]
  const pair = (key: StateKey, old: StateKey | undefined): void => {
    if (old !== undefined && !found.has(key) && taken.size < taken.add(old).size)
      found.set(key, old)
  }
  for (const { key, identity } of scene.nodes) pair(key, byIdentity.get(identity))
  pair(scene.nodes[0]!.key, earlier.nodes[0]!.key)
  const leaving = new Map<StateKey, Scene['edges'][number][]>()
  for (const edge of earlier.edges)
    leaving.set(edge.source, [...(leaving.get(edge.source) ?? []), edge])
  for (const sameLabel of [true, false])
    for (const { source, target, captions } of scene.edges) {
      const open = leaving.get(found.get(source)!)?.filter((edge) => !taken.has(edge.target))
      pair(
        target,
        open?.find((edge) => !sameLabel || edge.captions[0]!.name === captions[0]!.name)?.target,
      )
    }
  return found
}

/** A scene that is set for a frame, and ready to be laid out. */
export class Plan {
  readonly figure: Figure
  readonly sketch: Sketch

  constructor(
    scene: Scene,
    frame: Size,
    private readonly pins: Pins = {},
    earlier?: Arrangement,
  ) {
    this.figure = figureOf(scene, frame, widthOf)
    const sketch = sketchOf(this.figure)
    const before =
      earlier && !scene.spine && !earlier.figure.scene.spine
        ? predecessors(scene, earlier.figure.scene)
        : undefined
    // Whether it stays near the earlier picture.
    const continues =
      !!before && before.size >= LEAST_KEPT * Math.max(scene.nodes.length, earlier!.places.size)
    const nodes = scene.nodes.map(({ key }, index) => {
      const pin = pins[key]
      if (pin && 'x' in pin && !scene.spine)
        return { ...sketch.nodes[index]!, at: pin, pinned: true }
      return {
        ...sketch.nodes[index]!,
        at: continues ? earlier!.places.get(before!.get(key)!) : undefined,
      }
    })
    const styles = new Map(
      [...(continues ? earlier!.figure.edges : [])].map(([id, { kind, source, target }]) => [
        `${kind} ${source} ${target}`,
        earlier!.courses.get(id)!.style,
      ]),
    )
    const edges = [...this.figure.edges.values()].map(({ kind, source, target }, index) => ({
      ...sketch.edges[index]!,
      style: styles.get(`${kind} ${before?.get(source)} ${before?.get(target)}`),
    }))
    this.sketch = { ...sketch, nodes, edges }
  }

  get likelyZoom(): number {
    return likelyZoom(this.sketch)
  }

  /** With the states where the layout put them, moved by `shift`. */
  arrange(drawing: Drawing, shift: Point = { x: 0, y: 0 }): Arrangement {
    const { figure, places, courses } = arranged(this.figure, drawing)
    const moved = [...places].map(([key, { x, y }]): [StateKey, Point] => {
      const [dx, dy] = offsetOf(this.pins[key])
      return [key, { x: x + dx + shift.x, y: y + dy + shift.y }]
    })
    return { figure, courses, places: new Map(moved) }
  }

  async layOut(options?: LayoutOptions): Promise<Arrangement | undefined> {
    const drawing = await drawingOf(this.sketch, options)
    return drawing && this.arrange(drawing)
  }
}

/** How each scene is on screen, which its history has shaped. */
export const onScreen = new WeakMap<Scene, Arrangement>()
