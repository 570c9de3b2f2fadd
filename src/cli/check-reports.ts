import type { CheckResult } from '../session'
import { printable } from './output'

type Report = (results: readonly CheckResult[], file: string) => string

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
      pairs: evidence.pairs,
      converse: evidence.converse,
      strategy: evidence.strategy?.positions,
    },
  }
}

function explanation({ summary, evidence, assumptions, warnings }: CheckResult): string[] {
  const { run, formula, strategy } = evidence ?? {}
  const steps = names(run?.captions) ?? []
  const stem = steps.slice(0, run?.loopStart)
  return [
    summary,
    ...(formula ? [`formula: ${formula.text}`] : []),
    ...(stem.length > 0 ? [`path of ${run!.process}: ${stem.join(', ')}`] : []),
    ...(stem.length < steps.length ? [`loop: ${steps.slice(stem.length).join(', ')}`] : []),
    ...(strategy?.lines.map(({ depth, text }) => '  '.repeat(depth + 1) + text) ?? []),
    ...warnings.map((warning) => `warning: ${warning}`),
    ...assumptions.map((assumption) => `note: ${assumption}`),
  ]
}

const count = (results: readonly CheckResult[], verdict: string): number =>
  results.filter((result) => result.verdict === verdict).length

const text: Report = (results) => {
  const lines = results.flatMap((result) => [
    `${result.verdict.padEnd(8)}${result.text}`,
    ...explanation(result).map((line) => `        ${line}`),
  ])
  return printable(
    `${lines.join('\n')}\n\n${count(results, 'holds')} hold, ${count(results, 'fails')} fail, ${count(results, 'unknown')} unknown\n`,
  )
}

const json: Report = (results) => {
  const checks = results.map((result) => {
    const { text, verdict, summary, assumptions, warnings } = result
    return { text, verdict, summary, assumptions, warnings, evidence: evidenceData(result) }
  })
  return `${JSON.stringify({ version: 1, checks })}\n`
}

const xml = (plain: string): string =>
  printable(plain)
    .replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(/[\ufffe\uffff]/g, '\ufffd')

/** An unknown verdict is an error rather than a skipped test, so that nobody reads it as a pass. */
const junit: Report = (results, file) => {
  const cases = results.map((result) => {
    const tag = { holds: 'system-out', fails: 'failure', unknown: 'error' }[result.verdict]
    const message = result.verdict === 'holds' ? '' : ` message="${xml(result.summary)}"`
    return `  <testcase classname="${xml(file)}" name="${xml(result.text)}">\n    <${tag}${message}>${xml(explanation(result).join('\n'))}</${tag}>\n  </testcase>\n`
  })
  const totals = `tests="${results.length}" failures="${count(results, 'fails')}" errors="${count(results, 'unknown')}"`
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuite name="${xml(file)}" ${totals}>\n${cases.join('')}</testsuite>\n`
}

export const REPORTS = { text, json, junit }
