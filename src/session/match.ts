import { type Game, type GameView, type Move, type Progress, type Role } from '../analysis'
import { SILENT, type Job, type Limits, type Notation } from '../lts'
import type { StateKey } from './atlas'
import { boardsFor, type Board, type BoardView } from './boards'
import type { Inquiry } from './inquiry'
import { Refusal } from './refusal'
import { edgeId } from './scene'
import { captionOf, type Caption } from './steps'

export interface MoveView {
  readonly role: Role
  readonly side: number
  readonly action?: Caption
  /** How many transitions it takes, silent ones included. */
  readonly length: number
  readonly target: StateKey
  readonly targetName: Notation
  readonly edges: readonly string[]
  readonly formula?: Notation
}

export interface MatchView extends Pick<GameView, 'task' | 'turn' | 'favourite' | 'end'> {
  readonly human: Role
  readonly boards: readonly BoardView[]
  readonly formula?: Notation
  readonly moves: readonly MoveView[]
  readonly history: readonly MoveView[]
}

/** Index of the move to make, or what else the human wants. */
export type MatchRequest = number | 'computer' | 'undo'

const MAX_OPENED = 30

/** A game between a human and the computer, on the graphs of a check. */
export class Match {
  private constructor(
    private readonly game: Game,
    private readonly boards: readonly Board[],
    private readonly human: Role,
  ) {}

  static *start(inquiry: Inquiry, human: Role, limits: Limits): Job<Match, Progress> {
    const game = yield* inquiry.judge.startGame(inquiry.question, limits)
    if ('unavailable' in game) throw new Refusal(game.unavailable, 'limit')
    return new Match(game, yield* boardsFor(inquiry, limits), human)
  }

  /** Undoing goes back to before the human's last move. */
  play(request: MatchRequest): MatchView {
    const { game } = this
    const { history, turn, moves } = game.view()
    if (request === 'undo') {
      const own = history.findLastIndex(({ role }) => role === this.human)
      for (let left = own < 0 ? 0 : history.length - own; left > 0; left--) game.undo()
    } else if ((request === 'computer') === (turn !== this.human)) {
      const move = request === 'computer' ? game.bestMove() : request
      if (move !== undefined && moves[move]) game.play(move)
    }
    return this.view()
  }

  view(): MatchView {
    const { task, turn, favourite, end, formula, moves, history, states } = this.game.view()
    const boards = this.boards.map((board, side) => {
      const own = (move: Move): boolean => move.side === side
      const passed = moves
        .filter(own)
        .flatMap(({ path }) => path.slice(0, -1).map(({ target }) => target))
      return board.view(
        history.filter(own).flatMap(({ path }) => path),
        [...new Set(passed)].slice(0, MAX_OPENED),
      )
    })
    const at = this.boards.map(({ space }) => space.idOf(0))
    const past = history.map((move) => {
      const view = this.moveView(move, at[move.side]!)
      at[move.side] = move.target
      return view
    })
    return {
      ...{ task, turn, favourite, end, boards },
      human: this.human,
      formula: formula?.notation,
      moves: moves.map((move) => this.moveView(move, states[move.side]!)),
      history: past,
    }
  }

  private moveView({ role, side, label, path, target, formula }: Move, source: StateKey): MoveView {
    const { atlas } = this.boards[side]!
    return {
      role,
      side,
      action: label === undefined ? undefined : captionOf(atlas.semantics, { label }),
      length: path.length,
      target,
      targetName: atlas.name(target),
      edges: path.map((step, index) =>
        edgeId(path[index - 1]?.target ?? source, step.target, step.label === SILENT),
      ),
      formula: formula?.notation,
    }
  }
}
