import type { InputStream } from '@lezer/lr'
import { checkToken } from '../common/check-tokens'
import { DEFINED, peek, read, tokenizerOf, type Can, type Token } from '../common/tokens'

/** CSPM's own keywords, which are never names. */
export const RESERVED: ReadonlySet<string> = new Set(
  `channel datatype nametype transparent assert if then else let within true false not and
   or`.split(/\s+/),
)

/** The others are keywords only where their forms can stand, so that no FDR script breaks. */
export const KEYWORDS: ReadonlySet<string> = new Set([
  ...RESERVED,
  ...`mobile while do mu owning print prop deadlock livelock free under reaches tau tt ff min max
      always possibly inevitably subtype external include module exports endmodule instance Timed answer
      given worth`.split(/\s+/),
])

/** What has to follow a keyword that stands where a name could. */
const SEQUELS: Readonly<Record<string, RegExp>> = {
  mobile: /^\s+channel\b/,
  while: /^\s*[\w(#][^]*?\bdo\b/,
  mu: /^\s+[A-Za-z][\w']*\s*@/,
  print: /^\s+[\w{<#"'-]|^\s*\(/,
  prop: /^\s+[A-Za-z]/,
  subtype: /^\s+[A-Za-z]/,
  external: /^\s+[A-Za-z]/,
  module: /^\s+[A-Za-z]/,
  instance: /^\s+[A-Za-z]/,
  answer: /^[ \t]+[A-Za-z]/,
  given: /^[ \t]+[A-Za-z]/,
  include: /^\s*"/,
  Timed: /^\s*\([^=]*\)\s*(--.*\s*)*\{/,
}

/** Symbols that begin alike, longest first. The longest that the grammar can take wins. */
const SYMBOLS = `[FD= [T= [F= ||| |~| <-> {| |} [| |] |) |> [[ [] [> || |= => == <= <- >= -> .. :=
  [ { | = < > - . :`.split(/\s+/)

const CONTINUES =
  /^((then|else|within|and|or)(?![\w'])|(deadlock|livelock)\s+free\b|is\s+an?\s|worth\s+\d|(do|owning)(?![\w']|\s*=|\(.*\)\s*=[^=]))/
const IS_DEFINED = new RegExp(String.raw`^[\w']+(?:${DEFINED})`)
const NEXT_STATEMENT = new RegExp(
  String.raw`[\r\n][ \t]*(?:(?:assert|prop|channel)\s|[\w']+(?:${DEFINED}))`,
)
/** A line that defines a set or a sequence by a pattern. */
const DEFINES_PATTERN = /^[{<][^=]*[\w'})\s]=(?![=>])/
const OPERAND =
  /^[ \t]*(?!(then|else|within|and|or|do|owning|under|reaches|satisfies|deadlock|livelock)\b)[\w(#"']/

const restOfLine = (input: InputStream, from: number, most = 200): string =>
  read(input, from, /[^\r\n]/, most)

/** The length of the comment that `at` begins with, or 0. Block comments nest. */
export function commentLength(at: (offset: number) => string): number {
  const pair = (offset: number): string => at(offset) + at(offset + 1)
  let length = 2
  if (pair(0) === '--') {
    while (/[^\r\n]/.test(at(length))) length++
    return length
  }
  if (pair(0) !== '{-') return 0
  if (/\d/.test(at(2))) {
    // `{-1..1}` is a set.
    while (/[^\r\n}]/.test(at(length))) length++
    if (at(length) === '}' && at(length - 1) !== '-') return 0
    length = 2
  }
  for (let depth = 1; depth > 0; length++) {
    if (at(length) === '') return 0
    const change = Number(pair(length) === '{-') - Number(pair(length) === '-}')
    depth += change
    if (change !== 0) length++
  }
  return length
}

function startsLine(input: InputStream): boolean {
  let offset = -1
  while (/[^\S\r\n]/.test(peek(input, offset))) offset--
  const last = peek(input, offset)
  return /[\r\n]/.test(last) || (last === '}' && peek(input, offset - 1) === '-')
}

/** Whether the word that comes next begins a definition, whatever else it may mean. */
const isDefined = (input: InputStream): boolean => IS_DEFINED.test(read(input, 0, /[^]/, 200))

function continues(input: InputStream): boolean {
  const line = restOfLine(input, 0)
  return CONTINUES.test(line) || (/^reaches(?![\w'])/.test(line) && !isDefined(input))
}

function word(input: InputStream, can: Can): Token {
  if (can('RelationName')) return ['RelationName', read(input, 0, /[\w-]/).split('--')[0]!.length]
  const text = read(input, 0, /[\w']/)
  // Where a declaration starts, `::` begins a type instead.
  if (peek(input, text.length) === ':') {
    const qualified = /^[\w']+(::[A-Za-z][\w']*)+/.exec(restOfLine(input, 0))
    if (qualified && (can('if') || !can('{') || can('tau'))) return ['Name', qualified[0].length]
  }
  if (text === 'not' && can('Negated')) return ['Negated', 3]
  const keyword =
    RESERVED.has(text) ||
    (KEYWORDS.has(text) &&
      can(text) &&
      !(text === 'print' && isDefined(input)) &&
      (SEQUELS[text]?.test(read(input, text.length, /[^]/, 400)) ?? true))
  return [keyword ? text : 'Name', text.length]
}

/** A type goes on to the end of its line, and further after an arrow or a comma, or before an arrow. */
function signatureLength(input: InputStream): number {
  for (let end = 0; ;) {
    const line = restOfLine(input, end, Infinity)
    const code = line.split('--')[0]!
    const next = end + line.length + read(input, end + line.length, /\s/).length
    const goesOn = /([-=]>|[,(]|::)\s*$/.test(code) || /^[-=]>|^\)/.test(restOfLine(input, next, 2))
    if (!goesOn || peek(input, next) === '') return end + code.length
    end = next
  }
}

function symbol(input: InputStream, can: Can): Token | undefined {
  const next = restOfLine(input, 0, 4)
  if (next.startsWith('::')) {
    return ['Signature', signatureLength(input)]
  }
  if (next.startsWith(':')) {
    const line = restOfLine(input, 0)
    const quality = /^:\s*\[[^[\]]*(\[[^[\]]*\]\s*)?\](\s*\[\s*(T|FD?)\s*\])?/.exec(line)
    if (quality && can('QualityName')) return ['QualityName', quality[0].length]
    if (/^:=[sr][ \t]/.test(next) && OPERAND.test(line.slice(3))) return [next.slice(0, 3), 3]
  }
  if (next.startsWith('[+')) return undefined
  if (next.startsWith('(|')) return /^\(\|(?![|~])|^\(\|\|\)/.test(next) ? ['(|', 2] : ['(', 1]
  if (next.startsWith('||') && can('AlphabetBar')) return ['AlphabetBar', 2]
  if (next.startsWith('<=') && can('Below') && /\bunder\b/.test(restOfLine(input, 2, 2000))) {
    return ['Below', 2]
  }
  if (next.startsWith('>') && can('SequenceEnd')) {
    const compares = /^>=(?!=)/.test(next) || OPERAND.test(restOfLine(input, 1, 20))
    if (!compares || !can('>')) return ['SequenceEnd', 1]
  }
  const candidates = SYMBOLS.filter((text) => next.startsWith(text))
  const chosen = candidates.length > 1 ? (candidates.find(can) ?? candidates[0]) : undefined
  return chosen === undefined ? undefined : [chosen, chosen.length]
}

/** `c!x -y-> P` is a prefix wherever the check goes on to make another claim. */
function maySubtract(input: InputStream): boolean {
  const claims = /\[(T|FD?)=|:\s*\[|\|=|⊨|(?<!\|)[~∼≈≃]|\s(free|under|reaches|satisfies)\b/
  const code = read(input, 0, /[^]/, 2000).replace(/\s--.*/g, '')
  return claims.test(code.split(NEXT_STATEMENT, 1)[0]!)
}

function token(input: InputStream, can: Can): Token | undefined {
  const first = peek(input, 0)
  if (first === '') return can('lineEnd') ? ['lineEnd', 0] : undefined
  if (/\s/.test(first)) return undefined
  const comment = commentLength((offset) => peek(input, offset))
  if (comment > 0) return ['Comment', comment]
  const mayStart =
    /[A-Za-z({<]/.test(first) &&
    startsLine(input) &&
    (!/[{<]/.test(first) || DEFINES_PATTERN.test(restOfLine(input, 0)))
  if (mayStart && !continues(input) && can('lineEnd')) return ['lineEnd', 0]
  const special = checkToken(input, can)
  if (special && !(special[0] === 'Tail' && maySubtract(input))) return special
  if (first === 'τ') return ['tau', 1]
  if (first === '✓') return ['Name', 1]
  const isWord = /[A-Za-z]/.test(first) || (first === '_' && /[a-z]/.test(peek(input, 1)))
  return isWord ? word(input, can) : symbol(input, can)
}

export const tokens = tokenizerOf(token)
