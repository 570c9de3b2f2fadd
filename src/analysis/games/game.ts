import type { LabelId, StateId, Successor } from '../../lts'
import type { Printed } from '../logic/print'

/** The defender claims that the processes are related, or that the formula holds. */
export type Role = 'attacker' | 'defender'

export interface Move {
  readonly role: Role
  /** Which process it concerns, as an index into `states`. */
  readonly side: number
  /** The action, if it takes one. A weak answer to τ has one, though its path may be empty. */
  readonly label?: LabelId
  readonly path: readonly Successor[]
  /** The path of the other process, if the move changes both. */
  readonly also?: readonly Successor[]
  /** An input that is chosen before what it receives. The process takes one of its `steps` later. */
  readonly commitment?: { readonly input: string; readonly steps: readonly Successor[] }
  /** Where that process is afterwards. */
  readonly target: StateId
  /** In the formula game, what the defender claims afterwards. */
  readonly formula?: Printed
}

interface Situation {
  /** The left and the right process, or the one process of the formula game. */
  readonly states: readonly StateId[]
  readonly formula?: Printed
  /** What the player whose turn it is has to do, as a sentence. Empty after the end. */
  readonly task: string
  /** Whether that is only to unfold a fixed point or a property, which leaves no choice. */
  readonly unfolds?: boolean
}

export interface Ending {
  readonly winner: Role
  /** Why, as a sentence. */
  readonly reason: string
}

export interface GameView extends Situation {
  readonly turn: Role
  /** Empty once the game has ended. */
  readonly moves: readonly Move[]
  readonly history: readonly Move[]
  /** Who wins from here if both play perfectly. */
  readonly favourite: Role
  readonly end?: Ending
}

export interface Game {
  view(): GameView
  /** Takes an index into the view's moves. */
  play(move: number): void
  /** The computer's choice for whoever is to move, as such an index. Missing after the end. */
  bestMove(): number | undefined
  /** Takes back the last move, whoever made it. */
  undo(): void
}

export interface Option<Position> {
  readonly move: Move
  readonly next: Position
}

/** A solved game. */
export interface Rulebook<Position> {
  readonly start: Position
  board(position: Position): Situation
  turn(position: Position): Role
  options(position: Position): Option<Position>[]
  favourite(position: Position): Role
  /** How good a move is for the player who makes it. Higher is better. */
  merit(position: Position, next: Position): number
  /** Equal for equal positions. Missing for one whose return does not end the game. */
  key(position: Position): string | undefined
  /** Why the player who cannot move has lost. */
  stuck(position: Position): string
  /** A play that comes back to a position could go round for ever, and is judged as if it did. */
  repeated(cycle: readonly Position[]): Ending
}

export function opponent(role: Role): Role {
  return role === 'attacker' ? 'defender' : 'attacker'
}

export function playBy<Position>(rules: Rulebook<Position>): Game {
  const positions = [rules.start]
  const keys = [rules.key(rules.start)]
  const history: Move[] = []
  const current = (): Position => positions.at(-1)!
  const options = (): Option<Position>[] => (ending() ? [] : rules.options(current()))

  function ending(): Ending | undefined {
    const key = keys.at(-1)
    const earlier = key === undefined ? keys.length : keys.indexOf(key)
    if (earlier < keys.length - 1) return rules.repeated(positions.slice(earlier, -1))
    if (rules.options(current()).length > 0) return undefined
    return { winner: opponent(rules.turn(current())), reason: rules.stuck(current()) }
  }

  function push({ move, next }: Option<Position>): void {
    history.push(move)
    positions.push(next)
    keys.push(rules.key(next))
  }

  function undo(): void {
    if (history.pop() === undefined) return
    positions.pop()
    keys.pop()
  }

  function imagine<T>(option: Option<Position>, look: () => T): T {
    push(option)
    const seen = look()
    undo()
    return seen
  }

  /** For a loser's equally good moves: 2 wins at once, -2 loses at once, -1 may lose next. */
  function outlook(role: Role): number {
    const end = ending()
    if (end) return end.winner === role ? 2 : -2
    const loses = (reply: Option<Position>): boolean =>
      imagine(reply, ending)?.winner === opponent(role)
    return rules.turn(current()) !== role && options().some(loses) ? -1 : 0
  }

  return {
    view() {
      const end = ending()
      return {
        ...rules.board(current()),
        turn: rules.turn(current()),
        moves: options().map(({ move }) => move),
        history: [...history],
        favourite: end?.winner ?? rules.favourite(current()),
        ...(end && { end, task: '', unfolds: false }),
      }
    },
    play(move) {
      const option = options()[move]
      if (!option) throw new RangeError(`There is no move ${move}.`)
      push(option)
    },
    bestMove() {
      const [position, all] = [current(), options()]
      const role = rules.turn(position)
      const merits = all.map(({ next }) => rules.merit(position, next))
      const highest = merits.reduce((a, b) => Math.max(a, b), -Infinity)
      const best = [...all.keys()].filter((index) => merits[index] === highest)
      if (rules.favourite(position) === role) return best[0]
      const tried = best.slice(0, MAX_IMAGINED)
      const outlooks = tried.map((index) => imagine(all[index]!, () => outlook(role)))
      return tried[outlooks.indexOf(Math.max(...outlooks))]
    },
    undo,
  }
}

/** Looking ahead only breaks ties, so it need not try every move of a wide state. */
const MAX_IMAGINED = 16
