import { joined } from './builtins'
import { definesProcess, errorAt, isProcess, nameOf, placeOf, textOf } from './code'
import type { Definition, Form, Node, Site, Statement } from './code'
import { asBoolean, asCompound, checkMembers, mismatch } from './expect'
import { extensions, fillingOf } from './fields'
import { MAX_CALL_DEPTH, MAX_WORK, pastLimit } from './limits'
import { operate } from './operations'
import { match } from './patterns'
import { showCall } from './show'
import { dotted, keyOf, kindOf, restrict, setOf } from './values'
import type { Closure, Environment, Origin, Suspended, Value } from './values'

/** An environment with the closures of some local definitions added. */
export function withLocals(
  env: Environment,
  definitions: ReadonlyMap<string, Definition> | undefined,
): Map<string, Value> {
  const extended = new Map(env)
  for (const [variable, definition] of definitions ?? []) {
    const captured = restrict(env, definition.local!.captures)
    extended.set(variable, { kind: 'closure', definition, env: captured })
  }
  return extended
}

/** CSPM's functional language, evaluated eagerly. A process evaluates to itself, suspended. */
export class Evaluator {
  private work = 0
  private readonly calls: Origin[] = []
  /** Sets such as `{| c |}` are costly, and most do not depend on any variable. */
  private readonly closed = new WeakMap<Node, Value>()

  /** Starts the count of work again, for another state or declaration. */
  reset(): void {
    this.work = 0
    this.calls.length = 0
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
    if (typeof value !== 'object' || value.kind !== 'closure') return value
    if (value.definition.arity !== undefined) return value
    if (value.value !== undefined) return value.value
    if (!definesProcess(value.definition) && this.calls.some(({ callee }) => callee === value)) {
      throw errorAt(at, `\`${value.definition.name}\` is defined in terms of itself.`)
    }
    return (value.value = this.apply({ callee: value, args: [] }, at))
  }

  callOf(call: Form, env: Environment): Origin {
    const [callee, ...args] = call.operands.map((operand) => this.evaluate(operand, env))
    if (kindOf(callee!) !== 'closure') throw mismatch(callee!, 'a function', call.operands[0]!)
    const { name, arity } = (callee as Closure).definition
    if (arity !== args.length) {
      throw errorAt(call, `\`${name}\` is given ${args.length} arguments, but takes ${arity}.`)
    }
    return { callee: callee as Closure, args }
  }

  /** The body of the first clause that fits, in a new store. */
  enter(origin: Origin, at: Site): Suspended {
    const { definition, env: captured } = origin.callee
    for (const { patterns, body } of definition.clauses) {
      const env = withLocals(captured, definition.local?.siblings)
      if (patterns.every((pattern, index) => match(pattern, origin.args[index]!, env))) {
        return { kind: 'process', node: body, env, origin }
      }
    }
    throw errorAt(at, `No clause of \`${definition.name}\` fits \`${showCall(origin)}\`.`)
  }

  /** Does the work of a call, and notices when calls never end. */
  within<T>(origin: Origin, at: Site, work: () => T): T {
    const { calls } = this
    const key = ({ callee, args }: Origin): string => [callee, ...args].map(keyOf).join(' ')
    // A circle shows sooner or later, so looking now and then is enough.
    if (calls.length % 100 === 99 && calls.map(key).includes(key(origin))) {
      const message = `\`${showCall(origin)}\` comes back to itself without any event on the way.`
      throw errorAt(at, message)
    }
    if (calls.length >= MAX_CALL_DEPTH) {
      const subject = `\`${origin.callee.definition.name}\` makes`
      throw pastLimit(subject, MAX_CALL_DEPTH, 'calls in a row without an answer', placeOf(at))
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
    const spelledOut = (): Value[] =>
      this.bindings(statements, env, operator === 'sequence').flatMap((inner) =>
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
        return setOf(spelledOut())
      case 'sequence':
        return { kind: 'sequence', items: spelledOut() }
      case 'productions': {
        const lists = spelledOut().map((start) =>
          extensions(fillingOf(start, form), form).map(({ atoms }) => dotted(atoms)),
        )
        return this.paidFor(setOf(joined(lists, form)), form)
      }
      default: {
        const values = operands.map((operand) => this.evaluate(operand, env))
        return this.paidFor(operate(form, values), form)
      }
    }
  }

  /** Building a large value is work too, though much less for each member than evaluating. */
  private paidFor(value: Value, at: Site): Value {
    if (typeof value === 'object' && 'items' in value) this.spend(at, value.items.length >> 2)
    return value
  }
}
