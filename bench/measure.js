import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const REPEATS = 3

export const scratch = mkdtempSync(join(tmpdir(), 'tauscope-bench-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

/** Runs a program. Its CPU time, with all of its threads, comes from the shell's `times`. */
export function run(program, args, cwd) {
  const script = '"$@"; status=$?; times >&2; exit $status'
  const start = Date.now()
  const { stdout, stderr, status } = spawnSync('sh', ['-c', script, 'sh', program, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  const times = [...stderr.matchAll(/(\d+)m([\d.,]+)s/g)].slice(-2)
  const seconds = times.reduce((sum, [, m, s]) => sum + 60 * m + Number(s.replace(',', '.')), 0)
  return { stdout, stderr, status, seconds, elapsed: (Date.now() - start) / 1000 }
}

/** Runs a Node program. If it prints one JSON object, its fields join the result. */
export function node(...args) {
  const result = run(process.execPath, ['--import', './bench/usage.js', ...args])
  const peak = /^peak (\d+)$/m.exec(result.stderr)
  if (!peak) throw new Error(`node ${args.join(' ')} died:\n${result.stderr}`)
  const printed = result.stdout.startsWith('{') ? JSON.parse(result.stdout) : {}
  return { ...result, megabytes: (peak[1] * 1024) / 1e6, ...printed }
}

export function lts(file, size, ...flags) {
  const result = node('dist/cli.js', 'lts', file, ...(size ? ['--set', `N=${size}`] : []), ...flags)
  if (!result.complete) throw new Error(`${file} was not explored whole:\n${result.stderr}`)
  return result
}

/** The quickest run of each contestant. They take turns, so that a busy spell hits them alike. */
export function race(...contestants) {
  const best = []
  for (let round = 0; round < REPEATS; round++) {
    contestants.forEach((contestant, index) => {
      const result = contestant()
      if (!(best[index]?.seconds <= result.seconds)) best[index] = result
    })
  }
  return best
}
