import type { Tree } from '@lezer/common'
import type { LRParser } from '@lezer/lr'
import type { Span } from '../diagnostics'

export type Entry = 'Model' | 'ProcessEntry' | 'CheckEntry'

/** Gives the tree, or else the offset up to which the text makes sense. */
export type StrictParser = (text: string, entry: Entry) => Tree | number

export function strictly(parser: LRParser): StrictParser {
  return (text, entry) => {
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
}

export const spaces = (text: string): string => text.replace(/[^\r\n]/g, ' ')

/** Replaces a span with spaces, keeping all offsets and lines. */
export function blank(text: string, { from, to }: Span): string {
  return text.slice(0, from) + spaces(text.slice(from, to)) + text.slice(to)
}
