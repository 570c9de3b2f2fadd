import { readFileSync } from 'node:fs'
import { centre, collisions, expect, inside, test } from './app'

const COUNTER = 'C(n) = up.C(n + 1) + if n > 0 then down.C(n - 1); init C(0);'

for (const [name, states, arrows] of [
  ['lossy-protocol', 11, 14],
  ['abp', 38, 48],
]) {
  test(`${name} whole has every label in a place of its own`, async ({ app }) => {
    await app.example(name)
    await app.whole()
    const picture = await app.picture()
    expect(picture.states).toHaveLength(states)
    expect(new Set(picture.labels.map(({ edge }) => edge)).size).toBe(arrows)
    expect(collisions(picture)).toEqual([])
    expect(
      [...picture.states, ...picture.labels].filter((box) => !inside(box, picture.frame)),
    ).toEqual([])
  })
}

test('a line, a label or a state can be clicked', async ({ app, page }) => {
  await app.source('A = a.b.c.d.0 + e.A;')
  const { states, edges } = await app.picture()
  const { x, y } = edges.find(({ names }) => names[0] === 'b')
  await page.mouse.click(x, y)
  await expect.poll(() => app.traceNames()).toEqual(['a', 'b'])
  await app.settled()
  const last = states.find(({ classes }) => classes.includes('finished'))
  await page.mouse.click(...centre((await app.picture()).states.find(({ id }) => id === last.id)))
  await expect.poll(() => app.traceNames()).toEqual(['a', 'b', 'c', 'd'])
})

test('states can be dragged, collapsed, expanded and searched for', async ({ app, page }) => {
  await app.example('lossy-protocol')
  const third = async () => (await app.picture()).states[3]
  const [x, y] = centre(await third())
  await app.drag([x, y], -50, 5)
  expect(centre(await third())[0]).toBeCloseTo(x - 50, -1)
  await expect(app.trace).toHaveCount(0)
  await app.button('Tidy').click()
  await expect.poll(async () => Math.round(centre((await third()) ?? {})[0] - x)).toBe(0)

  await page.mouse.click(x, y, { button: 'right' })
  await page.getByRole('menuitem', { name: 'Collapse' }).click()
  await expect.poll(async () => (await app.picture()).states.length).toBe(8)
  await app.command('Find a state')
  await app.button('Expand state 3').click()
  await expect.poll(async () => (await app.picture()).states.length).toBe(11)
  await page.getByRole('searchbox').fill("'out(1)")
  await page
    .getByRole('list', { name: 'States found' })
    .getByRole('button', { name: /^8 / })
    .click()
  await expect.poll(() => app.traceNames()).toEqual(['in(1)', 'tau sm(1)', 'tau mr(1)'])
})

test('an infinite model can be stepped past any limit, and says that its graph is partial', async ({
  app,
  page,
}) => {
  await app.source(COUNTER)
  await expect(app.status).toHaveText(/^100,000 states .* 0 deadlocks partial$/)
  await app.button('Graph options').click()
  await page.getByLabel('State limit').fill('5')
  await page.keyboard.press('Enter')
  await page.keyboard.press('Escape')
  await expect(app.status).toHaveText(/^5 states .* partial$/)
  for (let steps = 0; steps < 7; steps++) await app.settled().then(() => app.clickLabel('up'))
  await expect(app.current).toContainText('C(7)')
  await app.button('Whole graph').click()
  await expect(page.getByText('the limit of 5 states was reached')).toBeVisible()
  await app.button('Continue').click()
  await expect(app.status).toHaveText(/^50 states .* partial$/)
  await expect.poll(async () => (await app.picture()).states.length).toBe(50)
})

test('typing and stepping go on while a large model is explored, and exploring can pause', async ({
  app,
  page,
}) => {
  await app.example('scheduler')
  const shortfall = await page.getByLabel('Process').evaluate((menu) => {
    const { offsetWidth } = menu
    menu.style.cssText = 'flex: none; max-width: none'
    return menu.offsetWidth - offsetWidth
  })
  expect(shortfall).toBe(0)
  const rows = page.getByRole('list', { name: 'Components' })
  await expect(rows).not.toHaveAttribute('data-fading')
  await app.button('Graph options').click()
  await page.getByLabel('State limit').fill('9000000')
  await page.keyboard.press('Enter')
  await page.keyboard.press('Escape')
  await page.getByRole('spinbutton', { name: 'N' }).fill('20')
  await page.keyboard.press('Enter')
  await expect(app.status).toHaveText(/^\d+,\d+ states/)
  await expect(rows).toHaveAttribute('data-fading')
  await app.enabled.first().click()
  await expect(app.trace).toHaveCount(1)
  await app.button('Pause').click()
  await expect(app.status).toHaveText(/partial$/)
  await app.button('Resume').click()
  await expect(app.status).toHaveAttribute('aria-busy', 'true')
  await app.editor.click()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.type('Small = a.b.Small;')
  await expect(app.status).toHaveText('2 states · 2 transitions · 0 deadlocks')
})

test('a graph too large to draw shows a neighbourhood, and says so', async ({ app, page }) => {
  await app.example('scheduler')
  await page.getByRole('spinbutton', { name: 'N' }).fill('8')
  await page.keyboard.press('Enter')
  await expect(app.status).toHaveText('3,072 states · 13,824 transitions · 0 deadlocks')
  await app.button('Whole graph').click()
  await expect(page.getByText('Too large to draw whole')).toBeVisible()
  await expect.poll(async () => (await app.picture()).edges.length).toBeGreaterThan(1900)
  await app.settled()
  expect((await app.picture()).edges.length).toBeLessThanOrEqual(2000)
  await expect(page.getByText('Drawing…')).toHaveCount(0)
  await app.clickLabel('start[0]')
})

test('the observable view has weak edges, which the trace spells out', async ({ app, page }) => {
  await app.example('copiers')
  await page.getByLabel('View').selectOption('Observable')
  await expect(app.status).toHaveText('4 states · 14 transitions · 0 deadlocks')
  await app.enabled.nth(1).click()
  await expect.poll(() => app.traceNames()).toEqual(['write(0)', 'tau in(0)'])
  await page.getByLabel('Process').selectOption('Ucop')
  await expect(app.status).toHaveText('2 states · 4 transitions · 0 deadlocks')
})

test('an untyped input takes any typed value, and the default is mentioned', async ({
  app,
  page,
}) => {
  await app.source("B = in(x).'out(x + 1).B;")
  await expect(page.getByText('have no type, so they take 0 and 1')).toBeVisible()
  await page.getByLabel('Value for in').fill('41')
  await page.keyboard.press('Enter')
  await expect(app.trace).toHaveCount(1)
  await expect(app.enabled).toHaveAccessibleName(/^'out\(42\)/)
  await app.settled()
  await app.clickLabel("'out(42)")
})

test('the translation to pure CCS can be read, checked and opened, and the graph saved', async ({
  app,
  page,
}) => {
  await app.example('successor-buffer')
  await app.button('Commands').click()
  await page.getByRole('option', { name: 'Pure CCS' }).click()
  await expect(page.getByRole('dialog')).toContainText("B'_2 = 'out_3.B;")
  await expect(page.getByRole('dialog')).toContainText('Both have 4 states and 6 transitions')
  await app.button('Open as a model').click()
  await expect(app.enabled.first()).toHaveAccessibleName(/^in_0/)
  await app.button('Export').click()
  await app.button('All explored states').click()
  const [file] = await Promise.all([page.waitForEvent('download'), app.button('Download').click()])
  expect(readFileSync(await file.path(), 'utf8')).toMatch(/^des \(0,6,4\)\n\(0,"in_0",1\)/)
})

test('a graph opens whole only where its labels can be read', async ({ app, page }) => {
  const pressed = page
    .getByRole('group', { name: 'Graph mode' })
    .getByRole('button', { pressed: true })
  await app.example('election-locks')
  await expect(pressed).toHaveText('Step by step')
  await page.setViewportSize({ width: 2560, height: 1440 })
  await app.example('copiers')
  await app.example('election-locks')
  await expect(pressed).toHaveText('Whole graph')
  for (const { fontSize } of (await app.picture()).labels) expect(fontSize).toBeGreaterThan(12)
})

test('short labels of one arrow stand side by side, and each takes its own step', async ({
  app,
}) => {
  await app.source('A = b.A + c.A;')
  const [b, c] = await app.choices()
  expect(c.y1).toBe(b.y1)
  expect(c.x1).toBeCloseTo(b.x2)
  await app.clickLabel('c')
  expect(await app.traceNames()).toEqual(['c'])
})
