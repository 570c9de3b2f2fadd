import { expect, it } from 'vitest'
import { figuresOf } from '../../graph/figures'
import { plainText } from '../../../lts'
import { Tab } from '../testing/tab'
import { stageOf } from './views'

const check = 'Late ~ Early'
const TEXT = `Late = a.(b.0 + c.0); Early = a.b.0 + a.c.0; assert ${check}; assert Late |= <a>tt;`
const historyOf = ({ session }) => session.state.game.result?.game.history.map(({ role }) => role)

it.each([
  [{ kind: 'comparison', check, by: 'weak' }, ['Late', 'Early']],
  [{ kind: 'comparison', check: 'Late |= <a>tt' }, ['Late']],
  [{ kind: 'game', check, human: 'attacker', moves: [] }, ['Late', 'Early']],
  [{ kind: 'panel' }, ['Late']],
])('%j has an address for links, Back, a reload and Present', async (centre, titles) => {
  const tab = await Tab.source(`${TEXT} init Late;`)
  const expectShown = ({ page, document }) => {
    expect(document.state.centre).toEqual(centre)
    expect(figuresOf(page).map(({ title }) => title)).toEqual(titles)
  }
  await tab.does(tab.document.show(centre))
  expectShown(await Tab.open(tab.history.link()))
  await tab.reload()
  expectShown(tab)
  await tab.go(-1)
  expect([tab.document.state.centre, tab.index]).toEqual([undefined, 0])
  await tab.go(1)
  await tab.press('p')
  expectShown(tab)
})

it('shows a check that is chosen in the editor in the place of the one on screen', async () => {
  const tab = await Tab.source(`${TEXT} assert Late deadlock free;`)
  await tab.does(tab.document.show({ kind: 'working', check }))
  await tab.until(() => [...tab.session.state.checks.values()].every(({ result }) => result))
  await tab.does(tab.session.views.select('Late |= <a>tt'))
  expect(tab.document.state.centre).toEqual({ kind: 'working', check: 'Late |= <a>tt' })
  await tab.does(tab.session.views.select('Late deadlock free'))
  expect([tab.document.state.centre, tab.document.state.panel]).toEqual([undefined, 'checks'])
})

it('keeps the moves of a game in its address, takes them back, and makes no entry of them', async () => {
  const tab = await Tab.source(TEXT)
  await tab.does(tab.document.show({ kind: 'game', check, human: 'attacker', moves: [] }))
  await tab.press('1')
  await tab.until(() => historyOf(tab).length === 2)
  await tab.reload()
  for (const one of [tab, await Tab.open(tab.history.link())])
    expect(historyOf(one)).toEqual(['attacker', 'defender'])
  await tab.does(tab.session.views.undo())
  expect([historyOf(tab), tab.entries.length]).toEqual([[], 2])
})

it('plays digits that were typed before the computer had answered', async () => {
  const tab = await Tab.source('P = a.b.c.d.0; Q = a.b.c.e.0;')
  await tab.does(tab.document.show({ kind: 'game', check: 'P ~ Q', human: 'attacker', moves: [] }))
  await tab.press('1', '9', '1', '1')
  await tab.until(() => historyOf(tab).length === 6)
  expect(tab.document.state.centre.moves).toEqual([0, 'computer', 0, 'computer', 0, 'computer'])
})

it('follows the moves of a game through edits, and undo brings back those that one took away', async () => {
  const tab = await Tab.source('P = a.b.c.0; Q = a.b.d.0; init P;')
  const made = () =>
    tab.session.state.game.result.game.history.map(({ action }) => action.name).join('')
  await tab.does(tab.document.show({ kind: 'game', check: 'P ~ Q', human: 'attacker', moves: [] }))
  await tab.press('1', '1')
  await tab.until(() => made() === 'aabb')
  for (const [old, text, moves] of [
    ['P = ', 'P = z.0 + ', 'aabb'],
    ['a.b.c', 'a.x.c', 'aa'],
    ['a.x.c', 'a.b.c', 'aabb'],
  ]) {
    await tab.replace(old, text)
    expect(made()).toBe(moves)
  }
  await tab.reload()
  expect(made()).toBe('aabb')
})

const gameOf = ({ session }) => session.state.game.result.game
async function playing(text, check, keys, moves) {
  const tab = await Tab.source(`${text}\nassert ${check};`)
  await tab.does(tab.session.views.open('game', check))
  await tab.press(...keys)
  await tab.until(() => gameOf(tab).history.length === moves)
  return tab
}

it('keeps a game on its branch when an edit changes where that leads', async () => {
  const tab = await playing('L = a.b.0 + a.c.0; E = a.b.0 + a.c.0 + a.d.0;', 'L ~ E', '2', 2)
  await tab.replace('a.c.0', 'a.c.e.0')
  expect(plainText(gameOf(tab).boards[0].currentTerm)).toBe('c.e.0')
})

it('keeps the moves of a formula game when the formula is edited', async () => {
  const tab = await playing('P = a.b.c.P;', 'P |= [a][b][c][a]ff', '11', 2)
  await tab.replace('[c][a]ff', '[c]ff')
  expect(gameOf(tab).history.map(({ action }) => action.name)).toEqual(['a', 'b'])
})

it('keeps a game while another check is typed above it, and while that one is played', async () => {
  const tab = await playing('P = a.b.c.0; Q = a.b.d.0;', 'P ~ Q', '1', 2)
  const { text } = tab.document.state
  const typed = 'assert P ~ P;'
  for (let length = 1; length <= typed.length; length++)
    await tab.type(text.replace('assert', `${typed.slice(0, length)}\nassert`))
  expect(tab.document.state.centre).toMatchObject({ check: 'P ~ Q', moves: [0, 'computer'] })
  for (const check of ['P ~ P', 'P ~ Q']) await tab.does(tab.session.views.open('game', check))
  expect(historyOf(tab)).toHaveLength(2)
})

it('drops typed digits when the game starts again', async () => {
  const tab = await playing('P = a.a.a.b.0; Q = a.a.a.c.0;', 'P ~ Q', '111', 1)
  await tab.does(tab.session.views.change({ moves: [] }))
  expect(historyOf(tab)).toEqual([])
})

it('follows an edit of the check that is shown', async () => {
  const tab = await Tab.source(TEXT)
  await tab.does(tab.document.show({ kind: 'comparison', check }))
  await tab.replace(check, 'Late ~ Late')
  expect(figuresOf(tab.page).map(({ title }) => title)).toEqual(['Late', 'Late'])
})

it('shows how far a long game has been prepared, and drops that on leaving', async () => {
  const endless = 'C(0, 0) ~ C(0, 1)'
  const tab = await Tab.source(`A = a.A; init A; C(n, k) = a.C(n + 1, k) + b.C(n, k + 1);`)
  tab.document.show({ kind: 'game', check: endless, human: 'attacker', moves: [] })
  await tab.until(({ game }) => game.progress?.states > 0)
  await tab.press('Escape')
  await tab.press('1')
  expect([tab.session.state.game, tab.trace]).toEqual([{}, ['a']])
})

it.each([
  [check, 'attacker'],
  ['Early <= Late under simulation', 'defender'],
  ['Late |= [a]<c>tt', 'defender'],
])('lets the defender play %s to its end', async (played, winner) => {
  const tab = await Tab.source(TEXT)
  tab.document.show({ kind: 'game', check: played, human: 'defender', moves: [] })
  const now = () => tab.session.state.game.result?.game
  while (await tab.until(() => now()?.end || now()?.turn === 'defender').then(() => !now().end))
    await tab.press('1')
  expect(now().end.winner).toBe(winner)
})

it('takes a clicker through all the views of a check, and back with the game as it was left', async () => {
  const tab = await Tab.source(TEXT)
  await tab.until(({ checks }) => checks.get(check)?.result)
  await tab.does(tab.session.views.open('comparison', check))
  await tab.press('p')
  const click = async (key) => {
    await tab.press(key)
    await tab.until(({ game }) => game.result?.game.turn !== 'defender' || game.result.game.end)
    const { kind = 'graph', moves } = tab.document.state.centre ?? {}
    const { result } = tab.session.state.working
    const round = kind === 'working' ? stageOf(result, tab.document.state.centre) : undefined
    return `${kind}${moves?.length ?? round ?? ''}`
  }
  const clicks = async (key, count) => {
    const seen = []
    while (seen.length < count) seen.push(await click(key))
    return seen.join(' ')
  }
  expect(await clicks('PageDown', 6)).toBe('working0 working1 working2 game0 game2 game3')
  expect(tab.session.state.game.result.game.end.winner).toBe('attacker')
  expect(await clicks('PageDown', 2)).toBe('strategy traces')
  expect(await clicks('PageUp', 9)).toBe(
    'strategy game3 game2 game0 working2 working1 working0 comparison graph',
  )
})
