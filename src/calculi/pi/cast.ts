import { namesOf } from './closures'
import type { Machine } from './machine'
import { hintOf, isPrivate, primed } from './names'
import { Printer } from './print'
import type { Thread } from './threads'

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

function definitionOf({ folded }: Thread): string | undefined {
  return folded?.code.kind === 'call' ? folded.code.definition.name : undefined
}

/** Names keep their spelling, unless a free name has come to need it. */
function spell(
  machine: Machine,
  threads: readonly Thread[],
  before: Cast['spellings'],
): Cast['spellings'] {
  const all = threads
    .flatMap(({ folded, branches }) => (folded ? [folded, ...branches] : branches))
    .flatMap(namesOf)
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
  const wanted = threads.map((thread, index) => (members[index] ? undefined : definitionOf(thread)))
  const complete = threads.map((thread, index) => {
    if (members[index]) return members[index]
    const id = issued++
    const short = wanted[index]
    const shared = taken.has(short) || wanted.indexOf(short) !== wanted.lastIndexOf(short)
    let name = !short ? `Part ${id + 1}` : shared ? new Printer(spellings).thread(thread) : short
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
      outcome.findIndex((thread) => definitionOf(thread) === member.name),
      0,
    ].find((found) => found >= 0)
    return outcome.map((_, part) => (part === heir ? member : undefined))
  })
  return recruit(after, members, { ...cast, spellings: spell(machine, after, cast.spellings) })
}
