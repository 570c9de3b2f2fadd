// An untimed relation is a weak one, on a graph in which time steps are the silent ones.
import { SILENT, TIME, transitionsOf } from '../../lts'
import type { Graph, Job, Label, LabelId, Limits, Semantics, StateId, Successor } from '../../lts'
import { decide } from '../decide'
import { withSuccessors } from '../derived-semantics'
import { PLAIN_BISIMILARITIES, type Bisimilarity } from '../equivalence/bisimilarities'
import { claimOf } from '../equivalence/evidence/finding'
import {
  relationNamed,
  RELATIONS,
  type Relation,
  type RelationName,
} from '../equivalence/relations'
import type { Evidence, Progress, Question, Verdict } from '../verdict'

interface Untimed {
  /** The relation that it abstracts from. */
  readonly timed: RelationName
  /** The one that decides it. If they differ, silent steps stay visible. */
  readonly weak: RelationName
  readonly implies: readonly RelationName[]
}

const FORMS: readonly Untimed[] = [
  { timed: 'strong', weak: 'weak', implies: ['weak', 'simulation'] },
  { timed: 'weak', weak: 'weak', implies: ['weak-simulation'] },
  { timed: 'simulation', weak: 'weak-simulation', implies: ['weak-simulation', 'trace'] },
  { timed: 'weak-simulation', weak: 'weak-simulation', implies: ['weak-trace'] },
  { timed: 'trace', weak: 'weak-trace', implies: ['weak-trace'] },
  { timed: 'weak-trace', weak: 'weak-trace', implies: [] },
]

const untimed = (name: string): string => `untimed-${name}`

export const TIMED_RELATIONS: readonly Relation<string>[] = [
  ...RELATIONS.map((relation) =>
    FORMS.some(({ timed }) => timed === relation.name)
      ? { ...relation, implies: [...relation.implies, untimed(relation.name)] }
      : relation,
  ),
  ...FORMS.map(({ timed, implies }) => {
    const relation = relationNamed(timed)!
    return {
      ...relation,
      name: untimed(timed),
      title: `Untimed ${relation.title.toLowerCase()}`,
      symbol: `${relation.symbol}u`,
      adjective: `untimed ${relation.adjective}`,
      meaning: `${relation.meaning} Time may pass before and after any step.`,
      implies: implies.map(untimed),
    }
  }),
]

export const TIMED_BISIMILARITIES: readonly Bisimilarity[] = [
  ...PLAIN_BISIMILARITIES,
  ...PLAIN_BISIMILARITIES.filter(({ name }) => name === 'strong' || name === 'weak').map(
    ({ name, adjective }): Bisimilarity => ({
      name: untimed(name),
      adjective: `untimed ${adjective}`,
      minimisation: 'weak',
      view: (graph) => graphWithoutTime(graph, name === 'strong'),
    }),
  ),
]

/** No real label has this id. It stands for τ where τ is to be seen. */
const VISIBLE_TAU = 1 as LabelId

export function* decideTimed(question: Question, limits: Limits): Job<Verdict, Progress> {
  const { claim, semantics } = question
  const form =
    'relation' in claim && FORMS.find(({ timed }) => untimed(timed) === claim.relation.text)
  if (!form) return yield* decide(question, limits)
  const weak = { ...claim, relation: { ...claim.relation, text: form.weak } }
  const view = withoutTime(semantics, form.timed !== form.weak)
  const verdict = yield* decide({ ...question, claim: weak, semantics: view }, limits)
  if (verdict.verdict === 'unknown') return { ...verdict, evidence: undefined }
  const relation = TIMED_RELATIONS.find(({ name }) => name === untimed(form.timed))!
  const finding = claimOf((verdict.verdict === 'holds') !== question.negated, relation, claim.kind)
  const found = verdict.evidence
  if (found?.kind !== 'trace' && found?.kind !== 'formula')
    return { verdict: verdict.verdict, summary: `${finding}.` }
  // A formula over that graph would mean something else of the real one, so only its run is shown.
  const path = found.path && realPath(semantics, question.roots[found.root]!, found.path)
  const evidence: Evidence | undefined = path && { kind: 'path', root: found.root, path }
  const side = found.root === 0 ? 'left' : 'right'
  const seen = (found.path ?? []).filter(({ label }) => label !== SILENT)
  const trace = seen.map(({ label }) => view.label(label).text).join('.')
  const shown = trace.length > 80 ? 'the steps of this path' : `\`${trace}\``
  const reason =
    found.kind === 'trace'
      ? `only the ${side} one can do ${shown}, however long the other waits`
      : `after ${trace ? shown : 'waiting'}, the other can no longer follow the ${side} one`
  return { verdict: verdict.verdict, summary: `${finding}${path ? `: ${reason}` : ''}.`, evidence }
}

/** Real labels move up by one, to make room for a visible τ. */
function relabelling(
  real: Pick<Graph, 'label'>,
  showsTau: boolean,
): { relabelled(this: void, id: LabelId): LabelId; label(this: void, id: LabelId): Label } {
  const tau = { ...real.label(SILENT), kind: 'event', channel: 'tau' } as const
  return {
    relabelled(id) {
      if (id === SILENT) return showsTau ? VISIBLE_TAU : SILENT
      return real.label(id) === TIME ? SILENT : ((id + 1) as LabelId)
    },
    label: (id) => (id === VISIBLE_TAU ? tau : real.label(Math.max(0, id - 1) as LabelId)),
  }
}

function graphWithoutTime(graph: Graph, showsTau: boolean): Graph {
  const { relabelled, label } = relabelling(graph, showsTau)
  return {
    size: graph.size,
    expanded: graph.expanded,
    forEachEdge: (state, visit) =>
      graph.forEachEdge(state, (id, target) => visit(relabelled(id), target)),
    // Where τ is seen, only time is silent.
    label: (id) => (id === SILENT && showsTau ? TIME : label(id)),
  }
}

function withoutTime(semantics: Semantics, showsTau: boolean): Semantics {
  const { relabelled, label } = relabelling(semantics, showsTau)
  const view = withSuccessors(semantics, (state, emit) =>
    semantics.successors(state, (id, target) => emit(relabelled(id), target)),
  )
  return { ...view, label }
}

/** A state has silent steps or a time step, never both. */
function realPath(semantics: Semantics, state: StateId, path: readonly Successor[]): Successor[] {
  return path.map(({ label, target }) => {
    const source = state
    state = target
    if (label !== SILENT) return { label: (label - 1) as LabelId, target }
    const time = transitionsOf(semantics, source).find((it) => semantics.label(it.label) === TIME)
    return time ?? { label, target }
  })
}
