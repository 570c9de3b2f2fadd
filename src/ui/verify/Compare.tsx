import { useState, type ReactNode } from 'react'
import type { Colouring } from '../../session'
import { Tick } from '../common/controls'
import { Maths, Prose } from '../common/text'
import type { Centre } from '../state/document/document'
import { page, useDocument, useSession } from '../state/page'
import { Finding, ShowRun } from './Checks'
import { ComparedGraphs } from './ComparedGraphs'
import { ColourBy, Groups } from './Groups'
import { Spectrum } from './Spectrum'
import { StageFrame, Waiting } from './StageFrame'
import './compare.css'

const MAX_LISTED_STEPS = 10

/** Steps through the run that tells the two apart. */
function Replay({
  replay,
  steps,
  onStep,
}: {
  replay: NonNullable<Colouring['replay']>
  steps?: number
  onStep: (steps: number) => void
}): ReactNode {
  const captions = replay.map(({ caption }) => caption)
  const { length } = captions
  const at = Math.min(steps ?? length, length)
  if (length === 0) return null
  return (
    <div className="replay" role="group" aria-label="The run that tells them apart">
      <button type="button" className="small" onClick={() => onStep(at < length ? at + 1 : 0)}>
        {at < length ? 'Next step' : 'Replay'}
      </button>
      {length <= MAX_LISTED_STEPS ? (
        captions.map(({ notation }, index) => (
          <Maths key={index} of={notation} className={index < at ? 'taken' : 'muted'} />
        ))
      ) : (
        <>
          <span className="muted">
            {at} of {length} steps
          </span>
          {at > 0 && <Maths of={captions[at - 1]!.notation} className="taken" />}
        </>
      )}
    </div>
  )
}

/** A check's graphs in colours: classes that match, or the states in which a formula is true. */
export function Compare(centre: Extract<Centre, { kind: 'comparison' }>): ReactNode {
  const { check, everyState = false } = centre
  const { checks, colouring: colours, relations } = useSession('checks', 'colouring', 'relations')
  const [picked, setPicked] = useState<number>()
  const result = checks.get(check)?.result
  const colouring = colours.result
  const [steps, setSteps] = useState<number>()
  const { relationLines } = useDocument('relationLines')
  const boards = colouring && (
    <ComparedGraphs {...{ colouring, picked, steps }} onPick={setPicked} />
  )
  return (
    <StageFrame check={check} title="Comparison" boards={boards ?? <Waiting {...colours} />}>
      {result && <Finding result={result} alone />}
      {colouring?.replay && <Replay replay={colouring.replay} steps={steps} onStep={setSteps} />}
      {result?.offers.colours && result.evidence?.run && (
        <p className="aside">
          <ShowRun evidence={result.evidence} />
        </p>
      )}
      {result?.offers.comparison && (
        <div className="aside">
          <h2>All relations</h2>
          {relations.result ? (
            <Spectrum relations={relations.result} />
          ) : (
            <p className="muted">{relations.refusal ?? 'Deciding…'}</p>
          )}
        </div>
      )}
      {colouring?.relation && (
        <ColourBy
          title="Matching states"
          relation={colouring.relation}
          onChoose={(by) => (page.document.show({ ...centre, by }), setPicked(undefined))}
        />
      )}
      {colouring?.relation && (
        <p className={colouring.groups.length > 0 ? 'muted aside' : 'muted'}>
          <Prose>{colouring.note!}</Prose>
        </p>
      )}
      {colouring?.note && !colouring.relation && (
        <>
          <h2>Related pairs</h2>
          <p className="muted">{colouring.note}</p>
        </>
      )}
      {(everyState || colouring?.boards.some(({ summary }) => summary)) && (
        <Tick
          checked={everyState}
          onChange={(on) => page.document.show({ ...centre, everyState: on || undefined })}
        >
          Draw every state
        </Tick>
      )}
      {colouring?.boards.length === 2 && colouring.groups.length > 0 && (
        <Tick
          checked={relationLines}
          onChange={(on) => page.document.setLook({ relationLines: on })}
        >
          Draw the relation as lines
        </Tick>
      )}
      {colouring && <Groups groups={colouring.groups} picked={picked} onPick={setPicked} />}
    </StageFrame>
  )
}
