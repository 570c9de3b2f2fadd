import fc from 'fast-check'
import { expect, it } from 'vitest'
import { divergentStates, explore, finish, observable, StateSpace } from '.'

const SIZE = 7
const systems = fc.array(fc.tuple(fc.nat(SIZE - 1), fc.nat(2), fc.nat(SIZE - 1)), {
  maxLength: 16,
  size: 'max',
})

function spaceOf(edges, limits = { maxStates: Infinity }) {
  const space = new StateSpace({
    initial: 0,
    successors: (state, emit) =>
      edges.forEach(([from, label, to]) => from === state && emit(label, to)),
    label: () => ({}),
    ending: () => 'stuck',
    footprint: () => 0,
  })
  return { space, coverage: finish(explore(space, limits)) }
}

/** Where exactly `length` steps that pass the test can lead. */
function after(edges, sources, length, test) {
  for (let step = 0; step < length; step++)
    sources = edges
      .filter(([from, label]) => sources.includes(from) && test(label))
      .map((edge) => edge[2])
  return [...new Set(sources)]
}

const lengths = [...Array(SIZE).keys()]
const silently = (edges, sources) => [
  ...new Set(lengths.flatMap((length) => after(edges, sources, length, (label) => label === 0))),
]
const forAll = (test) => fc.assert(fc.property(systems, test), { seed: 3, numRuns: 500 })

it('finds every reachable state by a shortest path', () =>
  forAll((edges) => {
    const { space } = spaceOf(edges)
    const distance = (id) =>
      lengths.find((length) => after(edges, [0], length, () => true).includes(id))
    for (const id of lengths)
      expect(
        space.numberOf(id) === undefined ? undefined : space.pathTo(space.numberOf(id)).length,
      ).toBe(distance(id))
    expect(space.transitions).toBe(
      new Set(edges.filter(([from]) => distance(from) !== undefined).map(String)).size,
    )
  }))

it('stays within a limit, counts no unexpanded state as a deadlock, and goes on to the same graph', () =>
  forAll((edges) => {
    const whole = spaceOf(edges).space
    const { space, coverage } = spaceOf(edges, { maxStates: 3 })
    expect(space.size).toBeLessThanOrEqual(3)
    expect(coverage.reason).toBe(whole.size > 3 ? 'states' : 'complete')
    expect(space.deadlocks).toBeLessThanOrEqual(whole.deadlocks)
    finish(explore(space, { maxStates: Infinity }))
    expect(lengths.map((id) => space.numberOf(id))).toEqual(lengths.map((id) => whole.numberOf(id)))
  }))

it('gives the weak steps of the definition', () =>
  forAll((edges) => {
    const { space } = spaceOf(edges)
    for (let state = 0; state < space.size; state++) {
      const found = []
      observable(space).forEachEdge(state, (label, target) =>
        found.push(`${label} ${space.idOf(target)}`),
      )
      const near = silently(edges, [space.idOf(state)])
      const targets = (label) =>
        label === 0
          ? near
          : silently(
              edges,
              after(edges, near, 1, (taken) => taken === label),
            )
      expect(found.sort()).toEqual(
        [0, 1, 2].flatMap((label) => targets(label).map((to) => `${label} ${to}`)).sort(),
      )
    }
  }))

it('calls a state divergent if it has more silent steps in a row than there are states', () =>
  forAll((edges) => {
    const { space } = spaceOf(edges)
    const diverges = finish(divergentStates(space))
    for (let state = 0; state < space.size; state++) {
      expect(diverges(state)).toBe(
        after(edges, [space.idOf(state)], SIZE, (label) => label === 0).length > 0,
      )
    }
  }))
