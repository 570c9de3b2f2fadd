// The slow, obvious twin of the interpreter: the textbook's binary rules on plain trees, with every
// input spelled out. It shares no code with the engine, and reads no text.
import fc from 'fast-check'

const VALUES = [0, 1, 2]
const NIL = { op: 'nil' }

const valueOf = (e) => (e.op === 'num' ? e.n : (valueOf(e.of) + 1) % 3)
const isClosed = (e) => e.op === 'num' || (e.op === 'next' && isClosed(e.of))
const nameOf = ({ name, index }) => (index ? `${name}[${valueOf(index)}]` : name)
const covers = (family, name) => name === family || name.startsWith(`${family}[`)

/** Puts `n` for `x`, and evaluates what is closed then. */
function put(tree, x, n) {
  if (Array.isArray(tree)) return tree.map((item) => put(item, x, n))
  if (typeof tree !== 'object') return tree
  if (tree.op === 'var') return tree.x === x ? { op: 'num', n } : tree
  const inside = (key) => (key === 'p' && tree.binds === x ? undefined : x)
  const done = Object.fromEntries(
    Object.entries(tree).map(([key, part]) => [key, put(part, x && inside(key), n)]),
  )
  if (done.op === 'next' && isClosed(done)) return { op: 'num', n: valueOf(done) }
  if (done.op === 'if' && isClosed(done.e)) return valueOf(done.e) === 0 ? done.p : done.q
  if (done.op === 'sum')
    return VALUES.map((v) => put(done.p, done.binds, v)).reduce((p, q) => ({ op: '+', p, q }))
  return done
}

export function twinGraph({ definitions, init }, maxStates) {
  const unfold = (call) => put(definitions[call.to], 'x', valueOf(call.e))
  const step = (way, channel, value, to) => ({ way, channel, value, to })

  function steps(t) {
    const within = (key, moves) => moves.map((move) => ({ ...move, to: { ...t, [key]: move.to } }))
    switch (t.op) {
      case 'nil':
        return []
      case 'tau':
        return [step('tau', '', undefined, t.p)]
      case 'out':
      case 'in':
        if (t.binds)
          return VALUES.map((v) => step('in', nameOf(t.channel), v, put(t.p, t.binds, v)))
        return [step(t.op, nameOf(t.channel), t.e && valueOf(t.e), t.p)]
      case '+':
        return [...steps(t.p), ...steps(t.q)]
      case '|': {
        const [left, right] = [steps(t.p), steps(t.q)]
        const meet = (l, r) =>
          [l.way, r.way].sort().join() === 'in,out' &&
          l.channel === r.channel &&
          l.value === r.value
        const talks = left.flatMap((l) =>
          right
            .filter((r) => meet(l, r))
            .map((r) => step('tau', '', undefined, { ...t, p: l.to, q: r.to })),
        )
        return [...within('p', left), ...within('q', right), ...talks]
      }
      case 'hide':
        return within('p', steps(t.p)).filter((move) => !covers(nameOf(t.channel), move.channel))
      case 'rename':
        return within('p', steps(t.p)).map((move) => {
          const old = nameOf(t.channel)
          if (!covers(old, move.channel)) return move
          if (t.fresh === 'tau') return step('tau', '', undefined, move.to)
          return { ...move, channel: t.fresh + move.channel.slice(old.length) }
        })
      case 'call':
        return steps(unfold(t))
    }
  }

  function settle(t) {
    if (t.op === '|') return { ...t, p: settle(t.p), q: settle(t.q) }
    if (t.op === 'hide' || t.op === 'rename') return { ...t, p: settle(t.p) }
    return t.op === 'call' && ['|', 'hide', 'rename', 'call'].includes(unfold(t).op)
      ? settle(unfold(t))
      : t
  }

  const states = [settle(put(init, undefined, 0))]
  const numbers = new Map([[show(states[0]), 0]])
  const edges = new Set()
  for (const [source, state] of states.entries()) {
    if (states.length > maxStates || show(state).length > 1500) return undefined
    for (const { way, channel, value, to } of steps(state)) {
      const target = settle(to)
      if (!numbers.has(show(target))) numbers.set(show(target), states.push(target) - 1)
      const label =
        way === 'tau'
          ? way
          : `${way === 'out' ? "'" : ''}${channel}${value === undefined ? '' : `(${value})`}`
      edges.add(`${source} ${label} ${numbers.get(show(target))}`)
    }
  }
  return { size: states.length, edges: [...edges] }
}

function show(t) {
  const channel = () => t.channel.name + (t.channel.index ? `[${show(t.channel.index)}]` : '')
  const shows = {
    num: () => t.n,
    var: () => t.x,
    next: () => `(${show(t.of)} + 1) % 3`,
    nil: () => '0',
    tau: () => `tau.${show(t.p)}`,
    out: () => `'${channel()}${t.e ? `(${show(t.e)})` : ''}.${show(t.p)}`,
    in: () => `${channel()}${t.binds ? `(${t.binds})` : t.e ? `(=${show(t.e)})` : ''}.${show(t.p)}`,
    '+': () => `(${show(t.p)} + ${show(t.q)})`,
    '|': () => `(${show(t.p)} | ${show(t.q)})`,
    if: () => `(if ${show(t.e)} = 0 then (${show(t.p)}) else ${show(t.q)})`,
    sum: () => `(sum(${t.binds}: Value) ${show(t.p)})`,
    hide: () => `(${show(t.p)}) \\ {${channel()}}`,
    rename: () => `(${show(t.p)})[${t.fresh}/${channel()}]`,
    call: () => `D${t.to}(${show(t.e)})`,
  }
  return String(shows[t.op]())
}

export function textOf({ definitions, init }) {
  const lines = definitions.map((body, index) => `D${index}(x) = ${show(body)};`)
  return ['type Value = 0..2;', ...lines, `init ${show(init)};`].join('\n')
}

/** A small model from a stream of numbers. Unguarded calls go only to later definitions. */
function modelFrom(numbers) {
  let used = 0
  const below = (bound) => numbers[used++ % numbers.length] % bound
  const pick = (items) => items[below(items.length)]
  const expression = (scope) => {
    const atom =
      scope.length > 0 && below(4) > 0 ? { op: 'var', x: pick(scope) } : { op: 'num', n: below(3) }
    return below(3) === 0 ? { op: 'next', of: atom } : atom
  }
  const channel = (scope) => ({
    name: pick(['a', 'a', 'b']),
    ...(below(5) === 0 && { index: expression(scope) }),
  })

  function process(depth, scope, firstCallable) {
    const part = (inner = scope) => process(depth - 1, inner, firstCallable)
    const next = (inner = scope) => process(depth - 1, inner, 0)
    const call = () =>
      firstCallable < 3
        ? { op: 'call', to: firstCallable + below(3 - firstCallable), e: expression(scope) }
        : NIL
    const data = () => below(2) === 0 && { e: expression(scope) }
    if (depth === 0) return below(3) === 0 ? NIL : call()
    const binds = pick(['x', 'y'])
    return pick([
      () => ({ op: 'tau', p: next() }),
      () => ({ op: 'out', channel: channel(scope), ...data(), p: next() }),
      () => ({ op: 'out', channel: channel(scope), ...data(), p: next() }),
      () => ({ op: 'in', channel: channel(scope), ...data(), p: next() }),
      () => ({ op: 'in', channel: channel(scope), binds, p: next([...scope, binds]) }),
      () => ({ op: '+', p: part(), q: part() }),
      () => ({ op: '+', p: part(), q: part() }),
      () => ({ op: '|', p: part(), q: part() }),
      () => ({ op: 'if', e: expression(scope), p: part(), q: part() }),
      () => ({ op: 'sum', binds: 'z', p: part([...scope, 'z']) }),
      () => ({ op: 'hide', channel: channel(scope), p: part() }),
      () => ({
        op: 'rename',
        channel: channel(scope),
        fresh: pick(['a', 'b', 'c', 'tau']),
        p: part(),
      }),
      call,
    ])()
  }

  const definitions = [1, 2, 3].map((later) => process(1 + below(3), ['x'], later))
  const system = { op: '|', p: process(below(3), [], 0), q: process(below(3), [], 0) }
  return {
    definitions,
    init: below(2) === 0 ? system : { op: 'hide', channel: { name: 'a' }, p: system },
  }
}

export const models = fc
  .noBias(fc.array(fc.nat(9999), { minLength: 200, maxLength: 200 }))
  .map(modelFrom)
