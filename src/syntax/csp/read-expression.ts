import type { SyntaxNode } from '@lezer/common'
import { parts, span, Unreadable, type Reader } from '../common/reader'
import { replacing, type Span } from '../diagnostics'
import { formOf } from './ast'
import type { AssignmentMode, Clause, Expression, Field, Operator, Statement } from './ast'

const CHAINS = ['[]', '|~|', '|||', '||']
const FIELDS = ['?', '!', '??', '!!', '$']

/** A node's children, without keywords and punctuation. */
export function operandsOf(node: SyntaxNode | null): SyntaxNode[] {
  return parts(node).filter(
    ({ name }) => !/^([a-z]|Operator|SequenceEnd|AlphabetBar|Negated)/.test(name),
  )
}

export function operatorOf(reader: Reader, node: SyntaxNode): string {
  const operator = node.getChild('Operator')
  return operator ? reader.source(operator) : ''
}

export function readClause(reader: Reader, node: SyntaxNode): Clause {
  const body = (): Expression => readExpression(reader, operandsOf(node).at(-1)!)
  if (node.name === 'PatternDefinition') {
    const pattern = node.firstChild!
    const name = { text: reader.source(pattern).replace(/\s+/g, ' '), ...span(pattern) }
    return { name, pattern: readExpression(reader, pattern), body: body() }
  }
  const [parameters, ...curried] = node
    .getChildren('Arguments')
    .map((list) => operandsOf(list).map((part) => readParameter(reader, part)))
  return {
    name: reader.name(node.getChild('Defined')!),
    ...(parameters && { parameters }),
    ...(curried.length > 0 && { curried }),
    body: body(),
  }
}

/** Stands for CSPM that has no meaning here. Only what needs it is refused. */
export function refusal(what: string, advice: string, at: Span): Expression {
  const value = `${what} is CSPM that Tauscope does not have. ${advice}`.trim()
  return formOf('refused', at, [{ kind: 'string', value, ...span(at) }])
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' }

function unquoted(text: string): string {
  return text
    .slice(1, -1)
    .replace(/\\(?:u\{(10[\da-f]{4}|[\da-f]{1,5})\}|(.))/gi, (_, code, letter) =>
      code ? String.fromCodePoint(parseInt(code, 16)) : (ESCAPES[letter] ?? letter),
    )
}

/** `a <-> b | x <- S` as a set of pairs. */
function readLinks(reader: Reader, node: SyntaxNode): Expression {
  const sides = (link: SyntaxNode): Expression[] => readAll(reader, operandsOf(link))
  const pairs = node.getChildren('Link').map((link) => formOf('tuple', link, sides(link)))
  return formOf('set', node, [], pairs, readStatements(reader, node))
}

function readParameter(reader: Reader, node: SyntaxNode): Expression {
  if (operatorOf(reader, node) !== ':') return readExpression(reader, node)
  const name = reader.source(node.firstChild!)
  const message = 'A parameter has no type, as in `P(n) = …`.'
  throw new Unreadable('foreign-syntax', span(node), message, [replacing(node, name)])
}

export function readExpression(reader: Reader, node: SyntaxNode): Expression {
  return reader.nested(node, () => readNested(reader, node))
}

export function readAll(reader: Reader, nodes: readonly SyntaxNode[]): Expression[] {
  return nodes.map((node) => readExpression(reader, node))
}

function readNested(reader: Reader, node: SyntaxNode): Expression {
  const at = span(node)
  const children = operandsOf(node).filter(({ name }) => name !== 'Statements')
  const all = (nodes: readonly SyntaxNode[]): Expression[] => readAll(reader, nodes)
  const last = (): Expression => readExpression(reader, children.at(-1)!)
  const form = (
    operator: string,
    operands: readonly SyntaxNode[],
    members: readonly SyntaxNode[] = [],
  ): Expression => {
    const [parts, statements] = [all(operands), readStatements(reader, node)]
    return formOf(operator as Operator, at, parts, all(members), statements)
  }
  const operator = operatorOf(reader, node)
  const [first, second, third, fourth] = children as [SyntaxNode, ...SyntaxNode[]]
  switch (node.name) {
    case 'Name':
      return { kind: 'name', text: reader.source(node), ...at }
    case 'Number':
    case 'Negative':
      return { kind: 'literal', value: readNumber(reader, node), ...at }
    case 'Boolean':
      return { kind: 'literal', value: reader.source(node) === 'true', ...at }
    case 'String':
    case 'Character': {
      const kind = node.name === 'String' ? 'string' : 'character'
      return { kind, value: unquoted(reader.source(node)), ...at }
    }
    case 'Map':
      return form('map', children.flatMap(operandsOf))
    case 'Lambda':
      return form('lambda', children.slice(0, -1), children.slice(-1))
    case 'Links':
      return readLinks(reader, node)
    case 'Linked':
      return form('[a<->b]', [second!], [first, third!])
    case 'Exception':
      return form('[|A|>', children)
    case 'Synchronising':
      if (!third) return form('[+A+]', [first], [second!])
      return form(operator === '[+' ? '[+A+]' : '/+A+\\', [second!], [first, third])
    case '_':
      return { kind: 'wildcard', ...at }
    case 'Parenthesised':
      return second ? form('tuple', children) : last()
    case 'Set':
    case 'Sequence':
    case 'Productions': {
      const [name, range] = [node.name.toLowerCase(), node.getChild('Range')]
      return range ? form(`${name}-range`, operandsOf(range)) : form(name, [], children)
    }
    case 'Call':
      return form('call', [first, ...operandsOf(second!)])
    case 'Unary':
      return form(operator === '-' ? 'negate' : operator, children)
    case 'Synchronised':
      return form('[|A|]', [second!], [first, third!])
    case 'Alphabetised':
      return form('[A||B]', [], [second!, first, third!, fourth!])
    case 'Renamed':
      return form('rename', [first], children.slice(1).flatMap(operandsOf))
    case 'Replicated':
      if (first.name === 'Interface') return form('[|A|]', operandsOf(first), [second!])
      if (first.name === 'Links') return form('[a<->b]', [first], [second!])
      if (first.name === 'Alphabet') return form('[A||B]', [], [...operandsOf(first), second!])
      return form(operator, [], children)
    case 'If':
    case 'While':
      return form(node.name.toLowerCase(), children)
    case 'Assignment': {
      const mode = operator as AssignmentMode
      return { kind: 'assign', mode, target: reader.name(first), value: last(), ...at }
    }
    case 'Mu':
      return { kind: 'mu', name: reader.name(first), body: last(), ...at }
    case 'Let': {
      const clauses = children
        .filter(({ name }) => name.endsWith('Definition'))
        .map((part) => readClause(reader, part))
      return { kind: 'let', clauses, body: last(), ...at }
    }
  }
  if (operator === '->' || operator === '&') {
    return readPrefixes(reader, children, node.getChildren('Operator'))
  }
  if (FIELDS.includes(operator)) {
    const text = reader.source(node)
    if (operator === '?' && operatorOf(reader, second!) === ':' && !/^\w+\?/.test(text)) {
      const [test, yes, no] = [first, ...operandsOf(second!)].map((part) => reader.source(part))
      const meant = `if ${test} then ${yes} else ${no}`
      const message = 'A condition reads like `if n > 0 then P else Q`.'
      throw new Unreadable('foreign-syntax', at, message, [replacing(at, meant)])
    }
    const dotted = /^(.*)\.\s*([A-Z][\w']*(\(.*\))?)$/s.exec(text)
    if (dotted) {
      const meant = `${dotted[1]} -> ${dotted[2]}`
      const message = `In CSP an arrow leads from an event to a process. Write \`${meant}\`.`
      throw new Unreadable('dot-for-arrow', at, message, [replacing(at, meant)])
    }
    if (/^(Set|Productions)$/.test(node.parent!.name) && operator === '!') {
      const meant = text.replaceAll('!', '.')
      const message = `As a value, an event is written with dots: \`${meant}\`.`
      throw new Unreadable('event-without-arrow', at, message, [replacing(at, meant)])
    }
    throw new Unreadable(
      'event-without-arrow',
      at,
      `\`${text}\` is a communication, so \`->\` and a process must follow it. As a value, an event is written with dots.`,
      [replacing(at, `${text} -> SKIP`)],
    )
  }
  if (operator === ':') {
    const message = 'A `:` belongs in an input, as in `c?x:S`, or before `@`, as in `[] x:S @ P`.'
    throw new Unreadable('misplaced-colon', span(node.getChild('Operator')!), message)
  }
  if (CHAINS.includes(operator)) return form(operator, [], chain(reader, node, operator))
  return form(operator, operator === '.' ? chain(reader, node, operator) : children)
}

/** Reads `a -> b & c -> P` from the operand at `start`. A guard nests what follows; a prefix does not. */
function readPrefixes(
  reader: Reader,
  operands: readonly SyntaxNode[],
  operators: readonly SyntaxNode[],
  start = 0,
): Expression {
  const { to } = operands.at(-1)!
  let end = start
  while (end < operators.length && reader.source(operators[end]!) === '->') end++
  const events = operands
    .slice(start, end)
    .map((event) => ({ event: span(event), ...readEvent(reader, event) }))
  const next = operands[end]!
  let rest = readExpression(reader, next)
  if (end < operators.length) {
    const guarded = reader.nested(next, () => readPrefixes(reader, operands, operators, end + 1))
    rest = formOf('&', { from: next.from, to }, [rest, guarded])
  }
  return events.reduceRight<Expression>(
    (body, written) => ({ kind: 'prefix', ...written, body, from: written.event.from, to }),
    rest,
  )
}

function readNumber(reader: Reader, node: SyntaxNode): number {
  const value = Number(reader.source(node).replace(/\s/g, '')) + 0
  if (Number.isSafeInteger(value)) return value
  const message = 'This number is too large. Integers go up to 9007199254740991.'
  throw new Unreadable('too-large', span(node), message)
}

function chain(reader: Reader, node: SyntaxNode, operator: string): SyntaxNode[] {
  if (node.name !== 'Binary' || operatorOf(reader, node) !== operator) return [node]
  const [first, ...rest] = operandsOf(node)
  return [...reader.nested(node, () => chain(reader, first!, operator)), ...rest]
}

/** The two sides of `x:S`, or just the node. */
function restricted(reader: Reader, node: SyntaxNode): Expression[] {
  const split = node.name === 'Generator' || operatorOf(reader, node) === ':'
  return readAll(reader, split ? operandsOf(node) : [node])
}

function readStatements(reader: Reader, parent: SyntaxNode): Statement[] {
  return operandsOf(parent.getChild('Statements')).map((node) => {
    const [left, right] = restricted(reader, node)
    return right ? { pattern: left!, source: right } : { source: left! }
  })
}

function readEvent(reader: Reader, node: SyntaxNode): { head: Expression; fields: Field[] } {
  const fields: Field[] = []
  for (;;) {
    const mode = operatorOf(reader, node)
    const [left, right] = operandsOf(node)
    if (mode === '!' || mode === '!!') fields.push({ mode, value: readExpression(reader, right!) })
    else if (mode === '?' || mode === '??' || mode === '$') {
      const [pattern, among] = restricted(reader, right!)
      fields.push({ mode, pattern: pattern!, among })
    } else if (node.name !== 'Parenthesised' || right) break
    node = left!
  }
  return { head: readExpression(reader, node), fields: fields.reverse() }
}
