import { exprKey, literal, type Expr } from '../data'
import { extend, type Closure } from './closures'
import { childrenOf, expressionsOf } from './code'
import { isName, isPrivate, leavesOf, mapLeaves, variable } from './names'
import type { Spreader, Thread } from './threads'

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

export class Shapes {
  private readonly shapes = new Map<string, Shape>()
  private readonly groups = new WeakMap<Thread, Group>()

  constructor(private readonly spreader: Spreader) {}

  get size(): number {
    return this.shapes.size
  }

  of(thread: Thread): Group {
    let group = this.groups.get(thread)
    if (!group) {
      const branches = thread.branches.map((branch) => this.instance(branch))
      const names = [...new Set(branches.flatMap((branch) => branch.names))]
      this.groups.set(thread, (group = { branches, replicated: thread.replicated, names }))
    }
    return group
  }

  freeNames(threads: readonly Thread[]): string[] {
    return [...freeNamesOf(threads.map((thread) => this.of(thread)))].sort()
  }

  private instance({ code, environment }: Closure): Instance {
    const actual: string[] = []
    const slots: string[] = []
    const toSlot = (leaf: Expr): Expr => {
      const name = boundName(leaf)
      if (name === undefined) return leaf
      if (!actual.includes(name)) {
        slots.push((leaf.kind === 'variable' ? '$' : '#') + actual.length)
        actual.push(name)
      }
      const slot = slots[actual.indexOf(name)]!
      return leaf.kind === 'variable' ? variable(slot) : literal(slot)
    }
    const abstract = new Map<string, Expr>()
    let key = String(code.id)
    for (const [name, value] of environment) {
      const slotted = mapLeaves(value, toSlot)
      abstract.set(name, slotted)
      key += ` ${name}=${exprKey(slotted, false)}`
    }
    let shape = this.shapes.get(key)
    if (!shape) this.shapes.set(key, (shape = this.build({ code, environment: abstract }, slots)))
    return { shape, names: shape.slots.map((slot) => actual[Number(slot.slice(1))]!) }
  }

  private build({ code, environment }: Closure, slots: readonly string[]): Shape {
    const { spreader } = this
    const bound =
      code.kind === 'input' ? code.variables : code.kind === 'rec' ? [code.variable] : []
    const binders = bound.map((name) => spreader.unique(name, '$'))
    const inner = extend(environment, bound, binders.map(variable))
    const expressions = (
      code.kind === 'jump' ? [variable(code.target.variable)] : expressionsOf(code)
    ).map((expr) => spreader.simplified(expr, environment))
    const bodies = childrenOf(code).map((body) =>
      spreader.threads({ code: body, environment: inner }, true).map((thread) => this.of(thread)),
    )
    if (code.kind === 'if' && bodies.length === 1) bodies.push([])

    const leaves = expressions.flatMap(leavesOf)
    const used = new Set([...leaves.map(boundName), ...bodies.flat().flatMap(({ names }) => names)])
    const freeNames = freeNamesOf(bodies.flat())
    for (const leaf of leaves) {
      if (leaf.kind === 'value' && isName(leaf.value) && !boundName(leaf)) freeNames.add(leaf.value)
    }
    return {
      id: this.shapes.size,
      tag: code.kind === 'call' ? code.definition.name : code.kind + binders.length,
      expressions,
      binders,
      bodies,
      slots: slots.filter((slot) => used.has(slot)),
      freeNames,
    }
  }
}

function freeNamesOf(groups: readonly Group[]): Set<string> {
  const names = new Set<string>()
  for (const { branches } of groups) {
    for (const { shape } of branches) for (const name of shape.freeNames) names.add(name)
  }
  return names
}

/** Splits items into the classes that their names tie together, keeping their order. */
export function connected<T>(items: readonly T[], namesOf: (item: T) => readonly string[]): T[][] {
  const leaders = items.map((_, index) => index)
  const find = (index: number): number => {
    while (leaders[index] !== index) index = leaders[index] = leaders[leaders[index]!]!
    return index
  }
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
