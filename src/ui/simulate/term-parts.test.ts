import { expect, it } from 'vitest'
import { abridged } from './term-parts'

const shown = (text) => abridged([{ text }]).map((part) => part.map((run) => run.text).join(''))
const long = `a?(x).(x!<> | ${'b!<x>.'.repeat(20)}stop)`

it('cuts each outermost operand, and keeps the brackets balanced', () => {
  expect(shown(`new(a).(a!<c> | ${long} | ${long})`)).toEqual([
    'new(a).(a!<c> | ',
    'a?(x).(x!<> | b!<x>.b!<x>.b!<x>.b!…) | ',
    'a?(x).(x!<> | b!<x>.b!<x>.b!<x>.b!…))',
  ])
})

it('leaves short operands and overbars as they are', () => {
  const term = [{ text: 'send', bar: true }, { text: '.P | Q' }]
  expect(abridged(term)).toEqual([[term[0], { text: '.P | ' }], [{ text: 'Q' }]])
})
