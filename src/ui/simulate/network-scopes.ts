import type { CurrentState } from '../../session'
import { plain } from '../common/words'

/** The private channels that the same components know. */
export interface Scope {
  readonly channels: readonly string[]
  readonly holders: readonly number[]
  /** Whether the last step gave them to someone new. */
  readonly widened: boolean
}

/** More outlines than this hide the links. */
const MAX_SHOWN = 2

/**
 * A component that the last step ended is still drawn, so it stays within the scopes that it was in:
 * `new(a).(stop | P)` is `new(a).P`. That is what lets a scope be seen to widen.
 */
export function scopesOf({
  components,
  scopes = [],
  arrival,
}: Pick<CurrentState, 'components' | 'scopes' | 'arrival'>): Scope[] {
  // A new channel may take over the spelling of one that has gone, and then nothing has widened.
  const sent = plain(arrival?.notation ?? [])
    .split(/[^\w']+/)
    .slice(1)
  const groups = new Map<string, Scope>()
  for (const { channel, holders: now } of scopes) {
    const before = arrival?.scopes?.find((scope) => scope.channel === channel)?.holders ?? []
    const widened =
      sent.includes(channel) && before.length > 0 && now.some((id) => !before.includes(id))
    const departed = before.filter((id) => widened && !components.some((one) => one.id === id))
    const holders = [...now, ...departed].sort((a, b) => a - b)
    const key = `${holders} ${widened}`
    groups.set(key, { channels: [...(groups.get(key)?.channels ?? []), channel], holders, widened })
  }
  return [...groups.values()]
}

/** All of them if they are few, and otherwise those that have just widened. */
export function worthShowing(scopes: readonly Scope[]): readonly Scope[] {
  if (scopes.length <= MAX_SHOWN) return scopes
  return scopes.filter(({ widened }) => widened).slice(0, MAX_SHOWN)
}
