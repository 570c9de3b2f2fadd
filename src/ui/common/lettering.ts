import { BAR_HEIGHT, BASELINE, FONT_SIZE } from '../../layout'
import type { Notation, Run } from '../../lts'

export { FONT_SIZE }

const FAMILY = '"DejaVu Sans", sans-serif'

export const fontOf = (size: number): string => `${size}px ${FAMILY}`

/** Text measured before its font has arrived would not fit the room that the layout gave it. */
export const fontLoaded = document.fonts.load(fontOf(FONT_SIZE)).catch(() => undefined)

/** With no kerning or hinting, text is as wide as the font's file says, here as in the command. */
function setPlainly(context: CanvasRenderingContext2D): void {
  context.fontKerning = 'none'
  context.textRendering = 'geometricPrecision'
}

const ruler = document.createElement('canvas').getContext('2d')!
setPlainly(ruler)
const widths = new Map<string, number>()
void fontLoaded.then(() => widths.clear())

function runWidth({ text }: Run): number {
  if (!widths.has(text)) {
    if (widths.size > 20_000) widths.clear()
    ruler.font = fontOf(FONT_SIZE)
    widths.set(text, ruler.measureText(text).width)
  }
  return widths.get(text)!
}

/** At `FONT_SIZE`. */
export function widthOf(line: Notation): number {
  return line.reduce((sum, run) => sum + runWidth(run), 0)
}

/** Draws a line centred on a point, in the context's fill, with overbars as rectangles. */
export function drawLine(
  context: CanvasRenderingContext2D,
  line: Notation,
  centreX: number,
  centreY: number,
  scale: number,
): void {
  if (context.fontKerning !== 'none') setPlainly(context)
  let x = centreX - (widthOf(line) * scale) / 2
  const baseline = centreY + FONT_SIZE * BASELINE * scale
  for (const run of line) {
    const width = runWidth(run) * scale
    context.fillText(run.text, x, baseline)
    if (run.bar)
      context.fillRect(
        x + scale / 2,
        baseline - FONT_SIZE * BAR_HEIGHT * scale,
        width - scale,
        Math.max(0.6, 1.1 * scale),
      )
    x += width
  }
}
