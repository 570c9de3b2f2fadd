// The main journey in Firefox, which Playwright cannot drive as Debian builds it.
// Usage: npm run firefox [-- FOLDER_FOR_SCREENSHOTS]. FIREFOX_PATH names another Firefox.
/* global document, getComputedStyle, setTimeout */
import { equal } from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { launch } from 'puppeteer-core'
import { preview } from 'vite'
import { LECTURE } from '../e2e/lecture.js'

const executablePath = process.env.FIREFOX_PATH ?? '/usr/bin/firefox-esr'
if (!existsSync(executablePath)) {
  console.error(
    'Install Firefox (on Debian: sudo apt-get install firefox-esr), or set FIREFOX_PATH.',
  )
  process.exit(2)
}

const [folder] = process.argv.slice(2)
const server = await preview({ preview: { host: '127.0.0.1', port: 0 } })
const browser = await launch({ browser: 'firefox', executablePath })
const errors = []

async function open(address) {
  const page = await (await browser.createBrowserContext()).newPage()
  page.on('pageerror', (error) => errors.push(error.message))
  await page.setViewport({ width: 1280, height: 720 })
  await page.goto(address)
  await sees(page, '424 states · 718 transitions · 44 deadlocks')
  return page
}

async function sees(page, text) {
  await page
    .waitForFunction((wanted) => document.body.innerText.includes(wanted), {}, text)
    .catch(async () => {
      await look(page, 'failure')
      throw new Error(`The page never said "${text}".`)
    })
}

async function settled(page) {
  await new Promise((resolve) => setTimeout(resolve, 300))
  await page.waitForSelector('.canvas[aria-busy=false]')
}

/** Of two steps with one name, the lecture takes the duplicating one, whose target is found later. */
async function clickLabel(page, name) {
  await settled(page)
  const [x, y] = await page.$eval(
    '.canvas',
    (canvas, wanted) => {
      const { cy } = canvas._cyreg
      const leaving = cy
        .$('.current')
        .outgoers('edge')
        .map((edge) => edge.id())
      const target = ({ edge }) => Number(cy.getElementById(edge).data('target'))
      const { x1, x2, y1, y2 } = cy
        .scratch()
        .labels.filter((label) => label.name === wanted && leaving.includes(label.edge))
        .sort((one, other) => target(other) - target(one))[0]
      const { left, top } = canvas.getBoundingClientRect()
      const scale = Number(getComputedStyle(canvas).getPropertyValue('--scale') || 1)
      return [left + (scale * (x1 + x2)) / 2, top + (scale * (y1 + y2)) / 2]
    },
    name,
  )
  await page.mouse.click(x, y)
}

async function look(page, name) {
  await settled(page)
  if (folder) await page.screenshot({ path: `${folder}/firefox-${name}.png` })
}

try {
  const page = await open(server.resolvedUrls.local[0])
  for (const [index, [name]] of LECTURE.entries()) {
    await clickLabel(page, name)
    await sees(page, `step ${index + 1}`)
  }
  await sees(page, 'All four components wait to send')
  await look(page, 'deadlock')

  await page.locator('button::-p-text(Share)').click()
  const field = await page.waitForSelector('input[aria-label=Link]')
  const friend = await open(`${await field.evaluate(({ value }) => value)}&present`)
  await sees(friend, 'All four components wait to send')
  await friend.keyboard.press('PageUp')
  await clickLabel(friend, "'deliver(d2)")
  await sees(friend, 'step 13')
  await friend.keyboard.press('n')
  await friend.waitForSelector('.network')
  await friend.keyboard.press('g')
  await look(friend, 'present')
  equal(errors.join('\n'), '')
  console.log(`The journey works in ${await browser.version()}.`)
} finally {
  await browser.close()
  await server.close()
}
