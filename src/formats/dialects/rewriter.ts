import { MAX_TEXT_LENGTH, type Span } from '../../syntax'
import { Unreadable } from './dialect'
import type { Token } from './scanner'

/** Tokens in a row, with both ends included. */
export interface Stretch {
  readonly first: Token
  readonly last: Token
}

export function spanOf({ first, last }: Stretch): Span {
  return { from: first.from, to: last.to }
}

/** The comments between the tokens of a stretch, each with its line break. */
export function commentsIn(tokens: readonly Token[], { first, last }: Stretch): string {
  const inner = tokens.slice(first.index + 1, last.index + 1)
  return inner.flatMap(({ gap }) => gap.match(/\/\/.*\n/g) ?? []).join('')
}

/** Edits a text token by token, so that its comments and layout stay as the author left them. */
export class Rewriter {
  private readonly words: string[]
  private readonly gaps: string[]
  private readonly before: string[] = []
  private readonly after: string[] = []

  constructor(private readonly tokens: readonly Token[]) {
    this.words = tokens.map(({ text }) => text)
    this.gaps = tokens.map(({ gap }) => gap)
  }

  replace(token: Token, text: string): void {
    this.words[token.index] = text
  }

  /** Comments inside the stretch stay, and follow the new text. */
  replaceAll({ first, last }: Stretch, text: string): void {
    for (let index = first.index + 1; index <= last.index; index++) {
      this.words[index] = ''
      if (!this.gaps[index]!.includes('//')) this.gaps[index] = ''
    }
    this.replace(first, text)
  }

  /** A later wrapping goes around an earlier one. */
  wrap({ first, last }: Stretch, before: string, after: string): void {
    this.before[first.index] = before + (this.before[first.index] ?? '')
    this.append(last, after)
  }

  append(token: Token, text: string): void {
    this.after[token.index] = (this.after[token.index] ?? '') + text
  }

  toString(): string {
    return this.tokens
      .map(
        (_, at) =>
          this.gaps[at] + (this.before[at] ?? '') + this.words[at] + (this.after[at] ?? ''),
      )
      .join('')
  }
}

/** Counts what an expansion writes, since macros can double a text at every level. */
export class Allowance {
  private spent = 0

  spend(text: string, at: Span): string {
    this.spent += text.length + 1
    if (this.spent <= 4 * MAX_TEXT_LENGTH) return text
    const limit = MAX_TEXT_LENGTH.toLocaleString('en')
    throw new Unreadable(at, `Spelling this out takes more than ${limit} characters.`, 'limit')
  }
}
