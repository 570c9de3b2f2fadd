import { naturalZoom, omissionOf, type Diagram, type Size } from '../../layout'
import type { Scene } from '../../session'
import type { CommonScale } from './common-scale'
import { centred, focusOf, following, LEGIBLE_ZOOM, revealing, showsAll, wholeZoom } from './shots'
import type { Shot } from './shots'

/** A picture, and the screen that it is on. */
export interface Sight {
  readonly scene: Scene
  readonly diagram: Diagram
  /** What it was laid out for. */
  readonly frame: Size
  readonly screen: Size
  /** Whether the steps of the current state can be taken. */
  readonly isPlayed: boolean
  /** The shot of the moment, and the one that it is moving to. */
  readonly shot: Shot
  readonly goal?: Shot
}

export const [MIN_ZOOM, MAX_ZOOM] = [0.02, 8]
const REMARKS_HEIGHT = 14
/** A frame with a side below this is too small to survey a graph in. */
const SMALL_FRAME = 400

/** Chooses what part of a picture is in view, until someone else does. */
export class Camera {
  /** Whether the camera is ours to fit, as it is until someone moves it. */
  private fitted = true
  /** Someone asked for the whole picture, however small, so it stays until the next step. */
  private surveying = false
  private chosenZoom: number | undefined

  constructor(
    /** How much a presentation is magnified. */
    private readonly scale: number,
    /** For a graph that stands beside another. `refit` hears when their scale changes. */
    private readonly compared?: { readonly common: CommonScale; readonly refit: () => void },
  ) {}

  get isFitted(): boolean {
    return this.fitted
  }

  get isZoomed(): boolean {
    return this.chosenZoom !== undefined
  }

  /** A hall needs larger text than a desk, though not by all that a presentation is magnified. */
  get legible(): number {
    return LEGIBLE_ZOOM * this.scale ** 0.25
  }

  reset(): void {
    ;[this.fitted, this.surveying, this.chosenZoom] = [true, false, undefined]
  }

  /** Someone has moved the picture, and perhaps zoomed it. */
  release(zoom = this.chosenZoom): void {
    ;[this.fitted, this.chosenZoom] = [false, zoom]
  }

  fit(sight: Sight): Shot {
    this.fitted = this.surveying = true
    return this.whole(sight)
  }

  zoomBy(factor: number, { screen, shot, goal = shot }: Sight): Shot {
    const zoom = Math.min(MAX_ZOOM, Math.max(MIN_ZOOM, goal.zoom * factor))
    this.release(zoom)
    const kept = (size: number, pan: number): number =>
      size / 2 - ((size / 2 - pan) * zoom) / goal.zoom
    return { zoom, pan: { x: kept(screen.width, goal.pan.x), y: kept(screen.height, goal.pan.y) } }
  }

  /** Where to go for a new picture or screen, or after a step. Nowhere, if the camera should stay. */
  next(sight: Sight, stepped: boolean): Shot | undefined {
    const { scene, diagram, frame, screen, shot, goal } = sight
    const { scale, legible } = this
    const focus = focusOf(diagram, !this.compared || sight.isPlayed)
    if (scene.spine)
      return following(focus, diagram.box, screen, frame, this.chosenZoom ?? naturalZoom(screen))
    const whole = this.whole(sight)
    // Components all move at once, so there is no part to follow.
    if (scene.parts) {
      const isOutgrown = !stepped && !this.isZoomed && !showsAll(diagram.box, goal ?? shot, screen)
      return this.fitted || isOutgrown ? whole : goal
    }
    if (this.fitted && (whole.zoom >= legible || (!stepped && !this.opensClose(sight))))
      return whole
    const last = this.fitted ? whole : (goal ?? shot)
    this.fitted &&= !stepped
    return revealing(focus, diagram.box, last, screen, legible, scale)
  }

  private whole({ diagram, screen }: Sight): Shot {
    const { compared, scale } = this
    const remarks = diagram.legend.length > 0 || omissionOf(diagram) ? REMARKS_HEIGHT * scale : 0
    const room = { ...screen, height: screen.height - remarks }
    const fit = wholeZoom(diagram.box, room)
    const zoom = compared?.common.share(compared.refit, fit, Math.sqrt(scale)) ?? fit
    return centred(diagram.box, room, zoom)
  }

  /** Whether a graph that is illegible as a whole opens on a part that can be read. */
  private opensClose({ scene, screen: { width, height }, isPlayed }: Sight): boolean {
    const [isFar, isEndless] = [this.scale > 1, scene.nodes.some(({ undrawn }) => undrawn > 0)]
    // A check's colours are worth seeing from afar, but a game is about one pair of states.
    const isClose = !!this.compared && (isPlayed || Math.min(width, height) < SMALL_FRAME)
    return !this.surveying && (isFar || isEndless || isClose)
  }
}
