import { ccs, namesStates, Report, type Check, type Span } from '../../syntax'
import {
  gatherAssertions,
  resolvedAssertion,
  typedAssertion,
  unparsedAssertion,
} from '../assertions'
import { oneLine, startOf, withinLimits } from '../compiling'
import { Properties } from '../formulas'
import { byName, Declarations } from '../data'
import type { Assertion, Model, Options, Process, Switch, System } from '../model'
import { annotated } from '../translations'
import { toPureCcs } from './translate/pure'
import { statesApart } from './frontend/drawn-graph'
import { definitionsOf, headings, withStandIns, type Equations } from './frontend/equations'
import { graphDefinition } from './frontend/graph-files'
import { whyNever } from './frontend/impossible-actions'
import { Ports } from './terms/sorts'
import { Recursion } from './frontend/recursion'
import { Resolver, type Namespace } from './frontend/resolve'
import { CcsVocabulary } from './frontend/resolve-checks'
import { CcsSemantics } from './semantics/semantics'
import { Store, type Definition } from './terms/store'
import { inferUsages } from './frontend/usage'
import type { Term } from './terms/terms'

interface CcsProcess extends Process {
  readonly term: Term
  readonly pilesUp: boolean
  readonly timed: boolean
}

const CONGRUENCE: Switch = {
  name: 'congruence',
  title: 'Structural congruence',
  meaning: 'States that differ only in order, grouping, 0s or idle restrictions are one state.',
}

export function compileCcs(
  text: string,
  report: Report,
  overrides: Readonly<Record<string, string>> = {},
  graphs: ccs.GraphFiles = {},
): Model | undefined {
  function compile(read: string, lifted: readonly Equations[], own: Report): Compiled | undefined {
    const { model: syntax, brokenChecks } = ccs.parseModel(read, own)
    if (!syntax) return undefined
    return withinLimits(own, () =>
      modelOf(read, syntax, brokenChecks, own, overrides, graphs, lifted),
    )
  }
  const { text: shorter, lifted } = withStandIns(text)
  const trial = new Report()
  const quick = lifted.length > 0 ? compile(shorter, lifted, trial) : undefined
  const isAboutStandIn = (at: Span): boolean =>
    lifted.some(({ from, to }) => at.from < to && at.to >= from)
  if (!quick?.isLifted || trial.diagnostics.some(isAboutStandIn))
    return compile(text, [], report)?.model
  report.include(trial.diagnostics)
  return quick.model
}

interface Compiled {
  /** Missing if an error lies outside the checks, whose own errors are reported all the same. */
  readonly model?: Model
  /** Whether all stand-ins have given way to their equations. */
  readonly isLifted: boolean
}

function modelOf(
  text: string,
  syntax: ccs.Model,
  brokenChecks: readonly Span[],
  report: Report,
  overrides: Readonly<Record<string, string>>,
  graphs: ccs.GraphFiles,
  lifted: readonly Equations[],
): Compiled {
  const errorsBefore = report.errors
  const bodies = syntax.definitions.map(({ body }) => body)
  const checked = syntax.checks.flatMap(({ processes }) => processes)
  const isTimed = [...bodies, ...syntax.inits, ...checked].some(hasDelay)
  const parsers = isTimed || syntax.states.length > 0 ? ccs.leniently : ccs
  const declarations = new Declarations(syntax.constants, syntax.types, report)
  const written = byName(syntax.definitions, report)
  // Without an `init`, the start depends on who calls whom.
  const equationsOf = ({ name }: ccs.Definition): Equations | undefined =>
    lifted.find(({ from }) => from === name.from && syntax.inits.length > 0)
  const definitions = byName(
    [...written.values()].flatMap((definition) => {
      const equations = equationsOf(definition)
      return equations ? headings(equations, definition) : definition
    }),
    report,
  )
  const found = inferUsages(syntax, written, declarations)
  const constants = declarations.evaluateAll(overrides)
  const resolved = new Map<string, Definition>()
  const store = new Store({ definitions: resolved, channels: found.channels }, true)
  const sets = byName(syntax.sets, report)
  const names: Namespace = { ...found, declarations, definitions, sets, store }
  for (const { members } of syntax.sets)
    new Resolver(names, report, '', true).channelSet({ kind: 'listed', members })
  let standIns = lifted.length
  for (const [name, definition] of written) {
    const { body } = definition
    resolved.set(
      name,
      body.kind === 'nil' && body.file
        ? graphDefinition(definition, { ...body, text: body.file }, graphs, names, report)
        : new Resolver(names, report, name, true).definition(definition),
    )
    const equations = equationsOf(definition)
    if (!equations) continue
    const all = definitionsOf(equations, resolved.get(name)!.body, store)
    all?.forEach((one, state) => resolved.set(equations.names[state]!, one))
    if (all) standIns--
  }
  const ports = new Ports(new Store(store.program, true))
  const recursion = new Recursion(written)
  recursion.reportUnguarded(report)

  const plain = [...definitions.values()].filter(({ parameters }) => parameters.length === 0)
  const { start, former } = startOf(syntax.inits, [...definitions.values()], report)
  const initial = start && resolve(start, text, report, true)
  const isSound = report.errors === errorsBefore && standIns === 0

  const vocabulary = new CcsVocabulary(names)
  const declared = new Properties(syntax.properties, vocabulary, report)
  const broken = brokenChecks.map((span) =>
    unparsedAssertion(span, textOf(text, span, 'CheckEntry'), report),
  )
  const whole = syntax.checks.map((check) => resolveCheck(check, text, true))
  const assertions = gatherAssertions(broken, whole, report)

  function resolve(process: ccs.Process, text: string, own: Report, inModel: boolean): CcsProcess {
    const term = new Resolver(names, own, 'init', inModel).process(process)
    return {
      text: textOf(text, process, 'ProcessEntry'),
      term,
      timed: isTimed || hasDelay(process),
      pilesUp: recursion.pilesUp(process),
    }
  }

  function resolveCheck(written: Check<ccs.Process>, text: string, inModel: boolean): Assertion {
    const report = new Report()
    const processes = written.processes.map((process) => resolve(process, text, report, inModel))
    const claim = declared.claim(written.claim, vocabulary, report)
    const check = { ...written, claim, processes }
    if (isSound && report.errors === 0) {
      declared.warnOfImpossible(check, report, (action) =>
        action.kind !== 'time'
          ? whyNever(action, processes[0]!.term, ports, store.program)
          : processes[0]!.timed
            ? undefined
            : { message: 'The model has no delay, so no time passes in it.' },
      )
    }
    return resolvedAssertion(check, textOf(text, written, 'CheckEntry'), declared, report)
  }

  const model: Model = {
    theory: isTimed ? 'timed' : 'plain',
    constants,
    processes: [
      ...new Set([...(initial ? [initial.text] : []), ...plain.map((it) => it.name.text)]),
    ],
    initial,
    formerStart: former,
    assertions,
    properties: declared.all,
    views: ['transitions'],
    switches: [CONGRUENCE],
    translators: [
      {
        name: 'pure-ccs',
        title: 'Pure CCS',
        meaning:
          'Every value becomes part of a name, and every input a choice. CAAL reads this text.',
        *translate(process, limits, options) {
          const { semantics } = system(names, [process], options)
          const pure = yield* toPureCcs(semantics, (process as CcsProcess).term, limits)
          return annotated(pure, model, definitions.keys(), '*')
        },
      },
    ],
    types: () => declarations.listedTypes(),
    apart: ({ text }) =>
      statesApart(syntax, text).flatMap((name) => model.process(name, new Report()) ?? []),
    process(text, report) {
      const errorsBefore = report.errors
      const syntax = parsers.parseProcess(text, report)
      const process = syntax && resolve(syntax, text, report, false)
      if (report.errors > errorsBefore) return undefined
      return process?.text === initial?.text ? initial : process
    },
    assertion: (text) =>
      typedAssertion(text, parsers.parseCheck, (check) => resolveCheck(check, text, false)),
    open: (processes, options) => system(names, processes, options),
    pose({ processes, claim }, options) {
      if (!namesStates(claim)) return system(names, processes, options)
      const goals = (processes as readonly CcsProcess[]).map(({ term }) => term)
      return { ...system(names, processes, options, goals), variant: 'goal' }
    },
  }
  return { model: isSound ? model : undefined, isLifted: standIns === 0 }
}

function system(
  { store, declarations }: Namespace,
  processes: readonly Process[],
  options?: Options,
  goals?: readonly Term[],
): System & { semantics: CcsSemantics } {
  const own = processes as readonly CcsProcess[]
  const pilesUp = own.some((process) => process.pilesUp)
  const congruence = options?.switches?.congruence ?? pilesUp
  // Networks pay off where components stay in their places.
  const timed = own.some((process) => process.timed)
  const compiled = !congruence && !pilesUp && !timed && !options?.interpreted
  const starts = own.map(({ term }) => term)
  const settings = { congruence, compiled, timed, goals }
  const semantics = new CcsSemantics(store, declarations, starts, settings)
  return { semantics, roots: semantics.roots, view: 'transitions', switches: { congruence } }
}

function hasDelay(process: ccs.Process): boolean {
  const own = process.kind === 'prefixed' && process.actions.some(({ kind }) => kind === 'delay')
  return own || ccs.subprocesses(process).some(hasDelay)
}

/** A `*` can be a product, so only a parser can tell which comments to drop. */
function textOf(text: string, { from, to }: Span, entry: 'ProcessEntry' | 'CheckEntry'): string {
  const source = text.slice(from, to)
  const code =
    /\*|\/\//.test(source) && /[\r\n]/.test(source) ? ccs.withoutComments(source, entry) : source
  return oneLine(code)
}
