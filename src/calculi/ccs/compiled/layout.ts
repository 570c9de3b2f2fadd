import { isStatic } from '../operators'
import type { Store } from '../store'
import type { Term } from '../terms'

/** One `|` of a network. It joins the slots from `from` up to `to`. */
export interface Junction {
  readonly from: number
  readonly to: number
  /** How many junctions lie above it. */
  readonly level: number
}

/** A static operator above a slot, and through it all the others. */
export interface Enclosure {
  readonly term: Term
  /** If it is a `|`. */
  readonly junction: Junction | undefined
  /** The slots of the operand that holds this slot start here. */
  readonly operand: number
  readonly outer: Enclosure | undefined
}

/** The static operators of a state, which leave a slot for each component. */
export class Layout {
  /** By slot, its innermost operator. */
  readonly enclosures: Enclosure[] = []
  /** Each after those inside it, which is the order in which the rules list communications. */
  readonly junctions: Junction[] = []

  constructor(private readonly skeleton: Term) {
    this.survey(skeleton, undefined, 0)
  }

  /** The term with these components in its slots. */
  assemble(store: Store, components: readonly Term[]): Term {
    let slot = 0
    const filled = (part: Term): Term =>
      isStatic(part.operator)
        ? store.make(part.head, part.children.map(filled))
        : components[slot++]!
    return filled(this.skeleton)
  }

  private survey(term: Term, outer: Enclosure | undefined, level: number): void {
    const { enclosures } = this
    if (!isStatic(term.operator)) return void enclosures.push(outer!)
    const from = enclosures.length
    const junction = term.kind === 'parallel' ? { from, to: from + term.width, level } : undefined
    for (const child of term.children) {
      const enclosure = { term, junction, operand: enclosures.length, outer }
      this.survey(child, enclosure, junction ? level + 1 : level)
    }
    if (junction) this.junctions.push(junction)
  }
}

/** The state with `0` for each component. */
export function skeletonOf(store: Store, state: Term): Term {
  if (!isStatic(state.operator)) return store.nil
  return store.table.term(
    state.head,
    state.children.map((child) => skeletonOf(store, child)),
  )
}
