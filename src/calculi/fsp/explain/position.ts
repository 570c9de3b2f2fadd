import { notation } from '../../../lts'
import type {
  ComponentTerm,
  Derivation,
  Firing,
  LabelId,
  Member,
  Notation,
  Position,
} from '../../../lts'
import type { StateId, StateView, Step } from '../../../lts'
import { infer } from '../../derivations'
import { memoised } from '../../memoised'
import { axiomsOf, isError, movesOf, targetOf, type Move } from '../semantics/rules'
import { labelOf, printActions, TAU, type Action } from '../terms/actions'
import { ERROR } from '../terms/automaton'
import { componentsOf, printTerm, type Component, type Start } from '../terms/terms'
import { namesOf, wiringOf } from './wiring'

/** One term under a semantics. */
export interface Instance {
  readonly start: Start
  readonly showsEnds?: boolean
  hasEnded(locals: readonly number[]): boolean
  idOf(locals: readonly number[]): StateId
  labelOf(action: Action): LabelId
}

const MAX_ALPHABET_TEXT = 300

export class FspPosition implements Position {
  private known: readonly Step[] | undefined

  constructor(
    private readonly instance: Instance,
    private readonly locals: readonly number[],
    /** There is one `ERROR`, so only the move that led to it knows why. */
    private readonly arrival?: Move,
  ) {}

  get state(): StateId {
    return this.instance.idOf(this.locals)
  }

  name(): Notation | undefined {
    const { start } = this.instance
    if (isError(this.locals)) return notation('-1')
    const [only, other] = componentsOf(start.term)
    if (!other && only!.automaton().isNamed(this.locals[0]!))
      return notation(only!.automaton().term(this.locals[0]!))
    const isStart = this.locals.every((local) => local === 0) && start.locals[0] === 0
    return isStart ? notation(start.text) : undefined
  }

  term(): Notation {
    const { locals, instance } = this
    return notation(isError(locals) ? 'ERROR' : printTerm(instance.start.term, locals))
  }

  describe(): StateView {
    const { locals, instance } = this
    const { term } = instance.start
    const { offers, links } = wiringOf(term).in(locals, this.moves())
    const terms = componentsOf(term)
    const components = this.components().map((one, id) => ({
      ...one,
      offers: offers[id]!,
      facts: [{ ...ALPHABET, value: notation(alphabetText(terms[id]!.alphabet)) }],
    }))
    const waits = offers.some(({ length }) => length > 0)
    return {
      components,
      links,
      openInputs: [],
      ...(!waits && { whyEnded: `${term.width > 1 ? 'All have' : 'The process has'} stopped.` }),
      ...(isError(locals) && { trouble: { title: 'ERROR', reason: this.reason() } }),
    }
  }

  members(): readonly Member[] {
    return namesOf(this.instance.start.term).map((name, id) => ({ id, name }))
  }

  components(): ComponentTerm[] {
    const terms = componentsOf(this.instance.start.term)
    return this.members().map(({ id, name }) => {
      return { id, name, term: notation(printTerm(terms[id]!, this.locals, id)), context: name }
    })
  }

  steps(): readonly Step[] {
    return (this.known ??= [...this.moves().map((move) => this.stepOf(move)), ...this.loop()])
  }

  stepsLabelled(text: string): readonly Step[] {
    return this.steps().filter(({ label }) => label === this.instance.labelOf(text))
  }

  private moves(): Move[] {
    return isError(this.locals) ? [] : movesOf(this.instance.start.term, this.locals)
  }

  private stepOf(move: Move): Step {
    const { instance, locals } = this
    const target = targetOf(move, locals)
    const firings = axiomsOf(move).map(({ term, first, edge }): Firing => {
      const { name } = term as Component
      return {
        component: first,
        ...(edge!.site ?? { definition: name.replace(/.*:/, ''), ordinal: 0 }),
        get becomes() {
          return notation(printTerm(term, target, first))
        },
      }
    })
    return {
      label: instance.labelOf(move.action),
      ...(move.hidden && { exchanged: labelOf(move.hidden) }),
      firings,
      ...(firings.length > 1 && { joint: true }),
      target: new FspPosition(instance, target, isError(target) ? move : undefined),
      derive: () => derivationOf(move, locals, target),
    }
  }

  /** The loop by which a comparison sees `ERROR` or `END`. */
  private loop(): Step[] {
    const { instance, locals } = this
    if (!instance.showsEnds || this.moves().length > 0) return []
    if (!isError(locals) && !instance.hasEnded(locals)) return []
    const [action, term] = [isError(locals) ? 'ERROR' : 'END', this.term()]
    const proof = infer(action, [term, action, term])
    return [{ label: instance.labelOf(action), firings: [], target: this, derive: () => proof }]
  }

  private reason(): string {
    const { arrival, instance } = this
    if (!arrival) return 'A property is violated, or a process has gone wrong.'
    const names = namesOf(instance.start.term)
    const action = `\`${arrival.hidden ?? arrival.action}\``
    const reasons = axiomsOf(arrival).flatMap(({ first, edge }) => {
      if (edge!.target !== ERROR) return []
      if (edge!.violates)
        return `The property \`${edge!.violates}\` is violated: it does not allow ${action} here.`
      const where = edge!.missing ? `\`${edge!.missing}\`, which is not defined` : '`ERROR`'
      return `${action} takes \`${names[first]}\` to ${where}.`
    })
    return [...new Set(reasons)].join(' ')
  }
}

const ALPHABET = {
  title: 'alphabet',
  meaning: 'The actions that cannot happen without this component.',
}

const alphabetText = memoised((alphabet: ReadonlySet<Action>): string => {
  const text = printActions(alphabet)
  return text.length > MAX_ALPHABET_TEXT ? `${text.slice(0, MAX_ALPHABET_TEXT)}…` : text
})

function derivationOf(
  move: Move,
  source: readonly number[],
  target: readonly number[],
): Derivation {
  const { term, first, action, edge, premises } = move
  const [before, after] = [printTerm(term, source, first), printTerm(term, target, first)]
  const proof = (rule: string, own: Action, above: Derivation[], condition?: string): Derivation =>
    infer(rule, [before, own === TAU ? 'τ' : own, after], above, condition)
  const becomes = (old: Action): string | undefined =>
    old === action ? undefined : `${old} ${action === TAU ? 'is hidden' : `becomes ${action}`}`
  const above = premises.map((premise) => derivationOf(premise, source, target))
  switch (term.kind) {
    case 'component': {
      const { written = action, violates, site } = edge!
      const axiom =
        violates && !site
          ? proof('Property', written, [], `${written} is not allowed`)
          : proof('Prefix', written, [])
      if (written === action) return axiom
      return proof(action === TAU ? 'Hide' : 'Relabel', action, [axiom], becomes(written))
    }
    case 'renaming':
      return proof(term.rule, action, above, becomes(premises[0]!.action))
    case 'priority':
      return proof('Priority', action, above, 'nothing of higher priority is possible')
    case 'parallel':
      return above.length > 1
        ? proof('Sync', action, above, `these operands share ${action}`)
        : proof('Par', action, above, action === TAU ? undefined : `no other operand has ${action}`)
  }
}
