import { defineConfig } from '@playwright/test'
import { findBrowser } from '../.ci/browser.js'

// Workers read this file again, and inherit the port from the first reading.
const port = (process.env.TAUSCOPE_PORT ??= String(20000 + (process.pid % 10000)))
// Under a sub-path, as a course page would host it.
const base = '/course/tauscope/'
const baseURL = `http://127.0.0.1:${port}${base}`

export default defineConfig({
  testDir: '.',
  outputDir: '../test-results',
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    baseURL,
    viewport: { width: 1280, height: 720 },
    // Only the tests of offline use need the whole app stored.
    serviceWorkers: 'block',
    permissions: ['clipboard-read', 'clipboard-write'],
    launchOptions: {
      executablePath: findBrowser(),
      args: [
        '--disable-gpu',
        '--disable-quic',
        '--no-first-run',
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
      ],
    },
  },
  webServer: {
    command: `npx vite preview --host 127.0.0.1 --port ${port} --strictPort --base ${base}`,
    cwd: '..',
    url: baseURL,
  },
})
