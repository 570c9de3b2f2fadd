import type { Job } from '../lts'
import type { FromWorker } from './protocol'

const SLICE_MS = 8
const REPORT_MS = 120

interface Running {
  readonly job: Job<unknown, unknown>
  progress?: unknown
  reportAt: number
}

/** Runs jobs by turns in short slices, and returns to the event loop between them to hear a cancel. */
export class Scheduler {
  private readonly jobs = new Map<number, Running>()
  private readonly wake = new MessageChannel()
  private awake = false

  constructor(
    private readonly send: (message: FromWorker) => void,
    private readonly failed: (job: number, error: unknown) => void,
  ) {
    // A timer would be held back by 4 ms, and far longer in a hidden tab.
    this.wake.port1.onmessage = () => {
      this.awake = false
      const [next] = this.jobs
      if (next) this.slice(...next)
    }
  }

  /** The first slice runs at once, so short requests never wait for long ones. */
  start(id: number, job: Job<unknown, unknown>): void {
    this.slice(id, { job, reportAt: 0 })
  }

  cancel(id: number): void {
    this.jobs.delete(id)
  }

  cancelAll(): void {
    this.jobs.clear()
  }

  private slice(id: number, running: Running): void {
    this.jobs.delete(id)
    try {
      if (!this.advance(id, running)) this.jobs.set(id, running)
    } catch (error) {
      this.failed(id, error)
    }
    if (this.jobs.size === 0 || this.awake) return
    this.awake = true
    this.wake.port2.postMessage(undefined)
  }

  private advance(id: number, running: Running): boolean {
    // A step may take under a microsecond, and this clock is the cheaper one to read. It can be set back.
    for (const start = Date.now(); Math.abs(Date.now() - start) < SLICE_MS;) {
      const { done, value } = running.job.next()
      if (done) {
        this.send({ kind: 'result', job: id, value })
        return true
      }
      running.progress = value ?? running.progress
    }
    if (performance.now() >= running.reportAt) {
      const { progress } = running
      // A job may yield a function, where a report costs too much to make at every step.
      const value: unknown = typeof progress === 'function' ? progress() : progress
      this.send(value === undefined ? { kind: 'pulse' } : { kind: 'progress', job: id, value })
      Object.assign(running, { progress: undefined, reportAt: performance.now() + REPORT_MS })
    }
    return false
  }
}
