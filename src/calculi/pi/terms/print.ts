import { fold, literal, showExpr, type Expr, type Value } from '../../data'
import {
  close,
  extend,
  namesOf,
  substitute,
  usesGlobally,
  type Closure,
  type Environment,
} from './closures'
import { bindingsOf, type Code, type Prefix } from './code'
import { hintOf, isPrivate, leavesOf, mapLeaves, primed, variable } from './names'
import { connected } from '../canonical/shapes'
import type { Thread } from './threads'

const [PARALLEL, CHOICE, PREFIX] = [0, 1, 2]
/** The level of `+` and `-` among expressions. Anything looser needs brackets inside `<…>`. */
const ARITHMETIC = 4
/** What lies deeper in a term is shown as an ellipsis. */
const MAX_DEPTH = 400

/** Writes processes as their author would, priming a binder only where it would capture. */
export class Printer {
  /** The binders that had to be primed so far: the author's name, and the one shown. */
  readonly renamed = new Map<string, string>()
  private depth = 0

  /** `spellings` says what each private name is called. */
  constructor(private readonly spellings: ReadonlyMap<string, string>) {}

  value(value: Value): string {
    const text = String(value)
    return this.spellings.get(text) ?? hintOf(text)
  }

  /** Each restriction reaches only as far as the threads that share its names. */
  state(threads: readonly Thread[], unrestricted: readonly string[] = []): string {
    const hidden = (thread: Thread): string[] =>
      (thread.folded ? [thread.folded] : thread.branches)
        .flatMap(namesOf)
        .filter((name) => isPrivate(name) && !unrestricted.includes(name))
    const molecules = connected(threads, hidden).map((molecule) =>
      this.restricted([...new Set(molecule.flatMap(hidden))], molecule),
    )
    return molecules.join(' | ') || 'stop'
  }

  restricted(names: readonly string[], threads: readonly Thread[]): string {
    const [only] = threads
    const bare =
      threads.length === 1 && (only!.folded || only!.replicated || only!.branches.length === 1)
    const body = threads.map((thread) => this.thread(thread)).join(' | ') || 'stop'
    if (names.length === 0) return body
    const serial = (name: string): number => Number(name.split('#')[1])
    const list = names.toSorted((a, b) => serial(a) - serial(b)).map((name) => this.value(name))
    return `new(${list.join(', ')}).${bare || !only ? body : `(${body})`}`
  }

  thread({ branches, replicated, folded }: Thread): string {
    if (folded) return this.closure(folded)
    const choice = branches.map((branch) => this.closure(branch)).join(' + ')
    return !replicated ? choice : branches.length > 1 ? `!(${choice})` : `!${choice}`
  }

  closure({ code, environment }: Closure): string {
    return this.code(code, environment, PARALLEL)
  }

  /** The action that a prefixed process starts with. */
  action({ code, environment }: Closure): string {
    return this.prefix(code as Prefix, environment)[0]
  }

  expression(expr: Expr, environment: Environment): string {
    return showExpr(this.spelled(substitute(expr, environment)))
  }

  private spelled(expr: Expr): Expr {
    return mapLeaves(expr, (leaf) =>
      leaf.kind === 'value' && isPrivate(leaf.value) ? literal(this.value(leaf.value)) : leaf,
    )
  }

  computed(expr: Expr, environment: Environment, level = 0): string {
    return showExpr(this.spelled(fold(substitute(expr, environment))), level)
  }

  private code(code: Code, environment: Environment, level: number): string {
    const text = ++this.depth > MAX_DEPTH ? '…' : this.operator(code, environment, level)
    this.depth--
    return text
  }

  private operator(code: Code, environment: Environment, level: number): string {
    const tight = (part: Code, inner = environment): string => this.code(part, inner, PREFIX)
    switch (code.kind) {
      case 'nil':
        return 'stop'
      case 'parallel':
      case 'choice': {
        const [own, sign] = code.kind === 'choice' ? [CHOICE, ' + '] : [PARALLEL, ' | ']
        const text = code.parts.map((part) => this.code(part, environment, own + 1)).join(sign)
        return level > own ? `(${text})` : text
      }
      case 'compound':
        return this.operator(code.body, environment, PREFIX)
      case 'replication':
        return `!${tight(code.body)}`
      case 'new': {
        const [list, inner] = this.bind(code.variables, code.body, environment)
        return `new(${list}).${tight(code.body, inner)}`
      }
      case 'rec': {
        const [name, inner] = this.bind([code.variable], code.body, environment)
        return `rec ${name}.${tight(code.body, inner)}`
      }
      case 'jump': {
        const bound = environment.get(code.target.variable)
        return bound ? showExpr(bound) : tight(code.target)
      }
      case 'if': {
        const test = this.expression(code.test, environment)
        const [then, otherwise] = code.parts.map((part) => tight(part))
        return otherwise ? `if ${test} then ${then} else ${otherwise}` : `[${test}]${then}`
      }
      case 'call': {
        const values = bindingsOf(code, environment.keys()).map(([name, value]) => [
          name,
          this.computed(value, environment),
        ])
        const args = values.slice(0, code.args.length).map(([, value]) => value)
        const moved = values.slice(args.length).filter(([name, value]) => name !== value)
        const renaming = moved.map(([name, value]) => `${value}/${name}`).join(', ')
        return (
          code.definition.name +
          (args.length > 0 ? `(${args.join(', ')})` : '') +
          (renaming && `{${renaming}}`)
        )
      }
      default: {
        const [action, inner] = this.prefix(code, environment)
        return code.body.kind === 'nil' ? action : `${action}.${tight(code.body, inner)}`
      }
    }
  }

  private prefix(code: Prefix, environment: Environment): [string, Environment] {
    if (code.kind === 'silent') return ['τ', environment]
    const channel = this.computed(code.channel, environment)
    if (code.kind === 'input') {
      const [list, inner] = this.bind(code.variables, code.body, environment)
      return [`${channel}?(${list})`, inner]
    }
    const values = code.values.map((value) => this.computed(value, environment, ARITHMETIC))
    return [`${channel}!<${values.join(', ')}>`, environment]
  }

  private bind(
    binders: readonly string[],
    body: Code,
    environment: Environment,
  ): [string, Environment] {
    const outer = close(body, environment)
    const leaves = [...outer.environment].flatMap(([name, value]) =>
      binders.includes(name) ? [] : leavesOf(value),
    )
    const taken = new Set(leaves.map((leaf) => showExpr(this.spelled(leaf))))
    const names = binders.map((binder) => {
      const name = primed(hintOf(binder), {
        has: (other) => taken.has(other) || usesGlobally(outer, other),
      })
      if (name !== hintOf(binder)) this.renamed.set(hintOf(binder), name)
      taken.add(name)
      return name
    })
    return [names.join(', '), extend(environment, binders, names.map(variable))]
  }
}
