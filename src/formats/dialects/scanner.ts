import { MAX_NESTING, type Span } from '../../syntax'
import { straighten } from '../typography'
import { asComment, Unreadable } from './dialect'

export interface Token extends Span {
  /** Empty at the end of the text. */
  readonly text: string
  readonly index: number
  /** The white space and comments before it, in our syntax. */
  readonly gap: string
  readonly startsLine: boolean
}

export interface Lexicon {
  /** Sticky. Any other character is a token by itself. */
  readonly token: RegExp
  /** Sticky. What opens a comment that runs to the end of the line. */
  readonly lineComment?: RegExp
  /** Whether `(* … *)` is a comment. They nest. */
  readonly blockComments?: boolean
}

const SPACE = /\s+/y
const REST_OF_LINE = /.*/y

function matchAt(pattern: RegExp | undefined, text: string, offset: number): string | undefined {
  if (pattern) pattern.lastIndex = offset
  return pattern?.exec(text)?.[0]
}

function endOfBlockComment(text: string, from: number): number {
  const brackets = /\(\*|\*\)/g
  brackets.lastIndex = from
  for (let depth = 0, found; (found = brackets.exec(text));) {
    depth += found[0] === '(*' ? 1 : -1
    if (depth === 0) return brackets.lastIndex
  }
  throw new Unreadable({ from, to: from + 2 }, 'This comment is never closed with `*)`.')
}

export function tokenise(source: string, lexicon: Lexicon, start = 0): Token[] {
  const text = straighten(source)
  const tokens: Token[] = []
  let [at, gap, startsLine] = [start, '', true]
  for (;;) {
    const space = matchAt(SPACE, text, at)
    const opener = matchAt(lexicon.lineComment, text, at)
    if (space) {
      gap += space
      startsLine ||= space.includes('\n')
      at += space.length
    } else if (opener) {
      const comment = matchAt(REST_OF_LINE, source, at + opener.length)!
      gap += `${gap || startsLine ? '' : ' '}//${comment}`
      at += opener.length + comment.length
    } else if (lexicon.blockComments && text.startsWith('(*', at)) {
      const end = endOfBlockComment(text, at)
      const endsLine = matchAt(/[ \t]*\n/y, text, end)
      gap += asComment(source.slice(at + 2, end - 2).trim()) + (endsLine ? '' : '\n')
      at = end
    } else {
      const word = matchAt(lexicon.token, text, at) || (matchAt(/./suy, text, at) ?? '')
      const to = at + word.length
      tokens.push({ text: word, from: at, to, index: tokens.length, gap, startsLine })
      if (!word) return tokens
      ;[at, gap, startsLine] = [to, '', false]
    }
  }
}

/** A place in a list of tokens, with the moves that a recursive descent needs. */
export class Scanner {
  at = 0
  private depth = 0

  constructor(readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token {
    return this.tokens[this.at + ahead] ?? this.tokens.at(-1)!
  }

  get last(): Token {
    return this.peek(-1)
  }

  get atEnd(): boolean {
    return this.peek().text === ''
  }

  /** From a token to the last one that was read. */
  since({ from }: Token): Span {
    return { from, to: this.last.to }
  }

  sees(wanted: string | RegExp, ahead = 0): boolean {
    const { text } = this.peek(ahead)
    return typeof wanted === 'string' ? text === wanted : wanted.test(text)
  }

  next(): Token {
    return this.atEnd ? this.peek() : this.tokens[this.at++]!
  }

  take(wanted: string | RegExp): Token | undefined {
    return this.sees(wanted) ? this.next() : undefined
  }

  expect(wanted: string | RegExp, description = `\`${wanted}\``): Token {
    return this.take(wanted) ?? this.fail(description)
  }

  fail(expected: string): never {
    const token = this.peek()
    const found = this.atEnd ? 'the text ends' : `found \`${token.text.slice(0, 40)}\``
    throw new Unreadable(token, `Expected ${expected}, but ${found}.`)
  }

  separated<T>(separator: string, item: () => T): T[] {
    const items = [item()]
    while (this.take(separator)) items.push(item())
    return items
  }

  /** Items between commas, and then the bracket that closes them. */
  listUpTo<T>(close: string, item: () => T): T[] {
    const items = this.separated(',', item)
    this.expect(close)
    return items
  }

  /** What follows an opening round bracket, and then the closing one. */
  bracketed<T>(read: () => T): T {
    const inner = this.nested(read)
    this.expect(')')
    return inner
  }

  nested<T>(read: () => T): T {
    if (this.depth >= MAX_NESTING) throw tooDeep(this.peek())
    this.depth++
    try {
      return read()
    } finally {
      this.depth--
    }
  }
}

export function tooDeep(at: Span): Unreadable {
  const message = `This is nested more than ${MAX_NESTING} deep. Give its parts names of their own.`
  return new Unreadable(at, message, 'limit')
}
