import type { StepRecord } from '../formats'
import {
  attempt,
  Fault,
  notation,
  SILENT,
  type Caption,
  type Position,
  type Semantics,
  type Step,
  type Successor,
} from '../lts'

export type { Caption }

export function captionOf(
  semantics: Semantics,
  { label, exchanged }: Pick<Step, 'label' | 'exchanged'>,
): Caption {
  const { text, notation: own } = semantics.label(label)
  const silent = label === SILENT
  if (!exchanged) return { notation: own, name: text, silent }
  return {
    notation: notation(own, '⟨', exchanged.notation, '⟩'),
    name: `${text} ${exchanged.text}`,
    silent,
  }
}

/** None where the state is in error: callers that must tell the two apart ask the position. */
export function stepsOf(position: Position): readonly Step[] {
  const steps = attempt(() => position.steps())
  return steps instanceof Fault ? [] : steps
}

function firingsOf({ firings }: Step): StepRecord['firings'] {
  return firings.map(({ component, definition, ordinal }) => [component, definition, ordinal])
}

function candidates(
  semantics: Semantics,
  position: Position,
  label: string,
  exchanged: string | undefined,
): Step[] {
  // Listed steps come first, since they are built already and need no parsing.
  let steps: readonly Step[] | Fault = stepsOf(position).filter(
    (step) => semantics.label(step.label).text === label,
  )
  if (steps.length === 0 || semantics.label(steps[0]!.label).kind === 'input')
    steps = attempt(() => position.stepsLabelled(label))
  return steps instanceof Fault ? [] : steps.filter((step) => step.exchanged?.text === exchanged)
}

export function recordOf(semantics: Semantics, source: Position, step: Step): StepRecord {
  const [label, exchanged, firings] = [
    semantics.label(step.label).text,
    step.exchanged?.text,
    firingsOf(step),
  ]
  const twins = candidates(semantics, source, label, exchanged).filter(
    (other) => String(firingsOf(other)) === String(firings),
  )
  const nth =
    twins.length > 1 ? twins.findIndex(({ target }) => target.state === step.target.state) : 0
  return { label, ...(exchanged !== undefined && { exchanged }), firings, ...(nth > 0 && { nth }) }
}

/** The step that a record means. After an edit its prefixes may have moved, but no guess is made. */
export function recordedStep(
  semantics: Semantics,
  source: Position,
  record: StepRecord,
): Step | undefined {
  const steps = candidates(semantics, source, record.label, record.exchanged)
  const agreeing = (parts: readonly number[]): Step[] => {
    const key = (firings: StepRecord['firings']): string =>
      String(firings.map((firing) => parts.map((part) => firing[part])))
    return steps.filter((step) => key(firingsOf(step)) === key(record.firings))
  }
  const exact = agreeing([0, 1, 2])
  if (exact.length > 0) return exact[record.nth ?? 0]
  const unambiguous = (group: Step[]): boolean =>
    group.length > 0 && group.every(({ target }) => target.state === group[0]!.target.state)
  return [agreeing([1, 2]), agreeing([0, 2]), agreeing([1]), steps].find(unambiguous)?.[0]
}

/** The steps that take a position along a path of its semantics. */
export function realise(start: Position, path: readonly Successor[]): Step[] {
  let position = start
  return path.map(({ label, target }) => {
    const step = position
      .steps()
      .find((candidate) => candidate.label === label && candidate.target.state === target)
    if (!step) throw new Error('An explored transition has no step.')
    position = step.target
    return step
  })
}
