import {
  attempt,
  Fault,
  notation,
  SILENT,
  type Caption,
  type Firing,
  type Position,
  type Semantics,
  type Step,
  type Successor,
} from '../../lts'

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

/** Also those with values that are not spelled out. None where the state is in error. */
export function stepsLabelled(position: Position, text: string): readonly Step[] {
  const steps = attempt(() => position.stepsLabelled(text))
  return steps instanceof Fault ? [] : steps
}

/** One firing for each component that takes part. */
export const partiesOf = ({ firings }: Step): Firing[] =>
  firings.filter(
    ({ component }, index) => firings.findIndex((other) => other.component === component) === index,
  )

/** The step behind a transition, also one with a value that is not among those spelled out. */
export function stepFor(
  semantics: Semantics,
  position: Position,
  { label, target }: Successor,
): Step | undefined {
  const fits = (step: Step): boolean => step.label === label && step.target.state === target
  return (
    stepsOf(position).find(fits) ?? stepsLabelled(position, semantics.label(label).text).find(fits)
  )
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
