import { DEFINED, peek, read, tokenizerOf } from '../common/tokens'

/** For completion. Each is a name too, wherever what follows it does not fit the keyword. */
export const FORMULA_WORDS =
  'satisfies eventually next until implies forall exists at weak strong fairness fair choice'.split(
    ' ',
  )

const END = String.raw`(?![\w'])`
const INFIX = String.raw`(?:and|or|implies|until|weak\s+until|under|worth|U|W)${END}`
/** An operand follows. A word at the start of a line may begin the next statement. */
const OPERAND = String.raw`(?=\s*(?:[^\w\s)\],;.?=>∧∨→⇒/*#^-])|(?:\s*[ \t])?(?!${INFIX})[A-Za-z\d])`
/** The indices, values or direction of a channel follow. */
const CHANNEL = String.raw`(?:[.!?]|\[(?!\])|\(\s*(?:[\d_)-]|[\w']+\s*,))`
/** Where a line break can end a statement, these words may start a definition. */
const NOT_DEFINED = `(?!${DEFINED})`
const STATEMENT = String.raw`\s*[\r\n]\s*(?:(?:assert|prop|channel|datatype|nametype|print)\s|[\w']+(?:${DEFINED}))`

/** Each with the characters that it can begin with, which spare most questions to the parser. */
const TOKENS = Object.entries({
  Implies: ['-=→⇒i', String.raw`[-=]>|[→⇒]|implies${END}${NOT_DEFINED}`],
  Till: ['wuUW', String.raw`(?:weak[\s-]+until|until|U|W)${END}${NOT_DEFINED}`],
  Fairness: ['u', String.raw`under\s+[a-z-]+(?:[ \t]+(?!worth\b)[a-z]+)?`],
  satisfies: ['s', String.raw`satisfies${END}${NOT_DEFINED}`],
  Quantifier: ['∀∃fe', String.raw`[∀∃]|(?:forall|exists)(?=\s+[A-Za-z][\w']*\s*:)`],
  Extremum: ['μµνmn', String.raw`[μµν]|[mn]u(?=\s+[A-Za-z][\w']*\s*\.)`],
  Branching: ['AE', String.raw`[AE][GFX]${END}(?!${STATEMENT})${OPERAND}`],
  Linear: [
    '[<!□◇◊○◯aenGFX',
    String.raw`\[\]|<>|[!□◇◊○◯]|(?:always|eventually|next)${END}(?!${CHANNEL})${OPERAND}|[GFX]+(?!\w)${OPERAND}`,
  ],
  Truth: ['tf', String.raw`(?:true|false)${END}(?![.!?([])`],
  at: ['a', String.raw`at(?=[ \t]+(?:(?!${INFIX})[A-Za-z]|[UW](?:\(|(?!${OPERAND}))))`],
  Repeat: ['*+', String.raw`\*|\+(?=\s*[\]>⟩).;*+])`],
  // A statement that ends in an open modality must not swallow the next.
  Then: ['.·;', String.raw`[.·]|;(?=[^=\r\n]*[\]>⟩])`],
}).map(([name, [initials, source]]) => [name, initials!, new RegExp(`^(?:${source})`)] as const)

/** The words and signs of formulas, which go before the tokens of the language around them. */
export const formulaTokens = tokenizerOf((input, can) => {
  const first = peek(input, 0)
  let text: string | undefined
  for (const [name, initials, pattern] of TOKENS) {
    if (!first || !initials.includes(first) || !can(name)) continue
    if (name === 'satisfies' && peek(input, 1) !== 'a') continue
    const found = pattern.exec((text ??= read(input, 0, /[^]/, 120)))
    // Where events have dotted fields, a dot belongs to the event.
    if (found && !(found[0] === '.' && can('.'))) return [name, found[0].length]
  }
  return undefined
})
