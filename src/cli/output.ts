import { closeSync, openSync, writeSync } from 'node:fs'
import type { Job } from '../lts'
import { Refusal } from '../session'
import { locate, type Diagnostic } from '../syntax'

/** A text that diagnostics point into. */
export interface Shown {
  readonly name: string
  readonly text: string
  /** Whether the text is not the file itself, but what the file became in our syntax. */
  readonly converted?: boolean
  /** A second file, whose text starts at that offset of the model. */
  readonly appended?: { readonly source: Shown; readonly offset: number }
}

export const EXIT = { done: 0, fails: 1, badInput: 2, limit: 3 } as const

const SHOWN_COLUMNS = 120
const CHUNK_LENGTH = 1 << 16
const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
}

export function fileProblem(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException
  return FILE_PROBLEMS[code] ?? message
}

/** Control characters in a model must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '\ufffd')
}

export function say(message: string): void {
  process.stderr.write(`${printable(message)}\n`)
}

/** An offset of the model in the file that it came from, and as `file:line:column`. */
export function located(
  source: Shown,
  offset: number,
): { place: string; column: number; text: string } {
  const { name, converted, appended } = source
  if (appended && offset >= appended.offset)
    return located(appended.source, offset - appended.offset)
  const { line, column, text } = locate(source.text, offset)
  return { place: `${name}${converted ? ' (converted)' : ''}:${line}:${column}`, column, text }
}

export function showDiagnostic(
  source: Shown,
  { from, to, severity, message }: Omit<Diagnostic, 'code'>,
): void {
  const { place, column, text } = located(source, from)
  const start = Math.max(0, column - SHOWN_COLUMNS / 2)
  const shown = text.slice(start, start + SHOWN_COLUMNS)
  const indent = shown.slice(0, column - 1 - start).replace(/[^\t]/g, ' ')
  const marks = '^'.repeat(Math.max(1, Math.min(to - from, shown.length - indent.length)))
  say(
    `${place}: ${severity === 'warning' ? 'warning: ' : ''}${message}\n  ${shown}\n  ${indent}${marks}`,
  )
}

/** Replaces the last such line, if someone is watching. */
export function showProgress(line: string): void {
  const { isTTY, columns } = process.stderr
  if (isTTY) process.stderr.write(`\r\x1b[K${printable(line).slice(0, (columns || 80) - 1)}`)
}

/** Runs a job to its end, with a line of progress if someone is watching. */
export function drive<Result, Progress>(
  job: Job<Result, Progress>,
  progress: (reported?: Progress) => string,
): Result {
  let reported: Progress | undefined
  let due = Date.now() + 500
  for (let slices = 1; ; slices++) {
    const step = job.next()
    if (step.done) {
      showProgress('')
      return step.value
    }
    reported = step.value ?? reported
    if (slices % 256 !== 0 || !process.stderr.isTTY || Date.now() < due) continue
    showProgress(progress(reported))
    due = Date.now() + 200
  }
}

/** Writes to the file, or else to standard output, where a reader that has had enough is no error. */
export function write(pieces: Iterable<string>, file?: string): void {
  try {
    const descriptor = file === undefined || file === '-' ? 1 : openSync(file, 'w')
    let chunk = ''
    for (const piece of pieces) {
      chunk += piece
      if (chunk.length < CHUNK_LENGTH) continue
      writeAll(descriptor, chunk)
      chunk = ''
    }
    writeAll(descriptor, chunk)
    if (descriptor !== 1) closeSync(descriptor)
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (!code) throw error
    if (code !== 'EPIPE')
      throw new Refusal(`Cannot write ${file ?? 'the output'}: ${fileProblem(error)}.`)
  }
}

function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text)
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error
    }
  }
}
