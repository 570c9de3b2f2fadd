import type { Report } from '../../../syntax'
import { asComment, tryReading, Unreadable, type Dialect } from '../dialect'
import { Names } from '../names'
import { Allowance, spanOf } from '../rewriter'
import { Scanner, tokenise, type Lexicon, type Token } from '../scanner'
import { Agents } from './agents'
import { Properties } from './properties'
import { channelOf, Scope } from './scope'
import { Bindings, readScript, type AnyBinding, type Command, type Query } from './script'
import { isName, type Relabelling, type Term } from './terms'

const LEXICON: Lexicon = {
  token: /'?[A-Za-z][\w?!'#^-]*|\d+|"[^"]{0,10000}"|=>|\+\+|\|\|/y,
  lineComment: /\*/y,
}
const COMMAND =
  /(^|;)\s{0,200}((checkprop|strongeq|eq|cong|branchingeq|mayeq|musteq|testeq|diveq|dfstrong|dfweak|dftrace)\s*\(|(echo|input|output|save)\s*["“]|(relabel|sort|size|states|deadlocks|stable|sim|bi)\s+[A-Z]|(quit|clear)\s*;)/

export const CWB: Dialect = {
  name: 'cwb',
  title: 'Edinburgh CWB',
  language: 'ccs',
  resembles(text) {
    const code = text.replace(/(\*|\/\/).*/g, '')
    if (/^[ \t]*(assert|init|const|type)\s/m.test(code) || !code.includes(';')) return undefined
    if (COMMAND.test(code)) return 'surely'
    if (!/\b(agent|prop)\s/.test(code)) return undefined
    return /[@$&]|\+\+|\b(min|max)\s*\(/.test(code) ? 'surely' : 'perhaps'
  },
  convert: (text, report) => new Conversion(text, report).text(),
}

class Conversion {
  private readonly tokens: Token[]
  private readonly commands: Command[]
  private readonly bindings: Bindings
  private readonly agents: Agents
  private readonly properties: Properties
  /** The first of each kind of command that has no counterpart, and how many there are. */
  private readonly skipped = new Map<string, { command: Command; count: number }>()

  constructor(
    private readonly source: string,
    private readonly report: Report,
  ) {
    this.tokens = tokenise(source, LEXICON)
    this.commands = readScript(new Scanner(this.tokens))
    this.bindings = new Bindings(this.commands)
    const terms = this.commands.flatMap(termsOf)
    const keepsParameters =
      terms.every(passesOnlyChannels) &&
      this.commands.every(
        (command) =>
          command.kind !== 'agent' || command.formals.every(({ text }) => isPlainChannel(text)),
      )
    const names = new Names(this.tokens.map(({ text }) => text))
    const allowance = new Allowance()
    const channels = [...new Set(terms.flatMap((term) => channelsIn(term)))]
    this.agents = new Agents(this.bindings, keepsParameters, names, allowance)
    this.properties = new Properties(channels, names, allowance, report)
  }

  text(): string {
    const parts = this.commands.map((command) => command.first.gap + this.statement(command))
    const copies = this.agents.definitions()
    this.agents.refuseCaptures()
    for (const [word, { command, count }] of this.skipped) {
      const what =
        count === 1 ? `The command \`${word}\` was` : `${count} \`${word}\` commands were`
      const advice = word === 'input' ? ' Paste that file in its place to use what it defines.' : ''
      this.report.warn('skipped', spanOf(command), `${what} skipped.${advice}`)
    }
    const script = (parts.join('') + this.tokens.at(-1)!.gap).trimEnd()
    if (copies.length === 0) return `${script}\n`
    return `${script}\n\n// Copies, for particular arguments or for earlier meanings of their names.\n${copies.join('\n')}\n`
  }

  private statement(command: Command): string {
    if (command.kind === 'other' && !command.problem) {
      const { text } = command.first
      const { count = 0, command: first = command } = this.skipped.get(text) ?? {}
      if (text === ';') return ''
      this.skipped.set(text, { command: first, count: count + 1 })
      return this.commentedOut(command)
    }
    if (command.kind === 'agent') return this.agent(command) ?? this.commentedOut(command)
    const worded =
      command.kind === 'other'
        ? command.problem
        : tryReading(() => ('name' in command ? this.binding(command) : this.query(command)))
    if (typeof worded === 'string') return this.commentsIn(command) + worded
    if (worded) {
      const what = 'name' in command ? command.name : command.first
      this.report.warn(
        'skipped',
        spanOf(command),
        `\`${what.text}\` was skipped. ${worded.message}`,
      )
    }
    return this.commentedOut(command)
  }

  private agent(command: Command & { kind: 'agent' }): string | undefined {
    const { name, formals, sign, body, first, last } = command
    if (!this.bindings.isFinal(command)) {
      const message = `\`${name.text}\` is defined again later. Each check uses the meaning at its place.`
      this.report.warn('redefined', name, message)
      return undefined
    }
    if (formals.length > 0 && !this.agents.keepsParameters) return undefined
    const heading = formals.length > 0 ? `(${formals.map(({ text }) => text).join(', ')})` : ''
    const own = new Map(formals.map(({ text }) => [text, { action: text, key: text }]))
    const text = this.agents.print(body, new Scope(this.bindings, Infinity, own), true)
    const close = last.text === ';' ? last.gap : ''
    return `${this.commentsIn({ first, last: sign })}${name.text}${heading} =${text}${close};`
  }

  /** Nothing, for a binding that is spelled out wherever it is used. */
  private binding(binding: Exclude<AnyBinding, { kind: 'agent' }>): string | undefined {
    const { kind, name, formals, body } = binding
    if (kind === 'relabel' || formals.length > 0 || !this.bindings.isFinal(binding))
      return undefined
    if (kind === 'set')
      return `set ${name.text} = {${[...new Set(body.map(({ text }) => channelOf(text)))].join(', ')}};`
    if (body instanceof Unreadable) throw body
    return `prop ${name.text} = ${this.properties.print(body, new Scope(this.bindings, Infinity), name)};`
  }

  private query(query: Command & Query): string {
    const scope = new Scope(this.bindings, this.bindings.epoch(query.first.from))
    const [left, right] = termsOf(query).map((term) => this.agents.print(term, scope))
    if (query.kind === 'checkprop')
      return `assert ${left} |= ${this.properties.print(query.formula, scope, query.first)};`
    const [operator, relation = ''] = query.form
    return `assert ${left} ${operator} ${right}${relation};`
  }

  private commentsIn({ first, last }: Pick<Command, 'first' | 'last'>): string {
    const inner = this.tokens.slice(first.index + 1, last.index + 1)
    return inner.flatMap(({ gap }) => gap.match(/\/\/.*\n/g) ?? []).join('')
  }

  private commentedOut(command: Command): string {
    const { from, to } = spanOf(command)
    const sharesLine = !this.tokens[command.last.index + 1]!.startsLine
    return asComment(this.source.slice(from, to)) + (sharesLine ? '\n' : '')
  }
}

function channelsIn(term: Term): string[] {
  const tokens = term.flatMap((piece) => {
    if (piece.kind === 'action') return [piece.action.text]
    if (piece.kind === 'call')
      return piece.args.flatMap((arg) =>
        arg.kind === 'main' ? channelsIn(arg.main) : 'action' in arg ? arg.action.text : [],
      )
    return piece.kind === 'relabelling' ? freshNames(piece.pairs) : []
  })
  return tokens.map(channelOf).filter((channel) => channel !== 'tau')
}

function termsOf(command: Command): readonly Term[] {
  if (command.kind === 'agent') return [command.body]
  if (command.kind === 'relabel') return [[{ kind: 'relabelling', gap: '', pairs: command.body }]]
  return command.kind === 'comparison' ? command.terms : 'term' in command ? [command.term] : []
}

function freshNames(pairs: Relabelling): string[] {
  return isName(pairs) ? [] : pairs.map(([fresh]) => fresh.text)
}

/** What may stand as an argument in our syntax. */
function isPlainChannel(text: string): boolean {
  return /^(?!(tau|not|true|false)$)[a-z][\w']*$/.test(text)
}

function passesOnlyChannels(term: Term): boolean {
  return term.every(
    (piece) =>
      piece.kind !== 'call' ||
      piece.args.every((arg) => arg.kind === 'action' && isPlainChannel(arg.action.text)),
  )
}
