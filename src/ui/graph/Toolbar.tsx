import type { ReactNode } from 'react'
import type { Outline } from '../../session'
import { Field, Segments } from '../common/controls'
import { capitalised } from '../common/words'
import { MODE_TITLES } from '../state/command-list'
import type { Mode } from '../state/document/document'
import { page, useDocument, useSession } from '../state/page'
import { offersMode } from '../state/session/offered'

const MODES = Object.keys(MODE_TITLES) as Mode[]

/** Above the graph: which graph it is. */
export function Toolbar(): ReactNode {
  const { outline, subject, suggestedMode, opening, ...session } = useSession(
    'outline',
    'subject',
    'suggestedMode',
    'opening',
    'composite',
    'stats',
  )
  const { minimize, mode = suggestedMode } = useDocument('minimize', 'mode')
  if (!outline || !subject) return <div className="toolbar" />
  const pickView = (value: string): void =>
    page.document.choose(
      outline.minimisations.includes(value)
        ? { minimize: value, view: undefined }
        : { minimize: undefined, view: value },
    )
  return (
    <div className="toolbar">
      <select
        aria-label="Process"
        title="Process"
        className="process"
        value={subject.process}
        onChange={({ target }) => page.session.chooseProcess(target.value)}
      >
        {[...new Set([...outline.processes, subject.process])].map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
      <Segments
        label="Graph mode"
        options={MODES.filter((name) => offersMode(name, { mode }, session))}
        chosen={mode}
        titleOf={(name) => MODE_TITLES[name]}
        onChoose={(chosen) => page.document.setLook({ mode: chosen })}
      />
      <select
        aria-label="View"
        title="View"
        className="view"
        value={(opening ? minimize : subject.minimize) ?? subject.view}
        onChange={({ target }) => pickView(target.value)}
      >
        {outline.views.map((view) => (
          <option key={view} value={view}>
            {capitalised(view)}
          </option>
        ))}
        <optgroup label="Minimised">
          {outline.minimisations.map((name) => (
            <option key={name} value={name}>
              {name.endsWith('trace') ? 'Least by' : 'Minimised:'} {name}
            </option>
          ))}
        </optgroup>
      </select>
      <Constants outline={outline} />
    </div>
  )
}

function Constants({ outline }: { outline: Outline }): ReactNode {
  if (outline.constants.length === 0) return null
  const override = (name: string, value: string | undefined): void => {
    const others = Object.entries(page.document.state.constants).filter(([other]) => other !== name)
    page.document.choose({
      constants: Object.fromEntries(value ? [...others, [name, value]] : others),
    })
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
