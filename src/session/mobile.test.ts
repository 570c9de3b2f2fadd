import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { load } from '.'
import { finish, plainText } from '../lts'

const LIMITS = { maxStates: 2_000 }
const example = (name) => load(readFileSync(`examples/pi/${name}.pi`, 'utf8'), { language: 'pi' })
const pairs = example('pairs')

it.each(pairs.outline.assertions.map(({ text }) => text))(
  'draws every move on offer, and the current states, in the game of %s',
  { tags: 'slow' },
  (text) => {
    const match = finish(pairs.play(text, 'attacker', LIMITS, {}))
    const visit = ({ boards, moves, turn }) => {
      for (const { scene, current } of boards)
        expect(scene.nodes.map(({ key }) => key)).toContain(current)
      for (const { side, edges } of moves.flatMap(({ legs }) => legs))
        expect(boards[side].scene.edges.map(({ id }) => id)).toEqual(expect.arrayContaining(edges))
      if (turn === 'defender') return moves.length > 0 && visit(match.play('computer'))
      for (const move of moves.keys()) {
        visit(match.play(move))
        match.play('undo')
      }
    }
    visit(match.view())
  },
)

it('tells the late strategy with the inputs as they are written', () => {
  const { lines } = finish(pairs.check('L13 = R13 under late', LIMITS)).evidence.strategy
  expect(lines[0].text).toMatch(/^The right takes its input `a\?\(x\)\..*x = b/)
  expect(lines.filter(({ text }) => text.startsWith('If the left answers with'))).toHaveLength(2)
  expect(lines.filter(({ text }) => text.endsWith('has no answer.'))).toHaveLength(2)
})

it('keeps apart the two simulations of an equivalence', () => {
  const { evidence } = finish(pairs.check('a.b + a = a.b under simulation', LIMITS))
  expect(evidence.pairs).toContainEqual(['stop', 'b?()'])
  expect(evidence.converse).not.toContainEqual(['stop', 'b?()'])
})

it('settles a relation that cannot compare fresh names by a coarser one that fails', () => {
  const verdicts = finish(pairs.relations('L8 ~ R8', LIMITS, {}))
  expect(verdicts.find(({ name }) => name === 'branching').verdict).toBe('fails')
})

it('offers neither game nor colours for a formula that binds a fresh name', () => {
  const { verdict, offers } = finish(pairs.check('L8 |= <a!<^_1>><_1!<>>tt', LIMITS))
  expect({ verdict, ...offers }).toMatchObject({ verdict: 'holds', game: false, colours: false })
})

it('writes into an end what it offers', () => {
  const session = example('election').open()
  finish(session.explore(LIMITS))
  const texts = session.scene({ mode: 'whole' }).nodes.map(({ text }) => plainText(text))
  expect(texts.sort()).toEqual(['Election', 'Leader0: o!<c0>, o!<c0>', 'Leader1: o!<c1>, o!<c1>'])
})

it('refuses to minimise reductions, in which both leaders would be one', () => {
  const minimised = (options) => finish(example('election').open(options).minimised('weak', LIMITS))
  expect(() => minimised({ view: 'reductions' })).toThrow('Minimise the transitions')
  expect(minimised({ minimizing: true }).subject.view).toBe('transitions')
})

it.each(['phone', 'election-ordered-locks'])(
  'keeps the picture of %s, and its arrows clickable, when a run renames private channels',
  (name) => {
    const session = example(name).open()
    finish(session.explore(LIMITS))
    const arrows = ({ edges }) =>
      edges.flatMap(({ id, captions }) => captions.map((one) => `${id} ${one.name}`))
    const whole = () => name === 'phone' && arrows(session.scene({ mode: 'whole' }))
    const before = whole()
    let renamed = 0
    for (let seed = 0; seed < 20; seed++) {
      finish(session.replay([]))
      const { current, cursor } = finish(session.go({ kind: 'random', count: seed, seed }))
      expect(whole()).toEqual(before)
      const edges = session
        .scene({ mode: 'step' })
        .edges.filter(({ source }) => source === current.key)
      expect(new Set(current.choices.map(({ edge, drawnAs }) => `${edge} ${drawnAs}`))).toEqual(
        new Set(arrows({ edges })),
      )
      for (const { edge, drawnAs, name } of current.choices) {
        const { source, target } = edges.find(({ id }) => id === edge)
        const { trace } = finish(session.go({ kind: 'edge', source, target, name: drawnAs }))
        expect(trace[cursor]).toMatchObject({ edge, name, drawnAs })
        finish(session.go({ kind: 'cursor', cursor }))
        renamed += Number(name !== drawnAs)
      }
    }
    expect(renamed).toBeGreaterThan(0)
  },
)
