import { ChevronDown, ChevronLeft, Footprints, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton, Menu, MenuItem } from '../common/controls'
import { Prose } from '../common/text'
import { counted } from '../common/words'
import { CommandButton } from '../shell/commands'
import { COMMANDS } from '../state/commands'
import { page, useDocument, useLayout, useSession } from '../state/page'
import { guidanceOf, type Guidance } from '../state/session/guides'
import './teach.css'

function Offer(): ReactNode {
  const { guides } = useSession('guides')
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
      <button
        type="button"
        className="small primary"
        onClick={() => void page.session.guides.start(first.title)}
      >
        <Footprints size={14} aria-hidden />
        <span className="ellipsis">Guided walk: {first.title}</span>
      </button>
      {others.length > 0 && (
        <Menu trigger={more}>
          {others.map(({ title, path }) => (
            <MenuItem key={title} onSelect={() => void page.session.guides.start(title)}>
              {title} <span className="muted">{counted(path.length, 'step')}</span>
            </MenuItem>
          ))}
        </Menu>
      )}
    </div>
  )
}

function Captions({ guide, step, status }: Guidance): ReactNode {
  const { present } = useLayout('present')
  const [strayed, broken] = [status === 'strayed', status === 'broken' && guide.problem]
  const left = step === 0 ? 'You have left the walk.' : `You left the walk after step ${step}.`
  // All captions lie on each other, so that the graph keeps its size from step to step.
  return (
    <div className="captions">
      <p aria-live="polite">
        <Prose>{strayed ? left : guide.captions[step]!}</Prose>
        {broken && (
          <span className={present ? 'muted' : 'bad'}>
            {' '}
            <Prose>{present ? 'From here the model goes its own way.' : broken}</Prose>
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
  const document = useDocument('guide', 'constants', 'hint')
  const session = useSession('guides', 'walk', 'subject', 'revised')
  const [{ guides }, { present }] = [session, useLayout('present')]
  const guidance = guidanceOf(document, session)
  if (!guidance) {
    const shown = present ? undefined : document.hint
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
            onClick={() => page.document.hideHint()}
          />
        )}
      </div>
    )
  }
  const { guide, step, status } = guidance
  const over = status === 'on' && step === guide.path.length
  const done = over && guide === guides.at(-1)
  const leave = (): void => page.session.guides.leave()
  const label =
    status === 'strayed' ? 'Return to the walk' : done ? 'Done' : over ? 'Next walk' : 'Next'
  return (
    <section className="guide" aria-label="Guided walk">
      <div className="guide-head">
        <strong className="ellipsis" title={guide.title}>
          {guide.title}
        </strong>
        <span className="muted">
          {step} of {guide.path.length}
        </span>
        <CommandButton command={COMMANDS.previous} icon={ChevronLeft} />
        <button type="button" className="small primary" onClick={() => COMMANDS.next.run(page)}>
          {label}
        </button>
        <IconButton icon={X} label="Leave the walk" className="quiet" onClick={leave} />
      </div>
      <Captions {...guidance} />
    </section>
  )
}
