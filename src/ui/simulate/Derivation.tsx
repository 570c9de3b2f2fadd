import { ChevronRight } from 'lucide-react'
import { useMemo, useRef, useState, type ReactNode } from 'react'
import { proofTree } from '../../layout'
import type { Derivation as Proof, Notation } from '../../lts'
import { useIsNarrow, useSize } from '../common/hooks'
import { widthOf } from '../common/lettering'
import { Marks } from '../common/Marks'
import { fadeEdges } from '../common/scrolling'
import { Maths } from '../common/text'
import { plain } from '../common/words'
import { useDocument } from '../state/page'
import { abridged, partsOf } from './term-parts'
import './proof-tree.css'

/** Deeper rules start folded, since a recursion can make hundreds. */
const OPEN_DEPTH = 12

/** Longer terms are cut short until the reader asks for them. */
const MAX_WHOLE = 240

const isLong = (term: Notation): boolean => plain(term).length > MAX_WHOLE
const hasLongTerm = ({ source, target, premises }: Proof): boolean =>
  isLong(source) || isLong(target) || premises.some(hasLongTerm)

/** What the step leaves alone is faint, so that the eye finds what moves. */
function Term({
  of,
  beside,
  whole,
}: {
  of: Notation
  beside: Notation
  whole: boolean
}): ReactNode {
  const split = whole || ![of, beside].some(isLong) ? partsOf : abridged
  const [own, other] = [split(of), split(beside).map(plain)]
  const stays = (part: Notation, index: number): boolean =>
    own.length > 1 && own.length === other.length && plain(part) === other[index]
  return own.map((part, index) => (
    <Maths key={index} of={part} className={stays(part, index) ? 'idle' : ''} />
  ))
}

function Rule({ proof, depth, whole }: { proof: Proof; depth: number; whole: boolean }): ReactNode {
  const { rule, source, action, target, condition, premises } = proof
  const [open, setOpen] = useState(depth % OPEN_DEPTH !== OPEN_DEPTH - 1)
  return (
    <li>
      <div className="judgement">
        {premises.length > 0 ? (
          <button
            type="button"
            className="rule"
            aria-expanded={open}
            onClick={() => setOpen(!open)}
          >
            <ChevronRight size={12} aria-hidden />
            {rule}
          </button>
        ) : (
          <span className="rule axiom">{rule}</span>
        )}
        <p>
          <Term of={source} beside={target} whole={whole} />{' '}
          <span className="transition">
            <Maths of={action} />
          </span>{' '}
          <Term of={target} beside={source} whole={whole} />
          {condition && (
            <span className="condition">
              since <Maths of={condition} />
            </span>
          )}
        </p>
      </div>
      {open && premises.length > 0 && (
        <ul className={premises.length > 1 ? 'forked' : ''}>
          {premises.map((premise, index) => (
            <Rule key={index} proof={premise} depth={depth + 1} whole={whole} />
          ))}
        </ul>
      )}
    </li>
  )
}

/** A tree is shown no smaller than this, and scrolls instead. */
const [LEAST_ZOOM, GREATEST_ZOOM] = [0.8, 1.9]

function Tree({ proof, children }: { proof: Proof; children: ReactNode }): ReactNode {
  const frame = useRef<HTMLDivElement>(null)
  const { width, height } = useSize(frame)
  const { marks, box } = useMemo(
    () => proofTree(proof, widthOf, { width, height }),
    [proof, width, height],
  )
  const [across, down] = [box.x2 - box.x1, box.y2 - box.y1]
  const zoom = Math.max(
    LEAST_ZOOM,
    Math.min(GREATEST_ZOOM, (width - 4) / across, (height - 4) / down),
  )
  return (
    <div className="pane proof-tree" ref={frame} tabIndex={0} role="group" aria-label="Proof tree">
      <svg
        width={across * zoom}
        height={down * zoom}
        viewBox={`${box.x1} ${box.y1} ${across} ${down}`}
        aria-hidden
      >
        <Marks of={marks} />
      </svg>
      <div className="unseen">{children}</div>
    </div>
  )
}

const spoken = ({ rule, source, action, target, premises }: Proof, index = 0): ReactNode => (
  <li key={index}>
    By {rule}, {plain(source)} does {plain(action)} and becomes {plain(target)}.
    {premises.length > 0 && <ul>{premises.map(spoken)}</ul>}
  </li>
)

/** With room, a proof tree. Without, the conclusion comes first, and below each line what its rule needs. */
export function Derivation({ proof }: { proof?: Proof }): ReactNode {
  const [whole, setWhole] = useState(false)
  const enlarged = useDocument('centre').centre?.kind === 'panel'
  const narrow = useIsNarrow()
  if (!proof) return <p className="empty">Take a step, and the rules that prove it appear here.</p>
  if (enlarged && !narrow)
    return (
      <Tree proof={proof}>
        <ul aria-label="Derivation of the last step">{spoken(proof)}</ul>
      </Tree>
    )
  return (
    <ul
      ref={fadeEdges}
      className="pane derivation"
      aria-label="Derivation of the last step"
      tabIndex={0}
    >
      <Rule proof={proof} depth={0} whole={whole} />
      {hasLongTerm(proof) && (
        <li>
          <button type="button" className="link" onClick={() => setWhole(!whole)}>
            {whole ? 'Cut long terms short' : 'Show whole terms'}
          </button>
        </li>
      )}
    </ul>
  )
}
