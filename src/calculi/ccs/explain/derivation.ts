import type { Derivation, Notation } from '../../../lts'
import { showExpr, type Value } from '../../data'
import { infer } from '../../derivations'
import { labelOf, printTerm } from '../terms/print'
import type { Move, Rules } from '../semantics/rules'
import type { Term } from '../terms/terms'

const AXIOMS = { input: 'In', output: 'Out', silent: 'Tau' }

/** A move as the textbook's rules prove it. `values` are those of its label. */
export function derivationOf(rules: Rules, move: Move, values: readonly Value[]): Derivation {
  const { source, premise, partner, kind, channel } = move
  const { operator } = source
  const conclude = (rule: string, premises: Derivation[], condition?: string): Derivation => {
    const action = kind === 'silent' ? 'τ' : labelOf(kind, channel, values).notation
    const target = rules.target(move, values)
    return infer(rule, [print(source), action, print(target)], premises, condition)
  }
  if (!premise) return conclude(AXIOMS[kind], [])
  const proof = (inner: Move): Derivation => derivationOf(rules, inner, move.passed ?? values)
  switch (operator.kind) {
    case 'restrict':
      return conclude(
        'Res',
        [proof(premise)],
        kind === 'silent' ? undefined : `${channel} is not restricted`,
      )
    case 'relabel':
      return conclude('Rel', [proof(premise)])
    case 'if':
      return conclude('If', [proof(premise)], `${showExpr(operator.test)} is ${move.index === 0}`)
    case 'call':
      return conclude('Call', [proof(premise)])
  }

  // The rules are binary and associate to the left, so the operands after the acting one go first.
  const name = operator.kind === 'choice' ? 'Sum' : 'Par'
  const upTo = (count: number): Term =>
    rules.store.table.term(source.head, source.children.slice(0, count))
  const within = (side: Move, count: number): Move =>
    count === 1 ? side.premise! : { ...side, source: upTo(count) }
  const last = Math.max(move.index, partner?.index ?? 0)
  const passedOver = source.children.length - 1 - last
  if (passedOver > 0) {
    return conclude(`${name}₁${passedOver > 1 ? ` ×${passedOver}` : ''}`, [
      derivationOf(rules, within(move, last + 1), values),
    ])
  }
  if (!partner) return conclude(`${name}₂`, [proof(premise)])
  const sender: Move = { ...move, kind: 'output', partner: undefined, passed: undefined }
  const [left, right] = sender.index < partner.index ? [sender, partner] : [partner, sender]
  return conclude('Com', [proof(within(left, last)), proof(right.premise!)])
}

function print(term: Term): Notation {
  return printTerm(term, 'as-written')
}
