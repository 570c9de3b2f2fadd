import {
  bowOf,
  boxAround,
  caveatOf,
  hull,
  LINE_HEIGHT,
  MARGIN,
  omissionOf,
  zoomToFit,
} from '../../layout'
import type { Arrow, Box, Diagram, Extent, Ink, Point, Ruler, Size } from '../../layout'
import { notation } from '../../lts'

/** A graph that is to go on a plate. */
interface Exhibit {
  readonly diagram: Diagram
  readonly extent: Extent
  readonly title?: string
  /** Lines that say what it shows. */
  readonly caption?: readonly string[]
}

/** A line of text outside the graphs. */
interface Inscription {
  readonly text: string
  readonly centre: Point
  readonly scale: number
  readonly ink: Ink
}

/** One or more graphs side by side, with their titles, legend and notices: all that a figure shows. */
export interface Plate {
  /** Each diagram is to be moved by its `shift`. */
  readonly panels: readonly {
    readonly diagram: Diagram
    readonly shift: Point
    readonly title?: string
  }[]
  /** Lines between related states of two panels. */
  readonly relation: readonly (readonly [Point, Point])[]
  readonly inscriptions: readonly Inscription[]
  /** What a reader must be told, a sentence each. They are among the inscriptions. */
  readonly notices: readonly string[]
  /** What the graphs show, a line each. These too. */
  readonly captions: readonly string[]
  /** Set if a graph is not whole. */
  readonly caveat?: string
  readonly box: Box
  /** Pixels to a unit of the box. */
  readonly zoom: number
}

/** Keeps the names of a second graph's states apart from the first's. */
export const prefixOf = (panel: number): string => (panel === 0 ? '' : 'r')

/** The invisible node that a start arrow comes from. A picture of components has several. */
export function startOf({ arrows }: Diagram, arrow: Arrow): string {
  return `start${arrows.filter(({ kind }) => kind === 'start').indexOf(arrow) || ''}`
}

const GUTTER = 50
/** However large the graph, its notices are this many pixels high at least. */
const LEAST_NOTICE = 0.95

export function plateOf(
  exhibits: readonly Exhibit[],
  frame: Size,
  ruler: Ruler,
  related: readonly (readonly [number, number])[] = [],
): Plate {
  const sizes = exhibits.map(({ diagram: { box } }) => ({
    width: box.x2 - box.x1,
    height: box.y2 - box.y1,
  }))
  const width = sizes.reduce((sum, size) => sum + size.width + GUTTER, -GUTTER)
  const height = Math.max(...sizes.map((size) => size.height))
  const scale = Math.max(0.8, LEAST_NOTICE / zoomToFit({ width, height }, frame))
  const inscriptions: Inscription[] = []
  let left = -width / 2
  const panels = exhibits.map(({ diagram, title }, index) => {
    const { box } = diagram
    const shift = { x: left - box.x1, y: -(box.y1 + box.y2) / 2 }
    const centre = { x: left + sizes[index]!.width / 2, y: -height / 2 - LINE_HEIGHT * scale * 1.3 }
    if (title) inscriptions.push({ text: title, centre, scale: scale * 1.4, ink: 'ink' })
    left += sizes[index]!.width + GUTTER
    return { diagram, shift, title }
  })

  const placeOf = (side: number, key: number): Point[] => {
    const { diagram, shift } = panels[side]!
    const state = diagram.states.find(({ node }) => node.key === key)
    return state ? [{ x: state.centre.x + shift.x, y: state.centre.y + shift.y }] : []
  }
  const relation = related.flatMap(([one, other]) =>
    placeOf(0, one).flatMap((from) => placeOf(1, other).map((to) => [from, to] as const)),
  )

  const caveats = exhibits.flatMap(({ diagram, extent }) => caveatOf(diagram, extent) ?? [])
  const notices = [
    ...caveats,
    ...exhibits.flatMap(({ diagram }) =>
      [diagram.overview?.notices ?? [], omissionOf(diagram) ?? []].flat(),
    ),
  ]
  const legend = exhibits.length === 1 ? exhibits[0]!.diagram.legend : []
  const captions = exhibits.flatMap(({ caption = [] }) => caption)
  const rows = [
    ...(legend.length > 0 ? [legend.map(({ name, ink }) => ({ text: `● ${name}`, ink }))] : []),
    ...captions.map((text) => [{ text, ink: 'ink' as const }]),
    ...notices.map((text) => [{ text, ink: 'muted' as const }]),
  ]
  const widthOf = ({ text }: { text: string }): number => (ruler(notation(text)) + 14) * scale
  rows.forEach((row, index) => {
    const y = height / 2 + (index + 0.8) * LINE_HEIGHT * scale
    let x = -row.reduce((sum, entry) => sum + widthOf(entry), 0) / 2
    for (const entry of row)
      inscriptions.push({
        ...entry,
        scale,
        centre: { x: (x += widthOf(entry)) - widthOf(entry) / 2, y },
      })
  })

  const drawn = hull([
    boxAround({ x: 0, y: 0 }, { width, height }),
    ...inscriptions.map(({ text, centre, scale }) =>
      boxAround(centre, { width: ruler(notation(text)), height: LINE_HEIGHT }, scale),
    ),
  ])
  const reach = Math.max(-drawn.x1, drawn.x2)
  const bows = relation.map(([from, to]) => (from.y + to.y) / 4 + bowOf(from, to).y / 2)
  const [y1, y2] = [Math.min(drawn.y1, ...bows), drawn.y2]
  const zoom = zoomToFit({ width: 2 * reach, height: y2 - y1 }, frame)
  const margin = MARGIN / zoom
  return {
    panels,
    relation,
    inscriptions,
    notices,
    captions,
    caveat: caveats.join(' ') || undefined,
    box: { x1: -reach - margin, y1: y1 - margin, x2: reach + margin, y2: y2 + margin },
    zoom,
  }
}
