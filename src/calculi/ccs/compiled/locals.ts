import { SILENT, type LabelId } from '../../../lts'
import { evaluate, type Value } from '../../data'
import { isRestricted, relabelled } from '../channels'
import type { Interpreter } from '../interpreter'
import { MAX_MOVES } from '../../limits'
import type { Input, Output } from '../operators'
import { fits, tooManyMoves, type Move } from '../rules'
import type { Term } from '../terms'
import type { Enclosure, Junction, Layout } from './layout'

/** A channel with an arity, as one junction calls it. */
interface Wire {
  /** Shared with other wires, so it can only rule out that a local state listens. */
  readonly bit: number
  /** The slots that have had an input on it so far, each with the start of its operand. */
  readonly listeners: Map<number, number>
  /** By operand, the listeners outside it in ascending order. They grow in place. */
  readonly audiences: Map<number, number[]>
  /** By their values as text. */
  readonly messages: Map<string, Message>
}

interface Message {
  readonly values: readonly Value[]
}

/** An output as it arrives at one junction. Like the rules, it is evaluated only once it is heard. */
export interface Offer {
  readonly move: Move
  readonly wire: Wire
  /** The slots that may hear it. */
  readonly audience: readonly number[]
  /** That of its wire. */
  readonly bit: number
  message: Message | undefined
  change: Change | undefined
  /** Who was last asked, and what that one may become. */
  receiver: Local | undefined
  replies: readonly Change[]
}

/** One component's part in a step, as differences. */
export interface Change {
  /** That of the step, if the component takes it alone. */
  readonly label: LabelId
  readonly slot: number
  /** The bits in which the codes of the two local states differ. */
  readonly flip: number
  /** Whether it becomes a network itself, so that the state gets another layout. */
  readonly splits: boolean
}

/** Stored as an array of objects, like the lists that it stands in for, so loops see one kind. */
const NONE = [{} as never].slice(1)

/** What one slot can hold. */
export class Local {
  /** The rest is filled in when a state with it is first expanded. */
  compiled = false
  /** The steps that it takes without a partner. */
  solos: readonly Change[] = NONE
  /** By the level of a junction. */
  offers: readonly (readonly Offer[])[] = NONE
  inputs: readonly { readonly move: Move; readonly wire: Wire }[] = NONE
  /** The bits of the wires of its inputs. */
  listening = 0
  /** How many moves the rules give it. */
  weight = 0
  /** What it may become on each message that it was offered. */
  replies: Map<Message, readonly Change[]> | undefined = undefined

  constructor(
    readonly term: Term,
    readonly slot: number,
    /** Its number among those of its slot. */
    readonly code: number,
  ) {}
}

/** The local states of one network and their moves, found by the rules as they are needed. */
export class Locals {
  /** By slot and code. */
  readonly bySlot: Local[][]
  /** An estimate, from the sizes of objects in V8. */
  bytes = 0
  private readonly byTerm: Map<Term, Local>[]
  private readonly wires = new Map<Junction, Map<string, Wire>>()
  private wireCount = 0

  constructor(
    private readonly layout: Layout,
    private readonly interpreter: Interpreter,
    private readonly onCode: (code: number) => void,
  ) {
    this.bySlot = layout.enclosures.map(() => [])
    this.byTerm = layout.enclosures.map(() => new Map())
    for (const junction of layout.junctions) this.wires.set(junction, new Map())
    this.bytes = 600 * this.bySlot.length
  }

  of(slot: number, term: Term): Local {
    let local = this.byTerm[slot]!.get(term)
    if (!local) {
      const code = this.bySlot[slot]!.length
      local = new Local(term, slot, code)
      this.onCode(code)
      this.bySlot[slot]!.push(local)
      this.byTerm[slot]!.set(term, local)
      this.bytes += 180
    }
    return local
  }

  /** Follows each move outwards, until a restriction stops it or it leaves the network. */
  compile(local: Local): void {
    const { rules, labelId } = this.interpreter
    const moves = rules.moves(local.term)
    const solos: Change[] = []
    const inputs: Local['inputs'][number][] = []
    const offers: Offer[][] = []
    for (const move of moves) {
      let { channel } = move
      let hidden = false
      let around: Enclosure | undefined =
        move.kind === 'silent' ? undefined : this.layout.enclosures[local.slot]
      for (; around && !hidden; around = around.outer) {
        const { term, junction, operand } = around
        if (term.operator.kind === 'restrict') {
          if (isRestricted(term.operator.channels, channel)) break
        } else if (term.operator.kind === 'relabel') {
          const renamed = relabelled(term.operator.renamings, channel)
          if (renamed === undefined) hidden = true
          else channel = renamed
        } else {
          const wire = this.wire(junction!, channel, move)
          if (move.kind === 'input') {
            inputs.push({ move, wire })
            listen(wire, local.slot, operand)
          } else {
            while (offers.length <= junction!.level) offers.push([])
            offers[junction!.level]!.push({
              move,
              wire,
              audience: audienceOf(wire, operand),
              bit: wire.bit,
              message: undefined,
              change: undefined,
              receiver: undefined,
              replies: NONE,
            })
          }
        }
      }
      if (around && !hidden) continue
      const outside = { ...move, channel }
      for (const values of rules.spelledOut(outside)) {
        const label = hidden ? SILENT : labelId(outside, values)
        if (solos.push(this.change(local, move, values, label)) > MAX_MOVES) throw tooManyMoves()
      }
    }
    // Copies have no spare capacity, which would be most of their size.
    if (solos.length > 0) local.solos = solos.slice()
    if (inputs.length > 0) local.inputs = inputs.slice()
    if (offers.length > 0) local.offers = offers.map((level) => level.slice())
    local.listening = inputs.reduce((bits, { wire }) => bits | wire.bit, 0)
    local.weight = moves.length
    local.compiled = true
    this.bytes +=
      150 + 80 * (solos.length + inputs.length + offers.length) + 150 * offers.flat().length
  }

  /** Tells the offer what the receiver may become on hearing it. */
  introduce(offer: Offer, receiver: Local): void {
    const known = offer.message && receiver.replies?.get(offer.message)
    offer.replies = known ?? this.findReplies(receiver, offer)
    offer.receiver = receiver
  }

  /** What the sender becomes, once there is a reply. */
  send(offer: Offer, sender: Local): Change {
    return (offer.change = this.change(sender, offer.move, offer.message!.values))
  }

  private findReplies(receiver: Local, offer: Offer): readonly Change[] {
    const inputs = receiver.inputs.filter(({ wire }) => wire === offer.wire)
    if (inputs.length === 0) return NONE
    const message = (offer.message ??= this.messageOf(offer))
    const replies = inputs
      .filter(({ move }) => fits(move.prefix as Input, message.values))
      .map(({ move }) => this.change(receiver, move, message.values))
    this.bytes += (receiver.replies ? 110 : 300) + 80 * replies.length
    ;(receiver.replies ??= new Map()).set(message, replies)
    return replies
  }

  private messageOf({ move, wire }: Offer): Message {
    const values = (move.prefix as Output).values.map(evaluate)
    const key = JSON.stringify(values)
    if (!wire.messages.has(key)) {
      wire.messages.set(key, { values })
      this.bytes += 200
    }
    return wire.messages.get(key)!
  }

  private change(source: Local, move: Move, values: readonly Value[], label = SILENT): Change {
    const { rules } = this.interpreter
    const { slot } = source
    const { code, term } = this.of(slot, rules.store.settle(rules.target(move, values)))
    return { label, slot, flip: code ^ source.code, splits: term.nesting > 0 }
  }

  private wire(junction: Junction, channel: string, { prefix }: Move): Wire {
    const arity =
      prefix.kind === 'input' ? prefix.patterns.length : (prefix as Output).values.length
    const wires = this.wires.get(junction)!
    const key = `${arity} ${channel}`
    if (!wires.has(key)) {
      const bit = 1 << (this.wireCount++ % 30)
      wires.set(key, { bit, listeners: new Map(), audiences: new Map(), messages: new Map() })
      this.bytes += 1000
    }
    return wires.get(key)!
  }
}

function listen({ listeners, audiences }: Wire, slot: number, operand: number): void {
  if (listeners.has(slot)) return
  listeners.set(slot, operand)
  for (const [sender, slots] of audiences) {
    if (sender !== operand) slots.splice(slots.findLastIndex((other) => other < slot) + 1, 0, slot)
  }
}

function audienceOf({ listeners, audiences }: Wire, operand: number): number[] {
  if (!audiences.has(operand)) {
    const slots = [...listeners.keys()].filter((slot) => listeners.get(slot) !== operand)
    audiences.set(
      operand,
      slots.sort((one, other) => one - other),
    )
  }
  return audiences.get(operand)!
}
