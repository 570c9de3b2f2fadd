import type { Limits } from '../../../lts'
import { GRAMMARS, statementsOf, SYNTAXES } from '../../../syntax'
import { DEFAULT_MAX_STATES, limitsFor, type CheckState, type Context } from './state'

/** More at once would multiply the memory; fewer would let one endless check hold up the rest. */
const AT_ONCE = 2

/** Runs the model's assertions. Each goes by its text, which no edit elsewhere changes. */
export class Checks {
  private readonly running = new Map<string, AbortController>()

  constructor(private readonly context: Context) {}

  limitsOf(check: string): Limits {
    const { checkLimits } = this.context.document.state
    return limitsFor(Object.hasOwn(checkLimits, check) ? checkLimits[check]! : DEFAULT_MAX_STATES)
  }

  /** Starts on a new session. With `keep` the model is the same, and so are the verdicts. */
  begin({ keep, paused }: { keep: boolean; paused: boolean }): void {
    const { outline, checks } = this.context.get()
    const fresh = { status: paused ? 'cancelled' : 'waiting' } as const
    const entries = outline!.assertions.map(
      ({ text }) => [text, (keep && checks.get(text)) || fresh] as const,
    )
    this.context.set({ checks: new Map(entries) })
    this.runWaiting()
  }

  /** Stops what is running, to take it up again in the next session. */
  suspend(): void {
    for (const check of this.running.keys()) this.stop(check, 'waiting')
  }

  async run(check: string): Promise<void> {
    const controller = new AbortController()
    this.running.get(check)?.abort()
    this.running.set(check, controller)
    this.update(check, { status: 'running' })
    const result = await this.context.ask(
      'check',
      { check, limits: this.limitsOf(check) },
      {
        signal: controller.signal,
        onProgress: ({ states }) => this.update(check, { status: 'running', states }),
      },
    )
    if (controller.signal.aborted) return
    this.running.delete(check)
    this.update(check, result ? { status: 'done', result } : { status: 'cancelled' })
    this.runWaiting()
  }

  /** The larger limit holds for this check from now on, also after edits. */
  tryHarder(check: string): void {
    this.context.document.raiseLimit(check, this.limitsOf(check).maxStates * 10)
    void this.run(check)
  }

  cancel(check: string): void {
    this.stop(check, 'cancelled')
    this.runWaiting()
  }

  cancelAll(): void {
    for (const [check, { status }] of this.context.get().checks)
      if (status !== 'done') this.stop(check, 'cancelled')
  }

  select(check: string): void {
    this.context.document.showPanel('checks')
    this.context.layout.selectCheck(check)
  }

  /** Writes an assertion at the end of the model, unless it is malformed. */
  async add(check: string): Promise<boolean> {
    const { document, ask, ready } = this.context
    await ready()
    const problems = await ask('problems', check)
    if (!problems || problems.some(({ severity }) => severity === 'error')) return false
    await GRAMMARS.fetch(document.state.lang)
    const { text, lang } = document.state
    const { parser, terminator } = SYNTAXES[lang]!
    const last = statementsOf(parser.parse(text), text).at(-1)
    const ended =
      !last || text.slice(last.from, last.to).endsWith(terminator)
        ? text
        : text.slice(0, last.to) + terminator + text.slice(last.to)
    document.edit(`${ended.replace(/\n?$/, '\n')}assert ${check}${terminator}\n`)
    void ready().then(() =>
      this.select(
        this.context.get().outline?.assertions.findLast(({ implied }) => !implied)?.text ?? check,
      ),
    )
    return true
  }

  private runWaiting(): void {
    for (const [check, { status }] of this.context.get().checks)
      if (status === 'waiting' && this.running.size < AT_ONCE) void this.run(check)
  }

  private stop(check: string, status: CheckState['status']): void {
    this.running.get(check)?.abort()
    this.running.delete(check)
    this.update(check, { status })
  }

  private update(check: string, state: CheckState): void {
    const { checks } = this.context.get()
    if (checks.has(check)) this.context.set({ checks: new Map(checks).set(check, state) })
  }
}
