import { attempt, Fault } from '../../lts'
import { chainOf, childrenOf, isProcess, subprocesses, type Form, type Node } from './code'
import { withLocals } from './evaluate'
import { channelOf } from './events'
import { sizeOf } from './fields'
import { match } from './patterns'
import type { Program } from './program'
import { EMPTY, isChannel, keyOf, kindOf, type Closure, type Environment } from './values'
import type { Tag, Value } from './values'

/** What the hidings and renamings around some code make of its channels. Others stay as they are. */
interface View {
  readonly key: string
  readonly images: ReadonlyMap<Tag, readonly Tag[]>
}

/** A call is followed with this many different arguments. After that they only count as named. */
const MAX_VISITS = 8

/**
 * The static part of an interface: the whole channels named in a process's prefixes, `RUN` and
 * `CHAOS` sets and arguments, through calls and renaming, less those wholly hidden.
 *
 * It reads all branches, and evaluates what it can so as to know what a parameter hides or renames.
 */
export function staticInterface(program: Program, node: Node, env: Environment): Set<Tag> {
  const reader = new InterfaceReader(program)
  reader.code(node, env, { key: '', images: new Map() })
  for (const [channel, view] of reader.passed)
    if (!reader.masked.has(channel)) reader.add(channel, view)
  return new Set([...reader.found].sort((one, other) => one.order - other.order))
}

function channelsIn(value: Value): Tag[] {
  if (isChannel(value)) return value.bit === 0 ? [value] : []
  return typeof value === 'object' && 'items' in value ? value.items.flatMap(channelsIn) : []
}

class InterfaceReader {
  readonly found = new Set<Tag>()
  /** Channels in arguments. If one is hidden or renamed somewhere, only its uses count. */
  readonly passed: [Tag, View][] = []
  readonly masked = new Set<Tag>()
  private readonly visits = new Map<Node, Map<string, Set<string>>>()

  constructor(private readonly program: Program) {}

  add(channel: Tag, view: View): void {
    for (const image of view.images.get(channel) ?? [channel]) this.found.add(image)
  }

  code(node: Node, env: Environment, view: View): void {
    const all = (parts: readonly Node[], inner = view): void =>
      parts.forEach((part) => this.code(part, env, inner))
    this.program.evaluator.spend(node)
    switch (node.kind) {
      case 'value':
        return this.value(node.value, node, view)
      case 'variable':
        return this.value(env.get(node.variable) ?? 0, node, view)
      case 'prefix': {
        const { prefixes, end } = chainOf<Node>(node)
        return all([...prefixes.map(({ head }) => head), end])
      }
      case 'let':
        return this.code(node.body, withLocals(env, node.definitions), view)
      case 'jump':
        return all(this.isNew(node, view, '') ? [node.target.body] : [])
      case 'form':
        break
      default:
        return all(childrenOf(node))
    }
    const { operator, operands, statements } = node
    if (operator === 'call') return this.call(node, env, view)
    if (operator === '\\' || operator === 'rename') {
      return all(subprocesses(node), this.inside(node, env, view))
    }
    if (operator === 'RUN(A)' || operator === 'CHAOS(A)') {
      const set = this.known(operands[0]!, env, (part) =>
        this.program.evaluator.evaluate(part, env),
      )
      return set === undefined ? all(operands) : this.value(set, node, view)
    }
    if (!isProcess(node) && operator !== 'if') return all(childrenOf(node))
    all([
      ...statements.flatMap(({ pattern, source }) => (pattern ? source : [])),
      ...subprocesses(node),
    ])
  }

  private value(value: Value, at: Node, view: View): void {
    if (typeof value !== 'object') return
    if (isChannel(value) && value.bit === 0) this.add(value, view)
    else if ('items' in value) for (const item of value.items) this.value(item, at, view)
    else if (value.kind === 'process') this.code(value.node, value.env, view)
    else if (value.kind !== 'closure') return
    else if (!value.definition.native) this.enter(value, [], at, view)
    else if (value.definition.arity === undefined) {
      this.value(
        this.known(at, undefined, () => this.program.evaluator.force(value, at)) ?? 0,
        at,
        view,
      )
    }
  }

  /** The result of some evaluation, if all that it needs is known and it succeeds. */
  private known<T>(
    node: Node,
    env: Environment | undefined,
    work: (node: Node) => T,
  ): T | undefined {
    if (env && ![...node.reads].every((variable) => env.has(variable))) return undefined
    const result = attempt(() => work(node))
    return result instanceof Fault ? undefined : result
  }

  private isNew(at: Node, view: View, key: string): boolean {
    const byView = this.visits.get(at) ?? new Map<string, Set<string>>()
    const keys = byView.get(view.key) ?? new Set()
    this.visits.set(at, byView.set(view.key, keys))
    return keys.size < MAX_VISITS && keys.size < keys.add(key).size
  }

  private call({ operands }: Form, env: Environment, view: View): void {
    const [callee, ...args] = operands.map((operand) => {
      const value = this.known(operand, env, () => this.program.evaluator.evaluate(operand, env))
      if (value === undefined) this.code(operand, env, view)
      return value
    })
    const at = operands[0]!
    const followed = kindOf(callee ?? 0) === 'closure' && !(callee as Closure).definition.native
    const bound = followed && this.enter(callee as Closure, args, at, view)
    for (const [index, arg] of args.entries()) {
      if (!bound) this.value(arg ?? 0, operands[index + 1]!, view)
      else for (const channel of new Set(channelsIn(arg ?? 0))) this.passed.push([channel, view])
    }
  }

  /** Reads every clause. Says whether the arguments are accounted for by that. */
  private enter(callee: Closure, args: (Value | undefined)[], at: Node, view: View): boolean {
    const { definition } = callee
    const key = [callee, ...args].map((arg) => (arg === undefined ? '' : keyOf(arg))).join(' ')
    if (!this.isNew(at, view, key)) {
      if (this.visits.get(at)!.get(view.key)!.has(key)) return true
      for (const captured of callee.env.values()) this.value(captured, at, view)
      // Another function may come through the same parameter, and its own code must be read.
      const [first] = definition.clauses
      if (this.isNew(first!.body, view, ''))
        this.enter({ ...callee, env: EMPTY }, [], first!.body, view)
      return false
    }
    for (const { patterns, body } of definition.clauses) {
      const env = withLocals(callee.env, definition.local?.siblings)
      for (const [index, pattern] of patterns.entries()) {
        const arg = args[index]
        if (arg !== undefined && !match(pattern, arg, env)) this.value(arg, at, view)
      }
      this.code(body, env, view)
    }
    return true
  }

  /** The view from within a hiding or a renaming. */
  private inside(form: Form, env: Environment, outer: View): View {
    const steps = form.operator === '\\' ? this.hidden(form, env) : this.renamed(form, env, outer)
    const images = new Map(outer.images)
    for (const [channel, names] of steps) {
      this.masked.add(channel)
      images.set(channel, [
        ...new Set([...names].flatMap((name) => outer.images.get(name) ?? name)),
      ])
    }
    const entries = [...images].map(([{ name }, to]) => `${name}:${to.map(keyOf).sort()}`)
    return { key: entries.sort().join(' '), images }
  }

  private hidden({ operands }: Form, env: Environment): Map<Tag, Set<Tag>> {
    const set = this.known(operands[1]!, env, (part) => this.program.events.set(part, env))
    return new Map([...(set?.whole ?? [])].map((channel) => [channel, new Set()]))
  }

  private renamed(form: Form, env: Environment, outer: View): Map<Tag, Set<Tag>> {
    const { evaluator, events } = this.program
    const renaming = this.known(form, undefined, () =>
      events.renaming(form.members, evaluator.bindings(form.statements, env)),
    )
    const steps = new Map<Tag, Set<Tag>>()
    if (!renaming) {
      // It depends on values yet to come, so the new names count besides the old.
      for (const part of childrenOf(form).slice(1)) this.code(part, env, outer)
      return steps
    }
    const counts = new Map<Tag, number>()
    for (const [event, images] of renaming) {
      const channel = channelOf(event)
      counts.set(channel, (counts.get(channel) ?? 0) + 1)
      if (!steps.has(channel)) steps.set(channel, new Set())
      for (const image of images) steps.get(channel)!.add(channelOf(image))
    }
    for (const [channel, count] of counts)
      if (count < sizeOf(channel)) steps.get(channel)!.add(channel)
    return steps
  }
}
