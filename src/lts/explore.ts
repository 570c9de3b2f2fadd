import { Fault } from './fault'
import type { Job } from './job'
import type { StateSpace } from './state-space'

export interface Limits {
  readonly maxStates: number
  /** States this far from the root are found but not expanded. */
  readonly maxDepth?: number
  readonly maxBytes?: number
}

/** Why exploring ended. Anything but `complete` leaves the graph partial. */
export type Coverage =
  | { readonly reason: 'complete' | 'states' | 'depth' | 'memory' }
  | { readonly reason: 'fault'; readonly state: number; readonly fault: Fault }

const DEFAULT_MAX_BYTES = 2 ** 30

/** Breadth first, so the first path found to a state is a shortest one. Call it again to go on. */
export function* explore(space: StateSpace, limits: Limits): Job<Coverage> {
  const { maxStates, maxDepth = Infinity, maxBytes = DEFAULT_MAX_BYTES } = limits
  while (space.hasFrontier) {
    if (space.frontierDepth >= maxDepth) return { reason: 'depth' }
    if (space.expanded % 16 === 0 && space.footprint > maxBytes) return { reason: 'memory' }
    try {
      if (!space.expandOldest(maxStates)) return { reason: 'states' }
    } catch (fault) {
      if (fault instanceof Fault) return { reason: 'fault', state: space.expanded, fault }
      throw fault
    }
    // The caller may pause or cancel here.
    if (space.expanded % 32 === 0 || !space.semantics.wasQuick) yield
  }
  return { reason: 'complete' }
}

/** What stopped an exploration short, as the end of a sentence. */
export function shortfall(coverage: Coverage, limits: Limits): string {
  switch (coverage.reason) {
    case 'complete':
      return ''
    case 'states':
      return `the limit of ${limits.maxStates.toLocaleString('en')} states was reached`
    case 'depth':
      return `the depth limit of ${limits.maxDepth} was reached`
    case 'memory':
      return 'the memory limit was reached'
    case 'fault':
      return coverage.fault.message
        .replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase())
        .replace(/\.$/, '')
  }
}
