import { LabelTable, SILENT, type LabelId, type StateId } from '../../lts'
import type { Value } from '../data'
import { arityOf } from './arity'
import { Canonical } from './canonical'
import type { Form } from './forms'
import { isMisfit, labelOf, receivable, sent, type Message } from './messages'
import { partsOf, Rules, type Move } from './moves'
import { isName } from './names'
import { Shapes } from './shapes'
import { representatives } from './symmetry'
import { namesHeld, renameThread, Spreader, type Mode, type Thread } from './threads'
import { isWide, keyOfGroup } from './wide-choices'

/** What the environment can send, besides fresh names. */
export interface Supply {
  /** Names that it knows whether or not the state does. */
  readonly names: readonly string[]
  /** Numbers, Booleans and the members of `type Value`. */
  readonly data: readonly Value[]
  /** What a formula sends, which goes even to an input that would misuse it. */
  readonly forced: readonly Value[]
}

interface State {
  readonly form: Form
  /** As first met. Any other list of threads with this form moves alike. */
  readonly threads: readonly Thread[]
}

/** The states and labels that exploring, stepping and comparing have in common. */
export class Machine {
  readonly rules: Rules
  readonly shapes: Shapes
  readonly labels = new LabelTable()
  private readonly canonical = new Canonical()
  private readonly states: State[] = []
  private readonly ids = new Map<Form, StateId>()
  /** Many branches of a wide choice lead to the same threads, whose form is costly to find. */
  private readonly wideForms = new Map<string, Form>()
  private readonly sampled = new Set<string>()
  private readonly spared = new Set<string>()
  private stored = 0

  constructor(
    mode: Mode,
    readonly supply: Supply,
  ) {
    this.rules = new Rules(new Spreader(mode))
    this.shapes = new Shapes(this.rules.spreader)
  }

  get bytes(): number {
    return this.stored + this.canonical.bytes + 1200 * this.shapes.size
  }

  formOf(threads: readonly Thread[]): Form {
    const groups = threads.map((thread) => this.shapes.of(thread))
    if (!groups.some(({ branches }) => isWide(branches))) return this.canonical.of(groups)
    const key = groups.map(keyOfGroup).join('|')
    if (!this.wideForms.has(key)) {
      this.wideForms.set(key, this.canonical.of(groups))
      this.stored += 100 + 2 * key.length
    }
    return this.wideForms.get(key)!
  }

  stateOf(threads: readonly Thread[]): StateId {
    const form = this.formOf(threads)
    let id = this.ids.get(form)
    if (id === undefined) {
      id = (this.states.push({ form, threads }) - 1) as StateId
      this.ids.set(form, id)
      this.stored += 2000 + 8 * threads.length
    }
    return id
  }

  state(id: StateId): State {
    return this.states[id]!
  }

  /** The names that an observer of these threads alone knows. */
  knownAt(threads: readonly Thread[]): string[] {
    return [...new Set([...this.supply.names, ...this.shapes.freeNames(threads)])].sort()
  }

  /** The moves, without most of those that a symmetry makes the same. */
  distinctMoves(threads: readonly Thread[], visible: boolean): Move[] {
    const wanted = representatives(threads.map((thread) => this.shapes.of(thread)))
    const parts = partsOf(threads).filter(({ thread }) => wanted.has(thread))
    return this.rules.moves(threads, visible, parts)
  }

  /** Unless `all`, an input is spared the values that it would misuse. */
  messages(move: Move, known: readonly string[], all = false): Message[] {
    const { code } = move.parts[0]!.branch
    if (move.kind !== 'input' || code.kind !== 'input') return [sent(move, known)]
    if (arityOf(code) === 0) return [{ values: [], fresh: [] }]
    const { data } = this.supply
    if (data.some((value) => typeof value === 'number')) {
      this.sampled.add(move.channel)
    }
    return receivable(
      arityOf(code),
      [...new Set([...known, ...data])],
      (position, value) => all || !this.spares(move, position, value),
    )
  }

  spares(move: Move, position: number, value: Value): boolean {
    const misfit = isMisfit(move.parts[0]!.branch.code, position, value)
    if (!misfit || this.supply.forced.includes(value)) return false
    this.spared.add(move.channel)
    return true
  }

  outcomes(threads: readonly Thread[], move: Move, { values, extruded }: Message): Thread[][] {
    const outcomes = this.rules.outcomes(threads, move, values)
    if (!extruded) return outcomes
    const renaming = new Map([...this.buried(threads, [...extruded.values()]), ...extruded])
    return outcomes.map((outcome) => outcome.map((thread) => renameThread(thread, renaming)))
  }

  /**
   * With `n` private, `[n = a]P` is decided, so `a` may be in a closure but not in the state. Such a
   * name is made private before an extruded `n` could come to equal it.
   */
  private buried(threads: readonly Thread[], fresh: readonly string[]): [string, string][] {
    const { spreader } = this.rules
    const free = new Set(this.shapes.freeNames(threads))
    const held = new Set(threads.flatMap(namesHeld))
    // A name that could stand for a number could stand for an extruded name too.
    const mayCollide = (name: string): boolean =>
      fresh.includes(name) || spreader.mode.undecided?.(name, 0) === true
    return [...held]
      .filter((name) => !free.has(name) && mayCollide(name))
      .map((name) => [name, spreader.unique(name, '#')])
  }

  target(threads: readonly Thread[], move: Move, message: Message): StateId {
    const next: Thread[] = []
    for (const outcome of this.outcomes(threads, move, message))
      for (const thread of outcome) next.push(thread)
    return this.stateOf(next)
  }

  labelId({ kind, channel }: Move, message: Message): LabelId {
    if (kind !== 'input' && kind !== 'output') return SILENT
    return this.labels.intern(labelOf(kind, channel, message))
  }

  assumptions(): string[] {
    const listed = (items: Iterable<Value>): string => `\`${[...items].join('`, `')}\``
    const numbers = this.supply.data.filter((value) => !isName(value) && typeof value !== 'boolean')
    const some = numbers.length > 8 ? `${numbers.length} numbers` : `the numbers ${listed(numbers)}`
    const sampled = `Inputs on ${listed([...this.sampled].sort())} were tried with ${some} only. Declare \`type Value = …;\` for others.`
    const spared = `Inputs on ${listed([...this.spared].sort())} were not sent what they would misuse, such as a number for a channel or a name for a number.`
    return [...(this.sampled.size > 0 ? [sampled] : []), ...(this.spared.size > 0 ? [spared] : [])]
  }
}
