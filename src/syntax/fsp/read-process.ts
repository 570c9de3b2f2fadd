import type { SyntaxNode } from '@lezer/common'
import { parts, span, type Reader } from '../common/reader'
import type { Branch, Composition, Conditional, Expression, Label, LabelSet, Local } from './ast'
import type { Part, Process, Range, Reference, Relabel, Relabelling, SetOperator } from './ast'

/** A node's children, without its keywords and operators. */
export const operands = (node: SyntaxNode | null): SyntaxNode[] =>
  parts(node).filter(({ name }) => /^[A-Z]/.test(name) && name !== 'Operator')

export const operatorOf = (reader: Reader, node: SyntaxNode): string =>
  reader.source(node.getChild('Operator')!)

export function readExpression(reader: Reader, node: SyntaxNode): Expression {
  const at = span(node)
  const inner = operands(node)
  const operand = (index: number): Expression =>
    reader.nested(node, () => readExpression(reader, inner[index]!))
  const label = (): Label => reader.nested(node, () => readLabel(reader, inner[0]!))
  switch (node.name) {
    case 'Number':
      return { kind: 'number', value: Number(reader.source(node)), ...at }
    case 'Parenthesised':
      return { ...operand(0), ...at }
    case 'Quoted':
      return { kind: 'quoted', label: label(), ...at }
    case 'Size':
      return { kind: 'size', label: label(), ...at }
    case 'Selection':
      return { kind: 'selection', label: label(), index: operand(1), ...at }
    case 'Unary':
      return { kind: 'unary', operator: operatorOf(reader, node), operand: operand(0), ...at }
    case 'Binary': {
      const operator = operatorOf(reader, node)
      return { kind: 'binary', operator, left: operand(0), right: operand(1), ...at }
    }
    default:
      return { kind: 'name', text: reader.source(node), ...at }
  }
}

export function readRange(reader: Reader, node: SyntaxNode): Range {
  const [low, high] = operands(node).map((bound) => readExpression(reader, bound))
  return { kind: 'range', low: low!, high: high!, ...span(node) }
}

export function readSet(reader: Reader, node: SyntaxNode): LabelSet {
  if (node.name === 'SetName') return { kind: 'named', text: reader.source(node), ...span(node) }
  const members = reader.nested(node, () => operands(node).map((one) => readLabel(reader, one)))
  return { kind: 'set', members, ...span(node) }
}

function readPart(reader: Reader, node: SyntaxNode): Part {
  const at = span(node)
  const inner = operands(node)
  if (node.name === 'Set' || node.name === 'SetName') return readSet(reader, node)
  if (node.name === 'Difference') {
    const [left, right] = inner.map((set) => readSet(reader, set))
    return { kind: 'difference', left: left!, right: right!, ...at }
  }
  if (node.name !== 'Indexed')
    return { kind: 'word', text: reader.source(node).replace(/\s/g, ''), ...at }
  const variable = inner.length > 1 ? reader.source(inner[0]!) : undefined
  return { ...readValues(reader, inner.at(-1)!), variable, ...at }
}

/** What stands in an index, after its variable if it has one. */
export function readValues(reader: Reader, node: SyntaxNode): Part & { kind: 'index' } {
  const read = node.name === 'Range' ? readRange : node.name === 'Set' ? readSet : readExpression
  return { kind: 'index', values: read(reader, node), ...span(node) }
}

function labelOf(reader: Reader, whole: SyntaxNode, nodes: readonly SyntaxNode[]): Label {
  const read = (): Part[] => nodes.map((part) => readPart(reader, part))
  return { parts: reader.nested(whole, read, nodes.length), ...span(whole) }
}

export const readLabel = (reader: Reader, node: SyntaxNode): Label =>
  labelOf(reader, node, operands(node))

/** The indices of a node, as in `forall[i:R][j:R]`, read as one label. */
export const readIndices = (reader: Reader, node: SyntaxNode): Label =>
  labelOf(reader, node, node.getChildren('Indexed'))

export function readArguments(reader: Reader, node: SyntaxNode): Expression[] | undefined {
  const list = node.getChild('Arguments')
  return list ? operands(list).map((argument) => readExpression(reader, argument)) : undefined
}

export function readReference(reader: Reader, node: SyntaxNode): Reference {
  const subscripts = node.getChildren('Subscript')
  return {
    kind: 'reference',
    name: reader.name(node.firstChild!),
    args: readArguments(reader, node),
    indices: subscripts.map((subscript) => readExpression(reader, operands(subscript)[0]!)),
    ...span(node),
  }
}

function readIf<Body>(
  reader: Reader,
  node: SyntaxNode,
  readBody: (node: SyntaxNode) => Body,
): Conditional<Body> {
  const [test, ...arms] = operands(node)
  const [then, otherwise] = arms.map(readBody)
  const condition = readExpression(reader, test!)
  return { kind: 'if', condition, then: then!, otherwise, ...span(node) }
}

/** `count` gives each prefix its ordinal. */
export function readLocal(reader: Reader, node: SyntaxNode, count: () => number): Local {
  const at = span(node)
  const inner = operands(node)
  const local = (child: SyntaxNode): Local =>
    reader.nested(node, () => readLocal(reader, child, count))
  const branch = (child: SyntaxNode): Branch => {
    const guard = operands(child.getChild('Guard'))[0]
    return {
      guard: guard && readExpression(reader, guard),
      prefixes: child
        .getChildren('Label')
        .map((label) => ({ ...readLabel(reader, label), ordinal: count() })),
      then: local(operands(child).at(-1)!),
      ...span(child),
    }
  }
  switch (node.name) {
    case 'Choice':
      return { kind: 'choice', branches: inner.map(branch), ...at }
    case 'LocalIf':
      return readIf(reader, node, local)
    case 'Sequence': {
      const calls = inner.map((call) => readReference(reader, call))
      return { kind: 'sequence', then: calls.pop()!, calls, ...at }
    }
    default:
      return readReference(reader, node)
  }
}

function readRelabels(reader: Reader, node: SyntaxNode): Relabel[] {
  return operands(node)
    .filter(({ name }) => name !== 'Indexed')
    .map((relabel) => {
      if (relabel.name === 'Relabels') {
        const relabels = reader.nested(relabel, () => readRelabels(reader, relabel))
        return { indices: readIndices(reader, relabel), relabels }
      }
      const [to, from] = operands(relabel).map((label) => readLabel(reader, label))
      return { to: to!, from: from! }
    })
}

export function readRelabelling(reader: Reader, parent: SyntaxNode): Relabelling | undefined {
  const node = parent.getChild('Relabelling')
  return node ? { relabels: readRelabels(reader, node), ...span(node) } : undefined
}

export function readSetOperator(reader: Reader, node: SyntaxNode | null): SetOperator | undefined {
  if (!node) return undefined
  const set = readSet(reader, operands(node)[0]!)
  return { operator: operatorOf(reader, node), set, ...span(node) }
}

function readComposition(reader: Reader, node: SyntaxNode): Composition {
  const at = span(node)
  const inner = operands(node)
  const part = (child: SyntaxNode): Composition =>
    reader.nested(node, () => readComposition(reader, child))
  switch (node.name) {
    case 'Parallel':
      return { kind: 'parallel', operands: inner.map(part), ...at }
    case 'Replicated':
      return { kind: 'forall', label: readIndices(reader, node), body: part(inner.at(-1)!), ...at }
    case 'CompositeIf':
      return readIf(reader, node, part)
    case 'Instance': {
      const prefixes = inner.filter(({ name }) => name === 'Sharing' || name === 'Labelling')
      let body = reader.nested(node, () => part(inner[prefixes.length]!), prefixes.length)
      for (const prefix of prefixes.toReversed()) {
        const kind = prefix.name === 'Sharing' ? 'sharing' : 'labelling'
        body = { kind, label: readLabel(reader, prefix.firstChild!), body, ...at }
      }
      const by = readRelabelling(reader, node)
      return by ? { kind: 'relabelling', by, body, ...at } : body
    }
    default:
      return readReference(reader, node)
  }
}

export function readProcess(reader: Reader, node: SyntaxNode): Process {
  return {
    body: readComposition(reader, node.firstChild!),
    priority: readSetOperator(reader, node.getChild('Priority')),
    hiding: readSetOperator(reader, node.getChild('Hiding')),
    ...span(node),
  }
}
