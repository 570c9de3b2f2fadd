import type { SyntaxNode } from '@lezer/common'
import type { BinaryOperator, Domain, Expression, Reference } from '../data'
import { parts, span, type Reader } from './reader'

const SPELLINGS = new Map(
  Object.entries({ '==': '=', '≠': '!=', '≤': '<=', '≥': '>=', '∧': 'and', '∨': 'or' }),
)

/** The operator between a node's two operands, in its ASCII spelling. */
export function operatorOf(reader: Reader, node: SyntaxNode): string {
  const written = reader.source(node.getChild('Operator')!)
  return SPELLINGS.get(written) ?? written
}

/** Reads the name that a node starts with, and the indices after it. */
export function readReference(reader: Reader, node: SyntaxNode): Reference {
  const name = reader.name(node.firstChild!)
  const indices = node.getChildren('Index')
  return {
    kind: 'reference',
    name,
    indices: reader.nested(
      node,
      () => indices.map((index) => readExpression(reader, parts(index)[0]!)),
      indices.length,
    ),
    from: name.from,
    to: indices.at(-1)?.to ?? name.to,
  }
}

export function readExpression(reader: Reader, node: SyntaxNode): Expression {
  const at = span(node)
  const operand = (index: number): Expression =>
    reader.nested(node, () => readExpression(reader, parts(node).at(index)!))
  switch (node.name) {
    case 'Number':
      return { kind: 'literal', value: Number(reader.source(node)), ...at }
    case 'Boolean':
      return { kind: 'literal', value: reader.source(node) === 'true', ...at }
    case 'Parenthesised':
      return { kind: 'group', inner: operand(0), ...at }
    case 'Unary': {
      const operator = reader.source(node).startsWith('-') ? '-' : 'not'
      return { kind: 'unary', operator, operand: operand(-1), ...at }
    }
    case 'Binary': {
      const operator = operatorOf(reader, node) as BinaryOperator
      return { kind: 'binary', operator, left: operand(0), right: operand(-1), ...at }
    }
    default:
      return readReference(reader, node)
  }
}

export function readDomain(reader: Reader, node: SyntaxNode): Domain {
  if (node.name === 'VariableName') return { kind: 'named', name: reader.name(node), ...span(node) }
  const members = parts(node).map((member) => readExpression(reader, member))
  return node.name === 'Range'
    ? { kind: 'range', low: members[0]!, high: members[1]!, ...span(node) }
    : { kind: 'enumeration', members, ...span(node) }
}

/** What stands in the round brackets of an action. */
export function valueNodes(action: SyntaxNode): SyntaxNode[] {
  return parts(action.getChild('Values'))
}
