import { SILENT, type Edge, type Job, type LabelId } from '../../lts'
import type { Budget } from '../budget'
import { contains, edgesOf, type Lts } from '../graphs/lts'
import { Arena, hasSilentLoop, stepsOf, type Menu } from './arena'

/** A state of the determinised system. */
export class Subset {
  readonly open: boolean
  private loops: boolean | undefined
  private offers: LabelId[][] | undefined

  constructor(
    readonly id: number,
    /** In ascending order. */
    readonly states: readonly number[],
    private readonly lts: Lts,
  ) {
    this.open = states.some((state) => lts.open[state])
  }

  get diverges(): boolean {
    return (this.loops ??= this.states.some((state) => hasSilentLoop(this.lts, state)))
  }

  has(state: number): boolean {
    return contains(this.states, state)
  }

  includes({ states }: Subset): boolean {
    return states.length <= this.states.length && states.every((state) => this.has(state))
  }

  /** A set that a stable state with these edges refuses, and no stable member does. */
  cannotRefuseLike(edges: readonly Edge[]): LabelId[] | undefined {
    const offered = new Set(edges.map(({ label }) => label))
    if (offered.has(SILENT)) return undefined
    const refusal = new Set<LabelId>()
    for (const offer of (this.offers ??= this.stableOffers())) {
      if (offer.some((label) => refusal.has(label))) continue
      const missing = offer.find((label) => !offered.has(label))
      if (missing === undefined) return undefined
      refusal.add(missing)
    }
    return [...refusal]
  }

  private stableOffers(): LabelId[][] {
    const offers = new Map<string, LabelId[]>()
    for (const state of this.states) {
      const offer = [...new Set(edgesOf(this.lts, state).map(({ label }) => label))].sort()
      if (!offer.includes(SILENT)) offers.set(offer.join(), offer)
    }
    return [...offers.values()].sort((a, b) => a.length - b.length)
  }
}

/** The subset construction (Rabin and Scott 1959), built as far as it is asked for. */
export class Subsets {
  private readonly arena: Arena
  private readonly known = new Map<string, Subset>()
  private readonly rows = new Map<Subset, { menu: Menu; after: Map<number, Subset> }>()

  /** If `weak`, every subset is closed under silent steps. */
  constructor(
    private readonly lts: Lts,
    private readonly weak: boolean,
    private readonly budget: Budget,
  ) {
    this.arena = new Arena(lts, budget)
  }

  *of(seeds: readonly number[]): Job<Subset> {
    const states = this.weak ? yield* this.arena.closure(seeds) : [...new Set(seeds)]
    const key = states.sort((a, b) => a - b).join()
    if (!this.known.has(key)) {
      this.budget.spend(4 + states.length / 2)
      this.known.set(key, new Subset(this.known.size, states, this.lts))
    }
    return this.known.get(key)!
  }

  *after(subset: Subset, label: number): Job<Subset> {
    let row = this.rows.get(subset)
    if (!row) {
      row = { menu: yield* this.arena.stepsFrom(subset.states, false), after: new Map() }
      this.budget.spend(10 + 6 * row.menu.byLabel.size)
      this.rows.set(subset, row)
    }
    if (!row.after.has(label))
      row.after.set(label, yield* this.of(stepsOf(row.menu, label).targets))
    return row.after.get(label)!
  }
}
