import type { FaultyStatement } from '../common/faulty-statement'
import { GUESSES, slip, type Slip } from '../common/guesses'
import type { Advice } from '../common/slips'
import { replacing } from '../diagnostics'

export const ADVICE: Advice = {
  guesses: GUESSES,
  certainSlip: sumWithDot,
  foreignLetter: /(?![āēīōūȳḡτ])(?![A-Za-z])\p{L}/u,
  sampleChecks: '`P deadlock free`, `P ~ Q`, `P = Q under trace` or `P |= <a>tt`',
  sampleDefinition: 'Clock = tick.Clock;',
  noSequencing: 'CCS cannot run one process after another',
}

function sumWithDot(statement: FaultyStatement): Slip | undefined {
  const { index } = statement
  const token = statement.token(index)
  if (token.text !== '.' || index === 0) return undefined
  const start = statement.startOfName(index - 1)
  const head = statement.token(start)
  if ((head.text === 'sum' || head.text === 'par') && statement.token(start + 3).text === ':') {
    const written = statement.source(start, index - 1)
    const meaning = head.text === 'sum' ? 'choice' : 'parallel composition'
    return slip(
      'sum-with-dot',
      { from: head.from, to: token.to },
      `\`${written}.\` can be read in two ways. For an indexed ${meaning}, drop the dot. For an input on a channel called \`${head.text}\`, rename the channel.`,
      replacing(token, ' ', `Indexed ${meaning}: drop the dot`),
      replacing(head, `${head.text}_`, `Input: call the channel ${head.text}_`),
    )
  }
  return undefined
}
