import { notation, type Label } from '../../../lts'
import type { Value } from '../../data'
import type { Code } from '../terms/code'
import { MAX_MOVES, tooManyMoves } from '../limits'
import type { Move } from './rules'
import { freshNames, isPrivate } from '../terms/names'
import { misuses, usesOf } from '../terms/uses'

/** What passes between a process and its environment in one move. */
export interface Message {
  readonly values: readonly Value[]
  /** Those of the values that are new to the observer. */
  readonly fresh: readonly string[]
  /** The name that each extruded private name goes by from now on. */
  readonly extruded?: ReadonlyMap<string, string>
}

/** Whether the move's messages depend on which names the observer knows. */
export function involvesNames({ kind, values, parts }: Move): boolean {
  const { code } = parts[0]!.branch
  if (kind === 'input') return code.kind === 'input' && code.variables.length > 0
  return kind === 'output' && values.some(isPrivate)
}

/** The message of a move that is no input. */
export function sent({ kind, values }: Move, known: readonly string[]): Message {
  const secrets = kind === 'output' ? [...new Set(values.filter(isPrivate).map(String))] : []
  if (secrets.length === 0) return { values, fresh: [] }
  const fresh = freshNames(secrets.length, known)
  const extruded = new Map(secrets.map((name, index) => [name, fresh[index]!]))
  return { values: values.map((value) => extruded.get(String(value)) ?? value), fresh, extruded }
}

/**
 * The messages that an input can tell apart: each position takes one of the `choices`, a fresh name
 * from earlier in the tuple, or the next fresh name.
 */
export function receivable(
  arity: number,
  choices: readonly Value[],
  allowed: (position: number, value: Value) => boolean,
): Message[] {
  const supply = freshNames(arity, choices)
  let messages: Message[] = [{ values: [], fresh: [] }]
  for (let position = 0; position < arity; position++) {
    const longer: Message[] = []
    for (const { values, fresh } of messages) {
      const next = supply[fresh.length]!
      for (const value of [...choices, ...fresh, next]) {
        if (!allowed(position, value)) continue
        longer.push({
          values: [...values, value],
          fresh: value === next ? [...fresh, next] : fresh,
        })
      }
      if (longer.length > MAX_MOVES) throw tooManyMoves()
    }
    messages = longer
  }
  return messages
}

export function isMisfit(input: Code, position: number, value: Value): boolean {
  return input.kind === 'input' && misuses(usesOf(input.body, input.variables[position]!), value)
}

export function labelOf(kind: 'input' | 'output', channel: string, message: Message): Label {
  const marked = (mark: string): string[] =>
    message.values.map((value) => (message.fresh.includes(String(value)) ? mark : '') + value)
  const written = (list: string[]): string =>
    kind === 'input' ? `${channel}?(${list.join()})` : `${channel}!<${list.join()}>`
  const values = marked(kind === 'input' ? '*' : '^')
  return { kind, channel, values, text: written(values), notation: notation(written(marked('ν'))) }
}
