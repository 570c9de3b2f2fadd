import { ChevronDown, ChevronLeft, Footprints, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton, Menu, MenuItem } from '../common/controls'
import { useFields } from '../common/hooks'
import { Prose } from '../common/text'
import { counted } from '../common/words'
import { guidanceOf, returnToGuide, startGuide, turnPage, type Guidance } from '../state/guiding'
import { set } from '../state/store'
import './teach.css'

function Offer(): ReactNode {
  const { guides } = useFields('guides')
  const [first, ...others] = guides
  if (!first) return null
  const more = (
    <button type="button" className="small">
      {others.length} more
      <ChevronDown size={14} aria-hidden />
    </button>
  )
  return (
    <div className="offer" role="group" aria-label="Guided walks">
      <button type="button" className="small primary" onClick={() => void startGuide(first.title)}>
        <Footprints size={14} aria-hidden />
        <span>Guided walk: {first.title}</span>
      </button>
      {others.length > 0 && (
        <Menu trigger={more}>
          {others.map(({ title, path }) => (
            <MenuItem key={title} onSelect={() => void startGuide(title)}>
              {title} <span className="muted">{counted(path.length, 'step')}</span>
            </MenuItem>
          ))}
        </Menu>
      )}
    </div>
  )
}

function Captions({ guide, step, strayed }: Guidance): ReactNode {
  const broken = step === guide.path.length ? guide.problem : undefined
  const left = step === 0 ? 'You have left the walk.' : `You left the walk after step ${step}.`
  // All captions lie on each other, so that the graph keeps its size from step to step.
  return (
    <div className="captions">
      <p aria-live="polite">
        <Prose>{strayed ? left : guide.captions[step]!}</Prose>
        {broken && !strayed && (
          <span className="bad">
            {' '}
            <Prose>{broken}</Prose>
          </span>
        )}
      </p>
      <p className="spacer" aria-hidden>
        <Prose>
          {guide.captions.reduce((one, other) => (other.length > one.length ? other : one))}
        </Prose>
      </p>
    </div>
  )
}

/** The caption of the walk that is being followed, or else the example's hint and the walks on offer. */
export function GuideBar(): ReactNode {
  const state = useFields('guide', 'guides', 'walk', 'subject', 'constants', 'hint', 'present')
  const { guides, hint, present } = state
  const guidance = guidanceOf(state)
  if (!guidance) {
    const shown = present ? undefined : hint
    if (!shown && guides.length === 0) return null
    return (
      <div className={shown ? 'hint' : 'hint bare'}>
        <div>
          {shown && (
            <p>
              <Prose>{shown}</Prose>
            </p>
          )}
          <Offer />
        </div>
        {shown && (
          <IconButton
            icon={X}
            label="Hide this hint"
            className="quiet"
            onClick={() => set({ hint: undefined })}
          />
        )}
      </div>
    )
  }
  const { guide, step, strayed } = guidance
  const over = step === guide.path.length
  const next = guides[guides.indexOf(guide) + 1]
  const leave = (): void => set({ guide: undefined })
  const [label, onward] = strayed
    ? ['Return to the walk', () => returnToGuide(guidance)]
    : over && !next
      ? ['Done', leave]
      : [over ? 'Next walk' : 'Next', () => turnPage(1)]
  return (
    <section className="guide" aria-label="Guided walk">
      <div className="guide-head">
        <strong title={guide.title}>{guide.title}</strong>
        <span className="muted">
          {step} of {guide.path.length}
        </span>
        <IconButton
          icon={ChevronLeft}
          label="Previous"
          idle={state.walk?.cursor === 0}
          onClick={() => void turnPage(-1)}
        />
        <button type="button" className="small primary" onClick={() => void onward()}>
          {label}
        </button>
        <IconButton icon={X} label="Leave the walk" className="quiet" onClick={leave} />
      </div>
      <Captions {...guidance} />
    </section>
  )
}
