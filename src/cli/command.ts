import { parseArgs, type ParseArgsConfig } from 'node:util'
import { load, Refusal, type Document, type OpenOptions } from '../index'
import { loadOptions, readSource, type CommonFlags, type Source } from './input'
import { showDiagnostic } from './output'

export interface Command {
  readonly summary: string
  readonly help: string
  /** Returns the exit status. */
  run(args: string[]): number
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
  --lang LANGUAGE    needed when FILE is - (standard input) or has another extension
  -o OUT             write to a file`

type Flags = NonNullable<ParseArgsConfig['options']>
type Parsed<Own extends Flags> = ReturnType<
  typeof parseArgs<{ options: typeof COMMON & Own; allowPositionals: true }>
>

export function parse<const Own extends Flags>(
  args: string[],
  own: Own,
  maxOperands = 1,
): Parsed<Own> & { file: string } {
  let parsed: Parsed<Own>
  try {
    parsed = parseArgs({ args, options: { ...COMMON, ...own }, allowPositionals: true })
  } catch (error) {
    throw new Refusal(`${(error as Error).message.split(/\.\s/)[0]}. See --help.`)
  }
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

/** Loads the file and runs `work`. Whatever is said about the model is shown at its place. */
export function withModel(
  file: string,
  flags: CommonFlags,
  work: (document: Document, source: Source) => number,
): number {
  const source = readSource(file)
  try {
    const document = load(source.text, loadOptions(file, flags))
    // An error in a check does not touch the graph.
    for (const diagnostic of document.diagnostics)
      showDiagnostic(source, { ...diagnostic, severity: 'warning' })
    const [rejected] = Object.values(document.rejectedConstants)
    if (rejected) throw new Refusal(rejected)
    return work(document, source)
  } catch (error) {
    if (error instanceof Refusal)
      for (const diagnostic of error.diagnostics) showDiagnostic(source, diagnostic)
    throw error
  }
}
