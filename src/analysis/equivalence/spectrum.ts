import type { Job, Limits, Semantics, StateId } from '../../lts'
import { Exploration } from '../exploration'
import { undecided, type Progress, type Verdict } from '../verdict'
import { examine, isSettled } from './compare'
import { verdictOf, type Finding, type Mode } from './evidence/finding'
import { RELATIONS, type Relation, type RelationName } from './relations'
import { Round } from './round'

interface Spectrum {
  /** A verdict that follows from another relation's names that one, and has no evidence. */
  readonly verdicts: Readonly<Record<RelationName, Verdict>>
}

/** All the relations at once, on one exploration and with the reductions shared. */
export function* spectrum(
  semantics: Semantics,
  roots: readonly StateId[],
  mode: Mode,
  limits: Limits,
): Job<Spectrum, Progress> {
  const exploration = new Exploration(semantics, roots, limits)
  const findings = new Map<Relation, Finding>()
  const cause = (relation: Relation): Relation | undefined =>
    [...findings].findLast(([other, { holds }]) =>
      holds ? implies(other, relation) : implies(relation, other),
    )?.[0]
  const isPending = (relation: Relation): boolean =>
    findings.has(relation) ? !isSettled(findings.get(relation), exploration) : !cause(relation)
  do {
    const round = new Round(exploration, yield* exploration.growRound())
    for (const relation of RELATIONS) {
      if (!isPending(relation)) continue
      const finding = yield* examine(round, relation.name, mode)
      if (finding) findings.set(relation, finding)
    }
  } while (!exploration.coverage && RELATIONS.some(isPending))

  const verdicts = {} as Record<RelationName, Verdict>
  for (const relation of RELATIONS) {
    const [own, other] = [findings.get(relation), cause(relation)]
    if (own) verdicts[relation.name] = verdictOf(own, relation, mode, semantics)
    else if (other) verdicts[relation.name] = inherited(other, findings.get(other)!)
    else verdicts[relation.name] = yield* undecided(exploration)
  }
  return { verdicts }
}

/** The same verdicts by asking for each relation, unless an earlier answer settles it. */
export function* oneByOne(
  relations: readonly Relation<string>[],
  ask: (relation: string) => Job<Verdict, Progress>,
): Job<Record<string, Verdict>, Progress> {
  const verdicts: Record<string, Verdict> = {}
  for (const relation of relations) {
    const finer = relations.findLast(
      (other) => verdicts[other.name]?.verdict === 'holds' && implies(other, relation, relations),
    )
    verdicts[relation.name] = finer ? inherited(finer, { holds: true }) : yield* ask(relation.name)
  }
  for (const relation of relations.filter(({ name }) => verdicts[name]!.verdict === 'unknown')) {
    const coarser = relations.findLast(
      (other) => verdicts[other.name]!.verdict === 'fails' && implies(relation, other, relations),
    )
    if (coarser) verdicts[relation.name] = inherited(coarser, { holds: false })
  }
  return verdicts
}

/** The relations are only partially ordered, so there can be several of each. */
export function boundaryOf<Name extends string>(
  relations: readonly Relation<Name>[],
  verdicts: Readonly<Record<Name, Verdict>>,
): { finestHolding: Name[]; coarsestFailing: Name[] } {
  const holding = relations.filter(({ name }) => verdicts[name].verdict === 'holds')
  const failing = relations.filter(({ name }) => verdicts[name].verdict === 'fails')
  const finest = holding.filter((one) => !holding.some((other) => implies(other, one, relations)))
  const coarsest = failing.filter((one) => !failing.some((other) => implies(one, other, relations)))
  return {
    finestHolding: finest.map(({ name }) => name),
    coarsestFailing: coarsest.map(({ name }) => name),
  }
}

/** Strictly, and through any number of relations between them. */
function implies(
  finer: Relation<string>,
  coarser: Relation<string>,
  all: readonly Relation<string>[] = RELATIONS,
): boolean {
  return all.some(
    (next) =>
      finer.implies.includes(next.name) && (next === coarser || implies(next, coarser, all)),
  )
}

function inherited({ title }: Relation<string>, { holds }: Pick<Finding, 'holds'>): Verdict {
  return holds
    ? { verdict: 'holds', summary: `It holds for a finer relation: ${title.toLowerCase()}.` }
    : { verdict: 'fails', summary: `It fails for a coarser relation: ${title.toLowerCase()}.` }
}
