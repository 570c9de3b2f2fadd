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
  /** The main forms, each with its meaning. */
  readonly forms: readonly (readonly [form: string, meaning: string])[]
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
    forms: [
      ['Name(x, y) = P;', 'a definition'],
      ['a.P   a(x).P', 'input, with or without a value'],
      ["'a.P   'a(x + 1).P", 'output'],
      ['a(=x).P   a(x: T).P', 'accept only that value, or that type'],
      ['tau.P', 'a silent step'],
      ['0', 'do nothing'],
      ['P + Q', 'choice'],
      ['P | Q', 'side by side'],
      ['P \\ {a, b}', 'keep a and b inside'],
      ['P[new/old]', 'rename a channel'],
      ['if x > 0 then P else Q', 'a condition'],
      ['sum(i: T) P   par(i: T) P', 'choice or parallel over a type'],
      ['const N = 3;', 'a constant'],
      ['type T = {red, green};', 'a type; also 0..N - 1'],
      ['init P;', 'what opens first'],
    ],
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
