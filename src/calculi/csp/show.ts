import { descendantsOf, nameOf, textOf, variablesOf, type Node } from './code'
import { BRACKETS, keyOf, restrict, type Environment, type Origin, type Value } from './values'

/** More members than this are left out where a value is shown. */
const MAX_SHOWN = 40

/** Loosest first. What reaches as far right as it can comes before all of these. */
const TIGHTNESS = [
  ['\\'],
  ['|||'],
  ['||', '[|A|]', '[A||B]'],
  ['owning'],
  ['|~|'],
  ['[]'],
  ['/\\'],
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
  const replicated = node.statements.length > 0 && node.operator !== 'rename'
  return replicated || node.operator === 'if' || node.operator === 'while'
    ? 0
    : tightnessOf(node.operator)
}

export function show(value: Value): string {
  if (typeof value !== 'object') return keyOf(value)
  switch (value.kind) {
    case 'closure':
      return value.definition.name
    case 'process':
      return value.origin ? showCall(value.origin) : `(${showCode(value.node, value.env)})`
    case 'dot':
      return value.items.map(show).join('.')
    case 'set':
    case 'tuple':
    case 'sequence': {
      const [open, close] = BRACKETS[value.kind]
      return open + listed(value.items, show) + close
    }
    default:
      return keyOf(value)
  }
}

export function listed<T>(items: readonly T[], showOne: (item: T) => string): string {
  const shown = items.slice(0, MAX_SHOWN).map((item) => showOne(item))
  return shown.join(', ') + (items.length > MAX_SHOWN ? `, … ${items.length - MAX_SHOWN} more` : '')
}

export function showCall({ callee, args }: Origin): string {
  const { name, arity } = callee.definition
  return (arity === undefined ? name : `${name}(${listed(args, show)})`) + suffix(callee.env)
}

/** The values in a store, also those that its local definitions hold on to. */
export function showStore(env: Environment): string {
  const entries = (inner: Environment): string[] =>
    [...inner].flatMap(([variable, value]) =>
      typeof value === 'object' && value.kind === 'closure' && value.definition.local
        ? entries(value.env)
        : `${nameOf(variable)} = ${show(value)}`,
    )
  return [...new Set(entries(env))].sort().join(', ')
}

export function suffix(env: Environment): string {
  const store = showStore(env)
  return store && `⟨${store}⟩`
}

/**
 * The text as written, up to `to`, with values in place of the variables that it does not change.
 * The other values follow in angle brackets.
 */
export function showCode(node: Node, env: Environment, to = node.to): string {
  if (env.size === 0) return textOf({ ...node, to })
  const nodes = descendantsOf([node]).filter(({ from }) => from < to)
  const changed = new Set(nodes.flatMap((part) => (part.to <= to ? [...part.writes] : [])))
  const rebound = new Set(nodes.flatMap(localParameters))
  const unshown = new Set(node.reads)
  const { source } = node
  let [text, at] = ['', node.from]
  for (const part of nodes.sort((one, other) => one.from - other.from)) {
    const variable = part.kind === 'variable' && !changed.has(part.variable) && part.variable
    const value = variable ? env.get(variable) : undefined
    if (value === undefined || rebound.has(variable as string)) continue
    if (typeof value !== 'object' || value.kind !== 'closure') unshown.delete(variable as string)
    const shown = show(value)
    text += textOf({ source, from: at, to: part.from }) + (shown[0] === '-' ? `(${shown})` : shown)
    at = part.to
  }
  const rest = to === node.to ? suffix(restrict(env, unshown)) : ''
  return text + textOf({ source, from: at, to }) + (rest && ` ${rest}`)
}

/** The variables that the parameters of local definitions go by. */
function localParameters(node: Node): string[] {
  if (node.kind !== 'let') return []
  return [...node.definitions.values()]
    .flatMap(({ clauses }) => clauses)
    .flatMap(({ patterns }) => patterns.flatMap(variablesOf))
}
