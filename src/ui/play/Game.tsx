import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react'
import type { MatchRequest, MatchView, MoveView } from '../../session'
import { Segments } from '../common/controls'
import { useAnswer, useFields } from '../common/hooks'
import { Listed, Maths, Prose } from '../common/text'
import { capitalised } from '../common/words'
import { Canvas } from '../graph/Canvas'
import type { Hit } from '../graph/graph-view'
import type { Emphasis } from '../graph/looks'
import { ask, limitsFor } from '../state/engine'
import { set } from '../state/store'
import { BoardFrame, StageFrame, Waiting } from '../verify/StageFrame'
import './play.css'

/** Long enough to see one's own move land before the answer comes. */
const THINKING_MS = 650
const MAX_LISTED_MOVES = 200
const SIDES = ['left', 'right']

type Role = MatchView['human']

function MoveText({ move, match }: { move: MoveView; match: MatchView }): ReactNode {
  const { action, legs, formula, commitment } = move
  const { side, length, targetTerm } = legs[0]!
  const both = legs.length > 1
  const targets = legs.map(({ targetName }) => <Maths of={targetName} className="state-name" />)
  return (
    <span className="move">
      {match.boards.length > 1 && <span className="muted">{both ? 'both' : SIDES[side]} </span>}
      {commitment && <Maths of={[{ text: commitment.input }]} />}
      {action && !commitment && (
        <>
          {length === 0 && !both ? (
            'stay in'
          ) : (
            <>
              <Maths of={action.notation} /> to
            </>
          )}{' '}
          <Listed joiner="and" items={targets} />
          {length > 1 && <span className="muted"> in {length} steps</span>}
        </>
      )}
      {formula && (!action || <span className="muted">, then </span>)}
      {formula && <Maths of={formula} />}
      {targetTerm && <Maths of={targetTerm} className="becomes" />}
    </span>
  )
}

function Board({
  match,
  side,
  pointed,
  play,
}: {
  match: MatchView
  side: number
  pointed?: MoveView
  play: (request: MatchRequest) => void
}): ReactNode {
  const board = match.boards[side]!
  const emphasis = useMemo((): Emphasis => {
    const here = (moves: readonly MoveView[]): MoveView['legs'] =>
      moves.flatMap(({ legs }) => legs.filter((leg) => leg.side === side))
    const open = match.turn === match.human ? match.moves.filter(({ action }) => action) : []
    const considered = pointed && open.includes(pointed) ? [pointed] : open
    const offered = here(considered.filter(({ commitment }) => !commitment))
    const inputs = considered.flatMap(({ commitment, legs }) =>
      legs[0]!.side === side ? (commitment?.edges ?? []) : [],
    )
    const past = here(match.history)
    return {
      current: board.current,
      visited: new Set([board.current, ...past.map(({ target }) => target)]),
      walked: new Set(
        match.history.flatMap((move) =>
          here([move]).flatMap(({ edges }) =>
            edges.flatMap((edge) => [edge, `${edge} ${move.action?.name}`]),
          ),
        ),
      ),
      enabled: new Set([...inputs, ...offered.flatMap(({ edges }) => edges)]),
      targets: new Set(offered.map(({ target }) => target)),
    }
  }, [match, board, side, pointed])
  const tap = (hit: Hit): void => {
    const fits = ({ legs, action, commitment }: MoveView, exactly: boolean): boolean =>
      legs.some((leg) => {
        if (leg.side !== side) return false
        if ('node' in hit) return !commitment && leg.target === hit.node.key
        if (commitment) return commitment.edges.includes(hit.edge.id)
        return (
          leg.edges.at(-1) === hit.edge.id && (!exactly || action?.name === hit.name.split(' ')[0])
        )
      })
    const index = [true, false]
      .map((exactly) => match.moves.findIndex((move) => move.action && fits(move, exactly)))
      .find((found) => found >= 0)
    if (index !== undefined) play(index)
  }
  return (
    <BoardFrame board={board} term={board.currentTerm}>
      <Canvas
        scene={board.scene}
        epoch={0}
        subject=""
        label={`Graph of ${board.title}`}
        emphasis={emphasis}
        onTap={tap}
      />
    </BoardFrame>
  )
}

function Turn({
  match,
  play,
  onPoint,
}: {
  match: MatchView
  play: (request: MatchRequest) => void
  onPoint: (move?: MoveView) => void
}): ReactNode {
  const { end, turn, human, task, moves, formula, favourite } = match
  const list = useRef<HTMLUListElement>(null)
  useEffect(() => {
    if (document.activeElement === document.body) list.current?.querySelector('button')?.focus()
  }, [match])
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
        <Prose>{end ? capitalised(end.reason.replace(/^The \w+ wins: /, '')) : task}</Prose>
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
                onClick={() => play(index)}
                onMouseEnter={() => onPoint(move)}
                onMouseLeave={() => onPoint()}
                onFocus={() => onPoint(move)}
                onBlur={() => onPoint()}
              >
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

function Round({
  check,
  human,
  onRestart,
}: {
  check: number
  human: Role
  onRestart: () => void
}): ReactNode {
  const { checks } = useFields('checks')
  const start = useAnswer('startMatch', {
    check,
    human,
    limits: limitsFor(checks[check]!.maxStates),
  })
  const [played, setPlayed] = useState<MatchView>()
  const [pointed, setPointed] = useState<MoveView>()
  const match = played ?? start.result
  const play = (request: MatchRequest): void =>
    void ask('play', request).then((next) => next && setPlayed(next))
  useEffect(() => {
    if (!match || match.end || match.turn === human) return
    const timer = setTimeout(play, THINKING_MS, 'computer')
    return () => clearTimeout(timer)
  }, [match, human])
  const boards = match?.boards.map((_, side) => (
    <Board key={side} match={match} side={side} pointed={pointed} play={play} />
  ))
  return (
    <StageFrame
      check={check}
      title="Game"
      boards={boards ?? <Waiting refusal={start.refusal} states={start.progress?.states} />}
    >
      <div className="buttons">
        <Segments
          label="Your role"
          options={['attacker', 'defender'] as const}
          chosen={human}
          titleOf={capitalised}
          onChoose={(role) => set({ stage: { kind: 'game', check, human: role } })}
        />
        <button
          type="button"
          disabled={!match?.history.some(({ role }) => role === human)}
          onClick={() => play('undo')}
        >
          Undo
        </button>
        <button type="button" onClick={onRestart}>
          Restart
        </button>
      </div>
      {match && (
        <p className="muted">
          {match.boards.length > 1
            ? 'The attacker wants to show a difference, and the defender to match every move.'
            : 'The defender claims that the formula is true, and the attacker that it is false.'}
        </p>
      )}
      {match && <Turn match={match} play={play} onPoint={setPointed} />}
      {match && match.history.length > 0 && <h2>Moves so far</h2>}
      <ol className="history" aria-label="Moves so far">
        {match?.history.map((move, index) => (
          <li key={index}>
            <b>{move.role === human ? 'You' : 'Computer'}</b> <MoveText move={move} match={match} />
          </li>
        ))}
      </ol>
    </StageFrame>
  )
}

/** A check as a game against the computer. */
export function Game({ check, human }: { check: number; human: Role }): ReactNode {
  const [round, setRound] = useState(0)
  return (
    <Round
      key={`${human} ${round}`}
      check={check}
      human={human}
      onRestart={() => setRound(round + 1)}
    />
  )
}
