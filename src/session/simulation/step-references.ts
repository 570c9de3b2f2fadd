import type { PrefixReference, StepReference } from '../../formats'
import type { Firing, Position, Semantics, Step } from '../../lts'
import { captionOf, stepsLabelled, stepsOf } from './steps'

const squeezed = (name: string): string =>
  name.replace(/\s/g, '').replace(/^τ/, 'tau').replace(/[⟨⟩]/g, '')

/** The steps of that name. A bare `tau` is any silent step, unless some step is called just that. */
export function stepsNamed(
  semantics: Semantics,
  position: Position,
  name: string,
): readonly Step[] {
  const [listed, wanted] = [stepsOf(position), squeezed(name)]
  const named = listed.filter((step) => squeezed(captionOf(semantics, step).name) === wanted)
  return named.length > 0 ? named : stepsLabelled(position, wanted)
}

function fires({ firings }: Step, { definition, ordinal, component }: PrefixReference): boolean {
  return firings.some(
    (firing) =>
      firing.definition === definition &&
      firing.ordinal === ordinal &&
      (component ?? firing.component) === firing.component,
  )
}

/** The steps that fit, of which those that differ in nothing that shows count as one. */
export function stepsMeant(
  semantics: Semantics,
  position: Position,
  { name, prefixes, alternative }: StepReference,
): Step[] {
  const distinct = new Map<string, Step>()
  for (const step of stepsNamed(semantics, position, name)) {
    const fits = prefixes.every((prefix) => fires(step, prefix))
    if (fits && !distinct.has(outcomeOf(step))) distinct.set(outcomeOf(step), step)
  }
  const steps = [...distinct.values()]
  return alternative === undefined ? steps : steps.slice(alternative, alternative + 1)
}

function outcomeOf({ target, firings, exchanged }: Step): string {
  return `${target.state} ${firings.map(({ component }) => component)} ${exchanged?.text}`
}

/** The shortest way to say which step is meant. */
export function referenceTo(semantics: Semantics, position: Position, step: Step): StepReference {
  const { name } = captionOf(semantics, step)
  const placed = step.firings.map(({ definition, ordinal, component }: Firing) => ({
    definition,
    ordinal,
    component,
  }))
  const bare = placed.map(({ definition, ordinal }) => ({ definition, ordinal }))
  const singly = (prefixes: PrefixReference[]): PrefixReference[][] => prefixes.map((one) => [one])
  const meant = (prefixes: PrefixReference[]): Step[] =>
    stepsMeant(semantics, position, { name, prefixes })
  const prefixes = [[], ...singly(bare), bare, ...singly(placed), placed].find(
    (candidate) => meant(candidate).length === 1,
  )
  if (prefixes) return { name, prefixes }
  const alternative = meant(placed).findIndex((other) => outcomeOf(other) === outcomeOf(step))
  return { name, prefixes: placed, alternative }
}
