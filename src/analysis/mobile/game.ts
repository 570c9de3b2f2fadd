import { shortfall, SILENT, type Job, type Limits } from '../../lts'
import { isFresh, isMobile } from '../../theories'
import { problemWith } from '../decide'
import { playBy, type Game, type Rulebook } from '../games/game'
import { startGame } from '../games/start'
import { attackable, noAttack, processOn, REPEATED, unmatched } from '../games/wording'
import type { Progress, Question } from '../verdict'
import { Arena, moveOf, turnAt, type Node } from './arena'
import { wordsIn } from './binders'
import { assertPosed } from './decide'
import { solve, type Solution } from './solve'
import { Stepper } from './stepper'
import { ALL_RELATIONS, VARIANTS, type Variant } from './variants'

/** Whether `startMobileGame` knows a game for this claim. A simulation is played in one direction. */
export function hasMobileGame({ claim, properties }: Question): boolean {
  if (claim.kind === 'satisfies') return !wordsIn(claim.formula, properties).some(isFresh)
  return variantFor(claim) !== undefined
}

function variantFor(claim: Question['claim']): Variant | undefined {
  const variant = 'relation' in claim ? VARIANTS.get(claim.relation.text) : undefined
  return variant?.sides.length === 2 || claim.kind === 'preorder' ? variant : undefined
}

/** As `startGame`, but two mobile processes are played in pairs. */
export function* startMobileGame(
  question: Question,
  limits: Limits,
): Job<Game | { readonly unavailable: string }, Progress> {
  const { semantics, roots, claim } = question
  if (!isMobile(semantics)) return yield* startGame(question, limits)
  if (claim.kind === 'satisfies') {
    if (hasMobileGame(question)) return yield* startGame(question, limits)
    return { unavailable: 'There is no game for a formula with fresh names.' }
  }
  const malformed = problemWith(question, ALL_RELATIONS)
  if (malformed) return { unavailable: malformed }
  const variant = variantFor(claim)
  if (!variant) {
    return {
      unavailable:
        'There are games for `~`, `~~`, `~=`, `|=`, late and open bisimilarity, and `<=` under simulation or weak simulation.',
    }
  }
  assertPosed(semantics, variant.open === true)
  const arena = new Arena(new Stepper(semantics, limits), variant, [roots[0]!, roots[1]!])
  const solution = yield* solve(arena, true)
  const problem = shortfall(solution.coverage, limits)
  if (problem) return { unavailable: `A game needs all pairs of states, but ${problem}.` }
  return playBy(rulebook(arena, solution))
}

function rulebook(
  { start, variant, stepper }: Arena,
  { rounds, choices }: Solution,
): Rulebook<Node> {
  const { sides, weak, late, open } = variant
  const keys = new Map<Node, string>()
  const quoted = ({ attack }: Node): string => `\`${stepper.semantics.label(attack!.label).text}\``

  function task(node: Node): string {
    if (node.stage === 'values') return 'Choose what both inputs receive.'
    if (!node.attack)
      return `Choose a step of ${attackable(sides)}${open ? ', or make two free names equal in both' : ''}.`
    const { label, side } = node.attack
    const { kind, values } = stepper.semantics.label(label)
    let latitude = ''
    if (weak)
      latitude = label === SILENT ? ', by silent steps' : ', with any silent steps around it'
    if (late && kind === 'input' && values.length > 0)
      latitude = ', before you know what it receives'
    return `Match ${quoted(node)} with ${processOn(1 - side)}${latitude}.`
  }

  return {
    start,
    board: (node) => ({ states: node.states, task: task(node) }),
    turn: turnAt,
    options: (node) =>
      choices(node).map((choice) => ({ move: moveOf(node, choice), next: choice.next })),
    favourite: (node) => (rounds(node) < Infinity ? 'attacker' : 'defender'),
    merit: (node, next) => (node.stage === 'answer' ? rounds(next) : -rounds(next)),
    key(node) {
      if (node.stage === 'pair' && !keys.has(node)) keys.set(node, String(keys.size))
      return keys.get(node)
    },
    stuck: (node) =>
      node.stage === 'answer'
        ? unmatched(1 - node.attack!.side, quoted(node), weak)
        : noAttack(sides),
    repeated: () => REPEATED,
  }
}
