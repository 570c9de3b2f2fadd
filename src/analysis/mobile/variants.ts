import type { Side } from '../equivalence/games/attacks'
import { RELATIONS, type Relation } from '../equivalence/relations'

/** How one relation's game on pairs is played. */
export interface Variant {
  /** Where the attacker may move. */
  readonly sides: readonly Side[]
  /** Whether an answer may take silent steps before and after. */
  readonly weak?: boolean
  /** Whether an attack may do so too. It wins the same pairs, in fewer rounds. */
  readonly saturated?: boolean
  /** Whether a first silent step needs at least one in answer. */
  readonly rooted?: boolean
  /** Whether an input is answered before it is known what it receives. */
  readonly late?: boolean
  /** Whether the attacker may make free names equal. */
  readonly open?: boolean
}

export const VARIANTS: ReadonlyMap<string, Variant> = new Map<string, Variant>([
  ['strong', { sides: [0, 1] }],
  ['weak', { sides: [0, 1], weak: true }],
  ['congruence', { sides: [0, 1], weak: true, rooted: true }],
  ['late', { sides: [0, 1], late: true }],
  ['open', { sides: [0, 1], open: true }],
  ['simulation', { sides: [0] }],
  ['weak-simulation', { sides: [0], weak: true }],
])

/** The relations that only mobile processes have. Each comes before those that it implies. */
const MOBILE_RELATIONS: readonly Relation<string>[] = [
  {
    name: 'structure',
    title: 'Structural congruence',
    symbol: '≡',
    adjective: 'structurally congruent',
    meaning: 'The same term, but for bound names, order, grouping and the reach of restrictions.',
    symmetric: true,
    implies: ['open'],
  },
  {
    name: 'open',
    title: 'Open bisimilarity',
    symbol: '∼o',
    adjective: 'open bisimilar',
    meaning: 'Strong bisimilarity that survives making free names equal, at any step.',
    symmetric: true,
    implies: ['late'],
  },
  {
    name: 'late',
    title: 'Late bisimilarity',
    symbol: '∼l',
    adjective: 'late bisimilar',
    meaning: 'Strong bisimilarity where one input answers another for all that it may receive.',
    symmetric: true,
    implies: ['strong'],
  },
]

export const ALL_RELATIONS: readonly Relation<string>[] = [...MOBILE_RELATIONS, ...RELATIONS]
