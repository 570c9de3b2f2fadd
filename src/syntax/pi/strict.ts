import { strictly } from '../common/strict'
import { parser } from './pi.grammar'

export const strictParse = strictly(parser)

/** Keeps all offsets and lines. */
export function withoutComments(text: string): string {
  return text.replace(/\/\/[^\r\n]*|[\u200b-\u200d\u2060\u0085]/g, (gap) => ' '.repeat(gap.length))
}
