import AxeBuilder from '@axe-core/playwright'
import { spawnSync } from 'node:child_process'
import { centre, expect, test } from './app'

async function choose(app, ...names) {
  if (!(await app.page.getByRole('dialog').isVisible())) await app.button('Export').click()
  for (const name of names) await app.button(name).click()
}

async function exported(app, ...names) {
  await choose(app, ...names)
  const { name, buffer: bytes } = await app.downloaded(() => app.button('Download').click())
  return { name, bytes, text: bytes.toString() }
}

/** As an XML parser reads them. */
function textsIn(page, svg) {
  return page.evaluate(
    (source) =>
      [...new DOMParser().parseFromString(source, 'image/svg+xml').querySelectorAll('text')].map(
        (text) => text.textContent,
      ),
    svg,
  )
}

async function takeSteps(app, count) {
  for (let step = 1; step <= count; step++) {
    await app.enabled.first().click()
    await expect(app.trace).toHaveCount(step)
  }
}

function tauscope(...args) {
  return spawnSync('node', ['dist/cli.js', 'lts', ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 24,
  })
}

test('the command makes the same pictures as the page', async ({ app }) => {
  await app.example('lossy-protocol')
  for (const [title, format] of [
    ['SVG', 'svg'],
    ['TikZ', 'tikz'],
    ['TikZ standalone', 'tikz-standalone'],
    ['Mermaid', 'mermaid'],
  ]) {
    const { text } = await exported(app, title, 'Slide')
    expect(tauscope('examples/ccs/lossy-protocol.ccs', '--format', format)).toMatchObject({
      status: 0,
      stdout: text,
    })
  }
})

test('a picture that cannot hold the graph says so, and gives status 3', () => {
  expect(tauscope('examples/ccs/scheduler.ccs', '--set', 'N=7', '--format', 'svg')).toMatchObject({
    status: 3,
    stdout: expect.stringMatching(/Partial graph: [\d,]+ of 1,344 states/),
    stderr: expect.stringContaining('too large to draw whole'),
  })
})

test('states are exported where they are on screen, also after a drag', async ({ app }) => {
  await app.source('A = a.B + c.C; B = b.C; C = d.A;')
  await app.statesShow('Their name')
  const [x, y] = centre((await app.picture()).states[1])
  await app.drag([x, y], -90, 25)
  const { states } = await app.picture()
  const zoom = (states[0].x2 - states[0].x1) / 28
  const relative = (points) => points.flatMap(([x, y]) => [x - points[0][0], y - points[0][1]])
  const shown = relative(states.map(centre))
  expect(centre(states[1])[0]).toBeCloseTo(x - 90, -1)
  const { text } = await exported(app, 'DOT')
  const written = [...text.matchAll(/^ {2}s\d \[.*pos="(.*?),(.*?)"/gm)].map(([, x, y]) => [
    x * zoom,
    -y * zoom,
  ])
  expect(relative(written)).toEqual(shown.map((value) => expect.closeTo(value, 0)))
})

test('an SVG keeps odd names as text, and carries a font that the browser accepts', async ({
  app,
  page,
}) => {
  await app.source(`A_#^' = 'b_#^'."<i>%&amp;\\"\\\\".0;`)
  await app.enabled.first().click()
  await expect(app.enabled.first()).toContainText('<i>%&amp;')
  await app.statesShow('Their name')
  const { text } = await exported(app)
  expect(await textsIn(page, text)).toEqual(
    expect.arrayContaining(["A_#^'", "b_#^'", expect.stringMatching(/<i>%&amp;\\?"\\/)]),
  )
  const status = await page.evaluate(
    async (source) => (await new FontFace('Embedded', source).load()).status,
    /url\(.*?\)/.exec(text)[0],
  )
  expect(status).toBe('loaded')
})

test('a run is exported as a partial graph, a chart, a network, a proof and a trace', async ({
  app,
  page,
}) => {
  await app.example('abp-duplication')
  await choose(app, 'Derivation')
  await expect(page.getByText('Take a step first.')).toBeVisible()
  await expect(app.button('Download')).toBeDisabled()
  await page.keyboard.press('Escape')
  await takeSteps(app, 2)
  await expect(app.status).toContainText('424 states')
  const graph = await exported(app)
  expect(graph.name).toBe('abp-duplication-partial.svg')
  expect(graph.text).toMatch(/Partial graph: \d+ of 424 states/)
  await page.getByLabel('Mark the run').uncheck()
  expect((await exported(app)).text.length).toBeLessThan(graph.text.length)
  const chart = await textsIn(page, (await exported(app, 'Message chart')).text)
  expect(chart.join('')).toMatch(/env.*Trans.*Ack.*accept\(d1\)send\(d1,0\)$/)
  const network = await textsIn(page, (await exported(app, 'Network')).text)
  expect(network).toEqual(expect.arrayContaining(['Trans', 'Ack', 'trans', 'reply']))
  expect(await textsIn(page, (await exported(app, 'Derivation')).text)).toContain('Com')
  expect((await exported(app, 'LaTeX')).text).toContain('\\textsc{Com}')
  expect(await exported(app, 'Trace')).toMatchObject({
    name: 'abp-duplication-trace.txt',
    text: 'accept(d1)\ntau send(d1,0)\n',
  })
  const { states, complete } = JSON.parse((await exported(app, 'All explored states', 'JSON')).text)
  expect([states.length, complete]).toEqual([424, true])
})

test('the network that is on screen is exported with its parties in their places', async ({
  app,
  page,
}) => {
  await app.example('phone')
  await app.tab('Network')
  await takeSteps(app, 3)
  const shown = await page
    .locator('.party')
    .evaluateAll((parties) =>
      parties.map((party) => ({ name: party.textContent, y: party.offsetTop })),
    )
  const { text } = await exported(app, 'Network')
  const written = shown.map(({ name }) =>
    Number(new RegExp(` y="([^"]*)"[^>]*>${name.replace(/\W/g, '\\$&')}<`).exec(text)[1]),
  )
  shown.forEach(({ y }, index) =>
    expect(written[index] - written[0]).toBeCloseTo(y - shown[0].y, -0.5),
  )
})

test('text and PNG can be copied, and a PNG has three pixels for each of the SVG', async ({
  app,
  page,
}) => {
  await app.source('A = a.b.A;')
  const { text } = await exported(app, 'Mermaid')
  await app.button('Copy').click()
  await expect(page.getByText('Copied.')).toBeVisible()
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(text)
  const width = Number(/width="(\d+)"/.exec((await exported(app, 'SVG')).text)[1])
  expect((await exported(app, 'PNG')).bytes.readUInt32BE(16)).toBe(3 * width)
  await app.button('Copy').click()
  await expect(page.getByText('Copied.')).toBeVisible()
  expect(await page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual([
    'image/png',
  ])
})

test('the dialog is accessible in both themes, and its figures are the same in both', async ({
  app,
  page,
}) => {
  await app.example('abp-duplication')
  await takeSteps(app, 2)
  const charts = []
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme })
    charts.push((await exported(app, 'Message chart')).text)
    for (const format of ['SVG', 'TikZ']) {
      await choose(app, 'Graph as drawn', format)
      await expect(app.button('Download')).toBeEnabled()
      const { violations } = await new AxeBuilder({ page }).include('[role=dialog]').analyze()
      expect(violations).toEqual([])
    }
    await choose(app, 'SVG')
  }
  expect(charts[1]).toBe(charts[0])
})

test('every example has a thumbnail, and the gallery leaves the open model alone', async ({
  app,
  page,
}) => {
  await app.source('A = a.b.A;')
  await app.button('Examples').click()
  const thumbnails = page.locator('.thumbnail')
  await expect(thumbnails.first()).toBeVisible()
  for (const thumbnail of await thumbnails.all()) {
    await thumbnail.scrollIntoViewIfNeeded()
    await expect(thumbnail.locator('path').first()).toBeAttached()
  }
  await page.keyboard.press('Escape')
  await takeSteps(app, 2)
  expect(await app.traceNames()).toEqual(['a', 'b'])
})
