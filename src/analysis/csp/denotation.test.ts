import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { compiled } from '../../calculi/csp/testing/check'
import { eventSet, PLAIN, trees, written } from '../../calculi/csp/testing/random'
import { check } from './testing/check'
import { deadlocks, denote, diverges, hesitates, refines } from './testing/denotation'

const model = compiled(PLAIN)
const holds = (text) => {
  const { verdict } = check(model, text)
  expect(verdict).not.toBe('unknown')
  return verdict === 'holds'
}

describe('against the denotational semantics', () => {
  it('agrees on refinement in all three models', () => {
    const pairs = fc.tuple(trees(2), trees(2), trees(1), fc.constantFrom('|~|', '[]', '[>', '|||'))
    const seen = new Set()
    fc.assert(
      fc.property(pairs, ([p, q, r, operator]) => {
        // Unrelated processes hardly ever refine each other.
        const [one, other] = [
          [operator, p, q],
          ['[]', p, r],
        ]
        for (const [spec, process] of [
          [one, p],
          [p, one],
          [one, other],
        ]) {
          const verdicts = ['T', 'F', 'FD'].map((name) => {
            const text = `${written(spec)} [${name}= ${written(process)}`
            const expected = refines(denote(spec), denote(process), name)
            expect(holds(text), text).toBe(expected)
            return expected
          })
          seen.add(verdicts.join())
        }
      }),
      { seed: 1, numRuns: 120 },
    )
    expect(seen.size).toBeGreaterThanOrEqual(6)
  })

  it('agrees on deadlock, divergence and determinism', () => {
    fc.assert(
      fc.property(trees(3), (tree) => {
        const meaning = denote(tree)
        const expected = {
          'deadlock free [F]': !deadlocks(meaning),
          'deadlock free': !deadlocks(meaning) && !diverges(meaning),
          'divergence free': !diverges(meaning),
          'deterministic [F]': !hesitates(meaning),
          deterministic: !hesitates(meaning) && !diverges(meaning),
        }
        for (const [quality, verdict] of Object.entries(expected)) {
          expect(holds(`${written(tree)} :[${quality}]`), quality).toBe(verdict)
        }
      }),
      { seed: 2, numRuns: 200 },
    )
  })
})

describe('the laws of CSP, in failures and divergences', () => {
  const overBoth = (operator) => [
    `(P |~| Q) ${operator} R = (P ${operator} R) |~| (Q ${operator} R)`,
    `R ${operator} (P |~| Q) = (R ${operator} P) |~| (R ${operator} Q)`,
  ]
  const monoid = (operator) => [
    `P ${operator} Q = Q ${operator} P`,
    `(P ${operator} Q) ${operator} R = P ${operator} (Q ${operator} R)`,
    `P ${operator} CHAOS = CHAOS`,
  ]
  const laws = [
    ...['[]', '|~|', '|||', '[| X |]', '||'].flatMap(monoid),
    ...['[]', ';', '|||', '[| X |]', '[X || Y]', '/\\', '[>'].flatMap(overBoth),
    'P [] STOP = P',
    'P |~| P = P',
    'SKIP ; P = P',
    'P ; SKIP = P',
    'P ||| SKIP = P',
    'P || SKIP = P',
    'P /\\ STOP = P',
    'STOP [> P = P',
    'P \\ {} = P',
    '(P ; Q) ; R = P ; (Q ; R)',
    '(P /\\ Q) /\\ R = P /\\ (Q /\\ R)',
    'P [X || Y] Q = Q [Y || X] P',
    '(P [X || Y] Q) [union(X, Y) || X] R = P [X || union(X, Y)] (Q [Y || X] R)',
    '(P \\ X) \\ Y = P \\ union(X, Y)',
    'a -> (P |~| Q) = (a -> P) |~| (a -> Q)',
    '(P |~| Q) \\ X = (P \\ X) |~| (Q \\ X)',
    '(P |~| Q)[[a <- b]] = P[[a <- b]] |~| Q[[a <- b]]',
    ...['; P', '/\\ P', '[> P', '\\ X', '[[a <- b]]', '[X || Y] P'].map(
      (rest) => `CHAOS ${rest} = CHAOS`,
    ),
  ]
  const samples = fc.sample(fc.tuple(trees(2), trees(2), trees(2), eventSet, eventSet), {
    seed: 3,
    numRuns: 12,
  })
  const models = samples.map(([p, q, r, x, y]) =>
    compiled(
      `${PLAIN}P = ${written(p)}\nQ = ${written(q)}\nR = ${written(r)}\nX = {${x}}\nY = {${y}}`,
    ),
  )

  it.each(laws)('%s', (law) => {
    for (const [index, model] of models.entries()) {
      expect(check(model, `${law} under failures-divergences`).verdict, `sample ${index}`).toBe(
        'holds',
      )
    }
  })

  it('does not distribute ||, which infers its interfaces', () => {
    const [whole, apart] = [
      '(a -> STOP |~| STOP) || a -> STOP',
      '(a -> STOP || a -> STOP) |~| (STOP || a -> STOP)',
    ]
    expect(holds(`${apart} [FD= ${whole}`)).toBe(false)
  })
})
