import { attempt, Fault, SILENT, type LabelId, type StateId, type Successor } from '../../lts'
import { oriented, type Side } from '../equivalence/games/attacks'
import type { Move, Role } from '../games/game'
import {
  afterExtrusion,
  afterIdentification,
  allows,
  restrictedTo,
  type Distinction,
} from './distinction'
import type { WeakMove, WeakMoves, Stepper } from './stepper'
import type { Variant } from './variants'

export type States = readonly [left: StateId, right: StateId]

export interface Choice {
  readonly side: Side
  readonly run: WeakMove
  readonly next: Node
  /** The other's path, if both move: it picks a late input's values, or makes names equal. */
  readonly also?: readonly Successor[]
  readonly commitment?: () => NonNullable<Move['commitment']>
}

export interface Choices {
  readonly choices: readonly Choice[]
  /** Why there may be others. */
  readonly fault?: Fault
}

/** A position of the game. */
export interface Node {
  /**
   * At a `pair` the attacker moves, and the defender has to `answer`. A late input has one more
   * stage, at which the attacker picks the `values` that both sides receive.
   */
  readonly stage: 'pair' | 'answer' | 'values'
  readonly states: States
  /** The attack that is under way. */
  readonly attack?: { readonly side: Side; readonly label: LabelId }
  expand(): Choices
}

export function turnAt({ stage }: Node): Role {
  return stage === 'answer' ? 'defender' : 'attacker'
}

export function moveOf(node: Node, { side, run, also, commitment }: Choice): Move {
  const move = { role: turnAt(node), side, label: run.label }
  if (commitment) return { ...move, target: node.states[side], path: [], commitment: commitment() }
  return { ...move, target: run.target, path: run.path(), ...(also && { also }) }
}

interface Pair {
  readonly states: States
  readonly known: readonly string[]
  readonly distinction: Distinction
  readonly rooted: boolean
}

const opposite = (side: Side): Side => (1 - side) as Side

/** The game on pairs, built as far as it is asked for. Both sides move with the names of both. */
export class Arena {
  readonly start: Node
  private readonly pairs = new Map<string, Node>()

  constructor(
    readonly stepper: Stepper,
    readonly variant: Variant,
    roots: States,
  ) {
    this.start = this.pair(roots, [], variant.rooted)
  }

  private pair(states: States, inherited: Distinction, rooted = false): Node {
    const distinction =
      inherited.length > 0 ? restrictedTo(inherited, this.namesOf(states)) : inherited
    const key = `${states} ${rooted} ${distinction}`
    let node = this.pairs.get(key)
    if (!node) {
      const expand = (): Choices =>
        this.attacks({ states, known: this.namesOf(states), distinction, rooted })
      this.pairs.set(key, (node = { stage: 'pair', states, expand }))
    }
    return node
  }

  private namesOf(states: States): string[] {
    const { pairing } = this.stepper.semantics
    return [...new Set(states.flatMap((state) => pairing.freeNames(state)))].sort()
  }

  private attacks(pair: Pair): Choices {
    const { sides, late, open, saturated } = this.variant
    const choices: Choice[] = []
    let fault: Fault | undefined
    for (const side of sides) {
      const found = this.stepper[saturated ? 'weak' : 'strong'](pair.states[side], pair.known)
      fault ??= found.fault
      const inputs = late ? abstractions(found.runs) : []
      const atOnce = found.runs.filter(
        ({ receiver }) => !inputs.some(([run]) => run!.receiver === receiver),
      )
      for (const run of distinct(atOnce.filter(({ misfit }) => !misfit))) {
        choices.push({ side, run, next: this.answer(pair, side, run) })
      }
      for (const input of inputs)
        choices.push(this.committing(pair, side, input, this.lateAnswer(pair, side, input)))
    }
    const substitutions = open && !fault ? attempt(() => this.substitutions(pair)) : []
    if (substitutions instanceof Fault) return { choices, fault: substitutions }
    return { choices: [...choices, ...substitutions], fault }
  }

  private answer(pair: Pair, side: Side, attack: WeakMove): Node {
    const other = opposite(side)
    const { label, target, fresh } = attack
    const expand = (): Choices => {
      const extrudes = this.variant.open && this.stepper.semantics.label(label).kind === 'output'
      const distinction = afterExtrusion(pair.distinction, extrudes ? fresh : [], pair.known)
      const { runs, fault } = this.replies(pair, pair.states[other], label)
      const choices = distinct(labelled(runs, label)).map((run) => ({
        side: other,
        run,
        next: this.pair(oriented(side, target, run.target), distinction),
      }))
      return { choices, fault }
    }
    return {
      stage: 'answer',
      states: oriented(side, target, pair.states[other]),
      attack: { side, label },
      expand,
    }
  }

  private replies({ known, rooted }: Pair, state: StateId, label: LabelId): WeakMoves {
    const { stepper } = this
    if (!this.variant.weak) return stepper.strong(state, known)
    if (!rooted || label !== SILENT) return stepper.weak(state, known)
    const first = stepper.silent(state)
    let { fault } = first
    const runs = first.runs.flatMap((step) => {
      const rest = stepper.weak(step.target, known)
      fault ??= rest.fault
      return rest.runs.map((run) => ({ ...run, path: () => [...step.path(), ...run.path()] }))
    })
    return { runs, fault }
  }

  private committing({ states }: Pair, side: Side, input: readonly WeakMove[], next: Node): Choice {
    const run = input[0]!
    const { pairing } = this.stepper.semantics
    const commitment = (): NonNullable<Move['commitment']> => ({
      input: pairing.abstraction(states[side], run.receiver!),
      steps: input.map(({ label, target }) => ({ label, target })),
    })
    return { side, run, next, commitment }
  }

  /** Neither process moves until both inputs are chosen, and the attacker says what they receive. */
  private lateAnswer(pair: Pair, side: Side, input: readonly WeakMove[]): Node {
    const { states, known } = pair
    const other = opposite(side)
    const attack = { side, label: input[0]!.label }
    const values = (reply: readonly WeakMove[]): Node => ({
      stage: 'values',
      states,
      attack,
      expand: () => {
        const targets = new Map(reply.map((run) => [run.label, run.target]))
        const choices = input
          .filter(({ misfit }) => !misfit)
          .map((run): Choice => {
            const target = targets.get(run.label)!
            const next = this.pair(oriented(side, run.target, target), [])
            return { side, run, next, also: [{ label: run.label, target }] }
          })
        return { choices }
      },
    })
    const expand = (): Choices => {
      const { runs, fault } = this.stepper.strong(states[other], known)
      const replies = abstractions(runs).filter(([run]) => run!.label === attack.label)
      return {
        choices: replies.map((reply) => this.committing(pair, other, reply, values(reply))),
        fault,
      }
    }
    return { stage: 'answer', states, attack, expand }
  }

  /** Only those that bring a move closer, since any other can as well be made after the next move. */
  private substitutions({ states, distinction }: Pair): Choice[] {
    const { semantics } = this.stepper
    const choices = new Map<LabelId, Choice>()
    for (const side of this.variant.sides) {
      for (const identification of semantics.pairing.identifications(states[side])) {
        const label = semantics.labelOf(identification)
        if (choices.has(label) || !allows(distinction, identification)) continue
        const [left, right] = states.map((state) =>
          semantics.pairing.identify(state, identification),
        )
        const next = this.pair([left!, right!], afterIdentification(distinction, identification))
        const pathOf = (of: Side): Successor[] =>
          next.states[of] === states[of] ? [] : [{ label, target: next.states[of] }]
        choices.set(label, {
          side,
          run: { label, target: next.states[side], fresh: [], path: () => pathOf(side) },
          next,
          also: pathOf(opposite(side)),
        })
      }
    }
    return [...choices.values()]
  }
}

/** A shorter list is scanned faster than it is looked up. */
const MIN_INDEXED = 32
const indices = new WeakMap<readonly WeakMove[], Map<LabelId, WeakMove[]>>()

function labelled(runs: readonly WeakMove[], label: LabelId): readonly WeakMove[] {
  if (runs.length < MIN_INDEXED) return runs.filter((run) => run.label === label)
  let index = indices.get(runs)
  if (!index) {
    indices.set(runs, (index = new Map<LabelId, WeakMove[]>()))
    for (const run of runs) if (!index.get(run.label)?.push(run)) index.set(run.label, [run])
  }
  return index.get(label) ?? []
}

function distinct(runs: readonly WeakMove[]): WeakMove[] {
  return [...new Map(runs.map((run) => [`${run.label} ${run.target}`, run])).values()]
}

/** The instances of each input that receives something, the one with the most fresh names first. */
function abstractions(runs: readonly WeakMove[]): WeakMove[][] {
  const inputs = new Map<number, WeakMove[]>()
  for (const run of runs) {
    if (run.receiver !== undefined && !inputs.get(run.receiver)?.push(run))
      inputs.set(run.receiver, [run])
  }
  return [...inputs.values()]
    .map((instances) => instances.sort((one, other) => other.fresh.length - one.fresh.length))
    .filter(([run]) => run!.fresh.length > 0)
}
