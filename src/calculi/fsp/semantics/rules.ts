// The definition of composite processes, after appendix C of Magee and Kramer's Concurrency.
import { MAX_MOVES, pastLimit } from '../../limits'
import { memoised } from '../../memoised'
import { TAU, type Action } from '../terms/actions'
import { ERROR, type Edge } from '../terms/automaton'
import { componentsOf, type Parallel, type Term } from '../terms/terms'

/** A transition of a term whose components start at `first`, with its proof. */
export interface Move {
  readonly term: Term
  readonly first: number
  readonly action: Action
  /** What a silent move hid. */
  readonly hidden?: Action
  readonly premises: readonly Move[]
  /** Only for a component. */
  readonly edge?: Edge
}

export function movesOf(term: Term, locals: readonly number[], first = 0): Move[] {
  const from = (premise: Move, action = premise.action): Move => {
    const hidden = action === premise.action ? premise.hidden : premise.action
    return { term, first, action, ...(action === TAU && { hidden }), premises: [premise] }
  }
  switch (term.kind) {
    case 'component':
      return term
        .automaton()
        .edges(locals[first]!)
        .map((edge) => ({
          term,
          first,
          action: edge.action,
          hidden: edge.hidden,
          premises: [],
          edge,
        }))
    case 'renaming':
      return movesOf(term.operand, locals, first).flatMap((move) =>
        move.action === TAU ? from(move) : term.images(move.action).map((one) => from(move, one)),
      )
    case 'priority': {
      const moves = movesOf(term.operand, locals, first)
      const high = moves.filter(({ action }) => term.isHigh(action))
      return (high.length > 0 ? high : moves).map((move) => from(move))
    }
    case 'parallel':
      return parallelMoves(term, locals, first)
  }
}

const sharersByAction = memoised(({ operands }: Parallel) => {
  const sharers = new Map<Action, number[]>()
  for (const [index, { alphabet }] of operands.entries())
    for (const own of alphabet) if (!sharers.get(own)?.push(index)) sharers.set(own, [index])
  return sharers
})

/** The operands that have an action in their alphabets. All of them must take part in it. */
export function sharersOf(term: Parallel, action: Action): readonly number[] {
  return sharersByAction(term).get(action) ?? []
}

function parallelMoves(term: Parallel, locals: readonly number[], first: number): Move[] {
  let next = first
  const offered = term.operands.map((one) => movesOf(one, locals, (next += one.width) - one.width))
  const byAction: Map<Action, Move[]>[] = []
  function answers(operand: number, action: Action): readonly Move[] {
    if (!byAction[operand]) {
      const own = (byAction[operand] = new Map<Action, Move[]>())
      for (const move of offered[operand]!)
        if (!own.get(move.action)?.push(move)) own.set(move.action, [move])
    }
    return byAction[operand].get(action) ?? []
  }
  const moves: Move[] = []
  for (const [index, own] of offered.entries()) {
    for (const move of own) {
      const { action, hidden } = move
      const [leader = index, ...others] = sharersOf(term, action)
      if (leader !== index) continue
      const choices = others.map((other) => answers(other, action))
      const count = choices.reduce((product, { length }) => product * length, 1)
      if (count === 0) continue
      if (moves.length + count > MAX_MOVES) throw pastLimit(MAX_MOVES, 'transitions')
      const teams = choices.reduce<Move[][]>(
        (some, choice) => some.flatMap((team) => choice.map((answer) => [...team, answer])),
        [[move]],
      )
      for (const premises of teams) moves.push({ term, first, action, hidden, premises })
    }
  }
  return moves
}

/** The moves of the components that take part, from left to right. */
export function axiomsOf(move: Move): Move[] {
  return move.edge ? [move] : move.premises.flatMap(axiomsOf)
}

/** If one of the locals is `ERROR`, so is the whole. */
export function targetOf(move: Move, locals: readonly number[]): number[] {
  const target = [...locals]
  for (const { first, edge } of axiomsOf(move)) target[first] = edge!.target
  return target
}

export const isError = (locals: readonly number[]): boolean => locals.includes(ERROR)

/**
 * Tells whether a state without transitions has terminated: all components that can reach `END` are
 * there, and the others, such as properties and shared variables, have no action of their own.
 */
export function terminationOf(term: Term): (locals: readonly number[]) => boolean {
  const ends = componentsOf(term).map((one) => one.automaton().end)
  const mayEnd = (part: Term): boolean => {
    if (part.kind === 'component') return part.automaton().end !== undefined
    if (part.kind !== 'parallel') return mayEnd(part.operand)
    const ending = part.operands.map(mayEnd)
    const isCovered = (action: Action): boolean => sharersOf(part, action).some((at) => ending[at])
    return ending.includes(true) && [...part.alphabet].every(isCovered)
  }
  const possible = mayEnd(term)
  return (locals) => possible && ends.every((end, at) => end === undefined || end === locals[at])
}
