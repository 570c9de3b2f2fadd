import {
  eventOf,
  nameOf,
  variablesOf,
  type Assignment,
  type Form,
  type Prefix,
} from '../terms/code'
import { channelOf, TAU } from '../eval/events'
import { asMobile, noOptions } from '../eval/expect'
import { axiom, type Move } from './moves'
import { acquire, ownedBy, release } from '../ownership/ownership'
import type { Program } from '../frontend/program'
import { show, showStore } from '../eval/show'
import type { Starter } from './start'
import type { Owned, Pending, Term } from '../terms/terms'
import { restrict, type Environment } from '../eval/values'

/** The steps of code that moves by itself, without a step of an operand. */
export class Axioms {
  constructor(
    private readonly program: Program,
    private readonly starter: Starter,
  ) {}

  of(term: Term, { node, env }: Pending): Move[] {
    if (node.kind === 'prefix') return this.prefix(term, node, env)
    if (node.kind === 'assign') return [this.assignment(term, node, env)]
    const form = node as Form
    switch (form.operator) {
      case 'DIV':
        return [axiom('Div', term, TAU, () => term, { site: form })]
      case '|~|':
        return this.internalChoice(term, form, env)
      case 'RUN(A)':
      case 'CHAOS(A)':
        return this.anyOf(term, form, env)
      default:
        return [this.owning(term, form, env)]
    }
  }

  private prefix(term: Term, site: Prefix, outer: Environment): Move[] {
    const { starter } = this
    const at = eventOf(site)
    return this.program.events.communications(site, outer).map((communication) => {
      const { event, env, released, acquired } = communication
      const during = release(released, channelOf(event), term.owned)
      const after = typeof during === 'number' ? acquire(acquired, during) : during
      const make = (): Term =>
        typeof after === 'number'
          ? starter.start(site.body, env, after)
          : starter.chaos({ ...after, site: at })
      const changed = (owned: unknown, by: readonly unknown[]): Owned | undefined =>
        typeof owned === 'number' && by.length > 0 ? owned : undefined
      const rule = released.length > 0 ? 'Send' : acquired.length > 0 ? 'Receive' : 'Prefix'
      const about = { site, before: changed(during, released), after: changed(after, acquired) }
      return axiom(rule, term, event, make, about)
    })
  }

  private assignment(term: Term, site: Assignment, env: Environment): Move {
    const { starter } = this
    const value = this.program.evaluator.evaluate(site.value, env)
    const assigned = (owned: Owned): Term =>
      starter.skip(site, new Map(env).set(site.variable, value), owned)
    if (site.mode === ':=') {
      const note = `${nameOf(site.variable)} := ${show(value)}`
      return axiom('Assign', term, TAU, () => assigned(term.owned), { site, note })
    }
    const channel = asMobile(value, site.value)
    const rule = site.mode === ':=s' ? 'Release' : 'Acquire'
    const after =
      rule === 'Release'
        ? release([channel], undefined, term.owned)
        : acquire([channel], term.owned)
    const about = { site, note: `${rule.toLowerCase()} ${channel.name}` }
    return typeof after === 'number'
      ? axiom(rule, term, TAU, () => assigned(after), { ...about, after })
      : axiom(rule, term, TAU, () => starter.chaos({ ...after, site }), about)
  }

  private internalChoice(term: Term, form: Form, outer: Environment): Move[] {
    const options = this.starter.replicas(form, outer)
    if (options.length === 0) throw noOptions(form)
    const chosen = form.statements.flatMap(({ pattern }) => variablesOf(pattern))
    return options.map(({ node, env }) =>
      axiom('Int', term, TAU, () => this.starter.start(node, env, term.owned), {
        site: node,
        note: showStore(restrict(env, chosen)) || undefined,
      }),
    )
  }

  private anyOf(term: Term, site: Form, env: Environment): Move[] {
    const { owned } = term
    const rule = site.operator === 'RUN(A)' ? 'Run' : 'Chaos(A)'
    const moves = [...this.program.events.set(site.operands[0]!, env).events]
      .filter((event) => (channelOf(event).bit & ~owned) === 0)
      .map((event) => axiom(rule, term, event, () => term, { site }))
    const stop = (): Term => this.starter.table.leaf({ kind: 'stop', owned })
    return rule === 'Run' ? moves : [...moves, axiom(rule, term, TAU, stop, { site })]
  }

  /** An `owning` that alters the set, or a parallel with operands that do. */
  private owning(term: Term, site: Form, env: Environment): Move {
    const target = this.starter.start(site, env, term.owned, true)
    const failed = target.operator.kind === 'chaos' && site.operator === 'owning'
    const after = failed ? ownedBy(this.program, site, env) : target.owned
    const note = `owning {${this.program.namesOf(after).join(', ')}}`
    return axiom('Owning', term, TAU, () => target, { site, note, after })
  }
}
