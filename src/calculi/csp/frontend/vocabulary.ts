import { attempt, Fault, type LabelPattern } from '../../../lts'
import type { csp, Name, Report } from '../../../syntax'
import type { Vocabulary } from '../../formulas'
import { asCompound } from '../eval/expect'
import { extensions, fieldValues, fill, unfilled } from '../eval/fields'
import { show } from '../eval/show'
import { atomsOf, EMPTY, isChannel, keyOf, type Value } from '../eval/values'
import type { CspCall } from '../semantics/calls'
import { textOf, type Source } from '../terms/code'
import { Namespace } from './namespaces'
import type { Program } from './program'
import { StaticChecks } from './static-checks'

/** Some names, and the variable of a quantifier. */
class WithVariable extends Namespace {
  constructor(
    private readonly outer: Namespace,
    private readonly name: string,
    private readonly value: Value,
  ) {
    super(outer.prefix, outer)
  }

  override get(name: string): Value | undefined {
    return name === this.name ? this.value : this.outer.get(name)
  }
}

/** Evaluates the events and calls in formulas. */
export class CspVocabulary implements Vocabulary<csp.Action> {
  constructor(
    private readonly program: Program,
    private readonly source: Source,
    private readonly names: Namespace,
    /** What the variables of quantifiers stand for, as text. */
    private readonly shown: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** Fields that are left out match anything. */
  actions({ parts: [head, ...fields] }: csp.Action, report: Report): LabelPattern[] {
    const { program, source, names } = this
    if (head?.kind !== 'name') return [{ kind: 'silent', channel: '' }]
    const name = head.text === '_tau' ? 'tau' : head.text
    const channel = names.get(name)
    if (!isChannel(channel)) {
      if (/^(_?tick|✓)$/.test(name) && fields.length === 0)
        return [{ kind: 'termination', channel: '' }]
      const errors = report.errors
      program.code(head, source, report, names)
      if (report.errors === errors)
        report.error('not-a-channel', head, `\`${name}\` is no channel.`)
      return []
    }
    if (fields.length === 0) return [{ kind: 'event', channel: channel.name }]
    const at = { from: head.from, to: fields.at(-1)!.to, source }
    const errors = report.errors
    const parts = fields.map((field) =>
      field.kind === 'wildcard' ? undefined : program.code(field, source, report, names),
    )
    if (report.errors > errors) return []
    const spellOut = (): LabelPattern[] => {
      let fillings = [unfilled(channel)]
      for (const part of parts) {
        const atoms = part && atomsOf(program.evaluator.evaluate(part, EMPTY))
        const next = fillings.map((filling) =>
          attempt(() => (atoms ? [fill(filling, atoms, at)] : extensions(filling, at, 1))),
        )
        // After a `_`, a value need only fit some of what that stands for.
        if (next.length > 0 && next.every((found) => found instanceof Fault)) throw next[0]
        fillings = next.flatMap((found) => (found instanceof Fault ? [] : found))
      }
      return fillings
        .flatMap((filling) => (filling.branch || filling.inner ? extensions(filling, at) : filling))
        .map((filling) => {
          const known = fieldValues(filling).map(keyOf)
          const values = channel.fields().map((_, index) => known[index] ?? null)
          return { kind: 'event', channel: channel.name, values }
        })
    }
    return new StaticChecks(program, report).tried(at, spellOut, true) ?? []
  }

  each({ text }: Name, { parts }: csp.Action, report: Report): CspVocabulary[] {
    const { program, source, names, shown } = this
    const errorsBefore = report.errors
    const node = program.code(parts[0]!, source, report, names)
    const members = (): readonly Value[] =>
      asCompound('set', program.evaluator.evaluate(node, EMPTY), node).items
    const values =
      report.errors === errorsBefore && new StaticChecks(program, report).tried(node, members, true)
    return (values || []).map((value) => {
      const inner = new WithVariable(names, text, value)
      return new CspVocabulary(program, source, inner, new Map(shown).set(text, show(value)))
    })
  }

  call(written: csp.Action, report: Report): CspCall | undefined {
    const { program, source, names, shown } = this
    const text = textOf({ ...written, source })
    if (/[(,]\s*_\s*[,)]/.test(text)) {
      const message =
        'In CSP, `at` needs every argument. For any value, write `exists x: T. at P(x)`.'
      return void report.error('malformed-check', written, message)
    }
    const errorsBefore = report.errors
    const node = program.code(written.parts[0]!, source, report, names)
    if (report.errors === errorsBefore) new StaticChecks(program, report).process(node)
    if (report.errors > errorsBefore) return undefined
    return { text: text.replace(/[A-Za-z][\w']*/g, (word) => shown.get(word) ?? word), node }
  }
}
