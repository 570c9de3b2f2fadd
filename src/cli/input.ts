import { closeSync, openSync, readSync } from 'node:fs'
import { extname } from 'node:path'
import { getHeapStatistics } from 'node:v8'
import { decodeText, DIALECTS, importModel } from '../formats'
import type { Limits } from '../lts'
import { LANGUAGES, Refusal } from '../session'
import { fileProblem, say, showDiagnostic, type Shown } from './output'

/** A model in our syntax. */
export interface Source extends Shown {
  readonly language: string
}

export interface CommonFlags {
  readonly lang?: string
  readonly set?: string[]
  readonly 'max-states'?: string
}

const MAX_BYTES = 8_000_000
const DEFAULT_MAX_STATES = 10_000_000

/** Reads no further than the limit, so that an endless stream is refused too. */
function readUpToLimit(file: string): Buffer {
  const descriptor = file === '-' ? 0 : openSync(file, 'r')
  const buffer = Buffer.alloc(MAX_BYTES + 1)
  let size = 0
  for (let read = -1; read !== 0 && size < buffer.length;) {
    try {
      size += read = readSync(descriptor, buffer, size, buffer.length - size, null)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error
    }
  }
  if (file !== '-') closeSync(descriptor)
  if (size > MAX_BYTES) throw new Error('it is larger than 8 MB')
  return buffer.subarray(0, size)
}

export function readBytes(file: string): Buffer {
  try {
    return readUpToLimit(file)
  } catch (error) {
    throw new Refusal(`Cannot read ${file}: ${fileProblem(error)}.`)
  }
}

/** `--lang` counts as the file's extension. */
export function nameToImport(file: string, lang: string | undefined): string {
  const choices = [...LANGUAGES, ...DIALECTS]
  if (lang !== undefined && !choices.includes(lang))
    throw new Refusal(`--lang takes one of ${choices.join(', ')}, not \`${lang}\`.`)
  return lang === undefined ? file : `${file}.${lang}`
}

/** Reads a file in any dialect, and says what became of it. */
export function readSource(file: string, lang?: string): Source {
  const name = file === '-' ? '<stdin>' : file
  const fileName = nameToImport(file, lang)
  const { text, language, dialect, notices, refusals, source } = importModel(
    decodeText(readBytes(file)),
    fileName,
  )
  const guessed = source.trim() !== '' && extname(fileName).toLowerCase() !== `.${language}`
  if (dialect) say(`note: Reading ${name} as ${dialect}.`)
  else if (guessed && text !== undefined)
    say(`note: Reading ${name} as ${language}. Use --lang for another language.`)
  for (const notice of [...notices, ...refusals]) showDiagnostic({ name, text: source }, notice)
  if (text === undefined) throw new Refusal(`${name} cannot be imported.`, 'input', refusals)
  return { name, text, language, converted: dialect !== undefined }
}

export function constantsOf(flags: CommonFlags): Record<string, string> {
  const constants = (flags.set ?? []).map((setting) => {
    const [, name, value] = /^([^=]+)=(.+)$/.exec(setting) ?? []
    if (!name)
      throw new Refusal(`--set takes a constant and a value, as in --set N=12, not \`${setting}\`.`)
    return [name.trim(), value!]
  })
  return Object.fromEntries(constants)
}

export function limitsOf(flags: CommonFlags): Limits {
  const given = flags['max-states']
  const maxStates = given === undefined ? DEFAULT_MAX_STATES : Number(given.replace(/[,_]/g, ''))
  if (!Number.isSafeInteger(maxStates) || maxStates < 1)
    throw new Refusal(`--max-states takes a positive whole number, not \`${given}\`.`)
  return { maxStates, maxBytes: getHeapStatistics().heap_size_limit * 0.6 }
}
