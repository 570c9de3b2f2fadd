import type { SyntaxNode } from '@lezer/common'
import type { Name } from '../data'
import type { Fix, Span } from '../diagnostics'
import { spelling } from './names'

export const MAX_TEXT_LENGTH = 2_000_000
/** Brackets, conditions and operators may nest this deep, which keeps every later pass on the stack. */
export const MAX_NESTING = 400

/** Why some text cannot be read, though the grammar may let it through. */
export class Unreadable extends Error {
  constructor(
    readonly code: string,
    readonly at: Span,
    message: string,
    readonly fixes: readonly Fix[] = [],
  ) {
    super(message)
  }
}

export class TooDeep extends Unreadable {
  constructor(at: Span) {
    const message = `This is nested more than ${MAX_NESTING} deep. Give its parts names of their own.`
    super('too-deep', at, message)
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
