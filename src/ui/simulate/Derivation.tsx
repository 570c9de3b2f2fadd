import { ChevronRight } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { Derivation as Proof, Notation } from '../../lts'
import { Maths } from '../common/text'
import { plain } from '../common/words'
import { abridged, partsOf } from './term-parts'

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

/** The conclusion comes first, and below each line what its rule needs. */
export function Derivation({ proof }: { proof?: Proof }): ReactNode {
  const [whole, setWhole] = useState(false)
  if (!proof) return <p className="empty">Take a step, and the rules that prove it appear here.</p>
  return (
    <ul className="derivation" aria-label="Derivation of the last step" tabIndex={0}>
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
