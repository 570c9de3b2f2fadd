import { mix } from '../../../collections'
import {
  boundVariables,
  isStatic,
  operatorKey,
  usedVariables,
  waitingAt,
  type Operator,
} from './operators'

/** An operator as one table knows it. Equal operators share a head. */
export interface Head {
  readonly table: TermTable
  readonly operator: Operator
  readonly key: string
  readonly hash: number
  readonly uses: readonly string[]
  readonly binds: readonly string[]
}

const CLOSED: readonly string[] = []

/** A process term. Within one table, equal terms are the same object. */
export class Term {
  readonly free: readonly string[]
  /** How many operators it has when written out. */
  readonly size: number
  /** How many components it has. */
  readonly width: number
  /** How many static operators lie above its deepest component. */
  readonly nesting: number
  /** The state that the term stands for, once that is known. */
  settled: Term | undefined = undefined

  constructor(
    readonly id: number,
    readonly head: Head,
    readonly children: readonly Term[],
    /** Depends on the content alone, so that sorting by it is the same on every run. */
    readonly hash: number,
    readonly sameHash: Term | undefined,
  ) {
    let [size, width, nesting, open] = [1, 0, 0, head.uses.length > 0]
    for (const child of children) {
      size += child.size
      width += child.width
      nesting = Math.max(nesting, child.nesting)
      open ||= child.free.length > 0
    }
    const lasting = isStatic(head.operator)
    this.size = size
    this.width = lasting ? width : 1
    this.nesting = lasting ? nesting + 1 : 0
    this.free = open ? freeVariables(head, children) : CLOSED
  }

  get operator(): Operator {
    return this.head.operator
  }

  get kind(): Operator['kind'] {
    return this.head.operator.kind
  }

  /** The first subterm, for operators that have one. */
  get body(): Term {
    return this.children[0]!
  }
}

function freeVariables(head: Head, children: readonly Term[]): string[] {
  const inner = children.flatMap((child) => child.free).filter((name) => !head.binds.includes(name))
  const own = head.uses.filter((name) => !waitingAt(head.operator)?.has(name))
  return [...new Set([...own, ...inner])]
}

/** Hash-consing: builds each term once. */
export class TermTable {
  private readonly heads = new Map<string, Head>()
  private readonly byHash = new Map<number, Term>()
  private readonly terms: Term[] = []
  /** An estimate, from the sizes of objects in V8. */
  bytes = 0

  /** In a `placed` table, terms from different places in the text stay different. */
  constructor(private readonly placed: boolean) {}

  head(operator: Operator): Head {
    const key = operatorKey(operator, this.placed)
    let head = this.heads.get(key)
    if (!head) {
      let hash = key.length
      for (let index = 0; index < key.length; index++) hash = mix(hash, key.charCodeAt(index))
      const [uses, binds] = [usedVariables(operator), boundVariables(operator)]
      this.heads.set(key, (head = { table: this, operator, key, hash, uses, binds }))
      this.bytes += 600 + 8 * key.length
    }
    return head
  }

  term(head: Head, children: readonly Term[]): Term {
    let hash = head.hash
    for (const child of children) hash = mix(hash, child.hash)
    // Thirty bits stay an unboxed integer in every engine.
    hash &= 0x3fffffff
    const first = this.byHash.get(hash)
    for (let known = first; known; known = known.sameHash) {
      if (known.head === head && sameItems(known.children, children)) return known
    }
    // A copy has no spare capacity.
    const term = new Term(this.terms.length, head, children.slice(), hash, first)
    this.terms.push(term)
    this.byHash.set(hash, term)
    this.bytes += 220 + 8 * children.length
    return term
  }

  byId(id: number): Term {
    return this.terms[id]!
  }
}

function sameItems(left: readonly Term[], right: readonly Term[]): boolean {
  if (left.length !== right.length) return false
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false
  return true
}

/** A total order on the terms of one table that does not depend on when they were built. */
export function compareTerms(left: Term, right: Term): number {
  if (left === right) return 0
  if (left.hash !== right.hash) return left.hash - right.hash
  if (left.head !== right.head) return left.head.key < right.head.key ? -1 : 1
  if (left.children.length !== right.children.length)
    return left.children.length - right.children.length
  const index = left.children.findIndex((child, at) => child !== right.children[at])
  return compareTerms(left.children[index]!, right.children[index]!)
}

/** The sequential parts of a state, from left to right. */
export function componentsOf(term: Term): Term[] {
  return isStatic(term.operator) ? term.children.flatMap(componentsOf) : [term]
}

/** The term and all that lie within it, each once. */
export function subterms(root: Term): Term[] {
  const parts = new Set([root])
  for (const part of parts) for (const child of part.children) parts.add(child)
  return [...parts]
}
