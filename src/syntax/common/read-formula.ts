import type { SyntaxNode } from '@lezer/common'
import type { ActionPattern, Formula } from '../checks'
import { operatorOf, readExpression, readReference, valueNodes } from './read-data'
import { parts, span, type Reader } from './reader'

export function readFormula(reader: Reader, node: SyntaxNode): Formula {
  const at = span(node)
  const children = parts(node)
  const inner = (index: number): Formula =>
    reader.nested(node, () => readFormula(reader, children.at(index)!))
  switch (node.name) {
    case 'tt':
    case 'ff':
      return { kind: node.name, ...at }
    case 'PropertyName':
      return { kind: 'variable', name: reader.name(node).text, ...at }
    case 'Nested':
      return inner(0)
    case 'Junction':
      return {
        kind: operatorOf(reader, node) as 'and' | 'or',
        left: inner(0),
        right: inner(-1),
        ...at,
      }
    case 'Negation':
      return { kind: 'not', body: inner(-1), ...at }
    case 'Temporal':
      return {
        kind: children[0]!.name as 'always' | 'possibly' | 'inevitably',
        body: inner(-1),
        ...at,
      }
    case 'FixedPoint': {
      const variable = reader.name(children[1]!).text
      return { kind: children[0]!.name as 'min' | 'max', variable, body: inner(-1), ...at }
    }
    default: {
      const modality = children[0]!
      const listed = parts(modality).map((action) => readActionPattern(reader, action))
      return {
        kind: modality.name.endsWith('Box') ? 'box' : 'diamond',
        weak: modality.name.startsWith('Weak'),
        actions: listed.length > 0 ? listed : 'any',
        body: inner(-1),
        ...at,
      }
    }
  }
}

function readActionPattern(reader: Reader, node: SyntaxNode): ActionPattern {
  if (node.name === 'tau') return { kind: 'silent', ...span(node) }
  const values = valueNodes(node).map((value) =>
    value.name === '_' ? 'any' : readExpression(reader, value),
  )
  return {
    kind: node.firstChild!.name === 'OutputName' ? 'output' : 'input',
    channel: readReference(reader, node),
    ...(node.getChild('Values') && { values }),
    ...span(node),
  }
}
