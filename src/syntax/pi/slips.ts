import { FaultyStatement, type Failure } from '../ccs/faulty-statement'
import { slip, type Slip } from '../ccs/guesses'
import { MAX_NESTING, TooDeep } from '../common/reader'
import type { Fix, Report, Span } from '../diagnostics'
import { GUESSES } from './guesses'
import { strictParse } from './strict'

/** A slip is often noticed a few tokens late. */
const LOOK_BACK = 7

class FaultyPiStatement extends FaultyStatement {
  override reach(edit: Fix): number {
    const { code, entry } = this.context
    const edited = code.slice(this.from, edit.from) + edit.insert + code.slice(edit.to, this.to)
    const outcome = strictParse(edited, entry)
    if (typeof outcome !== 'number') return Infinity
    return this.from + outcome - edit.insert.length + (edit.to - edit.from)
  }
}

/** Says what was probably meant: the small repair that lets parsing get furthest wins. */
export function explainSlip(failure: Failure, report: Report): Span {
  const statement = new FaultyPiStatement(failure)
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
  for (let index = statement.index; index >= Math.max(0, statement.index - LOOK_BACK); index--) {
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
  const foreign = /(?![āēīōūȳḡτνμ])(?![A-Za-z])\p{L}/u.exec(token.text)
  if (foreign) {
    const message = `Names are written with the letters a to z, so \`${foreign[0]}\` cannot be part of one.`
    return slip('foreign-letter', token, message)
  }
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

function unexpected(statement: FaultyStatement): Slip {
  const { index } = statement
  const [before, token] = [statement.token(index - 1), statement.token(index)]
  if (statement.token(0).text === 'assert' || statement.context.entry === 'CheckEntry') {
    const unfinished = /^;?$/.test(token.text)
    return slip(
      'malformed-check',
      unfinished ? before : token,
      `This check is ${unfinished ? 'not finished' : 'not understood from here on'}. A check reads like \`P reaches Q\`, \`P ~ Q\`, \`P = Q under late\` or \`P |= <a!<b>>tt\`.`,
    )
  }
  if (token.text === '') return slip('unfinished', before, 'The text ends before this is complete.')
  if (index === 0) {
    const message = `\`${token.text}\` cannot start a line of the model. A definition reads like \`Echo = a?(x).x!<>.Echo;\`.`
    return slip('unexpected', token, message)
  }
  if (token.text === '.') {
    const message =
      'Only an action may stand before a dot. One process cannot run after another: put what comes next at the end of each branch.'
    return slip('process-before-dot', token, message)
  }
  return slip('unexpected', token, `\`${token.text}\` cannot follow \`${before.text}\` here.`)
}
