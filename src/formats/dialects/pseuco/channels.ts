import { remembered } from '../../../collections'
import type { Stretch } from '../rewriter'
import type { Token } from '../scanner'
import { SILENT, type Action, type Call, type Unit } from './read'

/** A parameter that holds channels, or else one channel by itself. */
interface Holder {
  readonly channels: Set<string>
  /** The parameters that it is passed to. */
  readonly passedTo: Holder[]
}

export const isVisible = ({ channel }: Action): boolean =>
  !SILENT.test(channel.text) && channel.text !== 'e'

export const isWithin = (token: Token, { first, last }: Stretch): boolean =>
  first.index <= token.index && token.index <= last.index

/** Which parameters take channels, and which channels may reach each of them. */
export class Channels {
  private readonly holders = new Map<Unit, Map<string, Holder>>()
  private readonly literals = new Map<string, Holder>()

  constructor(units: readonly Unit[], callee: (call: Call) => Unit | undefined) {
    const passes = new Map<string, { unit: Unit; name: string }[]>()
    const key = (unit: Unit, name: string): string => `${unit.name?.text} ${name}`
    const uses: { unit: Unit; name: string; passedTo?: Holder }[] = []
    for (const unit of units) {
      this.holders.set(unit, new Map())
      for (const action of unit.actions.filter(isVisible))
        uses.push({ unit, name: action.channel.text })
      for (const call of unit.calls) {
        const target = callee(call)
        for (const [index, { kind, first }] of call.args.entries()) {
          if (!target || kind !== 'name') continue
          const parameter = key(target, target.parameters[index]!.name.text)
          remembered(passes, parameter, () => []).push({ unit, name: first.text })
        }
      }
    }

    // Backwards: whatever is passed to a parameter that holds channels is a channel too.
    for (const { unit, name, passedTo } of uses) {
      const isParameter = unit.parameters.some((parameter) => parameter.name.text === name)
      const holder = remembered(isParameter ? this.holders.get(unit)! : this.literals, name, () => {
        const made = { channels: new Set(isParameter ? [] : [name]), passedTo: [] }
        for (const pass of isParameter ? (passes.get(key(unit, name)) ?? []) : [])
          uses.push({ ...pass, passedTo: made })
        return made
      })
      if (passedTo) holder.passedTo.push(passedTo)
    }

    for (const [channel, literal] of this.literals) {
      const reached = new Set([literal])
      for (const holder of reached) {
        holder.channels.add(channel)
        for (const next of holder.passedTo) reached.add(next)
      }
    }
  }

  get all(): string[] {
    return [...this.literals.keys()]
  }

  isParameter(unit: Unit, name: string): boolean {
    return this.holders.get(unit)!.has(name)
  }

  /** The channels that the name may stand for in that definition. */
  behind(unit: Unit, name: string): ReadonlySet<string> {
    return this.holders.get(unit)!.get(name)?.channels ?? new Set([name])
  }

  /** The channels that its parameters may hold. */
  passedTo(unit: Unit): Set<string> {
    return new Set([...this.holders.get(unit)!.values()].flatMap(({ channels }) => [...channels]))
  }
}
