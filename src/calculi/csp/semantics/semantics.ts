import { Fault, LabelTable, SILENT } from '../../../lts'
import type { Ending, Label, LabelId, StateId, Successor } from '../../../lts'
import { NetworkEngine } from '../../../network'
import type { OwningSemantics } from '../../../theories'
import type { Compressible, Reducer } from '../../../theories'
import { Calls, type CspCall } from './calls'
import { mayCompress } from './compression'
import type { Node } from '../terms/code'
import { TAU, type Event } from '../eval/events'
import { labelOf } from './labels'
import { withinStack } from '../limits'
import { rolesOf } from '../explain/component-names'
import { CspPosition, type PositionContext } from '../explain/position'
import type { Program } from '../frontend/program'
import { ReachableAlphabets } from '../explain/reachable-alphabet'
import type { Move } from './moves'
import { networksOf } from './network'
import { Rules } from './rules'
import { Appearances } from '../terms/appearance'
import { Table } from '../terms/table'
import type { Term } from '../terms/terms'
import { EMPTY, type Tag } from '../eval/values'

interface Settings {
  /** Whether the starts are states to look for. All states that are written like one are then that one. */
  readonly seeks?: boolean
  readonly interpreted?: boolean
  readonly reduce?: Reducer
}

/** The states of some CSP processes: the terms of a plain table, under an engine's ids. */
export class CspSemantics implements OwningSemantics, Compressible {
  readonly roots: readonly StateId[]
  readonly initial: StateId
  readonly capability: readonly string[]
  private readonly engine: NetworkEngine<Term, Move, Event>
  /** The term that stands for a state. */
  private readonly representative = (term: Term): Term => term
  private readonly idOf = (term: Term): StateId => this.engine.idOf(this.representative(term))
  private readonly plain: Rules
  private readonly located: Rules
  private readonly alphabets: ReachableAlphabets
  private readonly calls = new Calls((node, owned) =>
    this.program.evaluator.afresh(() => this.plain.starter.start(node, EMPTY, owned)),
  )
  private readonly labels = new LabelTable()
  private readonly labelIds = new Map([[TAU, SILENT]])
  private readonly interfaces = new Map<Node, ReadonlySet<Tag> | Fault>()

  constructor(
    private readonly program: Program,
    private readonly starts: readonly Node[],
    { seeks, interpreted, reduce }: Settings,
  ) {
    this.plain = new Rules(program, new Table(false), reduce)
    this.located = new Rules(program, new Table(true))
    this.alphabets = new ReachableAlphabets(program)
    const { plain } = this
    this.engine = new NetworkEngine({
      ...networksOf(plain, (event) => this.labelId(event)),
      ...((seeks || interpreted || program.mobiles.length > 0) && { skeletonOf: () => undefined }),
      get bytes() {
        return plain.bytes
      },
      step: (state, emit) => {
        // Whoever listens may ask for other states, so nothing is emitted while the work is under way.
        const moves = this.guarded(() => plain.moves(state).filter((move) => move.target))
        for (const { event, target } of moves)
          emit(this.labelId(event), this.representative(target))
      },
    })
    const terms = starts.map((start) => this.begin(this.plain, start))
    if (seeks) {
      const appearances = new Appearances(program.evaluator, this.plain.table.keys)
      const appearanceOf = (term: Term): string => this.guarded(() => appearances.of(term))
      const goals = new Map(terms.map((goal) => [appearanceOf(goal), goal]))
      this.representative = (term) => goals.get(appearanceOf(term)) ?? term
    }
    this.roots = terms.map(this.idOf)
    this.initial = this.roots[0]!
    this.capability = program.mobiles.map(({ name }) => name)
  }

  successors(state: StateId, emit: (label: LabelId, target: StateId) => void): void {
    this.program.evaluator.reset()
    this.engine.successors(state, emit)
  }

  participants(
    state: StateId,
    emit: (label: LabelId, target: StateId, components: readonly number[]) => void,
  ): boolean {
    this.program.evaluator.reset()
    return this.engine.participants(state, emit)
  }

  get wasQuick(): boolean {
    return this.engine.wasQuick
  }

  label(id: LabelId): Label {
    return this.labels.get(id)
  }

  ending(state: StateId): Ending {
    return this.engine.looseTermOf(state)?.kind === 'done' ? 'terminated' : 'stuck'
  }

  isChaos(state: StateId): boolean {
    return this.engine.looseTermOf(state)?.kind === 'chaos'
  }

  transferFrom(state: StateId): Successor | undefined {
    if (this.program.mobiles.length === 0) return undefined
    return this.guarded(() => {
      const move = this.plain.moves(this.engine.termOf(state)).find(({ transfers }) => transfers)
      return move && { label: this.labelId(move.event), target: this.engine.idOf(move.target) }
    })
  }

  isAt(state: StateId, call: CspCall): boolean {
    return this.calls.isAt(this.engine.termOf(state), call)
  }

  /** Only a root knows its place in the text, so walk from one where places matter. */
  position(state: StateId): CspPosition {
    const start = this.starts[this.roots.indexOf(state)]
    const term = start
      ? this.begin(this.located, start)
      : this.located.table.adopt(this.engine.termOf(state))
    const context: PositionContext = {
      program: this.program,
      rules: this.located,
      alphabets: this.alphabets,
      channels: () => this.channelsOf(start ? [start] : this.starts),
      stateOf: (term) => this.idOf(this.plain.table.adopt(term)),
      interned: ({ operator }) => this.plain.table.head(operator),
      labelId: (event) => this.labelId(event),
      label: (id) => this.label(id),
      guarded: (work) => this.guarded(work),
    }
    // With several roots, nothing says which one the state comes from.
    if (start || this.starts.length > 1) return new CspPosition(context, term)
    return new CspPosition(context, term, () => rolesOf(this.begin(this.located, this.starts[0]!)))
  }

  mayCompress(): boolean {
    return mayCompress(this.program, this.starts)
  }

  compressed(reduce: Reducer): CspSemantics {
    return new CspSemantics(this.program, this.starts, { reduce })
  }

  assumptions(): readonly string[] {
    return []
  }

  footprint(): number {
    const events = this.program.events.count + this.labelIds.size
    return this.engine.bytes + this.alphabets.bytes + 400 * events
  }

  private guarded<T>(work: () => T): T {
    this.program.evaluator.reset()
    return withinStack(work)
  }

  private begin({ starter }: Rules, start: Node): Term {
    return this.guarded(() => starter.start(start, EMPTY, 0, true))
  }

  private channelsOf(starts: readonly Node[]): Set<Tag> | undefined {
    const channels = new Set<Tag>()
    for (const start of starts) {
      const found =
        this.interfaces.get(start) ??
        this.program.evaluator.afresh(() => this.plain.starter.interfaces.of(start, EMPTY))
      this.interfaces.set(start, found)
      if (found instanceof Fault) return undefined
      for (const channel of found) channels.add(channel)
    }
    return channels
  }

  private labelId(event: Event): LabelId {
    let id = this.labelIds.get(event)
    if (id === undefined)
      this.labelIds.set(event, (id = this.labels.intern(labelOf(this.program, event))))
    return id
  }
}
