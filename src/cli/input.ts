import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'
import { getHeapStatistics } from 'node:v8'
import {
  decodeText,
  DIALECTS,
  importing,
  maxFileBytes,
  type GraphOptions,
  type Imported,
  type Notice,
} from '../formats'
import type { Limits } from '../lts'
import { LANGUAGES, Refusal } from '../session'
import { ccs, EXTENSIONS } from '../syntax'
import { oneOf } from './flags'
import { drive, fileProblem, say, showDiagnostic, type Shown } from './output'

/** A model in our syntax. */
export interface Source extends Shown {
  readonly language: string
  readonly graphs?: ccs.GraphFiles
  /** What reading it skipped, renamed, assumed or overrode. Standard error has had these. */
  readonly warnings: readonly string[]
  readonly skippedChecks: readonly { readonly place: string; readonly reason: string }[]
}

export interface CommonFlags {
  readonly lang?: string
  readonly set?: string[]
  readonly 'max-states'?: string
}

const DEFAULT_MAX_STATES = 10_000_000

/** Reads no further than the limit, so that an endless stream is refused too. */
function readUpToLimit(file: string): Buffer {
  const descriptor = file === '-' ? 0 : openSync(file, 'r')
  const known = fstatSync(descriptor).size
  let buffer = Buffer.allocUnsafe(1 << 16)
  let size = 0
  for (let read = -1; read !== 0;) {
    if (size === buffer.length) {
      const limit = maxFileBytes(buffer)
      if (Math.max(size, known) > limit) throw new Error(`it is larger than ${limit / 1e6} MB`)
      const larger = Buffer.allocUnsafe(Math.min(limit + 1, Math.max(known + 1, 2 * size)))
      buffer.copy(larger)
      buffer = larger
    }
    try {
      size += read = readSync(descriptor, buffer, size, buffer.length - size, null)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error
    }
  }
  if (file !== '-') closeSync(descriptor)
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
  return lang === undefined ? file : `${file}.${oneOf('lang', lang, [...LANGUAGES, ...DIALECTS])}`
}

/** Imports a file with those that it asks for, as far as they lie in its folder. */
function importWithInputs(file: string, fileName: string, options: GraphOptions): Imported {
  const text = decodeText(readBytes(file))
  const companions: Record<string, string> = Object.create(null)
  for (;;) {
    const imported = drive(
      importing(text, fileName, companions, options),
      (read) => `${(read?.transitions ?? 0).toLocaleString('en')} transitions`,
    )
    const found = imported.missing
      .flatMap((name) => [name, `${name}.${imported.language === 'csp' ? 'csp' : 'cwb'}`])
      .filter((name) => !(name in companions) && isFile(join(dirname(file), name)))
    if (found.length === 0) return imported
    for (const name of found) companions[name] = decodeText(readBytes(join(dirname(file), name)))
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** The graphs that a model names, as far as they lie in its folder. */
function graphsBeside(file: string, text: string, taken: ccs.GraphFiles = {}): ccs.GraphFiles {
  const graphs = ccs.graphFilesIn(text).flatMap((name) => {
    const path = join(dirname(file), basename(name))
    const read = isFile(path) ? readSource(path, undefined, { graphs: taken }).graphs : undefined
    const [[own, graph] = []] = Object.entries(read ?? {})
    if (graph && own !== basename(name))
      throw new Refusal(`Two different graphs are called ${name}. Rename one.`)
    return graph ? [[name, graph]] : []
  })
  return Object.fromEntries(graphs)
}

/** Reads a file in any dialect, and says what became of it. */
export function readSource(file: string, lang?: string, options: GraphOptions = {}): Source {
  const name = file === '-' ? '<stdin>' : file
  const fileName = nameToImport(file, lang)
  const imported = importWithInputs(file, fileName, options)
  const { text, language, dialect, notices, refusals, included, source } = imported
  const extension = extname(fileName).slice(1).toLowerCase()
  const guessed = source.trim() !== '' && ![extension, EXTENSIONS[extension]].includes(language)
  if (dialect) say(`note: Reading ${name} as ${dialect}.`)
  else if (guessed && text !== undefined)
    say(`note: Reading ${name} as ${language}. Use --lang for another language.`)
  for (const notice of [...notices, ...refusals]) showDiagnostic({ name, text: source }, notice)
  if (text === undefined) throw new Refusal(`${name} cannot be imported.`, 'input', refusals)
  const placeOf = ({ line, column }: Notice): string => `${name}:${line}:${column}`
  return {
    name,
    text,
    language,
    graphs:
      imported.graphs ?? (file.endsWith('.aut') ? {} : graphsBeside(file, text, options.graphs)),
    converted: dialect !== undefined || included.length > 0,
    warnings: notices.map((notice) => `${placeOf(notice)}: ${notice.message}`),
    skippedChecks: imported.skippedChecks.map((notice) => ({
      place: placeOf(notice),
      reason: notice.message,
    })),
  }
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
