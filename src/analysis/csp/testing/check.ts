import { expect } from 'vitest'
import { finish, SILENT, transitionsOf } from '../../../lts'
import { decideCsp } from '../decide'

/** Decides an assertion of a model, or one given as text, and replays its evidence. */
export function check(model, written, maxStates = 100_000) {
  const { check, problems } = typeof written === 'string' ? model.assertion(written) : written
  if (!check) throw new Error(`${problems.map(({ message }) => message).join('\n')}\n${written}`)
  const { semantics, roots } = model.pose(check)
  const question = { ...check, semantics, roots, properties: model.properties }
  const verdict = finish(decideCsp(question, { maxStates }))
  if (verdict.evidence?.path) replay(verdict.evidence, semantics, roots)
  const texts = (labels) => labels?.map((label) => semantics.label(label).text)
  return {
    ...verdict,
    trace: texts(verdict.evidence?.trace),
    refusal: texts(verdict.evidence?.refusal),
  }
}

/** The path can be walked in the stepper, has the trace, and ends as the evidence says. */
function replay({ root, path, trace, refusal, loopStart }, semantics, roots) {
  let position = semantics.position(roots[root])
  const states = [position.state]
  for (const { label, target } of path) {
    position = position
      .steps()
      .find((step) => step.label === label && step.target.state === target).target
    states.push(target)
  }
  if (trace)
    expect(path.map(({ label }) => label).filter((label) => label !== SILENT)).toEqual(trace)
  if (loopStart !== undefined) expect(states[loopStart]).toBe(states.at(-1))
  if (!refusal) return
  const offered = transitionsOf(semantics, position.state).map(({ label }) => label)
  const tick = offered.find((label) => semantics.label(label).kind === 'termination')
  const unavoidable = tick === undefined ? offered : [tick]
  expect(unavoidable.filter((label) => label === SILENT || refusal.includes(label))).toEqual([])
}
