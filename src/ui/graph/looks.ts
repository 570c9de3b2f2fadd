import type { StylesheetJson } from 'cytoscape'
import { PAPER, type Palette } from '../../layout'

/** The canvas cannot use the style sheet's variables, so it reads them. */
export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement)
  const entries = Object.entries(PAPER).map(([ink, plain]) => [
    ink,
    style.getPropertyValue(`--${ink}`).trim() || plain,
  ])
  return Object.fromEntries(entries) as Palette
}

/** How much thicker lines must be to stay visible from afar. In steps, since restyling is slow. */
export function boldnessAt(zoom: number): number {
  return 1.6 ** Math.max(0, Math.round(Math.log(0.55 / zoom) / Math.log(1.6)))
}

/** Every look comes from the diagram, as the elements' data. */
export function stylesheet(palette: Palette, boldness: number): StylesheetJson {
  type Element = { data(name: string): unknown }
  const ink = (name: string) => (element: Element) => palette[element.data(name) as keyof Palette]
  const weight = (element: Element): number => (element.data('weight') as number) * boldness
  const rules: Record<string, object> = {
    core: { 'active-bg-opacity': 0 },
    'node, edge': { 'overlay-opacity': 0 },
    node: {
      width: 'data(width)',
      height: 'data(height)',
      shape: 'ellipse',
      'background-color': ink('fill'),
      'border-color': ink('border'),
      'border-width': weight,
    },
    'node.wide': { shape: 'round-rectangle', 'corner-radius': 'data(radius)' },
    'node.cornered': { shape: 'polygon', 'shape-polygon-points': 'data(corners)' },
    'node.undrawn': { 'border-style': 'dashed', 'border-dash-pattern': [4, 3] },
    edge: {
      width: weight,
      'line-color': ink('line'),
      'target-arrow-color': ink('tip'),
      'curve-style': 'straight',
      'target-arrow-shape': 'triangle-backcurve',
      'arrow-scale': 1 / Math.sqrt(boldness),
      'target-distance-from-node': 'data(gap)',
      'z-index': weight,
    },
    'edge.routed': {
      'curve-style': 'unbundled-bezier',
      'edge-distances': 'node-position',
      'control-point-weights': 'data(weights)',
      'control-point-distances': 'data(distances)',
    },
    'edge:loop': {
      'curve-style': 'bezier',
      'loop-direction': 'data(direction)',
      'loop-sweep': 'data(sweep)',
      'control-point-step-size': 'data(reach)',
    },
    'edge.silent': { 'line-style': 'dashed', 'line-dash-pattern': [5 * boldness, 3.5 * boldness] },
    'edge.partial': { 'target-arrow-fill': 'hollow' },
    'edge.diamond': {
      'underlay-color': palette['tint-1'],
      'underlay-opacity': 0.8,
      'underlay-padding': 5 * boldness,
    },
  }
  return Object.entries(rules).map(([selector, style]) => ({ selector, style })) as StylesheetJson
}
