import { Axioms } from './axioms'
import { errorAt } from './code'
import { TAU, TICK } from './events'
import { checkMoves } from './limits'
import { axiom, axiomsOf, Move } from './moves'
import { parallelMoves } from './parallel'
import type { Program } from './program'
import { Starter } from './start'
import type { Table } from './table'
import type { Operator, Term } from './terms'
import { restrict } from './values'

/** Whether a move settles a choice. A change of ownership extends the paper's trace, so it does. */
const resolves = (move: Move): boolean => move.event !== TAU || move.transfers

/**
 * The standard operational semantics of CSP (Roscoe, The Theory and Practice of Concurrency),
 * with stores and owned sets at the leaves of a term.
 */
export class Rules {
  readonly starter: Starter
  private readonly axioms: Axioms
  private kept = 0

  constructor(
    program: Program,
    readonly table: Table,
  ) {
    this.starter = new Starter(program, table)
    this.axioms = new Axioms(program, this.starter)
  }

  get bytes(): number {
    return this.table.bytes + 600 * this.kept
  }

  /** Sequential terms are few and recur in many states, so their moves are kept. */
  moves(term: Term): readonly Move[] {
    if (term.moves) return term.moves
    const moves = this.derive(term)
    checkMoves(moves.length)
    if (term.sequential || this.table.located) {
      term.moves = moves
      this.kept += moves.length
    }
    return moves
  }

  private derive(term: Term): Move[] {
    const { starter, table } = this
    const { operator, head, children, owned } = term
    /** The operand's move ends the operator. */
    const leaving = (rule: string, move: Move): Move =>
      new Move(rule, term, move.event, () => move.target, [move])
    /** The operand moves, and the operator stays. */
    const staying = (rule: string, move: Move, event = move.event, index = 0): Move =>
      new Move(rule, term, event, () => starter.compose(head, children.with(index, move.target)), [
        move,
      ])
    const own = (index = 0): readonly Move[] => this.moves(children[index]!)

    switch (operator.kind) {
      case 'stop':
      case 'done':
        return []
      case 'chaos':
        return [axiom('Chaos', term, TAU, () => term, {})]
      case 'skip': {
        const done = (): Term =>
          table.leaf({ kind: 'done', owned, exposed: owned, env: operator.env })
        return [axiom('Skip', term, TICK, done, { site: operator.site })]
      }
      case 'code':
        return this.axioms.of(term, operator)
      case 'choice':
        return children.flatMap((_, index) =>
          own(index).map((move) =>
            resolves(move) ? leaving('Ext', move) : staying('Ext-τ', move, TAU, index),
          ),
        )
      case 'interrupt':
        return [
          ...own().map((move) => {
            if (move.transfers)
              return new Move('Left', term, move.event, () => interrupted(move), [move])
            return move.event === TICK ? leaving('Left-✓', move) : staying('Left', move)
          }),
          ...own(1).map((move) =>
            resolves(move) ? leaving('Interrupt', move) : staying('Interrupt-τ', move, TAU, 1),
          ),
        ]
      case 'timeout': {
        const { node, env } = operator
        return [
          ...own().map((move) =>
            resolves(move) ? leaving('Slide', move) : staying('Slide-τ', move),
          ),
          axiom('Timeout', term, TAU, () => starter.start(node, env, owned), { site: node }),
        ]
      }
      case 'sequence':
        return own().map((move) => {
          if (move.event !== TICK) return staying('Seq', move)
          const next = (): Term => {
            const { env } = move.target.operator as Extract<Operator, { kind: 'done' }>
            return starter.inTurn(operator.next, restrict(env, operator.imports), move.target.owned)
          }
          return new Move('Seq-✓', term, TAU, next, [move])
        })
      case 'frame':
        return own().map((move) => {
          if (move.event !== TICK) return staying('Store', move)
          const done = (): Term =>
            table.leaf({ kind: 'done', owned, exposed: owned, env: operator.env })
          return new Move('Store-✓', term, TICK, done, [move])
        })
      case 'hide':
        return own().map((move) => {
          if (move.event === TICK) return leaving('Hide-✓', move)
          return operator.set.events.has(move.event)
            ? staying('Hide-τ', move, TAU)
            : staying('Hide', move)
        })
      case 'rename':
        return own().flatMap((move) => {
          if (move.event === TICK) return leaving('Rename-✓', move)
          const images = operator.renaming.get(move.event) ?? [move.event]
          return images.map((image) => staying('Rename', move, image))
        })
      case 'parallel':
        return parallelMoves(
          term,
          children.map((child) => this.moves(child)),
          starter,
        )
    }
  }
}

function interrupted(move: Move): never {
  const { site } = axiomsOf(move).find(({ transfers }) => transfers)!.axiom!
  const message =
    'Ownership changes on the left of `/\\`, so the right would not know what it owns.'
  throw errorAt(site!, message)
}
