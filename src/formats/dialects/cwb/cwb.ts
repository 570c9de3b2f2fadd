import { Report } from '../../../syntax'
import { asComment, SKIPPED_CHECK, tryReading, Unreadable, type Dialect } from '../dialect'
import { Script, type Inclusion } from '../includes'
import { Names } from '../names'
import { Allowance, commentsIn, spanOf, type Stretch } from '../rewriter'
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
/** The commands that answer yes or no, and that we have no check for. */
const QUESTION = /^(\w*(eq|pre|cong)|contraction|checkprop\w+)$/

const INPUT: Inclusion = {
  extension: 'cwb',
  comment: '*',
  terminator: ';',
  includesOf(text) {
    const tokens = text.includes('input') ? tokenise(text, LEXICON) : []
    return tokens.flatMap(({ text: word, index, from }) => {
      const [before, path, end] = [tokens[index - 1], tokens[index + 1], tokens[index + 2]]
      if (word !== 'input' || (before && before.text !== ';')) return []
      if (!/^".+"$/.test(path!.text) || !/^;?$/.test(end!.text)) return []
      return { from, to: (end!.text ? end! : path!).to, file: path!.text.slice(1, -1) }
    })
  },
}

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
  convert(text, report, companions) {
    const script = new Script(text, INPUT, companions)
    const own = new Report()
    try {
      return new Conversion(script.text, own).text()
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      const { from, to, message } = script.placed({ ...error.at, message: error.message })
      throw new Unreadable({ from, to }, message, error.code)
    } finally {
      report.include(own.diagnostics.map((said) => ({ ...said, ...script.placed(said) })))
    }
  },
}

class Conversion {
  private readonly tokens: Token[]
  private readonly commands: Command[]
  private readonly bindings: Bindings
  private readonly agents: Agents
  private readonly properties: Properties
  /** What could open first, where every agent has parameters. */
  private readonly starts: readonly Term[]
  /** The first of each kind of command that has no counterpart, and how many there are. */
  private readonly skipped = new Map<string, { command: Stretch; count: number }>()

  constructor(
    private readonly source: string,
    private readonly report: Report,
  ) {
    this.tokens = tokenise(source, LEXICON)
    this.commands = readScript(new Scanner(this.tokens))
    this.bindings = new Bindings(this.commands)
    const isOpen = (command: Command): boolean =>
      command.kind === 'agent' && command.formals.length === 0 && this.bindings.isFinal(command)
    this.starts = this.commands.some(isOpen) ? [] : this.commands.flatMap(processesOf)
    const terms = [...this.commands.flatMap(termsOf), ...this.starts]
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
    const init = this.init()
    const copies = this.agents.definitions()
    this.agents.refuseCaptures()
    for (const [word, { command, count }] of this.skipped) {
      const what =
        count === 1 ? `The command \`${word}\` was` : `${count} \`${word}\` commands were`
      this.report.warn('skipped', spanOf(command), `${what} skipped.`)
    }
    const script = (parts.join('') + this.tokens.at(-1)!.gap).trimEnd() + init
    if (copies.length === 0) return `${script}\n`
    return `${script}\n\n// Copies, for particular arguments or for earlier meanings of their names.\n${copies.join('\n')}\n`
  }

  private init(): string {
    const scope = new Scope(this.bindings, Infinity)
    for (const term of this.starts) {
      const text = tryReading(() => this.agents.print(term, scope))
      if (typeof text === 'string') return `\n\ninit ${text};`
    }
    return ''
  }

  private skip({ first, last }: Command): void {
    const { text } = first
    const at = spanOf({ first, last })
    if (QUESTION.test(text)) {
      this.report.warn(SKIPPED_CHECK, at, `\`${text}\` was skipped. Tauscope has no such check.`)
    } else if (text === 'input') {
      const file = this.tokens[first.index + 1]!.text.replaceAll('"', '')
      const message = `The command \`input\` was skipped, since \`${file}\` is not at hand. Open or drop both files together; for the command, put them in one folder.`
      this.report.warn('missing-input', at, message)
    } else {
      const { count = 0, command = { first, last } } = this.skipped.get(text) ?? {}
      this.skipped.set(text, { command, count: count + 1 })
    }
  }

  private statement(command: Command): string {
    if (command.kind === 'other' && !command.problem) {
      if (command.first.text === ';') return ''
      this.skip(command)
      return this.commentedOut(command)
    }
    if (command.kind === 'agent') return this.agent(command) ?? this.commentedOut(command)
    const worded =
      command.kind === 'other'
        ? command.problem
        : tryReading(() => ('name' in command ? this.binding(command) : this.query(command)))
    if (typeof worded === 'string') return commentsIn(this.tokens, command) + worded
    if (worded) {
      const what = 'name' in command ? command.name : command.first
      this.report.warn(
        'name' in command ? 'skipped' : SKIPPED_CHECK,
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
    return `${commentsIn(this.tokens, { first, last: sign })}${name.text}${heading} =${text}${close};`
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

function processesOf(command: Command): readonly Term[] {
  if (command.kind === 'other') return command.named
  return 'name' in command ? [] : termsOf(command)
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
