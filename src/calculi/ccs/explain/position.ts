import {
  attempt,
  Fault,
  TIME,
  type ComponentTerm,
  type Derivation,
  type Firing,
  type LabelId,
  type Member,
  type Notation,
  type OpenInput,
  type Position,
  type StateId,
  type StateView,
  type Step,
} from '../../../lts'
import { ccs } from '../../../syntax'
import { showExpr, type Value } from '../../data'
import type { ComponentNames } from '../../component-names'
import type { Namer } from './component-names'
import { derivationOf } from './derivation'
import { attemptWithinStack, MAX_MOVES, tooManyMoves, withinStack } from '../../limits'
import { isStatic, type Input, type Prefix } from '../terms/operators'
import type { Ports } from '../terms/sorts'
import { labelOf, printTerm } from '../terms/print'
import { fits, type Move, type Rules } from '../semantics/rules'
import { componentsOf, type Term } from '../terms/terms'
import type { Time } from '../semantics/interpreter'
import { timeDerivation } from './time-derivation'
import { wiringOf } from './wiring'

const MAX_WIDE_KEPT = 8

/** What positions need of their semantics. */
export interface PositionContext {
  /** Over a located store. */
  readonly rules: Rules
  readonly time?: Time
  readonly ports: Ports
  readonly namer: Namer
  /** Raises the fault, if any, that making the state's successors would. */
  probe(state: StateId): void
  /** The wide positions that hold their steps. A long run could not afford them all. */
  readonly wide: CcsPosition[]
  stateOf(term: Term): StateId
  labelId(move: Move, values: readonly Value[]): LabelId
  parseValue(text: string): Value | undefined
}

/** A component's own share in a move of the whole state. */
interface Part {
  readonly component: number
  readonly move: Move
}

function partsOf(move: Move, offset = 0): Part[] {
  const { source, premise, partner } = move
  if (!isStatic(source.operator)) return [{ component: offset, move }]
  const start = (index: number): number =>
    source.children.slice(0, index).reduce((sum, child) => sum + child.width, offset)
  return [
    ...partsOf(premise!, start(move.index)),
    ...(partner ? partsOf(partner.premise!, start(partner.index)) : []),
  ]
}

/** The moves of the prefixes themselves. A component may talk to itself below a choice. */
function axiomsOf(move: Move): Move[] {
  return move.premise
    ? [...axiomsOf(move.premise), ...(move.partner ? axiomsOf(move.partner) : [])]
    : [move]
}

function firingOf(component: number, { site }: Prefix, outcome: Term): Firing {
  return {
    component,
    ...(site ?? { definition: '', ordinal: 0 }),
    get becomes() {
      return printTerm(outcome)
    },
  }
}

export class CcsPosition implements Position {
  readonly current: Term
  private knownSteps: readonly Step[] | undefined
  private knownNames: ComponentNames | undefined

  constructor(
    private readonly context: PositionContext,
    start: Term,
    private findNames: (() => ComponentNames) | undefined,
  ) {
    this.current = context.rules.store.settle(start)
  }

  get state(): StateId {
    return this.context.stateOf(this.current)
  }

  get names(): ComponentNames {
    this.knownNames ??= this.findNames!()
    this.findNames = undefined
    return this.knownNames
  }

  members(): readonly Member[] {
    return this.names.members
  }

  components(): ComponentTerm[] {
    const { members } = this.names
    return componentsOf(this.current).map((term, index) => {
      return { ...members[index]!, term: printTerm(term) }
    })
  }

  name(): Notation | undefined {
    return this.current.kind === 'call' ? printTerm(this.current) : undefined
  }

  term(): Notation {
    return printTerm(this.current)
  }

  steps(): readonly Step[] {
    return (this.knownSteps ??= withinStack(() => {
      const { rules } = this.context
      const steps: Step[] = []
      if (this.isWide) {
        this.context.probe(this.state)
        const { wide } = this.context
        if (wide.push(this) > MAX_WIDE_KEPT) wide.shift()!.knownSteps = undefined
      }
      for (const move of rules.moves(this.current)) {
        for (const values of rules.spelledOut(move)) steps.push(this.step(move, values))
        if (steps.length > MAX_MOVES) throw tooManyMoves()
      }
      return [...steps, ...this.timeSteps()]
    }))
  }

  stepsLabelled(text: string): readonly Step[] {
    const { rules, parseValue, time } = this.context
    if (time && text === TIME.text) return withinStack(() => this.timeSteps())
    const [, channel, list] =
      /^([^(]*)(?:\((.*)\))?$/.exec(text.replace(/\s/g, '').replaceAll('_bot', '⊥')) ?? []
    const given = (list ? list.split(',') : []).map(parseValue)
    return withinStack(() =>
      rules.moves(this.current).flatMap((move) => {
        // The label of a channel in quotes is any text, and is not taken apart.
        const isWhole = move.channel.startsWith('"') && ccs.unquoted(move.channel) === text
        const name = move.kind === 'output' ? `'${move.channel}` : move.channel
        const spelt = move.kind === 'silent' ? 'tau' : name.replaceAll('_bot', '⊥')
        const values = isWhole && move.kind === 'input' ? [] : spelt === channel && given
        if (!values || !values.every((value) => value !== undefined)) return []
        const possible =
          move.kind === 'input'
            ? fits(move.prefix as Input, values)
            : String(rules.spelledOut(move)[0]) === String(values)
        return possible ? this.step(move, values) : []
      }),
    )
  }

  /** Making every target of a wide state costs the square of its width, so each waits to be asked for. */
  private get isWide(): boolean {
    return this.current.width > 32
  }

  private step(move: Move, values: readonly Value[]): Step {
    const { context, names } = this
    const { rules } = context
    const parts = partsOf(move)
    const outcomes = new Map(
      parts.map((part) => [part.component, rules.target(part.move, move.passed ?? values)]),
    )
    const firings = parts.flatMap(({ component, move: own }) =>
      axiomsOf(own).map(({ prefix }) => firingOf(component, prefix, outcomes.get(component)!)),
    )
    const reach = (): CcsPosition =>
      new CcsPosition(context, rules.target(move, values), () =>
        context.namer.after(names, outcomes),
      )
    let target = this.isWide ? undefined : reach()
    return {
      label: context.labelId(move, values),
      exchanged: move.passed && labelOf('input', move.channel, move.passed),
      firings,
      get target() {
        return (target ??= withinStack(reach))
      },
      derive: () => withinStack(() => derivationOf(rules, move, values)),
    }
  }

  /** Those components take part whose delays are running. */
  private timeSteps(): Step[] {
    const { context, current, names } = this
    if (!context.time?.clock.canPass(current)) return []
    const { clock, label } = context.time
    const outcomes = new Map<number, Term>()
    const firings = componentsOf(current).flatMap((term, component) =>
      clock.delaysIn(term).map((delay) => {
        if (!outcomes.has(component)) outcomes.set(component, clock.after(term))
        return firingOf(component, delay, outcomes.get(component)!)
      }),
    )
    const target =
      firings.length === 0
        ? this
        : new CcsPosition(context, clock.after(current), () => context.namer.after(names, outcomes))
    const derive = (): Derivation =>
      withinStack(() => timeDerivation(clock, context.rules.store, current))
    const wait = firings.length > 0 && { wait: clock.remaining(current) }
    return [{ label, firings, joint: true, target, derive, ...wait }]
  }

  describe(): StateView {
    const { rules, ports } = this.context
    const movesOf = (term: Term): readonly Move[] => {
      const moves = attemptWithinStack(() => rules.moves(term))
      return moves instanceof Fault ? [] : moves
    }
    // An input over an empty type is a move, but no step.
    const possible = (move: Move): boolean => {
      const tuples = attempt(() => rules.spelledOut(move))
      return tuples instanceof Fault || tuples.length > 0
    }
    const moves = movesOf(this.current).filter(possible)
    const firing = this.names.members.map(() => new Set<Move>())
    const talking = new Set<string>()
    for (const move of moves) {
      const parts = partsOf(move)
      for (const part of parts) firing[part.component]!.add(part.move)
      const [first, second] = parts.map(({ component }) => component)
      talking.add(
        move.kind === 'input'
          ? `undefined ${first} ${move.channel}`
          : `${first} ${second} ${move.channel}`,
      )
    }
    const { offers, links } = wiringOf(this.current, ports, {
      ids: this.names.members.map(({ id }) => id),
      movesOf,
      fires: (component, move) => firing[component]!.has(move),
      talk: (sender, receiver, channel) => talking.has(`${sender} ${receiver} ${channel}`),
    })
    const components = this.components().map((one, index) => ({ ...one, offers: offers[index]! }))
    return { components, links, openInputs: openInputs(moves) }
  }
}

function openInputs(moves: readonly Move[]): OpenInput[] {
  const open = new Map<string, OpenInput>()
  for (const { kind, channel, prefix } of moves) {
    const patterns = kind === 'input' ? (prefix as Input).patterns : []
    if (!patterns.some((pattern) => pattern.kind === 'bind' && !pattern.range)) continue
    const placeholder = patterns
      .map((pattern) => (pattern.kind === 'bind' ? pattern.name : showExpr(pattern.value)))
      .join(', ')
    open.set(`${channel} ${patterns.length}`, {
      channel,
      before: `${channel}(`,
      after: ')',
      placeholder,
    })
  }
  return [...open.values()]
}
