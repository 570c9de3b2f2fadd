import { centre, expect, test } from './app'

const CHOICES = 'Late = a.(b.0 + c.0); Early = a.b.0 + a.c.0;'
const checks = (page) => page.getByRole('list', { name: 'Checks' }).getByRole('listitem')
const moves = (page) => page.getByRole('list', { name: 'Your moves' }).getByRole('button')

test('verdicts stand beside the assertions, and a counterexample loads into the stepper', async ({
  app,
  page,
}) => {
  await app.source(
    'A = a.b.0 + c.L; L = tau.tau.L;\nassert A deadlock free;\nassert A reaches L;\nassert A livelock free;\nassert A ~ Nobody;',
  )
  await expect(page.locator('.editor .verdict')).toHaveClass([/fails/, /holds/, /fails/])
  await page.locator('.editor .verdict').first().click()
  await expect(checks(page).last()).toContainText('There is no process called Nobody')
  await checks(page).first().getByRole('button', { name: 'Show the path' }).click()
  await expect(app.current).toContainText('Deadlock')
  await app.button('Show the loop').click()
  await expect.poll(() => app.traceNames()).toEqual(['c', 'tau', 'tau'])
  await expect(page.locator('.looping')).toHaveCount(2)
})

test("the lecture's repair fails in three steps", async ({ app }) => {
  await app.example('abp-modified')
  await app.tab('Checks')
  await app.button('Show the path').click()
  await expect
    .poll(() => app.traceNames())
    .toEqual(['accept(d1)', 'tau send(d1,0)', 'tau trans(err)'])
  await expect(app.current).toContainText("waits to send 'reply(err), but Ack expects other values")
})

test('the form writes an assertion, whose formula and relations can be explored', async ({
  app,
  page,
}) => {
  await app.source(CHOICES)
  await app.tab('Checks')
  await app.button('Add a check').click()
  await page.getByLabel('Claim').selectOption('behaves like another process')
  await page.getByLabel('Relation').selectOption('Strong bisimilarity')
  await app.button('Add to the model').click()
  await expect(app.editor).toContainText('assert Late ~ Early;')
  await expect(checks(page).locator('.formula')).toHaveText(/^(⟨a⟩|\[a\]).*[⟨[][bc][⟩\]]/)
  await app.button('Compare').click()
  await expect(app.button(/^Traces?\b.*: holds/)).toHaveClass(/boundary/)
  await expect(app.button('Strong bisimilarity: fails')).toBeVisible()
})

test('ABP and the buffer are coloured alike, and ABP minimises to it', async ({ app, page }) => {
  await app.example('abp')
  await app.tab('Checks')
  await checks(page)
    .filter({ hasText: 'ABP ~~ Buffer' })
    .getByRole('button', { name: 'Compare' })
    .click()
  await app.settled(0).then(() => app.settled(1))
  const [left, right] = [await app.picture(0), await app.picture(1)].map(({ states }) =>
    states.map(({ tint }) => tint),
  )
  expect(right).toEqual([0, 1, 2])
  expect([left.length, ...new Set(left)]).toEqual([38, 0, 1, 2])
  await app.button('Back to the model').click()

  await page.getByLabel('View').selectOption('Minimised: weak')
  await expect(app.status).toHaveText('3 states · 4 transitions · 0 deadlocks')
  await app.settled()
  await app.clickLabel('accept(d2)')
  await expect(app.current).toContainText('Stands for 10 states')
  await app.clickLabel("'deliver(d2)")
})

test('the states that satisfy a formula are coloured', async ({ app }) => {
  await app.source('A = a.b.0 + c.0; assert A |= possibly <b>tt;')
  await app.tab('Checks')
  await app.button('Show where it is true').click()
  await app.settled()
  expect((await app.picture()).states.map(({ tint }) => tint)).toEqual(['good', 'good', 'bad'])
})

test('an endless check ends as unknown, and can be cancelled', async ({ app, page }) => {
  await app.source('C(n) = up.C(n + 1); init C(0); assert C(0) deadlock free;')
  await app.tab('Checks')
  await expect(checks(page)).toContainText('? unknown')
  await app.button('Try 1,000,000 states').click()
  await app.button('Cancel').click()
  await expect(checks(page)).toContainText('cancelled')
})

test('the attacker wins the bisimulation game by clicking on the graphs', async ({ app, page }) => {
  await app.source(`${CHOICES} assert Late ~ Early;`)
  await app.tab('Checks')
  await app.button('Play the game').click()
  const click = async (side, pick) => {
    await expect(page.getByText('Your move.')).toBeVisible()
    await app.settled(side)
    await page.mouse.click(...centre(pick(await app.picture(side))))
  }
  await click(1, ({ labels, edges }) =>
    labels.find(({ edge }) =>
      edges.some((next) => next.names[0] === 'b' && edge.endsWith(`>${next.source}`)),
    ),
  )
  await expect(page.getByRole('list', { name: 'Moves so far' }).getByRole('listitem')).toHaveCount(
    2,
  )
  await click(0, ({ labels }) => labels.find(({ name }) => name === 'c'))
  await expect(page.locator('.stage .banner')).toContainText(/You win\..*\bc\b/)
})

for (const [check, end] of [
  ['Late ~ Early', 'The computer wins.'],
  ['Early <= Late under simulation', 'You win.'],
  ['Late |= [a]<c>tt', 'You win.'],
]) {
  test(`the defender plays ${check} to its end`, async ({ app, page }) => {
    await app.source(`${CHOICES} assert ${check};`)
    await app.tab('Checks')
    await app.button('Play the game').click()
    await app.button('Defender').click()
    const banner = page.locator('.stage .banner')
    for (let turns = 0; turns < 6; turns++) {
      await expect(banner).toContainText(/Your move|wins?\./)
      if (!(await banner.textContent()).includes('Your move')) break
      const played = await page.locator('.history li').count()
      await moves(page).first().click()
      await expect(page.locator('.history li')).not.toHaveCount(played)
    }
    await expect(banner).toContainText(end)
  })
}
