import type { ReactNode } from 'react'
import { singly } from '../common/clicks'
import { Maths } from '../common/text'
import { hueOf, plain } from '../common/words'
import { useKeptFocus } from '../play/focus'
import type { WorkProps } from './page'
import { UndoButton } from './UndoButton'

export function FindWork({ answer, standing, feedback, onAnswer }: WorkProps<'find'>): ReactNode {
  const list = useKeptFocus<HTMLUListElement>(standing)
  if (!standing?.run) return null
  const { steps, components, choices } = standing.run
  const names = answer.steps.slice(0, standing.moves)
  const go = (next: readonly string[]): void => onAnswer?.({ kind: 'find', steps: next })
  return (
    <div className="stepping">
      <div className="tray-head">
        <h3>{onAnswer ? 'Your run' : 'The run'}</h3>
        {onAnswer && (
          <UndoButton disabled={steps.length === 0} onClick={() => go(names.slice(0, -1))} />
        )}
      </div>
      <ol className="run" aria-label="Your run">
        {[[{ text: 'start' }], ...steps].map((step, index) => (
          <li key={index}>
            <button
              type="button"
              className={index > (feedback?.move ?? Infinity) ? 'refuted' : ''}
              aria-current={index === steps.length}
              title="Go back to here"
              aria-label={`Back to ${plain(step)}`}
              inert={!onAnswer}
              onClick={() => go(names.slice(0, index))}
            >
              <Maths of={step} />
            </button>
          </li>
        ))}
      </ol>
      {onAnswer && choices.length > 0 && <h3>Take a step</h3>}
      <ul className="choices" aria-label="Enabled transitions" ref={list}>
        {(onAnswer ? choices : []).map(({ name, notation, movers }, index) => (
          <li key={index}>
            <button
              type="button"
              className="choice option"
              aria-label={name}
              onClick={singly(() => go([...names, name]))}
            >
              <Maths of={notation} className="action" />
              <span className="outcomes">
                {movers.map(({ id, name: mover, becomes }, at) => (
                  <span key={at}>
                    <b className={hueOf(id)}>{mover}</b> → <Maths of={becomes} />
                  </span>
                ))}
              </span>
            </button>
          </li>
        ))}
      </ul>
      <h3>The state now</h3>
      <dl className="now">
        {components.map(({ id, name, term }) => (
          <div key={id}>
            <dt className={hueOf(id)}>{name}</dt>
            <dd>
              {components.length > 1 && plain(term) === name ? (
                <span className="muted">at its start</span>
              ) : (
                <Maths of={term} />
              )}
            </dd>
          </div>
        ))}
      </dl>
    </div>
  )
}
