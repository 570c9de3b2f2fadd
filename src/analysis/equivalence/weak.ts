import { SILENT, type Job } from '../../lts'
import type { Budget } from '../budget'
import { edgesOf, LtsBuilder, type Lts } from '../graphs/lts'
import { Arena, stepsOf } from './arena'
import type { Partition } from './partition'
import { strongPartition } from './strong'

/**
 * Weak bisimilarity is strong bisimilarity of the weak steps (Kanellakis and Smolka 1990). They can
 * be quadratically many, so callers reduce by branching bisimilarity first.
 */
export function* weakPartition(lts: Lts, budget: Budget): Job<Partition> {
  const arena = new Arena(lts, budget)
  const builder = new LtsBuilder()
  for (let state = 0; state < lts.size; state++) {
    const { byLabel } = yield* arena.derive('weak', state)
    for (const [label, { targets }] of byLabel) {
      for (const target of targets) builder.edge(label, target)
    }
    builder.endState(lts.open[state] === 1)
    yield
  }
  return yield* strongPartition(builder.build())
}

/**
 * Drops each transition that a longer way with the same visible label makes up for. Without
 * τ-cycles this leaves the fewest transitions with the same weak steps (Eloranta 1991).
 */
export function* withoutRedundantSteps(lts: Lts, budget: Budget): Job<Lts> {
  const arena = new Arena(lts, budget)
  const builder = new LtsBuilder()
  const afterSilence = (states: readonly number[]): number[] =>
    states.flatMap((state) =>
      edgesOf(lts, state).flatMap(({ label, target }) => (label === SILENT ? target : [])),
    )
  for (let state = 0; state < lts.size; state++) {
    const own = yield* arena.derive('strong', state)
    const later = yield* arena.stepsFrom(yield* arena.closure(stepsOf(own, SILENT).targets), false)
    for (const [label, { targets }] of own.byLabel) {
      const detours = [...stepsOf(later, label).targets, ...afterSilence(targets)]
      const redundant = new Set(yield* arena.closure(detours))
      for (const target of targets) if (!redundant.has(target)) builder.edge(label, target)
    }
    builder.endState()
    yield
  }
  return builder.build()
}
