import { ChevronRight } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { Derivation as Proof } from '../../lts'
import { Maths } from '../common/text'

/** Deeper rules start folded, since a recursion can make hundreds. */
const OPEN_DEPTH = 12

function Rule({ proof, depth }: { proof: Proof; depth: number }): ReactNode {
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
          <Maths of={source} />{' '}
          <span className="transition">
            <Maths of={action} />
          </span>{' '}
          <Maths of={target} />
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
            <Rule key={index} proof={premise} depth={depth + 1} />
          ))}
        </ul>
      )}
    </li>
  )
}

/** The conclusion comes first, and below each line what its rule needs. */
export function Derivation({ proof }: { proof?: Proof }): ReactNode {
  if (!proof) return <p className="empty">Take a step, and the rules that prove it appear here.</p>
  return (
    <ul className="derivation" aria-label="Derivation of the last step" tabIndex={0}>
      <Rule proof={proof} depth={0} />
    </ul>
  )
}
