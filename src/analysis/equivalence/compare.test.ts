import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { Fault, finish, StateSpace, explore } from '../../lts'
import { decide } from '../decide'
import { RELATIONS, type RelationName } from './relations'
import { boundaryOf, spectrum } from './spectrum'
import { areBisimilar } from './partition/strong'
import { confirmComparison } from '../testing/confirm'
import { byDefinition } from '../testing/definitions'
import { ask, comparing, LIMITS, modelOf, question } from '../testing/questions'
import { crossed, forAll, pairs, semanticsOf, type Pair } from '../testing/systems'
import { TRIES_ALL_CASES } from '../../lts/testing/cases'

const MODES = ['equivalence', 'preorder'] as const

function expected({ system, roots: [left, right] }: Pair, name: RelationName) {
  const related = byDefinition(system, name)
  const preorder = related(left, right)
  const verdict = (holds: boolean) => (holds ? 'holds' : 'fails')
  return { preorder: verdict(preorder), equivalence: verdict(preorder && related(right, left)) }
}

function check(
  left: string,
  right: string,
  verdicts: Partial<Record<RelationName, string>>,
  source = 'Z = 0;',
) {
  const model = modelOf(source)
  for (const [name, verdict] of Object.entries(verdicts)) {
    const asked = question(`${left} = ${right} under ${name}`, model)
    const answer = finish(decide(asked, LIMITS))
    expect(answer.verdict, name).toBe(verdict)
    confirmComparison(asked, answer, model)
  }
}

it.each([2, 1500])('names the one branch that a choice of %i lacks', (size) => {
  const fan = (last) => `sum(x: 1..${last}) a.'o(x).0`
  const model = modelOf(`P = ${fan(size)}; Q = ${fan(size + 1)};`)
  const { evidence } = finish(decide(question('Q ~ P', model), LIMITS))
  expect(evidence.formula).toBe(`<a><'o(${size + 1})>tt`)
  const back = finish(decide(question('P ~ Q', model), LIMITS))
  expect(back.evidence.formula).toBe(`[a]['o(${size + 1})]ff`)
})

describe('textbook pairs', () => {
  it('tells a late choice from an early one', () => {
    check('a.(b.0 + c.0)', 'a.b.0 + a.c.0', { trace: 'holds', strong: 'fails', failures: 'fails' })
    expect(ask('a.(b.0 + c.0) ~ a.b.0 + a.c.0').evidence).toMatchObject({ depth: 2, least: true })
    expect(ask('a.b.0 + a.c.0 <= a.(b.0 + c.0) under simulation').verdict).toBe('holds')
    expect(ask('a.(b.0 + c.0) <= a.b.0 + a.c.0 under simulation').summary).toBe(
      'The right process does not allow all that the left does under simulation: only the left one satisfies `<a>(<c>tt and <b>tt)`.',
    )
  })

  it('sees a first silent step only under congruence', () => {
    check('tau.a.0', 'a.0', { weak: 'holds', branching: 'holds', congruence: 'fails' })
  })

  it('keeps the third τ-law from branching bisimilarity', () => {
    check('a.(tau.b.0 + c.0) + a.b.0', 'a.(tau.b.0 + c.0)', {
      congruence: 'holds',
      branching: 'fails',
    })
  })

  it('sees divergence only when asked to', () => {
    const verdicts = {
      branching: 'holds',
      'divergence-branching': 'fails',
      failures: 'holds',
      'failures-divergences': 'fails',
    }
    check('Div', 'tau.0', verdicts, 'Div = tau.Div + tau.0;')
  })

  it("separates the decorated traces as van Glabbeek's examples do", () => {
    const reason = (check: string) => ask(check).summary.replace(/.*: /, '')
    const [early, late] = ['a.(b.0 + c.d.0) + a.(f.0 + c.e.0)', 'a.(b.0 + c.e.0) + a.(f.0 + c.d.0)']
    check(early, late, { readiness: 'holds', 'failure-trace': 'fails', 'ready-trace': 'fails' })
    expect(reason(`${early} <= ${late} under failure-trace`)).toBe(
      'only the left one can do `a`, refuse `{f}`, do `c` and then refuse `{e}`.',
    )
    expect(reason(`${early} <= ${late} under impossible-futures`)).toBe(
      'only the left one can do `a` and then be unable to do `c.e` or `f`.',
    )
    const both = 'a.b.0 + a.c.0 + a.(b.0 + c.0)'
    check(both, 'a.b.0 + a.c.0', { 'failure-trace': 'holds', readiness: 'fails' })
    expect(reason(`${both} = a.b.0 + a.c.0 under readiness`)).toBe(
      'only the left one can do `a` and then offer just `{b, c}`.',
    )
    check('a.b.c.0 + a.b.d.0', 'a.(b.c.0 + b.d.0)', {
      'ready-trace': 'holds',
      'ready-simulation': 'fails',
      'impossible-futures': 'fails',
    })
    expect(reason('a.b.0 = a.b.0 + a.0 under completed-trace')).toBe(
      'only the right one can do `a` and then have no step at all.',
    )
  })

  it('finds the finest relations that hold and the coarsest that fail', () => {
    const { semantics, roots } = question('a.b.0 + a.0 ~ a.b.0')
    const { verdicts } = finish(spectrum(semantics, roots, 'equivalence', LIMITS))
    expect(boundaryOf(RELATIONS, verdicts)).toMatchObject({
      finestHolding: ['simulation'],
      coarsestFailing: ['weak', 'completed-trace', 'failures-divergences', 'failures'],
    })
  })
})

describe('formulas as text', () => {
  it('spells values, and draws the bar of an output', () => {
    expect(ask("'a(1, -2).0 ~ 'a(1, 2).0").evidence).toMatchObject({
      formula: "<'a(1,-2)>tt",
      notation: [{ text: '⟨' }, { text: 'a', bar: true }, { text: expect.stringMatching(/⟩tt$/) }],
    })
  })

  it('writes empty brackets where a bare channel would match too much', () => {
    expect(ask("'a.0 + 'a(1).0 ~ 'a(1).0").evidence).toMatchObject({ formula: "<'a()>tt" })
  })

  it('gives no formula that an indexed channel would make false', () => {
    check('up.0 + b.up[1].0', 'b.up[1].0', { strong: 'fails' })
    expect(ask('up.0 + up[1].0 ~ up[1].0')).toMatchObject({
      verdict: 'fails',
      evidence: { kind: 'classes' },
    })
  })

  it('writes a deep formula only while it would parse', () => {
    const source = 'C(n) = if n > 0 then a.C(n - 1);'
    const { evidence } = ask('C(250) ~ C(249)', source)
    expect(evidence).toMatchObject({ depth: 250 })
    expect(
      ask(`C(250) |= ${evidence?.kind === 'formula' && evidence.formula}`, source).verdict,
    ).toBe('holds')
    expect(ask('C(5000) ~ C(4999)', source)).toMatchObject({
      verdict: 'fails',
      evidence: { kind: 'classes' },
    })
  })
})

describe('random pairs', () => {
  it('agree with the definitions, with evidence that stands, and fill every gap of the spectrum', () => {
    const gaps = new Set(
      RELATIONS.flatMap(({ name, implies }) => implies.map((coarser) => `${name} ${coarser}`)),
    )
    forAll(
      fc.oneof({ arbitrary: pairs(5), weight: 8 }, { arbitrary: crossed(3), weight: 1 }),
      1000,
      (pair) => {
        const truths = new Map(RELATIONS.map(({ name }) => [name, expected(pair, name)]))
        for (const { name, symmetric, implies } of RELATIONS) {
          for (const mode of symmetric ? MODES.slice(0, 1) : MODES) {
            const asked = comparing(pair, name, mode)
            const answer = finish(decide(asked, LIMITS))
            expect(answer.verdict, `${name} ${mode}`).toBe(truths.get(name)![mode])
            confirmComparison(asked, answer)
            if (name === 'strong' || name === 'weak')
              expect(answer.evidence).not.toMatchObject({ least: false })
            for (const coarser of implies) {
              if (answer.verdict === 'holds') expect(truths.get(coarser)![mode]).toBe('holds')
              else if (truths.get(coarser)![mode] === 'holds') gaps.delete(`${name} ${coarser}`)
            }
          }
        }
      },
    )
    if (TRIES_ALL_CASES) expect([...gaps]).toEqual([])
  })

  it('are never misjudged from part of their graph', () => {
    const decided = new Set<string>()
    const cuts = fc.tuple(pairs(6), fc.constantFrom(...MODES), fc.nat(11), fc.boolean())
    forAll(cuts, 800, ([pair, mode, cut, faulty]) => {
      let broken = faulty ? cut : undefined
      const semantics = semanticsOf((state) => {
        if (state === broken) throw new Fault('error', 'Division by zero.')
        return pair.system[state]!
      })
      const { verdicts } = finish(
        spectrum(semantics, pair.roots, mode, { maxStates: faulty ? 99 : cut + 2 }),
      )
      broken = undefined
      for (const { name } of RELATIONS) {
        const answer = verdicts[name]
        if (answer.verdict === 'unknown') continue
        expect(answer.verdict, name).toBe(expected(pair, name)[mode])
        decided.add(`${name} ${answer.verdict}`)
        if (answer.evidence?.kind !== 'formula' && answer.evidence?.kind !== 'trace') continue
        confirmComparison({ ...comparing(pair, name, mode), semantics }, answer)
      }
    })
    expect(decided.size).toBe(2 * RELATIONS.length)
  })

  it('are strongly bisimilar as two graphs just if they are as one', () => {
    forAll(pairs(5), 300, (pair) => {
      const [left, right] = pair.roots.map((root) => new StateSpace(semanticsOf(pair.system), root))
      for (const space of [left!, right!]) finish(explore(space, LIMITS))
      const same = finish(areBisimilar(left!, right!, ({ text }) => text))
      expect(same).toBe(expected(pair, 'strong').equivalence === 'holds')
    })
  })
})

describe('limits', () => {
  const counters = "C = up.(C | down.0); C' = up.(C' | down.0);"

  it('tells an infinite process from a finite one, under every relation', () => {
    for (const { name } of RELATIONS) {
      expect(ask(`C = b.0 under ${name}`, counters, { maxStates: Infinity }).verdict).toBe('fails')
    }
  })

  it('gives up on two infinite copies, and names the limit', () => {
    for (const { name } of RELATIONS) {
      expect(ask(`C = C' under ${name}`, counters, { maxStates: 60 })).toEqual({
        verdict: 'unknown',
        reason: 'states',
        summary: 'Not decided: the limit of 60 states was reached.',
      })
    }
  })

  it('relates infinite processes that meet', () => {
    expect(ask('a.tau.C ~= a.C', counters)).toMatchObject({
      verdict: 'holds',
      evidence: { complete: false },
    })
    expect(ask('up.down.0 <= C under simulation', counters).verdict).toBe('holds')
    expect(ask('up.down.0 <= C under weak-trace', counters).verdict).toBe('holds')
  })

  it('prunes an exponential subset construction, or else gives up on it', () => {
    // The set of states that `Guess` can be in spells out the last 40 actions.
    const source = `Any = a.Any + b.Any;
      Guess = a.Guess + b.Guess + a.Wait(0, 40) + b.Wait(1, 40);
      Wait(x, n) = if n > 0 then (a.Wait(x, n - 1) + b.Wait(x, n - 1)) else 'was(x).0;`
    expect(ask('Any <= Guess under trace', source).verdict).toBe('holds')
    const incomparable = 'Any <= Guess + sum(n: 1..40) Wait(2, n) under trace'
    const { summary } = ask(incomparable, source, { maxStates: 1000 })
    expect(summary).toBe('Not decided: the check needs more memory than the limits allow.')
  })
})
