import { readFileSync } from 'node:fs'
import { explore, finish, plainText, StateSpace } from '../../../lts'
import { Report } from '../../../syntax'
import { compilePi } from '../compile'

export const example = (name) => readFileSync(`examples/pi/${name}.pi`, 'utf8')

/** A bare process is taken for the model that starts with it. */
export function compiled(text) {
  const report = new Report()
  const model = compilePi(text.includes(';') ? text : `init ${text};`, report)
  if (!model) throw new Error(`${report.diagnostics.map((d) => d.message).join('\n')}\n${text}`)
  return model
}

export function opened(text, { view = undefined, explicitSteps = undefined, process = '' } = {}) {
  const model = compiled(text)
  const start = process ? model.process(process, new Report()) : model.initial
  return model.open([start], { view, switches: { explicitSteps } }).semantics
}

export function explored(text, { maxStates = 5000, ...options } = {}) {
  const semantics = opened(text, options)
  const space = new StateSpace(semantics)
  return { semantics, space, coverage: finish(explore(space, { maxStates })) }
}

export function figures(text, options = {}) {
  const { space, coverage } = explored(text, options)
  if (coverage.reason !== 'complete') throw coverage.fault ?? new Error(coverage.reason)
  return { states: space.size, transitions: space.transitions, deadlocks: space.deadlocks }
}

/** Every transition as `source label target`, by state number. */
export function edgesOf(space) {
  const edges = []
  for (let state = 0; state < space.size; state++) {
    space.forEachEdge(state, (label, to) => edges.push(`${state} ${space.label(label).text} ${to}`))
  }
  return edges
}

/** The states without transitions. */
export function endsOf({ space, semantics }) {
  const sources = new Set(edgesOf(space).map((edge) => Number(edge.split(' ')[0])))
  return [...Array(space.expanded).keys()]
    .filter((state) => !sources.has(state))
    .map((state) => {
      const position = semantics.position(space.idOf(state))
      const offers = position.describe().facts.find(({ title }) => title === 'offers')
      return {
        ending: semantics.ending(space.idOf(state)),
        offers: offers ? plainText(offers.value) : '',
        position,
      }
    })
}

export function sameState(one, other, definitions = '', explicitSteps = false) {
  const model = compiled(`${definitions} init stop;`)
  const report = new Report()
  const processes = [one, other].map((text) => model.process(text, report))
  if (report.errors > 0) throw new Error(`${report.diagnostics[0].message}\n${one}\n${other}`)
  const { roots } = model.open(processes, { switches: { explicitSteps } })
  return roots[0] === roots[1]
}

export function translated(text, name) {
  const model = compiled(text)
  const translator = model.translators.find((other) => other.name === name)
  return finish(translator.translate(model.initial, { maxStates: 0 }, {})).text
}

/** Takes the first step that goes by each name: its label, or what a communication exchanged. */
export function walk(text, names = [], options = {}) {
  const semantics = opened(text, options)
  const nameOf = (step) =>
    step.exchanged ? `tau ${step.exchanged.text}` : semantics.label(step.label).text
  let position = semantics.position(semantics.initial)
  let last
  for (const name of names) {
    last = position.steps().find((step) => nameOf(step) === name)
    if (!last) throw new Error(`No ${name} among ${position.steps().map(nameOf).join(', ')}`)
    position = last.target
  }
  const enabled = () => position.steps().map(nameOf)
  return { semantics, position, last, term: plainText(position.term()), enabled }
}

/** Each diagnostic with `line`: `[the text that it marks] message`. */
export function diagnose(text) {
  const report = new Report()
  compilePi(text, report)
  return report.diagnostics.map((d) => ({
    ...d,
    line: `[${text.slice(d.from, d.to)}] ${d.message}`,
  }))
}
