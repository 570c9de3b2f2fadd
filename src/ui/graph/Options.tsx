import type { ReactNode } from 'react'
import type { StateText } from '../../lts'
import { Field, Select, Tick } from '../common/controls'
import { LOOK_TITLES } from '../state/command-list'
import { page, useDocument, useSession } from '../state/page'

const LOOKS = Object.keys(LOOK_TITLES) as (keyof typeof LOOK_TITLES)[]

const STATE_TEXTS: Record<StateText, string> = {
  auto: 'As much as fits',
  number: 'Their number',
  name: 'Their name',
  components: 'What each component does',
  term: 'Their whole term',
}

export function Options(): ReactNode {
  const { stateText, switches, process, ...looks } = useDocument(
    'process',
    'stateText',
    'switches',
    'colourByMover',
    'fold',
    'forecasts',
  )
  const { maxStates, maxDepth, outline, subject, composite } = useSession(
    'maxStates',
    'maxDepth',
    'outline',
    'subject',
    'composite',
  )
  if (!outline || !subject) return null
  const whole = (text: string, least: number): number | undefined =>
    text !== '' && Number(text) >= least ? Math.floor(Number(text)) : undefined
  return (
    <div className="form">
      <Select
        label="States show"
        options={Object.keys(STATE_TEXTS) as StateText[]}
        chosen={stateText}
        titleOf={(text) => STATE_TEXTS[text]}
        onChoose={(text) => page.document.setLook({ stateText: text })}
      />
      {LOOKS.filter((look) => look === 'forecasts' || composite).map((look) => (
        <Tick
          key={look}
          checked={looks[look]}
          onChange={(on) => page.document.setLook({ [look]: on })}
        >
          {LOOK_TITLES[look]}
        </Tick>
      ))}
      {outline.switches.map(({ name, title, meaning }) => (
        <Tick
          key={name}
          checked={switches[name] ?? subject.switches[name] ?? false}
          onChange={(on) => page.document.choose({ switches: { ...switches, [name]: on } })}
        >
          {title}
          <small>{meaning}</small>
        </Tick>
      ))}
      <label>
        Start from any process
        <Field
          className="code"
          placeholder={subject.process}
          value={process ?? ''}
          onCommit={(text) => page.session.chooseProcess(text || undefined)}
        />
      </label>
      <div className="pair">
        <label>
          State limit
          <Field
            type="number"
            min={1}
            value={String(maxStates)}
            onCommit={(text) => page.session.setLimits({ maxStates: whole(text, 1) ?? maxStates })}
          />
        </label>
        <label>
          Depth limit
          <Field
            type="number"
            min={0}
            placeholder="none"
            value={String(maxDepth ?? '')}
            onCommit={(text) => page.session.setLimits({ maxDepth: whole(text, 0) })}
          />
        </label>
      </div>
    </div>
  )
}
