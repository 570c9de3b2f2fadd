import type { Span } from './diagnostics'

export interface Name extends Span {
  readonly text: string
}

export type UnaryOperator = '-' | 'not'
export type BinaryOperator =
  'or' | 'and' | '=' | '!=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' | '%'

/** A name with its indices, if any: a variable, a constant, an atom or a channel. */
export interface Reference extends Span {
  readonly kind: 'reference'
  readonly name: Name
  readonly indices: readonly Expression[]
}

export type Expression =
  | Reference
  | (Span &
      (
        | { readonly kind: 'literal'; readonly value: number | boolean }
        | { readonly kind: 'group'; readonly inner: Expression }
        | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
        | {
            readonly kind: 'binary'
            readonly operator: BinaryOperator
            readonly left: Expression
            readonly right: Expression
          }
      ))

export type Domain = Span &
  (
    | { readonly kind: 'named'; readonly name: Name }
    | { readonly kind: 'enumeration'; readonly members: readonly Expression[] }
    | { readonly kind: 'range'; readonly low: Expression; readonly high: Expression }
  )

export interface ConstantDeclaration {
  readonly name: Name
  readonly value: Expression
}

export interface TypeDeclaration {
  readonly name: Name
  readonly domain: Domain
}
