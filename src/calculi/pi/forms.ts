import { Sequences } from '../../lts'

/** A tree that is stored once, so that equal trees are one object. */
export interface Form {
  readonly id: number
  /** Both depend on the tree alone, and not on when it was first built. */
  readonly hash: number
  readonly secondHash: number
}

/** Hashes only put forms in order. Equality never rests on them. */
export function byHash(one: Form, other: Form): number {
  return one.hash - other.hash || one.secondHash - other.secondHash || one.id - other.id
}

/** How sequences start that hold plain numbers. The others start with the id of their head. */
const [TEXT, INSTANCE] = [-1, -2]

export class Forms {
  private readonly sequences = new Sequences()
  private readonly forms: Form[] = []

  get bytes(): number {
    return this.sequences.bytes + 64 * this.forms.length
  }

  text(text: string): Form {
    const { sequences, forms } = this
    let [hash, secondHash] = [3, 4]
    sequences.begin(TEXT)
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index)
      sequences.add(unit)
      hash = mix(hash, unit)
      secondHash = mix(secondHash, unit)
    }
    const id = sequences.intern()
    return (forms[id] ??= { id, hash, secondHash })
  }

  /** A form with some labels. */
  instance(head: Form, labelled: readonly { readonly label: number }[]): Form {
    const { sequences, forms } = this
    sequences.begin(INSTANCE)
    sequences.add(head.id)
    for (let index = 0; index < labelled.length; index++) sequences.add(labelled[index]!.label)
    const id = sequences.intern()
    if (id < forms.length) return forms[id]!
    let [hash, secondHash] = [mix(5, head.hash), mix(6, head.secondHash)]
    for (const { label } of labelled) {
      hash = mix(hash, label)
      secondHash = mix(secondHash, label)
    }
    return (forms[id] = { id, hash, secondHash })
  }

  sequence(head: Form, children: readonly Form[]): Form {
    const { sequences, forms } = this
    sequences.begin(head.id)
    for (let index = 0; index < children.length; index++) sequences.add(children[index]!.id)
    const id = sequences.intern()
    if (id < forms.length) return forms[id]!
    let [hash, secondHash] = [mix(1, head.hash), mix(2, head.secondHash)]
    for (const child of children) {
      hash = mix(hash, child.hash)
      secondHash = mix(secondHash, child.secondHash)
    }
    return (forms[id] = { id, hash, secondHash })
  }

  multiset(head: Form, children: Form[]): Form {
    return this.sequence(head, sorted(children, byHash))
  }
}

/** Thirty-one bits, which stay an unboxed integer in every engine. */
export function mix(hash: number, value: number): number {
  let product = Math.imul(Math.imul(hash, 0x2c1b3c6d) + value + 0x3c6ef372, 0x9e3779b1)
  product = Math.imul(product ^ (product >>> 15), 0x85ebca6b)
  return (product ^ (product >>> 13)) >> 1
}

/** In place. Most lists here are so short that the built-in sort costs more to start than this takes. */
export function sorted<T>(items: T[], compare: (one: T, other: T) => number): T[] {
  if (items.length > 24) return items.sort(compare)
  for (let next = 1; next < items.length; next++) {
    const item = items[next]!
    let at = next
    for (; at > 0 && compare(items[at - 1]!, item) > 0; at--) items[at] = items[at - 1]!
    items[at] = item
  }
  return items
}
