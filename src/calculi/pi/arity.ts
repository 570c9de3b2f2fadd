import type { Report } from '../../syntax'
import type { Expr } from '../data'
import { bindingsOf, freeVariables, reachableFrom, type Code, type Prefix } from './code'
import { hintOf } from './names'

type Communicating = Prefix & { kind: 'input' | 'output' }

/**
 * Warns where a send and a receive of different arity may meet. It follows names through calls and
 * messages, ignoring the order of steps (a flow analysis after Bodei, Degano, Nielson and Nielson).
 */
export function warnOfArity(root: Code, report: Report): void {
  const nodes = reachableFrom(root)
  const inputs = nodes.filter((code) => code.kind === 'input')
  const outputs = nodes.filter((code) => code.kind === 'output')
  if (!nodes.some(({ kind }) => kind === 'parallel' || kind === 'replication')) return
  if (new Set([...inputs, ...outputs].map(arityOf)).size < 2) return

  const flows = new Map<string, Set<string>>()
  const origins = [
    ...freeVariables(root),
    ...nodes.flatMap((code) => (code.kind === 'new' ? code.variables : [])),
  ]
  for (const name of origins) flows.set(name, new Set([name]))
  const namesOf = (expr: Expr): Iterable<string> =>
    (expr.kind === 'variable' && flows.get(expr.name)) || []
  let grown = true
  const flow = (from: Expr, to: string): void => {
    const names = flows.get(to) ?? new Set()
    const before = names.size
    for (const name of namesOf(from)) names.add(name)
    flows.set(to, names)
    grown ||= names.size > before
  }
  const meet = (visit: (output: Communicating, input: Communicating, on: string) => void): void => {
    const listeners = new Map<string, Communicating[]>()
    for (const input of inputs) {
      for (const name of namesOf(input.channel)) {
        if (!listeners.get(name)?.push(input)) listeners.set(name, [input])
      }
    }
    for (const output of outputs) {
      for (const name of [...namesOf(output.channel)]) {
        for (const input of listeners.get(name) ?? []) visit(output, input, name)
      }
    }
  }

  while (grown) {
    grown = false
    for (const code of nodes) {
      if (code.kind === 'call') for (const [to, from] of bindingsOf(code)) flow(from, to)
    }
    meet((output, input) => {
      if (output.kind !== 'output' || input.kind !== 'input') return
      if (arityOf(output) !== arityOf(input)) return
      output.values.forEach((value, index) => flow(value, input.variables[index]!))
    })
  }
  const warned = new Set<Code>()
  meet((output, input, channel) => {
    const { place } = output.site
    if (arityOf(output) === arityOf(input) || !place || warned.has(output)) return
    warned.add(output)
    const sent = `${arityOf(output)} value${arityOf(output) === 1 ? '' : 's'}`
    const where = /^[A-Z]/.test(input.site.definition) ? ` in \`${input.site.definition}\`` : ''
    const message = `This can send ${sent} on \`${hintOf(channel)}\`, where an input${where} expects ${arityOf(input)}. The two will not communicate.`
    report.warn('arity-mismatch', place, message)
  })
}

export function arityOf(prefix: Communicating): number {
  return prefix.kind === 'input' ? prefix.variables.length : prefix.values.length
}
