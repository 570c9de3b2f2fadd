import { mapped } from '../../../collections'
import { Fault } from '../../../lts'
import { literal, showExpr, type Value } from '../../data'
import { arityOf } from '../frontend/flows'
import { extend, valueOf, type Closure } from '../terms/closures'
import type { Conditional, Prefix } from '../terms/code'
import { MAX_MOVES, MAX_WIDTH, tooManyMoves } from '../limits'
import { hintOf, isName, isPrivate } from '../terms/names'
import { isMatch, tooWide, type Spreader, type Thread } from '../terms/threads'

/** One copy of a compound branch, spread so that what is inside can move. */
export interface Copy {
  readonly compound: Closure
  readonly threads: readonly Thread[]
  /** A replication's second copy, which is there only to receive from the first. */
  readonly second: boolean
}

/** A branch of one of a state's threads, or of a thread within one of their compounds. */
export interface Part {
  readonly thread: number
  readonly branch: Closure
  /** The compounds around it, outermost first, and its thread in each. */
  readonly path: readonly { readonly copy: Copy; readonly thread: number }[]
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

export function endOf(part: Part): End | undefined {
  const { code, environment } = part.branch
  if (code.kind !== 'input' && code.kind !== 'output') return undefined
  const channel = valueOf(code.channel, environment)
  const { thread, branch, path } = part
  if (isName(channel))
    return { thread, branch, path, kind: code.kind, channel, arity: arityOf(code) }
  const message = `\`${hintOf(showExpr(code.channel))}\` is \`${channel}\` here, and only a name can be ${code.kind === 'input' ? 'received' : 'sent'} on.`
  throw new Fault('error', message, code.site.place)
}

const OUTERMOST: Part['path'] = []
const NO_ENDS = new Array<End | undefined>(0)
/** So many are scanned faster than they are looked up. */
const FEW_ENDS = 24

function listenersAmong(ends: readonly (End | undefined)[]): Map<string, End[]> {
  const listeners = new Map<string, End[]>()
  for (const end of ends)
    if (end?.kind === 'input' && !listeners.get(end.channel)?.push(end))
      listeners.set(end.channel, [end])
  return listeners
}

export function isInSecondCopy({ path }: Part): boolean {
  return path.length > 0 && path.some(({ copy }) => copy.second)
}

/** The two must run side by side, or in two copies of a replication. */
export function mayMeet(threads: readonly Thread[], output: End, input: End): boolean {
  if (output.arity !== input.arity || isInSecondCopy(output)) return false
  let [one, other]: { thread: number }[] = [output, input]
  for (let depth = 0; one!.thread === other!.thread; depth++) {
    const [sender, receiver] = [output.path[depth], input.path[depth]]
    if (receiver?.copy.second) return sender?.copy.compound === receiver.copy.compound
    if (!sender || sender.copy !== receiver?.copy)
      return threads[one!.thread]!.replicated && !isInSecondCopy(input)
    ;[one, other, threads] = [sender, receiver, sender.copy.threads]
  }
  return !isInSecondCopy(input)
}

/** The part as the threads of its outermost compound see it. */
export function inward({ branch, path: [outermost, ...path] }: Part): Part {
  return { thread: outermost!.thread, branch, path }
}

/** The rules of both graphs. */
export class Rules {
  constructor(readonly spreader: Spreader) {}

  /** Every branch that could move. Each call gives the compounds private names of their own. */
  parts(threads: readonly Thread[]): Part[] {
    const parts: Part[] = []
    threads.forEach((thread, index) => this.addParts(thread, index, OUTERMOST, parts))
    return parts
  }

  private addParts(own: Thread, thread: number, path: Part['path'], into: Part[]): void {
    for (const branch of own.branches) {
      const { code, environment } = branch
      if (code.kind !== 'compound') {
        into.push({ thread, branch, path })
        continue
      }
      if (into.length > MAX_MOVES) throw tooManyMoves()
      const twice = own.replicated && !path.some(({ copy }) => copy.second)
      for (const second of twice ? [false, true] : [false]) {
        const copy = { compound: branch, threads: this.spreader.inside(code, environment), second }
        copy.threads.forEach((inner, index) =>
          this.addParts(inner, thread, [...path, { copy, thread: index }], into),
        )
      }
    }
  }

  /** The moves that `parts` make. Unless `visible`, only the silent ones. */
  moves(threads: readonly Thread[], visible: boolean, parts = this.parts(threads)): Move[] {
    const ends = mapped(parts, endOf)
    const listeners = ends.length > FEW_ENDS ? listenersAmong(ends) : undefined
    const moves: Move[] = []
    parts.forEach((part, index) => {
      if (isInSecondCopy(part)) return
      const end = ends[index]
      if (!end) {
        if (this.canStep(part.branch))
          moves.push({ kind: 'internal', parts: [part], channel: '', values: [] })
        return
      }
      const { kind, channel } = end
      for (const input of kind === 'input'
        ? NO_ENDS
        : listeners
          ? (listeners.get(channel) ?? NO_ENDS)
          : ends) {
        if (input?.kind !== 'input' || input.channel !== channel || !mayMeet(threads, end, input))
          continue
        moves.push({ kind: 'communication', parts: [end, input], channel, values: sentBy(end) })
      }
      if (visible && !isPrivate(channel))
        moves.push({ kind, parts: [end], channel, values: sentBy(end) })
      if (moves.length > MAX_MOVES) throw tooManyMoves()
    })
    return moves
  }

  /** What each thread becomes. `received` is what the move's input gets. */
  outcomes(
    threads: readonly Thread[],
    parts: readonly Part[],
    received: readonly Value[],
  ): Thread[][] {
    const outcomes = threads.map((thread) => [thread])
    for (const part of parts) {
      const { thread: index, branch, path } = part
      const thread = threads[index]!
      const copy = path[0]?.copy
      if (copy) {
        const together = parts.filter((other) => other.path[0]?.copy === copy)
        if (together[0] !== part) continue
        const rest = this.outcomes(copy.threads, together.map(inward), received).flat()
        outcomes[index] = thread.replicated ? [...outcomes[index]!, ...rest] : rest
        continue
      }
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
  return code.kind === 'output' ? mapped(code.values, (value) => valueOf(value, environment)) : []
}
