// Formulas as sets of states, with fixed points found by iteration (Kleene). It is exponential in
// their nesting, so the checker plays a game instead; this is the working that a student would show.
import { SILENT, TAU, type Edge, type Graph, type Job } from '../../lts'
import type { LabelPattern } from '../../lts'
import type { CallPattern, Formula, Property } from '../../syntax'
import { stepsFrom } from '../graphs/lts'
import { isAmong } from '../logic/actions'
import { NOWHERE, operandsOf } from '../logic/build'
import { unfold } from '../logic/compile'

/** By state, 1 where something holds. */
export type States = Uint8Array

/** One occurrence of a subformula. A `binder` is a fixed point, or a property's definition. */
export interface Part {
  readonly formula: Formula<LabelPattern>
  readonly parent?: Part
  children: readonly Part[]
  /** What its variable is called, and whether it is a least or a greatest fixed point or neither. */
  readonly binder?: { readonly name: string; readonly fixedPoint?: 'min' | 'max' }
  /** For a variable or the name of a property. */
  refersTo?: Part
}

/** The values of the variables. */
export type Valuation = ReadonlyMap<Part, States>

export class TooMuchWork extends Error {}

const MAX_WORK = 50_000_000

/** A formula and the properties that it uses, taken apart. */
export class Subformulas {
  /** Those that are written, in the order of the text: line by line, each before its parts. */
  readonly parts: Part[] = []
  /** The formula, and then the definition of each property. */
  readonly lines: Part[] = []

  constructor(formula: Formula<LabelPattern>, properties: readonly Property<LabelPattern>[]) {
    const definitions = new Map<string, Part>()
    const build = (own: Formula<LabelPattern>, parent?: Part): Part => {
      const part: Part = { formula: own, parent, children: [], binder: binderOf(own) }
      this.parts.push(part)
      part.children = operandsOf(own).map((operand) => build(operand, part))
      if (own.kind === 'variable') part.refersTo = binding(own.name, part) ?? defined(own.name)
      if (own.kind === 'always' || own.kind === 'possibly' || own.kind === 'inevitably')
        part.children = [unfolded(unfold(own.kind, own.body, AGAIN), part, part.children[0]!)]
      return part
    }
    function defined(name: string): Part {
      const { fixedPoint } = properties.find((property) => property.name.text === name)!
      const head = { kind: 'variable', name, ...NOWHERE } as const
      if (!definitions.has(name))
        definitions.set(name, { formula: head, children: [], binder: { name, fixedPoint } })
      return definitions.get(name)!
    }
    this.lines.push(build(formula))
    for (const [name, definition] of definitions) {
      this.lines.push(definition)
      this.parts.push(definition)
      const { formula: body } = properties.find((property) => property.name.text === name)!
      definition.children = [build(body, definition)]
    }
  }
}

/** `always F` is `max Z. F and [-]Z`, and likewise for the other two. */
const AGAIN = { kind: 'variable', name: 'Z', ...NOWHERE } as const

function binderOf(formula: Formula<LabelPattern>): Part['binder'] {
  if ('variable' in formula) return { name: formula.variable, fixedPoint: formula.kind }
  if (formula.kind === 'always') return { name: AGAIN.name, fixedPoint: 'max' }
  const isLeast = formula.kind === 'possibly' || formula.kind === 'inevitably'
  return isLeast ? { name: AGAIN.name, fixedPoint: 'min' } : undefined
}

function binding(name: string, part?: Part): Part | undefined {
  while (part && !('variable' in part.formula && part.formula.variable === name)) part = part.parent
  return part
}

function unfolded(formula: Formula<LabelPattern>, binder: Part, body: Part): Part {
  if (formula === body.formula) return body
  const children = operandsOf(formula).map((one) => unfolded(one, binder, body))
  return { formula, parent: binder, children, refersTo: formula === AGAIN ? binder : undefined }
}

/** Evaluates parts on a whole graph. Throws `TooMuchWork` if fixed points are nested too deeply. */
export class Evaluator {
  private readonly closed = new Map<Part, States>()
  private readonly mentioned = new Map<Part, Set<Part>>()
  private readonly steps = new Map<Part, Edge[][]>()
  private work = 0

  constructor(
    private readonly graph: Graph,
    private readonly isAt: (state: number, call: CallPattern) => boolean,
  ) {}

  /** The final values of the fixed points around a part. */
  *around(part: Part): Job<Valuation> {
    const { parent } = part
    if (!parent) return new Map()
    const outer = yield* this.around(parent)
    return parent.binder ? new Map(outer).set(parent, yield* this.value(parent, outer)) : outer
  }

  /** From no state or all, up to the first that the next one would equal. */
  *approximants(part: Part, outer: Valuation): Job<States[]> {
    const found = [new Uint8Array(this.graph.size).fill(Number(part.binder!.fixedPoint === 'max'))]
    for (;;) {
      const last = found.at(-1)!
      const next = yield* this.value(part.children[0]!, new Map(outer).set(part, last))
      if (next.every((holds, state) => holds === last[state])) return found
      found.push(next as (typeof found)[0])
      yield
    }
  }

  *value(part: Part, valuation: Valuation): Job<States> {
    const isClosed = ![...valuation.keys()].some((binder) => this.mentions(part).has(binder))
    const known = valuation.get(part) ?? (isClosed ? this.closed.get(part) : undefined)
    if (known) return known
    if ((this.work += this.graph.size + 20) > MAX_WORK) throw new TooMuchWork()
    const value = yield* this.compute(part, valuation)
    if (isClosed) this.closed.set(part, value)
    return value
  }

  /** The steps that a modality looks along. */
  stepsOf(part: Part, state: number): readonly Edge[] {
    const { graph } = this
    const formula = part.formula as Extract<Formula<LabelPattern>, { weak: boolean }>
    const own = this.steps.get(part) ?? this.steps.set(part, []).get(part)!
    if (!own[state]) {
      own[state] = stepsFrom(graph, state, formula.weak).filter(({ label }) =>
        isAmong(formula, label === SILENT ? TAU : graph.label(label)),
      )
    }
    this.work += own[state].length
    return own[state]
  }

  private *compute(part: Part, valuation: Valuation): Job<States> {
    const { formula, binder, refersTo } = part
    if (refersTo) return yield* this.value(refersTo, valuation)
    if (binder?.fixedPoint) return (yield* this.approximants(part, valuation)).at(-1)!
    const inner: States[] = []
    for (const child of part.children) inner.push(yield* this.value(child, valuation))
    const [one, other] = inner as [States, States]
    if (binder) return one
    return Uint8Array.from({ length: this.graph.size }, (_, state) => {
      switch (formula.kind) {
        case 'at':
          return Number(this.isAt(state, formula.call))
        case 'not':
          return 1 - one[state]!
        case 'and':
          return one[state]! & other[state]!
        case 'or':
          return one[state]! | other[state]!
        case 'diamond':
          return Number(this.stepsOf(part, state).some(({ target }) => one[target]))
        case 'box':
          return Number(this.stepsOf(part, state).every(({ target }) => one[target]))
        default:
          return Number(formula.kind === 'tt')
      }
    })
  }

  /** All parts that a part's value can depend on. */
  private mentions(part: Part): Set<Part> {
    if (!this.mentioned.has(part)) {
      const found = new Set([part])
      for (const { children, refersTo } of found)
        for (const next of refersTo ? [refersTo] : children) found.add(next)
      this.mentioned.set(part, found)
    }
    return this.mentioned.get(part)!
  }
}
