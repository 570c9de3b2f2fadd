import type { SyntaxNode } from '@lezer/common'
import type { Check } from '../checks'
import type { Report, Span } from '../diagnostics'
import type { Model, Process } from './ast'
import { readFormula } from '../common/read-formula'
import { readCheck } from './read-check'
import { readDomain, readExpression } from '../common/read-data'
import { readChannel, readProcess } from './read-process'
import { parts, Reader, span } from '../common/reader'
import { explainSlip } from './slips'
import { blank, withinNesting, type Entry } from '../common/strict'
import { strictParse, withoutComments } from './strict'

/** More would be noise, and each costs a parse. */
const MAX_SYNTAX_ERRORS = 12

export interface ParsedModel {
  /** Missing if a syntax error lies outside the checks. */
  readonly model?: Model
  /** The `assert` lines that did not parse, without the keyword. They do not stop the rest. */
  readonly brokenChecks: readonly Span[]
}

export function parseModel(text: string, report: Report): ParsedModel {
  return withinNesting(report, () => parseStatements(text, report)) ?? { brokenChecks: [] }
}

/** Reports one error for each faulty statement: it is blanked out, and the rest parsed again. */
function parseStatements(text: string, report: Report): ParsedModel {
  const brokenChecks: Span[] = []
  let outcome = strictParse(text, 'Model')
  const original = typeof outcome === 'number' ? withoutComments(text, 'Model') : text
  let code = original
  let usable = true
  for (let errors = 0; typeof outcome === 'number'; errors++) {
    if (errors === MAX_SYNTAX_ERRORS) return { brokenChecks }
    const statement = explainSlip({ code, original, failure: outcome, entry: 'Model' }, report)
    const source = code.slice(statement.from, statement.to)
    const keyword = /^(assert|prop)\s+/.exec(source)
    if (!keyword) usable = false
    else if (keyword[1] === 'assert') {
      const to = statement.from + source.replace(/[;\s]*$/, '').length
      brokenChecks.push({ from: Math.min(statement.from + keyword[0].length, to), to })
    }
    code = blank(code, statement)
    outcome = strictParse(code, 'Model')
  }
  return { model: usable ? readModel(new Reader(text), outcome.topNode) : undefined, brokenChecks }
}

export function parseProcess(text: string, report: Report): Process | undefined {
  return parseEntry(text, 'ProcessEntry', report, (reader, top) =>
    readProcess(reader, parts(top)[0]!),
  )
}

export function parseCheck(text: string, report: Report): Check<Process> | undefined {
  return parseEntry(text, 'CheckEntry', report, readCheck)
}

type Read<T> = (reader: Reader, top: SyntaxNode) => T

function parseEntry<T>(
  text: string,
  entry: Entry,
  report: Report,
  readTop: Read<T>,
): T | undefined {
  return withinNesting(report, () => {
    const outcome = strictParse(text, entry)
    if (typeof outcome !== 'number') return readTop(new Reader(text), outcome.topNode)
    const code = withoutComments(text, entry)
    explainSlip({ code, original: code, failure: outcome, entry }, report)
    return undefined
  })
}

function readModel(reader: Reader, top: SyntaxNode): Model {
  const each = <T>(kind: string, readOne: (children: SyntaxNode[], node: SyntaxNode) => T): T[] =>
    top.getChildren(kind).map((node) => readOne(parts(node), node))
  return {
    constants: each('Constant', ([, name, value]) => ({
      name: reader.name(name!),
      value: readExpression(reader, value!),
    })),
    types: each('TypeDeclaration', ([, name, domain]) => ({
      name: reader.name(name!),
      domain: readDomain(reader, domain!),
    })),
    sets: each('SetDeclaration', ([, name, members]) => ({
      name: reader.name(name!),
      members: parts(members).map((member) => readChannel(reader, member)),
    })),
    definitions: each('Definition', (children, node) => ({
      name: reader.name(node.getChild('ProcessName')!),
      parameters: parts(node.getChild('Parameters')).map((name) => reader.name(name)),
      body: readProcess(reader, children.at(-1)!),
      ...span(node),
    })),
    inits: each('Init', ([, process]) => readProcess(reader, process!)),
    checks: each('Assertion', (_, node) => readCheck(reader, node)),
    properties: each('Property', (children) => ({
      name: reader.name(children[1]!),
      fixedPoint: (['min', 'max'] as const).find((word) => word === children[2]!.name),
      formula: readFormula(reader, children.at(-1)!),
    })),
  }
}
