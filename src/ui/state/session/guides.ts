import { guideNamed, PANELS, writeGuide, type StepRecord } from '../../../formats'
import type { Guide } from '../../../session'
import { SYNTAXES } from '../../../syntax'
import type { DocumentState } from '../document/document'
import { same } from '../part'
import type { Context, SessionState } from './state'
import { towards, type Stepper } from './stepper'

export interface Guidance {
  readonly guide: Guide
  /** How many of its steps lie behind. */
  readonly step: number
  /** `strayed` by the user's choice, or `broken`: the model cannot take the walk's next step. */
  readonly status: 'on' | 'strayed' | 'broken'
}

type Chosen = Pick<DocumentState, 'guide' | 'constants'>
type Found = Pick<SessionState, 'guides' | 'walk' | 'subject' | 'revised'>

/** Whether the graph on screen is the one that the walk was written for. */
const isAbout = (guide: Guide, { constants }: Chosen, { subject }: Found): boolean =>
  subject?.process === guide.process &&
  !subject.minimize &&
  same(subject.hide, guide.lens?.hide) &&
  same(constants, guide.constants)

export function guidanceOf(document: Chosen, session: Found): Guidance | undefined {
  const guide = session.guides.find(({ title }) => title === document.guide)
  if (!guide || !session.walk) return undefined
  if (!isAbout(guide, document, session)) return { guide, step: 0, status: 'strayed' }
  const { path, cursor } = session.walk
  // After an edit the written walk may fit several runs. It is then the one on screen.
  const key = (step?: StepRecord): unknown =>
    session.revised ? [step?.label, step?.exchanged] : step
  const parting = path
    .slice(0, cursor)
    .findIndex((step, index) => !same(key(step), key(guide.path[index])))
  const step = parting < 0 ? cursor : parting
  const broken = guide.problem !== undefined && step === guide.path.length
  return { guide, step, status: broken ? 'broken' : parting < 0 ? 'on' : 'strayed' }
}

/** Guided walks, and the clicker that follows them. */
export class Guides {
  constructor(
    private readonly context: Context,
    private readonly stepper: Stepper,
  ) {}

  get guidance(): Guidance | undefined {
    return guidanceOf(this.context.document.state, this.context.get())
  }

  /** A link that names a walk opens on it `quietly`, with no entry in the history. */
  start(name: string, quietly = false): Promise<void> {
    const { document, layout, get } = this.context
    const { id } = document.state
    return this.stepper.inTurn(() => {
      if (document.state.id !== id) return
      const guide = guideNamed(get().guides, name)
      if (guide) return quietly ? document.quietly(() => this.begin(guide)) : this.begin(guide)
      document.leaveGuide()
      layout.notify(`This model has no walk called \`${name}\`.`, { fleeting: true })
    })
  }

  leave(): void {
    this.context.document.leaveGuide(this.guidance?.guide.panel)
  }

  /** Along the walk and on to the next one, or out of the last. Without a walk, along the trace and then the first branch. */
  next(): Promise<void> {
    return this.stepper.inTurn((walk) => {
      const { guides } = this.context.get()
      const { guidance } = this
      if (!guidance && walk.path.length === 0 && guides[0]) return this.begin(guides[0])
      if (!guidance || guidance.status === 'broken')
        return this.stepper.ahead(walk) ?? walk.current.choices[0]?.goal
      const { guide, step, status } = guidance
      if (!isAbout(guide, this.context.document.state, this.context.get())) return this.begin(guide)
      if (status === 'strayed' || step < guide.path.length) {
        const path = [...walk.path.slice(0, step), ...guide.path.slice(step)]
        const [cursor, ahead] = [status === 'on' ? step + 1 : step, walk.path[step]]
        if (status === 'on' && same(ahead, guide.path[step])) return towards(walk, cursor)
        return this.context.document.setRun(path, cursor)
      }
      const next = guides[guides.indexOf(guide) + 1]
      return next ? this.begin(next) : this.leave()
    })
  }

  previous(): Promise<void> {
    return this.stepper.inTurn((walk) => {
      const { guides } = this.context.get()
      const earlier = walk.cursor === 0 && guides[guides.indexOf(this.guidance?.guide as Guide) - 1]
      return earlier ? this.begin(earlier, earlier.path.length) : towards(walk, walk.cursor - 1)
    })
  }

  /** Writes the trace at the end of the model, and selects its title. */
  async record(): Promise<void> {
    const { document, layout, get, ask, ready } = this.context
    const steps = await ask('references', undefined)
    const { text, lang, constants, switches } = document.state
    const { subject, outline, guides } = get()
    if (!steps || !subject) return
    let title = 'My walk'
    for (let count = 2; guides.some((guide) => guide.title === title); count++)
      title = `My walk ${count}`
    const view = subject.view === outline?.views[0] ? undefined : subject.view
    const { mode, lens } = document.state
    const setting = {
      process: subject.process,
      view,
      constants,
      switches,
      lens,
      mode: get().scene?.overview && mode,
    }
    const before = `${text.trimEnd()}\n\n`
    const written = writeGuide(title, setting, steps, SYNTAXES[lang]!.comment)
    document.edit(before + written)
    document.settle({ guide: title })
    const from = before.length + written.indexOf(title)
    layout.reveal({ from, to: from + title.length })
    await ready()
  }

  private begin(guide: Guide, cursor = 0): void {
    const { document, layout, get, set } = this.context
    const { title, process, view, constants, switches, path } = guide
    const { present, embed } = layout.state
    const subject = get().subject!
    const panel = PANELS.find((known) => known === guide.panel)
    const leaving = this.guidance?.guide.panel === document.state.panel
    set({ revised: false })
    document.hideHint()
    document.setRun(path, cursor, {
      ...{ guide: title, constants, switches, minimize: undefined, loop: undefined },
      ...(process !== subject.process && { process }),
      ...((view !== subject.view || subject.minimize) && { view }),
      ...((panel || leaving) && { panel: panel ?? 'messages' }),
      // A walk that chose a picture takes it away again, and the map shows no single steps.
      ...((this.guidance?.guide.mode || document.state.mode === 'map') && { mode: undefined }),
      ...(guide.mode && { mode: guide.mode }),
      lens: guide.lens ?? {},
      centre: panel && (present || embed) ? { kind: 'panel' } : undefined,
    })
  }
}
