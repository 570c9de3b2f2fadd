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

/** Part of a rule as TeX, with its size. */
interface Piece extends Size {
  readonly tex: string
}

function judgementOf({ source, action, target }: Derivation, room: number): Piece {
  const [arrow, arrowWidth] = [`\\xrightarrow{${texMaths(action)}}`, lengthOf(action) * SMALL + GAP]
  const width = lengthOf(source) + arrowWidth + lengthOf(target)
  if (width <= room)
    return { tex: `${texMaths(source)} ${arrow} ${texMaths(target)}`, width, height: 1 }
  const linesOf = (term: Notation, length: number): string[] =>
    wrapped(term, length, Infinity, lengthOf).map((line) => texMaths(notation(line)))
  const [first, ...rest] = linesOf(target, Math.max(room / 2, room - arrowWidth))
  const rows = [...linesOf(source, room), `{}${arrow} ${first}`, ...rest]
  return { tex: stacked(rows), width: room, height: rows.length }
}

/** The rule's name, above its side condition. */
function labelOf({ rule, condition = [] }: Derivation): Piece {
  const lines = plainText(condition).match(/\S.{0,17}(?= |$)|\S+/g) ?? []
  const rows = [`\\textsc{${texText(rule)}}`, ...lines.map((line) => `{${texText(line)}}`)]
  return {
    tex:
      lines.length > 0 ? `\\begin{tabular}{@{}l@{}}${rows.join('\\\\')}\\end{tabular}` : rows[0]!,
    width: SMALL * Math.max(...[rule, ...lines].map(({ length }) => length)),
    height: SMALL * rows.length,
  }
}

/**
 * Premises that are too many, too wide or too tall for one tree are named and proved on their own,
 * as textbooks do it.
 */
function trees(derivation: Derivation): string {
  const lemmas: string[] = []
  const display = ({ commands }: Tree, name = ''): string =>
    `\\[\n  ${[...commands, `${name}\\DisplayProof`].join('\n  ')}\n\\]`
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
    const label = labelOf(proof)
    const { tex, width, height } = judgementOf(
      proof,
      Math.max(MAX_WIDTH / 2, MAX_WIDTH - label.width),
    )
    const premises = proof.premises.map(treeOf)
    const fits =
      premises.length <= RULES.length &&
      (premises.length < 2 || widthOf(premises) + label.width <= MAX_WIDTH) &&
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
        `\\RightLabel{\\scriptsize ${label.tex}}`,
        `\\${RULES[above.length - 1]}InfC{$${tex}$}`,
      ],
      width: Math.max(width + GAP, widthOf(above)) + label.width,
      height: heightOf(above) + height,
    }
  }
  const whole = display(treeOf(derivation))
  return [...lemmas, whole].join('\n')
}

export const proofSnippet = (derivation: Derivation): string => snippet(PREAMBLE, trees(derivation))

/** Each tree is a page of its own, since no page could hold all of a large proof. */
export function proofDocument(derivation: Derivation): string {
  const pages = trees(derivation)
    .replace(/^\\\[$/gm, '\\begin{tree}$')
    .replace(/^\\\]$/gm, '$\\end{tree}')
  return standalone('multi=tree, border=6pt', PREAMBLE, pages)
}
