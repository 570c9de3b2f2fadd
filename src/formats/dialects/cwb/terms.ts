import { Unreadable, unsupported } from '../dialect'
import type { Scanner, Token } from '../scanner'

/**
 * An agent as it was written. Its brackets stay as they are, since its operators bind as ours do.
 * What a name stands for is left open: CWB looks names up when it uses them.
 */
export type Term = readonly Piece[]
export type Piece = { readonly gap: string } & (
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'action'; readonly action: Token }
  | { readonly kind: 'call'; readonly name: Token; readonly args: readonly Argument[] }
  | { readonly kind: 'restriction'; readonly set: Actions }
  | { readonly kind: 'relabelling'; readonly pairs: Relabelling }
)

/** A list, or the name of one. */
export type Actions = readonly Token[] | Token
export type Relabelling = readonly (readonly [fresh: Token, old: Token])[] | Token

/** A lone upper-case name is read as a term, but may turn out to name a set. */
export type Argument<Main = Term> =
  | { readonly kind: 'action'; readonly action: Token }
  | { readonly kind: 'set'; readonly set: Actions; readonly complement?: boolean }
  | { readonly kind: 'main'; readonly main: Main }

export const NAME = /^[A-Z]/
export const ACTION = /^'?[a-z]/

export function readActions(scanner: Scanner): Token[] {
  return scanner.separated(',', () => scanner.expect(ACTION, 'an action'))
}

export function readSet(scanner: Scanner): Token[] {
  scanner.expect('{')
  const members = scanner.sees('}') ? [] : readActions(scanner)
  scanner.expect('}')
  return members
}

export function readRelabelling(scanner: Scanner): Relabelling {
  scanner.expect('[')
  const pairs =
    scanner.take(NAME) ??
    scanner.separated(',', () => {
      const fresh = scanner.expect(ACTION, 'an action')
      scanner.expect('/')
      return [fresh, scanner.expect(ACTION, 'an action')] as const
    })
  scanner.expect(']')
  return pairs
}

/** `readOther` takes what only some definitions are given. */
export function readArguments<Main>(
  scanner: Scanner,
  readMain: () => Main,
  readOther?: () => Argument<Main> | undefined,
): Argument<Main>[] {
  if (!scanner.take('(')) return []
  return scanner.listUpTo(')', (): Argument<Main> => {
    const other = readOther?.()
    if (other) return other
    if (scanner.sees('{')) return { kind: 'set', set: readSet(scanner) }
    if (scanner.sees(ACTION) && scanner.sees(/^[,)]$/, 1))
      return { kind: 'action', action: scanner.next() }
    return { kind: 'main', main: scanner.nested(readMain) }
  })
}

export function readTerm(scanner: Scanner): Term {
  const pieces: Piece[] = []
  const copy = ({ gap, text }: Token): number => pieces.push({ kind: 'text', gap, text })
  /** The layout before a token, and the comments up to the present one. */
  const gapsFrom = (first: Token): string =>
    scanner.tokens
      .slice(first.index, scanner.at)
      .map(({ gap }, index) => (index === 0 || gap.includes('//') ? gap : ''))
      .join('')

  function term(): void {
    for (operand(); scanner.sees(/^[+|]$/); operand()) copy(scanner.next())
    if (scanner.sees('++')) throw unsupported(scanner.peek(), 'The strong choice `++` of timed CCS')
    if (scanner.sees(/^(:|\|\|)$/))
      throw unsupported(scanner.peek(), 'A merge over sets of actions')
  }

  function operand(): void {
    while (scanner.sees(ACTION)) {
      const action = scanner.next()
      pieces.push({ kind: 'action', gap: action.gap, action })
      copy(scanner.expect('.'))
    }
    atom()
    while (scanner.sees(/^[\\[]$/)) postfix()
  }

  function atom(): void {
    const first = scanner.peek()
    if (scanner.sees('@')) throw unsupported(first, 'The divergent agent `@`')
    if (scanner.sees('$') || (scanner.sees(/^\d/) && scanner.sees('.', 1)))
      throw unsupported(
        first,
        "The CWB's timed CCS",
        'Its rules differ from those of our delays, `3.P`.',
      )
    if (scanner.take('0')) copy(first)
    else if (scanner.take('(')) {
      copy(first)
      scanner.nested(term)
      copy(scanner.expect(')'))
    } else {
      scanner.expect(NAME, 'an agent')
      const args = readArguments(scanner, () => readTerm(scanner))
      pieces.push({ kind: 'call', gap: gapsFrom(first), name: first, args })
    }
  }

  function postfix(): void {
    const first = scanner.peek()
    if (scanner.sees('[')) {
      const pairs = readRelabelling(scanner)
      pieces.push({ kind: 'relabelling', gap: gapsFrom(first), pairs })
      return
    }
    copy(scanner.next())
    const start = scanner.peek()
    const set = scanner.take(NAME) ?? (scanner.take(ACTION) ? [start] : readSet(scanner))
    pieces.push({ kind: 'restriction', gap: gapsFrom(start), set })
  }

  term()
  return pieces
}

export function isName<List>(value: List | Token): value is Token {
  return !Array.isArray(value)
}

export function misused(at: Token, kind: string): Unreadable {
  return new Unreadable(at, `\`${at.text}\` has to be ${kind} here.`)
}
