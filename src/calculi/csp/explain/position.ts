import { Fault, notation, type ComponentTerm } from '../../../lts'
import type { Firing, Label, LabelId, Member, Notation, StateId, StateView } from '../../../lts'
import type { Holding, OwningPosition, OwningStep, Transfer } from '../../../theories'
import { rolesOf, type Roles } from './component-names'
import { eventOf, placeOf } from '../terms/code'
import { derivationOf } from './derivation'
import { TAU, type Event } from '../eval/events'
import { componentFacts, explainBreach, stateFacts } from './facts'
import { labelOf, noteLabel } from '../semantics/labels'
import { axiomsOf, directionOf, type Move } from '../semantics/moves'
import { concealed, partsOf, type Part } from './parts'
import { nameOfTerm, printBare, printTerm } from './print'
import type { Program } from '../frontend/program'
import type { ReachableAlphabets } from './reachable-alphabet'
import type { Rules } from '../semantics/rules'
import { componentsOf, type Head, type Term } from '../terms/terms'
import type { Tag } from '../eval/values'
import { Wiring } from './wiring'

/** What positions need of their semantics. */
export interface PositionContext {
  readonly program: Program
  /** Over a located table. */
  readonly rules: Rules
  readonly alphabets: ReachableAlphabets
  /** The static part of the interface of the process that the run began with. */
  channels(): Iterable<Tag> | undefined
  stateOf(term: Term): StateId
  interned(head: Head): Head
  labelId(event: Event): LabelId
  label(id: LabelId): Label
  /** Does one state's work within the limits. */
  guarded<T>(work: () => T): T
}

const rankOf = (move: Move): number => ['output', 'plain', 'input'].indexOf(directionOf(move))

/** The ✓ of a whole parallel is one move, which all its components make. */
function everyComponent({ component, move }: Part): Part[] {
  return Array.from({ length: move.source.width }, (_, at) => ({ component: component + at, move }))
}

/** An event has a sender only if one component does more to choose it than each of the others. */
function isJoint(parts: readonly Part[]): boolean {
  const ranks = parts.flatMap(everyComponent).map(({ move }) => rankOf(move))
  const least = Math.min(...ranks)
  return ranks.indexOf(least) !== ranks.lastIndexOf(least)
}

export class CspPosition implements OwningPosition {
  private knownSteps: readonly OwningStep[] | undefined
  private knownNames: Roles | undefined

  constructor(
    private readonly context: PositionContext,
    private readonly current: Term,
    /** Those of the step before, or else a way to those of a start that leads here. */
    private readonly previousNames?: Roles | (() => Roles),
    /** The component whose step led into `CHAOS`. */
    private readonly culprit?: string,
  ) {}

  get state(): StateId {
    return this.context.stateOf(this.current)
  }

  private get names(): Roles {
    const old = this.previousNames
    return (this.knownNames ??=
      typeof old === 'function'
        ? rolesOf(this.current, old(), this.context.interned)
        : rolesOf(this.current, old))
  }

  members(): readonly Member[] {
    return this.names.members
  }

  name(): Notation | undefined {
    const name = this.current.operator.kind === 'chaos' ? 'CHAOS' : nameOfTerm(this.current)
    return name === undefined ? undefined : notation(name)
  }

  term(): Notation {
    return notation(printTerm(this.context.program, this.current, true))
  }

  holdings(): readonly Holding[] {
    return componentsOf(this.current).map(({ owned, operator }, index) => ({
      ...this.names.members[index]!,
      owned: this.context.program.namesOf(owned),
      over: operator.kind === 'done' || operator.kind === 'chaos',
    }))
  }

  steps(): readonly OwningStep[] {
    return (this.knownSteps ??= this.context.guarded(() =>
      this.context.rules.moves(this.current).map((move) => this.step(move)),
    ))
  }

  stepsLabelled(text: string): readonly OwningStep[] {
    const wanted = text.replace(/\s/g, '')
    return this.steps().filter(({ label }) => this.context.label(label).text === wanted)
  }

  components(): ComponentTerm[] {
    const { members } = this.names
    return componentsOf(this.current).map((term, index) => {
      return { ...members[index]!, term: notation(printBare(this.context.program, term)) }
    })
  }

  describe(): StateView {
    const { program, rules, alphabets } = this.context
    const movesOf = (term: Term): readonly Move[] | undefined => {
      const moves = program.evaluator.afresh(() => rules.moves(term))
      return moves instanceof Fault ? undefined : moves
    }
    const moves = movesOf(this.current)
    const wiring = new Wiring(program, alphabets, this.current, {
      ids: this.names.members.map(({ id }) => id),
      moves: moves ?? [],
      movesOf: (component) => movesOf(component) ?? [],
    })
    const terms = componentsOf(this.current)
    const components = this.components().map((one, index) => ({
      ...one,
      offers: wiring.offers(index),
      facts: componentFacts(program, terms[index]!),
    }))
    const facts = stateFacts(program, this.current, moves, this.context.channels())
    const reason = this.whyChaos()
    const trouble = reason ? { trouble: { title: 'CHAOS', reason } } : {}
    return { components, links: wiring.links(), openInputs: [], facts, ...trouble }
  }

  private whyChaos(): string | undefined {
    const { operator } = this.current
    if (operator.kind !== 'chaos') return undefined
    return operator.breach
      ? explainBreach(operator.breach, this.culprit)
      : 'Anything may happen from here on. Step here from the start to see why.'
  }

  private step(move: Move): OwningStep {
    const { context, names } = this
    const { program } = context
    const parts = partsOf(move)
    const { event, axiom } = concealed(move)
    const shown = event === TAU ? undefined : labelOf(program, event)
    const note = event === TAU ? axiom?.note : undefined
    const exchanged = move.event === TAU ? (note ? noteLabel(note) : shown) : undefined
    const target = new CspPosition(context, move.target, names, this.culpritOf(move, parts))
    const remark = move.target === this.current ? undefined : target.whyChaos()
    return {
      label: context.labelId(move.event),
      ...(exchanged && { exchanged }),
      ...(event.filling && { event: shown }),
      ...(remark && { remark }),
      ...(isJoint(parts) && { joint: true as const }),
      firings: this.firings(parts),
      transfers: move.transfers ? parts.flatMap((part) => this.transfers(part)) : [],
      target,
      derive: () => context.guarded(() => derivationOf(program, move)),
    }
  }

  private firings(parts: readonly Part[]): Firing[] {
    const { program } = this.context
    return parts
      .flatMap(everyComponent)
      .flatMap((part) => axiomsOf(part.move).map((leaf) => ({ ...part, leaf })))
      .sort((one, other) => rankOf(one.leaf) - rankOf(other.leaf))
      .map(({ component, move, leaf }) => {
        const { site } = leaf.axiom!
        const place = site && placeOf(site.kind === 'prefix' ? eventOf(site) : site)
        return {
          component,
          definition: site?.source.definition ?? '',
          ordinal: site?.ordinal ?? 0,
          ...(place && { place }),
          get becomes() {
            return notation(printBare(program, move.target))
          },
        }
      })
  }

  private transfers({ component, move }: Part): Transfer[] {
    const leaves = axiomsOf(move)
    // A parallel below an open choice is one component, which owns what any of its parts does.
    const idle = ownedBesides(move.source, new Set(leaves.map(({ source }) => source)))
    const sets = leaves.map(({ source }) => source.owned)
    return (['before', 'after'] as const).flatMap((when) =>
      leaves.flatMap(({ axiom }, index) => {
        if (axiom![when] === undefined) return []
        sets[index] = axiom![when]
        const owned = this.context.program.namesOf(sets.reduce((all, set) => all | set, idle))
        return { component: this.names.members[component]!.id, when, owned }
      }),
    )
  }

  private culpritOf({ target }: Move, parts: readonly Part[]): string | undefined {
    if (target.operator.kind !== 'chaos') return undefined
    if (target === this.current) return this.culprit
    const part = parts.find(({ move }) => move.target === target)
    return part && this.names.members[part.component]!.name
  }
}

function ownedBesides(term: Term, moving: ReadonlySet<Term>): number {
  const moves = (part: Term): boolean => moving.has(part) || part.children.some(moves)
  if (!moves(term)) return term.owned
  const parts = term.operator.kind === 'parallel' ? term.children : term.children.filter(moves)
  return parts.reduce((all, part) => all | ownedBesides(part, moving), 0)
}
