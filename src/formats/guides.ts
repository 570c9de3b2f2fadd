import type { Report, Span } from '../syntax'
import { commentLines, continued, headOf, reportMisuse } from './directives'
import { SETTING_FORMS, settingsAfter, writeSettings } from './directives'
import type { Directive, Draft, Settings } from './directives'
import { MODES, type Snapshot } from './snapshot'

/** A prefix that has to fire. Both numbers count from 0, though the text counts from 1. */
export interface PrefixReference {
  readonly definition: string
  readonly ordinal: number
  readonly component?: number
}

/** A step by its name, with as much else as it takes to tell it from its namesakes. */
export interface StepReference {
  readonly name: string
  readonly prefixes: readonly PrefixReference[]
  readonly alternative?: number
}

/** Where a guided walk starts, and what it shows. */
export interface GuideSetting extends Settings {
  readonly process?: string
  readonly view?: string
  readonly panel?: string
  readonly mode?: Snapshot['mode']
  readonly lens?: Snapshot['lens']
}

/** A guided walk as the comments of a model spell it, so that other tools still read the file. */
export interface WrittenGuide extends GuideSetting {
  readonly title: string
  readonly at: Span
  readonly introduction: string
  readonly steps: readonly (StepReference & { readonly at: Span; readonly caption: string })[]
}

type DraftGuide = Draft<Omit<WrittenGuide, 'steps'>> & {
  steps: Draft<WrittenGuide['steps'][number]>[]
}

const LENSES = ['ignore', 'keep', 'hide'] as const
const FORMS: Record<string, string> = {
  walk: '@walk A normal run',
  step: '@step coin',
  from: '@from System',
  view: '@view observable',
  show: '@show messages',
  ...SETTING_FORMS,
  mode: `@mode ${MODES.join('`, `@mode ')}`,
  ignore: '@ignore Data',
  keep: '@keep 1, 4',
  hide: '@hide send, ack',
}
const PREFIX = /^(.*)#([1-9]\d*)(?:@([1-9]\d*))?$/

/** Split at the commas outside brackets, so that `Flag(0,1)` stays whole. */
export const listOf = (text: string): string[] =>
  text
    .split(/,(?![^([]*[)\]])/)
    .map((item) => item.trim())
    .filter(Boolean)

export function readGuides(text: string, comment: string, report: Report): WrittenGuide[] {
  const guides: DraftGuide[] = []
  /** Where a further line of prose goes. It is missing outside the comments of a walk. */
  let continueWith: ((prose: string) => void) | undefined
  for (const line of commentLines(text, comment)) {
    if (typeof line === 'string') continueWith?.(line)
    else if (!line || line.name === 'exercise' || line.name === 'sheet') continueWith = undefined
    if (typeof line !== 'object') continue
    const { name: directive, head, prose, at, whole } = line
    const guide = guides.at(-1)
    if (directive === 'walk') {
      const own: DraftGuide = {
        title: head,
        at,
        introduction: prose,
        constants: {},
        switches: {},
        steps: [],
      }
      if (!head) report.error('walk', at, 'Give this walk a title, as in `@walk A normal run`.')
      else if (guides.some(({ title }) => title === head))
        report.error('walk', at, `There is already a walk called \`${head}\`.`)
      guides.push(own)
      continueWith = (more) => (own.introduction = continued(own.introduction, more))
    } else if (directive === 'step' && guide) {
      const step = { ...readReference(head), at, caption: prose }
      guide.steps.push(step)
      continueWith = (more) => (step.caption = continued(step.caption, more))
    } else if (directive === 'step') {
      report.error('walk', whole, 'A `@step` belongs under a line such as `@walk A normal run`.')
    } else if (guide && continueWith) adjust(guide, line, report)
  }
  return guides.filter(
    ({ title }, index) => title && guides.findIndex((other) => other.title === title) === index,
  )
}

function adjust(guide: DraftGuide, line: Directive, report: Report): void {
  const { name: directive, argument } = line
  const settings = settingsAfter(guide, line)
  const mode = MODES.find((known) => known === argument)
  if (directive === 'from') guide.process = argument
  else if (directive === 'view') guide.view = argument
  else if (directive === 'show') guide.panel = argument
  else if (directive === 'mode' && mode) guide.mode = mode
  else if (LENSES.some((lens) => lens === directive) && argument)
    guide.lens = { ...guide.lens, [directive]: listOf(argument) }
  else if (settings) Object.assign(guide, settings)
  else reportMisuse(line, 'walk', FORMS, report)
}

function readReference(text: string): StepReference {
  const number = / alternative ([1-9]\d*)$/.exec(text)
  const rest = text.slice(0, number?.index)
  const alternative = number ? Number(number[1]) - 1 : undefined
  const by = rest.lastIndexOf(' by ')
  const found =
    by < 0
      ? []
      : rest
          .slice(by + 4)
          .split(',')
          .map((one) => PREFIX.exec(one.trim()))
  if (by < 0 || found.includes(null)) return { name: rest, prefixes: [], alternative }
  const prefixes = found.map((match) => ({
    definition: match![1]!,
    ordinal: Number(match![2]) - 1,
    ...(match![3] && { component: Number(match![3]) - 1 }),
  }))
  return { name: rest.slice(0, by), prefixes, alternative }
}

export function writeReference({ name, prefixes, alternative }: StepReference): string {
  const written = prefixes.map(
    ({ definition, ordinal, component }) =>
      `${definition}#${ordinal + 1}${component === undefined ? '' : `@${component + 1}`}`,
  )
  const by = written.length > 0 ? ` by ${written.join(', ')}` : ''
  return `${name}${by}${alternative === undefined ? '' : ` alternative ${alternative + 1}`}`
}

/** The comment lines of a walk whose captions are still to be written. */
export function writeGuide(
  title: string,
  { process, view, mode, lens = {}, constants, switches }: GuideSetting,
  steps: readonly StepReference[],
  comment: string,
): string {
  const lines = [
    `@walk ${headOf(title)}:`,
    ...(process ? [`@from ${process}`] : []),
    ...(view ? [`@view ${view}`] : []),
    ...(mode ? [`@mode ${mode}`] : []),
    ...LENSES.flatMap((name) => (lens[name]?.length ? `@${name} ${lens[name].join(', ')}` : [])),
    ...writeSettings({ constants, switches }),
    ...steps.map((step) => `@step ${writeReference(step)}:`),
  ]
  return lines.map((line) => `${comment} ${line}\n`).join('')
}

/** A link or a flag names a walk or an exercise by its title, or else by its number. */
export function guideNamed<Guide extends { readonly title: string }>(
  guides: readonly Guide[],
  name: string,
): Guide | undefined {
  return guides.find(({ title }) => title === name) ?? guides[Number(name) - 1]
}
