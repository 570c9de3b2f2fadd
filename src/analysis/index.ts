export { decide, validateCheck } from './decide'
export { RELATIONS, type Relation, type RelationName } from './equivalence/relations'
export { areBisimilar } from './equivalence/strong'
export type { Evidence, Progress, Question, Verdict } from './verdict'
