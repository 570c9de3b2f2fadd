import type { Tree } from '@lezer/common'
import type { Entry } from '../ccs/strict'
import { parser } from './pi.grammar'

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

/** Keeps all offsets and lines. */
export function withoutComments(text: string): string {
  return text.replace(/\/\/[^\r\n]*|[\u200b-\u200d\u2060\u0085]/g, (gap) => ' '.repeat(gap.length))
}
