import { attemptWithinStack } from '../limits'
import { bodiesOf, calleeOf, childrenOf, descendantsOf, subprocesses, textOf } from '../terms/code'
import type { Definition, Node } from '../terms/code'

/** The calls that come back to themselves whatever the values are, with no step between, and a sentence on each. */
export function unguardedCalls(globals: readonly Definition[]): Map<Node, string> {
  const found = new Map<Node, string>()
  const nodes = descendantsOf(globals.flatMap(bodiesOf))
  const locals = nodes.flatMap((node) =>
    node.kind === 'let' ? [...node.definitions.values()] : [],
  )
  const [open, finished] = [new Set<Node>(), new Set<Node>()]
  const visit = (body: Node): void => {
    if (finished.has(body)) return
    open.add(body)
    for (const call of unguarded(body)) {
      const callee = calleeOf(call)
      const target = call.kind === 'jump' ? call.target.body : callee && onlyBody(callee)
      if (target && open.has(target)) {
        const message = `\`${callee?.name ?? textOf(call)}\` comes back to itself without any event on the way, so it has no first step. Put an event before the call, as in \`a -> ${textOf(call)}\`.`
        found.set(call, message)
      } else if (target) visit(target)
    }
    open.delete(body)
    finished.add(body)
  }
  const loops = nodes.flatMap((node) => (node.kind === 'mu' ? node.body : []))
  for (const body of [...[...globals, ...locals].flatMap((one) => onlyBody(one) ?? []), ...loops]) {
    // A chain of calls that is too long to follow is for exploring to meet.
    attemptWithinStack(() => visit(body))
    for (const unfinished of open) finished.add(unfinished)
    open.clear()
  }
  return found
}

function onlyBody({ clauses }: Definition): Node | undefined {
  return clauses.length === 1 ? clauses[0]!.body : undefined
}

/** The names, calls and jumps that starting some code certainly starts too. */
function unguarded(node: Node): Node[] {
  if (node.kind === 'prefix' || node.kind === 'assign') return []
  if ('body' in node) return unguarded(node.body)
  if (node.kind !== 'form' || node.operator === 'call') return [node]
  const { operator, statements } = node
  if (statements.length > 0 && operator !== 'rename') return []
  if (['if', '&', 'while', '|~|'].includes(operator)) return []
  const first = childrenOf(node).slice(0, 1)
  return ([';', '[>', '[|A|>'].includes(operator) ? first : subprocesses(node)).flatMap(unguarded)
}
