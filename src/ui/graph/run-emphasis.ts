import type { Emphasis } from '../../layout'
import type { DrawnStep, Overview } from '../../lts'
import type { Choice, Scene, WalkView } from '../../session'

type RunStep = Pick<Choice, 'edge' | 'drawnAs'>

const idsOf = (steps: readonly DrawnStep[]): Set<string> =>
  new Set(steps.flatMap(({ edge, name }) => [edge, `${edge} ${name}`]))

const drawn = ({ edge, drawnAs }: RunStep): DrawnStep => ({ edge, name: drawnAs })

/** `pointed` is a step of the whole graph, and lights every arrow that it takes here. */
function emphasisOfOverview(overview: Overview, pointed?: DrawnStep): Emphasis {
  const { current, visited, walked, last, moves, blocked } = overview
  const meant = moves.filter(({ edge, name }) => edge === pointed?.edge && name === pointed.name)
  return {
    current: current[0]?.key,
    places: new Map(current.map(({ key, badge }) => [key, badge])),
    visited: new Set([...visited, ...current.map(({ key }) => key)]),
    walked: idsOf([...walked, ...last]),
    enabled: idsOf(moves.flatMap(({ arrows }) => arrows)),
    lit: idsOf(meant.flatMap(({ arrows }) => arrows)),
    blocked: new Set(blocked),
    deadlocked: moves.length === 0,
  }
}

/** Where a run has been, where it is, and where it can go. Within a loop it has been all the way round. */
export function emphasisOfRun(
  walk: WalkView,
  scene: Scene,
  step?: RunStep,
  loop?: { readonly from: number; readonly to: number },
): Emphasis {
  const pointed = step && drawn(step)
  if (scene.overview) return emphasisOfOverview(scene.overview, pointed)
  const behind = walk.trace.slice(
    0,
    loop && walk.cursor >= loop.from ? Math.max(loop.to, walk.cursor) : walk.cursor,
  )
  const start = scene.nodes.filter(({ initial }) => initial).map(({ key }) => key)
  return {
    current: walk.current.key,
    visited: new Set([...start, ...behind.map(({ target }) => target)]),
    walked: idsOf(behind.map(drawn)),
    pointed,
    enabled: new Set(
      scene.edges.filter(({ source }) => source === walk.current.key).map(({ id }) => id),
    ),
  }
}
