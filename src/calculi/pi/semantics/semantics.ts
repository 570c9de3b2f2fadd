import { Fault, notation } from '../../../lts'
import type { Ending, Label, LabelId, Notation, Position, StateId, Successor } from '../../../lts'
import type { Identification, MobileSemantics, Pairing } from '../../../theories'
import type { Value } from '../../data'
import { Namer, spellingsOf } from '../explain/component-names'
import type { Closure } from '../terms/closures'
import type { Form } from '../canonical/forms'
import { attemptWithinStack, MAX_MOVES, tooManyMoves, withinStack } from '../limits'
import { Calls, type PiCall } from './calls'
import { Machine } from './machine'
import { involvesNames } from './messages'
import { endOf, isInSecondCopy, type Part } from './rules'
import { isName, isPrivate } from '../terms/names'
import { inOrder, PiPairing } from './pairing'
import { PiPosition, type PositionContext } from '../explain/position'
import { Printer } from '../terms/print'
import type { Mentioned } from '../frontend/resolve-checks'
import { Shapes } from '../canonical/shapes'
import { Spreader, type Mode, type Thread } from '../terms/threads'

/** The successors of so many states are kept, if they have this many moves. */
const [MAX_RECENT, MANY_MOVES] = [8, 500]

interface Setup {
  readonly starts: readonly Closure[]
  /** Whether the graph has inputs and outputs, or only reductions. */
  readonly visible: boolean
  readonly mode: Mode
  readonly data: readonly Value[]
  /** The names and data in the formula that is asked, if any. */
  readonly mentioned: Mentioned
  readonly atoms: ReadonlySet<string>
  /** The calls without arguments, after which a state may be named. */
  readonly named: ReadonlyMap<string, Closure>
}

/** The states of some π processes, up to α-renaming and structural congruence. */
export class PiSemantics implements MobileSemantics {
  readonly roots: readonly StateId[]
  readonly initial: StateId
  readonly pairing: Pairing
  private readonly machine: Machine
  private readonly calls: Calls
  private readonly context: PositionContext
  private readonly starts: readonly (readonly Thread[])[]
  /** The stepper asks where each step leads, and all of a wide choice may lead to one state. */
  private readonly recent = new Map<StateId, readonly Successor[]>()
  private titles: Map<Form, string> | undefined

  constructor(private readonly setup: Setup) {
    const { starts, visible, mode, mentioned } = setup
    const spreader = new Spreader(mode)
    const own = new Shapes(spreader).freeNames(starts.flatMap((start) => spreader.threads(start)))
    const machine = new Machine(mode, {
      names: [...own, ...mentioned.all.filter(isName)],
      data: [...new Set([...setup.data, ...mentioned.all.filter((value) => !isName(value))])],
      forced: mentioned.sent,
    })
    this.machine = machine
    this.calls = new Calls(machine)
    this.context = {
      machine,
      visible,
      namer: new Namer(machine),
      titleOf: (threads) => this.titleOf(threads),
    }
    this.pairing = new PiPairing(machine, starts, setup.atoms)
    this.starts = starts.map((start) => machine.rules.spreader.threads(start))
    this.roots = this.starts.map((threads) => machine.stateOf(threads))
    this.initial = this.roots[0]!
  }

  successors(state: StateId, emit: (label: LabelId, target: StateId) => void): void {
    const { recent } = this
    const found = recent.get(state) ?? this.findSuccessors(state)
    if (found.length >= MANY_MOVES && !recent.has(state)) {
      if (recent.size === MAX_RECENT) recent.clear()
      recent.set(state, found)
    }
    for (const { label, target } of found) emit(label, target)
  }

  private findSuccessors(state: StateId): Successor[] {
    const { machine } = this
    const { visible } = this.setup
    const { threads } = machine.state(state)
    let known: readonly string[] | undefined
    const found: Successor[] = []
    withinStack(() => {
      for (const move of machine.distinctMoves(threads, visible)) {
        // Listing the names costs more than all else in a model with thousands of them.
        if (involvesNames(move)) known ??= machine.knownAt(threads)
        const messages = machine.messages(move, known ?? [])
        if (found.length + messages.length > MAX_MOVES) throw tooManyMoves()
        for (const message of messages) {
          const target = machine.target(state, move, message)
          found.push({ label: machine.labelId(move, message), target })
        }
      }
    })
    return inOrder(machine, found)
  }

  /** Whether the start has inputs or outputs, and no reduction. */
  waitsForEnvironment(): boolean {
    const moves = attemptWithinStack(() => this.machine.rules.moves(this.starts[0]!, true))
    if (moves instanceof Fault || moves.length === 0) return false
    return moves.every(({ kind }) => kind === 'input' || kind === 'output')
  }

  label(id: LabelId): Label {
    return this.machine.labels.get(id)
  }

  labelOf({ name, value }: Identification): LabelId {
    const text = `{${value}/${name}}`
    const label = {
      kind: 'event',
      channel: text,
      values: [],
      text,
      notation: notation(text),
    } as const
    return this.machine.labels.intern(label)
  }

  ending(state: StateId): Ending {
    const { threads } = this.machine.state(state)
    return threads.length === 0 || this.resultsOf(threads).length > 0 ? 'finished' : 'stuck'
  }

  outcome(state: StateId): Notation | undefined {
    const { threads } = this.machine.state(state)
    const printer = new Printer(spellingsOf(this.machine, threads))
    const offers = this.resultsOf(threads).map(({ branch }) => printer.action(branch))
    return offers.length > 0 ? notation(offers.sort().join(', ')) : undefined
  }

  isAt(state: StateId, call: PiCall): boolean {
    return this.machine.state(state).threads.some((thread) => this.calls.isAt(thread, call))
  }

  /** Only a root knows how its author wrote it, so walk from one where names and places matter. */
  position(state: StateId): Position {
    const { namer } = this.context
    const start = this.starts[this.roots.indexOf(state)]
    if (start) return new PiPosition(this.context, start, () => namer.initial(start))
    return new PiPosition(this.context, this.machine.state(state).threads, () =>
      namer.ofState(state),
    )
  }

  assumptions(): readonly string[] {
    return this.machine.assumptions()
  }

  footprint(): number {
    return this.machine.bytes
  }

  private titleOf(threads: readonly Thread[]): string | undefined {
    const { machine } = this
    if (!this.titles) {
      this.titles = new Map()
      const opened = this.setup.starts.flatMap(({ code }) =>
        code.kind === 'call' && code.args.length === 0 ? code.definition.name : [],
      )
      for (const name of [...opened, ...this.setup.named.keys()]) {
        const start = this.setup.named.get(name)!
        const form = attemptWithinStack(() => machine.formOf(machine.rules.spreader.threads(start)))
        if (!(form instanceof Fault) && !this.titles.has(form)) this.titles.set(form, name)
      }
    }
    return threads.length === 0 ? undefined : this.titles.get(machine.formOf(threads))
  }

  /** The outputs on free channels. */
  private resultsOf(threads: readonly Thread[]): Part[] {
    return this.machine.rules.parts(threads).filter((part) => {
      const end = endOf(part)
      return end?.kind === 'output' && !isPrivate(end.channel) && !isInSecondCopy(end)
    })
  }
}
