import type { Check } from '../formulas/ast'
import type { Diagnostic, Report, Span } from '../diagnostics'
import { readCheck } from './read-check'
import { parts, Reader, Unreadable, type Read } from './reader'
import { explainSlip, type Advice } from './recovery/syntax-errors'
import { parseAround, type Entry, type StrictParser } from './strict'

export interface ParsedModel<Model, Broken = Span> {
  /** Missing if a syntax error lies outside the checks. */
  readonly model?: Model
  /** The `assert` lines that did not parse, without the keyword. They do not stop the rest. */
  readonly brokenChecks: readonly Broken[]
}

export type BrokenCheck = Span & { readonly problems: readonly Diagnostic[] }

export interface Parsers<Model, Process, Check, Broken = Span> {
  readonly parseModel: (text: string, report: Report) => ParsedModel<Model, Broken>
  readonly parseProcess: (text: string, report: Report) => Process | undefined
  readonly parseCheck: (text: string, report: Report) => Check | undefined
}

/** Any of its functions may throw an `Unreadable`. */
interface Language<Model, Process, Check, Broken> {
  readonly strictParse: StrictParser
  readonly parseStatements: (text: string, report: Report) => ParsedModel<Model, Broken>
  /** What is read in place of a process or a check. Keeps all offsets. */
  readonly codeOf: (text: string) => string
  readonly readProcess: Read<Process>
  readonly readCheck: Read<Check>
  /** Says why a process or a check does not parse. */
  readonly explain: (code: string, failure: number, entry: Entry, report: Report) => void
}

export function parsersOf<Model, Process, Check, Broken>(
  language: Language<Model, Process, Check, Broken>,
): Parsers<Model, Process, Check, Broken> {
  const { strictParse, parseStatements, codeOf, readProcess, readCheck, explain } = language
  function parserOf<T>(
    entry: Entry,
    read: Read<T>,
  ): (text: string, report: Report) => T | undefined {
    return (text, report) =>
      reading(report, () => {
        const code = codeOf(text)
        const outcome = strictParse(code, entry)
        if (typeof outcome !== 'number') return read(new Reader(code), outcome.topNode)
        explain(code, outcome, entry, report)
      })
  }
  return {
    parseModel: (text, report) =>
      reading(report, () => parseStatements(text, report)) ?? { brokenChecks: [] },
    parseProcess: parserOf('ProcessEntry', (reader, top) => readProcess(reader, parts(top)[0]!)),
    parseCheck: parserOf('CheckEntry', readCheck),
  }
}

/** The result of `read`, or nothing and an error if the text is unreadable. */
function reading<T>(report: Report, read: () => T): T | undefined {
  try {
    return read()
  } catch (error) {
    reportUnreadable(error, report)
  }
}

/** Any other error is thrown on. */
export function reportUnreadable(error: unknown, report: Report): void {
  if (!(error instanceof Unreadable)) throw error
  report.error(error.code, error.at, error.message, ...error.fixes)
}

/** A language whose statements end with a semicolon. */
interface SemicolonLanguage<Model, Process> {
  readonly strictParse: StrictParser
  /** Keeps all offsets and lines. */
  readonly withoutComments: (text: string, entry: Entry) => string
  readonly readModel: Read<Model>
  readonly readProcess: Read<Process>
  readonly advice: Advice
}

export function semicolonParsersOf<Model, Process>(
  language: SemicolonLanguage<Model, Process>,
): Parsers<Model, Process, Check<Process>> {
  const { strictParse, withoutComments, readProcess, advice } = language
  return parsersOf({
    strictParse,
    parseStatements: (text, report) => parseStatements(language, text, report),
    codeOf: (text) => text,
    readProcess,
    readCheck: (reader, top) => readCheck(reader, top, readProcess),
    explain(text, failure, entry, report) {
      const code = withoutComments(text, entry)
      explainSlip({ text, code, original: code, failure, entry, strictParse }, advice, report)
    },
  })
}

function parseStatements<Model>(
  language: SemicolonLanguage<Model, unknown>,
  text: string,
  report: Report,
): ParsedModel<Model> {
  const { strictParse, withoutComments, readModel, advice } = language
  const brokenChecks: Span[] = []
  const whole = strictParse(text, 'Model')
  if (typeof whole !== 'number')
    return { model: readModel(new Reader(text), whole.topNode), brokenChecks }
  const original = withoutComments(text, 'Model')
  let usable = true
  const rest = parseAround(strictParse, original, (code, failure) => {
    const slip = { text, code, original, failure, entry: 'Model', strictParse } as const
    const statement = explainSlip(slip, advice, report)
    const source = code.slice(statement.from, statement.to)
    const keyword = /^(assert|prop)\s+/.exec(source)
    if (!keyword) usable = false
    else if (keyword[1] === 'assert') {
      const to = statement.from + source.replace(/[;\s]*$/, '').length
      brokenChecks.push({ from: Math.min(statement.from + keyword[0].length, to), to })
    }
    return statement
  })
  if (!rest || !usable) return { brokenChecks }
  return { model: readModel(new Reader(text), rest.tree.topNode), brokenChecks }
}
