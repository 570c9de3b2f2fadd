import type { Firing, Place } from '../../../lts'
import { variablesOf, type Expr } from '../../data'
import { memoised } from '../../memoised'
import { isGlobal, union, variable } from './names'

/*
 * A model's text with its names resolved. Every binder has a variable of its own, and a name that a
 * definition leaves unbound is a variable too, spelled as written. Such a global variable stands for
 * the name itself, unless an environment says otherwise: a `new` around a call captures it.
 */

export type Site = Pick<Firing, 'definition' | 'ordinal' | 'place'>

interface Node {
  readonly id: number
  /** Where it stands in the text that it came from, which may not be the model's. */
  readonly span: Place
}

export type Prefix = Node & { readonly site: Site; readonly body: Code } & (
    | { readonly kind: 'silent' }
    | { readonly kind: 'input'; readonly channel: Expr; readonly variables: readonly string[] }
    | { readonly kind: 'output'; readonly channel: Expr; readonly values: readonly Expr[] }
  )

export interface Conditional extends Node {
  readonly kind: 'if'
  readonly site: Site
  readonly test: Expr
  /** The `then` arm, and the `else` arm if there is one. */
  readonly parts: readonly Code[]
}

export interface Recursion extends Node {
  readonly kind: 'rec'
  readonly site: Site
  readonly variable: string
  body: Code
  used: boolean
}

export interface Call extends Node {
  readonly kind: 'call'
  readonly definition: Definition
  readonly args: readonly Expr[]
  /** The variables of the `new`s around the call, by name. They capture the callee's names. */
  readonly restricted: ReadonlyMap<string, string>
}

/**
 * A branch of a choice, or what is replicated, that is no prefixed process: it runs several side by
 * side, makes a name, or is replicated itself. Spreading wraps it so; no model's text has one.
 */
export interface Compound extends Node {
  readonly kind: 'compound'
  readonly body: Code
  /** Whether it lies under a prefix, where recursion stays folded. */
  readonly guarded: boolean
}

export type Code =
  | Compound
  | Prefix
  | Conditional
  | Recursion
  | Call
  | (Node &
      (
        | { readonly kind: 'nil' }
        | { readonly kind: 'parallel' | 'choice'; readonly parts: readonly Code[] }
        | {
            readonly kind: 'new'
            readonly variables: readonly string[]
            readonly body: Code
            /** Whether brackets around it show where its author means the scope to end. */
            readonly bracketed?: boolean
          }
        | { readonly kind: 'replication'; readonly body: Code }
        | { readonly kind: 'jump'; readonly target: Recursion }
      ))

export interface Definition {
  readonly name: string
  readonly parameters: readonly string[]
  /** The names that it, or anything that it calls, uses without binding them. */
  captured: ReadonlySet<string>
  body: Code
  recursive: boolean
  /** The first in the text of the definitions that it calls and is called by. */
  family?: Definition
}

export function childrenOf(code: Code): readonly Code[] {
  if ('parts' in code) return code.parts
  return 'body' in code ? [code.body] : []
}

/** A piece of code and all that lies within it, outermost first. Calls are not followed. */
export function nodesOf(root: Code): Code[] {
  const found = [root]
  for (const code of found) for (const child of childrenOf(code)) found.push(child)
  return found
}

/** The nodes of a process and of the definitions that it can come to. */
export function reachableFrom(root: Code): Code[] {
  const bodies = new Set([root])
  const found: Code[] = []
  for (const body of bodies) {
    for (const code of nodesOf(body)) {
      found.push(code)
      if (code.kind === 'call') bodies.add(code.definition.body)
    }
  }
  return found
}

/**
 * What a call gives for its definition's parameters, and for the global variables that may not stand
 * for themselves: those that a `new` captures here, and those among the `outer` variables.
 */
export function bindingsOf(
  { definition, args, restricted }: Call,
  outer: Iterable<string> = [],
): [string, Expr][] {
  const { parameters, captured } = definition
  const moved: string[] = []
  for (const name of restricted.keys()) if (captured.has(name)) moved.push(name)
  for (const name of outer) if (captured.has(name) && !restricted.has(name)) moved.push(name)
  return [
    ...parameters.map((name, index): [string, Expr] => [name, args[index]!]),
    ...moved.sort().map((name): [string, Expr] => [name, variable(restricted.get(name) ?? name)]),
  ]
}

export function expressionsOf(code: Code): readonly Expr[] {
  switch (code.kind) {
    case 'input':
      return [code.channel]
    case 'output':
      return [code.channel, ...code.values]
    case 'if':
      return [code.test]
    case 'call':
      return bindingsOf(code).map(([, value]) => value)
    default:
      return []
  }
}

/** Remembers what `find` says of each node, working from the inside out. */
function bottomUp<T>(find: (code: Code, children: T[]) => T): (code: Code) => T {
  const known = new WeakMap<Code, T>()
  return (code) => {
    if (known.has(code)) return known.get(code)!
    // A loop, since a chain of prefixes can be longer than the stack is deep.
    const pending = [code]
    for (const part of pending)
      for (const child of childrenOf(part)) if (!known.has(child)) pending.push(child)
    for (const part of pending.reverse()) {
      const children = childrenOf(part).map((child) => known.get(child)!)
      known.set(part, find(part, children))
    }
    return known.get(code)!
  }
}

const variablesIn = (code: Code): string[] => expressionsOf(code).flatMap(variablesOf)

/** The binders' variables and the jumps that stand free in the code's own text. */
const freeAsWritten = bottomUp<Set<string | Recursion>>((code, children) => {
  const found = new Set<string | Recursion>(variablesIn(code).filter((name) => !isGlobal(name)))
  if (code.kind === 'jump') found.add(code.target)
  for (const child of children) for (const item of child) found.add(item)
  if ('variables' in code) for (const bound of code.variables) found.delete(bound)
  if (code.kind === 'rec') found.delete(code)
  return found
})

const globalsAsWritten = bottomUp<ReadonlySet<string>>((code, children) =>
  union([
    ...children,
    new Set(variablesIn(code).filter(isGlobal)),
    ...(code.kind === 'call' ? [capturedBesides(code, code.restricted.keys())] : []),
  ]),
)

/** The global variables of a callee, without some. */
export function capturedBesides(
  { definition }: Call,
  names: Iterable<string>,
): ReadonlySet<string> {
  const { captured } = definition
  const gone = new Set([...names].filter((name) => captured.has(name)))
  return gone.size === 0 ? captured : new Set([...captured].filter((name) => !gone.has(name)))
}

/** Those of binders. A jump stands for its whole `rec`, so it needs that one's variables too. */
export const freeVariables = memoised((code: Code): readonly string[] => {
  const all = [...freeAsWritten(code)].flatMap((item) =>
    typeof item === 'string' ? item : [item.variable, ...freeVariables(item)],
  )
  return [...new Set(all)]
})

/** The global variables that the code, or anything that it comes to, may use. */
export const globalsOf = memoised((code: Code): ReadonlySet<string> => {
  const loops = [...freeAsWritten(code)].filter((item) => typeof item !== 'string')
  return union([globalsAsWritten(code), ...loops.map(globalsOf)])
})

export function isFreeIn(code: Code, name: string): boolean {
  return isGlobal(name) ? globalsOf(code).has(name) : freeVariables(code).includes(name)
}

const compounds = [new WeakMap<Code, Compound>(), new WeakMap<Code, Compound>()]

/** Always the same node, with an id that no node of the text has. */
export function compoundOf(body: Code, guarded: boolean): Compound {
  const known = compounds[Number(guarded)]!
  if (!known.has(body)) {
    const id = -2 * body.id - Number(guarded)
    known.set(body, { kind: 'compound', id, span: body.span, body, guarded })
  }
  return known.get(body)!
}
