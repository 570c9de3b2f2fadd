import { describe, expect, it } from 'vitest'
import { importModel } from '../../formats'
import { finish, plainText } from '../../lts'
import { Sheet } from '../../session'
import { diagnosticsOf, edges, failures, fsp, LIMITS } from './testing/check'

describe('sequential processes', () => {
  it.each([
    ['P = (in[i:0..1] -> out[i] -> P).', '0 in.0 1, 0 in.1 2, 1 out.0 0, 2 out.1 0'],
    ['P = ({a, b} -> c -> P).', '0 a 1, 0 b 2, 1 c 0, 2 c 0'],
    ['P = (a -> STOP | b -> STOP).', '0 a 1, 0 b 1'],
    ['P = (a[i:1..2] -> if i == 1 then P).', '0 a.1 0, 0 a.2 1'],
    ['P(N=1) = P[0], P[i:0..N] = (when i<N up -> P[i+1]).', '0 up 1'],
    ['set S = {a, b[0..1]} P = (S\\{b[0]}.x -> P).', '0 a.x 0, 0 b.1.x 0'],
    [
      "set S = {a, b} P = (go[x:S] -> Q[x]), Q[y:S] = (when (y=='b) [y] -> P).",
      '0 go.a 1, 0 go.b 2, 2 b 0',
    ],
    ['set S = {a, b} P = ([@(S, #S-1)] -> P).', '0 b 0'],
    ['P = (n[-7/2][-7%2][1<<2|1][!3][6&3^1][2147483647+1] -> P).', '0 n.-3.-1.5.0.3.-2147483648 0'],
    ['P = (a.b -> a.c -> d -> P)/{x/a, {y,z}/a.c}\\{d}.', '0 x.b 1, 1 y 2, 1 z 2, 2 tau 0'],
    [
      'P = (a[i:0..1] -> b -> P)/{forall[i:0..1] {c[1-i]/a[i]}}@{c}.',
      '0 c.1 1, 0 c.0 2, 1 tau 0, 2 tau 0',
    ],
    ['A(N=0) = (a[N] -> END). NONE = END. P = A(1);NONE;A;P.', '0 a.1 1, 1 a.0 0'],
    ['A = (a -> END). B = (b -> END). ||C = (A || B). P = C;STOP.', '0 a 1, 0 b 2, 1 b 3, 2 a 3'],
    ['P(N=2) = if N>0 then P(N-1);Q else END, Q = (a[N] -> END).', '0 a.1 1, 1 a.2 2'],
    ['P = ERROR.', '0 tau 1'],
    ['property P = (a -> b -> P).', '0 a 1, 0 b 2, 1 b 0, 1 a 2'],
    ['minimal P = (a -> b -> a -> P)\\{b}.', '0 a 0'],
    ['deterministic P = (a -> b -> P | a -> c -> P).', '0 a 1, 1 b 0, 1 c 0'],
    [
      '/* é */ U = (range -> set.safe -> when_ -> U). // fin\r\n',
      '0 range 1, 1 set.safe 2, 2 when_ 0',
    ],
  ])('%s', (text, expected) => expect(edges(text).join(', ')).toBe(expected))
})

describe('composite processes', () => {
  const A = 'A = (a -> A). B = (b -> B).\n'
  it.each([
    ['||S(N=2) = forall[i:1..N] if i>1 then p[i]:A else B.', '0 b 0, 0 p.2.a 0'],
    ['const N = 1\n||S = {x,y}::z:A.', '0 x.z.a 0, 0 y.z.a 0'],
    ['C = STOP + {a}. ||S = (A || B || C).', '0 b 0'],
    ['||T(N=0) = if N==0 then A else x:T(N-1). ||S = T(2).', '0 x.x.a 0'],
    ['S = (s -> STOP). ||S = (S || B). BAD = (a[i] -> BAD).', '0 s 1, 0 b 0, 1 b 1'],
    ['property ||S = (A || B)\\{b}.', '0 a 0'],
    // A group is relabelled before it is composed, and a named composite afterwards.
    ['C = (c -> STOP). ||S = (A || C)/{c/a}.', '0 c 1'],
    ['C = (c -> STOP). ||T = (A || C). ||S = T/{c/a}.', '0 c 0, 0 c 1, 1 c 1'],
  ])('%s', (text, expected) => expect(edges(A + text, 'S').join(', ')).toBe(expected))

  it('opens the last one that no other uses, or any expression', () => {
    const text = `${A}||ALL = (PART || B). ||PART = A. property OK = (a -> OK).`
    expect(fsp(text).outline.processes).toEqual(['ALL', 'PART', 'A', 'B', 'OK'])
    expect(edges(text, '(x:A || B) << {x}')).toEqual(['0 x.a 0'])
  })

  it('takes other values for its constants', () => {
    const document = fsp('const N = 1 const M = N+1 P = (a[M] -> P).', { N: '4' })
    expect(document.outline.constants[0]).toEqual({ name: 'N', value: '4', declared: '1' })
    expect(document.open().view().current.choices[0]!.name).toBe('a.5')
  })
})

describe('checks', () => {
  it('tell END and ERROR from STOP', () => {
    const text = `E = (a -> END). S = (a -> STOP). X = (a -> ERROR). V = (a -> V). L = (l -> L).
      assert E deadlock free   assert not S deadlock free   assert X deadlock free
      assert (E || V) deadlock free   assert not (E || L || STOP) ~ L   assert not (E || S) ~ S
      assert not E ~ S   assert not X ~~ S   assert X reaches ERROR   assert not E reaches ERROR
      W = (a -> W | w -> W). B = STOP + {w}.
      assert not (E || W || B) deadlock free`
    expect(failures(text)).toEqual([])
    const session = fsp('P = (a -> END | b -> STOP | c -> ERROR).').open()
    const stats = finish(finish(session.minimised('weak', LIMITS)).explore(LIMITS))
    expect(stats).toMatchObject({ states: 4, transitions: 3, deadlocks: 1 })
  })

  it('include all that other languages have', () =>
    expect(
      failures(`range R = 0..1
        P = OFF, OFF = (on[i:R] -> ON[i]), ON[i:R] = (off -> OFF).
        Q = (on[R] -> off -> Q).
        prop Live max= <->tt and [-]Live
        assert P |= Live and forall i: R. [on[i]](at ON[i] and <off>at OFF) and <on.1>tt
        assert P satisfies always (on[R] -> next off) under weak fairness
        assert P ~ Q   assert P livelock free   assert P reaches ON[1]
        assert P = Q under trace
        assert P -on.0-> ON[0]
        assert ON[0] =off=> P
        assert {(ON[0], ON[1]), (OFF, OFF), (ON[0], ON[0]), (ON[1], ON[1])} is a bisimulation`),
    ).toEqual([]))

  it('are implied where none is written, and name what is violated', () =>
    expect(
      failures(`P = (pick -> T | pick -> H), H = (heads -> H), T = (heads -> T | tails -> T).
        property ONCE = (tails -> STOP).
        ||S = (P || ONCE).
        progress TAILS = {tails}
        progress AGAIN = if {tails} then {pick}
        assert NEVER = []!tails`),
    ).toEqual([
      'S safe: `ERROR` is reached after 3 steps. The property `ONCE` is violated: it does not allow `tails` here.',
      'S progress: Progress is violated for `TAILS`. A terminal set of 1 state is entered after 1 step, in which only `heads` can happen.',
      'S |= NEVER: The formula is violated after 2 steps, however the run goes on.',
    ]))

  it('follow the chosen process in the app, after those that are written', () => {
    const { assertions } = fsp('P = STOP. Q = END. assert not P progress').outlineFor('P')
    expect(assertions.map(({ text }) => text)).toEqual([
      'not P progress',
      'P safe',
      'P deadlock free',
    ])
  })

  it('read fluents with LTSA’s precedences, under fair choice', () =>
    expect(
      failures(`range R = 1..2
        P = (on[i:R] -> off[i] -> P).
        set Offs = {off[R]}
        fluent ON[i:R] = <on[i], off[i]>
        fluent FRESH = <none, Offs> initially 1
        assert APART = [](exists[i:R] !ON[i])
        assert EACH = forall[i:R] []<>ON[i]
        assert NEXT(I=1) = [](on[I] -> X off[I])
        assert ALL = (APART && EACH && NEXT && NEXT(2) && FRESH && (ON[R] U Offs) && rigid(1 < 2))
        assert SAME = [](ON[R] <-> !Offs) || on[1] W rigid 0
        ||U = P.
        assert LATER = X FRESH
        assert U |= ALL   assert U |= SAME   assert not U |= LATER`),
    ).toEqual([]))

  it('mark a submission whose helpers clash with the sheet’s', () => {
    const sheet = new Sheet(
      'answer SYS\ngiven LOCK\nLOCK = (get -> put -> LOCK).\nproperty USER = (get -> use -> put -> USER).\nassert (SYS || USER) safe worth 2\nassert SYS progress\n',
      { language: 'fsp' },
    )
    const points = (text: string): number[] =>
      [0, 1].map((index) => finish(sheet.submit(text).mark(index, LIMITS)).points)
    expect(points('USER = (get -> use -> put -> USER). ||SYS = (USER || LOCK).')).toEqual([2, 1])
    expect(points('SYS = (use -> Q), Q = (get -> Q). progress G = {get}')).toEqual([0, 0])
  })
})

it('explains a deadlock by who waits for whom', () => {
  const text = 'P = (a -> b -> P). Q = (b -> a -> Q). ||S = (x:P || x:Q).'
  const { components, ending, links } = fsp(text).open().view().current
  const shown = components.map(({ name, offers, facts }) => [
    name,
    offers,
    plainText(facts![0]!.value),
  ])
  const offer = (text, partner) => ({
    action: [{ text }],
    direction: 'event',
    status: 'busy',
    partners: [partner],
  })
  expect([ending, links.length, ...shown]).toEqual([
    ...['stuck', 1],
    ['x:P', [offer('x.a', 1)], 'x.{a, b}'],
    ['x:Q', [offer('x.b', 0)], 'x.{a, b}'],
  ])
})

it('is known by its extension, or by its text', () => {
  const read = (text: string, name = '') => importModel(text, name).language
  expect([
    read('P = (', 'a.LTS'),
    read('P = (a -> P).'),
    read('P = (a -> P).\nQ = (b -> Q'),
  ]).toEqual(['fsp', 'fsp', 'fsp'])
  expect(read('channel a\nP = (a -> P)')).toBe('csp')
})

describe('slips', () => {
  it.each([
    ['P = a -> P.', 'stand in parentheses', 'P = (a -> P).'],
    ['P = (a -> P)\nQ = (b -> Q).', 'full stop', 'P = (a -> P).\nQ = (b -> Q).'],
    ['P = P[0]\nP[i:0..1] = (a -> P).', 'comma', 'P = P[0],\nP[i:0..1] = (a -> P).'],
    ['P = (a -> P);', 'full stop', 'P = (a -> P).'],
    ['P = STOP;\nQ = STOP.', 'full stop', 'P = STOP.\nQ = STOP.'],
    ['P = (a -> P.', '`)` is missing', 'P = (a -> P).'],
    ['P = (a --> P).', 'The arrow', 'P = (a -> P).'],
    ['P = (a b -> P).', 'arrow is missing', 'P = (a -> b -> P).'],
    ['P = (a -> P + b -> P).', 'written with `|`', 'P = (a -> P | b -> P).'],
    ['P = (a -> P || b -> P).', 'written with `|`', 'P = (a -> P | b -> P).'],
    ['p = (a -> P).', 'capital', 'P = (a -> P).'],
    ['const n = 1', 'capital', 'const N = 1'],
    ['const N = 1;', 'Nothing ends', 'const N = 1'],
    ['proprety P = STOP.', '`property`', 'property P = STOP.'],
    ['P = (when (1=1) a -> P).', 'Equality', 'P = (when (1==1) a -> P).'],
    ['P = (when (1>0) -> a -> P).', 'follows a guard', 'P = (when (1>0)  a -> P).'],
    ['P = STOP. ||S = (P | P).', 'composed with `||`', 'P = STOP. ||S = (P || P).'],
    ['PHIL = STOP. ||S = PHLI.', 'no process', 'PHIL = STOP. ||S = PHIL.'],
    ['P = (a.P).', 'comes `->`', 'P = (a -> P).'],
    ['P = (a[1,2] -> P).', 'own brackets', 'P = (a[1][2] -> P).'],
    ['P = STOP. ||S = (P || a.P).', 'before a colon', 'P = STOP. ||S = (P || a:P).'],
    ['P = STOP. ||S = (a.P || P).', 'before a colon', 'P = STOP. ||S = (a:P || P).'],
    ['P = STOP. ||S = (P ||| P).', 'composed with `||`', 'P = STOP. ||S = (P || P).'],
    ['P = (a -> Q);\nQ = (b -> P).', 'A comma', 'P = (a -> Q),\nQ = (b -> P).'],
    ['P = (a.b.P).', 'comes `->`'],
    ['const N = 2.5', 'integers'],
    ['range R = 0..1.5', 'integers'],
    ['const N = 2,5', 'not expected'],
    ['P = (a -> P). ||S = P/{a -> b}.', 'new/old'],
    ['P = STOP. S = (P || P).', 'starts with `||`'],
    ['P = STOP. ||S = P || P.', 'stand in parentheses'],
    ['P = STOP. ||S = (a -> P).', 'no actions of its own'],
    ['P = (a -> stop).', 'goes on as a process'],
    ['P = (P | Q).', 'starts with an action'],
    ['P = (a -> when (1) b -> P).', 'start of a branch'],
    ['P(N) = STOP.', 'a default'],
    ['P[i:0..1] = STOP.', 'without an index'],
    ['P = (Go -> P).', 'small letter'],
    ['P = (a[i] -> P).', 'An index binds it'],
    ['P = (tau -> P).', 'Hide an action'],
    ['P = Q, Q = P.', 'before any action'],
    ['P = (a -> P(1)).', 'takes indices'],
    ['P = (a -> P), Q = STOP. ||S = Q.', 'local to `P`'],
    ['P = (a -> P). Q = P;END.', 'never reaches `END`'],
    ['property P = (a -> P | a -> STOP).', 'deterministic'],
    ['P = (a[1/0] -> P).', 'divides by zero'],
    ['P = (a[0..2000000000] -> P).', 'too many'],
    ['||S = (S || S).', 'from itself'],
    ['const A = B const B = A', 'depends on itself'],
    ['P = STOP. /* open', 'never closed'],
    ['import P = "p.aut"', 'does not read `import`'],
    ['P = STOP. assert P sound', 'A check reads like'],
    ['P = STOP. assert A = []F', 'no fluent'],
    ['P = P[0], P[i:0..1] = (a -> P[i+1]).', '`P[2]` is out of range'],
    ['P = (a -> Q). Q = (b -> P).', 'join the two with a comma'],
    ['P = (a[i] -> P). Q = STOP.', '`P` cannot be opened. `i` is not defined.'],
    ['P = STOP. menu M = {a}', 'is ignored'],
    [
      'P = STOP. animation A = "a.xml" target P compose {B/{a/b}} actions {a/b} controls {c/d}',
      'is ignored',
    ],
  ])('%j', (text, message, mended?: string) => {
    const [first] = diagnosticsOf(text)
    expect(first?.message).toContain(message)
    const fix = first!.fixes?.[0]
    if (mended) expect(text.slice(0, fix!.from) + fix!.insert + text.slice(fix!.to)).toBe(mended)
  })

  it('in a property stop only the checks that use it', () => {
    const text = 'P = (a -> P).\nprop X = <a>tt and\nassert P |= X\nassert P deadlock free\n'
    const document = fsp(text)
    expect([0, 1].map((index) => finish(document.check(index, LIMITS)).verdict)).toEqual([
      'unknown',
      'holds',
    ])
  })

  it('are reported once for each statement, and a broken check stops nothing', () => {
    const text = 'P = a -> P.\nQ = (b -> Q).\nR = (c -> R)).\nS = S[0],\nS[i:0..1] = (d -> S).'
    expect(diagnosticsOf(text).map(({ from }) => text.slice(0, from).split('\n').length)).toEqual([
      1, 3,
    ])
    expect(failures('assert P ~\n\nconst N = 1\nP = (a -> P).\nassert P safe')).toEqual([
      expect.stringMatching(/^P ~: /),
    ])
  })
})

it('names a link between components that share 200,000 actions', { tags: 'slow' }, () => {
  const { semantics } = fsp('P = (b -> P) + {a[1..200000]}.\n||S = (P || P).').open({})
  const { links } = semantics.position(semantics.initial).describe()
  expect(links.map(({ channel }) => channel)).toEqual(['b, a[1..200000]'])
})
