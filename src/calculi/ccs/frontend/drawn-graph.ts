import type { ccs } from '../../../syntax'

/**
 * Of the states that a model declares as such, each that neither the start nor an earlier one of
 * these reaches. None if the start is no state.
 */
export function statesApart({ states, arrows }: ccs.Model, start: string): string[] {
  const targets = new Map(states.map(({ text }) => [text, [] as string[]]))
  if (!targets.has(start)) return []
  for (const { source, target } of arrows) targets.get(source.text)!.push(target.text)
  const reached = new Set<string>()
  const roots = [start, ...targets.keys()].filter((root) => {
    if (reached.has(root)) return false
    const queue = [root]
    reached.add(root)
    for (const state of queue)
      for (const next of targets.get(state)!)
        if (reached.size < reached.add(next).size) queue.push(next)
    return true
  })
  return roots.slice(1)
}
