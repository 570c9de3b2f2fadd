import { attempt, Fault } from '../../lts'
import type { Report } from '../../syntax'
import { reportCcsHabits } from './ccs-habits'
import { bodiesOf, calleeOf, chainOf, childrenOf, definesProcess, isProcess, partOf } from './code'
import { descendantsOf, subprocesses, textOf, type Definition, type Form, type Node } from './code'
import type { Prefix, Site } from './code'
import { withinStack } from './limits'
import type { Program } from './program'
import { noOptions, notAProcess } from './expect'
import { ownedBy } from './ownership'
import { EMPTY, kindOf } from './values'

/** What can be found wrong without running anything. The rest is a `Fault` in the state that meets it. */
export class Vet {
  constructor(
    private readonly program: Program,
    private readonly report: Report,
  ) {}

  /** Reports what goes wrong in `work`. A limit is for exploring to meet, unless it is `fatal`. */
  tried<T>(at: Site, work: () => T, fatal = false): T | undefined {
    this.program.evaluator.reset()
    const result = attempt(() => withinStack(work))
    if (!(result instanceof Fault)) return result
    const place = (at.source.inModel && result.place) || at
    if (fatal || result.kind === 'error') this.report.error('no-value', place, result.message)
    return undefined
  }

  declarations(): void {
    const { tags, definitions } = this.program
    for (const { site, meaning } of tags) {
      if (meaning.kind === 'channel') this.tried(site, () => meaning.fields(), true)
    }
    const all = definitions.map(({ meaning }) => meaning.definition)
    reportCcsHabits(descendantsOf(all.flatMap(bodiesOf)), this.report)
    this.recursion(all)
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
    const set = operands[operator === '\\' ? 1 : 0]
    if (['\\', '[|A|]', 'RUN(A)', 'CHAOS(A)'].includes(operator) && set!.reads.size === 0) {
      this.tried(set!, () => this.program.events.set(set!, EMPTY))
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

  /** Finds calls that come back to themselves whatever the values are, and with no step between. */
  private recursion(globals: readonly Definition[]): void {
    const nodes = descendantsOf(globals.flatMap(bodiesOf))
    const locals = nodes.flatMap((node) =>
      node.kind === 'let' ? [...node.definitions.values()] : [],
    )
    const [open, finished] = [new Set<Node>(), new Set<Node>()]
    const visit = (body: Node): void => {
      if (finished.has(body)) return
      open.add(body)
      for (const call of unguarded(body)) {
        const callee = calleeOf(call)
        const target = call.kind === 'jump' ? call.target.body : callee && onlyBody(callee)
        if (target && open.has(target)) this.reportUnguarded(call, callee)
        else if (target) visit(target)
      }
      open.delete(body)
      finished.add(body)
    }
    const loops = nodes.flatMap((node) => (node.kind === 'mu' ? node.body : []))
    for (const body of [
      ...[...globals, ...locals].flatMap((one) => onlyBody(one) ?? []),
      ...loops,
    ]) {
      this.tried(body, () => visit(body))
    }
  }

  private reportUnguarded(call: Node, callee: Definition | undefined): void {
    const name = callee?.name ?? textOf(call)
    const message = `\`${name}\` comes back to itself without any event on the way, so it has no first step. Put an event before the call, as in \`a -> ${textOf(call)}\`.`
    this.report.error('unguarded', call, message)
  }
}

function onlyBody({ clauses }: Definition): Node | undefined {
  return clauses.length === 1 ? clauses[0]!.body : undefined
}

/** The names, calls and jumps that starting some code certainly starts too. */
function unguarded(node: Node): Node[] {
  if (node.kind === 'prefix' || node.kind === 'assign') return []
  if ('body' in node) return unguarded(node.body)
  if (node.kind !== 'form' || node.operator === 'call') return [node]
  const { operator, statements } = node
  if (statements.length > 0 && operator !== 'rename') return []
  if (['if', '&', 'while', '|~|'].includes(operator)) return []
  const first = childrenOf(node).slice(0, 1)
  return (operator === ';' || operator === '[>' ? first : subprocesses(node)).flatMap(unguarded)
}
