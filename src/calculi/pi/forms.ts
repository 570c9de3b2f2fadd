/** A tree that is stored once, so that equal trees are one object. */
export interface Form {
  readonly id: number
  /** Depends on the tree alone, and not on when it was first built. */
  readonly hash: number
}

/** Hashes only put forms in order. Equality never rests on them. */
export function byHash(one: Form, other: Form): number {
  return one.hash - other.hash || one.id - other.id
}

export class Forms {
  private readonly forms = new Map<string, Form>()
  bytes = 0

  sequence(head: string, children: readonly Form[]): Form {
    const key = `${head}:${children.map(({ id }) => id).join()}`
    let form = this.forms.get(key)
    if (!form) {
      form = { id: this.forms.size, hash: hashOf(head + children.map(({ hash }) => hash).join()) }
      this.forms.set(key, form)
      this.bytes += 120 + key.length
    }
    return form
  }

  multiset(head: string, children: Form[]): Form {
    return this.sequence(head, children.sort(byHash))
  }
}

/** Two multiplicative hashes side by side, 52 bits in all. */
function hashOf(text: string): number {
  let [high, low] = [0x811c9dc5, 0x9e3779b9]
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index)
    high = Math.imul(high ^ unit, 0x01000193)
    low = Math.imul(low ^ unit, 0x85ebca6b)
    low ^= low >>> 15
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0)
}
