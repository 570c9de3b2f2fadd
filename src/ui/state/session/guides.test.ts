import { describe, expect, it } from 'vitest'
import { Tab } from '../testing/tab'

const place = ({ session }) => {
  const { guide, step, status } = session.guides.guidance
  return `${guide.title} ${step} ${status}`
}
const clicks = (count, key = 'PageDown') => Array(count).fill(key)

describe('a lecture', () => {
  it.each(["('trans(d, b).Trans", "+ 'trans(err).Trans"])(
    'goes on from where it is after a branch is added at %s',
    async (at) => {
      const tab = await Tab.open('#example=abp&present')
      await tab.press(...clicks(5))
      const branch = "'trans(d, b).'trans(d, b).Trans"
      await tab.replace(at, at[0] === '(' ? `(${branch} + ${at.slice(1)}` : `+ ${branch} ${at}`)
      expect(place(tab)).toBe('A normal run 4 on')
      await tab.press('PageDown')
      expect(place(tab)).toBe('A normal run 5 on')
      expect(JSON.stringify(tab.session.state.walk.current.components[1].term)).not.toMatch(/trans/)
      await tab.press(...clicks(3))
      expect(place(tab)).toBe('A corrupted acknowledgement 1 on')
    },
  )

  it('steps on plainly where an edit has made the walk impossible', async () => {
    const tab = await Tab.source('A = a.b.A;\n// @walk W\n// @step a\n// @step b')
    await tab.press('p', ...clicks(2))
    await tab.replace('a.b.A', 'a.c.d.A')
    await tab.press(...clicks(2))
    expect([tab.trace, place(tab)]).toEqual([['a', 'c', 'd'], 'W 1 broken'])
  })

  it('returns to the walk after straying, and goes back into the walk before', async () => {
    const tab = await Tab.open('#example=abp&walk=2&present')
    await tab.press('1', '1', '2')
    expect(place(tab)).toBe('A corrupted acknowledgement 2 strayed')
    await tab.press(...clicks(2))
    expect(place(tab)).toBe('A corrupted acknowledgement 3 on')
    await tab.press(...clicks(4, 'PageUp'))
    expect(place(tab)).toBe('A normal run 6 on')
  })

  it('leaves the QR code for the graph, without taking a step', async () => {
    const tab = await Tab.open('#example=abp&walk=1&present')
    await tab.press('q')
    await tab.press('PageDown')
    expect([tab.layout.state.slide, tab.cursor]).toEqual([undefined, 0])
  })

  it('shows what `@show` asks for until its walk ends', async () => {
    const text = 'A = a.A;\n// @walk One\n// @show network\n// @step a\n\n// @walk Two\n// @step a'
    const shown = ({ document: { state } }) => [state.centre?.kind, state.panel]
    for (const end of [(tab) => tab.press(...clicks(2)), (tab) => tab.session.guides.leave()]) {
      const tab = await Tab.source(text)
      await tab.press('p', 'PageDown')
      expect(shown(tab)).toEqual(['panel', 'network'])
      await end(tab)
      expect(shown(tab)).toEqual([undefined, 'messages'])
    }
  })
})

it('keeps a recorded walk attached while it is retitled, and links to it from here or its start', async () => {
  const tab = await Tab.source('A = a.b.A;')
  await tab.press('1', '1')
  await tab.does(tab.session.guides.record())
  await tab.replace('@walk My walk', '@walk ')
  await tab.replace('@walk ', '@walk R')
  await tab.replace('@walk R', '@walk Round')
  expect(place(tab)).toBe('Round 2 on')
  expect(place(await Tab.open(tab.history.link()))).toBe('Round 2 on')
  expect(place(await Tab.open(tab.history.link({ fromStart: true })))).toBe('Round 0 on')
})

it('leaves the last walk at its end, with its panel, and steps on', async () => {
  const tab = await Tab.open(
    `#present&walk=1&src=${encodeURIComponent('P = a.b.P;\n// @walk One\n// @show network\n// @step a')}`,
  )
  await tab.press('PageDown')
  expect(tab.document.state).toMatchObject({ guide: 'One', centre: { kind: 'panel' } })
  await tab.press('PageDown', 'PageDown')
  expect([tab.document.state.guide, tab.document.state.centre, tab.trace]).toEqual([
    undefined,
    undefined,
    ['a', 'b'],
  ])
})
