import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { draw, guidesOf } from '..'
import { example, explored } from '../../formats/figures/testing/specimens'
import { finish, plainText } from '../../lts'

const LIMITS = { maxStates: 5_000 }
const drawn = (session, request) => finish(session.draw(request))
const texts = ({ nodes }) => nodes.map(({ text }) => plainText(text))
const json = (graph) => JSON.parse([...graph.export('json')].join(''))
const count = (session, lens) => finish(session.merged(lens)).stats().states

function walk(session, ...names) {
  let view = session.view()
  for (const name of names) {
    const [wanted, nth = 0] = name.split('#')
    view = finish(
      session.go(view.current.choices.filter((choice) => choice.name === wanted)[nth].goal),
    )
  }
  return view
}

/** Every position that a session can reach, one for each state. */
function positionsOf({ semantics }) {
  const found = new Map([[semantics.initial, semantics.position(semantics.initial)]])
  for (const position of found.values())
    for (const { target } of position.steps())
      if (!found.has(target.state)) found.set(target.state, target)
  return [...found.values()]
}

/** Up to three components of up to three states, which pass values of `Data` among them. */
const branch = fc.tuple(
  fc.constantFrom('a', 'b', 'tau', "'m(x)", 'm(y: Data)', "'n(x)", 'n(y: Data)', 'i(y: Data)'),
  fc.nat(2),
)
const networks = fc
  .array(fc.array(fc.array(branch, { maxLength: 2 }), { minLength: 3, maxLength: 3 }), {
    minLength: 2,
    maxLength: 3,
  })
  .map((components) => {
    const definitions = components.flatMap((states, c) =>
      states.map((branches, s) => {
        const body = branches.map(
          ([action, next]) => `${action}.${'PQR'[c]}${next}(${action.includes('y') ? 'y' : 'x'})`,
        )
        return `${'PQR'[c]}${s}(x) = ${body.join(' + ') || '0'};`
      }),
    )
    return `type Data = {d1, d2}; ${definitions.join(' ')} init (${components.map((_, c) => `${'PQR'[c]}0(d1)`).join(' | ')}) \\ {m, n};`
  })

describe('a lens', () => {
  it.each([
    ['ccs/abp.ccs', { ignore: ['Data'] }, 20],
    ['ccs/abp-duplication.ccs', { ignore: ['Data'] }, 196],
    ['ccs/abp-duplication.ccs', { ignore: ['Data'], keep: ['1', '4'] }, 24],
    ['ccs/abp-duplication.ccs', { ignore: ['Data'], keep: ['Sender', 'Receiver'] }, 24],
    ['ccs/peterson.ccs', { keep: ['1'] }, 8],
  ])('on %s, %j, leaves %i states', { tags: 'slow' }, (file, lens, states) => {
    expect(count(example(file), lens)).toBe(states)
  })

  it('groups states and joins their steps as going through the whole graph does', () => {
    const property = fc.property(
      networks,
      fc.boolean(),
      fc.subarray(['1', '2']),
      (text, ignores, keep) => {
        const session = explored(text)
        const erased = (term) => (ignores ? term.replace(/d[12]/g, 'd') : term)
        const keyOf = (position) =>
          erased(
            keep.length === 0
              ? plainText(position.term())
              : keep
                  .map((place) => plainText(position.describe().components[place - 1].term))
                  .join(' | '),
          )
        const edges = positionsOf(session).flatMap((position) =>
          position
            .steps()
            .map(
              (step) =>
                `${keyOf(position)} -${erased(session.semantics.label(step.label).text)}-> ${keyOf(step.target)}`,
            ),
        )
        const { states, transitions } = json(
          finish(session.merged({ ignore: ignores ? ['Data'] : [], keep })),
        )
        expect(states.map(({ term }) => term).sort()).toEqual(
          [...new Set(positionsOf(session).map(keyOf))].sort(),
        )
        expect(
          transitions
            .map(
              ({ source, label, target }) =>
                `${states[source].term} -${label}-> ${states[target].term}`,
            )
            .sort(),
        ).toEqual([...new Set(edges)].sort())
      },
    )
    fc.assert(property, { seed: 1, numRuns: 60 })
  })

  it('erases integers, but not the process 0', () => {
    const session = explored("type Bit = 0..1; A = in(b: Bit).'out(b).0;")
    expect(
      json(finish(session.merged({ ignore: ['Bit'] }))).states.map(({ term }) => term),
    ).toEqual(['A', "'out(b).0", '0'])
  })

  it('works in CSP', () => {
    const text = 'datatype V = x | y\nchannel l, r : V\nP = l?v -> r!v -> P'
    expect(count(explored(text, { language: 'csp' }), { ignore: ['V'] })).toBe(2)
  })

  it('names what the model does not have, and the picture does without it', () => {
    const session = example('ccs/abp.ccs')
    expect(() => count(session, { ignore: ['Date'] })).toThrow(
      'no type `Date`. Did you mean `Data`?',
    )
    expect(() => count(explored('type T = 0..1000; P = a.P;'), { ignore: ['T'] })).toThrow(
      'no type `T` of at most 1,000 values.',
    )
    expect(() => count(session, { keep: ['5'] })).toThrow('1 (Sender), 2 (Trans)')
    const scene = drawn(session, { mode: 'whole', lens: { ignore: ['Date'] } })
    expect([scene.nodes.length, scene.problem]).toEqual([38, expect.stringContaining('`Date`')])
  })

  it('marks an arrow that only some members have, and a click on it walks to one that has it', () => {
    const session = explored(
      'type T = {p, q}; A = in(x: T).B(x); B(x) = back.A + if x = q then only.0;',
    )
    const { edges, overview } = drawn(session, { mode: 'whole', lens: { ignore: ['T'] } })
    expect(edges.map(({ captions, partial }) => [captions[0].name, !!partial])).toEqual([
      ['in(t)', false],
      ['back', false],
      ['only', true],
    ])
    expect(overview.notices.join(' ')).toContain('paths that no run takes')
    const { trace } = finish(
      session.go({ kind: 'drawn', target: { edge: edges[2].id, name: 'only' } }),
    )
    expect(trace.map(({ name }) => name)).toEqual(['in(q)', 'only'])
  })

  it('is offered with its size', { tags: 'slow' }, () => {
    const { offers } = finish(example('ccs/abp-duplication.ccs').lenses(424))
    expect(offers.length).toBeGreaterThan(2)
    for (const { lens, states } of offers)
      expect(count(example('ccs/abp-duplication.ccs'), lens)).toBe(states)
  })

  it('hides actions before minimising, and says if it finds none to hide', () => {
    const session = explored("A = a.'b[1].c.A;", { hide: ['a', 'b', 'z'] })
    expect(session.view().current.choices[0].name).toBe('tau a')
    expect(session.stats().assumptions).toEqual([expect.stringContaining('`z`')])
    const small = finish(session.minimised('weak', LIMITS))
    expect(finish(small.explore(LIMITS))).toMatchObject({ states: 1, transitions: 1 })
  })
})

describe('the map', () => {
  const graphs = fc.array(fc.array(fc.nat(7), { maxLength: 2 }), { minLength: 8, maxLength: 8 })
  const modelOf = (graph) =>
    graph
      .map(
        (targets, state) =>
          `S${state} = ${targets.map((next) => `a${next}.S${next}`).join(' + ') || '0'};`,
      )
      .join('') + 'init S0;'

  function naive(session) {
    const { states, transitions } = json(session)
    const after = states.map((_, from) => {
      const found = new Set(
        transitions.filter(({ source }) => source === from).map(({ target }) => target),
      )
      for (const state of found)
        for (const { source, target } of transitions) if (source === state) found.add(target)
      return found
    })
    const all = [...states.keys()]
    const regions = all
      .filter((one) => after[one].has(one))
      .map((one) => all.filter((other) => after[one].has(other) && after[other].has(one)))
    return {
      regions: [...new Map(regions.map((region) => [region[0], region.length])).values()],
      returning: all.filter((state) => state === 0 || after[state].has(0)),
      doomed: all.filter((state) =>
        [state, ...after[state]].every((other) => !after[other].has(other)),
      ),
    }
  }

  it('tells the story of the duplicating protocol', () => {
    const session = example('ccs/abp-duplication.ccs')
    expect(finish(session.map())).toMatchObject({
      regions: [{ states: 38 }, { states: 80 }, { states: 78 }],
      returning: 38,
      doomed: 68,
    })
    expect(texts(drawn(session, { mode: 'map' }))).toEqual(
      expect.arrayContaining(['38 states', '80 states', '78 states', '24 states', '44 deadlocks']),
    )
    const { current } = walk(session, 'accept(d1)', 'tau send(d1,0)')
    expect(current.choices.map(({ settles }) => settles)).toEqual([
      undefined,
      undefined,
      'the start cannot be reached again',
    ])
  })

  it('marks the points of no return where the guided walk speaks of them', () => {
    const session = example('ccs/abp-duplication.ccs')
    const { guides } = finish(
      guidesOf(readFileSync('examples/ccs/abp-duplication.ccs', 'utf8'), 'ccs'),
    )
    const { path, captions, mode } = guides.at(-1)
    finish(session.map())
    const marked = finish(session.replay(path)).trace.flatMap(({ settles }, index) =>
      settles ? [[settles, captions[index + 1]]] : [],
    )
    expect([mode, ...marked]).toEqual([
      'map',
      ['the start cannot be reached again', 'One duplication leaves that region for good.'],
      ['a deadlock is now certain', 'Now every run ends in a deadlock.'],
    ])
  })

  it('agrees with reachability between all pairs, and draws each state once', () => {
    const property = fc.property(graphs, (graph) => {
      const session = explored(modelOf(graph))
      const [{ regions, returning, doomed }, expected] = [finish(session.map()), naive(session)]
      expect([regions.map(({ states }) => states), returning, doomed]).toEqual([
        expected.regions,
        expected.returning.length,
        expected.doomed.length,
      ])
      const { nodes } = drawn(session, { mode: 'map' })
      expect(nodes.reduce((sum, { members }) => sum + members.count, 0)).toBe(
        session.stats().states,
      )
    })
    fc.assert(property, { seed: 2, numRuns: 150 })
  })

  it('claims of a partial graph only what holds of the whole', () => {
    const property = fc.property(graphs, fc.integer({ min: 1, max: 6 }), (graph, maxStates) => {
      const [part, whole] = [explored(modelOf(graph), { maxStates }), explored(modelOf(graph))]
      const [few, all] = [part, whole].map((session) => finish(session.map()))
      expect(few.doomed).toBeLessThanOrEqual(all.doomed)
      expect(few.returning).toBeLessThanOrEqual(all.returning)
      const { returning, doomed } = naive(whole)
      const { states } = json(whole)
      for (const { settles, target } of part.view().current.choices) {
        const state = states.findIndex(({ term }) => term === plainText(target))
        if (settles?.includes('deadlock')) expect(doomed).toContain(state)
        else if (settles) expect(returning).not.toContain(state)
      }
    })
    fc.assert(property, { seed: 3, numRuns: 150 })
  })

  it('does not count termination as a deadlock', () => {
    const session = explored('channel a, b\nP = a -> SKIP [] b -> STOP', { language: 'csp' })
    expect(finish(session.map()).doomed).toBe(1)
  })

  it('folds a long row of regions, and opens one into its states', () => {
    const long = explored('C(i) = stay.C(i) + if i < 499 then up.C(i + 1); init C(0);')
    expect(drawn(long, { mode: 'map' }).nodes.length).toBeLessThan(13)
    const session = example('ccs/abp-duplication.ccs')
    const { nodes } = drawn(session, { mode: 'map' })
    expect(drawn(session, { mode: 'map', opened: [nodes[0].key] }).nodes).toHaveLength(
      nodes.length + 37,
    )
  })
})

describe('components', () => {
  const sizes = ({ nodes, parts }) =>
    parts.map((_, index) => nodes.filter(({ part }) => part === index).length)

  it('of the duplicating protocol are small, and smaller without data', { tags: 'slow' }, () => {
    const session = example('ccs/abp-duplication.ccs')
    expect(sizes(drawn(session, { mode: 'components' }))).toEqual([10, 9, 5, 8])
    expect(sizes(drawn(session, { mode: 'components', lens: { ignore: ['Data'] } }))).toEqual([
      6, 5, 5, 6,
    ])
  })

  it('are each stuck at a send in its deadlock', () => {
    const session = example('ccs/abp-duplication.ccs')
    finish(session.go({ kind: 'numbered', number: session.stats().nearestDeadlock }))
    const { edges, overview } = drawn(session, { mode: 'components' })
    const blocked = edges.filter(({ id }) => overview.blocked.includes(id))
    expect(
      [...new Set(blocked.map(({ captions }) => captions[0].name.replace(/\(.*/, '')))].sort(),
    ).toEqual(["'ack", "'reply", "'send", "'trans"])
  })

  it('have the states that the whole graph has of them, and one arrow for each party to a step', () => {
    const property = fc.property(networks, (text) => {
      const session = explored(text)
      const { nodes, parts, overview } = drawn(session, { mode: 'components', fold: false })
      parts.forEach((_, part) => {
        const terms = positionsOf(session).map((position) =>
          plainText(position.describe().components[part].term),
        )
        expect(
          nodes
            .filter((node) => node.part === part)
            .map(({ term }) => plainText(term))
            .sort(),
        ).toEqual([...new Set(terms)].sort())
      })
      const parties = session.semantics
        .position(session.semantics.initial)
        .steps()
        .map(({ firings }) => firings.length)
      expect(overview.moves.map(({ arrows }) => arrows.length)).toEqual(parties)
    })
    fc.assert(property, { seed: 4, numRuns: 60 })
  })

  it('take a real step when an arrow is clicked, and refuse one without a partner', () => {
    const session = explored("A = 'm.A + 'z.A + 'n.A; B = m.n.B; init (A | B) \\ {m, n, z};")
    const { edges } = drawn(session, { mode: 'components' })
    const click = (name) => {
      const { id } = edges.find(({ captions }) => captions.some((caption) => caption.name === name))
      return finish(session.go({ kind: 'drawn', target: { edge: id, name } }))
    }
    expect(() => click('n')).toThrow('not one step away')
    expect(click("'m").trace.map(({ name }) => name)).toEqual(['tau m'])
  })

  it('fold, so that a scheduler of 16 is as small as one of 4', { tags: 'slow' }, () => {
    const sceneOf = (size) => {
      const session = explored(
        readFileSync('examples/ccs/scheduler.ccs', 'utf8').replace(/N = \d+/, `N = ${size}`),
        { maxStates: 10 },
      )
      return drawn(session, { mode: 'components' })
    }
    const [small, large] = [sceneOf(4), sceneOf(16)]
    expect(large.parts.map(({ title }) => title)).toEqual([expect.stringContaining('×16')])
    expect(texts(large)).toEqual(texts(small))
  })

  it('go on past a state that is the start under other names', () => {
    const { edges } = drawn(example('pi/phone.pi'), { mode: 'components', fold: false })
    const names = edges.flatMap(({ captions }) => captions.map(({ name }) => name.slice(0, 6)))
    expect(names).toEqual(expect.arrayContaining(['talk1!', 'talk1?', 'talk2!', 'talk2?']))
  })

  it.each([
    ['csp', 'channel a, b\nD(x) = x -> b -> D(x)\nC = D(a)\nS = C [| {b} |] D(b)', 'D(a)'],
    ['pi', 'C(x) = D(x); D(x) = x!<>.b!<>.D(x); init C(a) | D(c);', 'D(a)'],
    ['ccs', 'C = D(0); D(x) = a(=x).b.D(x); init C | D(1);', 'D(0)'],
  ])('draw a name and what it stands for as one state, in %s', (language, text, name) => {
    const session = explored(text, { language, view: 'transitions' })
    const scene = drawn(session, { mode: 'components' })
    expect(texts({ nodes: scene.nodes.filter(({ part }) => part === 0) })).toEqual([name, ''])
    const [target] = scene.overview.moves[0].arrows
    expect(finish(session.go({ kind: 'drawn', target })).cursor).toBe(1)
  })

  it('keep a start that only behaves like a later state', () => {
    const scene = drawn(explored('P = a.Q; Q = a.Q; init P | Q;'), { mode: 'components' })
    expect(texts(scene)).toEqual(['P', 'Q', 'Q'])
  })

  it('come and go with the run', () => {
    const session = explored('S = new(c).(go?().(c!<> | c?().done!<>));', {
      language: 'pi',
      view: 'transitions',
    })
    const parts = () => drawn(session, { mode: 'components' }).parts.length
    const before = parts()
    walk(session, 'go?()')
    const during = parts()
    finish(session.go(session.view().current.choices[0].goal))
    expect([before, during, parts()]).toEqual([1, 2, 1])
  })

  it.each(['pi/phone.pi', 'csp/csp-philosophers.csp'])(
    'of %s are exported with their titles',
    async (file) => {
      const { parts } = drawn(example(file), { mode: 'components' })
      const { text } = await draw(example(file), 'svg', { mode: 'components' })
      expect(parts.length).toBeGreaterThan(1)
      for (const { title } of parts) expect(text).toContain(`>${title}<`)
    },
  )
})
