import type { LabelPattern } from '../../lts'
import { ccs, Report, type Check, type Property, type Span } from '../../syntax'
import {
  gatherAssertions,
  Properties,
  resolvedAssertion,
  unparsedAssertion,
  unparsedEntry,
} from '../assertions'
import { callOf, likelySystem, oneLine, onlyInit, withinLimits } from '../compiling'
import { byName, Declarations, type Constant } from '../data'
import type { Assertion, Model, Options, Process, Switch, System, Translator } from '../model'
import { toPureCcs } from './pure'
import { Recursion } from './recursion'
import { Resolver, type Namespace } from './resolve'
import { FormulaResolver } from './resolve-checks'
import { CcsSemantics } from './semantics'
import { Store, type Definition } from './store'
import { survey } from './survey'
import type { Term } from './terms'

interface CcsProcess extends Process {
  readonly term: Term
  readonly pilesUp: boolean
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
): Model | undefined {
  const { model: syntax, brokenChecks } = ccs.parseModel(text, report)
  if (!syntax) return undefined
  const model = withinLimits(
    report,
    () => new CcsModel(text, syntax, brokenChecks, report, overrides),
  )
  return model?.sound ? model : undefined
}

class CcsModel implements Model {
  readonly theory = 'plain'
  readonly sound: boolean
  readonly constants: readonly Constant[]
  readonly processes: readonly string[]
  readonly initial: Process | undefined
  readonly assertions: readonly Assertion[]
  readonly properties: readonly Property<LabelPattern>[]
  readonly views = ['transitions'] as const
  readonly switches = [CONGRUENCE]
  readonly translators: readonly Translator[] = [
    {
      name: 'pure-ccs',
      title: 'Pure CCS',
      meaning:
        'Every value becomes part of a name, and every input a choice. CAAL reads this text.',
      translate: (process, limits, options) =>
        toPureCcs(this.open([process], options).semantics, (process as CcsProcess).term, limits),
    },
  ]
  private readonly names: Namespace
  private readonly recursion: Recursion
  private readonly declared: Properties

  constructor(
    text: string,
    syntax: ccs.Model,
    brokenChecks: readonly Span[],
    report: Report,
    overrides: Readonly<Record<string, string>>,
  ) {
    const errorsBefore = report.errors
    const declarations = new Declarations(syntax.constants, syntax.types, report)
    const definitions = byName(syntax.definitions, report)
    const found = survey(syntax, definitions, declarations)
    this.constants = declarations.evaluateAll(overrides)
    const resolved = new Map<string, Definition>()
    const store = new Store({ definitions: resolved, channels: found.channels }, true)
    this.names = { ...found, declarations, definitions, sets: byName(syntax.sets, report), store }
    for (const { members } of syntax.sets)
      new Resolver(this.names, report, '', true).channelSet({ kind: 'listed', members })
    for (const [name, definition] of definitions)
      resolved.set(name, new Resolver(this.names, report, name, true).definition(definition))
    this.recursion = new Recursion(definitions)
    this.recursion.reportUnguarded(report)

    const init = onlyInit(syntax.inits, report)
    const plain = [...definitions.values()].filter(({ parameters }) => parameters.length === 0)
    const first = likelySystem(plain)
    const start = init ?? (first && callOf(first))
    this.initial = start && this.resolve(start, text, report, true)
    this.processes = [
      ...new Set([
        ...(this.initial ? [this.initial.text] : []),
        ...plain.map(({ name }) => name.text),
      ]),
    ]
    this.sound = report.errors === errorsBefore

    this.declared = Properties.resolve(syntax.properties, report, (formula) =>
      this.formulas(report).formula(formula),
    )
    this.properties = this.declared.all
    const broken = brokenChecks.map((span) =>
      unparsedAssertion(span, textOf(text, span, 'CheckEntry'), report),
    )
    const whole = syntax.checks.map((check) => this.resolveCheck(check, text, new Report(), true))
    this.assertions = gatherAssertions(broken, whole, report)
  }

  process(text: string, report: Report): Process | undefined {
    const errorsBefore = report.errors
    const syntax = ccs.parseProcess(text, report)
    const process = syntax && this.resolve(syntax, text, report, false)
    if (report.errors > errorsBefore) return undefined
    return process?.text === this.initial?.text ? this.initial : process
  }

  assertion(text: string): Assertion {
    const report = new Report()
    const check = ccs.parseCheck(text, report)
    return check ? this.resolveCheck(check, text, report, false) : unparsedEntry(text, report)
  }

  open(processes: readonly Process[], options?: Options): System & { semantics: CcsSemantics } {
    const own = processes as readonly CcsProcess[]
    const pilesUp = own.some((process) => process.pilesUp)
    const congruence = options?.switches?.congruence ?? pilesUp
    // Networks pay off where components stay in their places.
    const compiled = !congruence && !pilesUp && !options?.interpreted
    const { store, declarations } = this.names
    const semantics = new CcsSemantics(
      store,
      declarations,
      own.map(({ term }) => term),
      { congruence, compiled },
    )
    return { semantics, roots: semantics.roots, view: 'transitions', switches: { congruence } }
  }

  pose({ processes }: Check<Process, LabelPattern>, options?: Options): System {
    return this.open(processes, options)
  }

  private resolve(
    process: ccs.Process,
    text: string,
    report: Report,
    inModel: boolean,
  ): CcsProcess {
    const term = new Resolver(this.names, report, 'init', inModel).process(process)
    return {
      text: textOf(text, process, 'ProcessEntry'),
      term,
      pilesUp: this.recursion.pilesUp(process),
    }
  }

  private formulas(report: Report): FormulaResolver {
    return new FormulaResolver(this.names, new Resolver(this.names, report, '', false), report)
  }

  private resolveCheck(
    written: Check<ccs.Process>,
    text: string,
    report: Report,
    inModel: boolean,
  ): Assertion {
    const processes = written.processes.map((process) =>
      this.resolve(process, text, report, inModel),
    )
    const claim = this.formulas(report).claim(written.claim)
    const check = { ...written, claim, processes }
    return resolvedAssertion(check, textOf(text, written, 'CheckEntry'), this.declared, report)
  }
}

/** A `*` can be a product, so only a parser can tell which comments to drop. */
function textOf(text: string, { from, to }: Span, entry: 'ProcessEntry' | 'CheckEntry'): string {
  const source = text.slice(from, to)
  const code =
    /\*|\/\//.test(source) && /[\r\n]/.test(source) ? ccs.withoutComments(source, entry) : source
  return oneLine(code)
}
