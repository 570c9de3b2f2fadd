import { attempt, Fault } from '../../../lts'
import { probablyMeant, Report, type fsp, type Span } from '../../../syntax'
import { byName } from '../../data'
import { MAX_COMPONENTS, pastLimit } from '../../limits'
import { reduced } from '../semantics/reduce'
import { TAU } from '../terms/actions'
import { completed, ERROR, type Automaton } from '../terms/automaton'
import { component, parallel, renaming, type Operator, type Start, type Term } from '../terms/terms'
import { Declarations, Mistake, type Env, type Value } from './declarations'
import { hiding, prefixing, prioritised, relabelling } from './operators'
import { LocalPrinter } from './print-local'
import { Expansion, written } from './sequential'

export type Definition = fsp.Sequential | fsp.Composite

/** Definitions that may be built within each other. */
const MAX_DEPTH = 200

/** A model's processes, each built once for each list of arguments. All may throw a `Fault`. */
export class Program {
  readonly values: Declarations
  readonly printer: LocalPrinter
  /** A sequential process and a composite may share a name. Inside a definition it means the first. */
  private readonly definitions: ReadonlyMap<string, Definition>
  private readonly composites: ReadonlyMap<string, Definition>
  /** What building has had to say so far, at most once for each place. */
  readonly warnings = new Report()
  private readonly warned = new Set<number>()
  private readonly terms = new Map<string, Term | Fault>()
  private readonly building: string[] = []
  /** For a sequential process whose states are still those of its text, its local processes. */
  private readonly locals = new Map<Term, (name: string) => number | undefined>()

  constructor(
    code: string,
    model: fsp.Model,
    overrides: Readonly<Record<string, string>>,
    report: Report,
  ) {
    this.values = new Declarations(model, overrides, report)
    this.printer = new LocalPrinter(code, this.values)
    const of = (kind: Definition['kind']): Map<string, Definition> =>
      byName(
        model.definitions.filter((definition) => definition.kind === kind),
        report,
      )
    this.composites = of('composite')
    this.definitions = new Map([...this.composites, ...of('sequential')])
  }

  /**
   * A process outside any definition. It may also be a local process, which is sought first in the
   * processes `beside` it, so that a check can name the states of one.
   */
  start(process: fsp.Process, text: string, beside: readonly Start[] = []): Start {
    const { body, priority, hiding } = process
    this.values.restart()
    const isWhole = body.kind === 'reference' && !priority && !hiding
    if (isWhole && !body.args) {
      const isLocal = body.indices.length > 0 || !this.definitions.has(body.name.text)
      const local = isLocal && this.local(body, beside)
      if (local) return { text, ...local }
    }
    const term = isWhole
      ? this.call(body, undefined, this.composites.get(body.name.text))
      : this.process(process, undefined)
    return { text, term, locals: Array(term.width).fill(0) }
  }

  instance(definition: Definition, args?: readonly Value[]): Term {
    const { name, parameters } = definition
    const { env, values } = this.values.bind(parameters, args)
    const title = values.length > 0 ? `${name.text}(${values.join()})` : name.text
    const key = `${definition.kind} ${title}`
    const { terms, building } = this
    if (building.includes(key) || building.length === MAX_DEPTH)
      throw new Mistake('circular', name, `\`${name.text}\` is built from itself without end.`)
    if (!terms.has(key)) {
      if (building.push(key) === 1) this.values.restart()
      try {
        terms.set(
          key,
          attempt(() => this.build(definition, title, env)),
        )
      } finally {
        building.pop()
      }
    }
    const term = terms.get(key)!
    if (term instanceof Fault) throw term
    return term
  }

  isDefined(name: string): boolean {
    return this.definitions.has(name)
  }

  /** A process that stands before a `;`. */
  called(call: fsp.Reference, env: Env): Automaton {
    const term = this.call(call, env)
    return term.kind === 'component' ? term.automaton() : reduced(term, call.name.text, 'whole')
  }

  warn(code: string, at: Span, message: () => string): void {
    if (this.warned.size < this.warned.add(at.from).size) this.warnings.warn(code, at, message())
  }

  private build(definition: Definition, key: string, env: Env): Term {
    const has = (modifier: string): boolean => definition.modifiers.includes(modifier)
    const built = (term: Term, build: () => Automaton): Term => component(key, term.alphabet, build)
    const { text } = definition.name
    if (definition.kind === 'composite') {
      const term = this.process(definition.process, env)
      if (has('property'))
        return built(term, () => completed(reduced(term, key, 'deterministic'), text))
      return this.modified(term, key, has)
    }
    const automaton = new Expansion(definition, this).automaton(env)
    let term: Term = component(key, automaton.alphabet, () => automaton)
    if (definition.relabelling)
      term = renaming(term, relabelling(definition.relabelling, this.values, env))
    if (definition.hiding) term = renaming(term, hiding(definition.hiding, this.values, env))
    if (has('property') && term.kind === 'component') {
      const plain = term.automaton()
      requireDeterministic(plain, definition)
      term = built(term, () => completed(plain, text))
    }
    this.locals.set(term, automaton.stateOf)
    return this.modified(term, key, has)
  }

  private modified(term: Term, key: string, has: (modifier: string) => boolean): Term {
    const reduction = (['deterministic', 'minimal'] as const).find(has)
    return reduction ? component(key, term.alphabet, () => reduced(term, key, reduction)) : term
  }

  private process({ body, priority, hiding: hidden }: fsp.Process, env: Env): Term {
    const operands = this.operands(body, env)
    let term = operands.length > 0 ? parallel(operands) : STOP
    if (priority) term = prioritised(term, priority, this.values, env)
    return hidden ? renaming(term, hiding(hidden, this.values, env)) : term
  }

  /** As in LTSA, a renaming applies to each operand before they are composed. */
  private operands(composition: fsp.Composition, env: Env): Term[] {
    const { values } = this
    const found: Term[] = []
    let width = 0
    const add = (body: fsp.Composition, inner: Env, operator?: Operator): void => {
      for (const term of this.operands(body, inner)) {
        if ((width += term.width) > MAX_COMPONENTS)
          throw pastLimit(MAX_COMPONENTS, 'components', composition)
        found.push(operator ? renaming(term, operator) : term)
      }
    }
    switch (composition.kind) {
      case 'reference':
        return [this.call(composition, env)]
      case 'if': {
        const { condition, then, otherwise } = composition
        const chosen = values.holds(condition, env) ? then : otherwise
        return chosen ? this.operands(chosen, env) : []
      }
      case 'parallel':
        for (const operand of composition.operands) add(operand, env)
        break
      case 'forall':
        values.expand(composition.label, env, (_, inner) => add(composition.body, inner))
        break
      case 'labelling':
        values.expand(composition.label, env, (prefix, inner) =>
          add(composition.body, inner, prefixing('Label', [prefix])),
        )
        break
      case 'sharing':
        add(composition.body, env, prefixing('Share', values.actions(composition.label, env)))
        break
      case 'relabelling':
        add(composition.body, env, relabelling(composition.by, values, env))
    }
    return found
  }

  private call(
    call: fsp.Reference,
    env: Env,
    definition = this.definitions.get(call.name.text),
  ): Term {
    const { name, args, indices } = call
    if (!definition) {
      if (name.text === 'STOP') return STOP
      const owner = this.ownersOf(name.text)[0]?.name.text
      const meant = owner ? undefined : probablyMeant(name.text, this.definitions.keys())
      const message = owner
        ? `\`${name.text}\` is local to \`${owner}\`. End the definition before it with a full stop to make it a process of its own.`
        : `There is no process \`${name.text}\`.`
      throw new Mistake('undefined', name, message, meant)
    }
    if (indices.length > 0) {
      const message = `Indices pick a local process, which is not known here. A whole process takes parameters, as in \`${name.text}(1)\`.`
      throw new Mistake('arguments', call, message)
    }
    const { length } = definition.parameters
    if (args && args.length !== length) {
      const message = `\`${name.text}\` has ${length || 'no'} parameter${length === 1 ? '' : 's'}, not ${args.length}.`
      throw new Mistake('arguments', call, message)
    }
    return this.instance(
      definition,
      args?.map((argument) => this.values.value(argument, env)),
    )
  }

  /** The definitions that have a local process of this name. */
  ownersOf(local: string): Definition[] {
    return [...this.definitions.values()].filter(
      (one) => one.kind === 'sequential' && one.locals.some(({ name }) => name.text === local),
    )
  }

  private local(
    reference: fsp.Reference,
    beside: readonly Start[],
  ): Omit<Start, 'text'> | undefined {
    const { text } = reference.name
    if (text === 'ERROR')
      return { term: beside[0]?.term ?? STOP, locals: (beside[0]?.locals ?? [0]).map(() => ERROR) }
    const indices = reference.indices.map((index) => this.values.value(index, undefined))
    const name = [text, ...indices].join('.')
    const owners = this.ownersOf(text)
    for (const term of [
      ...beside.map((one) => one.term),
      ...owners.map((one) => this.instance(one)),
    ]) {
      const state = this.locals.get(term)?.(name)
      if (state !== undefined) return { term, locals: [state] }
    }
    if (text === 'END') return { term: END, locals: [0] }
    if (owners.length === 0) return undefined
    throw new Mistake(
      'undefined',
      reference,
      `\`${owners[0]!.name.text}\` has no state \`${written(name)}\`.`,
    )
  }
}

function idle(name: string, end?: number): Term {
  const alphabet = new Set<string>()
  const automaton = {
    alphabet,
    size: 1,
    end,
    edges: () => [],
    term: () => name,
    isNamed: () => true,
  }
  return component(name, alphabet, () => automaton)
}

const [STOP, END] = [idle('STOP'), idle('END', 0)]

function requireDeterministic(automaton: Automaton, { name }: Definition): void {
  for (let state = 0; state < automaton.size; state++) {
    const targets = new Map<string, number>()
    for (const { action, target, site } of automaton.edges(state)) {
      if (action !== TAU && (targets.get(action) ?? target) === target) targets.set(action, target)
      else {
        const why = action === TAU ? 'hides this action' : `can do \`${action}\` in two ways here`
        const message = `A property must be deterministic, and \`${name.text}\` ${why}.`
        throw new Mistake('nondeterministic-property', site?.place ?? name, message)
      }
    }
  }
}
