import { Fault } from '../../lts'
import { probablyMeant, replacing, Report } from '../../syntax'
import type { Check, Name, Span } from '../../syntax'
import * as pi from '../../syntax/pi'
import {
  gatherAssertions,
  resolvedAssertion,
  typedAssertion,
  unparsedAssertion,
} from '../assertions'
import { Properties } from '../formulas'
import { callOf, oneLine, startOf, withinLimits } from '../compiling'
import { byName, Declarations } from '../data'
import type { Assertion, Model, Options, Process, Switch, System } from '../model'
import { annotated } from '../translations'
import { warnOfArity } from './frontend/arity'
import { closeGlobally, openNames, type Closure } from './terms/closures'
import { globalsOf, nodesOf, type Code, type Definition } from './terms/code'
import { ENCODINGS, encode } from './encodings/encode'
import { attemptWithinStack, withinStack } from './limits'
import { impossibleActions } from './frontend/impossible-actions'
import { link, warnOfUncaptured } from './frontend/link'
import { dataOf } from './frontend/literals'
import { hintOf } from './terms/names'
import { Resolver, type Namespace } from './frontend/resolve'
import { PiVocabulary, hasFreshName, mentionedIn, type Mentioned } from './frontend/resolve-checks'
import { PiSemantics } from './semantics/semantics'
import { checkWellFormed, type Dialect } from './frontend/well-formed'

interface PiProcess extends Process {
  readonly syntax: pi.Process
  readonly code: Code
}

const EXPLICIT_STEPS: Switch = {
  name: 'explicitSteps',
  title: 'Explicit steps',
  meaning: 'Unfolding rec and deciding if take a τ step each, as some courses define it.',
}

const OPTIONS = ['asynchronous', 'explicit_steps']
/** Both are congruences, so they may not take two free names for different. */
const OPEN_RELATIONS = ['open', 'structure']

export function compilePi(
  text: string,
  report: Report,
  overrides: Readonly<Record<string, string>> = {},
): Model | undefined {
  const { model: syntax, brokenChecks } = pi.parseModel(text, report)
  if (!syntax) return undefined
  return withinLimits(
    report,
    () => modelOf(text, syntax, brokenChecks, report, overrides),
    ({ message }) => ({ code: 'too-large', message: message.replace('A state', 'The model') }),
  )
}

/** Nothing if an error lies outside the checks, whose own errors are reported all the same. */
function modelOf(
  text: string,
  syntax: pi.Model,
  brokenChecks: readonly Span[],
  report: Report,
  overrides: Readonly<Record<string, string>>,
): Model | undefined {
  const errorsBefore = report.errors
  const declarations = new Declarations(syntax.constants, syntax.types, report)
  const constants = declarations.evaluateAll(overrides)
  const dialect = dialectOf(syntax.options, report)
  let serial = 0
  const names: Namespace = { declarations, definitions: new Map(), serial: () => ++serial }
  const written = [...byName(syntax.definitions, report).values()]
  // A formula that names a private one is told so, and not that it is unknown.
  const channels = new Set<string>()
  for (const [{ body }, resolver] of define(written, names, report)) {
    checkWellFormed(body, dialect, report)
    warnOfUncaptured(resolver, report)
    for (const name of resolver.unbound) channels.add(name.text)
    for (const name of privateIn(body)) channels.add(name)
  }

  const named = new Map<string, Closure>()
  for (const definition of written.filter(({ parameters }) => parameters.length === 0)) {
    const code = new Resolver(names, report, 'init', true).body(callOf(definition))
    named.set(definition.name.text, closeGlobally(code))
  }
  const { start, former } = startOf(syntax.inits, written, report, pi.mainOf(written))
  const initial = start && resolve(start, text, report, 'init', true)
  const isSound = report.errors === errorsBefore

  const vocabulary = new PiVocabulary(names, channels)
  const declared = new Properties(syntax.properties, vocabulary, report)
  const broken = brokenChecks.map((span) => unparsedAssertion(span, textOf(text, span), report))
  const whole = syntax.checks.map((check) => resolveCheck(check, text, true))
  const assertions = gatherAssertions(broken, whole, report)

  function resolve(
    syntax: pi.Process,
    text: string,
    report: Report,
    owner: string,
    inModel: boolean,
  ): PiProcess {
    const resolver = new Resolver(names, report, owner, inModel)
    const code = resolver.body(syntax)
    const checked = attemptWithinStack(() => {
      checkWellFormed(code, dialect, report)
      warnOfUncaptured(resolver, report)
      for (const name of [...globalsOf(code), ...privateIn(code)]) channels.add(name)
      if (inModel) warnOfArity(code, report)
    })
    if (checked instanceof Fault)
      report.error('too-deep', syntax, 'This is nested too deeply to read.')
    return { text: textOf(text, syntax), syntax, code }
  }

  function resolveCheck(written: Check<pi.Process>, text: string, inModel: boolean): Assertion {
    const report = new Report()
    const processes = written.processes.map((process) =>
      resolve(process, text, report, `assert ${process.from}`, inModel),
    )
    const claim = declared.claim(written.claim, vocabulary, report)
    const check = { ...written, claim, processes }
    if (claim.kind === 'ltl' && declared.actionsOf(claim).some(hasFreshName)) {
      const message = 'A formula about runs cannot follow a fresh name. Write `_` for any value.'
      report.error('fresh-name', written, message)
    }
    if (('formula' in claim || 'ltl' in claim) && isSound && report.errors === 0) {
      const whyNever = impossibleActions(processes[0]!.code, (name) => channels.has(name))
      declared.warnOfImpossible(check, report, whyNever)
    }
    return resolvedAssertion(check, textOf(text, written), declared, report)
  }

  const isExplicit = ({ switches }: Options): boolean =>
    switches?.explicitSteps ?? dialect.explicitSteps

  function system(
    processes: readonly Process[],
    options: Options,
    open: boolean,
    mentioned: Mentioned,
  ): System {
    const { atoms } = declarations
    const explicitSteps = isExplicit(options)
    const { view = 'reductions' } = options
    const visible = view === 'transitions'
    const codes = processes.map((process) => (process as PiProcess).code)
    const semantics = withinStack(
      () =>
        new PiSemantics({
          starts: codes.map(closeGlobally),
          visible,
          mode: { explicitSteps, undecided: open ? openNames(atoms) : undefined },
          data: visible && !open ? dataOf(codes, declarations) : [],
          mentioned,
          atoms,
          named,
        }),
    )
    return {
      semantics,
      roots: semantics.roots,
      view,
      switches: { explicitSteps },
      variant: JSON.stringify([open, mentioned]),
      ...(!visible && semantics.waitsForEnvironment() && { suggestedView: 'transitions' }),
    }
  }

  const model: Model = {
    theory: 'mobile',
    constants,
    processes: [...new Set([...(initial ? [initial.text] : []), ...named.keys()])],
    initial,
    formerStart: former,
    assertions,
    properties: declared.all,
    views: ['reductions', 'transitions'],
    switches: [EXPLICIT_STEPS],
    translators: ENCODINGS.map((encoding) => ({
      ...encoding,
      *translate(process, _, options) {
        const encoded = yield* encode(encoding, {
          model: syntax,
          constants,
          process: (process as PiProcess).syntax,
          words: `${pi.withoutComments(text)} ${process.text}`,
          explicitSteps: isExplicit(options),
        })
        return annotated(encoded, model, names.definitions.keys(), '//')
      },
    })),
    types: () => declarations.listedTypes(),
    process(text, report) {
      const errorsBefore = report.errors
      const syntax = pi.parseProcess(text, report)
      const process = syntax && resolve(syntax, text, report, 'init', false)
      if (report.errors > errorsBefore) return undefined
      return process?.text === initial?.text ? initial : process
    },
    assertion: (text) =>
      typedAssertion(text, pi.parseCheck, (check) => resolveCheck(check, text, false)),
    open: (processes, options = {}) => system(processes, options, false, mentionedIn([])),
    pose({ processes, claim }, options) {
      const observes =
        'relation' in claim || 'formula' in claim || 'ltl' in claim || claim.kind === 'pairs'
      const view = observes || claim.kind === 'isomorphic' ? 'transitions' : 'reductions'
      const open = 'relation' in claim && OPEN_RELATIONS.includes(claim.relation.text)
      return system(processes, { ...options, view }, open, mentionedIn(declared.actionsOf(claim)))
    },
  }
  return isSound ? model : undefined
}

/** Adds the definitions to the namespace, and gives each with what has resolved it. */
function define(
  written: readonly pi.Definition[],
  names: Namespace,
  report: Report,
): Map<Definition, Resolver> {
  const resolvers = new Map<Definition, Resolver>()
  for (const { name, parameters } of written) {
    const resolver = new Resolver(names, report, name.text, true)
    const definition: Definition = {
      name: name.text,
      parameters: resolver.bind(parameters),
      captured: new Set(),
      body: { kind: 'nil', id: 0, span: name },
      recursive: false,
    }
    names.definitions.set(name.text, definition)
    resolvers.set(definition, resolver)
  }
  for (const { name, body } of written) {
    const definition = names.definitions.get(name.text)!
    definition.body = resolvers.get(definition)!.body(body, definition.parameters)
  }
  link(resolvers)
  return resolvers
}

function privateIn(root: Code): string[] {
  return nodesOf(root).flatMap((code) => (code.kind === 'new' ? code.variables.map(hintOf) : []))
}

function dialectOf(options: readonly Name[], report: Report): Dialect {
  for (const option of options.filter(({ text }) => !OPTIONS.includes(text))) {
    const meant = probablyMeant(option.text, OPTIONS)
    const message = `There is no option \`${option.text}\`. Choose from \`${OPTIONS.join('` and `')}\`.`
    report.error('unknown-option', option, message, ...(meant ? [replacing(option, meant)] : []))
  }
  const has = (name: string): boolean => options.some(({ text }) => text === name)
  return { asynchronous: has('asynchronous'), explicitSteps: has('explicit_steps') }
}

function textOf(text: string, { from, to }: Span): string {
  return oneLine(pi.withoutComments(text.slice(from, to)))
}
