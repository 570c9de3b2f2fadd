import { spaces, strictly } from '../common/strict'
import { parser } from './csp.grammar'
import { commentLength } from './tokens'

export const strictParse = strictly(parser)

/** Turns comments into spaces, keeping all offsets and lines. */
export function withoutComments(text: string): string {
  let code = ''
  for (const { index } of text.matchAll(/-(?=-)|\{(?=-)/g)) {
    if (index < code.length) continue
    const length = commentLength((offset) => text.charAt(index + offset))
    const comment = text.slice(index, index + length)
    code += text.slice(code.length, index) + spaces(comment)
  }
  return (code + text.slice(code.length)).replace(/[\u200b-\u200d\u2060\u0085]/g, ' ')
}
