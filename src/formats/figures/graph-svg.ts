import { BAR_HEIGHT, BASELINE, boxAround, FONT_SIZE, LINE_HEIGHT } from '../../layout'
import type { Point, Ruler } from '../../layout'
import { notation, type Notation } from '../../lts'
import {
  cubicsOf,
  START_ARROW,
  type Arrow,
  type Block,
  type Diagram,
  type DiagramState,
} from './diagram'
import type { Font } from './font'
import { hasEnded, INKS, inksOf } from './inks'
import { exitOf, outlineOf, towards } from './outline'
import { boxPath, pair, polygonPath, svgOf, type Mark } from './svg'

const [MARGIN, TIP, SMALL] = [10, 10, 0.8]

export function graphSvg({ states, arrows, box, caveat }: Diagram, font: Font): string {
  const { widthOf } = font
  const notes = caveat.map((sentence) => notation(sentence))
  const middle = (box.x1 + box.x2) / 2
  const width = Math.max(box.x2 - box.x1, ...notes.map((note) => widthOf(note) * SMALL))
  const notesHeight = notes.length * LINE_HEIGHT * SMALL
  const notesCentre = { x: middle, y: box.y2 + MARGIN / 2 + notesHeight / 2 }
  const marks = [
    ...arrows.flatMap(arrowMarks),
    ...states.flatMap((state) => stateMarks(state, widthOf)),
    ...arrows.flatMap(({ label, walked }) => [
      {
        path: boxPath(boxAround(label.centre, { ...label, width: label.width - 6 }), 7),
        fill: INKS.paper,
      },
      ...textMarks(label, walked ? INKS.run : INKS.ink, widthOf),
    ]),
    ...textMarks({ lines: notes, centre: notesCentre }, INKS.muted, widthOf, SMALL),
  ]
  const paper = {
    x1: middle - width / 2 - MARGIN,
    x2: middle + width / 2 + MARGIN,
    y1: box.y1 - MARGIN,
    y2: box.y2 + notesHeight + MARGIN,
  }
  return svgOf({ title: 'Labelled transition system', box: paper, marks }, font)
}

function textMarks(
  { lines, centre }: Pick<Block, 'lines' | 'centre'>,
  fill: string,
  widthOf: Ruler,
  scale = 1,
): Mark[] {
  const size = FONT_SIZE * scale
  return lines.flatMap((line, row) => {
    const y = centre.y + (row - (lines.length - 1) / 2) * LINE_HEIGHT * scale + size * BASELINE
    const after = (runs: Notation): number => centre.x + (widthOf(runs) - widthOf(line) / 2) * scale
    return line.flatMap(({ text, bar }, index): Mark[] => {
      const [x1, x2] = [after(line.slice(0, index)), after(line.slice(0, index + 1))]
      const y1 = y - size * BAR_HEIGHT
      return [
        { text, at: { x: x1, y }, size, fill },
        ...(bar ? [{ path: boxPath({ x1: x1 + 0.5, x2: x2 - 0.5, y1, y2: y1 + 1 }), fill }] : []),
      ]
    })
  })
}

function tipMark(from: Point, tip: Point, fill: string): Mark {
  const { x, y } = towards(tip, from, TIP)
  const [dx, dy] = [(y - tip.y) * 0.4, (tip.x - x) * 0.4]
  return { path: polygonPath([tip, { x: x + dx, y: y + dy }, { x: x - dx, y: y - dy }]), fill }
}

function arrowMarks({ source, target, bends, silent, walked }: Arrow): Mark[] {
  const [first = target.centre, last = source.centre] = [bends[0], bends.at(-1)]
  const start = exitOf(outlineOf(source.mark, source), source.centre, first)
  const tip = exitOf(outlineOf(target.mark, target), target.centre, last, 1.5)
  const beyond = towards(target.centre, last, target.width + target.height)
  // The line stops inside the tip, which it would blunt.
  const curves = cubicsOf(start, bends, towards(tip, beyond, TIP - 1))
  const stroke = walked ? INKS.run : INKS.ink
  return [
    {
      path: `M${pair(start)}${curves.map((curve) => `C${curve.map(pair).join(' ')}`).join('')}`,
      stroke,
      strokeWidth: walked ? 2.4 : 1.2,
      dashes: silent ? '6 4' : undefined,
    },
    tipMark(beyond, tip, stroke),
  ]
}

function stateMarks(state: DiagramState, widthOf: Ruler): Mark[] {
  const { centre, width, height, mark, badge, initial, current } = state
  const inks = inksOf(state)
  const border = (outset: number): string => {
    const outline = outlineOf(mark, { width: width + 2 * outset, height: height + 2 * outset })
    return 'radius' in outline
      ? boxPath(boxAround(centre, outline), outline.radius + outset)
      : polygonPath(outline.corners.map(({ x, y }) => ({ x: centre.x + x, y: centre.y + y })))
  }
  const line = { stroke: INKS[inks.border], strokeWidth: 1.4 }
  const marks: Mark[] = []
  if (current) marks.push({ path: border(7), fill: INKS.run, fillOpacity: 0.3 })
  marks.push({ path: border(0), ...line, fill: INKS[inks.fill], dashes: badge && '4 3' })
  if (hasEnded(mark)) marks.push({ path: border(-3.5), ...line })
  marks.push(...textMarks(state, INKS[inks.text], widthOf))
  if (initial) {
    const tip = { x: centre.x, y: centre.y - height / 2 - 1.5 }
    const tail = { x: tip.x, y: tip.y - START_ARROW }
    marks.push(
      { path: `M${pair(tail)}v${START_ARROW - TIP}`, stroke: INKS.ink, strokeWidth: 1.2 },
      tipMark(tail, tip, INKS.ink),
    )
  }
  if (badge) {
    const [text, scale] = [notation(badge), 0.74]
    const corner = { x: centre.x + width / 2 - 3, y: centre.y + height / 2 - 3 }
    const pill = boxAround(corner, { width: widthOf(text) + 6, height: 19 }, scale)
    marks.push(
      { path: boxPath(pill, 8), fill: INKS.paper, stroke: INKS.muted },
      ...textMarks({ lines: [text], centre: corner }, INKS.ink, widthOf, scale),
    )
  }
  return marks
}
