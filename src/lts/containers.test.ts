import { expect, it } from 'vitest'
import { EdgeSet, IntList, seededRandom, Sequences } from '.'

it('keeps integers across pages, as an array would', () => {
  const list = new IntList()
  const plain = Array.from({ length: 140_000 }, (_, index) => index - 7)
  for (const value of plain.slice(0, 100)) list.push(value)
  for (let at = 100; at < plain.length; at += 10)
    list.pushAll(Int32Array.from(plain.slice(at, at + 12)), 10)
  list.set(300_000, 5)
  expect([-1, 65_536, 200_000, 300_000, 300_001].map((index) => list.get(index))).toEqual([
    0, 65_529, 0, 5, 0,
  ])
  expect(list.toArray().join()).toBe([...plain, ...Array(160_000).fill(0), 5].join())
})

it('lists each edge once and in order, whatever the set held before', () => {
  const random = seededRandom(1)
  const below = (bound) => Math.floor(random() * bound)
  const set = new EdgeSet()
  for (let round = 0; round < 300; round++) {
    const edges = Array.from({ length: below(round * 2) }, () => [below(5), below(round)])
    set.clear()
    for (const [label, target] of edges) set.add(label, target)
    const held = Array.from({ length: set.size }, (_, at) => `${set.labels[at]},${set.targets[at]}`)
    expect(held).toEqual([...new Set(edges.map(String))])
  }
})

it('numbers sequences as a map of their texts would', () => {
  const random = seededRandom(2)
  const below = (bound) => Math.floor(random() * bound)
  const sequences = new Sequences()
  const numbers = new Map()
  for (let round = 0; round < 5000; round++) {
    const [first, ...rest] = Array.from({ length: 1 + below(6) }, () => below(4) - 1)
    sequences.begin(first)
    for (const item of rest) sequences.add(item)
    if (below(10) === 0) continue
    const text = String([first, ...rest])
    if (!numbers.has(text)) numbers.set(text, numbers.size)
    expect(sequences.intern()).toBe(numbers.get(text))
  }
})
