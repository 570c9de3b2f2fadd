import { expect } from 'vitest'
import { finish } from '../../lts'
import { load, type Document } from '../../session'
import { importModel } from '../importing'

export const LIMITS = { maxStates: 20_000 }

export function converted(source: string, fileName?: string): string {
  const { text, refusals } = importModel(source, fileName)
  expect(refusals).toEqual([])
  return text!
}

export function opened(source: string, fileName?: string, more = ''): Document {
  const { language } = importModel(source, fileName)
  const document = load(`${converted(source, fileName)}\n${more}`, { language })
  expect(document.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  return document
}

export function verdicts(document: Document): string[] {
  return document.outline.assertions.map((_, at) => finish(document.check(at, LIMITS)).verdict)
}

/** Expects the process that opens first to be strongly bisimilar to one in our syntax. */
export function expectMeaning(source: string, ours: string, fileName?: string): void {
  const document = opened(source, fileName)
  const check = `${document.outline.processes[0]} ~ ${ours}`
  const { verdict, problems } = finish(document.check(check, LIMITS))
  expect({ check, verdict }, problems[0]?.message).toEqual({ check, verdict: 'holds' })
}

const placed = ({ line, column, message }: { line: number; column: number; message: string }) =>
  `${line}:${column} ${message}`

export function refusal(source: string, fileName?: string): string {
  const { text, refusals } = importModel(source, fileName)
  expect(text).toBeUndefined()
  return refusals.map(placed).join('\n')
}

export function notices(source: string, fileName?: string): string[] {
  return importModel(source, fileName).notices.map(placed)
}
