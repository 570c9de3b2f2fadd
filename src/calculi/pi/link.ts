import { Fault } from '../../lts'
import type { Report } from '../../syntax'
import { cyclesOf } from '../cycles'
import type { Call, Definition } from './code'
import { MAX_CAPTURED } from './limits'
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
  let passed = 0
  for (const [definition, name] of pending) {
    if (definition.captured.has(name)) continue
    definition.captured.add(name)
    if ((passed += callers.get(definition)!.length) > MAX_CAPTURED) {
      const message = `The calls of this model pass on more than ${MAX_CAPTURED.toLocaleString('en')} free names in all.`
      throw new Fault('limit', message)
    }
    for (const [caller, call] of callers.get(definition)!) {
      if (!call.restricted.has(name)) pending.push([caller, name])
    }
  }
  const callees = new Map(
    [...resolvers].map(([caller, { calls }]) => [
      caller,
      [...calls.keys()].map((call) => call.definition),
    ]),
  )
  const leaders = cyclesOf([...callees.keys()], (caller) => callees.get(caller)!)
  const families = new Map<Definition | undefined, Definition>()
  for (const [definition, called] of callees) {
    const leader = leaders.get(definition)
    if (!called.some((callee) => leaders.get(callee) === leader)) continue
    if (!families.has(leader)) families.set(leader, definition)
    Object.assign(definition, { recursive: true, family: families.get(leader) })
  }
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
