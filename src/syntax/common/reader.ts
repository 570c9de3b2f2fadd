import type { SyntaxNode } from '@lezer/common'
import type { Name } from '../data'
import type { Span } from '../diagnostics'
import { spelling } from './names'

export const MAX_TEXT_LENGTH = 2_000_000
/** Brackets, conditions and operators may nest this deep, which keeps every later pass on the stack. */
export const MAX_NESTING = 400

export class TooDeep extends Error {
  constructor(readonly at: Span) {
    super(`This is nested more than ${MAX_NESTING} deep. Give its parts names of their own.`)
  }
}

/** Takes a parse tree apart. */
export class Reader {
  private depth = 0

  constructor(private readonly text: string) {}

  source(node: Span): string {
    return this.text.slice(node.from, node.to)
  }

  name(node: SyntaxNode): Name {
    return { text: spelling(this.source(node)), ...span(node) }
  }

  /** Reads something `levels` further in. */
  nested<T>(node: Span, read: () => T, levels = 1): T {
    if (this.depth + levels > MAX_NESTING) throw new TooDeep(span(node))
    this.depth += levels
    const result = read()
    this.depth -= levels
    return result
  }
}

export type Read<T> = (reader: Reader, node: SyntaxNode) => T

export function span({ from, to }: Span): Span {
  return { from, to }
}

/** A node's children, without punctuation and comments. Keywords stay. */
export function parts(node: SyntaxNode | null | undefined): SyntaxNode[] {
  const found: SyntaxNode[] = []
  for (let child = node?.firstChild; child; child = child.nextSibling) {
    if (/^\w/.test(child.name) && child.name !== 'Comment') found.push(child)
  }
  return found
}
