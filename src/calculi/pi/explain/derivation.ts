import { plainText, type Derivation } from '../../../lts'
import type { Value } from '../../data'
import { infer, type Judgement } from '../../derivations'
import type { Closure } from '../terms/closures'
import { extrudedBy, privateNames, type Event } from './event'
import { labelOf } from '../semantics/messages'
import { inward, truthOf, type Copy, type Part, type Rules } from '../semantics/rules'
import { hintOf } from '../terms/names'
import { Printer } from '../terms/print'
import { renameThread, type Thread } from '../terms/threads'

/** Proves a step. Threads are unordered, so the rules apply up to structural congruence. */
export class Prover {
  private readonly printer: Printer
  private readonly movers: readonly number[]
  private readonly bystanders: readonly number[]
  /** The private names that are restricted around these threads, and those of them that leave. */
  private readonly own: readonly string[]
  private readonly extruded: readonly string[]

  constructor(
    private readonly rules: Rules,
    private readonly event: Event,
    /** For the threads of a compound: the private names that come from outside it. */
    private readonly outer?: readonly string[],
  ) {
    this.printer = new Printer(new Map([...event.after.spellings, ...event.before.spellings]))
    this.movers = [...new Set(event.move.parts.map(({ thread }) => thread))]
    this.bystanders = [...event.threads.keys()].filter((thread) => !this.movers.includes(thread))
    this.own = privateNames(event.threads).filter((name) => !outer?.includes(name))
    this.extruded = extrudedBy(event).filter((name) => this.own.includes(name))
  }

  /** One axiom, and R-Struc to bring its redex to the top. */
  reduction(): Derivation {
    const { move, threads } = this.event
    const { parts } = move
    const redex = parts.map(({ branch }) => this.printer.closure(branch)).join(' | ')
    const result = parts.map(({ branch }) => this.continuation(branch)).join(' | ')
    const [rule, condition] = parts.length === 2 ? ['Comm'] : this.internalRule(parts[0]!.branch)
    const axiom = infer(`R-${rule}`, [redex, 'τ', result], [], condition)
    const whole = this.whole('τ')
    if (whole[0] === redex && whole[2] === result) return axiom
    const extruded = extrudedBy(this.event)
    const around = parts.flatMap(({ thread, path }) => [
      threads[thread]!,
      ...path.map((step) => step.copy.threads[step.thread]!),
    ])
    const reasons = [
      ...this.list(extruded, (names) => `the scope of ${names} is extruded`),
      ...extruded.flatMap((name) => this.renaming(name)),
      ...new Set(around.flatMap(unfoldings)),
    ]
    return infer('R-Struc', whole, [axiom], reasons.join('; ') || 'the rest stands by')
  }

  /** The early labelled rules. */
  transition(): Derivation {
    const { move, message, threads } = this.event
    const [first, second] = move.parts as [Part, Part?]
    const others = this.own.filter((name) => !this.extruded.includes(name))
    const knows = (thread: number): boolean =>
      privateNames([threads[thread]!]).some((name) => this.extruded.includes(name))
    // The scope of an extruded name holds the sender and whoever else has that name.
    const inside = this.bystanders.filter(knows)
    const rest = this.bystanders.filter((thread) => !knows(thread))
    const together = first.path.length > 0 && first.path[0]!.copy === second?.path[0]?.copy
    let proof = this.beside(this.ofThread(together ? move.parts : [first]), inside)
    if (this.extruded.length > 0) proof = this.opened(proof, [first.thread, ...inside])
    if (second && !together) {
      const receiver = this.ofThread([second])
      const extruded = extrudedBy(this.event).filter((name) => !this.outer?.includes(name))
      const [source, target] = (['source', 'target'] as const).map(
        (side) => `${plainText(proof[side])} | ${plainText(receiver[side])}`,
      )
      const closed = this.list(extruded, (names) => `new(${names}).(${target})`)[0] ?? target!
      const [condition] = this.list(extruded, (names) => `${names} not free in the receiver`)
      proof = infer('A-Comm', [source!, 'τ', closed], [proof, receiver], condition)
    }
    proof = this.beside(proof, rest)
    const visible = move.kind === 'input' || move.kind === 'output'
    const action = visible ? plainText(labelOf(move.kind, move.channel, message).notation) : 'τ'
    const whole = this.whole(this.outer ? plainText(proof.action) : action)
    if (others.length === 0)
      return infer(proof.rule, whole, proof.premises, proof.condition && plainText(proof.condition))
    const [condition] = this.list(others, (names) => `${names} not in the label`)
    return infer('A-Rest', whole, [proof], condition)
  }

  private whole(action: string): Judgement {
    const { threads, outcomes, before, after, move } = this.event
    // Half of a communication leaves what is sent free, for the outside to restrict.
    const passing = this.outer && move.parts.length === 1 ? move.values.map(String) : []
    return [
      new Printer(before.spellings).state(threads, this.outer),
      action,
      new Printer(after.spellings).state(outcomes.flat(), [...(this.outer ?? []), ...passing]),
    ]
  }

  /** Two parts are given only if they lie in one copy of a compound. */
  private ofThread(parts: readonly Part[]): Derivation {
    const { thread: index, branch, path } = parts[0]!
    const thread = this.event.threads[index]!
    const { kind } = branch.code
    let proof = path[0] ? this.ofCompound(path[0].copy, parts) : this.axiom(branch)
    const action = plainText(proof.action)
    let target = plainText(proof.target)
    if (thread.branches.length > 1) {
      const choice = this.printer.thread({ branches: thread.branches, replicated: false })
      if (kind === 'if' || kind === 'rec')
        target = this.printer.restricted([], this.event.outcomes[index]!)
      proof = infer('A-Sum', [choice, action, target], [proof])
    }
    if (!thread.replicated) return proof
    const server = this.printer.thread({ ...thread, folded: undefined })
    return infer('A-Rep', [server, action, `${server} | ${target}`], [proof])
  }

  private axiom(branch: Closure): Derivation {
    const { kind } = branch.code
    const talks = kind === 'input' || kind === 'output'
    const action = talks ? this.action(kind, []) : 'τ'
    const [rule, condition] = talks ? [kind === 'input' ? 'In' : 'Out'] : this.internalRule(branch)
    const judgement = [this.printer.closure(branch), action, this.continuation(branch)] as const
    return infer(`A-${rule}`, judgement, [], condition)
  }

  private ofCompound({ threads }: Copy, outside: readonly Part[]): Derivation {
    const { move, message } = this.event
    const parts = outside.map(inward)
    const outer = [...(this.outer ?? []), ...this.own]
    const leaving = new Map([...(message.extruded ?? [])].filter(([name]) => !outer.includes(name)))
    const outcomes = this.rules
      .outcomes(threads, parts, message.values)
      .map((outcome) => outcome.map((thread) => renameThread(thread, leaving)))
    const event = { ...this.event, threads, outcomes, move: { ...move, parts } }
    return new Prover(this.rules, event, outer).transition()
  }

  private opened(premise: Derivation, scope: readonly number[]): Derivation {
    const { threads, outcomes, message, move } = this.event
    const unfolded = scope.map((index, at) =>
      at === 0 ? { ...threads[index]!, folded: undefined } : threads[index]!,
    )
    const source = this.printer.restricted(this.extruded, unfolded)
    const renamings = [...(message.extruded ?? [])].map(
      ([name, fresh]) => `${this.printer.value(name)} is renamed ${fresh}`,
    )
    const judgement: Judgement = message.extruded
      ? [
          source,
          plainText(labelOf('output', move.channel, message).notation),
          this.printer.restricted(
            [],
            scope.flatMap((index) => outcomes[index]!),
          ),
        ]
      : [source, this.action('output', this.extruded), plainText(premise.target)]
    const reasons = message.extruded
      ? renamings
      : this.extruded.flatMap((name) => this.renaming(name))
    return infer('A-Open', judgement, [premise], reasons.join('; '))
  }

  private beside(premise: Derivation, idle: readonly number[]): Derivation {
    if (idle.length === 0) return premise
    const rest = this.printer.restricted(
      [],
      idle.map((index) => this.event.threads[index]!),
    )
    const [source, action, target] = [premise.source, premise.action, premise.target].map(plainText)
    return infer('A-Comp', [`${source} | ${rest}`, action!, `${target} | ${rest}`], [premise])
  }

  private action(kind: 'input' | 'output', bound: readonly string[]): string {
    const { move, message } = this.event
    const spell = (value: Value): string => this.printer.value(value)
    const own =
      move.kind === 'input' ? message : { values: move.values.map(spell), fresh: bound.map(spell) }
    return plainText(labelOf(kind, spell(move.channel), own).notation)
  }

  private continuation(branch: Closure): string {
    return this.printer.closure(this.rules.continuation(branch, this.event.message.values))
  }

  private internalRule({ code, environment }: Closure): [rule: string, condition?: string] {
    if (code.kind !== 'if') return [code.kind === 'rec' ? 'Rep' : 'Tau']
    const truth = truthOf(code, environment)
    return [truth ? 'Eq' : 'Neq', `${this.printer.expression(code.test, environment)} is ${truth}`]
  }

  private renaming(name: string): string[] {
    const [written, shown] = [hintOf(name), this.printer.value(name)]
    return written === shown ? [] : [`${written} is renamed ${shown}`]
  }

  private list(names: readonly string[], say: (list: string) => string): string[] {
    return names.length === 0 ? [] : [say(names.map((name) => this.printer.value(name)).join(', '))]
  }
}

function unfoldings({ folded, replicated, branches }: Thread): string[] {
  const name = folded?.code.kind === 'call' ? folded.code.definition.name : 'rec'
  return [
    ...(folded ? [`${name} is unfolded`] : []),
    ...(replicated ? ['!P ≡ !P | P'] : []),
    ...(branches.length > 1 ? ['one branch of a choice moves'] : []),
  ]
}
