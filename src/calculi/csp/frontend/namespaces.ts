import { probablyMeant, replacing, type csp, type Name, type Report } from '../../../syntax'
import { reportTwice } from '../../data'
import { BUILT_INS, CORE_FUNCTIONS } from '../eval/builtins'
import type { Value } from '../eval/values'
import { isMadeUp } from '../terms/code'

/** Instances of modules may hold instances, and so multiply. */
const MAX_INSTANCES = 1_000

interface Entry {
  readonly value: Value
  /** The prefix of the module outside which it cannot be seen. */
  readonly owner: string
}

/** The top-level names as one module sees them. All are kept under their full names, as `M::x`. */
export class Namespace {
  private readonly entries: Map<string, Entry>

  constructor(
    readonly prefix = '',
    private readonly parent?: Namespace,
    private readonly seesAll = false,
  ) {
    this.entries = parent?.entries ?? new Map()
  }

  /** The same names, also those that modules hide. Whoever explores a model may look at all. */
  unrestricted(): Namespace {
    return new Namespace(this.prefix, this, true)
  }

  set(name: string, value: Value, owner = ''): void {
    this.entries.set(this.prefix + name, { value, owner })
  }

  get(name: string): Value | undefined {
    if (name.startsWith('·'))
      return CORE_FUNCTIONS.get(name.slice(1)) ?? BUILT_INS.get(name.slice(1))
    const found = this.candidates(name).find(({ owner }) => this.isWithin(owner))
    return found ? found.value : BUILT_INS.get(name)
  }

  has(name: string): boolean {
    return this.get(name) !== undefined
  }

  /** Whether the name is declared, but not exported. */
  hides(name: string): boolean {
    return !this.has(name) && this.candidates(name).length > 0
  }

  keys(): string[] {
    const own = [...this.entries.keys()].map((name) =>
      name.startsWith(this.prefix) ? name.slice(this.prefix.length) : name,
    )
    return [...BUILT_INS.keys(), ...own.filter((name) => !isMadeUp(name) && this.has(name))]
  }

  private candidates(name: string): Entry[] {
    const [own, outer] = [this.entries.get(this.prefix + name), this.parent?.candidates(name) ?? []]
    return own ? [own, ...outer] : outer
  }

  private isWithin(prefix: string): boolean {
    return this.seesAll || this.prefix === prefix || (this.parent?.isWithin(prefix) ?? false)
  }
}

/** Some declarations, with where their names go. */
export interface Section {
  readonly model: csp.Model
  readonly names: Namespace
  /** The prefix of the module outside which they cannot be seen. */
  readonly owner: string
  /** The parameters of an instance, whose values are written outside it. */
  readonly given?: { readonly clauses: readonly csp.Clause[]; readonly names: Namespace }
}

type Known = ReadonlyMap<string, { readonly module: csp.Module; readonly place: Place }>

interface Place {
  readonly names: Namespace
  readonly known: Known
}

/** The script and the two halves of each of its modules. An instance is a copy of its module. */
export function sectionsOf(script: csp.Model, names: Namespace, report: Report): Section[] {
  const sections: Section[] = [{ model: script, names, owner: '' }]
  let instances = 0
  const enter = (
    { hidden, exported }: csp.Module,
    prefix: string,
    outer: Place,
    owner: string,
    open: readonly csp.Module[],
    given?: Section['given'],
  ): void => {
    const own = new Namespace(prefix, outer.names)
    const halves = [
      { model: hidden, names: own, owner: prefix, given },
      { model: exported, names: own, owner },
    ]
    sections.push(...halves)
    expand(halves, outer.known, open)
  }
  const expand = (halves: readonly Section[], outer: Known, open: readonly csp.Module[]): void => {
    const known = new Map(outer)
    const place = { names: halves[0]!.names, known }
    const taken = new Set<string>()
    const prefixOf = (name: Name): string => {
      if (taken.size === taken.add(name.text).size) reportTwice(name, report)
      return `${place.names.prefix}${name.text}::`
    }
    for (const { model } of halves)
      for (const module of model.modules) know(known, module, '', place)
    for (const { model, owner } of halves) {
      for (const module of model.modules) {
        const prefix = prefixOf(module.name)
        if (!module.parameters) enter(module, prefix, place, owner, [...open, module])
      }
      for (const instance of model.instances) {
        const found = instantiated(instance, known, open, report)
        if (!found) continue
        if (++instances > MAX_INSTANCES) {
          return report.error(
            'limit',
            instance.name,
            `A model may have at most ${MAX_INSTANCES.toLocaleString('en')} instances of modules.`,
          )
        }
        const clauses = (found.module.parameters ?? []).map((pattern, index) => ({
          name: { ...pattern, text: pattern.kind === 'name' ? pattern.text : 'the parameter' },
          ...(pattern.kind !== 'name' && { pattern }),
          body: instance.args[index]!,
        }))
        enter(found.module, prefixOf(instance.name), found.place, owner, [...open, found.module], {
          clauses,
          names: place.names,
        })
      }
    }
  }
  expand([sections[0]!], new Map(), [])
  return sections
}

/** Notes a module, and under `M::N` those that it exports. */
function know(
  known: Map<string, { module: csp.Module; place: Place }>,
  module: csp.Module,
  path: string,
  place: Place,
): void {
  const { name, parameters, exported } = module
  known.set(path + name.text, { module, place })
  if (parameters) return
  const names = new Namespace(`${place.names.prefix}${name.text}::`, place.names)
  for (const inner of exported.modules)
    know(known, inner, `${path}${name.text}::`, { ...place, names })
}

function instantiated(
  { module: name, args }: csp.Instance,
  known: Known,
  open: readonly csp.Module[],
  report: Report,
): ReturnType<Known['get']> {
  const found = known.get(name.text)
  const wanted = found?.module.parameters?.length ?? 0
  if (!found) {
    const meant = probablyMeant(name.text, known.keys())
    report.error(
      'undefined',
      name,
      `There is no module \`${name.text}\`.`,
      ...(meant ? [replacing(name, meant)] : []),
    )
  } else if (open.includes(found.module)) {
    report.error('unguarded', name, `\`${name.text}\` holds an instance of itself.`)
  } else if (wanted !== args.length) {
    report.error(
      'arity',
      name,
      `\`${name.text}\` takes ${wanted} ${wanted === 1 ? 'argument' : 'arguments'}, not ${args.length}.`,
    )
  } else return found
  return undefined
}
