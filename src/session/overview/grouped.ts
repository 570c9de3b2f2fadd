// What lenses and the map share: a picture of groups of explored states, in which the real run is lit.
import type { Caption, DrawnStep, Job, Overview, Scene, SceneEdge, StateId } from '../../lts'
import type { LtsView } from '../lts-view'
import { Refusal } from '../refusal'
import { edgeId, type Trail } from '../scene/scene-builder'
import type { Goal } from '../simulation/navigator'

/** A node or an arrow of an overview that was clicked. */
export type Target = { readonly key: StateId } | DrawnStep

/** A picture other than the graph of single states. */
export interface Projection {
  readonly scene: Scene
  /** The move of the real run that a click stands for. */
  resolve(target: Target, current: StateId): Job<Goal>
}

interface Grouping {
  readonly kind: Overview['kind']
  /** The key of the node of a state, by its number. Missing if it is in none. */
  keyOf(state: number): StateId | undefined
  caption(caption: Caption): Caption
}

interface Arrow extends Pick<SceneEdge, 'source' | 'target'> {
  readonly captions: Map<string, Caption>
  owners: number
  last: number
}

/** Collects the arrows between groups, with how many states have each. */
export class Arrows {
  private readonly found = new Map<string, Arrow>()

  /** All steps of one `owner` must come together. */
  add(source: StateId, target: StateId, caption: Caption, owner: number): void {
    const id = edgeId(source, target, caption.silent)
    if (!this.found.has(id))
      this.found.set(id, { source, target, captions: new Map(), owners: 0, last: -1 })
    const arrow = this.found.get(id)!
    arrow.captions.set(caption.name, caption)
    if (arrow.last !== owner) Object.assign(arrow, { owners: arrow.owners + 1, last: owner })
  }

  /** An arrow is partial if it has fewer owners than its source has members. */
  edges(membersOf: (key: StateId) => number = () => 0): SceneEdge[] {
    return [...this.found].map(([id, { source, target, captions, owners }]) => ({
      id,
      source,
      target,
      silent: [...captions.values()].every(({ silent }) => silent),
      captions: [...captions.values()],
      ...(owners < membersOf(source) && { partial: true }),
    }))
  }
}

export function projectionOf(
  lts: LtsView,
  grouping: Grouping,
  { notices, ...scene }: Scene & Pick<Overview, 'notices'>,
  trail: Trail,
): Projection {
  const [{ space }, { nodes, edges }] = [lts, scene]
  const drawn = new Set<StateId | string>([
    ...nodes.map(({ key }) => key),
    ...edges.map(({ id }) => id),
  ])
  const keyOf = (state: StateId): StateId | undefined => {
    const key = grouping.keyOf(space.numberOf(state) ?? Infinity)
    return drawn.has(key!) ? key : undefined
  }
  const arrowsOf = (source: StateId, step: Caption & { target: StateId }): DrawnStep[] => {
    const edge = edgeId(keyOf(source)!, keyOf(step.target)!, step.silent)
    return drawn.has(edge) ? [{ edge, name: grouping.caption(step).name }] : []
  }
  const { states, ways, cursor } = trail
  const current = states[cursor]!
  const behind = ways.slice(0, cursor).map((way, index) => arrowsOf(states[index]!, way))
  const key = keyOf(current)
  const overview: Overview = {
    kind: grouping.kind,
    notices:
      key === undefined ? [...notices, 'The current state lies outside this picture.'] : notices,
    current: key === undefined ? [] : [{ key }],
    visited: [...new Set(states.slice(0, cursor + 1).flatMap((state) => keyOf(state) ?? []))],
    walked: behind.flat(),
    last: behind.at(-1) ?? [],
    moves: lts.outgoing(current).edges.map((step) => ({
      edge: edgeId(current, step.target, step.silent),
      name: step.name,
      target: step.target,
      arrows: arrowsOf(current, step),
    })),
    blocked: [],
  }

  function* resolve(target: Target, from: StateId): Job<Goal> {
    const source = 'key' in target ? target.key : edges.find(({ id }) => id === target.edge)?.source
    const goalAt = (state: StateId): Goal | undefined => {
      if (keyOf(state) !== source) return undefined
      if ('key' in target) return { kind: 'state', key: state }
      const step = lts
        .outgoing(state)
        .edges.find((one) =>
          arrowsOf(state, one).some(
            ({ edge, name }) => edge === target.edge && name === target.name,
          ),
        )
      return step && { kind: 'edge', source: state, target: step.target, name: step.name }
    }
    // The nearest from here, or else from the start.
    const queue = new Set([space.numberOf(from) ?? 0])
    for (const roots of [[], [0]]) {
      for (const root of roots) queue.add(root)
      for (const state of queue) {
        const goal = goalAt(space.idOf(state))
        if (goal) return goal
        space.forEachEdge(state, (_, next) => queue.add(next))
        yield
      }
    }
    throw new Refusal('No path to that is known yet.')
  }
  return { scene: { ...scene, overview }, resolve }
}
