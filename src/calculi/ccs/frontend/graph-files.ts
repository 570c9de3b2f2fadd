import { Fault } from '../../../lts'
import type { ccs, Name, Report } from '../../../syntax'
import { literal, parseValue, type Expr, type Value } from '../../data'
import { familyOf } from '../terms/channels'
import type { Call, Prefix } from '../terms/operators'
import type { Definition, Store } from '../terms/store'

/** `S(n) = "big.aut";`. Its `body` can do all that any state can, which is enough for sorts. */
export function graphDefinition(
  { name: { text: name }, parameters }: ccs.Definition,
  file: Name,
  graphs: ccs.GraphFiles,
  { store, channels }: { store: Store; channels: Set<string> },
  report: Report,
): Definition {
  const graph = Object.hasOwn(graphs, file.text) ? graphs[file.text] : undefined
  if (!graph) {
    const message = `The graph \`${file.text}\` is no part of this text, and is not at hand. Open that file.`
    report.error('missing-graph', file, message)
  } else if (parameters.length !== 1) {
    const message = `A graph takes one parameter, the number of a state, as in \`${name}(n)\`.`
    report.error('arity', file, message)
  }
  if (!graph || parameters.length !== 1)
    return { parameters: parameters.map(({ text }) => text), body: store.nil }

  const { first, labels, targets } = graph
  const prefixes = graph.actions.map(prefixOf)
  for (const action of graph.actions)
    if (action !== 'tau') channels.add(familyOf(partsOf(action).channel))
  const callOf = (state: number): Call => ({ kind: 'call', name, args: [literal(state)] })
  const exists = (state: Value): state is number =>
    typeof state === 'number' && state >= 0 && state < first.length - 1
  const again = store.build({ kind: 'call', name, args: [{ kind: 'variable', name: 'n' }] })
  return {
    parameters: ['n'],
    body: store.build(
      { kind: 'choice' },
      prefixes.map((prefix) => store.build(prefix, [again])),
    ),
    graph: {
      ...graph,
      prefixes,
      callOf,
      stateOf: ({ name: callee, args: [state] }) =>
        callee === name && state?.kind === 'value' && exists(state.value) ? state.value : undefined,
    },
    bodyOf(own, state) {
      if (!exists(state))
        throw new Fault('error', `\`${file.text}\` has no state ${state}.`, {
          from: file.from,
          to: file.to,
        })
      const summands = [...labels.subarray(first[state], first[state + 1])].map(
        (label, ordinal) => {
          const prefix = { ...prefixes[label]!, site: { definition: name, ordinal } }
          return own.build(prefix, [own.build(callOf(targets[first[state]! + ordinal]!))])
        },
      )
      return own.build({ kind: 'choice' }, summands)
    },
  }
}

function partsOf(action: string): { isOutput: boolean; channel: string; values: Expr[] } {
  if (action.startsWith('"')) return { isOutput: false, channel: action, values: [] }
  const [, quote, channel, list] = /^('?)([^(]+)(?:\((.*)\))?$/.exec(action)!
  const values = (list?.split(',') ?? []).map((text) => literal(parseValue(text)))
  return { isOutput: quote !== '', channel: channel!, values }
}

function prefixOf(action: string): Prefix {
  if (action === 'tau') return { kind: 'silent' }
  const { isOutput, values, ...parts } = partsOf(action)
  const channel = literal(parts.channel)
  if (isOutput) return { kind: 'output', channel, values }
  return { kind: 'input', channel, patterns: values.map((value) => ({ kind: 'match', value })) }
}
