import type { Name } from '../data'
import { descendants, type Definition } from './ast'
import { cyclesOf } from './cycles'

/** As much of a CCS or π process as the choice of a start needs. */
interface Outline {
  readonly kind: string
  readonly name?: Name
  readonly body?: Outline
  readonly operands?: readonly Outline[]
  readonly arms?: readonly Outline[]
}

const SCOPES = ['group', 'restrict', 'relabel']

function core(process: Outline): Outline {
  return SCOPES.includes(process.kind) ? core(process.body!) : process
}

const isComposition = ({ kind }: Outline): boolean => kind === 'parallel' || kind === 'par'
const isPlain = ({ parameters }: Definition<Outline>): boolean => parameters.length === 0

function calledBy(body: Outline): string[] {
  return descendants(body).flatMap(({ kind, name }) => (kind === 'call' ? name!.text : []))
}

/** The items, and all that `next` leads to from them. */
function closure<T>(items: Iterable<T>, next: (item: T) => Iterable<T>): Set<T> {
  const found = new Set(items)
  for (const item of found) for (const other of next(item)) found.add(other)
  return found
}

function inverse<T>(items: readonly T[], next: (item: T) => readonly T[]): (item: T) => T[] {
  const sources = new Map(items.map((item) => [item, [] as T[]]))
  for (const item of items) for (const target of next(item)) sources.get(target)!.push(item)
  return (item) => sources.get(item)!
}

/**
 * What opens without an `init`: the last parallel composition that no other process uses, or else
 * the last unused process that leads to one. Without any, the first definition, with the
 * restrictions and relabellings that others put around it.
 */
export function likelySystem<D extends Definition<Outline>>(all: readonly D[]): D | undefined {
  const byName = new Map(all.map((definition) => [definition.name.text, definition]))
  const defined = (names: string[]): D[] => names.flatMap((name) => byName.get(name) ?? [])
  const callees = new Map(all.map((caller) => [caller, defined(calledBy(caller.body))]))
  const calleesOf = (caller: D): D[] => callees.get(caller)!
  const leaders = cyclesOf(all, calleesOf)
  const plain = all.filter(isPlain)
  // Definitions that call each other are one process, so only a call from outside is a use.
  const used = new Set(
    [...closure(plain, calleesOf)].flatMap((caller) =>
      calleesOf(caller)
        .map((callee) => leaders.get(callee))
        .filter((leader) => leader !== leaders.get(caller)),
    ),
  )
  const isUnused = (definition: D): boolean => !used.has(leaders.get(definition))
  const lastUnused = (among: Set<D>): D | undefined =>
    plain.findLast((definition) => among.has(definition) && isUnused(definition))

  const wrappersOf = inverse(all, ({ body }) =>
    core(body).kind === 'call' ? defined([core(body).name!.text]) : [],
  )
  const compositions = closure(
    all.filter(({ body }) => isComposition(core(body))),
    wrappersOf,
  )
  const [first] = plain
  return (
    lastUnused(compositions) ??
    lastUnused(closure(compositions, inverse(all, calleesOf))) ??
    (first && !isUnused(first) ? lastUnused(closure([first], wrappersOf)) : undefined) ??
    first
  )
}

/** What release 0.1.0 opened, and so what links of that time mean where they name no process. */
export function formerSystem<D extends Definition<Outline>>(all: readonly D[]): D | undefined {
  const plain = all.filter(isPlain)
  return plain.findLast(({ body }) => isComposition(core(body))) ?? plain[0]
}
