import type { csp } from '../../syntax'
import { chainOf, heirs, type Definition, type Mu } from './code'

/** What a name means where it is not global. */
export type Binding =
  | {
      readonly kind: 'variable'
      readonly variable: string
      /** An input before a `;` has overwritten it, where CSPM would have shadowed it. */
      readonly overwritten?: boolean
    }
  | { readonly kind: 'local'; readonly variable: string; readonly definition: Definition }
  | { readonly kind: 'mu'; readonly target: Mu }

export type Scope = ReadonlyMap<string, Binding>

/** A variable for a binder that hides `name` only within its reach, and so must not overwrite it. */
export function shadowing(name: string, scope: Scope): string {
  const outer = scope.get(name)
  const depth = outer && 'variable' in outer ? Number(outer.variable.split('#')[1] ?? 0) : 0
  return `${name}#${depth + 1}`
}

/** The names in a pattern, constructors among them. */
function namesIn(pattern: csp.Expression): string[] {
  if (pattern.kind === 'name') return [pattern.text]
  return pattern.kind === 'form' ? [...pattern.operands, ...pattern.members].flatMap(namesIn) : []
}

/** The names that a process may leave assigned, each with whether an input does it. */
export function assignedBy(
  process: csp.Expression,
  found = new Map<string, boolean>(),
): Map<string, boolean> {
  const { prefixes, end } = chainOf(process)
  for (const field of prefixes.flatMap(({ fields }) => fields)) {
    if ('pattern' in field) for (const name of namesIn(field.pattern)) found.set(name, true)
  }
  if (end.kind === 'assign' && !found.has(end.target.text)) found.set(end.target.text, false)
  if ('body' in end) assignedBy(end.body, found)
  if (end.kind === 'form') for (const part of heirs(end)) assignedBy(part, found)
  return found
}
