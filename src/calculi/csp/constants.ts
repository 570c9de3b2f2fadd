import { attempt, Fault } from '../../lts'
import type { Report } from '../../syntax'
import type { Constant } from '../data'
import { definesProcess } from './code'
import { withinStack } from './limits'
import type { Program } from './program'
import { kindOf, type Value } from './values'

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
  report: Report,
): Survey {
  const { evaluator } = program
  const plain = program.definitions.filter(({ meaning }) => meaning.definition.arity === undefined)
  const given = new Map(Object.entries(overrides))
  const found: Survey = { constants: [], processes: [] }
  const tried = (work: () => Value): Value | Fault => {
    evaluator.reset()
    return attempt(() => withinStack(work))
  }
  // An override is in force before anything that depends on it is evaluated.
  for (const { meaning } of plain) {
    if (!definesProcess(meaning.definition))
      meaning.value = parseValue(given.get(meaning.definition.name))
  }
  for (const { site, meaning } of plain) {
    const { name } = meaning.definition
    const overridden = meaning.value !== undefined && given.has(name)
    const value = tried(() => evaluator.force(meaning, site))
    const declared = overridden
      ? tried(() => evaluator.apply({ callee: meaning, args: [] }, site))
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
