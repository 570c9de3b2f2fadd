import type { Tree } from '@lezer/common'
import type { LRParser } from '@lezer/lr'
import type { Span } from '../diagnostics'
import { TooDeep } from './reader'

export type Entry = 'Model' | 'ProcessEntry' | 'CheckEntry'

/** More would be noise, and each costs a parse. */
const MAX_SYNTAX_ERRORS = 12

/** Gives the tree, or else the offset up to which the text makes sense. May throw `TooDeep`. */
export type StrictParser = (text: string, entry: Entry) => Tree | number

/**
 * Lezer keeps trees shallow for editors by closing constructs early, also when it is strict: once
 * its stack holds 8,400 numbers, and after 300 long operands to the left of one operator. That
 * would misread a model. It has no option for either, so we look at its state.
 */
interface Internals {
  readonly stacks: readonly { readonly stack: readonly number[] }[]
  bigReductionCount: number
}
const MAX_STACK = 8_000

export function strictly(parser: LRParser): StrictParser {
  return (text, entry) => {
    const parse = parser.configure({ top: entry, strict: true }).startParse(text)
    const internals = parse as unknown as Internals
    try {
      for (;;) {
        internals.bigReductionCount = 0
        if (internals.stacks[0]!.stack.length > MAX_STACK)
          throw new TooDeep({ from: parse.parsedPos, to: parse.parsedPos })
        const tree = parse.advance()
        if (tree) return tree
      }
    } catch (error) {
      if (error instanceof SyntaxError) return parse.parsedPos
      // Lezer builds the tree by recursion, and how deep the stack goes depends on the engine.
      if (['RangeError', 'InternalError'].includes((error as Error).name))
        throw new TooDeep({ from: 0, to: 0 })
      throw error
    }
  }
}

/**
 * Finds one error for each faulty statement: `reject` reports it and gives its span, which is blanked
 * out, and the rest is parsed again. Gives up after too many.
 */
export function parseAround(
  strictParse: StrictParser,
  code: string,
  reject: (code: string, failure: number) => Span,
): { readonly tree: Tree; readonly code: string } | undefined {
  for (let errors = 0; ; errors++) {
    const outcome = strictParse(code, 'Model')
    if (typeof outcome !== 'number') return { tree: outcome, code }
    if (errors === MAX_SYNTAX_ERRORS) return undefined
    code = blank(code, reject(code, outcome))
  }
}

/** Up to where the text is a model: `Infinity` if all of it is. */
export function reachOf(strictParse: StrictParser, text: string): number {
  try {
    const outcome = strictParse(text, 'Model')
    return typeof outcome === 'number' ? outcome : Infinity
  } catch (error) {
    if (error instanceof TooDeep) return error.at.from
    throw error
  }
}

export const spaces = (text: string): string => text.replace(/[^\r\n]/g, ' ')

/** Replaces a span with spaces, keeping all offsets and lines. */
export function blank(text: string, { from, to }: Span): string {
  return text.slice(0, from) + spaces(text.slice(from, to)) + text.slice(to)
}
