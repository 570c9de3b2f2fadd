import { expect, expectAccessible, test } from './app'

const link = (page, name) =>
  page.getByRole('group', { name: 'Network' }).getByLabel(name, { exact: true })
const check = (page, text) =>
  page
    .getByRole('list', { name: 'Checks' })
    .getByRole('listitem')
    .filter({ has: page.getByText(text, { exact: true }) })
const moves = (page) => page.getByRole('list', { name: 'Your moves' }).getByRole('button')

const boxesOf = (page, selector) =>
  page.locator(selector).evaluateAll((all) =>
    all.map((element) => {
      const { left, top, right, bottom } = element.getBoundingClientRect()
      return { text: element.textContent, left, top, right, bottom }
    }),
  )

const LATE = `
  L = a?(x).tau + a?(x);
  R = a?(x).tau + a?(x) + a?(x).if x = b then tau;
  assert L = R under late;`

test('the hand-over moves the client from one station to the other', async ({ app, page }) => {
  await app.example('handover')
  await expect(app.status).toHaveText('10 states · 16 transitions · 0 deadlocks')
  await app.tab('Network')
  await expect(link(page, 'talk1 from Client to Station 1, private')).toBeVisible()
  const seats = await boxesOf(page, '.party')

  await link(page, 'lose1 from Control1 to Station 1, private').click()
  await expect(link(page, 'talk1 from Client to nobody, private')).toBeVisible()
  await link(page, 'switch1 from Station 1 to Client, private').click()
  await expect(link(page, 'Scope of switch2, talk2: Client, Control1')).toBeVisible()
  await link(page, 'gain2 from Control1 to Station 2, private').click()

  await expect(link(page, 'talk2 from Client to Station 2, private')).toHaveRole('button')
  await expect(page.getByLabel(/from Client to Station 1/)).toHaveCount(0)
  await expect(app.current.locator('.state-name.current')).toHaveText('System2')
  await expect(app.trace).toHaveCount(3)
  expect(await boxesOf(page, '.party')).toEqual(seats)
})

test('the printer’s scope widens, and its end shows what is on offer', async ({ app, page }) => {
  await app.example('printer')
  await app.tab('Derivation')
  const { y } = await app.enabled.boundingBox()
  await app.clickLabel('tau b!<a>')
  await expect(page.getByText(/^Last step: The scope of a is extruded/)).toBeVisible()
  expect(await app.enabled.boundingBox()).toMatchObject({ y })
  await expect(page.locator('.rule')).toHaveText(['R-Struc', 'R-Comm'])
  await expect(page.locator('.condition')).toContainText('the scope of a is extruded')
  await app.button('Start').click()

  await app.tab('Network')
  await app.button('Enlarge').click()
  await expect(link(page, 'Scope of a: Server, Printer')).toBeVisible()
  await link(page, 'b from Server to Client').click()
  await expect(link(page, 'Scope of a: Server, Printer, Client')).toBeVisible()
  await expectAccessible(page)
  await link(page, 'a from Client to Printer, private').click()
  await expect(app.current).toContainText('It offers printed!<d> to its environment.')
})

for (const name of ['handover', 'election-locks', 'philosophers', 'peterson', 'csp-philosophers']) {
  test(`nothing in the network of ${name} overlaps or is cut off`, async ({ app, page }) => {
    await app.example(name)
    await app.tab('Network')
    for (let steps = 1; steps <= 3; steps++) {
      await page.locator('button.channel').last().click()
      await expect(app.trace).toHaveCount(steps)
      const [sheet] = await boxesOf(page, '.network-sheet')
      const boxes = await boxesOf(page, '.party, .channel')
      const share = (a, b) =>
        Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
        Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1
      const sticksOut = ({ left, top, right, bottom }) =>
        Math.max(sheet.left - left, sheet.top - top, right - sheet.right, bottom - sheet.bottom) > 1
      expect(
        boxes.filter((a) => sticksOut(a) || boxes.some((b) => a !== b && share(a, b))),
      ).toEqual([])
    }
  })
}

test('the late game is won by choosing the value after the answer', async ({ app, page }) => {
  await app.source(LATE, 'pi')
  await app.tab('Checks')
  await page.getByText('How the attacker wins').click()
  await expect(page.getByText('After a?(b) in both')).toBeVisible()
  await app.button('Play the game').click()
  await moves(page)
    .filter({ hasText: /^right.*x = b/ })
    .click()
  await expect(page.getByText('Choose what both inputs receive.')).toBeVisible()
  await expectAccessible(page)
  const answer = await page
    .getByRole('list', { name: 'Moves so far' })
    .getByRole('listitem')
    .last()
    .textContent()
  await moves(page)
    .filter({ hasText: answer.includes('τ') ? 'a?(a)' : 'a?(b)' })
    .click()
  await expect(moves(page)).toHaveText([/τ/])
  await moves(page).click()
  await expect(page.getByText('You win.')).toBeVisible()
})

test('the open game draws a substitution that neither graph has', async ({ app, page }) => {
  await app.source('L = a!<> | b?(); R = a!<>.b?() + b?().a!<>; assert L = R under open;', 'pi')
  await app.tab('Checks')
  await app.button('Play the game').click()
  for (const name of ['{a/b}', 'tau']) {
    await expect(page.getByText('Your move.')).toBeVisible()
    await app.settled()
    const { x1, y1, x2, y2 } = (await app.choices()).find((label) => label.name.startsWith(name))
    await page.mouse.click((x1 + x2) / 2, (y1 + y2) / 2)
    await expect(page.getByRole('list', { name: 'Moves so far' })).toContainText(
      name === 'tau' ? 'τ' : name,
    )
  }
  await expect(page.getByText('You win.')).toBeVisible()
})

test('Compare lists the related pairs, and charts late, open and structure', async ({
  app,
  page,
}) => {
  await app.source(LATE.replace('= R under late', '~ R'), 'pi')
  await app.tab('Checks')
  await app.button('Compare').click()
  await page.getByText('The spectrum of').click()
  for (const name of [
    'Structural congruence: fails',
    'Open bisimilarity: fails',
    'Late bisimilarity: fails',
    'Strong bisimilarity: holds',
  ])
    await expect(app.button(name)).toBeVisible()
  await expect(
    page.getByRole('list', { name: 'Colours' }).getByRole('button').first(),
  ).toContainText('L ↔ R')
  await expectAccessible(page)
})

test('the form asks for structural congruence, and α-equivalence is named', async ({
  app,
  page,
}) => {
  await app.source('P = a?(x).new(n).(n!<> | x!<>); Q = a?(c).new(m).(m!<> | c!<>);', 'pi')
  await app.tab('Checks')
  await app.button('Add a check').click()
  await page.getByLabel('Claim').selectOption('behaves like another process')
  await page.getByLabel('Relation').selectOption('Structural congruence')
  await app.button('Add to the model').click()
  await expect(check(page, 'P ≡ Q')).toContainText('already α-equivalent')
})

test('the diamond is marked, unless a mixed choice breaks it', async ({ app, page }) => {
  const marked = async () =>
    (await app.picture()).edges.filter(({ classes }) => classes.includes('diamond')).length
  await app.example('diamond')
  await page.getByLabel('View').selectOption('Transitions')
  await expect.poll(marked).toBe(4)
  await page.getByLabel('Process').selectOption('NoDiamond')
  await expect(app.status).toHaveText(/^3 states/)
  await expect.poll(marked).toBe(0)
})

test('the election translates to locks, with or without explicit steps', async ({ app, page }) => {
  await app.example('election')
  await app.command('translate')
  await app.button('Open as a model').click()
  await expect(app.status).toHaveText('25 states · 36 transitions · 3 deadlocks')
  await expect(page.getByText('2 deadlocks are harmless ends.')).toBeVisible()
  await app.whole()
  const endings = (await app.picture()).states.flatMap(({ classes }) =>
    classes.filter((name) => name === 'finished' || name === 'stuck'),
  )
  expect(endings.sort()).toEqual(['finished', 'finished', 'stuck'])
  await app.button('Graph options').click()
  await page.getByLabel('Explicit steps').check()
  await expect(app.status).toHaveText('213 states · 458 transitions · 3 deadlocks')
})

test('minimising takes the transitions, and says where it may fall short', async ({
  app,
  page,
}) => {
  await app.source('P = new(c).(c!<> | c?().a?(x).x!<>);', 'pi')
  await expect(app.status).toHaveText(/^2 states/)
  await page.getByLabel('View').selectOption('Minimised: weak')
  await expect(app.status).toHaveText(/^4 states/)
  await expect(page.getByText('may be left apart')).toBeVisible()
})

test('a process without reductions leads on to its transitions', async ({ app }) => {
  await app.example('diamond')
  await app.button('Show transitions').click()
  await expect(app.enabled).toHaveCount(2)
})

test('arrows take their steps after a run has exchanged private names', async ({ app, page }) => {
  await app.example('phone')
  const labels = async () => (await app.picture()).labels.map(({ name }) => name).sort()
  await app.settled()
  const before = await labels()
  const round = ['lose1', 'switch1', 'gain2'].map((channel) => `tau ${channel}!<talk2,switch2>`)
  for (const name of round) await app.clickLabel(name)
  await expect(page.getByText('The graph has other private names here.')).toBeVisible()
  await app.clickLabel(round[0])
  await expect(app.trace.last()).toHaveAccessibleName('tau lose2!<talk1,switch1>')
  expect(await labels()).toEqual(before)
})
