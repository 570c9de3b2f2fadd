import { remembered } from '../../collections'
import { componentsAt, notation, plainText } from '../../lts'
import type {
  ComponentText,
  ComponentTerm,
  Notation,
  Position,
  Scene,
  SceneEdge,
  StateId,
  Step,
} from '../../lts'
import type { LtsView } from '../lts-view'
import { captionOf, stepsOf } from '../simulation/steps'

/** No frame has room to describe more states than this, so it is done only on request. */
const MAX_DESCRIBED = 40
const MAX_TOLD_APART = 50
const [MAX_COMPONENTS, MAX_ACTIVITY, MAX_OUTCOME, MAX_TERM] = [16, 20, 28, 400]

/** The characters from `from` up to `to`, each with its bar. */
export function sliced(text: Notation, from: number, to = Infinity): Notation {
  let end = 0
  return notation(
    text.map((span) => {
      const start = end
      end += span.text.length
      return { ...span, text: span.text.slice(Math.max(0, from - start), Math.max(0, to - start)) }
    }),
  )
}

const characters = (text: Notation): string => text.map((span) => span.text).join('')

export function shortened(text: Notation, length: number): Notation {
  return characters(text).length > length ? notation(sliced(text, 0, length - 1), '…') : text
}

/** A short term whole, and of a long one what comes first: up to an operator outside brackets. */
export function activity(term: Notation): Notation {
  const text = characters(term)
  if (text.length <= MAX_ACTIVITY - 6) return term
  let depth = 0
  for (let index = 0; index < Math.min(text.length, MAX_ACTIVITY); index++) {
    const character = text[index]!
    depth += Number('([{<⟨'.includes(character)) - Number(')]}>⟩'.includes(character))
    const ends = character === ' ' || (character === '.' && !text.includes(' -> '))
    if (ends && depth <= 0 && index > 2) return notation(sliced(term, 0, index), '…')
  }
  return shortened(term, MAX_ACTIVITY)
}

/** The states of a scene as runs along its arrows reach them, so that components keep their ids. */
class Positions {
  private readonly known = new Map<StateId, Position>()
  private readonly views = new Map<StateId, readonly ComponentTerm[]>()
  readonly parents = new Map<StateId, StateId>()

  constructor(
    private readonly lts: LtsView,
    { nodes, edges }: Scene,
    follow: boolean,
  ) {
    const reached = new Set([nodes[0]!.key])
    for (const { source, target } of follow ? edges : []) {
      if (!reached.has(source) || reached.has(target)) continue
      reached.add(target)
      this.parents.set(target, source)
      const step = stepsOf(this.of(source)).find((one) => one.target.state === target)
      if (step) this.known.set(target, step.target)
    }
  }

  of(state: StateId): Position {
    return remembered(this.known, state, () => this.lts.semantics.position(state))
  }

  components(state: StateId): readonly ComponentTerm[] {
    return remembered(this.views, state, () => componentsAt(() => this.of(state)))
  }

  steps({ source, target }: SceneEdge, name?: string): Step[] {
    return stepsOf(this.of(source)).filter(
      (step) =>
        step.target.state === target &&
        (name ?? '') === (name ? captionOf(this.lts.semantics, step).name : ''),
    )
  }
}

function componentTexts(state: StateId, positions: Positions): ComponentText[] | undefined {
  const components = positions.components(state)
  if (components.length < 2 || components.length > MAX_COMPONENTS) return undefined
  const parent = positions.parents.get(state)
  const before = parent === undefined ? components : positions.components(parent)
  return components.map(({ id, term }) => ({
    id,
    text: activity(term),
    changed: !before.some((old) => old.id === id && plainText(old.term) === plainText(term)),
  }))
}

/** For steps of one state with one label: what each leaves behind that the others do not. */
function outcomes(
  twins: readonly SceneEdge[],
  name: string,
  positions: Positions,
): (Notation | undefined)[] {
  const changes = twins.map((edge) =>
    (positions.steps(edge, name)[0]?.firings ?? []).map(({ component, becomes }) => ({
      component,
      becomes,
      key: `${component} ${plainText(becomes)}`,
    })),
  )
  const own = changes.map((list) =>
    list.filter(({ key }) => !changes.every((other) => other.some((change) => change.key === key))),
  )
  const alike =
    new Set(own.map((list) => String(list.map(({ component }) => component)))).size === 1
  const texts = own.map((list) =>
    notation(
      ...list.flatMap(({ component, becomes }, index) => [
        index > 0 ? ' | ' : '',
        alike ? '' : `${positions.components(twins[0]!.source)[component]?.name ?? ''}: `,
        becomes,
      ]),
    ),
  )
  // Where the beginnings would look the same, the text starts nearer to the difference.
  const plain = texts.map(characters)
  let common = 0
  while (common < plain[0]!.length && plain.every((text) => text[common] === plain[0]![common]))
    common++
  const skip = common > MAX_OUTCOME - 10 ? common - 8 : 0
  return texts.map((text) =>
    text.length === 0
      ? undefined
      : notation(skip > 0 ? '…' : '', shortened(sliced(text, skip), MAX_OUTCOME)),
  )
}

function toldApart({ nodes, edges }: Scene, positions: Positions, only?: StateId): SceneEdge[] {
  const names = new Map(nodes.map(({ key, text }) => [key, plainText(text)]))
  const byLabel = new Map<string, SceneEdge[]>()
  for (const edge of edges)
    for (const { name } of edge.captions)
      remembered(byLabel, `${edge.source} ${name}`, () => []).push(edge)
  const found = new Map<string, (Notation | undefined)[]>()
  return edges.map((edge) => ({
    ...edge,
    captions: edge.captions.map((caption) => {
      const key = `${edge.source} ${caption.name}`
      const twins = byLabel.get(key)!
      if (twins.length < 2 || (only ?? edge.source) !== edge.source) return caption
      const all = remembered(found, key, () => outcomes(twins, caption.name, positions))
      const outcome = all[twins.indexOf(edge)]
      // A state that bears that name says so itself.
      return outcome && plainText(outcome) !== names.get(edge.target)
        ? { ...caption, outcome }
        : caption
    }),
  }))
}

/** Adds what only positions know: terms, what components do, who moves, and how like steps differ. */
export function described(
  scene: Scene,
  lts: LtsView,
  current: StateId,
  colourByMover: boolean,
): Scene {
  const { stateText, spine } = scene
  const open = stateText === 'auto' && !spine && scene.nodes.length <= MAX_DESCRIBED
  const withComponents = open || stateText === 'components'
  const positions = new Positions(lts, scene, withComponents || colourByMover)
  const nodes = scene.nodes.map((node) => {
    const components = withComponents ? componentTexts(node.key, positions) : undefined
    const withTerm = stateText === 'term' || (withComponents && !components)
    return {
      ...node,
      ...(components && { components }),
      ...(withTerm && { term: shortened(positions.of(node.key).term(), MAX_TERM) }),
    }
  })
  // A weak step has no prefixes of its own.
  const single = !lts.observable
  const small = spine !== undefined || nodes.length <= MAX_TOLD_APART
  let edges = single ? toldApart(scene, positions, small ? undefined : current) : scene.edges
  if (!single || !colourByMover) return { ...scene, nodes, edges }
  edges = edges.map((edge) => withMovers(edge, positions))
  const names = nodes.flatMap(({ key }) =>
    positions.components(key).map(({ id, name }) => [id, name] as const),
  )
  return { ...scene, nodes, edges, components: Object.fromEntries(names.toReversed()) }
}

/** An arrow that stands for moves of different components keeps its plain colour. */
function withMovers(edge: SceneEdge, positions: Positions): SceneEdge {
  const components = positions.components(edge.source)
  const teams = positions
    .steps(edge)
    .map(({ firings }) => [
      ...new Set(firings.flatMap(({ component }) => components[component]?.id ?? [])),
    ])
  return teams[0]?.length && new Set(teams.map(String)).size === 1
    ? { ...edge, movers: teams[0] }
    : edge
}
