import { SILENT, type Edge, type Job, type LabelId } from '../../../lts'
import type { Budget } from '../../budget'
import { contains, type Lts } from '../../graphs/lts'
import { Arena, hasSilentLoop, stepsOf, type Menu } from '../games/arena'
import { offerOf, refusalOf } from './observations'

/** A state of the determinised system. */
export class Subset {
  readonly open: boolean
  private loops: boolean | undefined
  /** What its stable members offer, by the first label of each, or `SILENT` for nothing. */
  private offers: Map<LabelId, LabelId[][]> | undefined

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
    const offers = (this.offers ??= this.offersByFirst())
    const isWithin = (offer: LabelId[]): boolean => offer.every((label) => offered.has(label))
    if ([SILENT, ...offered].some((first) => offers.get(first)?.some(isWithin))) return undefined
    return refusalOf(this.stableOffers(), offered)
  }

  private offersByFirst(): Map<LabelId, LabelId[][]> {
    const offers = new Map<LabelId, LabelId[][]>()
    for (const offer of this.stableOffers())
      if (!offers.get(offer[0] ?? SILENT)?.push(offer)) offers.set(offer[0] ?? SILENT, [offer])
    return offers
  }

  private stableOffers(): LabelId[][] {
    const offers = new Map<string, LabelId[]>()
    for (const state of this.states) {
      const offer = offerOf(this.lts, state)
      if (!offer.includes(SILENT)) offers.set(offer.join(), offer)
    }
    return [...offers.values()].sort((a, b) => a.length - b.length)
  }
}

interface Row {
  readonly menu: Menu
  readonly after: Map<number, Subset>
}

/** The subset construction (Rabin and Scott 1959), built as far as it is asked for. */
export class Subsets {
  private readonly arena: Arena
  private readonly known = new Map<string, Subset>()
  /** By seeds whose closure is far larger. Many labels may lead to the same, as in `|~| x : A @ x -> P`. */
  private readonly closures = new Map<string, Subset>()
  private readonly offers = new Map<number, LabelId[]>()
  private readonly rows = new Map<Subset, Row>()

  /** If `weak`, every subset is closed under silent steps. */
  constructor(
    private readonly lts: Lts,
    readonly weak: boolean,
    private readonly budget: Budget,
  ) {
    this.arena = new Arena(lts, budget)
  }

  *of(seeds: readonly number[]): Job<Subset> {
    const seedKey = this.weak ? seeds.join() : ''
    const closed = this.closures.get(seedKey)
    if (closed) return closed
    const states = this.weak ? yield* this.arena.closure(seeds) : [...new Set(seeds)]
    const key = states.sort((a, b) => a - b).join()
    if (!this.known.has(key)) {
      this.budget.spend(4 + states.length / 2)
      this.known.set(key, new Subset(this.known.size, states, this.lts))
    }
    if (states.length > 8 * seeds.length + 8) {
      this.budget.spend(4)
      this.closures.set(seedKey, this.known.get(key)!)
    }
    return this.known.get(key)!
  }

  *after(subset: Subset, label: number): Job<Subset> {
    const row = this.rows.get(subset) ?? (yield* this.rowOf(subset))
    if (!row.after.has(label))
      row.after.set(label, yield* this.of(stepsOf(row.menu, label).targets))
    return row.after.get(label)!
  }

  /** The labels that go on with a trace from here. */
  *labelsOf(subset: Subset): Job<LabelId[]> {
    const { menu } = this.rows.get(subset) ?? (yield* this.rowOf(subset))
    return ([...menu.byLabel.keys()] as LabelId[]).filter((label) => !this.weak || label !== SILENT)
  }

  offerOf(state: number): LabelId[] {
    if (!this.offers.has(state)) {
      this.budget.spend(2)
      this.offers.set(state, offerOf(this.lts, state))
    }
    return this.offers.get(state)!
  }

  private *rowOf(subset: Subset): Job<Row> {
    const row = { menu: yield* this.arena.stepsFrom(subset.states, false), after: new Map() }
    this.budget.spend(10 + 6 * row.menu.byLabel.size)
    this.rows.set(subset, row)
    return row
  }
}
