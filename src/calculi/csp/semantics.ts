import { attempt, Fault, LabelTable, SILENT } from '../../lts'
import type { Ending, Label, LabelId, StateId, Successor, OwningSemantics } from '../../lts'
import type { Node } from './code'
import { TAU, type Event } from './events'
import { staticInterface } from './interface'
import { labelOf } from './labels'
import { withinStack } from './limits'
import { CspPosition, type Stage } from './position'
import type { Program } from './program'
import { Prospects } from './prospects'
import { Rules } from './rules'
import { Table } from './table'
import type { Term } from './terms'
import { EMPTY, type Tag } from './values'

/** The states of some CSP processes: the terms of a plain table, under their own ids. */
export class CspSemantics implements OwningSemantics {
  readonly roots: readonly StateId[]
  readonly initial: StateId
  readonly capability: readonly string[]
  private readonly plain: Rules
  private readonly located: Rules
  private readonly prospects: Prospects
  private readonly labels = new LabelTable()
  private readonly labelIds = new Map([[TAU, SILENT]])
  private readonly interfaces = new Map<Node, ReadonlySet<Tag> | Fault>()

  constructor(
    private readonly program: Program,
    private readonly starts: readonly Node[],
  ) {
    this.plain = new Rules(program, new Table(false))
    this.located = new Rules(program, new Table(true))
    this.prospects = new Prospects(program)
    this.roots = starts.map((start) => this.begin(this.plain, start).id as StateId)
    this.initial = this.roots[0]!
    this.capability = program.mobiles.map(({ name }) => name)
  }

  successors(state: StateId, emit: (label: LabelId, target: StateId) => void): void {
    // Whoever listens may ask for other states, so nothing is emitted while the work is under way.
    const moves = this.guarded(() =>
      this.plain.moves(this.termOf(state)).filter((move) => move.target),
    )
    for (const { event, target } of moves) emit(this.labelId(event), target.id as StateId)
  }

  label(id: LabelId): Label {
    return this.labels.get(id)
  }

  ending(state: StateId): Ending {
    return this.termOf(state).operator.kind === 'done' ? 'terminated' : 'stuck'
  }

  isChaos(state: StateId): boolean {
    return this.termOf(state).operator.kind === 'chaos'
  }

  transferFrom(state: StateId): Successor | undefined {
    if (this.program.mobiles.length === 0) return undefined
    return this.guarded(() => {
      const move = this.plain.moves(this.termOf(state)).find(({ transfers }) => transfers)
      return move && { label: this.labelId(move.event), target: move.target.id as StateId }
    })
  }

  /** Only a root knows its place in the text, so walk from one where places matter. */
  position(state: StateId): CspPosition {
    const start = this.starts[this.roots.indexOf(state)]
    const term = start
      ? this.begin(this.located, start)
      : this.located.table.adopt(this.termOf(state))
    const stage: Stage = {
      program: this.program,
      rules: this.located,
      prospects: this.prospects,
      channels: () => this.channelsOf(start ? [start] : this.starts),
      stateOf: (term) => this.plain.table.adopt(term).id as StateId,
      labelId: (event) => this.labelId(event),
      label: (id) => this.label(id),
      guarded: (work) => this.guarded(work),
    }
    return new CspPosition(stage, term)
  }

  assumptions(): readonly string[] {
    return []
  }

  footprint(): number {
    const events = this.program.events.count + this.labelIds.size
    return this.plain.bytes + this.prospects.bytes + 400 * events
  }

  private guarded<T>(work: () => T): T {
    this.program.evaluator.reset()
    return withinStack(work)
  }

  private begin({ starter }: Rules, start: Node): Term {
    return this.guarded(() => starter.start(start, EMPTY, 0, true))
  }

  private termOf(state: StateId): Term {
    return this.plain.table.byId(state)
  }

  private channelsOf(starts: readonly Node[]): Set<Tag> | undefined {
    const channels = new Set<Tag>()
    for (const start of starts) {
      const found =
        this.interfaces.get(start) ??
        attempt(() => this.guarded(() => staticInterface(this.program, start, EMPTY)))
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
