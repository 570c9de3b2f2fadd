import type { EdgeSet } from './edge-set'
import { IntList } from './int-list'
import type { StateId } from './semantics'

/** Numbers states in the order in which one exploration meets them. */
export class Numbering {
  private readonly ids = new IntList()
  /** By state id, the state's number plus one. */
  private readonly numbers = new IntList()

  get size(): number {
    return this.ids.length
  }

  get bytes(): number {
    return this.ids.bytes + this.numbers.bytes
  }

  idOf(state: number): StateId {
    return this.ids.get(state) as StateId
  }

  numberOf(id: StateId): number | undefined {
    const stored = this.numbers.get(id)
    return stored === 0 ? undefined : stored - 1
  }

  /** The state's number, which is the next one if the state is new. */
  meet(id: number): number {
    const stored = this.numbers.get(id)
    if (stored > 0) return stored - 1
    this.ids.push(id)
    this.numbers.set(id, this.size)
    return this.size - 1
  }

  /** Whether meeting the targets would add states, and so make more than `maxStates`. */
  wouldExceed({ size, targets }: EdgeSet, maxStates: number): boolean {
    if (this.size + size <= maxStates) return false
    const fresh = new Set(targets.subarray(0, size).filter((id) => this.numbers.get(id) === 0))
    return fresh.size > 0 && this.size + fresh.size > maxStates
  }
}
