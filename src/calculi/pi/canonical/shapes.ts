import { mapped, Sequences } from '../../../collections'
import { exprKey, literal, type Expr } from '../../data'
import { argumentsOf, extend, type Closure } from '../terms/closures'
import { capturedBesides, childrenOf, expressionsOf } from '../terms/code'
import { MAX_PREFIX_DEPTH, pastLimit } from '../limits'
import { isName, isPrivate, leavesOf, mapLeaves, union, variable } from '../terms/names'
import type { Spreader, Thread } from '../terms/threads'
import { onceIfWide } from '../terms/wide-choices'
import { leaderOf } from './name-graph'

/**
 * A branch in standard form at every depth. The private names and variables that it gets from
 * outside are slots, so all copies of a process share one shape.
 */
export interface Shape {
  readonly id: number
  readonly tag: string
  readonly expressions: readonly Expr[]
  readonly binders: readonly string[]
  readonly bodies: readonly (readonly Group[])[]
  /** Only those that still occur once conditions are decided and calls unfolded. */
  readonly slots: readonly string[]
  readonly freeNames: ReadonlySet<string>
  /** Room to count it among some threads. It is 0 afterwards. */
  tally: number
}

/** A shape with a name for each of its slots. */
export interface Instance {
  readonly shape: Shape
  readonly names: readonly string[]
}

/** The shape of a thread. */
export interface Group {
  readonly branches: readonly Instance[]
  readonly replicated: boolean
  /** Its private names and variables, each once. */
  readonly names: readonly string[]
}

/** The name of a leaf that some binder may rename. */
export function boundName(leaf: Expr): string | undefined {
  if (leaf.kind === 'variable') return leaf.name
  return leaf.kind === 'value' && isPrivate(leaf.value) ? String(leaf.value) : undefined
}

const SLOTS: Expr[] = []

/** Always the same object, whose name need not be hashed again. */
function slotAt(index: number, isVariable: boolean): Expr {
  return (SLOTS[2 * index + Number(isVariable)] ??= isVariable
    ? variable(`$${index}`)
    : literal(`#${index}`))
}

/** How deep one shape waits for another on the stack, before that one is built by itself. */
const MAX_WAITING = 100

/** Unwinds the stack, so that a shape far inside a long chain of prefixes can be built first. */
class Postponed {
  constructor(readonly closure: Closure) {}
}

export class Shapes {
  private waiting = 0
  /** Numbers a piece of code with its environment, in which bound names have become slots. */
  private readonly keys = new Sequences()
  private readonly words = new Map<string, number>()
  /** By key, with the indices of the slots that the shape uses. */
  private readonly known: ({ shape: Shape; used: readonly number[] } | undefined)[] = []

  constructor(private readonly spreader: Spreader) {}

  get size(): number {
    return this.keys.size
  }

  of(thread: Thread): Group {
    if (thread.group) return thread.group
    const { branches, names } = this.instances(thread.branches)
    return (thread.group = { branches, replicated: thread.replicated, names })
  }

  private readonly instances = onceIfWide((closures: readonly Closure[]) => {
    let branches = mapped(closures, (branch) =>
      this.waiting > 0 ? this.instance(branch) : this.outermost(branch),
    )
    if (closures.some(({ code }) => code.kind === 'compound'))
      branches = branches.flatMap(unwrapped)
    const names =
      branches.length === 1
        ? branches[0]!.names
        : [...new Set(branches.flatMap((branch) => branch.names))]
    return { branches, names }
  })

  freeNames(threads: readonly Thread[]): string[] {
    return [...freeNamesOf(threads.map((thread) => this.of(thread)))].sort()
  }

  private outermost(closure: Closure): Instance {
    for (const pending = [closure]; ;) {
      try {
        const instance = this.instance(pending.at(-1)!)
        if (pending.length === 1) return instance
        pending.pop()
      } catch (error) {
        if (!(error instanceof Postponed)) throw error
        if (pending.push(error.closure) * MAX_WAITING > MAX_PREFIX_DEPTH)
          throw pastLimit(MAX_PREFIX_DEPTH, 'prefixes in a row')
      } finally {
        this.waiting = 0
      }
    }
  }

  private instance({ code, environment }: Closure): Instance {
    const actual: string[] = []
    const slots: Expr[] = []
    const toSlot = (leaf: Expr): Expr => {
      const name = boundName(leaf)
      if (name === undefined) return leaf
      let index = actual.indexOf(name)
      if (index < 0) slots.push(slotAt((index = actual.push(name) - 1), leaf.kind === 'variable'))
      return slots[index]!
    }
    const { keys } = this
    keys.begin(code.id)
    for (const [name, value] of environment) {
      keys.add(this.wordFor(name))
      keys.add(this.wordFor(exprKey(mapLeaves(value, toSlot), false)))
    }
    const key = keys.intern()
    if (key === this.known.length) this.known.push(undefined)
    if (!this.known[key]) {
      if (++this.waiting > MAX_WAITING) throw new Postponed({ code, environment })
      const abstract = new Map<string, Expr>()
      for (const [name, value] of environment) abstract.set(name, mapLeaves(value, toSlot))
      const names = slots.map((slot) => boundName(slot)!)
      const shape = this.build({ code, environment: abstract }, names, key)
      this.waiting--
      this.known[key] = { shape, used: shape.slots.map((slot) => names.indexOf(slot)) }
    }
    const { shape, used } = this.known[key]
    return { shape, names: mapped(used, (index) => actual[index]!) }
  }

  private wordFor(text: string): number {
    let word = this.words.get(text)
    if (word === undefined) this.words.set(text, (word = this.words.size))
    return word
  }

  private build({ code, environment }: Closure, slots: readonly string[], id: number): Shape {
    const { spreader } = this
    const bound =
      code.kind === 'input' ? code.variables : code.kind === 'rec' ? [code.variable] : []
    const binders = bound.map((name) => spreader.unique(name, '$'))
    const inner = extend(environment, bound, binders.map(variable))
    const simplified = (expr: Expr): Expr => spreader.simplified(expr, environment)
    const passed = code.kind === 'call' ? argumentsOf(code, environment, simplified) : undefined
    const expressions = passed
      ? [...passed.values()]
      : (code.kind === 'jump' ? [variable(code.target.variable)] : expressionsOf(code)).map(
          simplified,
        )
    const bodies = childrenOf(code).map((body) =>
      (code.kind === 'compound'
        ? spreader.inside(code, inner)
        : spreader.threads({ code: body, environment: inner }, true)
      ).map((thread) => this.of(thread)),
    )
    if (code.kind === 'if' && bodies.length === 1) bodies.push([])

    const leaves = expressions.flatMap(leavesOf)
    const used = new Set([...leaves.map(boundName), ...bodies.flat().flatMap(({ names }) => names)])
    const own = leaves.flatMap((leaf) =>
      leaf.kind === 'value' && isName(leaf.value) && !boundName(leaf) ? leaf.value : [],
    )
    const freeNames = union([
      code.kind === 'call' ? capturedBesides(code, passed!.keys()) : freeNamesOf(bodies.flat()),
      new Set(own),
    ])
    return {
      id,
      tag:
        code.kind === 'call'
          ? [code.definition.name, ...passed!.keys()].join()
          : code.kind + binders.length,
      expressions,
      binders,
      bodies,
      slots: slots.filter((slot) => used.has(slot)),
      freeNames,
      tally: 0,
    }
  }
}

/** A compound whose own private names all turn out unused is a plain choice after all. */
function unwrapped(instance: Instance): readonly Instance[] {
  const { tag, bodies, slots } = instance.shape
  const [only, second] = tag === 'compound0' ? bodies[0]! : []
  if (!only || second || only.replicated || !only.names.every((name) => slots.includes(name)))
    return [instance]
  return only.branches.map(({ shape, names }) => ({
    shape,
    names: names.map((name) => instance.names[slots.indexOf(name)]!),
  }))
}

const freeNamesOfChoice = onceIfWide((branches: readonly Instance[]) =>
  branches.length === 1
    ? branches[0]!.shape.freeNames
    : union(branches.map(({ shape }) => shape.freeNames)),
)

function freeNamesOf(groups: readonly Group[]): ReadonlySet<string> {
  return union(groups.map(({ branches }) => freeNamesOfChoice(branches)))
}

/** Splits items into the classes that their names tie together, keeping their order. */
export function connected<T>(items: readonly T[], namesOf: (item: T) => readonly string[]): T[][] {
  const leaders = items.map((_, index) => index)
  const find = (index: number): number => leaderOf(leaders, index)
  const holders = new Map<string, number>()
  items.forEach((item, index) => {
    for (const name of namesOf(item)) {
      const holder = holders.get(name)
      if (holder === undefined) holders.set(name, index)
      else leaders[find(index)] = find(holder)
    }
  })
  const classes = new Map<number, T[]>()
  items.forEach((item, index) => {
    if (!classes.get(find(index))?.push(item)) classes.set(find(index), [item])
  })
  return [...classes.values()]
}
