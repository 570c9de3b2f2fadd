import { attempt, type Fault } from '../../../lts'
import type { CallPattern } from '../../../syntax'
import type { Form } from '../canonical/forms'
import { attemptWithinStack } from '../limits'
import { closeGlobally, valueOf } from '../terms/closures'
import type { Code } from '../terms/code'
import { hintOf } from '../terms/names'
import type { Thread } from '../terms/threads'
import type { Machine } from './machine'

export interface PiCall extends CallPattern {
  readonly name: string
  /** A `null` matches any one argument. A private name goes by its name in the text. */
  readonly values: readonly (string | null)[]
  /** If all arguments are given. */
  readonly code?: Code
}

/** Tells whether a thread is at a call. A state does not say how it was reached, so a call's body counts too. */
export class Calls {
  private readonly forms = new WeakMap<Thread | Code, Form | Fault>()

  constructor(private readonly machine: Machine) {}

  isAt(thread: Thread, { name, values, code }: PiCall): boolean {
    const { folded } = thread
    if (folded?.code.kind === 'call' && folded.code.definition.name === name) {
      const fits = folded.code.args.every((arg, at) => {
        const value = values[at] === null || attempt(() => valueOf(arg, folded.environment))
        return values[at] === null || values[at] === hintOf(String(value))
      })
      if (fits) return true
    }
    const wanted =
      code && this.formOf(code, () => this.machine.rules.spreader.threads(closeGlobally(code)))
    return wanted !== undefined && wanted === this.formOf(thread, () => [thread])
  }

  private formOf(key: Thread | Code, threads: () => readonly Thread[]): Form | Fault {
    if (!this.forms.has(key))
      this.forms.set(
        key,
        attemptWithinStack(() => this.machine.formOf(threads())),
      )
    return this.forms.get(key)!
  }
}
