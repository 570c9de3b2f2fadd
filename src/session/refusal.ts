import type { Fault } from '../lts'
import type { Diagnostic } from '../syntax'

/** A request that cannot be met, with a message for the user. */
export class Refusal extends Error {
  constructor(
    message: string,
    /** A `limit` may be raised; bad `input` has to be mended. */
    readonly kind: 'input' | 'limit' = 'input',
    /** With offsets into the model's text. */
    readonly diagnostics: readonly Diagnostic[] = [],
  ) {
    super(message)
  }
}

/** A fault as plain data, which can pass from a worker to the page. */
export type FaultView = Pick<Fault, 'kind' | 'message' | 'place'>

export const faultView = ({ kind, message, place }: Fault): FaultView => ({ kind, message, place })

export function refusalFor({ kind, message, place }: FaultView): Refusal {
  const diagnostics: Diagnostic[] = place
    ? [{ ...place, severity: 'error', code: kind, message }]
    : []
  return new Refusal(message, kind === 'limit' ? kind : 'input', diagnostics)
}
