import { diamondsAt } from '../analysis'
import { isMobile, type Scene, type StateId } from '../lts'
import type { Atlas } from './atlas'
import { edgeId } from './scene'

/** Every send is tried with every receive, and nobody could make out the diamonds of a wider fan. */
const MAX_FAN = 40

/** Marks the drawn diamonds in which a send and a receive of a mobile state come in either order. */
export function withDiamonds(scene: Scene, atlas: Atlas, state: StateId): Scene {
  const { semantics, space } = atlas
  if (!isMobile(semantics) || atlas.observable || !atlas.isExpanded(state)) return scene
  if (atlas.ways(state).ways.length > MAX_FAN) return scene
  const source = space.numberOf(state)!
  const drawn = new Set(scene.edges.map(({ id }) => id))
  const side = (from: number, to: number): string => edgeId(space.idOf(from), space.idOf(to), false)
  const alike = (one: number, other: number): boolean =>
    semantics.pairing.alike(space.idOf(one), space.idOf(other))
  const marked = new Set(
    diamondsAt(space, source, alike).flatMap(({ send, receive, closing }) => {
      if (!closing) return []
      const sides = [
        side(source, send.target),
        side(source, receive.target),
        side(send.target, closing.receive.target),
        side(receive.target, closing.send.target),
      ]
      return sides.every((id) => drawn.has(id)) ? sides : []
    }),
  )
  const edges = scene.edges.map((edge) => (marked.has(edge.id) ? { ...edge, diamond: true } : edge))
  return { ...scene, edges }
}
