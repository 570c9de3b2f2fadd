import { replacing, type Report, type Span } from '../diagnostics'
import { FaultyStatement, type Failure } from './faulty-statement'
import { GUESSES, slip, type Slip } from './guesses'
import { MAX_NESTING, TooDeep } from '../common/reader'

/** A slip is often noticed a few tokens late: `a(b.0 + c.0)` reads as an input up to the dot. */
const LOOK_BACK = 7

/**
 * Says what was probably meant, after Burke and Fisher: small repairs are tried around the place
 * where parsing failed, and the one that lets it get furthest wins. Returns the faulty statement.
 */
export function explainSlip(failure: Failure, report: Report): Span {
  const statement = new FaultyStatement(failure)
  const found = certainSlip(statement) ?? bestRepair(statement) ?? unexpected(statement)
  report.error(found.code, found.at, found.message, ...found.fixes)
  // After a missing semicolon the next statement deserves its own verdict.
  const ending = found.fixes.find((fix) => fix.insert.endsWith(';') && fix.to > statement.from)
  return { from: statement.from, to: ending?.to ?? statement.to }
}

function bestRepair(statement: FaultyStatement): Slip | undefined {
  // A repair has to get past the token after the faulty one to be believed.
  let furthest = statement.token(statement.index + 1).to - 1
  let best: Slip | undefined
  const earliest = Math.max(0, statement.index - LOOK_BACK)
  for (let index = statement.index; index >= earliest; index--) {
    for (const guess of GUESSES) {
      const found = guess(statement, index)
      if (!found) continue
      const reach = statement.reach(found.fixes[0]!)
      if (reach === Infinity) return found
      if (reach > furthest && reach < statement.token(Infinity).to)
        [best, furthest] = [found, reach]
    }
  }
  return best
}

/** Slips that no single edit mends, or whose shape leaves no doubt. */
function certainSlip(statement: FaultyStatement): Slip | undefined {
  const { index } = statement
  const token = statement.token(index)
  const open = statement.tokens
    .slice(0, index)
    .reduce((depth, { text }) => depth + Number(text === '(') - Number(text === ')'), 0)
  if (open > MAX_NESTING) return slip('too-deep', token, new TooDeep(token).message)
  const foreign = /(?![āēīōūȳḡτ])(?![A-Za-z])\p{L}/u.exec(token.text)
  if (foreign) {
    return slip(
      'foreign-letter',
      token,
      `Names are written with the letters a to z, so \`${foreign[0]}\` cannot be part of one.`,
    )
  }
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

function unexpected(statement: FaultyStatement): Slip {
  const { index } = statement
  const [before, token] = [statement.token(index - 1), statement.token(index)]
  if (statement.token(0).text === 'assert' || statement.context.entry === 'CheckEntry') {
    const message =
      'A check reads like `P deadlock free`, `P ~ Q`, `P = Q under trace` or `P |= <a>tt`.'
    return slip(
      'malformed-check',
      token.text && token.text !== ';' ? token : before,
      `This check is ${/^;?$/.test(token.text) ? 'not finished' : 'not understood from here on'}. ${message}`,
    )
  }
  if (token.text === '') return slip('unfinished', before, 'The text ends before this is complete.')
  if (index === 0) {
    return slip(
      'unexpected',
      token,
      `\`${token.text}\` cannot start a line of the model. A definition reads like \`Clock = tick.Clock;\`.`,
    )
  }
  if (token.text === '.') {
    return slip(
      'process-before-dot',
      token,
      'Only an action may stand before a dot. CCS cannot run one process after another: put what comes next at the end of each branch.',
    )
  }
  return slip('unexpected', token, `\`${token.text}\` cannot follow \`${before.text}\` here.`)
}
