import { Fault } from '../../../lts'
import { attemptWithinStack } from '../limits'
import { descendantsOf, isMadeUp, nameOf, textOf, type Node } from '../terms/code'
import { partsIn } from './size'
import { BRACKETS, keyOf, kindOf, restrict, take, textIn } from './values'
import type { Closure, Compound, Environment, Origin, Stream, Value } from './values'

/** More members than this are left out where a value is shown. */
const MAX_SHOWN = 40

/** So are the parts of a value past about this many. */
const MAX_PARTS_SHOWN = 2_000

/** Loosest first. What reaches as far right as it can comes before all of these. */
const TIGHTNESS = [
  ['\\'],
  ['|||'],
  ['||', '[|A|]', '[A||B]', '[a<->b]', '[|A|>'],
  ['owning'],
  ['|~|'],
  ['[]', '[+A+]'],
  ['/\\', '/+A+\\'],
  ['[>'],
  [';'],
  ['->', '&'],
]

export const ATOMIC = TIGHTNESS.length + 1

export function tightnessOf(operator: string): number {
  return TIGHTNESS.findIndex((level) => level.includes(operator)) + 1 || ATOMIC
}

export function tightnessOfCode(node: Node): number {
  if (node.kind === 'prefix' || node.kind === 'assign') return tightnessOf('->')
  if (node.kind !== 'form') return node.kind === 'mu' || node.kind === 'let' ? 0 : ATOMIC
  // A `$` is written as the prefix that it chooses for.
  if (node.operator === '|~|' && node.statements.length > 0 && node.members[0]!.from === node.from)
    return tightnessOf('->')
  const replicated = node.statements.length > 0 && node.operator !== 'rename'
  return replicated || node.operator === 'if' || node.operator === 'while'
    ? 0
    : tightnessOf(node.operator)
}

export function show(value: Value, room = MAX_PARTS_SHOWN): string {
  if (typeof value !== 'object') return keyOf(value)
  if (value.kind === 'closure') return showFunction(value, room)
  if (value.kind === 'infinite' && value.text.length > 200) return `${value.text.slice(0, 200)}…`
  if (value.kind === 'failure') return '⊥'
  if (value.kind === 'stream') return showStream(value, room)
  if (value.kind !== 'process' && !('items' in value)) return keyOf(value)
  if (room < 1) return '…'
  if (value.kind === 'process') {
    const { origin, node, env } = value
    return origin ? showCall(origin, room - 4) : `(${showCode(node, env, node.to, room - 4)})`
  }
  if (value.kind === 'dot') return value.items.map(sharing(value.items, room)).join('.')
  if (value.kind === 'map') {
    const entry = (pair: Value): string =>
      (pair as Compound).items.map((part) => show(part, room / value.items.length)).join(' => ')
    return `(| ${listed(value.items, entry)} |)`.replace('  ', ' ')
  }
  const text = textIn(value)
  if (text) return JSON.stringify(text.length > room ? `${text.slice(0, room)}…` : text)
  const [open, close] = BRACKETS[value.kind]
  return open + listed(value.items, sharing(value.items.slice(0, MAX_SHOWN), room - 1)) + close
}

/** Its first few members, as far as they can be worked out. */
function showStream(stream: Stream, room: number): string {
  if (stream.env.size === 0 && stream.code.startsWith('<')) return stream.code
  const start = attemptWithinStack(() => take(stream, 3).items)
  return `<${[...(start instanceof Fault ? [] : start.map((item) => show(item, room / 4))), '…'].join(', ')}>`
}

/** A curried function is shown with the arguments that it has so far. */
function showFunction(callee: Closure, room: number): string {
  const { name, shown, local } = callee.definition
  return shown?.groups && local && room >= 1
    ? showCall({ callee, args: [] }, room).replace(/\(\)(?=$|⟨)/, '')
    : name
}

/** Shows each of some values in its share of the room. */
function sharing(values: readonly Value[], room: number): (value: Value) => string {
  const total = values.reduce<number>((sum, value) => sum + partsIn(value), 0)
  return (value) => show(value, (room * partsIn(value)) / total)
}

export function listed<T>(items: readonly T[], showOne: (item: T) => string): string {
  const shown = items.slice(0, MAX_SHOWN).map((item) => showOne(item))
  return shown.join(', ') + (items.length > MAX_SHOWN ? `, … ${items.length - MAX_SHOWN} more` : '')
}

export function showCall({ callee, args }: Origin, room = MAX_PARTS_SHOWN): string {
  const { name, arity, shown } = callee.definition
  const earlier = [...callee.env.keys()].filter((variable) => /^\d/.test(variable))
  earlier.sort((one, other) => parseInt(one) - parseInt(other))
  const all = shown?.groups
    ? [...earlier.map((variable) => callee.env.get(variable)!), ...args]
    : [...args]
  const showOne = sharing(all, room / 2)
  const groups = shown?.groups ?? (arity === undefined ? [] : [arity])
  const lists = groups.map((length) => `(${listed(all.splice(0, length), showOne)})`)
  return name + lists.join('') + suffix(callee.env, room / 2)
}

/** The values in a store, also those that its local definitions hold on to. */
export function showStore(env: Environment, room = MAX_PARTS_SHOWN): string {
  const entries: [string, Value][] = []
  const stores = new Set([env])
  for (const store of stores) {
    for (const [variable, value] of store) {
      const isLocal =
        typeof value === 'object' && value.kind === 'closure' && value.definition.local
      if (isLocal) stores.add(value.env)
      else if (!isMadeUp(variable)) entries.push([nameOf(variable), value])
    }
  }
  const lines = entries.map(([name, value]) => `${name} = ${show(value, room / entries.length)}`)
  return [...new Set(lines)].sort().join(', ')
}

export function suffix(env: Environment, room = MAX_PARTS_SHOWN): string {
  const store = showStore(env, room)
  return store && `⟨${store}⟩`
}

/**
 * The text as written, up to `to`, with values in place of the variables that it does not change.
 * The other values follow in angle brackets.
 */
export function showCode(
  node: Node,
  env: Environment,
  to = node.to,
  room = MAX_PARTS_SHOWN,
): string {
  if (env.size === 0) return textOf({ ...node, to })
  const nodes = descendantsOf([node]).filter(({ from }) => from < to)
  const changed = new Set(nodes.flatMap((part) => (part.to <= to ? [...part.writes] : [])))
  const nested = nodes.filter(
    (part) => part.kind === 'variable' && kindOf(env.get(part.variable) ?? 0) === 'process',
  )
  // A process may be written several times over, and so may its own parts.
  const share = room / (nested.length + 1)
  const unshown = new Set(node.reads)
  const choices = new Map(
    nodes
      .flatMap((part) =>
        part.kind === 'prefix'
          ? part.fields.flatMap((field) => ('among' in field && field.among) || [])
          : [],
      )
      .flatMap((set) =>
        set.kind === 'form' && set.members[0] ? [[set.members[0], set.to] as const] : [],
      ),
  )
  const { source } = node
  let [text, at] = ['', node.from]
  for (const part of nodes.sort((one, other) => one.from - other.from)) {
    const variable = part.kind === 'variable' && !changed.has(part.variable) && part.variable
    const value = variable ? env.get(variable) : undefined
    if (value === undefined) continue
    if (typeof value !== 'object' || value.kind !== 'closure') unshown.delete(variable as string)
    const shown = show(value, share)
    if (part.from < at) continue
    if (part.from === part.to) {
      // Once a `$` has chosen, it is an input of that one value.
      const field = source.text.slice(part.from, choices.get(part) ?? part.from)
      if (!field) continue
      text += `${textOf({ source, from: at, to: part.from })}?${field.slice(1).replace(/\s*:[^]*/, '')}:{${shown}}`
      at = part.from + field.length
      continue
    }
    text += textOf({ source, from: at, to: part.from }) + (shown[0] === '-' ? `(${shown})` : shown)
    at = part.to
  }
  const rest = to === node.to ? suffix(restrict(env, unshown), share) : ''
  return text + textOf({ source, from: at, to }) + (rest && ` ${rest}`)
}
