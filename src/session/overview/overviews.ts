import type { Job } from '../../lts'
import type { LtsView } from '../lts-view'
import type { SceneRequest, Trail } from '../scene/scene-builder'
import type { Walk } from '../simulation/walk'
import { Automata } from './automata'
import { componentsProjection } from './components'
import { Erasure, type Types } from './erasure'
import type { Projection } from './grouped'
import { Merged, merges, type Lens } from './lens'
import { offersFor, type LensOffers } from './lens-offers'
import { Terms } from './terms'
import { GraphMap } from './map'

/** In a picture, a lens covers this many states. Each has to be described. */
const MAX_MERGED = 20_000

/** Keeps one value, for as long as it is asked for by the same key. */
class Last<T> {
  private entry: { key: string; value: T } | undefined

  get(about: unknown, make: () => T): T {
    const key = JSON.stringify(about)
    if (this.entry?.key !== key) this.entry = { key, value: make() }
    return this.entry.value
  }
}

/** The pictures that show a graph of any size: its components, its map, and it through a lens. */
export class Overviews {
  private readonly terms: Terms
  private readonly merged = new Last<Merged>()
  private readonly automata = new Last<Automata>()
  private types: Types | undefined
  private map: GraphMap | undefined

  constructor(
    private readonly lts: LtsView,
    types: () => Types,
  ) {
    this.terms = new Terms(lts, types)
  }

  mergedBy(lens: Lens): Merged {
    return this.merged.get(lens, () => new Merged(this.terms, lens))
  }

  offers(states: number): Job<LensOffers> {
    return offersFor(this.terms, Math.min(states, MAX_MERGED))
  }

  /** Does the slow part of a picture, and gives what makes the rest. Nothing for a graph of single states. */
  *prepare(
    request: SceneRequest,
    most = MAX_MERGED,
  ): Job<((walk: Walk, trail: Trail) => Projection) | undefined> {
    const { mode, lens, spared = [], opened, closed } = request
    if (mode === 'components') {
      const types = (this.types ??= this.terms.types())
      const ignore = lens?.ignore ?? spared.filter((name) => Object.hasOwn(types, name))
      const automata = this.automata.get(
        ignore,
        () => new Automata(this.lts.semantics, new Erasure(types, ignore)),
      )
      yield* automata.search()
      return (walk) => componentsProjection(automata, this.lts, walk, request)
    }
    if (mode === 'map') {
      const regions = yield* this.lts.findRegions()
      const map = (this.map =
        this.map?.regions === regions ? this.map : yield* GraphMap.of(this.lts, regions))
      return (_, trail) => map.projection(trail, opened, closed)
    }
    if (mode !== 'whole' || !merges(lens)) return undefined
    const merged = this.mergedBy(lens)
    yield* merged.link(most)
    return (_, trail) => merged.projection(trail, request)
  }
}
