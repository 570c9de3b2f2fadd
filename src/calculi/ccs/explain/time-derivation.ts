import { TIME, type Derivation } from '../../../lts'
import { infer } from '../../derivations'
import type { Store } from '../terms/store'
import { printTerm } from '../terms/print'
import { activeParts, type Clock } from '../semantics/time'
import type { Term } from '../terms/terms'

const RULES: Partial<Record<Term['kind'], string>> = {
  delay: 'Delay',
  choice: 'Time-Sum',
  parallel: 'Time-Par',
  restrict: 'Time-Res',
  relabel: 'Time-Rel',
  call: 'Time-Call',
  if: 'Time-If',
}

/** The proof that one unit passes. What has no running delay idles by a single rule. */
export function timeDerivation(clock: Clock, store: Store, term: Term): Derivation {
  const idles = clock.delaysIn(term).length === 0
  const urgent = idles ? term.kind !== 'nil' : term.kind === 'parallel' || term.kind === 'relabel'
  const [source, target] = [term, clock.after(term)].map((it) => printTerm(it, 'as-written'))
  return infer(
    idles ? 'Idle' : RULES[term.kind]!,
    [source!, TIME.notation, target!],
    idles ? [] : activeParts(store, term).map((it) => timeDerivation(clock, store, it)),
    urgent ? 'no τ is enabled' : undefined,
  )
}
