import { Report } from '../../syntax'
import * as fsp from '../../syntax/fsp'
import { gatherAssertions, typedAssertion } from '../assertions'
import { oneLine } from '../compiling'
import { withinStack } from '../limits'
import type { Assertion, Model, Options, Process, System } from '../model'
import { FspSemantics } from './semantics/semantics'
import type { Start } from './terms/terms'
import { CheckResolver, reporting } from './frontend/checks'
import { Program, type Definition } from './frontend/program'

const MAX_LISTED_VALUES = 1_000

const IGNORED: Readonly<Record<string, string>> = {
  menu: "`menu` is for LTSA's animator, and is ignored. Every action can be chosen here.",
  animation: "`animation` is for LTSA's animator, and is ignored.",
  constraint: 'A `constraint` is ignored, and cannot be composed. Write a process for it.',
}

export function compileFsp(
  text: string,
  report: Report,
  overrides: Readonly<Record<string, string>> = {},
): Model | undefined {
  const { model: syntax, brokenChecks } = fsp.parseModel(text, report)
  if (!syntax) return undefined
  const [code, own] = [fsp.withoutComments(text), new Report()]
  const program = new Program(code, syntax, overrides, own)
  for (const workOut of program.values.all()) reporting(own, workOut)
  const first = likelySystem(syntax.definitions)
  // As in LTSA, a faulty process spoils only those that use it.
  if (first && own.errors === 0) reporting(own, () => program.instance(first))
  for (const definition of own.errors === 0 ? syntax.definitions : []) {
    const its = new Report()
    reporting(its, () => program.instance(definition))
    for (const { code, message, fixes = [], ...at } of its.diagnostics)
      own.warn(code, at, `\`${definition.name.text}\` cannot be opened. ${message}`, ...fixes)
  }
  for (const keyword of syntax.ignored) own.warn('ignored', keyword, IGNORED[keyword.text]!)
  const model =
    own.errors === 0 ? modelOf(program, syntax, first, code, brokenChecks, own) : undefined
  report.include([...own.diagnostics, ...program.warnings.diagnostics])
  return model
}

/** The last composite that no other uses, else the last process that is no property. */
function likelySystem(definitions: readonly Definition[]): Definition | undefined {
  const used = new Set<string>()
  function note(body: fsp.Composition, user: string): void {
    if (body.kind === 'reference') return void (body.name.text === user || used.add(body.name.text))
    const inner =
      'operands' in body
        ? body.operands
        : 'body' in body
          ? [body.body]
          : [body.then, body.otherwise]
    for (const part of inner) if (part) note(part, user)
  }
  for (const one of definitions) if (one.kind === 'composite') note(one.process.body, one.name.text)
  const plain = definitions.filter(({ modifiers }) => !modifiers.includes('property'))
  const composite = plain.findLast(({ kind, name }) => kind === 'composite' && !used.has(name.text))
  return composite ?? plain.at(-1) ?? definitions.at(-1)
}

function modelOf(
  program: Program,
  syntax: fsp.Model,
  first: Definition | undefined,
  code: string,
  brokenChecks: fsp.ParsedModel['brokenChecks'],
  report: Report,
): Model {
  const { definitions } = syntax
  const composites = definitions.filter(({ kind }) => kind === 'composite')
  const ordered = [...(first ? [first] : []), ...composites, ...definitions]
  const initial = first && process(first.name.text, report)
  const constants = reporting(report, () => program.values.constants()) ?? []

  const resolver = new CheckResolver(program, syntax, report)
  reporting(report, () => resolver.fluents.declared())
  for (const named of syntax.assertions) reporting(report, () => resolver.fluents.formula(named))
  const broken = brokenChecks.map((check) => ({
    ...check,
    text: oneLine(code.slice(check.from, check.to)),
  }))
  const whole = syntax.checks.map((check) => resolver.check(check, code))
  const written = gatherAssertions(broken, whole, report)
  const implied = written.length === 0 && first ? impliedChecks(first.name.text) : []
  // They stand nowhere in the text, so what they have to say is said with their verdicts.
  const placeless = { from: 0, to: 0, implied: true } as const

  /** What LTSA's menu offers for a process. */
  function impliedChecks(process: string): string[] {
    const formulas = [...resolver.fluents.assertions.keys()].map((name) => `|= ${name}`)
    return ['safe', 'deadlock free', 'progress', ...formulas].map((claim) => `${process} ${claim}`)
  }

  function process(text: string, report: Report): Process | undefined {
    const syntax = fsp.parseProcess(text, report)
    return syntax && reporting(report, () => program.start(syntax, oneLine(text)), syntax)
  }

  const assertion = (text: string): Assertion =>
    typedAssertion(text, fsp.parseCheck, (it) =>
      resolver.check(it, fsp.withoutComments(text), true),
    )

  return {
    theory: 'plain',
    constants,
    processes: [...new Set(ordered.map(({ name }) => name.text))],
    initial,
    assertions: [...written, ...implied.map((text) => ({ ...assertion(text), ...placeless }))],
    properties: resolver.properties.all,
    views: ['transitions'],
    switches: [],
    translators: [],
    types: () => program.values.types(MAX_LISTED_VALUES),
    process,
    assertion,
    impliedChecks,
    open: (processes, options) => system(processes, false, options),
    pose: ({ processes, claim }, options) =>
      system(processes, 'relation' in claim || claim.kind === 'isomorphic', options),
  }
}

function system(processes: readonly Process[], showsEnds: boolean, options?: Options): System {
  const settings = { showsEnds, interpreted: options?.interpreted }
  const semantics = withinStack(() => new FspSemantics(processes as Start[], settings))
  const variant = showsEnds ? 'ends' : undefined
  return { semantics, roots: semantics.roots, view: 'transitions', switches: {}, variant }
}
