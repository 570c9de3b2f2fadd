import type { Job } from '../../lts'
import type { Game, GameView, Move, Role } from '../games/game'

/** A position in a winning strategy. The winner has one move in it, and the loser all that it can make. */
export interface StrategyNode extends Pick<
  GameView,
  'states' | 'formula' | 'turn' | 'unfolds' | 'end'
> {
  /** The index of the node before it, and the move from there. */
  readonly parent?: number
  readonly move?: Move
  /** The play goes on as from the node with this index. */
  readonly repeats?: number
  /** How many moves from it are left out. */
  readonly omitted: number
}

interface StrategyTree {
  readonly winner: Role
  /** Breadth first. */
  readonly nodes: readonly StrategyNode[]
}

/**
 * The plays of the player who wins from the start, as far as `maxNodes` allows. With `folds`, a
 * position is known by what it shows, and is played out only once.
 */
export function* strategyTree(game: Game, maxNodes: number, folds: boolean): Job<StrategyTree> {
  const winner = game.view().favourite
  const nodes: StrategyNode[] = []
  const seen = new Map<string, number>()
  const queue: { parent?: number; move?: Move; play: number[] }[] = [{ play: [] }]
  for (const { parent, move, play } of queue) {
    for (const index of play) game.play(index)
    // Unfolding a fixed point leaves nobody a choice, and would only make the tree deep.
    while (move && game.view().unfolds) {
      game.play(0)
      play.push(0)
    }
    const { states, formula, turn, task, unfolds, end, moves } = game.view()
    const key = JSON.stringify([states, formula?.text, turn, task])
    const repeats = folds && !end ? seen.get(key) : undefined
    if (!seen.has(key)) seen.set(key, nodes.length)
    const open =
      end || repeats !== undefined ? [] : turn === winner ? [game.bestMove()!] : moves.keys()
    const next = [...open].map((index) => ({
      parent: nodes.length,
      move: moves[index],
      play: [...play, index],
    }))
    const kept = next.slice(0, maxNodes - queue.length)
    queue.push(...kept)
    const omitted = next.length - kept.length
    nodes.push({ states, formula, turn, unfolds, end, parent, move, repeats, omitted })
    play.forEach(() => game.undo())
    yield
  }
  return { winner, nodes }
}
