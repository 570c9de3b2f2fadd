import type { SyntaxNode } from '@lezer/common'
import {
  parsersOf,
  reportUnreadable,
  type BrokenCheck,
  type ParsedModel as Parsed,
} from '../common/parse'
import { parts, Reader } from '../common/reader'
import { parseAround } from '../common/strict'
import { replacing, Report, type Span } from '../diagnostics'
import type { Model } from './ast'
import { readCheck } from './read-check'
import { emptyModel, readDeclaration } from './read-declaration'
import { readExpression } from './read-expression'
import { explainSyntaxError } from './syntax-errors'
import { strictParse, withoutComments } from './strict'

export type ParsedModel = Parsed<Model, BrokenCheck>

export const { parseModel, parseProcess, parseCheck } = parsersOf({
  strictParse,
  parseStatements,
  codeOf: withoutComments,
  readProcess: readExpression,
  readCheck,
  explain: (code, failure, entry, report) =>
    reportUnreadable(explainSyntaxError(code, failure, entry).error, report),
})

function parseStatements(text: string, report: Report): ParsedModel {
  const brokenChecks: BrokenCheck[] = []
  const code = withoutComments(text)
  let usable = true
  for (const { index } of text.matchAll(/(?<=[\w)] ?)-->/g)) {
    const at = { from: index, to: index + 3 }
    if (code[index] !== ' ' || code.slice(Math.max(0, index - 2), index).trim() === '') continue
    const message =
      '`--` starts a comment, so the rest of this line is not read. The arrow is `->`.'
    report.warn('long-arrow', at, message, replacing(at, '->'))
  }
  const reject = (declaration: Span, error: unknown, left: string): void => {
    const own = new Report()
    reportUnreadable(error, own)
    report.include(own.diagnostics)
    const source = left.slice(declaration.from, declaration.to)
    const keyword = /^\s*(assert|prop)\s+/.exec(source)
    if (!keyword) usable = false
    else if (keyword[1] === 'assert') {
      const to = declaration.from + source.trimEnd().length
      const from = Math.min(declaration.from + keyword[0].length, to)
      brokenChecks.push({ from, to, problems: own.diagnostics })
    }
  }

  const rest = parseAround(strictParse, code, (left, failure) => {
    const { error, declaration } = explainSyntaxError(left, failure, 'Model')
    reject(declaration, error, left)
    return declaration
  })
  if (!rest) return { brokenChecks }
  const read = (nodes: readonly SyntaxNode[], model = emptyModel()): Model => {
    for (const node of nodes) {
      try {
        readDeclaration(new Reader(rest.code), node, model, read)
      } catch (error) {
        reject(node, error, rest.code)
      }
    }
    return model
  }
  const model = read(parts(rest.tree.topNode))
  return { model: usable ? model : undefined, brokenChecks }
}
