import { FONT_SIZE, type Point } from '../../layout'
import type { Notation, SceneNode } from '../../lts'
import { cubicsOf, START_ARROW, type Arrow, type Diagram, type DiagramState } from './diagram'
import { hasEnded, INKS, inksOf } from './inks'
import { exitOf, outlineOf } from './outline'
import { rounded, xmlText } from './svg'

const [POINTS_PER_INCH, TIP] = [72, 10]

/** Both kinds of label read entities and backslash escapes. */
function rowsOf(lines: readonly Notation[]): string[] {
  const escaped = (text: string): string => xmlText(text).replaceAll('\\', '\\\\')
  return lines.map((line) =>
    line.map(({ text, bar }) => (bar ? `<O>${escaped(text)}</O>` : escaped(text))).join(''),
  )
}

/** Only HTML-like labels can carry an overbar. The rest are quoted, which more tools read. */
export function dotLabel(lines: readonly Notation[]): string {
  const rows = rowsOf(lines)
  return lines.flat().some(({ bar }) => bar) ? `<${rows.join('<BR/>')}>` : `"${rows.join('\\n')}"`
}

/** A label lies on its line, and only a table gives it a ground. */
function groundedLabel(lines: readonly Notation[]): string {
  return `<<TABLE BGCOLOR="white" BORDER="0" CELLSPACING="0"><TR><TD>${rowsOf(lines).join('<BR/>')}</TD></TR></TABLE>>`
}

/** The attributes that tell a state's kind, each after a comma. */
export function dotLook(
  state: { mark?: SceneNode['mark']; visited?: boolean },
  dashed: boolean,
): string {
  const { mark } = state
  const { border, fill, text } = inksOf(state)
  return [
    mark === 'stuck' && 'shape=octagon',
    mark === 'fault' && 'shape=diamond',
    hasEnded(mark) && 'peripheries=2',
    dashed && 'style="filled,rounded,dashed"',
    (mark === 'stuck' || mark === 'fault') && 'style=filled',
    border !== 'ink' && `color="${INKS[border]}"`,
    fill !== 'paper' && `fillcolor="${INKS[fill]}"`,
    text !== 'ink' && `fontcolor="${INKS[text]}"`,
  ]
    .map((attribute) => (attribute ? `, ${attribute}` : ''))
    .join('')
}

export const DOT_DEFAULTS = `  node [style="filled,rounded", fillcolor=white];\n`

const at = ({ x, y }: Point): string => `${rounded(x)},${rounded(-y)}`

function stateLine(state: DiagramState): string {
  const { id, lines, centre, width, height, mark, badge, current } = state
  const [across, down] = [width, height].map((side) => rounded(side / POINTS_PER_INCH))
  const boxed = mark === 'divergent' || (width > height && mark !== 'stuck' && mark !== 'fault')
  return `  ${id} [label=${dotLabel(lines)}, pos="${at(centre)}", width=${across}, height=${down}${boxed ? ', shape=box' : ''}${dotLook(state, !!badge)}${current ? ', penwidth=3' : ''}];`
}

function arrowLine({ source, target, bends, label, silent, walked }: Arrow): string {
  const [first = target.centre, last = source.centre] = [bends[0], bends.at(-1)]
  const start = exitOf(outlineOf(source.mark, source), source.centre, first)
  const [tip, end] = [1, 1 + TIP].map((gap) =>
    exitOf(outlineOf(target.mark, target), target.centre, last, gap),
  )
  const spline = [start, ...cubicsOf(start, bends, end!).flat()].map(at).join(' ')
  const look = `${silent ? ', style=dashed' : ''}${walked ? `, color="${INKS.run}", penwidth=2` : ''}`
  return `  ${source.id} -> ${target.id} [label=${groundedLabel(label.lines)}${look}, lp="${at(label.centre)}", pos="e,${at(tip!)} ${spline}"];`
}

export function placedDot({ states, arrows, caveat }: Diagram): string {
  const font = `fontname="DejaVu Sans", fontsize=${FONT_SIZE}`
  return [
    'digraph lts {',
    '  layout=nop2; // Keeps the positions. Remove this line to let Graphviz choose its own.',
    `  graph [${font}];\n  edge [${font}];\n  node [${font}, fixedsize=true];`,
    DOT_DEFAULTS.trimEnd(),
    ...(caveat.length > 0 ? [`  label=${dotLabel(caveat.map((text) => [{ text }]))};`] : []),
    ...states.map(stateLine),
    ...states
      .filter(({ initial }) => initial)
      .map(({ id, centre, height }) => {
        const tail = { x: centre.x, y: centre.y - height / 2 - START_ARROW }
        return `  start [shape=point, width=0, style=invis, pos="${at(tail)}"];\n  start -> ${id};`
      }),
    ...arrows.map(arrowLine),
    '}\n',
  ].join('\n')
}
