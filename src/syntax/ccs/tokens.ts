import { ExternalTokenizer, type InputStream, type Stack } from '@lezer/lr'
import { OVERBAR, QUOTE } from '../common/names'
import { peek, read, termsOf, type Token } from '../common/tokens'
import { parser } from './ccs.grammar'

/** Words that are keywords where the grammar can take them, and ordinary names elsewhere. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  `agent const type set init assert prop if then else sum par new nil tau true false not and or
   deadlock livelock free under reaches tt ff min max always possibly inevitably`.split(/\s+/),
)

const LETTER = /[A-Za-zāēīōūȳḡ]/
const PLAIN_PART = /[A-Za-z0-9_'’′]/
/** CAAL's extra characters. Expressions do without them, so `N-1` is a subtraction. */
const CAAL_PART = /[A-Za-z0-9_'’′?!#^\-āēīōūȳḡ]|\u0304|\u0305/

const term = termsOf(() => parser)

function skip(input: InputStream, offset: number, part: RegExp): number {
  while (part.test(peek(input, offset))) offset++
  return offset
}

/** Whether what follows a word makes it the channel of a prefix: brackets, if any, then a dot. */
function startsPrefix(input: InputStream, offset: number): boolean {
  for (let depth = 0; ; offset++) {
    const next = peek(input, offset)
    if (next === '' || next === ';') return false
    if (next === '(' || next === '[') depth++
    else if (depth > 0) depth -= Number(next === ')' || next === ']')
    else if (!/\s/.test(next)) return next === '.'
  }
}

/** Whether `(x:` follows, as it does after the keywords `sum` and `par`. */
function startsBinder(input: InputStream, offset: number): boolean {
  offset = skip(input, offset, /\s/)
  if (peek(input, offset) !== '(') return false
  return peek(input, skip(input, offset + 1, /[\w'\s]/)) === ':'
}

function isKeyword(input: InputStream, stack: Stack, word: string): boolean {
  if (!KEYWORDS.has(word)) return false
  if (word === 'tau') return true
  if (!stack.canShift(term(word))) return false
  if (!stack.canShift(term('ChannelName'))) return true
  if (word === 'sum' || word === 'par') return startsBinder(input, word.length)
  return !startsPrefix(input, word.length)
}

function word(input: InputStream, stack: Stack): Token {
  const can = (name: string): boolean => stack.canShift(term(name))
  const plain = read(input, 0, PLAIN_PART)
  const long = read(input, 0, CAAL_PART)
  const upper = /^[A-Z]/.test(long)
  const named = upper ? ['ProcessName', 'SetName', 'PropertyName'] : ['RelationName', 'ChannelName']
  const name = named.find(can)
  const candidate = name ? long : plain
  if (isKeyword(input, stack, candidate)) return [candidate, candidate.length]
  if (plain && can('VariableName')) return ['VariableName', plain.length]
  if (long.normalize('NFD').search(OVERBAR) >= 0) return ['OutputName', long.length]
  return [name ?? (upper ? 'ProcessName' : 'ChannelName'), long.length]
}

function quoted(input: InputStream): Token | undefined {
  for (let offset = 1; /[^\r\n]/.test(peek(input, offset)); offset++) {
    if (peek(input, offset) === '\\') offset++
    else if (peek(input, offset) === '"')
      return offset > 1 ? ['ChannelName', offset + 1] : undefined
  }
  return undefined
}

function token(input: InputStream, stack: Stack): Token | undefined {
  const first = peek(input, 0)
  if (first === '*' && stack.canShift(term('Times'))) return ['Times', 1]
  if (first === '*' || (first === '/' && peek(input, 1) === '/')) {
    return ['Comment', skip(input, 0, /[^\r\n]/)]
  }
  if (first === '"') return quoted(input)
  if (first === 'τ') return ['tau', 1]
  if (first === '⊥') return ['VariableName', 1]
  if (first === '0' && !/\d/.test(peek(input, 1)) && stack.canShift(term('Zero'))) {
    return ['Zero', 1]
  }
  if (QUOTE.test(first) && /[a-z]/.test(peek(input, 1))) {
    return ['OutputName', skip(input, 1, CAAL_PART)]
  }
  return LETTER.test(first) ? word(input, stack) : undefined
}

export const words = new ExternalTokenizer(
  (input, stack) => {
    const found = token(input, stack)
    if (found) input.acceptToken(term(found[0]), found[1])
  },
  { contextual: true },
)
