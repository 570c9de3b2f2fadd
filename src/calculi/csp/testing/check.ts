import { explore, finish, plainText, StateSpace } from '../../../lts'
import { Report } from '../../../syntax'
import { compileCsp } from '../compile'

const files = import.meta.glob('/examples/csp/*.csp', {
  query: '?raw',
  import: 'default',
  eager: true,
})
export const EXAMPLES = Object.fromEntries(
  Object.entries(files).map(([path, text]) => [/([^/]+)\.csp$/.exec(path)[1], text]),
)

export function compiled(text, overrides = {}) {
  const report = new Report()
  const model = compileCsp(text, report, overrides)
  if (!model) throw new Error(`${report.diagnostics.map((d) => d.message).join('\n')}\n${text}`)
  return model
}

/** `source` is a text or a model. Without `process` it opens what the model would. */
export function opened(source, process = undefined) {
  const model = typeof source === 'string' ? compiled(source) : source
  const report = new Report()
  const start = process === undefined ? model.initial : model.process(process, report)
  if (!start) throw new Error(`${report.diagnostics.map((d) => d.message).join('\n')}\n${process}`)
  return model.open([start]).semantics
}

export function explored(source, process = undefined, maxStates = 5000) {
  const semantics = opened(source, process)
  const space = new StateSpace(semantics)
  return { semantics, space, coverage: finish(explore(space, { maxStates })) }
}

/** Every transition as `source label target`, by state number. */
export function edgesOf(space) {
  const edges = []
  for (let state = 0; state < space.size; state++) {
    space.forEachEdge(state, (label, to) => edges.push(`${state} ${space.label(label).text} ${to}`))
  }
  return edges
}

/** The visible traces of at most `depth` events, each with spaces between its events. */
export function tracesOf(semantics, depth) {
  const traces = new Set()
  const seen = new Set()
  const pending = [[semantics.initial, []]]
  for (const [state, trace] of pending) {
    if (seen.size === seen.add(`${state} ${trace}`).size) continue
    traces.add(trace.join(' '))
    semantics.successors(state, (id, target) => {
      const { kind, text } = semantics.label(id)
      if (kind === 'silent') pending.push([target, trace])
      else if (trace.length < depth) pending.push([target, [...trace, text]])
    })
  }
  return [...traces].sort()
}

/** Takes the first step that goes by each name: `c.1`, or `tau c.1` if it is hidden. */
export function walk(source, process = undefined, names = []) {
  const semantics = opened(source, process)
  const nameOf = (step) =>
    [semantics.label(step.label).text, step.exchanged?.text ?? []].flat().join(' ')
  const start = semantics.position(semantics.initial)
  const run = []
  let position = start
  for (const name of names) {
    const step = position.steps().find((step) => nameOf(step) === name)
    if (!step) throw new Error(`No ${name} among ${position.steps().map(nameOf).join(', ')}`)
    run.push(step)
    position = step.target
  }
  return {
    semantics,
    start,
    run,
    position,
    last: run.at(-1),
    term: plainText(position.term()),
    enabled: () => position.steps().map(nameOf),
  }
}

export const factsOf = ({ facts }) =>
  Object.fromEntries(facts.map(({ title, value }) => [title, plainText(value)]))

/** Each diagnostic as `[the text that it marks] message`, and the text after its first fix. */
export function diagnose(text) {
  const report = new Report()
  compileCsp(text, report)
  return report.diagnostics.map(({ fixes: [fix] = [], ...d }) => ({
    ...d,
    line: `[${text.slice(d.from, d.to)}] ${d.message}`,
    fixed: fix && text.slice(0, fix.from) + fix.insert + text.slice(fix.to),
  }))
}
