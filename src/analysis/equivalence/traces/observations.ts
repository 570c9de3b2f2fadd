import type { Edge, LabelId } from '../../../lts'
import { edgesOf, type Lts } from '../../graphs/lts'
import type { Observation } from '../../verdict'

/** The labels of a state's transitions, in ascending order. */
export function offerOf(lts: Lts, state: number): LabelId[] {
  return [...new Set(edgesOf(lts, state).map(({ label }) => label))].sort((a, b) => a - b)
}

/** Whether a state with the one offer shows all that can be seen of the other: just it, or its refusals. */
export function looksLike(
  offer: readonly LabelId[],
  seen: readonly LabelId[],
  exactly: boolean,
): boolean {
  if (exactly ? offer.length !== seen.length : offer.length > seen.length) return false
  let at = 0
  return offer.every((label) => {
    while (at < seen.length && seen[at]! < label) at++
    return seen[at] === label
  })
}

/** Leaving observations out one by one is quadratic in the length of the trace. */
const MAX_THINNED = 100

/**
 * As few of the offers or refusals along a path as still keep the `other` state from following it.
 * The path starts at `own`.
 */
export function observationsAlong(
  lts: Lts,
  [own, other]: readonly [number, number],
  path: readonly Edge[],
  exactly: boolean,
): Observation[] {
  const states = [own, ...path.map(({ target }) => target)]
  const skipped = new Set<number>()
  function follow(): Observation[] | undefined {
    const made: Observation[] = []
    let followers = [other]
    for (const [at, state] of states.entries()) {
      const seen = offerOf(lts, state)
      const fits = (one: number): boolean => looksLike(offerOf(lts, one), seen, exactly)
      const misfits = skipped.has(at) ? [] : followers.filter((one) => !fits(one))
      if (misfits.length > 0) {
        const offers = misfits.map((one) => offerOf(lts, one))
        made.push(
          exactly ? { at, offers: seen } : { at, refuses: refusalOf(offers, new Set(seen)) },
        )
        followers = followers.filter(fits)
      }
      if (at === path.length) break
      const edges = followers.flatMap((one) => edgesOf(lts, one))
      const taken = edges.filter(({ label }) => label === path[at]!.label)
      followers = [...new Set(taken.map(({ target }) => target))]
    }
    return followers.length === 0 ? made : undefined
  }
  for (const at of states.length <= MAX_THINNED ? states.keys() : []) {
    skipped.add(at)
    if (!follow()) skipped.delete(at)
  }
  return follow()!
}

/** Some actions outside `seen`, of which each of the offers has one. */
export function refusalOf(
  offers: readonly (readonly LabelId[])[],
  seen: ReadonlySet<LabelId>,
): LabelId[] {
  const refused = new Set<LabelId>()
  for (const offer of offers) {
    if (!offer.some((label) => refused.has(label)))
      refused.add(offer.find((label) => !seen.has(label))!)
  }
  return [...refused]
}
