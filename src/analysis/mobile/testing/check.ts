import { compiled } from '../../../calculi/pi/testing/check'
import { finish } from '../../../lts'
import { decideMobile } from '../decide'

export function questionOf(model, assertion, options = {}) {
  const { check, problems, text } =
    typeof assertion === 'string' ? model.assertion(assertion) : assertion
  if (!check) throw new Error(`${problems[0].message}\n${text}`)
  return { ...check, ...model.pose(check, options), properties: model.properties }
}

export function ask(check, definitions = 'init stop;', maxStates = 20_000) {
  const question = questionOf(compiled(definitions), check)
  return { ...finish(decideMobile(question, { maxStates })), ...question }
}

export const verdictOf = (check, definitions = undefined) => ask(check, definitions).verdict
