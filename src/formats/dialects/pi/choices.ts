import { MAX_NESTING, type Span } from '../../../syntax'
import { unsupported } from '../dialect'
import type { Names } from '../names'
import type { Allowance } from '../rewriter'
import { tooDeep } from '../scanner'
import { guard, guarded, isAction, print, rename, type Definition, type Process } from './terms'

/** A branch of a choice, and the restrictions that were taken out of it. */
interface Branch {
  readonly process: Process
  readonly hoisted: readonly string[]
}

const unguarded = (at: Span): Error =>
  unsupported(at, 'A parallel composition as a branch of a choice', 'Put an action before it.')

/**
 * Each branch of our choice starts with an action. A restriction at the head of a branch moves in
 * front of the choice, under a fresh name, which changes no transition.
 */
export class Choices {
  private readonly unfolding = new Set<string>()
  /** The definitions that are known to make a branch as they are. */
  private readonly fit = new Set<string>()

  constructor(
    private readonly definitions: ReadonlyMap<string, Definition>,
    private readonly names: Names,
    private readonly allowance: Allowance,
  ) {}

  guard(process: Process): Process {
    if (process.kind === 'guarded') return guarded(process.guards, this.guard(process.body))
    if (!('parts' in process)) return process
    const inner = { ...process, parts: process.parts.map((part) => this.guard(part)) }
    if (inner.kind === 'parallel') return inner
    const { process: choice, hoisted } = this.branch(inner, process.at, 0)
    return hoisted.length > 0 ? guarded([guard('new', [], hoisted)], choice) : choice
  }

  private branch(process: Process, at: Span, depth: number): Branch {
    if (depth > 2 * MAX_NESTING) throw tooDeep(at)
    switch (process.kind) {
      case 'nil':
        return { process, hoisted: [] }
      case 'parallel':
        throw unguarded(at)
      case 'choice': {
        const branches = process.parts.map((part) => this.branch(part, at, depth + 1))
        const parts = branches.map((branch) => branch.process)
        return {
          process: { ...process, parts },
          hoisted: branches.flatMap(({ hoisted }) => hoisted),
        }
      }
      case 'call':
        return this.call(process, at, depth)
      case 'guarded':
        return this.chain(process, at, depth)
    }
  }

  private chain({ guards, body }: Process & { kind: 'guarded' }, at: Span, depth: number): Branch {
    const firstAction = guards.findIndex(isAction)
    const head = firstAction < 0 ? guards : guards.slice(0, firstAction)
    if (head.some(({ kind }) => kind === 'replicate')) throw unguarded(at)
    const moved = new Map<string, string>()
    const hoisted: string[] = []
    const free = (name: string): string => moved.get(name) ?? name
    const tests = head.flatMap(({ kind, uses, binds }) => {
      for (const name of binds) hoisted.push(moved.set(name, this.names.fresh(name)).get(name)!)
      return kind === 'new' ? [] : guard(kind, uses.map(free))
    })
    const tail = guarded(guards.slice(head.length), body)
    const renamed = moved.size > 0 ? rename(tail, { free, bound: (name) => name }) : tail
    const rest =
      firstAction < 0 ? this.branch(renamed, at, depth + 1) : { process: renamed, hoisted: [] }
    return { process: guarded(tests, rest.process), hoisted: [...hoisted, ...rest.hoisted] }
  }

  /** A call is replaced by its body only if that has a restriction to give up. */
  private call(call: Process & { kind: 'call' }, at: Span, depth: number): Branch {
    const unchanged = { process: call, hoisted: [] }
    if (this.fit.has(call.name)) return unchanged
    if (this.unfolding.has(call.name))
      throw unsupported(
        call.at,
        'A choice that comes back to itself',
        'Put an action before the call.',
      )
    const { parameters, body } = this.definitions.get(call.name)!
    this.allowance.spend(print(body), at)
    const instance = rename(
      body,
      { free: (name) => name, bound: (name) => this.names.fresh(name) },
      parameters.map((parameter, index) => [parameter, call.args[index]!]),
    )
    this.unfolding.add(call.name)
    const branch = this.branch(instance, at, depth + 1)
    if (branch.hoisted.length === 0) this.fit.add(call.name)
    const result =
      branch.hoisted.length > 0 ? { ...branch, process: this.guard(branch.process) } : unchanged
    this.unfolding.delete(call.name)
    return result
  }
}
