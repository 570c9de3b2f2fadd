import type { Node, Site } from './code'
import type { Event, EventSet } from './events'
import { MAX_COMPONENTS, MAX_NESTING, MAX_OPERATORS, pastLimit } from './limits'
import type { Move } from './moves'
import { keyOfEnvironment, type Environment, type Origin, type Tag } from './values'

/** A set of mobile channels, one bit each. */
export type Owned = number

/** Why a process became `CHAOS`. */
export interface Breach {
  readonly rule: 'use' | 'release' | 'acquire' | 'send-itself' | 'written'
  readonly channel?: Tag
  readonly site: Site
}

/** Code that starts later. */
export interface Pending {
  readonly node: Node
  readonly env: Environment
}

/** Who has to take part in an event. */
export type Synchronisation =
  | { readonly kind: '|||' }
  | { readonly kind: '[|A|]'; readonly shared: EventSet }
  | { readonly kind: '[A||B]'; readonly alphabets: readonly EventSet[] }
  /** The static parts only. The mobile parts are what the operands own. */
  | { readonly kind: '||'; readonly interfaces: readonly ReadonlySet<Tag>[] }

/** A `site` or a `breach` explains a term, and is no part of it. */
export type Operator =
  | { readonly kind: 'stop'; readonly owned: Owned }
  | { readonly kind: 'chaos'; readonly breach?: Breach }
  | { readonly kind: 'skip'; readonly owned: Owned; readonly env: Environment; readonly site: Node }
  /** Ω, what is left after ✓. */
  | {
      readonly kind: 'done'
      readonly owned: Owned
      readonly exposed: Owned
      readonly env: Environment
    }
  /** Code whose first step is its own: a prefix, an assignment, `|~|`, a change of `owning`, … */
  | ({ readonly kind: 'code'; readonly owned: Owned } & Pending)
  | { readonly kind: 'choice' | 'interrupt' }
  | ({ readonly kind: 'timeout' } & Pending)
  /** `imports` are the variables that the running part hands on. */
  | {
      readonly kind: 'sequence'
      readonly next: readonly Pending[]
      readonly imports: ReadonlySet<string>
    }
  /** A call or a parallel, with the store to go back to. */
  | { readonly kind: 'frame'; readonly env: Environment }
  | { readonly kind: 'hide'; readonly set: EventSet }
  | { readonly kind: 'rename'; readonly renaming: ReadonlyMap<Event, readonly Event[]> }
  | { readonly kind: 'parallel'; readonly sync: Synchronisation; readonly site: Node }

export interface Head {
  readonly id: number
  readonly operator: Operator
}

export class Term {
  readonly operator: Operator
  /** Its operator's. Operators have many shapes, which makes reading it there slow. */
  readonly kind: Operator['kind']
  readonly owned: Owned
  /** The mobile part of its interface: what it owns and does not wholly hide. */
  readonly exposed: Owned
  /** How many components it has. */
  readonly width: number
  /** Whether no parallel runs anywhere in it. */
  readonly sequential: boolean
  readonly size: number
  readonly depth: number
  origin: Origin | undefined = undefined
  moves: readonly Move[] | undefined = undefined

  constructor(
    readonly id: number,
    readonly head: Head,
    readonly children: readonly Term[],
  ) {
    const operator = (this.operator = head.operator)
    this.kind = operator.kind
    let owned = 'owned' in operator ? operator.owned : 0
    let exposed = operator.kind === 'done' ? operator.exposed : owned
    let [width, size, depth, sequential] = [0, 1, 0, operator.kind !== 'parallel']
    for (const child of children) {
      owned |= child.owned
      exposed |= child.exposed
      width += child.width
      size += child.size
      depth = Math.max(depth, child.depth + 1)
      sequential &&= child.sequential
    }
    if (operator.kind === 'hide' && exposed)
      for (const { bit } of operator.set.whole) exposed &= ~bit
    this.owned = owned
    this.exposed = exposed
    this.width = operator.kind === 'parallel' || isWrapper(operator) ? width : 1
    this.sequential = sequential
    this.size = size
    this.depth = depth
    if (depth > MAX_NESTING) throw pastLimit('A state has', MAX_NESTING, 'levels of operators')
    if (this.width > MAX_COMPONENTS) throw pastLimit('A state has', MAX_COMPONENTS, 'components')
    if (size > MAX_OPERATORS) throw pastLimit('A state has', MAX_OPERATORS, 'operators')
  }

  /** A located term that can take a name of its own, at no cost for its children. */
  copy(): Term {
    return Object.assign(Object.create(Term.prototype) as Term, this, { moves: undefined })
  }
}

/** Whether the components of its one operand are its own. */
function isWrapper({ kind }: Operator): boolean {
  return kind === 'hide' || kind === 'rename' || kind === 'sequence' || kind === 'frame'
}

/** The parallel that a term is but for hiding, renaming and what comes after. Else it is a component. */
export function networkOf(term: Term): Term | undefined {
  while (isWrapper(term.operator)) term = term.children[0]!
  return term.operator.kind === 'parallel' ? term : undefined
}

export function componentsOf(term: Term): Term[] {
  return networkOf(term)?.children.flatMap(componentsOf) ?? [term]
}

const pendingKey = ({ node, env }: Pending): string => `${node.shape} ${keyOfEnvironment(env)}`

export function keyOfOperator(operator: Operator): string {
  switch (operator.kind) {
    case 'stop':
      return `stop ${operator.owned}`
    case 'skip':
      return `skip ${operator.owned} ${keyOfEnvironment(operator.env)}`
    case 'done':
      return `done ${operator.owned} ${operator.exposed} ${keyOfEnvironment(operator.env)}`
    case 'code':
      return `code ${operator.owned} ${pendingKey(operator)}`
    case 'timeout':
      return `timeout ${pendingKey(operator)}`
    case 'sequence':
      return `sequence ${[...operator.imports].sort()};${operator.next.map(pendingKey).join(';')}`
    case 'frame':
      return `frame ${keyOfEnvironment(operator.env)}`
    case 'hide':
      return `hide ${operator.set.key}`
    case 'rename': {
      const pairs = [...operator.renaming].map(([old, images]) =>
        [old, ...images].map(({ id }) => id),
      )
      return `rename ${pairs.join(' ')}`
    }
    case 'parallel': {
      const { sync } = operator
      if (sync.kind === '[|A|]') return `shared ${sync.shared.key}`
      if (sync.kind === '[A||B]') return `alphabets ${sync.alphabets.map(({ key }) => key)}`
      if (sync.kind === '|||') return 'interleave'
      return `inferred ${sync.interfaces.map((set) => [...set].map(({ name }) => name)).join(' ')}`
    }
    default:
      return operator.kind
  }
}
