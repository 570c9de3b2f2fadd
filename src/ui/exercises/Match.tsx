import { useState, type ReactNode } from 'react'
import type { MoveView, PlayView } from '../../session'
import { singly } from '../common/clicks'
import { Maths, Prose } from '../common/text'
import { emphasisOfGame } from '../graph/figures'
import { useKeptFocus } from '../play/focus'
import { moveAt, MoveText, pointing } from '../play/moves'
import { Boards } from './Boards'
import { UndoButton } from './UndoButton'

const MAX_LISTED = 60

interface MatchProps {
  game: PlayView
  /** The student's so far. */
  moves: readonly string[]
  onMoves?: (moves: readonly string[]) => void
  children?: ReactNode
}

/** A game against the computer, with no word on who can win. */
export function Match({ game, moves, onMoves, children }: MatchProps): ReactNode {
  const [pointed, point] = useState<MoveView>()
  const list = useKeptFocus<HTMLUListElement>(game)
  const { end, human, history, formula, task, names } = game
  const play = (index?: number): void => {
    if (index !== undefined && names[index]) onMoves?.([...moves, names[index]])
  }
  return (
    <>
      {formula && (
        <p className="claim">
          <Maths of={formula} />
        </p>
      )}
      <Boards
        of={game.boards}
        each={(side) => ({
          emphasis: emphasisOfGame(game, side, pointed),
          ...(onMoves &&
            !end && {
              onState: (node) => play(moveAt(game, side, { node })),
              onStep: (edge, name) => play(moveAt(game, side, { edge, name })),
            }),
        })}
      />
      <div className="tray tall">
        <div className="tray-head">
          <h3 aria-live="polite">{end ? 'The game is over.' : <Prose>{task}</Prose>}</h3>
          <p className="muted">You are the {human}.</p>
          {children}
          {onMoves && (
            <UndoButton disabled={moves.length === 0} onClick={() => onMoves(moves.slice(0, -1))} />
          )}
        </div>
        <ul className="chips" aria-label="Your moves" ref={list}>
          {game.moves.slice(0, onMoves ? MAX_LISTED : 0).map((move, index) => (
            <li key={index}>
              <button
                type="button"
                className="option"
                aria-label={names[index]}
                onClick={singly(() => play(index))}
                {...pointing(move, point)}
              >
                <MoveText move={move} match={game} />
              </button>
            </li>
          ))}
        </ul>
        <ol className="moves-made" aria-label="Moves so far" reversed>
          {history.toReversed().map((move, index) => (
            <li key={history.length - index}>
              <span>{history.length - index}</span>{' '}
              <b>{move.role === human ? 'You' : 'Computer'}</b>{' '}
              <MoveText move={move} match={game} />
            </li>
          ))}
        </ol>
      </div>
    </>
  )
}
