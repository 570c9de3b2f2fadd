import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { finish, plainText, type StateId } from '../../lts'
import { Report } from '../../syntax'
import type { Question } from '..'
import { decide, validateCheck } from '../decide'
import { replay } from '../testing/confirm'
import { formulas } from '../testing/formulas'
import { meaningOf } from '../testing/plain-checker'
import { ask, LIMITS, modelOf, parseFormula, question } from '../testing/questions'
import { forAll, semanticsOf, systemOf, systems, type System } from '../testing/systems'
import { printFormula } from './print'

const START = 0 as StateId

function confirm(
  system: System,
  text: string,
  maxStates: number,
  properties: Question['properties'] = [],
) {
  const formula = parseFormula(text)
  const claim = { kind: 'satisfies', formula } as const
  const asked = {
    semantics: semanticsOf(system),
    roots: [START],
    negated: false,
    claim,
    properties,
  }
  const { verdict, evidence } = finish(decide(asked, { maxStates }))
  const { reachable } = systemOf(asked.semantics, asked.roots)
  if (verdict === 'unknown') return expect(reachable.size).toBeGreaterThan(maxStates)
  const meaning = meaningOf(system, formula, properties)
  expect(verdict).toBe(meaning[0] ? 'holds' : 'fails')
  if (evidence?.kind !== 'states') return expect.unreachable()
  const { satisfying, violating, path = [], loopStart } = evidence
  expect(
    satisfying.every((state) => meaning[state]) && !violating.some((state) => meaning[state]),
  ).toBe(true)
  if (reachable.size <= maxStates) expect(satisfying.length + violating.length).toBe(reachable.size)
  const states = replay(asked, START, path)
  if (loopStart !== undefined) expect(states[loopStart]).toBe(states.at(-1))
}

function run(check: string, source?: string) {
  const asked = question(check, source)
  const { verdict, evidence } = finish(decide(asked, LIMITS))
  if (evidence?.kind !== 'states') return expect.unreachable()
  const labels = (evidence.path ?? []).map(({ label }) => asked.semantics.label(label).text)
  if (evidence.loopStart !== undefined) labels.splice(evidence.loopStart, 0, 'loop:')
  return [verdict, ...labels].join(' ')
}

describe('random formulas', () => {
  it('mean what their definition says, in whole graphs and in parts', () => {
    const cases = fc.tuple(
      fc.array(systems(7), { minLength: 4, maxLength: 4 }),
      formulas(4),
      fc.nat(4),
    )
    forAll(cases, 800, ([all, text, cut]) => {
      for (const system of all) confirm(system, text, 99)
      confirm(all[0]!, text, cut + 1)
    })
  })

  it('may alternate three times', () => {
    const fixedPoints = fc.constantFrom('max X. min Y. max Z.', 'min X. max Y. min Z.')
    const bodies = fc.constantFrom(
      '<a>X or <b>Y or <tau>Z',
      '[a]X and [b]Y and [tau]Z',
      '(<a>X or <tau>Y) and [b]Z',
      '[b]Y and (<tau>X or <a>Z)',
    )
    forAll(fc.tuple(systems(14), fixedPoints, bodies), 1500, ([system, binders, body]) => {
      confirm(system, `${binders} ${body}`, 99)
    })
  })

  it('may be properties that refer to each other', () => {
    const body = formulas(2, ['A', 'B'])
    const cases = fc.tuple(
      systems(6),
      fc.constantFrom('min', 'max'),
      body,
      body,
      formulas(1, ['A', 'B']),
    )
    forAll(cases, 300, ([system, kind, first, second, top]) => {
      const { properties } = modelOf(`P = 0; prop A ${kind}= ${first}; prop B ${kind}= ${second};`)
      confirm(system, top, 99, properties)
    })
  })

  it('read back as they are printed', () => {
    forAll(fc.tuple(systems(5), formulas(4)), 200, ([system, text]) => {
      const printed = printFormula(parseFormula(text)).text
      expect(meaningOf(system, parseFormula(printed))).toEqual(
        meaningOf(system, parseFormula(text)),
      )
    })
  })
})

it('prints mathematics', () => {
  const { notation } = printFormula(
    parseFormula("max X. not <<tau>>ff and ([-]X or <'a(1, _), tau>tt)"),
  )
  expect(plainText(notation)).toBe("νX. ¬⟨⟨ε⟩⟩ff ∧ ([−]X ∨ ⟨'a(1,_), τ⟩tt)")
})

describe('witnesses', () => {
  it('take the shortest way to where safety fails', () => {
    expect(run('a.a.a.bad.0 + b.bad.0 |= always [bad]ff')).toBe('fails b bad')
    expect(run('a.b.c.0 |= Safe', 'P = 0; prop Safe max= [-]Safe and <->tt;')).toBe('fails a b c')
  })

  it('spell out the silent steps of a weak modality', () => {
    expect(run('tau.a.tau.b.0 |= <<a>><b>tt')).toBe('holds tau a tau b')
  })

  it('go round a lasso where liveness fails', () => {
    expect(run('a.L |= inevitably <done>tt', 'L = b.c.L + d.done.0;')).toBe('fails a loop: b c')
    expect(run('L |= max X. min Y. <b>X or <a>Y', 'L = a.L + b.L;')).toBe('holds loop: b')
  })

  it('stop where the rest is about all runs', () => {
    expect(run('a.L + b.c.0 |= always possibly (<b>tt or [-]ff)', 'L = c.L;')).toBe('fails a')
    expect(run('L |= always <c>tt', 'L = c.L;')).toBe('holds')
  })

  it('are found in an infinite graph, where safety stays unknown', () => {
    const counter = 'C = up.(C | down.0);'
    expect(run('C |= possibly <down><down>tt', counter)).toBe('holds up up down down')
    expect(ask('C |= always <up>tt', counter, { maxStates: 60 }).verdict).toBe('unknown')
  })
})

describe('malformed checks', () => {
  function problems(check: string, props = '') {
    const { claim, properties } = question(check, `P = 0; ${props}`)
    const report = new Report()
    validateCheck(claim, properties, report)
    return report.diagnostics.map(({ code, fixes }) =>
      [code, ...fixes!.map(({ insert }) => insert)].join(' '),
    )
  }

  it('get the name that was probably meant', () => {
    expect(problems('P = P under branchng')).toEqual(['unknown-relation branching'])
    expect(problems('P |= Saef', 'prop Safe = tt;')).toEqual(['undefined-property Safe'])
  })

  it('are those without a meaning', () => {
    expect(problems('P |= A and not A', 'prop A = tt; prop A = ff;')).toEqual([
      'duplicate-property',
    ])
    expect(problems('P |= max X. not X')).toEqual(['negative-recursion'])
    expect(problems('P |= A', 'prop A max= not A;')).toEqual(['negative-recursion'])
    expect(problems('P |= A', 'prop A = <a>A;')).toEqual(['recursive-abbreviation'])
    expect(problems('P |= A', 'prop A max= <a>B; prop B min= A;')).toEqual(['mixed-recursion'])
    expect(problems('P |= max X. A', 'prop A = X;')).toEqual(['undefined-property'])
    expect(ask('not 0 |= Missing').verdict).toBe('unknown')
  })

  it('do not include those that only look so', () => {
    expect(problems('P |= A', 'prop A max= not B; prop B min= not [a]A;')).toEqual([])
    expect(
      problems('P |= A', 'prop A max= B and Step; prop B min= <a>B; prop Step = [a]A;'),
    ).toEqual([])
    expect(problems('P |= tt', 'prop Bad max= not Bad;')).toEqual([])
  })
})
