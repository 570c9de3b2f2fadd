import type { Job } from '../lts'
import {
  DEFAULT_LANGUAGE,
  guidesOf,
  importModel,
  load,
  Refusal,
  type Document,
  type Match,
  type OpenOptions,
  type Session,
} from '../session'
import type {
  FromWorker,
  Method,
  Opened,
  OpenRequest,
  ProgressOf,
  RequestOf,
  ResultOf,
  ToWorker,
} from './protocol'
import { Scheduler } from './scheduler'

type Work<M extends Method> = Job<ResultOf<M>, ProgressOf<M> | (() => ProgressOf<M>)>
type Handlers = { [M in Method]: (request: RequestOf<M>) => Work<M> | ResultOf<M> }

const MAX_EXPORT_LENGTH = 200_000_000

let current:
  { document: Document; session: Session; options: OpenOptions; request: OpenRequest } | undefined
let match: Match | undefined
let revision = 0

function opened(): NonNullable<typeof current> {
  if (!current) throw new Refusal('No model is open.')
  return current
}

function refused(error: unknown): Refusal {
  if (error instanceof Refusal) return error
  throw error
}

function* open(request: OpenRequest): Job<Opened> {
  let document: Document
  try {
    document = load(request.text, request)
  } catch (error) {
    const { diagnostics, message } = refused(error)
    return { diagnostics, problem: message }
  }
  const { diagnostics, outline, rejectedConstants } = document
  const view = outline.views.find((known) => known === request.view)
  // An edit may have removed the chosen process, or made the graph too large to minimise.
  const attempts = [
    request,
    { ...request, minimize: undefined },
    { ...request, minimize: undefined, process: undefined },
  ]
  let refusal: Refusal | undefined
  for (const { process, minimize, switches, limits } of attempts) {
    try {
      const options = { process, view, switches, minimizing: minimize !== undefined }
      const whole = document.open(options)
      const session = minimize ? yield* whole.minimised(minimize, limits) : whole
      current = { document, session, options, request }
      return {
        diagnostics,
        outline,
        rejectedConstants,
        subject: session.subject,
        problem: refusal?.message,
      }
    } catch (error) {
      refusal ??= refused(error)
    }
  }
  return {
    diagnostics: [...diagnostics, ...refusal!.diagnostics],
    outline,
    rejectedConstants,
    problem: refusal!.message,
  }
}

const handlers: Handlers = {
  import: ({ text, name }) => importModel(text, name),
  open,
  *explore(limits) {
    const { session } = opened()
    const report = (): ResultOf<'stats'> => session.stats()
    for (const job = session.explore(limits); !job.next().done;) yield report
    yield* session.findDivergence()
    return report()
  },
  stats: () => opened().session.stats(),
  replay: ({ path, cursor }) => opened().session.replay(path, cursor),
  guides() {
    const { document, request } = opened()
    const { text, language = DEFAULT_LANGUAGE, constants = {} } = request
    return guidesOf(text, language, Object.keys(constants).length === 0 ? document : undefined)
  },
  references: () => opened().session.references(),
  view: () => opened().session.view(),
  go: (goal) => opened().session.go(goal),
  scene: (request) => opened().session.scene(request),
  details: (state) => opened().session.details(state),
  places: ({ source, target, name }) => opened().session.places(source, target, name),
  search: (query) => opened().session.search(query),
  *export(format) {
    const chunks = ['']
    for (const piece of opened().session.export(format)) {
      if ((chunks[chunks.length - 1] += piece).length < 100_000) continue
      if (chunks.push('') * 100_000 > MAX_EXPORT_LENGTH)
        throw new Refusal(
          'The file would be larger than 200 MB. The command `tauscope lts` can write it.',
        )
      yield
    }
    return chunks
  },
  *translate({ name, limits }) {
    const { document, options } = opened()
    const { text, compare } = yield* document.translate(name, limits, options)
    if (!compare) return { text }
    yield { text, comparing: true }
    return { text, comparison: yield* compare() }
  },
  problems: (check) => opened().document.problems(check),
  check: ({ check, limits }) => opened().document.check(check, limits, opened().options),
  colouring: ({ check, limits, by }) =>
    opened().document.colouring(check, limits, opened().options, by),
  relations: ({ check, limits }) => opened().document.relations(check, limits, opened().options),
  *startMatch({ check, human, limits }) {
    match = yield* opened().document.play(check, human, limits, opened().options)
    return match.view()
  },
  play(request) {
    if (!match) throw new Refusal('No game is running.')
    return match.play(request)
  },
}

function* work(method: Method, request: unknown): Job<unknown, unknown> {
  const outcome = (handlers[method] as (request: unknown) => object)(request)
  return 'next' in outcome ? yield* outcome as Job<unknown, unknown> : outcome
}

const send = (message: FromWorker): void => postMessage(message)
const scheduler = new Scheduler(send, (job, error) => {
  if (!(error instanceof Refusal)) console.error(error)
  send({
    kind: error instanceof Refusal ? 'refusal' : 'failure',
    job,
    message: (error as Error).message,
  })
})

addEventListener('message', ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind === 'cancel') return scheduler.cancel(data.job)
  if (data.revision > revision) scheduler.cancelAll()
  revision = data.revision
  scheduler.start(data.job, work(data.method, data.request))
})
send({ kind: 'pulse' })
