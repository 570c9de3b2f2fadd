import type { Check, Property } from '../checks'
import type {
  ConstantDeclaration,
  Domain,
  Expression,
  Name,
  Reference,
  TypeDeclaration,
} from '../data'
import type { Span } from '../diagnostics'

export interface Binder extends Span {
  readonly kind: 'binder'
  readonly name: Name
  readonly domain: Domain
}

/** Whether a bare name in an input binds or matches depends on the declarations. */
export type Pattern =
  Binder | (Span & { readonly kind: 'match'; readonly value: Expression }) | Expression

export type Action = Span &
  (
    | { readonly kind: 'silent' }
    | { readonly kind: 'input'; readonly channel: Reference; readonly patterns: readonly Pattern[] }
    | {
        readonly kind: 'output'
        readonly channel: Reference
        readonly values: readonly Expression[]
      }
  )

/** `tau` parses wherever a channel does, so that the checker can say why it may not stand there. */
export type ChannelOrTau = Reference | (Span & { readonly kind: 'silent' })

export type Channels =
  | { readonly kind: 'named'; readonly name: Name }
  | { readonly kind: 'listed'; readonly members: readonly ChannelOrTau[] }

export interface Renaming {
  readonly fresh: ChannelOrTau
  readonly old: ChannelOrTau
}

export type Process = Span &
  (
    | { readonly kind: 'nil' }
    | { readonly kind: 'call'; readonly name: Name; readonly args: readonly Expression[] }
    | { readonly kind: 'group'; readonly body: Process }
    | { readonly kind: 'prefixed'; readonly actions: readonly Action[]; readonly body: Process }
    | { readonly kind: 'choice' | 'parallel'; readonly operands: readonly Process[] }
    | {
        readonly kind: 'conditional'
        readonly test: Expression
        /** The `then` arm, and the `else` arm if there is one. */
        readonly arms: readonly Process[]
      }
    | { readonly kind: 'sum' | 'par'; readonly binders: readonly Binder[]; readonly body: Process }
    | { readonly kind: 'restrict'; readonly channels: Channels; readonly body: Process }
    | { readonly kind: 'relabel'; readonly renamings: readonly Renaming[]; readonly body: Process }
  )

export interface Definition extends Span {
  readonly name: Name
  readonly parameters: readonly Name[]
  readonly body: Process
}

export interface SetDeclaration {
  readonly name: Name
  readonly members: readonly ChannelOrTau[]
}

export interface Model {
  readonly constants: ConstantDeclaration[]
  readonly types: TypeDeclaration[]
  readonly sets: SetDeclaration[]
  readonly definitions: Definition[]
  readonly inits: Process[]
  readonly checks: Check<Process>[]
  readonly properties: Property[]
}

export function subprocesses(process: Process): readonly Process[] {
  if ('body' in process) return [process.body]
  if ('operands' in process) return process.operands
  return 'arms' in process ? process.arms : []
}
