import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { explore, finish, StateSpace } from '../lts'
import { Report } from '../syntax'
import { COMPILERS } from '.'

const example = (file) => readFileSync(`examples/${file}`, 'utf8')

/** The names and ids in every state, each looked up by itself as a minimised view does. */
function namings(language, text, switches = {}) {
  const model = COMPILERS[language](text, new Report())
  const { semantics } = model.open([model.initial], { switches })
  const space = new StateSpace(semantics)
  finish(explore(space, { maxStates: 300 }))
  const all = Array.from({ length: space.size }, (_, state) =>
    semantics
      .position(space.idOf(state))
      .describe()
      .components.toSorted((one, other) => one.id - other.id)
      .map(({ id, name }) => `${id} ${name}`)
      .join(', '),
  )
  return [...new Set(all)]
}

it.each([
  ['ccs', example('ccs/abp.ccs'), '0 Sender, 1 Trans, 2 Ack, 3 Receiver'],
  ['ccs', example('ccs/peterson.ccs'), '0 P(0), 1 P(1), 2 Flag(0), 3 Flag(1), 4 Turn'],
  [
    'csp',
    example('csp/csp-philosophers.csp'),
    '0 Right(0), 1 Right(1), 2 Right(2), 3 Fork(0), 4 Fork(1), 5 Fork(2)',
  ],
  ['ccs', example('ccs/scheduler.ccs'), '0 Task(0), 1 Task(1), 2 Task(2), 3 Task(3)'],
  [
    'ccs',
    'Idle(i) = go.Busy(i); Busy(i) = a.Idle(i); init Busy(0) | Idle(1);',
    '0 Idle(0), 1 Idle(1)',
  ],
  ['ccs', 'C(n) = up.C(1 - n); init C(0) | C(1);', '0 C, 1 C #2'],
  [
    'ccs',
    'C(i, n) = a(n: 0..1).D(n, i); D(n, i) = b.C(i, n); init C(1, 0) | C(2, 0);',
    '0 C(1), 1 C(2)',
  ],
  ['ccs', 'Up = a.Down; Down = b.Up; init Down | Up;', '0 Up 1, 1 Up 2'],
  [
    'pi',
    'F(c, v) = c!<v>.F(c, not v); U = a?(x).V; V = b?(y).U; init F(a, true) | F(b, true) | U;',
    '0 F(a), 1 F(b), 2 U',
  ],
  [
    'csp',
    'channel c : {0..1}.Bool\nF(i, v) = c.i.v -> W(i, v)\nW(i, v) = c.i.v -> F(i, not v)\nS = F(0, false) ||| F(1, false)',
    '0 F(0), 1 F(1)',
  ],
])('in %s, every state has the names of the start: %#', (language, text, names) => {
  expect(namings(language, text)).toEqual([names])
})

it('keeps the names where congruence sorts the components', () => {
  expect(namings('ccs', example('ccs/abp.ccs'), { congruence: true })).toEqual([
    '0 Sender, 1 Trans, 2 Ack, 3 Receiver',
  ])
})

it('keeps the others’ names when the first component forks', () => {
  expect(namings('ccs', 'A = a.(C | D); B = b.B; C = c.C; D = d.D; init A | B;')).toEqual([
    '0 A, 1 B',
    '0 A, 1 B, 2 D',
  ])
})
