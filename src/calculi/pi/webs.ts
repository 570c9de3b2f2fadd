import type { Form } from './forms'
import type { Shape } from './shapes'

/** The label of a name that is still to be named. */
export const UNNAMED = 0

/** A bound name, with room for what the search for a canonical form notes on it. */
export class Knot {
  /** What the form calls it. Colours, which several names share, are negative. */
  label = UNNAMED
  /** A hash of how the threads look from it. */
  view = 0
  /** While molecules are found, the first strand that has it, or else -1. */
  holder = -1
}

/** A thread whose names are knots. Strands that share knots make a web. */
export interface Strand {
  readonly branches: readonly Branch[]
  readonly replicated: boolean
  /** Takes the place of the branches in a wide choice without knots, which always looks the same. */
  readonly form?: Form
}

export interface Branch {
  readonly pattern: Pattern
  /** One for each of the pattern's slots. */
  readonly knots: readonly Knot[]
}

/** A shape whose insides are a web. */
export interface Pattern {
  readonly id: number
  readonly shape: Shape
  /** All the knots inside, by their names in the shape. */
  readonly scope: ReadonlyMap<string, Knot>
  readonly bodies: readonly (readonly Strand[])[]
  /** Indices of the shape's slots, in the order in which a branch gives knots for them. */
  readonly order: readonly number[]
  /**
   * Present if refinement tells all slots apart. Their order is then canonical, so this form and
   * the labels of the knots say all about a branch, and nobody need look inside again.
   */
  readonly rigid: Form | undefined
}

export interface Molecule {
  readonly strands: Strand[]
  readonly unnamed: Knot[]
}

/** Splits strands into the classes that unnamed knots tie together. */
export function moleculesOf(strands: readonly Strand[]): Molecule[] {
  const leaders: number[] = []
  const unnamed: Knot[] = []
  for (let index = 0; index < strands.length; index++) {
    leaders.push(index)
    for (const { knots } of strands[index]!.branches) {
      for (const knot of knots) {
        if (knot.label !== UNNAMED) continue
        if (knot.holder < 0) {
          knot.holder = index
          unnamed.push(knot)
        } else {
          const [one, other] = [leaderOf(leaders, index), leaderOf(leaders, knot.holder)]
          leaders[Math.max(one, other)] = Math.min(one, other)
        }
      }
    }
  }
  const molecules: Molecule[] = []
  const moleculeOf: Molecule[] = []
  for (let index = 0; index < strands.length; index++) {
    const leader = leaderOf(leaders, index)
    if (leader === index) molecules.push({ strands: [strands[index]!], unnamed: [] })
    else moleculeOf[leader]!.strands.push(strands[index]!)
    moleculeOf.push(leader === index ? molecules[molecules.length - 1]! : moleculeOf[leader]!)
  }
  for (const knot of unnamed) {
    moleculeOf[knot.holder]!.unnamed.push(knot)
    knot.holder = -1
  }
  return molecules
}

function leaderOf(leaders: number[], index: number): number {
  while (leaders[index] !== index) index = leaders[index] = leaders[leaders[index]!]!
  return index
}
