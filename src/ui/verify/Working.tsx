import { ChevronLeft, ChevronRight } from 'lucide-react'
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react'
import type { FormulaPiece, Remark, Stage, Working as Steps } from '../../session'
import { IconButton } from '../common/controls'
import { bringIntoView } from '../common/scrolling'
import { Maths, Prose } from '../common/text'
import { plain } from '../common/words'
import { emphasisOfColouring } from '../graph/figures'
import type { Centre } from '../state/document/document'
import { page, useSession } from '../state/page'
import { stageOf } from '../state/session/views'
import { ColourBy, Groups } from './Groups'
import { OperandGraph, StageFrame, Waiting } from './StageFrame'
import './working.css'

type Address = Extract<Centre, { kind: 'working' | 'strategy' }>

/** What the user points at: a colour or a sentence of one stage. */
interface Pick {
  readonly stage: Stage
  readonly group?: number
  readonly remark?: Remark
}

function Board({
  working,
  side,
  pick,
  onPick,
}: {
  working: Steps
  side: number
  pick: Pick
  onPick: (pick: Pick) => void
}): ReactNode {
  const { stage, group, remark } = pick
  const { boards, places } = working
  const emphasis = useMemo(() => {
    const colours = emphasisOfColouring({ boards, groups: stage.groups }, side, group)
    return remark ? { ...colours, targets: new Set(remark.states[side]) } : colours
  }, [boards, stage, side, group, remark])
  return (
    <OperandGraph
      board={boards[side]!}
      isStrategy={!!places}
      emphasis={emphasis}
      pins={places}
      onTap={(hit) => {
        const isAbout = ({ states }: Remark): boolean =>
          'node' in hit && states[side]!.includes(hit.node.key)
        onPick({ stage, remark: stage.remarks.find(isAbout) })
      }}
    />
  )
}

/** Each operator is a button for the subformula that it forms. */
function FormulaLine({
  pieces,
  onChoose,
}: {
  pieces: readonly FormulaPiece[]
  onChoose: (part: number) => void
}): ReactNode {
  const [hovered, setHovered] = useState<number>()
  const runs = pieces.reduce<FormulaPiece[]>((all, piece) => {
    const last = all.at(-1)
    if (last?.part !== piece.part) return [...all, piece]
    return [...all.slice(0, -1), { ...last, notation: [...last.notation, ...piece.notation] }]
  }, [])
  const within = (part: number | undefined): FormulaPiece[] => {
    const own = runs.find((run) => run.part === part)
    return own ? runs.filter((run) => own.part <= run.part && run.part < own.end) : []
  }
  const lit = within(hovered)
  return (
    <p className="formula subformulas" onMouseLeave={() => setHovered(undefined)}>
      {runs.map((run, index) => {
        const { notation, part, chosen } = run
        const isFirst =
          runs.findIndex((other) => other.part === part && !isBracket(other)) === index
        return (
          <button
            key={index}
            type="button"
            className={`${chosen ? 'chosen' : ''} ${lit.includes(run) ? 'lit' : ''}`}
            tabIndex={isFirst ? 0 : -1}
            aria-hidden={!isFirst}
            aria-label={within(part)
              .map((one) => plain(one.notation))
              .join('')}
            onMouseEnter={() => setHovered(part)}
            onFocus={() => setHovered(part)}
            onBlur={() => setHovered(undefined)}
            onClick={() => onChoose(part)}
          >
            <Maths of={notation} />
          </button>
        )
      })}
    </p>
  )
}

const isBracket = ({ notation }: FormulaPiece): boolean => /^[()]$/.test(plain(notation))

function Slider({ stages, at }: { stages: readonly Stage[]; at: number }): ReactNode {
  const { views } = page.session
  const last = stages.length - 1
  return (
    <div className="slider">
      <strong>{stages[at]!.title}</strong>
      <IconButton
        icon={ChevronLeft}
        label="Previous round"
        disabled={at === 0}
        onClick={() => views.turn(-1)}
      />
      <input
        type="range"
        aria-label="Round"
        aria-valuetext={stages[at]!.title}
        min={0}
        max={last}
        value={at}
        onChange={({ target }) => views.turn(Number(target.value) - at)}
      />
      <IconButton
        icon={ChevronRight}
        label="Next round"
        disabled={at === last}
        onClick={() => views.turn(1)}
      />
    </div>
  )
}

function Remarks({ pick, onPick }: { pick: Pick; onPick: (pick: Pick) => void }): ReactNode {
  const { stage, remark: picked } = pick
  const list = useRef<HTMLUListElement>(null)
  useEffect(() => bringIntoView(list.current!.querySelector('[aria-pressed=true]')), [picked])
  useEffect(() => void list.current!.closest('.lecture .stage-side')?.scrollTo(0, 0), [stage])
  return (
    <ul className="groups remarks" aria-label="Reasons" ref={list}>
      {stage.remarks.map((remark, index) => (
        <li key={index}>
          <button
            type="button"
            aria-pressed={remark === picked}
            onClick={() => onPick({ stage, remark: remark === picked ? undefined : remark })}
          >
            <span>
              <Prose>{remark.text}</Prose>
            </span>
          </button>
        </li>
      ))}
    </ul>
  )
}

/** How a check's answer comes about: rounds of refinement, subformulas, or a winning strategy. */
export default function Working(address: Address): ReactNode {
  const { working: answer } = useSession('working')
  const [picked, setPick] = useState<Pick>()
  const { check, kind } = address
  const title = kind === 'strategy' ? 'Strategy' : 'Working'
  const working = answer.result
  if (!working) return <StageFrame check={check} title={title} boards={<Waiting {...answer} />} />
  const { boards, stages, formula, relation } = working
  const at = stageOf(working, address)
  const stage = stages[at]!
  const pick = picked?.stage === stage ? picked : { stage }
  const drawn = boards.map((_, side) => (
    <Board key={side} {...{ working, side, pick }} onPick={setPick} />
  ))
  return (
    <StageFrame check={check} title={title} boards={drawn}>
      {formula && <p className="muted aside">Pick a part of the formula to see where it holds.</p>}
      {formula?.map((pieces, line) => (
        <FormulaLine
          key={line}
          pieces={pieces}
          onChoose={(part) => page.document.show({ kind: 'working', check, part })}
        />
      ))}
      {relation && (
        <ColourBy
          title="Refine by"
          relation={relation}
          onChoose={(by) => page.document.show({ kind: 'working', check, by })}
        />
      )}
      {stages.length > 1 && <Slider stages={stages} at={at} />}
      <p aria-live="polite">
        <Prose>{stage.summary}</Prose>
      </p>
      {kind === 'working' && <Remarks pick={pick} onPick={setPick} />}
      <div className={kind === 'working' ? 'aside' : 'legend-row'}>
        <Groups
          groups={stage.groups}
          picked={pick.group}
          onPick={(group) => setPick({ stage, group })}
        />
      </div>
      {kind === 'strategy' && (
        <div className="aside">
          <Remarks pick={pick} onPick={setPick} />
        </div>
      )}
    </StageFrame>
  )
}
