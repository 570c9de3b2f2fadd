import type { Name } from '../data'
import type { Span } from '../diagnostics'
import type { Check as SharedCheck } from '../formulas/ast'
import type { WrittenProperty } from '../formulas/written'

export type Expression = Span &
  (
    | { readonly kind: 'number'; readonly value: number }
    /** A variable, parameter or constant. Alone in an index it may also be a range or a set. */
    | { readonly kind: 'name'; readonly text: string }
    | { readonly kind: 'quoted' | 'size'; readonly label: Label }
    | { readonly kind: 'selection'; readonly label: Label; readonly index: Expression }
    | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
    | {
        readonly kind: 'binary'
        readonly operator: string
        readonly left: Expression
        readonly right: Expression
      }
  )

export interface Range extends Span {
  readonly kind: 'range'
  readonly low: Expression
  readonly high: Expression
}

export type LabelSet = Span &
  (
    | { readonly kind: 'set'; readonly members: readonly Label[] }
    | { readonly kind: 'named'; readonly text: string }
  )

export type Part = Span &
  (
    | LabelSet
    | { readonly kind: 'word'; readonly text: string }
    | { readonly kind: 'difference'; readonly left: LabelSet; readonly right: LabelSet }
    | {
        readonly kind: 'index'
        readonly variable?: string
        readonly values: Expression | Range | LabelSet
      }
  )

/** It stands for one action for each way to choose from its parts. */
export interface Label extends Span {
  readonly parts: readonly Part[]
}

export interface Reference extends Span {
  readonly kind: 'reference'
  readonly name: Name
  readonly args?: readonly Expression[]
  readonly indices: readonly Expression[]
}

export interface Prefix extends Label {
  /** Its place among the prefixes of its definition. */
  readonly ordinal: number
}

export interface Branch extends Span {
  readonly guard?: Expression
  readonly prefixes: readonly Prefix[]
  readonly then: Local
}

export interface Conditional<Body> extends Span {
  readonly kind: 'if'
  readonly condition: Expression
  readonly then: Body
  readonly otherwise?: Body
}

export type Local = Span &
  (
    | Reference
    | Conditional<Local>
    | { readonly kind: 'sequence'; readonly calls: readonly Reference[]; readonly then: Reference }
    | { readonly kind: 'choice'; readonly branches: readonly Branch[] }
  )

export type Relabel =
  | { readonly to: Label; readonly from: Label }
  | { readonly indices: Label; readonly relabels: readonly Relabel[] }

export interface Relabelling extends Span {
  readonly relabels: readonly Relabel[]
}

/** Hiding, an interface or a priority. */
export interface SetOperator extends Span {
  readonly operator: string
  readonly set: LabelSet
}

export type Composition = Span &
  (
    | Reference
    | Conditional<Composition>
    | { readonly kind: 'parallel'; readonly operands: readonly Composition[] }
    | {
        readonly kind: 'forall' | 'labelling' | 'sharing'
        readonly label: Label
        readonly body: Composition
      }
    | { readonly kind: 'relabelling'; readonly by: Relabelling; readonly body: Composition }
  )

export interface Process extends Span {
  readonly body: Composition
  readonly priority?: SetOperator
  readonly hiding?: SetOperator
}

export interface Parameter {
  readonly name: Name
  readonly value: Expression
}

interface Head extends Span {
  readonly name: Name
  readonly parameters: readonly Parameter[]
  /** Of `property`, `minimal`, `deterministic` and `compose`. */
  readonly modifiers: readonly string[]
}

export interface Sequential extends Head {
  readonly kind: 'sequential'
  /** The first has the definition's own name. */
  readonly locals: readonly { readonly name: Name; readonly indices: Label; readonly body: Local }[]
  readonly extension?: LabelSet
  readonly relabelling?: Relabelling
  readonly hiding?: SetOperator
}

export interface Composite extends Head {
  readonly kind: 'composite'
  readonly process: Process
}

export type Temporal = Span &
  (
    | { readonly kind: 'actions'; readonly label: Label }
    | { readonly kind: 'rigid'; readonly condition: Expression }
    | {
        readonly kind: 'proposition'
        readonly name: Name
        readonly indices: Label
        readonly args?: readonly Expression[]
      }
    | { readonly kind: 'forall' | 'exists'; readonly indices: Label; readonly body: Temporal }
    | { readonly kind: 'operator'; readonly operator: string; readonly operands: Temporal[] }
  )

export interface Progress {
  readonly name: Name
  readonly indices: Label
  /** In `if A then B`, the `A`. */
  readonly given?: Label
  readonly actions: Label
}

export interface Fluent {
  readonly name: Name
  readonly indices: Label
  readonly initiating: Label
  readonly terminating: Label
  readonly initially?: Expression
}

export interface NamedAssertion extends Span {
  readonly name: Name
  readonly parameters: readonly Parameter[]
  readonly formula: Temporal
}

/** In a formula: actions, the values of a quantifier, or what follows `at`. `tau` has neither. */
export interface Action extends Span {
  readonly label?: Label
  readonly call?: Reference
}

/** The claim `progress` gets its properties from the model. */
export type Check = SharedCheck<Process, Action>

export interface Model {
  readonly constants: Parameter[]
  readonly ranges: { readonly name: Name; readonly range: Range }[]
  readonly sets: { readonly name: Name; readonly label: Label }[]
  readonly definitions: (Sequential | Composite)[]
  readonly progress: Progress[]
  readonly fluents: Fluent[]
  readonly assertions: NamedAssertion[]
  readonly checks: Check[]
  readonly properties: WrittenProperty<Action>[]
  /** The keywords of statements that only LTSA's animator and compiler have a use for. */
  readonly ignored: Name[]
}
