import {
  DEFAULT_LANGUAGE,
  locate,
  MAX_TEXT_LENGTH,
  Report,
  SYNTAXES,
  type Diagnostic,
} from '../syntax'
import { AUT } from './dialects/aut'
import { CAAL_PROJECT, TIMED_CCS } from './dialects/caal'
import { CWB } from './dialects/cwb/cwb'
import { Unreadable, type Dialect } from './dialects/dialect'
import { MWB } from './dialects/pi/mwb'
import { PIFRA } from './dialects/pi/pifra'
import { PSEUCO } from './dialects/pseuco/pseuco'
import { tidy } from './typography'

/** Where two fit a text equally well, the earlier is taken. */
const KNOWN = [CAAL_PROJECT, AUT, MWB, CWB, PIFRA, PSEUCO, TIMED_CCS]
/** Their names, each of which also works as an extension. */
export const DIALECTS = KNOWN.filter((dialect) => dialect !== TIMED_CCS).map(({ name }) => name)
/** Beyond this many, notices are only counted. */
const MAX_NOTICES = 50
/** A graph's file is about twice as long as the equations that it becomes. */
const MAX_GRAPH_LENGTH = 4 * MAX_TEXT_LENGTH

/** Something said of the imported file. Lines and columns count from 1. */
export interface Notice extends Diagnostic {
  readonly line: number
  readonly column: number
}

export interface Imported {
  /** The model in our syntax. Missing if there are refusals. */
  readonly text?: string
  readonly language: string
  /** What the file was read as, such as `pseuCo CCS`. Missing for our own syntax. */
  readonly dialect?: string
  /** What was skipped, renamed or assumed. */
  readonly notices: readonly Notice[]
  readonly refusals: readonly Notice[]
  /** The given text with plain line ends and spaces, to which the places refer. */
  readonly source: string
}

/**
 * Reads a model in any syntax that we know. The content decides, and the file's extension only
 * settles a tie. Our own syntax comes back unchecked, since `load` explains its errors better.
 */
export function importModel(text: string, fileName = ''): Imported {
  const extension = /\.(\w+)$/.exec(fileName)?.[1]!.toLowerCase() ?? ''
  const stated = Object.hasOwn(SYNTAXES, extension) ? extension : undefined
  const source = text.length > MAX_GRAPH_LENGTH ? text : tidy(text)
  const refuse = (problem: Unreadable): Imported =>
    outcome(source, { language: stated ?? DEFAULT_LANGUAGE }, () => {
      throw problem
    })
  if (source.length > (AUT.resembles(source) ? MAX_GRAPH_LENGTH : MAX_TEXT_LENGTH))
    return refuse(
      tooLong('This text is', AUT.resembles(source) ? MAX_GRAPH_LENGTH : MAX_TEXT_LENGTH),
    )
  if (source.includes('\0')) {
    const from = source.indexOf('\0')
    return refuse(
      new Unreadable({ from, to: from + 1 }, 'This is no text file. Save the model as plain text.'),
    )
  }

  const ours = (language: string): Imported => ({
    text: source,
    language,
    notices: [],
    refusals: [],
    source,
  })
  const convert = (dialect: Dialect): Imported =>
    outcome(source, { language: dialect.language, dialect: dialect.title }, (report) =>
      dialect.convert(source, report),
    )
  const named = KNOWN.find(({ name }) => name === extension)
  const sure = KNOWN.find((dialect) => dialect.resembles(source) === 'surely')
  if (sure === CAAL_PROJECT || sure === AUT) return convert(sure)
  const asNamed = named && convert(named)
  if (asNamed?.text !== undefined) return asNamed

  const likely = KNOWN.filter(
    (dialect) => (stated ?? dialect.language) === dialect.language && dialect.resembles(source),
  )
  if (stated && !sure && likely.length === 0) return ours(stated)
  const { language, parses } = closestLanguage(source, stated)
  // A lone definition without its `;` is ours too, but MWB means something else by `t`.
  const mayBeMwb =
    likely.includes(MWB) && !source.includes(';') && (language === 'pi' || sure === MWB)
  if (parses && !mayBeMwb) return ours(language)
  const candidates = [...new Set([...(sure ? [sure] : []), ...likely])].map(convert)
  const converted = candidates.find((candidate) => candidate.text !== undefined)
  const explained = sure && !parses ? (asNamed ?? candidates[0]) : undefined
  const refused = candidates.find(({ refusals }) => !parses && refusals[0]?.code === 'unsupported')
  return (
    converted ??
    explained ??
    refused ??
    (named === CAAL_PROJECT ? undefined : asNamed) ??
    ours(language)
  )
}

/** The language whose grammar gets furthest. */
function closestLanguage(text: string, stated?: string): { language: string; parses: boolean } {
  // CCS takes `a?(x)` too, as a channel with a question mark in its name.
  const order = /\?\(|!</.test(text) ? ['pi', 'ccs', 'csp'] : ['ccs', 'pi', 'csp']
  let best = { language: order[0]!, reach: -1 }
  for (const language of stated ? [stated] : order) {
    const reach = SYNTAXES[language]!.reach(text)
    if (reach === Infinity) return { language, parses: true }
    if (reach > best.reach) best = { language, reach }
  }
  return { language: best.language, parses: false }
}

function tooLong(subject: string, limit: number): Unreadable {
  const message = `${subject} longer than ${limit.toLocaleString('en')} characters, which is too long to read.`
  return new Unreadable({ from: 0, to: 0 }, message, 'limit')
}

function outcome(
  source: string,
  found: Pick<Imported, 'language' | 'dialect'>,
  convert: (report: Report) => string,
): Imported {
  const report = new Report()
  let text: string | undefined
  try {
    text = convert(report)
    if (text.length > MAX_TEXT_LENGTH) throw tooLong('In our syntax this model is', MAX_TEXT_LENGTH)
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error
    report.error(error.code, error.at, error.message)
  }
  const placed = (diagnostic: Diagnostic): Notice => {
    const { line, column } = locate(source, diagnostic.from)
    return { ...diagnostic, line, column }
  }
  const refusals = report.diagnostics.filter(({ severity }) => severity === 'error').map(placed)
  const warnings = report.diagnostics
    .filter(({ severity }) => severity === 'warning')
    .sort((one, other) => one.from - other.from)
  const [next, ...unshown] = warnings.splice(MAX_NOTICES)
  if (next)
    warnings.push({ ...next, message: `${next.message} ${unshown.length} more notices follow it.` })
  return {
    ...found,
    ...(refusals.length === 0 && { text }),
    notices: warnings.map(placed),
    refusals,
    source,
  }
}
