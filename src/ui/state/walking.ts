import type { StepRecord } from '../../formats'
import type { Goal, SceneEdge, WalkView } from '../../session'
import { ask } from './engine'
import { refreshScene } from './exploring'
import { newQueue } from './queue'
import { get, set, useStore, type Branch } from './store'

const MAX_BRANCHES = 20
const PLAY_MS = 900

const enqueue = newQueue()

/** Moves wait for each other, so that quick key presses each start where the last one ended. */
function inTurn(move: () => Promise<WalkView | undefined>): Promise<void> {
  return enqueue(async () => {
    const walk = get().walk && (await move())
    if (walk) arrive(walk)
  })
}

function startsWith(path: readonly StepRecord[], start: readonly StepRecord[]): boolean {
  return (
    start.length <= path.length &&
    start.every((step, index) => JSON.stringify(step) === JSON.stringify(path[index]))
  )
}

/** The branches, with the present run among them unless the next one contains it. */
export function branchesBeside(next: readonly StepRecord[]): Branch[] {
  const { walk, branches } = get()
  const all = walk ? [{ path: walk.path, captions: walk.trace }, ...branches] : branches
  return all.filter(({ path }) => !startsWith(next, path)).slice(0, MAX_BRANCHES)
}

function arrive(walk: WalkView): void {
  const { loop, path, cursor, closed, moves } = get()
  const stayed =
    walk.cursor === cursor && walk.path.length === path.length && startsWith(walk.path, path)
  set({
    walk,
    moves: stayed ? moves : moves + 1,
    path: walk.path,
    cursor: walk.cursor,
    branches: branchesBeside(walk.path),
    loop: loop && startsWith(walk.path, path.slice(0, loop.to)) ? loop : undefined,
    closed: closed.filter((key) => key !== walk.current.key),
    pointed: undefined,
  })
  void refreshScene()
}

export function go(goal: Goal): Promise<void> {
  return inTurn(() => ask('go', goal))
}

export function jumpTo(cursor: number): Promise<void> {
  return inTurn(() => ask('replay', { path: get().walk!.path, cursor }))
}

export function moveBy(steps: number): Promise<void> {
  return inTurn(() =>
    ask('replay', { path: get().walk!.path, cursor: Math.max(0, get().walk!.cursor + steps) }),
  )
}

export function follow(path: readonly StepRecord[], cursor?: number): Promise<void> {
  return inTurn(() => ask('replay', { path, cursor }))
}

export function wander(count: number): Promise<void> {
  return go({ kind: 'random', count, seed: Math.floor(Math.random() * 2 ** 30) })
}

/** Plays the trace on, and past its end takes random steps. */
export async function play(): Promise<void> {
  let stopped = false
  set({ playing: true })
  const unsubscribe = useStore.subscribe(({ playing }) => (stopped ||= !playing))
  for (
    let { walk } = get();
    walk && walk.current.choices.length > 0 && !stopped;
    { walk } = get()
  ) {
    await (walk.cursor < walk.path.length ? moveBy(1) : wander(1))
    await new Promise((resolve) => setTimeout(resolve, PLAY_MS))
  }
  unsubscribe()
  if (!stopped) set({ playing: false })
}

export function pointAtNothing(): void {
  if (get().pointed) set({ pointed: undefined })
}

export async function pointAtEdge({ id, source, target }: SceneEdge, name: string): Promise<void> {
  const choice = get().walk?.current.choices.find(
    (candidate) => candidate.edge === id && candidate.name === name,
  )
  const pointed = { edge: id, name, places: choice?.places ?? [] }
  set({ pointed })
  const places = choice ? undefined : await ask('places', { source, target, name })
  if (places && get().pointed === pointed) set({ pointed: { ...pointed, places } })
}
