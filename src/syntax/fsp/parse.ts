import { parsersOf, type BrokenCheck, type ParsedModel as Parsed } from '../common/parse'
import { Reader, span } from '../common/reader'
import { parseAround } from '../common/strict'
import { Report } from '../diagnostics'
import type { Model } from './ast'
import { readCheck, readModel } from './read-model'
import { readProcess } from './read-process'
import { strictParse, withoutComments } from './strict'
import { explainSyntaxError, statementAt } from './syntax-errors'

export type ParsedModel = Parsed<Model, BrokenCheck>

export const { parseModel, parseProcess, parseCheck } = parsersOf({
  strictParse,
  parseStatements,
  codeOf: withoutComments,
  readProcess,
  readCheck,
  explain: explainSyntaxError,
})

function parseStatements(text: string, report: Report): ParsedModel {
  const brokenChecks: BrokenCheck[] = []
  let usable = true
  const rest = parseAround(strictParse, withoutComments(text), (code, failure) => {
    const [statement, own] = [statementAt(code, failure), new Report()]
    explainSyntaxError(code, failure, 'Model', own, statement.from)
    report.include(own.diagnostics)
    const keyword = /^(assert|prop)\s+/.exec(code.slice(statement.from, statement.to))
    if (!keyword) usable = false
    else if (keyword[1] === 'assert') {
      const from = statement.from + keyword[0].length
      brokenChecks.push({ ...span(statement), from, problems: own.diagnostics })
    }
    return statement
  })
  if (!rest || !usable) return { brokenChecks }
  return { model: readModel(new Reader(rest.code), rest.tree.topNode), brokenChecks }
}
