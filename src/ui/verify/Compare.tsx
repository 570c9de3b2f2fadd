import { useMemo, useState, type ReactNode } from 'react'
import type { Colouring, Group } from '../../session'
import { useAnswer, useFields } from '../common/hooks'
import { Listed, Maths } from '../common/text'
import { counted } from '../common/words'
import { Canvas } from '../graph/Canvas'
import { TINTS, type Emphasis, type Tint } from '../graph/looks'
import { limitsFor } from '../state/engine'
import { Finding } from './Checks'
import { Spectrum } from './Spectrum'
import { BoardFrame, StageFrame, Waiting } from './StageFrame'

/** Latin letters and numbers would read as processes and states. */
const LETTERS = 'αβγδεζηθκλξρσφχψω'

const MAX_LISTED_CLASSES = 60
const MAX_LISTED_STATES = 12

function tintOf({ kind }: Group, index: number): Tint {
  if (kind === 'satisfying' || kind === 'violating')
    return kind === 'satisfying' ? { colour: 'good', badge: '✓' } : { colour: 'bad', badge: '✗' }
  return {
    colour: index,
    badge: LETTERS[index % LETTERS.length]! + (Math.floor(index / LETTERS.length) || ''),
  }
}

function Board({
  colouring,
  side,
  picked,
  onPick,
}: {
  colouring: Colouring
  side: number
  picked?: number
  onPick: (group?: number) => void
}): ReactNode {
  const { groups, boards } = colouring
  const board = boards[side]!
  const emphasis = useMemo(
    (): Emphasis => ({
      tints: new Map(
        // A state may be in several pairs. It takes the colour of the one picked, or else of its first.
        [...[...groups.keys()].reverse(), picked ?? -1].flatMap((index) =>
          (groups[index]?.members[side] ?? []).map(({ key }) => [
            key,
            tintOf(groups[index]!, index),
          ]),
        ),
      ),
      targets: new Set(
        picked === undefined ? [] : groups[picked]?.members[side]!.map(({ key }) => key),
      ),
    }),
    [groups, side, picked],
  )
  return (
    <BoardFrame board={board}>
      <Canvas
        scene={board.scene}
        epoch={0}
        subject=""
        label={`Graph of ${board.title}`}
        emphasis={emphasis}
        onTap={(hit) =>
          onPick(
            'node' in hit
              ? groups.findIndex(({ members }) =>
                  members[side]!.some(({ key }) => key === hit.node.key),
                )
              : undefined,
          )
        }
      />
    </BoardFrame>
  )
}

function Groups({
  colouring: { groups, boards },
  picked,
  onPick,
}: {
  colouring: Colouring
  picked?: number
  onPick: (group?: number) => void
}): ReactNode {
  return (
    <ul className="groups" aria-label="Colours">
      {groups.slice(0, MAX_LISTED_CLASSES).map((group, index) => {
        const { colour, badge } = tintOf(group, index)
        return (
          <li key={index}>
            <button
              type="button"
              aria-pressed={picked === index}
              onClick={() => onPick(picked === index ? undefined : index)}
            >
              <span
                className="swatch"
                style={{
                  background: `var(--${typeof colour === 'number' ? `tint-${colour % TINTS}` : `${colour}-soft`})`,
                }}
              >
                {badge}
              </span>
              <span>
                {group.members.map((members, side) => {
                  const names = members
                    .slice(0, MAX_LISTED_STATES)
                    .map(({ name }) => <Maths of={name} />)
                  const rest = group.sizes[side]! - names.length
                  const title =
                    group.kind === 'class' || group.kind === 'pair'
                      ? boards[side]!.title
                      : `${group.kind === 'satisfying' ? 'True' : 'False'} in ${counted(group.sizes[side]!, 'state')}`
                  return (
                    <span key={side} className="group-side">
                      <span className="muted">{title}</span>{' '}
                      <Listed joiner="and" items={rest > 0 ? [...names, `${rest} more`] : names} />
                    </span>
                  )
                })}
              </span>
            </button>
          </li>
        )
      })}
      {groups.length > MAX_LISTED_CLASSES && (
        <li className="muted">and {groups.length - MAX_LISTED_CLASSES} more classes</li>
      )}
    </ul>
  )
}

/** A check's graphs in colours: classes that match, or the states in which a formula is true. */
export function Compare({ check }: { check: number }): ReactNode {
  const { checks, outline } = useFields('checks', 'outline')
  const [by, setBy] = useState<string>()
  const [picked, setPicked] = useState<number>()
  const { result, maxStates } = checks[check]!
  const limits = limitsFor(maxStates)
  const colours = useAnswer('colouring', { check, limits, by })
  const relations = useAnswer(
    'relations',
    result?.offers.comparison ? { check, limits } : undefined,
  )
  const colouring = colours.result
  const boards = colouring?.boards.map((_, side) => (
    <Board key={side} colouring={colouring} side={side} picked={picked} onPick={setPicked} />
  ))
  return (
    <StageFrame
      check={check}
      title="Comparison"
      boards={boards ?? <Waiting refusal={colours.refusal} states={colours.progress?.states} />}
    >
      {result && <Finding result={result} alone />}
      {result?.offers.comparison && <h2>All relations</h2>}
      {relations.result ? (
        <Spectrum relations={relations.result} />
      ) : (
        result?.offers.comparison && <p className="muted">{relations.refusal ?? 'Deciding…'}</p>
      )}
      {colouring?.relation && (
        <label className="colour-by">
          <strong>Matching states</strong>
          <select
            aria-label="Colour by"
            value={colouring.relation}
            onChange={({ target }) => (setBy(target.value), setPicked(undefined))}
          >
            {outline?.minimisations.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
      )}
      {colouring?.relation && (
        <p className="muted">
          {colouring.note ??
            (colouring.groups.length > 0
              ? 'States of one colour are bisimilar. A state without colour has no match on the other side.'
              : 'No state of one is bisimilar to a state of the other.')}
        </p>
      )}
      {colouring?.note && !colouring.relation && (
        <>
          <h2>Related pairs</h2>
          <p className="muted">{colouring.note}</p>
        </>
      )}
      {colouring && <Groups colouring={colouring} picked={picked} onPick={setPicked} />}
    </StageFrame>
  )
}
