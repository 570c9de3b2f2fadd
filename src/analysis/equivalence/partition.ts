import type { Job } from '../../lts'
import { due } from '../graphs/lts'

export interface Classes {
  readonly count: number
  readonly classOf: Int32Array
}

/**
 * A partition that is refined in rounds and remembers when each block split off. The largest part
 * of a block keeps its number (Hopcroft 1971), so a state changes number at most log n times.
 */
export class Partition implements Classes {
  count = 1
  readonly classOf: Int32Array
  private round = 0
  /** The states, block by block. */
  private readonly states: Int32Array
  private readonly places: Int32Array
  private readonly starts: Int32Array
  private readonly ends: Int32Array
  private readonly parents: Int32Array
  private readonly births: Int32Array

  /** One block, except that an open state could do anything and so is like no other. */
  constructor(open: Uint8Array) {
    const size = open.length
    this.classOf = new Int32Array(size)
    this.states = new Int32Array(size)
    for (let state = 0; state < size; state++) this.states[state] = state
    this.places = this.states.slice()
    this.starts = new Int32Array(size)
    this.ends = new Int32Array(size)
    this.parents = new Int32Array(size)
    this.births = new Int32Array(size)
    this.ends[0] = size
    for (let state = 0; state < size; state++) {
      if (open[state] && this.sizeOf(0) > 1) this.cut(0, this.gather(0, [state]))
    }
  }

  sizeOf(block: number): number {
    return this.ends[block]! - this.starts[block]!
  }

  members(block: number): Int32Array {
    return this.states.subarray(this.starts[block], this.ends[block])
  }

  /**
   * One round. Each group lies within a block and becomes a block, as does what no group took.
   * The new blocks get the next numbers.
   */
  *split(groups: readonly (readonly number[])[]): Job<void> {
    this.round++
    const largest = new Map<number, readonly number[]>()
    const cuts: (readonly number[])[] = []
    for (const group of groups) {
      const block = this.classOf[group[0]!]!
      const rival = largest.get(block)
      if (!rival || group.length > rival.length) largest.set(block, group)
      if (rival) cuts.push(group.length > rival.length ? rival : group)
    }
    let work = 0
    for (const group of cuts) {
      const block = this.classOf[group[0]!]!
      this.cut(block, this.gather(block, group))
      if (due(work++)) yield
    }
    for (const [block, group] of largest) {
      if (group.length < this.sizeOf(block)) {
        this.cut(block, this.gather(block, group), 2 * group.length > this.sizeOf(block))
      }
      if (due(work++)) yield
    }
  }

  /** The round that first put two states in different blocks, or `Infinity`. */
  separation(left: number, right: number): number {
    let [older, younger] = [this.classOf[left]!, this.classOf[right]!]
    let round = Infinity
    while (older !== younger) {
      if (older > younger) [older, younger] = [younger, older]
      round = this.births[younger]!
      younger = this.parents[younger]!
    }
    return round
  }

  /** Moves a group to the end of its block, and says where it begins. */
  private gather(block: number, group: readonly number[]): number {
    const { states, places } = this
    let boundary = this.ends[block]!
    for (const state of group) {
      const other = states[--boundary]!
      states[(places[other] = places[state]!)] = other
      states[(places[state] = boundary)] = state
    }
    return boundary
  }

  /** Makes a new block of what lies behind the boundary, or else in `front` of it. */
  private cut(block: number, boundary: number, front = false): void {
    const { starts, ends } = this
    const fresh = this.count++
    starts[fresh] = front ? starts[block]! : boundary
    ends[fresh] = front ? boundary : ends[block]!
    if (front) starts[block] = boundary
    else ends[block] = boundary
    this.parents[fresh] = block
    this.births[fresh] = this.round
    for (let at = starts[fresh]!; at < ends[fresh]!; at++) this.classOf[this.states[at]!] = fresh
  }
}
