import type { InputStream } from '@lezer/lr'
import { checkToken } from '../common/check-tokens'
import { OVERBAR, QUOTE } from '../common/names'
import { peek, read, tokenizerOf, type Can, type Token } from '../common/tokens'

/** Words that are keywords where the grammar can take them, and ordinary names elsewhere. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  `agent const type option init assert prop if then else new rec nil stop tau true false not and or
   deadlock livelock free under reaches tt ff min max always possibly inevitably answer given worth`.split(
    /\s+/,
  ),
)

const LETTER = /[A-Za-zāēīōūȳḡ]/
const PART = /[A-Za-z0-9_'’′āēīōūȳḡ]|\u0304|\u0305/
/** Relations and options have hyphens in their names. */
const LONG_PART = /[\w-]/

/** Whether the `!` of an output follows, and not that of `!=`. */
function sends(input: InputStream, offset: number): boolean {
  offset += read(input, offset, /[ \t]/).length
  return peek(input, offset) === '!' && peek(input, offset + 1) !== '='
}

function word(input: InputStream, can: Can): Token {
  const long = ['RelationName', 'OptionName'].find(can)
  if (long && read(input, 0, LONG_PART)) return [long, read(input, 0, LONG_PART).length]
  const text = read(input, 0, PART)
  const { length } = text
  if (can('ListedName')) return ['ListedName', length]
  if (text === 'tau') return [text, length]
  if (KEYWORDS.has(text) && can(text)) {
    if (!can('ChannelName') || !/[!?.]/.test(peek(input, length))) return [text, length]
  }
  if (can('VariableName')) return ['VariableName', length]
  if (/^[A-Z]/.test(text)) return [can('PropertyName') ? 'PropertyName' : 'ProcessName', length]
  const output = text.normalize('NFD').search(OVERBAR) >= 0 || sends(input, length)
  return [output ? 'OutputName' : 'ChannelName', length]
}

function token(input: InputStream, can: Can): Token | undefined {
  const [first, second] = [peek(input, 0), peek(input, 1)]
  if (first === '/' && second === '/') return ['Comment', read(input, 0, /[^\r\n]/).length]
  const special = checkToken(input, can)
  if (special) return special
  // Not `>=`, in `=a!<b>=>`.
  if (first + second + peek(input, 2) === '>=>') return ['>', 1]
  if (first === '*' && can('Times')) return ['Times', 1]
  // A formula marks a fresh name as labels do: `*_1`, `^_1` or `ν_1`.
  if (/[*^ν]/.test(first) && second === '_' && /\d/.test(peek(input, 2))) {
    return ['VariableName', 2 + read(input, 2, /\d/).length]
  }
  if (first === 'τ') return ['tau', 1]
  if (first === 'ν') return ['new', 1]
  if (first === '⊥') return ['VariableName', 1]
  if (first === '0' && !/\d/.test(second) && can('Zero')) return ['Zero', 1]
  if (QUOTE.test(first) && /[a-z]/.test(second)) {
    return ['OutputName', 1 + read(input, 1, PART).length]
  }
  return LETTER.test(first) || (first === '_' && /\d/.test(second)) ? word(input, can) : undefined
}

export const words = tokenizerOf(token)
