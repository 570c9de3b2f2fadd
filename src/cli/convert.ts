import { load, Refusal } from '../session'
import {
  COMMON_HELP,
  loading,
  oneOf,
  parse,
  showWarnings,
  switchesOf,
  withModel,
  type Command,
} from './command'
import { limitsOf, readSource } from './input'
import { drive, EXIT, write } from './output'

export const convert: Command = {
  summary: "print another tool's model in our syntax, or translate a model",
  help: `tauscope convert FILE --to TARGET [options]

  --to ccs, --to pi  an imported model in our syntax
  --to pure-ccs      CCS without values, as CAAL reads it
  --to async-pi      the π-calculus without choice
  --encoding NAME    for async-pi: locks (default) or ordered-locks
  --as-printed       for locks: the often printed form, which loses a continuation
  --process EXPR     translate what this process reaches
${COMMON_HELP}`,

  run(args) {
    const { file, values } = parse(args, {
      to: { type: 'string' },
      process: { type: 'string' },
      encoding: { type: 'string' },
      'as-printed': { type: 'boolean' },
    })
    if (values.to === undefined) throw new Refusal('Say what to convert to, as in --to pure-ccs.')
    const target = oneOf('to', values.to, ['ccs', 'pure-ccs', 'pi', 'async-pi'])
    if (target === 'ccs' || target === 'pi') return printImported(file, target, values)
    const translation = target === 'async-pi' ? encodingOf(values) : target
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

/** The text is printed even if it has errors, since that is where they can be mended. */
function printImported(
  file: string,
  target: string,
  flags: { lang?: string; output?: string },
): number {
  const source = readSource(file, flags.lang)
  const { name, text, language } = source
  if (language !== target)
    throw new Refusal(`${name} is a ${language} model, and has no translation to ${target}.`)
  write([text.endsWith('\n') ? text : `${text}\n`], flags.output)
  return loading(source, () => {
    showWarnings(load(text, { language }), source)
    return EXIT.done
  })
}

function encodingOf(flags: { encoding?: string; 'as-printed'?: boolean }): string {
  const encoding = oneOf('encoding', flags.encoding, ['locks', 'ordered-locks'])
  if (!flags['as-printed']) return encoding
  if (encoding !== 'locks') throw new Refusal('--as-printed goes with --encoding locks only.')
  return 'locks-as-printed'
}
