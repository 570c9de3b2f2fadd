import { useEffect, useRef, type ReactNode } from 'react'
import type { PartialProof } from '../../session'
import { Maths } from '../common/text'
import { notationOf } from '../drawing/edits'
import type { WorkProps } from './page'
import { UndoButton } from './UndoButton'

const openIn = (proof: PartialProof): PartialProof | undefined =>
  proof.rule === undefined ? proof : proof.premises.map(openIn).find(Boolean)

function Inference({ proof, goal }: { proof: PartialProof; goal?: PartialProof }): ReactNode {
  const { rule, source, action, target, condition, premises } = proof
  return (
    <div className={`inference ${rule === undefined ? 'open' : ''}`}>
      <div className="premises">
        {premises.map((premise, index) => (
          <Inference key={index} proof={premise} goal={goal} />
        ))}
      </div>
      <div className="proved" aria-current={proof === goal}>
        <p>
          <Maths of={source} />{' '}
          <span className="transition">
            <Maths of={action} />
          </span>{' '}
          <Maths of={target} />
          {condition && (
            <small>
              since <Maths of={condition} />
            </small>
          )}
        </p>
        <span className="rule-name">{rule ?? '?'}</span>
      </div>
    </div>
  )
}

/** `P –a→ Q`, with the action above its arrow. */
function Schema({ of }: { of: string }): ReactNode {
  const [source, action, target] = of.split(/ –|→ /)
  return (
    <span>
      <Maths of={notationOf(source!)} />
      {action && (
        <span className="transition">
          <Maths of={notationOf(action)} />
        </span>
      )}
      {target && <Maths of={notationOf(target)} />}
    </span>
  )
}

export function DeriveWork({
  question,
  answer,
  standing,
  feedback,
  onAnswer,
}: WorkProps<'derive'>): ReactNode {
  const frame = useRef<HTMLDivElement>(null)
  const { proof, moves = 0 } = standing ?? {}
  const goal = proof && openIn(proof)
  useEffect(() => {
    const { current } = frame
    const own = current!.querySelector<HTMLElement>('[aria-current=true]')?.getBoundingClientRect()
    const box = current!.getBoundingClientRect()
    if (own)
      current!.scrollBy((own.left + own.right - box.left - box.right) / 2, own.top - box.top - 24)
  }, [moves])
  // Rules that are not judged yet stay, so that a quick second tap does not replace the first.
  const rules = feedback ? answer.rules.slice(0, moves) : answer.rules
  return (
    <>
      <div className="proof-frame" ref={frame} tabIndex={0} role="group" aria-label="Your proof">
        {proof && <Inference proof={proof} goal={goal} />}
      </div>
      {onAnswer && goal && (
        <div className="tray">
          <div className="tray-head">
            <h3>Which rule gives the marked line?</h3>
            <UndoButton
              disabled={moves === 0}
              onClick={() => onAnswer({ kind: 'derive', rules: rules.slice(0, -1) })}
            />
          </div>
          <ul className="rules" aria-label="Rules">
            {question.rules!.map(({ name, premises, conclusion }) => (
              <li key={name}>
                <button
                  type="button"
                  aria-label={name}
                  className={answer.rules[moves] === name && feedback ? 'refuted' : ''}
                  onClick={() => onAnswer({ kind: 'derive', rules: [...rules, name] })}
                >
                  <strong>{name}</strong>
                  {conclusion && (
                    <span className="schema">
                      <span>
                        {premises.map((premise) => (
                          <Schema key={premise} of={premise} />
                        ))}
                      </span>
                      <Schema of={conclusion} />
                    </span>
                  )}
                </button>
              </li>
            ))}
          </ul>
        </div>
      )}
    </>
  )
}
