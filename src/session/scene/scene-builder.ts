import { notation, plainText } from '../../lts'
import type { Notation, Scene, SceneEdge, SceneNode, StateId, StateText } from '../../lts'
import type { LtsView, StateKey, LabelledEdge } from '../lts-view'
import type { Lens } from '../overview/lens'
import { described, shortened } from './descriptions'

export type { Scene, SceneEdge, SceneNode }

export interface SceneRequest {
  /** `whole` shows what was explored, and `step` the walked path with the branches off it. */
  readonly mode: 'whole' | 'step' | 'components' | 'map'
  /** For the whole graph. Components heed what it ignores. */
  readonly lens?: Lens
  /** Types that components ignore for want of room, if the model has them and the lens says nothing. */
  readonly spared?: readonly string[]
  /** Whether alike components share one automaton, as they do unless this is false. */
  readonly fold?: boolean
  /** States that the user opened or closed, whatever the mode would do. */
  readonly opened?: readonly StateKey[]
  readonly closed?: readonly StateKey[]
  readonly stateText?: StateText
  readonly colourByMover?: boolean
  /** The user's own names for states, by their identity. */
  readonly names?: Readonly<Record<string, string>>
}

const MAX_DRAWN_STATES = 1_000
const MAX_DRAWN_EDGES = 2_000
/** Of a state's ways, in step mode. The list beside the graph has the others. */
const MAX_FAN = 24
const MAX_OUTCOME = 28
const [STEPS_BEHIND, STEPS_AHEAD] = [14, 4]

/** Whether the step with this index is always drawn. Only for those is it worth asking how the graph names them. */
export const isRecent = (index: number, cursor: number): boolean =>
  index >= cursor - STEPS_BEHIND && index < cursor + STEPS_AHEAD

export function edgeId(source: StateKey, target: StateKey, silent: boolean): string {
  return source === target ? `${source}>${source}` : `${source}${silent ? '~' : '>'}${target}`
}

/** The states of a run, the ways between them, and the place on it. */
export interface Trail {
  readonly states: readonly StateId[]
  readonly ways: readonly LabelledEdge[]
  readonly cursor: number
  /** Steps to draw whether or not the graph has them, each after one that reaches its source. */
  readonly offered?: readonly Passage[]
}

export interface Passage {
  readonly source: StateId
  readonly way: LabelledEdge
}

/** Chooses what to draw. An excerpt stays where it is until the current state leaves it. */
export class SceneBuilder {
  private centre: readonly StateId[] = []

  constructor(
    private readonly lts: LtsView,
    private readonly diverges: (state: StateId) => boolean,
    private readonly isApart: (state: StateId) => boolean = () => false,
    /** From these, the states that lie apart are reached. */
    private readonly apart: readonly StateId[] = [],
  ) {}

  scene(request: SceneRequest, trail: Trail): Scene {
    const { lts } = this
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
        (request.mode === 'whole' && (lts.isExpanded(state) || this.isApart(state))))
    const draw = (seeds: readonly StateId[], fan: number): Draft =>
      draft(lts, seeds, isOpen, fan, walked, trail.offered ?? [])

    if (request.mode === 'step') {
      const spine = [...near]
      return this.finish(draw(spine, MAX_FAN), request, current, { spine, excerpt: false })
    }
    const fan = MAX_DRAWN_EDGES / 4
    let found = draw(this.centre.length > 0 ? this.centre : [lts.space.idOf(0)], fan)
    if (found.cut && !found.drawn.has(current)) found = draw((this.centre = [current]), fan)
    else if (!found.drawn.has(current) && !closed.has(current))
      found = draw([...found.states, ...recent], fan)
    if (!found.cut && this.centre.length > 0) found = draw([...this.centre, lts.space.idOf(0)], fan)
    if (!found.cut && this.apart.length > 0)
      found = draw([...found.states, ...this.apart.slice(0, MAX_DRAWN_STATES)], fan)
    return this.finish(found, request, current, { excerpt: found.cut })
  }

  /** Nothing but a run, and the steps that leave its end. */
  run({ states, ways }: Pick<Trail, 'states' | 'ways'>): Scene {
    const { lts } = this
    const end = states.at(-1)!
    const walked = ways.map((way, index) => ({ source: states[index]!, way }))
    const found = draft(lts, states, (state) => state === end, MAX_FAN, walked, [])
    const isDrawn = (source: StateId, { target, silent, name }: LabelledEdge): boolean =>
      !!found.edges.get(edgeId(source, target, silent))?.captions.some((one) => one.name === name)
    for (const state of states)
      found.drawn.set(state, lts.outgoing(state).edges.filter((way) => isDrawn(state, way)).length)
    return this.finish(found, { mode: 'whole' }, end, { excerpt: true })
  }

  private finish(
    { states, edges, drawn }: Draft,
    { stateText = 'auto', colourByMover = false, names = {} }: SceneRequest,
    current: StateId,
    extent: Pick<Scene, 'spine' | 'excerpt'>,
  ): Scene {
    const { lts } = this
    const nodes = [...states].map((key): SceneNode => {
      const shown = drawn.get(key)
      const transitions = lts.transitions(key)
      const ending = lts.ending(key)
      const hidden = (): number => {
        if (!Array.isArray(transitions)) return 0
        const { length } = transitions.filter((step) => !lts.isIdleLoop(key, step))
        if (shown === undefined) return lts.observable && length > 0 ? Infinity : length
        return lts.outgoing(key).complete ? lts.outgoing(key).edges.length - shown : Infinity
      }
      const identity = lts.identity(key)
      const number = lts.space.numberOf(key)
      const apart = this.isApart(key)
      const named = apart || (number !== undefined && plainText(lts.name(key)) !== String(number))
      const own = Object.hasOwn(names, identity) ? names[identity] : undefined
      return {
        key,
        identity,
        number,
        text: own ? notation(own) : this.caption(key, ending),
        namedBy: own ? 'user' : named ? 'model' : undefined,
        initial: key === lts.space.idOf(0),
        ...(apart && { process: plainText(lts.semantics.position(key).term()) }),
        mark: ending ?? (this.diverges(key) ? 'divergent' : undefined),
        undrawn: hidden(),
      }
    })
    return described(
      { nodes, edges: [...edges.values()], stateText, ...extent },
      lts,
      current,
      colourByMover,
    )
  }

  private caption(state: StateId, ending: SceneNode['mark']): Notation {
    const name = this.lts.name(state)
    const outcome = ending === 'finished' && this.lts.semantics.outcome?.(state)
    if (!outcome) return name
    return notation(name, ': ', shortened(outcome, MAX_OUTCOME))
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
  lts: LtsView,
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
  const add = (source: StateId, { target, notation, name, silent }: LabelledEdge): void => {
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
    const ways = lts.outgoing(state).edges.slice(0, fan)
    const fresh = ways.filter(({ target }) => !states.has(target)).length
    cut = states.size + fresh > MAX_DRAWN_STATES || edges.size + ways.length > MAX_DRAWN_EDGES
    if (cut) break
    for (const way of ways) add(state, way)
    drawn.set(state, ways.length)
  }
  // A step with a typed value, or one beyond the fan, is drawn because it was taken.
  for (const { source, way } of walked)
    if (
      states.has(source) &&
      !lts.isIdleLoop(source, way) &&
      (drawn.has(source) || states.has(way.target))
    )
      add(source, way)
  for (const { source, way } of offered) if (states.has(source)) add(source, way)
  return { states, edges, drawn, cut }
}
