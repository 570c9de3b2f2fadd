import type { Job } from '../../lts'
import { Refusal, type CheckReference } from '../../session'
import type { Method, RequestOf, ResultOf, SheetMethod } from '../protocol'
import { HostedGame } from './games'
import type { Hosted } from './open'

type Handlers = {
  [M in Exclude<Method, 'import' | 'open' | 'sideBySide' | SheetMethod>]: (
    to: Hosted,
    request: RequestOf<M>,
  ) => Job<ResultOf<M>, unknown> | ResultOf<M>
}

/** Finding regions copies the graph, so in a larger one it waits until the map is asked for. */
const MAX_FORECAST = 2_000_000
const MAX_EXPORT_LENGTH = 200_000_000

/** An assertion of the model has places in its text, which a check by itself has not. */
function referenceTo({ document }: Hosted, check: string): CheckReference {
  const index = document.outline.assertions.findIndex(({ text }) => text === check)
  return index < 0 ? check : index
}

/** What a session can be asked. */
export const HANDLERS: Handlers = {
  *explore({ session }, limits) {
    const report = (): ResultOf<'stats'> => session.stats()
    for (const job = session.explore(limits); !job.next().done;) yield report
    yield* session.findDivergence()
    if (report().transitions <= MAX_FORECAST) yield* session.map()
    return report()
  },
  stats: ({ session }) => session.stats(),
  *go({ session }, { goal, run, picture }) {
    const walk = goal
      ? yield* session.go(goal)
      : run
        ? yield* session.replay(run.path, run.cursor)
        : session.view()
    return { walk, scene: yield* session.draw(picture) }
  },
  scene: ({ session }, request) => session.draw(request),
  lenses: ({ session }, states) => session.lenses(states),
  *extents({ session }, paths) {
    const extents = []
    for (const path of paths) extents.push((yield* session.trace(path)).path.length)
    return extents
  },
  references: ({ session }) => session.references(),
  details: ({ session }, state) => session.details(state),
  places: ({ session }, { source, target, name }) => session.places(source, target, name),
  search: ({ session }, query) => session.search(query),
  *export({ session }, format) {
    const chunks = ['']
    for (const piece of session.export(format)) {
      if ((chunks[chunks.length - 1] += piece).length < 100_000) continue
      if (chunks.push('') * 100_000 > MAX_EXPORT_LENGTH)
        throw new Refusal(
          'The file would be larger than 200 MB. The command `tauscope lts` can write it.',
        )
      yield
    }
    return chunks
  },
  *translate({ document, options }, { name, limits }) {
    const { text, notes, compare } = yield* document.translate(name, limits, options)
    if (!compare) return { text, notes }
    yield { text, notes }
    return { text, notes, comparison: yield* compare() }
  },
  problems: ({ document }, check) => document.problems(check),
  check: (to, { check, limits }) => to.document.check(referenceTo(to, check), limits, to.options),
  colouring: (to, { check, limits, ...request }) =>
    to.document.colouring(referenceTo(to, check), limits, to.options, request),
  working: (to, { check, limits, ...request }) =>
    to.document.working(referenceTo(to, check), limits, to.options, request),
  relations: (to, { check, limits }) =>
    to.document.relations(referenceTo(to, check), limits, to.options),
  traces: (to, { limits, ...request }) => to.document.traces(request, limits, to.options),
  *game(to, { check, human, limits, moves }) {
    const about = JSON.stringify([check, human, limits])
    if (to.playing?.about === about) return yield* to.playing.game.after(moves)
    const game = new HostedGame(
      yield* to.document.play(referenceTo(to, check), human, limits, to.options),
      check,
      human,
    )
    const { played } = to
    // A check that the model no longer asserts is taken to have been edited into this one.
    const goesOn =
      played?.human === human &&
      String(played.moves) === String(moves) &&
      (played.check === check ||
        !to.document.outline.assertions.some(({ text }) => text === played.check))
    const result = yield* game.after(moves, goesOn ? played : undefined)
    Object.assign(to, { playing: { about, game }, played: undefined })
    return result
  },
}
