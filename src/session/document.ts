import { JUDGES, MINIMISATIONS, type Progress, type Role } from '../analysis'
import {
  COMPILERS,
  type Assertion,
  type Constant,
  type Language,
  type Model,
  type Options,
  type Process,
  type Switch,
} from '../calculi'
import { attempt, Fault, type Job, type Limits } from '../lts'
import {
  DEFAULT_LANGUAGE,
  MAX_TEXT_LENGTH,
  probablyMeant,
  Report,
  SYNTAXES,
  type Diagnostic,
  type Span,
} from '../syntax'
import { allRelations, colouring, type Colouring, type RelationVerdict } from './comparison'
import { answer, inquiryFor, problemsOf, type CheckResult, type Inquiry } from './inquiry'
import { Match } from './match'
import { Refusal, refusalFor } from './refusal'
import { Session } from './session'
import { translate, type Translated } from './translation'

export const LANGUAGES = Object.keys(COMPILERS) as Language[]

export interface LoadOptions {
  /** `ccs` unless given. */
  readonly language?: string
  /** Values for some of the model's constants, as text. */
  readonly constants?: Readonly<Record<string, string>>
}

export interface OpenOptions {
  /** A name or any closed process, such as `Sender(0) | Trans`. */
  readonly process?: string
  readonly view?: string
  /** Whether it is opened in order to be minimised, for which the default view is `transitions`. */
  readonly minimizing?: boolean
  readonly switches?: Readonly<Record<string, boolean | undefined>>
}

/** The index of one of the model's assertions, or a check as text, without `assert`. */
export type CheckReference = number | string

/** What a model offers, for pickers and menus. */
export interface Outline {
  readonly constants: readonly Constant[]
  readonly processes: readonly string[]
  readonly views: readonly string[]
  readonly minimisations: readonly string[]
  readonly relations: readonly {
    name: string
    title: string
    meaning: string
    symmetric: boolean
  }[]
  readonly switches: readonly Switch[]
  readonly translations: readonly { name: string; title: string; meaning: string }[]
  readonly assertions: readonly (Span & { text: string })[]
}

/** Reads a model. Throws a `Refusal` with the diagnostics if it has an error outside its checks. */
export function load(text: string, options: LoadOptions = {}): Document {
  const { language = DEFAULT_LANGUAGE, constants = {} } = options
  if (!LANGUAGES.includes(language as Language)) {
    throw new Refusal(`There is no language \`${language}\`. Choose from ${LANGUAGES.join(', ')}.`)
  }
  if (text.length > MAX_TEXT_LENGTH)
    throw new Refusal('The model is longer than 2,000,000 characters, which is too long to read.')
  const report = new Report()
  const model = COMPILERS[language as Language](text, report, constants)
  for (const assertion of model?.assertions ?? []) report.include(problemsOf(model!, assertion))
  const diagnostics = report.diagnostics.toSorted((one, other) => one.from - other.from)
  if (!model) throw new Refusal('The model has errors.', 'input', diagnostics)
  return new Document(model, language as Language, diagnostics, constants)
}

/** A model that passed its static checks. */
export class Document {
  readonly outline: Outline
  /** Why some of the given constants were not used, by name. */
  readonly rejectedConstants: Readonly<Record<string, string>>

  constructor(
    private readonly model: Model,
    private readonly language: Language,
    /** Warnings, and errors within checks. */
    readonly diagnostics: readonly Diagnostic[],
    overrides: Readonly<Record<string, string>>,
  ) {
    const { constants, processes, views, switches } = model
    this.outline = {
      constants,
      processes,
      views: [...views, 'observable'],
      minimisations: MINIMISATIONS,
      relations: JUDGES[model.theory].relations.map(({ name, title, meaning, symmetric }) => ({
        name,
        title,
        meaning,
        symmetric,
      })),
      switches,
      translations: model.translators.map(({ name, title, meaning }) => ({ name, title, meaning })),
      assertions: model.assertions.map(({ from, to, text }) => ({ from, to, text })),
    }
    this.rejectedConstants = Object.fromEntries(
      Object.entries(overrides).flatMap(([name, value]) => {
        const problem = problemWith(name, value, constants)
        return problem ? [[name, problem]] : []
      }),
    )
  }

  open(options: OpenOptions = {}): Session {
    const { views } = this.outline
    const view = options.view ?? (options.minimizing ? 'transitions' : views[0]!)
    if (!views.includes(view))
      throw new Refusal(`This model has no view \`${view}\`. Choose from ${views.join(', ')}.`)
    const process = this.process(options.process)
    const system = attempt(() => this.model.open([process], this.optionsFor({ ...options, view })))
    if (system instanceof Fault) throw refusalFor(system)
    return new Session(system.semantics, { process: process.text, view, switches: system.switches })
  }

  *translate(name: string, limits: Limits, options: OpenOptions = {}): Job<Translated> {
    const translator = this.model.translators.find((candidate) => candidate.name === name)
    if (!translator) throw new Refusal(`A ${this.language} model has no translation \`${name}\`.`)
    try {
      return yield* translate(
        this.model,
        COMPILERS[this.language],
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
    return answer(this.model, this.assertion(check), limits, { switches })
  }

  /** What can be said of a check without running it. */
  problems(check: CheckReference): Diagnostic[] {
    return problemsOf(this.model, this.assertion(check))
  }

  colouring(
    check: CheckReference,
    limits: Limits,
    options: OpenOptions,
    by?: string,
  ): Job<Colouring, Progress> {
    return colouring(this.inquiry(check, options), limits, by)
  }

  relations(
    check: CheckReference,
    limits: Limits,
    options: OpenOptions,
  ): Job<RelationVerdict[], Progress> {
    return allRelations(this.inquiry(check, options), limits)
  }

  play(
    check: CheckReference,
    human: Role,
    limits: Limits,
    options: OpenOptions,
  ): Job<Match, Progress> {
    return Match.start(this.inquiry(check, options), human, limits)
  }

  private assertion(check: CheckReference): Assertion {
    const assertion =
      typeof check === 'string' ? this.model.assertion(check) : this.model.assertions[check]
    if (!assertion) throw new Refusal(`The model has no assertion number ${check}.`)
    return assertion
  }

  private inquiry(reference: CheckReference, { switches }: OpenOptions): Inquiry {
    const assertion = this.assertion(reference)
    const error = problemsOf(this.model, assertion).find(({ severity }) => severity === 'error')
    const { check } = assertion
    if (error || !check) throw new Refusal(error?.message ?? 'This check is malformed.')
    const inquiry = attempt(() => inquiryFor(this.model, check, { switches }))
    if (inquiry instanceof Fault) throw refusalFor(inquiry)
    return inquiry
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

function problemWith(
  name: string,
  value: string,
  constants: readonly Constant[],
): string | undefined {
  const constant = constants.find((candidate) => candidate.name === name)
  if (!constant) {
    const meant = probablyMeant(
      name,
      constants.map((known) => known.name),
    )
    return `The model has no constant \`${name}\`.${meant ? ` Did you mean \`${meant}\`?` : ''}`
  }
  const used =
    [constant.value, constant.value.replace('⊥', '_bot')].includes(value.trim()) ||
    (/\d/.test(value) && Number(value) === Number(constant.value))
  return used
    ? undefined
    : `\`${value}\` is no value for \`${name}\`. Write an integer, true, false or one of the model's atoms.`
}
