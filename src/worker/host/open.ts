import type { Job } from '../../lts'
import {
  DEFAULT_LANGUAGE,
  guidesOf,
  load,
  Refusal,
  ExerciseSheet,
  unaskedSwitch,
} from '../../session'
import type { Document, Guides, OpenOptions, Session } from '../../session'
import type { Opened, OpenRequest, SessionId, Started } from '../protocol'
import type { HostedGame, Played } from './games'

/** A session, with all that the host keeps for it. */
export interface Hosted {
  readonly request: OpenRequest
  readonly document: Document
  readonly guides: Guides
  readonly sheet: ExerciseSheet
  readonly options: OpenOptions
  readonly session: Session
  playing?: { readonly about: string; readonly game: HostedGame }
  /** The game of an earlier session, until this one has its own. */
  played?: Played
}

/** Up to this size a whole graph can be read. */
const READABLE_STATES = 40

function refused(error: unknown): Refusal {
  if (error instanceof Refusal) return error
  throw error
}

const modelOf = ({ text, language, constants }: OpenRequest): string =>
  JSON.stringify([text, language, constants])

/** Reads the text, opens what was asked for or the nearest thing to it, and finds the run again. */
export function* open(
  id: SessionId,
  request: OpenRequest,
  previous?: Hosted,
): Job<{ opened: Opened; hosted?: Hosted }, unknown> {
  const { text, language = DEFAULT_LANGUAGE, constants = {} } = request
  // A document holds the explored graphs and the verdicts.
  const unchanged =
    previous && modelOf(previous.request) === modelOf(request) ? previous : undefined
  let document: Document
  try {
    document = unchanged?.document ?? load(text, request)
  } catch (error) {
    const { diagnostics, message } = refused(error)
    return { opened: { diagnostics, rejectedConstants: {}, problem: message } }
  }
  const { diagnostics, outline, rejectedConstants, formerStart } = document
  if (request.formerStart && formerStart)
    return { opened: { diagnostics, rejectedConstants, formerStart } }
  const view = outline.views.find((known) => known === request.view)
  // An edit may have removed the chosen process, or made the graph too large to minimise.
  const attempts = [
    request,
    { ...request, minimize: undefined },
    { ...request, minimize: undefined, process: undefined },
  ]
  const played = previous?.playing?.game.played ?? previous?.played
  let refusal: Refusal | undefined
  for (const { process, minimize, switches, hide, limits } of attempts) {
    const options = { process, view, switches, hide, minimizing: minimize !== undefined }
    try {
      const whole = document.open({ ...options, everyState: true })
      const session = minimize ? yield* whole.minimised(minimize, limits) : whole
      const plain = Object.keys(constants).length === 0 ? document : undefined
      const guides = unchanged?.guides ?? (yield* guidesOf(text, language, plain))
      const sheet = unchanged?.sheet ?? (yield* ExerciseSheet.of(text, language, plain))
      const begun = yield* begin(
        session,
        request,
        request.continues ? previous?.session : undefined,
      )
      return {
        hosted: { request, document, guides, sheet, options, session, played },
        opened: {
          diagnostics: [...diagnostics, ...guides.diagnostics, ...sheet.diagnostics],
          rejectedConstants,
          problem: refusal?.message,
          session: {
            ...begun,
            id,
            outline: document.outlineFor(session.subject.process),
            unasked: yield* unaskedSwitch(document, session, options),
            guides: guides.guides,
            substitute: process !== request.process,
          },
        },
      }
    } catch (error) {
      refusal ??= refused(error)
    }
  }
  const { message: problem, diagnostics: more } = refusal!
  return { opened: { diagnostics: [...diagnostics, ...more], rejectedConstants, problem } }
}

function* begin(
  session: Session,
  { limits, path = [], cursor, picture = {}, readable = 0, marked = [], ...request }: OpenRequest,
  previous?: Session,
): Job<Omit<Started, 'id' | 'outline' | 'guides' | 'substitute'>, unknown> {
  const numbers = marked.filter((state) => typeof state === 'number')
  const wanted = numbers.reduce((most, number) => Math.max(most, number + 1), READABLE_STATES)
  const maxStates = Math.min(wanted, limits.maxStates)
  if (!request.paused) yield* session.explore({ ...limits, maxStates })
  // This limit is not the user's, so it is no news that it was reached.
  const stats = { ...session.stats(), stopped: undefined }
  const small = stats.complete && stats.states <= READABLE_STATES && stats.transitions <= readable
  const suggestedMode = small ? 'whole' : 'step'
  if (small) yield* session.findDivergence()
  yield* session.map()

  const named = marked.filter((state) => typeof state === 'string')
  const identities = previous ? { ...(yield* session.identitiesAfter(previous, named)) } : {}
  for (const number of numbers) {
    const identity = session.identityOf(number)
    if (identity) identities[number] = identity
  }
  const branches = []
  for (const branch of request.branches ?? []) {
    const traced = yield* session.trace(branch, previous)
    branches.push([...traced.path, ...traced.cutOff])
  }
  const { restored } = request
  const walk = yield* session.replay(restored ?? path, cursor, restored ? undefined : previous)
  const scene = yield* session.draw({ ...picture, mode: picture.mode ?? suggestedMode })
  const forks = !request.paused && (yield* session.forks())
  return {
    subject: session.subject,
    stats,
    suggestedMode,
    forks,
    identities,
    branches,
    walk,
    scene,
  }
}
