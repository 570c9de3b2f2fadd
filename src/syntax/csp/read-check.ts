import type { SyntaxNode } from '@lezer/common'
import { FormulaReader } from '../formulas/read-formula'
import { readClaim } from '../common/read-check'
import { parts, span, Unreadable, type Reader } from '../common/reader'
import type { SemanticModel } from '../formulas/ast'
import { replacing } from '../diagnostics'
import { probablyMeant } from '../spelling'
import { formOf, type Action, type Check, type Expression } from './ast'
import { operandsOf, operatorOf, readAll, readExpression } from './read-expression'

/** What may stand in `:[…]`. */
const QUALITIES = [
  'deadlock free',
  'divergence free',
  'livelock free',
  'deterministic',
  'has trace',
  'chaos free',
  'static network',
  'dynamic network',
]

/** Reads the check that ends an `Assertion` or makes up a `CheckEntry`. */
export function readCheck(reader: Reader, parent: SyntaxNode): Check {
  const negation = parent.getChild('Negated')
  const node = parts(parent).findLast(({ name }) => name !== 'Option' && name !== 'Worth')!
  if (node.name === 'Condition') {
    // A `not` belongs to the condition, where it binds tighter than `and` and `or`.
    const written = operandsOf(node)[0]!
    const condition = negation
      ? negated(reader, written, negation.from)
      : readExpression(reader, written)
    const at = { from: (negation ?? node).from, to: node.to }
    return { negated: false, claim: { kind: 'condition' }, processes: [condition], ...at }
  }
  const operands = processesOf(node)
  const claim =
    formulaReader(reader).claim(node) ?? readOwnClaim(reader, node) ?? readClaim(reader, node)
  const trace =
    node.name === 'Quality'
      ? argumentOf(reader, node, claim.kind === 'has-trace', '<a, b>')
      : undefined
  const options = parent.getChildren('Option')
  const yielding = options.map((option) => readOption(reader, option)).find((set) => set)
  return {
    negated: negation !== null,
    claim,
    ...(trace && { trace }),
    ...(yielding && { yielding }),
    processes: readAll(reader, operands),
    from: (negation ?? node).from,
    to: (options.at(-1) ?? node).to,
  }
}

function processesOf(node: SyntaxNode): SyntaxNode[] {
  if (node.name === 'Pairs') return operandsOf(node.firstChild).flatMap(sidesOf)
  const binary = ['Refinement', 'Comparison', 'Reachability', 'Transition'].includes(node.name)
  return operandsOf(node)
    .filter(({ name }) => name !== 'Step')
    .slice(0, binary ? 2 : 1)
}

function sidesOf(pair: SyntaxNode): SyntaxNode[] {
  const sides = operandsOf(pair)
  if (pair.name === 'Parenthesised' && sides.length === 2) return sides
  throw new Unreadable('malformed-check', span(pair), 'A relation lists pairs, as in `{(P, Q)}`.')
}

function negated(reader: Reader, node: SyntaxNode, from: number): Expression {
  const at = { from, to: node.to }
  const operator = operatorOf(reader, node)
  if (operator !== 'and' && operator !== 'or')
    return formOf('not', at, [readExpression(reader, node)])
  const [left, right] = operandsOf(node) as [SyntaxNode, SyntaxNode]
  const first = reader.nested(node, () => negated(reader, left, from))
  return formOf(operator, at, [first, readExpression(reader, right)])
}

/** What follows the `:[…]:` of a node, where something is `wanted`. */
function argumentOf(
  reader: Reader,
  node: SyntaxNode,
  wanted: boolean,
  example: string,
): Expression | undefined {
  const name = node.getChild('QualityName')!
  const argument = operandsOf(node).find(({ from }) => from >= name.to)
  if (wanted === (argument !== undefined)) return argument && readExpression(reader, argument)
  const text = reader.source(name)
  const message = wanted
    ? `This reads like \`${text}: ${example}\`.`
    : `Nothing follows \`${text}\`.`
  throw new Unreadable('malformed-check', span(argument ?? name), message)
}

/** The events of a `tau priority`. Partial order reduction changes no verdict, and is not done. */
function readOption(reader: Reader, node: SyntaxNode): Expression | undefined {
  const name = node.getChild('QualityName')!
  const known = /\[\s*(?:(tau[\s-]+priority)|partial[\s-]+order[\s-]+reduce)/.exec(
    reader.source(name),
  )
  if (known) return argumentOf(reader, node, known[1] !== undefined, '{tock}')
  const message = 'The options of a check are `:[tau priority]: A` and `:[partial order reduce]`.'
  throw new Unreadable('unknown-check', span(name), message)
}

function readOwnClaim(reader: Reader, node: SyntaxNode): Check['claim'] | undefined {
  if (node.name === 'Quality') return readQuality(reader, node.getChild('QualityName')!)
  if (node.name !== 'Refinement') return undefined
  return { kind: 'refinement', model: operatorOf(reader, node).slice(1, -1) as SemanticModel }
}

function readQuality(reader: Reader, node: SyntaxNode): Check['claim'] {
  const [, words, bracket = ''] = /\[([^[\]]*)(?:\]\s*)?(\[.*?\])?/.exec(reader.source(node))!
  const quality = words!.trim().replace(/[\s-]+/g, ' ')
  const model = bracket.replace(/[[\]\s]/g, '') || 'FD'
  if (!QUALITIES.includes(quality)) {
    const meant = probablyMeant(quality, QUALITIES)
    const advice = meant
      ? `Did you mean \`${meant}\`?`
      : `Choose from \`${QUALITIES.join('`, `')}\`.`
    const fixes = meant ? [replacing(node, `:[${meant}${bracket && ` ${bracket}`}]`)] : []
    const message = `There is no check called \`${quality}\`. ${advice}`
    throw new Unreadable('unknown-check', span(node), message, fixes)
  }
  if (quality === 'has trace' && /^(T|FD?)$/.test(model)) {
    return { kind: 'has-trace', model: model as SemanticModel, trace: [] }
  }
  const twoModels = quality === 'deadlock free' || quality === 'deterministic'
  if (model !== 'FD' && !(twoModels && model === 'F')) {
    const models =
      quality === 'has trace' ? '`[T]`, `[F]` or `[FD]`' : twoModels ? '`[F]` or `[FD]`' : '`[FD]`'
    const message = `\`${quality}\` is checked in ${models}, not in \`[${model}]\`.`
    throw new Unreadable('wrong-model', span(node), message, [replacing(node, `:[${quality}]`)])
  }
  switch (quality) {
    case 'deadlock free':
      return { kind: model === 'F' ? 'deadlock-free' : 'deadlock-and-divergence-free' }
    case 'deterministic':
      return { kind: 'deterministic', model }
    case 'chaos free':
      return { kind: 'chaos-free' }
    case 'static network':
      return { kind: 'static-network' }
    case 'dynamic network':
      return { kind: 'dynamic-network' }
    default:
      return { kind: 'livelock-free' }
  }
}

/** Formulas are those of CCS. Only their actions, calls and sets are written differently. */
export function formulaReader(reader: Reader): FormulaReader<Action> {
  const wrapped = (node: SyntaxNode, inner: readonly SyntaxNode[]): Action => ({
    parts: readAll(reader, inner),
    ...span(node),
  })
  return new FormulaReader<Action>(reader, {
    action: (_, node) => wrapped(node, operandsOf(node)),
    range: (_, node) => wrapped(node, [node]),
  })
}
