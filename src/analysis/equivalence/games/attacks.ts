import type { Job } from '../../../lts'
import { stepsOf, type Arena, type Modality, type Steps } from './arena'

export type Side = 0 | 1
export type Pair = readonly [left: number, right: number]

/** A step on one side, with everything that the other side can answer. */
export interface Attack {
  readonly modality: Modality
  readonly side: Side
  readonly label: number
  readonly source: number
  readonly target: number
  readonly answers: Steps
}

interface Attacks {
  readonly attacks: Attack[]
  /** Some are left out, because an open state hides them or some of their answers. */
  readonly open: boolean
}

/** A relation as a game: two states are related unless the attacker can force a win. */
export type Rules = (arena: Arena, pair: Pair) => Job<Attacks>

/** The attacker's state and the defender's, as left and right. */
export function oriented<State>(side: Side, attacking: State, defending: State): [State, State] {
  return side === 0 ? [attacking, defending] : [defending, attacking]
}

/** Fewer answers are scanned faster than they are looked up. */
const MIN_INDEXED = 32
const answerSets = new WeakMap<Steps, Set<number>>()

/** Whether the defender can go to the very same state, and copy every move from there. */
export function isCopied({ target, answers }: Attack): boolean {
  if (answers.sources) return false
  if (answers.targets.length < MIN_INDEXED) return answers.targets.includes(target)
  if (!answerSets.has(answers)) answerSets.set(answers, new Set(answers.targets))
  return answerSets.get(answers)!.has(target)
}

function rules(attack: Modality, answer: Modality, sides: readonly Side[]): Rules {
  return function* (arena, pair) {
    const attacks: Attack[] = []
    let open = false
    for (const side of sides) {
      const source = pair[side]
      const own = yield* arena.menu(attack, source)
      open ||= own.open
      if (own.byLabel.size === 0) continue
      const other = yield* arena.menu(answer, pair[1 - side]!)
      for (const [label, steps] of own.byLabel) {
        const answers = stepsOf(other, label)
        open ||= steps.open || answers.open
        if (answers.open) continue
        for (const target of steps.targets) {
          attacks.push({ modality: answer, side, label, source, target, answers })
        }
      }
    }
    return { attacks, open }
  }
}

function either(first: Rules, second: Rules): Rules {
  return function* (arena, pair) {
    const [some, more] = [yield* first(arena, pair), yield* second(arena, pair)]
    return { attacks: some.attacks.concat(more.attacks), open: some.open || more.open }
  }
}

export const STRONG = rules('strong', 'strong', [0, 1])
/** Weak attacks make a round of the game one weak modality of a formula. */
export const WEAK = rules('weak', 'weak', [0, 1])
/** The same winner as `WEAK`, by the moves that textbooks give the players. */
export const WEAK_STEPWISE = rules('strong', 'weak', [0, 1])
/** After an answer the attacker may also go back to the pair of states just before the steps. */
export const BRANCHING = rules('strong', 'branching', [0, 1])
export const DIVERGENCE_BRANCHING = either(BRANCHING, rules('divergent', 'divergent', [0, 1]))
/** For the first round of observation congruence. */
export const ROOTED = either(WEAK, rules('rooted', 'rooted', [0, 1]))
export const SIMULATION = rules('strong', 'strong', [0])
export const WEAK_SIMULATION = rules('strong', 'weak', [0])

export const READY_SIMULATION = either(SIMULATION, function* (arena, pair) {
  const { attacks, open } = yield* rules('strong', 'strong', [1])(arena, pair)
  return { attacks: attacks.filter(({ answers }) => answers.targets.length === 0), open }
})
