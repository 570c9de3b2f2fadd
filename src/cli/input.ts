import { closeSync, openSync, readSync } from 'node:fs'
import { extname } from 'node:path'
import { getHeapStatistics } from 'node:v8'
import { LANGUAGES, Refusal, type Limits, type LoadOptions } from '../index'

export interface Source {
  /** As diagnostics name it. */
  readonly name: string
  readonly text: string
  /** A second file, whose text starts at that offset of the model. */
  readonly appended?: { readonly source: Source; readonly offset: number }
}

export interface CommonFlags {
  readonly lang?: string
  readonly set?: string[]
  readonly 'max-states'?: string
}

const MAX_BYTES = 8_000_000
const DEFAULT_MAX_STATES = 10_000_000
const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
}

export function fileProblem(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException
  return FILE_PROBLEMS[code] ?? message
}

/** Reads no further than the limit, so that an endless stream is refused too. */
function readBytes(file: string): Buffer {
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

export function readSource(file: string): Source {
  try {
    return { name: file === '-' ? '<stdin>' : file, text: decodeText(readBytes(file)) }
  } catch (error) {
    throw new Refusal(`Cannot read ${file}: ${fileProblem(error)}.`)
  }
}

/** Windows editors also save UTF-16, which a byte-order mark gives away. */
function decodeText(bytes: Buffer): string {
  const mark = bytes.subarray(0, 2).toString('hex')
  return new TextDecoder(
    mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8',
  ).decode(bytes)
}

export function loadOptions(file: string, flags: CommonFlags): Required<LoadOptions> {
  const language =
    flags.lang ?? LANGUAGES.find((known) => extname(file).toLowerCase() === `.${known}`)
  if (!language)
    throw new Refusal(
      `Say which language ${file === '-' ? 'the input' : file} is in, with --lang ${LANGUAGES.join('|')}.`,
    )
  if (!LANGUAGES.some((known) => known === language))
    throw new Refusal(`--lang takes one of ${LANGUAGES.join(', ')}, not \`${language}\`.`)
  const constants = (flags.set ?? []).map((setting) => {
    const [, name, value] = /^([^=]+)=(.+)$/.exec(setting) ?? []
    if (!name)
      throw new Refusal(`--set takes a constant and a value, as in --set N=12, not \`${setting}\`.`)
    return [name.trim(), value!]
  })
  return { language, constants: Object.fromEntries(constants) }
}

export function limitsOf(flags: CommonFlags): Limits {
  const given = flags['max-states']
  const maxStates = given === undefined ? DEFAULT_MAX_STATES : Number(given.replace(/[,_]/g, ''))
  if (!Number.isSafeInteger(maxStates) || maxStates < 1)
    throw new Refusal(`--max-states takes a positive whole number, not \`${given}\`.`)
  return { maxStates, maxBytes: getHeapStatistics().heap_size_limit * 0.6 }
}
