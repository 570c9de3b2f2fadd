import { replacing, type Fix, type Span } from '../../diagnostics'
import type { Entry, StrictParser } from '../strict'

export interface Token extends Span {
  readonly text: string
}

/** What a pattern matches in some code that begins at the offset `start`. */
export function tokensIn(code: string, pattern: RegExp, start = 0): Token[] {
  return [...code.matchAll(pattern)].map(({ 0: text, index }) => ({
    text,
    from: start + index,
    to: start + index + text.length,
  }))
}

export interface Failure {
  readonly text: string
  /** The text without comments and without the statements already reported. */
  readonly code: string
  /** The text without comments. */
  readonly original: string
  /** How far the parser got. */
  readonly failure: number
  readonly entry: Entry
  readonly strictParse: StrictParser
}

/** Rough tokens are enough to word a message; the parser has the last word on every repair. */
const TOKEN = /['‘’]?[\p{L}\p{M}][\p{L}\p{M}\d_'’]*|\d+|->|:=|&&|\|\||\.\.|\S/gu

/** The statement in which parsing failed, as a place to try repairs. */
export class FaultyStatement implements Span {
  readonly from: number
  /** Past the next semicolon. */
  readonly to: number
  readonly tokens: Token[]
  /** The index of the token that the parser could not take; one past the last at the end of input. */
  readonly index: number

  constructor(readonly context: Failure) {
    const { code, failure } = context
    const start = failure === 0 ? 0 : code.lastIndexOf(';', failure - 1) + 1
    this.to = code.indexOf(';', failure) + 1 || code.length
    this.tokens = tokensIn(code.slice(start, this.to), TOKEN, start)
    this.from = this.tokens[0]?.from ?? start
    const index = this.tokens.findIndex((token) => token.to > failure)
    this.index = index < 0 ? this.tokens.length : index
  }

  /** Past either end, an empty token at that end. */
  token(index: number): Token {
    const edge = index < 0 ? this.from : (this.tokens.at(-1)?.to ?? this.from)
    return this.tokens[index] ?? { text: '', from: edge, to: edge }
  }

  source(first: number, last: number): string {
    const text = this.context.code.slice(this.token(first).from, this.token(last).to)
    const line = text.replace(/\s+/g, ' ')
    return line.length > 40 ? `${line.slice(0, 39)}…` : line
  }

  /** One edit that gives some of the tokens, in their order, another spelling. */
  respelling(tokens: readonly Token[], meant: string): Fix {
    const at = { from: tokens[0]!.from, to: tokens.at(-1)!.to }
    const respelt = tokens.reduceRight(
      (text, { from, to }) => text.slice(0, from - at.from) + meant + text.slice(to - at.from),
      this.context.text.slice(at.from, at.to),
    )
    return replacing(at, respelt, `Write ${meant}`)
  }

  /** How far the parser gets after an edit, in the offsets before it. */
  reach(edit: Fix): number {
    const { code, entry, strictParse } = this.context
    const from = edit.from < this.from ? code.lastIndexOf(';', edit.from - 1) + 1 : this.from
    const edited =
      code.slice(from, edit.from) + edit.insert + code.slice(edit.to, this.endAfter(edit.to))
    const outcome = strictParse(edited, entry)
    if (typeof outcome !== 'number') return Infinity
    return from + outcome - edit.insert.length + (edit.to - edit.from)
  }

  /** Where the statement ends, or the later one that reaches to `offset`. */
  endAfter(offset: number): number {
    const { code } = this.context
    if (offset < this.to || (offset === this.to && code[offset - 1] === ';')) return this.to
    return code.indexOf(';', offset) + 1 || code.length
  }

  /** The index of the nearest bracket that is still open before `index`, or -1. */
  opener(index: number): number {
    for (let depth = 0; --index >= 0;) {
      const { text } = this.token(index)
      if (/^[)\]}]$/.test(text)) depth++
      else if (/^[([{]$/.test(text) && depth-- === 0) break
    }
    return index
  }

  /** The index of the bracket that closes the one at `opener`; one past the last if none does. */
  closer(opener: number): number {
    let index = opener
    for (let depth = 0; index < this.tokens.length; index++) {
      const { text } = this.token(index)
      if (/^[([{]$/.test(text)) depth++
      else if (/^[)\]}]$/.test(text) && --depth === 0) break
    }
    return index
  }

  /** The items that `separator` parts in the brackets at `opener`. Inner brackets stay whole. */
  split(opener: number, separator: string): [first: number, last: number][] {
    const closer = this.closer(opener)
    const items: [number, number][] = []
    let first = opener + 1
    for (let index = first; index < closer; index++) {
      const { text } = this.token(index)
      if (/^[([{]$/.test(text)) index = this.closer(index)
      else if (text === separator) {
        items.push([first, index - 1])
        first = index + 1
      }
    }
    return [...items, [first, closer - 1]]
  }

  /** What the whole text seems to define, whether or not it parses. */
  definedNames(): string[] {
    const definitions = /^\s*(?:agent\s+)?([A-Za-z][\w']*)\s*(?:\([^()]*\))?\s*[=≝]/gm
    const lines = this.context.original.replaceAll(';', '\n').replace(/\s*\n\s*/g, '\n')
    return [...lines.matchAll(definitions)].map((match) => match[1]!)
  }

  /** Where the action or call that ends at `index` begins. */
  startOfName(index: number): number {
    while (/^[)\]]$/.test(this.token(index).text)) index = this.opener(index) - 1
    if (this.token(index).text === '>') {
      const opener = this.tokens.findLastIndex(({ text }, at) => at < index && text === '<')
      if (opener > 0) index = opener - 1
    }
    return /^[!?]$/.test(this.token(index).text) ? index - 1 : index
  }

  startsLine(index: number): boolean {
    const gap = this.context.code.slice(this.token(index - 1).to, this.token(index).from)
    return /[\r\n]/.test(gap)
  }
}
