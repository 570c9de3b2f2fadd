import { readFileSync } from 'node:fs'
import { centre, expect, inside, test } from './app'

test('a slip is explained where it is, the last graph stays, and the fix mends it', async ({
  app,
  page,
}) => {
  await app.source('A = a.b.A;')
  await app.retype('A = a.b.A;\nB = c d.B;')
  await expect(app.problems).toContainText('Line 2 A . is missing after the action c.')
  await expect(page.locator('.cm-lintRange-error')).toHaveText('c')
  await expect(page.getByText('This is the last graph that worked.')).toBeVisible()
  expect((await app.picture()).states).toHaveLength(2)
  await app.button('Insert a dot').click()
  await expect(app.problems).toBeHidden()
  await expect(page.getByLabel('Process').getByRole('option')).toHaveText(['A', 'B'])
})

test('an error at run time has its place and its path, and is no deadlock', async ({
  app,
  page,
}) => {
  await app.source("C(n) = 'a(6 / n).C(n - 1); init C(2);")
  await expect(app.problems).toContainText('6 / 0 divides by zero.')
  await expect(page.locator('.cm-lintRange-error')).toHaveText('6 / n')
  await expect(app.status).toHaveText('3 states · 2 transitions · 0 deadlocks partial')
  await app.button('Walk there').click()
  await expect.poll(() => app.traceNames()).toEqual(["'a(3)", "'a(6)"])
  await expect(app.current).not.toContainText('Deadlock')
})

test('a state under the pointer may be edited away', async ({ app, page }) => {
  await app.source('P = a.b.c.0;')
  await app.editor.click()
  await page.mouse.move(...centre((await app.picture()).states.at(-1)))
  await expect(page.locator('.tip')).toBeVisible()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.insertText('P = a.P;')
  await expect(app.status).toHaveText(/^1 state /)
  await expect(page.locator('.tip, [role=alert]')).toHaveCount(0)
})

test('a part that cannot be loaded says so, and the rest works on', async ({ app, page }) => {
  await app.source('P = a.P;')
  await page.route(/\/(Export|QrCode|Traces)-/, (route) => route.abort())
  for (const open of ['Export', 'Share']) {
    await app.button(open).click()
    if (open === 'Share') await app.button('QR code').click()
    await expect(page.getByText('This could not be loaded.')).toBeVisible()
    await page.keyboard.press('Escape')
  }
  await app.command('Table of traces')
  await expect(page.getByText('This could not be loaded.')).toBeVisible()
  await app.button('Back to the graph').click()
  await app.enabled.click()
  await expect(app.trace).toHaveCount(1)
})

test('a browser that is too old is told which ones will do', async ({ page }) => {
  await page.addInitScript(() => delete Array.prototype.toSorted)
  await page.goto('./')
  await expect(page.getByText(/too old.*Firefox 126/)).toBeVisible()
})

test('the editor completes names and goes to definitions', async ({ app, page }) => {
  await app.source('Machine = coin.Machine;\n')
  await app.editor.click()
  await page.keyboard.press('ControlOrMeta+End')
  await page.keyboard.type('Two = a.Mac')
  await page.getByRole('option', { name: /Machine.*process/ }).click()
  await expect(app.editor).toContainText('Two = a.Machine')
  await page.keyboard.press('F12')
  await page.keyboard.type('Z')
  await expect(app.editor).toContainText('Z = coin.Machine;')
})

test('text and run survive a reload, another tab, and opening a link', async ({
  app,
  page,
  context,
}) => {
  await app.example('abp')
  await app.retype('Mine = a.b.Mine;')
  await expect(app.status).toHaveText(/^2 states/)
  await app.enabled.click()
  await expect(app.trace).toHaveCount(1)
  const other = await context.newPage()
  await other.goto('./#example=pipeline')
  await expect(other.getByRole('status')).toHaveText(/^27 states/)
  await other.close()
  await page.reload()
  await expect(app.editor).toHaveText('Mine = a.b.Mine;')
  await expect(app.trace).toHaveCount(1)

  await app.example('copiers')
  await expect(app.status).toHaveText(/^4 states/)
  await app.menu('File', 'Your models')
  await app.button(/^abp\.ccs/).click()
  await expect(app.editor).toHaveText('Mine = a.b.Mine;')
})

test('a link keeps constants, process, view, mode and panel', async ({ app, page }) => {
  await app.example('philosophers')
  await page.getByRole('spinbutton', { name: 'N' }).fill('2')
  await page.keyboard.press('Enter')
  await page.getByLabel('View').selectOption('Observable')
  await app.button('Whole graph').click()
  await app.tab('Network')
  await expect(app.status).toHaveText(/^21 states · \d{3} transitions · 1 deadlock$/)
  const [link, counts] = [await app.share(), await app.status.textContent()]
  await app.example('abp')
  await page.goto(link)
  await expect(app.status).toHaveText(counts)
  await expect(app.button('Whole graph')).toHaveAttribute('aria-pressed', 'true')
  await expect(page.getByRole('tab', { name: 'Network' })).toHaveAttribute('aria-selected', 'true')
})

test('a damaged link says so, and markup in a model stays text', async ({ app, page }) => {
  await page.goto('./#v1=AAAA')
  await expect(page.getByRole('alert')).toContainText('damaged or was cut short')
  await expect(app.status).toHaveText(/^424 states/)
  await page.goto(`./#example=${encodeURIComponent('<img src=x>')}`)
  await expect(page.getByRole('alert')).toContainText('There is no example called <img src=x>.')
})

for (const [kind, fault] of [
  ['crashed', 'throw new Error("boom")'],
  ['stuck', 'for (;;);'],
]) {
  test(`a ${kind} worker is replaced, and nothing is lost`, async ({ app, page }) => {
    page.removeAllListeners('pageerror')
    await app.source('A = a.b.c.A;')
    await app.enabled.click()
    await expect(app.trace).toHaveCount(1)
    const worker = page.workers().find((candidate) => /\/engine-/.test(candidate.url()))
    await worker.evaluate(`void setTimeout(() => { ${fault} })`)
    if (kind === 'stuck') await page.waitForTimeout(100).then(() => app.enabled.click())
    await expect(page.getByRole('alert')).toContainText('It was restarted', { timeout: 60_000 })
    await expect(app.editor).toHaveText('A = a.b.c.A;')
    await app.enabled.click()
    await expect.poll(() => app.traceNames()).toEqual(['a', 'b'])
    await app.button('Resume').click()
    await expect(app.status).toHaveText('3 states · 3 transitions · 0 deadlocks')
  })
}

test('undo brings back what an edit cut off, after Back and after a reload', async ({
  app,
  page,
}) => {
  await app.source('P = a.b.c.P;')
  for (let step = 1; step <= 3; step++) {
    await app.enabled.click()
    await expect(app.trace).toHaveCount(step)
  }
  await app.retype('P = a.x.P;')
  await expect(app.trace).toHaveCount(1)
  await app.menu('File', 'New CCS model')
  await expect(app.enabled).toHaveText([/coin/])
  await page.goBack()
  await expect(app.enabled).toHaveText([/x/])
  await page.reload()
  await expect(app.enabled).toHaveText([/x/])
  await app.editor.press('ControlOrMeta+z')
  await expect(app.trace).toHaveCount(3)
})

test('a refused view costs no press of Back', async ({ app, page }) => {
  await app.source('P = a.P;')
  await app.source('C(n) = b(1 / n).C(n); Q = q.C(0);')
  for (const relation of ['weak', 'strong']) {
    const old = await page.evaluate(() => navigation.entries().at(-1).key)
    await app.command(`Minimise: ${relation}`)
    // The view's entry has come, and the browser has stepped back from it.
    await page.waitForFunction(
      (key) => ![key, navigation.currentEntry.key].includes(navigation.entries().at(-1).key),
      old,
    )
  }
  await page.goBack()
  await expect(app.enabled).toHaveText([/a/])
})

test('the trace bar shows the current step after Back', async ({ app, page }) => {
  await app.example('abp-duplication')
  await app.button('44 deadlocks').click()
  await expect(app.trace).toHaveCount(12)
  await app.command('Minimise: weak')
  await expect(page.getByText('The rest of the run does not fit')).toBeVisible()
  await page.goBack()
  await expect(app.trace).toHaveCount(12)
  await app.settled()
  await expect(page.locator('.strip [aria-current]')).toBeInViewport({ ratio: 1 })
})

test('arranged components stay in place and in view when an edit adds a state', async ({ app }) => {
  await app.example('monitor')
  await app.button('Components').click()
  await app.settled()
  await app.drag(centre((await app.picture()).states[1]), -30, 20)
  const places = () =>
    app.canvas().evaluate(({ _cyreg }) => _cyreg.cy.nodes().map((node) => ({ ...node.position() })))
  const before = await places()
  const text = readFileSync('examples/fsp/monitor.fsp', 'utf8')
  await app.retype(text.replace('BAKER = (', 'BAKER = (nap -> wake -> BAKER | '))
  await expect(app.status).toHaveText(/^18 states/)
  await app.settled()
  expect(await places()).toEqual(expect.arrayContaining(before))
  const { states, frame } = await app.picture()
  expect(states.filter((state) => inside(state, frame))).toHaveLength(before.length + 1)
})

test.describe('on a touch screen', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true })

  test('holding a state opens its menu, and takes no step', async ({ app, page }) => {
    await app.source('P = a.b.c.P;')
    const [x, y] = centre((await app.picture()).states[2])
    const finger = await page.context().newCDPSession(page)
    await finger.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] })
    await expect(page.getByRole('menuitem', { name: 'Walk here' })).toBeVisible()
    await finger.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })
    await app.settled()
    await expect(page.locator('.step-count')).toHaveText('step 0')
    await page.getByRole('menuitem', { name: 'Walk here' }).tap()
    await expect(page.locator('.step-count')).toHaveText('step 2')
  })
})
