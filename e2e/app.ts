import AxeBuilder from '@axe-core/playwright'
import { test as base, expect } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { watchEngineCalls } from './engine-calls'

export { LECTURE } from './lecture.js'
export { expect }

const CANVASES = 'main .canvas:not([inert] *)'

/** The page as a user handles it. Only finding things on the canvas looks behind the scenes. */
export class App {
  constructor(page) {
    this.page = page
    this.status = page.getByRole('status')
    this.current = page.getByRole('region', { name: 'Current state' })
    this.enabled = page.getByRole('list', { name: 'Enabled transitions' }).getByRole('button')
    this.trace = page.getByRole('list', { name: 'Trace' }).getByRole('button')
    this.editor = page.getByRole('textbox', { name: 'Model' })
    this.guide = page.getByRole('region', { name: 'Guided walk' })
    this.problems = page.getByRole('list', { name: 'Problems' })
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: typeof name === 'string' })
  }

  /** Opens a link, and waits for its own picture rather than the one before. */
  async visit(link) {
    if (this.page.url() !== 'about:blank')
      await this.page.evaluate(() => void (window.engineCalls.hasOpened = false))
    await this.page.goto(link)
    await this.page.waitForFunction(() => window.engineCalls.hasOpened)
    await this.settled()
  }

  example(name) {
    return this.visit(`./#example=${name}`)
  }

  source(text, lang = 'ccs') {
    return this.visit(`./#src=${encodeURIComponent(text)}&lang=${lang}`)
  }

  async whole() {
    await this.button('Whole graph').click()
    await this.settled()
  }

  async statesShow(option) {
    await this.button('Graph options').click()
    await this.page.getByLabel('States show').selectOption(option)
    await this.page.keyboard.press('Escape')
    await this.settled()
  }

  async retype(text) {
    await this.editor.click()
    await this.page.keyboard.press('ControlOrMeta+a')
    await this.page.keyboard.insertText(text)
  }

  async menu(menu, item) {
    await this.button(menu).click()
    await this.page.getByRole('menuitem', { name: item }).click()
  }

  async command(words) {
    await this.page.keyboard.press('ControlOrMeta+k')
    await this.page.getByRole('combobox', { name: 'Search the commands' }).fill(words)
    await this.page.keyboard.press('Enter')
  }

  /** The file that an action downloads. */
  async downloaded(action) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()])
    return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()) }
  }

  async pick(action, name, content) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), action()])
    await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) })
  }

  async tab(name) {
    await this.page.getByRole('tab', { name }).click()
  }

  canvas(index = 0) {
    return this.page.locator(CANVASES).nth(index)
  }

  /** Waits until the engine owes no answer, and the canvas has rested for some frames. */
  async settled(index = 0) {
    const isSettled = (wait) => {
      const canvas = document.querySelectorAll(wait.selector)[wait.index]
      const rests = canvas?.ariaBusy === 'false' && window.engineCalls.awaited.size === 0
      wait.frames = rests ? wait.frames + 1 : 0
      return wait.frames > 3
    }
    await this.page.waitForFunction(isSettled, { selector: CANVASES, index, frames: 0 })
  }

  /** Everything that is drawn, in the coordinates of the page. */
  picture(index = 0) {
    return this.canvas(index).evaluate((element) => {
      const { cy } = element._cyreg
      const { left, top, right, bottom } = element.getBoundingClientRect()
      const shifted = (box) => ({
        ...box,
        x1: box.x1 + left,
        x2: box.x2 + left,
        y1: box.y1 + top,
        y2: box.y2 + top,
      })
      const states = cy.nodes().map((node) => {
        const [{ x, y }, w, h] = [
          node.renderedPosition(),
          node.renderedWidth() / 2,
          node.renderedHeight() / 2,
        ]
        return shifted({
          id: node.id(),
          classes: node.classes(),
          tint: node.data('tint'),
          x1: x - w,
          x2: x + w,
          y1: y - h,
          y2: y + h,
        })
      })
      const edges = cy.edges().map((edge) => {
        const { x, y } = edge.renderedMidpoint() ?? {}
        const { id, source, target, label } = edge.data()
        return {
          id,
          source,
          target,
          names: label.split('\n'),
          classes: edge.classes(),
          x: x + left,
          y: y + top,
        }
      })
      return {
        frame: { x1: left, y1: top, x2: right, y2: bottom },
        states,
        edges,
        labels: (cy.scratch().labels ?? []).map(shifted),
      }
    })
  }

  /** The labels that leave the current state. */
  async choices() {
    const { states, edges, labels } = await this.picture()
    const current = states.find(({ classes }) => classes.includes('current'))
    return labels.filter((label) => edges.find(({ id }) => id === label.edge).source === current.id)
  }

  /** Clicks a label on the canvas. Among namesakes, hovering tells which one `becomes` what. */
  async clickLabel(name, becomes = undefined) {
    const steps = await this.page.getByText(/^step \d/).textContent()
    for (const label of (await this.choices()).filter((candidate) => candidate.name === name)) {
      await this.page.mouse.move(...centre(label))
      if (becomes) {
        await expect(this.page.locator('.tip')).toBeVisible()
        if (!(await this.page.locator('.tip').textContent()).includes(becomes)) continue
      }
      await this.page.mouse.click(...centre(label))
      await expect(this.page.getByText(/^step \d/)).not.toHaveText(steps)
      return this.settled()
    }
    throw new Error(`No label ${name} leaves the current state.`)
  }

  async drag([x, y], dx, dy) {
    await this.page.mouse.move(x, y)
    await this.page.mouse.down()
    await this.page.mouse.move(x + dx, y + dy, { steps: 5 })
    await this.page.mouse.up()
    await this.settled()
  }

  traceNames() {
    return this.trace.evaluateAll((buttons) => buttons.map((button) => button.ariaLabel))
  }

  async share() {
    await this.button('Share').click()
    await expect(this.page.getByText('Link copied')).toBeVisible()
    await this.page.keyboard.press('Escape')
    return this.page.evaluate(() => navigator.clipboard.readText())
  }
}

export const centre = ({ x1, y1, x2, y2 }) => [(x1 + x2) / 2, (y1 + y2) / 2]
export const inside = (box, frame) =>
  box.x1 >= frame.x1 && box.x2 <= frame.x2 && box.y1 >= frame.y1 && box.y2 <= frame.y2

/** Labels that lie on another label or on a state. */
export function collisions({ labels, states }) {
  const overlap = (a, b) =>
    Math.min(a.x2, b.x2) - Math.max(a.x1, b.x1) > 0.5 &&
    Math.min(a.y2, b.y2) - Math.max(a.y1, b.y1) > 0.5
  return labels.filter((label) =>
    [...labels, ...states].some((other) => other !== label && overlap(label, other)),
  )
}

/** Every test also fails on an uncaught error, and on a request to any other host. */
export const test = base.extend({
  async context({ context }, use) {
    await watchEngineCalls(context)
    await use(context)
  },
  async app({ page, baseURL }, use) {
    const complaints = []
    page.on('pageerror', (error) => complaints.push(error.stack))
    page.on(
      'console',
      (message) =>
        /Content.Security.Policy/.test(message.text()) && complaints.push(message.text()),
    )
    page.on(
      'request',
      (request) =>
        request.url().startsWith(baseURL) ||
        /^(blob|data):/.test(request.url()) ||
        complaints.push(request.url()),
    )
    await use(new App(page))
    expect(complaints).toEqual([])
  },
})

/** Someone else opens a link, in a browser that has stored nothing. */
export async function inFreshProfile(browser, link, look) {
  const context = await browser.newContext()
  await watchEngineCalls(context)
  const app = new App(await context.newPage())
  await app.page.goto(link)
  await look(app)
  await context.close()
}

export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'])
    .analyze()
  expect(
    violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    ),
  ).toEqual([])
}
