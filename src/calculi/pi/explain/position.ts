import { notation } from '../../../lts'
import { isFresh } from '../../../theories'
import type { Firing, Member, Notation, Position, StateId, StateView, Step } from '../../../lts'
import { parseValue } from '../../data'
import { type Namer, type Names } from './component-names'
import type { Prefix } from '../terms/code'
import { Prover } from './derivation'
import { remarkOn, type Event } from './event'
import { MAX_MOVES, tooManyMoves, withinStack } from '../limits'
import type { Machine } from '../semantics/machine'
import { labelOf, type Message } from '../semantics/messages'
import type { Move } from '../semantics/rules'
import { hintOf } from '../terms/names'
import { Printer } from '../terms/print'
import type { Thread } from '../terms/threads'
import { wiringOf } from './wiring'

/** What positions need of their semantics. */
export interface PositionContext {
  readonly machine: Machine
  readonly visible: boolean
  readonly namer: Namer
  titleOf(threads: readonly Thread[]): string | undefined
}

export class PiPosition implements Position {
  private knownSteps: readonly Step[] | undefined
  private knownMoves: readonly Move[] | undefined
  private knownToObserver: readonly string[] | undefined

  /** The names may be given as a way to find them, since most positions are never looked at. */
  constructor(
    private readonly context: PositionContext,
    private readonly threads: readonly Thread[],
    private pendingNames: Names | (() => Names),
    private readonly isStepped = false,
  ) {}

  get state(): StateId {
    const { machine, namer } = this.context
    const state = withinStack(() => machine.stateOf(this.threads))
    if (this.isStepped && machine.state(state).threads === this.threads)
      namer.metFirst(state, () => this.names)
    return state
  }

  private get names(): Names {
    if (typeof this.pendingNames === 'function') this.pendingNames = this.pendingNames()
    return this.pendingNames
  }

  private get moves(): readonly Move[] {
    return (this.knownMoves ??= this.context.machine.rules.moves(
      this.threads,
      this.context.visible,
    ))
  }

  /** The names that the observer knows. */
  private get known(): readonly string[] {
    return (this.knownToObserver ??= this.context.machine.knownAt(this.threads))
  }

  members(): readonly Member[] {
    return this.names.components.members
  }

  name(): Notation | undefined {
    const [only, second] = this.threads
    if (only?.folded?.code.kind === 'call' && !second) {
      const call = new Printer(this.names.spellings).state(this.threads)
      if (!call.startsWith('new(')) return notation(call)
    }
    const title = withinStack(() => this.context.titleOf(this.threads))
    return title === undefined ? undefined : notation(title)
  }

  term(): Notation {
    return notation(withinStack(() => new Printer(this.names.spellings).state(this.threads)))
  }

  describe(): StateView {
    const { machine, visible } = this.context
    return withinStack(() => wiringOf(machine, this.threads, this.names, visible))
  }

  steps(): readonly Step[] {
    const { machine } = this.context
    return (this.knownSteps ??= withinStack(() => {
      const known = this.known
      const steps: Step[] = []
      for (const move of this.moves) {
        const messages = machine.messages(move, known)
        if (steps.length + messages.length > MAX_MOVES) throw tooManyMoves()
        for (const message of messages) steps.push(this.step(move, message))
      }
      return steps
    }))
  }

  stepsLabelled(written: string): readonly Step[] {
    const { machine } = this.context
    const text = written.replace(/\s/g, '')
    const [, channel, list] = /^(.+)\?\((.*)\)$/.exec(text.replaceAll('ν', '*')) ?? []
    return withinStack(() => {
      const known = this.known
      const typed = list === undefined ? undefined : typedMessage(list, known)
      // In a pair the other side's names are in use too, so an extruded name may skip numbers.
      const extruded = [...text.matchAll(/\^_(\d{1,3})/g)].map((match) => Number(match[1]))
      const skipped = [...Array(Math.max(0, ...extruded)).keys()]
        .filter((k) => !extruded.includes(k))
        .map((k) => `_${k}`)
      const inUse = [...known, ...skipped]
      return this.moves.flatMap((move) => {
        const { code } = move.parts[0]!.branch
        if (code.kind === 'input') {
          const fits = move.channel === channel && typed?.values.length === code.variables.length
          return fits ? this.step(move, typed) : []
        }
        if (move.kind === 'output' && !text.startsWith(move.channel)) return []
        const message = machine.messages(move, inUse)[0]!
        const label = machine.labels.get(machine.labelId(move, message))
        return label.text === text ? this.step(move, message) : []
      })
    })
  }

  private step(move: Move, message: Message): Step {
    const { context, threads, names: before } = this
    const { machine } = context
    const outcomes = machine.outcomes(threads, move, message)
    const target = new PiPosition(
      context,
      outcomes.flat(),
      () => context.namer.after(before, threads, outcomes),
      true,
    )
    const event = (): Event => ({ threads, move, message, outcomes, before, after: target.names })
    const printer = new Printer(before.spellings)
    const passed = { values: move.values.map((value) => printer.value(value)), fresh: [] }
    return {
      label: machine.labelId(move, message),
      exchanged:
        move.kind === 'communication'
          ? labelOf('output', printer.value(move.channel), passed)
          : undefined,
      get exchangedAsWritten() {
        if (move.kind !== 'communication') return undefined
        const [channel, ...values] = [move.channel, ...move.values].map((it) => hintOf(String(it)))
        return labelOf('output', channel!, { values, fresh: [] })
      },
      firings: move.parts.map(({ thread, branch }): Firing => ({
        component: thread,
        ...(branch.code as Prefix).site,
        get becomes() {
          return notation(new Printer(target.names.spellings).restricted([], outcomes[thread]!))
        },
      })),
      target,
      get remark() {
        return withinStack(() => remarkOn(event()))
      },
      derive: () =>
        withinStack(() => {
          const prover = new Prover(machine.rules, event())
          return context.visible ? prover.transition() : prover.reduction()
        }),
    }
  }
}

/** Any numbers, Booleans and names. One that is marked as fresh must not be known. */
function typedMessage(list: string, known: readonly string[]): Message | undefined {
  const words = list === '' ? [] : list.split(',')
  const isValid = (word: string): boolean => {
    if (isFresh(word))
      return word.startsWith('*') ? !known.includes(word.slice(1)) : word.startsWith('_')
    return /^-?\d+$/.test(word)
      ? Number.isSafeInteger(Number(word))
      : known.includes(word) || /^[a-z][\w']*$/.test(word)
  }
  if (!words.every(isValid)) return undefined
  return {
    values: words.map((word) => parseValue(word.replace('*', ''))),
    fresh: [...new Set(words.filter((word) => word.startsWith('*')))].map((word) => word.slice(1)),
  }
}
