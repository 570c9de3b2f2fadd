import type { InputStream, Stack } from '@lezer/lr'
import { checkToken } from '../common/check-tokens'
import { OVERBAR, QUOTE } from '../common/names'
import { peek, read, tokenizerOf, type Can, type Token } from '../common/tokens'
import { delayToken, hasStates } from './declared'

/** Words that are keywords where the grammar can take them, and ordinary names elsewhere. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  `agent const type set init assert prop if then else sum par new nil tau true false not and or
   deadlock livelock free under reaches tt ff min max always possibly inevitably state answer given
   worth`.split(/\s+/),
)

const LETTER = /[A-Za-zāēīōūȳḡ]/
const PLAIN_PART = /[A-Za-z0-9_'’′]/
/** CAAL's extra characters. Expressions do without them, so `N-1` is a subtraction. */
const CAAL_PART = /[A-Za-z0-9_'’′?!#^\-āēīōūȳḡ]|\u0304|\u0305/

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

function isKeyword(input: InputStream, can: Can, word: string): boolean {
  if (!KEYWORDS.has(word)) return false
  if (word === 'tau') return true
  if (!can(word)) return false
  if (!can('ChannelName')) return true
  if (word === 'sum' || word === 'par') return startsBinder(input, word.length)
  return !startsPrefix(input, word.length)
}

/** The end of a name that may have hyphens. In `P-a->Q` they belong to the arrow, but not in `<a->tt`. */
function nameEnd(input: InputStream, from: number): number {
  const end = skip(input, from, CAAL_PART)
  if (peek(input, end) !== '>' || peek(input, end - 1) !== '-' || isInDiamond(input)) return end
  return /[A-Z]/.test(peek(input, 0)) ? skip(input, from, PLAIN_PART) : end - 1
}

function isInDiamond(input: InputStream): boolean {
  for (let offset = -1, depth = 0; depth >= 0; offset--) {
    const last = peek(input, offset)
    if (last === '' || last === ';') break
    depth += Number(/[)\]]/.test(last)) - Number(/[([]/.test(last))
    if (depth === 0 && /[<>=]/.test(last)) return last === '<'
  }
  return false
}

function isState(input: InputStream, can: Can, stack: Stack, length: number): boolean {
  if (!can('ProcessName')) return false
  const next = peek(input, skip(input, length, /\s/))
  if (can('assert')) return /[-,]/.test(next) && hasStates(input, stack)
  const isChannel = can('ChannelName') && startsPrefix(input, skip(input, length, CAAL_PART))
  return !isChannel && hasStates(input, stack)
}

function word(input: InputStream, can: Can, stack: Stack): Token {
  const plain = read(input, 0, PLAIN_PART)
  const long = read(input, 0, CAAL_PART, nameEnd(input, 0))
  if (can('ListedName')) return ['ListedName', long.length]
  const upper = /^[A-Z]/.test(long)
  const named = upper ? ['ProcessName', 'SetName', 'PropertyName'] : ['RelationName', 'ChannelName']
  const name = named.find(can)
  const candidate = name ? long : plain
  if (isKeyword(input, can, candidate)) return [candidate, candidate.length]
  if (plain && can('VariableName')) return ['VariableName', plain.length]
  if (long.normalize('NFD').search(OVERBAR) >= 0) return ['OutputName', long.length]
  if (!upper && isState(input, can, stack, plain.length)) return ['ProcessName', plain.length]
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

function graphFile(input: InputStream, can: Can): Token | undefined {
  if (!can('GraphFile')) return undefined
  const name = read(input, 1, /[^"\r\n]/)
  const isFile = name.endsWith('.aut') && peek(input, name.length + 1) === '"'
  return isFile && !startsPrefix(input, name.length + 2)
    ? ['GraphFile', name.length + 2]
    : undefined
}

function token(input: InputStream, can: Can, stack: Stack): Token | undefined {
  const first = peek(input, 0)
  if (first === '*' && can('Times')) return ['Times', 1]
  if (first === '*' || (first === '/' && peek(input, 1) === '/')) {
    return ['Comment', skip(input, 0, /[^\r\n]/)]
  }
  const special = checkToken(input, can)
  if (special) return special
  const delay = /[1-9A-Z(]/.test(first) && can('Units') && delayToken(input, stack)
  if (delay) return delay
  if (first === '"') return graphFile(input, can) ?? quoted(input)
  if (first === 'τ') return ['tau', 1]
  if (first === '⊥') return ['VariableName', 1]
  if (first === '0' && !/\d/.test(peek(input, 1)) && can('Zero')) {
    return ['Zero', 1]
  }
  if (QUOTE.test(first) && /[a-z]/.test(peek(input, 1))) {
    return ['OutputName', nameEnd(input, 1)]
  }
  return LETTER.test(first) ? word(input, can, stack) : undefined
}

export const words = tokenizerOf(token)
