import type { StepRecord } from '../../formats'
import { plainText } from '../../lts'
import type { Firing, Position, Semantics, Step } from '../../lts'
import { bestFirst } from './longest-run'
import { stepsLabelled, stepsOf } from './steps'

/** What a record meant before an edit, which changed the text `from` into the text `to`. */
interface Edited {
  readonly step: Step
  readonly from: string
  readonly to: string
}

/** So many equal characters beside two prefixes make it likely, or as good as sure, that they are one. */
const [LIKELY, SURE] = [24, 2_000]
/** Of component, definition and ordinal: what an edit is likely to have kept, the most first. */
const KEPT_PARTS = [[0, 1, 2], [1, 2], [0, 2], [1], [0]]

function firingsOf({ firings }: Step): StepRecord['firings'] {
  return firings.map(({ component, definition, ordinal }) => [component, definition, ordinal])
}

function namesakes(
  semantics: Semantics,
  position: Position,
  { label, exchanged }: Pick<StepRecord, 'label' | 'exchanged'>,
): Step[] {
  // Listed steps come first, since they are built already and need no parsing.
  let steps: readonly Step[] = stepsOf(position).filter(
    (step) => semantics.label(step.label).text === label,
  )
  const listed = steps[0] && semantics.label(steps[0].label)
  // Another prefix may take the same values without spelling them out.
  if (!listed || (listed.kind === 'input' && listed.values.length > 0))
    steps = stepsLabelled(position, label)
  return steps.filter((step) => step.exchanged?.text === exchanged)
}

export function recordOf(semantics: Semantics, source: Position, step: Step): StepRecord {
  const record = {
    label: semantics.label(step.label).text,
    ...(step.exchanged && { exchanged: step.exchanged.text }),
    firings: firingsOf(step),
  }
  const twins = namesakes(semantics, source, record).filter(
    (other) => String(firingsOf(other)) === String(record.firings),
  )
  const nth =
    twins.length > 1 ? twins.findIndex(({ target }) => target.state === step.target.state) : 0
  return nth > 0 ? { ...record, nth } : record
}

export function sameRecord(one: StepRecord, other: StepRecord | undefined): boolean {
  const key = ({ label, exchanged, firings, nth = 0 }: StepRecord): string =>
    JSON.stringify([label, exchanged, firings, nth])
  return one === other || (other !== undefined && key(one) === key(other))
}

/** The steps that are called as the record is. Those by its own prefixes come first. */
export function stepsLike(
  semantics: Semantics,
  source: Position,
  record: StepRecord,
  edited?: Edited,
): Step[] {
  const twins = new Map<string, number>()
  return bestFirst(namesakes(semantics, source, record), (step) => {
    const firings = firingsOf(step)
    const nth = twins.get(String(firings)) ?? 0
    twins.set(String(firings), nth + 1)
    const kept = KEPT_PARTS.map((parts) => {
      const key = (of: StepRecord['firings']): string =>
        String(of.map((firing) => parts.map((part) => firing[part])))
      return Number(key(firings) === key(record.firings))
    })
    return [...(edited ? likeness(step, edited) : []), ...kept, Number(nth === (record.nth ?? 0))]
  })
}

/** Ordinals shift in an edit, so a prefix is known by what follows it and by the text around it. */
function likeness({ firings }: Step, { step, from, to }: Edited): number[] {
  const total = [0, 0, 0, 0]
  for (const [index, old] of step.firings.entries()) {
    const now = firings[index]
    if (!now) break
    const agreeing = (direction: 1 | -1): number =>
      old.place && now.place ? agreement(from, old.place.from, to, now.place.from, direction) : 0
    const [after, before] = [agreeing(1), agreeing(-1)]
    const anchor = [LIKELY, SURE].filter((length) => Math.max(after, before) >= length).length
    for (const [place, value] of [
      Number(continuesAlike(old, now)),
      anchor,
      after,
      before,
    ].entries())
      total[place]! += value
  }
  return total
}

function continuesAlike(old: Firing, now: Firing): boolean {
  return (
    old.component === now.component &&
    old.definition === now.definition &&
    plainText(old.becomes) === plainText(now.becomes)
  )
}

/** For how long two texts agree from these offsets on. Two that end together agree for ever. */
function agreement(one: string, at: number, other: string, to: number, direction: 1 | -1): number {
  for (let length = 0; length < SURE; length++) {
    const offset = direction === 1 ? length : -1 - length
    if (one[at + offset] !== other[to + offset]) return length
    if (one[at + offset] === undefined) break
  }
  return SURE
}
