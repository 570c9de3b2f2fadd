import type { Form } from './forms'
import type { Shape } from './shapes'

/** The label of a name that is still to be named. */
export const UNNAMED = 0

/** A bound name, with room for what the search for a canonical form notes on it. */
export class NameVertex {
  /** What the form calls it. Colours, which several names share, are negative. */
  label = UNNAMED
  /** A hash of how the threads look from it. */
  view = 0
  /** While molecules are found, the first thread that has it, or else -1. */
  holder = -1
}

/** A thread whose names are vertices. Threads that share vertices make a name graph. */
export interface ThreadVertex {
  readonly branches: readonly Branch[]
  readonly replicated: boolean
  /** Takes the place of the branches in a wide choice without vertices, which always looks the same. */
  readonly form?: Form
}

export interface Branch {
  readonly pattern: Pattern
  /** One for each of the pattern's slots. */
  readonly vertices: readonly NameVertex[]
}

/** A shape whose insides are a name graph. */
export interface Pattern {
  readonly id: number
  readonly shape: Shape
  /** All the vertices inside, by their names in the shape. */
  readonly scope: ReadonlyMap<string, NameVertex>
  readonly bodies: readonly (readonly ThreadVertex[])[]
  /** Indices of the shape's slots, in the order in which a branch gives vertices for them. */
  readonly order: readonly number[]
  /**
   * Present if refinement tells all slots apart. Their order is then canonical, so this form and
   * the labels of the vertices say all about a branch, and nobody need look inside again.
   */
  readonly rigid: Form | undefined
}

export interface Molecule {
  readonly threads: readonly ThreadVertex[]
  readonly unnamed: NameVertex[]
}

interface Growing extends Molecule {
  readonly threads: ThreadVertex[]
}

/** Splits threads into the classes that unnamed vertices tie together. */
export function moleculesOf(threads: readonly ThreadVertex[]): Molecule[] {
  const leaders = new Array<number>(threads.length)
  let classes = threads.length
  const unnamed: NameVertex[] = []
  for (let index = 0; index < threads.length; index++) {
    leaders[index] = index
    const { branches } = threads[index]!
    for (let branch = 0; branch < branches.length; branch++) {
      const { vertices } = branches[branch]!
      for (let slot = 0; slot < vertices.length; slot++) {
        const vertex = vertices[slot]!
        if (vertex.label !== UNNAMED) continue
        if (vertex.holder < 0) {
          vertex.holder = index
          unnamed.push(vertex)
        } else {
          const one = leaderOf(leaders, index)
          const other = leaderOf(leaders, vertex.holder)
          if (one !== other) classes--
          leaders[Math.max(one, other)] = Math.min(one, other)
        }
      }
    }
  }
  if (classes === 1) {
    for (const vertex of unnamed) vertex.holder = -1
    return [{ threads, unnamed }]
  }
  const molecules: Growing[] = []
  const moleculeOf: Growing[] = []
  for (let index = 0; index < threads.length; index++) {
    const leader = leaderOf(leaders, index)
    if (leader === index) molecules.push({ threads: [threads[index]!], unnamed: [] })
    else moleculeOf[leader]!.threads.push(threads[index]!)
    moleculeOf.push(leader === index ? molecules[molecules.length - 1]! : moleculeOf[leader]!)
  }
  for (const vertex of unnamed) {
    moleculeOf[vertex.holder]!.unnamed.push(vertex)
    vertex.holder = -1
  }
  return molecules
}

/** The root of an index in a union-find forest, whose paths it halves. */
export function leaderOf(leaders: number[], index: number): number {
  while (leaders[index] !== index) index = leaders[index] = leaders[leaders[index]!]!
  return index
}
