import { remembered } from '../../../collections'
import type { Report } from '../../../syntax'
import { Unreadable, unsupported } from '../dialect'
import { Names } from '../names'
import { Allowance, spanOf, type Rewriter } from '../rewriter'
import type { Token } from '../scanner'
import { Channels, isVisible } from './channels'
import { refuseJointExits } from './exits'
import { mayBeNegative, printExpression, type Expression } from './expressions'
import type { Action, Call, Program, Range, Restriction, Unit } from './read'

/** Names that mean something else in our syntax, wherever pseuCo allows them. */
const RESERVED = new Set(['tau', 'not', 'true', 'false', 'sum', 'par', 'Value'])

/** Words the actions, calls and restrictions of a program, keeping what pseuCo means by them. */
export class Writer {
  private readonly definitions = new Map<string, Unit>()
  private readonly channels: Channels
  private readonly names: Names
  private readonly renamed = new Map<string, string>()
  private readonly allowance = new Allowance()
  /** The other name of a channel that is also used without `!` or `?`, and then meets nothing. */
  private readonly loners = new Map<string, string>()
  private readonly captures = new Map<Unit, string[]>()
  private readonly everBlocked = new Set<string>()
  /** Whether any variable can come to hold a negative number. */
  private readonly negativesFlow: boolean

  constructor(
    private readonly program: Program,
    tokens: readonly Token[],
    private readonly out: Rewriter,
    private readonly report: Report,
  ) {
    const { units } = program
    for (const unit of units) {
      if (!unit.name) continue
      if (this.definitions.has(unit.name.text))
        throw new Unreadable(unit.name, `\`${unit.name.text}\` is defined twice.`)
      this.definitions.set(unit.name.text, unit)
    }
    refuseJointExits(units, this.callee)
    this.names = new Names([...tokens.map(({ text }) => text), ...RESERVED])
    this.channels = new Channels(units, this.callee)
    this.negativesFlow = units
      .flatMap(({ actions, calls }) => [
        ...actions.flatMap(({ value }) => value ?? []),
        ...calls.flatMap(({ args }) => args),
      ])
      .some((value) => mayBeNegative(value, () => false))
    for (const restriction of units.flatMap(({ restrictions }) => restrictions)) {
      for (const channel of this.blocked(restriction))
        this.everBlocked.add(this.allowance.spend(channel, restriction.first))
    }
    this.findLoners()
  }

  write(): void {
    for (const range of this.program.ranges)
      this.out.replaceAll(range, `type ${this.name(range.name)} = ${range.low}..${range.high};`)
    for (const unit of this.program.units) {
      for (const exit of unit.exits) this.out.replace(exit, `${this.delta(exit)}.0`)
      for (const action of unit.actions) this.out.replaceAll(action, this.action(unit, action))
      for (const call of unit.calls) this.out.replaceAll(call, this.call(unit, call))
      for (const test of unit.conditions) this.out.replaceAll(test, this.value(unit, test))
      for (const set of unit.restrictions) this.out.replaceAll(set, this.set(set))
      this.heading(unit)
    }
  }

  private readonly callee = ({ first, args }: Call): Unit | undefined => {
    const unit = this.definitions.get(first.text)
    return unit?.parameters.length === args.length ? unit : undefined
  }

  private findLoners(): void {
    const uses = this.program.units.flatMap((unit) =>
      unit.actions.filter(isVisible).map((action) => ({
        unit,
        action,
        behind: this.channels.behind(unit, action.channel.text),
      })),
    )
    const directed = new Set(uses.flatMap((use) => (use.action.direction ? [...use.behind] : [])))
    for (const { unit, action, behind } of uses) {
      const { channel, direction } = action
      const clash = direction ? undefined : [...behind].find((name) => directed.has(name))
      if (!clash || (this.loners.has(clash) && !this.channels.isParameter(unit, channel.text)))
        continue
      if (this.channels.isParameter(unit, channel.text))
        throw unsupported(channel, `A parameter that uses \`${clash}\` without its \`!\` or \`?\``)
      const loner = this.names.fresh(`${clash}_alone`)
      this.loners.set(clash, loner)
      const message = `Without \`!\` or \`?\`, \`${clash}\` meets nothing, so it became \`${loner}\`.`
      this.report.warn('renamed', channel, message)
    }
  }

  private heading(unit: Unit): void {
    const { name, heading, parameters, body } = unit
    if (!name) return this.out.wrap(body, 'init ', ';')
    const written = parameters.map((parameter) => this.local(unit, parameter.name))
    const all = [...written, ...this.captured(unit)]
    this.out.replaceAll(heading!, this.name(name) + (all.length > 0 ? `(${all.join(', ')})` : ''))
    // A call with an argument outside its range cannot move.
    const tests = parameters.flatMap(({ range }, index) =>
      range ? `${range.low} <= ${written[index]} and ${written[index]} <= ${range.high}` : [],
    )
    if (tests.length > 0) this.out.wrap(body, `if ${tests.join(' and ')} then (`, ')')
    this.out.append(body.last, ';')
  }

  /**
   * pseuCo lets a restriction catch a channel that comes in as an argument. Ours does so only if
   * the restricted name is an argument too, so these channels are passed along as well.
   */
  private captured(unit: Unit): string[] {
    return remembered(this.captures, unit, () => {
      const passed = this.channels.passedTo(unit)
      const blocked = unit.restrictions.flatMap((restriction) => this.blocked(restriction))
      const caught = new Set(blocked.filter((channel) => passed.has(channel)))
      return [...caught].map((text) => this.name({ ...unit.body.first, text }))
    })
  }

  private blocked({ channels, inverted }: Restriction): string[] {
    const listed = new Set(channels.filter(({ text }) => /^(?![ie]$)[a-z]/.test(text)).map(textOf))
    return inverted ? this.channels.all.filter((channel) => !listed.has(channel)) : [...listed]
  }

  private set(restriction: Restriction): string {
    const members = this.blocked(restriction).flatMap((text) => [
      this.name({ ...restriction.first, text }),
      ...(this.loners.has(text) ? [this.loners.get(text)!] : []),
    ])
    return this.allowance.spend(`{${members.join(', ')}}`, restriction.first)
  }

  private action(unit: Unit, action: Action): string {
    const { channel, index, direction, value, binder } = action
    if (!isVisible(action)) return channel.text === 'e' ? this.delta(channel) : 'tau'
    const name = (!direction && this.loners.get(channel.text)) || this.local(unit, channel)
    const subject = name + (index ? `[${this.value(unit, index)}]` : '')
    if (direction === '!') return `'${subject}${value ? `(${this.value(unit, value)})` : ''}`
    if (value) return `${subject}(${value.kind === 'literal' ? '' : '='}${this.value(unit, value)})`
    if (!binder) return subject
    return `${subject}(${this.local(unit, binder.name)}${this.type(binder.range)})`
  }

  private type(range: Range | undefined): string {
    if (!range) return ''
    return `: ${range.name ? this.name(range.name) : `${range.low}..${range.high}`}`
  }

  private call(unit: Unit, call: Call): string {
    const target = this.callee(call)
    if (!target) {
      const what = `\`${call.first.text}\` with ${call.args.length} argument${call.args.length === 1 ? '' : 's'}`
      this.report.warn('undefined', spanOf(call), `Nothing defines ${what}, so it became \`0\`.`)
      return '0'
    }
    const args = [...call.args.map((arg) => this.value(unit, arg)), ...this.captured(target)]
    const text = this.name(call.first) + (args.length > 0 ? `(${args.join(', ')})` : '')
    return this.allowance.spend(text, call.first)
  }

  private value(unit: Unit, expression: Expression): string {
    return printExpression(expression, {
      allowance: this.allowance,
      name: (token) => this.local(unit, token),
      mayBeNegative: ({ text }) =>
        this.negativesFlow &&
        (!unit.parameters.some(({ name, range }) => name.text === text && range) ||
          unit.actions.some(({ binder }) => binder?.name.text === text && !binder.range)),
      onSignedRemainder: (operator) =>
        this.report.warn(
          'remainder',
          operator,
          'In pseuCo `%` takes the sign of its left side, and here that of its right. The longer expression keeps the value; if neither side is ever negative, a plain `%` will do.',
        ),
    })
  }

  /** A set in pseuCo always means the channel itself, so no parameter may hide a channel in one. */
  private local(unit: Unit, token: Token): string {
    const { text } = token
    const hides =
      this.everBlocked.has(text) && unit.parameters.some(({ name }) => name.text === text)
    if (!hides) return this.name(token)
    return remembered(this.renamed, `parameter ${text}`, () => this.names.fresh(text))
  }

  private name(token: Token): string {
    const { text } = token
    if (!RESERVED.has(text) && /^[A-Za-z]\w*$/.test(text)) return text
    return remembered(this.renamed, text, () => {
      const plain = text.replaceAll('$', '_').replace(/^_/, 'v_')
      const name = this.names.fresh(plain === text ? `${text}_` : plain)
      const message = `\`${text}\` became \`${name}\`, since here it is a keyword or no name.`
      this.report.warn('renamed', token, message)
      return name
    })
  }

  private delta(at: Token): string {
    return remembered(this.renamed, 'δ', () => {
      const name = this.names.fresh('delta')
      this.report.warn('renamed', at, `Termination, δ, became the action \`${name}\`.`)
      return name
    })
  }
}

const textOf = ({ text }: Token): string => text
