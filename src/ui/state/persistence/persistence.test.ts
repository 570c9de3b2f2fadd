import { readFileSync } from 'node:fs'
import { describe, expect, it, vi } from 'vitest'
import { readLink, writeLink } from '../../../formats'
import { exampleNamed } from '../../gallery'
import { DocumentPart } from '../document/document'
import { pinsOn } from '../session/exploration'
import { storage, Tab } from '../testing/tab'
import { snapshotOf } from './fields'

const fixture = (name) => readFileSync(`src/formats/testing/${name}`, 'utf8').trim()
const files = (texts) => Object.entries(texts).map(([name, text]) => new File([text], name))

describe('the history', () => {
  it('has entries for models and views, none for steps, and takes no text back', async () => {
    const tab = await Tab.source('A = a.b.A;')
    await tab.press('1', '1', 'ArrowLeft')
    await tab.does(tab.document.setLook({ mode: 'step' }))
    expect(tab.entries).toHaveLength(1)
    await tab.choose({ view: 'observable' })
    await tab.type('A = a.b.c.A;')
    await tab.does(tab.library.openExample(exampleNamed('copiers')))
    expect(tab.entries.map(({ hash }) => hash).slice(1)).toEqual(['', '#example=copiers'])
    await tab.go(-1)
    expect(tab.session.state.subject.view).toBe('observable')
    await tab.go(-1)
    expect(tab.session.state).toMatchObject({
      subject: { view: 'transitions' },
      stats: { states: 3 },
    })
    expect([tab.trace, tab.cursor]).toEqual([['a', 'b'], 1])
  })

  it('carries the run back to another view, and finds that of another process again', async () => {
    const tab = await Tab.source('A = a.A + b.A; C = c.C; init A;')
    await tab.choose({ minimize: 'strong' })
    await tab.press('2')
    await tab.does(tab.document.chooseProcess('C'))
    await tab.press('1')
    await tab.go(-1)
    await tab.go(-1)
    expect([tab.trace, tab.session.state.subject.minimize]).toEqual([['b'], undefined])
    await tab.go(2)
    expect(tab.trace).toEqual(['c'])
  })

  it('is left alone by an embed, and so is the workspace', async () => {
    const tab = await Tab.open('#example=abp&embed')
    await tab.type('A = a.A;')
    await tab.choose({ view: 'observable' })
    expect([tab.entries, tab.models]).toEqual([[{ hash: '#example=abp&embed', state: null }], []])
  })
})

describe.each([1, 2])('what revision %i stored', (revision) => {
  const version = revision === 1 ? 'v1' : 'v1-revision2'
  const routes = {
    link: () => Tab.open(`#${fixture(`link-${version}.txt`)}`),
    model() {
      const shelf = storage()
      shelf.setItem('tauscope.model.a', fixture(`model-${version}.txt`))
      return Tab.open('', { shelf })
    },
    async workspace() {
      const tab = await Tab.open('')
      await tab.files.open(files({ 'all.json': fixture(`workspace-${version}.txt`) }))
      await tab.does(tab.library.openKept(tab.library.state.entries[0].id))
      return tab
    },
  }
  it.each(Object.keys(routes))('opens whole as a %s, also after a reload', async (route) => {
    const tab = await routes[route]()
    for (const again of [false, true]) {
      if (again) await tab.reload()
      const [document, session] = [tab.document.state, tab.session.state]
      expect(document).toMatchObject({
        name: 'counter.ccs',
        panel: 'derivation',
        stateText: 'term',
      })
      expect([session.stats.states, tab.trace, tab.cursor]).toEqual([5, ['start', 'up'], 1])
      expect(tab.session.guides.guidance).toMatchObject({ step: 1, status: 'on' })
      const { key } = session.scene.nodes.find(({ number }) => number === 1)
      expect(pinsOn(document.graphs, session)).toEqual({ [key]: [40, -12] })
    }
  })
})

it('opens a stored model with the runs of its other processes, and its raised limits', async () => {
  const shelf = storage()
  shelf.setItem('tauscope.model.a', fixture('model-v1-runs.txt'))
  const tab = await Tab.open('', { shelf })
  expect([tab.trace, tab.document.state.checkLimits]).toEqual([['a'], { 'P ~ Q': 1_000_000 }])
  await tab.does(tab.session.chooseProcess('Q'))
  expect([tab.trace, tab.cursor]).toEqual([['b', 'c'], 1])
  expect(tab.document.state.branches).toMatchObject([[{ label: 'd' }]])
})

describe.each([
  ['ccs', 'Part = m.0 | b.0; Whole = Part \\ {m}; Other = 0;'],
  ['pi', 'Part = m!<> | m?(); Whole = new(m).Part; Other = stop;'],
])('a %s model of the first release', (lang, text) => {
  function stored(snapshot) {
    const shelf = storage()
    const model = { version: 1, snapshot: { text, lang, ...snapshot } }
    shelf.setItem('tauscope.model.a', JSON.stringify(model))
    return Tab.open('', { shelf })
  }
  const shown = ({ session }) => session.state.subject.process

  it('opens on the process that it did then, unless it names one', async () => {
    const [now, old] = [await stored({ revision: 2 }), await stored({})]
    const links = [await Tab.open(now.history.link()), await Tab.open(old.history.link())]
    const named = await stored({ process: 'Other' })
    await old.reload()
    const tabs = [now, old, ...links, named]
    expect(tabs.map(shown)).toEqual(['Whole', 'Part', 'Whole', 'Part', 'Other'])
    expect(old.entries).toHaveLength(1)
  })

  it('does so too once its error is mended, and in a copy made before', async () => {
    const tab = await stored({ text: `${text} )` })
    tab.library.duplicate(tab.library.workspace.list()[0])
    const copy = tab.library.state.entries.find(({ id }) => id !== 'a')
    await tab.type(text)
    expect(shown(tab)).toBe('Part')
    await tab.does(tab.library.openKept(copy.id))
    await tab.type(text)
    expect(shown(tab)).toBe('Part')
  })
})

describe('a link', () => {
  it('to a sheet holds nothing of what is on screen, which may be a solution', async () => {
    const text = 'A = a.0;\n// @exercise One\n// @find A deadlock'
    const tab = await Tab.source(text)
    await tab.press('1')
    const { snapshot } = readLink(tab.history.sheetLink().split('#')[1])
    expect(snapshot).toEqual({ text, lang: 'ccs', name: 'model.ccs', exercise: '' })
  })

  it("opens with the editor's line ends, and as CCS if its language is unknown", async () => {
    const tab = await Tab.open(`#${writeLink({ text: 'A = a.B;\r\nB = 0;\r', lang: 'lotos' })}`)
    expect(tab.document.state).toMatchObject({ text: 'A = a.B;\nB = 0;\n', lang: 'ccs' })
    expect([tab.enabled, tab.notice]).toEqual([['a'], expect.stringContaining('`lotos`')])
  })
})

it('keeps the last 20 branches, and stores those that fit in 2,000 steps', () => {
  const document = new DocumentPart()
  const run = (label, length) => Array(length).fill({ label, firings: [] })
  for (let count = 0; count <= 25; count++) document.setRun(run(`a${count}`, 300), 0)
  const { branches } = document.state
  expect([branches.length, branches[0][0].label]).toEqual([20, 'a24'])
  expect(snapshotOf(document.state, 'storage').branches).toEqual(branches.slice(0, 6))
})

describe('the workspace', () => {
  async function withWeeks(options = undefined) {
    const tab = await Tab.source('P = 0;', options)
    await tab.does(tab.files.open(files({ 'Week 1.ccs': 'A = a.A;', 'Week 2.ccs': 'B = b.B;' })))
    return tab
  }
  const entry = (tab, name) =>
    tab.library.state.entries.find(({ snapshot }) => snapshot.name === name)

  it('names a copy after its original', async () => {
    const tab = await withWeeks()
    tab.library.duplicate(entry(tab, 'Week 1.ccs'))
    tab.library.duplicate(entry(tab, 'Week 1 (2).ccs'))
    expect(tab.models.sort()).toEqual([
      'Week 1 (2).ccs',
      'Week 1 (3).ccs',
      'Week 1.ccs',
      'Week 2.ccs',
    ])
  })

  it('adds a backup once, also where its names were taken', async () => {
    const other = await withWeeks()
    other.files.exportAll()
    const tab = await Tab.source('P = 0;')
    await tab.files.open(files({ 'Week 1.ccs': 'Mine = 0;' }))
    await tab.files.open(other.downloads)
    await tab.files.open(other.downloads)
    expect(tab.notice).toBe('Added 0 models to your workspace.\n2 were there already.')
    expect(tab.models).toHaveLength(3)
  })

  it('restores a deleted model after the dialog was closed', async () => {
    const tab = await withWeeks()
    tab.library.remove(entry(tab, 'Week 1.ccs'))
    tab.layout.showDialog()
    await tab.type('B = c.B;')
    expect(tab.models).toEqual(['Week 2.ccs'])
    tab.library.restore(tab.library.state.deleted[0])
    expect([tab.models.length, tab.library.state.deleted]).toEqual([2, []])
  })

  it.each([true, false])(
    'asks once to be kept for good, when it has a model: %s',
    async (granted) => {
      const persist = vi.fn(async () => granted)
      await (await Tab.open('#example=abp', { persist })).press('1')
      expect(persist).not.toHaveBeenCalled()
      const tab = await withWeeks({ persist })
      expect([persist.mock.calls.length, tab.library.state.evictable]).toEqual([1, !granted])
    },
  )

  it('does not ask that during a presentation', async () => {
    const persist = vi.fn(async () => true)
    const tab = await Tab.open('#src=A=a.A;&present', { persist })
    await tab.type('A = b.A;')
    expect([tab.models.length, persist.mock.calls]).toEqual([1, []])
  })

  it('holds one model after a paste is converted to another language', async () => {
    const tab = await Tab.source('P = 0;')
    const pasted = 'channel a\nP = a -> P\n'
    await tab.type(pasted)
    await tab.does(tab.files.convert(await tab.files.conversionOf(pasted, true)))
    expect([tab.models, tab.enabled]).toEqual([['model.csp'], ['a']])
  })
})

describe('a script that reads another file', () => {
  const script = { 'main.cwb': 'input "cell.cwb";\nagent Main = a.Cell;\n' }
  const cell = { 'cell.cwb': 'agent Cell = b.Cell;\n' }

  it.each([[[{ ...cell, ...script }]], [[script, cell]]])(
    'becomes one model: %j',
    async (picks) => {
      const tab = await Tab.source('P = 0;')
      for (const picked of picks) {
        await tab.does(tab.files.open(files(picked)))
        expect(tab.layout.state.notice.missing).toEqual(
          picked === script ? ['cell.cwb'] : undefined,
        )
      }
      expect([tab.models, tab.session.state.outline.processes]).toEqual([
        ['main.ccs'],
        ['Cell', 'Main'],
      ])
    },
  )

  it.each([
    [false, ['main.ccs']],
    [true, ['main (2).ccs', 'main.ccs']],
  ])('replaces the half that was opened, unless that was edited: %s', async (edited, models) => {
    const tab = await Tab.source('P = 0;')
    await tab.does(tab.files.open(files({ 'main.cwb': 'input "cell.cwb";\nagent Main = a.0;\n' })))
    if (edited) await tab.type('Main = mine.0;')
    await tab.does(tab.files.open(files(cell)))
    expect(tab.models.sort()).toEqual(models)
  })
})
