import { explore, finish, plainText, StateSpace } from '../../../lts'
import { Report } from '../../../syntax'
import { compileCcs } from '../compile'

export function compiled(text, overrides = {}) {
  const report = new Report()
  const model = compileCcs(text, report, overrides)
  if (!model) throw new Error(`${report.diagnostics.map((d) => d.message).join('\n')}\n${text}`)
  return model
}

export function explored(text, { congruence = undefined, maxStates = 5000, set = {} } = {}) {
  const model = compiled(text, set)
  const system = model.open([model.initial], { switches: { congruence } })
  const space = new StateSpace(system.semantics)
  return { model, space, coverage: finish(explore(space, { maxStates })), ...system }
}

export function translated(model, maxStates = 5000, switches = {}) {
  return finish(model.translators[0].translate(model.initial, { maxStates }, { switches }))
}

/** Every transition as `source label target`, by state number. */
export function edgesOf(space) {
  const edges = []
  for (let state = 0; state < space.size; state++) {
    space.forEachEdge(state, (label, to) => edges.push(`${state} ${space.label(label).text} ${to}`))
  }
  return edges
}

/** Takes the first step that goes by each name: `a(1)`, or `tau a(1)` for a communication. */
export function walk(text, names = []) {
  const model = compiled(text)
  const { semantics } = model.open([model.initial])
  const nameOf = (step) =>
    [semantics.label(step.label).text, step.exchanged?.text ?? []].flat().join(' ')
  let position = semantics.position(semantics.initial)
  let last
  for (const name of names) {
    last = position.steps().find((step) => nameOf(step) === name)
    if (!last) throw new Error(`No ${name} among ${position.steps().map(nameOf).join(', ')}`)
    position = last.target
  }
  return {
    semantics,
    position,
    last,
    term: plainText(position.term()),
    enabled: () => position.steps().map(nameOf),
  }
}

/** Each diagnostic as `[the text that it marks] message`. */
export function diagnose(text) {
  const report = new Report()
  compileCcs(text, report)
  return report.diagnostics.map((d) => ({
    ...d,
    line: `[${text.slice(d.from, d.to)}] ${d.message}`,
  }))
}
