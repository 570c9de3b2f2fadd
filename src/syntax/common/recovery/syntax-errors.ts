import type { Report, Span } from '../../diagnostics'
import { FaultyStatement, type Failure } from './faulty-statement'
import { slip, type Repair, type Slip } from './repairs'
import { foreignComment, foreignForm, type ForeignForm } from './foreign-syntax'
import { callBeforeDot, choiceBeforeDot } from './misplaced-dots'
import { MAX_NESTING, TooDeep } from '../reader'

/** What one language has to say about slips. */
export interface Advice {
  /** Where two repairs get equally far, the earlier one is the likelier slip. */
  readonly repairs: readonly Repair[]
  readonly foreignForms: readonly ForeignForm[]
  readonly certainSlip?: (statement: FaultyStatement) => Slip | undefined
  /** Matches a letter that has no meaning in the language. */
  readonly foreignLetter: RegExp
  readonly sampleChecks: string
  readonly sampleDefinition: string
  /** Says that there is no sequential composition. */
  readonly noSequencing: string
}

/** A slip is often noticed a few tokens late: `a(b.0 + c.0)` reads as an input up to the dot. */
const LOOK_BACK = 7

/**
 * Says what was probably meant, after Burke and Fisher: small repairs are tried around the place
 * where parsing failed, and the one that lets it get furthest wins. Returns the faulty statement.
 */
export function explainSlip(failure: Failure, advice: Advice, report: Report): Span {
  const statement = new FaultyStatement(failure)
  const found =
    certainSlip(statement, advice) ??
    bestRepair(statement, advice.repairs) ??
    unexpected(statement, advice)
  report.error(found.code, found.at, found.message, ...found.fixes)
  // After a missing semicolon the next statement deserves its own verdict.
  const ending = found.fixes.find((fix) => fix.insert.endsWith(';') && fix.to > statement.from)
  return { from: statement.from, to: found.end ?? ending?.to ?? statement.to }
}

/** But for a dot or a `;`, an insertion or a removal could be anything, so it must mend all. */
function isNamed({ code, fixes: [fix] }: Slip): boolean {
  return (
    code === 'missing-dot' ||
    fix!.insert.endsWith(';') ||
    (fix!.insert !== '' && fix!.from < fix!.to)
  )
}

function bestRepair(statement: FaultyStatement, repairs: readonly Repair[]): Slip | undefined {
  // A repair has to get past the token after the faulty one to be believed.
  let furthest = statement.token(statement.index + 1).to - 1
  let best: Slip | undefined
  const earliest = Math.max(0, statement.index - LOOK_BACK)
  for (let index = statement.index; index >= earliest; index--) {
    for (const repair of repairs) {
      const found = repair(statement, index)
      if (!found) continue
      const reach = statement.reach(found.fixes[0]!)
      if (reach === Infinity) return found
      if (isNamed(found) && reach > furthest && reach < statement.token(Infinity).to)
        [best, furthest] = [found, reach]
    }
  }
  return best
}

/** Slips that no single edit mends, or whose shape leaves no doubt. */
function certainSlip(statement: FaultyStatement, advice: Advice): Slip | undefined {
  const { index } = statement
  const token = statement.token(index)
  const open = statement.tokens
    .slice(0, index)
    .reduce((depth, { text }) => depth + Number(text === '(') - Number(text === ')'), 0)
  if (open > MAX_NESTING) return new TooDeep(token)
  const known =
    advice.certainSlip?.(statement) ??
    foreignComment(statement) ??
    foreignForm(statement, advice.foreignForms)
  if (known) return known
  const foreign = advice.foreignLetter.exec(token.text)
  if (foreign) {
    return slip(
      'foreign-letter',
      token,
      `Names are written with the letters a to z, so \`${foreign[0]}\` cannot be part of one.`,
    )
  }
  return callBeforeDot(statement, advice.noSequencing) ?? choiceBeforeDot(statement)
}

function unexpected(statement: FaultyStatement, advice: Advice): Slip {
  const { index } = statement
  const [before, token] = [statement.token(index - 1), statement.token(index)]
  if (statement.token(0).text === 'assert' || statement.context.entry === 'CheckEntry') {
    const unfinished = /^;?$/.test(token.text)
    return slip(
      'malformed-check',
      unfinished ? before : token,
      `This check is ${unfinished ? 'not finished' : 'not understood from here on'}. A check reads like ${advice.sampleChecks}.`,
    )
  }
  if (token.text === '') return slip('unfinished', before, 'The text ends before this is complete.')
  if (index === 0) {
    return slip(
      'unexpected',
      token,
      `\`${token.text}\` cannot start a line of the model. A definition reads like \`${advice.sampleDefinition}\`.`,
    )
  }
  if (token.text === '.') {
    return slip(
      'process-before-dot',
      token,
      `Only an action may stand before a dot. ${advice.noSequencing}: put what comes next at the end of each branch.`,
    )
  }
  return slip('unexpected', token, `\`${token.text}\` cannot follow \`${before.text}\` here.`)
}
