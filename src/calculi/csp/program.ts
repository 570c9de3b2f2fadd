import { attempt, Fault } from '../../lts'
import type { Name, Report, Span, csp } from '../../syntax'
import { BUILT_INS, isCompression, joined, native } from './builtins'
import { bodiesOf, errorAt, type Node, type Site, type Source } from './code'
import { Evaluator } from './evaluate'
import { Events } from './events'
import { extensions, membersOf, typesOf, unfilled } from './fields'
import { MAX_MOBILE } from './limits'
import { groupClauses, Resolver } from './resolve'
import { Shapes } from './shapes'
import { atomsOf, dotted, EMPTY, endOfValue, isChannel, setOf } from './values'
import type { Closure, Tag, Type, Value } from './values'

/** A top-level name, and where it is declared. */
export interface Declared<T> {
  readonly site: Site
  readonly meaning: T
}

/** The declarations of one model, with their names resolved. Nothing is evaluated until asked for. */
export class Program {
  readonly evaluator = new Evaluator()
  readonly events = new Events(this.evaluator)
  readonly globals = new Map<string, Value>(BUILT_INS)
  readonly definitions: Declared<Closure>[] = []
  readonly types: Declared<Closure>[] = []
  readonly tags: Declared<Tag>[] = []
  /** In the order of their bits. */
  readonly mobiles: Tag[] = []
  private readonly shapes = new Shapes()
  private readonly declared = new Set<string>()
  /** Any name may be used before it is declared, so resolving waits until all are known. */
  private readonly pending: (() => void)[] = []

  /** `text` is without comments. */
  constructor(
    readonly text: string,
    syntax: csp.Model,
    private readonly report: Report,
  ) {
    const channels: Tag[] = []
    this.globals.set(
      'Mobile',
      native('Mobile', undefined, () => setOf(this.mobiles)),
    )
    this.globals.set('Events', this.productions('Events', channels))
    for (const tag of syntax.channels) channels.push(this.tag('channel', tag, tag.mobile))
    for (const { name, constructors } of syntax.datatypes) {
      const tags = constructors.map((tag) => this.tag('constructor', tag, false))
      this.declare(this.types, name, this.productions(name.text, tags))
    }
    for (const { name, body } of syntax.nametypes) {
      const code = this.later(body, name)
      const members: Parameters<typeof native>[2] = () => {
        const types = typesOf(this.evaluator.evaluate(code(), EMPTY), code())
        return types.length === 1 ? types[0]! : membersOf(types, code())
      }
      this.declare(this.types, name, native(name.text, undefined, members))
    }
    for (const clauses of groupClauses(syntax.clauses, report).values()) this.define(clauses)
    for (const name of syntax.transparent) {
      if (isCompression(BUILT_INS.get(name.text) ?? 0)) continue
      const message = `\`${name.text}\` is not among the compressions that keep a process's meaning, so Tauscope does not have it.`
      report.warn('unsupported', name, message)
    }
    for (const resolve of this.pending) resolve()
  }

  source(definition: string): Source {
    return { text: this.text, inModel: true, definition }
  }

  /** An expression without free variables, as code. */
  code(expression: csp.Expression, source: Source, report: Report): Node {
    const node = new Resolver(this.globals, source, report, this.shapes.newKey).node(expression)
    this.annotate([node], report)
    return node
  }

  /** The channels in an owned set. */
  namesOf(owned: number): string[] {
    return this.mobiles
      .filter(({ bit }) => owned & bit)
      .map(({ name }) => name)
      .sort()
  }

  private annotate(roots: readonly Node[], report: Report): void {
    const outcome = attempt(() => this.shapes.annotate(roots))
    if (outcome instanceof Fault) report.error('limit', roots[0]!, outcome.message)
  }

  private site({ from, to }: Span, name: Name): Site {
    return { from, to, source: this.source(name.text) }
  }

  private declare<T extends Value>(list: Declared<T>[], name: Name, meaning: T): void {
    if (this.declared.size === this.declared.add(name.text).size) {
      const message = `\`${name.text}\` is defined twice. Rename or remove one of the two.`
      return this.report.error('defined-twice', name, message)
    }
    this.globals.set(name.text, meaning)
    list.push({ site: this.site(name, name), meaning })
  }

  private later(expression: csp.Expression, owner: Name): () => Node {
    let code: Node
    this.pending.push(() => (code = this.code(expression, this.source(owner.text), this.report)))
    return () => code
  }

  private define(clauses: readonly csp.Clause[]): void {
    const { name, parameters } = clauses[0]!
    const definition = { name: name.text, key: name.text, arity: parameters?.length, clauses: [] }
    this.declare(this.definitions, name, { kind: 'closure', definition, env: EMPTY })
    this.pending.push(() => {
      const source = this.source(name.text)
      new Resolver(this.globals, source, this.report, this.shapes.newKey).define(
        definition,
        clauses,
      )
      this.annotate(bodiesOf(definition), this.report)
    })
  }

  private productions(name: string, tags: readonly Tag[]): Closure {
    return native(name, undefined, (_, at) => {
      const lists = tags.map((tag) =>
        extensions(unfilled(tag), at).map(({ atoms }) => dotted(atoms)),
      )
      return setOf(joined(lists, at))
    })
  }

  private tag(kind: Tag['kind'], { name, type }: csp.Tag, mobile: boolean): Tag {
    const code = type && this.later(type, name)
    const site = this.site(type ?? name, name)
    let fields: Type[] | undefined
    let arity: number | undefined
    const compute = native(name.text, undefined, () => this.evaluator.evaluate(code!(), EMPTY))
    const tag: Tag = {
      kind,
      name: name.text,
      order: name.from,
      bit: mobile ? 1 << this.mobiles.length : 0,
      fields: () =>
        (fields ??= code ? carried(this.evaluator.force(compute, site), tag, site) : []),
      arity: () => (arity ??= tag.fields().reduce((sum, field) => sum + widthOf(field), 0)),
    }
    if (mobile && this.mobiles.push(tag) === MAX_MOBILE + 1) {
      this.report.error('limit', name, `A model may have at most ${MAX_MOBILE} mobile channels.`)
    }
    this.declare(this.tags, name, tag)
    return tag
  }
}

/** How many values make up a member of this type. */
function widthOf(type: Type): number {
  const atoms = atomsOf(('items' in type ? type.items[0] : undefined) ?? 0)
  let width = 0
  for (let index = 0; index < atoms.length; index = endOfValue(atoms, index)) width++
  return width
}

function carried(value: Value, owner: Tag, at: Site): Type[] {
  const types = typesOf(value, at)
  const check = (part: Value): void => {
    if (typeof part !== 'object') return
    if ('items' in part) part.items.forEach(check)
    else if (part.kind === 'process' || part.kind === 'closure') {
      throw errorAt(at, `\`${owner.name}\` cannot carry a process or a function.`)
    } else if (owner.kind === 'channel' && isChannel(part) && part.bit === 0) {
      const message = `\`${part.name}\` is a static channel, so \`${owner.name}\` cannot carry it. Declare it with \`mobile channel\`.`
      throw errorAt(at, message)
    }
  }
  types.forEach(check)
  return types
}
