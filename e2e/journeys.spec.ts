// What a student, a lecturer and a tutor do from start to end, each in one sitting.
import { spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { centre, expect, inFreshProfile, LECTURE, test } from './app'

const verdicts = (page) => page.locator('.editor .verdict')

test.use({ reducedMotion: 'no-preference' })

test.describe('a student', () => {
  test('types a vending machine from nothing, with the usual slips', async ({ app, page }) => {
    await app.example('abp')
    await app.menu('File', 'New CCS model')
    await app.retype('')
    await page.keyboard.type("Machine = coin ('tea.machine + 'coffee.Machin)")
    for (const fix of ['Insert a dot', 'Write Machine', 'Write Machine']) {
      await expect(app.button(fix).first()).toBeVisible()
      const before = await app.problems.textContent()
      await app.button(fix).first().click()
      await expect(page.getByText(before, { exact: true })).toHaveCount(0)
    }
    await expect(app.status).toHaveText('2 states · 3 transitions · 0 deadlocks')
    await app.settled()
    await app.clickLabel('coin')
    await app.clickLabel("'tea")
  })

  test('finds the deadlock, repairs the protocol and proves it', async ({ app, page }) => {
    await page.goto('./')
    await app.button('44 deadlocks').click()
    await expect(app.trace).toHaveCount(12)
    await expect(app.current).toContainText('All four components wait to send')
    await expect(app.current).toContainText('but Trans is not listening')

    await app.editor.getByText(/^Send\(d, b\) =/).click()
    await page.keyboard.press('End')
    await page.keyboard.press('ArrowLeft')
    await page.keyboard.insertText(' + ack(x).Send(d, b)')
    await expect(app.status).toHaveText(/ 0 deadlocks$/)
    await expect(app.trace).toHaveCount(12)
    await expect(app.enabled.first()).toHaveAccessibleName(/^tau ack/)

    await app.tab('Checks')
    await app.button('Add a check').click()
    await page.getByLabel('Claim').selectOption('behaves like another process')
    await page.getByLabel('Relation').selectOption('Observation congruence')
    await app.button('Add to the model').click()
    const check = page
      .getByRole('list', { name: 'Checks' })
      .getByRole('listitem')
      .filter({ hasText: 'ABP ~= Buffer' })
    await expect(check).toContainText('holds')
  })

  test('loses a bisimulation game, and then wins it', async ({ app, page }) => {
    await app.source('Late = a.(b.0 + c.0); Early = a.b.0 + a.c.0; assert Late ~ Early;')
    await verdicts(page).click()
    await app.button('Play the game').click()
    const banner = page.locator('.stage .banner')
    const moves = page.getByRole('list', { name: 'Your moves' }).getByRole('button')
    const move = async (which) => {
      await expect(banner).toContainText('Your move')
      const played = await page.locator('.history li').count()
      await which.click()
      await expect(page.locator('.history li')).not.toHaveCount(played)
    }
    await app.button('Defender').click()
    await move(moves.first())
    await expect(banner).toContainText('The computer wins.')
    await app.button('Attacker').click()
    await move(moves.nth(1))
    await expect(moves).toHaveCount(3)
    await move(moves.filter({ hasText: /\bc\b/ }).first())
    await expect(banner).toContainText('You win.')
  })

  test.describe('on a phone', () => {
    test.use({ viewport: { width: 375, height: 700 }, hasTouch: true })

    test('taps into the deadlock', async ({ app, page }) => {
      await page.goto('./')
      await app.settled()
      for (const [index, [name, becomes]] of LECTURE.entries()) {
        if (becomes) {
          await app.tab('State')
          await app.enabled.filter({ hasText: becomes }).tap()
          await app.tab('Graph')
        } else {
          const label = (await app.choices()).find((choice) => choice.name === name)
          await page.touchscreen.tap(...centre(label))
        }
        await expect(app.trace).toHaveCount(index + 1)
        await app.settled()
      }
      await app.tab('State')
      await expect(app.current).toContainText('All four components wait to send')
    })
  })
})

test('a lecturer prepares, gives and publishes the hand-over', async ({ app, page, browser }) => {
  await app.example('handover')
  await app.whole()
  const offset = async (view) => {
    const { states } = await view.picture()
    const [first, second] = [centre(states[0]), centre(states[1])]
    return Math.round((second[0] - first[0]) / (states[1].y2 - states[1].y1))
  }
  const [x, y] = centre((await app.picture()).states[1])
  const laidOut = await offset(app)
  await app.drag([x, y], 70, 0)
  const arranged = await offset(app)
  expect(arranged).toBeGreaterThan(laidOut)

  await app.button('Present').click()
  await app.settled()
  for (let press = 0; press < 5; press++) await page.keyboard.press('PageDown')
  await expect(app.guide).toContainText('The links have moved')
  await expect(app.current).toContainText('Client(talk2, switch2)')

  await page.keyboard.press('e')
  await app.editor.getByText(/^\s*talk!<>/).click()
  await page.keyboard.press('End')
  await page.keyboard.insertText(' + tau.stop')
  await expect(app.status).not.toHaveText(/ 0 deadlocks$/)
  await page.keyboard.press('ControlOrMeta+z')
  await expect(app.status).toHaveText('10 states · 16 transitions · 0 deadlocks')
  await page.keyboard.press('PageUp')
  await expect(app.guide).toContainText('3 of 5')
  await app.button('Stop presenting').click()

  await app.button('Export').click()
  await app.button('TikZ').click()
  const figure = await app.downloaded(() => app.button('Download').click())
  expect(String(figure.buffer)).toMatch(/\\begin\{tikzpicture\}[^]*System1/)
  await app.button('Derivation').click()
  await app.button('LaTeX').click()
  const proof = await app.downloaded(() => app.button('Download').click())
  expect(String(proof.buffer)).toMatch(/\\AxiomC[^]*Comm/)
  await page.keyboard.press('Escape')

  const link = await app.share()
  for (const mode of ['', '&embed']) {
    await inFreshProfile(browser, link + mode, async (visitor) => {
      await expect(visitor.guide).toContainText('3 of 5')
      await visitor.settled()
      expect(await offset(visitor)).toBe(arranged)
    })
  }
})

test.describe('a tutor', () => {
  test('opens a CAAL project and sends a link to one of its states', async ({
    app,
    page,
    browser,
  }) => {
    const options = { firstProcess: 'Two', secondProcess: 'Spec', type: 'weak' }
    const ccs =
      "Cell = in.'out.Cell;\r\nTwo = (Cell[m/out] | Cell[m/in]) \\ {m};\r\nSpec = in.One;\r\nOne = in.'out.One + 'out.Spec;"
    const project = {
      title: 'Buffers',
      ccs,
      properties: [{ className: 'Bisimulation', status: 1, options }],
    }
    await app.example('abp')
    await app.pick(() => app.menu('File', 'Open a file'), 'buffers.caal', JSON.stringify(project))
    await expect(verdicts(page)).toHaveClass([/holds/])
    await app.enabled.click()
    await expect(app.trace).toHaveCount(1)
    const state = await app.current.textContent()
    await inFreshProfile(browser, await app.share(), (student) =>
      expect(student.current).toHaveText(state),
    )
  })

  test('marks twenty submissions from the shell', () => {
    const { outputDir } = test.info()
    const right = (steps) => `Solution = in.${'tau.'.repeat(steps)}'out.Solution;`
    const submissions = [
      ...Array.from({ length: 13 }, (_, steps) => [right(steps), 0]),
      [`\ufeff* From CAAL\r\n${right(1)}\r\n`, 0],
      ["Solution = in.in.'out.Solution;", 1],
      ['Solution = in.0; Buffer = in.0; assert Solution ~ Solution;', 1],
      ["Solution = in 'out.Solution;", 2],
      ['', 2],
      ["Answer = in.'out.Answer;", 2],
      ["C(n) = in.'out.C(n + 1); Solution = C(0);", 3],
    ]
    mkdirSync(outputDir, { recursive: true })
    writeFileSync(
      `${outputDir}/spec.ccs`,
      "Buffer = in.'out.Buffer;\nassert Solution deadlock free;\nassert Solution ~~ Buffer;",
    )
    const marks = submissions.map(([text], index) => {
      const file = `${outputDir}/${index}.ccs`
      writeFileSync(file, text)
      return spawnSync('node', [
        'dist/cli.js',
        'check',
        file,
        '--with',
        `${outputDir}/spec.ccs`,
        '--max-states',
        '2000',
      ]).status
    })
    expect(marks).toEqual(submissions.map(([, mark]) => mark))
    expect(marks).toHaveLength(20)
  })
})
