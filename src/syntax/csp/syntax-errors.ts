import type { Tree } from '@lezer/common'
import { MAX_NESTING, TooDeep, Unreadable } from '../common/reader'
import { tokensIn, type Token } from '../common/recovery/faulty-statement'
import { blank, type Entry } from '../common/strict'
import { inserting, replacing, type Fix, type Span } from '../diagnostics'
import { probablyMeant } from '../spelling'
import { FOREIGN_FORMS, SPELLINGS } from './foreign-syntax'
import { declarationStarts, sectionsIn } from './outline'
import { strictParse } from './strict'
import { RESERVED } from './tokens'

/** Rough tokens are enough to word a message; the parser has the last word on every repair. */
const TOKEN =
  /[A-Za-z][\w']*|\d+|"(?:[^"\\\n]|\\.)*"|\(\|(?![|~])|\|\)|<->|\[(?:T|FD?)=|\|~\||\|\|\|?|\{\||\|\}|\[\||\|\]|\[[\]>]|[-=]>|<-|[=!<>:]=|&&|\/[/\\]|\.\.|\S/gu

const CLOSERS = new Map(
  Object.entries({ '(': ')', '(|': '|)', '{': '}', '{|': '|}', '[|': '|]', '[': ']' }),
)

/** Says what was probably meant where parsing failed, and which declaration it spoils. */
export function explainSyntaxError(
  code: string,
  failure: number,
  entry: Entry,
): { error: Unreadable; declaration: Span } {
  const sections = entry === 'Model' ? sectionsIn(code) : { lines: [] }
  const starts = entry === 'Model' ? declarationStarts(code, sections) : []
  const next = failure + /^\s*/.exec(code.slice(failure))![0].length
  const around = (offset: number): Span => ({
    from: starts.findLast((start) => start <= offset) ?? 0,
    to: starts.find((start) => start > offset) ?? code.length,
  })
  // An unfinished declaration is noticed only in the next one, which it has begun to swallow.
  let declaration = around(next)
  if (sections.unclosed && next === code.length) {
    const { closer, ...at } = sections.unclosed
    const fix = inserting(code.trimEnd().length, `\n${closer}`, `Insert ${closer}`)
    const error = new Unreadable('unclosed', at, `This is never closed with \`${closer}\`.`, [fix])
    return { error, declaration: { from: at.from, to: code.length } }
  }
  // Each declaration is parsed by itself, without the lines of its section.
  const written = code
  code = sections.lines.reduce(blank, code)
  const before = around(code.slice(0, declaration.from).trimEnd().length - 1)
  const alone = strictParse(code.slice(before.from, before.to), entry)
  if (declaration.from > 0 && typeof alone === 'number') declaration = before
  // A line that looks like no declaration may be meant as one, if all before it is complete.
  const line = code.lastIndexOf('\n', next - 1) + 1
  const apart =
    line > declaration.from && line < declaration.to && /[A-Za-z]/.test(code.charAt(line))
  if (apart && typeof strictParse(code.slice(declaration.from, line), entry) !== 'number') {
    declaration = { ...declaration, from: line }
  }
  const text = code.slice(declaration.from, declaration.to)
  const stray = text.trim() === '' && sections.lines.findLast(({ from }) => from <= next)
  if (stray) {
    const word = written.slice(stray.from, stray.to).trim()
    const message = `\`${word}\` does not fit here. A module reads like \`module M … exports … endmodule\`, each word on a line of its own.`
    return { error: new Unreadable('unexpected', stray, message), declaration: stray }
  }
  const { code: name, at, message, fixes } = diagnose(text, entry)
  const shift = <T extends Span>(part: T): T => ({
    ...part,
    from: part.from + declaration.from,
    to: part.to + declaration.from,
  })
  const error = new Unreadable(name, shift({ from: at.from, to: at.to }), message, fixes.map(shift))
  return { error, declaration }
}

function diagnose(text: string, entry: Entry): Unreadable {
  const tokens = tokensIn(text, TOKEN)
  const outcome = strictParse(text, entry)
  const failure = typeof outcome === 'number' ? outcome : 0
  const end = tokens.at(-1)?.to ?? 0
  const seen = tokens.filter(({ to }) => to <= failure)
  const token = tokens[seen.length] ?? { text: '', from: end, to: end }
  const previous = seen.at(-1) ?? token
  const parseWith = ({ from, to, insert }: Fix): Tree | number =>
    strictParse(text.slice(0, from) + insert + text.slice(to), entry)
  const mends = (fix: Fix): boolean => typeof parseWith(fix) !== 'number'

  const comment = /\{-(?!\d)/.exec(text)
  if (comment) {
    const at = { from: comment.index, to: comment.index + 2 }
    return new Unreadable('open-comment', at, 'This comment is never closed with `-}`.')
  }
  const model = /\[(R|RD|V|VD)=/.exec(text)
  if (model) {
    const name = model[1]![0] === 'R' ? 'refusal-testing' : 'revivals'
    const message = `The ${name} model is CSPM that Tauscope does not have. Use \`[T=\`, \`[F=\` or \`[FD=\`.`
    return new Unreadable(
      'unsupported',
      { from: model.index, to: model.index + model[0].length },
      message,
    )
  }
  if (token.text === '"')
    return new Unreadable('unclosed', token, 'This text is never closed with `"`.')
  const open = unclosed(seen)
  if (open.length > MAX_NESTING) return new TooDeep(token)
  // A line may have several slips of one notation, so it is enough that a fix gets past this one.
  const advances = (fix: Fix): boolean => {
    const after = parseWith(fix)
    if (typeof after !== 'number') return true
    const left = text.length + fix.insert.length - (fix.to - fix.from) - after
    return left <= text.length - Math.max(fix.to, token.to)
  }
  const foreign = foreignForm(text, token, advances)
  if (foreign) return foreign
  const candidates = repairs(tokens, seen.length, token, previous, open.at(-1))
  const repair =
    candidates.find(({ fixes }) => mends(fixes[0]!)) ??
    candidates.find(
      ({ code, at, fixes }) => code === 'spelling' && at === token && advances(fixes[0]!),
    )
  if (repair) return repair

  const at = token.text ? token : previous
  if (entry === 'CheckEntry' || tokens[0]?.text === 'assert') {
    const state = token.text ? 'not understood from here on' : 'not finished'
    const forms = '`Spec [T= P`, `P :[deadlock free]`, `P ~ Q` or `P |= <a>tt`'
    return new Unreadable(
      'malformed-check',
      at,
      `This check is ${state}. A check reads like ${forms}.`,
    )
  }
  if (RESERVED.has(token.text) && mends(replacing(token, 'x'))) {
    return new Unreadable('keyword', at, `\`${token.text}\` is a keyword, so it cannot be a name.`)
  }
  if (!token.text) {
    return new Unreadable('unfinished', at, `Something is missing after \`${previous.text}\`.`)
  }
  const message =
    seen.length === 0
      ? `\`${token.text}\` cannot start a line. A definition reads like \`Clock = tock -> Clock\`.`
      : `\`${token.text}\` cannot follow \`${previous.text}\` here.`
  return new Unreadable('unexpected', at, message)
}

/** The patterns look back, which would be slow in a very long declaration. */
const MAX_SEARCHED = 4_000

function foreignForm(
  text: string,
  failure: Span,
  advances: (fix: Fix) => boolean,
): Unreadable | undefined {
  if (text.length > MAX_SEARCHED) return undefined
  for (const { pattern, rewrite, message } of FOREIGN_FORMS) {
    const found = pattern.exec(text)
    if (!found || found.index > failure.to + 1) continue
    const at = { from: found.index, to: found.index + found[0].length }
    if (rewrite === undefined) return new Unreadable('foreign-syntax', at, message)
    const whole = text.replace(pattern, rewrite as string)
    const insert = whole.slice(at.from, whole.length - (text.length - at.to))
    const label = insert.trim()
      ? `Write ${insert.trim()}`
      : insert.includes('\n') && !found[0].startsWith(insert)
        ? 'Start a new line'
        : `Remove ${found[0].trim()}`
    const fix = replacing(at, insert, label)
    if (insert.trim() === found[0].trim()) continue
    if (advances(fix)) return new Unreadable('foreign-syntax', at, message, [fix])
  }
  return undefined
}

function unclosed(tokens: readonly Token[]): Token[] {
  const open: Token[] = []
  for (const token of tokens) {
    if (CLOSERS.has(token.text)) open.push(token)
    else if (CLOSERS.get(open.at(-1)?.text ?? '') === token.text) open.pop()
  }
  return open
}

/** Single edits that might mend a declaration, the likeliest first. */
function repairs(
  tokens: readonly Token[],
  index: number,
  token: Token,
  previous: Token,
  opener: Token | undefined,
): Unreadable[] {
  const found: Unreadable[] = []
  const guess = (code: string, at: Span, message: string, fix: Fix): void =>
    void found.push(new Unreadable(code, at, message, [fix]))
  const insert = (code: string, message: string, text: string): void =>
    guess(code, previous, message, inserting(previous.to, text, `Insert ${text.trim()}`))
  const [first = token, last = token] = [tokens[0], tokens.at(-1)]
  if (last.text === ';') {
    const message = 'In CSP a line break ends a definition or a check. `;` joins two processes.'
    guess('semicolon', last, message, replacing(last, '', 'Remove ;'))
  }
  const keyword = probablyMeant(first.text, ['channel', 'datatype', 'nametype', 'assert'])
  if (keyword) guess('misspelt', first, `Did you mean \`${keyword}\`?`, replacing(first, keyword))
  if (opener) {
    const closer = CLOSERS.get(opener.text)!
    const message = `This \`${opener.text}\` is never closed with \`${closer}\`.`
    if (/^\|?[)\]}]$/.test(token.text)) guess('unclosed', opener, message, replacing(token, closer))
    guess('unclosed', opener, message, inserting(previous.to, closer))
  }
  for (const near of [token, previous]) {
    const meant = SPELLINGS.get(near.text)
    const message = `CSP has \`${meant}\` here, not \`${near.text}\`.`
    // A word needs room, or it would join its neighbours.
    const touches = (offset: number): string =>
      /^[a-z]/.test(meant ?? '') &&
      tokens.some((other) => other !== near && (other.from === offset || other.to === offset))
        ? ' '
        : ''
    const fix = replacing(
      near,
      `${touches(near.from)}${meant}${touches(near.to)}`,
      `Write ${meant}`,
    )
    if (meant) guess('spelling', near, message, fix)
  }
  if (/^\|?[)\]}]$/.test(token.text)) {
    const fix = replacing(token, '', `Remove ${token.text}`)
    guess('unopened', token, `This \`${token.text}\` closes nothing.`, fix)
  }
  if (previous.text === '->') insert('unfinished', 'A process must follow `->`.', ' STOP')
  if (index > 0 && tokens[index + 1]?.text === '=') {
    const fix = inserting(token.from, '\n', 'Start a new line')
    guess('one-line', token, 'Each definition starts on a line of its own.', fix)
  }
  const has = (word: string): boolean => tokens.some(({ text }) => text === word)
  if (has('if')) {
    insert('no-else', 'An `if` needs an `else`. For a guard, write `b & P`.', ' else STOP')
    insert('no-then', 'The condition of an `if` is followed by `then`.', ' then')
  }
  if (has('let'))
    insert('no-within', 'The definitions of a `let` are followed by `within`.', ' within')
  if (has('while')) insert('no-do', 'The condition of a `while` is followed by `do`.', ' do')
  if (index > 1 && /^[A-Za-z]/.test(previous.text)) {
    const message = `An operator is missing before \`${previous.text}\`, perhaps \`[]\`.`
    guess('no-operator', previous, message, inserting(previous.from, '[] ', 'Insert []'))
  }
  insert('no-at', 'A replicated operator reads like `[] x:S @ P`.', ' @')
  insert('no-equals', 'A definition reads like `P = a -> P`.', ' =')
  if (first.text === 'channel') insert('no-comma', 'Commas separate channels.', ',')
  else
    insert('no-arrow', `An operator is missing after \`${previous.text}\`, perhaps \`->\`.`, ' ->')
  return found
}
