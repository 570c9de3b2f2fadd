import { connected, type Group, type Shape } from './shapes'

/**
 * The indices of threads that make, up to symmetry, every move of a state. Of equal threads, and of
 * molecules that differ only in their private names, two are kept: enough to talk to each other.
 */
export function representatives(groups: readonly Group[]): Set<number> {
  if (!hasTriplets(groups)) return new Set(groups.keys())
  const copies = new Map<string, number>()
  const isWanted = (key: string): boolean =>
    copies.set(key, (copies.get(key) ?? 0) + 1).get(key)! <= 2
  const spell = (index: number, rename: (name: string) => string | number): string => {
    const { branches, replicated } = groups[index]!
    return (
      replicated + branches.map(({ shape, names }) => ` ${shape.id} ${names.map(rename)}`).join('+')
    )
  }
  const molecules = connected([...groups.keys()], (index) => groups[index]!.names).filter(
    (molecule) => {
      const numbers = new Map<string, number>()
      const numberOf = (name: string): number =>
        numbers.get(name) ?? numbers.set(name, numbers.size).get(name)!
      return isWanted(`(${molecule.map((index) => spell(index, numberOf)).join('|')})`)
    },
  )
  return new Set(molecules.flat().filter((index) => isWanted(spell(index, String))))
}

/** Whether three threads begin with the same shape. Without that, nothing has a third copy. */
function hasTriplets(groups: readonly Group[]): boolean {
  const counts = new Map<Shape, number>()
  for (const { branches } of groups) {
    const { shape } = branches[0]!
    const count = (counts.get(shape) ?? 0) + 1
    if (count === 3) return true
    counts.set(shape, count)
  }
  return false
}
