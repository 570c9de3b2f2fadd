import { namesOf } from './closures'
import type { Definition } from './code'
import type { Machine } from './machine'
import { hintOf, isPrivate, primed } from './names'
import { Printer } from './print'
import { namesHeld, type Thread } from './threads'

export interface Member {
  readonly id: number
  readonly name: string
}

/** Who is who along one run. A component and a channel keep the names that they started with. */
export interface Cast {
  /** One for each thread. A state without threads keeps one, to show as `stop`. */
  readonly members: readonly Member[]
  /** How many ids have been given out. */
  readonly issued: number
  /** What each private name is called. */
  readonly spellings: ReadonlyMap<string, string>
}

function definitionOf({ folded }: Thread): Definition | undefined {
  return folded?.code.kind === 'call' ? folded.code.definition : undefined
}

/**
 * Components that can each become the other, such as a busy station and an idle one, would soon
 * bear each other's names. They are numbered instead.
 */
function namesFor(definitions: readonly (Definition | undefined)[]): (string | undefined)[] {
  return definitions.map((definition, index) => {
    const family = definition?.family
    const isKin = (other?: Definition): boolean => family !== undefined && other?.family === family
    if (!definitions.some((other) => isKin(other) && other !== definition)) return definition?.name
    return `${family!.name} ${definitions.slice(0, index + 1).filter(isKin).length}`
  })
}

/** An output with nothing after it stays as it is until it is gone, so it can be its own name. */
function isMessage({ branches: [first, second], replicated }: Thread): boolean {
  return !replicated && !second && first!.code.kind === 'output' && first!.code.body.kind === 'nil'
}

/** The definition in which a nameless component is written, so that its siblings can be told. */
function originOf({ branches }: Thread): string {
  const { code } = branches[0]!
  return 'site' in code && /^[A-Z]/.test(code.site.definition)
    ? `${code.site.definition} #`
    : 'Part '
}

/** Names keep their spelling, unless a free name has come to need it. */
function spell(
  machine: Machine,
  threads: readonly Thread[],
  before: Cast['spellings'],
): Cast['spellings'] {
  const all = threads.flatMap((thread) => [
    ...(thread.folded ? namesOf(thread.folded) : []),
    ...namesHeld(thread),
  ])
  const taken = new Set([...machine.supply.names, ...all.filter((name) => !isPrivate(name))])
  const names = [...new Set(all.filter(isPrivate))]
  const kept = names.filter((name) => before.has(name) && !taken.has(before.get(name)!))
  const spellings = new Map<string, string>()
  for (const name of new Set([...kept, ...names])) {
    const spelling = kept.includes(name) ? before.get(name)! : primed(hintOf(name), taken)
    spellings.set(name, spelling)
    taken.add(spelling)
  }
  return spellings
}

/** Fills the gaps among the members, who stand for the threads. */
function recruit(
  threads: readonly Thread[],
  members: readonly (Member | undefined)[],
  { issued, spellings }: Omit<Cast, 'members'>,
): Cast {
  const taken = new Set(members.map((member) => member?.name))
  const wanted = namesFor(
    threads.map((thread, index) => (members[index] ? undefined : definitionOf(thread))),
  )
  const complete = threads.map((thread, index) => {
    if (members[index]) return members[index]
    const id = issued++
    const short = wanted[index]
    const shared = taken.has(short) || wanted.indexOf(short) !== wanted.lastIndexOf(short)
    const spelledOut = short ? shared : isMessage(thread)
    let name = spelledOut
      ? new Printer(spellings).thread(thread)
      : (short ?? `${originOf(thread)}${id + 1}`)
    if (taken.has(name)) name = `${name} #${id + 1}`
    taken.add(name)
    return { id, name }
  })
  return { members: complete, issued, spellings }
}

export function initialCast(machine: Machine, threads: readonly Thread[]): Cast {
  const spellings = spell(machine, threads, new Map())
  if (threads.length === 0) return { members: [{ id: 0, name: 'Part 1' }], issued: 1, spellings }
  return recruit(threads, [], { issued: 0, spellings })
}

/** The cast once each of the `threads` has become its outcome. */
export function recast(
  machine: Machine,
  cast: Cast,
  threads: readonly Thread[],
  outcomes: readonly (readonly Thread[])[],
): Cast {
  const after = outcomes.flat()
  if (after.length === 0) return { ...cast, members: cast.members.slice(0, 1) }
  const members = outcomes.flatMap((outcome, index) => {
    const member = cast.members[index]!
    const { code } = threads[index]!.branches[0]!
    // When a component forks, it lives on in the part that starts over or bears its name.
    const heir = [
      outcome.findIndex(({ branches }) => branches[0]!.code === code),
      outcome.findIndex((thread) => definitionOf(thread)?.name === member.name),
      outcome.findIndex((thread) => !isMessage(thread)),
      0,
    ].find((found) => found >= 0)
    return outcome.map((_, part) => (part === heir ? member : undefined))
  })
  return recruit(after, members, { ...cast, spellings: spell(machine, after, cast.spellings) })
}
