import { SILENT } from '../../../lts'
import type { Job, LabelId, Limits, Semantics, StateId } from '../../../lts'
import { isOwning } from '../../../theories'
import { within } from '../../budget'
import { lift, withShadows } from '../../csp/termination'
import { Exploration } from '../../exploration'
import { onSilentCycle } from '../../graphs/components'
import type { Lts } from '../../graphs/lts'
import type { Progress } from '../../verdict'
import { looksLike } from './observations'
import { Subsets, type Subset } from './subsets'

/** What one process can do and refuse after a trace. */
export type TraceCell =
  | 'impossible'
  | 'unknown'
  | {
      /** The least offers of its stable states. It can refuse just the sets that miss one of them. */
      readonly offers: readonly (readonly LabelId[])[]
      readonly diverges: boolean
    }

interface TraceRow {
  readonly trace: readonly LabelId[]
  readonly cells: readonly TraceCell[]
}

interface TraceTable {
  /** Shortest first, and then by the texts of their actions. */
  readonly rows: readonly TraceRow[]
  /** The actions of the explored graph that count, in that order. */
  readonly alphabet: readonly LabelId[]
  /** Why there are no more rows: no process has more, or the depth, `maxRows` or a limit was met. */
  readonly end: 'all' | 'depth' | 'rows' | 'limit'
  readonly space: Exploration
}

interface TableRequest {
  readonly depth: number
  /** Whether silent steps are left out of traces. Otherwise `τ` is an action like any other. */
  readonly weak: boolean
  readonly maxRows: number
}

/** The traces that some root has, up to a depth. Nothing if the sets of states do not fit the limits. */
export function* traceTable(
  semantics: Semantics,
  roots: readonly StateId[],
  request: TableRequest,
  limits: Limits,
): Job<TraceTable | undefined, Progress> {
  const exploration =
    request.weak && isOwning(semantics)
      ? new Exploration(withShadows(semantics), roots.map(lift), limits)
      : new Exploration(semantics, roots, limits)
  for (;;) {
    const lts = yield* exploration.growRound()
    const table = yield* within(tableOf(exploration, lts, request))
    if (table?.end !== 'limit' || exploration.coverage) return table
  }
}

function* tableOf(
  exploration: Exploration,
  lts: Lts,
  { depth, weak, maxRows }: TableRequest,
): Job<TraceTable> {
  const subsets = new Subsets(lts, weak, exploration.budget())
  const isOnCycle = yield* onSilentCycle(lts)
  const { compare } = new Intl.Collator('en', { numeric: true })
  const byText = (labels: Iterable<LabelId>): LabelId[] =>
    [...new Set(labels)]
      .filter((label) => !weak || label !== SILENT)
      .sort((one, other) => compare(exploration.label(one).text, exploration.label(other).text))

  const cells = new Map<Subset, TraceCell>()
  function cellOf({ states, open }: Subset): TraceCell {
    if (open || states.length === 0) return open ? 'unknown' : 'impossible'
    const offers: (readonly LabelId[])[] = []
    const all = states.map((state) => subsets.offerOf(state)).sort((a, b) => a.length - b.length)
    for (const offer of all) {
      if (weak && offer[0] === SILENT) continue
      if (!offers.some((less) => looksLike(less, offer, false))) offers.push(offer)
    }
    const diverges = weak && states.some(isOnCycle)
    return { offers: offers.map(byText), diverges }
  }

  // After a subset with an open state, nothing is known of that side.
  const start: (Subset | undefined)[] = []
  for (const root of exploration.roots) start.push(yield* subsets.of([root]))
  const queue = [{ trace: [] as LabelId[], sides: start }]
  const rows: TraceRow[] = []
  let end: TraceTable['end'] = 'all'
  for (const { trace, sides } of queue) {
    for (const side of sides) if (side && !cells.has(side)) cells.set(side, cellOf(side))
    rows.push({ trace, cells: sides.map((side) => (side ? cells.get(side)! : 'unknown')) })
    const labels: LabelId[] = []
    for (const side of sides) if (side) labels.push(...(yield* subsets.labelsOf(side)))
    if (labels.length > 0 && trace.length === depth && end === 'all') end = 'depth'
    for (const label of trace.length < depth && end !== 'rows' ? byText(labels) : []) {
      if (queue.length === maxRows) end = 'rows'
      if (end === 'rows') break
      const after: (Subset | undefined)[] = []
      for (const side of sides)
        after.push(side && !side.open ? yield* subsets.after(side, label) : undefined)
      queue.push({ trace: [...trace, label], sides: after })
    }
    yield
  }
  if (rows.some((row) => row.cells.includes('unknown'))) end = 'limit'
  return {
    rows,
    end,
    space: exploration,
    alphabet: byText(lts.labels as Iterable<number> as Iterable<LabelId>),
  }
}
