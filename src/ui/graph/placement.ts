import { boxAround, coursesOf, figureOf, hull, pointAt, sketchOf } from '../../layout'
import type { Box, Course, Figure, Point, Sketch } from '../../layout'
import type { Scene, SceneNode, StateKey } from '../../session'
import { drawingOf } from '../../worker/layout-client'
import { widthOf } from '../common/lettering'
import type { Focus } from './camera'

/** By `pinName`, how far a state was dragged from where the layout put it. */
export type Pins = Readonly<Record<string, readonly [dx: number, dy: number]>>

export const pinName = ({ number, key }: SceneNode): string => String(number ?? `key ${key}`)

const placements = new WeakMap<Scene, Placement>()

/** A figure, laid out. */
export class Placement {
  private constructor(
    readonly figure: Figure,
    private readonly sketch: string,
    private readonly centres: readonly Point[],
    private readonly routes: readonly Course[],
    readonly roomy: boolean,
    readonly homes = new Map([...figure.nodes.keys()].map((key, index) => [key, centres[index]!])),
    readonly courses = new Map([...figure.edges.keys()].map((id, index) => [id, routes[index]!])),
  ) {
    placements.set(figure.scene, this)
  }

  /** The layout that a scene was last given, since its history shaped it. Else a new one. */
  static async asShown(scene: Scene): Promise<Placement | undefined> {
    return placements.get(scene) ?? Placement.of(scene)
  }

  /** A figure of the same shape keeps the last layout. Otherwise `anchor` stays where it was. */
  static async of(
    scene: Scene,
    width?: number,
    last?: Placement,
    anchor?: StateKey,
  ): Promise<Placement | undefined> {
    const figure = figureOf(scene, widthOf)
    const sketch = sketchOf(figure, width)
    const shape = JSON.stringify(sketch)
    if (last?.sketch === shape)
      return new Placement(figure, shape, last.centres, last.routes, last.roomy)
    const keys = [...figure.nodes.keys()]
    const before = (key: StateKey | undefined): Point | undefined =>
      anchor === undefined || key === undefined ? undefined : last?.homes.get(key)
    const warm: Sketch = {
      ...sketch,
      nodes: sketch.nodes.map((node, index) => ({ ...node, at: before(keys[index]) })),
    }
    const drawing = await drawingOf(warm)
    if (!drawing) return undefined
    const [old, now] = [before(anchor), drawing.nodes[keys.indexOf(anchor!)]]
    const shift = old && now ? { x: old.x - now.x, y: old.y - now.y } : { x: 0, y: 0 }
    const centres = drawing.nodes.map(({ x, y }) => ({ x: x + shift.x, y: y + shift.y }))
    return new Placement(figure, shape, centres, coursesOf(sketch, drawing), drawing.roomy)
  }

  hasShapeOf(other: Placement | undefined): boolean {
    return this.sketch === other?.sketch
  }

  positionOf(key: StateKey, pins: Pins): Point {
    const { x, y } = this.homes.get(key)!
    const [dx, dy] = pins[pinName(this.figure.nodes.get(key)!.node)] ?? [0, 0]
    return { x: x + dx, y: y + dy }
  }

  /** Everything that takes room. */
  boxes(pins: Pins): Box[] {
    const bends = [...this.figure.edges.values()].flatMap(({ edge }) =>
      this.courses
        .get(edge.id)!
        .via.map((bearing) =>
          boxAround(
            pointAt(
              bearing,
              this.positionOf(edge.source, pins),
              this.positionOf(edge.target, pins),
            ),
            { width: 0, height: 0 },
          ),
        ),
    )
    return [
      ...[...this.homes.keys()].map((key) => this.nodeBox(key, pins)),
      ...[...this.courses.keys()].map((id) => this.labelBox(id, pins)),
      ...bends,
    ]
  }

  focusOn(key: StateKey | undefined, pins: Pins): Focus | undefined {
    if (key === undefined || !this.homes.has(key)) return undefined
    const leaving = [...this.figure.edges.values()]
      .map(({ edge }) => edge)
      .filter(({ source }) => source === key)
    return {
      centre: this.positionOf(key, pins),
      choices: hull([this.nodeBox(key, pins), ...leaving.map(({ id }) => this.labelBox(id, pins))]),
      targets: leaving.map(({ target }) => this.nodeBox(target, pins)),
    }
  }

  private nodeBox(key: StateKey, pins: Pins): Box {
    const { width, height, node } = this.figure.nodes.get(key)!
    const box = boxAround(this.positionOf(key, pins), { width: width + 14, height: height + 14 })
    return node.initial ? { ...box, y1: box.y1 - 22 } : box
  }

  private labelBox(id: string, pins: Pins): Box {
    const label = this.figure.edges.get(id)!
    return boxAround(
      pointAt(
        this.courses.get(id)!.label,
        this.positionOf(label.edge.source, pins),
        this.positionOf(label.edge.target, pins),
      ),
      label,
    )
  }
}
