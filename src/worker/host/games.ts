import type { Job } from '../../lts'
import type { GameSession, GameSessionView, MoveView } from '../../session'
import type { Play, ResultOf } from '../protocol'

/** A move, with the terms that it led to, and what the moves like it would have led to. */
interface Made {
  readonly move: MoveView
  readonly terms: string
  readonly rivals: readonly string[]
}

/** A game as it was left, which is all that the session after an edit needs of it. */
export interface Played extends Play {
  readonly check: string
  /** What the moves did. It goes on past those that an edit has made impossible, for undo. */
  readonly history: readonly Made[]
}

const deedOf = ({ role, action, legs, commitment }: MoveView): string =>
  JSON.stringify([role, action?.name, commitment?.input, legs.map(({ side }) => side)])
const claimOf = ({ formula = [] }: MoveView): string => JSON.stringify(formula)
/** Known only of moves that have namesakes, which is where it matters. */
const termsOf = ({ legs }: MoveView): string =>
  String(legs.map(({ targetTerm = [] }) => JSON.stringify(targetTerm)))
const outcomeOf = (move: MoveView): string => `${claimOf(move)} ${termsOf(move)}`
const movesLike = ({ moves }: GameSessionView, move: MoveView): MoveView[] =>
  moves.filter((other) => deedOf(other) === deedOf(move))

/** Moves go by their place among those on offer, which an edit changes. So the most like one is taken. */
function indexLike(view: GameSessionView, { move, terms, rivals }: Made): number {
  const alike = movesLike(view, move)
  // If the edit changed where the move leads, it is the one that is none of the others.
  const changed = alike.filter((other) => !rivals.includes(outcomeOf(other)))
  return view.moves.indexOf(
    changed.find((other) => termsOf(other) === terms) ?? changed[0] ?? alike[0]!,
  )
}

/** A game that is brought to whatever moves the page asks for. */
export class HostedGame {
  private history: Made[] = []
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
      const before = view
      view = game.play(move)
      if (view.history.length === at) break
      this.moves = [...this.moves, move]
      const made = move === 'computer' ? view.history[at]! : before.moves[move]!
      this.history[at] = {
        move: made,
        terms: String(made.legs.map(({ side }) => JSON.stringify(view.boards[side]!.currentTerm))),
        rivals: movesLike(before, made)
          .filter((other) => other !== made)
          .map(outcomeOf),
      }
      yield
    }
    this.history = [...(earlier?.history ?? this.history.slice(0, this.moves.length))]
    const best = view.turn === human && !view.end ? game.bestMove() : undefined
    return { game: view, moves: this.moves, best }
  }
}
