import { remembered } from '../../collections'
import { attempt, componentsAt, Fault, notation, plainText, SILENT } from '../../lts'
import type {
  Caption,
  ComponentTerm,
  Derivation,
  Job,
  Notation,
  Offer,
  Position,
  Semantics,
  Step,
} from '../../lts'
import { captionOf, partiesOf } from '../simulation/steps'
import type { Erasure } from './erasure'

/** What one component can be. Components with equal terms share it, since they behave alike. */
export interface Local {
  readonly term: Notation
  readonly text: string
  readonly arrows: Map<string, LocalArrow>
}

interface LocalArrow {
  readonly source: Local
  readonly caption: Caption
  readonly target: Local
}

/** A component's share in a step. */
export interface Share {
  readonly component: ComponentTerm
  readonly arrow: LocalArrow
}

/** The search ends after so many states in all, or in a row that showed nothing new. */
const [MAX_VISITED, MAX_BARREN, MAX_LOCALS, MAX_STEPS] = [3_000, 600, 1_500, 200]
/** Visiting costs about states times components. */
const MAX_EFFORT = 30_000
/** A system that keeps growing shows little that is new once it has doubled, and this many components more. */
const MAX_GROWTH = 8

const axiomsOf = (proof: Derivation): Derivation[] =>
  proof.premises.length === 0 ? [proof] : proof.premises.flatMap(axiomsOf)

export function offersOf(position: Position, { id }: ComponentTerm): readonly Offer[] {
  const view = attempt(() => position.describe())
  return view instanceof Fault ? [] : view.components.find((one) => one.id === id)!.offers
}

/**
 * The automata of all components: the steps of the whole system, projected. States that showed something
 * new are followed first, so the automata are whole long before the graph is.
 */
export class Automata {
  private readonly locals = new Map<string, Local>()
  private readonly views = new WeakMap<Position, readonly ComponentTerm[]>()
  private readonly known = new Map<string, LocalArrow>()
  /** By term, since equal states may call their private names differently. */
  private readonly seen = new Set<string>()
  private readonly fresh: Position[] = []
  private readonly waiting: Position[] = []
  /** A position in which the system is back at its start, perhaps under other names. */
  private returned: Position | undefined
  private visited = 0
  private effort = 0
  private barren = 0
  private most: number | undefined
  private skipped = false

  constructor(
    private readonly semantics: Semantics,
    readonly erasure: Erasure,
  ) {
    this.fresh.push(semantics.position(semantics.initial))
  }

  /** Whether every reachable state was looked at. */
  get isComplete(): boolean {
    return !this.skipped && this.fresh.length + this.waiting.length === 0
  }

  *search(): Job<void> {
    const { fresh, waiting } = this
    const worthwhile = (): boolean =>
      this.visited < MAX_VISITED &&
      this.barren < MAX_BARREN &&
      this.effort < MAX_EFFORT &&
      this.locals.size < MAX_LOCALS
    while (fresh.length + waiting.length > 0 && worthwhile()) {
      // By turns deep and wide, so that neither a long way round nor an early choice is missed.
      const position = fresh.shift() ?? (this.visited % 4 === 0 ? waiting.shift()! : waiting.pop()!)
      this.visited++
      this.barren++
      const { length } = this.componentsOf(position)
      this.effort += length
      const steps =
        length > (this.most ??= 2 * length + MAX_GROWTH)
          ? undefined
          : attempt(() => position.steps())
      const usable = !steps || steps instanceof Fault ? [] : steps.slice(0, MAX_STEPS)
      this.skipped ||= !steps || steps instanceof Fault || steps.length > MAX_STEPS
      for (const step of usable) {
        const before = this.known.size
        this.sharesOf(position, step)
        const novel = this.known.size > before
        if (novel) this.barren = 0
        if (step.target.state === this.semantics.initial) this.returned ??= step.target
        if (this.seen.size < this.seen.add(plainText(step.target.term())).size)
          (novel ? fresh : waiting).push(step.target)
      }
      yield
    }
    if (this.returned) this.dropAliases(this.returned)
  }

  /** After `Cell = Copy(a, b)`, a component starts as `Cell` and comes back as `Copy(a, b)`, which is one state. */
  private dropAliases(returned: Position): void {
    const { semantics, locals, known } = this
    const stepsOf = ({ arrows }: Local): string => String([...arrows.keys()].sort())
    for (const first of this.componentsOf(semantics.position(semantics.initial))) {
      const later = this.componentsOf(returned).find(({ id }) => id === first.id) ?? first
      const [alias, body] = [this.localOf(first), this.localOf(later)]
      if (alias === body || stepsOf(alias) !== stepsOf(body)) continue
      if ([...known.values()].some(({ target }) => target === alias)) continue
      for (const [key, local] of locals) if (local === alias) locals.set(key, body)
      for (const [key, { source }] of known) if (source === alias) known.delete(key)
    }
  }

  componentsOf(position: Position): readonly ComponentTerm[] {
    return remembered(this.views, position, () => componentsAt(() => position))
  }

  localOf({ term: own, context = '' }: Pick<ComponentTerm, 'term' | 'context'>): Local {
    const term = this.erasure.term(own)
    const text = plainText(term)
    return remembered(this.locals, `${context}\n${text}`, () => ({ term, text, arrows: new Map() }))
  }

  /** Who moves how in a step. Arrows that are new join the automata. */
  sharesOf(source: Position, step: Step): Share[] {
    const components = this.componentsOf(source)
    const { name } = captionOf(this.semantics, step)
    const firings = partiesOf(step)
    return firings.flatMap(({ component: index, becomes }, role) => {
      const component = components[index]
      if (!component) return []
      const key = [
        component.context,
        plainText(component.term),
        name,
        step.joint ? 0 : role,
        plainText(becomes),
      ].join('\n')
      const arrow = remembered(this.known, key, () => {
        const after = this.componentsOf(step.target).find(({ id }) => id === component.id)
        const [from, to] = [this.localOf(component), this.localOf(after ?? { term: becomes })]
        const caption = this.erasure.caption(
          this.actionOf(step, () => offersOf(source, component), role, firings.length),
        )
        const id = `${caption.name}\n${to.text}`
        return remembered(from.arrows, id, () => ({ source: from, caption, target: to }))
      })
      return { component, arrow }
    })
  }

  /** What one party does. In an exchange the proof's axioms tell, or else the receiver's offer. */
  private actionOf(
    step: Step,
    offers: () => readonly Offer[],
    role: number,
    parties: number,
  ): Caption {
    const label = step.exchanged ?? this.semantics.label(step.label)
    const whole = {
      notation: label.notation,
      name: label.text,
      silent: step.label === SILENT && !step.exchanged,
    }
    const proof =
      step.exchanged && parties === 2 && !step.joint ? attempt(() => step.derive()) : undefined
    const axioms = !proof || proof instanceof Fault ? [] : axiomsOf(proof)
    if (axioms.length !== 2) {
      const receives = step.exchanged && role > 0 && parties === 2 && !step.joint
      const offer =
        receives &&
        offers().find(
          ({ direction, action }) =>
            direction === 'receive' && plainText(action).startsWith(label.channel),
        )
      return offer
        ? { notation: offer.action, name: plainText(offer.action), silent: false }
        : whole
    }
    const fits = (axiom: Derivation, party: number): boolean =>
      plainText(axiom.target) === plainText(step.firings[party]!.becomes)
    const [straight, crossed] = [0, 1].map(
      (first) => Number(fits(axioms[first]!, 0)) + Number(fits(axioms[1 - first]!, 1)),
    )
    // Where the targets do not tell, premises stand in the order of the components.
    const swapped =
      straight === crossed
        ? step.firings[0]!.component > step.firings[1]!.component
        : crossed! > straight!
    const { action } = axioms[swapped ? 1 - role : role]!
    return { notation: notation(action), name: plainText(action), silent: false }
  }
}
