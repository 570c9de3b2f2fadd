import { Fault } from '../../../lts'
import { probablyMeant, type fsp, type Span } from '../../../syntax'
import { TAU, type Action } from '../terms/actions'
import { ERROR, MAX_EDGES, type Automaton, type Edge } from '../terms/automaton'
import { Mistake, type Env } from './declarations'
import type { Program } from './program'

/** A state, and for `ERROR` the local process that is missing. */
type Target = Pick<Edge, 'target' | 'missing'>

interface State {
  /** Their targets are numbered anew at the end. */
  readonly edges: (Edge & { target: number })[]
  readonly name?: string
  readonly term?: () => string
}

interface LocalProcess {
  readonly body: fsp.Local
  readonly env: Env
  /** `null` while names are followed to find it. */
  state?: Target | null
}

const RESERVED = ['STOP', 'END', 'ERROR']

/** `P.1.2` is written `P[1][2]`. */
export const written = (key: string): string => key.replace(/\.([^.]+)/g, '[$1]')

/**
 * The states of a sequential process, as LTSA has them: one for each local process, and one for each
 * way into the middle of a branch. So `{a, b} -> c -> P` has two states that do `c`.
 */
export class Expansion {
  private readonly states: State[] = []
  private readonly locals = new Map<string, LocalProcess>()
  private readonly alphabet = new Set<Action>()
  /** Work on the states' transitions, which keeps long processes off the stack. */
  private readonly pending: (() => void)[] = []
  private readonly reserved = new Map<string, number>()
  private transitions = 0

  constructor(
    private readonly definition: fsp.Sequential,
    private readonly program: Program,
  ) {}

  /** Before its relabelling and hiding. `stateOf` finds a local process, named as in `P.1`. */
  automaton(env: Env): Automaton & { stateOf(name: string): number | undefined } {
    const { definition, locals, pending, alphabet } = this
    const { values } = this.program
    for (const { name, indices, body } of definition.locals) {
      if (RESERVED.includes(name.text))
        throw new Mistake('reserved', name, `\`${name.text}\` is built in. Choose another name.`)
      values.expand(indices, env, (suffix, inner) => {
        const key = suffix ? `${name.text}.${suffix}` : name.text
        if (locals.has(key))
          throw new Mistake('defined-twice', name, `\`${written(key)}\` is defined twice.`)
        if (locals.set(key, { body, env: inner }).size > MAX_EDGES) throw this.tooLarge()
      })
    }
    let start = this.named(definition.name.text, definition.name).target
    for (const key of locals.keys()) this.named(key, definition.name)
    for (const work of pending) work()
    for (const action of definition.extension ? values.actions(definition.extension, env) : [])
      alphabet.add(action)
    if (start === ERROR) {
      start = this.add({ edges: [], name: definition.name.text })
      this.connect(start, { action: TAU, target: ERROR })
    }
    return this.reachableFrom(start)
  }

  private reachableFrom(start: number): ReturnType<Expansion['automaton']> {
    const { states, locals, reserved } = this
    const numbers = new Int32Array(states.length).fill(-1)
    const kept = [states[start]!]
    numbers[start] = 0
    for (const { edges } of kept) {
      for (const edge of edges) {
        if (edge.target === ERROR) continue
        if (numbers[edge.target]! < 0) numbers[edge.target] = kept.push(states[edge.target]!) - 1
        edge.target = numbers[edge.target]!
      }
    }
    const stateOf = (key: string): number | undefined => {
      const state = numbers[reserved.get(key) ?? locals.get(key)?.state!.target ?? -1] ?? -1
      return state < 0 ? undefined : state
    }
    let terms: string[] | undefined
    let names: string[][] | undefined
    return {
      alphabet: this.alphabet,
      size: kept.length,
      end: stateOf('END'),
      edges: (state) => kept[state]!.edges,
      term: (state) =>
        (terms ??= distinct(kept.map(({ name, term }) => (name ? written(name) : term!()))))[
          state
        ]!,
      isNamed: (state) => kept[state]!.name !== undefined,
      localsAt(state) {
        if (!names) {
          names = kept.map(() => [])
          for (const key of [...locals.keys(), ...reserved.keys()])
            names[stateOf(key) ?? -1]?.push(written(key))
        }
        return names[state]!
      },
      stateOf,
    }
  }

  private stateOf(local: fsp.Local, env: Env, name?: string): Target {
    const { values, printer } = this.program
    switch (local.kind) {
      case 'if': {
        const chosen = values.holds(local.condition, env) ? local.then : local.otherwise
        return chosen ? this.stateOf(chosen, env, name) : this.named('STOP', local)
      }
      case 'choice': {
        const term = (): string => printer.local(local, env).replace(/^\(([^|]*)\)$/, '$1')
        const target = this.add({ edges: [], name, term })
        this.pending.push(() => {
          for (const branch of local.branches)
            if (!branch.guard || values.holds(branch.guard, env))
              this.prefix(target, branch, 0, env)
        })
        return { target }
      }
      case 'sequence':
        return this.sequence(local, 0, env, name)
      case 'reference': {
        if (local.args) {
          const message = `Only a process before a \`;\` takes arguments. A local process takes indices, as in \`${local.name.text}[1]\`.`
          throw new Mistake('arguments', local, message)
        }
        let key = local.name.text
        for (const index of local.indices) key += `.${values.value(index, env)}`
        return this.named(key, local)
      }
    }
  }

  private prefix(source: number, branch: fsp.Branch, index: number, env: Env): void {
    const { values, printer } = this.program
    const prefix = branch.prefixes[index]!
    const { from, to, ordinal } = prefix
    const site = { definition: this.definition.name.text, ordinal, place: { from, to } }
    values.expand(prefix, env, (action, inner) => {
      this.alphabet.add(action)
      if (index + 1 === branch.prefixes.length) {
        const { target, missing } = this.stateOf(branch.then, inner)
        return this.connect(
          source,
          missing ? { action, site, target, missing } : { action, site, target },
        )
      }
      const target = this.add({ edges: [], term: () => printer.branch(branch, index + 1, inner) })
      this.pending.push(() => this.prefix(target, branch, index + 1, inner))
      this.connect(source, { action, site, target })
    })
  }

  /** A copy of the call at `index`, whose `END` is whatever follows it. */
  private sequence(
    local: fsp.Local & { kind: 'sequence' },
    index: number,
    env: Env,
    name?: string,
  ): Target {
    const { printer } = this.program
    const call = local.calls[index]
    if (!call) return this.stateOf(local.then, env, name)
    const called = this.program.called(call, env)
    for (const action of called.alphabet) this.alphabet.add(action)
    if (called.end === undefined) {
      const message = `\`${call.name.text}\` never reaches \`END\`, so nothing can follow it.`
      throw new Mistake('not-sequential', call, message)
    }
    if (called.end === 0) return this.sequence(local, index + 1, env, name)
    const rest = (): string => printer.local({ ...local, calls: local.calls.slice(index + 1) }, env)
    const first = this.states.length
    for (let state = 0; state < called.size; state++) {
      const term = (): string => `${called.term(state).replace(/^[^(].* .*/, '($&)')}; ${rest()}`
      this.add({ edges: [], name: state === 0 ? name : undefined, term })
    }
    this.pending.push(() => {
      const next = this.sequence(local, index + 1, env)
      for (let state = 0; state < called.size; state++) {
        for (const edge of called.edges(state)) {
          const target = edge.target === ERROR ? ERROR : first + edge.target
          this.connect(first + state, {
            ...edge,
            ...(edge.target === called.end ? next : { target }),
          })
        }
      }
    })
    return { target: first }
  }

  private named(key: string, at: Span): Target {
    if (key === 'ERROR') return { target: ERROR }
    if (RESERVED.includes(key)) {
      if (!this.reserved.has(key)) this.reserved.set(key, this.add({ edges: [], name: key }))
      return { target: this.reserved.get(key)! }
    }
    const local = this.locals.get(key)
    if (!local) {
      this.program.warn('leads-to-error', at, () => `\`${written(key)}\` ${this.whyUndefined(key)}`)
      return { target: ERROR, missing: written(key) }
    }
    if (local.state === null)
      throw new Mistake('unguarded', at, `\`${written(key)}\` goes on as itself before any action.`)
    if (!local.state) {
      local.state = null
      local.state = this.stateOf(local.body, local.env, key)
    }
    return local.state
  }

  private whyUndefined(key: string): string {
    const name = key.split('.')[0]!
    const names = this.definition.locals.map((local) => local.name.text)
    if (names.includes(name))
      return `is ${name === key ? 'defined only with an index' : 'out of range'}, so this leads to \`ERROR\`.`
    if (this.program.isDefined(name))
      return `belongs to another definition, so this leads to \`ERROR\`. To make it a local process, join the two with a comma.`
    const meant = probablyMeant(name, [...names, ...RESERVED])
    return `is not defined, so this leads to \`ERROR\`.${meant ? ` Did you mean \`${meant}\`?` : ''}`
  }

  private add(state: State): number {
    if (this.states.length >= MAX_EDGES) throw this.tooLarge()
    return this.states.push(state) - 1
  }

  private connect(source: number, edge: Edge): void {
    if (++this.transitions > MAX_EDGES) throw this.tooLarge()
    this.states[source]!.edges.push(edge)
  }

  private tooLarge(): Error {
    const { name } = this.definition
    const limit = MAX_EDGES.toLocaleString('en')
    return new Fault(
      'limit',
      `\`${name.text}\` has more than ${limit} states or transitions.`,
      name,
    )
  }
}

/** States that read alike are numbered from the second on. */
function distinct(terms: readonly string[]): string[] {
  const seen = new Map<string, number>()
  return terms.map((term) => {
    const count = seen.set(term, (seen.get(term) ?? 0) + 1).get(term)!
    return count > 1 ? `${term} #${count}` : term
  })
}
