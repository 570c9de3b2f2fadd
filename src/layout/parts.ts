import { boxAround, hull, overlap, type Box } from './boxes'
import { sampled } from './curves'
import { exitOf, outlineOf } from './outline'
import { shelved, sidesOf } from './shelves'
import { likelyZoom, MARGIN, type Drawing, type Point, type Size, type Sketch } from './sketch'

const [GUTTER, UNDER_TITLE] = [24, 4]
/** Width against height. Labels are wide, so a part likes the first best. */
const ASPECTS = [1.4, 2.6, 0.75, 1, 1.9]
/** So many arrows are laid out for all the shapes of one part. */
const MAX_RESHAPED = 36
/** In a frame that is just too small, a layout takes the shape of the frame, and no more room than it needs. */
const TIGHT_ZOOM = 1.25

/** The sketch of one part, with the indices that its nodes and edges have in the whole. */
interface Part {
  readonly sketch: Sketch
  readonly nodes: readonly number[]
  readonly edges: readonly number[]
  readonly heading: number
}

function partsOf({ frame, nodes, edges }: Sketch): Part[] {
  return [...new Set(nodes.map(({ part }) => part))].map((part) => {
    const own = [...nodes.keys()].filter((node) => nodes[node]!.part === part)
    const all = [...edges.keys()].filter((edge) => own.includes(edges[edge]!.source))
    const drawn = all.filter((edge) => !edges[edge]!.heading)
    const actions = [...new Set(drawn.map((edge) => edges[edge]!.action))]
    const sketch = {
      frame,
      nodes: own.map((node) => ({ width: nodes[node]!.width, height: nodes[node]!.height })),
      edges: drawn.map((edge) => {
        const { source, target, action } = edges[edge]!
        return {
          ...edges[edge]!,
          source: own.indexOf(source),
          target: own.indexOf(target),
          action: actions.indexOf(action),
        }
      }),
    }
    return { sketch, nodes: own, edges: drawn, heading: all.find((edge) => edges[edge]!.heading)! }
  })
}

function boxOf({ nodes, edges }: Sketch, drawing: Drawing): Box {
  const dot = (point: Point): Box => boxAround(point, { width: 0, height: 0 })
  return hull([
    ...nodes.map((node, index) => boxAround(drawing.nodes[index]!, node)),
    ...edges.flatMap(({ kind, source, target, label }, index) => {
      const { via, label: centre } = drawing.edges[index]!
      const end = (node: number): Point =>
        exitOf(outlineOf(undefined, nodes[node]!), drawing.nodes[node]!, via[0]!)
      const line = kind === 'step' && via[0] ? sampled(end(source), via, end(target), 10) : via
      return [boxAround(centre, label), ...line.map(dot)]
    }),
  ])
}

/** Where the user has placed the states, each title still goes above its part if nothing else is there. */
export function titled(whole: Sketch, drawing: Drawing): Drawing {
  const parts = partsOf(whole)
  const taken = parts.map(({ sketch, nodes, edges }) =>
    boxOf(sketch, {
      ...drawing,
      nodes: nodes.map((node) => drawing.nodes[node]!),
      edges: edges.map((edge) => drawing.edges[edge]!),
    }),
  )
  const edges = [...drawing.edges]
  parts.forEach(({ heading }, part) => {
    const [{ x1, x2, y1 }, size] = [taken[part]!, whole.edges[heading]!.label]
    const label = { x: (x1 + x2) / 2, y: y1 - UNDER_TITLE - size.height / 2 }
    const box = boxAround(label, size)
    if (taken.some((other) => overlap(box, other))) return
    taken.push(box)
    edges[heading] = { via: [], label }
  })
  return { ...drawing, edges }
}

/** A part as it is laid out in one shape, and the room that it takes with its title and gutter. */
interface Tile extends Size {
  readonly part: Part
  readonly drawing: Drawing
  readonly box: Box
}

function framed(sketch: Sketch, aspect: number): Sketch {
  const wide = { width: 1000 * aspect, height: 1000 }
  const share = TIGHT_ZOOM / likelyZoom({ ...sketch, frame: wide })
  const side = (length: number): number => Math.round(length * share) + 2 * MARGIN
  return { ...sketch, frame: { width: side(wide.width), height: side(wide.height) } }
}

/** The shape of a cell in the most suitable grid for so many parts. */
function cellAspect({ width, height }: Size, count: number): number {
  const oddness = (aspect: number): number => Math.abs(Math.log(aspect / ASPECTS[0]!))
  return Array.from({ length: count }, (_, index) => index + 1)
    .map((rows) => (width * rows) / (height * Math.ceil(count / rows)))
    .reduce((best, aspect) => (oddness(aspect) < oddness(best) ? aspect : best))
}

/** Lays each part out by itself in a few shapes, and sets those together that fill the frame best. */
export function sideBySide(whole: Sketch, layOut: (sketch: Sketch) => Drawing): Drawing {
  const known = new Map<string, Drawing>()
  const parts = partsOf(whole)
  const { width, height } = whole.frame
  const titleOf = ({ heading }: Part): Size => whole.edges[heading]!.label
  const aspectsOf = ({ edges }: Part): number[] => {
    const count = Math.floor(MAX_RESHAPED / edges.length)
    return parts.length > 1 && count > 2
      ? ASPECTS.slice(0, count)
      : [cellAspect(whole.frame, parts.length)]
  }
  const tilesOf = (part: Part): Tile[] =>
    aspectsOf(part).map((aspect) => {
      const sketch = framed(part.sketch, aspect)
      const key = JSON.stringify(sketch)
      const drawing = known.get(key) ?? known.set(key, layOut(sketch)).get(key)!
      const box = boxOf(sketch, drawing)
      return {
        ...{ part, drawing, box },
        width: Math.max(box.x2 - box.x1, titleOf(part).width) + GUTTER,
        height: box.y2 - box.y1 + titleOf(part).height + UNDER_TITLE + GUTTER / 2,
      }
    })
  // The outermost parts need no gutter.
  const frame = { width: width + GUTTER, height: height + GUTTER / 2 }
  const { shelves, upright, size } = shelved(parts.map(tilesOf), frame)
  const [along, across] = sidesOf(upright)

  const [nodes, edges] = [[] as Point[], [] as Drawing['edges'][number][]]
  const put = ({ part, drawing, box }: Tile, middle: number, top: number): void => {
    const moved = ({ x, y }: Point): Point => ({
      x: x + middle - (box.x1 + box.x2) / 2,
      y: y + top + titleOf(part).height + UNDER_TITLE - box.y1,
    })
    part.nodes.forEach((node, place) => (nodes[node] = moved(drawing.nodes[place]!)))
    part.edges.forEach((edge, place) => {
      const { via, label } = drawing.edges[place]!
      edges[edge] = { via: via.map(moved), label: moved(label) }
    })
    edges[part.heading] = { via: [], label: { x: middle, y: top + titleOf(part).height / 2 } }
  }
  let before = 0
  for (const shelf of shelves) {
    const depth = Math.max(...shelf.map((tile) => tile[across]))
    const spare = shelf.reduce((rest, tile) => rest - tile[along], size[along]) / shelf.length
    let at = 0
    for (const tile of shelf) {
      if (upright) put(tile, before + depth / 2, at)
      else put(tile, at + (tile.width + spare) / 2, before)
      at += tile[along] + spare
    }
    before += depth
  }
  return { method: 'side by side', nodes, edges }
}
