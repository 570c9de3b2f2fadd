import { Fragment, useState, type ReactNode } from 'react'
import type { Notation } from '../../lts'
import type { TracesCell, TracesRequest, TracesView } from '../../session'
import { Field, Tick } from '../common/controls'
import { Maths, Prose } from '../common/text'
import { counted } from '../common/words'
import type { Centre } from '../state/document/document'
import { page, useAnswer, useSession } from '../state/page'
import { limitsFor } from '../state/session/state'
import { tracesRequest } from '../state/session/views'
import { BackToGraph, CheckHead, Outdated, Waiting } from './StageFrame'
import './traces.css'

type Shown = Extract<Centre, { kind: 'traces' }>

const [MAX_DEPTH, MAX_LISTED] = [50, 24]
const DIFFERENCES = { trace: 'a trace', refusal: 'a refusal', divergence: 'a divergence' }

function Sequence({ of, brackets }: { of: readonly Notation[]; brackets: string }): ReactNode {
  return (
    <span className="maths">
      {of.length === 0 && brackets}
      {of.map((action, index) => (
        <Fragment key={index}>
          {index > 0 && ' '}
          <Maths
            of={[
              { text: index === 0 ? brackets[0]! : '' },
              ...action,
              { text: index === of.length - 1 ? brackets[1]! : ',' },
            ]}
          />
        </Fragment>
      ))}
    </span>
  )
}

function Cell({ cell }: { cell: TracesCell }): ReactNode {
  if (cell === 'impossible') return <td className="lacking">✗ not a trace</td>
  if (cell === 'unknown') return <td className="muted">? unknown</td>
  return (
    <td>
      <div className="sets">
        {cell.refusals.map(({ actions, allBut, unmatched }, index) => {
          const Tag = unmatched ? 'mark' : 'span'
          return (
            <Tag key={index} title={unmatched ? 'The other cannot refuse this' : undefined}>
              {allBut && (actions.length > 0 ? 'all but ' : 'everything')}
              {!allBut && actions.length === 0 && '∅'}
              {actions.length > 0 && <Sequence of={actions} brackets="{}" />}
            </Tag>
          )
        })}
        {cell.more > 0 && <span className="muted">and {cell.more} more</span>}
        {cell.diverges && (
          <span className="muted">
            {cell.refusals.length > 0 ? 'or diverge' : 'no set: it never rests, but diverges'}
          </span>
        )}
      </div>
    </td>
  )
}

function Finding({ table, depth, concern }: { table: TracesView } & TracesRequest): ReactNode {
  const { rows, whole, notes } = table
  const first = rows.find(({ differs }) => differs)
  const isPair = rows[0]!.cells.length === 2
  return (
    <div role="note">
      <p>
        {counted(rows.length, 'trace')}
        {whole ? ', and there are no longer ones' : ` of at most ${counted(depth, 'action')}`}.{' '}
        {isPair &&
          !first &&
          (concern
            ? 'They differ in no way that matters to this check, in these rows.'
            : 'The two differ in none of these rows.')}
        {first && (
          <strong>
            The first difference {concern && 'that matters here '}is {DIFFERENCES[first.differs!]},
            at <Sequence of={first.trace} brackets="⟨⟩" />.
          </strong>
        )}
      </p>
      {notes.map((note) => (
        <p key={note} className="muted">
          <Prose>{note}</Prose>
        </p>
      ))}
    </div>
  )
}

/** The traces of one or two processes up to a depth, with what can be refused after each. */
export default function Traces(shown: Shown): ReactNode {
  const { outline, maxStates, checks } = useSession('outline', 'maxStates', 'checks')
  const { processes, depth, silent = false, of } = shown
  const request = tracesRequest(shown, checks)
  const answer = useAnswer('traces', { ...request, limits: limitsFor(maxStates) })
  const [onlyDifferences, setOnlyDifferences] = useState(false)
  const table = answer.result
  const change = (more: Partial<Shown>): void => page.document.show({ ...shown, ...more })
  const picker = (side: number, label: string): ReactNode => (
    <label>
      {label}{' '}
      <select
        aria-label={label}
        value={processes[side] ?? ''}
        onChange={({ target }) =>
          change({ processes: processes.toSpliced(side, 1, target.value).filter((name) => name) })
        }
      >
        {side > 0 && <option value="">nothing</option>}
        {[...new Set([...(outline?.processes ?? []), ...processes])].map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </label>
  )
  const isPair = processes.length > 1
  const rows = table?.rows.filter(({ differs }) => differs || !(isPair && onlyDifferences))
  return (
    <section className="stage traces" aria-label="Traces and refusals">
      {of !== undefined && (
        <div className="stage-head">
          <BackToGraph />
          <CheckHead check={of} />
        </div>
      )}
      <div className="stage-head">
        {of === undefined && (
          <>
            <BackToGraph />
            {picker(0, 'Traces of')}
            {picker(1, 'beside')}
          </>
        )}
        <label>
          {of === undefined ? 'up' : 'Traces up'} to length{' '}
          <Field
            type="number"
            min={0}
            max={MAX_DEPTH}
            value={String(depth)}
            onCommit={(text) =>
              change({ depth: Math.max(0, Math.min(MAX_DEPTH, Math.floor(Number(text)) || 0)) })
            }
          />
        </label>
        <Tick checked={silent} onChange={(on) => change({ silent: on })}>
          Count τ as an action
        </Tick>
        {isPair && (
          <Tick checked={onlyDifferences} onChange={setOnlyDifferences}>
            Only differences
          </Tick>
        )}
      </div>
      {!table && <Waiting {...answer} />}
      {table && (
        <div className="trace-sheet" tabIndex={0} role="group" aria-label="Table of traces">
          <Outdated />
          <Finding table={table} {...request} />
          <table>
            <thead>
              <tr>
                <th scope="col">After the trace</th>
                {processes.map((name, side) => (
                  <th scope="col" key={side}>
                    <code>{name}</code> can refuse
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows!.map(({ trace, cells, differs }, index) => (
                <tr key={index} className={differs ? 'differs' : ''}>
                  <th scope="row">
                    <Sequence of={trace} brackets="⟨⟩" />
                    {differs && <span className="unseen"> (they differ)</span>}
                  </th>
                  {cells.map((cell, side) => (
                    <Cell key={side} cell={cell} />
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
          <p className="muted">
            The largest sets that {silent ? 'some state' : 'a state without silent steps'} refuses
            after the trace. Their subsets are refused too.{' '}
            {table.alphabet.length <= MAX_LISTED ? (
              <>
                The actions are <Sequence of={table.alphabet} brackets="{}" />.
              </>
            ) : (
              `There are ${counted(table.alphabet.length, 'action')}.`
            )}
          </p>
        </div>
      )}
    </section>
  )
}
