import type { Graph, Job, Limits } from '../../../lts'
import { Budget, within } from '../../budget'
import { forEachBelow, fromGraph, toGraph, type Lts } from '../../graphs/lts'
import { branchingReduction } from './branching'
import { compose, membersOf, quotient, type Reduction } from './quotient'
import { strongPartition } from './strong'
import { weakPartition, withoutRedundantSteps } from './weak'

export const BISIMILARITIES = ['strong', 'branching', 'divergence-branching', 'weak'] as const
export type Minimisation = (typeof BISIMILARITIES)[number]

export interface Minimised {
  /** Its states are the classes, numbered breadth first from the initial one. */
  readonly graph: Graph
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
  const order = new Int32Array(count)
  let met = 0
  const meet = (block: number): number => {
    if (numbers[block]! < 0) order[(numbers[block] = met++)] = block
    return numbers[block]!
  }
  const first = new Int32Array(count + 1)
  const labels = new Int32Array(lts.labels.length)
  const targets = new Int32Array(lts.labels.length)
  let state = 0
  yield* forEachBelow(count, (head) => {
    while (head === met) meet(classOf[state++]!)
    let end = first[head]!
    for (let edge = lts.first[order[head]!]!; edge < lts.first[order[head]! + 1]!; edge++) {
      labels[end] = lts.labels[edge]!
      targets[end++] = meet(lts.targets[edge]!)
    }
    first[head + 1] = end
  })
  const renumbered = { size: count, first, labels, targets, open: new Uint8Array(count) }
  return { ...compose(reduction, { count, classOf: numbers }), lts: renumbered }
}
