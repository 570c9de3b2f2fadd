import { attempt, Fault } from '../../../lts'
import { type Name, type Report, type Span } from '../../../syntax'
import * as csp from '../../../syntax/csp'
import { reportTwice } from '../../data'
import { BUILT_INS, isUnsupported, native, PROCESS_FUNCTIONS } from '../eval/builtins'
import { Evaluator } from '../eval/evaluate'
import { Events } from '../eval/events'
import { datatypeOf, isInfinite, membersOf, productionsOf, typesOf, unfilled } from '../eval/fields'
import { atomsOf, EMPTY, endOfValue, setOf } from '../eval/values'
import type { Closure, Tag, Type, Value } from '../eval/values'
import { MAX_MOBILE } from '../limits'
import { bodiesOf, errorAt, type Node, type Site, type Source } from '../terms/code'
import { Lowering } from './lower'
import { Namespace, sectionsOf, type Section } from './namespaces'
import { groupClauses, Resolver } from './resolve'
import { Shapes } from './shapes'

/** A top-level name, and where it is declared. */
export interface Declared<T> {
  readonly site: Site
  readonly meaning: T
  /** The type of a channel or a constructor, or the body of a `nametype`. */
  readonly code?: () => Node
  /** The constructors of a `datatype`. */
  readonly tags?: readonly Tag[]
}

/** The declarations of one model, with their names resolved. Nothing is evaluated until asked for. */
export class Program {
  readonly evaluator = new Evaluator()
  readonly events = new Events(this.evaluator)
  readonly globals = new Namespace()
  readonly sections: readonly Section[]
  readonly definitions: Declared<Closure>[] = []
  readonly types: Declared<Closure>[] = []
  readonly tags: Declared<Tag>[] = []
  /** In the order of their bits. */
  readonly mobiles: Tag[] = []
  /** Whether the model has stores or mobile channels, which CSPM lacks. */
  readonly extended: boolean
  private readonly shapes = new Shapes()
  private readonly declared = new Set<string>()
  /** The names of channels and constructors, without their modules. */
  private readonly constants = new Set(['True', 'False'])
  /** The channels and constructors whose types are being worked out. */
  private readonly unfinished = new Set<Tag>()
  /** Any name may be used before it is declared, so resolving waits until all are known. */
  private readonly pending: (() => void)[] = []

  /** `text` is without comments. */
  constructor(
    readonly text: string,
    script: csp.Model,
    private readonly report: Report,
  ) {
    this.sections = sectionsOf(script, this.globals, report)
    this.extended = this.sections.some(({ model }) => isExtended(model))
    const channels = (): Tag[] =>
      this.tags.flatMap(({ meaning }) => (meaning.kind === 'channel' ? meaning : []))
    this.globals.set(
      'Mobile',
      native('Mobile', undefined, () => setOf(this.mobiles)),
    )
    this.globals.set(
      'Events',
      native('Events', undefined, (_, at) => productionsOf(channels().map(unfilled), at)),
    )
    for (const section of this.sections) this.declareTypes(section)
    const [timed] = this.sections.flatMap(({ model }) => model.timed)
    if (timed && !this.constants.has('tock')) {
      this.tag('channel', { name: { ...timed, text: 'tock' } }, false, this.sections[0]!)
    }
    for (const section of this.sections) this.declareDefinitions(section)
    for (const resolve of this.pending) resolve()
  }

  source(definition: string): Source {
    return { text: this.text, inModel: true, definition }
  }

  /** An expression without free variables, as code. */
  code(written: csp.Expression, source: Source, report: Report, names: Namespace): Node {
    const plain = !this.extended && !csp.usesStores([written])
    const expression = this.lowering(source.text, report).expression(written)
    const node = new Resolver(names, source, report, this.shapes.newKey, plain).node(expression)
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

  private lowering(text: string, report: Report): Lowering {
    return new Lowering(text, (name) => this.constants.has(name.replace(/.*::/, '')), report)
  }

  private annotate(roots: readonly Node[], report: Report): void {
    const outcome = attempt(() => this.shapes.annotate(roots))
    if (outcome instanceof Fault) report.error('limit', roots[0]!, outcome.message)
  }

  private site({ from, to }: Span, definition: string): Site {
    return { from, to, source: this.source(definition) }
  }

  private declare<T extends Value>(
    list: Declared<T>[],
    name: Name,
    { names, owner }: Section,
    declared: Omit<Declared<T>, 'site'>,
  ): void {
    const full = names.prefix + name.text
    if (this.declared.size === this.declared.add(full).size) return reportTwice(name, this.report)
    names.set(name.text, declared.meaning, owner)
    list.push({ site: this.site(name, full), ...declared })
  }

  private later(expression: csp.Expression, owner: string, { names }: Section): () => Node {
    let code: Node
    this.pending.push(() => (code = this.code(expression, this.source(owner), this.report, names)))
    return () => code
  }

  private declareTypes(section: Section): void {
    const { model, names } = section
    for (const tag of model.channels) this.tag('channel', tag, tag.mobile, section)
    for (const { name, constructors } of model.datatypes) {
      const tags = constructors.map((tag) => this.tag('constructor', tag, false, section))
      const recursive = datatypeOf(names.prefix + name.text, tags)
      const isFinite = (tag: Tag): boolean =>
        !this.unfinished.has(tag) && !tag.fields().some(isInfinite)
      const { definition, ...closure } = native(recursive.text, undefined, (_, at) =>
        tags.every(isFinite) ? productionsOf(tags.map(unfilled), at) : recursive,
      )
      const meaning = { ...closure, definition: { ...definition, recursive } }
      this.declare(this.types, name, section, { meaning, tags })
    }
    for (const { name, body } of model.nametypes) {
      const full = names.prefix + name.text
      const code = this.later(body, full, section)
      const meaning = native(full, undefined, () =>
        membersOf(typesOf(this.evaluator.evaluate(code(), EMPTY), code()), code()),
      )
      this.declare(this.types, name, section, { meaning, code })
    }
  }

  private declareDefinitions(section: Section): void {
    const { model, names, given } = section
    const lowering = this.lowering(this.text, this.report)
    const values = new Set(given?.clauses.map(({ body }) => body.from))
    const clauses = lowering.clauses([...(given?.clauses ?? []), ...model.clauses])
    for (const group of groupClauses(clauses, this.report).values()) {
      this.define(group, section, values.has(group[0]!.body.from) ? given!.names : names)
    }
    for (const name of model.transparent) {
      if (BUILT_INS.has(name.text) || PROCESS_FUNCTIONS.has(name.text) || isUnsupported(name.text))
        continue
      this.report.warn(
        'unsupported',
        name,
        `FDR has no function \`${name.text}\` that Tauscope knows of.`,
      )
    }
  }

  /** `scope` is where the names in the clauses are looked up. */
  private define(clauses: readonly csp.Clause[], section: Section, scope: Namespace): void {
    const { name, parameters, shown } = clauses[0]!
    const { prefix } = section.names
    const key = prefix + name.text
    const definition = {
      name: shown ? prefix + shown.name : key,
      key,
      shown,
      arity: parameters?.length,
      clauses: [],
    }
    this.declare(this.definitions, name, section, {
      meaning: { kind: 'closure', definition, env: EMPTY },
    })
    this.pending.push(() => {
      const source = this.source(definition.name)
      new Resolver(scope, source, this.report, this.shapes.newKey, !this.extended).define(
        definition,
        clauses,
      )
      this.annotate(bodiesOf(definition), this.report)
    })
  }

  private tag(kind: Tag['kind'], { name, type }: csp.Tag, mobile: boolean, section: Section): Tag {
    const full = section.names.prefix + name.text
    const code = type && this.later(type, full, section)
    const site = this.site(type ?? name, full)
    let fields: Type[] | undefined = code ? undefined : []
    let arity: number | undefined
    const compute = native(full, undefined, () => {
      this.unfinished.add(tag)
      try {
        return this.evaluator.evaluate(code!(), EMPTY)
      } finally {
        this.unfinished.delete(tag)
      }
    })
    const tag: Tag = {
      kind,
      name: full,
      order: this.tags.length,
      bare: !type,
      bit: mobile ? 1 << this.mobiles.length : 0,
      fields: () => (fields ??= carried(this.evaluator.force(compute, site), tag, site)),
      arity: () => (arity ??= tag.fields().reduce((sum, field) => sum + widthOf(field), 0)),
    }
    if (mobile && this.mobiles.push(tag) === MAX_MOBILE + 1) {
      this.report.error('limit', name, `A model may have at most ${MAX_MOBILE} mobile channels.`)
    }
    this.constants.add(name.text)
    this.declare(this.tags, name, section, { meaning: tag, code })
    return tag
  }
}

function isExtended({ channels, clauses, checks }: csp.Model): boolean {
  const code = [...clauses.map(({ body }) => body), ...checks.flatMap(({ processes }) => processes)]
  return channels.some(({ mobile }) => mobile) || csp.usesStores(code)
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
    }
  }
  types.forEach(check)
  return types
}
