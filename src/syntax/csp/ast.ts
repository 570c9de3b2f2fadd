import type { Claim } from '../formulas/ast'
import type { WrittenProperty } from '../formulas/written'
import type { Name } from '../data'
import type { Span } from '../diagnostics'

type ValueOperator =
  | ('+' | '-' | '*' | '/' | '%' | 'negate' | '#' | '^' | '.')
  | ('==' | '!=' | '<' | '<=' | '>' | '>=' | 'and' | 'or' | 'not')
  | ('tuple' | 'set' | 'sequence' | 'productions' | 'set-range' | 'sequence-range')
  | 'map'

type ParallelOperator = '|||' | '||' | '[|A|]' | '[A||B]' | '[a<->b]'

type ProcessOperator =
  | ParallelOperator
  | ('[]' | '|~|' | ';' | '/\\' | '[>' | '&' | '\\' | 'rename' | 'owning' | 'while')
  | ('[|A|>' | '[+A+]' | '/+A+\\' | 'prioritise' | 'prioritisepo' | 'chase')
  | ('STOP' | 'SKIP' | 'DIV' | 'CHAOS' | 'RUN(A)' | 'CHAOS(A)')

/** Forms that have no meaning of their own: they are patterns, or are written in terms of others. */
type SurfaceOperator = '@@' | 'lambda' | 'subtype'

/** `refused` is for what is read but has no meaning here. Its operand is the sentence that says so. */
export type Operator = ValueOperator | ProcessOperator | SurfaceOperator | 'if' | 'call' | 'refused'

/** A generator, or without a pattern a condition. */
export interface Statement<Part = Expression, Pattern = Expression> {
  readonly pattern?: Pattern
  readonly source: Part
}

/**
 * An operator with its `operands`, and then the `members` once for each way to satisfy the
 * `statements`. So `P [] Q` and `[] x:S @ P` are one form, as are `{1, 2}` and `{x | x <- S}`.
 * The members of `[A||B]` are alphabet and process by turns, those of `rename` old and new name.
 * The operand of `[a<->b]` is the set of its pairs. A range without an end has one operand.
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
  | { readonly mode: '?' | '??' | '$'; readonly pattern: Pattern; readonly among?: Part }

export type AssignmentMode = ':=' | ':=s' | ':=r'

/** Brackets leave no trace, and are no part of the span of what they hold. */
export type Expression = Span &
  (
    | { readonly kind: 'literal'; readonly value: number | boolean }
    | { readonly kind: 'string' | 'character'; readonly value: string }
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

export function formOf(
  operator: Operator,
  { from, to }: Span,
  operands: readonly Expression[],
  members: readonly Expression[] = [],
  statements: readonly Statement[] = [],
): Expression {
  return { kind: 'form', operator, operands, statements, members, from, to }
}

/** One equation. A function may have several. */
export interface Clause {
  readonly name: Name
  readonly parameters?: readonly Expression[]
  /** The further lists of parameters in `f(x)(y)`. */
  readonly curried?: readonly (readonly Expression[])[]
  /** In `(a, b) = e`. The name is then only the pattern's text. */
  readonly pattern?: Expression
  /** How a definition that lowering has made is shown. */
  readonly shown?: Shown
  readonly body: Expression
}

export interface Shown {
  readonly name: string
  /** The lengths of its lists of arguments. Those that it does not take itself, it has captured. */
  readonly groups?: readonly number[]
  /** Its one parameter is the pattern of a definition. */
  readonly isPattern?: true
}

/** A channel or a constructor, with the dotted types of its fields. */
export interface Tag {
  readonly name: Name
  readonly type?: Expression
}

/** An action in a formula: the dotted parts of an event, or none for τ. A call or a set is one part. */
export interface Action extends Span {
  readonly parts: readonly Expression[]
}

export interface Check extends Span {
  readonly negated: boolean
  readonly claim: Claim<Action>
  readonly processes: readonly Expression[]
  /** The sequence of a `:[has trace]`. */
  readonly trace?: Expression
  /** The events of a `:[tau priority]`. */
  readonly yielding?: Expression
}

export interface Module {
  readonly name: Name
  readonly parameters?: readonly Expression[]
  readonly hidden: Model
  readonly exported: Model
}

export interface Instance {
  readonly name: Name
  readonly module: Name
  readonly args: readonly Expression[]
}

export interface Model {
  readonly clauses: Clause[]
  readonly channels: (Tag & { readonly mobile: boolean })[]
  readonly datatypes: { readonly name: Name; readonly constructors: readonly Tag[] }[]
  readonly nametypes: Clause[]
  /** Also those that are `external`. */
  readonly transparent: Name[]
  readonly prints: Expression[]
  readonly modules: Module[]
  readonly instances: Instance[]
  /** The heads of the timed sections. */
  readonly timed: Span[]
  readonly checks: Check[]
  readonly properties: WrittenProperty<Action>[]
}
