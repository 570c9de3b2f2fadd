import { combine, load, Refusal, SWITCH_FLAGS, type Document, type OpenOptions } from '../session'
import { constantsOf, readSource, type CommonFlags, type Source } from './input'
import { say, showDiagnostic } from './output'

/** The flags of every command that reads a model. */
export const READING_FLAGS = {
  'max-states': { value: 'N', help: 'stop there (default 10,000,000, or when memory runs short)' },
  ...(SWITCH_FLAGS as object),
  lang: {
    value: 'LANGUAGE',
    help: 'what FILE, or - for standard input, is in if its content does not tell',
  },
  output: { value: 'OUT', short: 'o', help: 'write to a file' },
} as const

export const MODEL_FLAGS = {
  set: { value: 'NAME=VALUE', multiple: true, help: 'override a constant; may be repeated' },
  ...READING_FLAGS,
} as const

export function onlyFile([file, extra]: readonly (string | undefined)[]): string {
  if (file === undefined) throw new Refusal('Name a file, or - for standard input. See --help.')
  if (extra !== undefined) throw new Refusal(`Name one file, not also \`${extra}\`. See --help.`)
  return file
}

export function switchesOf(values: Record<string, unknown>): NonNullable<OpenOptions['switches']> {
  const given = Object.entries(SWITCH_FLAGS).filter(([flag]) => values[flag])
  return Object.fromEntries(given.map(([, { name, on }]) => [name, on]))
}

/** Loads the file, with `--with` if given, and runs `work`. A refusal is shown at its place. */
export function withModel<Status>(
  file: string,
  flags: CommonFlags & { with?: string },
  work: (document: Document, source: Source) => Status,
): Status {
  let source = readSource(file, flags.lang)
  let { text } = source
  const options = { language: source.language, constants: constantsOf(flags) }
  if (flags.with !== undefined) {
    const other = readSource(flags.with, source.converted ? undefined : flags.lang, {
      graphs: source.graphs,
    })
    if (other.language !== source.language)
      throw new Refusal(
        `${source.name} is ${source.language} and ${other.name} is ${other.language}, so they do not combine.`,
      )
    const combined = combine(text, other.text, options.language)
    const overrides = combined.overridden.map((name) => `${other.name} overrides \`${name}\`.`)
    for (const message of overrides) say(`note: ${message}`)
    source = {
      ...source,
      graphs: { ...source.graphs, ...other.graphs },
      appended: { source: other, offset: combined.offset },
      warnings: [...source.warnings, ...other.warnings, ...overrides],
      skippedChecks: other.skippedChecks,
    }
    text = combined.text
  }
  return loading(source, () =>
    work(load(text, { ...options, graphs: source.graphs }).demandConstants(), source),
  )
}

/** Shows a refusal at its place in the source. */
export function loading<Result>(source: Source, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    if (error instanceof Refusal)
      for (const diagnostic of error.diagnostics) showDiagnostic(source, diagnostic)
    throw error
  }
}

/** For commands that run no checks, an error in one is only a warning. */
export function showWarnings({ diagnostics }: Document, source: Source): void {
  for (const diagnostic of diagnostics)
    showDiagnostic(source, { ...diagnostic, severity: 'warning' })
}
