import type { Graph, Job, Limits } from '../../lts'
import { Budget, within } from '../budget'
import { due, edgesOf, fromGraph, LtsBuilder, neighbours, toGraph, type Lts } from '../graphs/lts'
import { branchingReduction } from './branching'
import { compose, membersOf, quotient, type Reduction } from './quotient'
import { strongPartition } from './strong'
import { weakPartition, withoutRedundantSteps } from './weak'

export const MINIMISATIONS = ['strong', 'branching', 'divergence-branching', 'weak'] as const
export type Minimisation = (typeof MINIMISATIONS)[number]

export interface Minimised {
  /** Its states are the classes, numbered breadth first from the initial one. */
  readonly graph: Graph
  readonly transitions: number
  readonly classOf: Int32Array
  /** By class, its states in ascending order. */
  readonly members: readonly (readonly number[])[]
}

/**
 * The smallest equivalent graph. There is none to give for a partial graph, nor under `weak` if the
 * weak steps do not fit the limits.
 */
export function* minimise(
  graph: Graph,
  relation: Minimisation,
  limits: Limits,
): Job<Minimised | undefined> {
  if (graph.expanded < graph.size) return undefined
  const reduction = yield* within(reduce(yield* fromGraph(graph), relation, Budget.of(limits)))
  if (!reduction) return undefined
  const { lts, ...classes } = yield* breadthFirst(reduction)
  return {
    graph: toGraph(lts, (id) => graph.label(id)),
    transitions: lts.targets.length,
    classOf: classes.classOf,
    members: yield* membersOf(classes),
  }
}

function* reduce(lts: Lts, relation: Minimisation, budget: Budget): Job<Reduction> {
  if (relation === 'strong') return yield* quotient(lts, yield* strongPartition(lts), () => true)
  const branching = yield* branchingReduction(lts, relation === 'divergence-branching')
  if (relation !== 'weak') return branching
  const partition = yield* weakPartition(branching.lts, budget)
  const weak = yield* quotient(branching.lts, partition, () => false)
  const lean = yield* withoutRedundantSteps(weak.lts, budget.fresh())
  return { ...compose(branching, weak), lts: lean }
}

/** Classes that the initial one does not reach come last. */
function* breadthFirst(reduction: Reduction): Job<Reduction> {
  const { lts, count, classOf } = reduction
  const numbers = new Int32Array(count).fill(-1)
  const order: number[] = []
  const meet = (block: number): void => {
    if (numbers[block]! < 0) numbers[block] = order.push(block) - 1
  }
  const builder = new LtsBuilder()
  for (let head = 0, state = 0; head < count; head++) {
    while (head === order.length) meet(classOf[state++]!)
    neighbours(lts, order[head]!).forEach(meet)
    for (const { label, target } of edgesOf(lts, order[head]!))
      builder.edge(label, numbers[target]!)
    builder.endState()
    if (due(head)) yield
  }
  return { ...compose(reduction, { count, classOf: numbers }), lts: builder.build() }
}
