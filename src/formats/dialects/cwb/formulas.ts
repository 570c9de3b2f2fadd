import type { Scanner, Token } from '../scanner'
import {
  ACTION,
  NAME,
  readActions,
  readArguments,
  readSet,
  type Actions,
  type Argument,
} from './terms'

export interface Modality {
  readonly kind: 'modality'
  readonly open: Token
  readonly weak: boolean
  readonly complement: boolean
  readonly actions: Actions
}

export type Formula =
  | { readonly kind: 'name'; readonly name: Token; readonly args: readonly Argument<Formula>[] }
  | { readonly kind: 'group' | 'not'; readonly body: Formula }
  | { readonly kind: 'min' | 'max'; readonly variable: Token; readonly body: Formula }
  | { readonly kind: 'and' | 'or' | 'implies'; readonly parts: readonly Formula[] }
  | (Modality & { readonly body: Formula })

/** From loosest to tightest: `=>`, which groups to the right, `|`, `&`, and the rest. */
export function readFormula(scanner: Scanner): Formula {
  const chain = (kind: 'and' | 'or' | 'implies', mark: string, part: () => Formula): Formula => {
    const parts = scanner.separated(mark, part)
    return parts.length === 1 ? parts[0]! : { kind, parts }
  }
  const whole = (): Formula =>
    chain('implies', '=>', () => chain('or', '|', () => chain('and', '&', operand)))

  function operand(): Formula {
    if (scanner.take('~')) return { kind: 'not', body: scanner.nested(operand) }
    if (scanner.take('(')) return { kind: 'group', body: scanner.bracketed(whole) }
    if (scanner.sees(/^[<[]$/)) return { ...modality(), body: scanner.nested(operand) }
    const kind = scanner.take(/^(min|max)$/)?.text as 'min' | 'max' | undefined
    if (kind) scanner.expect('(')
    const name = scanner.expect(NAME, kind ? 'a variable' : 'a formula')
    if (!kind) return { kind: 'name', name, args: readArguments(scanner, whole, negative) }
    scanner.expect('.')
    return { kind, variable: name, body: scanner.bracketed(whole) }
  }

  /** `-S`, `-a`, `-` or `{-a, b}`. */
  function negative(): Argument<Formula> | undefined {
    const braced = scanner.sees('{') && scanner.sees('-', 1)
    if (braced) scanner.next()
    if (!scanner.take('-')) return undefined
    const set = scanner.sees(/^[,)}]$/)
      ? []
      : braced
        ? readActions(scanner)
        : scanner.sees('{')
          ? readSet(scanner)
          : (scanner.take(NAME) ?? [scanner.expect(ACTION, 'an action')])
    if (braced) scanner.expect('}')
    return { kind: 'set', set, complement: true }
  }

  function modality(): Modality {
    const open = scanner.next()
    const close = open.text === '<' ? '>' : ']'
    const weak = scanner.take(open.text) !== undefined
    const complement = scanner.take('-') !== undefined
    const actions = scanner.take(NAME) ?? (scanner.sees(close) ? [] : readActions(scanner))
    scanner.expect(close)
    if (weak) scanner.expect(close)
    return { kind: 'modality', open, weak, complement, actions }
  }

  return whole()
}
