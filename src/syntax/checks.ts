import type { Expression, Name, Reference } from './data'
import type { Span } from './diagnostics'

/** An action in a modality, as written. */
export type ActionPattern = Span &
  (
    | { readonly kind: 'silent' }
    | {
        readonly kind: 'input' | 'output'
        readonly channel: Reference
        /** Missing for a bare channel, which matches any values. */
        readonly values?: readonly (Expression | 'any')[]
      }
  )

export type Formula<Action = ActionPattern> = Span &
  (
    | { readonly kind: 'tt' | 'ff' }
    | { readonly kind: 'variable'; readonly name: string }
    | {
        readonly kind: 'and' | 'or'
        readonly left: Formula<Action>
        readonly right: Formula<Action>
      }
    | {
        readonly kind: 'not' | 'always' | 'possibly' | 'inevitably'
        readonly body: Formula<Action>
      }
    | {
        readonly kind: 'diamond' | 'box'
        readonly weak: boolean
        readonly actions: readonly Action[] | 'any'
        readonly body: Formula<Action>
      }
    | { readonly kind: 'min' | 'max'; readonly variable: string; readonly body: Formula<Action> }
  )

/** `prop Name max= formula;`. Without `min` or `max` it is an abbreviation. */
export interface Property<Action = ActionPattern> {
  readonly name: Name
  readonly fixedPoint?: 'min' | 'max'
  readonly formula: Formula<Action>
}

/** What an `assert` says of its processes. */
export type Claim<Action = ActionPattern> =
  | { readonly kind: 'deadlock-free' | 'livelock-free' | 'reaches' }
  | { readonly kind: 'equivalence' | 'preorder'; readonly relation: Name }
  | { readonly kind: 'satisfies'; readonly formula: Formula<Action> }
  | RefinementClaim

export type SemanticModel = 'T' | 'F' | 'FD'

/** The claims of refinement checkers, and those on ownership. A specification is the left process. */
type RefinementClaim =
  | { readonly kind: 'refinement'; readonly model: SemanticModel }
  | { readonly kind: 'deterministic'; readonly model: 'F' | 'FD' }
  | { readonly kind: 'deadlock-and-divergence-free' }
  | { readonly kind: 'static-network' | 'dynamic-network' | 'chaos-free' }

export interface Check<Process, Action = ActionPattern> extends Span {
  readonly negated: boolean
  readonly claim: Claim<Action>
  /** One or two, from left to right. */
  readonly processes: readonly Process[]
}
