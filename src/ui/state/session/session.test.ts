import { describe, expect, it } from 'vitest'
import { EngineClient } from '../../../worker/client'
import { pace } from '../testing/clock'
import { connect, Tab } from '../testing/tab'
import { pinsOn } from './exploration'

describe('an addressed session', () => {
  it('refuses what was meant for the text before', async () => {
    const tab = await Tab.source('P = a.b.c.0;')
    const { id, scene } = tab.session.state
    await tab.type('P = a.P;')
    const replies = []
    const { onmessage } = tab.port
    tab.port.onmessage = (event) => (replies.push(event.data.kind), onmessage(event))
    const request = scene.nodes.at(-1).key
    tab.port.postMessage({ kind: 'call', job: -1, session: id, method: 'details', request })
    await tab.idle()
    expect([replies, tab.notice]).toEqual([['stale'], undefined])
  })

  it('answers an open with all that the page shows', async () => {
    const engine = new EngineClient(() => {}, connect)
    const { session } = await engine.call('open', {
      ...{ text: 'P = a.b.P;\n// @walk One\n// @step a', limits: { maxStates: 100 } },
      ...{ path: [{ label: 'a', firings: [] }], cursor: 1, readable: 100 },
    })
    expect(session).toMatchObject({
      ...{ stats: { states: 2 }, suggestedMode: 'whole', guides: [{ title: 'One' }] },
      ...{ walk: { cursor: 1 }, scene: { nodes: [{ initial: true }, { initial: false }] } },
    })
  })

  it('is given up after the third crash in a row, and the text is kept', async () => {
    const tab = await Tab.source('P = a.P;')
    const notices = []
    while (notices.length < 3) {
      await tab.does(tab.port.onerror())
      notices.push(/restarted|reload the page/.exec(tab.notice)[0])
    }
    expect(notices).toEqual(['restarted', 'restarted', 'reload the page'])
    await tab.replace('a.P', 'b.P')
    expect(tab.enabled).toEqual(['b'])
  })

  it('is opened again after a crash, with exploring paused', async () => {
    const tab = await Tab.source('A = a.b.A; assert A deadlock free;')
    await tab.press('1')
    await tab.does(tab.port.onerror())
    expect(tab.notice).toMatch(/crashed.*restarted/)
    expect(tab.session.state.stats.complete).toBe(false)
    await tab.press('1')
    expect(tab.trace).toEqual(['a', 'b'])
    expect([...tab.session.state.checks.values()]).toEqual([{ status: 'cancelled' }])
  })
})

describe('nothing outlasts what it was worked out from:', () => {
  const verdicts = ({ session }) =>
    [...session.state.checks.values()].map((it) => it.result.verdict)

  it('a graph and its verdicts, when a constant changes', async () => {
    const tab = await Tab.source('const N = 1; P = a(x: 1..N).0; assert P |= <a(2)>tt;')
    expect([tab.enabled, verdicts(tab)]).toEqual([['a(1)'], ['fails']])
    await tab.choose({ constants: { N: '2' } })
    expect([tab.enabled, verdicts(tab)]).toEqual([['a(1)', 'a(2)'], ['holds']])
  })

  it('a verdict, when a switch changes', async () => {
    const tab = await Tab.source('P = a.0 | a.0; Q = a.a.0; assert P = Q under isomorphism;')
    expect(verdicts(tab)).toEqual(['fails'])
    await tab.choose({ switches: { congruence: true } })
    expect(verdicts(tab)).toEqual(['holds'])
  })

  it('a game, when the sides change or an edit takes its moves away', async () => {
    const tab = await Tab.source('P = a.b.0; Q = a.c.0;')
    const game = () => tab.session.state.game.result.game
    await tab.does(
      tab.document.show({ kind: 'game', check: 'P ~ Q', human: 'defender', moves: [] }),
    )
    await tab.does(tab.session.views.change({ human: 'attacker', moves: [] }))
    expect(game().human).toBe('attacker')
    await tab.press('1')
    expect(game().history[0].action.name).toBe('a')
    await tab.replace('P = a', 'P = z')
    expect(game().history).toEqual([])
  })

  it('the components to keep, when the process changes', async () => {
    const tab = await Tab.source('A = a.A; B = b.B; S = A | B;')
    await tab.does(tab.document.lookThrough({ keep: ['2'], hide: ['a'] }))
    await tab.does(tab.document.chooseProcess('A'))
    expect(tab.document.state.lens).toEqual({ hide: ['a'] })
  })
})

describe('dragged states', () => {
  const AT = { x: 40, y: 50 }
  const pinned = ({ document, session }) => {
    const pins = pinsOn(document.state.graphs, session.state)
    return session.state.scene.nodes.flatMap(({ key, number }) => (pins[key] ? number : []))
  }

  it('stay with their graph through modes, views, processes, Back, reloads and links', async () => {
    const tab = await Tab.source('B = x.y.B; A = a.b.c.A; init A;')
    await tab.drag(2, AT)
    const detours = [
      [() => tab.document.setLook({ mode: 'step' }), () => tab.document.setLook({ mode: 'whole' })],
      [() => tab.choose({ view: 'observable' }), () => tab.choose({ view: 'transitions' })],
      [() => tab.document.chooseProcess('B'), () => tab.go(-1)],
    ]
    for (const [away, back] of detours) {
      await tab.does(away())
      expect(pinned(tab)).toEqual([])
      await tab.does(back())
      expect(pinned(tab)).toEqual([2])
    }
    await tab.does(tab.document.setLook({ mode: 'whole' }))
    await tab.reload()
    expect([pinned(tab), pinned(await Tab.open(tab.history.link()))]).toEqual([[2], [2]])
  })

  it('follow the state when an edit renumbers it, changes its term or renames the process', async () => {
    const tab = await Tab.source('A = a.b.c.A;')
    await tab.drag(1, AT)
    await tab.type('A = z.0 + a.b.c.A;')
    expect(pinned(tab)).toEqual([2])
    await tab.type('A = z.0 + a.b.d.A;')
    expect(pinned(tab)).toEqual([2])
    await tab.type('Z = z.0 + a.b.d.Z;')
    expect(pinned(tab)).toEqual([2])
  })

  it('make an example worth keeping, and are there when it is opened again', async () => {
    const tab = await Tab.open('#example=lossy-protocol')
    await tab.drag(3, AT)
    expect(tab.models).toEqual(['lossy-protocol.ccs'])
    const later = await Tab.open('#example=lossy-protocol', { shelf: tab.shelf })
    expect(pinned(later)).toEqual([3])
    await later.drag(4, AT)
    expect(later.models).toEqual(['lossy-protocol.ccs'])
  })

  it('have names that travel with the link', async () => {
    const tab = await Tab.source('A = a.b.A;')
    const texts = ({ session }) => session.state.scene.nodes.map(({ text }) => text[0].text)
    await tab.does(
      tab.session.exploration.nameState(tab.session.state.scene.nodes[1].identity, 'Mid'),
    )
    await tab.type('A = a.c.A;')
    expect([texts(tab), texts(await Tab.open(tab.history.link()))]).toEqual([
      ['A', 'Mid'],
      ['A', 'Mid'],
    ])
  })
})

it('keeps the place of a state that is gone while another is dragged', async () => {
  const text = 'P = a.b.c.P + e.0;'
  const tab = await Tab.source(text)
  await tab.drag(1, { x: 40, y: 50 })
  await tab.type('P = e.0;')
  await tab.drag(0, { x: 1, y: 2 })
  await tab.type(text)
  expect(Object.values(pinsOn(tab.document.state.graphs, tab.session.state))).toContainEqual({
    x: 40,
    y: 50,
  })
})

it('gives each process the run and the branches that it was left with, also after a reload', async () => {
  const tab = await Tab.source('P = a.b.c.0 + x.y.z.0; Q = q.Q; init P;')
  await tab.press('1', '1', 'Home', '2', '1', 'ArrowLeft')
  await tab.does(tab.document.chooseProcess('Q'))
  await tab.press('1')
  await tab.reload()
  await tab.does(tab.document.chooseProcess('P'))
  expect([tab.trace, tab.cursor, tab.document.state.branches.length]).toEqual([['x', 'y'], 1, 1])
  await tab.does(tab.document.chooseProcess('Q'))
  expect(tab.trace).toEqual(['q'])
})

it('keeps the newer run of a process on Back, and when it is chosen again', async () => {
  const tab = await Tab.source('P = a.b.c.P; Q = y.Q; init P;')
  await tab.press('1')
  await tab.does(tab.session.chooseProcess('P'))
  for (const process of ['Q', 'P']) await tab.does(tab.session.chooseProcess(process))
  await tab.press('1', '1')
  await tab.go(-1)
  await tab.go(-1)
  expect([tab.index, tab.trace]).toEqual([0, ['a', 'b', 'c']])
})

it('leaves no entry in the history for a view that was refused', async () => {
  const tab = await Tab.source('C(n) = a(1 / n).C(n); B = b.B; init B;')
  await tab.does(tab.document.chooseProcess('C(0)'))
  for (const minimize of ['weak', 'strong']) await tab.choose({ minimize })
  expect([tab.index, tab.session.state.subject.process]).toEqual([1, 'C(0)'])
  expect(tab.session.state.problem).toMatch(/zero/i)
  await tab.go(-1)
  expect(tab.session.state.subject.process).toBe('B')
})

it('lets a constant that is edited in the text take over from its field', async () => {
  const tab = await Tab.source('const N = 1; const M = 1; P = a(N).b(M).0;')
  await tab.choose({ constants: { N: '3', M: '4' } })
  await tab.choose({ view: 'observable' })
  await tab.replace('N = 1', 'N = 5')
  await tab.go(-1)
  await tab.press('1', '1')
  expect([tab.trace, tab.document.state.constants]).toEqual([['a(5)', 'b(4)'], { M: '4' }])
})

describe('a warning', () => {
  it('is not needed when the chosen process is renamed', async () => {
    const tab = await Tab.source('B = b.c.B; A = a.A; init A;')
    await tab.does(tab.document.chooseProcess('B'))
    await tab.press('1')
    await tab.type('C = b.c.C; A = a.A; init A;')
    expect(tab.session.state).toMatchObject({ subject: { process: 'C' }, problem: undefined })
    expect([tab.trace, tab.entries.length]).toEqual([['b'], 2])
  })

  it('of a process that is gone is given once, and undo brings the process back', async () => {
    const tab = await Tab.source('B = b.B; A = a.A; init A;')
    await tab.does(tab.document.chooseProcess('B'))
    await tab.type('A = a.A;')
    expect(tab.session.state.problem).toMatch(/`B` cannot be opened/)
    await tab.type('A = a.a.A;')
    expect(tab.session.state.problem).toBeUndefined()
    await tab.type('B = b.B; A = a.A; init A;')
    expect(tab.session.state.subject.process).toBe('B')
    await tab.type('A = a.A;')
    await tab.type('A = a.a.A;')
    await tab.press('1')
    await tab.reload()
    expect([tab.session.state.problem, tab.trace]).toEqual([undefined, ['a']])
  })

  it('of a failed minimisation goes with the next step or edit', async () => {
    for (const next of [(tab) => tab.press('1'), (tab) => tab.replace('up', 'on')]) {
      const tab = new Tab('#src=C(n) = up.C(n + 1); init C(0);')
      tab.session.setLimits({ maxStates: 50 })
      await tab.choose({ minimize: 'weak' })
      expect(tab.session.state.problem).toMatch(/Minimising needs the whole graph/)
      await next(tab)
      expect([tab.session.state.problem, tab.document.state.minimize]).toEqual([
        undefined,
        undefined,
      ])
    }
  })

  it('of a constant that is gone goes with the next edit', async () => {
    const tab = await Tab.source("const N = 1; A = 'a(N).A;")
    await tab.choose({ constants: { N: '2' } })
    await tab.type("A = 'a(1).A;")
    expect(tab.session.state.rejectedConstants.N).toMatch(/no constant/)
    await tab.type("A = 'a(3).A;")
    expect(tab.session.state.rejectedConstants).toEqual({})
  })

  it("and the first visit's hint go with their cause", async () => {
    const tab = await Tab.open('')
    expect(tab.document.state.hint).toMatch(/^Click a label/)
    await tab.press('1')
    expect(tab.document.state.hint).toBeUndefined()
  })
})

it('keeps the components through an edit, but not for a model that is typed over them', async () => {
  const tab = await Tab.open('')
  await tab.type(`${tab.document.state.text}\nMore = a.More;`)
  expect(tab.session.state.scene.mode).toBe('components')
  await tab.type('Buffer = a.0 | b.0;')
  expect(tab.session.state.scene.mode).toBe('whole')
})

it('steps on while an infinite process is minimised, shows how far that is, and cancels it', async () => {
  const tab = new Tab('#src=C(n) = up.C(n + 1); init C(0);')
  pace.step = 1
  tab.session.setLimits({ maxStates: 1e9 })
  await tab.until(({ walk }) => walk)
  tab.document.choose({ minimize: 'weak' })
  await tab.until(({ opening }) => opening?.states > 0)
  await tab.session.stepper.take(0)
  expect([tab.trace, !!tab.session.state.opening]).toEqual([['up'], true])
  tab.session.cancel()
  await tab.until(({ opening }) => !opening)
  expect([tab.trace, tab.document.state.minimize]).toEqual([['up'], undefined])
})

describe('checks', () => {
  it('are not added while malformed, however soon Enter comes', async () => {
    const tab = await Tab.source('A = a.A')
    expect(await tab.session.checks.add('A |= <a')).toBe(false)
    expect(await tab.session.checks.add('A |= <a>tt')).toBe(true)
    await tab.idle()
    expect(tab.document.state.text).toBe('A = a.A;\nassert A |= <a>tt;\n')
    expect(tab.layout.state.selected).toEqual({ check: 'A |= <a>tt' })
  })
})
