import { draw, type Session } from '../session'
import {
  COMMON_HELP,
  oneOf,
  parse,
  showWarnings,
  switchesOf,
  withModel,
  type Command,
} from './command'
import { limitsOf } from './input'
import { drive, EXIT, say, showDiagnostic, write } from './output'

const FORMATS = [
  'stats',
  'json',
  'aut',
  'dot',
  'svg',
  'tikz',
  'tikz-standalone',
  'mermaid',
] as const
const SHOWN_STEPS = 50

/** The output, and the caveat of a picture that could not hold the whole graph. */
async function render(
  session: Session,
  format: (typeof FORMATS)[number],
  terms?: boolean,
): Promise<{ pieces: Iterable<string>; caveat?: string }> {
  if (format === 'stats') {
    const { states, transitions, deadlocks, complete } = session.stats()
    return { pieces: [`${JSON.stringify({ states, transitions, deadlocks, complete })}\n`] }
  }
  if (format === 'json' || format === 'aut' || format === 'dot')
    return { pieces: session.export(format) }
  const { text, caveat } = await draw(session, format, { terms })
  return { pieces: [text], caveat }
}

export const lts: Command = {
  summary: 'explore a model, and print its figures or its graph',
  help: `tauscope lts FILE [options]

  --format FORMAT    stats (default), json, aut, dot, or a picture: svg, tikz,
                     tikz-standalone, mermaid
  --terms            in a picture, show whole terms in the states
  --process EXPR     start here, as in --process 'Sender(0)'
  --view VIEW        transitions, reductions (pi) or observable
  --minimize REL     merge equivalent states: strong, branching, divergence-branching, weak
${COMMON_HELP}`,

  run(args) {
    const { file, values } = parse(args, {
      format: { type: 'string' },
      process: { type: 'string' },
      view: { type: 'string' },
      minimize: { type: 'string' },
      terms: { type: 'boolean' },
    })
    const format = oneOf('format', values.format, FORMATS)
    const limits = limitsOf(values)
    return withModel(file, values, (document, source) => {
      showWarnings(document, source)
      const opened = document.open({
        process: values.process,
        view: values.view,
        minimizing: values.minimize !== undefined,
        switches: switchesOf(values),
      })
      const progress = (): string => `${opened.stats().states.toLocaleString('en')} states`
      const session =
        values.minimize === undefined
          ? opened
          : drive(opened.minimised(values.minimize, limits), progress)
      const stats = drive(session.explore(limits), progress)
      const { complete, stopped, fault } = stats
      if (session.subject.switches.congruence && !values.congruence) {
        say(
          'note: States are taken up to structural congruence, since a definition recurses through |, \\ or [...].',
        )
      }
      for (const assumption of stats.assumptions) say(`note: ${assumption}`)
      if (fault) {
        if (fault.place)
          showDiagnostic(source, { ...fault.place, severity: 'error', message: fault.message })
        else say(`${source.name}: ${fault.message}`)
        const path =
          fault.path.length > SHOWN_STEPS ? ['...', ...fault.path.slice(-SHOWN_STEPS)] : fault.path
        say(path.length > 0 ? `  reached by: ${path.join(', ')}` : '  in the initial state')
        if (fault.kind === 'error') return EXIT.badInput
      }
      return render(session, format, values.terms).then(({ pieces, caveat }) => {
        write(pieces, values.output)
        if (stopped) say(`The graph is partial: ${stopped.message}.`)
        else if (caveat) say(`The graph is too large to draw whole. ${caveat}`)
        return complete && !caveat ? EXIT.done : EXIT.limit
      })
    })
  },
}
