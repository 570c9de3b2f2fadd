import { Fault } from '../../lts'
import { literal, showExpr, type Value } from '../data'
import { arityOf } from './arity'
import { extend, valueOf, type Closure } from './closures'
import type { Conditional, Prefix } from './code'
import { MAX_MOVES, MAX_WIDTH, pastLimit } from './limits'
import { hintOf, isName, isPrivate } from './names'
import { isMatch, tooWide, type Spreader, type Thread } from './threads'

/** A branch of one of a state's threads. */
export interface Part {
  readonly thread: number
  readonly branch: Closure
}

/** A branch that waits to send or to receive. */
export interface End extends Part {
  readonly kind: 'input' | 'output'
  readonly channel: string
  readonly arity: number
}

/** One way to move. An input stands for all that it may receive. */
export interface Move {
  /** `internal` is a `tau`, or an explicit step of `rec` or `if`. */
  readonly kind: 'internal' | 'communication' | 'input' | 'output'
  /** The sender comes first. */
  readonly parts: readonly Part[]
  readonly channel: string
  /** What is sent. */
  readonly values: readonly Value[]
}

export function tooManyMoves(): Fault {
  return pastLimit(MAX_MOVES, 'ways to move')
}

export function endOf(part: Part): End | undefined {
  const { code, environment } = part.branch
  if (code.kind !== 'input' && code.kind !== 'output') return undefined
  const channel = valueOf(code.channel, environment)
  const { thread, branch } = part
  if (isName(channel)) return { thread, branch, kind: code.kind, channel, arity: arityOf(code) }
  const message = `\`${hintOf(showExpr(code.channel))}\` is \`${channel}\` here, and only a name can be ${code.kind === 'input' ? 'received' : 'sent'} on.`
  throw new Fault('error', message, code.site.place)
}

export function partsOf(threads: readonly Thread[]): Part[] {
  const parts: Part[] = []
  threads.forEach(({ branches }, thread) => {
    for (const branch of branches) parts.push({ thread, branch })
  })
  return parts
}

/** A replication talks to itself through two of its copies. */
export function mayMeet(threads: readonly Thread[], output: End, input: End): boolean {
  const apart = output.thread !== input.thread || threads[output.thread]!.replicated
  return apart && output.arity === input.arity
}

/** The rules of both graphs. */
export class Rules {
  constructor(readonly spreader: Spreader) {}

  /** The moves that `parts` make. Unless `visible`, only the silent ones. */
  moves(threads: readonly Thread[], visible: boolean, parts = partsOf(threads)): Move[] {
    const ends = parts.map(endOf)
    const listeners = new Map<string, End[]>()
    for (const end of ends) {
      if (end?.kind === 'input' && !listeners.get(end.channel)?.push(end)) {
        listeners.set(end.channel, [end])
      }
    }
    const moves: Move[] = []
    parts.forEach((part, index) => {
      const end = ends[index]
      if (!end) {
        if (this.canStep(part.branch))
          moves.push({ kind: 'internal', parts: [part], channel: '', values: [] })
        return
      }
      const { kind, channel } = end
      for (const input of kind === 'output' ? (listeners.get(channel) ?? []) : []) {
        if (!mayMeet(threads, end, input)) continue
        moves.push({ kind: 'communication', parts: [end, input], channel, values: sentBy(end) })
      }
      if (visible && !isPrivate(channel))
        moves.push({ kind, parts: [end], channel, values: sentBy(end) })
      if (moves.length > MAX_MOVES) throw tooManyMoves()
    })
    return moves
  }

  /** What each thread becomes. `received` is what the move's input gets. */
  outcomes(threads: readonly Thread[], move: Move, received: readonly Value[]): Thread[][] {
    const outcomes = threads.map((thread) => [thread])
    for (const { thread: index, branch } of move.parts) {
      const thread = threads[index]!
      const next = this.continuation(branch, received)
      if (branch.code.kind === 'if' || branch.code.kind === 'rec') {
        const processes = thread.branches.map((other) => (other === branch ? next : other))
        outcomes[index] = this.spreader.rebuilt(thread, processes)
      } else if (thread.replicated) outcomes[index]!.push(...this.spreader.threads(next))
      else outcomes[index] = this.spreader.threads(next)
    }
    if (outcomes.reduce((sum, { length }) => sum + length, 0) > MAX_WIDTH) throw tooWide()
    return outcomes
  }

  continuation({ code, environment }: Closure, received: readonly Value[]): Closure {
    if (code.kind === 'if') {
      const arm = code.parts[truthOf(code, environment) ? 0 : 1]
      return { code: arm ?? { kind: 'nil', id: code.id, span: code.span }, environment }
    }
    const variables = code.kind === 'input' ? code.variables : []
    return {
      code: (code as Prefix).body,
      environment: extend(environment, variables, received.map(literal)),
    }
  }

  /** A condition is left in a state if it takes a step, if it is faulty, or if names may yet meet. */
  private canStep({ code, environment }: Closure): boolean {
    if (code.kind !== 'if') return true
    truthOf(code, environment)
    const test = this.spreader.simplified(code.test, environment)
    if (test.kind === 'value') return true
    const otherwise =
      code.parts[1] && this.spreader.threads({ code: code.parts[1], environment }, true)
    if (isMatch(test) && !otherwise?.length && !this.spreader.mode.explicitSteps) return false
    const message = `Open bisimilarity is not defined for a mismatch, and this process can move because names in \`${showExpr(test).replace(/#\d+/g, '')}\` differ.`
    throw new Fault('limit', message, code.site.place)
  }
}

export function truthOf(code: Conditional, environment: Closure['environment']): boolean {
  const value = valueOf(code.test, environment)
  if (typeof value === 'boolean') return value
  const message = `A condition needs true or false, not \`${hintOf(String(value))}\`.`
  throw new Fault('error', message, code.site.place)
}

function sentBy({ branch: { code, environment } }: Part): Value[] {
  return code.kind === 'output' ? code.values.map((value) => valueOf(value, environment)) : []
}
