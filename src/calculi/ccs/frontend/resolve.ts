import {
  probablyMeant,
  replacing,
  warnOfLooseConditions,
  type ccs,
  type Expression,
  type Name,
  type Reference,
  type Report,
} from '../../../syntax'
import {
  bareName,
  literal,
  placeOf,
  reportUndefined,
  type Declarations,
  type Expr,
  type Surroundings,
} from '../../data'
import type { Operator, Pattern, Prefix, Renaming } from '../terms/operators'
import { channelVariable, type Store } from '../terms/store'
import {
  reportShadowing,
  warnOfDelay,
  warnOfDialect,
  warnOfFractions,
  warnOfMixing,
  type Binding,
} from './pitfalls'
import type { Usages, Usage } from './usage'
import type { Term } from '../terms/terms'

/** What a model declares. */
export interface Namespace extends Usages {
  readonly declarations: Declarations
  readonly definitions: ReadonlyMap<string, ccs.Definition>
  readonly sets: ReadonlyMap<string, ccs.SetDeclaration>
  readonly store: Store
}

type Scope = ReadonlyMap<string, Binding>

const NO_SCOPE: Scope = new Map()
const MOBILITY = 'CCS cannot pass channels in messages; that takes the π-calculus.'
const count = (amount: number): string =>
  amount === 0 ? 'no arguments' : amount === 1 ? '1 argument' : `${amount} arguments`

/** Turns the syntax of one definition or process into a term, and reports what is wrong with it. */
export class Resolver {
  private prefixes = 0

  constructor(
    private readonly names: Namespace,
    private readonly report: Report,
    /** The name under which its prefixes are known to links. */
    private readonly owner: string,
    private readonly inModel: boolean,
  ) {}

  definition({ parameters, body }: ccs.Definition): { parameters: string[]; body: Term } {
    const usages = this.names.usages.get(this.owner)!
    this.reportRepeated(parameters, 'parameters')
    const scope: Scope = new Map(
      parameters.map(({ text }, index) => [text, usages[index]!.channel ? 'channel' : 'parameter']),
    )
    return {
      parameters: parameters.map(({ text }, index) =>
        usages[index]!.channel ? channelVariable(text) : text,
      ),
      body: this.process(body, scope),
    }
  }

  process(process: ccs.Process, scope = NO_SCOPE): Term {
    const { store, declarations } = this.names
    const build = (operator: Operator, parts: readonly ccs.Process[]): Term =>
      store.build(
        operator,
        parts.map((part) => this.process(part, scope)),
      )
    switch (process.kind) {
      case 'nil':
        return store.nil
      case 'group':
        return this.process(process.body, scope)
      case 'call':
        return this.call(process, scope)
      case 'choice':
      case 'parallel':
        warnOfLooseConditions(process, this.report)
        if (process.kind === 'choice') warnOfMixing(process.operands, this.report)
        return build({ kind: process.kind }, process.operands)
      case 'conditional':
        return build(
          {
            kind: 'if',
            test: this.value(process.test, scope),
            place: placeOf(process.test, this.around(scope)),
          },
          process.arms,
        )
      case 'restrict':
        return build({ kind: 'restrict', channels: this.channelSet(process.channels, scope) }, [
          process.body,
        ])
      case 'relabel':
        return build({ kind: 'relabel', renamings: this.renamings(process.renamings, scope) }, [
          process.body,
        ])
      case 'prefixed': {
        warnOfFractions(process.actions, this.report)
        const prefixes = process.actions.map((action) => {
          const prefix = this.prefix(action, scope)
          for (const pattern of prefix.kind === 'input' ? prefix.patterns : []) {
            if (pattern.kind === 'bind') scope = new Map(scope).set(pattern.name, 'input')
          }
          return prefix
        })
        return prefixes.reduceRight(
          (next, prefix) => store.build(prefix, [next]),
          this.process(process.body, scope),
        )
      }
      case 'sum':
      case 'par': {
        const operators = process.binders.map(({ name, domain }) => {
          const range = declarations.range(domain, this.around(scope))
          scope = new Map(scope).set(name.text, process.kind)
          return { kind: process.kind, variable: name.text, range }
        })
        return operators.reduceRight(
          (body, operator) => store.build(operator, [body]),
          this.process(process.body, scope),
        )
      }
    }
  }

  value(expression: Expression, scope = NO_SCOPE): Expr {
    return this.names.declarations.expression(expression, this.around(scope))
  }

  channel({ name, indices }: Reference, scope = NO_SCOPE): Expr {
    const binding = scope.get(name.text)
    if (name.text === 'tau') {
      this.report.error(
        'tau-output',
        name,
        '`tau` is the silent step, and has no output. Write `tau`.',
        replacing(name, 'tau'),
      )
    } else if (binding === 'input') {
      this.report.error(
        'mobility',
        name,
        `\`${name.text}\` holds a value that was received, so it cannot be used as a channel. ${MOBILITY}`,
      )
    } else if (binding && binding !== 'channel') {
      this.report.error(
        'not-a-channel',
        name,
        `\`${name.text}\` holds a value here, not a channel. To pick a channel by a value, index one: \`c[${name.text}]\`.`,
      )
    }
    return indices.reduce<Expr>(
      (base, index) => ({
        kind: 'operation',
        operator: '[]',
        operands: [base, this.value(index, scope)],
      }),
      binding ? { kind: 'variable', name: channelVariable(name.text) } : literal(name.text),
    )
  }

  channelSet(channels: ccs.Channels, scope = NO_SCOPE): Expr[] {
    if (channels.kind === 'named') {
      const set = this.names.sets.get(channels.name.text)
      if (!set) reportUndefined('set', channels.name, this.names.sets.keys(), this.report)
      return set ? this.channelSet({ kind: 'listed', members: set.members }) : []
    }
    return channels.members.flatMap((member) => {
      if (member.kind !== 'silent') return this.channel(member, scope)
      this.report.error(
        'tau-restricted',
        member,
        '`tau` cannot be restricted: it is no channel, and nothing can keep a process from a silent step. Take it out of the set.',
      )
      return []
    })
  }

  private around(scope: Scope): Surroundings {
    const { declarations, channels } = this.names
    const misplaced = (name: string): string | undefined => {
      const isChannel = scope.has(name)
        ? scope.get(name) === 'channel'
        : channels.has(name) && !declarations.isValue(name)
      return isChannel
        ? `\`${name}\` is a channel, and a value is needed here. ${MOBILITY}`
        : undefined
    }
    return { report: this.report, variables: scope, inModel: this.inModel, misplaced }
  }

  private call(call: ccs.Process & { kind: 'call' }, scope: Scope): Term {
    const { definitions, usages, store } = this.names
    const { name, args } = call
    const parameters = definitions.get(name.text)?.parameters
    if (!parameters && /^[a-z]/.test(name.text)) {
      const meant = probablyMeant(name.text, definitions.keys())
      const message = `There is no state \`${name.text}\`. An action needs a process after it, as in \`${name.text}.0\`.`
      const fixes = [...(meant ? [replacing(name, meant)] : []), replacing(name, `${name.text}.0`)]
      this.report.error('undefined', name, message, ...fixes)
    } else if (!parameters) reportUndefined('process', name, definitions.keys(), this.report)
    else if (parameters.length !== args.length) {
      const heading =
        parameters.length > 0
          ? `${name.text}(${parameters.map(({ text }) => text).join(', ')})`
          : name.text
      this.report.error(
        'arity',
        call,
        `\`${heading}\` takes ${count(parameters.length)}, but is given ${args.length || 'none'} here.`,
      )
    } else {
      const resolved = args.map((arg, index) =>
        this.argument(
          arg,
          usages.get(name.text)![index]!,
          `\`${name.text}\` uses its parameter \`${parameters[index]!.text}\``,
          scope,
        ),
      )
      return store.build({
        kind: 'call',
        name: name.text,
        args: resolved,
        place: placeOf(call, this.around(scope)),
      })
    }
    return store.nil
  }

  private argument(argument: Expression, usage: Usage, subject: string, scope: Scope): Expr {
    const reference = argument.kind === 'reference' ? argument : undefined
    const isChannel = reference && this.around(scope).misplaced!(reference.name.text) !== undefined
    if (usage.channel ? reference && /^[a-z]/.test(reference.name.text) : isChannel && !usage.value)
      return this.channel(reference!, scope)
    if (usage.channel)
      this.report.error(
        'not-a-channel',
        argument,
        `${subject} as a channel, so a channel's name must stand here.`,
      )
    else if (isChannel)
      this.report.error(
        'not-a-value',
        argument,
        `${subject} as a value, and \`${reference.name.text}\` is a channel.`,
      )
    else return this.value(argument, scope)
    return literal(0)
  }

  private prefix(action: ccs.Action, scope: Scope): Prefix {
    const site = {
      definition: this.owner,
      ordinal: this.prefixes++,
      place: placeOf(action, this.around(scope)),
    }
    if (action.kind === 'silent') return { kind: 'silent', site }
    if (action.kind === 'delay')
      return { kind: 'delay', units: this.value(action.units, scope), site }
    warnOfDialect(action.channel.name, this.report)
    const { text } = action.channel.name
    if (!scope.has(text) && this.names.declarations.isConstant(text))
      warnOfDelay(action, this.report)
    const channel = this.channel(action.channel, scope)
    if (action.kind === 'output')
      return {
        kind: 'output',
        channel,
        values: action.values.map((value) => this.value(value, scope)),
        site,
      }
    const binders: Name[] = []
    const patterns = action.patterns.map((pattern): Pattern => {
      const bare = bareName(pattern)
      const binds = bare && /^[a-z]/.test(bare.text) && !this.names.declarations.isValue(bare.text)
      const name = pattern.kind === 'binder' ? pattern.name : binds ? bare : undefined
      if (!name)
        return {
          kind: 'match',
          value: this.value(
            pattern.kind === 'match' ? pattern.value : (pattern as Expression),
            scope,
          ),
        }
      binders.push(name)
      const outer = scope.get(name.text)
      if (outer) reportShadowing(name, pattern, outer, this.report)
      const range =
        pattern.kind === 'binder'
          ? this.names.declarations.range(pattern.domain, this.around(scope))
          : undefined
      return { kind: 'bind', name: name.text, range }
    })
    this.reportRepeated(binders, 'variables of this input')
    return { kind: 'input', channel, patterns, site }
  }

  private renamings(written: readonly ccs.Renaming[], scope: Scope): Renaming[] {
    const seen = new Set<string>()
    return written.flatMap(({ fresh, old }) => {
      if (old.kind === 'silent') {
        this.report.error(
          'tau-relabelled',
          old,
          '`tau` cannot be relabelled: a silent step stays silent. The new name comes first, so `[tau/a]` hides `a`.',
        )
        return []
      }
      if (old.indices.length === 0 && seen.size === seen.add(old.name.text).size) {
        this.report.warn(
          'relabelled-twice',
          old,
          `\`${old.name.text}\` is relabelled twice, and only the first counts. The new name comes first: \`[new/old]\`.`,
        )
      }
      return {
        fresh: fresh.kind === 'silent' ? undefined : this.channel(fresh, scope),
        old: this.channel(old, scope),
      }
    })
  }

  private reportRepeated(names: readonly Name[], what: string): void {
    const seen = new Set<string>()
    for (const name of names) {
      if (seen.size === seen.add(name.text).size)
        this.report.error(
          'defined-twice',
          name,
          `Two ${what} are called \`${name.text}\`. Rename one.`,
        )
    }
  }
}
