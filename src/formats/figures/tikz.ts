import { cubicsOf, FONT_SIZE, hasEnded, isInError, LINE_HEIGHT, PAPER, rounded } from '../../layout'
import type { Arrow, DiagramState, Ink, Lettering, Point } from '../../layout'
import { notation, plainText } from '../../lts'
import { prefixOf, type Plate } from './plate'
import { rowsOf, type Row } from './rows'
import { snippet, standalone, texMaths, texText } from './tex'

const PREAMBLE = [
  '\\usepackage{amsmath,amssymb,tikz}',
  '\\usetikzlibrary{arrows.meta,shapes.geometric,shapes.misc}',
]

/** At this scale, Computer Modern at 10 points is about as wide as the text that was measured. */
const POINTS_PER_PIXEL = 9.4 / FONT_SIZE
const POINTS_PER_CM = 28.45
/** TeX's lengths end at 576 cm, and TikZ adds some of them up. */
const MAX_CM = 250

const points = (pixels: number): string => `${rounded(pixels * POINTS_PER_PIXEL)}pt`
const colour = (ink: Ink): string => `lts-${ink}`
const sized = (scale: number): string =>
  `\\fontsize{${rounded(10 * scale)}}{${points(LINE_HEIGHT * scale)}}\\selectfont`

/** TikZ does not scale corners with their node. `ink` notes a colour as used. */
const STYLES = {
  state: (shrink) =>
    `draw, fill=white, rounded corners=${points(13.9 * shrink)}, minimum size=${points(28)}, inner sep=0pt`,
  round: () => 'circle',
  ended: () => 'double, double distance=1.2pt, outer sep=1pt',
  deadlock: () => 'sharp corners, chamfered rectangle, chamfered rectangle sep=3pt',
  fault: () => 'sharp corners, diamond, aspect=2',
  'tall fault': () => 'sharp corners, chamfered rectangle, chamfered rectangle sep=6pt',
  unfinished: () => 'densely dashed',
  current: (_, ink) => `preaction={draw=${ink('accent')}, solid, line width=5pt}`,
  transition: () => '->',
  silent: () => 'dashed',
  walked: () => 'line width=1.4pt',
  stub: () => 'densely dotted',
  related: (_, ink) => `dotted, thick, draw=${ink('hue-3')}`,
  action: () => 'fill=white, inner sep=1pt',
  badge: (shrink) =>
    `draw=gray, fill=white, rounded corners=${points(5 * shrink)}, inner sep=1.2pt, font=${sized(0.7)}`,
} satisfies Record<string, (shrink: number, ink: (name: Ink) => string) => string>

type Style = keyof typeof STYLES

/** Named nodes and styles, so that the picture can be edited and animated by hand. */
function picture({ panels, relation, inscriptions, box }: Plate): string {
  const cm = POINTS_PER_PIXEL / POINTS_PER_CM
  const shrink = Math.min(1, MAX_CM / (cm * Math.max(box.x2 - box.x1, box.y2 - box.y1)))
  const place = ({ x, y }: Point): string =>
    `(${rounded((x - box.x1) * cm)},${rounded((box.y2 - y) * cm)})`
  const [usedStyles, usedInks] = [new Set<Style>(), new Set<Ink>()]
  const ink = (name: Ink): string => (usedInks.add(name), colour(name))
  const styled = (...styles: (Style | false)[]): string[] =>
    styles.filter((style): style is Style => style && !!usedStyles.add(style))
  const coloured = (key: string, name: Ink, plain: Ink): string[] =>
    name === plain ? [] : [`${key}=${ink(name)}`]

  const cellText = (cell: Row[number]): string => {
    const maths = `$${texMaths(cell.text)}$`
    const marked = cell.changed ? `\\underline{${maths}}` : maths
    const inked = cell.ink === 'ink' ? marked : `\\textcolor{${ink(cell.ink)}}{${marked}}`
    return cell.scale === 1 ? inked : `{${sized(cell.scale)}${inked}}`
  }
  const text = (lettering: Lettering): string =>
    rowsOf(lettering)
      .map((row) => row.map(cellText).join(row[0]!.component === undefined ? '' : '\\enspace'))
      .join('\\\\')

  const body = panels.flatMap(({ diagram: { states, arrows }, shift }, index) => {
    const at = ({ x, y }: Point): string => place({ x: x + shift.x, y: y + shift.y })
    const name = ({ id }: DiagramState): string => `(${prefixOf(index)}${id})`
    const stateLine = (state: DiagramState): string => {
      const { centre, node, current, width, height, fill, border } = state
      const shape =
        node.mark === 'stuck'
          ? 'deadlock'
          : isInError(node.mark)
            ? // A diamond around several lines would cover its neighbours.
              rowsOf(state).length > 1
              ? 'tall fault'
              : 'fault'
            : width === height && 'round'
      const options = [
        ...styled(
          'state',
          shape,
          hasEnded(node.mark) && 'ended',
          node.undrawn > 0 && 'unfinished',
          current && 'current',
        ),
        ...coloured('draw', border, 'wire'),
        ...coloured('fill', fill, 'surface'),
        ...(width > 28 ? [`minimum width=${points(width)}`] : []),
        ...(height > 28 ? [`minimum height=${points(height)}`] : []),
      ]
      return `\\node[${options.join(', ')}] ${name(state)} at ${at(centre)} {${text(state)}};`
    }
    const arrowLine = ({
      kind,
      source,
      target,
      start,
      bends,
      end,
      silent,
      walked,
      line,
      tip,
      partial,
      blocked,
    }: Arrow): string => {
      // TikZ aims at a box's sharp corner even where it is rounded, and overflows on the border of a
      // node that is shrunk and far out. Such ends are given as points.
      const anchor = (state: DiagramState, exit: Point): string => {
        const upright = Math.abs(exit.x - state.centre.x) <= state.width / 2 - 13
        return (upright || state.width === state.height || 'corners' in state.outline) &&
          shrink === 1
          ? name(state)
          : at(exit)
      }
      const from = kind === 'start' ? at(start) : anchor(source, start)
      const to = kind === 'stub' ? at(end) : anchor(target, end)
      const curves = cubicsOf(start, bends, end).map(
        ([first, second, joint], piece) =>
          `.. controls ${at(first)} and ${at(second)} .. ${piece < bends.length - 1 ? at(joint) : to}`,
      )
      const options = [
        ...styled('transition', silent && 'silent', walked && 'walked', kind === 'stub' && 'stub'),
        ...coloured('draw', line, 'wire'),
        ...(tip === line && !partial && !blocked
          ? []
          : [
              `${blocked ? '{Bar[sep=4pt, line width=1.6pt]}' : ''}-{>[color=${ink(tip)}${partial ? ', open' : ''}]}`,
            ]),
      ]
      return `\\draw[${options.join(', ')}] ${from} ${bends.length > 0 ? curves.join('\n    ') : `-- ${to}`};`
    }
    const words = ({ cells }: Lettering): string =>
      `${sized(cells[0]!.scale)}\\textcolor{${ink(cells[0]!.ink)}}{${texText(plainText(cells[0]!.text))}}`
    return [
      ...states.map(stateLine),
      ...arrows.filter(({ kind }) => kind !== 'note').map(arrowLine),
      ...arrows
        .filter(({ labelled }) => labelled)
        .map(({ kind, label }) =>
          kind === 'step' || kind === 'loop'
            ? `\\node[${styled('action')}] at ${at(label.centre)} {${text(label)}};`
            : `\\node at ${at(label.centre)} {${words(label)}};`,
        ),
      ...states.flatMap(({ badge, corner, centre: { x, y }, width, height }) =>
        badge
          ? `\\node[${styled('badge')}] at ${at({ x: x + (corner.x * width) / 2, y: y + (corner.y * height) / 2 })} {$${texMaths(notation(badge))}$};`
          : [],
      ),
    ]
  })
  const lines = [
    ...relation.map(
      ([from, to]) => `\\draw[${styled('related')}] ${place(from)} to[bend left=22] ${place(to)};`,
    ),
    ...body,
    ...inscriptions.map(
      (one) =>
        `\\node[text=${ink(one.ink)}, scale=${rounded(one.scale)}] at ${place(one.centre)} {${texText(one.text)}};`,
    ),
  ]
  const options = [
    `>={Stealth[length=${points(9 * shrink)}]}, line width=${points(shrink)}, align=center, font=${sized(1)}`,
    ...(shrink < 1
      ? [`x=${shrink.toFixed(4)}cm, y=${shrink.toFixed(4)}cm, nodes={scale=${shrink.toFixed(4)}}`]
      : []),
    ...[...usedStyles].map((style) => `${style}/.style={${STYLES[style](shrink, ink)}}`),
  ]
  const colours = [...usedInks].map(
    (name) => `\\definecolor{${colour(name)}}{HTML}{${PAPER[name]!.slice(1).toUpperCase()}}`,
  )
  return `\\begin{tikzpicture}[\n    ${options.join(',\n    ')}]\n  ${[...colours, ...lines].join('\n  ')}\n\\end{tikzpicture}`
}

export const tikzSnippet = (plate: Plate): string => snippet(PREAMBLE, picture(plate))

export const tikzDocument = (plate: Plate): string =>
  standalone('border=4pt', PREAMBLE, picture(plate))
