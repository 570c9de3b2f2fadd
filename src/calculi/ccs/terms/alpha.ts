import { replace } from '../../data'
import { mapExpressions, operatorKey, type Operator } from './operators'
import { subterms, type Term } from './terms'

export function hasBinders(root: Term): boolean {
  return subterms(root).some(({ head }) => head.binds.length > 0)
}

/** Numbers closed terms, alike if they differ only in the names of their variables. */
export class AlphaClasses {
  private readonly numbers = new Map<string, number>()
  private readonly closed = new Map<Term, number>()

  /** If `unordered`, the operands of `+` and `|` may stand in any order. */
  constructor(private readonly unordered: boolean) {}

  /** `bound` are the variables around the term, outermost first. */
  of(term: Term, bound: readonly string[] = []): number {
    if (term.free.length === 0) bound = []
    const known = this.closed.get(term)
    if (known !== undefined) return known
    let parts = term.children.map((child) => this.of(child, [...bound, ...term.head.binds]))
    if (this.unordered && term.kind === 'choice') parts = [...new Set(parts)]
    if (this.unordered && term.kind !== 'if') parts.sort((one, other) => one - other)
    const key = `${operatorKey(nameless(term.operator, bound), false)} ${parts}`
    if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size)
    const number = term.kind === 'choice' && parts.length === 1 ? parts[0]! : this.numbers.get(key)!
    if (term.free.length === 0) this.closed.set(term, number)
    return number
  }
}

/** With de Bruijn's indices for the variables that it uses, and no names for those that it binds. */
function nameless(operator: Operator, bound: readonly string[]): Operator {
  const indices = new Map(bound.map((name, at) => [name, `$${bound.length - at}`]))
  const used = mapExpressions(operator, (expr) => replace(expr, indices))
  if (used.kind === 'sum' || used.kind === 'par') return { ...used, variable: '' }
  if (used.kind !== 'input') return used
  const patterns = used.patterns.map((it) => (it.kind === 'bind' ? { ...it, name: '' } : it))
  return { ...used, patterns }
}
