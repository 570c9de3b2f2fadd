import type { CallPattern } from '../../../syntax'
import { showExpr } from '../../data'
import { attemptWithinStack } from '../../limits'
import { unaliased } from '../terms/aliases'
import { isStatic } from '../terms/operators'
import type { Store } from '../terms/store'
import type { Term } from '../terms/terms'

export interface CcsCall extends CallPattern {
  readonly name: string
  /** A `null` matches any one argument. */
  readonly values: readonly (string | null)[]
  /** If all arguments are given. */
  readonly term?: Term
}

/** A call that only names another, or a composition, is no state, so what it stands for counts too. */
export function isAt(store: Store, state: Term, { name, values, term }: CcsCall): boolean {
  const settled = term && attemptWithinStack(() => store.settle(store.adopt(term)))
  const fits = (part: Term): boolean => {
    const { operator, children } = part
    if (part === settled) return true
    if (isStatic(operator)) return children.some(fits)
    return (
      operator.kind === 'call' &&
      operator.name === name &&
      operator.args.every(
        (arg, at) => values[at] === null || values[at] === unaliased(showExpr(arg)),
      )
    )
  }
  return fits(state)
}
