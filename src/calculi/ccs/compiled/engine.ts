import { Fault, IntList, type LabelId, type StateId } from '../../../lts'
import type { Engine, Interpreter } from '../interpreter'
import { isOverflow } from '../../limits'
import type { Term } from '../terms'
import { skeletonOf } from './layout'
import { Network, type Registry } from './network'

/** Each network finds its own local moves, which is wasted on layouts that few states have. */
const MAX_SLOTS = 20_000
const NO_NETWORK = -1

/**
 * Runs networks of components as vectors, with the moves of each component found once.
 *
 * A state belongs to the network with its static operators, so it has one id however it is reached.
 * A component that splits takes the state to another network. States with a single component, and
 * those whose layouts come after `MAX_SLOTS` are used up, stay terms and are left to the rules.
 */
export class CompiledEngine implements Engine, Registry {
  wasQuick = false
  private readonly networks: Network[] = []
  private readonly bySkeleton = new Map<Term, Network>()
  /** By state id. The row of a state without a network is the id of its term. */
  private readonly networkOf = new IntList()
  private readonly rowOf = new IntList()
  /** By the id of such a term, the state's id plus one. */
  private readonly loose = new IntList()
  /** Whether a network is handing over steps. It has room for those of one state only. */
  private emitting = false
  private freeSlots = MAX_SLOTS
  private readonly measured = { bytes: 0, asked: 0 }

  constructor(private readonly interpreter: Interpreter) {}

  get bytes(): number {
    const { networks, measured } = this
    // With many networks, adding them all up each time would cost more than exploring.
    if (measured.asked-- <= 0) {
      measured.bytes = networks.reduce((sum, { bytes }) => sum + bytes, 0)
      measured.asked = networks.length >> 5
    }
    const own = this.networkOf.bytes + this.rowOf.bytes + this.loose.bytes
    return own + measured.bytes + this.interpreter.bytes
  }

  idOf(state: Term): StateId {
    const network = state.width > 1 ? this.networkFor(state) : undefined
    if (network) return network.idOf(state)
    if (this.loose.get(state.id) === 0)
      this.loose.set(state.id, this.register(NO_NETWORK, state.id) + 1)
    return (this.loose.get(state.id) - 1) as StateId
  }

  register(network: number, row: number): StateId {
    this.networkOf.push(network)
    this.rowOf.push(row)
    return (this.rowOf.length - 1) as StateId
  }

  termOf(state: StateId): Term {
    const [number, row] = [this.networkOf.get(state), this.rowOf.get(state)]
    if (number === NO_NETWORK) return this.interpreter.termOf(row as StateId)
    return this.networks[number]!.termOf(row)
  }

  successors(state: StateId, emit: (label: LabelId, target: StateId) => void): void {
    const network = this.emitting ? undefined : this.collect(state)
    this.wasQuick = network?.wasQuick ?? false
    if (!network) return this.interpret(state, emit)
    this.emitting = true
    try {
      network.emit(emit)
    } finally {
      this.emitting = false
    }
  }

  /** Gives up at any fault. Only the rules say whether there is one, and which comes first. */
  private collect(state: StateId): Network | undefined {
    const number = this.networkOf.get(state)
    if (number === NO_NETWORK) return undefined
    try {
      this.networks[number]!.collect(this.rowOf.get(state))
      return this.networks[number]
    } catch (error) {
      if (error instanceof Fault || isOverflow(error)) return undefined
      throw error
    }
  }

  private interpret(state: StateId, emit: (label: LabelId, target: StateId) => void): void {
    this.interpreter.step(this.termOf(state), (label, target) => emit(label, this.idOf(target)))
  }

  private networkFor(state: Term): Network | undefined {
    const skeleton = skeletonOf(this.interpreter.rules.store, state)
    let network = this.bySkeleton.get(skeleton)
    if (!network && state.width <= this.freeSlots) {
      this.freeSlots -= state.width
      network = new Network(this.networks.length, skeleton, this.interpreter, this)
      this.networks.push(network)
      this.bySkeleton.set(skeleton, network)
    }
    return network
  }
}
