import type { StepRecord } from '../formats'
import type { Position, Semantics, Step } from '../lts'
import { recordedStep, recordOf } from './steps'

/** A run from the initial state, and a place on it. */
export class Walk {
  readonly steps: Step[] = []
  readonly records: StepRecord[] = []
  /** How many steps lie behind the current state. */
  cursor = 0
  private readonly start: Position

  constructor(readonly semantics: Semantics) {
    this.start = semantics.position(semantics.initial)
  }

  get current(): Position {
    return this.at(this.cursor)
  }

  /** The position after that many steps. */
  at(index: number): Position {
    return index === 0 ? this.start : this.steps[index - 1]!.target
  }

  /** Becomes as much of the path as exists. What it has in common with the last one is kept. */
  replay(path: readonly StepRecord[], cursor = path.length): void {
    const same = (record: StepRecord, index: number): boolean =>
      JSON.stringify(record) === JSON.stringify(path[index])
    const differing = this.records.findIndex((record, index) => !same(record, index))
    this.cutAt(differing < 0 ? this.records.length : differing)
    for (const record of path.slice(this.cursor)) {
      const step = recordedStep(this.semantics, this.current, record)
      if (!step) break
      this.take(step)
    }
    this.cursor = Math.min(cursor, this.steps.length)
  }

  /** Takes a step of the current state. What lay ahead stays if it began with this step. */
  take(step: Step): void {
    const record = recordOf(this.semantics, this.current, step)
    if (JSON.stringify(record) !== JSON.stringify(this.records[this.cursor])) {
      this.cutAt(this.cursor)
      this.steps.push(step)
      this.records.push(record)
    }
    this.cursor++
  }

  private cutAt(length: number): void {
    this.cursor = this.steps.length = this.records.length = length
  }
}
