import { attempt, EdgeSet, Fault, Numbering } from '../lts'
import type { Coverage, Edge, Job, Limits, Semantics, StateId, Successor } from '../lts'
import { Budget, DEFAULT_MAX_BYTES } from './budget'
import { LtsBuilder, type Lts } from './graphs/lts'
import type { Progress } from './verdict'

/**
 * Breadth-first exploration for a check. Unlike a `StateSpace` it has several roots, which share
 * their common states, and it goes on past a fault, since a witness may lie on another branch.
 */
export class Exploration {
  readonly roots: readonly number[]
  private readonly numbering = new Numbering()
  private readonly found = new EdgeSet()
  private readonly builder = new LtsBuilder()
  private next = 0
  private quick = 0
  private depth = 0
  private nextLevel: number
  private stop: Coverage | undefined
  private fault: Coverage | undefined

  /** The nearest one found so far. */
  deadlock: number | undefined

  constructor(
    readonly semantics: Semantics,
    roots: readonly StateId[],
    readonly limits: Limits,
  ) {
    this.roots = roots.map((root) => this.numbering.meet(root))
    this.nextLevel = this.size
  }

  get size(): number {
    return this.numbering.size
  }

  get transitions(): number {
    return this.builder.transitions
  }

  /** Missing while there is more to explore. */
  get coverage(): Coverage | undefined {
    if (!this.stop && this.next < this.size) return undefined
    return this.fault ?? this.stop ?? { reason: 'complete' }
  }

  /** Whether another round is cheap enough to be spent on better evidence. */
  get isSmall(): boolean {
    return this.next < 32_768 && this.depth < 192
  }

  idOf(state: number): StateId {
    return this.numbering.idOf(state)
  }

  numberOf(id: StateId): number | undefined {
    return this.numbering.numberOf(id)
  }

  successors(path: readonly Edge[]): Successor[] {
    return path.map(({ label, target }) => ({ label, target: this.idOf(target) }))
  }

  budget(): Budget {
    return Budget.of(this.limits, this.footprint())
  }

  snapshot(): Lts {
    return this.builder.build(this.size)
  }

  *growUntil(enough: () => boolean): Job<void, Progress> {
    while (!this.coverage && !enough()) {
      this.stop = this.expandOldest()
      if (this.semantics.wasQuick) this.quick++
      if (this.next % 32 === 0 || !this.semantics.wasQuick) yield { states: this.size }
    }
  }

  /**
   * Grows fourfold, so that solving after every round costs little more than solving once. The
   * first round takes in a classroom model whole, so that the evidence covers all of it. Depth
   * counts as well as size, since the states of a deep and narrow graph tend to grow costly.
   */
  *growRound(): Job<Lts, Progress> {
    const states = Math.max(2048, this.next * 4)
    const depth = Math.max(48, this.depth * 4)
    yield* this.growUntil(() => (this.next >= states || this.depth >= depth) && !this.isCheap)
    return this.snapshot()
  }

  /** States that are merely looked up cost less to find than a round costs to solve. */
  private get isCheap(): boolean {
    return this.isSmall && this.quick > 0.75 * this.next
  }

  private expandOldest(): Coverage | undefined {
    const { maxStates, maxDepth = Infinity, maxBytes = DEFAULT_MAX_BYTES } = this.limits
    const { semantics, builder, numbering, found, next: state } = this
    if (this.depth >= maxDepth) return { reason: 'depth' }
    if (state % 16 === 0 && this.footprint() > maxBytes) return { reason: 'memory' }
    found.clear()
    const fault = attempt(() => semantics.successors(this.idOf(state), found.add))
    if (fault instanceof Fault) this.fault ??= { reason: 'fault', state, fault }
    else {
      if (numbering.wouldExceed(found, maxStates)) return { reason: 'states' }
      for (let edge = 0; edge < found.size; edge++) {
        builder.edge(found.labels[edge]!, numbering.meet(found.targets[edge]!))
      }
      if (found.size === 0 && semantics.ending(this.idOf(state)) !== 'terminated') {
        this.deadlock ??= state
      }
    }
    builder.endState(fault instanceof Fault)
    if (++this.next === this.nextLevel) {
      this.depth++
      this.nextLevel = this.size
    }
    return undefined
  }

  /** With room for the snapshot and for the algorithms that are linear in it. */
  private footprint(): number {
    const own = this.numbering.bytes + this.builder.bytes
    return this.semantics.footprint() + 3 * own
  }
}
