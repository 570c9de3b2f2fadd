import type { Scene, WalkView } from '../../session'
import type { Emphasis } from './looks'

/** Where a run has been, where it is, and where it can go. */
export function emphasisOfRun(walk: WalkView, scene: Scene): Emphasis {
  const behind = walk.trace.slice(0, walk.cursor)
  const start = scene.nodes.filter(({ initial }) => initial).map(({ key }) => key)
  return {
    current: walk.current.key,
    visited: new Set([...start, ...behind.map(({ target }) => target)]),
    walked: new Set(behind.flatMap(({ edge, name }) => [edge, `${edge} ${name}`])),
    enabled: new Set(
      scene.edges.filter(({ source }) => source === walk.current.key).map(({ id }) => id),
    ),
  }
}
