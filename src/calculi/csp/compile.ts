import type { LabelPattern } from '../../lts'
import { Report, csp, type Check, type Formula, type Property } from '../../syntax'
import { gatherAssertions, Properties, resolvedAssertion, unparsedEntry } from '../assertions'
import { withinLimits } from '../compiling'
import type { Constant } from '../data'
import type { Assertion, Model, Process, System } from '../model'
import { resolveAction } from './actions'
import { isCompression } from './builtins'
import {
  bodiesOf,
  calleeOf,
  isParallel,
  subprocesses,
  textOf,
  type Node,
  type Source,
} from './code'
import { survey } from './constants'
import { Program } from './program'
import { CspSemantics } from './semantics'
import type { Closure } from './values'
import { Vet } from './vet'

interface CspProcess extends Process {
  readonly node: Node
}

export function compileCsp(
  text: string,
  report: Report,
  overrides: Readonly<Record<string, string>> = {},
): Model | undefined {
  const parsed = csp.parseModel(text, report)
  const { model: syntax } = parsed
  if (!syntax) return undefined
  const own = new Report()
  const model = withinLimits(own, () => {
    const program = new Program(csp.withoutComments(text), syntax, own)
    if (own.errors > 0) return undefined
    const values = new Report()
    const { constants, processes } = survey(program, overrides, values)
    if (values.errors === 0) new Vet(program, own).declarations()
    // A faulty value that matters has become an error by now, which says the same.
    if (own.errors === 0) own.include(values.diagnostics)
    if (own.errors > 0) return undefined
    return new CspModel(program, constants, processes, { ...parsed, model: syntax }, own)
  })
  report.include(own.diagnostics)
  return model
}

class CspModel implements Model {
  readonly theory = 'owning'
  readonly processes: readonly string[]
  readonly initial: Process | undefined
  readonly assertions: readonly Assertion[]
  readonly properties: readonly Property<LabelPattern>[]
  readonly views = ['transitions'] as const
  readonly switches = []
  readonly translators = []
  private readonly declared: Properties

  constructor(
    private readonly program: Program,
    readonly constants: readonly Constant[],
    processes: readonly string[],
    { model: syntax, brokenChecks }: Required<csp.ParsedModel>,
    report: Report,
  ) {
    const bodyOf = (name: string): Node =>
      bodiesOf((program.globals.get(name) as Closure).definition)[0]!
    const first = processes.findLast((name) => isSystem(bodyOf(name))) ?? processes[0]

    this.declared = Properties.resolve(syntax.properties, report, (formula) =>
      this.formula(formula, program.source(''), report),
    )
    this.properties = this.declared.all
    const source = program.source('')
    const broken = brokenChecks.map((check) => ({ ...check, text: textOf({ ...check, source }) }))
    const whole = syntax.checks.map((check) => this.resolveCheck(check, source))
    this.assertions = gatherAssertions(broken, whole, report)

    // CSPM has no `init`. Where every definition takes arguments, only the checks supply some.
    const checked = whole.flatMap(({ check }) => check?.processes.at(-1) ?? [])
    this.initial = first === undefined ? checked[0] : this.process(first, new Report())
    this.processes = [
      ...new Set(first === undefined ? checked.map(({ text }) => text) : [first, ...processes]),
    ]
  }

  process(text: string, report: Report): Process | undefined {
    const own = new Report()
    const syntax = csp.parseProcess(text, own)
    const process = syntax && this.resolve(syntax, typed(text), own)
    report.include(own.diagnostics)
    return own.errors > 0 ? undefined : process
  }

  assertion(text: string): Assertion {
    const report = new Report()
    const check = csp.parseCheck(text, report)
    return check ? this.resolveCheck(check, typed(text)) : unparsedEntry(text, report)
  }

  open(processes: readonly Process[]): System {
    const starts = (processes as readonly CspProcess[]).map(({ node }) => node)
    const semantics = new CspSemantics(this.program, starts)
    return { semantics, roots: semantics.roots, view: 'transitions', switches: {} }
  }

  pose({ processes }: Check<Process, LabelPattern>): System {
    return this.open(processes)
  }

  private resolve(expression: csp.Expression, source: Source, report: Report): CspProcess {
    const node = this.program.code(expression, source, report)
    if (report.errors === 0) new Vet(this.program, report).process(node)
    return { text: textOf(node), node }
  }

  private formula(
    formula: Formula<csp.Action>,
    source: Source,
    report: Report,
  ): Formula<LabelPattern> {
    return csp.mapActions(formula, (action) => resolveAction(this.program, action, source, report))
  }

  private resolveCheck(written: csp.Check, source: Source): Assertion {
    const report = new Report()
    const processes = written.processes.map((process) => this.resolve(process, source, report))
    const claim: Check<Process, LabelPattern>['claim'] =
      written.claim.kind === 'satisfies'
        ? { kind: 'satisfies', formula: this.formula(written.claim.formula, source, report) }
        : written.claim
    const check = { ...written, claim, processes }
    return resolvedAssertion(check, textOf({ ...written, source }), this.declared, report)
  }
}

/** Text that somebody typed beside the model. */
function typed(text: string): Source {
  return { text: csp.withoutComments(text), inModel: false, definition: '' }
}

/** Whether it is a parallel, but for names, hiding, renaming, `owning` and compression. */
function isSystem(start: Node): boolean {
  const seen = new Set([start])
  for (const node of seen) {
    if (isParallel(node)) return true
    for (const body of bodiesOf(calleeOf(node) ?? { clauses: [] })) seen.add(body)
    if (node.kind === 'let') seen.add(node.body)
    if (node.kind !== 'form') continue
    const [first, second] = node.operands
    if (['\\', 'rename', 'owning'].includes(node.operator)) seen.add(subprocesses(node)[0]!)
    if (node.operator === 'call' && first!.kind === 'value' && isCompression(first!.value))
      seen.add(second!)
  }
  return false
}
