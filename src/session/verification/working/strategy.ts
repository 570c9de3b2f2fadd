import {
  counted,
  strategyTree,
  Subformulas,
  type Move,
  type Progress,
  type StrategyNode,
} from '../../../analysis'
import { notation, plainText, SILENT } from '../../../lts'
import type { Job, Limits, Notation, SceneEdge, SceneNode } from '../../../lts'
import type { StateKey } from '../../lts-view'
import { Refusal } from '../../refusal'
import { shortened } from '../../scene/descriptions'
import { edgeId } from '../../scene/scene-builder'
import type { PreparedCheck } from '../checks'
import type { Group } from '../comparison'
import { operandGraphs, type OperandGraph } from '../operand-graph'
import type { Remark, Working } from './working'

const MAX_NODES = 48
const [MAX_FORMULA, MAX_TERM, MAX_EXPLAINED] = [26, 16, 200]
/** The room that a character takes, between two subtrees, and between two levels. */
const [CHARACTER, GAP, LEVEL] = [9, 46, 76]

/** The winner's strategy in the game of a check, as a tree of positions. */
export function* strategy(prepared: PreparedCheck, limits: Limits): Job<Working, Progress> {
  const { checker, question } = prepared
  const game = yield* checker.startGame(question, limits)
  if ('unavailable' in game) throw new Refusal(game.unavailable, 'limit')
  const boards = yield* operandGraphs(prepared, limits)
  const { winner, nodes: tree } = yield* strategyTree(game, MAX_NODES, showsAll(prepared))
  const texts = tree.map((node) => textOf(node, boards))
  const nodes = tree.map(({ omitted }, key): SceneNode => ({
    key: key as StateKey,
    identity: `${key} ${plainText(texts[key]!)}`,
    text: texts[key]!,
    namedBy: 'user',
    initial: key === 0,
    undrawn: omitted,
  }))
  const edges = tree.slice(1).map(({ parent, move }, index): SceneEdge => {
    const [source, target] = [parent as StateKey, (index + 1) as StateKey]
    const text = captionOf(move!, tree[source]!, boards)
    const silent = move!.label === SILENT
    const captions = [{ notation: text, name: plainText(text), silent }]
    return { id: edgeId(source, target, silent), source, target, silent, captions }
  })
  const kindOf = ({ end, repeats, turn }: StrategyNode): Group['kind'] =>
    end ? 'won' : repeats === undefined ? turn : 'repeated'
  const captions = {
    attacker: `The attacker ${winner === 'attacker' ? 'makes the move shown' : 'may make any move'}`,
    defender: `The defender ${winner === 'defender' ? 'makes the move shown' : 'may make any move'}`,
    won: `The ${winner} has won`,
    repeated: 'It goes on as from the same position elsewhere',
  }
  const groups = Object.entries(captions).flatMap(([kind, caption]): Group | [] => {
    const members = nodes.filter(({ key }) => kindOf(tree[key]!) === kind)
    if (members.length === 0) return []
    return {
      kind: kind as Group['kind'],
      members: [members.map(({ key, text }) => ({ key, name: text }))],
      sizes: [members.length],
      caption: notation(caption),
    }
  })
  const said = new Map<string, StateKey[]>()
  const say = (text: string | undefined, key: number): unknown =>
    text && said.set(text, [...(said.get(text) ?? []), key as StateKey])
  for (const [key, { end }] of tree.entries())
    say(end && `The ${end.winner} wins. ${end.reason}`, key)
  for (const [key, { states, formula }] of tree.entries()) {
    const whole = formula ? shortened(formula.notation, MAX_EXPLAINED) : []
    if (plainText(whole).length > MAX_FORMULA) say(`In full: \`${plainText(whole)}\`.`, key)
    for (const [side, state] of states.entries()) {
      const { meaning } = spellingOf(boards[side]!, state)
      say(
        meaning && (states.length > 1 ? `On the ${side ? 'right' : 'left'}, ${meaning}` : meaning),
        key,
      )
    }
  }
  const remarks = [...said].map(([text, keys]): Remark => ({ text, states: [keys] }))
  const omitted = tree.reduce((sum, node) => sum + node.omitted, 0)
  const loser = winner === 'attacker' ? 'defender' : 'attacker'
  const cut =
    omitted > 0
      ? ` The tree is too large to draw whole: ${counted(omitted, 'branch goes', 'branches go')} on.`
      : ''
  const title = `How the ${winner} wins`
  const scene = { nodes, edges, stateText: 'name', excerpt: false } as const
  const root = { current: nodes[0]!.key, currentTerm: texts[0]! }
  return {
    boards: [{ title, scene, states: nodes.length, complete: true, ...root }],
    stages: [
      {
        title,
        summary: `Whatever the ${loser} does, the ${winner} has a move.${cut}`,
        groups,
        remarks,
      },
    ],
    places: placesOf(tree, nodes, edges),
  }
}

/** A position does not show what is known of mobile names, nor which of two namesakes binds a variable. */
function showsAll({ checker, question: { claim, properties } }: PreparedCheck): boolean {
  if (claim.kind !== 'satisfies') return !checker.needsPairs
  const { parts } = new Subformulas(claim.formula, properties)
  const names = parts.flatMap(({ binder, formula }) =>
    binder && ('variable' in formula || formula.kind === 'variable') ? binder.name : [],
  )
  return new Set(names).size === names.length
}

/** The graphs are not beside the tree, so a short term says more than a number. */
function spellingOf({ lts }: OperandGraph, state: StateKey): { text: Notation; meaning?: string } {
  const [name, term] = [lts.name(state), lts.semantics.position(state).term()]
  if (!/^s?\d+$/.test(plainText(name))) return { text: name }
  if (plainText(term).length <= MAX_TERM) return { text: term }
  const text = notation('#', name)
  return {
    text,
    meaning: `\`${plainText(text)}\` is \`${plainText(shortened(term, MAX_EXPLAINED))}\`.`,
  }
}

function textOf({ states, formula }: StrategyNode, boards: readonly OperandGraph[]): Notation {
  const [left, right] = states.map((state, side) => spellingOf(boards[side]!, state).text)
  return formula
    ? notation(left!, ' ⊨ ', shortened(formula.notation, MAX_FORMULA))
    : notation('(', left!, ', ', right!, ')')
}

function captionOf(move: Move, from: StrategyNode, boards: readonly OperandGraph[]): Notation {
  const { label, commitment, side, also, path } = move
  const action = commitment
    ? notation(commitment.input)
    : label !== undefined && boards[0]!.space.label(label).notation
  if (from.formula) return action || notation(from.unfolds ? 'unfold' : 'pick')
  const who = also ? 'both' : side === 0 ? 'left' : 'right'
  return action && (commitment || path.length > 0)
    ? notation(`${who}: `, action)
    : notation(`${who} stays`)
}

/** Each subtree gets a strip of its own, with its root in the middle. */
function placesOf(
  tree: readonly StrategyNode[],
  nodes: readonly SceneNode[],
  edges: readonly SceneEdge[],
): Working['places'] {
  const places: Record<number, { x: number; y: number }> = {}
  const childrenOf = (key: number): number[] =>
    [...tree.keys()].filter((at) => tree[at]!.parent === key)
  const lengthOf = (key: number): number =>
    Math.max(
      plainText(nodes[key]!.text).length,
      1.4 * (edges[key - 1]?.captions[0]!.name.length ?? 0),
    )
  const widthOf = (key: number): number =>
    Math.max(
      CHARACTER * lengthOf(key) + GAP,
      childrenOf(key).reduce((sum, child) => sum + widthOf(child), 0),
    )
  function place(key: number, x: number, y: number): void {
    places[key] = { x, y }
    const children = childrenOf(key)
    let left = x - children.reduce((sum, child) => sum + widthOf(child), 0) / 2
    for (const child of children)
      place(child, (left += widthOf(child)) - widthOf(child) / 2, y + LEVEL)
  }
  place(0, 0, 0)
  // A long and thin tree is left to the layout, which folds it to its frame.
  const height = Math.max(...Object.values(places).map(({ y }) => y))
  return height > 4 * LEVEL && height > 2 * widthOf(0) ? {} : places
}
