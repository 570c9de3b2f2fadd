import type { Claim, Property } from '../checks'
import type { Name } from '../data'
import type { Span } from '../diagnostics'

export type ValueOperator =
  | ('+' | '-' | '*' | '/' | '%' | 'negate' | '#' | '^' | '.')
  | ('==' | '!=' | '<' | '<=' | '>' | '>=' | 'and' | 'or' | 'not')
  | ('tuple' | 'set' | 'sequence' | 'productions' | 'set-range' | 'sequence-range')

export type ParallelOperator = '|||' | '||' | '[|A|]' | '[A||B]'

export type ProcessOperator =
  | ParallelOperator
  | ('[]' | '|~|' | ';' | '/\\' | '[>' | '&' | '\\' | 'rename' | 'owning' | 'while')
  | ('STOP' | 'SKIP' | 'DIV' | 'CHAOS' | 'RUN(A)' | 'CHAOS(A)')

export type Operator = ValueOperator | ProcessOperator | 'if' | 'call'

/** A generator, or without a pattern a condition. */
export interface Statement<Part = Expression, Pattern = Expression> {
  readonly pattern?: Pattern
  readonly source: Part
}

/**
 * An operator with its `operands`, and then the `members` once for each way to satisfy the
 * `statements`. So `P [] Q` and `[] x:S @ P` are one form, as are `{1, 2}` and `{x | x <- S}`.
 * The members of `[A||B]` are alphabet and process by turns, those of `rename` old and new name.
 */
export interface Form<Part = Expression, Pattern = Expression> {
  readonly kind: 'form'
  readonly operator: Operator
  readonly operands: readonly Part[]
  readonly statements: readonly Statement<Part, Pattern>[]
  readonly members: readonly Part[]
}

export type Field<Part = Expression, Pattern = Expression> =
  | { readonly mode: '!' | '!!'; readonly value: Part }
  | { readonly mode: '?' | '??'; readonly pattern: Pattern; readonly among?: Part }

export type AssignmentMode = ':=' | ':=s' | ':=r'

/** Brackets leave no trace, and are no part of the span of what they hold. */
export type Expression = Span &
  (
    | { readonly kind: 'literal'; readonly value: number | boolean }
    | { readonly kind: 'name'; readonly text: string }
    | { readonly kind: 'wildcard' }
    | Form
    | {
        readonly kind: 'prefix'
        /** The head and the fields. */
        readonly event: Span
        readonly head: Expression
        readonly fields: readonly Field[]
        readonly body: Expression
      }
    | {
        readonly kind: 'assign'
        readonly mode: AssignmentMode
        readonly target: Name
        readonly value: Expression
      }
    | { readonly kind: 'mu'; readonly name: Name; readonly body: Expression }
    | { readonly kind: 'let'; readonly clauses: readonly Clause[]; readonly body: Expression }
  )

/** One equation. A function may have several. */
export interface Clause {
  readonly name: Name
  readonly parameters?: readonly Expression[]
  readonly body: Expression
}

/** A channel or a constructor, with the dotted types of its fields. */
export interface Tag {
  readonly name: Name
  readonly type?: Expression
}

/** Traces, stable failures, or failures and divergences. */
/** An action in a formula: the dotted parts of an event, or none for τ. */
export interface Action extends Span {
  readonly parts: readonly Expression[]
}

export interface Check extends Span {
  readonly negated: boolean
  readonly claim: Claim<Action>
  readonly processes: readonly Expression[]
}

export interface Model {
  readonly clauses: Clause[]
  readonly channels: (Tag & { readonly mobile: boolean })[]
  readonly datatypes: { readonly name: Name; readonly constructors: readonly Tag[] }[]
  readonly nametypes: Clause[]
  readonly transparent: Name[]
  readonly checks: Check[]
  readonly properties: Property<Action>[]
}
