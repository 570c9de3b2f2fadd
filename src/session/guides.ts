import { readGuides, writeReference } from '../formats'
import type { GuideSetting, StepRecord, WrittenGuide } from '../formats'
import { type Job, type Position, type Semantics, type Step } from '../lts'
import { probablyMeant, replacing, Report, SYNTAXES, type Diagnostic } from '../syntax'
import { load, type Document } from './document'
import { Refusal } from './refusal'
import { referenceTo, stepsMeant, stepsNamed } from './step-references'
import { captionOf, recordOf, stepsOf } from './steps'

/** A guided walk, as far as it fits its model. */
export interface Guide extends GuideSetting {
  readonly title: string
  readonly process: string
  readonly view: string
  readonly path: readonly StepRecord[]
  /** One for the start, and one for each step of the path. */
  readonly captions: readonly string[]
  /** Why the path is shorter than the written walk. */
  readonly problem?: string
}

export interface Guides {
  readonly guides: readonly Guide[]
  readonly diagnostics: readonly Diagnostic[]
}

const MAX_SUGGESTED = 5

/**
 * Follows each walk of a text that loads. A walk sets its own constants, so `plain` may only be
 * given if it was loaded with none.
 */
export function* guidesOf(text: string, language: string, plain?: Document): Job<Guides> {
  const report = new Report()
  const guides: Guide[] = []
  for (const written of readGuides(text, SYNTAXES[language]!.comment, report)) {
    const { constants } = written
    try {
      const document =
        Object.keys(constants).length > 0
          ? load(text, { language, constants })
          : (plain ??= load(text, { language }))
      const [rejected] = Object.values(document.rejectedConstants)
      if (rejected) throw new Refusal(rejected)
      guides.push(yield* follow(written, document, report))
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      report.error('walk', written.at, `This walk cannot start. ${error.message}`)
    }
  }
  return { guides, diagnostics: report.diagnostics }
}

function* follow(written: WrittenGuide, document: Document, report: Report): Job<Guide> {
  const { title, panel, constants, switches } = written
  const { semantics, subject } = document.open(written)
  const unknown = Object.keys(switches).find((name) => !Object.hasOwn(subject.switches, name))
  if (unknown !== undefined) throw new Refusal(`This language has no switch \`${unknown}\`.`)
  const [path, captions] = [[] as StepRecord[], [written.introduction]]
  const guide = { ...subject, title, panel, constants, switches, path, captions }
  let position = semantics.position(semantics.initial)
  for (const reference of written.steps) {
    const steps = stepsMeant(semantics, position, reference)
    if (steps.length !== 1) {
      const { advice, instead } = misfit(semantics, position, reference.name, steps)
      const problem = `Step ${path.length + 1} of the walk \`${title}\` ${advice}`
      report.error(
        'walk',
        reference.at,
        problem,
        ...instead.map((text) => replacing(reference.at, text)),
      )
      return { ...guide, problem }
    }
    path.push(recordOf(semantics, position, steps[0]!))
    captions.push(reference.caption)
    position = steps[0]!.target
    yield
  }
  return guide
}

function misfit(
  semantics: Semantics,
  position: Position,
  name: string,
  fitting: readonly Step[],
): { advice: string; instead: string[] } {
  const spelt = (steps: readonly Step[]): string[] => [
    ...new Set(
      steps
        .slice(0, MAX_SUGGESTED)
        .map((step) => writeReference(referenceTo(semantics, position, step))),
    ),
  ]
  if (fitting.length > 1)
    return {
      advice: `could be any of ${fitting.length} steps. Say which.`,
      instead: spelt(fitting),
    }
  const namesakes = stepsNamed(semantics, position, name)
  if (namesakes.length > 0)
    return {
      advice: 'is possible, but not by the prefixes that it names.',
      instead: spelt(namesakes),
    }
  const steps = stepsOf(position)
  const names = [...new Set(steps.map((step) => captionOf(semantics, step).name))]
  const meant = probablyMeant(name, names)
  const listed = `\`${names.slice(0, MAX_SUGGESTED).join('`, `')}\`${names.length > MAX_SUGGESTED ? ' and more' : ''}`
  return {
    advice: `is not possible. At that point the model can do ${names.length > 0 ? listed : 'nothing'}.`,
    instead: spelt(meant ? stepsNamed(semantics, position, meant) : steps),
  }
}
