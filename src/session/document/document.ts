import { CHECKERS, type Progress, type Role } from '../../analysis'
import { COMPILERS } from '../../calculi'
import type { Assertion, Model, Options, Process, System } from '../../calculi'
import { attempt, Fault, hiding, type Job, type Limits } from '../../lts'
import { DEFAULT_LANGUAGE, MAX_TEXT_LENGTH, Report, SYNTAXES } from '../../syntax'
import type { ccs, Diagnostic } from '../../syntax'
import { allRelations, colouring } from '../verification/comparison'
import type { Colouring, ColouringRequest, RelationVerdict } from '../verification/comparison'
import { Checks, problemsOf, type CheckResult, type PreparedCheck } from '../verification/checks'
import { outlineOf, rejected, type Outline } from './outline'
import { Systems } from './systems'
import { GameSession } from '../verification/game-session'
import { tracesOf, type TracesRequest, type TracesView } from '../verification/trace-table'
import { workingOf, type Working, type WorkingRequest } from '../verification/working'
import { Refusal, refusalFor } from '../refusal'
import { Session } from '../session'
import { translate, type Translated } from './translation'

export type { Outline }

export const LANGUAGES = Object.keys(COMPILERS)

export interface LoadOptions {
  /** `ccs` unless given. */
  readonly language?: string
  /** Values for some of the model's constants, as text. */
  readonly constants?: Readonly<Record<string, string>>
  /** The graphs that the text names, as importing gives them. */
  readonly graphs?: ccs.GraphFiles
}

export interface OpenOptions {
  /** A name or any closed process, such as `Sender(0) | Trans`. */
  readonly process?: string
  readonly view?: string
  /** Of a graph given as text, also the states that the process cannot reach. So it is if none is named. */
  readonly everyState?: boolean
  /** Channels whose steps are made silent. */
  readonly hide?: readonly string[]
  /** Whether it is opened in order to be minimised, for which the default view is `transitions`. */
  readonly minimizing?: boolean
  readonly switches?: Readonly<Record<string, boolean | undefined>>
}

/** The index of one of the model's assertions, or a check as text, without `assert`. */
export type CheckReference = number | string

/** Reads a model. Throws a `Refusal` with the diagnostics if it has an error outside its checks. */
export function load(text: string, options: LoadOptions = {}): Document {
  const { language = DEFAULT_LANGUAGE, constants = {} } = options
  if (!LANGUAGES.includes(language)) {
    throw new Refusal(`There is no language \`${language}\`. Choose from ${LANGUAGES.join(', ')}.`)
  }
  if (text.length > MAX_TEXT_LENGTH)
    throw new Refusal('The model is longer than 2,000,000 characters, which is too long to read.')
  const report = new Report()
  const model = COMPILERS[language]!(text, report, constants, options.graphs)
  for (const assertion of model?.assertions ?? [])
    if (!assertion.implied) report.include(problemsOf(model!, assertion))
  const diagnostics = report.diagnostics.toSorted((one, other) => one.from - other.from)
  if (!model) throw new Refusal('The model has errors.', 'input', diagnostics)
  return new Document(model, text, language, diagnostics, constants)
}

/** A model that passed its static checks. */
export class Document {
  readonly outline: Outline
  /** Why some of the given constants were not used, by name. */
  readonly rejectedConstants: Readonly<Record<string, string>>
  private readonly systems = new Systems()
  private readonly checks: Checks

  constructor(
    private readonly model: Model,
    private readonly text: string,
    private readonly language: string,
    /** Warnings, and errors within checks. */
    readonly diagnostics: readonly Diagnostic[],
    overrides: Readonly<Record<string, string>>,
  ) {
    this.checks = new Checks(model, this.systems)
    this.outline = outlineOf(model)
    this.rejectedConstants = rejected(overrides, model.constants)
  }

  /** What data of the first release means by no process, if not the one that opens now. */
  get formerStart(): string | undefined {
    return this.model.formerStart
  }

  /** For those who set constants on purpose: throws a `Refusal` if one was not used. */
  demandConstants(): this {
    const [rejected] = Object.values(this.rejectedConstants)
    if (rejected) throw new Refusal(rejected)
    return this
  }

  impliedChecks(process: string): readonly string[] {
    return this.model.impliedChecks?.(process) ?? []
  }

  /** With the checks that the language implies for this process, after those that are written. */
  outlineFor(process: string): Outline {
    const { outline, model } = this
    const written = outline.assertions.filter((_, index) => !model.assertions[index]!.implied)
    const implied = this.impliedChecks(process)
      .filter((check) => !written.some(({ text }) => text === check || text === `not ${check}`))
      .map((text) => ({ id: text, text, from: 0, to: 0, implied: true as const }))
    return { ...outline, assertions: [...written, ...implied] }
  }

  open(options: OpenOptions = {}): Session {
    const { views } = this.outline
    const view = options.view ?? (options.minimizing ? 'transitions' : views[0]!)
    if (!views.includes(view))
      throw new Refusal(`This model has no view \`${view}\`. Choose from ${views.join(', ')}.`)
    const process = this.process(options.process)
    const { everyState = options.process === undefined } = options
    const processes = [process, ...((everyState && this.model.apart?.(process)) || [])]
    const system = this.shared(processes, { ...options, view })
    const hide = options.hide?.length ? options.hide : undefined
    return new Session(
      hide ? hiding(system.semantics, hide) : system.semantics,
      {
        ...(hide && { hide }),
        process: process.text,
        view,
        switches: system.switches,
        suggestedView: system.suggestedView,
      },
      {
        text: this.text,
        checker: CHECKERS[this.model.theory],
        types: () => this.types(),
        apart: system.roots.slice(1),
      },
    )
  }

  *translate(name: string, limits: Limits, options: OpenOptions = {}): Job<Translated> {
    const translator = this.model.translators.find((candidate) => candidate.name === name)
    if (!translator) throw new Refusal(`A ${this.language} model has no translation \`${name}\`.`)
    try {
      return yield* translate(
        this.model,
        COMPILERS[this.language]!,
        translator,
        this.process(options.process),
        limits,
        this.optionsFor(options),
      )
    } catch (error) {
      throw error instanceof Fault ? refusalFor(error) : error
    }
  }

  check(
    check: CheckReference,
    limits: Limits,
    { switches }: OpenOptions = {},
  ): Job<CheckResult, Progress> {
    return this.checks.answer(this.assertion(check), limits, { switches })
  }

  /** What can be said of a check without running it. */
  problems(check: CheckReference): Diagnostic[] {
    return problemsOf(this.model, this.assertion(check))
  }

  colouring(
    check: CheckReference,
    limits: Limits,
    options: OpenOptions,
    request?: ColouringRequest,
  ): Job<Colouring, Progress> {
    return colouring(this.prepared(check, limits, options), limits, request)
  }

  working(
    check: CheckReference,
    limits: Limits,
    options: OpenOptions,
    request: WorkingRequest,
  ): Job<Working, Progress> {
    return workingOf(this.prepared(check, limits, options), limits, request)
  }

  relations(
    check: CheckReference,
    limits: Limits,
    options: OpenOptions,
  ): Job<RelationVerdict[], Progress> {
    return allRelations(this.prepared(check, limits, options), limits)
  }

  traces(
    request: TracesRequest,
    limits: Limits,
    { switches }: OpenOptions,
  ): Job<TracesView, Progress> {
    const processes = request.processes.slice(0, 2).map((text) => this.process(text))
    const system = this.shared(processes, { switches })
    return tracesOf(system, CHECKERS[this.model.theory], request, limits)
  }

  play(
    check: CheckReference,
    human: Role,
    limits: Limits,
    options: OpenOptions,
  ): Job<GameSession, Progress> {
    return GameSession.start(this.prepared(check, limits, options), human, limits)
  }

  /** Processes under one semantics, so that their states can be compared. May throw a `Fault`. */
  system(processes: readonly string[], options: OpenOptions): System {
    const view = options.view ?? this.outline.views[0]
    const opened = processes.map((text) => this.process(text))
    const apart = (options.everyState && this.model.apart?.(opened[0]!)) || []
    return this.model.open([...opened, ...apart], this.optionsFor({ ...options, view }))
  }

  private shared(processes: readonly Process[], options: OpenOptions): System {
    const opened = attempt(() => this.model.open(processes, this.optionsFor(options)))
    if (opened instanceof Fault) throw refusalFor(opened)
    return this.systems.share(opened, processes)
  }

  /** A built-in type counts only if the model uses it. */
  private types(): Record<string, readonly string[]> {
    const types = Object.entries(this.model.types?.() ?? {})
    return Object.fromEntries(
      types.filter(([name, values]) => [name, ...values].some((word) => this.text.includes(word))),
    )
  }

  private assertion(check: CheckReference): Assertion {
    const assertion =
      typeof check === 'string' ? this.model.assertion(check) : this.model.assertions[check]
    if (!assertion) throw new Refusal(`The model has no assertion number ${check}.`)
    return assertion
  }

  /** Throws a `Refusal` if the check is malformed. */
  prepared(check: CheckReference, limits: Limits, { switches }: OpenOptions): PreparedCheck {
    return this.checks.prepare(this.assertion(check), limits, { switches })
  }

  private optionsFor({ view, switches }: OpenOptions): Options {
    return { view: view === 'reductions' ? view : 'transitions', switches }
  }

  private process(text: string | undefined): Process {
    if (text === undefined) {
      if (this.model.initial) return this.model.initial
      const otherwise = SYNTAXES[this.language]!.keywords.has('init')
        ? 'or say where to start, as in `init Counter(0);`'
        : 'as in `Main = Counter(0)`'
      throw new Refusal(`Nothing to show yet. Define a process without parameters, ${otherwise}.`)
    }
    const report = new Report()
    const process = this.model.process(text, report)
    if (process) return process
    throw new Refusal(
      `The process \`${text}\` cannot be opened. ${report.diagnostics.find(({ severity }) => severity === 'error')?.message}`,
    )
  }
}
