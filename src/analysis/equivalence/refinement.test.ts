import { expect, it } from 'vitest'
import { finish, seededRandom, SILENT } from '../../lts'
import { edgesOf, LtsBuilder } from '../graphs/lts'
import { branchingReduction } from './branching'
import { strongPartition } from './strong'

/** Long chains and rings with a few short cuts, which need many rounds that each move little. */
function longSystem(seed) {
  const random = seededRandom(seed)
  const below = (bound) => Math.floor(random() * bound)
  const size = 30 + below(60)
  const pattern = Array.from({ length: 1 + below(3) }, () => [[1], [1], [0], [0, 1]][below(4)])
  const builder = new LtsBuilder()
  for (let state = 0; state < size; state++) {
    if (below(40) > 0 && state < size - 1)
      for (const label of pattern[state % pattern.length]) builder.edge(label, state + 1)
    else if (below(2) === 0) builder.edge(2, below(size))
    if (below(25) === 0) builder.edge(below(3), below(2) === 0 ? state : below(size))
    builder.endState()
  }
  return builder.build()
}

/** Numbers values in the order of their first appearance. */
const renumbered = (values) => values.map((value) => [...new Set(values)].indexOf(value))

/** The classes after each round of refining by whole signatures. */
function rounds(lts, signature) {
  const history = [Array(lts.size).fill(0)]
  for (;;) {
    const old = history.at(-1)
    const next = renumbered(
      old.map((block, state) => `${block}: ${[...new Set(signature(state, old))].sort()}`),
    )
    if (String(next) === String(old)) return history
    history.push(next)
  }
}

const SEEDS = [...Array(120).keys()]

it('separates states in the round in which plain refinement does', () => {
  for (const seed of SEEDS) {
    const lts = longSystem(seed)
    const history = rounds(lts, (state, classOf) =>
      edgesOf(lts, state).map(({ label, target }) => `${label} ${classOf[target]}`),
    )
    const partition = finish(strongPartition(lts))
    expect(renumbered([...partition.classOf])).toEqual(history.at(-1))
    for (let state = 0; state < lts.size; state++) {
      const other = (state * 7 + 1) % lts.size
      const round = history.findIndex((classOf) => classOf[state] !== classOf[other])
      expect(partition.separation(state, other)).toBe(round < 0 ? Infinity : round)
    }
  }
})

it('finds the branching classes that plain refinement does', () => {
  for (const seed of SEEDS) {
    const lts = longSystem(seed)
    const history = rounds(lts, (state, classOf) => {
      const reached = new Set([state])
      const entries = []
      for (const source of reached) {
        for (const { label, target } of edgesOf(lts, source)) {
          if (label === SILENT && classOf[target] === classOf[state]) reached.add(target)
          else entries.push(`${label} ${classOf[target]}`)
        }
      }
      return entries
    })
    expect(renumbered([...finish(branchingReduction(lts, false)).classOf])).toEqual(history.at(-1))
  }
})
