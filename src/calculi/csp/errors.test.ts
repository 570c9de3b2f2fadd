import { describe, expect, it } from 'vitest'
import { Report, SYNTAXES } from '../../syntax'
import { compiled, diagnose, EXAMPLES, explored } from './testing/check'
import { compileCsp } from './compile'

const HEAD = 'channel a, b\nchannel c : {0..1}\nmobile channel m\n'
const said = (text) => diagnose(HEAD + text).map(({ line }) => line)

describe('a slip is mended by its fix', () => {
  it.each([
    ['P = a -> P;\nQ = STOP', 'P = a -> P\nQ = STOP'],
    ['assert STOP :[deadlock free];', 'assert STOP :[deadlock free]'],
    ['P = a → P', 'P = a -> P'],
    ['P = a => P', 'P = a -> P'],
    ['P = a.P', 'P = a -> P'],
    ['P = a.b.STOP', 'P = a -> b -> STOP'],
    ['P = c.1.(a -> P)', 'P = c.1 -> (a -> P)'],
    ['P = a -> P + b -> P', 'P = a -> P [] b -> P'],
    ['P = (a -> STOP) + (c?x -> P)', 'P = (a -> STOP) [] (c?x -> P)'],
    ['P = a P', 'P = a -> P'],
    ['P = a ->\nQ = STOP', 'P = a -> STOP\nQ = STOP'],
    ['P = (a -> P\nQ = STOP', 'P = (a -> P)\nQ = STOP'],
    ['P = a -> P)', 'P = a -> P'],
    ['P = STOP \\ {| c }', 'P = STOP \\ {| c |}'],
    ['P = a -> P | b -> P', 'P = a -> P [] b -> P'],
    ['P(x) = if x = 0 then STOP else SKIP', 'P(x) = if x == 0 then STOP else SKIP'],
    ['P(x) = if x == 0 then a -> STOP', 'P(x) = if x == 0 then a -> STOP else STOP'],
    ['P = c!1', 'P = c!1 -> SKIP'],
    ['chanel d', 'channel d'],
    ['P = a -> Stop', 'P = a -> STOP'],
    ['P = coin -> P', 'channel coin\nP = coin -> P'],
    ['assert STOP :[deadlok free [F]]', 'assert STOP :[deadlock free [F]]'],
  ])('%s', (text, fixed) => {
    expect(diagnose(HEAD + text).map((found) => found.fixed)).toEqual([HEAD + fixed])
    expect(said(fixed)).toEqual([])
  })
})

describe('an error says what is wrong, and where', () => {
  it.each([
    ['P = P [] a -> STOP', '[P] `P` comes back to itself without any event'],
    ['P = a.P', '[a.P] In CSP an arrow leads from an event to a process. Write `a -> P`.'],
    [
      'P = a -> P + b -> P',
      '[+] In CSP `+` adds numbers. For a choice between processes, use `[]`.',
    ],
    ['P = mu X @ X ; SKIP', '[X] `X` comes back to itself'],
    ['P = c!2 -> STOP', '[c!2] `c.2` is outside the type of `c`, which takes `{0, 1}` there.'],
    ['P = c -> STOP', '[c] `c` is not a whole event'],
    ['P = a?x -> STOP', '[a?x] `a` has no field left'],
    ['P = a -> b', '[b] `b` is a channel, but a process is needed here. Add `-> STOP`'],
    ['Q = SKIP\nP = Q -> STOP', '[Q] `Q` is a process, but an event is needed here. To run one'],
    ['P = STOP \\ {c}', 'write `{| c |}`'],
    ['P = STOP \\ {a} ||| STOP', 'brackets'],
    ['P = |~| x : {} @ STOP', 'nothing to choose from'],
    ['P(x) = a -> P(x, x)', '[P] `P` takes 1 argument, not 2.'],
    ['P = c(1) -> STOP', 'follow a dot'],
    ['P = STOP\nP = SKIP', '[P] `P` is defined twice.'],
    ['channel d : {a}', '`a` is a static channel'],
    ['P = STOP owning {a}', 'Declare it with `mobile channel a`'],
    ['N = 1\nP = N := 2', '[N] `N` is no variable'],
    ['P(x) = (c?x -> SKIP) ; c!x -> STOP', '[x] An input before the `;` may have overwritten `x`.'],
    ['datatype T = leaf | node.T\nchannel d : T', '`T` is defined in terms of itself'],
    ['{- never closed\nP = STOP', '[{-] This comment is never closed'],
  ])('%s', (text, message) => expect(said(text)).toEqual([expect.stringContaining(message)]))
})

describe('other CSPM is refused by name', () => {
  it.each([
    ['P = STOP [a <-> b] STOP', 'Linked parallel'],
    ['include "x.csp"', '`include`'],
    ['module M', 'A module'],
    ['subtype S = A', '`subtype`'],
    ['Timed(f) {', 'A timed section'],
    ['P = STOP [| {a} |> STOP', 'The exception operator'],
    ['P = c$x -> STOP', 'Nondeterministic input'],
    ['f = \\ x @ x', 'A lambda'],
    ['S = {0..}', 'An infinite range'],
    ['P = chase(STOP)', '`chase`'],
    ['assert STOP [R= STOP', 'This semantic model'],
  ])('%s', (text, name) => {
    expect(diagnose(HEAD + text)).toMatchObject([
      { code: 'unsupported', message: expect.stringContaining(name) },
    ])
  })
})

it('takes dots and sums of values for what they are', () => {
  expect(said('N = 0\nE = c.N\nf(x) = x + N\nP = E -> c.f(N + 1) -> P')).toEqual([])
})

it('reports each faulty declaration, and lets the other checks run', () => {
  expect(said('P = a ->\nQ = STOP\nR = (b -> R')).toHaveLength(2)
  const { assertions } = compiled(
    `${HEAD}assert STOP [T=\nassert STOP [T= STOP\nassert X :[chaos free]\nassert STOP |= <->`,
  )
  expect(
    assertions.map(({ text, check, problems }) => [
      text,
      !!check,
      problems.map(({ code }) => code),
    ]),
  ).toEqual([
    ['STOP [T=', false, ['malformed-check']],
    ['STOP [T= STOP', true, []],
    ['X :[chaos free]', false, ['undefined']],
    ['STOP |= <->', false, ['malformed-check']],
  ])
})

describe('a state that cannot be worked out is a fault, not a deadlock', () => {
  it.each([
    ['Q(n) = c!n -> Q(n + 1)\nP = Q(0)', 'error', 'outside the type'],
    ['Q(n) = if n == 0 then Q(0) else STOP\nP = a -> Q(0)', 'error', '`Q(0)` comes back to itself'],
    ['f(0) = 1\nP = c?x -> c!f(x) -> STOP', 'error', 'No clause of `f` fits `f(1)`'],
    ['Q(n) = n >= 0 & Q(n + 1)\nP = a -> Q(0)', 'limit', /calls in a row|too deeply/],
    ['P = a -> (P ||| STOP)', 'limit', '500 levels'],
    ['P = a -> ||| i : {0..9999} @ STOP', 'limit', '2,000 components'],
    ['P = a -> [] i : {0..999999999} @ STOP', 'limit', '200,000 members'],
    ['channel d : Int\nP = d?x -> STOP', 'limit', 'any integer'],
    [
      'f(n) = if n == 0 then 0 else f(n - 1) * f(n - 1)\nP = c?x -> c!f(60 + x) -> STOP',
      'limit',
      'steps to work out',
    ],
  ])('%s', (text, kind, message) => {
    const { coverage, space } = explored(HEAD + text, 'P')
    expect([coverage.fault.kind, space.deadlocks]).toEqual([kind, 0])
    expect(coverage.fault.message).toMatch(message)
  })
})

it('knows every name that the editor offers as built in', () => {
  const uses = SYNTAXES.csp.naming.predefined.map((name, index) => `f${index}(x) = ${name}`)
  expect(diagnose(uses.join('\n')).filter(({ code }) => code === 'undefined')).toEqual([])
})

it('takes any piece of a model without crashing', () => {
  for (const text of [EXAMPLES['buffer-chain'], EXAMPLES.ownership]) {
    for (let cut = 100; cut < text.length; cut += 11) {
      const report = new Report()
      const model = compileCsp(text.slice(0, cut) + text.slice(cut + 3), report)
      expect(model !== undefined || report.errors > 0).toBe(true)
    }
  }
  expect(said(`P = ${'('.repeat(2000)}STOP${')'.repeat(2000)}`)).toEqual([
    expect.stringContaining('nested more than'),
  ])
})
