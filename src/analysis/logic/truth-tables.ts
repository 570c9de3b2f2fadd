import type { Job, LabelId } from '../../lts'
import { componentsOfLists } from '../graphs/components'
import { forEachBelow, inStretches, reverse, STRETCH } from '../graphs/lts'
import type { Lts, Reversed } from '../graphs/lts'
import { NEUTRAL, type Node, type Player } from './compile'
import type { Labelling } from './formula-game'

/** Fixed points that alternate are iterated this often in all. After that the game is quicker. */
const MAX_ITERATIONS = 16
/** A fixed point that takes more sweeps is found by following edges backwards. */
const MAX_SWEEPS = 12
const MAX_SEARCHED = 10_000
const BEYOND = 0
const NO_MOVE = -1

/** The checks of one process share its graph. */
const reversed = new WeakMap<Lts, Reversed>()
const labelsUsed = new WeakMap<Lts, Uint8Array>()

/** A node, with the first vertex of its table. */
interface Rule {
  readonly owner: Player
  readonly base: number
  readonly moves: Move[]
  /** How many of its vertices each player has at present. */
  readonly shares: Int32Array
}

interface Move {
  readonly to: Rule
  /** By label, if it follows transitions. */
  readonly accepted: Uint8Array | undefined
}

export interface Tables {
  readonly winners: Uint8Array
  /** By some vertices, where the winner gets on. It may go round in vain if fixed points alternate. */
  readonly strategy: Int32Array
}

/**
 * The model-checking game without its edges: who wins at each node and state, worked out node by
 * node from the inside. A fixed point takes linear time (Cleaveland and Steffen 1993), and those that
 * alternate are iterated (Emerson and Lei 1986). On a large graph this is many times quicker than
 * building the game. The formula must have no `at`.
 */
export class TruthTables {
  private readonly rules: readonly Rule[]
  private winners = new Uint8Array(0)
  private strategy = new Int32Array(0)
  private iterations = 0
  /** By state of one stretch, a successor that the owner of one node wins. */
  private readonly found = new Int32Array(STRETCH)

  static *of(
    lts: Lts,
    labelling: Labelling,
    nodes: readonly Node[],
    maxSweeps = MAX_SWEEPS,
  ): Job<TruthTables> {
    if (!labelsUsed.has(lts)) labelsUsed.set(lts, yield* labelsIn(lts))
    return new TruthTables(lts, labelling, nodes, maxSweeps)
  }

  private constructor(
    private readonly lts: Lts,
    labelling: Labelling,
    readonly nodes: readonly Node[],
    private readonly maxSweeps: number,
  ) {
    const used = labelsUsed.get(lts)!
    this.rules = nodes.map(({ owner }, index) => {
      return { owner, base: this.baseOf(index), moves: [], shares: new Int32Array(2) }
    })
    nodes.forEach(({ moves }, index) => {
      for (const { to, takes } of moves) {
        const accepted =
          takes && used.map((is, id) => +(!is || takes(labelling.label(id as LabelId))))
        this.rules[index]!.moves.push({ to: this.rules[to]!, accepted })
      }
    })
  }

  nodeIndexOf(vertex: number): number {
    return Math.floor((vertex - 1) / this.lts.size)
  }

  nodeOf(vertex: number): Node {
    return this.nodes[this.nodeIndexOf(vertex)]!
  }

  stateOf(vertex: number): number {
    return (vertex - 1) % this.lts.size
  }

  startOf(state: number): number {
    return this.baseOf(0) + state
  }

  forEachMove(vertex: number, visit: (target: number, label?: LabelId) => void): void {
    const { first, labels, targets, open } = this.lts
    const state = this.stateOf(vertex)
    for (const { to, accepted } of this.rules[this.nodeIndexOf(vertex)]!.moves) {
      if (!accepted) visit(to.base + state)
      else if (open[state]) visit(BEYOND)
      for (let edge = first[state]!; accepted && edge < first[state + 1]!; edge++)
        if (accepted[labels[edge]!]) visit(to.base + targets[edge]!, labels[edge] as LabelId)
    }
  }

  /** Whether a short search finds that the player alone can steer the play to the unexplored. */
  canLeave(player: Player, state: number): boolean {
    const pending = [this.startOf(state)]
    const seen = new Set(pending)
    while (pending.length > 0 && seen.size < MAX_SEARCHED && !seen.has(BEYOND)) {
      const vertex = pending.pop()!
      const { owner, moves } = this.nodeOf(vertex)
      if (owner !== player && (moves.length !== 1 || moves[0]!.takes)) continue
      const fresh: number[] = []
      this.forEachMove(vertex, (to) => seen.size < seen.add(to).size && fresh.push(to))
      // The unexplored states have the highest numbers.
      for (const to of fresh.sort((one, other) => this.stateOf(one) - this.stateOf(other)))
        pending.push(to)
    }
    return seen.has(BEYOND)
  }

  /** The winner of each vertex, if all that is unexplored goes against `loser`. */
  *solve(loser: Player): Job<Tables | undefined> {
    const winners = (this.winners = new Uint8Array(this.baseOf(this.nodes.length)))
    const strategy = (this.strategy = new Int32Array(winners.length))
    winners[BEYOND] = 1 - loser
    this.iterations = 0
    return (yield* this.solveAll([...this.nodes.keys()])) ? { winners, strategy } : undefined
  }

  private give(group: readonly number[], player: Player): void {
    for (const node of group) {
      const { base, shares } = this.rules[node]!
      this.winners.fill(player, base, base + this.lts.size)
      shares.fill(0)[player] = this.lts.size
    }
  }

  private baseOf(node: number): number {
    return 1 + node * this.lts.size
  }

  /** All other nodes that these lead to have their tables. */
  private *solveAll(indices: readonly number[]): Job<boolean> {
    const { nodes } = this
    const targets = indices.map((index) =>
      nodes[index]!.moves.map(({ to }) => indices.indexOf(to)).filter((at) => at >= 0),
    )
    const { count, componentOf, cyclic } = yield* componentsOfLists(targets)
    for (let component = 0; component < count; component++) {
      const group = indices.filter((_, at) => componentOf[at] === component)
      const priorities = group.map((index) => nodes[index]!.priority)
      const lowest = Math.min(...priorities)
      const player = !cyclic[component] ? nodes[group[0]!]!.owner : ((lowest % 2) as Player)
      this.give(group, player)
      if (!cyclic[component]) yield* this.sweep(group, player)
      else if (priorities.every((other) => other === NEUTRAL || other % 2 === player))
        yield* this.settle(group, player)
      else if (!(yield* this.iterate(group, lowest, player))) return false
    }
    return true
  }

  private *iterate(group: readonly number[], lowest: number, player: Player): Job<boolean> {
    const outer = group.filter((index) => this.nodes[index]!.priority === lowest)
    const inner = group.filter((index) => !outer.includes(index))
    do if (++this.iterations > MAX_ITERATIONS || !(yield* this.solveAll(inner))) return false
    while (yield* this.sweep(outer, player))
    return true
  }

  /**
   * The player wins all endless plays in the group, and so all that the other cannot end in its favour.
   * Most edges lead to later states, so a few sweeps from the last state mostly find that. Each
   * stretch is revised until it is stable.
   */
  private *settle(group: readonly number[], player: Player): Job<void> {
    const rules = group.map((index) => this.rules[index]!).reverse()
    const { size } = this.lts
    let credit = this.maxSweeps * size
    for (let isStable = false; !isStable;) {
      isStable = true
      for (let to = size; to > 0;) {
        const from = Math.max(0, to - STRETCH)
        if ((credit -= to - from) < 0) return yield* this.attract(group, player)
        let taken = 0
        for (const rule of rules) taken += this.revise(rule, player, from, to)
        if (taken > 0) isStable = false
        else to = from
        yield
      }
    }
  }

  /** Revises each vertex once, and says whether that changed any. */
  private *sweep(group: readonly number[], player: Player): Job<boolean> {
    let taken = 0
    yield* inStretches(this.lts.size, (from, to) => {
      for (const index of group) taken += this.revise(this.rules[index]!, player, from, to)
    })
    return taken > 0
  }

  /** Takes from the player the vertices that their successors do not bear out, and counts them. */
  private revise(rule: Rule, player: Player, from: number, to: number): number {
    const { winners, strategy, found } = this
    const { owner, base, moves, shares } = rule
    const chooses = owner === player
    if (chooses && moves.some((move) => this.winsEverywhere(move, owner))) return 0
    if (!this.findWins(rule, player, from, to) && !chooses) return 0
    let taken = 0
    for (let state = from; state < to; state++) {
      const move = found[state - from]!
      if ((move !== NO_MOVE) === chooses || winners[base + state] !== player) continue
      if (!chooses) strategy[base + state] = move
      winners[base + state] = 1 - player
      taken++
    }
    shares[player]! -= taken
    shares[1 - player]! += taken
    return taken
  }

  private winsEverywhere({ to, accepted }: Move, owner: Player): boolean {
    return !accepted && to.shares[owner] === this.lts.size
  }

  /** Fills `found`, at least where the player has the vertex. False if there can be nothing in it. */
  private findWins(
    { owner, base, moves }: Rule,
    player: Player,
    from: number,
    to: number,
  ): boolean {
    const { winners, found } = this
    const { first, labels, targets, open } = this.lts
    let isAny = false
    found.fill(NO_MOVE)
    for (const { to: next, accepted } of moves) {
      if (accepted && winners[BEYOND] === owner && open.subarray(from, to).includes(1)) {
        for (let state = from; state < to; state++) if (open[state]) found[state - from] = BEYOND
        isAny = true
      }
      if (next.shares[owner] === 0) continue
      isAny = true
      const table = next.base
      if (!accepted) {
        for (let state = from; state < to; state++)
          if (winners[table + state] === owner) found[state - from] = table + state
        continue
      }
      for (let state = from; state < to; state++) {
        if (winners[base + state] !== player) continue
        for (let edge = first[state]!, end = first[state + 1]!; edge < end; edge++) {
          if (accepted[labels[edge]!] === 0 || winners[table + targets[edge]!] !== owner) continue
          found[state - from] = table + targets[edge]!
          break
        }
      }
    }
    return isAny
  }

  /** Does what any number of sweeps would, in linear time. */
  private *attract(group: readonly number[], player: Player): Job<void> {
    const { winners, strategy, rules } = this
    const { size, labels } = this.lts
    // How many more successors the player must lose, to lose the vertex.
    const escapes = group.map(() => new Int32Array(size))
    const lost = new Int32Array(group.length * size)
    let known = 0
    for (const [at, index] of group.entries()) {
      const [{ owner, base }, ways] = [rules[index]!, escapes[at]!]
      let [kept, way] = [0, NO_MOVE]
      const weigh = (target: number): void => {
        if (winners[target] === player) kept++
        else way = target
      }
      yield* forEachBelow(size, (state) => {
        if (winners[base + state] !== player) return
        kept = 0
        way = NO_MOVE
        this.forEachMove(base + state, weigh)
        ways[state] = owner === player ? kept : Number(way === NO_MOVE)
        if (ways[state] === 0) strategy[(lost[known++] = base + state)] = way
      })
    }
    if (known === 0) return
    const incoming = reversed.get(this.lts) ?? (yield* reverse(this.lts))
    reversed.set(this.lts, incoming)
    const callers = rules.map((target) =>
      group.flatMap((index, at) =>
        rules[index]!.moves.filter(({ to }) => to === target).map(({ accepted }) => ({
          base: this.baseOf(index),
          ways: escapes[at]!,
          accepted,
          takesAll: !accepted?.includes(0),
        })),
      ),
    )
    const spread = (head: number): number => {
      const { first, targets: sources, edges } = incoming
      let end = known
      for (const pause = head + STRETCH; head < end && head < pause; head++) {
        const vertex = lost[head]!
        const index = ((vertex - 1) / size) | 0
        const state = vertex - 1 - index * size
        winners[vertex] = 1 - player
        rules[index]!.shares[player]!--
        rules[index]!.shares[1 - player]!++
        const own = callers[index]!
        for (let caller = 0; caller < own.length; caller++) {
          const { base, ways, accepted, takesAll } = own[caller]!
          if (!accepted) {
            if (--ways[state]! === 0) strategy[(lost[end++] = base + state)] = vertex
            continue
          }
          for (let at = first[state]!, last = first[state + 1]!; at < last; at++) {
            const source = sources[at]!
            const follows = ways[source]! > 0 && (takesAll || accepted[labels[edges[at]!]!])
            if (follows && --ways[source]! === 0) strategy[(lost[end++] = base + source)] = vertex
          }
        }
      }
      known = end
      return head
    }
    for (let head = spread(0); head < known; head = spread(head)) yield
  }
}

/** By label, 1 if some edge has it. */
function* labelsIn({ size, first, labels }: Lts): Job<Uint8Array> {
  let used = new Uint8Array(0)
  yield* inStretches(size, (from, to) => {
    for (let edge = first[from]!, end = first[to]!; edge < end; edge++) {
      const label = labels[edge]!
      const old = used
      if (label >= old.length) (used = new Uint8Array(2 * label + 1)).set(old)
      used[label] = 1
    }
  })
  return used
}
