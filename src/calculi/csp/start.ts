import type { Form, Node } from './code'
import { withLocals } from './evaluate'
import { notAProcess } from './expect'
import { staticInterface } from './interface'
import { breachAtOnce, ownedBy, ownsThroughout } from './ownership'
import type { Program } from './program'
import { canBeNamed, type Table } from './table'
import type { Breach, Head, Operator, Owned, Pending, Synchronisation, Term } from './terms'
import { EMPTY, restrict, type Environment, type Origin, type Value } from './values'
import { WideChoices } from './wide-choices'

/** Turns code into states. Calls, conditions and replications are worked out, and take no step. */
export class Starter {
  /** How each process without arguments starts. */
  private readonly constants = new Map<Origin['callee']['definition'], Term>()
  private readonly wideChoices: WideChoices

  constructor(
    private readonly program: Program,
    readonly table: Table,
  ) {
    this.wideChoices = new WideChoices(table, program.mobiles.length > 0)
  }

  /** A process is `fresh` before anything has happened in it. Then `owning` takes no step. */
  start(node: Node, env: Environment, owned: Owned, fresh = false): Term {
    this.program.evaluator.spend(node)
    switch (node.kind) {
      case 'prefix': {
        const breach =
          this.program.mobiles.length > 0 && breachAtOnce(this.program, node, env, owned)
        return breach ? this.chaos(breach) : this.waiting(node, env, owned)
      }
      case 'assign':
        return this.waiting(node, env, owned)
      case 'let':
        return this.start(node.body, withLocals(env, node.definitions), owned, fresh)
      case 'mu':
        return this.start(node.body, env, owned, fresh)
      case 'jump':
        return this.start(node.target.body, env, owned, fresh)
      case 'form':
        return this.startForm(node, env, owned, fresh)
      default: {
        const value = this.program.evaluator.lookUp(node, env)
        return this.framed(node, env, this.startValue(value, node, owned, fresh))
      }
    }
  }

  /** An operator over operands that have started. `CHAOS` is its zero, and `STOP` the unit of `[]`. */
  compose(head: Head, children: readonly Term[]): Term {
    const { operator } = head
    for (const child of children) if (child.kind === 'chaos') return child
    if (operator.kind === 'choice') {
      const live = children.filter((child) => child.operator.kind !== 'stop')
      return live.length > 1 ? this.table.term(head, live) : (live[0] ?? children[0]!)
    }
    // Hiding the same again changes nothing, and would make `P = (a -> P) \ {a}` grow for ever.
    const inner = children[0]!.operator
    if (operator.kind === 'hide' && inner.kind === 'hide' && inner.set.key === operator.set.key) {
      return children[0]!
    }
    return this.table.term(head, children)
  }

  chaos(breach: Breach): Term {
    return this.table.leaf({ kind: 'chaos', breach })
  }

  skip(site: Node, env: Environment, owned: Owned): Term {
    return this.table.leaf({ kind: 'skip', owned, env: restrict(env, site.exports), site })
  }

  /** Starts the first of some processes that run one after another. */
  inTurn(all: readonly Pending[], store: Environment, owned: Owned, fresh = false): Term {
    const { node, env } = all[0]!
    const current = new Map([...env, ...store])
    const first = this.start(node, current, owned, fresh)
    if (all.length === 1) return first
    const imports = node.exports
    const next = all.slice(1).map((later) => {
      const kept = [...later.node.reads].filter((variable) => !imports.has(variable))
      return { node: later.node, env: restrict(later.env, kept) }
    })
    return this.over({ kind: 'sequence', next, imports }, first)
  }

  private over(operator: Operator, ...children: Term[]): Term {
    return this.compose(this.table.head(operator), children)
  }

  private waiting(node: Node, env: Environment, owned: Owned): Term {
    return this.table.leaf({ kind: 'code', node, env: restrict(env, node.reads), owned })
  }

  private framed(node: Node, env: Environment, term: Term): Term {
    if (node.exports.size === 0) return term
    return this.over({ kind: 'frame', env: restrict(env, node.exports) }, term)
  }

  private startValue(value: Value, at: Node, owned: Owned, fresh: boolean): Term {
    if (typeof value === 'object' && value.kind === 'process') {
      return this.named(this.start(value.node, value.env, owned, fresh), value.origin)
    }
    if (
      typeof value === 'object' &&
      value.kind === 'closure' &&
      value.definition.arity === undefined
    ) {
      return this.startCall({ callee: value, args: [] }, at, owned, fresh)
    }
    throw notAProcess(value, at)
  }

  private startCall(origin: Origin, at: Node, owned: Owned, fresh: boolean): Term {
    const { evaluator } = this.program
    if (origin.callee.definition.native) {
      return this.startValue(evaluator.apply(origin, at), at, owned, fresh)
    }
    const { callee, args } = origin
    const isConstant =
      !fresh &&
      args.length === 0 &&
      callee.env.size === 0 &&
      this.program.mobiles.length === 0 &&
      !this.table.located
    let term = isConstant ? this.constants.get(callee.definition) : undefined
    if (!term) {
      const { node, env } = evaluator.enter(origin, at)
      term = evaluator.within(origin, at, () => this.start(node, env, owned, fresh))
      if (isConstant) this.constants.set(callee.definition, term)
    }
    return this.named(term, origin)
  }

  private named(term: Term, origin: Origin | undefined): Term {
    if (this.table.located) term.origin = origin ?? term.origin
    else if (canBeNamed(term)) term.origin ??= origin
    return term
  }

  private startForm(form: Form, env: Environment, owned: Owned, fresh: boolean): Term {
    const { evaluator, events } = this.program
    const [first, second, third] = form.operands as [Node, Node, Node]
    const start = (node: Node): Term => this.start(node, env, owned, fresh)
    const here = (node: Node): Pending => ({ node, env })
    switch (form.operator) {
      case 'STOP':
        return this.table.leaf({ kind: 'stop', owned })
      case 'SKIP':
        return this.skip(form, env, owned)
      case 'CHAOS':
        return this.chaos({ rule: 'written', site: form })
      case 'DIV':
      case 'RUN(A)':
      case 'CHAOS(A)':
      case '|~|':
        return this.waiting(form, env, owned)
      case 'call':
        return this.framed(
          form,
          env,
          this.startCall(evaluator.callOf(form, env), form, owned, fresh),
        )
      case 'if':
        return start(evaluator.test(first, env) ? second : third)
      case '&':
        return evaluator.test(first, env) ? start(second) : this.table.leaf({ kind: 'stop', owned })
      case 'while':
        if (!evaluator.test(first, env)) return this.skip(form, env, owned)
        return this.inTurn([here(second), here(form)], EMPTY, owned, fresh)
      case ';': {
        const all = first ? [here(first), here(second)] : this.replicas(form, env)
        return all.length > 0 ? this.inTurn(all, EMPTY, owned, fresh) : this.skip(form, env, owned)
      }
      case '[]':
        return this.wideChoices.started(form, env, owned, fresh, () =>
          this.choice(this.replicas(form, env), owned, fresh),
        )
      case '/\\': {
        const left = start(first)
        if (left.operator.kind === 'chaos') return left
        return this.over({ kind: 'interrupt' }, left, this.start(second, env, left.owned))
      }
      case '[>':
        return this.over(
          { kind: 'timeout', node: second, env: restrict(env, second.reads) },
          start(first),
        )
      case '\\':
        return this.over({ kind: 'hide', set: events.set(second, env) }, start(first))
      case 'rename': {
        const renaming = events.renaming(form.members, evaluator.bindings(form.statements, env))
        return this.over({ kind: 'rename', renaming }, start(first))
      }
      case 'owning': {
        const given = ownedBy(this.program, form, env)
        if (!fresh && given !== owned) return this.waiting(form, env, owned)
        return this.start(first, env, given, fresh)
      }
      case '|||':
      case '||':
      case '[|A|]':
      case '[A||B]':
        return this.parallel(form, env, owned, fresh)
      default:
        throw notAProcess(evaluator.evaluate(form, env), form)
    }
  }

  /** The members of a form, once for each way to satisfy its statements. */
  replicas({ operator, statements, members }: Form, env: Environment): Pending[] {
    return this.program.evaluator
      .bindings(statements, env, operator === ';')
      .flatMap((inner) => members.map((node) => ({ node, env: inner })))
  }

  /** The sides of a choice are one process, so they can start with a set only if they agree on it. */
  private choice(sides: readonly Pending[], owned: Owned, fresh: boolean): Term {
    if (sides.length === 0) return this.table.leaf({ kind: 'stop', owned })
    const children = sides.map(({ node, env }) => this.start(node, env, owned, fresh))
    const term = this.compose(this.table.head({ kind: 'choice' }), children)
    const agree =
      term.operator.kind !== 'choice' || term.children.every((c) => c.owned === term.owned)
    return agree || !fresh ? term : this.choice(sides, owned, false)
  }

  private parallel(form: Form, env: Environment, owned: Owned, fresh: boolean): Term {
    const { program } = this
    let operands = this.replicas(form, env)
    if (operands.length === 0) return this.skip(form, env, owned)
    let sync: Synchronisation = { kind: '|||' }
    if (form.operator === '[|A|]') {
      sync = { kind: '[|A|]', shared: program.events.set(form.operands[0]!, env) }
    } else if (form.operator === '[A||B]') {
      const sets = operands.filter((_, index) => index % 2 === 0)
      sync = {
        kind: '[A||B]',
        alphabets: sets.map(({ node, env }) => program.events.set(node, env)),
      }
      operands = operands.filter((_, index) => index % 2 === 1)
    } else if (form.operator === '||') {
      const interfaces = operands.map(({ node, env }) => staticInterface(program, node, env))
      sync = { kind: '||', interfaces }
    }
    const children = operands.map(({ node, env }) => this.start(node, env, owned, true))
    const term = this.compose(this.table.head({ kind: 'parallel', sync, site: form }), children)
    // Operands that bring their own sets get them in one step, before any of them can move.
    const inherits = term.operator.kind === 'chaos' || ownsThroughout(term, owned)
    return fresh || inherits ? this.framed(form, env, term) : this.waiting(form, env, owned)
  }
}
