import { ChevronRight } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { Derivation as Proof, Notation, Run } from '../../lts'
import { Maths } from '../common/text'
import { plain } from '../common/words'

/** Deeper rules start folded, since a recursion can make hundreds. */
const OPEN_DEPTH = 12

/** The operands of a term's `|`s, each with the bar that follows it. */
function partsOf(term: Notation): Notation[] {
  const parts: Run[][] = [[]]
  for (const run of term) {
    run.text.split(/(?<= \| )|(?=\) \\ )/).forEach((text, index) => {
      if (index > 0) parts.push([])
      parts.at(-1)!.push({ ...run, text })
    })
    if (run.text.endsWith(' | ')) parts.push([])
  }
  return parts
}

/** What the step leaves alone is faint, so that the eye finds what moves. */
function Term({ of, beside }: { of: Notation; beside: Notation }): ReactNode {
  const [own, other] = [partsOf(of), partsOf(beside).map(plain)]
  const stays = (part: Notation, index: number): boolean =>
    own.length > 1 && own.length === other.length && plain(part) === other[index]
  return own.map((part, index) => (
    <Maths key={index} of={part} className={stays(part, index) ? 'idle' : ''} />
  ))
}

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
          <Term of={source} beside={target} />{' '}
          <span className="transition">
            <Maths of={action} />
          </span>{' '}
          <Term of={target} beside={source} />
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
