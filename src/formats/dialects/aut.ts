import { remembered } from '../../collections'
import { finish, type Job } from '../../lts'
import { ccs, MAX_TEXT_LENGTH, type Report } from '../../syntax'
import type { Dialect } from './dialect'
import { readAut, tooMany, type Aut, type Reading } from './read-aut'

/** What the command reads. A page has less memory, and asks for fewer. */
const MAX_TRANSITIONS = 20_000_000
/** The transitions that are worked on between two pauses. */
const STRETCH = 16_384

export const AUT: Dialect = {
  name: 'aut',
  title: 'Aldebaran graph',
  language: 'ccs',
  resembles: (text) => (/^\s*des\s*\(\s*\d/.test(text) ? 'surely' : undefined),
  convert: (text, report) => finish(importAut(text, 'graph.aut', report)).text,
}

export interface GraphOptions {
  readonly maxTransitions?: number
  /** A graph with more transitions is only named, even if its equations would fit in a text. */
  readonly maxSpelledOut?: number
  /** The graphs that have been read before. A different one gets another name. */
  readonly graphs?: ccs.GraphFiles
}

/** One equation for each state. If those are too long, the text only names the graph. */
export function* importAut(
  source: string,
  fileName: string,
  report: Report,
  { maxTransitions = MAX_TRANSITIONS, maxSpelledOut = Infinity, graphs = {} }: GraphOptions = {},
): Job<{ text: string; graphs: ccs.GraphFiles }, Reading> {
  const aut = yield* readAut(source, report, maxTransitions)
  const { heading, initial, states, labels } = aut
  const atoms = new Set<string>()
  const actions = aut.texts.map((label) => actionFor(label, atoms))
  const data = atoms.size > 0 ? `type Data = {${[...atoms].join(', ')}};\n` : ''
  const isSparse = states > maxTransitions + 1
  const equations =
    isSparse || labels.length <= maxSpelledOut
      ? equationsOf(aut, actions, `${data}init S${initial};\n\n`, report)
      : undefined
  if (isSparse) {
    if (equations) return { text: equations, graphs: {} }
    throw tooMany(heading, maxTransitions, 'states')
  }
  const graph = yield* packed(aut, actions)
  const name = freeName(fileName, graph, graphs)
  const counts = `${states.toLocaleString('en')} states and ${labels.length.toLocaleString('en')} transitions`
  const reference = `// S(n) is state n of the file, which has
// ${counts}.
S(n) = "${name}";
${data}init S(${initial});
`
  return { text: equations ?? reference, graphs: { [name]: graph } }
}

/** Spells a label as an action with that very label: in CCS where that can be, or else in quotes. */
function actionFor(label: string, atoms: Set<string>): string {
  if (label === 'tau') return label
  if (!ccs.isPlainLabel(label)) return ccs.quotedChannel(label)
  for (const [atom] of label.matchAll(/(?<=[[(,])(?!(?:true|false)\b)[A-Za-z]\w*/g)) atoms.add(atom)
  return label.replace(/(?<=[[(,])_bot(?=[\]),])/g, '⊥')
}

function equationsOf(
  { heading, initial, states, sources, labels, targets }: Aut,
  actions: readonly string[],
  start: string,
  report: Report,
): string | undefined {
  if (labels.length * 'a.S0 + '.length > MAX_TEXT_LENGTH) return undefined
  const summands = new Map<number, string[]>([[initial, []]])
  let length = 0
  for (let edge = 0; edge < labels.length; edge++) {
    const summand = `${actions[labels[edge]!]}.S${targets[edge]}`
    if ((length += summand.length + 3) > MAX_TEXT_LENGTH) return undefined
    remembered(summands, sources[edge]!, () => []).push(summand)
    remembered(summands, targets[edge]!, () => [])
  }
  const equations = [...summands.keys()]
    .sort((one, other) => one - other)
    .map((source) => `S${source} = ${summands.get(source)!.join(' + ') || '0'};\n`)
  const text = start + equations.join('')
  if (text.length > MAX_TEXT_LENGTH) return undefined
  if (summands.size < states) {
    const message = `States without any transition to or from them were left out: ${states - summands.size}.`
    report.warn('skipped', heading, message)
  }
  return text
}

/** Sorts by source, and keeps the order of each state's transitions. */
function* packed(aut: Aut, actions: readonly string[]): Job<ccs.GraphFile> {
  const { states, sources } = aut
  const count = sources.length
  // While the edges are placed, `first[n + 1]` moves from the start of state n's to their end.
  const first = new Int32Array(states + 2)
  const [labels, targets] = [new Int32Array(count), new Int32Array(count)]
  const tally = (from: number, to: number): void => {
    for (let edge = from; edge < to; edge++) first[sources[edge]! + 2]!++
  }
  const sum = (from: number, to: number): void => {
    for (let state = from; state < to; state++) first[state + 2]! += first[state + 1]!
  }
  const place = (from: number, to: number): void => {
    for (let edge = from; edge < to; edge++) {
      const at = first[sources[edge]! + 1]!++
      labels[at] = aut.labels[edge]!
      targets[at] = aut.targets[edge]!
    }
  }
  for (const pass of [tally, sum, place]) {
    const end = pass === sum ? states : count
    for (let from = 0; from < end; from += STRETCH)
      yield void pass(from, Math.min(end, from + STRETCH))
  }
  return { first: first.subarray(0, states + 1), labels, targets, actions }
}

function freeName(fileName: string, graph: ccs.GraphFile, taken: ccs.GraphFiles): string {
  const base = fileName.split(/[/\\]/).at(-1)!
  const stem =
    base
      .replace(/(\.aut)+$/i, '')
      .replace(/["\p{Cc}]/gu, '_')
      .slice(0, 200) || 'graph'
  const same = (one: ArrayLike<unknown>, other: ArrayLike<unknown>): boolean => {
    let at = 0
    while (at < one.length && one[at] === other[at]) at++
    return at === one.length && at === other.length
  }
  for (let copy = 1; ; copy++) {
    const name = `${stem}${copy > 1 ? ` (${copy})` : ''}.aut`
    const other = taken[name]
    const parts = ['actions', 'first', 'labels', 'targets'] as const
    if (!other || parts.every((part) => same(graph[part], other[part]))) return name
  }
}
