import {
  loopRoute,
  type Drawing,
  type Point,
  type Route,
  type Size,
  type Sketch,
  type SketchEdge,
} from './drawing'

/** Runs Graphviz's `dot` and returns its `json0` output. */
export type Dot = (source: string) => unknown

interface Output {
  readonly objects?: readonly { name: string; pos?: string }[]
  readonly edges?: readonly { id?: string; pos?: string; lp?: string }[]
}

const POINTS_PER_INCH = 72
const box = ({ width, height }: Size): string =>
  `width=${width / POINTS_PER_INCH}, height=${height / POINTS_PER_INCH}`
const room = ({ width, height }: Size): string =>
  `label=<<table fixedsize="true" border="0" cellpadding="0" cellspacing="0" width="${Math.ceil(width)}" height="${Math.ceil(height)}"><tr><td></td></tr></table>>`

/** The textbook picture: layers from top to bottom, with room for every label. */
export function layers(sketch: Sketch, dot: Dot): Drawing {
  const depths = depthsOf(sketch)
  // Edges that point back go in reversed: `dot` is much faster when it need not break cycles.
  const isBack = ({ source, target }: SketchEdge): boolean =>
    (depths[target]! - depths[source]! || target - source) < 0
  const lines = edgeLines(sketch, isBack)
  const output = dot(
    `digraph { node [label="", fixedsize=true]; edge [dir=none];\n${sketch.nodes.map((node, index) => `n${index} [${box(node)}, shape=${node.width > node.height * 1.3 ? 'box' : 'ellipse'}];`).join('\n')}\n${lines.join('\n')} }`,
  ) as Output
  const centres = new Map(output.objects?.map(({ name, pos }) => [name, pos]))
  const splines = new Map(output.edges?.map((edge) => [edge.id, edge]))
  const nodes = sketch.nodes.map((_, index) => pointAt(centres.get(`n${index}`)!))
  const along = (id: string, reversed: boolean): Point[] => {
    const points = sampled(splines.get(id)?.pos?.split(' ').map(pointAt) ?? [])
    return reversed ? points.reverse() : points
  }
  const edges = sketch.edges.map((edge, index): Route => {
    if (edge.source === edge.target)
      return loopRoute(nodes[edge.source]!, sketch.nodes[edge.source]!, edge.label)
    const label = pointAt(centres.get(`l${index}`)!)
    const [first, second] = [along(`a${index}`, isBack(edge)), along(`b${index}`, isBack(edge))]
    return { via: [...first.slice(1), label, ...second.slice(0, -1)], label }
  })
  return { nodes, edges, roomy: true }
}

type IsBack = (edge: SketchEdge) => boolean

function loopLine({ source, label }: SketchEdge): string {
  return `n${source} -> n${source} [${room({ ...label, width: label.width + 18 })}];`
}

/**
 * Each label is a node on its line, next to its source. So no label can be taken for another
 * line's, and all choices of a state are in view together.
 */
function edgeLines(sketch: Sketch, isBack: IsBack): string[] {
  const { edges, spine = [], width = Infinity } = sketch
  const leaving = sketch.nodes.map((_, node) =>
    edges.filter((edge) => edge.source === node && edge.target !== node && !isBack(edge)),
  )
  // Labels too wide for one row take turns in several.
  const rows = leaving.map(
    (fan) =>
      Math.min(4, Math.ceil(fan.reduce((sum, { label }) => sum + label.width + 14, 0) / width)) ||
      1,
  )
  const pull = spine.length > 0 ? 8 : 4
  const straightened = new Set<number>()
  const lines = edges.map((edge, index) => {
    const { source, target } = edge
    if (source === target) return loopLine(edge)
    const place = spine.indexOf(source)
    const straight =
      place >= 0 && spine[place + 1] === target && straightened.size < straightened.add(source).size
    const label = `l${index} [${box(edge.label)}, shape=box];`
    if (isBack(edge))
      return `${label} l${index} -> n${source} [id=a${index}, weight=${pull / 2}]; n${target} -> l${index} [id=b${index}];`
    const row = leaving[source]!.indexOf(edge) % rows[source]!
    return `${label} n${source} -> l${index} [id=a${index}, minlen=${row + 1}, weight=${straight ? 200 : pull}]; l${index} -> n${target} [id=b${index}, minlen=${rows[source]! - row}, weight=${straight ? 150 : 4}];`
  })
  return [`nodesep=0.18; ranksep=${spine.length > 0 ? 0.32 : 0.25};`, ...lines]
}

/** Distance from the start, where a walked path counts in full so that it only ever descends. */
function depthsOf({ nodes, edges, spine = [0] }: Sketch): number[] {
  const depths = nodes.map(() => Infinity)
  const targets = nodes.map((): number[] => [])
  for (const { source, target } of edges) targets[source]!.push(target)
  spine.forEach((node, depth) => (depths[node] = depth))
  const queue = [...spine]
  for (const node of queue) {
    for (const target of targets[node]!) {
      if (depths[target] !== Infinity) continue
      depths[target] = depths[node]! + 1
      queue.push(target)
    }
  }
  return depths.map((depth) => Math.min(depth, nodes.length))
}

function pointAt(text: string): Point {
  const [x, y] = text.split(',').map(Number)
  return { x: x!, y: -y! }
}

/** Points on a chain of cubic Béziers, close enough that any smooth line through them will do. */
function sampled(controls: readonly Point[]): Point[] {
  const points = controls.slice(0, 1)
  for (let start = 0; start + 3 < controls.length; start += 3) {
    const piece = controls.slice(start, start + 4)
    const length = Math.hypot(piece[3]!.x - piece[0]!.x, piece[3]!.y - piece[0]!.y)
    const count = Math.max(1, Math.min(8, Math.round(length / 26)))
    for (let step = 1; step <= count; step++) {
      const t = step / count
      const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3]
      const blend = (axis: 'x' | 'y'): number =>
        piece.reduce((sum, point, index) => sum + point[axis] * weights[index]!, 0)
      points.push({ x: blend('x'), y: blend('y') })
    }
  }
  return points
}
