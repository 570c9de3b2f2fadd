import type { Tree } from '@lezer/common'
import type { Span } from '../diagnostics'
import { parser } from './ccs.grammar'

export type Entry = 'Model' | 'ProcessEntry' | 'CheckEntry'

/** The tree, or else the offset up to which the text makes sense. */
export function strictParse(text: string, entry: Entry): Tree | number {
  const parse = parser.configure({ top: entry, strict: true }).startParse(text)
  try {
    for (;;) {
      const tree = parse.advance()
      if (tree) return tree
    }
  } catch (error) {
    if (error instanceof SyntaxError) return parse.parsedPos
    throw error
  }
}

const spaces = (text: string): string => text.replace(/[^\r\n]/g, ' ')

/** Replaces a span with spaces, keeping all offsets and lines. */
export function blank(text: string, { from, to }: Span): string {
  return text.slice(0, from) + spaces(text.slice(from, to)) + text.slice(to)
}

/** Only the parser can tell a comment's `*` from a product's. */
export function withoutComments(text: string, entry: Entry): string {
  let code = ''
  const cursor = parser.configure({ top: entry }).parse(text).cursor()
  while (cursor.next()) {
    if (cursor.name !== 'Comment') continue
    code += text.slice(code.length, cursor.from) + spaces(text.slice(cursor.from, cursor.to))
  }
  return (code + text.slice(code.length)).replace(/[\u200b-\u200d\u2060\u0085]/g, ' ')
}
