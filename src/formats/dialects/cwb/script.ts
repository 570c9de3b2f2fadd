import { remembered } from '../../../collections'
import { tryReading, Unreadable } from '../dialect'
import type { Stretch } from '../rewriter'
import { Scanner, type Token } from '../scanner'
import { readFormula, type Formula } from './formulas'
import { NAME, readRelabelling, readSet, readTerm } from './terms'
import type { Relabelling, Term } from './terms'

interface Bodies {
  readonly agent: Term
  readonly set: readonly Token[]
  readonly relabel: Relabelling
  /** A formula that cannot be read spoils only the checks that use it. */
  readonly prop: Formula | Unreadable
}
type Sort = keyof Bodies

export interface Binding<S extends Sort = Sort> {
  readonly kind: S
  readonly name: Token
  readonly formals: readonly Token[]
  /** The `=`. */
  readonly sign: Token
  readonly body: Bodies[S]
}
export type AnyBinding = { [S in Sort]: Binding<S> }[Sort]

export type Query =
  | { readonly kind: 'comparison'; readonly terms: readonly Term[]; readonly form: string[] }
  | { readonly kind: 'checkprop'; readonly term: Term; readonly formula: Formula }

export type Command = Stretch &
  (
    | AnyBinding
    | Query
    | {
        readonly kind: 'other'
        readonly problem?: Unreadable
        /** Those of its arguments that read as agents. */
        readonly named: readonly Term[]
      }
  )

/** What stands between and after the two agents. */
const COMPARISONS = new Map(
  Object.entries({
    strongeq: ['~'],
    eq: ['~~'],
    cong: ['~='],
    branchingeq: ['=', ' under branching'],
    mayeq: ['=', ' under weak-trace'],
    maypre: ['<=', ' under weak-trace'],
  }),
)
const SORTS = new Map<string, Sort>([
  ...(['agent', 'set', 'relabel', 'prop'] as const).map((sort) => [sort, sort] as const),
  ['bi', 'agent'],
  ['pi', 'agent'],
])

export function readScript(scanner: Scanner): Command[] {
  const commands: Command[] = []
  const end = (): void => void (scanner.sees(/^;?$/) || scanner.fail('`;`'))
  const whole = <T>(part: T): T => (end(), part)
  const skip = (): void => {
    while (!scanner.sees(/^;?$/)) {
      const token = scanner.next()
      // Were it skipped with the rest, a later check would silently use an older meaning.
      if (SORTS.has(token.text) && scanner.sees(NAME) && scanner.sees('=', 1))
        throw new Unreadable(token, `The command before this \`${token.text}\` lacks its \`;\`.`)
    }
  }

  function binding(kind: Sort): AnyBinding | undefined {
    const name = scanner.expect(NAME, 'a name that starts with a capital')
    if (scanner.sees(/^;?$/)) return undefined
    const formals = scanner.take('(')
      ? scanner.listUpTo(')', () => scanner.expect(/^[A-Za-z]/, 'a parameter'))
      : []
    const heading = { name, formals, sign: scanner.expect('=') }
    if (kind === 'agent') return { kind, ...heading, body: whole(readTerm(scanner)) }
    if (kind === 'set') return { kind, ...heading, body: whole(readSet(scanner)) }
    if (kind === 'relabel') return { kind, ...heading, body: whole(readRelabelling(scanner)) }
    return { kind, ...heading, body: tryReading(() => whole(readFormula(scanner))) }
  }

  function query(word: string): Query | undefined {
    const form = COMPARISONS.get(word)
    if (!form && word !== 'checkprop' && word !== 'cp') return undefined
    scanner.expect('(')
    const term = readTerm(scanner)
    scanner.expect(',')
    const read: Query = form
      ? { kind: 'comparison', terms: [term, readTerm(scanner)], form }
      : { kind: 'checkprop', term, formula: readFormula(scanner) }
    scanner.expect(')')
    return whole(read)
  }

  /** `size P`, `musteq(P, Q)` or `vs(3, P)`. */
  function namedBy({ index }: Token): Term[] {
    const own = new Scanner(scanner.tokens)
    const termAt = (at: number, ending: RegExp): Term[] => {
      own.at = at
      const term = tryReading(() => readTerm(own))
      return term instanceof Unreadable || !own.sees(ending) ? [] : [term]
    }
    const only = termAt(index + 1, /^;?$/)
    if (only.length > 0 || own.tokens[index + 1]!.text !== '(') return only
    const [one] = termAt(index + 2, /^[,)]$/)
    if (!one) own.at = index + 3
    return [...(one ? [one] : []), ...(own.take(',') ? termAt(own.at, /^[,)]$/) : [])]
  }

  while (!scanner.atEnd) {
    const first = scanner.sees(';') ? scanner.peek() : scanner.expect(/^[a-z]/, 'a command')
    const sort = SORTS.get(first.text)
    const read = sort ? binding(sort) : tryReading(() => query(first.text))
    skip()
    scanner.take(';')
    const stretch = { first, last: scanner.last }
    if (read && !(read instanceof Unreadable)) commands.push({ ...read, ...stretch })
    else
      commands.push({
        kind: 'other',
        problem: read,
        named: sort || first.text === ';' ? [] : namedBy(first),
        ...stretch,
      })
  }
  return commands
}

/** What each name means at each point of a script, which may bind a name many times. */
export class Bindings {
  private readonly history = new Map<string, Binding[]>()
  /** The places at which some name gets a new meaning. */
  private readonly changes: number[] = []

  constructor(commands: readonly Command[]) {
    for (const command of commands) {
      if (!('name' in command)) continue
      const earlier = remembered(this.history, `${command.kind} ${command.name.text}`, () => [])
      if (earlier.push(command) > 1) this.changes.push(command.name.from)
    }
  }

  /** A place with the same meanings as the given one. After the last change, that is `Infinity`. */
  epoch(place: number): number {
    return this.changes.find((change) => change > place) ?? Infinity
  }

  at<S extends Sort>(epoch: number, kind: S, name: string): Binding<S> | undefined {
    const all = this.history.get(`${kind} ${name}`) as Binding<S>[] | undefined
    return all?.findLast((binding) => binding.name.from < epoch) ?? all?.[0]
  }

  isFinal(binding: Binding): boolean {
    return binding === this.at(Infinity, binding.kind, binding.name.text)
  }
}
