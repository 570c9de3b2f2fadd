import type { Definition as DefinitionOf, Statements } from '../common/ast'
import type { Expression, Name } from '../data'
import type { Span } from '../diagnostics'

export type Action = Span &
  (
    | { readonly kind: 'silent' }
    | { readonly kind: 'input'; readonly channel: Name; readonly parameters: readonly Name[] }
    | { readonly kind: 'output'; readonly channel: Name; readonly values: readonly Expression[] }
  )

export type Process = Span &
  (
    | { readonly kind: 'nil' }
    | { readonly kind: 'call'; readonly name: Name; readonly args: readonly Expression[] }
    /** The variable of an enclosing `rec`. */
    | { readonly kind: 'variable'; readonly name: Name }
    | { readonly kind: 'group' | 'replication'; readonly body: Process }
    | { readonly kind: 'prefixed'; readonly actions: readonly Action[]; readonly body: Process }
    | { readonly kind: 'choice' | 'parallel'; readonly operands: readonly Process[] }
    | {
        readonly kind: 'conditional'
        readonly test: Expression
        /** Whether it is written `[e]P`. */
        readonly isMatch?: boolean
        /** The `then` arm, and the `else` arm if there is one. */
        readonly arms: readonly Process[]
      }
    | { readonly kind: 'restrict'; readonly names: readonly Name[]; readonly body: Process }
    | { readonly kind: 'recursion'; readonly name: Name; readonly body: Process }
  )

export type Definition = DefinitionOf<Process>

export interface Model extends Statements<Process> {
  readonly options: Name[]
}

/** Without an `init`, `Main` opens first. */
export function mainOf<D extends DefinitionOf<unknown>>(definitions: readonly D[]): D | undefined {
  return definitions.find(({ name, parameters }) => name.text === 'Main' && parameters.length === 0)
}
