import {
  attempt,
  Fault,
  type Firing,
  type LabelId,
  type Notation,
  type OpenInput,
  type Position,
  type StateId,
  type StateView,
  type Step,
} from '../../lts'
import { ccs } from '../../syntax'
import { showExpr, type Value } from '../data'
import { initialCast, recast, type Cast } from './cast'
import { derivationOf } from './derivation'
import { MAX_MOVES, withinStack } from '../limits'
import { isStatic, type Input } from './operators'
import type { Ports } from './ports'
import { labelOf, printTerm } from './print'
import { fits, tooManyMoves, type Move, type Rules } from './rules'
import { componentsOf, type Term } from './terms'
import { wiringOf } from './wiring'

/** What positions need of their semantics. */
export interface Stage {
  /** Over a located store. */
  readonly rules: Rules
  readonly ports: Ports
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

export class CcsPosition implements Position {
  private readonly current: Term
  private knownSteps: readonly Step[] | undefined
  private knownCast: Cast | undefined

  constructor(
    private readonly stage: Stage,
    start: Term,
    private findCast: (() => Cast) | undefined = () => initialCast(stage.rules.store, start),
  ) {
    this.current = stage.rules.store.settle(start)
  }

  get state(): StateId {
    return this.stage.stateOf(this.current)
  }

  private get cast(): Cast {
    this.knownCast ??= this.findCast!()
    this.findCast = undefined
    return this.knownCast
  }

  name(): Notation | undefined {
    return this.current.kind === 'call' ? printTerm(this.current) : undefined
  }

  term(): Notation {
    return printTerm(this.current)
  }

  steps(): readonly Step[] {
    return (this.knownSteps ??= withinStack(() => {
      const { rules } = this.stage
      const steps: Step[] = []
      for (const move of rules.moves(this.current)) {
        for (const values of rules.spelledOut(move)) steps.push(this.step(move, values))
        if (steps.length > MAX_MOVES) throw tooManyMoves()
      }
      return steps
    }))
  }

  stepsLabelled(text: string): readonly Step[] {
    const { rules, parseValue } = this.stage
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

  private step(move: Move, values: readonly Value[]): Step {
    const { stage, cast } = this
    const { rules } = stage
    const parts = partsOf(move)
    const outcomes = new Map(
      parts.map((part) => [part.component, rules.target(part.move, move.passed ?? values)]),
    )
    const firings = parts.flatMap(({ component, move: own }) =>
      axiomsOf(own).map(({ prefix }): Firing => ({
        component,
        ...(prefix.site ?? { definition: '', ordinal: 0 }),
        get becomes() {
          return printTerm(outcomes.get(component)!)
        },
      })),
    )
    return {
      label: stage.labelId(move, values),
      exchanged: move.passed && labelOf('input', move.channel, move.passed),
      firings,
      target: new CcsPosition(stage, rules.target(move, values), () =>
        recast(rules.store, cast, outcomes),
      ),
      derive: () => withinStack(() => derivationOf(rules, move, values)),
    }
  }

  describe(): StateView {
    const { rules, ports } = this.stage
    const movesOf = (term: Term): readonly Move[] => {
      const moves = attempt(() => withinStack(() => rules.moves(term)))
      return moves instanceof Fault ? [] : moves
    }
    // An input over an empty type is a move, but no step.
    const possible = (move: Move): boolean => {
      const tuples = attempt(() => rules.spelledOut(move))
      return tuples instanceof Fault || tuples.length > 0
    }
    const moves = movesOf(this.current).filter(possible)
    const firing = this.cast.members.map(() => new Set<Move>())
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
      ids: this.cast.members.map(({ id }) => id),
      movesOf,
      fires: (component, move) => firing[component]!.has(move),
      talk: (sender, receiver, channel) => talking.has(`${sender} ${receiver} ${channel}`),
    })
    const components = componentsOf(this.current).map((term, index) => ({
      ...this.cast.members[index]!,
      term: printTerm(term),
      offers: offers[index]!,
    }))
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
