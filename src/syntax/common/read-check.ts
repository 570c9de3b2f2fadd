import type { SyntaxNode } from '@lezer/common'
import type { Check, Claim } from '../checks'
import { operatorOf } from './read-data'
import { readFormula } from './read-formula'
import { parts, span, type Read, type Reader } from './reader'

const SHORTHANDS = new Map(
  Object.entries({
    '~': 'strong',
    '∼': 'strong',
    '~~': 'weak',
    '≈': 'weak',
    '~=': 'congruence',
    '≃': 'congruence',
    '≡': 'structure',
  }),
)

/** Reads the check that ends an `Assertion` or makes up a `CheckEntry`. */
export function readCheck<Process>(
  reader: Reader,
  parent: SyntaxNode,
  readProcess: Read<Process>,
): Check<Process> {
  const negation = parent.getChild('not')
  const node = parts(parent).at(-1)!
  const children = parts(node)
  const binary = node.name === 'Comparison' || node.name === 'Reachability'
  const operands = binary ? [children[0]!, children[2]!] : [children[0]!]
  return {
    negated: negation !== null,
    claim: readClaim(reader, node),
    processes: operands.map((operand) => readProcess(reader, operand)),
    from: (negation ?? node).from,
    to: node.to,
  }
}

function readClaim(reader: Reader, node: SyntaxNode): Claim {
  switch (node.name) {
    case 'Freedom':
      return { kind: node.getChild('deadlock') ? 'deadlock-free' : 'livelock-free' }
    case 'Reachability':
      return { kind: 'reaches' }
    case 'Satisfaction':
      return { kind: 'satisfies', formula: readFormula(reader, parts(node).at(-1)!) }
    default: {
      const operator = operatorOf(reader, node)
      const named = node.getChild('RelationName')
      const relation = named
        ? reader.name(named)
        : { text: SHORTHANDS.get(operator)!, ...span(node.getChild('Operator')!) }
      return { kind: operator === '<=' ? 'preorder' : 'equivalence', relation }
    }
  }
}
