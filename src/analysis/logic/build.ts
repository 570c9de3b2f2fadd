import type { Formula } from '../../syntax'

/** Formulas made here lie nowhere in the model's text. */
export const NOWHERE = { from: 0, to: 0 } as const

export function junction<A>(kind: 'and' | 'or', parts: readonly Formula<A>[]): Formula<A> {
  if (parts.length === 0) return { kind: kind === 'and' ? 'tt' : 'ff', ...NOWHERE }
  return parts.reduce((left, right) => ({ kind, left, right, ...NOWHERE }))
}

export function modal<A>(
  kind: 'diamond' | 'box',
  actions: readonly A[] | 'any',
  body: Formula<A>,
  weak = false,
): Formula<A> {
  return { kind, weak, actions, body, ...NOWHERE }
}

/** The formulas directly inside one, from left to right. */
export function operandsOf<A>(formula: Formula<A>): Formula<A>[] {
  return 'left' in formula ? [formula.left, formula.right] : 'body' in formula ? [formula.body] : []
}
