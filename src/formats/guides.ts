import { probablyMeant, replacing, type Report, type Span } from '../syntax'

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
export interface GuideSetting {
  readonly process?: string
  readonly view?: string
  readonly panel?: string
  readonly constants: Readonly<Record<string, string>>
  readonly switches: Readonly<Record<string, boolean>>
}

/** A guided walk as the comments of a model spell it, so that other tools still read the file. */
export interface WrittenGuide extends GuideSetting {
  readonly title: string
  readonly at: Span
  readonly introduction: string
  readonly steps: readonly (StepReference & { readonly at: Span; readonly caption: string })[]
}

type Draft<T> = { -readonly [Key in keyof T]: T[Key] }
type DraftGuide = Draft<Omit<WrittenGuide, 'steps'>> & {
  steps: Draft<WrittenGuide['steps'][number]>[]
}

const DIRECTIVES = ['walk', 'step', 'from', 'view', 'show', 'set', 'switch']
const PREFIX = /^(.*)#([1-9]\d*)(?:@([1-9]\d*))?$/

export function readGuides(text: string, comment: string, report: Report): WrittenGuide[] {
  const guides: DraftGuide[] = []
  /** Where a further line of prose goes. It is missing outside the comments of a walk. */
  let continueWith: ((prose: string) => void) | undefined
  for (const { 0: line, index } of text.matchAll(/^.*$/gm)) {
    if (line === '' && text[index - 1] === '\r' && text[index] === '\n') continue
    if (!line.trimStart().startsWith(comment)) {
      continueWith = undefined
      continue
    }
    const content = line.trimStart().slice(comment.length).trim()
    const directive = /^@(\w+)/.exec(content)?.[1]
    if (directive === undefined) {
      continueWith?.(content)
      continue
    }
    const end = index + line.trimEnd().length
    const whole = { from: end - content.length, to: end }
    const argument = content.slice(directive.length + 1).trimStart()
    const colon = argument.search(/:( |$)/)
    const head = (colon < 0 ? argument : argument.slice(0, colon)).trimEnd()
    const prose = colon < 0 ? '' : argument.slice(colon + 1).trim()
    const at = head
      ? { from: end - argument.length, to: end - argument.length + head.length }
      : whole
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
      continueWith = (more) => (own.introduction = `${own.introduction} ${more}`.trim())
    } else if (directive === 'step' && guide) {
      const step = { ...readReference(head), at, caption: prose }
      guide.steps.push(step)
      continueWith = (more) => (step.caption = `${step.caption} ${more}`.trim())
    } else if (directive === 'step') {
      report.error('walk', whole, 'A `@step` belongs under a line such as `@walk A normal run`.')
    } else if (guide && continueWith) adjust(guide, directive, argument, whole, report)
  }
  return guides.filter(
    ({ title }, index) => title && guides.findIndex((other) => other.title === title) === index,
  )
}

function adjust(
  guide: DraftGuide,
  directive: string,
  argument: string,
  at: Span,
  report: Report,
): void {
  const [name = '', value] = argument.split(/\s*=\s*/)
  if (directive === 'from') guide.process = argument
  else if (directive === 'view') guide.view = argument
  else if (directive === 'show') guide.panel = argument
  else if (directive === 'set' && value) guide.constants = { ...guide.constants, [name]: value }
  else if (directive === 'switch' && (value === 'on' || value === 'off'))
    guide.switches = { ...guide.switches, [name]: value === 'on' }
  else if (DIRECTIVES.includes(directive)) {
    const form = directive === 'set' ? '@set N = 3' : '@switch congruence = on'
    report.error('walk', at, `Write this as in \`${form}\`.`)
  } else {
    const meant = probablyMeant(directive, DIRECTIVES)
    const word = { from: at.from, to: at.from + directive.length + 1 }
    const message = `A walk has no \`@${directive}\`. Choose from \`@${DIRECTIVES.join('`, `@')}\`.`
    report.error('walk', word, message, ...(meant ? [replacing(word, `@${meant}`)] : []))
  }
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
  { process, view, constants, switches }: GuideSetting,
  steps: readonly StepReference[],
  comment: string,
): string {
  const lines = [
    `@walk ${title
      .replace(/:(?=\s|$)/g, ',')
      .replace(/\s+/g, ' ')
      .trim()}:`,
    ...(process ? [`@from ${process}`] : []),
    ...(view ? [`@view ${view}`] : []),
    ...Object.entries(constants).map(([name, value]) => `@set ${name} = ${value}`),
    ...Object.entries(switches).map(([name, on]) => `@switch ${name} = ${on ? 'on' : 'off'}`),
    ...steps.map((step) => `@step ${writeReference(step)}:`),
  ]
  return lines.map((line) => `${comment} ${line}\n`).join('')
}

/** A link or a flag names a walk by its title, or else by its number. */
export function guideNamed<Guide extends { readonly title: string }>(
  guides: readonly Guide[],
  name: string,
): Guide | undefined {
  return guides.find(({ title }) => title === name) ?? guides[Number(name) - 1]
}
