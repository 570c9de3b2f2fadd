import { hull, boxAround, stress, type Point } from '../../layout'
import type { Scene, SceneNode } from '../../lts'
import { Engine } from '../../worker/client'
import type { Example } from '../gallery'

/** A graph's shape in a square from -1 to 1. */
export interface Miniature {
  readonly states: readonly (Point & Pick<SceneNode, 'initial' | 'mark'>)[]
  readonly lines: readonly (readonly [Point, Point])[]
}

/** More would be a blot at this size. Larger graphs show the states nearest to the start. */
const LIMITS = { maxStates: 100, maxDepth: 24, maxBytes: 50_000_000 }
const DOT = { width: 10, height: 10 }

/** Apart from the page's engine, which keeps the model that is open. */
const engine = new Engine(() => undefined)
const known = new Map<string, Promise<Miniature | undefined>>()
let queue: Promise<unknown> = Promise.resolve()

function shrunk({ nodes, edges }: Scene): Miniature {
  const indices = new Map(nodes.map(({ key }, index) => [key, index]))
  const ends = edges.map(({ source, target }) => ({
    source: indices.get(source)!,
    target: indices.get(target)!,
    label: DOT,
  }))
  const centres = stress({ nodes: nodes.map(() => DOT), edges: ends }).nodes
  const { x1, y1, x2, y2 } = hull(centres.map((centre) => boxAround(centre, DOT)))
  const scale = 2 / Math.max(x2 - x1, y2 - y1)
  const states = centres.map(({ x, y }, index) => ({
    x: (x - (x1 + x2) / 2) * scale,
    y: (y - (y1 + y2) / 2) * scale,
    initial: nodes[index]!.initial,
    mark: nodes[index]!.mark,
  }))
  return { states, lines: ends.map(({ source, target }) => [states[source]!, states[target]!]) }
}

async function explore(example: Example, view?: string): Promise<Miniature | undefined> {
  const { text, language } = example
  const opened = await engine.call('open', { text, language, view, limits: LIMITS })
  if (!opened?.subject || !(await engine.call('explore', LIMITS))) return undefined
  const scene = await engine.call('scene', { mode: 'whole' })
  // A π process may have no reductions, and still a shape in its transitions.
  if (scene?.edges.length === 0 && !view) return explore(example, 'transitions')
  return scene && shrunk(scene)
}

/** Explores one example at a time, and each once. */
export function miniatureOf(example: Example): Promise<Miniature | undefined> {
  if (!known.has(example.name)) {
    const miniature = queue.then(() => explore(example))
    queue = miniature.catch(() => undefined)
    known.set(example.name, miniature)
  }
  return known.get(example.name)!
}
