import type { Limits } from '../../lts'
import { Declined, Engine, type CallOptions } from '../../worker/client'
import type { Method, RequestOf, ResultOf } from '../../worker/protocol'
import { get, set } from './store'

/** Well below what a browser allows a worker, since checks explore beside the graph. */
const MAX_BYTES = 500_000_000

let recover: (reason: string) => void = () => undefined

export const engine = new Engine((reason) => recover(reason))

export function onEngineReplaced(listener: typeof recover): void {
  recover = listener
}

export function limitsFor(maxStates = get().maxStates): Limits {
  return { maxStates, maxBytes: MAX_BYTES }
}

/** Calls the engine, and shows a refusal as a notice. */
export async function ask<M extends Method>(
  method: M,
  request: RequestOf<M>,
  options?: CallOptions<M>,
): Promise<ResultOf<M> | undefined> {
  try {
    return await engine.call(method, request, options)
  } catch (error) {
    if (!(error instanceof Declined)) throw error
    set({ notice: error.message })
    return undefined
  }
}
