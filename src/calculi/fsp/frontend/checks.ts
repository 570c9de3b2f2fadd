import { Fault, type LabelPattern } from '../../../lts'
import { partsOfLtl, probablyMeant, replacing, Report } from '../../../syntax'
import type { Check, Claim, fsp, ProgressProperty, Span } from '../../../syntax'
import { resolvedAssertion } from '../../assertions'
import { oneLine } from '../../compiling'
import { Properties, type Vocabulary } from '../../formulas'
import { attemptWithinStack } from '../../limits'
import type { Assertion } from '../../model'
import { isError } from '../semantics/rules'
import type { Action } from '../terms/actions'
import type { Start } from '../terms/terms'
import { Mistake, valueOf, type Env } from './declarations'
import { Fluents, patternOf } from './fluents'
import type { Program } from './program'

/** The result of `work`, or nothing and an error. A fault has its own place unless `at` is given. */
export function reporting<T>(report: Report, work: () => T, at?: Span): T | undefined {
  const result = attemptWithinStack(work)
  if (!(result instanceof Fault)) return result
  const { code = result.kind, meant } = result as Partial<Mistake>
  const place = at ?? result.place ?? { from: 0, to: 0 }
  report.error(code, place, result.message, ...(meant && !at ? [replacing(place, meant)] : []))
  return undefined
}

const actionOf = ({ channel, values = [] }: LabelPattern): Action => [channel, ...values].join('.')

/** Gives a model's checks their meaning, and those that are typed beside it. */
export class CheckResolver {
  readonly properties: Properties<fsp.Action>
  readonly fluents: Fluents
  private readonly progress: ProgressProperty[] = []

  constructor(
    private readonly program: Program,
    model: fsp.Model,
    report: Report,
  ) {
    const { values } = program
    this.properties = new Properties(model.properties, this.vocabulary(undefined), report)
    this.fluents = new Fluents(model, values, report)
    for (const { name, indices, given, actions } of model.progress) {
      reporting(report, () =>
        values.expand(indices, undefined, (suffix, env) =>
          this.progress.push({
            name: suffix ? `${name.text}.${suffix}` : name.text,
            given: given && values.actions(given, env),
            actions: values.actions(actions, env),
          }),
        ),
      )
    }
  }

  /** `code` is the text that the check's places refer to, and `typed` says that it is not the model's. */
  check(written: fsp.Check, code: string, typed = false): Assertion {
    const report = new Report()
    const { from, to, negated } = written
    const text = oneLine(code.slice(from, to))
    const processes: Start[] = []
    for (const process of written.processes) {
      const own = oneLine(code.slice(process.from, process.to))
      const start = reporting(
        report,
        () => this.program.start(process, own, processes),
        typed ? process : undefined,
      )
      if (!start) return { from, to, text, problems: report.diagnostics }
      processes.push(start)
    }
    const claim = this.claim(written, processes, report)
    return resolvedAssertion({ from, to, negated, claim, processes }, text, this.properties, report)
  }

  private claim(
    written: fsp.Check,
    processes: readonly Start[],
    report: Report,
  ): Claim<LabelPattern> {
    const { claim } = written
    const [{ term, text }, goal] = processes as [Start, Start?]
    const lacks = (action: Action): string => {
      const meant = probablyMeant(action, term.alphabet)
      return `\`${action}\` is not in the alphabet of \`${text}\`.${meant ? ` Did you mean \`${meant}\`?` : ''}`
    }
    if (claim.kind === 'progress') {
      const each = (): ProgressProperty[] =>
        [...term.alphabet].map((name) => ({ name, actions: [name] }))
      for (const { name, actions } of this.progress) {
        if (!actions.some((action) => term.alphabet.has(action)))
          report.warn(
            'impossible-action',
            written,
            `No action of \`${name}\` is in the alphabet of \`${text}\`.`,
          )
      }
      return { kind: 'progress', properties: this.progress.length > 0 ? this.progress : each() }
    }
    if (
      (claim.kind === 'reaches' || claim.kind === 'transition') &&
      goal!.term !== term &&
      !isError(goal!.locals)
    ) {
      const message = `\`${goal!.text}\` is no state of \`${text}\`. Name \`ERROR\` or a local process of a sequential one, or check \`${text} |= possibly at ${goal!.text}\`.`
      report.error('no-state', written.processes[1]!, message)
    }
    const form = claim.kind === 'satisfies' && claim.formula.form
    const named = form && form.kind === 'property' && this.fluents.assertions.get(form.name.text)
    if (named) {
      const ltl = reporting(report, () => this.fluents.formula(named), written) ?? { kind: 'ff' }
      for (const part of partsOfLtl(ltl)) {
        const listed =
          part.kind === 'fluent' ? part.initiating.actions : part.kind === 'step' && part.actions
        const actions = Array.isArray(listed) ? listed.map(actionOf) : []
        if (actions.length > 0 && !actions.some((action) => term.alphabet.has(action)))
          report.warn('impossible-action', written, lacks(actions[0]!))
      }
      return { kind: 'ltl', ltl, fairness: 'choice' }
    }
    const resolved = this.properties.claim(claim, this.vocabulary(undefined), report)
    const check: Check<Start, LabelPattern> = { ...written, claim: resolved, processes }
    this.properties.warnOfImpossible(check, report, (pattern) =>
      term.alphabet.has(actionOf(pattern)) ? undefined : { message: lacks(actionOf(pattern)) },
    )
    return resolved
  }

  private vocabulary(env: Env): Vocabulary<fsp.Action> {
    const { program } = this
    const { values } = program
    const actions = ({ label }: fsp.Action, report: Report): readonly Action[] =>
      reporting(report, () => (values.restart(), values.actions(label!, env))) ?? []
    return {
      actions: (written, report) =>
        written.label ? actions(written, report).map(patternOf) : [{ kind: 'silent', channel: '' }],
      each: ({ text: name }, range, report) =>
        actions(range, report).map((word) =>
          this.vocabulary({ name, value: valueOf(word), outer: env }),
        ),
      call: ({ call }, report) =>
        reporting(report, () => {
          const { name, indices } = call!
          if (!/^(STOP|END|ERROR)$/.test(name.text) && program.ownersOf(name.text).length === 0)
            throw new Mistake(
              'undefined',
              name,
              `There is no sequential or local process \`${name.text}\`.`,
            )
          return { text: name.text + indices.map((one) => `[${values.value(one, env)}]`).join('') }
        }),
    }
  }
}
