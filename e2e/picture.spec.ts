import { centre, collisions, expect, inside, test } from './app'

const svgOf = async (app, ...choices) => {
  await app.button('Export').click()
  for (const name of choices) await app.button(name).click()
  const { buffer } = await app.downloaded(() => app.button('Download').click())
  await app.page.keyboard.press('Escape')
  return buffer.toString()
}

test('a presented graph fills the screen, and stays whole while it is stepped through', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1920, height: 1080 })
  await app.example('abp')
  await app.whole()
  await app.button('Present').click()
  await app.settled()
  await app.clickLabel('accept(d1)')
  const picture = await app.picture()
  expect(new Set(picture.labels.map(({ edge }) => edge)).size).toBe(48)
  expect(Math.min(...picture.labels.map(({ fontSize }) => fontSize))).toBeGreaterThan(20)
  expect(collisions(picture)).toEqual([])
  expect(
    [...picture.states, ...picture.labels].filter((box) => !inside(box, picture.frame)),
  ).toEqual([])
})

test('a small edit moves little', async ({ app }) => {
  const text =
    'A = a.B + e.D; B = b.C + f.D; C = c.A + g.E; D = d.E; E = h.F + k.B; F = m.A + n.G; G = p.C;'
  await app.source(text)
  await app.statesShow('Their name')
  const before = await app.picture()
  await app.retype(text.replace('G = p.C', 'G = q.C'))
  await expect.poll(async () => (await app.picture()).labels.map(({ name }) => name)).toContain('q')
  await app.settled()
  const { states } = await app.picture()
  before.states.forEach((state, index) => {
    const [[x, y], [laterX, laterY]] = [centre(state), centre(states[index])]
    expect(Math.hypot(x - laterX, y - laterY)).toBeLessThan(15)
  })
})

test("a state's name, what states show and the arrows' colours travel with the link", async ({
  app,
  page,
}) => {
  await app.example('copiers')
  await app.statesShow('What each component does')
  await app.button('Graph options').click()
  await page.getByLabel('Colour arrows by who moves').check()
  await page.keyboard.press('Escape')
  await app.settled()
  await page.mouse.click(...centre((await app.picture()).states[1]), { button: 'right' })
  await page.getByRole('menuitem', { name: 'Rename' }).click()
  await page.getByLabel('Name of the state').fill('Full <1>')
  await page.keyboard.press('Enter')
  await expect(app.enabled.first().locator('.state-name')).toHaveText('Full <1>')
  const link = await app.share()
  await app.example('abp')
  await page.goto(link)
  await page.reload()
  await app.settled()
  await expect(page.locator('.canvas-remarks')).toHaveText('● C● U')
  const svg = await svgOf(app)
  expect(svg).toContain('>Full &#60;1&#62;<')
  // U takes the value in, and C puts it out.
  expect(svg).toMatch(/data-source="s0"[^>]*><path [^>]*stroke="#08705c"/)
  expect(svg).toMatch(/data-source="s2"[^>]*><path [^>]*stroke="#2456d6"/)
})

test('steps with one label say where they lead, also in a large graph on a phone', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 })
  await app.example('abp-duplication')
  await app.clickLabel('accept(d1)')
  await app.clickLabel('tau send(d1,0)')
  for (const show of [() => undefined, () => app.whole()]) {
    await show()
    const choices = await app.choices()
    const heightOf = ({ y1, y2 }) => y2 - y1
    const plain = choices.find(({ name }) => name === 'tau trans(err)')
    const twins = choices.filter(({ name }) => name === 'tau trans(d1,0)')
    expect(twins.map((twin) => heightOf(twin) > 1.7 * heightOf(plain))).toEqual([true, true])
  }
})

test('the whole graph of an infinite model opens on a part that can be read', async ({ app }) => {
  await app.source('C(n) = up.C(n + 1) + if n > 0 then down.C(n - 1); init C(0);')
  await app.whole()
  await expect.poll(async () => (await app.picture()).states.length).toBeGreaterThan(500)
  await app.settled()
  const { labels, frame } = await app.picture()
  expect(
    labels.filter((label) => inside(label, frame) && label.fontSize >= 12).length,
  ).toBeGreaterThan(8)
  await app.clickLabel('up')
})

test('a comparison draws its relation, replays the difference, and is exported whole', async ({
  app,
  page,
}) => {
  await app.source('P = a.(b.0 + c.0); Q = a.b.0 + a.c.0; assert P ~ Q;')
  await app.tab(/Checks/)
  await app.button('Compare').click()
  await app.settled(1)
  const walked = async () =>
    (await app.picture(0)).edges.filter(({ classes }) => classes.includes('walked')).length
  expect(await walked()).toBe(2)
  await app.button('Replay').click()
  await expect.poll(walked).toBe(0)
  await app.button('Next step').click()
  await expect.poll(walked).toBe(1)
  await page.getByLabel('Draw the relation as lines').check()
  await expect(page.locator('.related path')).toHaveAttribute('d', /^M[^M]*$/)
  const svg = await svgOf(app, 'Slide')
  expect(
    ['graph', 'related', 'state'].map((name) => svg.split(`class="${name}"`).length - 1),
  ).toEqual([2, 1, 7])
  expect(svg.match(/fill="#bcd3ff"/g)).toHaveLength(2)
  const frames = () => Promise.all([0, 1].map(async (side) => (await app.picture(side)).frame))
  const before = await frames()
  await app.button('Game').click()
  await expect(page.getByText('Your move.')).toBeVisible()
  await app.settled(1)
  // Another frame would mean another layout.
  expect(await frames()).toEqual(before)
})

test('an enlarged derivation is a tree, with the premises side by side above the conclusion', async ({
  app,
  page,
}) => {
  await app.source("P = (a.0 | 'a.0) \\ {a};")
  await app.enabled.first().click()
  await app.tab('Derivation')
  await app.button('Enlarge').click()
  const rule = (name) =>
    page.getByRole('group', { name: 'Proof tree' }).locator('svg').getByText(name, { exact: true })
  const boxes = await Promise.all(
    [rule('In'), rule('Out'), rule('Com'), rule('Res')].map((one) => one.boundingBox()),
  )
  const [left, right, com, res] = boxes
  expect(left.y).toBeCloseTo(right.y)
  expect([left.x < right.x, right.y < com.y, com.y < res.y]).toEqual([true, true, true])
})

test('a comparison that is too large for its screen is summed up, unless all is asked for', async ({
  app,
  page,
}) => {
  const drawn = async () => (await app.picture(0)).states.length
  const compare = (hasText) =>
    page.getByRole('listitem').filter({ hasText }).getByRole('button', { name: 'Compare' }).click()
  await app.example('abp-repaired')
  await app.tab('Checks')
  await compare('ABP ~= Buffer')
  await expect(page.getByRole('heading', { name: 'ABP 460 states, merged' })).toBeVisible()
  await app.settled()
  expect((await app.picture(0)).states.map(({ tint }) => tint)).toEqual([0, 1, 2])
  const svg = await svgOf(app)
  expect(svg).toContain('ABP has 460 states, drawn as 3 classes.')
  expect(svg).not.toContain('Partial graph')

  // Whether 38 states can be read depends on the screen.
  await page.setViewportSize({ width: 390, height: 780 })
  await app.example('abp')
  await app.tab('Details')
  await app.tab('Checks')
  await compare('not ABP ~ Buffer')
  await expect(page.getByRole('heading', { name: 'ABP 38 states, 5 drawn' })).toBeVisible()
  await page.getByLabel('Draw every state').check()
  await expect.poll(drawn).toBe(38)
  const link = await app.share()
  await page.goto('about:blank')
  await app.visit(link)
  await expect(page.getByLabel('Draw every state')).toBeChecked()
  await expect.poll(drawn).toBe(38)
})

test('a small picture takes the room of both columns, which return at the width of their window', async ({
  app,
  page,
}) => {
  const labelSize = async () => (await app.picture()).labels.at(-1).fontSize
  const editorWidth = async () => Math.round((await app.editor.boundingBox()).width)
  await app.example('abp')
  const width = await editorWidth()
  await app.whole()
  await app.button('Widen').click()
  await expect.poll(labelSize).toBeGreaterThan(15)
  await page.setViewportSize({ width: 1920, height: 1080 })
  await app.button('Show panels').click()
  await expect(app.enabled.first()).toBeInViewport()
  await page.setViewportSize({ width: 1280, height: 720 })
  await expect.poll(editorWidth).toBe(width)
  await app.button('Widen').click()
  await app.menu('File', 'New CCS model')
  await expect(app.editor).toBeInViewport({ ratio: 0.5 })
})
