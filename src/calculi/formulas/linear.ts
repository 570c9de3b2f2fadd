import type { LabelPattern } from '../../lts'
import { FAIRNESS, replacing } from '../../syntax'
import type { Fairness, Ltl, Name, Report, WrittenLtl } from '../../syntax'
import { balanced, instancesOf, Measure, withinMeasure, type Vocabulary } from './vocabulary'

type Resolved = Ltl<LabelPattern>

const MAX_PARTS = 5_000

export function resolveLtl<Action>(
  top: WrittenLtl<Action>,
  outermost: Vocabulary<Action>,
  report: Report,
): Resolved {
  const measure = new Measure(MAX_PARTS)
  const resolve = ({ form }: WrittenLtl<Action>, words: Vocabulary<Action>): Resolved =>
    measure.part((): Resolved => {
      const of = (part: WrittenLtl<Action>): Resolved => resolve(part, words)
      switch (form.kind) {
        case 'tt':
        case 'ff':
          return form
        case 'step':
          return { kind: 'step', actions: words.actions(form.action, report) }
        case 'exchange':
          return {
            kind: 'exchange',
            actions: words.exchanged?.(form.action, report) ?? words.actions(form.action, report),
          }
        case 'at': {
          const call = words.call(form.call, report)
          return call ? { kind: 'at', call } : { kind: 'ff' }
        }
        case 'implies':
          return { kind: 'or', left: { kind: 'not', body: of(form.left) }, right: of(form.right) }
        case 'forall':
        case 'exists': {
          const parts = instancesOf(form.bounds, words, report, (inner) =>
            resolve(form.body, inner),
          )
          return joined(form.kind === 'forall' ? 'and' : 'or', parts)
        }
        default:
          return 'body' in form
            ? { kind: form.kind, body: of(form.body) }
            : { kind: form.kind, left: of(form.left), right: of(form.right) }
      }
    })
  // Any earlier step may have brought a name in.
  const words = outermost.after?.('any') ?? outermost
  return withinMeasure(top, report, () => resolve(top, words)) ?? { kind: 'ff' }
}

export function joined(kind: 'and' | 'or', parts: readonly Resolved[]): Resolved {
  const none = { kind: kind === 'and' ? 'tt' : 'ff' } as const
  return balanced<Resolved>(parts, none, (left, right) => ({ kind, left, right }))
}

export function resolveFairness(written: Name, report: Report): Fairness | undefined {
  const kinds = Object.entries(FAIRNESS) as [Fairness, string][]
  const found = kinds.find(([, words]) => words === written.text.replace(/[\s-]+/, ' '))
  if (found) return found[0]
  report.error(
    'unknown-fairness',
    written,
    'A formula holds `under weak fairness`, `under strong fairness` or `under fair choice`.',
    ...kinds.map(([, words]) => replacing(written, words)),
  )
  return undefined
}
