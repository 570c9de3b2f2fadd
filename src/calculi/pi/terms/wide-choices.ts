import { exprKey } from '../../data'
import { memoised } from '../../memoised'
import { close, type Closure, type Environment } from './closures'
import type { Code } from './code'

/*
 * Every branch of a wide choice may come back to it. So its list of branches is made once, and what
 * is worked out from that list is kept with it.
 */

/** A narrower choice is worked out again faster than it is remembered. */
const MIN_BRANCHES = 32
/** New private names make ever new choices, so all are forgotten beyond this many branches. */
const MAX_KEPT_BRANCHES = 200_000

export function isWide(branches: readonly unknown[]): boolean {
  return branches.length >= MIN_BRANCHES
}

export function onceIfWide<Branches extends readonly unknown[], Result>(
  work: (branches: Branches) => Result,
): (branches: Branches) => Result {
  const once = memoised(work)
  return (branches) => (isWide(branches) ? once(branches) : work(branches))
}

/** The branches that choices have been spread into. */
export class WideChoices {
  private readonly known = new Map<Code, Map<string, readonly Closure[]>>()
  private kept = 0

  get(
    code: Code,
    environment: Environment,
    guarded: boolean,
    explicit: boolean,
  ): readonly Closure[] | undefined {
    return this.known.get(code)?.get(keyOf(code, environment, guarded, explicit))
  }

  keep(
    code: Code,
    environment: Environment,
    guarded: boolean,
    explicit: boolean,
    branches: readonly Closure[],
  ): void {
    if (!isWide(branches)) return
    if ((this.kept += branches.length) > MAX_KEPT_BRANCHES) {
      this.known.clear()
      this.kept = branches.length
    }
    const byEnvironment = this.known.get(code) ?? new Map<string, readonly Closure[]>()
    this.known.set(code, byEnvironment.set(keyOf(code, environment, guarded, explicit), branches))
  }
}

function keyOf(code: Code, environment: Environment, guarded: boolean, explicit: boolean): string {
  // With the places, since a fault in a kept expression must point at its own text.
  const values = [...close(code, environment).environment].map(([name, value]) => [
    name,
    exprKey(value, true),
  ])
  return JSON.stringify([guarded, explicit, values])
}
