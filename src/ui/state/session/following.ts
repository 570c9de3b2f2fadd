import type { Started } from '../../../worker/protocol'
import type { Content } from '../document/document'
import { followed, graphKey, rekeyed, type Graphs } from '../document/graphs'

export type Named = Pick<Started, 'outline' | 'guides' | 'subject'>

/** The one name that an edit put in the place of this one. */
function renamed(
  name: string | undefined,
  before: readonly string[],
  after: readonly string[],
): string | undefined {
  const fresh = after.filter((other) => !before.includes(other))
  return name !== undefined && !after.includes(name) && fresh.length === 1 ? fresh[0] : undefined
}

export function renamedProcess(
  name: string | undefined,
  before: Named,
  after: Named,
): string | undefined {
  const known = before.outline.processes
  return known.includes(name!) ? renamed(name, known, after.outline.processes) : undefined
}

function renamedCheck(check: string, before: Named, after: Named): string | undefined {
  const checks = ({ outline }: Named): string[] => outline.assertions.map(({ text }) => text)
  const fresh = renamed(check, checks(before), checks(after))
  // While another check is typed before or after it, the two read as one.
  return checks(before).includes(check) && !/\bassert\b/.test(fresh ?? '') ? fresh : undefined
}

/** A value that was typed into the text takes over from one that was set beside it. */
export function standingConstants(
  constants: Content['constants'],
  before: Named,
  after: Named,
): Content['constants'] {
  const declared = ({ outline }: Named, name: string): string | undefined =>
    outline.constants.find((constant) => constant.name === name)?.declared
  const stands = ([name]: [string, string]): boolean =>
    [undefined, declared(before, name)].includes(declared(after, name))
  return Object.fromEntries(Object.entries(constants).filter(stands))
}

/** What the document names, as it is called after an edit: its walk, its check and its states. */
export function afterEdit(content: Content, before: Named, after: Started): Partial<Content> {
  const titles = ({ guides }: Named): string[] => guides.map(({ title }) => title)
  const guide = renamed(content.guide, titles(before), titles(after))
  const centre = content.centre && 'check' in content.centre ? content.centre : undefined
  const now = (check: string): string => renamedCheck(check, before, after) ?? check
  const traces = content.centre?.kind === 'traces' && content.centre
  const graphs = Object.entries(content.graphs).map(([key, graph]): [string, Graphs[string]] => {
    const [, old, view] = /^(.*)( .*)$/s.exec(key) ?? [key, key, '']
    const process = renamedProcess(old, before, after) ?? old
    return [
      process! + view,
      process === after.subject.process ? followed(graph, after.identities) : graph,
    ]
  })
  // A smaller picture that suited one model is no choice for another that is typed over it.
  const known = before.outline.processes
  const kept = known.filter((name) => after.outline.processes.includes(name))
  const isReplaced =
    known.length > 1 && !kept.includes(before.subject.process!) && kept.length < known.length / 2
  const isOverview = content.mode === 'components' || content.mode === 'map'
  return {
    ...(isReplaced && isOverview && { mode: undefined }),
    ...(guide && { guide }),
    ...(centre && { centre: { ...centre, check: now(centre.check) } }),
    checkLimits: Object.fromEntries(
      Object.entries(content.checkLimits).map(([check, limit]) => [now(check), limit]),
    ),
    ...(traces && {
      centre: {
        ...traces,
        ...(traces.of && { of: now(traces.of) }),
        processes: traces.processes.map((name) => renamedProcess(name, before, after) ?? name),
      },
    }),
    ...(graphs.length > 0 && { graphs: Object.fromEntries(graphs) }),
  }
}

/** The first release kept the pins of one graph, by state number. */
export function withOldPins(
  { pins, graphs, mode = 'whole' }: Content,
  session: Started,
): Partial<Content> {
  if (Object.keys(pins).length === 0) return {}
  const graph = { pins: { [mode]: rekeyed(pins, session.identities) } }
  return { pins: {}, graphs: { ...graphs, [graphKey(session.subject)]: graph } }
}
