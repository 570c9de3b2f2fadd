import { Fault } from '../../../lts'
import type { Report } from '../../../syntax'
import type { Constant } from '../../data'
import { show } from '../eval/show'
import { definesProcess, isMadeUp } from '../terms/code'
import type { Refusals } from './refusals'
import type { Program } from './program'
import { kindOf, type Compound, type Value } from '../eval/values'

function parseValue(written: string | undefined): number | boolean | undefined {
  const text = written?.trim() ?? ''
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true'
  return /^-?\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) + 0 : undefined
}

export interface Survey {
  /** The definitions without parameters whose values are numbers or truth values. */
  readonly constants: Constant[]
  /** Those that are processes. */
  readonly processes: string[]
}

/** Evaluates what takes no arguments. An override that is no number or truth value is skipped. */
export function survey(
  program: Program,
  overrides: Readonly<Record<string, string>>,
  refusals: Refusals,
  report: Report,
): Survey {
  const { evaluator } = program
  const plain = program.definitions.filter(
    ({ meaning: { definition } }) =>
      definition.arity === undefined && !isMadeUp(definition.key) && !refusals.has(definition),
  )
  const given = new Map(Object.entries(overrides))
  const found: Survey = { constants: [], processes: [] }
  // An override is in force before anything that depends on it is evaluated.
  for (const { meaning } of plain) {
    if (!definesProcess(meaning.definition))
      meaning.value = parseValue(given.get(meaning.definition.name))
  }
  // A recursive datatype is recognised only from one of its constructors.
  for (const { meaning } of program.tags)
    if (meaning.kind === 'constructor') evaluator.afresh(() => meaning.arity())
  for (const { site, meaning } of plain) {
    const { name } = meaning.definition
    const overridden = meaning.value !== undefined && given.has(name)
    const value = evaluator.afresh(() => evaluator.force(meaning, site))
    const declared = overridden
      ? evaluator.afresh(() => evaluator.apply({ callee: meaning, args: [] }, site))
      : value
    if (value instanceof Fault) {
      // CSPM is lazy, so a faulty definition does no harm until it is used.
      if (value.kind === 'error') report.warn('no-value', value.place ?? site, value.message)
    } else if (!(declared instanceof Fault) && kindOf(declared) !== kindOf(value)) {
      report.error(
        'override',
        site,
        `\`${name}\` cannot be set to \`${value}\`, which is of another type.`,
      )
    } else if (kindOf(value) === 'process') found.processes.push(name)
    else if (typeof value !== 'object') {
      found.constants.push({
        name,
        value: `${value}`,
        declared: `${declared instanceof Fault ? value : declared}`,
      })
    }
  }
  return found
}

const MAX_LISTED = 1_000

function isData(value: Value): boolean {
  if (typeof value !== 'object') return true
  if ('items' in value) return value.items.every(isData)
  return value.kind === 'constructor' || value.kind === 'character'
}

/** The datatypes, nametypes and named sets of plain values, each with its members as terms show them. */
export function namedTypes(program: Program): Record<string, string[]> {
  const { evaluator } = program
  const entries = [...program.types, ...program.definitions].flatMap(({ site, meaning }) => {
    const { name, key, arity } = meaning.definition
    if (arity !== undefined || isMadeUp(key)) return []
    const value = evaluator.afresh(() => evaluator.force(meaning, site))
    if (value instanceof Fault || kindOf(value) !== 'set') return []
    const { items } = value as Compound
    if (items.length > MAX_LISTED || !items.every(isData)) return []
    return [[name, items.map((item) => show(item))] as const]
  })
  return Object.fromEntries(entries)
}
