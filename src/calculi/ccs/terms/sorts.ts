import { variablesOf, type Value } from '../../data'
import { possiblyRelabelled, sketchOf, surelyRestricted } from './channels'
import { isStatic, usedVariables, type Call } from './operators'
import { decided, isChannelVariable, type Store } from './store'
import { subterms, type Term } from './terms'

/** A channel that a process may use now or later. An index that is not known yet is `*`. */
export interface Port {
  readonly direction: 'input' | 'output'
  readonly channel: string
}

/** Ports as text, `?a` and `!a`, so that sets of them merge. */
type PortSet = Set<string>
type Keeps = (definition: string, parameter: string) => boolean

/** Stands for any ports, where it is not yet decided which channels go by an alias. */
const UNKNOWN = '?⟦'

const MAX_CALLS = 600
const MAX_ROUNDS = 40

/**
 * The sort of a process, in Milner's sense: never too small, and sometimes too large.
 *
 * It is a least fixed point over the calls that can follow, with only those arguments that can end
 * up in a channel. If these calls are too many, indices are forgotten too.
 */
export class Ports {
  private readonly known = new Map<Term, readonly string[] | undefined>()
  private readonly coarse = new Map<Term, PortSet | undefined>()
  private relevant: Map<string, Set<string>> | undefined
  private readonly keepsRelevant: Keeps = (definition, parameter) =>
    (this.relevant ??= relevantParameters(this.store)).get(definition)!.has(parameter)

  /** The store must not normalise, since that would ask for ports again. */
  constructor(private readonly store: Store) {}

  /** Nothing if even the coarse estimate has no end. */
  of(term: Term): Port[] | undefined {
    return portsOf(term, (part) => this.ofComponent(part))
  }

  /**
   * Whether the sort has, or may have, a channel that passes the test. Most such questions are
   * settled by the first calls alone, or by the coarse estimate, and these cost far less.
   */
  some(term: Term, test: (channel: string) => boolean): boolean {
    const passes = (ports: Port[] | undefined): boolean =>
      ports?.some(({ channel }) => test(channel)) ?? true
    const noFurther = (part: Term): [] | undefined => (part.kind === 'call' ? [] : undefined)
    const first = collect(term, ({ operator }) =>
      operator.kind === 'call'
        ? collect(this.abstractBody(operator, this.keepsRelevant), noFurther)
        : undefined,
    )
    if ([...first].some((port) => test(port.slice(1)))) return true
    return passes(portsOf(term, (part) => this.coarsely(part))) && passes(this.of(term))
  }

  private ofComponent(term: Term): readonly string[] | undefined {
    if (!this.known.has(term)) {
      const ports = this.solve(term, this.keepsRelevant) ?? this.coarsely(term)
      this.known.set(term, ports && [...ports])
    }
    return this.known.get(term)
  }

  /** Calls that differ only in their values share this estimate. */
  private coarsely(term: Term): PortSet | undefined {
    const keeps: Keeps = (_, parameter) => isChannelVariable(parameter)
    const root = term.operator.kind === 'call' ? this.abstractBody(term.operator, keeps) : term
    if (!this.coarse.has(root)) this.coarse.set(root, this.solve(root, keeps))
    return this.coarse.get(root)
  }

  private solve(root: Term, keeps: Keeps): PortSet | undefined {
    const estimates = new Map<Term, PortSet>([[root, new Set()]])
    const bodies = new Map<Term, Term>()
    const estimate = (part: Term): PortSet | undefined => {
      if (part.operator.kind !== 'call') return undefined
      if (!bodies.has(part)) bodies.set(part, this.abstractBody(part.operator, keeps))
      const body = bodies.get(part)!
      if (!estimates.has(body)) estimates.set(body, new Set())
      return estimates.get(body)
    }
    const budget = MAX_CALLS + this.store.program.definitions.size
    for (const body of estimates.keys()) {
      collect(body, estimate)
      if (estimates.size > budget) return undefined
    }
    // Callees were found after their callers, so going backwards carries ports furthest in a round.
    const order = [...estimates].reverse()
    for (let round = 0; round < MAX_ROUNDS; round++) {
      let grown = false
      for (const [body, ports] of order) {
        for (const port of collect(body, estimate))
          grown = ports.size < ports.add(port).size || grown
        if (ports.size > budget) return undefined
      }
      if (!grown) return estimates.get(root)
      if (round === 0 && !order.some(([body]) => hasScopes(body)))
        return new Set(order.flatMap(([, ports]) => [...ports]))
    }
    return undefined
  }

  private abstractBody({ name, args }: Call, keeps: Keeps): Term {
    const { parameters, body } = this.store.program.definitions.get(name)!
    const values = new Map<string, Value>()
    parameters.forEach((parameter, index) => {
      const arg = args[index]!
      if (isChannelVariable(parameter)) values.set(parameter, sketchOf(arg))
      else if (arg.kind === 'value' && keeps(name, parameter)) values.set(parameter, arg.value)
    })
    return this.store.substitute(body, values)
  }
}

function portsOf(
  term: Term,
  ofComponent: (component: Term) => Iterable<string> | undefined,
): Port[] | undefined {
  let bounded = true
  const found = collect(term, (part) => {
    if (isStatic(part.operator)) return undefined
    const ports = ofComponent(part)
    bounded &&= ports !== undefined
    return ports ?? []
  })
  if (!bounded || found.has(UNKNOWN)) return undefined
  return [...found].map((port) => ({
    direction: port[0] === '?' ? 'input' : 'output',
    channel: port.slice(1),
  }))
}

/** The ports of a term. Where `given` has an answer for a subterm, that is used instead. */
function collect(root: Term, given: (part: Term) => Iterable<string> | undefined): PortSet {
  const ports: PortSet = new Set()
  const parts = new Set([root])
  for (const part of parts) {
    const { operator } = part
    const answer = given(part)
    if (part.head.key.includes('⟦') && !answer) ports.add(UNKNOWN)
    if (answer) {
      for (const port of answer) ports.add(port)
    } else if (operator.kind === 'restrict') {
      for (const port of collect(part.body, given))
        if (!surelyRestricted(operator.channels, port.slice(1))) ports.add(port)
    } else if (operator.kind === 'relabel') {
      for (const port of collect(part.body, given)) {
        for (const channel of possiblyRelabelled(operator.renamings, port.slice(1)))
          ports.add(port[0] + channel)
      }
    } else {
      if ('channel' in operator)
        ports.add((operator.kind === 'input' ? '?' : '!') + sketchOf(operator.channel))
      const truth = operator.kind === 'if' ? decided(operator.test) : undefined
      part.children.forEach((child, index) => {
        if (truth === undefined || truth === (index === 0)) parts.add(child)
      })
    }
  }
  return ports
}

/** Without restriction or relabelling, the ports of a process are simply all that it can reach. */
function hasScopes(term: Term): boolean {
  return subterms(term).some(({ kind }) => kind === 'restrict' || kind === 'relabel')
}

/** For each definition, the variables whose values may decide which channel is used. */
function relevantParameters({ program }: Store): Map<string, Set<string>> {
  const relevant = new Map([...program.definitions.keys()].map((name) => [name, new Set<string>()]))
  const parameterised = [...program.definitions].filter(
    ([, { parameters }]) => parameters.length > 0,
  )
  const decisive = ({ operator }: Term): string[] => {
    if ('channel' in operator) return variablesOf(operator.channel)
    if (operator.kind !== 'call') return operator.kind === 'if' ? [] : usedVariables(operator)
    const { parameters } = program.definitions.get(operator.name)!
    return operator.args
      .filter((_, index) => relevant.get(operator.name)!.has(parameters[index]!))
      .flatMap(variablesOf)
  }
  const callers = new Map([...relevant.keys()].map((name) => [name, new Set<string>()]))
  for (const [name, { body }] of parameterised) {
    for (const { operator } of subterms(body))
      if (operator.kind === 'call') callers.get(operator.name)!.add(name)
  }
  const pending = new Set(parameterised.map(([name]) => name))
  for (const name of pending) {
    pending.delete(name)
    const names = relevant.get(name)!
    const before = names.size
    for (const used of subterms(program.definitions.get(name)!.body).flatMap(decisive))
      names.add(used)
    if (names.size > before) for (const caller of callers.get(name)!) pending.add(caller)
  }
  return relevant
}
