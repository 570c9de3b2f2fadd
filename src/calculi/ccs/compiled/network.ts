import { SILENT, type LabelId, type StateId } from '../../../lts'
import { MAX_MOVES } from '../../limits'
import type { Interpreter } from '../interpreter'
import { tooManyMoves } from '../rules'
import { componentsOf, type Term } from '../terms'
import { Layout, type Junction } from './layout'
import { Locals, type Change, type Local } from './locals'
import { Vectors } from './vectors'

/** Who gives out ids, to the states of all networks. */
export interface Registry {
  idOf(state: Term): StateId
  register(network: number, row: number): StateId
}

/** The other half of a step that one component takes alone. */
const UNCHANGED: Change = { label: SILENT, slot: 0, flip: 0, splits: false }

/** The states that share one layout, each as the vector of its components' local states. */
export class Network {
  private readonly layout: Layout
  private readonly locals: Locals
  private readonly vectors: Vectors
  /** The state that is being expanded. */
  private row = 0
  private bytesBefore = 0
  private readonly codes: Int32Array
  private readonly current: Local[] = []
  /** Its steps have the places from 1 up to `places` among the staged vectors. */
  private places = 1
  private readonly labels = [SILENT]
  /** By place, the targets that lie in other networks. */
  private readonly elsewhere = new Map<number, StateId>()

  constructor(
    number: number,
    skeleton: Term,
    private readonly interpreter: Interpreter,
    private readonly registry: Registry,
  ) {
    this.layout = new Layout(skeleton)
    this.vectors = new Vectors(skeleton.width, (row) => registry.register(number, row))
    this.locals = new Locals(this.layout, interpreter, (code) => this.vectors.allow(code))
    this.codes = new Int32Array(skeleton.width)
  }

  get bytes(): number {
    return this.vectors.bytes + this.locals.bytes
  }

  /** Whether the last `collect` got by without the rules. */
  get wasQuick(): boolean {
    return this.locals.bytes === this.bytesBefore && this.elsewhere.size === 0
  }

  idOf(state: Term): StateId {
    const codes = componentsOf(state).map((term, slot) => this.locals.of(slot, term).code)
    return this.vectors.idOf(Int32Array.from(codes)) as StateId
  }

  termOf(row: number, changes: readonly Change[] = []): Term {
    const codes = new Int32Array(this.codes.length)
    this.vectors.unpack(row, codes)
    for (const { slot, flip } of changes) codes[slot]! ^= flip
    const components = this.locals.bySlot.map((locals, slot) => locals[codes[slot]!]!.term)
    return this.layout.assemble(this.interpreter.rules.store, components)
  }

  /**
   * Finds a state's steps in the order of the rules: operand by operand, and after those of a `|`
   * their communications. It raises a fault wherever the rules would, though perhaps another one.
   */
  collect(row: number): void {
    const { codes, current, locals } = this
    this.row = row
    this.bytesBefore = locals.bytes
    this.places = 1
    if (this.elsewhere.size > 0) this.elsewhere.clear()
    this.vectors.unpack(row, codes)
    // The rules count the offers that nobody answers too.
    let limit = MAX_MOVES
    let slot = 0
    const { junctions } = this.layout
    const { bySlot } = locals
    for (let at = 0; at < junctions.length; at++) {
      const junction = junctions[at]!
      for (; slot < junction.to; slot++) {
        const local = (current[slot] = bySlot[slot]![codes[slot]!]!)
        if (!local.compiled) locals.compile(local)
        const { solos } = local
        for (let index = 0; index < solos.length; index++) this.add(solos[index]!, UNCHANGED)
        if (this.places > (limit -= local.weight)) throw tooManyMoves()
      }
      this.communicate(junction, limit)
    }
  }

  /** Hands over the steps that were last collected. */
  emit(listener: (label: LabelId, target: StateId) => void): void {
    const { vectors, labels, places, elsewhere } = this
    const splits = elsewhere.size > 0
    vectors.prefetch(places)
    for (let place = 1; place < places; place++) {
      const target = (splits ? elsewhere.get(place) : undefined) ?? vectors.intern(place)
      listener(labels[place]!, target as StateId)
    }
  }

  private communicate({ from, to, level }: Junction, limit: number): void {
    const { current, locals } = this
    for (let slot = from; slot < to; slot++) {
      const sender = current[slot]!
      if (level >= sender.offers.length) continue
      const offers = sender.offers[level]!
      for (let index = 0; index < offers.length; index++) {
        const offer = offers[index]!
        const { audience } = offer
        for (let at = 0; at < audience.length; at++) {
          const receiver = current[audience[at]!]!
          if ((receiver.listening & offer.bit) === 0) continue
          if (offer.receiver !== receiver) locals.introduce(offer, receiver)
          const { replies } = offer
          for (let reply = 0; reply < replies.length; reply++)
            this.add(offer.change ?? locals.send(offer, sender), replies[reply]!)
          if (this.places > limit) throw tooManyMoves()
        }
      }
    }
  }

  private add(one: Change, other: Change): void {
    const place = this.places++
    this.labels[place] = one.label
    this.vectors.stage(place, this.row, one, other)
    if (one.splits || other.splits) this.leave(place, [one, other])
  }

  private leave(place: number, changes: readonly Change[]): void {
    const target = this.interpreter.rules.store.settle(this.termOf(this.row, changes))
    this.elsewhere.set(place, this.registry.idOf(target))
  }
}
