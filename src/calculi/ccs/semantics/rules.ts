import { contains, evaluate, members, type Range, type Value } from '../../data'
import { channelOf, isRestricted, relabelled } from '../terms/channels'
import {
  MAX_CALL_DEPTH,
  MAX_MOVES,
  MAX_UNFOLDINGS,
  tooManyMoves,
  tooManyUnfoldings,
} from '../../limits'
import { isPrefix, isStatic, type Action, type Input, type Output } from '../terms/operators'
import { endlessCalls, holds, type Store } from '../terms/store'
import type { Term } from '../terms/terms'

/**
 * The proof that a term can act. The rule is that of the source's operator, or Com if there is a
 * `partner`. An input stays symbolic: its values are given when its target is asked for.
 */
export interface Move {
  readonly source: Term
  readonly kind: Action['kind']
  /** After relabelling. For a silent move, the channel that was used or hidden, if any. */
  readonly channel: string
  /** The prefix that fires; for a communication, the sender's. */
  readonly prefix: Action
  readonly premise: Move | undefined
  /** Which subterm the premise is about. */
  readonly index: number
  /** The receiving side of a communication. */
  readonly partner: Move | undefined
  /** The values that a communication or a hiding fixed. */
  readonly passed: readonly Value[] | undefined
}

const NO_VALUES: readonly Value[] = []

function lift(
  source: Term,
  premise: Move,
  index = 0,
  kind = premise.kind,
  channel = premise.channel,
  passed = premise.passed,
): Move {
  return {
    source,
    kind,
    channel,
    prefix: premise.prefix,
    premise,
    index,
    partner: undefined,
    passed,
  }
}

export function fits({ patterns }: Input, values: readonly Value[]): boolean {
  return (
    patterns.length === values.length &&
    patterns.every((pattern, index) =>
      pattern.kind === 'match'
        ? evaluate(pattern.value) === values[index]
        : !pattern.range || contains(pattern.range, values[index]!),
    )
  )
}

/** The structural operational semantics of CCS. This file and `time.ts` are the definition. */
export class Rules {
  /** Components recur in many states, so their moves are kept. */
  private readonly known = new Map<Term, readonly Move[]>()
  /** By input prefix and values, what is left. */
  private readonly received = new Map<Term, Map<string, Term>>()
  /** How many calls each call unfolds to before its actions, if more than itself. */
  private readonly unfoldings = new Map<Term, number>()
  /** Hears of every input that fires. */
  onInput: ((prefix: Term, values: readonly Value[]) => void) | undefined
  bytes = 0

  constructor(
    readonly store: Store,
    /** The values that the environment sends to an input without a type. */
    readonly defaultRange: (channel: string) => Range,
  ) {}

  moves(term: Term, depth = 0): readonly Move[] {
    const lasting = isStatic(term.operator)
    let moves = lasting ? undefined : this.known.get(term)
    if (moves) return moves
    moves = this.derive(term, depth)
    if (moves.length > MAX_MOVES) throw tooManyMoves()
    if (!lasting) {
      this.known.set(term, moves)
      this.bytes += 150 + 100 * moves.length
    }
    return moves
  }

  /** Whether a state has a step besides time. An input over an empty type is a move, but no step. */
  offers(state: Term): boolean {
    return this.moves(state).some(
      (move) => move.kind !== 'input' || this.spelledOut(move).length > 0,
    )
  }

  private derive(term: Term, depth: number): readonly Move[] {
    const { operator } = term
    const through = (inner: Term, index = 0, deeper = depth): Move[] =>
      this.moves(inner, deeper).map((move) => lift(term, move, index))
    switch (operator.kind) {
      case 'nil':
      case 'delay':
        return []
      case 'input':
      case 'output':
      case 'silent': {
        const channel = operator.kind === 'silent' ? '' : channelOf(operator.channel)
        return [
          {
            source: term,
            kind: operator.kind,
            channel,
            prefix: operator,
            premise: undefined,
            index: 0,
            partner: undefined,
            passed: undefined,
          },
        ]
      }
      case 'choice': {
        const moves: Move[] = []
        term.children.forEach((child, index) => {
          for (const move of through(child, index)) moves.push(move)
          if (moves.length > MAX_MOVES) throw tooManyMoves()
        })
        return moves
      }
      case 'parallel':
        return this.parallel(term, depth)
      case 'restrict':
        return this.moves(term.body, depth)
          .filter(
            (move) => move.kind === 'silent' || !isRestricted(operator.channels, move.channel),
          )
          .map((move) => lift(term, move))
      case 'relabel':
        return this.moves(term.body, depth).flatMap((move) => {
          const channel =
            move.kind === 'silent' ? move.channel : relabelled(operator.renamings, move.channel)
          if (channel !== undefined) return lift(term, move, 0, move.kind, channel)
          return this.spelledOut(move).map((values) =>
            lift(term, move, 0, 'silent', move.channel, values),
          )
        })
      case 'if': {
        const index = holds(operator) ? 0 : 1
        return through(term.children[index] ?? this.store.nil, index)
      }
      case 'call': {
        if (depth >= MAX_CALL_DEPTH) throw endlessCalls(operator)
        const body = this.store.unfold(term)
        const moves = through(body, 0, depth + 1)
        // Moves are shared, so only a count protects the passes that walk the unfolded tree.
        const count = 1 + this.unfoldingsIn(body)
        if (count > MAX_UNFOLDINGS) throw tooManyUnfoldings(operator.place)
        if (count > 1) this.unfoldings.set(term, count)
        return moves
      }
      case 'sum':
      case 'par':
        // The store leaves these only where expanding fails, so this raises the reason.
        return this.moves(this.store.expand(operator, term.body), depth)
    }
  }

  private unfoldingsIn(term: Term): number {
    const { operator, children } = term
    if (operator.kind === 'call') return this.unfoldings.get(term) ?? 1
    const parts = operator.kind === 'if' ? [children[holds(operator) ? 0 : 1]] : children
    let count = 0
    for (const part of isPrefix(operator) ? [] : parts) count += part ? this.unfoldingsIn(part) : 0
    return count
  }

  private parallel(term: Term, depth: number): Move[] {
    const { children } = term
    // Up to congruence, equal neighbours do the same things: only the first of them need act.
    const unordered = this.store.normaliser !== undefined && !this.store.located
    const repeats = (index: number): boolean => unordered && children[index] === children[index - 1]
    const moves: Move[] = []
    const outputs: Move[] = []
    const inputs = new Map<string, Move[]>()
    for (let index = 0; index < children.length; index++) {
      if (repeats(index) && repeats(index - 1)) continue
      for (const premise of this.moves(children[index]!, depth)) {
        const move = lift(term, premise, index)
        if (!repeats(index)) moves.push(move)
        if (move.kind === 'output' && !repeats(index)) outputs.push(move)
        else if (move.kind === 'input' && !inputs.get(move.channel)?.push(move))
          inputs.set(move.channel, [move])
      }
      if (moves.length > MAX_MOVES) throw tooManyMoves()
    }
    for (const output of outputs) {
      const sent = (output.prefix as Output).values
      for (const partner of inputs.get(output.channel) ?? []) {
        const input = partner.prefix as Input
        if (partner.index === output.index || input.patterns.length !== sent.length) continue
        const passed = sent.map(evaluate)
        if (fits(input, passed)) moves.push({ ...output, kind: 'silent', partner, passed })
      }
      if (moves.length > MAX_MOVES) throw tooManyMoves()
    }
    return moves
  }

  /** The values with which a move can happen when the environment is the other side. */
  spelledOut({ kind, prefix, channel }: Move): (readonly Value[])[] {
    if (kind === 'silent') return [NO_VALUES]
    if (kind === 'output') return [(prefix as Output).values.map(evaluate)]
    let tuples = [NO_VALUES]
    for (const pattern of (prefix as Input).patterns) {
      const values =
        pattern.kind === 'match'
          ? [evaluate(pattern.value)]
          : members(pattern.range ?? this.defaultRange(channel))
      if (tuples.length * values.length > MAX_MOVES) throw tooManyMoves()
      tuples = tuples.flatMap((tuple) => values.map((value) => [...tuple, value]))
    }
    return tuples
  }

  /** What the source becomes. `values` are those of the move's label. */
  target(move: Move, values: readonly Value[]): Term {
    const { source, premise, partner, prefix } = move
    if (!premise)
      return prefix.kind === 'input' ? this.receive(source, prefix, values) : source.body
    const inner = this.target(premise, move.passed ?? values)
    if (!isStatic(source.operator)) return inner
    const children = source.children.with(move.index, inner)
    if (partner) children[partner.index] = this.target(partner.premise!, move.passed!)
    return this.store.make(source.head, children)
  }

  receive(source: Term, { patterns }: Input, values: readonly Value[]): Term {
    this.onInput?.(source, values)
    if (source.body.free.length === 0) return source.body
    let known = this.received.get(source)
    if (!known) this.received.set(source, (known = new Map()))
    const key = String(values)
    if (known.has(key)) return known.get(key)!
    const bound = patterns.flatMap((pattern, index) =>
      pattern.kind === 'bind' ? [[pattern.name, values[index]!] as const] : [],
    )
    const rest = this.store.substitute(source.body, new Map(bound))
    known.set(key, rest)
    this.bytes += known.size === 1 ? 300 : 70
    return rest
  }
}
