import { plainText, type Notation } from '../../lts'
import type { Diagram, DiagramState } from './diagram'
import { hasEnded, INKS } from './inks'

/** Mermaid reads labels as Markdown and HTML, so all but harmless characters become its entities. */
function quoted(lines: readonly Notation[]): string {
  const escaped = (line: Notation): string =>
    plainText(line).replace(/[^\p{L}\p{N} ,()'?⟨⟩]/gu, (special) => `#${special.codePointAt(0)};`)
  return `"${lines.map(escaped).join('<br>')}"`
}

function shaped({ mark, width, height, lines }: DiagramState): string {
  const text = quoted(lines)
  if (mark === 'stuck') return `{{${text}}}`
  if (mark === 'fault') return `{${text}}`
  if (mark === 'divergent') return `(${text})`
  if (hasEnded(mark)) return `(((${text})))`
  return width > height ? `([${text}])` : `((${text}))`
}

const CLASSES: readonly [name: string, style: string, has: (state: DiagramState) => boolean][] = [
  [
    'visited',
    `fill:${INKS.visited},stroke:${INKS.run},color:${INKS.ink}`,
    ({ visited, mark }) => visited && mark !== 'stuck',
  ],
  [
    'deadlock',
    `fill:${INKS.deadlock},stroke:${INKS.deadlock},color:${INKS.paper}`,
    ({ mark }) => mark === 'stuck',
  ],
  ['unfinished', 'stroke-dasharray:4 3', ({ badge }) => badge !== undefined],
  ['current', 'stroke-width:4px', ({ current }) => current],
]

/** Mermaid takes no positions, and has no overbar: an output keeps its quote. */
export function mermaid({ states, arrows, caveat }: Diagram): string {
  const walked = arrows.flatMap((arrow, index) => (arrow.walked ? index : []))
  const lines = [
    ...states.map((state) => `${state.id}${shaped(state)}`),
    ...arrows.map(
      ({ source, target, label, silent }) =>
        `${source.id} ${silent ? '-.->' : '-->'}|${quoted(label.lines)}| ${target.id}`,
    ),
    ...states.flatMap(({ id, initial }) =>
      initial ? [`start[" "] --> ${id}`, 'style start fill:none,stroke:none'] : [],
    ),
    ...CLASSES.flatMap(([name, style, has]) => {
      const members = states.filter(has).map(({ id }) => id)
      return members.length > 0
        ? [`classDef ${name} ${style}`, `class ${members.join(',')} ${name}`]
        : []
    }),
    ...(walked.length > 0
      ? [`linkStyle ${walked.join(',')} stroke:${INKS.run},stroke-width:3px`]
      : []),
  ]
  const title = caveat.length > 0 ? `---\ntitle: "${caveat.join(' ')}"\n---\n` : ''
  return `${title}flowchart TD\n  ${lines.join('\n  ')}\n`
}
