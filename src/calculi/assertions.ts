import type { LabelPattern } from '../lts'
import { Report, type Check, type Span } from '../syntax'
import type { Properties } from './formulas'
import type { Assertion, Process } from './model'

/** `report` holds what resolving this one check has found. */
export function resolvedAssertion(
  check: Check<Process, LabelPattern>,
  text: string,
  properties: Pick<Properties, 'reportBroken'>,
  report: Report,
): Assertion {
  properties.reportBroken(check, report)
  return {
    from: check.from,
    to: check.to,
    text,
    check: report.errors === 0 ? check : undefined,
    problems: report.diagnostics,
  }
}

/** A check that was typed beside the model. */
export function typedAssertion<Written>(
  text: string,
  parse: (text: string, report: Report) => Written | undefined,
  resolve: (check: Written) => Assertion,
): Assertion {
  const report = new Report()
  const check = parse(text, report)
  if (check) return resolve(check)
  return { from: 0, to: text.length, text: text.trim(), problems: report.diagnostics }
}

/** An `assert` line that did not parse, with what the model's report says of that place. */
export function unparsedAssertion(span: Span, text: string, report: Report): Assertion {
  const problems = report.diagnostics.filter(
    ({ from, to }) => to >= span.from - 'assert '.length && from <= span.to,
  )
  return { ...span, text, problems }
}

/** In the order of the text. The problems of the resolved ones join the model's report. */
export function gatherAssertions(
  unparsed: readonly Assertion[],
  resolved: readonly Assertion[],
  report: Report,
): Assertion[] {
  for (const { problems } of resolved) report.include(problems)
  return [...unparsed, ...resolved].sort((one, other) => one.from - other.from)
}
