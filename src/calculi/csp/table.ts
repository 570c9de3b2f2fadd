import { keyOfOperator, Term, type Head, type Operator } from './terms'

const NONE: readonly Term[] = []

/**
 * Makes terms. In a plain table equal terms are one object, whose id is a state's. A located table
 * shares nothing, so its terms remember their places in the text and how they came about.
 */
export class Table {
  bytes = 0
  private readonly heads = new Map<string, Head>()
  private readonly terms: Term[] = []
  /** By hash, the newest term. */
  private buckets = new Array<Term | undefined>(1024).fill(undefined)
  private readonly adoptedHeads = new WeakMap<Head, Head>()
  private readonly adoptedTerms = new WeakMap<Term, Term>()

  constructor(readonly located: boolean) {}

  byId(id: number): Term {
    return this.terms[id]!
  }

  head(operator: Operator): Head {
    if (this.located) return { id: -1, operator }
    const key = keyOfOperator(operator)
    let head = this.heads.get(key)
    if (head) return head
    head = {
      id: this.heads.size,
      operator: operator.kind === 'chaos' ? { kind: 'chaos' } : operator,
    }
    this.heads.set(key, head)
    this.bytes += 500 + 4 * key.length
    return head
  }

  leaf(operator: Operator): Term {
    return this.term(this.head(operator), NONE)
  }

  term(head: Head, children: readonly Term[]): Term {
    if (this.located) return new Term(-1, head, children)
    const slot = hash(head, children) & (this.buckets.length - 1)
    for (let old = this.buckets[slot]; old; old = old.next) {
      if (old.head === head && same(old.children, children)) return old
    }
    const term = new Term(this.terms.length, head, children)
    term.next = this.buckets[slot]
    this.buckets[slot] = term
    this.bytes += 200 + 8 * children.length
    if (this.terms.push(term) > this.buckets.length) this.grow()
    return term
  }

  /** The same term in this table. */
  adopt(term: Term): Term {
    let own = this.adoptedTerms.get(term)
    if (own) return own
    const head = this.adoptedHeads.get(term.head) ?? this.head(term.operator)
    this.adoptedHeads.set(term.head, head)
    own = this.term(
      head,
      term.children.map((child) => this.adopt(child)),
    )
    if (this.located || canBeNamed(own)) own.origin ??= term.origin
    if (!this.located) this.adoptedTerms.set(term, own)
    return own
  }

  private grow(): void {
    this.buckets = new Array<Term | undefined>(this.buckets.length * 4).fill(undefined)
    for (const term of this.terms) {
      const slot = hash(term.head, term.children) & (this.buckets.length - 1)
      term.next = this.buckets[slot]
      this.buckets[slot] = term
    }
  }
}

/** `STOP` and its like are reached in many ways, and no name is better than their own. */
export function canBeNamed({ operator }: Term): boolean {
  return !['stop', 'skip', 'done', 'chaos'].includes(operator.kind)
}

function hash(head: Head, children: readonly Term[]): number {
  let value = Math.imul(head.id + 1, 0x85ebca6b)
  for (const child of children) value = Math.imul(value ^ (value >>> 15) ^ child.id, 0x9e3779b1)
  return value ^ (value >>> 16)
}

function same(one: readonly Term[], other: readonly Term[]): boolean {
  if (one.length !== other.length) return false
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false
  return true
}
