import { readGuides, writeReference } from '../../formats'
import type { GuideSetting, StepRecord, StepReference, WrittenGuide } from '../../formats'
import { type Job, type Position, type Semantics, type Step } from '../../lts'
import { probablyMeant, replacing, Report, SYNTAXES, type Diagnostic } from '../../syntax'
import { load, type Document } from '../document/document'
import { merges } from '../overview/lens'
import { Refusal } from '../refusal'
import { referenceTo, stepsMeant, stepsNamed } from './step-references'
import { longestRun, type WalkProgress } from './longest-run'
import { recordOf } from './records'
import { captionOf, stepsOf } from './steps'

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
export function* guidesOf(
  text: string,
  language: string,
  plain?: Document,
): Job<Guides, WalkProgress> {
  const report = new Report()
  const guides: Guide[] = []
  for (const written of readGuides(text, SYNTAXES[language]!.comment, report)) {
    const { constants } = written
    try {
      const document =
        Object.keys(constants).length > 0
          ? load(text, { language, constants }).demandConstants()
          : (plain ??= load(text, { language }))
      guides.push(yield* follow(written, document, report))
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      report.error('walk', written.at, `This walk cannot start. ${error.message}`)
    }
  }
  return { guides, diagnostics: report.diagnostics }
}

function* follow(
  written: WrittenGuide,
  document: Document,
  report: Report,
): Job<Guide, WalkProgress> {
  const { title, panel, mode, lens, constants, switches } = written
  const session = document.open({ ...written, hide: lens?.hide })
  const { semantics, subject } = session
  // A lens that the model does not have is refused.
  if (merges(lens)) yield* session.merged(lens)
  const unknown = Object.keys(switches).find((name) => !Object.hasOwn(subject.switches, name))
  if (unknown !== undefined) throw new Refusal(`This language has no switch \`${unknown}\`.`)
  const start = semantics.position(semantics.initial)
  const { steps } = yield* longestRun(start, written.steps.length, (position, index) => {
    const reference = written.steps[index]!
    const meant = stepsMeant(semantics, position, reference)
    return [...meant, ...stepsNamed(semantics, position, reference.name)]
  })
  const [path, captions] = [[] as StepRecord[], [written.introduction]]
  const guide = { ...subject, title, panel, mode, lens, constants, switches, path, captions }
  for (const [index, reference] of written.steps.entries()) {
    const [position, step] = [steps[index - 1]?.target ?? start, steps[index]]
    const found = misfit(semantics, position, reference, step)
    const problem = `Step ${index + 1} of the walk \`${title}\` ${found?.advice}`
    const fixes = found?.instead.map((text) => replacing(reference.at, text)) ?? []
    // An edit in a lecture must not end a walk that is still possible.
    if (found) report[step ? 'warn' : 'error']('walk', reference.at, problem, ...fixes)
    if (!step) return { ...guide, problem }
    path.push(recordOf(semantics, position, step))
    captions.push(reference.caption)
    yield
  }
  return guide
}

/** What is amiss with a written step, given the one that the search took for it. */
function misfit(
  semantics: Semantics,
  position: Position,
  reference: StepReference,
  taken: Step | undefined,
): { advice: string; instead: string[] } | undefined {
  const { name } = reference
  const fitting = stepsMeant(semantics, position, reference)
  if (fitting.length === 1 && fitting[0]!.target.state === taken?.target.state) return undefined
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
      advice: `${fitting.length > 0 ? 'leads on' : 'is possible'}, but not by the prefixes that it names.`,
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
