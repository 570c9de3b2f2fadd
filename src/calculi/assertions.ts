import type { LabelPattern } from '../lts'
import type { Check, Formula, Property, Report, Span } from '../syntax'
import type { Assertion, Process } from './model'

/** The `prop` statements of a model. One with an error spoils only the checks that need it. */
export class Properties {
  readonly all: Property<LabelPattern>[] = []
  private readonly broken = new Set<string>()

  static resolve<Action>(
    written: readonly Property<Action>[],
    report: Report,
    resolveFormula: (formula: Formula<Action>) => Formula<LabelPattern>,
  ): Properties {
    const properties = new Properties()
    for (const property of written) {
      const errorsBefore = report.errors
      properties.all.push({ ...property, formula: resolveFormula(property.formula) })
      if (report.errors > errorsBefore) properties.broken.add(property.name.text)
    }
    return properties
  }

  /** All parts of a formula, and of the properties that it leads to. */
  subformulas(root: Formula<LabelPattern>): Formula<LabelPattern>[] {
    const found = new Set([root])
    for (const formula of found) {
      if ('body' in formula) found.add(formula.body)
      else if ('left' in formula) found.add(formula.left).add(formula.right)
      else if (formula.kind === 'variable') {
        for (const { name, formula: body } of this.all)
          if (name.text === formula.name) found.add(body)
      }
    }
    return [...found]
  }

  reportBroken(check: Check<Process, LabelPattern>, report: Report): void {
    if (check.claim.kind !== 'satisfies') return
    for (const part of this.subformulas(check.claim.formula)) {
      if (part.kind !== 'variable' || !this.broken.has(part.name)) continue
      report.error(
        'broken-property',
        check,
        `This check needs \`${part.name}\`, which has an error.`,
      )
    }
  }
}

/** `report` holds what resolving this one check has found. */
export function resolvedAssertion(
  check: Check<Process, LabelPattern>,
  text: string,
  properties: Properties,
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

/** A check that was typed beside the model and did not parse. */
export function unparsedEntry(text: string, report: Report): Assertion {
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
