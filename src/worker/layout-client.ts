import type { Drawing, Sketch } from '../layout'

const PATIENCE_MS = 15_000

let worker: Worker | undefined
let queue: Promise<unknown> = Promise.resolve()

function ask(sketch: Sketch, quick: boolean): Promise<Drawing | undefined> {
  const own = (worker ??= new Worker(new URL('./layout-host.ts', import.meta.url), {
    type: 'module',
  }))
  return new Promise((resolve) => {
    const giveUp = (): void => {
      clearTimeout(timer)
      own.terminate()
      worker = undefined
      resolve(undefined)
    }
    const timer = setTimeout(giveUp, PATIENCE_MS)
    own.onerror = giveUp
    own.onmessage = ({ data }: MessageEvent<Drawing>) => {
      clearTimeout(timer)
      resolve(data)
    }
    own.postMessage({ sketch, quick })
  })
}

/** Lays out in a worker of its own, one sketch at a time. Nothing if that worker cannot run. */
export function drawingOf(sketch: Sketch): Promise<Drawing | undefined> {
  const drawing = queue.then(async () => (await ask(sketch, false)) ?? ask(sketch, true))
  queue = drawing
  return drawing
}
