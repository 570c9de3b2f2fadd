import type { StateId, Successor } from '../../../lts'
import type { Identification, PairedMove, Pairing } from '../../../theories'
import { parseValue, type Expr, type Value } from '../../data'
import { alphaEquivalent } from '../terms/alpha'
import { spellingsOf } from '../explain/component-names'
import type { Closure } from '../terms/closures'
import { sorted } from '../canonical/forms'
import { MAX_MOVES, tooManyMoves, withinStack } from '../limits'
import type { Machine } from './machine'
import type { Message } from './messages'
import { endOf, mayMeet, type Move } from './rules'
import { freshNames, isName } from '../terms/names'
import { Printer } from '../terms/print'
import { renameThread } from '../terms/threads'

/** Orders transitions by what they are, since a state's threads are in the order first met. */
export function inOrder<T extends Successor>(machine: Machine, transitions: T[]): T[] {
  return sorted(transitions, (one, other) => {
    if (one.label === other.label) return machine.compare(one.target, other.target)
    return machine.labels.get(one.label).text < machine.labels.get(other.label).text ? -1 : 1
  })
}

export class PiPairing implements Pairing {
  readonly open: boolean

  constructor(
    private readonly machine: Machine,
    private readonly starts: readonly Closure[],
    private readonly atoms: ReadonlySet<string>,
  ) {
    this.open = machine.rules.spreader.mode.undecided !== undefined
  }

  freeNames(state: StateId): readonly string[] {
    return this.machine.shapes.freeNames(this.machine.state(state).threads)
  }

  moves(state: StateId, known: readonly string[]): readonly PairedMove[] {
    const { machine } = this
    const { threads } = machine.state(state)
    const found: PairedMove[] = []
    withinStack(() =>
      machine.distinctMoves(threads, true).forEach((move, receiver) => {
        for (const message of this.messages(move, known)) {
          if (found.length >= MAX_MOVES) throw tooManyMoves()
          const misfit = (value: Value, at: number): boolean => machine.spares(move, at, value)
          found.push({
            label: machine.labelId(move, message),
            target: machine.target(state, move, message),
            fresh: message.fresh,
            ...(move.kind === 'input' && {
              receiver,
              misfit: !this.open && message.values.some(misfit),
            }),
          })
        }
      }),
    )
    return inOrder(machine, found)
  }

  abstraction(state: StateId, receiver: number): string {
    const { machine } = this
    const { threads } = machine.state(state)
    return withinStack(() => {
      const { branch } = machine.distinctMoves(threads, true)[receiver]!.parts[0]!
      const printer = new Printer(spellingsOf(machine, threads))
      return printer.thread({ branches: [branch], replicated: false })
    })
  }

  silentTargets(state: StateId): readonly StateId[] {
    const { machine } = this
    const { threads } = machine.state(state)
    const targets = withinStack(() =>
      machine
        .distinctMoves(threads, false)
        .map((move) => machine.target(state, move, { values: move.values, fresh: [] })),
    )
    return [...new Set(targets)].sort((a, b) => machine.compare(a, b))
  }

  identifications(state: StateId): readonly Identification[] {
    const { threads } = this.machine.state(state)
    const { spreader } = this.machine.rules
    const parts = this.machine.rules.parts(threads)
    const equations = parts.flatMap(({ branch: { code, environment } }) =>
      code.kind === 'if' ? equationsIn(spreader.simplified(code.test, environment)) : [],
    )
    const ends = parts.flatMap((part) => endOf(part) ?? [])
    for (const output of ends.filter(({ kind }) => kind === 'output')) {
      for (const input of ends.filter(({ kind }) => kind === 'input')) {
        if (mayMeet(threads, output, input)) equations.push([output.channel, input.channel])
      }
    }
    return equations
      .filter(([one, other]) => spreader.mode.undecided?.(one, other))
      .map((sides) => {
        const [value, name] = sides.sort((a, b) => (this.rank(a) < this.rank(b) ? -1 : 1))
        return { name: String(name), value: String(value), constant: this.isConstant(value) }
      })
  }

  identify(state: StateId, { name, value }: Identification): StateId {
    const { machine } = this
    const renaming = new Map([[name, parseValue(value)]])
    return withinStack(() => {
      const threads = machine.state(state).threads.flatMap((thread) => {
        const renamed = renameThread(thread, renaming)
        const undecided = renamed.branches.some(({ code }) => code.kind === 'if')
        return undecided ? machine.rules.spreader.rebuilt(renamed, renamed.branches) : [renamed]
      })
      return machine.stateOf(threads)
    })
  }

  alike(one: StateId, other: StateId): boolean {
    const [first, second] = [one, other].map((state) => {
      const fresh = this.freeNames(state).filter((name) => name.startsWith('_'))
      // Restricting them forgets their numbers. It also blurs them with the private names.
      const hidden = new Map(fresh.map((name) => [name, `${name}#0`]))
      const { threads } = this.machine.state(state)
      const form = withinStack(() =>
        this.machine.formOf(threads.map((thread) => renameThread(thread, hidden))),
      )
      return `${fresh.length} ${form.id}`
    })
    return first === second
  }

  alphaEquivalent(): boolean {
    return withinStack(() => alphaEquivalent(this.starts[0]!, this.starts[1]!))
  }

  private messages(move: Move, known: readonly string[]): Message[] {
    const { code } = move.parts[0]!.branch
    if (!this.open || code.kind !== 'input') return this.machine.messages(move, known, true)
    const fresh = freshNames(code.variables.length, known)
    return [{ values: fresh, fresh }]
  }

  private isConstant(value: Value): boolean {
    return !isName(value) || this.atoms.has(value)
  }

  /** The side that ranks first stays: a constant, or else a name of the author's. */
  private rank(value: Value): string {
    return (this.isConstant(value) ? '0' : String(value).startsWith('_') ? '2' : '1') + value
  }
}

function equationsIn(test: Expr): [Value, Value][] {
  if (test.kind !== 'operation') return []
  const [left, right] = test.operands
  if (test.operator === '=' && left?.kind === 'value' && right?.kind === 'value') {
    return [[left.value, right.value]]
  }
  return test.operands.flatMap(equationsIn)
}
