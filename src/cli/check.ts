import { Refusal, type CheckResult } from '../session'
import { REPORTS } from './check-reports'
import { COMMON_HELP, oneOf, parse, switchesOf, withModel, type Command } from './command'
import { limitsOf } from './input'
import { drive, EXIT, showDiagnostic, write } from './output'

export const check: Command = {
  summary: "run a model's assertions, or the checks given",
  help: `tauscope check FILE [CHECK...] [options]

  CHECK              a check without \`assert\`, as in 'ABP ~~ Buffer'
  --with OTHER       add OTHER's definitions, which override FILE's, and run only its assertions
  --format FORMAT    text (default), json or junit
${COMMON_HELP}`,

  run(args) {
    const { file, values, positionals } = parse(
      args,
      { format: { type: 'string' }, with: { type: 'string' } },
      Infinity,
    )
    const report = REPORTS[oneOf('format', values.format, ['text', 'json', 'junit'])]
    const limits = limitsOf(values)
    const given = positionals.slice(1).map((text) => text.replace(/^\s*assert\s+|;\s*$/g, ''))
    return withModel(file, values, (document, source) => {
      for (const diagnostic of document.diagnostics)
        showDiagnostic(
          source,
          given.length > 0 ? { ...diagnostic, severity: 'warning' } : diagnostic,
        )
      const checks = given.length > 0 ? given : [...document.outline.assertions.keys()]
      // Passing for want of checks would give an empty submission full marks.
      if (checks.length === 0)
        throw new Refusal(
          `${values.with ?? source.name} has no assertions. Add one, or give a check after the file's name.`,
        )
      const results = checks.map((reference, index) => {
        const job = document.check(reference, limits, { switches: switchesOf(values) })
        const result = drive(
          job,
          (progress) =>
            `Check ${index + 1} of ${checks.length}: ${(progress?.states ?? 0).toLocaleString('en')} states`,
        )
        const { fault, problems } = result
        if (typeof reference === 'string')
          for (const problem of problems)
            showDiagnostic({ name: '<check>', text: reference }, problem)
        if (fault?.place)
          showDiagnostic(source, { ...fault.place, severity: 'error', message: fault.message })
        return result
      })
      write([report(results, source.name)], values.output)
      return exitStatus(results)
    })
  },
}

function exitStatus(results: readonly CheckResult[]): number {
  const isBroken = ({ problems, fault }: CheckResult): boolean =>
    fault?.kind === 'error' || problems.some(({ severity }) => severity === 'error')
  if (results.some(isBroken)) return EXIT.badInput
  if (results.some(({ verdict }) => verdict === 'fails')) return EXIT.fails
  return results.some(({ verdict }) => verdict === 'unknown') ? EXIT.limit : EXIT.done
}
