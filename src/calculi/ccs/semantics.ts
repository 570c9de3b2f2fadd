import {
  LabelTable,
  SILENT,
  type Ending,
  type Label,
  type LabelId,
  type Position,
  type Semantics,
  type StateId,
} from '../../lts'
import { literal, type Declarations, type Range, type Value } from '../data'
import { familyOf } from './channels'
import { CompiledEngine } from './compiled/engine'
import { structuralCongruence } from './congruence'
import { Interpreter, type Engine } from './interpreter'
import { withinStack } from '../limits'
import { isPrefix } from './operators'
import { Ports } from './ports'
import { CcsPosition, type Stage } from './position'
import { labelOf } from './print'
import { Rules, type Move } from './rules'
import { Store } from './store'
import { componentsOf, type Term } from './terms'

const BITS: Range = { kind: 'between', parts: [literal(0), literal(1)] }

/** The states of some CCS processes: settled terms of a plain store, under an engine's ids. */
export class CcsSemantics implements Semantics {
  readonly roots: readonly StateId[]
  readonly initial: StateId
  readonly rules: Rules
  private readonly engine: Engine
  private readonly stage: Stage
  private readonly labels = new LabelTable()
  private readonly labelIds = new Map<string, LabelId>()
  private readonly defaulted = new Set<string>()

  /** `source` is the store that holds the model's text and the `starts`. */
  constructor(
    source: Store,
    declarations: Declarations,
    private readonly starts: readonly Term[],
    { congruence, compiled }: { congruence: boolean; compiled: boolean },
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
    const interpreter = new Interpreter(this.rules, (move, values) => this.labelId(move, values))
    this.engine = compiled ? new CompiledEngine(interpreter) : interpreter
    this.stage = {
      rules: new Rules(new Store(source.program, true, normaliser), defaultRange),
      ports,
      stateOf: (term) => withinStack(() => this.engine.idOf(plain.settle(plain.adopt(term)))),
      labelId: (move, values) => this.labelId(move, values),
      parseValue: (text) => declarations.parseValue(text),
    }
    this.roots = starts.map(this.stage.stateOf)
    this.initial = this.roots[0]!
  }

  successors(state: StateId, emit: (label: LabelId, target: StateId) => void): void {
    this.engine.successors(state, emit)
  }

  get wasQuick(): boolean | undefined {
    return this.engine.wasQuick
  }

  label(id: LabelId): Label {
    return this.labels.get(id)
  }

  ending(state: StateId): Ending {
    const { store } = this.rules
    const isOver = (term: Term): boolean =>
      term.kind === 'call'
        ? isOver(store.unfold(term))
        : term.kind === 'nil' || (!isPrefix(term.operator) && term.children.every(isOver))
    return componentsOf(this.termOf(state)).every(isOver) ? 'finished' : 'stuck'
  }

  /** Only a root knows its place in the text, so walk from one where places matter. */
  position(state: StateId): Position {
    const term = this.starts[this.roots.indexOf(state)] ?? this.termOf(state)
    return withinStack(() => new CcsPosition(this.stage, this.stage.rules.store.adopt(term)))
  }

  assumptions(): readonly string[] {
    if (this.defaulted.size === 0) return []
    const channels = [...this.defaulted].sort().map((name) => `\`${name}\``)
    return [
      `Inputs on ${channels.join(', ')} have no type, so they take 0 and 1. Declare \`type Value = …;\` for other values.`,
    ]
  }

  footprint(): number {
    return this.engine.bytes + 400 * this.labelIds.size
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
