import type { SyntaxNode, Tree } from '@lezer/common'
import type { LRParser } from '@lezer/lr'
import * as ccs from './ccs'
import type { Span } from './diagnostics'

/** What tools need to know of a language without giving it a meaning. */
export interface Syntax {
  readonly title: string
  readonly parser: LRParser
  readonly keywords: ReadonlySet<string>
  readonly comment: string
  /** What ends a statement, besides a line break. */
  readonly terminator: string
  /** A first model for an empty page. */
  readonly starter: string
}

/** By file extension. */
export const SYNTAXES: Readonly<Record<string, Syntax>> = {
  ccs: {
    title: 'CCS',
    parser: ccs.parser,
    keywords: ccs.KEYWORDS,
    comment: '//',
    terminator: ';',
    starter: "Machine = coin.('tea.Machine + 'coffee.Machine);\n",
  },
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
      name: { from: name.from, to: name.to, text: ccs.spelling(text.slice(name.from, name.to)) },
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
