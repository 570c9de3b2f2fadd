import { remembered } from '../../../collections'
import { unsupported } from '../dialect'
import type { Token } from '../scanner'
import { isWithin } from './channels'
import type { Call, Unit } from './read'

/** Both sides of `|` end in one joint step, which no handshake can mimic. Elsewhere δ is an action. */
export function refuseJointExits(
  units: readonly Unit[],
  callee: (call: Call) => Unit | undefined,
): void {
  const callers = new Map<Unit | undefined, Unit[]>()
  const exits = new Map<Unit | undefined, Token>()
  for (const unit of units) {
    for (const call of unit.calls) remembered(callers, callee(call), () => []).push(unit)
    if (unit.exits[0]) exits.set(unit, unit.exits[0])
  }
  for (const [unit, exit] of exits)
    for (const caller of callers.get(unit) ?? []) if (!exits.has(caller)) exits.set(caller, exit)

  for (const unit of units.filter((candidate) => exits.has(candidate))) {
    const inParallel = (token: Token): boolean =>
      unit.parallels.some((parallel) => isWithin(token, parallel))
    const call = unit.calls.find((site) => exits.has(callee(site)) && inParallel(site.first))
    const exit = unit.exits.find(inParallel) ?? (call && exits.get(callee(call)))
    if (exit)
      throw unsupported(exit, `Termination, \`${exit.text}\`, under \`|\``, 'Write `0` to stop.')
  }
}
