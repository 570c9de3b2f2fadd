import { Refusal } from '../index'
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
import { drive, EXIT, write } from './output'

export const convert: Command = {
  summary: 'translate a model into a smaller calculus',
  help: `tauscope convert FILE --to TARGET [options]

  --to pure-ccs      CCS without values, as CAAL reads it
  --process EXPR     translate what this process reaches
${COMMON_HELP}`,

  run(args) {
    const { file, values } = parse(args, { to: { type: 'string' }, process: { type: 'string' } })
    if (values.to === undefined) throw new Refusal('Say what to convert to, as in --to pure-ccs.')
    const translation = oneOf('to', values.to, ['pure-ccs'])
    const limits = limitsOf(values)
    return withModel(file, values, (document, source) => {
      showWarnings(document, source)
      const job = document.translate(translation, limits, {
        process: values.process,
        switches: switchesOf(values),
      })
      write([drive(job, () => 'Translating').text], values.output)
      return EXIT.done
    })
  },
}
