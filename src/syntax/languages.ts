import type { SyntaxNode, Tree } from '@lezer/common'
import type { LRParser } from '@lezer/lr'
import * as ccs from './ccs'
import { spelling } from './common/names'
import type { Naming } from './common/naming'
import { reachOf } from './common/strict'
import type { Claims, Forms } from './common/summary'
import * as csp from './csp'
import type { Name } from './data'
import type { Span } from './diagnostics'
import * as pi from './pi'

/** What tools need to know of a language without giving it a meaning. */
export interface Syntax {
  readonly title: string
  readonly parser: LRParser
  /** Up to where a text is a model of this language: `Infinity` if all of it is. */
  readonly reach: (text: string) => number
  readonly keywords: ReadonlySet<string>
  readonly comment: string
  /** What ends a statement, besides a line break. */
  readonly terminator: string
  /** A first model for an empty page. */
  readonly starter: string
  readonly forms: Forms
  readonly claims?: Claims
  readonly naming: Naming
}

/** For a text that does not say what it is written in. */
export const DEFAULT_LANGUAGE = 'ccs'

/** By file extension. */
export const SYNTAXES: Readonly<Record<string, Syntax>> = {
  ccs: { title: 'CCS', comment: '//', terminator: ';', ...summary(ccs) },
  pi: { title: 'π-calculus', comment: '//', terminator: ';', ...summary(pi) },
  csp: { title: 'CSP', comment: '--', terminator: '', claims: csp.CLAIMS, ...summary(csp) },
}

function summary({
  parser,
  strictParse,
  KEYWORDS,
  STARTER,
  FORMS,
  NAMING,
}: typeof ccs | typeof pi | typeof csp): Omit<Syntax, 'title' | 'comment' | 'terminator'> {
  return {
    parser,
    reach: (text) => reachOf(strictParse, text),
    keywords: KEYWORDS,
    starter: STARTER,
    forms: FORMS,
    naming: NAMING,
  }
}

export interface Statement extends Span {
  /** The name of its node in the grammar. */
  readonly kind: string
  /** What it declares. A list of channels has several. */
  readonly names: readonly Name[]
  /** Two statements clash if they declare one name in the same space. */
  readonly space: string
}

const NAMELESS = ['Init', 'Assertion', 'Print', 'Transparent']

/** The top-level statements, also of a text with errors. Each includes its terminator. */
export function statementsOf(tree: Tree, text: string): Statement[] {
  const statements: Statement[] = []
  for (let node = tree.topNode.firstChild; node; node = node.nextSibling) {
    if (node.name === ';' && statements.length > 0)
      statements.push({ ...statements.pop()!, to: node.to })
    if (!/^[A-Z]/.test(node.name) || node.name.endsWith('Comment')) continue
    // A grammar that marks names as `Defined` has one space for all that it so marks.
    const defined = node.name === 'Annotation' ? [] : node.getChildren('Defined')
    const spans = defined.length > 0 ? defined : NAMELESS.includes(node.name) ? [] : firstName(node)
    statements.push({
      kind: node.name,
      from: node.from,
      to: node.to,
      names: spans.map(({ from, to }) => ({ from, to, text: spelling(text.slice(from, to)) })),
      space: defined.length > 0 ? 'Defined' : node.name,
    })
  }
  return statements
}

function firstName(statement: SyntaxNode): Span[] {
  const cursor = statement.cursor()
  while (cursor.next() && cursor.from < statement.to)
    if (cursor.name.endsWith('Name')) return [cursor.node]
  return []
}
