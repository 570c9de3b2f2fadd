import { digest, remembered } from '../../collections'
import { counted } from '../../analysis'
import type { Described } from '../../formats'
import { LabelTable, notation, plainText, SILENT } from '../../lts'
import type { Ending, Job, LabelId, Notation, SceneNode, StateId } from '../../lts'
import { activity, shortened } from '../scene/descriptions'
import type { SceneRequest, Trail } from '../scene/scene-builder'
import { Erasure } from './erasure'
import { Arrows, projectionOf, type Projection } from './grouped'
import type { Parts, Terms } from './terms'

/** Which states count as one. */
export interface Lens {
  /** Types whose values are erased. */
  readonly ignore?: readonly string[]
  /** The components that matter, by name or by place from 1. All, if there are none. */
  readonly keep?: readonly string[]
}

export const merges = (lens?: Lens): lens is Lens => !!(lens?.ignore?.length || lens?.keep?.length)

export const NO_RUNS =
  'Merged states join paths that no run takes, so verdicts never come from this picture.'
const [MAX_LISTED, MAX_DRAWN_GROUPS, MAX_DRAWN_ARROWS, MAX_SHOWN_PARTS] = [8, 1_000, 2_000, 16]

interface Group {
  readonly key: StateId
  readonly text: string
  readonly members: number[]
}

/** The explored states through a lens. It grows with them. */
export class Merged {
  readonly groups: Group[] = []
  readonly groupOf: number[] = []
  private readonly byText = new Map<string, number>()
  private readonly erasure: Erasure
  private readonly kept: ReadonlySet<number> | undefined
  private readonly erased = new Map<Notation, string>()
  private readonly arrows = new Arrows()
  private linked = 0

  constructor(
    private readonly terms: Terms,
    { ignore = [], keep = [] }: Lens,
  ) {
    this.erasure = new Erasure(ignore.length > 0 ? terms.types() : {}, ignore)
    this.kept = keep.length > 0 ? terms.idsOf(keep) : undefined
  }

  /** Sorts the states below `most` into their groups, or stops once there are more than `maxGroups`. */
  *sort(most = Infinity, maxGroups = Infinity): Job<void> {
    const { groups, groupOf, byText } = this
    const { space } = this.terms.lts
    while (groupOf.length < Math.min(most, space.size) && groups.length <= maxGroups) {
      const state = groupOf.length
      const text = this.textOf(state)
      const group = remembered(
        byText,
        text,
        () => groups.push({ key: space.idOf(state), text, members: [] }) - 1,
      )
      groups[group]!.members.push(state)
      groupOf.push(group)
      yield
    }
  }

  /** Sorts states, and finds the arrows of those whose targets are all sorted. */
  *link(most = Infinity): Job<void> {
    yield* this.sort(most)
    const { lts } = this.terms
    while (this.linked < Math.min(lts.space.expanded, this.groupOf.length)) {
      const state = this.linked
      const steps = lts.outgoing(lts.space.idOf(state)).edges
      const targets = steps.map(({ target }) => this.keyOf(lts.space.numberOf(target) ?? Infinity))
      if (targets.includes(undefined)) return
      steps.forEach((step, index) =>
        this.arrows.add(this.keyOf(state)!, targets[index]!, this.erasure.caption(step), state),
      )
      this.linked++
      yield
    }
  }

  projection(trail: Trail, { names = {}, stateText = 'auto' }: SceneRequest): Projection {
    const { lts } = this.terms
    const { space } = lts
    const sizes = new Map(
      this.groups
        .slice(0, MAX_DRAWN_GROUPS)
        .map(({ key, members }) => [key, members.filter((state) => state < this.linked).length]),
    )
    const all = this.arrows.edges((key) => sizes.get(key) ?? 0)
    const edges = all
      .filter(({ source, target }) => sizes.has(source) && sizes.has(target))
      .slice(0, MAX_DRAWN_ARROWS)
    const drawn = new Set(edges)
    const cut = new Set(all.filter((edge) => !drawn.has(edge)).map(({ source }) => source))
    const nodes = this.groups.slice(0, MAX_DRAWN_GROUPS).map((group): SceneNode => {
      const { key, text, members } = group
      // It goes by its first member, so that the panels' numbers mean the same.
      const number = members[0]!
      const identity = digest(`merged ${text}`)
      const own = Object.hasOwn(names, identity) ? names[identity] : undefined
      const mark = this.endingOf(group)
      const stuck = mark === undefined && members.some((state) => lts.endingAt(state) === 'stuck')
      const parts = this.partsOf(members[0]!)
      return {
        key,
        identity,
        number,
        text: notation(own ?? String(number)),
        namedBy: own ? 'user' : undefined,
        term: shortened(this.termOf(members[0]!), 400),
        components:
          parts.length > 0 && parts.length <= MAX_SHOWN_PARTS
            ? parts.map(({ id, term }) => ({
                id,
                text: activity(this.erasure.term(term)),
                changed: false,
              }))
            : undefined,
        detail: stuck ? [notation('may deadlock')] : undefined,
        members: {
          count: members.length,
          some: members.slice(0, MAX_LISTED).map((state) => lts.name(space.idOf(state))),
        },
        initial: number === 0,
        mark,
        undrawn: members.at(-1)! >= this.linked || cut.has(key) ? Infinity : 0,
      }
    })
    const covered = this.groupOf.length
    const notices = [
      `${counted(covered, 'state')}${covered < space.size ? ` of ${space.size.toLocaleString('en')}` : ''} merged into ${this.groups.length.toLocaleString('en')}.`,
      NO_RUNS,
      ...(edges.some(({ partial }) => partial)
        ? ['A hollow tip marks an arrow that only some of the merged states have.']
        : []),
    ]
    const grouping = {
      kind: 'lens',
      keyOf: (state: number) => this.keyOf(state),
      caption: this.erasure.caption.bind(this.erasure),
    } as const
    return projectionOf(
      lts,
      grouping,
      { nodes, edges, notices, stateText, excerpt: cut.size > 0 || covered < space.size },
      trail,
    )
  }

  /** The groups as a graph to count and to write. All states must have been sorted. */
  *graph(source: Described['graph']): Job<Described & { readonly deadlocks: number }> {
    const { groups, groupOf, erasure } = this
    const table = new LabelTable()
    const labels: LabelId[] = []
    const erased = (id: LabelId): LabelId => {
      const label = source.label(id)
      const { name, notation } = erasure.caption({ ...label, name: label.text, silent: false })
      return table.intern({
        ...label,
        text: name,
        notation,
        values: label.values.map((value) => erasure.text(value)),
      })
    }
    const leaving = groups.map(() => new Map<string, readonly [LabelId, number]>())
    for (let state = 0; state < source.expanded; state++) {
      source.forEachEdge(state, (id, target) => {
        const edge = [
          (labels[id] ??= id === SILENT ? SILENT : erased(id)),
          groupOf[target]!,
        ] as const
        leaving[groupOf[state]!]!.set(String(edge), edge)
      })
      yield
    }
    const isDeadlock = (state: number): boolean =>
      ['stuck', 'finished'].includes(this.terms.lts.endingAt(state) ?? '')
    return {
      graph: {
        size: groups.length,
        expanded: groups.filter(({ members }) => members[0]! < source.expanded).length,
        // The observable graph has its own name for a silent step.
        label: (id) => (id === SILENT ? source.label(id) : table.get(id)),
        forEachEdge: (group, visit) =>
          leaving[group]!.forEach(([label, target]) => visit(label, target)),
      },
      transitions: leaving.reduce((sum, { size }) => sum + size, 0),
      deadlocks: groups.filter(({ members }) => members.some(isDeadlock)).length,
      complete: source.expanded === source.size,
      name: (group) => notation(String(group)),
      term: (group) => plainText(this.termOf(groups[group]!.members[0]!)),
      ending: (group) => this.endingOf(groups[group]!),
    }
  }

  private keyOf(state: number): StateId | undefined {
    return this.groups[this.groupOf[state] ?? -1]?.key
  }

  /** A group has ended only if all of its members have, and in one way. */
  private endingOf({ members }: Group): Ending | undefined {
    const { lts } = this.terms
    const ending = lts.endingAt(members[0]!)
    return ending && members.every((state) => lts.endingAt(state) === ending) ? ending : undefined
  }

  private partsOf(state: number): Parts {
    const parts = this.terms.partsOf(state)
    return this.kept ? parts.filter(({ id }) => this.kept!.has(id)) : parts.length > 1 ? parts : []
  }

  private termOf(state: number): Notation {
    if (!this.kept) return this.erasure.term(this.terms.whole(state))
    return notation(
      ...this.partsOf(state).flatMap(({ term }, index) => [
        index > 0 ? ' | ' : '',
        this.erasure.term(term),
      ]),
    )
  }

  private textOf(state: number): string {
    if (!this.kept) return plainText(this.termOf(state))
    const erased = (term: Notation): string =>
      remembered(this.erased, term, () => plainText(this.erasure.term(term)))
    return this.partsOf(state)
      .map(({ id, term }) => `${id} ${erased(term)}`)
      .join('\n')
  }
}
