import { expect, it } from 'vitest'
import { NO_SEATING, seated } from './network-seating'

const parties = (...ids) => ids.map((id) => ({ id, name: `P${id}` }))
const link = (channel, from, to) => ({ channel, from, to, private: true, ready: false })
const order = ({ seats }) => seats.map(({ id }) => id)

it('seats a ring as a ring', () => {
  const ring = [link('a', 0, 2), link('b', 2, 1), link('c', 1, 3), link('d', 3, 0)]
  expect(order(seated(NO_SEATING, parties(0, 1, 2, 3), ring))).toEqual([0, 2, 1, 3])
})

it('keeps the seat of one who leaves, until a newcomer needs it', () => {
  const left = seated(seated(NO_SEATING, parties(0, 1, 2), []), parties(0, 2), [])
  expect(order(left)).toEqual([0, 1, 2])
  expect(order(seated(left, parties(0, 2, 3), []))).toEqual([0, 3, 2])
})

it('takes a link that comes loose and finds another partner for one link', () => {
  let seating = NO_SEATING
  const keys = [link('talk1', 0, 1), link('talk1', 0), link('talk2', 0), link('talk2', 0, 2)].map(
    (moving) => {
      seating = seated(seating, parties(0, 1, 2), [link('other', 1, 2), moving])
      return seating.bundles.find(({ from }) => from === 0).key
    },
  )
  expect(new Set(keys).size).toBe(1)
})
