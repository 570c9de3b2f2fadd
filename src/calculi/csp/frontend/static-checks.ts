import { Fault } from '../../../lts'
import { replacing, type Fix, type Report } from '../../../syntax'
import { reportForeignSyntax } from './foreign-syntax'
import { bodiesOf, calleeOf, chainOf, definesProcess, isProcess, partOf } from '../terms/code'
import { descendantsOf, subprocesses, textOf, type Form, type Node } from '../terms/code'
import type { Prefix, Site } from '../terms/code'
import type { Refusals } from './refusals'
import type { Program } from './program'
import { noOptions, notAProcess } from '../eval/expect'
import { prioritiesOf } from '../semantics/priorities'
import { ownedBy } from '../ownership/ownership'
import { EMPTY, isChannel, kindOf } from '../eval/values'

/** What can be found wrong without running anything. The rest is a `Fault` in the state that meets it. */
export class StaticChecks {
  constructor(
    private readonly program: Program,
    private readonly report: Report,
  ) {}

  /** Reports what goes wrong in `work`. A limit is for exploring to meet, unless it is `fatal`. */
  tried<T>(at: Site, work: () => T, fatal = false, fixes: Fix[] = []): T | undefined {
    const result = this.program.evaluator.afresh(work)
    if (!(result instanceof Fault)) return result
    const place = (at.source.inModel && result.place) || at
    if (fatal || result.kind === 'error')
      this.report.error('no-value', place, result.message, ...fixes)
    return undefined
  }

  declarations(refusals: Refusals): void {
    const { tags, definitions } = this.program
    for (const { site, meaning } of tags) {
      if (meaning.kind === 'channel') this.tried(site, () => meaning.fields(), true)
    }
    const all = definitions
      .map(({ meaning }) => meaning.definition)
      .filter((one) => !refusals.has(one))
    reportForeignSyntax(descendantsOf(all.flatMap(bodiesOf)), this.report)
    if (this.report.errors > 0) return
    for (const definition of all) {
      if (definition.clauses.length > 1 || !definesProcess(definition)) continue
      this.process(definition.clauses[0]!.body)
    }
  }

  /** Checks the parts without variables. What stands under a condition may never be reached. */
  process(node: Node): void {
    const { evaluator } = this.program
    if (node.kind === 'prefix') {
      const { prefixes, end } = chainOf<Node>(node)
      for (const prefix of prefixes) this.prefix(prefix)
      return this.process(end)
    }
    if ('body' in node) return this.process(node.body)
    if (isProcess(node)) return node.kind === 'form' ? this.form(node) : undefined
    const callee = calleeOf(node)
    if (node.reads.size > 0 || (node.kind === 'form' && callee && definesProcess(callee))) return
    if (node.kind === 'value' && isChannel(node.value) && node.value.bare) {
      // Nothing would follow a `STOP`.
      const goesOn = /^\s*;/.test(node.source.text.slice(node.to, node.to + 80))
      const fix = replacing(node, `${textOf(node)} -> ${goesOn ? 'SKIP' : 'STOP'}`)
      return this.report.error('no-value', node, notAProcess(node.value, node).message, fix)
    }
    this.tried(node, () => {
      const value = evaluator.evaluate(node, EMPTY)
      if (kindOf(value) !== 'process') throw notAProcess(value, node)
    })
  }

  private prefix(prefix: Prefix): void {
    const { evaluator, events } = this.program
    const { head, fields } = prefix
    if (head.reads.size > 0) return
    const closed = fields.every((field) => !partOf(field)?.reads.size)
    const inputs = fields.some((field) => 'pattern' in field)
    this.tried(head, () =>
      closed && (!inputs || this.program.events.count < 10_000)
        ? events.communications(prefix, EMPTY)
        : events.begun(evaluator.evaluate(head, EMPTY), head),
    )
  }

  private form(form: Form): void {
    const { operator, operands, statements } = form
    const set = operands[operator === '\\' || operator === '[|A|>' ? 1 : 0]
    if (
      ['\\', '[|A|]', '[|A|>', '[+A+]', '/+A+\\', 'RUN(A)', 'CHAOS(A)'].includes(operator) &&
      set!.reads.size === 0
    ) {
      this.tried(set!, () => this.program.events.set(set!, EMPTY), false, wholeChannels(set!))
    }
    if (operator === '[a<->b]' && set!.reads.size === 0) {
      this.tried(set!, () => this.program.events.links(set!, EMPTY))
    }
    if (operator.startsWith('prioritise') && operands.slice(1).every(({ reads }) => !reads.size)) {
      this.tried(form, () => prioritiesOf(this.program, form, EMPTY))
    }
    if (operator === 'owning' && operands[1]!.reads.size === 0) {
      this.tried(form, () => ownedBy(this.program, form, EMPTY))
    }
    if (operator === '|~|' && form.reads.size === 0) {
      this.tried(form, () => {
        if (this.program.evaluator.bindings(statements, EMPTY).length === 0) throw noOptions(form)
      })
    }
    const conditional = operator === '&' || operator === 'while' || statements.length > 0
    if (!conditional || operator === 'rename')
      for (const part of subprocesses(form)) this.process(part)
  }
}

/** The set that was meant by `c` or `{c, d}`. */
function wholeChannels(set: Node): Fix[] {
  const names = set.kind === 'form' && set.operator === 'set' ? set.members : [set]
  const channels = names.flatMap((name) =>
    name.kind === 'value' && isChannel(name.value) ? name.value : [],
  )
  if (channels.length < names.length) return []
  const text = names.map(textOf).join(', ')
  return [replacing(set, channels.every(({ bare }) => bare) ? `{${text}}` : `{| ${text} |}`)]
}
