import {
  explore,
  StateSpace,
  type Job,
  type Limits,
  type Notation,
  type Semantics,
  type StateId,
  type Successor,
} from '../lts'
import { Atlas, type StateKey, type Way } from './atlas'
import type { Inquiry } from './inquiry'
import { Stagehand, type Scene } from './scene'
import { captionOf } from './steps'

/** One process of a check, drawn beside the other. */
export interface BoardView {
  readonly title: string
  readonly scene: Scene
  readonly states: number
  readonly complete: boolean
  readonly current: StateKey
  readonly currentTerm: Notation
}

/** Larger graphs cannot be read whole, so a game shows only the play and its branches. */
const MAX_WHOLE_IN_PLAY = 40
const [MAX_OPENED, MAX_OFFERED] = [30, 24]

/** The graph of one of a check's processes. Boards of one check share their state keys. */
export class Board {
  readonly space: StateSpace
  readonly atlas: Atlas
  private readonly stagehand: Stagehand

  constructor(
    semantics: Semantics,
    root: StateId,
    private readonly title: string,
  ) {
    this.space = new StateSpace(semantics, root)
    this.atlas = new Atlas(this.space, false)
    this.stagehand = new Stagehand(this.atlas, () => false)
  }

  /** With `play`, the steps taken so far, and `paths`, those that the next move may take. */
  view(play?: readonly Successor[], paths: readonly (readonly Successor[])[] = []): BoardView {
    const { space, title } = this
    const states = [space.idOf(0), ...(play ?? []).map(({ target }) => target)]
    const ways = (play ?? []).map((step, index) => this.wayOf(states[index]!, step))
    const passed = new Set(paths.flatMap((path) => path.slice(0, -1).map(({ target }) => target)))
    const opened = [...passed].slice(0, MAX_OPENED)
    // In a pair a process also moves with the other's names, which its own graph knows nothing of.
    const offered = paths.slice(0, MAX_OFFERED).flatMap((path) =>
      path.map((step, index) => {
        const source = path[index - 1]?.target ?? states.at(-1)!
        return { source, way: this.wayOf(source, step) }
      }),
    )
    const mode = play && (space.size > MAX_WHOLE_IN_PLAY || space.hasFrontier) ? 'step' : 'whole'
    const scene = this.stagehand.scene(
      { mode, opened },
      { states, ways, cursor: ways.length, offered },
    )
    const current = states.at(-1)!
    return {
      title,
      scene,
      states: space.size,
      complete: !space.hasFrontier,
      current,
      currentTerm: space.semantics.position(current).term(),
    }
  }

  private wayOf(source: StateId, step: Successor): Way {
    const own = this.atlas
      .ways(source)
      .ways.find(({ label, target }) => label === step.label && target === step.target)
    return own ?? { ...captionOf(this.space.semantics, step), ...step }
  }
}

export function* boardsFor({ system, names }: Inquiry, limits: Limits): Job<Board[]> {
  const boards = system.roots.map((root, index) => new Board(system.semantics, root, names[index]!))
  for (const { space } of boards) yield* explore(space, limits)
  return boards
}
