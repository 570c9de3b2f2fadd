import { attempt, Fault } from '../../../lts'
import { joined } from './builtins'
import { definesProcess, errorAt, isProcess, nameOf, placeOf, textOf } from '../terms/code'
import type { Definition, Form, Node, Pattern, Site, Statement } from '../terms/code'
import { asBoolean, asCompound, asSequence, checkMembers, mismatch } from './expect'
import { fillingOf, productionsOf } from './fields'
import { attemptWithinStack, MAX_CALL_DEPTH, MAX_WORK, pastLimit, Unfinished } from '../limits'
import { operate } from './operations'
import { match } from './patterns'
import { partsIn } from './size'
import { show, showCall } from './show'
import { appended, flatMapped } from './streams'
import { compare, kindOf, restrict, sequenceOf, setOf, take } from './values'
import type { Closure, Compound, Environment, Origin, Stream, Suspended, Value } from './values'

/** So many `^` may wait for their right sides. The next one leaves its own for later. */
const MAX_WAITING = 150
/** A sequence that was left for later is still made an ordinary one if it ends within so many members. */
const MAX_SPELLED_OUT = 2_000
/** What giving up on the right of a `^` costs, so that trying again and again ends. */
const DEFERRAL_COST = 2_000

function spelledOut(stream: Stream): Compound | undefined {
  const start = attempt(() => take(stream, MAX_SPELLED_OUT).items)
  return start instanceof Fault || start.length === MAX_SPELLED_OUT ? undefined : sequenceOf(start)
}

/** An environment with the closures of some local definitions added. */
export function withLocals(
  env: Environment,
  definitions: ReadonlyMap<string, Definition>,
): Map<string, Value> {
  const [extended, siblings] = [new Map(env), new Map<string, Closure>()]
  for (const [variable, definition] of definitions) {
    const captured = restrict(env, definition.local!.captures)
    const closure = { kind: 'closure', definition, env: captured, siblings } as const
    siblings.set(variable, closure)
    extended.set(variable, closure)
  }
  return extended
}

/** What the clauses of a definition see, besides their parameters. */
export function scopeOf({ definition, env, siblings }: Closure): Map<string, Value> {
  if (definition.local && !siblings) return withLocals(env, definition.local.siblings)
  const scope = env.size > 0 ? new Map(env) : new Map<string, Value>()
  siblings?.forEach((closure, variable) => scope.set(variable, closure))
  return scope
}

/**
 * The core of CSPM's functional language. A process evaluates to itself, suspended.
 *
 * It is as good as lazy, though it works eagerly so that states hold values and compare equal:
 * an argument that fails is an error only once it is used, and a sequence whose rest does not
 * end is read on demand.
 */
export class Evaluator {
  private work = 0
  /** How many `^` wait for their right sides. */
  private waiting = 0
  private readonly calls: Origin[] = []
  /** Sets such as `{| c |}` are costly, and most do not depend on any variable. */
  private readonly closed = new WeakMap<Node, Value>()

  /** Starts the count of work again, for another state or declaration. */
  reset(): void {
    this.work = 0
    this.calls.length = 0
  }

  /** The result of the work of one state or declaration, or the fault that it met. */
  afresh<T>(work: () => T): T | Fault {
    this.reset()
    return attemptWithinStack(work)
  }

  /** Does the work of another state, in the midst of this one's. */
  apart<T>(work: () => T): T {
    const spent = this.work
    this.work = 0
    try {
      return work()
    } finally {
      this.work = spent
    }
  }

  spend(at: Site, amount = 1): void {
    this.work += amount
    if (this.work > MAX_WORK)
      throw pastLimit('This takes', MAX_WORK, 'steps to work out', placeOf(at))
  }

  evaluate(node: Node, env: Environment): Value {
    this.spend(node)
    if (node.kind === 'let') return this.evaluate(node.body, withLocals(env, node.definitions))
    if (isProcess(node)) return { kind: 'process', node, env: restrict(env, node.reads) }
    if (node.kind !== 'form') return this.force(this.lookUp(node, env), node)
    if (node.reads.size > 0) return this.evaluateForm(node, env)
    if (!this.closed.has(node)) this.closed.set(node, this.evaluateForm(node, env))
    return this.closed.get(node)!
  }

  test(node: Node, env: Environment): boolean {
    const value = this.evaluate(node, env)
    if (kindOf(value) === 'dot') {
      const message = `In \`${textOf(node)}\` the dot binds loosest. Put the dotted value in brackets.`
      throw errorAt(node, message)
    }
    return asBoolean(value, node)
  }

  /** What a name stands for. A definition is not evaluated yet. */
  lookUp(node: Node, env: Environment): Value {
    if (node.kind === 'value') return node.value
    if (node.kind !== 'variable') return this.evaluate(node, env)
    const value = env.get(node.variable)
    if (value !== undefined) return value
    throw errorAt(node, `\`${nameOf(node.variable)}\` is read before anything is assigned to it.`)
  }

  force(value: Value, at: Site): Value {
    if (typeof value !== 'object') return value
    if (value.kind === 'failure') throw value.fault
    if (value.kind !== 'closure' || value.definition.arity !== undefined) return value
    if (value.value !== undefined) return value.value
    if (value.underWay) {
      const { name, recursive } = value.definition
      if (recursive) return recursive
      throw new Unfinished('error', `\`${name}\` is defined in terms of itself.`, placeOf(at))
    }
    value.underWay = true
    try {
      return (value.value = this.apply({ callee: value, args: [] }, at))
    } finally {
      value.underWay = false
    }
  }

  /** An argument of a defined function, which may not need it. */
  private argument(node: Node, env: Environment): Value {
    try {
      return this.evaluate(node, env)
    } catch (error) {
      const isOwn =
        error instanceof Unfinished || (error instanceof Fault && error.kind === 'error')
      if (!isOwn) throw error
      // In `P = F(P)` the name can stand for itself until it is needed.
      const name =
        node.kind === 'value'
          ? node.value
          : node.kind === 'variable'
            ? env.get(node.variable)
            : undefined
      return name ?? { kind: 'failure', fault: error }
    }
  }

  callOf(call: Form, env: Environment): Origin {
    const callee = this.evaluate(call.operands[0]!, env)
    if (kindOf(callee) !== 'closure') throw mismatch(callee, 'a function', call.operands[0]!)
    const { name, arity, native } = (callee as Closure).definition
    const args = call.operands
      .slice(1)
      .map((operand) => (native ? this.evaluate(operand, env) : this.argument(operand, env)))
    for (const arg of args) partsIn(arg, call)
    if (arity !== args.length) {
      throw errorAt(call, `\`${name}\` is given ${args.length} arguments, but takes ${arity}.`)
    }
    return { callee: callee as Closure, args }
  }

  /** The body of the first clause that fits, in a new store. */
  enter(origin: Origin, at: Site): Suspended {
    const { definition } = origin.callee
    for (const { patterns, body } of definition.clauses) {
      const env = scopeOf(origin.callee)
      if (
        patterns.every((pattern, index) =>
          match(pattern, this.argumentFor(pattern, origin.args[index]!, at), env),
        )
      ) {
        return { kind: 'process', node: body, env, origin }
      }
    }
    if (definition.shown?.isPattern) {
      throw errorAt(
        at,
        `\`${show(origin.args[0]!)}\` does not fit the pattern \`${definition.name}\`.`,
      )
    }
    throw errorAt(at, `No clause of \`${definition.name}\` fits \`${showCall(origin)}\`.`)
  }

  private argumentFor({ kind }: Pattern, value: Value, at: Site): Value {
    return kind === 'bind' || kind === 'any' ? value : this.force(value, at)
  }

  /** Does the work of a call, and notices when calls never end. */
  within<T>(origin: Origin, at: Site, work: () => T): T {
    const { calls } = this
    const same = ({ callee, args }: Origin): boolean =>
      compare(callee, origin.callee) === 0 &&
      args.every((arg, index) => compare(arg, origin.args[index]!) === 0)
    // A circle shows sooner or later, so looking now and then is enough.
    if (calls.length % 100 === 99 && calls.some(same)) {
      const message = `\`${showCall(origin)}\` comes back to itself without any event on the way.`
      throw new Unfinished('error', message, placeOf(at))
    }
    if (calls.length >= MAX_CALL_DEPTH) {
      const subject = `\`${origin.callee.definition.name}\` makes`
      const { message } = pastLimit(subject, MAX_CALL_DEPTH, 'calls in a row without an answer')
      throw new Unfinished('limit', message, placeOf(at))
    }
    calls.push(origin)
    try {
      return work()
    } finally {
      calls.pop()
    }
  }

  /** A process's body is left alone, so that it may be its own argument, as in `P = F(P)`. */
  apply(origin: Origin, at: Site): Value {
    if (definesProcess(origin.callee.definition)) {
      const entered = this.enter(origin, at)
      return { ...entered, env: restrict(entered.env, entered.node.reads) }
    }
    return this.within(origin, at, () => {
      const { native } = origin.callee.definition
      if (native) return native(origin.args, at)
      const { node, env } = this.enter(origin, at)
      const value = this.evaluate(node, env)
      return kindOf(value) === 'process' ? { ...(value as Suspended), origin } : value
    })
  }

  /** Each way to satisfy the statements, in order. */
  bindings(statements: readonly Statement[], env: Environment, ordered = false): Environment[] {
    let found = [env]
    for (const { pattern, source } of statements) {
      const next: Environment[] = []
      for (const outer of found) {
        if (!pattern) {
          if (this.test(source, outer)) next.push(outer)
          continue
        }
        const value = this.evaluate(source, outer)
        const { items } = asCompound(ordered ? 'sequence' : 'set', value, source)
        this.spend(source, items.length)
        for (const item of items) {
          const inner = new Map(outer)
          if (match(pattern, item, inner)) checkMembers(next.push(inner), source)
        }
      }
      found = next
    }
    return found
  }

  private evaluateForm(form: Form, env: Environment): Value {
    const { operator, operands, statements, members } = form
    const [first, second, third] = operands as [Node, Node, Node]
    const listed = (): Value[] =>
      this.bindings(statements, env).flatMap((inner) =>
        members.map((member) => this.evaluate(member, inner)),
      )
    switch (operator) {
      case 'if':
        return this.evaluate(this.test(first, env) ? second : third, env)
      case 'and':
        return this.test(first, env) && this.test(second, env)
      case 'or':
        return this.test(first, env) || this.test(second, env)
      case 'call':
        return this.paidFor(this.apply(this.callOf(form, env), form), form)
      case 'set':
        return setOf(listed())
      case 'sequence':
        return this.comprehension(form, env)
      case '^':
        return this.concatenation(form, env)
      case 'productions':
        return this.paidFor(
          productionsOf(
            listed().map((start) => fillingOf(start, form)),
            form,
          ),
          form,
        )
      default: {
        const values = operands.map((operand) => this.evaluate(operand, env))
        return this.paidFor(operate(form, values), form)
      }
    }
  }

  private comprehension(form: Form, env: Environment): Value {
    const { statements, members } = form
    const each = (rest: readonly Statement[], outer: Environment): Value[] =>
      this.bindings(rest, outer, true).flatMap((inner) =>
        members.map((member) => this.evaluate(member, inner)),
      )
    const [first, ...others] = statements
    if (!first?.pattern) return sequenceOf(each(statements, env))
    const source = asSequence(this.evaluate(first.source, env), first.source)
    const forOne = (item: Value): Value[] => {
      const inner = new Map(env)
      this.spend(form)
      return match(first.pattern!, item, inner) ? each(others, inner) : []
    }
    if (source.kind === 'stream')
      return flatMapped(source, forOne, `${form.shape}`, restrict(env, form.reads))
    const items: Value[] = []
    for (const item of source.items)
      for (const one of forOne(item)) checkMembers(items.push(one), form)
    return sequenceOf(items)
  }

  private concatenation(form: Form, env: Environment): Value {
    const [left, right] = form.operands as [Node, Node]
    const first = asSequence(this.evaluate(left, env), left)
    const work = (): Compound | Stream => asSequence(this.evaluate(right, env), right)
    // It goes by its code, so that it is the same value however far it happens to be worked out.
    const lazily = (later: typeof work): Stream =>
      appended(first, later, `^${right.shape}`, restrict(env, right.reads))
    if (first.kind === 'stream') return lazily(work)
    let stream: Stream
    this.waiting++
    try {
      const rest =
        this.waiting > MAX_WAITING ? undefined : asSequence(this.evaluate(right, env), right)
      if (rest?.kind === 'sequence') {
        return this.paidFor(sequenceOf(joined([first.items, rest.items], form)), form)
      }
      stream = lazily(rest ? () => rest : work)
      if (this.waiting === 1) return spelledOut(stream) ?? stream
      if (rest) return stream
    } catch (error) {
      if (!(error instanceof Unfinished)) throw error
      stream = lazily(work)
    } finally {
      this.waiting--
    }
    this.spend(form, DEFERRAL_COST)
    return stream
  }

  /** Building a large value is work too, though much less for each member than evaluating. */
  private paidFor(value: Value, at: Site): Value {
    if (typeof value === 'object' && 'items' in value) this.spend(at, value.items.length >> 2)
    partsIn(value, at)
    return value
  }
}
