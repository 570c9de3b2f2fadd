import type { Notation } from '../../lts'
import type { StateKey } from '../../session'
import { useSession } from '../state/page'

/** What the user has called a drawn state, or the one that an edge leads to. */
export function useOwnName(of: { key?: StateKey; edge?: string }): Notation | undefined {
  const { scene } = useSession('scene')
  if (!scene || scene.overview) return undefined
  const key = of.key ?? scene.edges.find(({ id }) => id === of.edge)?.target
  return scene.nodes.find((node) => node.key === key && node.namedBy === 'user')?.text
}
