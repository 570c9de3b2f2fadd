import { seededRandom } from '../../collections'
import {
  greatestZoom,
  likelyZoom,
  zoomToFit,
  type Drawing,
  type Point,
  type Sketch,
} from '../sketch'
import { Annealer } from './anneal'
import { Energy, type Flaws } from './energy'
import type { Settings } from './geometry'

/** The `Energy.work` of a whole search. */
export const BUDGET = 3.8e8
/** With more arrows than this, nobody follows one by eye. */
export const MAX_UNTANGLED = 330
/** Among so few arrows, each crooked one is noticed. */
const FEW = 8
const UNBOUNDED = { width: Infinity, height: Infinity }

/** A finished candidate. */
export interface Entry extends Flaws {
  readonly method: string
  readonly settings: Settings
  readonly zoom: number
  readonly crooked: number
  /** The logarithm of the zoom, less what its flaws take away. */
  readonly score: number
}

/** One drawing that candidates work on in turn, and the best that any of them has made of it. */
export class Contest {
  readonly energy: Energy
  readonly annealer: Annealer
  readonly random = seededRandom(1)
  /** Arrows between different states. */
  readonly steps: number
  /** The zoom to aim at. */
  readonly aim: number
  best: Entry | undefined

  constructor(readonly sketch: Sketch) {
    this.energy = new Energy(sketch)
    this.annealer = new Annealer(this.energy, this.random)
    this.steps = sketch.edges.filter(({ kind }) => kind === 'step').length
    this.aim = this.tempered(likelyZoom(sketch), 0.55)
  }

  /** Past the size that reads well from afar, more of it is worth only a share of its logarithm. */
  tempered(zoom: number, share = 0.35): number {
    const greatest = greatestZoom(this.sketch.frame)
    const ample = Math.max(1.1, 0.68 * greatest)
    return Math.min(greatest, zoom > ample ? ample * (zoom / ample) ** share : zoom)
  }

  /** Sets the nodes, with plain arrows. Those between the same two states bow apart. */
  set(nodes: readonly Point[], bends: readonly number[] = [], sides: readonly number[] = []): void {
    const { energy } = this
    const { edges } = this.sketch
    energy.setNodes(nodes)
    edges.forEach(({ kind, source }, edge) => {
      const mate = energy.mate[edge]!
      const bow = mate < 0 ? 0 : mate < edge && edges[mate]!.source === source ? 14 : -14
      const turn = kind === 'start' ? 1 : kind === 'loop' ? -0.5 : 0.5
      energy.bend[edge] = kind === 'step' ? bow || (bends[edge] ?? 0) : turn * Math.PI
      energy.side[edge] = Math.sign(bow) || (sides[edge] ?? 0)
    })
    energy.along.fill(0.5)
    energy.traceAll()
  }

  /** Scores the present drawing. `worth` is a factor on its zoom, for the structure that it shows. */
  enter(method: string, worth: number): Entry {
    const { energy, sketch } = this
    const { countsCrossings, room, strictness } = energy
    Object.assign(energy, { countsCrossings: true, room: UNBOUNDED, strictness: 1 })
    const flaws = energy.survey()
    Object.assign(energy, { countsCrossings, room, strictness })
    const { x1, y1, x2, y2 } = energy.hull()
    const zoom = zoomToFit({ width: x2 - x1, height: y2 - y1 }, sketch.frame)
    const crooked = sketch.edges.filter((_, edge) => this.isCrooked(edge)).length
    const size = Math.max(this.steps, FEW)
    const loss =
      (flaws.faults > 0 ? 0.6 : 0) +
      (flaws.crossings > 0 ? 0.12 : 0) +
      (flaws.grazes > 0 ? 2 / size : 0) +
      (5 * flaws.faults +
        1.5 * flaws.grazes +
        (method === 'ring' ? 0 : this.steps <= FEW ? 1.1 : 0.6) * crooked) /
        size +
      1.2 * Math.log(1 + flaws.crossings / size) +
      // A shape's long arrows are part of what it shows.
      0.045 * Math.min(worth > 1.3 ? 1.3 : 8, flaws.energy / size)
    const entry = {
      ...flaws,
      method,
      zoom,
      crooked,
      settings: energy.save(),
      score: Math.log(this.tempered(zoom) * worth) - loss,
    }
    if (!this.best || entry.score > this.best.score + 1e-9) this.best = entry
    return entry
  }

  /** A lone arrow that bends. Among few, also half of a round trip that bulges more, or lies under its label. */
  private isCrooked(edge: number): boolean {
    const { bend, side, mate, source, target, y } = this.energy
    if (source[edge] === target[edge]) return false
    if (mate[edge] === -1) return bend[edge] !== 0
    const isHidden = side[edge] === 0 && y[source[edge]!] === y[target[edge]!]
    return (
      this.steps <= FEW && (isHidden || Math.abs(bend[edge]!) > Math.abs(bend[mate[edge]!]!) + 1)
    )
  }

  result(): Drawing {
    this.energy.restore(this.best!.settings)
    return this.energy.drawing(this.best!.method)
  }
}
