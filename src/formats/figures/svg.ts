import type { Box, Point } from '../../layout'
import type { Font } from './font'

export interface Paint {
  readonly fill?: string
  readonly fillOpacity?: number
  readonly stroke?: string
  readonly strokeWidth?: number
  readonly dashes?: string
  readonly transform?: string
}

/** A path, or text that starts at a point of its baseline. */
export type Mark = Paint &
  ({ readonly path: string } | { readonly text: string; readonly at: Point; readonly size: number })

/** Marks on white paper, the lowest first. */
export interface Sheet {
  readonly title: string
  readonly box: Box
  readonly marks: readonly Mark[]
}

export const rounded = (value: number): number => Math.round(value * 100) / 100
export const pair = ({ x, y }: Point): string => `${rounded(x)} ${rounded(y)}`

export function polygonPath(corners: readonly Point[]): string {
  return `M${corners.map(pair).join('L')}Z`
}

export function boxPath({ x1, y1, x2, y2 }: Box, radius = 0): string {
  const r = rounded(Math.min(radius, (x2 - x1) / 2, (y2 - y1) / 2))
  const [across, down] = [rounded(x2 - x1 - 2 * r), rounded(y2 - y1 - 2 * r)]
  const turn = (dx: number, dy: number): string => (r > 0 ? `a${r} ${r} 0 0 1 ${dx} ${dy}` : '')
  return `M${pair({ x: x1 + r, y: y1 })}h${across}${turn(r, r)}v${down}${turn(-r, r)}h${-across}${turn(-r, -r)}v${-down}${turn(r, -r)}Z`
}

/** XML has no way at all to write most control characters. */
export function xmlText(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"]/g, (special) => `&#${special.charCodeAt(0)};`)
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(
      ([name, value]) =>
        ` ${name}="${typeof value === 'number' ? rounded(value) : xmlText(value!)}"`,
    )
    .join('')
}

function element(mark: Mark): string {
  const { fill = 'none', fillOpacity, stroke, strokeWidth, dashes, transform } = mark
  const paint = attributes({
    fill,
    'fill-opacity': fillOpacity,
    stroke,
    'stroke-width': strokeWidth,
    'stroke-dasharray': dashes,
    transform,
  })
  if ('path' in mark) return `<path${attributes({ d: mark.path })}${paint}/>`
  const place = attributes({ x: mark.at.x, y: mark.at.y, 'font-size': mark.size })
  return `<text${place}${paint} xml:space="preserve">${xmlText(mark.text)}</text>`
}

/** Paths and text only, which every editor and slide program reads. */
export function svgOf({ title, box, marks }: Sheet, font: Font): string {
  const [x, y] = [Math.floor(box.x1), Math.floor(box.y1)]
  const [width, height] = [Math.ceil(box.x2) - x, Math.ceil(box.y2) - y]
  const characters = marks.map((mark) => ('text' in mark ? mark.text : '')).join('')
  // Verdana is nearly as wide, for programs that ignore embedded fonts.
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${x} ${y} ${width} ${height}" font-family="'DejaVu Sans', Verdana, sans-serif" text-rendering="geometricPrecision">
<title>${xmlText(title)}</title>
<style>@font-face { font-family: 'DejaVu Sans'; src: url(${font.embedded(characters)}) }</style>
<rect${attributes({ x, y, width, height, fill: '#fff' })}/>
${marks.map(element).join('\n')}
</svg>
`
}
