import type { Edge, Job, LabelId } from '../../lts'
import { componentsOfLists } from '../graphs/components'
import { due } from '../graphs/lts'
import { ATTACKER, DEFENDER, type Node, type Player } from './compile'
import type { Outcome } from './evaluate'

export interface Witness {
  readonly path: Edge[]
  readonly loopStart?: number
}

interface Hop {
  readonly from: number
  readonly to: number
  readonly label: LabelId | undefined
}

/**
 * The part of the winner's argument that is a single run. It ends where the loser has a real
 * choice, since the rest is about all runs from there. A shortest such path is preferred; if there
 * is none, the winning strategy goes round a lasso. A strategy that fails to win it gives no witness.
 */
export function* witness(
  { game, solutions, truth }: Outcome,
  root: number,
): Job<Witness | undefined> {
  const winner = truth(root) ? DEFENDER : ATTACKER
  const { winners, strategy } = solutions[winner]!
  const onward = yield* onwardMoves(game.nodes)
  const hopsFrom = (from: number): Hop[] => {
    const chooses = game.nodeOf(from).owner === winner
    const hops: Hop[] = []
    game.forEachMove(from, (to, label) => {
      const allowed = chooses || onward[game.nodeIndexOf(from)] === game.nodeIndexOf(to)
      if (allowed && winners[to] === winner) hops.push({ from, to, label })
    })
    return hops
  }
  const steps = (hops: readonly Hop[]): Edge[] =>
    hops.flatMap(({ to, label }) =>
      label === undefined ? [] : { label, target: game.stateOf(to) },
    )

  const start = game.startOf(root)
  const searches = mayEnd(game.nodes, onward, winner)
  const parents = new Int32Array(searches ? winners.length : 0)
  let work = 0
  for (
    let layer: Hop[] = [{ from: start, to: start, label: undefined }];
    searches && layer.length > 0;
  ) {
    const next: Hop[] = []
    for (const { from, to: vertex } of layer) {
      if (due(work++)) yield
      if (parents[vertex]) continue
      parents[vertex] = from
      const hops = hopsFrom(vertex)
      for (const hop of hops) (hop.label === undefined ? layer : next).push(hop)
      if (hops.length > 0) continue
      const back: Hop[] = []
      for (let at = vertex; at !== start; at = parents[at]!) {
        if (due(back.push(hopsFrom(parents[at]!).find(({ to }) => to === at)!))) yield
      }
      return { path: steps(back.reverse()) }
    }
    layer = next
  }

  const play: Hop[] = []
  const visits = new Map<number, number>()
  let vertex = start
  while (!visits.has(vertex)) {
    visits.set(vertex, play.length)
    const hops = hopsFrom(vertex)
    const hop = hops.find(({ to }) => to === strategy[vertex]) ?? hops[0]!
    if (due(play.push(hop))) yield
    vertex = hop.to
  }
  const lowest = play
    .slice(visits.get(vertex))
    .reduce((least, { to }) => Math.min(least, game.nodeOf(to).priority), Infinity)
  if (lowest % 2 !== winner) return undefined
  const [path, loopStart] = [steps(play), steps(play.slice(0, visits.get(vertex))).length]
  return loopStart < path.length ? { path, loopStart } : { path }
}

/** Whether the run can come to a node at which it may end. */
function mayEnd(
  nodes: readonly Node[],
  onward: readonly (number | undefined)[],
  winner: Player,
): boolean {
  const reached = new Set([0])
  for (const index of reached) {
    const { owner, moves } = nodes[index]!
    if (owner === winner) for (const { to } of moves) reached.add(to)
    else if (onward[index] === undefined || moves.some(({ unlessAt }) => unlessAt)) return true
    else reached.add(onward[index])
  }
  return false
}

/**
 * By node, the move that goes on with the run although the loser owns it: an unfolding, or the one
 * operand that leads round to the junction again, while the other only describes the state.
 */
function* onwardMoves(nodes: readonly Node[]): Job<(number | undefined)[]> {
  const targets = nodes.map(({ moves }) => moves.map(({ to }) => to))
  const { componentOf } = yield* componentsOfLists(targets)
  return nodes.map(({ moves }, index) => {
    if (moves.some(({ takes }) => takes)) return undefined
    const recurring = moves.filter(({ to }) => componentOf[to] === componentOf[index])
    const candidates = moves.length === 1 ? moves : recurring
    return candidates.length === 1 ? candidates[0]!.to : undefined
  })
}
