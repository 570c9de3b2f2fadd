import { ask, limitsFor } from './engine'
import { get, set, type CheckState } from './store'

/** More at once would multiply the memory; fewer would let one endless check hold up the rest. */
const AT_ONCE = 2

const running = new Map<number, AbortController>()

function update(index: number, change: Partial<CheckState>): void {
  set({ checks: get().checks.map((check, at) => (at === index ? { ...check, ...change } : check)) })
}

export async function runCheck(index: number, maxStates: number): Promise<void> {
  const controller = new AbortController()
  running.set(index, controller)
  update(index, { status: 'running', maxStates, states: undefined, result: undefined })
  const options = {
    signal: controller.signal,
    onProgress: ({ states }: { states: number }) => update(index, { states }),
  }
  const result = await ask('check', { check: index, limits: limitsFor(maxStates) }, options)
  if (result) update(index, { status: 'done', result })
}

export function cancelCheck(index: number): void {
  running.get(index)?.abort()
  update(index, { status: 'cancelled' })
}

export function cancelChecks(): void {
  get().checks.forEach(({ status }, index) => status !== 'done' && cancelCheck(index))
}

export function runWaitingChecks(): void {
  const { epoch } = get()
  const next = async (): Promise<void> => {
    const index = get().checks.findIndex(({ status }) => status === 'waiting')
    if (index < 0 || get().epoch !== epoch) return
    await runCheck(index, get().checks[index]!.maxStates)
    return next()
  }
  for (let worker = 0; worker < AT_ONCE; worker++) void next()
}
