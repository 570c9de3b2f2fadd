import { remembered } from '../../collections'
import { Unreadable } from './dialect'
import type { Names } from './names'
import { Scanner, tokenise, type Lexicon, type Token } from './scanner'

const LEXICON: Lexicon = { token: /'?[A-Za-z][\w?!'#^-]*|\d+/y, lineComment: /\*/y }
const VARIABLE = /^[A-Z]/
const ACTION = /^(?!'tau$)'?[a-z]/
const CONSTANTS = new Map(Object.entries({ tt: 'tt', T: 'tt', ff: 'ff', F: 'ff' }))

interface Query {
  /** One `prop` for each of its variables. */
  readonly properties: readonly string[]
  readonly formula: string
  readonly comments: readonly string[]
}

/** A query in CAAL's logic. Its variables are its own, so they get names that no other query has. */
export function readQuery(definitions: string, top: string, names: Names): Query {
  const renamed = new Map<string, string>()
  const defined = new Set<string>()
  const rename = ({ text }: Token): string => remembered(renamed, text, () => names.fresh(text))
  const [equations, query] = [definitions, top].map((text) => new Scanner(tokenise(text, LEXICON)))

  const properties: string[] = []
  while (!equations!.atEnd) {
    const variable = equations!.expect(VARIABLE, 'a variable')
    const fixedPoint = equations!.expect(/^(min|max)$/i, '`min=` or `max=`').text.toLowerCase()
    equations!.expect('=')
    defined.add(variable.text)
    properties.push(`prop ${rename(variable)} ${fixedPoint}= ${wholeFormula(equations!, rename)};`)
  }
  const formula = wholeFormula(query!, rename)
  if (!query!.atEnd) query!.fail('the end of the formula')
  const unknown = [...renamed.keys()].find((variable) => !defined.has(variable))
  if (unknown) throw new Unreadable(query!.peek(), `It does not define \`${unknown}\`.`)
  const comments = [...equations!.tokens, ...query!.tokens].flatMap(
    ({ gap }) => gap.match(/\/\/.*/g) ?? [],
  )
  return { properties, formula, comments }
}

/** The operators bind as ours do, so no bracket has to change. */
function wholeFormula(scanner: Scanner, rename: (variable: Token) => string): string {
  function junction(): string {
    let text = operand()
    while (scanner.take(/^(and|or)$/)) text += ` ${scanner.last.text} ${operand()}`
    return text
  }

  function operand(): string {
    let modalities = ''
    while (scanner.sees(/^[<[]$/)) modalities += modality()
    const constant = CONSTANTS.get(scanner.peek().text)
    if (constant) return modalities + (scanner.next() && constant)
    if (!scanner.take('(')) return modalities + rename(scanner.expect(VARIABLE, 'a formula'))
    return `${modalities}(${scanner.bracketed(junction)})`
  }

  function modality(): string {
    const open = scanner.next().text
    const close = open === '<' ? '>' : ']'
    const brackets = scanner.take(open) ? 2 : 1
    const actions = scanner.take('-')
      ? ['-']
      : scanner.separated(
          ',',
          () => (scanner.take(/^\d/) ?? scanner.expect(ACTION, 'an action')).text,
        )
    for (let count = 0; count < brackets; count++) scanner.expect(close)
    return open.repeat(brackets) + actions.join(', ') + close.repeat(brackets)
  }

  const text = junction()
  if (!scanner.atEnd) scanner.expect(';')
  return text
}
