import { notation, isFresh } from '../../lts'
import type { Firing, Notation, Position, StateId, StateView, Step } from '../../lts'
import { recast, type Cast } from './cast'
import type { Prefix } from './code'
import { Prover } from './derivation'
import { remarkOn, type Event } from './event'
import { MAX_MOVES, withinStack } from './limits'
import type { Machine } from './machine'
import { labelOf, type Message } from './messages'
import { tooManyMoves, type Move } from './moves'
import { parseValue } from './names'
import { Printer } from './print'
import type { Thread } from './threads'
import { wiringOf } from './wiring'

/** What positions need of their semantics. */
export interface Stage {
  readonly machine: Machine
  readonly visible: boolean
  titleOf(threads: readonly Thread[]): string | undefined
}

export class PiPosition implements Position {
  private knownSteps: readonly Step[] | undefined
  private knownMoves: readonly Move[] | undefined
  private knownNames: readonly string[] | undefined

  /** The cast may be given as a way to find it, since most positions are never looked at. */
  constructor(
    private readonly stage: Stage,
    private readonly threads: readonly Thread[],
    private pendingCast: Cast | (() => Cast),
  ) {}

  get state(): StateId {
    return withinStack(() => this.stage.machine.stateOf(this.threads))
  }

  private get cast(): Cast {
    if (typeof this.pendingCast === 'function') this.pendingCast = this.pendingCast()
    return this.pendingCast
  }

  private get moves(): readonly Move[] {
    return (this.knownMoves ??= this.stage.machine.rules.moves(this.threads, this.stage.visible))
  }

  /** The names that the observer knows. */
  private get names(): readonly string[] {
    return (this.knownNames ??= this.stage.machine.knownAt(this.threads))
  }

  name(): Notation | undefined {
    const [only, second] = this.threads
    if (only?.folded?.code.kind === 'call' && !second) {
      const call = new Printer(this.cast.spellings).state(this.threads)
      if (!call.startsWith('new(')) return notation(call)
    }
    const title = withinStack(() => this.stage.titleOf(this.threads))
    return title === undefined ? undefined : notation(title)
  }

  term(): Notation {
    return notation(withinStack(() => new Printer(this.cast.spellings).state(this.threads)))
  }

  describe(): StateView {
    const { machine, visible } = this.stage
    return withinStack(() => wiringOf(machine, this.threads, this.cast, visible))
  }

  steps(): readonly Step[] {
    const { machine } = this.stage
    return (this.knownSteps ??= withinStack(() => {
      const known = this.names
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
    const { machine } = this.stage
    const text = written.replace(/\s/g, '')
    const [, channel, list] = /^(.+)\?\((.*)\)$/.exec(text.replaceAll('ν', '*')) ?? []
    return withinStack(() => {
      const known = this.names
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
    const { stage, threads, cast: before } = this
    const { machine } = stage
    const outcomes = machine.outcomes(threads, move, message)
    const target = new PiPosition(stage, outcomes.flat(), () =>
      recast(machine, before, threads, outcomes),
    )
    const event = (): Event => ({ threads, move, message, outcomes, before, after: target.cast })
    const printer = new Printer(before.spellings)
    const passed = { values: move.values.map((value) => printer.value(value)), fresh: [] }
    return {
      label: machine.labelId(move, message),
      exchanged:
        move.kind === 'communication'
          ? labelOf('output', printer.value(move.channel), passed)
          : undefined,
      firings: move.parts.map(({ thread, branch }): Firing => ({
        component: thread,
        ...(branch.code as Prefix).site,
        get becomes() {
          return notation(new Printer(target.cast.spellings).restricted([], outcomes[thread]!))
        },
      })),
      target,
      get remark() {
        return withinStack(() => remarkOn(event()))
      },
      derive: () =>
        withinStack(() =>
          new Prover(machine.rules, event())[stage.visible ? 'transition' : 'reduction'](),
        ),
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
