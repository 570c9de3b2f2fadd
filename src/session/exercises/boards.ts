import { explore, notation, plainText, shortfall, SILENT, StateSpace } from '../../lts'
import type { Job, Notation, Scene, Semantics, SceneNode, StateId } from '../../lts'
import { Arrows } from '../overview/grouped'
import { Refusal } from '../refusal'
import { captionOf } from '../simulation/steps'
import type { PreparedCheck } from '../verification/checks'
import { code, type Action, type Board } from './task'

/** More cannot be read on a phone, let alone drawn. */
const MAX_STATES = 40
const MAX_NAME_LENGTH = 16

/** The graph of a process, whose states have names that a student can tell apart and refer to. */
export class NamedGraph {
  readonly space: StateSpace
  private readonly names = new Map<StateId, Notation>()
  private readonly taken = new Set<string>()
  private termsFit = false
  /** Why it is not whole, as the end of a sentence. */
  private shortfall = ''

  private constructor(
    private readonly semantics: Semantics,
    roots: readonly StateId[],
    readonly title: string,
    private readonly letter: string,
    private readonly spelt: (text: string) => string,
  ) {
    this.space = new StateSpace(semantics, ...roots)
  }

  static *of(
    semantics: Semantics,
    roots: readonly StateId[],
    title: string,
    letter = 's',
    spelt = (text: string) => text,
  ): Job<NamedGraph> {
    const graph = new NamedGraph(semantics, roots, title, letter, spelt)
    const limits = { maxStates: MAX_STATES }
    graph.shortfall = shortfall(yield* explore(graph.space, limits), limits)
    graph.termsFit =
      graph.isWhole &&
      graph.states.every((state) => plainText(graph.ownName(state)).length <= MAX_NAME_LENGTH)
    for (const state of graph.states) graph.notationOf(state)
    return graph
  }

  static *ofCheck({ system, names }: PreparedCheck): Job<NamedGraph[]> {
    const graphs = []
    for (const [side, root] of system.roots.entries()) {
      const letter = system.roots.length > 1 ? 'pq'[side] : 's'
      graphs.push(yield* NamedGraph.of(system.semantics, [root], names[side]!, letter))
    }
    return graphs
  }

  get isWhole(): boolean {
    return !this.space.hasFrontier
  }

  get states(): StateId[] {
    return Array.from({ length: this.space.size }, (_, state) => this.space.idOf(state))
  }

  /** A name for the start that tells nothing of the other states. */
  get startName(): string {
    return this.title.length <= MAX_NAME_LENGTH ? this.title : `${this.letter}0`
  }

  demandWhole(): this {
    if (this.isWhole) return this
    throw new Refusal(`This needs the whole graph of ${code(this.title)}, but ${this.shortfall}.`)
  }

  /** Terms if all are short, since a picture that mixes them with numbers is hard to read. */
  notationOf(state: StateId): Notation {
    if (this.names.has(state)) return this.names.get(state)!
    const own = this.termsFit || this.semantics.position(state).name() ? this.ownName(state) : []
    let name = plainText(own).length <= MAX_NAME_LENGTH ? own : []
    for (let number = this.names.size; name.length === 0 || this.taken.has(plainText(name));)
      name = notation(`${this.letter}${number++}`)
    this.taken.add(plainText(name))
    this.names.set(state, name)
    return name
  }

  nameOf(state: StateId): string {
    return plainText(this.notationOf(state))
  }

  stateNamed(name: string): StateId | undefined {
    return this.states.find((state) => this.nameOf(state) === name)
  }

  board(): Board {
    const { space, semantics, states } = this
    const arrows = new Arrows()
    for (const [state, source] of states.entries())
      space.forEachEdge(state, (label, next) =>
        arrows.add(source, states[next]!, captionOf(semantics, { label }), state),
      )
    const nodes = states.map((key, state) => this.nodeOf({ key, initial: state === 0, undrawn: 0 }))
    return {
      title: this.title,
      scene: { nodes, edges: arrows.edges(), stateText: 'name', excerpt: false },
    }
  }

  /** Only names and labels: any other mark would answer some question. A part of the board stands as all of it. */
  plain(scene: Scene): Scene {
    const own = this.isWhole && this.board().scene
    const arrows = ({ edges }: Scene): string[] =>
      edges.flatMap(({ id, captions }) =>
        captions.map(({ name, silent }) => `${id} ${silent || name}`),
      )
    if (own && new Set([...arrows(own), ...arrows(scene)]).size === new Set(arrows(own)).size)
      return own
    const { text: name, notation: tau } = this.semantics.label(SILENT)
    return {
      ...{ stateText: 'name', excerpt: scene.excerpt, spine: scene.spine },
      nodes: scene.nodes.map((node) => this.nodeOf(node)),
      edges: scene.edges.map(({ id, source, target, silent, captions }) => ({
        ...{ id, source, target, silent },
        captions: [
          ...captions.flatMap((one) => (one.silent ? [] : { ...one, outcome: undefined })),
          ...(captions.some((one) => one.silent) ? [{ name, notation: tau, silent: true }] : []),
        ],
      })),
    }
  }

  private ownName(state: StateId): Notation {
    const position = this.semantics.position(state)
    return this.respelt(position.name() ?? position.term())
  }

  private respelt(text: Notation): Notation {
    return text.map((span) => ({ ...span, text: this.spelt(span.text) }))
  }

  private nodeOf({
    key,
    initial,
    undrawn,
  }: Pick<SceneNode, 'key' | 'initial' | 'undrawn'>): SceneNode {
    const term = this.respelt(this.semantics.position(key).term())
    return { key, initial, undrawn, term, identity: this.nameOf(key), text: this.notationOf(key) }
  }
}

/** The labels of some graphs, in an order that tells nothing. */
export function actionsOf(graphs: readonly NamedGraph[], more: readonly Action[] = []): Action[] {
  const found = new Map(more.map((action) => [plainText(action.notation), action]))
  for (const { space } of graphs)
    for (let state = 0; state < space.expanded; state++)
      space.forEachEdge(state, (label) => {
        const { text, notation } = space.label(label)
        found.set(plainText(notation), { text, notation })
      })
  const rank = ({ text }: Action): string => (text === 'tau' ? '~' : text.replace(/^'(.*)/, "$1'"))
  return [...found.values()].sort((one, other) => (rank(one) < rank(other) ? -1 : 1))
}
