import { Plus } from 'lucide-react'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import type { Caption, CheckResult } from '../../session'
import { useFields } from '../common/hooks'
import { bringIntoView } from '../common/scrolling'
import { Listed, Maths, Prose } from '../common/text'
import { counted } from '../common/words'
import { cancelCheck, runCheck } from '../state/checking'
import { loadRun } from '../state/opening'
import { set, type CheckState } from '../state/store'
import { CheckForm } from './CheckForm'
import { Pairs, Strategy } from './Proofs'
import './verify.css'

const MAX_SHOWN_STEPS = 24

export function VerdictBadge({ verdict }: { verdict: CheckResult['verdict'] }): ReactNode {
  return (
    <span className={`verdict ${verdict}`}>
      {{ holds: '✓ holds', fails: '✗ fails', unknown: '? unknown' }[verdict]}
    </span>
  )
}

function Actions({ captions }: { captions: readonly Caption[] }): ReactNode {
  const items = captions.slice(0, MAX_SHOWN_STEPS).map(({ notation }) => <Maths of={notation} />)
  return <Listed joiner="·" items={captions.length > MAX_SHOWN_STEPS ? [...items, '…'] : items} />
}

/** What was found, in words and in mathematics. `alone` is beside the graphs, with room to spare. */
export function Finding({
  result,
  alone = false,
}: {
  result: CheckResult
  alone?: boolean
}): ReactNode {
  const { summary, evidence, assumptions } = result
  const { formula, refusal, strategy, pairs, converse } = evidence ?? {}
  const [before, after] = formula ? summary.split(`\`${formula.text}\``) : [summary]
  return (
    <>
      <p>
        <Prose>{before!.replace(/ $/, '')}</Prose>
        {after && after !== '.' && <Prose>{` this formula${after}`}</Prose>}
      </p>
      {result.warnings.map((warning) => (
        <p key={warning} className="banner warn">
          <strong>Warning.</strong> <Prose>{warning}</Prose>
        </p>
      ))}
      {formula && (
        <p className="formula" title={formula.text}>
          <Maths of={formula.notation} />
        </p>
      )}
      {refusal && refusal.length > 0 && (
        <p className="muted">
          Refused: <Actions captions={refusal} />
        </p>
      )}
      {strategy && <Strategy lines={strategy.lines} open={alone} />}
      {!alone && (
        <Pairs title={converse ? 'The right simulates the left' : 'The pairs'} pairs={pairs} />
      )}
      {!alone && <Pairs title="The left simulates the right" pairs={converse} />}
      {assumptions.map((assumption) => (
        <p key={assumption} className="muted">
          <Prose>{assumption}</Prose>
        </p>
      ))}
    </>
  )
}

function Offers({
  index,
  check: { status, result, maxStates },
}: {
  index: number
  check: CheckState
}): ReactNode {
  const button = (label: string, onClick: () => void): ReactNode => (
    <button type="button" className="small" onClick={onClick}>
      {label}
    </button>
  )
  if (status === 'cancelled') return button('Run', () => void runCheck(index, maxStates))
  if (!result) return button('Cancel', () => cancelCheck(index))
  const { evidence, offers, verdict, fault, problems } = result
  const run = evidence?.run
  return (
    <>
      {run &&
        button(
          run.loopStart === undefined ? 'Show the path' : 'Show the loop',
          () => void loadRun(run),
        )}
      {offers.colours &&
        button('Show where it is true', () => set({ stage: { kind: 'compare', check: index } }))}
      {offers.comparison &&
        button('Compare', () => set({ stage: { kind: 'compare', check: index } }))}
      {offers.game &&
        button('Play the game', () =>
          set({ stage: { kind: 'game', check: index, human: 'attacker' } }),
        )}
      {verdict === 'unknown' &&
        !fault &&
        problems.length === 0 &&
        /limit/.test(result.summary) &&
        button(
          `Try ${counted(maxStates * 10, 'state')}`,
          () => void runCheck(index, maxStates * 10),
        )}
    </>
  )
}

export function Checks(): ReactNode {
  const { outline, checks, stale, selectedCheck } = useFields(
    'outline',
    'checks',
    'stale',
    'selectedCheck',
  )
  const [adding, setAdding] = useState(false)
  const list = useRef<HTMLUListElement>(null)
  useEffect(() => {
    if (selectedCheck !== undefined) bringIntoView(list.current?.children[selectedCheck])
  }, [selectedCheck, checks])
  if (stale || !outline) return <p className="empty">Checks run once the model has no errors.</p>
  return (
    <div className="checks">
      <ul ref={list} aria-label="Checks">
        {outline.assertions.map(({ text }, index) => {
          const check = checks[index]!
          return (
            <li key={index} className={index === selectedCheck ? 'selected' : ''}>
              <div className="check-head">
                <code>{text}</code>
                {check.result ? (
                  <VerdictBadge verdict={check.result.verdict} />
                ) : (
                  <span className="verdict pending">{check.status}</span>
                )}
              </div>
              {check.result && <Finding result={check.result} />}
              {check.status === 'running' && check.states !== undefined && (
                <p className="muted">{counted(check.states, 'state')} so far</p>
              )}
              <div className="buttons">
                <Offers index={index} check={check} />
              </div>
            </li>
          )
        })}
      </ul>
      {checks.length === 0 && (
        <p className="muted">Ask whether a process can deadlock, or whether two behave alike.</p>
      )}
      <button type="button" onClick={() => setAdding(true)}>
        <Plus size={15} aria-hidden />
        Add a check
      </button>
      {adding && <CheckForm outline={outline} onClose={() => setAdding(false)} />}
    </div>
  )
}
