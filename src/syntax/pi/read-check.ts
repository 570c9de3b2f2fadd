import type { SyntaxNode } from '@lezer/common'
import { readFormula } from '../common/read-formula'
import { operatorOf } from '../common/read-data'
import { parts, span, type Reader } from '../common/reader'
import type { Check, Claim } from '../checks'
import type { Process } from './ast'
import { readProcess } from './read-process'

const SHORTHANDS = { strong: '~ ∼', weak: '~~ ≈', congruence: '~= ≃', structure: '≡' }

/** Reads the check that ends an `Assertion` or makes up a `CheckEntry`. */
export function readCheck(reader: Reader, parent: SyntaxNode): Check<Process> {
  const negation = parent.getChild('not')
  const node = parts(parent).at(-1)!
  const binary = node.name === 'Comparison' || node.name === 'Reachability'
  const operands = parts(node).filter((_, index) => index === 0 || (binary && index === 2))
  return {
    negated: negation !== null,
    claim: readClaim(reader, node),
    processes: operands.map((operand) => readProcess(reader, operand)),
    from: (negation ?? node).from,
    to: node.to,
  }
}

function readClaim(reader: Reader, node: SyntaxNode): Claim {
  if (node.name === 'Reachability') return { kind: 'reaches' }
  if (node.name === 'Freedom') {
    return { kind: node.getChild('deadlock') ? 'deadlock-free' : 'livelock-free' }
  }
  if (node.name === 'Satisfaction') {
    return { kind: 'satisfies', formula: readFormula(reader, parts(node).at(-1)!) }
  }
  const operator = operatorOf(reader, node)
  const short = Object.entries(SHORTHANDS).find(([, signs]) => signs.split(' ').includes(operator))
  const relation = short
    ? { text: short[0], ...span(node.getChild('Operator')!) }
    : reader.name(node.getChild('RelationName')!)
  return { kind: operator === '<=' ? 'preorder' : 'equivalence', relation }
}
