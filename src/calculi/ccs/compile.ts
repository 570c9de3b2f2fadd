import { attempt, Fault, type LabelPattern } from '../../lts'
import {
  ccs,
  Report,
  type Check,
  type Diagnostic,
  type Formula,
  type Property,
  type Span,
} from '../../syntax'
import { byName, Declarations, type Constant } from '../data'
import type { Assertion, Model, Options, Process, Switch, System, Translator } from '../model'
import { withinStack } from '../limits'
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
  const model = attempt(() =>
    withinStack(() => new CcsModel(text, syntax, brokenChecks, report, overrides)),
  )
  if (!(model instanceof Fault)) return model.sound ? model : undefined
  report.error('too-deep', { from: 0, to: 0 }, 'The model is nested too deeply to read.')
  return undefined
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
  private readonly brokenProperties = new Map<string, Diagnostic>()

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

    const [init, second] = syntax.inits
    if (second)
      report.error(
        'defined-twice',
        second,
        'A model has one `init`. Remove one, and pick other processes in the app or with `--process`.',
      )
    const plain = [...definitions.values()].filter(({ parameters }) => parameters.length === 0)
    const first = plain.findLast(({ body }) => isComposition(body)) ?? plain[0]
    const start: ccs.Process | undefined =
      init ?? (first && { ...first.name, kind: 'call', name: first.name, args: [] })
    this.initial = start && this.resolve(start, text, report, true)
    this.processes = [
      ...new Set([
        ...(this.initial ? [this.initial.text] : []),
        ...plain.map(({ name }) => name.text),
      ]),
    ]
    this.sound = report.errors === errorsBefore

    this.properties = syntax.properties.map((property) => {
      const own = new Report()
      const formula = this.formulas(own).formula(property.formula)
      const error = own.diagnostics.find(({ severity }) => severity === 'error')
      if (error) this.brokenProperties.set(property.name.text, error)
      report.include(own.diagnostics)
      return { ...property, formula }
    })
    const broken = brokenChecks.map((span) => ({
      ...span,
      text: oneLine(text, span, 'CheckEntry'),
      problems: report.diagnostics.filter(
        ({ from, to }) => to >= span.from - 'assert '.length && from <= span.to,
      ),
    }))
    const whole = syntax.checks.map((check) => this.resolveCheck(check, text, new Report(), true))
    for (const { problems } of whole) report.include(problems)
    this.assertions = [...broken, ...whole].sort((one, other) => one.from - other.from)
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
    return check
      ? this.resolveCheck(check, text, report, false)
      : { from: 0, to: text.length, text: text.trim(), problems: report.diagnostics }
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
      text: oneLine(text, process, 'ProcessEntry'),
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
    for (const name of claim.kind === 'satisfies' ? this.propertiesBehind(claim.formula) : []) {
      if (this.brokenProperties.has(name))
        report.error(
          'broken-property',
          written,
          `This check needs \`${name}\`, which has an error.`,
        )
    }
    const check = report.errors === 0 ? { ...written, claim, processes } : undefined
    return {
      from: written.from,
      to: written.to,
      text: oneLine(text, written, 'CheckEntry'),
      check,
      problems: report.diagnostics,
    }
  }

  private propertiesBehind(root: Formula<LabelPattern>): Set<string> {
    const names = new Set<string>()
    const formulas = new Set([root])
    for (const formula of formulas) {
      if ('body' in formula) formulas.add(formula.body)
      else if ('left' in formula) formulas.add(formula.left).add(formula.right)
      else if (formula.kind === 'variable') {
        names.add(formula.name)
        for (const property of this.properties)
          if (property.name.text === formula.name) formulas.add(property.formula)
      }
    }
    return names
  }
}

function isComposition(process: ccs.Process): boolean {
  if (process.kind === 'group' || process.kind === 'restrict' || process.kind === 'relabel')
    return isComposition(process.body)
  return process.kind === 'parallel' || process.kind === 'par'
}

/** A `*` can be a product, so only a parser can tell which comments to drop. */
function oneLine(text: string, { from, to }: Span, entry: 'ProcessEntry' | 'CheckEntry'): string {
  const source = text.slice(from, to)
  const code =
    /\*|\/\//.test(source) && /[\r\n]/.test(source) ? ccs.withoutComments(source, entry) : source
  return code.replace(/\s+/g, ' ').trim()
}
