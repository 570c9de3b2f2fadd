import { Fault } from '../../../lts'
import { evaluate, literal, type Expr, type Value } from '../../data'
import { argumentsOf, close, extend, namesOf, renameClosure } from './closures'
import { simplify, substitute, usesGlobally } from './closures'
import type { Closure, Environment, Undecided } from './closures'
import { childrenOf, compoundOf, type Code, type Compound } from './code'
import {
  MAX_BRANCHES,
  MAX_CALL_DEPTH,
  MAX_HELD,
  MAX_UNFOLDINGS,
  MAX_WIDTH,
  pastLimit,
  tooManyUnfoldings,
} from '../limits'
import { hintOf, isPrivate } from './names'
import type { Outline } from '../canonical/arrangements'
import type { Group } from '../canonical/shapes'
import { onceIfWide, WideChoices } from './wide-choices'

/**
 * One of the processes that a state runs side by side: a choice, perhaps replicated. A state is a
 * list of threads, with all of their private names restricted around it.
 */
export interface Thread {
  /** Prefixes, compounds, and what could not or may not be unfolded to one. */
  readonly branches: readonly Closure[]
  readonly replicated: boolean
  /** The call or `rec` that stands for this thread alone. */
  readonly folded?: Closure
  /** Kept here by whoever first asks for it, since a weak map would cost more than finding it. */
  group?: Group
  outline?: Outline
  /** The same for what it becomes, by branch and by the values received. */
  outcomes?: Map<Closure, Map<Value, Thread[]>>
  /** The last of those that was asked for, which mostly is the only one. */
  latest?: { readonly branch: Closure; readonly key: Value; readonly outcome: Thread[] }
}

export interface Mode {
  /** Whether unfolding `rec` and deciding `if` are steps. */
  readonly explicitSteps: boolean
  /** Present if free names may still turn out equal. */
  readonly undecided?: Undecided
}

/**
 * Where code stands. Under a prefix recursion stays folded. Under `!`, and in a compound, nothing
 * takes a step of its own.
 */
interface Setting {
  readonly guarded: boolean
  readonly explicit: boolean
  readonly depth: number
}

/** Brings processes to the standard form `new(…).(T₁ | … | Tₙ)`. */
export class Spreader {
  private serial = 0
  /** The calls unfolded for the process in hand. */
  private unfoldings = 0
  private readonly wideChoices = new WideChoices()

  constructor(readonly mode: Mode) {}

  threads(closure: Closure, guarded = false): Thread[] {
    return this.spreadWhole(closure, guarded, this.mode.explicitSteps)
  }

  /** The threads of one copy of a compound, with private names of its own. */
  inside({ body, guarded }: Compound, environment: Environment): Thread[] {
    return this.spreadWhole({ code: body, environment }, guarded, false)
  }

  /** A thread in which each branch has given way to a process. That does not resolve a choice. */
  rebuilt({ replicated }: Thread, processes: readonly Closure[]): Thread[] {
    if (processes.length === 1 && !replicated) return this.threads(processes[0]!)
    const setting = { guarded: false, explicit: this.mode.explicitSteps && !replicated, depth: 0 }
    const threads: Thread[] = []
    this.unfoldings = 0
    this.addChoice(this.branchesOf(processes, setting), replicated, setting, threads)
    return threads
  }

  simplified(expr: Expr, environment: Environment): Expr {
    return simplify(substitute(expr, environment), this.mode.undecided)
  }

  /** A name or variable that is different from all others. */
  unique(hint: string, mark: '#' | '$'): string {
    return hintOf(hint) + mark + ++this.serial
  }

  private spreadWhole(
    { code, environment }: Closure,
    guarded: boolean,
    explicit: boolean,
  ): Thread[] {
    const threads: Thread[] = []
    this.unfoldings = 0
    this.spread(code, environment, { guarded, explicit, depth: 0 }, threads)
    return threads
  }

  private spread(code: Code, environment: Environment, setting: Setting, into: Thread[]): void {
    if (into.length > MAX_WIDTH) throw tooWide()
    switch (code.kind) {
      case 'nil':
        return
      case 'parallel':
        for (const part of code.parts) this.spread(part, environment, setting, into)
        return
      case 'compound':
        return this.spread(code.body, environment, setting, into)
      case 'new': {
        const names = code.variables.map((name) => literal(this.unique(name, '#')))
        return this.spread(code.body, extend(environment, code.variables, names), setting, into)
      }
      case 'choice':
      case 'replication':
        return this.choice(code, environment, setting, into)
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
        const passed = argumentsOf(code, environment, (expr) => this.simplified(expr, environment))
        const body = { code: code.definition.body, environment: passed }
        return this.unfold(close(code, environment), body, setting, into)
      }
    }
    into.push(threadOf([close(code, environment)], false))
  }

  private choice(code: Code, environment: Environment, setting: Setting, into: Thread[]): void {
    const replicated = code.kind === 'replication'
    const { guarded, depth } = setting
    const explicit = setting.explicit && !replicated
    let branches = this.wideChoices.get(code, environment, guarded, explicit)
    if (!branches) {
      const parts = childrenOf(code).map((part) => ({ code: part, environment }))
      branches = this.branchesOf(parts, { guarded, explicit, depth })
      this.wideChoices.keep(code, environment, guarded, explicit, branches)
    }
    this.addChoice(branches, replicated, setting, into)
  }

  private addChoice(
    branches: readonly Closure[],
    replicated: boolean,
    setting: Setting,
    into: Thread[],
  ): void {
    const [first, second] = branches
    // `(P | Q) + stop` is `P | Q`.
    if (first?.code.kind === 'compound' && !second && !replicated)
      this.spread(first.code, first.environment, setting, into)
    else if (first) into.push(threadOf(branches, replicated))
  }

  /** A process that is a plain choice gives its own branches. Any other is one compound branch. */
  private branchesOf(processes: readonly Closure[], setting: Setting): Closure[] {
    const branches: Closure[] = []
    let held = 0
    for (const { code, environment } of processes) {
      const { serial } = this
      const threads: Thread[] = []
      this.spread(code, environment, setting, threads)
      const [only, second] = threads
      const isOwn = (name: string): boolean => Number(/.#(\d+)$/.exec(name)?.[1]) > serial
      const isCompound =
        second || only?.replicated || (only && this.serial > serial && namesHeld(only).some(isOwn))
      // No branch keeps any of the names made meanwhile.
      this.serial = serial
      const body = code.kind === 'compound' ? code.body : code
      const own = isCompound
        ? [close(compoundOf(body, setting.guarded), environment)]
        : only?.branches
      for (const branch of own ?? []) {
        branches.push(branch)
        held += branch.environment.size
      }
      if (branches.length > MAX_BRANCHES) throw pastLimit(MAX_BRANCHES, 'branches in one choice')
      if (held > MAX_HELD) throw pastLimit(MAX_HELD, 'bound names in all branches of one choice')
    }
    return branches
  }

  private unfold(folded: Closure, body: Closure, setting: Setting, into: Thread[]): void {
    const { guarded, explicit, depth } = setting
    if (++this.unfoldings > MAX_UNFOLDINGS) throw tooManyUnfoldings()
    if (depth >= MAX_CALL_DEPTH) {
      const message = `Recursion goes more than ${MAX_CALL_DEPTH} deep without meeting an action.`
      throw new Fault('limit', message)
    }
    const [start, serial] = [into.length, this.serial]
    this.spread(body.code, body.environment, { guarded, explicit, depth: depth + 1 }, into)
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

function threadOf(branches: readonly Closure[], replicated: boolean, folded?: Closure): Thread {
  return {
    branches,
    replicated,
    folded,
    group: undefined,
    outline: undefined,
    outcomes: undefined,
    latest: undefined,
  }
}

const namesOfBranches = onceIfWide((branches: readonly Closure[]) => [
  ...new Set(branches.flatMap(namesOf)),
])

/** The names in the environments of a thread's branches, each once. */
export function namesHeld({ branches }: Thread): readonly string[] {
  return namesOfBranches(branches)
}

/** The same, after those of the call that stands for it. */
export function namesShown(thread: Thread): string[] {
  return [...(thread.folded ? namesOf(thread.folded) : []), ...namesHeld(thread)]
}

export function threadUsesGlobally({ branches, folded }: Thread, name: string): boolean {
  return (
    (folded !== undefined && usesGlobally(folded, name)) ||
    branches.some((branch) => usesGlobally(branch, name))
  )
}

/** Threads that have none of the names stay the objects that they are. */
export function renameThread(thread: Thread, renaming: ReadonlyMap<string, Value>): Thread {
  const { branches, replicated, folded } = thread
  const isRenamed = (name: string): boolean => renaming.has(name)
  const isUsed = (name: string): boolean => !isPrivate(name) && threadUsesGlobally(thread, name)
  if (!namesShown(thread).some(isRenamed) && ![...renaming.keys()].some(isUsed)) return thread
  const renamed = branches.map((branch) => renameClosure(branch, renaming))
  return threadOf(renamed, replicated, folded && renameClosure(folded, renaming))
}
