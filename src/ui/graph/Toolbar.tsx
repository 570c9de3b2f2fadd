import { Search, SlidersHorizontal } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Outline, Subject } from '../../session'
import { Field, Flyout, Segments } from '../common/controls'
import { useFields } from '../common/hooks'
import { capitalised } from '../common/words'
import { setMode, showTerms } from '../state/exploring'
import { choose, chooseProcess } from '../state/opening'
import { get, modeOf, useStore } from '../state/store'
import { FindState } from './FindState'

const MODES = { step: 'Step by step', whole: 'Whole graph' } as const

export function Toolbar(): ReactNode {
  const { outline, subject, process } = useFields('outline', 'subject', 'process')
  const mode = useStore(modeOf)
  if (!outline || !subject) return <div className="toolbar" />
  const pickView = (value: string): void => {
    const minimize = outline.minimisations.find((name) => name === value)
    // A minimised graph has other steps, so the run does not carry over.
    const run =
      minimize === subject.minimize ? {} : { path: [], cursor: 0, branches: [], loop: undefined }
    void choose({
      ...run,
      minimize,
      view: minimize ? undefined : value,
    })
  }
  return (
    <div className="toolbar">
      <select
        aria-label="Process"
        title="Process"
        className="process"
        value={subject.process}
        onChange={({ target }) => void chooseProcess(target.value)}
      >
        {[...new Set([...outline.processes, subject.process])].map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
      <Segments
        label="Graph mode"
        options={['step', 'whole'] as const}
        chosen={mode}
        titleOf={(name) => MODES[name]}
        onChoose={setMode}
      />
      <select
        aria-label="View"
        title="View"
        className="view"
        value={subject.minimize ?? subject.view}
        onChange={({ target }) => pickView(target.value)}
      >
        {outline.views.map((view) => (
          <option key={view} value={view}>
            {capitalised(view)}
          </option>
        ))}
        <optgroup label="Minimised by bisimilarity">
          {outline.minimisations.map((name) => (
            <option key={name} value={name}>
              Minimised: {name}
            </option>
          ))}
        </optgroup>
      </select>
      <div className="toolbar-end">
        <Flyout icon={Search} label="Find a state">
          {(close) => <FindState onDone={close} />}
        </Flyout>
        <Flyout icon={SlidersHorizontal} label="Graph options">
          {() => <Options outline={outline} subject={subject} process={process} />}
        </Flyout>
      </div>
      <Constants outline={outline} />
    </div>
  )
}

function Constants({ outline }: { outline: Outline }): ReactNode {
  if (outline.constants.length === 0) return null
  const override = (name: string, value: string | undefined): void => {
    const others = Object.entries(get().constants).filter(([other]) => other !== name)
    void choose({ constants: Object.fromEntries(value ? [...others, [name, value]] : others) })
  }
  return (
    <div className="constants" role="group" aria-label="Constants">
      {outline.constants.map(({ name, value, declared }) => (
        <span key={name}>
          <label>
            <code>{name}</code> ={' '}
            <Field
              aria-label={name}
              type={/^-?\d+$/.test(declared) ? 'number' : 'text'}
              value={value}
              onCommit={(typed) => override(name, typed === declared ? undefined : typed)}
            />
          </label>
          {value !== declared && (
            <button type="button" className="link" onClick={() => override(name, undefined)}>
              back to {declared}
            </button>
          )}
        </span>
      ))}
    </div>
  )
}

function Options({
  outline,
  subject,
  process,
}: {
  outline: Outline
  subject: Subject
  process?: string
}): ReactNode {
  const { terms, switches, maxStates, maxDepth } = useFields(
    'terms',
    'switches',
    'maxStates',
    'maxDepth',
  )
  const whole = (text: string, least: number): number | undefined =>
    text !== '' && Number(text) >= least ? Math.floor(Number(text)) : undefined
  return (
    <div className="form">
      <label className="tick">
        <input
          type="checkbox"
          checked={terms}
          onChange={({ target }) => showTerms(target.checked)}
        />
        <span>Show whole terms in the states</span>
      </label>
      {outline.switches.map(({ name, title, meaning }) => (
        <label className="tick" key={name}>
          <input
            type="checkbox"
            checked={switches[name] ?? subject.switches[name] ?? false}
            onChange={({ target }) =>
              void choose({ switches: { ...switches, [name]: target.checked } })
            }
          />
          <span>
            {title}
            <small>{meaning}</small>
          </span>
        </label>
      ))}
      <label>
        Start from any process
        <Field
          className="code"
          placeholder={subject.process}
          value={process ?? ''}
          onCommit={(text) => void chooseProcess(text || undefined)}
        />
      </label>
      <div className="pair">
        <label>
          State limit
          <Field
            type="number"
            min={1}
            value={String(maxStates)}
            onCommit={(text) => void choose({ maxStates: whole(text, 1) ?? maxStates })}
          />
        </label>
        <label>
          Depth limit
          <Field
            type="number"
            min={0}
            placeholder="none"
            value={String(maxDepth ?? '')}
            onCommit={(text) => void choose({ maxDepth: whole(text, 0) })}
          />
        </label>
      </div>
    </div>
  )
}
