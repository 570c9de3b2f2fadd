import type { Tree } from '@lezer/common'
import type { Entry } from '../ccs/strict'
import { parser } from './csp.grammar'
import { commentLength } from './tokens'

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

/** Turns comments into spaces, keeping all offsets and lines. */
export function withoutComments(text: string): string {
  let code = ''
  for (const { index } of text.matchAll(/-(?=-)|\{(?=-)/g)) {
    if (index < code.length) continue
    const length = commentLength((offset) => text.charAt(index + offset))
    const comment = text.slice(index, index + length)
    code += text.slice(code.length, index) + comment.replace(/[^\r\n]/g, ' ')
  }
  return (code + text.slice(code.length)).replace(/[\u200b-\u200d\u2060\u0085]/g, ' ')
}
