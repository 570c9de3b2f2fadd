import type { Coverage, Fault, Job } from '../../lts'
import type { Progress } from '../verdict'
import type { Arena, Choice, Choices, Node } from './arena'

/** Once the attacker is known to win, looking for a faster win may cost this many times as much. */
const PATIENCE = 20

export interface Solution {
  readonly winner: 'attacker' | 'defender' | undefined
  /** The nodes from which the attacker surely wins, with the number of attacks that it takes. */
  readonly rounds: ReadonlyMap<Node, number>
  /** Whether no faster win from the start can lie in a part that was not explored. */
  readonly fastest: boolean
  /** Why the search ended. */
  readonly coverage: Coverage
  choices(node: Node): readonly Choice[]
  /** Whether the defender surely wins from this node. */
  isSafe(node: Node): boolean
}

export const isIdentity = ({ stage, states }: Node): boolean =>
  stage === 'pair' && states[0] === states[1]

/**
 * Explores the arena round by round, and solves what it has whenever that has doubled. The attacker
 * wins if it can without the unexplored nodes, and loses if it cannot even with all of them. For a
 * `whole` game it goes on to the end, and past pairs of equal states.
 */
export function* solve(arena: Arena, whole = false): Job<Solution, Progress> {
  const { stepper, start } = arena
  const explored = new Map<Node, Choices>()
  const seen = new Set([start])
  const settled = (node: Node): boolean => !whole && isIdentity(node)
  let [pairs, cells, depth, nextSolve, patience] = [0, 0, 0, 0, Infinity]
  let fault: Fault | undefined
  let stop: 'states' | 'memory' | 'depth' | undefined

  for (let level = [start]; ;) {
    const deeper: Node[] = []
    for (const node of level) {
      if ((stop ??= stepper.exceeded(pairs, cells))) break
      const found = settled(node) ? { choices: [] } : node.expand()
      explored.set(node, found)
      fault ??= found.fault
      pairs += Number(node.stage === 'pair')
      cells += found.choices.length + 1
      // A defender who can make the two sides equal needs no other answer.
      const equaliser = node.stage === 'answer' && found.choices.find(({ next }) => settled(next))
      for (const { next } of equaliser ? [equaliser] : found.choices) {
        if (seen.size < seen.add(next).size) (next.stage === 'pair' ? deeper : level).push(next)
      }
      yield { states: pairs }
    }
    if (!stop) depth++
    level = deeper
    if (level.length > 0 && depth >= (stepper.limits.maxDepth ?? Infinity)) stop ??= 'depth'
    const last = stop !== undefined || level.length === 0
    if (!last && (whole || cells < nextSolve)) continue
    nextSolve = 2 * cells

    const rounds = yield* attractor(explored, false)
    const needed = rounds.get(start)
    const fastest = !fault && needed !== undefined && (needed <= depth + 1 || (last && !stop))
    if (needed !== undefined) patience = Math.min(patience, PATIENCE * (cells + 1000))
    if (needed !== undefined && !last && !fastest && !fault && cells < patience) continue
    const doubtful = needed === undefined ? yield* attractor(explored, true) : undefined
    const isSafe = (node: Node): boolean =>
      doubtful !== undefined && explored.has(node) && !doubtful.has(node)
    const winner = needed !== undefined ? 'attacker' : isSafe(start) ? 'defender' : undefined
    if (!winner && !last) continue
    return {
      winner,
      rounds,
      fastest,
      coverage: fault ? { reason: 'fault', state: 0, fault } : { reason: stop ?? 'complete' },
      choices: (node) => explored.get(node)?.choices ?? [],
      isSafe,
    }
  }
}

/**
 * Where the attacker can force a win, by backward induction in order of rounds. If `hopeful`, all
 * that is unknown counts in its favour, and else against it.
 */
function* attractor(
  explored: ReadonlyMap<Node, Choices>,
  hopeful: boolean,
): Job<Map<Node, number>> {
  const sources = new Map<Node, Node[]>()
  const waiting = new Map<Node, number>()
  let won: Node[] = []
  for (const [node, { choices, fault }] of explored) {
    for (const { next } of choices) {
      if (sources.get(next)?.push(node)) continue
      sources.set(next, [node])
      if (hopeful && !explored.has(next)) won.push(next)
    }
    const needs =
      node.stage === 'answer'
        ? choices.length + Number(!!fault && !hopeful)
        : Number(!(fault && hopeful))
    waiting.set(node, needs)
    if (needs === 0) won.push(node)
    yield
  }
  const rounds = new Map<Node, number>()
  for (let round = 0; won.length > 0; round++) {
    const later: Node[] = []
    for (const node of won) {
      rounds.set(node, round)
      for (const source of sources.get(node) ?? []) {
        const left = waiting.get(source)! - 1
        waiting.set(source, left)
        if (left === 0) (source.stage === 'pair' ? later : won).push(source)
      }
      yield
    }
    won = later
  }
  return rounds
}
