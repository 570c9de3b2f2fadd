import { join } from 'node:path'
import { node, run, scratch } from './measure.js'

const PACKAGE = '@pseuco/ccs-interpreter'

/** pseuCo is under the GPL, so it is installed for one run only. Nothing if that fails. */
export function pseucoScheduler(size) {
  const flags = ['--no-save', '--no-audit', '--no-fund', '--ignore-scripts', '--prefix', scratch]
  if (run('npm', ['install', ...flags, `${PACKAGE}@0.8.8`], scratch).status !== 0) return undefined
  return node('bench/pseuco-explore.js', join(scratch, 'node_modules', PACKAGE), String(size))
}
