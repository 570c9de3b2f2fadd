import { FONT_SIZE, LINE_HEIGHT, type Point } from '../../layout'
import { notation, type Notation } from '../../lts'
import { cubicsOf, START_ARROW, type Arrow, type Diagram, type DiagramState } from './diagram'
import { hasEnded, INKS } from './inks'
import { exitOf, outlineOf } from './outline'
import { rounded } from './svg'
import { snippet, standalone, texMaths, texText } from './tex'

const PREAMBLE = [
  '\\usepackage{amsmath,amssymb,tikz}',
  '\\usetikzlibrary{arrows.meta,shapes.geometric,shapes.misc}',
]

/** At this scale, Computer Modern at 10 points is about as wide as the text that was measured. */
const POINTS_PER_PIXEL = 9 / FONT_SIZE
const POINTS_PER_CM = 28.45
/** TeX's lengths end at 576 cm, and TikZ adds some of them up. */
const MAX_CM = 250

const points = (pixels: number): string => `${rounded(pixels * POINTS_PER_PIXEL)}pt`
const colour = (ink: keyof typeof INKS): string => {
  const [red, green, blue] = INKS[ink].match(/\w\w/g)!.map((digits) => parseInt(digits, 16))
  return `{rgb,255:red,${red};green,${green};blue,${blue}}`
}

type Style =
  | 'state'
  | 'round'
  | 'divergent'
  | 'ended'
  | 'deadlock'
  | 'fault'
  | 'unfinished'
  | 'visited'
  | 'current'
  | 'transition'
  | 'silent'
  | 'walked'
  | 'action'
  | 'taken'
  | 'badge'
  | 'caveat'

/** TikZ does not scale corners with their node. */
const stylesAt = (shrink: number): Record<Style, string> => ({
  state: `draw, fill=white, rounded corners=${points(18.9 * shrink)}, minimum size=${points(38)}, inner sep=0pt`,
  round: 'circle',
  divergent: `rounded corners=${points(8 * shrink)}`,
  ended: 'double, double distance=1.4pt, outer sep=1.2pt',
  deadlock: `sharp corners, chamfered rectangle, chamfered rectangle sep=4pt, draw=none, fill=${colour('deadlock')}, text=white`,
  fault: `sharp corners, diamond, aspect=2, fill=${colour('fault')}`,
  unfinished: 'densely dashed',
  visited: `draw=${colour('run')}, fill=${colour('visited')}`,
  current: `preaction={draw=${colour('run')}, solid, opacity=0.3, line width=8pt}`,
  transition: '->, shorten >=0.5pt',
  silent: 'dashed',
  walked: `draw=${colour('run')}, line width=1.3pt`,
  action: 'fill=white, inner sep=1.5pt',
  taken: `text=${colour('run')}`,
  badge: `draw=gray, fill=white, rounded corners=${points(5 * shrink)}, inner sep=1.2pt, font=\\fontsize{6}{6}\\selectfont`,
  caveat: 'below, text=black!70, font=\\fontsize{8}{10}\\selectfont',
})

const MARKS = { stuck: 'deadlock', fault: 'fault', divergent: 'divergent' } as const

const maths = (lines: readonly Notation[]): string =>
  lines.map((line) => `$${texMaths(line)}$`).join('\\\\')

/** Named nodes and styles, so that the picture can be edited and animated by hand. */
function picture({ states, arrows, box, caveat }: Diagram): string {
  const cm = POINTS_PER_PIXEL / POINTS_PER_CM
  const shrink = Math.min(1, MAX_CM / (cm * Math.max(box.x2 - box.x1, box.y2 - box.y1)))
  const at = ({ x, y }: Point): string =>
    `(${rounded((x - box.x1) * cm)},${rounded((box.y2 - y) * cm)})`
  const used = new Set<Style>()
  const styled = (...styles: (Style | false | undefined)[]): string =>
    styles.filter((style) => style && used.add(style)).join(', ')

  const stateLine = (state: DiagramState): string => {
    const { id, centre, lines, mark, badge, visited, current, width, height } = state
    const shape =
      mark && mark in MARKS ? MARKS[mark as keyof typeof MARKS] : width === height && 'round'
    const styles = styled(
      'state',
      visited && 'visited',
      shape,
      hasEnded(mark) && 'ended',
      !!badge && 'unfinished',
      current && 'current',
    )
    const size = [
      width > 38 && `, minimum width=${points(width)}`,
      height > 38 && `, minimum height=${points(height)}`,
    ]
    return `\\node[${styles}${size.filter(Boolean).join('')}] (${id}) at ${at(centre)} {${maths(lines)}};`
  }
  const arrowLine = ({ source, target, bends, silent, walked }: Arrow): string => {
    // TikZ aims at a box's sharp corner even where it is rounded, and overflows on the border of a
    // node that is shrunk and far out. Such ends are given as points.
    const end = (state: DiagramState, aim: Point): [Point, string] => {
      const exit = exitOf(outlineOf(state.mark, state), state.centre, aim)
      const upright = Math.abs(exit.x - state.centre.x) <= (state.width - state.height) / 2 + 1
      const exact =
        upright || state.width === state.height || state.mark === 'stuck' || state.mark === 'fault'
      return [exit, exact && shrink === 1 ? `(${state.id})` : at(exit)]
    }
    const [start, from] = end(source, bends[0] ?? target.centre)
    const [tip, to] = end(target, bends.at(-1) ?? source.centre)
    const curves = cubicsOf(start, bends, tip).map(
      ([first, second, joint], index) =>
        `.. controls ${at(first)} and ${at(second)} .. ${index < bends.length - 1 ? at(joint) : to}`,
    )
    return `\\draw[${styled('transition', silent && 'silent', walked && 'walked')}] ${from} ${bends.length > 0 ? curves.join('\n    ') : `-- ${to}`};`
  }
  const corner = ({ centre, width, height }: DiagramState): Point => ({
    x: centre.x + width / 2 - 3,
    y: centre.y + height / 2 - 3,
  })

  const body = [
    ...states.map(stateLine),
    ...states
      .filter(({ initial }) => initial)
      .map(
        ({ centre: { x, y }, height }) =>
          `\\draw[${styled('transition')}] ${at({ x, y: y - height / 2 - START_ARROW })} -- ${at({ x, y: y - height / 2 })};`,
      ),
    ...arrows.map(arrowLine),
    ...arrows.map(
      ({ label, walked }) =>
        `\\node[${styled('action', walked && 'taken')}] at ${at(label.centre)} {${maths(label.lines)}};`,
    ),
    ...states.flatMap((state) =>
      state.badge
        ? `\\node[${styled('badge')}] at ${at(corner(state))} {${maths([notation(state.badge)])}};`
        : [],
    ),
  ]
  if (caveat.length > 0) {
    const foot = at({ x: (box.x1 + box.x2) / 2, y: box.y2 })
    body.push(`\\node[${styled('caveat')}] at ${foot} {${caveat.map(texText).join('\\\\')}};`)
  }
  const options = [
    `>={Stealth[length=${points(9 * shrink)}]}, line width=${points(shrink)}, align=center, font=\\fontsize{10}{${points(LINE_HEIGHT)}}\\selectfont`,
    ...(shrink < 1
      ? [`x=${shrink.toFixed(4)}cm, y=${shrink.toFixed(4)}cm, nodes={scale=${shrink.toFixed(4)}}`]
      : []),
    ...[...used].map((style) => `${style}/.style={${stylesAt(shrink)[style]}}`),
  ]
  return `\\begin{tikzpicture}[\n    ${options.join(',\n    ')}]\n  ${body.join('\n  ')}\n\\end{tikzpicture}`
}

export const tikzSnippet = (diagram: Diagram): string => snippet(PREAMBLE, picture(diagram))

export const tikzDocument = (diagram: Diagram): string =>
  standalone('border=4pt', PREAMBLE, picture(diagram))
