import type { Derivation } from '../../../lts'
import { infer } from '../../derivations'
import { TAU } from '../eval/events'
import type { Move } from '../semantics/moves'
import { concealed } from './parts'
import { nameOfTerm, printTerm } from './print'
import type { Program } from '../frontend/program'
import { networkOf } from '../terms/terms'

/** A move as the rules prove it. */
export function derivationOf(program: Program, move: Move): Derivation {
  const { source, event, rule } = move
  const note = move.transfers && event === TAU ? concealed(move).axiom?.note : undefined
  const action = note && concealed(move).event === TAU ? `τ⟨${note}⟩` : event.text
  const [unfolded, target] = [printTerm(program, source, true), printTerm(program, move.target)]
  const premises = move.premises.map((premise) => derivationOf(program, premise))
  const proof = infer(rule, [unfolded, action, target], premises, conditionOf(move))
  if (!nameOfTerm(source) || networkOf(source)) return proof
  return infer('Call', [printTerm(program, source), action, target], [proof])
}

function conditionOf({ rule, event, premises, source, transfers }: Move): string | undefined {
  const inner = premises[0]?.event
  if (rule === 'Hide-τ') return `${inner!.text} is hidden`
  if (rule === 'Rename' && inner !== event) return `${inner!.text} is renamed to ${event.text}`
  if (rule === 'Link') return `${inner!.text} is linked to ${premises[1]!.event.text}`
  if (rule === 'Priority') return 'nothing more urgent is possible'
  if (rule === 'Chase') return 'the silent steps after it are taken at once'
  if (event === TAU) return rule === 'Ext' && transfers ? 'ownership changes' : undefined
  if (rule === 'Hide') return `${event.text} is not hidden`
  if (rule === 'Together') return `all sides share ${event.text}`
  if (rule === 'Throw') return `${event.text} is an exception`
  if (rule === 'No-throw') return `${event.text} is no exception`
  if (source.operator.kind !== 'parallel' || source.operator.sync.kind === '|||') return undefined
  if (rule === 'Par') return `no other operand is needed for ${event.text}`
  return rule === 'Sync' ? `these operands share ${event.text}` : undefined
}
