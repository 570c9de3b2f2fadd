import { Fault, type Job, type LabelPattern } from '../../lts'
import { probablyMeant, replacing, Report } from '../../syntax'
import type { ActionPattern, Check, Name, Property, Span } from '../../syntax'
import * as pi from '../../syntax/pi'
import {
  gatherAssertions,
  resolvedAssertion,
  unparsedAssertion,
  unparsedEntry,
} from '../assertions'
import { Properties } from '../formulas'
import { callOf, oneLine, startOf, withinLimits } from '../compiling'
import { byName, Declarations, type Constant } from '../data'
import type {
  Assertion,
  Model,
  Options,
  Process,
  Switch,
  System,
  Translation,
  Translator,
} from '../model'
import { annotated } from '../translations'
import { warnOfArity } from './frontend/arity'
import { closeGlobally, openNames, type Closure } from './terms/closures'
import { globalsOf, nodesOf, type Code, type Definition } from './terms/code'
import { ENCODINGS, encode, type Encoding, type Source } from './encodings/encode'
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
  const model = withinLimits(
    report,
    () => new PiModel(text, syntax, brokenChecks, report, overrides),
    ({ message }) => ({ code: 'too-large', message: message.replace('A state', 'The model') }),
  )
  return model?.sound ? model : undefined
}

class PiModel implements Model {
  readonly theory = 'mobile'
  readonly sound: boolean
  readonly constants: readonly Constant[]
  readonly processes: readonly string[]
  readonly initial: Process | undefined
  readonly formerStart: string | undefined
  readonly assertions: readonly Assertion[]
  readonly properties: readonly Property<LabelPattern>[]
  readonly views = ['reductions', 'transitions'] as const
  readonly switches = [EXPLICIT_STEPS]
  readonly translators: readonly Translator[]
  private readonly names: Namespace
  private readonly dialect: Dialect
  private readonly named = new Map<string, Closure>()
  private readonly channels = new Set<string>()
  private readonly declared: Properties<ActionPattern>

  constructor(
    text: string,
    syntax: pi.Model,
    brokenChecks: readonly Span[],
    report: Report,
    overrides: Readonly<Record<string, string>>,
  ) {
    const errorsBefore = report.errors
    const declarations = new Declarations(syntax.constants, syntax.types, report)
    this.constants = declarations.evaluateAll(overrides)
    this.dialect = dialectOf(syntax.options, report)
    const definitions = new Map<string, Definition>()
    let serial = 0
    this.names = { declarations, definitions, serial: () => ++serial }
    const written = [...byName(syntax.definitions, report).values()]
    this.define(written, definitions, report)

    const plain = written.filter(({ parameters }) => parameters.length === 0)
    for (const definition of plain) {
      const code = new Resolver(this.names, report, 'init', true).body(callOf(definition))
      this.named.set(definition.name.text, closeGlobally(code))
    }
    const { start, former } = startOf(syntax.inits, written, report, pi.mainOf(written))
    this.formerStart = former
    this.initial = start && this.resolve(start, text, report, 'init', true)
    this.processes = [
      ...new Set([...(this.initial ? [this.initial.text] : []), ...this.named.keys()]),
    ]
    this.sound = report.errors === errorsBefore

    this.declared = new Properties(syntax.properties, this.vocabulary, report)
    this.properties = this.declared.all
    const broken = brokenChecks.map((span) => unparsedAssertion(span, textOf(text, span), report))
    const whole = syntax.checks.map((check) => this.resolveCheck(check, text, new Report(), true))
    this.assertions = gatherAssertions(broken, whole, report)

    this.translators = ENCODINGS.map((encoding) => ({
      ...encoding,
      translate: (process, _, options) =>
        this.encode(encoding, {
          model: syntax,
          constants: this.constants,
          process: (process as PiProcess).syntax,
          words: `${pi.withoutComments(text)} ${process.text}`,
          explicitSteps: this.isExplicit(options),
        }),
    }))
  }

  types(): Record<string, string[]> {
    return this.names.declarations.listedTypes()
  }

  process(text: string, report: Report): Process | undefined {
    const errorsBefore = report.errors
    const syntax = pi.parseProcess(text, report)
    const process = syntax && this.resolve(syntax, text, report, 'init', false)
    if (report.errors > errorsBefore) return undefined
    return process?.text === this.initial?.text ? this.initial : process
  }

  assertion(text: string): Assertion {
    const report = new Report()
    const check = pi.parseCheck(text, report)
    return check ? this.resolveCheck(check, text, report, false) : unparsedEntry(text, report)
  }

  open(processes: readonly Process[], options: Options = {}): System {
    return this.system(processes, options, false, mentionedIn([]))
  }

  pose({ processes, claim }: Check<Process, LabelPattern>, options: Options = {}): System {
    const observes =
      'relation' in claim || 'formula' in claim || 'ltl' in claim || claim.kind === 'pairs'
    const view = observes || claim.kind === 'isomorphic' ? 'transitions' : 'reductions'
    const open = 'relation' in claim && OPEN_RELATIONS.includes(claim.relation.text)
    return this.system(
      processes,
      { ...options, view },
      open,
      mentionedIn(this.declared.actionsOf(claim)),
    )
  }

  private get vocabulary(): PiVocabulary {
    return new PiVocabulary(this.names, this.channels)
  }

  private system(
    processes: readonly Process[],
    options: Options,
    open: boolean,
    mentioned: Mentioned,
  ): System {
    const { declarations } = this.names
    const { atoms } = declarations
    const explicitSteps = this.isExplicit(options)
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
          named: this.named,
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

  private *encode(encoding: Encoding, source: Source): Job<Translation> {
    return annotated(yield* encode(encoding, source), this, this.names.definitions.keys(), '//')
  }

  private isExplicit({ switches }: Options): boolean {
    return switches?.explicitSteps ?? this.dialect.explicitSteps
  }

  private define(
    written: readonly pi.Definition[],
    definitions: Map<string, Definition>,
    report: Report,
  ): void {
    const resolvers = new Map<Definition, Resolver>()
    for (const { name, parameters } of written) {
      const resolver = new Resolver(this.names, report, name.text, true)
      const definition: Definition = {
        name: name.text,
        parameters: resolver.bind(parameters),
        captured: new Set(),
        body: { kind: 'nil', id: 0, span: name },
        recursive: false,
      }
      definitions.set(name.text, definition)
      resolvers.set(definition, resolver)
    }
    for (const { name, body } of written) {
      const definition = definitions.get(name.text)!
      definition.body = resolvers.get(definition)!.body(body, definition.parameters)
    }
    link(resolvers)
    for (const [definition, resolver] of resolvers) {
      checkWellFormed(definition.body, this.dialect, report)
      warnOfUncaptured(resolver, report)
      for (const { text } of resolver.unbound) this.channels.add(text)
      this.notePrivate(definition.body)
    }
  }

  /** A formula that names one is told that it is private, and not that it is unknown. */
  private notePrivate(root: Code): void {
    for (const code of nodesOf(root))
      for (const name of code.kind === 'new' ? code.variables : []) this.channels.add(hintOf(name))
  }

  private resolve(
    syntax: pi.Process,
    text: string,
    report: Report,
    owner: string,
    inModel: boolean,
  ): PiProcess {
    const resolver = new Resolver(this.names, report, owner, inModel)
    const code = resolver.body(syntax)
    const checked = attemptWithinStack(() => {
      checkWellFormed(code, this.dialect, report)
      warnOfUncaptured(resolver, report)
      for (const name of globalsOf(code)) this.channels.add(name)
      this.notePrivate(code)
      if (inModel) warnOfArity(code, report)
    })
    if (checked instanceof Fault)
      report.error('too-deep', syntax, 'This is nested too deeply to read.')
    return { text: textOf(text, syntax), syntax, code }
  }

  private resolveCheck(
    written: Check<pi.Process>,
    text: string,
    report: Report,
    inModel: boolean,
  ): Assertion {
    const processes = written.processes.map((process) =>
      this.resolve(process, text, report, `assert ${process.from}`, inModel),
    )
    const claim = this.declared.claim(written.claim, this.vocabulary, report)
    const check = { ...written, claim, processes }
    if (claim.kind === 'ltl' && this.declared.actionsOf(claim).some(hasFreshName)) {
      const message = 'A formula about runs cannot follow a fresh name. Write `_` for any value.'
      report.error('fresh-name', written, message)
    }
    if (('formula' in claim || 'ltl' in claim) && this.sound && report.errors === 0) {
      const whyNever = impossibleActions(processes[0]!.code, (name) => this.channels.has(name))
      this.declared.warnOfImpossible(check, report, whyNever)
    }
    return resolvedAssertion(check, textOf(text, written), this.declared, report)
  }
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
