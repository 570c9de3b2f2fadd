import type { Size } from '../../layout'
import type { Notation, Run } from '../../lts'

export const FONT_SIZE = 14
export const LINE_HEIGHT = 21
const FAMILY = '"DejaVu Sans", sans-serif'

export const fontOf = (size: number): string => `${size}px ${FAMILY}`

/** Text measured before its font has arrived would not fit the room that the layout gave it. */
export const fontLoaded = document.fonts.load(fontOf(FONT_SIZE)).catch(() => undefined)

const ruler = document.createElement('canvas').getContext('2d')!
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

export function sizeOf(lines: readonly Notation[]): Size {
  return { width: Math.max(0, ...lines.map(widthOf)), height: lines.length * LINE_HEIGHT }
}

/** Breaks after spaces and dots, and ends in an ellipsis if the lines run out. */
export function wrapped(text: Notation, width: number, maxLines: number): Notation[] {
  const lines: Run[][] = [[]]
  const pieces = text.flatMap((run): Run[] =>
    run.bar
      ? [run]
      : (run.text.match(/[^ .]{1,40}[ .]*|[ .]+/g) ?? []).map((piece) => ({ text: piece })),
  )
  pieces.forEach((piece, index) => {
    const line = lines.at(-1)!
    if (line.length > 0 && !pieces[index - 1]?.bar && widthOf([...line, piece]) > width)
      lines.push([piece])
    else line.push(piece)
  })
  return lines.length > maxLines
    ? [...lines.slice(0, maxLines - 1), [...lines[maxLines - 1]!, { text: '…' }]]
    : lines
}

/** Draws a line centred on a point, in the context's fill, with overbars as rectangles. */
export function drawLine(
  context: CanvasRenderingContext2D,
  line: Notation,
  centreX: number,
  centreY: number,
  scale: number,
): void {
  let x = centreX - (widthOf(line) * scale) / 2
  const baseline = centreY + FONT_SIZE * 0.37 * scale
  for (const run of line) {
    const width = runWidth(run) * scale
    context.fillText(run.text, x, baseline)
    if (run.bar)
      context.fillRect(
        x + scale / 2,
        baseline - FONT_SIZE * 0.97 * scale,
        width - scale,
        Math.max(0.6, 1.1 * scale),
      )
    x += width
  }
}
