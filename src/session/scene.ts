import { notation, plainText } from '../lts'
import type { Notation, Scene, SceneEdge, SceneNode, StateId } from '../lts'
import type { Atlas, StateKey, Way } from './atlas'

export type { Scene, SceneEdge, SceneNode }

export interface SceneRequest {
  /** `whole` shows what was explored, and `step` the walked path with the branches off it. */
  readonly mode: 'whole' | 'step'
  /** States that the user opened or closed, whatever the mode would do. */
  readonly opened?: readonly StateKey[]
  readonly closed?: readonly StateKey[]
  readonly terms?: boolean
}

const MAX_DRAWN_STATES = 1_000
const MAX_DRAWN_EDGES = 2_000
/** Of a state's ways, in step mode. The list beside the graph has the others. */
const MAX_FAN = 24
const MAX_OUTCOME = 28
const [STEPS_BEHIND, STEPS_AHEAD] = [14, 4]

export function edgeId(source: StateKey, target: StateKey, silent: boolean): string {
  return source === target ? `${source}>${source}` : `${source}${silent ? '~' : '>'}${target}`
}

/** The states of a run, the ways between them, and the place on it. */
export interface Trail {
  readonly states: readonly StateId[]
  readonly ways: readonly Way[]
  readonly cursor: number
  /** Steps to draw whether or not the graph has them, each after one that reaches its source. */
  readonly offered?: readonly Passage[]
}

export interface Passage {
  readonly source: StateId
  readonly way: Way
}

/** Chooses what to draw. An excerpt stays where it is until the current state leaves it. */
export class Stagehand {
  private centre: readonly StateId[] = []

  constructor(
    private readonly atlas: Atlas,
    private readonly diverges: (state: StateId) => boolean,
  ) {}

  scene(request: SceneRequest, trail: Trail): Scene {
    const { atlas } = this
    const { states, cursor } = trail
    const current = states[cursor]!
    const [opened, closed] = [new Set(request.opened), new Set(request.closed)]
    const from = Math.max(0, cursor - STEPS_BEHIND)
    const recent = states.slice(from, cursor + STEPS_AHEAD + 1)
    const walked = trail.ways
      .slice(from, cursor + STEPS_AHEAD)
      .map((way, index) => ({ source: recent[index]!, way }))
    const near = new Set(recent)
    const isOpen = (state: StateId): boolean =>
      !closed.has(state) &&
      (near.has(state) ||
        opened.has(state) ||
        (request.mode === 'whole' && atlas.isExpanded(state)))
    const draw = (seeds: readonly StateId[], fan: number): Draft =>
      draft(atlas, seeds, isOpen, fan, walked, trail.offered ?? [])

    if (request.mode === 'step') {
      const spine = [...near]
      return { ...this.finish(draw(spine, MAX_FAN), request), spine, excerpt: false }
    }
    const fan = MAX_DRAWN_EDGES / 4
    let found = draw(this.centre.length > 0 ? this.centre : [atlas.space.idOf(0)], fan)
    if (found.cut && !found.drawn.has(current)) found = draw((this.centre = [current]), fan)
    else if (!found.drawn.has(current) && !closed.has(current))
      found = draw([...found.states, ...recent], fan)
    if (!found.cut && this.centre.length > 0)
      found = draw([...this.centre, atlas.space.idOf(0)], fan)
    return { ...this.finish(found, request), excerpt: found.cut }
  }

  private finish(
    { states, edges, drawn }: Draft,
    { terms }: SceneRequest,
  ): Pick<Scene, 'nodes' | 'edges'> {
    const { atlas } = this
    const nodes = [...states].map((key): SceneNode => {
      const shown = drawn.get(key)
      const transitions = atlas.transitions(key)
      const ending = atlas.ending(key)
      const hidden = (): number => {
        if (!Array.isArray(transitions)) return 0
        if (shown === undefined)
          return atlas.observable && transitions.length > 0 ? Infinity : transitions.length
        return atlas.ways(key).complete ? atlas.ways(key).ways.length - shown : Infinity
      }
      return {
        key,
        number: atlas.space.numberOf(key),
        text: terms ? atlas.semantics.position(key).term() : this.caption(key, ending),
        initial: key === atlas.space.idOf(0),
        mark: ending ?? (this.diverges(key) ? 'divergent' : undefined),
        undrawn: hidden(),
      }
    })
    return { nodes, edges: [...edges.values()] }
  }

  private caption(state: StateId, ending: SceneNode['mark']): Notation {
    const name = this.atlas.name(state)
    const outcome = ending === 'finished' && this.atlas.semantics.outcome?.(state)
    if (!outcome) return name
    const text = plainText(outcome)
    return notation(
      name,
      ': ',
      text.length > MAX_OUTCOME ? `${text.slice(0, MAX_OUTCOME - 1)}…` : outcome,
    )
  }
}

interface Draft {
  readonly states: Set<StateId>
  readonly edges: Map<string, SceneEdge>
  /** For each open state, how many of its ways are drawn. */
  readonly drawn: Map<StateId, number>
  readonly cut: boolean
}

/** Breadth first from the seeds, through open states, while there is room. */
function draft(
  atlas: Atlas,
  seeds: readonly StateId[],
  isOpen: (state: StateId) => boolean,
  fan: number,
  walked: readonly Passage[],
  offered: readonly Passage[],
): Draft {
  const states = new Set(seeds)
  const edges = new Map<string, SceneEdge>()
  const drawn = new Map<StateId, number>()
  let cut = false
  const add = (source: StateId, { target, notation, name, silent }: Way): void => {
    const id = edgeId(source, target, silent)
    const known = edges.get(id) ?? { id, source, target, silent, captions: [] }
    if (known.captions.some((caption) => caption.name === name)) return
    edges.set(id, {
      ...known,
      silent: known.silent && silent,
      captions: [...known.captions, { notation, name, silent }],
    })
    states.add(target)
  }
  for (const state of states) {
    if (!isOpen(state)) continue
    const ways = atlas.ways(state).ways.slice(0, fan)
    const fresh = ways.filter(({ target }) => !states.has(target)).length
    cut = states.size + fresh > MAX_DRAWN_STATES || edges.size + ways.length > MAX_DRAWN_EDGES
    if (cut) break
    for (const way of ways) add(state, way)
    drawn.set(state, ways.length)
  }
  // A step with a typed value, or one beyond the fan, is drawn because it was taken.
  for (const { source, way } of walked)
    if (states.has(source) && (drawn.has(source) || states.has(way.target))) add(source, way)
  for (const { source, way } of offered) if (states.has(source)) add(source, way)
  return { states, edges, drawn, cut }
}
