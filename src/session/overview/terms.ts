import { remembered } from '../../collections'
import { componentsAt, plainText, type ComponentTerm, type Notation } from '../../lts'
import type { LtsView } from '../lts-view'
import { refuseUnknown, type Types } from './erasure'

export type Parts = readonly { readonly id: number; readonly term: Notation }[]

/** What lenses need of each explored state. Describing a state is slow, so all lenses share this. */
export class Terms {
  private readonly parts: Parts[] = []
  private readonly shared = new Map<string, Parts[number]>()

  constructor(
    readonly lts: LtsView,
    readonly types: () => Types,
  ) {}

  get components(): readonly ComponentTerm[] {
    const { semantics } = this.lts
    return componentsAt(() => semantics.position(semantics.initial))
  }

  whole(state: number): Notation {
    return this.lts.semantics.position(this.lts.space.idOf(state)).term()
  }

  /** In the order of their ids. Equal parts are one object. */
  partsOf(state: number): Parts {
    const { semantics, space } = this.lts
    if (this.parts[state]) return this.parts[state]
    const parts = componentsAt(() => semantics.position(space.idOf(state))).map(({ id, term }) =>
      remembered(this.shared, `${id} ${plainText(term)}`, () => ({ id, term })),
    )
    return (this.parts[state] = parts.sort((one, other) => one.id - other.id))
  }

  idsOf(kept: readonly string[]): Set<number> {
    const { components } = this
    return new Set(
      kept.flatMap((wanted) => {
        // A name without its arguments or number stands for all of that family.
        const found = components.filter(
          ({ name }, index) =>
            wanted === String(index + 1) ||
            wanted === name ||
            wanted === name.replace(/[( ].*/, ''),
        )
        if (found.length === 0)
          refuseUnknown(
            'component',
            wanted,
            components.map(({ name }, index) => `${index + 1} (${name})`).slice(0, 20),
          )
        return found.map(({ id }) => id)
      }),
    )
  }
}
