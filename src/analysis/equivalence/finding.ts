import type { Semantics } from '../../lts'
import {
  counted,
  type Evidence,
  type FormulaEvidence,
  type TraceEvidence,
  type Verdict,
} from '../verdict'
import { relationNamed, type Relation } from './relations'

export type Mode = 'equivalence' | 'preorder'

/** What one round has established about a relation. */
export interface Finding {
  readonly holds: boolean
  readonly evidence?: Evidence
  /** Exploring further might give shorter evidence. */
  readonly improvable?: boolean
}

/** Longer formulas and traces stay out of the sentence. */
const MAX_QUOTED = 80

export function verdictOf(
  { holds, evidence }: Finding,
  relation: Relation,
  mode: Mode,
  semantics: Semantics,
): Verdict {
  const claim =
    mode === 'equivalence' || relation.symmetric
      ? `The processes are ${holds ? '' : 'not '}${relation.adjective}`
      : `The right process ${holds ? 'allows' : 'does not allow'} all that the left does under ${relation.title.toLowerCase()}`
  const summary = `${claim}${reason(holds, evidence, relation, semantics)}.`
  return { verdict: holds ? 'holds' : 'fails', summary, ...(evidence && { evidence }) }
}

function reason(
  holds: boolean,
  evidence: Evidence | undefined,
  relation: Relation,
  semantics: Semantics,
): string {
  if (evidence?.kind === 'trace') return `: ${traceReason(evidence, semantics)}`
  if (evidence?.kind === 'formula') return `: ${formulaReason(evidence)}`
  if (!holds) return ', but no formula that shows it could be written out'
  if (evidence?.kind !== 'classes') return ''
  const { adjective } = relationNamed(evidence.relation)!
  const finer = evidence.relation !== relation.name && relation.name !== 'congruence'
  if (finer) return `, since they are ${adjective}`
  if (!evidence.complete) return ', whatever the states that were not explored do'
  return `: their states fall into ${counted(evidence.classes.length, 'class', 'classes')}`
}

export function formulaReason({ formula, depth }: FormulaEvidence): string {
  const shown = formula.length > MAX_QUOTED ? `a formula of depth ${depth}` : `\`${formula}\``
  return `only the left one satisfies ${shown}`
}

function traceReason(evidence: TraceEvidence, semantics: Semantics): string {
  const { root, trace, refusal, loopStart } = evidence
  const only = `only the ${root === 0 ? 'left' : 'right'} one can`
  const text = trace.map((label) => semantics.label(label).text).join('.')
  const shown =
    text.length > MAX_QUOTED ? `a trace of ${counted(trace.length, 'action')}` : `\`${text}\``
  const when = trace.length === 0 ? 'at the start' : `after ${shown}`
  if (loopStart !== undefined) return `${only} go on silently for ever ${when}`
  if (!refusal) return `${only} do ${shown}`
  if (refusal.length === 0) return `${only} come to rest ${when}`
  const refused = refusal.map((label) => semantics.label(label).text).join(', ')
  return `${only} refuse ${refused.length > MAX_QUOTED ? counted(refusal.length, 'action') : `\`{${refused}}\``} ${when}`
}
