import type { Notation } from './notation'
import type { Ending, StateId } from './semantics'

/** A step as people read it. */
export interface Caption {
  /** Such as `τ⟨send(d1,0)⟩`. */
  readonly notation: Notation
  /** Such as `tau send(d1,0)`, for screen readers and scripts. */
  readonly name: string
  readonly silent: boolean
}

export interface SceneNode {
  readonly key: StateId
  readonly number?: number
  readonly text: Notation
  readonly initial: boolean
  readonly mark?: Ending | 'fault' | 'divergent'
  /** How many of its transitions are not drawn. Infinite if that is not known. */
  readonly undrawn: number
}

/** All ways from one state to another that look alike share an arrow. */
export interface SceneEdge {
  readonly id: string
  readonly source: StateId
  readonly target: StateId
  readonly silent: boolean
  readonly captions: readonly Caption[]
  /** One of the four sides along which a send and a receive of the current state commute. */
  readonly diamond?: boolean
}

/** The part of a graph that is drawn. */
export interface Scene {
  readonly nodes: readonly SceneNode[]
  readonly edges: readonly SceneEdge[]
  /** In step mode, the drawn states of the path, in the order of their first visit. */
  readonly spine?: readonly StateId[]
  /** Whether explored states were left out because they are too many to draw. */
  readonly excerpt: boolean
}
