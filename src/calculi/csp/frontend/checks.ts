import { Fault, type LabelPattern } from '../../../lts'
import { Report, type Check, type Span } from '../../../syntax'
import * as csp from '../../../syntax/csp'
import { resolvedAssertion } from '../../assertions'
import type { Never, Properties } from '../../formulas'
import type { Assertion, Process } from '../../model'
import { asCompound } from '../eval/expect'
import { EMPTY, isChannel, type Value } from '../eval/values'
import { Interfaces } from '../semantics/interface'
import { labelOf } from '../semantics/labels'
import {
  definitionOf,
  descendantsOf,
  isMadeUp,
  textOf,
  type Form,
  type Node,
  type Source,
} from '../terms/code'
import { Keys } from '../terms/keys'
import type { TypeInference } from '../types/infer'
import type { Namespace } from './namespaces'
import type { Program } from './program'
import type { Refusals } from './refusals'
import { StaticChecks } from './static-checks'
import { CspVocabulary } from './vocabulary'

export interface CspProcess extends Process {
  readonly node: Node
}

/** What is known of a model's declarations. */
export interface Script {
  readonly program: Program
  readonly refusals: Refusals
  readonly types: TypeInference
}

/** Resolves the processes, formulas and checks of one text within one module. */
export class CheckResolver {
  private readonly program: Program

  constructor(
    private readonly script: Script,
    private readonly source: Source,
    private readonly names: Namespace,
  ) {
    this.program = script.program
  }

  process(expression: csp.Expression, report: Report): CspProcess {
    const node = this.code(expression, report)
    if (report.errors === 0) new StaticChecks(this.program, report).process(node)
    if (report.errors === 0) this.script.types.process(node, report)
    return { text: this.qualified(node, [node]), node }
  }

  get vocabulary(): CspVocabulary {
    return new CspVocabulary(this.program, this.source, this.names)
  }

  check(written: csp.Check, properties: Properties<csp.Action>): Assertion {
    const report = new Report()
    const { from, to, negated, yielding } = written
    const processes = written.processes.map((process) =>
      written.claim.kind === 'condition'
        ? this.guarded(process, written, report)
        : yielding
          ? this.urgent(process, yielding, report)
          : this.process(process, report),
    )
    const check = { from, to, negated, claim: this.claim(written, properties, report), processes }
    if (report.errors === 0 && ('formula' in check.claim || 'ltl' in check.claim)) {
      properties.warnOfImpossible(check, report, this.whyNever(processes[0]!))
    }
    const text = this.qualified(
      written,
      processes.map(({ node }) => node),
    )
    return resolvedAssertion(check, text, properties, report)
  }

  code(expression: csp.Expression, report: Report): Node {
    const node = this.program.code(expression, this.source, report, this.names)
    this.script.refusals.report(node, report)
    return node
  }

  private claim(
    { claim, trace }: csp.Check,
    properties: Properties<csp.Action>,
    report: Report,
  ): Check<Process, LabelPattern>['claim'] {
    if (claim.kind !== 'has-trace') return properties.claim(claim, this.vocabulary, report)
    const { program } = this
    const node = this.code(trace!, report)
    const spellOut = (): typeof claim.trace =>
      asCompound('sequence', program.evaluator.evaluate(node, EMPTY), node).items.map((item) => {
        const event = program.events.of(program.events.begun(item, node), node)
        const { channel, values } = labelOf(program, event)
        return { kind: 'event', channel, values }
      })
    const events =
      report.errors === 0 && new StaticChecks(program, report).tried(node, spellOut, true)
    return { ...claim, trace: events || [] }
  }

  /** A condition `b` is put as `b & SKIP`, which can move if it holds. */
  private guarded(condition: csp.Expression, whole: Span, report: Report): CspProcess {
    const { program } = this
    const skip = csp.formOf('SKIP', { from: whole.to, to: whole.to }, [])
    const node = this.code(csp.formOf('&', whole, [condition, skip]), report)
    const [test] = (node as Form).operands as [Node]
    const evaluate = (): Value => program.evaluator.evaluate(test, EMPTY)
    const value =
      report.errors === 0
        ? new StaticChecks(program, report).tried(test, evaluate, true)
        : undefined
    if (value !== undefined && typeof value !== 'boolean') {
      const forms = '`Spec [T= P`, `P :[deadlock free]`, `P ~ Q`, `P |= <a>tt` or `N > 0`'
      report.error(
        'malformed-check',
        whole,
        `This check is not finished. A check reads like ${forms}.`,
      )
    }
    return { node, text: `(${this.qualified(whole, [node])}) & SKIP` }
  }

  /** Under `:[tau priority]: A` a process is `prioritise(P, <{}, A>)`. */
  private urgent(process: csp.Expression, events: csp.Expression, report: Report): CspProcess {
    const order = csp.formOf('sequence', events, [], [csp.formOf('set', events, []), events])
    const { node } = this.process(csp.formOf('prioritise', process, [process, order]), report)
    const [inner, set] = [process, events].map((part) => this.qualified(part, [node]))
    return { node, text: `prioritise(${inner}, <{}, ${set}>)` }
  }

  private whyNever({ node }: CspProcess): (action: LabelPattern) => Never | undefined {
    const interfaces = new Interfaces(this.program, new Keys())
    return ({ kind, channel: name }) => {
      const channel = this.program.globals.unrestricted().get(name)
      if (kind !== 'event' || !isChannel(channel) || channel.bit !== 0) return undefined
      const visible = this.program.evaluator.afresh(() => interfaces.of(node, EMPTY))
      if (visible instanceof Fault || visible.has(channel)) return undefined
      const message = `\`${name}\` can never happen here: the process hides it, renames it or never uses it.`
      return { message, hidden: true }
    }
  }

  /** Some text as it would be written outside its module, since processes are known by their texts. */
  private qualified({ from, to }: Span, roots: readonly Node[]): string {
    const { source } = this
    const nodes = this.names.prefix
      ? descendantsOf(roots).sort((one, other) => one.from - other.from)
      : []
    let text = ''
    for (const node of nodes) {
      if (node.kind !== 'value' || node.from < from || node.to > to || node.from === node.to)
        continue
      const name =
        typeof node.value === 'object' && 'order' in node.value
          ? node.value.name
          : definitionOf(node)?.key
      if (name === undefined || isMadeUp(name)) continue
      text += textOf({ source, from, to: node.from }) + name
      from = node.to
    }
    return text + textOf({ source, from, to })
  }
}
