export { divergentStates, silentTargets } from './divergence'
export { EdgeSet } from './edge-set'
export { explore, shortfall, type Coverage, type Limits } from './explore'
export { attempt, Fault, type Place } from './fault'
export type { Edge, Graph } from './graph'
export { finish, type Job } from './job'
export { covers, LabelTable, matches, SILENT } from './labels'
export type { Label, LabelId, LabelPattern } from './labels'
export { IntList } from './int-list'
export { notation, plainText, type Notation, type Run } from './notation'
export { Numbering } from './numbering'
export { observable, observableLabel, weakSteps, type WeakStep } from './observable'
export type { Caption, Scene, SceneEdge, SceneNode } from './scene'
export { transitionsOf } from './semantics'
export type { Ending, Firing, Position, Semantics, StateId, Step, Successor } from './semantics'
export { Sequences } from './sequences'
export { StateSpace } from './state-space'
export type {
  ComponentView,
  Derivation,
  Fact,
  LinkView,
  Offer,
  OpenInput,
  ScopeView,
  StateView,
} from './views'
export { seededRandom } from './random'
export {
  dynamicTraces,
  hasHoldings,
  isOwning,
  showEntry,
  snapshotOf,
  stretchesOf,
} from './ownership'
export type {
  DynamicTraces,
  Holding,
  OwningPosition,
  OwningSemantics,
  OwningStep,
  Snapshot,
  TraceEntry,
  Transfer,
} from './ownership'
export { isFresh, isMobile } from './pairs'
export type { Identification, MobileSemantics, PairedMove, Pairing } from './pairs'
export type { Theory } from './theory'
