import { plainText, type Job } from '../../lts'
import type { GameSession, GameSessionView, MoveView } from '../../session'
import type { Play, ResultOf } from '../protocol'

/** A game as it was left, which is all that the session after an edit needs of it. */
export interface Played extends Play {
  readonly check: string
  /** What the moves did. It goes on past those that an edit has made impossible, for undo. */
  readonly history: readonly MoveView[]
}

/** Moves go by their place among those on offer, which an edit changes. So the most like one is taken. */
function indexLike({ moves }: GameSessionView, old: MoveView): number {
  const deed = ({ role, action, legs, commitment }: MoveView): string =>
    JSON.stringify([role, action?.name, commitment?.input, legs.map(({ side }) => side)])
  const claim = ({ formula = [] }: MoveView): string => plainText(formula)
  const ends = ({ legs }: MoveView): string =>
    String(legs.map(({ targetTerm, targetName }) => plainText(targetTerm ?? targetName)))
  const alike = moves.filter((move) => deed(move) === deed(old) && claim(move) === claim(old))
  return moves.indexOf(alike.find((move) => ends(move) === ends(old)) ?? alike[0]!)
}

/** A game that is brought to whatever moves the page asks for. */
export class HostedGame {
  private history: MoveView[] = []
  private moves: Play['moves'] = []

  constructor(
    private readonly game: GameSession,
    private readonly check: string,
    private readonly human: Play['human'],
  ) {}

  get played(): Played {
    const { check, human, moves, history } = this
    return { check, human, moves, history }
  }

  /** With `earlier`, the moves are those of that game, and are found again by what they did. */
  *after(moves: Play['moves'], earlier?: Played): Job<ResultOf<'game'>> {
    const { game, human } = this
    let view = game.view()
    // The computer always opens in the same way, so its first moves are never taken back.
    while (this.moves.some((move, index) => move !== 'computer' && move !== moves[index])) {
      view = game.play('undo')
      this.moves = this.moves.slice(0, view.history.length)
    }
    for (let at = this.moves.length; at < (earlier?.history ?? moves).length; at++) {
      const move = !earlier
        ? moves[at]!
        : view.turn === human
          ? indexLike(view, earlier.history[at]!)
          : 'computer'
      const offered = view.moves
      view = game.play(move)
      if (view.history.length === at) break
      this.moves = [...this.moves, move]
      // A move on offer says more of its target than one that was made.
      this.history[at] = move === 'computer' ? view.history[at]! : offered[move]!
      yield
    }
    this.history = [...(earlier?.history ?? this.history.slice(0, this.moves.length))]
    const best = view.turn === human && !view.end ? game.bestMove() : undefined
    return { game: view, moves: this.moves, best }
  }
}
