import type { Core, ElementDefinition, SingularElementReturnValue } from 'cytoscape'
import {
  loopBend,
  type Course,
  type EdgeFigure,
  type Figure,
  type NodeFigure,
  type Point,
} from '../../layout'
import type { StateKey } from '../../session'
import type { Emphasis } from './looks'

/** How many elements go in per frame, so that a large graph streams in and typing goes on. */
const BATCH = 160

export const nodeId = (key: StateKey): string => String(key)

const classes = (flags: Record<string, unknown>): string =>
  Object.keys(flags)
    .filter((name) => flags[name])
    .join(' ')

function nodeDefinition(
  { node, width, height }: NodeFigure,
  { current, visited, targets, tints }: Emphasis,
): ElementDefinition {
  const { key, mark, undrawn } = node
  const tint = tints?.get(key)?.colour
  return {
    group: 'nodes',
    data: { id: nodeId(key), width, height, tint },
    classes: classes({
      wide: width > height,
      [mark ?? '']: mark,
      undrawn,
      current: key === current,
      visited: visited?.has(key),
      target: targets?.has(key),
      tinted: tint !== undefined,
    }),
  }
}

function edgeDefinition(
  { edge }: EdgeFigure,
  { via }: Course,
  source: NodeFigure,
  { walked, enabled, pointed }: Emphasis,
): ElementDefinition {
  const { id, silent, captions } = edge
  const loop = loopBend(source)
  return {
    group: 'edges',
    data: {
      id,
      source: nodeId(edge.source),
      target: nodeId(edge.target),
      label: captions.map(({ name }) => name).join('\n'),
      weights: via.map(({ along }) => along.toFixed(4)).join(' '),
      distances: via.map(({ aside }) => aside.toFixed(1)).join(' '),
      // Cytoscape puts a loop's control points at 1.4 times its step size.
      reach: Math.hypot(loop.x, loop.y) / 1.4,
      sweep: 2 * Math.atan2(loop.y, loop.x),
    },
    classes: classes({
      silent,
      diamond: edge.diamond,
      routed: via.length > 0,
      walked: walked?.has(id),
      enabled: enabled?.has(id),
      pointed: pointed?.edge === id,
    }),
  }
}

/** Keeps Cytoscape's elements in step with a figure, touching only those that differ. */
export class Elements {
  private readonly applied = new Map<string, string>()
  private waiting: ElementDefinition[] = []

  constructor(private readonly cy: Core) {}

  get isStreaming(): boolean {
    return this.waiting.length > 0
  }

  clear(): void {
    this.cy.elements().remove()
    this.applied.clear()
  }

  update(figure: Figure, courses: ReadonlyMap<string, Course>, emphasis: Emphasis): void {
    // Each edge follows the later of its ends, so the graph grows breadth first.
    const ranks = new Map([...figure.nodes.keys()].map((key, rank) => [key, rank]))
    const groups = [...figure.nodes.values()].map((node) => [nodeDefinition(node, emphasis)])
    for (const [id, label] of figure.edges) {
      const { source, target } = label.edge
      groups[Math.max(ranks.get(source)!, ranks.get(target)!)]!.push(
        edgeDefinition(label, courses.get(id)!, figure.nodes.get(source)!, emphasis),
      )
    }
    const wanted = new Map(groups.flat().map((definition) => [definition.data.id!, definition]))
    this.waiting = []
    this.cy.batch(() => {
      for (const id of this.applied.keys()) if (!wanted.has(id)) this.applied.delete(id)
      this.cy
        .elements()
        .filter((element) => !wanted.has(element.id()))
        .remove()
      for (const [id, definition] of wanted) {
        if (!this.applied.has(id)) this.waiting.push(definition)
        else if (this.applied.get(id) !== JSON.stringify(definition))
          this.restyle(this.cy.getElementById(id), definition)
      }
    })
  }

  /** Adds the next batch, with each new state where `positionOf` says. */
  stream(positionOf: (key: StateKey) => Point): void {
    const batch = this.waiting.splice(0, BATCH)
    for (const definition of batch)
      this.applied.set(definition.data.id!, JSON.stringify(definition))
    this.cy.add(
      batch.map((definition) =>
        definition.group === 'nodes'
          ? { ...definition, position: { ...positionOf(Number(definition.data.id) as StateKey) } }
          : definition,
      ),
    )
  }

  private restyle(element: SingularElementReturnValue, definition: ElementDefinition): void {
    this.applied.set(element.id(), JSON.stringify(definition))
    element.data(definition.data).classes(definition.classes as string)
  }
}
