import { SILENT, type Job } from '../../lts'
import { due, groupBy, LtsBuilder, neighbours, type Lts } from '../graphs/lts'
import type { Classes } from './partition'

/** A system's classes, and the smaller system whose states they are. */
export interface Reduction extends Classes {
  readonly lts: Lts
}

/** A τ step within a class becomes a loop if `keepsLoop` says so, and is dropped otherwise. */
export function* quotient(
  { first, labels, targets, open }: Lts,
  { count, classOf }: Classes,
  keepsLoop: (source: number, target: number) => boolean,
): Job<Reduction> {
  const members = yield* groupBy(classOf, count)
  const builder = new LtsBuilder()
  let work = 0
  for (let block = 0; block < count; block++) {
    const seen = new Set<number>()
    let isOpen = false
    for (const state of neighbours(members, block)) {
      isOpen ||= open[state] === 1
      for (let edge = first[state]!; edge < first[state + 1]!; edge++) {
        const label = labels[edge]!
        const target = classOf[targets[edge]!]!
        if (label === SILENT && target === block && !keepsLoop(state, targets[edge]!)) continue
        if (seen.size < seen.add(label * count + target).size) builder.edge(label, target)
      }
      if (due(work++)) yield
    }
    builder.endState(isOpen)
  }
  return { count, classOf, lts: builder.build() }
}

/** Classes of classes, as classes of the original states. */
export function compose(inner: Classes, outer: Classes): Classes {
  return { count: outer.count, classOf: inner.classOf.map((block) => outer.classOf[block]!) }
}

export function* membersOf({ count, classOf }: Classes): Job<number[][]> {
  const members: number[][] = []
  for (let block = 0; block < count; block++) {
    members.push([])
    if (due(block)) yield
  }
  for (let state = 0; state < classOf.length; state++) {
    members[classOf[state]!]!.push(state)
    if (due(state)) yield
  }
  return members
}
