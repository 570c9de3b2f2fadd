import type { FaultyStatement } from '../common/faulty-statement'
import { slip, type Slip } from '../common/guesses'
import type { Advice } from '../common/slips'
import { GUESSES } from './guesses'

export const ADVICE: Advice = {
  guesses: GUESSES,
  certainSlip,
  foreignLetter: /(?![āēīōūȳḡτνμ])(?![A-Za-z])\p{L}/u,
  sampleChecks: '`P reaches Q`, `P ~ Q`, `P = Q under late` or `P |= <a!<b>>tt`',
  sampleDefinition: 'Echo = a?(x).x!<>.Echo;',
  noSequencing: 'One process cannot run after another',
}

function certainSlip(statement: FaultyStatement): Slip | undefined {
  const { index } = statement
  const token = statement.token(index)
  if (token.text === '\\') {
    const message = 'In the π-calculus a restriction comes first: write `new(a).P` for `P \\ {a}`.'
    return slip('postfix-restriction', token, message)
  }
  const opener = statement.opener(index)
  if (statement.token(opener - 1).text === '?' && /^(\d|[=:])/.test(token.text)) {
    const message =
      'An input lists only new variables. To wait for one value, receive it and then compare: `a?(x).if x = 1 then …`.'
    return slip('value-in-input', token, message)
  }
  return undefined
}
