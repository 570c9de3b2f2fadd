import { guideNamed, writeGuide } from '../../formats'
import type { Guide } from '../../session'
import { SYNTAXES } from '../../syntax'
import { ask } from './engine'
import { choose, edit, reopen } from './opening'
import { newQueue } from './queue'
import { get, PANELS, set, type State } from './store'
import { branchesBeside, follow, go, moveBy } from './walking'

export interface Guidance {
  readonly guide: Guide
  /** How many of its steps lie behind. */
  readonly step: number
  readonly strayed: boolean
}

type Place = Pick<State, 'guide' | 'guides' | 'walk' | 'subject' | 'constants'>

const same = (one: unknown, other: unknown): boolean =>
  JSON.stringify(one) === JSON.stringify(other)

/** Whether the graph on screen is the one that the walk was written for. */
function isAbout(guide: Guide, { subject, constants }: Place): boolean {
  return subject?.process === guide.process && !subject.minimize && same(constants, guide.constants)
}

export function guidanceOf(state: Place): Guidance | undefined {
  const guide = state.guides.find(({ title }) => title === state.guide)
  if (!guide || !state.walk) return undefined
  if (!isAbout(guide, state)) return { guide, step: 0, strayed: true }
  const { path, cursor } = state.walk
  const parting = path
    .slice(0, cursor)
    .findIndex((record, index) => !same(record, guide.path[index]))
  return { guide, step: parting < 0 ? cursor : parting, strayed: parting >= 0 }
}

/** `quietly` adds nothing to the browser's history. */
export async function startGuide(name: string, { step = 0, quietly = false } = {}): Promise<void> {
  const { guides, panel, moves, subject, pins } = get()
  const guide = guideNamed(guides, name)
  if (!guide) return set({ guide: undefined, notice: `This model has no walk called \`${name}\`.` })
  const { title, process, view, constants, switches, path } = guide
  const sameGraph = isAbout(guide, get()) && subject?.view === view
  await choose({
    ...{ guide: title, process, view, constants, switches, path, cursor: step },
    ...{ minimize: undefined, loop: undefined, hint: undefined, enlarged: false },
    pins: sameGraph ? pins : {},
    branches: sameGraph ? branchesBeside(path) : [],
    panel: PANELS.find((known) => known === guide.panel) ?? panel,
    ...(guide.panel && get().slide !== 'editor' && { slide: 'panel' }),
    ...(quietly && { moves }),
  })
}

export function returnToGuide({ guide, step }: Guidance): Promise<void> {
  return isAbout(guide, get()) ? follow(guide.path, step) : startGuide(guide.title)
}

const enqueue = newQueue()

/** What a clicker does. Presses wait for each other, since each depends on where the last one led. */
export function turnPage(direction: 1 | -1): Promise<void> {
  return enqueue(() => (direction === 1 ? nextPage() : previousPage()))
}

/** Along the walk and on to the next one. Without a walk, along the trace and then the first branch. */
async function nextPage(): Promise<void> {
  const { guides, walk } = get()
  const guidance = guidanceOf(get())
  if (guidance) {
    const { guide, step, strayed } = guidance
    if (strayed) return returnToGuide(guidance)
    if (step < guide.path.length) return follow(guide.path, step + 1)
    const next = guides[guides.indexOf(guide) + 1]
    return next && startGuide(next.title)
  }
  if (!walk) return
  if (walk.cursor < walk.path.length) return moveBy(1)
  if (walk.path.length === 0 && guides[0]) return startGuide(guides[0].title)
  return walk.current.choices[0] && go(walk.current.choices[0].goal)
}

async function previousPage(): Promise<void> {
  const { guides, walk } = get()
  const guidance = guidanceOf(get())
  const earlier =
    guidance && walk?.cursor === 0 ? guides[guides.indexOf(guidance.guide) - 1] : undefined
  return earlier ? startGuide(earlier.title, { step: earlier.path.length }) : moveBy(-1)
}

/** Writes the trace at the end of the model, and selects its title. */
export async function saveTraceAsGuide(): Promise<void> {
  const steps = await ask('references', undefined)
  const { text, language, subject, outline, constants, switches, guides } = get()
  if (!steps || !subject) return
  let title = 'My walk'
  for (let count = 2; guides.some((guide) => guide.title === title); count++)
    title = `My walk ${count}`
  const view = subject.view === outline?.views[0] ? undefined : subject.view
  const setting = { process: subject.process, view, constants, switches }
  const before = `${text.trimEnd()}\n\n`
  const written = writeGuide(title, setting, steps, SYNTAXES[language]!.comment)
  edit(before + written)
  const from = before.length + written.indexOf(title)
  set({
    guide: title,
    hint: undefined,
    phoneTab: 'model',
    revealed: { from, to: from + title.length },
  })
  await reopen()
}
