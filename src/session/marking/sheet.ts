import type { Progress } from '../../analysis'
import type { Job, Limits } from '../../lts'
import { locate, MAX_TEXT_LENGTH, SYNTAXES } from '../../syntax'
import type { Diagnostic, Span, Statement } from '../../syntax'
import { load, type Document, type LoadOptions, type OpenOptions } from '../document/document'
import { Refusal } from '../refusal'
import type { CheckResult } from '../verification/checks'
import { joined, merge, type Merged } from './merge'
import { edited, removing, Source } from './source'

interface SheetCheck {
  /** As written, without `assert` and `worth`. */
  readonly text: string
  readonly of: number
}

export interface MarkedCheck extends SheetCheck {
  readonly verdict: CheckResult['verdict']
  readonly points: number
  readonly summary: string
  readonly warnings: readonly string[]
  /** Missing if the check did not run. */
  readonly result?: CheckResult
}

/** One student's text, put together with the sheet. */
export interface Submission {
  /** Why it earns nothing. A place is in the student's own text. */
  readonly problem?: { readonly message: string; readonly at?: Span }
  /** Both texts as one model, and what makes its names read as they were written. */
  readonly document?: Document
  readonly plain?: (text: string) => string
  /** The check of the sheet with this index. */
  mark(index: number, limits: Limits, options?: OpenOptions): Job<MarkedCheck, Progress>
}

/** Parsing past errors is slow, and a longer text with one is hardly a model. */
const MAX_REPAIRED = 50_000

const refusal = (at: Span, message: string): Refusal =>
  new Refusal(message, 'input', [
    { from: at.from, to: at.to, severity: 'error', code: 'sheet', message },
  ])

const firstError = (diagnostics: readonly Diagnostic[]): Diagnostic | undefined =>
  diagnostics.find(({ severity }) => severity === 'error')

/** A model whose checks are about processes that students define. */
export class Sheet {
  readonly checks: readonly SheetCheck[]
  readonly answers: ReadonlySet<string>
  readonly given: ReadonlySet<string>
  private readonly source: Source
  private readonly assertions: readonly Statement[]

  /** Throws a `Refusal` if the sheet itself is at fault. */
  constructor(
    text: string,
    private readonly options: LoadOptions & { readonly language: string },
  ) {
    if (text.length > MAX_TEXT_LENGTH || SYNTAXES[options.language]!.reach(text) !== Infinity) {
      const { diagnostics } = load(text, options)
      throw new Refusal('The sheet has errors.', 'input', diagnostics)
    }
    const source = (this.source = new Source(text, options.language))
    const listed = (kind: string): ReturnType<Source['mentionsOf']> =>
      source.of(kind).flatMap((statement) => source.mentionsOf(statement))
    this.answers = new Set(listed('Answer').map(({ text }) => text))
    this.given = new Set(listed('Given').map(({ text }) => text))
    this.assertions = source.of('Assertion')
    this.checks = this.assertions.map((statement) => this.checkOf(statement))
    const top = { from: 0, to: 0 }
    if (this.answers.size === 0)
      throw refusal(top, 'A sheet names what students define, as in `answer Solution;`.')
    if (this.checks.length === 0) throw refusal(top, 'The sheet has no assertions.')
    for (const name of listed('Given')) {
      if (this.answers.has(name.text))
        throw refusal(name, `\`${name.text}\` cannot be both an answer and given.`)
      if (!name.definition && !source.mentions.some((it) => it !== name && it.text === name.text))
        throw refusal(name, `The sheet gives \`${name.text}\`, but does not define it.`)
    }
    this.loadAlone()
  }

  submit(text: string): Submission {
    if (text.length > MAX_TEXT_LENGTH / 2) return this.refuse('The submission is too long to read.')
    const { language } = this.options
    const reach = text.length > MAX_REPAIRED ? SYNTAXES[language]!.reach(text) : Infinity
    if (reach < Infinity)
      return this.refuse('It has a syntax error.', text, { from: reach, to: reach })
    const guest = new Source(this.withStates(text), language)
    const missing = [...this.answers].filter((name) => !guest.globals.has(name))
    const needs = this.needing(missing)
    const without = [...this.modelAnswers(), ...needs.keys()]
    const merged = merge(this.source, guest, { ...this, without })
    const whole = joined(merged, guest)
    const plain = (message: string): string => message.replaceAll(merged.suffix, '')
    const loaded = this.loadWith(guest, merged, whole)
    if ('message' in loaded) return this.refuse(plain(loaded.message), text, loaded.at)
    const running = this.assertions.filter((statement) => !needs.has(statement))
    const lacking = (names: readonly string[]): string =>
      `The submission does not define \`${names.join('` or `')}\`.`
    if (running.length === 0) return this.refuse(lacking(missing))
    const { assertions, checks } = this
    const addsTime = guest.hasDelay && !this.source.hasDelay
    return {
      document: loaded,
      plain,
      *mark(index, limits, options) {
        const [statement, check] = [assertions[index]!, checks[index]!]
        if (needs.has(statement)) return unmarked(check, 'fails', lacking([needs.get(statement)!]))
        const result = yield* loaded.check(running.indexOf(statement), limits, options)
        // Time changes what the sheet's own checks mean: a deadlock then has a step.
        if (addsTime && result.verdict === 'holds' && !check.text.includes('untimed-'))
          return unmarked(
            check,
            'unknown',
            'It holds with time, but only the submission has a delay.',
          )
        const broken = result.reason === 'malformed' || result.fault?.kind === 'error'
        return {
          ...check,
          verdict: broken ? 'fails' : result.verdict,
          points: result.verdict === 'holds' ? check.of : 0,
          summary: plain(result.summary),
          warnings: [...result.warnings, ...result.assumptions].map(plain),
          result,
        }
      },
    }
  }

  /** A name in lower case reads as a state only in a text that declares some, so one is added if such is given. */
  private withStates(text: string): string {
    const isState = (name: string): boolean =>
      /^\p{Ll}/u.test(name) &&
      ['Arrows', 'States'].includes(this.source.declaration(name)?.kind ?? '')
    if (![...this.given].some(isState)) return text
    const isEnded = /(^|;)\s*$/.test(text.replace(/\/\/.*/g, ''))
    return `${text}\n${isEnded ? '' : ';'}state unused_state;`
  }

  /** A submission that earns nothing, for a reason that may have a place in its `text`. */
  refuse(reason: string, text = '', at?: Span): Submission {
    const { line, column } = locate(text, Math.min(at?.from ?? 0, text.length))
    // What was added to the text has no place in it.
    if (at && at.to > text.length) at = { from: Math.min(at.from, text.length), to: text.length }
    const message = at ? `Line ${line}, column ${column}: ${reason}` : reason
    const { checks } = this
    return {
      problem: { message, at },
      // eslint-disable-next-line require-yield
      *mark(index) {
        return unmarked(checks[index]!, 'fails', message)
      },
    }
  }

  private loadWith(
    guest: Source,
    merged: Merged,
    { text, offset }: ReturnType<typeof joined>,
  ): Document | { message: string; at?: Span } {
    const problemOf = (text: string): Document | Diagnostic | { message: string } => {
      try {
        return load(text, this.options)
      } catch (error) {
        if (!(error instanceof Refusal)) throw error
        return firstError(error.diagnostics) ?? error
      }
    }
    // An open bracket or comment must not swallow the sheet. A broken `assert` has been taken out.
    const own = merged.guest.text
    const parses = guest.syntax.reach(own) === Infinity
    const [trespass] = merged.trespasses
    if (parses && trespass) {
      const message = `\`${trespass.text}\` is not defined here, and the sheet does not give it.`
      return { message, at: { from: trespass.from, to: trespass.to } }
    }
    const found = problemOf(parses ? text : own)
    const problem = 'outline' in found ? !parses && firstError(found.diagnostics) : found
    if (!problem) return parses ? (found as Document) : { message: 'It has a syntax error.' }
    if (!('from' in problem)) return { message: problem.message }
    if (problem.from >= offset) return { message: `It does not fit the sheet. ${problem.message}` }
    const [from, to] = [problem.from, problem.to].map(merged.guest.origin) as [number, number]
    return { message: problem.message, at: { from, to } }
  }

  /** What needs no answer must be sound by itself, so that no student pays for the sheet's error. */
  private loadAlone(): void {
    const without = [...this.modelAnswers(), ...this.needing([...this.answers]).keys()]
    const { text, origin } = edited(this.source.text, without.map(removing))
    try {
      const { diagnostics } = load(text, this.options).demandConstants()
      if (firstError(diagnostics)) throw new Refusal('The sheet has errors.', 'input', diagnostics)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      const placed = error.diagnostics.map((it) => ({
        ...it,
        from: origin(it.from),
        to: origin(it.to),
      }))
      throw new Refusal(error.message, error.kind, placed)
    }
  }

  /** The sheet may hold a solution of its own, which makes way for the student's. */
  private modelAnswers(): Statement[] {
    const { source, answers } = this
    return source.statements.filter((it) => source.declaredBy(it).some((name) => answers.has(name)))
  }

  /** The statements that lead to one of these names, each with that name. */
  private needing(names: readonly string[]): Map<Statement, string> {
    const { source } = this
    const needs = new Map<Statement, string>()
    const causes = new Map(names.map((name) => [name, name]))
    const own = new Set(this.modelAnswers())
    for (const [name, cause] of causes) {
      for (const statement of source.statements) {
        if (needs.has(statement) || own.has(statement)) continue
        if (!source.mentionsOf(statement).some((it) => it.text === name && !it.scope)) continue
        needs.set(statement, cause)
        for (const declared of source.declaredBy(statement))
          if (!causes.has(declared)) causes.set(declared, cause)
      }
    }
    return needs
  }

  private checkOf({ from, to }: Statement): SheetCheck {
    const { text, tree } = this.source
    const worth = tree.resolveInner(from, 1).parent?.getChild('Worth')
    const written = text.slice(from, worth?.from ?? to).replace(/^assert|[;\s]+$/g, '')
    const points = worth && text.slice(worth.from, worth.to).replace(/[^\d.]/g, '')
    return { text: written.replace(/\s+/g, ' ').trim(), of: points ? Number(points) : 1 }
  }
}

export function unmarked(
  check: SheetCheck,
  verdict: 'fails' | 'unknown',
  summary: string,
): MarkedCheck {
  return { ...check, verdict, points: 0, summary, warnings: [] }
}
