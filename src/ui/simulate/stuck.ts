import type { ComponentView, Offer } from '../../lts'
import { capitalised } from '../common/words'

const NUMBERS = ['', '', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten']

/** Why nothing can happen, in one sentence. */
export function whyStuck(components: readonly ComponentView[]): string {
  const waiting = components.filter(({ offers }) => offers.length > 0)
  if (waiting.length === 0) return 'No component offers any action.'
  const directions = new Set(
    waiting.flatMap(({ offers }) => offers.map(({ direction }) => direction)),
  )
  const count = NUMBERS[waiting.length] ?? String(waiting.length)
  const all = waiting.length === 2 ? 'Both components' : `All ${count} components`
  const who =
    waiting.length === 1
      ? `${waiting[0]!.name} waits`
      : `${waiting.length === components.length ? all : `${capitalised(count)} components`} wait`
  if (directions.size === 1 && directions.has('send')) return `${who} to send, and nobody listens.`
  if (directions.size === 1 && directions.has('receive'))
    return `${who} to receive, and nobody sends.`
  if (directions.has('event') && waiting.length > 1) return `${who}, and cannot agree on any event.`
  return `${who} for something that no other offers.`
}

/** Offers that stand alike, so that one sentence can cover them. */
export function groupsOf(offers: readonly Offer[]): Offer[][] {
  const groups = new Map<string, Map<string, Offer>>()
  for (const offer of offers) {
    const key = `${offer.direction} ${offer.status} ${offer.partners}`
    groups.set(
      key,
      (groups.get(key) ?? new Map<string, Offer>()).set(JSON.stringify(offer.action), offer),
    )
  }
  return [...groups.values()].map((group) => [...group.values()])
}
