export { GRAPH_WRITERS, type Described, type GraphFormat } from './graph-files'
export { readLink, writeLink, type Link } from './links'
export { readSnapshot, type Snapshot, type StepRecord } from './snapshot'
