import type { Place } from '../../lts'
import { variablesOf, type Expr } from '../data'
import { variable } from './names'

/*
 * A model's text with its names resolved. Every binder has a variable of its own, and a name that a
 * definition leaves unbound is a variable too, spelled as written, which each call supplies.
 */

export interface Site {
  readonly definition: string
  readonly ordinal: number
  readonly place?: Place
}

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

export type Code =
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
  readonly captured: Set<string>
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

/** What a call gives for each variable of its definition: parameters, then captured names. */
export function bindingsOf({ definition, args, restricted }: Call): [string, Expr][] {
  return [
    ...definition.parameters.map((name, index): [string, Expr] => [name, args[index]!]),
    ...[...definition.captured].map((name): [string, Expr] => [
      name,
      variable(restricted.get(name) ?? name),
    ]),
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

const written = new WeakMap<Code, Set<string | Recursion>>()
const needed = new WeakMap<Code, readonly string[]>()

/** The variables and the jumps that stand free in the code's own text. */
function freeAsWritten(code: Code): Set<string | Recursion> {
  const pending = written.has(code) ? [] : [code]
  for (const part of pending)
    for (const child of childrenOf(part)) if (!written.has(child)) pending.push(child)
  // From the inside out, since a chain of prefixes can be longer than the stack is deep.
  for (const part of pending.reverse()) {
    const found = new Set<string | Recursion>(expressionsOf(part).flatMap(variablesOf))
    if (part.kind === 'jump') found.add(part.target)
    for (const child of childrenOf(part)) for (const item of written.get(child)!) found.add(item)
    if ('variables' in part) for (const bound of part.variables) found.delete(bound)
    if (part.kind === 'rec') found.delete(part)
    written.set(part, found)
  }
  return written.get(code)!
}

/** A jump stands for its whole `rec`, so it needs that one's variables as well as its own. */
export function freeVariables(code: Code): readonly string[] {
  let found = needed.get(code)
  if (!found) {
    const all = [...freeAsWritten(code)].flatMap((item) =>
      typeof item === 'string' ? item : [item.variable, ...freeVariables(item)],
    )
    needed.set(code, (found = [...new Set(all)]))
  }
  return found
}
