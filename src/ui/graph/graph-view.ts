import cytoscape, { type Core, type EventObject } from 'cytoscape'
import type { Point, Size } from '../../layout'
import type { Scene, SceneEdge, SceneNode, StateKey } from '../../session'
import { fontLoaded } from '../common/lettering'
import {
  fitting,
  following,
  LEGIBLE_ZOOM,
  naturalZoom,
  READABLE_ZOOM,
  revealing,
  scaled,
  type Shot,
} from './camera'
import { Elements, nodeId } from './elements'
import { boldnessAt, readPalette, stylesheet, type Emphasis } from './looks'
import { Motion } from './motion'
import { paint, type PlacedLabel } from './overlay'
import { pinName, Placement, type Pins } from './placement'

export type Hit = (
  { readonly node: SceneNode } | { readonly edge: SceneEdge; readonly name: string }
) & { readonly at: Point }

export interface Listeners {
  onTap?(hit: Hit): void
  onPoint?(hit: Hit | undefined): void
  onMenu?(node: SceneNode, at: Point): void
  onPin?(pins: Pins): void
  onFailure?(): void
  /** A new picture would be too small to read. Returns whether another is coming in its place. */
  onCramped?(): boolean
}

export interface Showing {
  readonly scene: Scene
  /** State keys of different epochs have nothing to do with each other. */
  readonly epoch: number
  /** When this changes, the camera starts afresh. */
  readonly subject: string
}

cytoscape.warnings(false)

/** Draws scenes with Cytoscape, outside React: lays them out, streams them in, and follows the run. */
export class GraphView {
  private readonly cy: Core
  private readonly elements: Elements
  private readonly overlay = document.createElement('canvas')
  private readonly observer = new ResizeObserver(() => this.resize())
  private palette = readPalette()
  private boldness = 1
  private wanted: Showing | undefined
  private shown: Showing | undefined
  private placement: Placement | undefined
  private laying = false
  private emphasis: Emphasis = {}
  private pins: Pins = {}
  private labels: PlacedLabel[] = []
  private motion: Motion | undefined
  private frame = 0
  /** The state that the camera last went to. */
  private followed: StateKey | undefined
  /** Whether the camera still shows the whole figure, as it does until someone moves it. */
  private fitted = true
  private chosenZoom: number | undefined
  private pointedAt = ''

  constructor(
    private readonly container: HTMLElement,
    private readonly listeners: () => Listeners,
    /** Given in a presentation, where text stays readable even if the graph then does not fit. */
    private readonly magnification?: number,
  ) {
    this.cy = cytoscape({
      container,
      style: stylesheet(this.palette, 1),
      minZoom: 0.02 * this.scale,
      maxZoom: 4 * this.scale,
      boxSelectionEnabled: false,
      autounselectify: true,
    })
    this.elements = new Elements(this.cy)
    this.overlay.className = 'overlay'
    container.append(this.overlay)
    this.observer.observe(container)
    this.listen()
  }

  destroy(): void {
    cancelAnimationFrame(this.frame)
    this.observer.disconnect()
    this.cy.destroy()
    this.overlay.remove()
  }

  show(showing: Showing): void {
    this.wanted = showing
    void this.layOut()
  }

  emphasise(emphasis: Emphasis): void {
    this.emphasis = emphasis
    // While a new scene is on its way, the emphasis may be about that one.
    if (this.placement && !this.laying)
      this.elements.update(this.placement.figure, this.placement.courses, emphasis)
    this.paint()
  }

  pin(pins: Pins): void {
    this.pins = pins
    this.move(this.aim)
  }

  retheme(): void {
    this.palette = readPalette()
    this.cy.style(stylesheet(this.palette, this.boldness))
  }

  fit(): void {
    this.fitted = true
    if (this.placement) this.move(fitting(this.placement.boxes(this.pins), this.screen))
  }

  zoomBy(factor: number): void {
    const { zoom, pan } = this.aim ?? this.shot
    const { width, height } = this.screen
    this.fitted = false
    this.chosenZoom = Math.min(4, Math.max(0.02, zoom * factor))
    const scale = this.chosenZoom / zoom
    this.move({
      zoom: this.chosenZoom,
      pan: {
        x: width / 2 - (width / 2 - pan.x) * scale,
        y: height / 2 - (height / 2 - pan.y) * scale,
      },
    })
  }

  /** Forgets what was dragged and zoomed, and lays the scene out anew. */
  tidy(): void {
    this.listeners().onPin?.((this.pins = {}))
    this.shown = this.placement = undefined
    void this.layOut()
  }

  private get screen(): Size {
    const { container, scale } = this
    return { width: container.clientWidth / scale, height: container.clientHeight / scale }
  }

  /**
   * Cytoscape ignores clicks on part of a scaled element, so the canvas undoes the page's scale and
   * zooms by it instead. All else here is in the page's pixels.
   */
  private get scale(): number {
    return this.magnification ?? 1
  }

  private get shot(): Shot {
    return scaled({ zoom: this.cy.zoom(), pan: this.cy.pan() }, 1 / this.scale)
  }

  /** Where the camera is going, if it is on its way. */
  private get aim(): Shot | undefined {
    return this.motion?.shot && scaled(this.motion.shot, 1 / this.scale)
  }

  /** One layout at a time. Scenes that arrive meanwhile are skipped for the newest. */
  private async layOut(): Promise<void> {
    if (this.laying) return
    this.laying = true
    this.container.ariaBusy = 'true'
    await fontLoaded
    while (
      this.wanted &&
      this.wanted !== this.shown &&
      this.screen.width > 0 &&
      !this.cy.destroyed()
    ) {
      const showing = this.wanted
      const continues =
        showing.epoch === this.shown?.epoch && showing.subject === this.shown.subject
      const width = Math.round((this.screen.width / naturalZoom(this.screen) - 50) / 40) * 40
      const placement = await Placement.of(
        showing.scene,
        width,
        this.placement,
        continues ? this.followed : undefined,
      )
      if (this.cy.destroyed()) return
      if (!placement) this.listeners().onFailure?.()
      else if (continues || !this.isCramped(placement) || !this.listeners().onCramped?.())
        this.adopt(showing, placement, continues)
      else {
        if (this.wanted === showing) this.wanted = undefined
        continue
      }
      this.shown = showing
    }
    this.laying = false
    if (this.wanted) this.run()
  }

  private isCramped(placement: Placement): boolean {
    const least = this.magnification ? READABLE_ZOOM : LEGIBLE_ZOOM
    return !placement.figure.spine && fitting(placement.boxes(this.pins), this.screen).zoom < least
  }

  private adopt(showing: Showing, placement: Placement, continues: boolean): void {
    const afresh = showing.subject !== this.shown?.subject
    const unchanged = !afresh && placement.hasShapeOf(this.placement)
    const stepped = continues && this.emphasis.current !== this.followed
    if (!continues) this.elements.clear()
    if (afresh) [this.fitted, this.chosenZoom] = [true, undefined]
    this.placement = placement
    this.followed = this.emphasis.current
    this.elements.update(placement.figure, placement.courses, this.emphasis)
    // New states come out of the state that leads to them, where that is on screen already.
    const parents = new Map(
      showing.scene.edges.toReversed().map(({ source, target }) => [target, source]),
    )
    this.elements.stream(
      (key) =>
        (continues && parents.has(key) && this.positionOf(parents.get(key)!)) ||
        placement.positionOf(key, this.pins),
    )
    this.move(unchanged && !stepped ? this.aim : this.nextShot(stepped), !continues)
  }

  private nextShot(stepped: boolean): Shot | undefined {
    const { placement, pins, screen } = this
    if (!placement) return undefined
    const [all, focus] = [placement.boxes(pins), placement.focusOn(this.emphasis.current, pins)]
    if (focus && placement.figure.spine)
      return following(focus, all, screen, this.chosenZoom ?? naturalZoom(screen))
    const whole = fitting(all, screen)
    const least = this.magnification ? READABLE_ZOOM : 0
    if (!focus || (this.fitted && !stepped && whole.zoom >= least)) return whole
    const last = this.fitted && !stepped ? whole : (this.aim ?? this.shot)
    const shot = revealing(focus, all, last, screen, least || undefined)
    this.fitted &&= shot.zoom === this.shot.zoom
    return shot
  }

  private move(shot: Shot | undefined, instant = false): void {
    const { placement, pins } = this
    if (!placement) return
    const goals = new Map(
      [...placement.homes.keys()].map((key) => [nodeId(key), placement.positionOf(key, pins)]),
    )
    this.motion = new Motion(this.cy, goals, shot && scaled(shot, this.scale), instant)
    this.run()
  }

  private run(): void {
    cancelAnimationFrame(this.frame)
    if (this.motion?.advance()) this.motion = undefined
    const busy = this.motion !== undefined || this.elements.isStreaming
    this.container.ariaBusy = String(busy || this.laying)
    this.paint()
    if (!busy) return
    this.frame = requestAnimationFrame(() => {
      if (this.elements.isStreaming)
        this.elements.stream((key) => this.placement?.positionOf(key, this.pins) ?? { x: 0, y: 0 })
      this.run()
    })
  }

  private resize(): void {
    const { width, height } = this.screen
    if (width === 0) return
    const density = devicePixelRatio * this.scale
    Object.assign(this.overlay, { width: width * density, height: height * density })
    this.overlay.getContext('2d')!.scale(density, density)
    this.cy.resize()
    this.move(this.nextShot(false), true)
    void this.layOut()
  }

  private positionOf(key: StateKey): Point | undefined {
    const node = this.cy.getElementById(nodeId(key))
    return node.empty() ? undefined : node.position()
  }

  private paint(): void {
    const { placement, emphasis, palette, shot, screen } = this
    if (!placement) return
    const { figure, courses, roomy } = placement
    this.labels = paint(this.overlay.getContext('2d')!, {
      figure,
      courses,
      roomy,
      emphasis,
      palette,
      shot,
      screen,
      positionOf: (key) => this.positionOf(key),
    })
    // Browser tests find the labels here, as they find the shapes in Cytoscape.
    this.cy.scratch().labels = this.labels
  }

  private hit({ target, renderedPosition }: EventObject): Hit | undefined {
    const figure = this.placement?.figure
    if (!figure || !renderedPosition) return undefined
    const at = { x: renderedPosition.x / this.scale, y: renderedPosition.y / this.scale }
    const label = this.labels.find(
      ({ x1, y1, x2, y2 }) => x1 <= at.x && at.x <= x2 && y1 <= at.y && at.y <= y2,
    )
    const id = label?.edge ?? (target === this.cy ? '' : (target.id() as string))
    const [edge, node] = [
      figure.edges.get(id)?.edge,
      id === '' ? undefined : figure.nodes.get(Number(id) as StateKey)?.node,
    ]
    return edge ? { edge, name: label?.name ?? edge.captions[0]!.name, at } : node && { node, at }
  }

  private point(hit: Hit | undefined): void {
    const identity = !hit ? '' : 'node' in hit ? String(hit.node.key) : `${hit.edge.id} ${hit.name}`
    if (identity === this.pointedAt) return
    this.pointedAt = identity
    this.container.style.cursor = hit ? 'pointer' : ''
    this.listeners().onPoint?.(hit)
  }

  private listen(): void {
    const { cy } = this
    cy.on('render', () => this.paint())
    cy.on('zoom', () => {
      if (boldnessAt(this.shot.zoom) === this.boldness) return
      this.boldness = boldnessAt(this.shot.zoom)
      this.retheme()
    })
    cy.on('mousemove', (event) =>
      this.point((event.originalEvent as MouseEvent).buttons ? undefined : this.hit(event)),
    )
    this.container.addEventListener('mouseleave', () => this.point(undefined))
    this.container.addEventListener('contextmenu', (event) => event.preventDefault())
    cy.on('tap', (event) => {
      const hit = this.hit(event)
      this.point(undefined)
      if (hit) this.listeners().onTap?.(hit)
    })
    cy.on('cxttap taphold', 'node', (event) => {
      const hit = this.hit(event)
      this.point(undefined)
      if (hit && 'node' in hit) this.listeners().onMenu?.(hit.node, hit.at)
    })
    cy.on('dragpan scrollzoom pinchzoom', ({ type }) => {
      this.fitted = false
      if (this.motion) this.motion.shot = undefined
      if (type !== 'dragpan') this.chosenZoom = this.shot.zoom
    })
    cy.on('dragfree', 'node', ({ target }) => {
      const key = Number(target.id()) as StateKey
      const [home, node, { x, y }] = [
        this.placement?.homes.get(key),
        this.placement?.figure.nodes.get(key)?.node,
        target.position() as Point,
      ]
      if (!home || !node) return
      this.pins = {
        ...this.pins,
        [pinName(node)]: [Math.round(x - home.x), Math.round(y - home.y)],
      }
      this.listeners().onPin?.(this.pins)
    })
  }
}
