import { notation, plainText, type Derivation } from '../../lts'
import type { Value } from '../data'
import type { Closure } from './closures'
import { extrudedBy, privateNames, type Event } from './event'
import { labelOf } from './messages'
import { truthOf, type Part, type Rules } from './moves'
import { Printer } from './print'
import type { Thread } from './threads'

/** `source –action→ target`, as text. */
type Judgement = readonly [source: string, action: string, target: string]

function infer(
  rule: string,
  [source, action, target]: Judgement,
  premises: Derivation[],
  condition?: string,
): Derivation {
  return {
    rule,
    ...(condition && { condition: notation(condition) }),
    source: notation(source),
    action: notation(action),
    target: notation(target),
    premises,
  }
}

/** Proves a step. Threads are unordered, so the rules apply up to structural congruence. */
export class Prover {
  private readonly printer: Printer
  private readonly movers: readonly number[]
  private readonly bystanders: readonly number[]
  private readonly extruded: readonly string[]

  constructor(
    private readonly rules: Rules,
    private readonly event: Event,
  ) {
    this.printer = new Printer(new Map([...event.after.spellings, ...event.before.spellings]))
    this.movers = [...new Set(event.move.parts.map(({ thread }) => thread))]
    this.bystanders = [...event.threads.keys()].filter((thread) => !this.movers.includes(thread))
    this.extruded = extrudedBy(event)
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
    const reasons = [
      ...this.list(this.extruded, (names) => `the scope of ${names} is extruded`),
      ...this.extruded.flatMap((name) => this.renaming(name)),
      ...new Set(parts.flatMap(({ thread }) => unfoldings(threads[thread]!))),
    ]
    return infer('R-Struc', whole, [axiom], reasons.join('; ') || 'the rest stands by')
  }

  /** The early labelled rules. */
  transition(): Derivation {
    const { move, message, threads } = this.event
    const [first, second] = move.parts as [Part, Part?]
    const others = privateNames(threads).filter((name) => !this.extruded.includes(name))
    const knows = (thread: number): boolean =>
      privateNames([threads[thread]!]).some((name) => this.extruded.includes(name))
    // The scope of an extruded name holds the sender and whoever else has that name.
    const inside = this.bystanders.filter(knows)
    const rest = this.bystanders.filter((thread) => !knows(thread))
    let proof = this.beside(this.ofThread(first), inside)
    if (this.extruded.length > 0) proof = this.opened(proof, [first.thread, ...inside])
    if (second) {
      const receiver = this.ofThread(second)
      const [source, target] = (['source', 'target'] as const).map(
        (side) => `${plainText(proof[side])} | ${plainText(receiver[side])}`,
      )
      const closed = this.list(this.extruded, (names) => `new(${names}).(${target})`)[0] ?? target!
      const [condition] = this.list(this.extruded, (names) => `${names} not free in the receiver`)
      proof = infer('A-Comm', [source!, 'τ', closed], [proof, receiver], condition)
    }
    proof = this.beside(proof, rest)
    const visible = move.kind === 'input' || move.kind === 'output'
    const action = visible ? plainText(labelOf(move.kind, move.channel, message).notation) : 'τ'
    const whole = this.whole(action)
    if (others.length === 0)
      return infer(
        proof.rule,
        whole,
        [...proof.premises],
        proof.condition && plainText(proof.condition),
      )
    return infer(
      'A-Rest',
      whole,
      [proof],
      this.list(others, (names) => `${names} not in the label`)[0],
    )
  }

  private whole(action: string): Judgement {
    const { threads, outcomes, before, after } = this.event
    return [
      new Printer(before.spellings).state(threads),
      action,
      new Printer(after.spellings).state(outcomes.flat()),
    ]
  }

  private ofThread({ thread: index, branch }: Part): Derivation {
    const thread = this.event.threads[index]!
    const { kind } = branch.code
    const talks = kind === 'input' || kind === 'output'
    const action = talks ? this.action(kind, []) : 'τ'
    const [rule, condition] = talks ? [kind === 'input' ? 'In' : 'Out'] : this.internalRule(branch)
    let target = this.continuation(branch)
    let proof = infer(`A-${rule}`, [this.printer.closure(branch), action, target], [], condition)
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
    const [written, shown] = [name.split('#')[0]!, this.printer.value(name)]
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
