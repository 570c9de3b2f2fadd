import { namesStates, Report } from '../../syntax'
import * as csp from '../../syntax/csp'
import { gatherAssertions, typedAssertion } from '../assertions'
import { withinLimits } from '../compiling'
import { Properties } from '../formulas'
import type { Model, Options, Process, System } from '../model'
import { isCompression } from './eval/builtins'
import { show } from './eval/show'
import { EMPTY, type Closure } from './eval/values'
import { CspSemantics } from './semantics/semantics'
import { bodiesOf, calleeOf, isParallel, subprocesses, textOf, type Node } from './terms/code'
import { TypeInference } from './types/infer'
import { CheckResolver, type CspProcess, type Script } from './frontend/checks'
import { namedTypes, survey, type Survey } from './frontend/constants'
import { Program } from './frontend/program'
import { Refusals } from './frontend/refusals'
import { StaticChecks } from './frontend/static-checks'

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
    const refusals = new Refusals(program, own)
    const found = survey(program, overrides, refusals, values)
    if (values.errors === 0) new StaticChecks(program, own).declarations(refusals)
    // A faulty value that matters has become an error by now, which says the same.
    if (own.errors === 0) own.include(values.diagnostics)
    // A wrong argument fails inside the function, and only its type points at the call.
    const types = new TypeInference(program)
    const isWellFormed = own.diagnostics.every(
      ({ severity, code }) => severity !== 'error' || code === 'no-value',
    )
    const mismatches = new Report()
    if (isWellFormed) types.declarations(mismatches)
    const errors = own.diagnostics.filter(({ severity }) => severity === 'error')
    const lineOf = (offset: number): number => text.lastIndexOf('\n', offset - 1)
    own.include(
      mismatches.diagnostics.filter(({ from }) =>
        errors.every((error) => lineOf(error.from) !== lineOf(from)),
      ),
    )
    if (errors.length > 0) return undefined
    return modelOf({ program, refusals, types }, found, parsed.brokenChecks, own)
  })
  report.include(own.diagnostics)
  return model
}

function modelOf(
  script: Script,
  { constants, processes }: Survey,
  brokenChecks: csp.ParsedModel['brokenChecks'],
  report: Report,
): Model {
  const { program } = script
  const bodyOf = (name: string): Node =>
    bodiesOf((program.globals.unrestricted().get(name) as Closure).definition)[0]!
  // What a module defines is a part of something, unless there is nothing else.
  const outer = processes.filter((name) => !name.includes('::'))
  const main = outer.length > 0 ? outer : processes
  const first = main.findLast((name) => isSystem(bodyOf(name))) ?? main[0]

  const source = program.source('')
  const sections = program.sections.map(({ model, names }) => ({
    ...model,
    resolver: new CheckResolver(script, source, names),
  }))
  const [top, ...modules] = sections
  for (const { name } of modules.flatMap(({ properties }) => properties)) {
    report.error('misplaced-property', name, 'A `prop` stands outside all modules.')
  }
  const declared = new Properties(top!.properties, top!.resolver.vocabulary, report)
  const broken = brokenChecks.map((check) => ({ ...check, text: textOf({ ...check, source }) }))
  const whole = sections.flatMap(({ checks, resolver }) =>
    checks.map((check) => resolver.check(check, declared)),
  )
  const assertions = gatherAssertions(broken, whole, report)
  for (const { prints, resolver } of sections) {
    for (const expression of prints)
      report.warn('print', expression, printed(program, expression, resolver))
  }

  // CSPM has no `init`. Where every definition takes arguments, only the checks supply some.
  const checked = whole.flatMap(({ check }) =>
    check && check.claim.kind !== 'condition' ? check.processes.at(-1)! : [],
  )

  /** For text that somebody typed beside the model. */
  function typed(text: string): CheckResolver {
    const source = { text: csp.withoutComments(text), inModel: false, definition: '' }
    return new CheckResolver(script, source, program.globals.unrestricted())
  }

  function process(text: string, report: Report): Process | undefined {
    const own = new Report()
    const syntax = csp.parseProcess(text, own)
    const process = syntax && typed(text).process(syntax, own)
    report.include(own.diagnostics)
    return own.errors > 0 ? undefined : process
  }

  function system(processes: readonly Process[], seeks: boolean, options?: Options): System {
    const starts = (processes as readonly CspProcess[]).map(({ node }) => node)
    const semantics = new CspSemantics(program, starts, {
      seeks,
      interpreted: options?.interpreted,
    })
    const variant = seeks ? 'reaches' : undefined
    return { semantics, roots: semantics.roots, view: 'transitions', switches: {}, variant }
  }

  const names = first === undefined ? checked.map(({ text }) => text) : [first, ...processes]
  return {
    theory: 'owning',
    constants,
    processes: [...new Set(names)],
    initial: first === undefined ? checked[0] : process(first, new Report()),
    assertions,
    properties: declared.all,
    views: ['transitions'],
    switches: [],
    translators: [],
    types: () => namedTypes(program),
    process,
    assertion: (text) =>
      typedAssertion(text, csp.parseCheck, (check) => typed(text).check(check, declared)),
    open: (processes, options) => system(processes, false, options),
    pose: ({ processes, claim }, options) => system(processes, namesStates(claim), options),
  }
}

/** What a `print` shows. Nothing that goes wrong in it stops the model. */
function printed(program: Program, expression: csp.Expression, resolver: CheckResolver): string {
  const own = new Report()
  const node = resolver.code(expression, own)
  const evaluate = (): string => show(program.evaluator.evaluate(node, EMPTY))
  const value = own.errors === 0 && new StaticChecks(program, own).tried(node, evaluate, true)
  return value ? `\`${textOf(node)}\` is \`${value}\`.` : own.diagnostics[0]!.message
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
    if (['\\', 'rename', 'owning', 'prioritise', 'prioritisepo', 'chase'].includes(node.operator))
      seen.add(subprocesses(node)[0]!)
    if (node.operator === 'call' && first!.kind === 'value' && isCompression(first!.value))
      seen.add(second!)
  }
  return false
}
