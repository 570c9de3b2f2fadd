import { plainText, type LabelId, type Semantics } from '../../lts'
import { counted, type TraceEvidence } from '../verdict'
import { endsInShadow } from './termination'

/** Longer traces and sets stay out of the sentence. */
const MAX_QUOTED = 100

export function quoted(labels: readonly LabelId[], brackets: string, semantics: Semantics): string {
  const text = labels.map((label) => plainText(semantics.label(label).notation)).join(', ')
  if (text.length > MAX_QUOTED) return counted(labels.length, 'event')
  return `\`${brackets.charAt(0)}${text}${brackets.charAt(1)}\``
}

export function when(trace: readonly LabelId[], semantics: Semantics): string {
  return trace.length === 0 ? 'at the start' : `after ${quoted(trace, '⟨⟩', semantics)}`
}

/** What a counterexample shows that its process can do. Its path may still have shadows. */
export function behaviour(evidence: TraceEvidence, semantics: Semantics): string {
  const { trace, path, refusal, loopStart } = evidence
  if (loopStart !== undefined) return `diverge ${when(trace, semantics)}`
  if (!refusal)
    return `do ${quoted(trace.slice(-1), '', semantics)} ${when(trace.slice(0, -1), semantics)}`
  if (refusal.length === 0) return `come to rest ${when(trace, semantics)}`
  const how = endsInShadow(path) ? ' by terminating' : ''
  return `refuse ${quoted(refusal, '{}', semantics)}${how} ${when(trace, semantics)}`
}
