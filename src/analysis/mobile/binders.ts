import { Fault, shortfall } from '../../lts'
import { isFresh } from '../../theories'
import type { Job, Label, LabelPattern, StateId } from '../../lts'
import type { Formula, Property } from '../../syntax'
import { decide } from '../decide'
import { operandsOf } from '../logic/build'
import type { Progress } from '../verdict'
import type { WeakMove, WeakMoves, Stepper } from './stepper'

type Part = Formula<LabelPattern>
type Modality = Part & { kind: 'diamond' | 'box' }
/** The name that each `_k` of the formula has in the process. */
type Bindings = ReadonlyMap<string, string>
/** A fault says why it is not known. */
type Truth = boolean | Fault

/** The names and data in a formula and in the properties that it needs. */
export function wordsIn(root: Part, properties: readonly Property<LabelPattern>[]): string[] {
  const words: (string | null)[] = []
  const parts = new Set([root])
  for (const part of parts) {
    for (const operand of operandsOf(part)) parts.add(operand)
    for (const { name, formula } of properties) {
      if (part.kind === 'variable' && part.name === name.text) parts.add(formula)
    }
    if ('actions' in part && part.actions !== 'any')
      for (const { channel, values = [] } of part.actions) words.push(channel, ...values)
  }
  return [...new Set(words.filter((word) => word !== null && word !== ''))] as string[]
}

/**
 * Evaluates formulas that speak of fresh names. In `<a!<^_1>><_1!<>>tt` the first modality binds
 * `_1` to whatever is extruded, as in Milner, Parrow and Walker's logic. Reading labels off one graph
 * would not do: its numbers depend on names that the process holds but can never use.
 */
export class BinderLogic {
  private readonly known = new Map<Part, Map<string, Truth>>()
  private readonly names: readonly string[]
  private visits = 0

  constructor(
    private readonly stepper: Stepper,
    private readonly properties: readonly Property<LabelPattern>[],
    root: Part,
  ) {
    this.names = wordsIn(root, properties).filter(
      (word) => !/^([*^]?_|-?\d|true$|false$)/.test(word),
    )
  }

  *truth(part: Part, state: StateId, bindings: Bindings): Job<Truth, Progress> {
    const known = this.known.get(part) ?? new Map<string, Truth>()
    this.known.set(part, known)
    const key = `${state} ${[...bindings]}`
    if (!known.has(key)) {
      const reason = this.stepper.exceeded(++this.visits, this.visits)
      if (reason) return new Fault('limit', shortfall({ reason }, this.stepper.limits))
      yield { states: this.visits }
      known.set(key, yield* this.evaluate(part, state, bindings))
    }
    return known.get(key)!
  }

  private *evaluate(part: Part, state: StateId, bindings: Bindings): Job<Truth, Progress> {
    switch (part.kind) {
      case 'tt':
      case 'ff':
        return part.kind === 'tt'
      case 'at':
        return this.stepper.semantics.isAt!(state, part.call)
      case 'not': {
        const inner = yield* this.truth(part.body, state, bindings)
        return inner instanceof Fault ? inner : !inner
      }
      case 'and':
      case 'or':
        return yield* this.seek(
          part.kind === 'or',
          operandsOf(part).map((side) => [side, state, bindings]),
        )
      case 'diamond':
      case 'box':
        return yield* this.modality(part, state, bindings)
      case 'always':
      case 'possibly':
        return yield* this.seek(
          part.kind === 'possibly',
          this.reachable(part.body, state, bindings),
        )
      default:
        return yield* this.recursion(part, state, bindings)
    }
  }

  /** Looks for a case that has the `sought` truth. One that is unknown matters only if none has. */
  private *seek(
    sought: boolean,
    cases: Iterable<[Part, StateId, Bindings] | Fault>,
  ): Job<Truth, Progress> {
    let fault: Fault | undefined
    for (const next of cases) {
      const truth = next instanceof Fault ? next : yield* this.truth(...next)
      if (truth === sought) return sought
      if (truth instanceof Fault) fault ??= truth
      if (fault && this.stepper.exceeded(this.visits, this.visits)) break
    }
    return fault ?? !sought
  }

  private *reachable(
    body: Part,
    start: StateId,
    bindings: Bindings,
  ): Iterable<[Part, StateId, Bindings] | Fault> {
    const states = new Set([start])
    for (const state of states) {
      yield [body, state, bindings]
      const { runs, fault } = this.runs(state, bindings, false)
      if (fault) yield fault
      for (const { target, misfit } of runs) if (!misfit) states.add(target)
    }
  }

  private *modality(part: Modality, state: StateId, bindings: Bindings): Job<Truth, Progress> {
    const { actions, body } = part
    const loose =
      actions === 'any' ? undefined : actions.flatMap((action) => unbound(action, bindings))[0]
    if (loose) {
      return new Fault(
        'error',
        `No earlier modality brings in \`${loose}\`, as \`*${loose}\` or \`^${loose}\`.`,
      )
    }
    const { runs, fault } = this.runs(state, bindings, part.weak)
    const matching = (run: WeakMove): Bindings[] => {
      if (actions === 'any') return run.misfit ? [] : [bindings]
      const label = this.stepper.semantics.label(run.label)
      if (part.except)
        return run.misfit || actions.some((action) => match(action, label, bindings))
          ? []
          : [bindings]
      return actions
        .filter(({ values }) => !run.misfit || (values && !values.includes(null)))
        .flatMap((action) => match(action, label, bindings) ?? [])
    }
    const cases = runs.flatMap((run) =>
      matching(run).map((after): [Part, StateId, Bindings] => [body, run.target, after]),
    )
    return yield* this.seek(part.kind === 'diamond', fault ? [...cases, fault] : cases)
  }

  private *recursion(part: Part, state: StateId, bindings: Bindings): Job<Truth, Progress> {
    const { properties, stepper } = this
    const property = properties.find(
      ({ name }) => part.kind === 'variable' && name.text === part.name,
    )
    if (property && !property.fixedPoint)
      return yield* this.truth(property.formula, state, bindings)
    if (wordsIn(part, properties).some(isFresh)) {
      const message =
        'Fresh names may stand under `always` and `possibly`, but under no other fixed point.'
      return new Fault('limit', message)
    }
    const claim = { kind: 'satisfies', formula: part } as const
    const question = {
      semantics: stepper.semantics,
      roots: [state],
      negated: false,
      claim,
      properties,
    }
    const { verdict, summary, fault } = yield* decide(question, stepper.limits)
    if (verdict !== 'unknown') return verdict === 'holds'
    return fault ?? new Fault('limit', summary.replace('Not decided: ', ''))
  }

  private runs(state: StateId, bindings: Bindings, weak: boolean): WeakMoves {
    const own = this.stepper.semantics.pairing.freeNames(state)
    const known = [...new Set([...own, ...this.names, ...bindings.values()])].sort()
    return this.stepper[weak ? 'weak' : 'strong'](state, known)
  }
}

const isBinder = (word: string): boolean => /^[*^]/.test(word)

function unbound({ channel, values = [] }: LabelPattern, bindings: Bindings): string[] {
  const own = values.flatMap((word) => (word && isBinder(word) ? word.slice(1) : []))
  const used = values.filter((word) => word !== null && !own.includes(word)) as string[]
  return [channel, ...used].filter((word) => word.startsWith('_') && !bindings.has(word))
}

/** The bindings after a label that fits the pattern. Different binders take different names. */
function match(
  { kind, channel, values }: LabelPattern,
  label: Label,
  bindings: Bindings,
): Bindings | undefined {
  if (kind !== label.kind || (bindings.get(channel) ?? channel) !== label.channel) return undefined
  if (!values) return bindings
  if (values.length !== label.values.length) return undefined
  const added = new Map<string, string>()
  for (const [index, word] of values.entries()) {
    const value = label.values[index]!
    if (word && isBinder(word) && isBinder(value)) added.set(word.slice(1), value)
  }
  const fits = values.every((word, index) => {
    if (word === null) return true
    const name = isBinder(word) ? word.slice(1) : word
    const wanted = added.get(name) ?? (isBinder(word) ? undefined : (bindings.get(word) ?? word))
    return wanted === label.values[index]
  })
  if (!fits || new Set(added.values()).size < added.size) return undefined
  return new Map([
    ...bindings,
    ...[...added].map(([name, value]) => [name, value.slice(1)] as const),
  ])
}
