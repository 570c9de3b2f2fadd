import { statementsOf, SYNTAXES, type Statement } from '../syntax'

export interface Combined {
  readonly text: string
  /** Where the other text begins. Before that, offsets are those of the first. */
  readonly offset: number
  /** The names that both texts define. */
  readonly overridden: readonly string[]
}

/** One model from two texts, for marking: `other` has the last word, and the only assertions. */
export function combine(text: string, other: string, language: string): Combined {
  const { parser, terminator } = SYNTAXES[language]!
  const identity = ({ kind, name }: Statement): string => `${kind} ${name?.text}`
  const replacements = new Set(statementsOf(parser.parse(other), other).map(identity))
  const own = statementsOf(parser.parse(text), text)
  const dropped = own.filter(
    (statement) => statement.kind === 'Assertion' || replacements.has(identity(statement)),
  )
  let kept = ''
  for (const { from, to } of dropped)
    kept += text.slice(kept.length, from) + text.slice(from, to).replace(/[^\r\n]/g, ' ')
  const last = own.at(-1)
  const unfinished =
    last && !dropped.includes(last) && !text.slice(last.from, last.to).endsWith(terminator)
  kept += `${text.slice(kept.length)}\n${unfinished ? terminator : ''}\n`
  return {
    text: kept + other,
    offset: kept.length,
    overridden: [...new Set(dropped.flatMap(({ name }) => name?.text ?? []))],
  }
}
