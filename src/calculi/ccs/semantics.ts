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
import { structuralCongruence } from './congruence'
import { MAX_MOVES, withinStack } from '../limits'
import { isPrefix } from './operators'
import { Ports } from './ports'
import { CcsPosition, type Stage } from './position'
import { labelOf } from './print'
import { Rules, tooManyMoves, type Move } from './rules'
import { Store } from './store'
import { componentsOf, type Term } from './terms'

const BITS: Range = { kind: 'between', parts: [literal(0), literal(1)] }

/** The states of some CCS processes: settled terms of a plain store, under their own ids. */
export class CcsSemantics implements Semantics {
  readonly roots: readonly StateId[]
  readonly initial: StateId
  readonly rules: Rules
  private readonly stage: Stage
  private readonly labels = new LabelTable()
  private readonly labelIds = new Map<string, LabelId>()
  private readonly defaulted = new Set<string>()

  /** `source` is the store that holds the model's text and the `starts`. */
  constructor(
    source: Store,
    declarations: Declarations,
    private readonly starts: readonly Term[],
    congruence: boolean,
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
    this.stage = {
      rules: new Rules(new Store(source.program, true, normaliser), defaultRange),
      ports,
      stateOf: (term) => withinStack(() => plain.settle(plain.adopt(term)).id as StateId),
      labelId: (move, values) => this.labelId(move, values),
      parseValue: (text) => declarations.parseValue(text),
    }
    this.roots = starts.map(this.stage.stateOf)
    this.initial = this.roots[0]!
  }

  successors(state: StateId, emit: (label: LabelId, target: StateId) => void): void {
    const { rules } = this
    let count = 0
    withinStack(() => {
      for (const move of rules.moves(this.termOf(state))) {
        for (const values of rules.spelledOut(move)) {
          if (++count > MAX_MOVES) throw tooManyMoves()
          emit(
            this.labelId(move, values),
            rules.store.settle(rules.target(move, values)).id as StateId,
          )
        }
      }
    })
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
    return this.rules.store.table.bytes + this.rules.bytes + 400 * this.labelIds.size
  }

  termOf(state: StateId): Term {
    return this.rules.store.table.byId(state)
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
