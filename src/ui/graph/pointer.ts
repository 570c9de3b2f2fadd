import type { Core, EventObject } from 'cytoscape'
import type { Figure, Point } from '../../layout'
import type { SceneEdge, SceneNode, StateKey } from '../../session'
import type { PlacedLabel } from './overlay'

export type Hit = (
  { readonly node: SceneNode } | { readonly edge: SceneEdge; readonly name: string }
) & { readonly at: Point }

export interface PointerListeners {
  onTap?(hit: Hit): void
  onPoint?(hit: Hit | undefined): void
  onMenu?(node: SceneNode, at: Point): void
}

interface Drawn {
  readonly figure?: Figure
  readonly labels: readonly PlacedLabel[]
  /** The screen's pixels for each of the page's. */
  readonly scale: number
}

/** A label lies above all that Cytoscape knows of. */
function hitOf(
  { cy, target, renderedPosition: point }: EventObject,
  { figure, labels, scale }: Drawn,
): Hit | undefined {
  if (!figure || !point) return undefined
  const at = { x: point.x / scale, y: point.y / scale }
  const label = labels.findLast(
    ({ x1, y1, x2, y2 }) =>
      x1 - 3 <= point.x && point.x <= x2 + 3 && y1 <= point.y && point.y <= y2,
  )
  const id = label?.edge ?? (target === cy ? '' : (target.id() as string))
  const [edge, node] = [
    figure.edges.get(id)?.edge,
    id === '' ? undefined : figure.nodes.get(Number(id) as StateKey)?.node,
  ]
  return edge ? { edge, name: label?.name ?? edge.captions[0]!.name, at } : node && { node, at }
}

/** Reports what is pointed at, tapped or held. */
export function followPointer(
  cy: Core,
  drawn: () => Drawn,
  listeners: () => PointerListeners,
): void {
  const container = cy.container()!
  let pointedAt = ''
  const point = (hit?: Hit): void => {
    const identity = !hit ? '' : 'node' in hit ? String(hit.node.key) : `${hit.edge.id} ${hit.name}`
    if (identity === pointedAt) return
    pointedAt = identity
    container.style.cursor = hit ? 'pointer' : ''
    listeners().onPoint?.(hit)
  }
  cy.on('mousemove', (event) =>
    point((event.originalEvent as MouseEvent).buttons ? undefined : hitOf(event, drawn())),
  )
  container.addEventListener('mouseleave', () => point())
  container.addEventListener('contextmenu', (event) => event.preventDefault())
  // The finger that opened a menu also taps as it is lifted.
  let isHeld = false
  cy.on('tapstart', () => (isHeld = false))
  cy.on('taphold', 'node', () => (isHeld = !!listeners().onMenu))
  cy.on('tap', (event) => {
    const hit = hitOf(event, drawn())
    point()
    if (hit && !isHeld) listeners().onTap?.(hit)
  })
  cy.on('cxttap taphold', 'node', (event) => {
    const hit = hitOf(event, drawn())
    point()
    if (hit && 'node' in hit) listeners().onMenu?.(hit.node, hit.at)
  })
}
