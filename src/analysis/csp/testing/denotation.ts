// The denotational semantics of finite processes, clause by clause and with no transitions in it.
// A trace is a string of a, b and c, perhaps ending in ✓, or in ! where the process can diverge.
// A failure is a trace, a slash and a set of four bits.

const EVENTS = ['a', 'b', 'c', '✓']
const [TICK, ALL] = [8, 15]
const SETS = Array.from({ length: 16 }, (_, bits) => bits)
const bitsOf = (events) => events.reduce((bits, event) => bits | (1 << EVENTS.indexOf(event)), 0)
const goesOn = (trace) => !/[✓!]$/.test(trace)

function meaning(traces, failures) {
  const all = new Set(failures.map(([trace, set]) => `${trace}/${set}`))
  for (const trace of traces.filter((trace) => trace.endsWith('✓'))) {
    for (const set of SETS) all.add(`${trace}/${set}`).add(`${trace.slice(0, -1)}/${set & ~TICK}`)
  }
  return {
    traces: [...new Set(traces)],
    failures: [...all]
      .map((failure) => failure.split('/'))
      .map(([trace, set]) => [trace, Number(set)]),
    refuses: (trace, set) => all.has(`${trace}/${set}`),
  }
}

/** The ways to run two traces side by side. Either side's divergence is the whole's. */
function merges(one, other, shared) {
  if (one === '' && other === '') return ['']
  const found = []
  const add = (event, left, right) =>
    found.push(...merges(left, right, shared).map((rest) => event + rest))
  const [x, y] = [one[0], other[0]]
  if (x === '!' || y === '!') found.push('!')
  if (x && x !== '!' && !shared.includes(x)) add(x, one.slice(1), other)
  if (y && y !== '!' && !shared.includes(y)) add(y, one, other.slice(1))
  if (x && x === y && shared.includes(x)) add(x, one.slice(1), other.slice(1))
  return found
}

function parallel(p, q, events) {
  const shared = [...events, '✓']
  const alone = ALL & ~bitsOf(shared)
  const failures = []
  for (const s of p.traces) {
    for (const t of q.traces) {
      const both = merges(s, t, shared)
      const sets = new Set()
      for (const y of both.length > 0 ? SETS.filter((set) => p.refuses(s, set)) : []) {
        for (const z of SETS) if ((y & alone) === (z & alone) && q.refuses(t, z)) sets.add(y | z)
      }
      for (const u of both) for (const set of sets) failures.push([u, set])
    }
  }
  return meaning(
    p.traces.flatMap((s) => q.traces.flatMap((t) => merges(s, t, shared))),
    failures,
  )
}

export function denote([operator, one, two, three, four]) {
  const start = (test) => SETS.filter(test).map((set) => ['', set])
  const begun = ({ failures }) => failures.filter(([trace]) => trace !== '')
  const after = (prefixes, failures) =>
    prefixes.flatMap((s) => failures.map(([t, set]) => [s + t, set]))
  if (operator === 'STOP')
    return meaning(
      [''],
      start(() => true),
    )
  if (operator === 'SKIP') return meaning(['', '✓'], [])
  if (operator === 'DIV') return meaning(['', '!'], [])
  if (operator === '->') {
    const { traces, failures } = denote(two)
    const waiting = start((set) => !(set & bitsOf([one])))
    return meaning(
      ['', ...traces.map((trace) => one + trace)],
      [...waiting, ...after([one], failures)],
    )
  }
  const p = denote(one)
  if (operator === 'hide') {
    const hide = (trace) => [...trace].filter((event) => !two.includes(event)).join('')
    const failures = p.traces.flatMap((s) =>
      SETS.filter((set) => p.refuses(s, set | bitsOf(two))).map((set) => [hide(s), set]),
    )
    return meaning(p.traces.map(hide), failures)
  }
  if (operator === 'rename') {
    const images = (event) => (event === two ? three : [event])
    const rename = (trace) =>
      [...trace].reduce((all, x) => all.flatMap((s) => images(x).map((y) => s + y)), [''])
    const inverse = (set) => bitsOf(EVENTS.filter((event) => bitsOf(images(event)) & set))
    const failures = p.traces.flatMap((s) =>
      SETS.filter((set) => p.refuses(s, inverse(set))).flatMap((set) =>
        rename(s).map((t) => [t, set]),
      ),
    )
    return meaning(p.traces.flatMap(rename), failures)
  }
  const q = denote(two)
  const either = [...p.traces, ...q.traces]
  const followed = (prefixes) => prefixes.flatMap((s) => q.traces.map((t) => s + t))
  switch (operator) {
    case '|~|':
      return meaning(either, [...p.failures, ...q.failures])
    case '[]':
      return meaning(either, [
        ...start((set) => p.refuses('', set) && q.refuses('', set)),
        ...begun(p),
        ...begun(q),
      ])
    case '[>':
      return meaning(either, [...begun(p), ...q.failures])
    case ';': {
      const ends = p.traces.filter((s) => s.endsWith('✓')).map((s) => s.slice(0, -1))
      const stuck = p.failures.filter(([s, set]) => goesOn(s) && p.refuses(s, set | TICK))
      const unfinished = p.traces.filter((s) => !s.endsWith('✓'))
      return meaning([...unfinished, ...followed(ends)], [...stuck, ...after(ends, q.failures)])
    }
    case '/\\': {
      const running = p.traces.filter(goesOn)
      const both = p.failures.filter(([s, set]) => goesOn(s) && q.refuses('', set))
      return meaning([...p.traces, ...followed(running)], [...both, ...after(running, begun(q))])
    }
    case 'alpha': {
      const within = (side, alphabet) =>
        parallel(
          side,
          denote(['SKIP']),
          ['a', 'b', 'c'].filter((x) => !alphabet.includes(x)),
        )
      return parallel(
        within(p, three),
        within(q, four),
        three.filter((x) => four.includes(x)),
      )
    }
    default:
      return parallel(p, q, operator === 'sync' ? three : [])
  }
}

const plain = ({ traces }) => traces.filter((trace) => !trace.endsWith('!'))
const divergences = ({ traces }) =>
  traces.filter((trace) => trace.endsWith('!')).map((s) => s.slice(0, -1))

export function refines(spec, process, model) {
  const excused = (trace) => model === 'FD' && divergences(spec).some((s) => trace.startsWith(s))
  return (
    plain(process).every((trace) => excused(trace) || spec.traces.includes(trace)) &&
    (model === 'T' || process.failures.every(([s, set]) => excused(s) || spec.refuses(s, set))) &&
    (model !== 'FD' || divergences(process).every(excused))
  )
}

export const diverges = (process) => divergences(process).length > 0
export const deadlocks = (process) => process.failures.some(([s, set]) => goesOn(s) && set === ALL)
export const hesitates = (process) =>
  plain(process).some((s) => s !== '' && process.refuses(s.slice(0, -1), bitsOf([s.at(-1)])))
