import { Fault } from '../../lts'
import { evaluate, literal, type Expr, type Value } from '../data'
import { close, extend, namesOf, renameClosure, simplify, substitute } from './closures'
import type { Closure, Environment, Undecided } from './closures'
import { bindingsOf, childrenOf, type Code } from './code'
import { MAX_BRANCHES, MAX_CALL_DEPTH, MAX_WIDTH, pastLimit } from './limits'
import { hintOf } from './names'
import type { Group } from './shapes'
import { onceIfWide, WideChoices } from './wide-choices'

/**
 * One of the processes that a state runs side by side: a choice, perhaps replicated. A state is a
 * list of threads, with all of their private names restricted around it.
 */
export interface Thread {
  /** Prefixes, and what could not or may not be unfolded to one. */
  readonly branches: readonly Closure[]
  readonly replicated: boolean
  /** The call or `rec` that stands for this thread alone. */
  readonly folded?: Closure
  /** Kept here by whoever first asks for it, since a weak map would cost more than finding it. */
  group?: Group
}

export interface Mode {
  /** Whether unfolding `rec` and deciding `if` are steps. */
  readonly explicitSteps: boolean
  /** Present if free names may still turn out equal. */
  readonly undecided?: Undecided
}

/** Where code stands. Under a prefix recursion stays folded, and under `!` nothing takes a step. */
interface Setting {
  readonly guarded: boolean
  readonly explicit: boolean
  readonly depth: number
  /** Whether its threads are to become the branches of one. */
  readonly inChoice: boolean
}

/** Brings processes to the standard form `new(…).(T₁ | … | Tₙ)`. */
export class Spreader {
  private serial = 0
  private readonly wideChoices = new WideChoices()

  constructor(readonly mode: Mode) {}

  threads({ code, environment }: Closure, guarded = false): Thread[] {
    const threads: Thread[] = []
    this.spread(
      code,
      environment,
      { guarded, explicit: this.mode.explicitSteps, depth: 0, inChoice: false },
      threads,
    )
    return threads
  }

  /** A thread in which each branch has given way to a process. That does not resolve a choice. */
  rebuilt(thread: Thread, processes: readonly Closure[]): Thread[] {
    const { replicated } = thread
    if (processes.length === 1 && !replicated) return this.threads(processes[0]!)
    const explicit = this.mode.explicitSteps && !replicated
    const setting = { guarded: false, explicit, depth: 0, inChoice: true }
    const threads: Thread[] = []
    for (const { code, environment } of processes) this.spread(code, environment, setting, threads)
    return choiceOf(threads, replicated)
  }

  simplified(expr: Expr, environment: Environment): Expr {
    return simplify(substitute(expr, environment), this.mode.undecided)
  }

  /** A name or variable that is different from all others. */
  unique(hint: string, mark: '#' | '$'): string {
    return hintOf(hint) + mark + ++this.serial
  }

  private spread(code: Code, environment: Environment, setting: Setting, into: Thread[]): void {
    if (setting.inChoice) checkBranches(into.length)
    else if (into.length > MAX_WIDTH) throw tooWide()
    switch (code.kind) {
      case 'nil':
        return
      case 'parallel':
        for (const part of code.parts) this.spread(part, environment, setting, into)
        return
      case 'new': {
        const names = code.variables.map((name) => literal(this.unique(name, '#')))
        return this.spread(code.body, extend(environment, code.variables, names), setting, into)
      }
      case 'choice':
      case 'replication':
        into.push(...this.choice(code, environment, setting))
        return
      case 'if': {
        const truth = setting.explicit ? undefined : this.truthOf(code.test, environment)
        if (truth === undefined) break
        const arm = code.parts[truth ? 0 : 1]
        return arm && this.spread(arm, environment, setting, into)
      }
      case 'jump':
        if (environment.has(code.target.variable)) break
        return this.spread(code.target, environment, setting, into)
      case 'rec':
        if (setting.explicit || (setting.guarded && code.used)) break
        return this.unfold(close(code, environment), close(code.body, environment), setting, into)
      case 'call': {
        if (setting.guarded && code.definition.recursive) break
        const bound = bindingsOf(code).map(
          ([name, value]) => [name, this.simplified(value, environment)] as const,
        )
        const body = { code: code.definition.body, environment: new Map(bound) }
        return this.unfold(close(code, environment), body, setting, into)
      }
    }
    into.push(threadOf([close(code, environment)], false))
  }

  private choice(code: Code, environment: Environment, setting: Setting): Thread[] {
    const replicated = code.kind === 'replication'
    const { guarded, depth } = setting
    const explicit = setting.explicit && !replicated
    const known = this.wideChoices.get(code, environment, guarded, explicit)
    if (known) return [threadOf(known, replicated)]
    const inner = { guarded, explicit, depth, inChoice: true }
    const { serial } = this
    const threads: Thread[] = []
    for (const part of childrenOf(code)) this.spread(part, environment, inner, threads)
    const choice = choiceOf(threads, replicated)
    // A choice that makes private names needs new ones each time.
    if (choice[0] && this.serial === serial)
      this.wideChoices.keep(code, environment, guarded, explicit, choice[0].branches)
    return choice
  }

  private unfold(folded: Closure, body: Closure, setting: Setting, into: Thread[]): void {
    const { guarded, explicit, depth, inChoice } = setting
    if (depth >= MAX_CALL_DEPTH) {
      const message = `Recursion goes more than ${MAX_CALL_DEPTH} deep without meeting an action.`
      throw new Fault('limit', message)
    }
    const [start, serial] = [into.length, this.serial]
    this.spread(
      body.code,
      body.environment,
      { guarded, explicit, depth: depth + 1, inChoice },
      into,
    )
    const only = into.length === start + 1 ? into[start]! : undefined
    // A replication outlives its steps, so it may come to share a name that the call would hide.
    if (only && !(only.replicated && this.serial > serial))
      into[start] = threadOf(only.branches, only.replicated, folded)
  }

  private truthOf(test: Expr, environment: Environment): boolean | undefined {
    const simple = this.simplified(test, environment)
    if (simple.kind === 'value') return typeof simple.value === 'boolean' ? simple.value : undefined
    // A match that holds already goes on holding whichever names are made equal.
    return this.mode.undecided && isMatch(simple) && evaluate(simple) === true ? true : undefined
  }
}

/** Whether a test is made of equations between values, `and` and `or`. */
export function isMatch(test: Expr): boolean {
  if (test.kind !== 'operation') return test.kind === 'value' && typeof test.value === 'boolean'
  if (test.operator === '=') return test.operands.every(({ kind }) => kind === 'value')
  return (test.operator === 'and' || test.operator === 'or') && test.operands.every(isMatch)
}

export function tooWide(): Fault {
  return pastLimit(MAX_WIDTH, 'processes side by side')
}

function checkBranches(count: number): void {
  if (count > MAX_BRANCHES) throw pastLimit(MAX_BRANCHES, 'branches in one choice')
}

function threadOf(branches: readonly Closure[], replicated: boolean, folded?: Closure): Thread {
  return { branches, replicated, folded, group: undefined }
}

function choiceOf(threads: readonly Thread[], replicated: boolean): Thread[] {
  checkBranches(threads.reduce((sum, { branches }) => sum + branches.length, 0))
  const branches = threads.flatMap((thread) => thread.branches)
  return branches.length === 0 ? [] : [threadOf(branches, replicated)]
}

const namesOfBranches = onceIfWide((branches: readonly Closure[]) => [
  ...new Set(branches.flatMap(namesOf)),
])

/** The names that a thread's branches hold, each once. */
export function namesHeld({ branches }: Thread): readonly string[] {
  return namesOfBranches(branches)
}

/** Threads that have none of the names stay the objects that they are. */
export function renameThread(thread: Thread, renaming: ReadonlyMap<string, Value>): Thread {
  const { branches, replicated, folded } = thread
  const isRenamed = (name: string): boolean => renaming.has(name)
  if (!(folded && namesOf(folded).some(isRenamed)) && !namesHeld(thread).some(isRenamed))
    return thread
  const renamed = branches.map((branch) => renameClosure(branch, renaming))
  return threadOf(renamed, replicated, folded && renameClosure(folded, renaming))
}
