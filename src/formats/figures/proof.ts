import { wrapped, type Size } from '../../layout'
import { notation, plainText, type Derivation, type Notation } from '../../lts'
import { snippet, standalone, texMaths, texText } from './tex'

const PREAMBLE = ['\\usepackage{amsmath,amssymb,bussproofs}']
/** bussproofs has no rule with more premises than these. */
const RULES = ['Unary', 'Binary', 'Trinary', 'Quaternary', 'Quinary']
/** What fits a page, in characters and lines. */
const [MAX_WIDTH, MAX_HEIGHT] = [64, 26]
/** The size of labels against that of terms. */
const SMALL = 0.85
const [GAP, NAMES_IN_A_ROW] = [4, 8]

/** Commands that leave one tree on bussproofs' stack, and about how large it is. */
interface Tree extends Size {
  readonly commands: readonly string[]
}

const lengthOf = (line: Notation): number => plainText(line).length
const stacked = (rows: readonly string[]): string =>
  rows.length === 1
    ? rows[0]!
    : `\\begin{array}[b]{@{}c@{}}${rows.map((row) => `{${row}}`).join('\\\\')}\\end{array}`

const small = (text: string): string => `\\scriptstyle\\text{${text}}`

/** Without the spaces after commas, where TeX adds its own and a line should not break. */
function linesOf(term: Notation, room: number): string[] {
  const tight = term.map((run) => ({ ...run, text: run.text.replaceAll(', ', ',') }))
  return wrapped(tight, room, Infinity, lengthOf).map((line) => texMaths(notation(line)))
}

/** What stands below a rule's line. A side condition beside the line would run into other labels. */
function conclusionOf(
  { source, action, target, condition }: Derivation,
  room: number,
): { rows: string[]; width: number } {
  const [arrow, arrowWidth] = [`\\xrightarrow{${texMaths(action)}}`, lengthOf(action) * SMALL + GAP]
  const width = lengthOf(source) + arrowWidth + lengthOf(target)
  const [first, ...rest] = linesOf(target, Math.max(room / 2, room - arrowWidth))
  const judgement =
    width <= room
      ? [`${linesOf(source, Infinity)[0]} ${arrow} ${linesOf(target, Infinity)[0]}`]
      : [...linesOf(source, room), `{}${arrow} ${first}`, ...rest]
  const since = condition ? wrapped(notation('since ', condition), room, Infinity, lengthOf) : []
  return {
    rows: [...judgement, ...since.map((line) => small(texText(plainText(line))))],
    width: Math.max(Math.min(width, room), ...since.map((line) => lengthOf(line) * SMALL)),
  }
}

/**
 * Premises that are too many, too wide or too tall for one tree are named and proved on their own,
 * as textbooks do it.
 */
function trees(derivation: Derivation): string[] {
  const lemmas: string[] = []
  const display = ({ commands }: Tree, name = ''): string =>
    `  ${[...commands, `${name}\\DisplayProof`].join('\n  ')}`
  const cite = (premises: readonly Tree[]): Tree => {
    const names = premises.map((premise) => {
      const name = `\\mathcal{D}_{${lemmas.length + 1}}`
      lemmas.push(display(premise, `${name} = `))
      return name
    })
    const rows = Array.from({ length: Math.ceil(names.length / NAMES_IN_A_ROW) }, (_, row) =>
      names.slice(row * NAMES_IN_A_ROW, (row + 1) * NAMES_IN_A_ROW).join(' \\quad '),
    )
    return {
      commands: [`\\AxiomC{$${stacked(rows)}$}`],
      width: GAP * Math.min(names.length, NAMES_IN_A_ROW),
      height: rows.length,
    }
  }
  const widthOf = (row: readonly Tree[]): number => row.reduce((sum, { width }) => sum + width, 0)
  const heightOf = (row: readonly Tree[]): number => Math.max(0, ...row.map(({ height }) => height))
  const treeOf = (proof: Derivation): Tree => {
    const labelWidth = proof.rule.length * SMALL
    const { rows, width } = conclusionOf(proof, Math.max(MAX_WIDTH / 2, MAX_WIDTH - labelWidth))
    const height = rows.length
    const premises = proof.premises.map(treeOf)
    const fits =
      premises.length <= RULES.length &&
      (premises.length < 2 || widthOf(premises) + labelWidth <= MAX_WIDTH) &&
      heightOf(premises) + height <= MAX_HEIGHT
    const above =
      premises.length === 0
        ? [{ commands: ['\\AxiomC{}'], width: 0, height: 0 }]
        : fits
          ? premises
          : [cite(premises)]
    return {
      commands: [
        ...above.flatMap(({ commands }) => commands),
        `\\RightLabel{$${small(`\\textsc{${texText(proof.rule)}}`)}$}`,
        `\\${RULES[above.length - 1]}InfC{$${stacked(rows)}$}`,
      ],
      width: Math.max(width + GAP, widthOf(above)) + labelWidth,
      height: heightOf(above) + height,
    }
  }
  const whole = display(treeOf(derivation))
  return [...lemmas, whole]
}

export function proofSnippet(derivation: Derivation): string {
  return snippet(
    PREAMBLE,
    trees(derivation)
      .map((tree) => `\\[\n${tree}\n\\]`)
      .join('\n\\medskip\n'),
  )
}

/** Each tree is a page of its own, since no page could hold all of a large proof. */
export function proofDocument(derivation: Derivation): string {
  const pages = trees(derivation).map((tree) => `\\begin{tree}$\n${tree}\n$\\end{tree}`)
  return standalone('multi=tree, border=6pt', PREAMBLE, pages.join('\n'))
}
