import { Plus } from 'lucide-react'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import type { Caption, CheckResult } from '../../session'
import { bringIntoView } from '../common/scrolling'
import { Listed, Maths, Prose } from '../common/text'
import { counted } from '../common/words'
import { page, useLayout, useSession } from '../state/page'
import type { CheckState } from '../state/session/state'
import type { ViewKind } from '../state/session/views'
import { CheckForm } from './CheckForm'
import { Pairs, Strategy } from './Proofs'
import './verify.css'

const MAX_SHOWN_STEPS = 24

type Evidence = NonNullable<CheckResult['evidence']>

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
  const doubts = result.problems.filter(({ severity }) => severity === 'warning')
  const warnings = [...new Set([...result.warnings, ...doubts.map(({ message }) => message)])]
  const [before, after] = formula ? summary.split(`\`${formula.text}\``) : [summary]
  return (
    <>
      <p>
        <Prose>{before!.replace(/ $/, '')}</Prose>
        {after && after !== '.' && <Prose>{` this formula${after}`}</Prose>}
      </p>
      {warnings.map((warning) => (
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

async function playFromStart(): Promise<void> {
  await page.session.stepper.jumpTo(0)
  await page.session.stepper.play()
}

function loadRun({ run, starved }: Evidence): Promise<void> {
  return page.session.stepper.load(
    run!,
    starved?.map(({ id }) => id),
  )
}

/** Leads to the run that a finding speaks of. */
export function ShowRun({ evidence }: { evidence: Evidence }): ReactNode {
  return (
    <button type="button" className="small" onClick={() => void loadRun(evidence)}>
      {evidence.run!.loopStart === undefined ? 'Show the path' : 'Show the loop'}
    </button>
  )
}

function Offers({ check, status, result }: { check: string } & CheckState): ReactNode {
  const { session } = page
  const { checks } = useSession('checks')
  const button = (label: string, onClick: () => void): ReactNode => (
    <button type="button" className="small" onClick={onClick}>
      {label}
    </button>
  )
  const view = (label: string, kind: ViewKind): ReactNode =>
    button(label, () => session.views.open(kind, check))
  if (status === 'cancelled') return button('Run', () => void session.checks.run(check))
  if (!result) return button('Cancel', () => session.checks.cancel(check))
  const { evidence, offers, reason } = result
  const run = evidence?.run
  const fairer = `${check.replace(/^not\b\s*|\s+under\s+(weak|strong)[\s-]+fairness$/g, '')} under ${evidence?.holdsUnder}`
  return (
    <>
      {run && <ShowRun evidence={evidence} />}
      {run?.loopStart !== undefined &&
        button('Play the loop', () => void loadRun(evidence!).then(playFromStart))}
      {evidence?.holdsUnder &&
        !checks.has(fairer) &&
        button(`Check under ${evidence.holdsUnder}`, () => void session.checks.add(fairer))}
      {run &&
        evidence.terminal &&
        button('Show the terminal set', () => void session.stepper.load(run, [], 'map'))}
      {offers.colours && view('Show where it is true', 'comparison')}
      {offers.comparison && view('Compare', 'comparison')}
      {offers.traces && !offers.comparison && view('List the traces', 'traces')}
      {offers.game && view('Play the game', 'game')}
      {reason === 'states' &&
        button(`Try ${counted(session.checks.limitsOf(check).maxStates * 10, 'state')}`, () =>
          session.checks.tryHarder(check),
        )}
    </>
  )
}

export function Checks(): ReactNode {
  const { outline, checks, stale } = useSession('outline', 'checks', 'stale')
  const { selected } = useLayout('selected')
  const [adding, setAdding] = useState(false)
  const list = useRef<HTMLUListElement>(null)
  useEffect(() => {
    bringIntoView(list.current?.querySelector('.selected'))
  }, [selected])
  if (stale || !outline) return <p className="empty">Checks run once the model has no errors.</p>
  return (
    <div className="pane checks">
      <ul ref={list} aria-label="Checks">
        {outline.assertions.map(({ text }, index) => {
          const check = checks.get(text) ?? { status: 'waiting' }
          return (
            <li key={index} className={text === selected?.check ? 'selected' : ''}>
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
                <Offers check={text} {...check} />
              </div>
            </li>
          )
        })}
      </ul>
      {checks.size === 0 && (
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
