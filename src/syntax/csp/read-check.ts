import type { SyntaxNode } from '@lezer/common'
import { readFormula as readSharedFormula } from '../common/read-formula'
import { parts, span, type Reader } from '../common/reader'
import type { Formula, SemanticModel } from '../checks'
import { replacing } from '../diagnostics'
import { probablyMeant } from '../spelling'
import type { Action, Check } from './ast'
import { Misplaced, operandsOf, operatorOf, readExpression } from './read-expression'

/** What may stand in `:[…]`. */
const QUALITIES = [
  'deadlock free',
  'divergence free',
  'livelock free',
  'deterministic',
  'chaos free',
  'static network',
  'dynamic network',
]

/** Reads the check that ends an `Assertion` or makes up a `CheckEntry`. */
export function readCheck(reader: Reader, parent: SyntaxNode): Check {
  const negation = parent.getChild('Negated')
  const node = parts(parent).at(-1)!
  const count = ['Refinement', 'Comparison', 'Reachability'].includes(node.name) ? 2 : 1
  const operands = operandsOf(node).slice(0, count)
  return {
    negated: negation !== null,
    claim: readClaim(reader, node),
    processes: operands.map((operand) => readExpression(reader, operand)),
    from: (negation ?? node).from,
    to: node.to,
  }
}

function readClaim(reader: Reader, node: SyntaxNode): Check['claim'] {
  const operator = operatorOf(reader, node)
  switch (node.name) {
    case 'Refinement':
      return { kind: 'refinement', model: operator.slice(1, -1) as SemanticModel }
    case 'Quality':
      return readQuality(reader, node.getChild('QualityName')!)
    case 'Freedom':
      return { kind: node.getChild('deadlock') ? 'deadlock-free' : 'livelock-free' }
    case 'Reachability':
      return { kind: 'reaches' }
    case 'Satisfaction':
      return { kind: 'satisfies', formula: readFormula(reader, parts(node).at(-1)!) }
  }
  const named = node.getChild('RelationName')
  const text = /~~|≈/.test(operator) ? 'weak' : /~=|≃/.test(operator) ? 'congruence' : 'strong'
  const relation = named ? reader.name(named) : { text, ...span(node.getChild('Operator')!) }
  return { kind: operator === '<=' ? 'preorder' : 'equivalence', relation }
}

function readQuality(reader: Reader, node: SyntaxNode): Check['claim'] {
  const [, words, bracket = ''] = /\[([^[\]]*)(\[.*?\])?/.exec(reader.source(node))!
  const quality = words!.trim().replace(/[\s-]+/g, ' ')
  const model = bracket.replace(/[[\]\s]/g, '') || 'FD'
  if (!QUALITIES.includes(quality)) {
    const meant = probablyMeant(quality, QUALITIES)
    const advice = meant
      ? `Did you mean \`${meant}\`?`
      : `Choose from \`${QUALITIES.join('`, `')}\`.`
    const fixes = meant ? [replacing(node, `:[${meant}${bracket && ` ${bracket}`}]`)] : []
    const message = `There is no check called \`${quality}\`. ${advice}`
    throw new Misplaced('unknown-check', span(node), message, fixes)
  }
  const twoModels = quality === 'deadlock free' || quality === 'deterministic'
  if (model !== 'FD' && !(twoModels && model === 'F')) {
    const models = twoModels ? '`[F]` or `[FD]`' : '`[FD]`'
    const message = `\`${quality}\` is checked in ${models}, not in \`[${model}]\`.`
    throw new Misplaced('wrong-model', span(node), message, [replacing(node, `:[${quality}]`)])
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

/** Formulas are those of CCS. Only their actions are written differently. */
export function readFormula(reader: Reader, node: SyntaxNode): Formula<Action> {
  return mapActions(readSharedFormula(reader, node), (action) => {
    let written = node.resolve(action.from, 1)
    if (written.name === 'Name') written = written.parent!
    const dotted = operandsOf(written).map((part) => readExpression(reader, part))
    return [{ parts: dotted, ...span(action) }]
  })
}

/** Replaces each action in a formula with any number of others. */
export function mapActions<Old, New>(
  formula: Formula<Old>,
  replace: (action: Old) => readonly New[],
): Formula<New> {
  const map = (part: Formula<Old>): Formula<New> => mapActions(part, replace)
  if ('actions' in formula) {
    const actions = formula.actions === 'any' ? 'any' : formula.actions.flatMap(replace)
    return { ...formula, actions, body: map(formula.body) }
  }
  if ('body' in formula) return { ...formula, body: map(formula.body) }
  if ('left' in formula) return { ...formula, left: map(formula.left), right: map(formula.right) }
  return formula
}
