import type { Check } from '../checks'
import type { Report, Span } from '../diagnostics'
import { readCheck } from './read-check'
import { parts, Reader, type Read } from './reader'
import { explainSlip, type Advice } from './slips'
import { blank, MAX_SYNTAX_ERRORS, withinNesting, type Entry, type StrictParser } from './strict'

/** A language whose statements end with a semicolon. */
interface Language<Model, Process> {
  readonly strictParse: StrictParser
  /** Keeps all offsets and lines. */
  readonly withoutComments: (text: string, entry: Entry) => string
  readonly readModel: Read<Model>
  readonly readProcess: Read<Process>
  readonly advice: Advice
}

export interface ParsedModel<Model> {
  /** Missing if a syntax error lies outside the checks. */
  readonly model?: Model
  /** The `assert` lines that did not parse, without the keyword. They do not stop the rest. */
  readonly brokenChecks: readonly Span[]
}

interface Parsers<Model, Process> {
  readonly parseModel: (text: string, report: Report) => ParsedModel<Model>
  readonly parseProcess: (text: string, report: Report) => Process | undefined
  readonly parseCheck: (text: string, report: Report) => Check<Process> | undefined
}

export function parsersOf<Model, Process>(
  language: Language<Model, Process>,
): Parsers<Model, Process> {
  const { readProcess } = language
  return {
    parseModel: (text, report) =>
      withinNesting(report, () => parseStatements(language, text, report)) ?? { brokenChecks: [] },
    parseProcess: entryParser(language, 'ProcessEntry', (reader, top) =>
      readProcess(reader, parts(top)[0]!),
    ),
    parseCheck: entryParser(language, 'CheckEntry', (reader, top) =>
      readCheck(reader, top, readProcess),
    ),
  }
}

/** Reports one error for each faulty statement: it is blanked out, and the rest parsed again. */
function parseStatements<Model>(
  language: Language<Model, unknown>,
  text: string,
  report: Report,
): ParsedModel<Model> {
  const { strictParse, withoutComments, readModel, advice } = language
  const brokenChecks: Span[] = []
  let outcome = strictParse(text, 'Model')
  const original = typeof outcome === 'number' ? withoutComments(text, 'Model') : text
  let code = original
  let usable = true
  for (let errors = 0; typeof outcome === 'number'; errors++) {
    if (errors === MAX_SYNTAX_ERRORS) return { brokenChecks }
    const statement = explainSlip(
      { code, original, failure: outcome, entry: 'Model', strictParse },
      advice,
      report,
    )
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

function entryParser<T>(
  { strictParse, withoutComments, advice }: Language<unknown, unknown>,
  entry: Entry,
  readTop: Read<T>,
): (text: string, report: Report) => T | undefined {
  return (text, report) =>
    withinNesting(report, () => {
      const outcome = strictParse(text, entry)
      if (typeof outcome !== 'number') return readTop(new Reader(text), outcome.topNode)
      const code = withoutComments(text, entry)
      explainSlip({ code, original: code, failure: outcome, entry, strictParse }, advice, report)
      return undefined
    })
}
