import { useMemo, useState, type ReactNode } from 'react'
import type { GameSessionView, MoveView } from '../../session'
import { singly } from '../common/clicks'
import { Segments } from '../common/controls'
import { Maths, Prose } from '../common/text'
import { capitalised } from '../common/words'
import { emphasisOfGame } from '../graph/figures'
import type { Hit } from '../graph/pointer'
import { page, useSession } from '../state/page'
import { OperandGraph, StageFrame, Waiting } from '../verify/StageFrame'
import { useKeptFocus } from './focus'
import { moveAt, MoveText, pointing } from './moves'
import './play.css'

const { views } = page.session

const MAX_LISTED_MOVES = 200

type Role = GameSessionView['human']

function Board({
  match,
  side,
  pointed,
}: {
  match: GameSessionView
  side: number
  pointed?: MoveView
}): ReactNode {
  const board = match.boards[side]!
  const emphasis = useMemo(() => emphasisOfGame(match, side, pointed), [match, side, pointed])
  const tap = (hit: Hit): void => {
    const index = moveAt(match, side, hit)
    if (index !== undefined) views.play(index)
  }
  return <OperandGraph board={board} term={board.currentTerm} emphasis={emphasis} onTap={tap} />
}

function Turn({
  match,
  onPoint,
}: {
  match: GameSessionView
  onPoint: (move?: MoveView) => void
}): ReactNode {
  const { end, turn, human, task, moves, formula, favourite } = match
  const list = useKeptFocus<HTMLUListElement>(match)
  return (
    <>
      {formula && (
        <p className="formula">
          <Maths of={formula} />
        </p>
      )}
      <p
        className={`banner ${end ? (end.winner === human ? 'good' : 'bad') : ''}`}
        aria-live="polite"
      >
        <strong>
          {end
            ? end.winner === human
              ? 'You win.'
              : 'The computer wins.'
            : turn === human
              ? 'Your move.'
              : 'The computer moves.'}
        </strong>{' '}
        <Prose>{end ? end.reason : task}</Prose>
      </p>
      {!end && (
        <p className="muted">
          {favourite === human
            ? 'You can win from here.'
            : 'From here the computer wins, whatever you do. Try to see why.'}
        </p>
      )}
      {!end && turn === human && (
        <ul className="choices" aria-label="Your moves" ref={list}>
          {moves.slice(0, MAX_LISTED_MOVES).map((move, index) => (
            <li key={index}>
              <button
                type="button"
                className="choice"
                onClick={singly(() => views.play(index))}
                {...pointing(move, onPoint)}
              >
                <kbd aria-hidden data-key={index < 9 ? index + 1 : undefined} />
                <MoveText move={move} match={match} />
              </button>
            </li>
          ))}
          {moves.length > MAX_LISTED_MOVES && (
            <li className="muted">and {moves.length - MAX_LISTED_MOVES} more, on the graph</li>
          )}
        </ul>
      )}
    </>
  )
}

/** A check as a game against the computer. */
export function Game({ check, human }: { check: string; human: Role }): ReactNode {
  const { game } = useSession('game')
  const [pointed, setPointed] = useState<MoveView>()
  const match = game.result?.game
  const boards = match?.boards.map((_, side) => (
    <Board key={side} match={match} side={side} pointed={pointed} />
  ))
  return (
    <StageFrame check={check} title="Game" boards={boards ?? <Waiting {...game} />}>
      <div className="buttons">
        <Segments
          label="Your role"
          options={['attacker', 'defender'] as const}
          chosen={human}
          titleOf={capitalised}
          onChoose={(role) => role === human || views.change({ human: role, moves: [] })}
        />
        <button
          type="button"
          disabled={!match?.history.some(({ role }) => role === human)}
          onClick={() => views.undo()}
        >
          Undo
        </button>
        <button type="button" onClick={() => views.change({ moves: [] })}>
          Restart
        </button>
      </div>
      {match && (
        <p className="muted aside">
          {match.boards.length > 1
            ? 'The attacker wants to show a difference, and the defender to match every move.'
            : 'The defender claims that the formula is true, and the attacker that it is false.'}
        </p>
      )}
      {match && <Turn match={match} onPoint={setPointed} />}
      {match && match.history.length > 0 && <h2 className="aside">Moves so far</h2>}
      <ol className="history aside" aria-label="Moves so far">
        {match?.history.map((move, index) => (
          <li key={index}>
            <b>{move.role === human ? 'You' : 'Computer'}</b> <MoveText move={move} match={match} />
          </li>
        ))}
      </ol>
    </StageFrame>
  )
}
