import {
  boundaryOf,
  minimise,
  MINIMISATIONS,
  oneByOne,
  type Minimisation,
  type Progress,
  type Verdict,
} from '../analysis'
import { attempt, Fault, isFresh, isMobile } from '../lts'
import type { Graph, Job, LabelId, Limits, Notation, StateId, StateSpace } from '../lts'
import type { StateKey } from './atlas'
import { boardsFor, type Board, type BoardView } from './boards'
import type { Inquiry } from './inquiry'

/** States that get one colour. */
export interface Group {
  readonly kind: 'class' | 'pair' | 'satisfying' | 'violating'
  /** By board, its drawn members. */
  readonly members: readonly (readonly { readonly key: StateKey; readonly name: Notation }[])[]
  /** By board, how many members it has, drawn or not. */
  readonly sizes: readonly number[]
}

export interface Colouring {
  readonly boards: readonly BoardView[]
  readonly groups: readonly Group[]
  /** The bisimilarity whose classes are coloured. Missing for a formula. */
  readonly relation?: string
  /** Why there are no classes, if there are none. */
  readonly note?: string
}

export interface RelationVerdict extends Pick<Verdict, 'verdict' | 'summary'> {
  readonly name: string
  readonly title: string
  readonly meaning: string
  readonly implies: readonly string[]
  /** The finest that holds, or the coarsest that fails. */
  readonly boundary: boolean
}

const MAX_PAIRS = 60

const NEAREST_BISIMILARITY: Record<string, Minimisation> = {
  late: 'strong',
  simulation: 'strong',
  'ready-simulation': 'strong',
  trace: 'strong',
}

/** The graphs of a check, with the states that satisfy its formula or the classes that both share. */
export function* colouring(
  inquiry: Inquiry,
  limits: Limits,
  by?: string,
): Job<Colouring, Progress> {
  const { claim } = inquiry.question
  const boards = yield* boardsFor(inquiry, limits)
  const views = boards.map((board) => board.view())
  const drawn = views.map(({ scene }) => new Set(scene.nodes.map(({ key }) => key)))
  const group = (kind: Group['kind'], states: readonly StateId[]): Group => {
    const own = boards.map(({ space }) =>
      [...new Set(states)].filter((state) => space.numberOf(state) !== undefined),
    )
    const members = own.map((keys, side) =>
      keys
        .filter((key) => drawn[side]!.has(key))
        .map((key) => ({ key, name: boards[side]!.atlas.name(key) })),
    )
    return { kind, members, sizes: own.map(({ length }) => length) }
  }
  if (!('relation' in claim)) {
    const { evidence } = yield* inquiry.judge.decide(
      { ...inquiry.question, everywhere: true },
      limits,
    )
    const groups =
      evidence?.kind === 'states'
        ? [group('satisfying', evidence.satisfying), group('violating', evidence.violating)]
        : []
    return { boards: views, groups }
  }
  const wanted = by ?? claim.relation.text
  const relation =
    MINIMISATIONS.find((name) => name === wanted) ?? NEAREST_BISIMILARITY[wanted] ?? 'weak'
  const { semantics } = inquiry.system
  if (
    isMobile(semantics) &&
    (semantics.pairing.open || boards.some(({ space }) => carriesFreshNames(space)))
  )
    return { boards: views, ...(yield* relatedPairs(inquiry, limits)) }
  const classes = yield* sharedClasses(boards, relation, limits)
  if (!classes)
    return {
      boards: views,
      groups: [],
      relation,
      note: 'Classes need both graphs whole, and these are too large.',
    }
  const groups = classes
    .map((states) => group('class', states))
    .filter(({ members }) => members.flat().length > 0)
  return { boards: views, groups, relation }
}

/** Each graph picks names by itself, so their states cannot be sorted into classes. */
function* relatedPairs(
  { judge, question }: Inquiry,
  limits: Limits,
): Job<Pick<Colouring, 'groups' | 'note'>, Progress> {
  const { evidence } = yield* judge.decide(question, limits)
  if (evidence?.kind !== 'pairs') return { groups: [] }
  const groups = evidence.pairs.slice(0, MAX_PAIRS).map((pair): Group => ({
    kind: 'pair',
    members: pair.map((key) => [{ key, name: question.semantics.position(key).term() }]),
    sizes: [1, 1],
  }))
  const which = groups.length < evidence.pairs.length ? `the first ${MAX_PAIRS} pairs` : 'the pairs'
  return {
    groups,
    note: `These are ${which} of the relation. A pair moves with the names of both sides, so some may lie outside the two graphs.`,
  }
}

export function carriesFreshNames(space: StateSpace): boolean {
  const labels = new Set<LabelId>()
  for (let state = 0; state < space.expanded; state++)
    space.forEachEdge(state, (label) => labels.add(label))
  return [...labels].some((label) => space.label(label).values.some(isFresh))
}

function* sharedClasses(
  boards: readonly Board[],
  relation: Minimisation,
  limits: Limits,
): Job<StateId[][] | undefined> {
  const [left, right] = boards.map(({ space }) => space) as [StateSpace, StateSpace]
  if (left.hasFrontier || right.hasFrontier) return undefined
  const size = left.size + right.size
  const both: Graph = {
    size,
    expanded: size,
    label: (id) => left.label(id),
    forEachEdge(state, visit) {
      if (state < left.size) left.forEachEdge(state, visit)
      else right.forEachEdge(state - left.size, (label, target) => visit(label, left.size + target))
    },
  }
  const classes = (yield* minimise(both, relation, limits))?.members
  return classes
    ?.filter((members) => members[0]! < left.size && members.at(-1)! >= left.size)
    .map((members) =>
      members.map((state) =>
        state < left.size ? left.idOf(state) : right.idOf(state - left.size),
      ),
    )
}

/** Every relation at once, as equivalences or as preorders, whichever the check asks for. */
export function* allRelations(
  { judge, question, about }: Inquiry,
  limits: Limits,
): Job<RelationVerdict[], Progress> {
  const mode = question.claim.kind === 'preorder' ? 'preorder' : 'equivalence'
  const verdicts: Record<string, Verdict> = judge.spectrum
    ? (yield* judge.spectrum(question.semantics, question.roots, mode, limits)).verdicts
    : yield* oneByOne(judge.relations, function* (text) {
        const inquiry = attempt(() => about({ kind: mode, relation: { text, from: 0, to: 0 } }))
        if (inquiry instanceof Fault) return { verdict: 'unknown', summary: inquiry.message }
        return yield* judge.decide(inquiry.question, limits)
      })
  const { finestHolding, coarsestFailing } = boundaryOf(judge.relations, verdicts)
  return judge.relations.map(({ name, title, meaning, implies }) => {
    const { verdict, summary } = verdicts[name]!
    return {
      name,
      title,
      meaning,
      implies,
      verdict,
      summary,
      boundary: [...finestHolding, ...coarsestFailing].includes(name),
    }
  })
}
