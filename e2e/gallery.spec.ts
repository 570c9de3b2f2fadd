import { readFileSync } from 'node:fs'
import { expect, test } from './app'

const SCREENS = [
  { width: 1280, height: 720 },
  { width: 1920, height: 1080 },
  { width: 375, height: 700 },
]
const names = JSON.parse(readFileSync('examples/course.json', 'utf8')).flatMap(
  ({ examples }) => examples,
)

test.use({ reducedMotion: 'reduce' })

async function expectSound({ page, problems }) {
  await expect(page.getByRole('alert')).toHaveCount(0)
  await expect(problems.getByLabel('Error')).toHaveCount(0)
  expect(await page.locator('#app').evaluate((root) => root.scrollWidth - root.clientWidth)).toBe(0)
}

for (const name of names) {
  test(`${name} opens in every view and tab, on every screen`, async ({ app, page }) => {
    await app.example(name)
    const view = page.getByLabel('View', { exact: true })
    const [first, ...others] = await view.getByRole('option').allTextContents()
    for (const label of [...others, first]) {
      await view.selectOption({ label })
      // A view that cannot be had gives way to another, and says why.
      const shown = view.locator('option:checked', { hasText: label })
      await expect(shown.or(page.locator('.warning')).first()).toBeAttached()
      await app.settled()
      expect((await app.picture()).states.length).toBeGreaterThan(0)
      await expectSound(app)
    }
    await app.current.click()
    await page.keyboard.press('1')
    for (const screen of SCREENS) {
      await page.setViewportSize(screen)
      if (screen.width < 900) await app.tab('Details')
      for (const tab of await page
        .getByRole('tablist', { name: 'Details' })
        .getByRole('tab')
        .all()) {
        await tab.click()
        await expect(page.getByRole('tabpanel').last()).not.toBeEmpty()
        await expectSound(app)
      }
    }
    for (const tab of ['Model', 'State', 'Graph']) {
      await app.tab(tab)
      await expectSound(app)
    }
  })
}
