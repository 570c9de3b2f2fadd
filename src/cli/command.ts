import { parseArgs, type ParseArgsConfig } from 'node:util'
import { combine, load, Refusal, type Document, type OpenOptions } from '../session'
import { constantsOf, readSource, type CommonFlags, type Source } from './input'
import { say, showDiagnostic } from './output'

export interface Command {
  readonly summary: string
  readonly help: string
  /** Returns the exit status. */
  run(args: string[]): number | Promise<number>
}

const COMMON = {
  lang: { type: 'string' },
  set: { type: 'string', multiple: true },
  'max-states': { type: 'string' },
  output: { type: 'string', short: 'o' },
  congruence: { type: 'boolean' },
  'no-congruence': { type: 'boolean' },
  'explicit-steps': { type: 'boolean' },
} as const

export const COMMON_HELP = `  --set NAME=VALUE   override a constant; may be repeated
  --max-states N     stop there (default 10,000,000, or when memory runs short)
  --congruence       CCS: take states up to structural congruence
  --no-congruence    CCS: do not, even where recursion makes the graph infinite
  --explicit-steps   pi: unfolding rec and deciding if are steps
  --lang LANGUAGE    what FILE, or - for standard input, is in if its content does not tell
  -o OUT             write to a file`

type Flags = NonNullable<ParseArgsConfig['options']>
type Parsed<Own extends Flags> = ReturnType<
  typeof parseArgs<{ options: typeof COMMON & Own; allowPositionals: true }>
>

export function parseFlags<const Options extends Flags>(
  args: string[],
  options: Options,
): ReturnType<typeof parseArgs<{ options: Options; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true })
  } catch (error) {
    throw new Refusal(`${(error as Error).message.split(/\.\s/)[0]}. See --help.`)
  }
}

export function parse<const Own extends Flags>(
  args: string[],
  own: Own,
  maxOperands = 1,
): Parsed<Own> & { file: string } {
  const parsed: Parsed<Own> = parseFlags(args, { ...COMMON, ...own })
  const [file] = parsed.positionals
  if (file === undefined) throw new Refusal('Name a file, or - for standard input. See --help.')
  if (parsed.positionals.length > maxOperands)
    throw new Refusal(`Name one file, not also \`${parsed.positionals[1]}\`. See --help.`)
  return { ...parsed, file }
}

export function oneOf<Choice extends string>(
  flag: string,
  given: string | undefined,
  choices: readonly Choice[],
): Choice {
  const choice = given === undefined ? choices[0] : choices.find((candidate) => candidate === given)
  if (choice) return choice
  throw new Refusal(`--${flag} takes one of ${choices.join(', ')}, not \`${given}\`.`)
}

export function switchesOf(flags: {
  congruence?: boolean
  'no-congruence'?: boolean
  'explicit-steps'?: boolean
}): OpenOptions['switches'] {
  return {
    congruence: flags['no-congruence'] ? false : flags.congruence,
    explicitSteps: flags['explicit-steps'],
  }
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
    const other = readSource(flags.with, source.converted ? undefined : flags.lang)
    if (other.language !== source.language)
      throw new Refusal(
        `${source.name} is ${source.language} and ${other.name} is ${other.language}, so they do not combine.`,
      )
    const combined = combine(text, other.text, options.language)
    for (const name of combined.overridden) say(`note: ${other.name} overrides \`${name}\`.`)
    source = { ...source, appended: { source: other, offset: combined.offset } }
    text = combined.text
  }
  return loading(source, () => {
    const document = load(text, options)
    const [rejected] = Object.values(document.rejectedConstants)
    if (rejected) throw new Refusal(rejected)
    return work(document, source)
  })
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
