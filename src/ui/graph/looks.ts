import type { NodeSingular, StylesheetJson } from 'cytoscape'
import type { StateKey } from '../../session'

/** A colour with a short mark beside it, for those who cannot tell the colours apart. */
export interface Tint {
  readonly colour: number | 'good' | 'bad'
  readonly badge: string
}

/** What is emphasised in a scene. Changing it never moves anything. */
export interface Emphasis {
  readonly current?: StateKey
  readonly visited?: ReadonlySet<StateKey>
  /** Edge ids, and each with a space and the name of the step where that is known. */
  readonly walked?: ReadonlySet<string>
  /** Edges that can be taken now. */
  readonly enabled?: ReadonlySet<string>
  /** States that a click would move to, in a game. */
  readonly targets?: ReadonlySet<StateKey>
  readonly pointed?: { readonly edge: string; readonly name?: string }
  readonly tints?: ReadonlyMap<StateKey, Tint>
}

const NAMES = [
  'ink',
  'muted',
  'canvas',
  'surface',
  'wire',
  'accent',
  'accent-soft',
  'on-accent',
  'bad-solid',
  'bad-soft',
  'good-soft',
  'warn',
  'warn-soft',
] as const
export const TINTS = 10
type Colours = Record<(typeof NAMES)[number], string>
export type Palette = Colours & { readonly tints: readonly string[] }

/** The canvas cannot use the style sheet's variables, so it reads them. */
export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement)
  const read = (name: string): string => style.getPropertyValue(`--${name}`).trim()
  const tints = Array.from({ length: TINTS }, (_, index) => read(`tint-${index}`))
  return { ...(Object.fromEntries(NAMES.map((name) => [name, read(name)])) as Colours), tints }
}

/** How much thicker lines must be to stay visible from afar. In steps, since restyling is slow. */
export function boldnessAt(zoom: number): number {
  return 1.6 ** Math.max(0, Math.round(Math.log(0.55 / zoom) / Math.log(1.6)))
}

export function stylesheet(palette: Palette, boldness: number): StylesheetJson {
  const tint = (node: NodeSingular): string => {
    const colour = node.data('tint') as Tint['colour']
    return typeof colour === 'number' ? palette.tints[colour % TINTS]! : palette[`${colour}-soft`]
  }
  const line = (colour: string, width: number): object => ({
    'line-color': colour,
    'target-arrow-color': colour,
    width: width * boldness,
  })
  const rules: Record<string, object> = {
    core: { 'active-bg-opacity': 0 },
    'node, edge': { 'overlay-opacity': 0 },
    node: {
      width: 'data(width)',
      height: 'data(height)',
      shape: 'ellipse',
      'background-color': palette.surface,
      'border-color': palette.muted,
      'border-width': 1.5 * boldness,
    },
    'node.wide': { shape: 'round-rectangle', 'corner-radius': 19 },
    'node.divergent': { shape: 'round-rectangle', 'corner-radius': 8 },
    'node.undrawn': { 'border-style': 'dashed', 'border-dash-pattern': [4, 3] },
    'node.visited': {
      'background-color': palette['accent-soft'],
      'border-color': palette.accent,
      'border-width': 2 * boldness,
    },
    'node.finished, node.terminated': { 'border-style': 'double', 'border-width': 6 },
    'node.stuck': {
      shape: 'octagon',
      'background-color': palette['bad-solid'],
      'border-color': palette['bad-solid'],
    },
    'node.fault': {
      shape: 'diamond',
      'background-color': palette['warn-soft'],
      'border-color': palette.warn,
    },
    'node.tinted': { 'background-color': tint },
    'node.target': {
      'outline-width': 3 * boldness,
      'outline-offset': 3,
      'outline-color': palette.warn,
    },
    'node.current': {
      'outline-width': 7 * boldness,
      'outline-offset': 0,
      'outline-color': palette.accent,
      'outline-opacity': 0.3,
    },
    edge: {
      ...line(palette.wire, 1.5),
      'curve-style': 'straight',
      'target-arrow-shape': 'triangle',
      'arrow-scale': 1.05 / Math.sqrt(boldness),
      'target-distance-from-node': 1,
    },
    'edge.routed': {
      'curve-style': 'unbundled-bezier',
      'edge-distances': 'node-position',
      'control-point-weights': 'data(weights)',
      'control-point-distances': 'data(distances)',
    },
    'edge:loop': {
      'curve-style': 'bezier',
      'loop-direction': '90deg',
      'loop-sweep': 'data(sweep)',
      'control-point-step-size': 'data(reach)',
    },
    'edge.silent': { 'line-style': 'dashed', 'line-dash-pattern': [6 * boldness, 4 * boldness] },
    'edge.diamond': {
      'underlay-color': palette.tints[1],
      'underlay-opacity': 0.8,
      'underlay-padding': 6 * boldness,
    },
    'edge.enabled': { ...line(palette.ink, 1.8), 'z-index': 2 },
    'edge.walked': { ...line(palette.accent, 2.6), 'z-index': 1 },
    'edge.pointed': { ...line(palette.accent, 3.4), 'z-index': 3 },
  }
  return Object.entries(rules).map(([selector, style]) => ({ selector, style })) as StylesheetJson
}
