import type { StateId } from '../../../lts'
import { ComponentNames, fixedArguments, type Newcomer, type Passing } from '../../component-names'
import { nodesOf, type Definition } from '../terms/code'
import type { Machine } from '../semantics/machine'
import { hintOf, isPrivate, primed } from '../terms/names'
import { Printer } from '../terms/print'
import { namesShown, threadUsesGlobally, type Thread } from '../terms/threads'

/** What each private name is called. */
type Spellings = ReadonlyMap<string, string>

/** What one run calls its components and its channels. */
export interface Names {
  /** One for each thread. A state without threads keeps one, to show as `stop`. */
  readonly components: ComponentNames
  readonly spellings: Spellings
}

function definitionOf({ folded }: Thread): Definition | undefined {
  return folded?.code.kind === 'call' ? folded.code.definition : undefined
}

/** An output with nothing after it stays as it is until it is gone, so it can be its own name. */
function isMessage({ branches: [first, second], replicated }: Thread): boolean {
  return !replicated && !second && first!.code.kind === 'output' && first!.code.body.kind === 'nil'
}

function callsIn({ parameters, body }: Definition): Passing<Definition>[] {
  const passed = (name: string): number | undefined =>
    parameters.includes(name) ? parameters.indexOf(name) : undefined
  return nodesOf(body)
    .filter((code) => code.kind === 'call')
    .map(({ definition, args }) => ({
      callee: definition,
      args: args.map((arg) => (arg.kind === 'variable' ? passed(arg.name) : undefined)),
    }))
}

function newcomer(thread: Thread, fixed: Namer['fixed'], spellings: Spellings): Newcomer {
  const printer = new Printer(spellings)
  const { code, environment } = thread.folded ?? thread.branches[0]!
  if (thread.folded && code.kind === 'call') {
    const { definition, args } = code
    return {
      definition: definition.name,
      family: definition.family?.name,
      fixedArguments: () =>
        fixed(definition, args).map((arg) => printer.computed(arg, environment)),
    }
  }
  if (isMessage(thread)) return { name: printer.thread(thread) }
  const first = thread.branches[0]!.code
  return 'site' in first && /^[A-Z]/.test(first.site.definition)
    ? { home: first.site.definition }
    : {}
}

/** Names keep their spelling, unless a free name has come to need it. */
export function spellingsOf(
  machine: Machine,
  threads: readonly Thread[],
  before: Spellings = new Map(),
): Spellings {
  const all = threads.flatMap(namesShown)
  const taken = new Set([...machine.supply.names, ...all.filter((name) => !isPrivate(name))])
  const has = (name: string): boolean =>
    taken.has(name) || threads.some((thread) => threadUsesGlobally(thread, name))
  const names = [...new Set(all.filter(isPrivate))]
  const kept = names.filter((name) => before.has(name) && !has(before.get(name)!))
  const spellings = new Map<string, string>()
  for (const name of new Set([...kept, ...names])) {
    const spelling = kept.includes(name) ? before.get(name)! : primed(hintOf(name), { has })
    spellings.set(name, spelling)
    taken.add(spelling)
  }
  return spellings
}

/** The longest run that is followed back to learn who is who in a state. */
const MAX_ANCESTORS = 2000

/** Names the components of a machine's states. */
export class Namer {
  readonly fixed = fixedArguments(callsIn)
  private readonly known = new Map<StateId, Names>()
  private readonly clicked = new Map<StateId, () => Names>()

  constructor(private readonly machine: Machine) {}

  initial(threads: readonly Thread[]): Names {
    const spellings = spellingsOf(this.machine, threads)
    const newcomers = threads.map((thread) => newcomer(thread, this.fixed, spellings))
    return {
      components: ComponentNames.NONE.next(threads.length > 0 ? newcomers : [{}]),
      spellings,
    }
  }

  /** The names once each of the `threads` has become its outcome. */
  after(names: Names, threads: readonly Thread[], outcomes: readonly (readonly Thread[])[]): Names {
    const { components } = names
    const after = outcomes.flat()
    if (after.length === 0)
      return { ...names, components: components.next(components.members.slice(0, 1)) }
    const spellings = spellingsOf(this.machine, after, names.spellings)
    const next = outcomes.flatMap((outcome, index) => {
      const member = components.members[index]!
      const { code } = threads[index]!.branches[0]!
      // When a component forks, it lives on in the part that starts over or bears its name.
      const heir = [
        outcome.findIndex(({ branches }) => branches[0]!.code === code),
        outcome.findIndex((thread) => definitionOf(thread)?.name === member.name),
        outcome.findIndex((thread) => !isMessage(thread)),
        0,
      ].find((found) => found >= 0)
      return outcome.map((part, at) =>
        at === heir ? member : newcomer(part, this.fixed, spellings),
      )
    })
    return { components: components.next(next), spellings }
  }

  /** A state that a click came to before exploring did has no parent, but the names of that run. */
  metFirst(state: StateId, names: () => Names): void {
    if (!this.clicked.has(state)) this.clicked.set(state, names)
  }

  /** What the run that first met a state calls its components. Channels are spelt afresh. */
  ofState(state: StateId): Names {
    const { machine, known } = this
    const line = [state]
    for (let last = state; !known.has(last) && line.length <= MAX_ANCESTORS;) {
      const { parent } = machine.state(last)
      if (parent === undefined) break
      line.push((last = parent))
    }
    let names: Names | undefined
    for (const id of line.reverse()) {
      const { threads, parent } = machine.state(id)
      names =
        known.get(id) ??
        (names
          ? this.after(names, machine.state(parent!).threads, machine.outcomesInto(id))
          : (this.clicked.get(id)?.() ?? this.initial(threads)))
      known.set(id, names)
    }
    return { ...names!, spellings: spellingsOf(machine, machine.state(state).threads) }
  }
}
