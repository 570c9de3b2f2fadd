// Runs every check, also after one has failed, and ends with the totals.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { findBrowser } from './browser.js'

const reports = mkdtempSync(join(tmpdir(), 'tauscope-'))
const totals = { passed: 0, failed: 0 }

function run(script, env = {}) {
  console.log(`\n> ${script}`)
  const options = { stdio: 'inherit', shell: true, env: { ...process.env, ...env } }
  return spawnSync(`npm run --silent ${script}`, options).status === 0
}

function check(script) {
  totals[run(script) ? 'passed' : 'failed']++
}

/** A test that did not run counts as failed, and so does a suite that broke without a report. */
function tally(succeeded, report, count) {
  const [passed, failed] = existsSync(report) ? count(JSON.parse(readFileSync(report))) : [0, 1]
  totals.passed += passed
  totals.failed += Math.max(failed, succeeded ? 0 : 1)
}

function unitTests() {
  const report = join(reports, 'unit.json')
  const succeeded = run(`unit -- --reporter=dot --reporter=json --outputFile.json="${report}"`)
  tally(succeeded, report, (r) => [r.numPassedTests, r.numTotalTests - r.numPassedTests])
}

function browserTests() {
  const report = join(reports, 'e2e.json')
  let succeeded = false
  try {
    const env = { CHROME_PATH: findBrowser(), PLAYWRIGHT_JSON_OUTPUT_NAME: report }
    succeeded = run('e2e -- --reporter=list,json', env)
  } catch (error) {
    console.error(error.message)
  }
  tally(succeeded, report, ({ stats: s }) => [s.expected, s.unexpected + s.flaky + s.skipped])
}

for (const script of ['lint', 'types', 'imports', 'build']) check(script)
unitTests()
browserTests()
if (process.env.TAUSCOPE_CORPUS) check(`corpus -- "${process.env.TAUSCOPE_CORPUS}"`)
rmSync(reports, { recursive: true })
console.log(`\n${totals.passed} passed, ${totals.failed} failed`)
process.exit(totals.failed === 0 ? 0 : 1)
