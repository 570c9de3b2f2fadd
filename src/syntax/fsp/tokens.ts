import type { InputStream } from '@lezer/lr'
import { checkToken } from '../common/check-tokens'
import { peek, read, tokenizerOf, type Can, type Token } from '../common/tokens'

/** Words that are keywords where the grammar can take them, and ordinary names elsewhere. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  `const range set property minimal deterministic compose progress fluent initially constraint menu
   animation target actions controls if then else when forall exists rigid assert prop safe deadlock
   livelock free under reaches tau tt ff not and or min max always possibly inevitably answer given
   worth`.split(/\s+/),
)

/** LTSA takes any letter. */
const LETTER = /[\p{L}_]/u
const PART = /[\p{L}\p{N}_]/u
/** How far ahead a word's meaning is sought. */
const SIGHT = 400

/** A name and perhaps its parameters, up to the `=` of a definition. */
const DEFINED = /^\s*\p{Lu}[\p{L}\p{N}_]*\s*(\(\s*\w+\s*=(?!=)([^()]|\([^()]*\))*\)\s*)?=(?!=)/u

const ahead = (input: InputStream, offset: number): string =>
  read(input, offset, /[^]/, SIGHT).replace(/\/\/.*|\/\*[^]*?\*\//g, ' ')

/** Whether the name before this text starts a label, which only the `->` or `:` after it tells. */
function startsLabel(input: InputStream, offset: number): boolean {
  const rest = /^\s*[^\s[.\\/:-]/.test(read(input, offset, /[^]/, 3)) ? '' : ahead(input, offset)
  let depth = 0
  for (const { 0: piece } of rest.matchAll(/->|\.\s*[\p{L}\p{N}_]*|\\\s*\w*|\S/gu)) {
    if (piece === '[' || piece === '{') depth++
    else if (depth > 0) depth -= Number(piece === ']' || piece === '}')
    else if (!/^[.\\]/.test(piece)) return piece === '->' || piece === ':'
  }
  return false
}

function upper(text: string, input: InputStream, can: Can): string {
  if (text === 'X' && can('NextTime')) return 'NextTime'
  if (/^[UW]$/.test(text) && can('UntilTime') && !DEFINED.test(ahead(input, 0))) return 'UntilTime'
  if (can('ConstantName')) return 'ConstantName'
  const other = can('PropertyName') ? 'PropertyName' : 'ProcessName'
  if (!can('SetName')) return other
  if (!can(other)) return 'SetName'
  const isSet =
    other === 'PropertyName' ? peek(input, text.length) === '.' : startsLabel(input, text.length)
  return isSet ? 'SetName' : other
}

function lower(text: string, input: InputStream, can: Can): string {
  if (text === 'assert' && can(text)) {
    // `P = Q under trace` and `P =a=> Q` are ours, and any other `assert P = …` gives a formula its name.
    const rest = ahead(input, text.length)
    return DEFINED.test(rest) && !/^\s*.*(\sunder\s|=>)/.test(rest) ? 'Asserting' : text
  }
  if (text === 'compose' && can('Composing') && /^\s*\{/.test(ahead(input, text.length)))
    return 'Composing'
  if (KEYWORDS.has(text) && can(text)) return text
  return can('VariableName') ? 'VariableName' : 'ChannelName'
}

function token(input: InputStream, can: Can): Token | undefined {
  const [first, second] = [peek(input, 0), peek(input, 1)]
  if (first === '/' && second === '/') return ['Comment', read(input, 0, /[^\r\n]/).length]
  if (first === '/' && second === '*') {
    let end = 2
    while (peek(input, end) && peek(input, end) + peek(input, end + 1) !== '*/') end++
    return peek(input, end) ? ['Comment', end + 2] : undefined
  }
  if (first === '|' && second === '|' && can('CompositeMark')) {
    // After an expression or a formula it may also be a disjunction.
    return !can('||') || DEFINED.test(ahead(input, 2)) ? ['CompositeMark', 2] : undefined
  }
  const special = checkToken(input, can)
  if (special) return special
  if (first === 'τ' && can('tau')) return ['tau', 1]
  if (!LETTER.test(first)) return undefined
  if (can('RelationName')) return ['RelationName', read(input, 0, /[\w-]/).length]
  const text = read(input, 0, PART)
  if (can('ListedName')) return ['ListedName', text.length]
  return [(/^\p{Lu}/u.test(text) ? upper : lower)(text, input, can), text.length]
}

export const words = tokenizerOf(token)
