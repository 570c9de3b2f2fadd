import type { Report } from '../../syntax'
import type { Call, Definition } from './code'
import type { Resolver } from './resolve'

/** Finds which names each definition leaves to its callers, and which definitions are recursive. */
export function link(resolvers: ReadonlyMap<Definition, Resolver>): void {
  const callers = new Map<Definition, [Definition, Call][]>()
  for (const definition of resolvers.keys()) callers.set(definition, [])
  const pending: [Definition, string][] = []
  for (const [definition, { calls, unbound }] of resolvers) {
    for (const call of calls.keys()) callers.get(call.definition)!.push([definition, call])
    for (const { text } of unbound) pending.push([definition, text])
  }
  for (const [definition, name] of pending) {
    if (definition.captured.has(name)) continue
    definition.captured.add(name)
    for (const [caller, call] of callers.get(definition)!) {
      if (!call.restricted.has(name)) pending.push([caller, name])
    }
  }
  const callersOf = (definition: Definition): Definition[] =>
    callers.get(definition)!.map(([caller]) => caller)
  const calleesOf = (definition: Definition): Definition[] =>
    [...resolvers.get(definition)!.calls.keys()].map((call) => call.definition)
  for (const definition of resolvers.keys()) {
    if (definition.recursive) continue
    const above = reached(definition, callersOf)
    if (!above.has(definition)) continue
    for (const other of reached(definition, calleesOf)) {
      if (above.has(other)) Object.assign(other, { recursive: true, family: definition })
    }
  }
}

/** In one step or more. */
function reached(start: Definition, next: (from: Definition) => Definition[]): Set<Definition> {
  const found = new Set(next(start))
  for (const definition of found) for (const other of next(definition)) found.add(other)
  return found
}

/** Only a `new` captures the names of a callee, which surprises where an input seems to. */
export function warnOfUncaptured({ calls }: Resolver, report: Report): void {
  for (const [{ definition, restricted, span }, variables] of calls) {
    const name = [...definition.captured].find(
      (used) => variables.has(used) && variables.get(used) !== restricted.get(used),
    )
    if (!name) continue
    report.warn(
      'not-captured',
      span,
      `The \`${name}\` in \`${definition.name}\` is not the \`${name}\` that is a variable here. To pass it on, make it a parameter of \`${definition.name}\`.`,
    )
  }
}
