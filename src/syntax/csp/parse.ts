import type { SyntaxNode } from '@lezer/common'
import { parts, Reader, TooDeep } from '../common/reader'
import { blank, MAX_SYNTAX_ERRORS, withinNesting, type Entry } from '../common/strict'
import { Report, type Diagnostic, type Span } from '../diagnostics'
import type { Check, Expression, Model, Tag } from './ast'
import { readCheck, readFormula } from './read-check'
import { Misplaced, operandsOf, readClause, readExpression } from './read-expression'
import { explainSlip } from './slips'
import { strictParse, withoutComments } from './strict'

export interface ParsedModel {
  /** Missing if a syntax error lies outside the checks. */
  readonly model?: Model
  /** The `assert` lines that did not parse, without the keyword. They do not stop the rest. */
  readonly brokenChecks: readonly (Span & { readonly problems: readonly Diagnostic[] })[]
}

export function parseModel(text: string, report: Report): ParsedModel {
  return withinNesting(report, () => parseStatements(text, report)) ?? { brokenChecks: [] }
}

/** Reports one error for each faulty declaration: it is blanked out, and the rest parsed again. */
function parseStatements(text: string, report: Report): ParsedModel {
  const brokenChecks: ParsedModel['brokenChecks'][number][] = []
  let code = withoutComments(text)
  let usable = true
  const reject = (declaration: Span, error: unknown): void => {
    const own = new Report()
    complain(error, own)
    report.include(own.diagnostics)
    const source = code.slice(declaration.from, declaration.to)
    const keyword = /^\s*(assert|prop)\s+/.exec(source)
    if (!keyword) usable = false
    else if (keyword[1] === 'assert') {
      const to = declaration.from + source.trimEnd().length
      const from = Math.min(declaration.from + keyword[0].length, to)
      brokenChecks.push({ from, to, problems: own.diagnostics })
    }
  }

  let outcome = strictParse(code, 'Model')
  for (let errors = 0; typeof outcome === 'number'; errors++) {
    if (errors === MAX_SYNTAX_ERRORS) return { brokenChecks }
    const { slip, declaration } = explainSlip(code, outcome, 'Model')
    reject(declaration, slip)
    code = blank(code, declaration)
    outcome = strictParse(code, 'Model')
  }
  const model: Model = {
    clauses: [],
    channels: [],
    datatypes: [],
    nametypes: [],
    transparent: [],
    checks: [],
    properties: [],
  }
  for (const node of parts(outcome.topNode)) {
    try {
      readDeclaration(new Reader(code), node, model, report)
    } catch (error) {
      reject(node, error)
    }
  }
  return { model: usable ? model : undefined, brokenChecks }
}

export function parseProcess(text: string, report: Report): Expression | undefined {
  return parseEntry(text, 'ProcessEntry', report, (reader, top) =>
    readExpression(reader, parts(top)[0]!),
  )
}

export function parseCheck(text: string, report: Report): Check | undefined {
  return parseEntry(text, 'CheckEntry', report, readCheck)
}

function parseEntry<T>(
  text: string,
  entry: Entry,
  report: Report,
  read: (reader: Reader, top: SyntaxNode) => T,
): T | undefined {
  const code = withoutComments(text)
  try {
    const outcome = strictParse(code, entry)
    if (typeof outcome !== 'number') return read(new Reader(code), outcome.topNode)
    complain(explainSlip(code, outcome, entry).slip, report)
  } catch (error) {
    complain(error, report)
  }
  return undefined
}

function complain(error: unknown, report: Report): void {
  if (error instanceof TooDeep) report.error('too-deep', error.at, error.message)
  else if (error instanceof Misplaced) {
    report.error(error.code, error.at, error.message, ...error.fixes)
  } else throw error
}

function readDeclaration(reader: Reader, node: SyntaxNode, model: Model, report: Report): void {
  const tags = (parent: SyntaxNode): Tag[] => {
    const last = operandsOf(parent).at(-1)!
    const type = last.name === 'Defined' ? undefined : readExpression(reader, last)
    return parent.getChildren('Defined').map((name) => ({ name: reader.name(name), type }))
  }
  switch (node.name) {
    case 'Definition':
      model.clauses.push(readClause(reader, node))
      break
    case 'Nametype':
      model.nametypes.push(readClause(reader, node))
      break
    case 'Channels': {
      const mobile = !!node.getChild('mobile')
      for (const tag of tags(node)) model.channels.push({ ...tag, mobile })
      break
    }
    case 'Datatype':
      model.datatypes.push({
        name: reader.name(node.getChild('Defined')!),
        constructors: node.getChildren('Constructor').flatMap(tags),
      })
      break
    case 'Transparent':
      model.transparent.push(...operandsOf(node).map((name) => reader.name(name)))
      break
    case 'Print':
      report.warn('ignored', node, '`print` is ignored.')
      break
    case 'Assertion':
      model.checks.push(readCheck(reader, node))
      break
    case 'Property':
      model.properties.push({
        name: reader.name(node.getChild('PropertyName')!),
        fixedPoint: (['min', 'max'] as const).find((word) => node.getChild(word)),
        formula: readFormula(reader, parts(node).at(-1)!),
      })
  }
}
