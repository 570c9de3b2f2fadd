import {
  attempt,
  Fault,
  LabelTable,
  SILENT,
  TIME,
  type Ending,
  type Label,
  type LabelId,
  type Semantics,
  type StateId,
} from '../../../lts'
import { literal, type Declarations, type Range, type Value } from '../../data'
import { AlphaClasses, hasBinders } from '../terms/alpha'
import { familyOf } from '../terms/channels'
import { structuralCongruence } from '../terms/congruence'
import { isAt, type CcsCall } from './calls'
import { GraphEngine } from './graph-engine'
import { Interpreter, type Engine } from './interpreter'
import { networkEngine } from './network'
import { attemptWithinStack, withinStack } from '../../limits'
import { isPrefix, isStatic } from '../terms/operators'
import { Ports } from '../terms/sorts'
import type { ComponentNames } from '../../component-names'
import { matched, Namer } from '../explain/component-names'
import { CcsPosition, type PositionContext } from '../explain/position'
import { labelOf } from '../terms/print'
import { Rules, type Move } from './rules'
import { Clock, MAX_IDLE_DELAYS } from './time'
import { Store } from '../terms/store'
import { componentsOf, type Term } from '../terms/terms'

const BITS: Range = { kind: 'between', parts: [literal(0), literal(1)] }
/** The longest run that is replayed to learn who is who in a state. */
const MAX_REPLAYED = 200
/** Nobody looks at the components of states beyond so many. */
const MAX_PARENTS = 100_000

interface Settings {
  readonly congruence: boolean
  readonly compiled: boolean
  readonly timed?: boolean
  /** States that each stand for all that differ from it only in the names of their variables. */
  readonly goals?: readonly Term[]
}

/** The states of some CCS processes: settled terms of a plain store, under an engine's ids. */
export class CcsSemantics implements Semantics {
  readonly roots: readonly StateId[]
  readonly initial: StateId
  readonly rules: Rules
  readonly idles: Semantics['idles']
  private readonly clock: Clock | undefined
  private readonly engine: Engine
  private readonly context: PositionContext
  private readonly labels = new LabelTable()
  private readonly labelIds = new Map<string, LabelId>()
  /** Under congruence, which sorts components: the state from which each was first reached. */
  private readonly parents: Map<StateId, StateId> | undefined
  private readonly replayed = new Map<StateId, CcsPosition>()
  private readonly representative: ((state: StateId) => StateId) | undefined
  private readonly defaulted = new Set<string>()

  /** `source` is the store that holds the model's text and the `starts`. */
  constructor(
    source: Store,
    declarations: Declarations,
    private readonly starts: readonly Term[],
    { congruence, compiled, timed, goals = [] }: Settings,
  ) {
    const ports = new Ports(new Store(source.program, true))
    const normaliser = congruence ? structuralCongruence(ports) : undefined
    const defaultRange = (channel: string): Range => {
      const declared = declarations.type('Value')
      if (!declared) this.defaulted.add(familyOf(channel))
      return declared ?? BITS
    }
    const plain = new Store(source.program, false, normaliser)
    this.rules = new Rules(plain, defaultRange)
    const clock = (this.clock = timed ? new Clock(this.rules) : undefined)
    const time = clock && { clock, label: this.labels.intern(TIME) }
    // A state in error is no deadlock, and exploring will report it.
    this.idles =
      clock && ((state) => attemptWithinStack(() => clock.idles(this.termOf(state))) === true)
    const interpreter = new Interpreter(
      this.rules,
      (move, values) => this.labelId(move, values),
      time,
    )
    const engine = compiled ? networkEngine(interpreter) : interpreter
    const graphs = new Set([...source.program.definitions.values()].flatMap((it) => it.graph ?? []))
    // What starts under `|`, `\` or `[…]` stays there, and never is a state of a graph.
    const readsGraphs =
      compiled &&
      graphs.size > 0 &&
      !starts.every((start) =>
        withinStack(() => isStatic(plain.settle(plain.adopt(start)).operator)),
      )
    this.engine = readsGraphs ? new GraphEngine(engine, interpreter, graphs) : engine
    const idOf = (term: Term): StateId => this.engine.idOf(plain.settle(plain.adopt(term)))
    const wanted = goals
      .map((goal) => withinStack(() => idOf(goal)))
      .filter((state) => hasBinders(this.termOf(state)))
    if (wanted.length > 0) {
      const classes = new AlphaClasses(congruence)
      const classOf = (state: StateId): number => withinStack(() => classes.of(this.termOf(state)))
      const chosen = new Map(wanted.toReversed().map((state) => [classOf(state), state]))
      this.representative = (state) => chosen.get(classOf(state)) ?? state
    }
    this.parents = congruence ? new Map() : undefined
    const located = new Store(source.program, true, normaliser)
    const rules = new Rules(located, defaultRange)
    this.context = {
      rules,
      time: time && { ...time, clock: new Clock(rules, plain) },
      namer: new Namer(located),
      wide: [],
      probe: (state) => this.successors(state, () => {}),
      ports,
      stateOf: (term) => {
        const state = withinStack(() => idOf(term))
        return this.representative?.(state) ?? state
      },
      labelId: (move, values) => this.labelId(move, values),
      parseValue: (text) => declarations.parseValue(text),
    }
    this.roots = starts.map(this.context.stateOf)
    this.initial = this.roots[0]!
  }

  successors(state: StateId, emit: (label: LabelId, target: StateId) => void): void {
    const { parents, representative } = this
    if (!parents && !representative) return this.engine.successors(state, emit)
    this.engine.successors(state, (label, reached) => {
      const target = representative?.(reached) ?? reached
      if (parents && parents.size < MAX_PARENTS && !parents.has(target)) parents.set(target, state)
      emit(label, target)
    })
  }

  participants(
    state: StateId,
    emit: (label: LabelId, target: StateId, components: readonly number[]) => void,
  ): boolean {
    return !this.representative && (this.engine.participants?.(state, emit) ?? false)
  }

  get wasQuick(): boolean | undefined {
    return this.engine.wasQuick
  }

  label(id: LabelId): Label {
    return this.labels.get(id)
  }

  ending(state: StateId): Ending {
    if (this.engine.isStored?.(state)) return 'finished'
    const { store } = this.rules
    const isOver = (term: Term): boolean =>
      term.kind === 'call'
        ? isOver(store.unfold(term))
        : term.kind === 'nil' || (!isPrefix(term.operator) && term.children.every(isOver))
    return componentsOf(this.termOf(state)).every(isOver) ? 'finished' : 'stuck'
  }

  isAt(state: StateId, call: CcsCall): boolean {
    return isAt(this.rules.store, this.termOf(state), call)
  }

  /** Only a root knows its place in the text, so walk from one where places matter. */
  position(state: StateId): CcsPosition {
    const { rules, namer } = this.context
    const start = this.starts[this.roots.indexOf(state)]
    return withinStack(() => {
      const term = rules.store.adopt(start ?? this.termOf(state))
      const inherited = (): ComponentNames | undefined =>
        start ? undefined : withinStack(() => this.inheritedNames(state, term))
      return new CcsPosition(this.context, term, () => inherited() ?? namer.initial(term))
    })
  }

  /** What a run from a root would call the state's components. */
  private inheritedNames(state: StateId, term: Term): ComponentNames | undefined {
    const { rules, namer } = this.context
    if (this.parents) {
      const run = attempt(() => this.replay(state, MAX_REPLAYED))
      if (!run || run instanceof Fault) return undefined
      const plain = (component: Term): Term => this.rules.store.adopt(component)
      return matched(run.names, run.current, rules.store.settle(term), plain)
    }
    // With several roots, nothing says which one the state comes from.
    const [start, second] = this.starts
    return second ? undefined : namer.inPlace(rules.store.adopt(start!), term)
  }

  private replay(state: StateId, steps: number): CcsPosition | undefined {
    if (this.roots.includes(state)) return this.position(state)
    const parent = this.parents!.get(state)
    if (parent === undefined || steps === 0 || this.replayed.has(state))
      return this.replayed.get(state)
    const step = this.replay(parent, steps - 1)
      ?.steps()
      .find(({ target }) => target.state === state)
    if (step) this.replayed.set(state, step.target as CcsPosition)
    return this.replayed.get(state)
  }

  assumptions(): readonly string[] {
    const endless = this.clock?.gaveUp
      ? [
          `Somewhere only time passes for over ${MAX_IDLE_DELAYS.toLocaleString('en')} delays. That was not taken for a deadlock.`,
        ]
      : []
    if (this.defaulted.size === 0) return endless
    const channels = [...this.defaulted].sort().map((name) => `\`${name}\``)
    return [
      `Inputs on ${channels.join(', ')} have no type, so they take 0 and 1. Declare \`type Value = …;\` for other values.`,
      ...endless,
    ]
  }

  footprint(): number {
    return (
      this.engine.bytes +
      (this.clock?.bytes ?? 0) +
      400 * this.labelIds.size +
      40 * (this.parents?.size ?? 0)
    )
  }

  termOf(state: StateId): Term {
    return this.engine.termOf(state)
  }

  private labelId({ kind, channel }: Move, values: readonly Value[]): LabelId {
    if (kind === 'silent') return SILENT
    const key = kind === 'input' && values.length === 0 ? channel : `${kind} ${channel} ${values}`
    let id = this.labelIds.get(key)
    if (id === undefined)
      this.labelIds.set(key, (id = this.labels.intern(labelOf(kind, channel, values))))
    return id
  }
}
