import type { Edge, Graph, LabelId, StateSpace } from '../../lts'
import { isMobile } from '../../theories'
import { stepsFrom } from '../graphs/lts'

/** A send and a receive that one state can both make. */
interface Diamond {
  readonly source: number
  readonly send: Edge
  readonly receive: Edge
  /**
   * The receive that can follow the send, and the send that can follow the receive. Missing where
   * one rules the other out, as in a mixed choice.
   */
  readonly closing?: { readonly receive: Edge; readonly send: Edge }
}

/**
 * Each send and receive of a state, and whether they commute. Fresh names are numbered in the order
 * in which they come, so the two ways round may end in states that are only `alike`. Pairs that
 * lead past the explored part are left out.
 */
export function diamondsAt(
  graph: Graph,
  source: number,
  alike: (one: number, other: number) => boolean,
): Diamond[] {
  const edgesOf = (state: number, kind: 'input' | 'output'): Edge[] =>
    stepsFrom(graph, state).filter(({ label }) => graph.label(label).kind === kind)
  const blurred = (label: LabelId): string => graph.label(label).text.replace(/[*^]?\b_\d+/g, '_')
  const again = (after: Edge, { label }: Edge, kind: 'input' | 'output'): Edge[] =>
    edgesOf(after.target, kind).filter((edge) => blurred(edge.label) === blurred(label))
  const explored = ({ target }: Edge): boolean => target < graph.expanded

  const receives = edgesOf(source, 'input').filter(explored)
  return edgesOf(source, 'output')
    .filter(explored)
    .flatMap((send) =>
      receives.map((receive) => {
        const ways = again(send, receive, 'input').flatMap((first) =>
          again(receive, send, 'output').map((second) => ({ receive: first, send: second })),
        )
        const closing =
          ways.find((way) => way.receive.target === way.send.target) ??
          ways.find((way) => alike(way.receive.target, way.send.target))
        return { source, send, receive, ...(closing && { closing }) }
      }),
    )
}

/** The sides of each diamond in which a send and a receive come in either order. */
export function closedDiamonds(space: StateSpace, source: number): [number, number][][] {
  const { semantics } = space
  if (!isMobile(semantics)) return []
  const alike = (one: number, other: number): boolean =>
    semantics.pairing.alike(space.idOf(one), space.idOf(other))
  return diamondsAt(space, source, alike).flatMap(({ send, receive, closing }) => {
    if (!closing) return []
    const sides: [number, number][] = [
      [source, send.target],
      [source, receive.target],
      [send.target, closing.receive.target],
      [receive.target, closing.send.target],
    ]
    return [sides]
  })
}
