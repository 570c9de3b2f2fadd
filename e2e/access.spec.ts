import AxeBuilder from '@axe-core/playwright'
import { expect, test } from './app'

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page })
    .withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'])
    .analyze()
  expect(
    violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    ),
  ).toEqual([])
}

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' })
    await app.example('abp-modified')
    await app.button('12 deadlocks').click()
    await expect(app.trace).toHaveCount(3)
    for (const tab of ['Messages', 'Derivation', 'Network', 'Checks']) {
      await app.tab(tab)
      await expectAccessible(page)
    }
    await app.button('Compare').click()
    await expect(page.getByRole('group', { name: 'All relations' })).toBeVisible()
    await expectAccessible(page)
  })
}

test('panels fold and unfold', async ({ app }) => {
  await app.example('abp')
  const width = async () => (await app.canvas().boundingBox()).width
  const before = await width()
  await app.button('Fold or unfold the editor').click()
  await app.button('Fold or unfold the side panel').click()
  await expect.poll(width).toBeGreaterThan(1270)
  await app.button('Fold or unfold the side panel').click()
  await app.button('Fold or unfold the editor').click()
  await expect.poll(width).toBeCloseTo(before, -1)
})

test.describe('on a phone', () => {
  test.use({ viewport: { width: 375, height: 700 }, hasTouch: true })

  test('the panels are tabs, and a tap takes a step', async ({ app, page }) => {
    await app.example('abp-duplication')
    const [{ x1, y1 }] = await app.choices()
    await page.touchscreen.tap(x1 + 20, y1 + 10)
    await expect(app.trace).toHaveCount(1)
    for (const tab of ['Model', 'Details', 'State']) {
      await app.tab(tab)
      expect(await page.evaluate(() => document.querySelector('#app').scrollWidth)).toBe(375)
    }
    await expect(app.current).toContainText('Send(d1,0)')
    await expectAccessible(page)
  })
})
