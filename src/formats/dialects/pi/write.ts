import { remembered } from '../../../collections'
import { GRAMMARS, type Report } from '../../../syntax'
import { Unreadable } from '../dialect'
import { Names } from '../names'
import type { Token } from '../scanner'
import { applied, guard, guarded, joined, NIL, print, printStatement, rename } from './terms'
import type { Definition, Guard, Process } from './terms'

/** Words the definitions and processes of a π model so that they keep their meaning. */
export class Writer {
  private readonly written = new Map<string, Definition>()
  private readonly worded = new Map<string, Definition>()
  private readonly firstUses: ReadonlyMap<string, Token>
  private readonly renamed = new Map<string, string>()
  private readonly names: Names
  private readonly keywords = GRAMMARS.get('pi').keywords
  /** The names that some definition uses without binding them. */
  private readonly globals = new Set<string>()

  constructor(
    definitions: readonly Definition[],
    tokens: readonly Token[],
    private readonly report: Report,
  ) {
    this.firstUses = new Map(tokens.toReversed().map((token) => [token.text, token]))
    this.names = new Names([...this.firstUses.keys(), ...this.keywords])
    for (const definition of definitions) {
      const { name, parameters, body, at } = definition
      if (this.written.has(name)) throw new Unreadable(at, `\`${name}\` is defined twice.`)
      this.written.set(name, definition)
      const free = (global: string): string => (this.globals.add(global), global)
      rename(
        body,
        { free, bound: String },
        parameters.map((parameter) => [parameter, parameter]),
      )
    }
    for (const { name, parameters, body, at } of definitions) {
      const scope = parameters.map((parameter) => [parameter, this.bound(parameter)] as const)
      const own = { name: this.processName(name), parameters: scope.map(([, now]) => now), at }
      this.worded.set(own.name, asReplication({ ...own, body: this.respelt(body, scope) }))
    }
  }

  definition({ name }: Definition): string {
    const { name: worded, parameters, body } = this.worded.get(this.processName(name))!
    return printStatement(`${applied(worded, parameters)} =`, body)
  }

  init(process: Process): string {
    return printStatement('init', this.respelt(process))
  }

  process(process: Process): string {
    return print(this.respelt(process))
  }

  private respelt(process: Process, scope: readonly (readonly [string, string])[] = []): Process {
    const call = (site: Process & { kind: 'call' }): Process => {
      const { name, args, at } = site
      if (this.written.get(name)?.parameters.length === args.length)
        return { ...site, name: this.processName(name) }
      const what = `\`${name}\` with ${args.length} argument${args.length === 1 ? '' : 's'}`
      this.report.warn('undefined', at, `Nothing defines ${what}, so it became \`stop\`.`)
      return NIL
    }
    const free = (name: string): string => this.channelName(name)
    return rename(process, { free, bound: (name) => this.bound(name), call }, scope)
  }

  /** Our `new` would catch the free names of a definition that is called under it. Theirs does not. */
  private bound(name: string): string {
    if (!this.globals.has(name)) return this.channelName(name)
    return remembered(this.renamed, `bound:${name}`, () => this.names.fresh(this.channelName(name)))
  }

  private channelName(name: string): string {
    if (/^[a-z][\w']*$/.test(name) && !this.keywords.has(name)) return name
    const plain = name
      .replace(/^_/, '')
      .replaceAll('/', '_')
      .toLowerCase()
      .replace(/^(?=\d)/, 'n')
    return this.rename(name, this.keywords.has(plain) ? `${plain}_` : plain)
  }

  private processName(name: string): string {
    if (/^[A-Z][\w']*$/.test(name)) return name
    const plain = name
      .replace(/^_/, '')
      .replaceAll('/', '_')
      .replace(/^(?=\d)/, 'P')
    return this.rename(name, plain.charAt(0).toUpperCase() + plain.slice(1))
  }

  private rename(name: string, wish: string): string {
    return remembered(this.renamed, `${name} ${wish}`, () => {
      const fresh = this.names.fresh(wish)
      const message = `\`${name}\` became \`${fresh}\`, to fit the names of our syntax.`
      this.report.warn('renamed', this.firstUses.get(name)!, message)
      return fresh
    })
  }
}

/** `P = Q | P` is how a calculus without replication writes `!Q`, and `P = $x.(Q | P)` `!$x.Q`. */
function asReplication(definition: Definition): Definition {
  const { name, parameters } = definition
  const { guards, body } =
    definition.body.kind === 'guarded' ? definition.body : { guards: [], body: definition.body }
  const isScope = ({ kind, binds }: Guard): boolean =>
    kind === 'new' && !binds.some((bound) => parameters.includes(bound))
  if (body.kind !== 'parallel' || !guards.every(isScope)) return definition
  const others = body.parts.filter(
    (part) => part.kind !== 'call' || print(part) !== applied(name, parameters),
  )
  if (others.length === body.parts.length || others.length === 0) return definition
  const copied = guards.length > 0 ? [guarded(guards, joined('parallel', others, body.at))] : others
  const replicated = copied.map((part) => guarded([guard('replicate')], part))
  return { ...definition, body: joined('parallel', replicated, body.at) }
}
