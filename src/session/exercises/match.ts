import type { Role } from '../../analysis'
import { plainText, type Job } from '../../lts'
import type { PreparedCheck } from '../verification/checks'
import { GameSession, type GameSessionView, type MoveView } from '../verification/game-session'
import type { NamedGraph } from './boards'
import { LIMITS, type PlayView } from './task'

const MAX_MOVES = 400
const SIDES = ['left', 'right']

/** A game in which the computer answers at once, and the student's moves go by name. */
export class Match {
  /** The student's moves, each with whether they could still win before it. */
  readonly made: { readonly name: string; readonly winnable: boolean }[] = []
  private now: GameSessionView

  private constructor(
    private readonly session: GameSession,
    private readonly graphs: readonly NamedGraph[],
  ) {
    this.now = session.view()
    this.goOn()
  }

  /** The game after as many of the moves as can be made. */
  static *after(
    prepared: PreparedCheck,
    graphs: readonly NamedGraph[],
    role: Role,
    moves: readonly string[],
  ): Job<Match, unknown> {
    const match = new Match(yield* GameSession.start(prepared, role, LIMITS), graphs)
    for (const name of moves.slice(0, MAX_MOVES)) {
      if (!match.move(match.names().indexOf(name))) break
      yield
    }
    return match
  }

  get isWinnable(): boolean {
    return this.now.favourite === this.now.human
  }

  get end(): GameSessionView['end'] {
    return this.now.end
  }

  *playOut(): Job<void> {
    while (this.move(this.session.bestMove() ?? -1)) yield
  }

  view(): PlayView {
    const { task, turn, end, human, formula, boards, moves, history } = this.now
    return {
      ...{ task, turn, end, human, formula },
      boards: boards.map((board, side) => ({
        ...board,
        scene: this.graphs[side]!.plain(board.scene),
      })),
      moves: moves.map((move) => this.renamed(move)),
      history: history.map((move) => this.renamed(move)),
      names: this.names(),
    }
  }

  private move(index: number): boolean {
    const name = this.names()[index]
    if (name === undefined) return false
    this.made.push({ name, winnable: this.isWinnable })
    this.now = this.session.play(index)
    this.goOn()
    return true
  }

  /** Unfolding a fixed point leaves nothing to choose, so the student is not asked. */
  private goOn(): void {
    for (;;) {
      const { end, turn, human, moves } = this.now
      if (end || (turn === human && (moves.length > 1 || moves[0]!.action))) return
      this.now = this.session.play(turn === human ? 0 : 'computer')
    }
  }

  private renamed(move: MoveView): MoveView {
    const legs = move.legs.map((leg) => ({
      ...leg,
      targetName: this.graphs[leg.side]!.notationOf(leg.target),
      targetTerm: undefined,
    }))
    return { ...move, legs }
  }

  /** A state outside the graphs is numbered as it is met, so it goes by its term. */
  private names(): string[] {
    const counts = new Map<string, number>()
    return this.now.moves.map(({ action, legs, formula, commitment }) => {
      const places = legs.map(({ side, target }) => {
        const { space } = this.graphs[side]!
        return space.numberOf(target) === undefined
          ? plainText(space.semantics.position(target).term())
          : this.graphs[side]!.nameOf(target)
      })
      const name = [
        this.graphs.length > 1 && (legs.length > 1 ? 'both' : SIDES[legs[0]!.side]),
        commitment?.input ?? (action && `${action.name} to ${places.join(' and ')}`),
        !action && formula && plainText(formula),
      ]
        .filter(Boolean)
        .join(' ')
      const count = counts.set(name, (counts.get(name) ?? 0) + 1).get(name)!
      return count > 1 ? `${name} (${count})` : name
    })
  }
}
