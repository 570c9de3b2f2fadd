import type { CheckResult } from '../session'
import type { Diagnostic } from '../syntax'
import type { Source } from './input'
import { EXIT, located, printable } from './output'

/** All that a run of `check` has to tell. */
interface Outcome {
  readonly file: string
  readonly results: readonly CheckResult[]
  /** The checks that an imported file asks for, and that could not be imported. */
  readonly skipped: Source['skippedChecks']
  /** Those on the model as a whole. Each result has its own. */
  readonly warnings: readonly string[]
}

type Report = (outcome: Outcome) => string

export function warningsOf(source: Source, diagnostics: readonly Diagnostic[]): string[] {
  return [
    ...source.warnings,
    ...diagnostics
      .filter(isWarning)
      .map(({ from, message }) => `${located(source, from).place}: ${message}`),
  ]
}

const isWarning = ({ severity }: Diagnostic): boolean => severity === 'warning'

function ownWarnings({ problems, warnings }: CheckResult): string[] {
  return [...new Set([...problems.filter(isWarning).map(({ message }) => message), ...warnings])]
}

export function exitStatus({ results, skipped }: Outcome): number {
  const isBroken = ({ problems, fault }: CheckResult): boolean =>
    fault?.kind === 'error' || !problems.every(isWarning)
  if (results.length === 0 || results.some(isBroken)) return EXIT.badInput
  if (count(results, 'fails') > 0) return EXIT.fails
  return count(results, 'unknown') + skipped.length > 0 ? EXIT.limit : EXIT.done
}

const names = (captions?: readonly { name: string }[]): string[] | undefined =>
  captions?.map(({ name }) => name)

function evidenceData({ evidence }: CheckResult): Record<string, unknown> {
  if (!evidence) return {}
  const { kind, run, formula, trace, refusal, explored, classes, simulations, satisfying } =
    evidence
  return {
    kind,
    ...(run && { process: run.process, path: names(run.captions), loopStart: run.loopStart }),
    ...(formula && { formula: formula.text, depth: formula.depth }),
    ...{
      trace: names(trace),
      refusal: names(refusal),
      ...explored,
      classes,
      simulations,
      satisfying,
      starved: names(evidence.starved),
      holdsUnder: evidence.holdsUnder,
      pairs: evidence.pairs,
      converse: evidence.converse,
      strategy: evidence.strategy?.positions,
    },
  }
}

function explanation(result: CheckResult): string[] {
  const { summary, evidence, assumptions } = result
  const { run, formula, strategy } = evidence ?? {}
  const steps = names(run?.captions) ?? []
  const stem = steps.slice(0, run?.loopStart)
  return [
    summary,
    ...(formula ? [`formula: ${formula.text}`] : []),
    ...(stem.length > 0 ? [`path of ${run!.process}: ${stem.join(', ')}`] : []),
    ...(stem.length < steps.length ? [`loop: ${steps.slice(stem.length).join(', ')}`] : []),
    ...(strategy?.lines.map(({ depth, text }) => '  '.repeat(depth + 1) + text) ?? []),
    ...ownWarnings(result).map((warning) => `warning: ${warning}`),
    ...assumptions.map((assumption) => `note: ${assumption}`),
  ]
}

const count = (results: readonly CheckResult[], verdict: string): number =>
  results.filter((result) => result.verdict === verdict).length

const text: Report = ({ results, skipped }) => {
  const lines = results.flatMap((result) => [
    `${result.verdict.padEnd(8)}${result.text}`,
    ...explanation(result).map((line) => `        ${line}`),
  ])
  for (const { place, reason } of skipped) lines.push(`skipped ${place}`, `        ${reason}`)
  const rest = skipped.length > 0 ? `, ${skipped.length} skipped` : ''
  return printable(
    `${lines.join('\n')}\n\n${count(results, 'holds')} hold, ${count(results, 'fails')} fail, ${count(results, 'unknown')} unknown${rest}\n`,
  )
}

const json: Report = ({ results, skipped, warnings }) => {
  const checks = results.map((result) => {
    const { text, verdict, summary, assumptions } = result
    const evidence = evidenceData(result)
    return { text, verdict, summary, assumptions, warnings: ownWarnings(result), evidence }
  })
  return `${JSON.stringify({
    version: 1,
    checks,
    ...(skipped.length > 0 && { skipped }),
    ...(warnings.length > 0 && { warnings }),
  })}\n`
}

const xml = (plain: string): string =>
  printable(plain)
    .replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(/[\ufffe\uffff]/g, '\ufffd')

/** What has no verdict is an error rather than a skipped test, so that nobody reads it as a pass. */
const junit: Report = ({ file, results, skipped, warnings }) => {
  const testCase = (name: string, verdict: CheckResult['verdict'], lines: string[]): string => {
    const tag = { holds: 'system-out', fails: 'failure', unknown: 'error' }[verdict]
    const message = verdict === 'holds' ? '' : ` message="${xml(lines[0]!)}"`
    return `  <testcase classname="${xml(file)}" name="${xml(name)}">\n    <${tag}${message}>${xml(lines.join('\n'))}</${tag}>\n  </testcase>\n`
  }
  const cases = [
    ...results.map((result) => testCase(result.text, result.verdict, explanation(result))),
    ...skipped.map(({ place, reason }) => testCase(place, 'unknown', [reason])),
  ]
  const said = warnings.map((warning) => `warning: ${warning}`).join('\n')
  const totals = `tests="${cases.length}" failures="${count(results, 'fails')}" errors="${count(results, 'unknown') + skipped.length}"`
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuite name="${xml(file)}" ${totals}>\n${cases.join('')}${said && `  <system-err>${xml(said)}</system-err>\n`}</testsuite>\n`
}

export const REPORTS = { text, json, junit }
