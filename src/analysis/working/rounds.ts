// Partition refinement as it is taught (Kanellakis and Smolka 1990; signatures as in Blom and Orzan
// 2003): each round splits every block at once, by what its states can do into the blocks of the
// round before. Quadratic at least, and meant for graphs that fit on a blackboard.
import { SILENT, type Edge, type Graph, type Job, type LabelId } from '../../lts'
import type { Minimisation } from '../equivalence/partition/minimise'
import { stepsFrom } from '../graphs/lts'

/** A step into a block, or without one a way to stay in the own block silently for ever. */
interface Splitter {
  readonly label: LabelId
  readonly into?: number
}

/** Of the states of `block`, some have the splitter and some do not. */
export interface Split extends Splitter {
  readonly block: number
  readonly can: readonly number[]
  readonly cannot: readonly number[]
}

export interface Round {
  /** A block keeps its number for its largest part. */
  readonly blockOf: readonly number[]
  /** What led here, in the blocks of the round before. */
  readonly splits: readonly Split[]
}

/** From one block that holds all states, to the first partition that nothing splits. */
export function* roundsOf(graph: Graph, relation: Minimisation): Job<Round[]> {
  const states = Array.from({ length: graph.size }, (_, state) => state)
  const steps = states.map((state) => stepsFrom(graph, state, relation === 'weak'))
  const rounds: Round[] = [{ blockOf: states.map(() => 0), splits: [] }]
  for (let count = 1; ;) {
    const { blockOf } = rounds.at(-1)!
    const signatures: Map<string, Splitter>[] = []
    for (const state of states) {
      signatures.push(signatureOf(state, steps, blockOf, relation))
      yield
    }
    const [next, splits] = [[...blockOf], [] as Split[]]
    for (const block of new Set(blockOf)) {
      const parts = [states.filter((state) => blockOf[state] === block)]
      for (let at = 0; at < parts.length;) {
        const part = parts[at]!
        const [key, splitter] = splitterOf(part.map((state) => signatures[state]!)) ?? []
        if (!splitter) at++
        else {
          const [can, cannot] = [true, false].map((has) =>
            part.filter((state) => signatures[state]!.has(key!) === has),
          ) as [number[], number[]]
          splits.push({ ...splitter, block, can, cannot })
          parts.splice(at, 1, can, cannot)
        }
      }
      for (const part of parts.sort((one, other) => other.length - one.length).slice(1)) {
        for (const state of part) next[state] = count
        count++
      }
    }
    if (splits.length === 0) return rounds
    rounds.push({ blockOf: next, splits })
  }
}

function signatureOf(
  state: number,
  steps: readonly (readonly Edge[])[],
  blockOf: readonly number[],
  relation: Minimisation,
): Map<string, Splitter> {
  const signature = new Map<string, Splitter>()
  const isInert = (label: LabelId, target: number): boolean =>
    relation.endsWith('branching') && label === SILENT && blockOf[target] === blockOf[state]
  const near = new Set([state])
  for (const source of near) {
    for (const { label, target } of steps[source]!) {
      if (isInert(label, target)) near.add(target)
      else signature.set(`${label} ${blockOf[target]}`, { label, into: blockOf[target] })
    }
  }
  if (relation !== 'divergence-branching') return signature
  // What is left once all states without an inert step to another are gone lies on a cycle, or leads to one.
  for (let before = Infinity; near.size < before;) {
    before = near.size
    for (const source of near)
      if (!steps[source]!.some(({ label, target }) => isInert(label, target) && near.has(target)))
        near.delete(source)
  }
  return near.size > 0 ? signature.set('', { label: SILENT }) : signature
}

/** Something that some of these signatures have and others lack. A visible step tells the most. */
function splitterOf(signatures: readonly Map<string, Splitter>[]): [string, Splitter] | undefined {
  const all = new Map(signatures.flatMap((signature) => [...signature]))
  const telling = [...all].filter(([key]) => !signatures.every((signature) => signature.has(key)))
  return telling.find(([, { label }]) => label !== SILENT) ?? telling[0]
}
