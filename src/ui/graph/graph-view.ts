import cytoscape, { type Core, type NodeSingular } from 'cytoscape'
import {
  diagramOf,
  omissionOf,
  type Diagram,
  type Emphasis,
  type Frame,
  type Point,
  type Size,
} from '../../layout'
import type { Scene, StateKey } from '../../session'
import type { CameraMove } from '../state/layout/layout'
import { Arranger, type Arranged, type Showing } from './arranger'
import { Camera, MAX_ZOOM, MIN_ZOOM, type Sight } from './camera'
import type { CommonScale } from './common-scale'
import { Elements, nodeId } from './elements'
import { boldnessAt, readPalette, stylesheet } from './looks'
import { calm, Motion } from './motion'
import { paint, type PlacedLabel } from './overlay'
import { offsetOf, onScreen, predecessors, type Pins } from './placement'
import { followPointer, type PointerListeners } from './pointer'
import { READABLE_ZOOM, showsAll, wholeZoom, type Shot } from './shots'

/** What is said beside the picture. */
export interface Remarks {
  /** That of the picture on screen. */
  readonly subject?: string
  readonly legend: Diagram['legend']
  readonly omission?: string
}

/** What this picture has had a use for. It only grows, so that no button goes from under the pointer. */
export interface Needs {
  readonly zoom?: boolean
  readonly tidy?: boolean
  /** The whole picture has been too small to read in its frame. */
  readonly room?: boolean
}

export interface Listeners extends PointerListeners {
  onPin?(pins: Pins): void
  onFailure?(): void
  onRemarks?(remarks: Remarks): void
  onNeeds?(needs: Needs): void
  /** After each frame, with a way to find a state in the window. */
  onPaint?(locate: (key: StateKey) => Point | undefined): void
  /** A new picture would be too small to read. Returns whether another is coming in its place. */
  onCramped?(): boolean
  /** Components are about to be laid out, with `room` in their own units. Returns as `onCramped` does. */
  onRoom?(scene: Scene, room: number, cramped: boolean): boolean
}

/** A frame that changes by less than this share keeps its layout. */
const LEEWAY = 0.2
const [RESIZE_MS, PASSING_MS] = [150, 450]
const ZOOM_STEP = 1.3

cytoscape.warnings(false)

/** Draws scenes with Cytoscape, outside React: streams them in, and follows the run. */
export class GraphView {
  private readonly cy: Core
  private readonly elements: Elements
  private readonly arranger: Arranger
  private readonly camera: Camera
  private readonly overlay = document.createElement('canvas')
  private readonly observer = new ResizeObserver(() => this.resize())
  private palette = readPalette()
  private boldness = 1
  private wanted: Showing | undefined
  private frame: Size | undefined
  private shown: Arranged | undefined
  /** As it will be when nothing moves any more. */
  private diagram: Diagram | undefined
  private emphasis: Emphasis = {}
  private pins: Pins = {}
  private labels: PlacedLabel[] = []
  private motion: Motion | undefined
  private dragging = false
  /** Something was to be drawn while the canvas was hidden. */
  private overdue = false
  /** In an overview, a dot runs along the arrows of each step. */
  private passing: { edges: string[]; since: number } | undefined
  private animation = 0
  private reframing: ReturnType<typeof setTimeout> | undefined
  /** The state that the camera last went to. */
  private followed: StateKey | undefined
  private needs: Needs = {}

  constructor(
    private readonly container: HTMLElement,
    private readonly listeners: () => Listeners,
    /**
     * How much a presentation is magnified. Cytoscape ignores clicks on part of a scaled element, so
     * the canvas undoes that scale, and all here is in the screen's pixels.
     */
    private readonly scale = 1,
    private readonly common?: CommonScale,
  ) {
    this.cy = cytoscape({
      container,
      style: stylesheet(this.palette, 1),
      minZoom: MIN_ZOOM,
      maxZoom: MAX_ZOOM,
      boxSelectionEnabled: false,
      autounselectify: true,
    })
    this.elements = new Elements(this.cy)
    this.camera = new Camera(scale, common && { common, refit: this.refit })
    this.arranger = new Arranger({
      accepts: (zoom, { scene, frame }) => this.accepts(zoom, scene, frame),
      judgesEachFrame: !!common,
      anchor: () => this.followed,
      show: (arranged) => this.adopt(arranged),
      fail: () => listeners().onFailure?.(),
      rest: () => this.run(),
    })
    this.overlay.className = 'overlay'
    container.append(this.overlay)
    this.observer.observe(container)
    this.listen()
  }

  destroy(): void {
    cancelAnimationFrame(this.animation)
    clearTimeout(this.reframing)
    this.arranger.stop()
    this.common?.leave(this.refit)
    this.observer.disconnect()
    this.cy.destroy()
    this.overlay.remove()
  }

  show(showing: Showing): void {
    if (showing.subject !== this.wanted?.subject) this.frame = undefined
    this.wanted = showing
    this.arrange()
  }

  emphasise(emphasis: Emphasis): void {
    this.emphasis = emphasis
    // While a scene of another epoch is on its way, the emphasis is about that one.
    if (
      !this.shown ||
      this.shown.epoch !== this.wanted?.epoch ||
      this.shown.subject !== this.wanted.subject
    )
      return
    this.elements.update((this.diagram = diagramOf(this.shown.arrangement, emphasis)))
    // A check's run is replayed on one scene. Elsewhere each step brings its own, and the camera waits for it.
    if (
      this.common &&
      this.shown.scene === this.wanted.scene &&
      emphasis.current !== this.followed
    ) {
      this.followed = emphasis.current
      this.move(this.nextShot(true))
    } else this.paint()
  }

  pin(pins: Pins): void {
    if (JSON.stringify(pins) === JSON.stringify(this.pins)) return
    this.pins = pins
    this.arrange()
  }

  retheme(): void {
    this.palette = readPalette()
    this.cy.style(stylesheet(this.palette, this.boldness))
  }

  perform(move: CameraMove): void {
    const { camera, sight } = this
    if (move === 'tidy') return this.tidy()
    if (!sight) return
    const factor = move === 'in' ? ZOOM_STEP : 1 / ZOOM_STEP
    this.move(move === 'fit' ? camera.fit(sight) : camera.zoomBy(factor, sight))
  }

  private need(needs: Needs): void {
    this.needs = needs
    this.listeners().onNeeds?.(needs)
  }

  /** Forgets what was dragged and zoomed, and lays the scene out anew. */
  private tidy(): void {
    this.listeners().onPin?.((this.pins = {}))
    this.frame = undefined
    this.camera.reset()
    this.arranger.forget()
    this.arrange()
  }

  private get screen(): Frame {
    return {
      width: this.container.clientWidth,
      height: this.container.clientHeight,
      magnification: this.scale,
    }
  }

  private get shot(): Shot {
    return { zoom: this.cy.zoom(), pan: this.cy.pan() }
  }

  private get sight(): Sight | undefined {
    const { diagram, shown, screen, shot, motion, emphasis } = this
    if (!diagram || !shown) return undefined
    const [{ scene, frame }, isPlayed] = [shown, emphasis.enabled !== undefined]
    return { scene, diagram, frame, screen, isPlayed, shot, goal: motion?.shot }
  }

  private accepts(zoom: number, scene: Scene, { width, height }: Size): boolean {
    if (!scene.parts) return zoom >= this.camera.legible || !this.listeners().onCramped?.()
    // Components lose little with their values, so they ask for more.
    const least = READABLE_ZOOM * this.scale ** 0.7
    return !this.listeners().onRoom?.(scene, (width * height) / least ** 2, zoom < least)
  }

  private arrange(): void {
    const { wanted, screen, pins } = this
    this.overdue = screen.width === 0 || screen.height === 0
    if (!wanted || this.overdue) return
    this.frame ??= {
      ...screen,
      width: Math.max(screen.width, 200),
      height: Math.max(screen.height, 140),
    }
    this.container.ariaBusy = 'true'
    void this.arranger.arrange({ ...wanted, frame: this.frame, pins })
  }

  private adopt(arranged: Arranged): void {
    const { shown } = this
    const { scene, arrangement } = arranged
    const afresh = arranged.subject !== shown?.subject
    const continues = !afresh && arranged.epoch === shown.epoch
    const stepped = continues && this.emphasis.current !== this.followed
    // Through an edit, states glide from where their like were.
    const earlier =
      afresh || continues ? new Map<StateKey, StateKey>() : predecessors(scene, shown.scene)
    const origins = new Map([...earlier].map(([key, old]) => [key, this.positionOf(old)]))
    if (!continues) this.elements.clear()
    if (afresh) this.camera.reset()
    if (afresh) this.need({})
    if (Object.keys(arranged.pins).length > 0 || (earlier.size > 0 && !scene.spine))
      this.need({ ...this.needs, tidy: true })
    const last = scene.overview?.last ?? []
    const advanced =
      continues &&
      JSON.stringify(scene.overview?.moves) !== JSON.stringify(shown.scene.overview?.moves)
    if (advanced && !calm.matches)
      this.passing = { edges: last.map(({ edge }) => edge), since: performance.now() }
    this.shown = arranged
    this.followed = this.emphasis.current
    onScreen.set(scene, arrangement)
    const diagram = (this.diagram = diagramOf(arrangement, this.emphasis))
    this.listeners().onRemarks?.({
      subject: arranged.subject,
      legend: diagram.legend,
      omission: omissionOf(diagram),
    })
    this.elements.update(diagram)
    // New states come out of the state that leads to them, where that is on screen already.
    const parents = new Map(scene.edges.toReversed().map(({ source, target }) => [target, source]))
    this.elements.stream(
      (key) =>
        origins.get(key) ??
        ((continues && parents.has(key) && this.positionOf(parents.get(key)!)) ||
          arrangement.places.get(key)!),
    )
    // A camera that someone has moved stays, unless a path has grown under it.
    const held =
      !this.camera.isFitted &&
      !stepped &&
      continues &&
      (!scene.spine || arranged.pins !== shown.pins)
    this.move(held ? this.motion?.shot : this.nextShot(stepped), afresh)
  }

  private readonly refit = (): void => {
    if (this.camera.isFitted && this.screen.width > 0) this.move(this.nextShot(false), true)
  }

  private nextShot(stepped: boolean): Shot | undefined {
    const { sight } = this
    return sight && this.camera.next(sight, stepped)
  }

  private move(shot: Shot | undefined, instant = false): void {
    if (!this.shown) return
    const goals = new Map(
      [...this.shown.arrangement.places].map(([key, place]) => [nodeId(key), place]),
    )
    this.motion = new Motion(this.cy, goals, shot, instant)
    this.run()
  }

  private run(): void {
    cancelAnimationFrame(this.animation)
    if (this.cy.destroyed()) return
    if (this.motion?.advance()) this.motion = undefined
    if (this.passing && performance.now() - this.passing.since >= PASSING_MS)
      this.passing = undefined
    const moving =
      this.motion !== undefined || this.passing !== undefined || this.elements.isStreaming
    this.container.ariaBusy = String(
      moving || this.arranger.isBusy || this.reframing !== undefined || !this.shown,
    )
    this.paint()
    if (!moving) return
    this.animation = requestAnimationFrame(() => {
      if (this.elements.isStreaming)
        this.elements.stream((key) => this.shown!.arrangement.places.get(key)!)
      this.run()
    })
  }

  private resize(): void {
    const { screen, frame } = this
    if (screen.width === 0) return
    Object.assign(this.overlay, {
      width: screen.width * devicePixelRatio,
      height: screen.height * devicePixelRatio,
    })
    this.cy.resize()
    clearTimeout(this.reframing)
    this.reframing = undefined
    const change = frame
      ? Math.max(
          ...(['width', 'height'] as const).map((side) =>
            Math.abs(Math.log(screen[side] / frame[side])),
          ),
        )
      : 0
    // Until there is a picture, the page is still taking shape.
    if (!frame || (!this.shown && change > 0)) {
      this.frame = undefined
      return this.arrange()
    }
    if (this.overdue) this.arrange()
    if (change > LEEWAY)
      this.reframing = setTimeout(() => {
        this.reframing = this.frame = undefined
        this.arrange()
      }, RESIZE_MS)
    this.move(this.nextShot(false), true)
  }

  private positionOf(key: StateKey): Point | undefined {
    const node = this.cy.getElementById(nodeId(key))
    return node.empty() ? undefined : { ...node.position() }
  }

  private paint(): void {
    const { shown, palette, shot, screen, scale } = this
    if (!shown || screen.width === 0) return
    const { arrangement } = shown
    const places = (): [StateKey, Point][] =>
      [...arrangement.places].map(([key, place]) => [key, this.positionOf(key) ?? place])
    const diagram =
      this.dragging || this.motion?.movesStates
        ? diagramOf({ ...arrangement, places: new Map(places()) }, this.emphasis)
        : this.diagram!
    const isDrawn = (key: StateKey): boolean =>
      !this.elements.isStreaming || this.cy.hasElementWithId(nodeId(key))
    const passing = this.passing && {
      ...this.passing,
      share: Math.min(1, (performance.now() - this.passing.since) / PASSING_MS),
    }
    const readable = READABLE_ZOOM * Math.sqrt(scale)
    const resting = !this.motion && !this.arranger.isBusy && this.reframing === undefined
    if (resting) this.noteNeeds(diagram, readable)
    this.labels = paint(this.overlay.getContext('2d')!, {
      diagram,
      palette,
      shot,
      screen,
      // Each component has choices, and enlarged they would cover its states.
      readable: shown.scene.parts ? 0 : readable,
      passing,
      isDrawn,
    })
    // Browser tests find the labels here, as they find the shapes in Cytoscape.
    this.cy.scratch().labels = this.labels
    this.listeners().onPaint?.((key) => {
      const [place, { left, top }] = [this.positionOf(key), this.container.getBoundingClientRect()]
      const [x, y] = place
        ? [place.x * shot.zoom + shot.pan.x, place.y * shot.zoom + shot.pan.y]
        : [-1, -1]
      return x < 0 || y < 0 || x > screen.width || y > screen.height
        ? undefined
        : { x: left + x, y: top + y }
    })
  }

  private noteNeeds({ box }: Diagram, readable: number): void {
    const { needs, shot, screen } = this
    const isWhole = showsAll(box, shot, screen) && shot.zoom >= readable && !this.camera.isZoomed
    if (!needs.zoom && !isWhole) this.need({ ...this.needs, zoom: true })
    if (!needs.room && !this.shown!.scene.spine && wholeZoom(box, screen) < readable)
      this.need({ ...this.needs, room: true })
  }

  private drop(node: NodeSingular): void {
    this.dragging = false
    const key = Number(node.id()) as StateKey
    const { arrangement, scene } = this.shown!
    const [home, { x, y }] = [arrangement.places.get(key), node.position()]
    if (!home) return
    const places = new Map(arrangement.places).set(key, { x, y })
    const [dx, dy] = offsetOf(this.pins[key])
    const own: Pins = scene.spine
      ? { [key]: [Math.round(dx + x - home.x), Math.round(dy + y - home.y)] }
      : Object.fromEntries(
          [...places].map(([state, at]) => [state, { x: Math.round(at.x), y: Math.round(at.y) }]),
        )
    this.shown = { ...this.shown!, arrangement: { ...arrangement, places } }
    this.diagram = diagramOf(this.shown.arrangement, this.emphasis)
    this.camera.release()
    this.listeners().onPin?.((this.pins = { ...this.pins, ...own }))
    this.arrange()
  }

  private listen(): void {
    const { cy } = this
    cy.on('render', () => this.paint())
    cy.on('zoom', () => {
      if (boldnessAt(cy.zoom()) === this.boldness) return
      this.boldness = boldnessAt(cy.zoom())
      this.retheme()
    })
    followPointer(
      cy,
      () => ({ figure: this.shown?.arrangement.figure, labels: this.labels, scale: this.scale }),
      this.listeners,
    )
    cy.on('dragpan scrollzoom pinchzoom', ({ type }) => {
      this.camera.release(type === 'dragpan' ? undefined : cy.zoom())
      if (this.motion) this.motion.shot = undefined
    })
    cy.on('drag', 'node', () => (this.dragging = true))
    cy.on('dragfree', 'node', ({ target }) => this.drop(target))
  }
}
