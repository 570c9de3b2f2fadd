import { expect, it } from 'vitest'
import { Tab } from '../testing/tab'

it('keeps a verdict that took a larger limit, when its path is shown, after an edit and after a reload', async () => {
  const check = 'C(0) deadlock free'
  const tab = await Tab.source(
    `C(n) = if n < 460 then (a.C(n + 1) + b.D(n, 0));
       D(n, k) = c.D(n, k + 1 - k / 999);
       A = a.A; init A; assert ${check};`,
  )
  const result = () => tab.session.state.checks.get(check).result
  expect(result()).toMatchObject({ verdict: 'unknown', reason: 'states' })
  await tab.does(tab.session.checks.tryHarder(check))
  await tab.does(tab.session.stepper.load(result().evidence.run))
  expect([result().verdict, tab.cursor]).toEqual(['fails', 460])
  await tab.replace('A = a.A', 'A = a.a.A')
  expect(result().verdict).toBe('fails')
  await tab.reload()
  expect(result().verdict).toBe('fails')
  await tab.replace(check, `not ${check}`)
  expect(tab.session.state.checks.get(`not ${check}`).result.verdict).toBe('holds')
})
