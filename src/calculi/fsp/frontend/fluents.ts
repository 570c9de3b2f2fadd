import { Fault, type LabelPattern } from '../../../lts'
import { probablyMeant, type fsp, type Ltl, type Name, type Report } from '../../../syntax'
import { byName } from '../../data'
import { joined } from '../../formulas'
import { labelOf, type Action } from '../terms/actions'
import { Mistake, type Declarations, type Env, type Value } from './declarations'

type Formula = Ltl<LabelPattern>

const MAX_PARTS = 5_000

export function patternOf(action: Action): LabelPattern {
  const { kind, channel, values } = labelOf(action)
  return { kind, channel, values }
}

const not = (body: Formula): Formula => ({ kind: 'not', body })
const implies = (left: Formula, right: Formula): Formula => ({ kind: 'or', left: not(left), right })

const OPERATORS: Readonly<Record<string, (left: Formula, right: Formula) => Formula>> = {
  '!': not,
  '[]': (body) => ({ kind: 'always', body }),
  '<>': (body) => ({ kind: 'eventually', body }),
  X: (body) => ({ kind: 'next', body }),
  '&&': (left, right) => ({ kind: 'and', left, right }),
  '||': (left, right) => ({ kind: 'or', left, right }),
  U: (left, right) => ({ kind: 'until', left, right }),
  W: (left, right) => ({ kind: 'weak-until', left, right }),
  '->': implies,
  '<->': (left, right) => ({
    kind: 'and',
    left: implies(left, right),
    right: implies(right, left),
  }),
}

/** A model's fluents and named assertions (Giannakopoulou and Magee 2003), as formulas of our LTL. */
export class Fluents {
  readonly assertions: ReadonlyMap<string, fsp.NamedAssertion>
  /** By name with its indices, as in `CRITICAL.1`. */
  private fluents: Map<string, Formula> | undefined
  private readonly within: fsp.NamedAssertion[] = []
  private size = 0

  constructor(
    private readonly model: fsp.Model,
    private readonly values: Declarations,
    report: Report,
  ) {
    this.assertions = byName(model.assertions, report)
  }

  /** May throw a `Fault`. */
  formula(assertion: fsp.NamedAssertion): Formula {
    this.size = this.within.length = 0
    this.values.restart()
    return this.instance(assertion)
  }

  /** May throw a `Fault`. */
  declared(): ReadonlyMap<string, Formula> {
    if (this.fluents) return this.fluents
    const { values } = this
    const found = new Map<string, Formula>()
    for (const { name, indices, initiating, terminating, initially } of this.model.fluents) {
      values.expand(indices, undefined, (suffix, env) => {
        const key = suffix ? `${name.text}.${suffix}` : name.text
        if (found.has(key))
          throw new Mistake('defined-twice', name, `\`${name.text}\` is defined twice.`)
        const [on, off] = [values.actions(initiating, env), values.actions(terminating, env)]
        const starts = new Set(on)
        const both = off.find((action) => starts.has(action))
        if (both)
          throw new Mistake(
            'fluent',
            name,
            `\`${both}\` would make \`${name.text}\` both true and false.`,
          )
        found.set(key, {
          kind: 'fluent',
          initiating: { actions: on.map(patternOf) },
          terminating: { actions: off.map(patternOf) },
          initially: !!initially && values.holds(initially, env),
        })
      })
    }
    return (this.fluents = found)
  }

  private instance(assertion: fsp.NamedAssertion, args?: readonly Value[]): Formula {
    const { name, parameters, formula } = assertion
    if (this.within.includes(assertion))
      throw new Mistake('circular', name, `\`${name.text}\` depends on itself.`)
    this.within.push(assertion)
    const resolved = this.resolve(formula, this.values.bind(parameters, args).env)
    this.within.pop()
    return resolved
  }

  private resolve(written: fsp.Temporal, env: Env): Formula {
    const { values } = this
    if (++this.size > MAX_PARTS)
      throw new Fault(
        'limit',
        'Once it is spelled out, this formula has more than 5,000 parts.',
        written,
      )
    switch (written.kind) {
      case 'actions':
        return { kind: 'step', actions: values.actions(written.label, env).map(patternOf) }
      case 'rigid':
        return { kind: values.holds(written.condition, env) ? 'tt' : 'ff' }
      case 'operator': {
        const [left, right] = written.operands.map((operand) => this.resolve(operand, env))
        return OPERATORS[written.operator]!(left!, right!)
      }
      case 'proposition':
        return this.proposition(written, env)
      default: {
        const parts: Formula[] = []
        values.expand(written.indices, env, (_, inner) =>
          parts.push(this.resolve(written.body, inner)),
        )
        return joined(written.kind === 'forall' ? 'and' : 'or', parts)
      }
    }
  }

  /** A fluent with a range of indices is true if one of them is. */
  private proposition(
    { name, indices, args }: fsp.Temporal & { kind: 'proposition' },
    env: Env,
  ): Formula {
    const { values } = this
    const assertion = this.assertions.get(name.text)
    if (assertion && indices.parts.length === 0) {
      if (args && args.length !== assertion.parameters.length)
        throw new Mistake(
          'arguments',
          name,
          `\`${name.text}\` takes ${assertion.parameters.length} arguments.`,
        )
      return this.instance(
        assertion,
        args?.map((argument) => values.value(argument, env)),
      )
    }
    if (this.model.fluents.some((fluent) => fluent.name.text === name.text)) {
      const fluents = values.actions(indices, env).map((suffix) => {
        const found = this.declared().get(suffix ? `${name.text}.${suffix}` : name.text)
        const index = suffix ? `the index \`${suffix}\`` : 'a form without an index'
        if (!found)
          throw new Mistake('undefined', name, `The fluent \`${name.text}\` lacks ${index}.`)
        return found
      })
      return joined('or', fluents)
    }
    if (!values.isSet(name.text)) return this.unknown(name)
    const label = { ...indices, parts: [{ ...name, kind: 'named' } as const, ...indices.parts] }
    return { kind: 'step', actions: values.actions(label, env).map(patternOf) }
  }

  private unknown(name: Name): never {
    const known = [
      ...this.model.fluents.map((fluent) => fluent.name.text),
      ...this.assertions.keys(),
    ]
    const message = `There is no fluent or assertion \`${name.text}\`.`
    throw new Mistake('undefined', name, message, probablyMeant(name.text, known))
  }
}
