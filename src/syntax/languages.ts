import type { SyntaxNode, Tree } from '@lezer/common'
import type { LRParser } from '@lezer/lr'
import * as ccs from './ccs'
import { spelling } from './common/names'
import type { StrictParser } from './common/strict'
import type { Forms } from './common/summary'
import * as csp from './csp'
import type { Span } from './diagnostics'
import * as pi from './pi'

/** What tools need to know of a language without giving it a meaning. */
export interface Syntax {
  readonly title: string
  readonly parser: LRParser
  readonly strictParse: StrictParser
  readonly keywords: ReadonlySet<string>
  readonly comment: string
  /** What ends a statement, besides a line break. */
  readonly terminator: string
  /** A first model for an empty page. */
  readonly starter: string
  readonly forms: Forms
}

/** By file extension. */
export const SYNTAXES: Readonly<Record<string, Syntax>> = {
  ccs: { title: 'CCS', comment: '//', terminator: ';', ...summary(ccs) },
  pi: { title: 'π-calculus', comment: '//', terminator: ';', ...summary(pi) },
  csp: { title: 'CSP', comment: '--', terminator: '', ...summary(csp) },
}

function summary({
  parser,
  strictParse,
  KEYWORDS,
  STARTER,
  FORMS,
}: typeof ccs | typeof pi | typeof csp): Pick<
  Syntax,
  'parser' | 'strictParse' | 'keywords' | 'starter' | 'forms'
> {
  return { parser, strictParse, keywords: KEYWORDS, starter: STARTER, forms: FORMS }
}

export interface Statement extends Span {
  /** The name of its node in the grammar. */
  readonly kind: string
  readonly name?: Span & { readonly text: string }
}

const NAMELESS = ['Init', 'Assertion']

/** The top-level statements, also of a text with errors. Each includes its terminator. */
export function statementsOf(tree: Tree, text: string): Statement[] {
  const statements: Statement[] = []
  for (let node = tree.topNode.firstChild; node; node = node.nextSibling) {
    if (node.name === ';' && statements.length > 0)
      statements.push({ ...statements.pop()!, to: node.to })
    if (!/^[A-Z]/.test(node.name) || node.name.endsWith('Comment')) continue
    const name = NAMELESS.includes(node.name) ? undefined : firstName(node)
    const named = name && {
      name: { from: name.from, to: name.to, text: spelling(text.slice(name.from, name.to)) },
    }
    statements.push({ kind: node.name, from: node.from, to: node.to, ...named })
  }
  return statements
}

function firstName(statement: SyntaxNode): Span | undefined {
  const cursor = statement.cursor()
  while (cursor.next() && cursor.from < statement.to)
    if (cursor.name.endsWith('Name')) return cursor.node
  return undefined
}
