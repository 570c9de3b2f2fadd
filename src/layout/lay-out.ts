import { sideBySide, titled } from './parts'
import { alongPath } from './path'
import { keepPlaces } from './search/as-before'
import { Contest, MAX_UNTANGLED } from './search/contest'
import { fitShapes } from './search/fit-shapes'
import { searchFreely, SYMMETRY_WORTH } from './search/free'
import { spread } from './search/hairball'
import type { Drawing, Sketch } from './sketch'

/** Tries several candidates, and yields the one that reads best: soon, and perhaps again at the end. */
export function* drawingsOf(sketch: Sketch): Generator<Drawing> {
  if (sketch.spine) return yield alongPath(sketch)
  const [hasParts, isArranged] = [
    sketch.nodes[0]!.part !== undefined,
    sketch.nodes.some(({ pinned }) => pinned),
  ]
  if (hasParts && !isArranged) return yield sideBySide(sketch, layOut)
  const contest = new Contest(sketch)
  if (sketch.nodes.some(({ at }) => at)) keepPlaces(contest)
  if (isArranged) return yield hasParts ? titled(sketch, contest.result()) : contest.result()
  fitShapes(contest)
  // No search will beat a flawless figure with labels of about the expected size.
  const bar = Math.log(contest.tempered(contest.aim * 1.15) * SYMMETRY_WORTH) - 0.04
  if (!contest.best || contest.best.score < bar) {
    const search = contest.steps > MAX_UNTANGLED ? spread(contest) : searchFreely(contest)
    while (!search.next().done) yield contest.result()
  }
  yield contest.result()
}

/** The same for the same sketch, however fast the machine. */
export const layOut = (sketch: Sketch): Drawing => [...drawingsOf(sketch)].at(-1)!
