import { basename, extname } from 'node:path'
import { link as fragmentFor, Refusal } from '../session'
import { COMMON_HELP, parse, showWarnings, switchesOf, withModel, type Command } from './command'
import { constantsOf } from './input'
import { EXIT, write } from './output'
import { USUAL_ADDRESS } from './serve'

export const link: Command = {
  summary: 'print a link that opens the model in the app',
  help: `tauscope link FILE [options]

  --base URL         where the app is (default ${USUAL_ADDRESS}, where tauscope serves it)
  --process EXPR     open this process
  --view VIEW        transitions, reductions or observable
  --walk TITLE       start this guided walk; its number works too
  --present          open as a presentation
  --embed            for an iframe
${COMMON_HELP}`,

  run(args) {
    const { file, values } = parse(args, {
      base: { type: 'string', default: USUAL_ADDRESS },
      process: { type: 'string' },
      view: { type: 'string' },
      walk: { type: 'string' },
      present: { type: 'boolean' },
      embed: { type: 'boolean' },
    })
    if (!URL.canParse(values.base) || !/^https?:/i.test(values.base))
      throw new Refusal(
        `--base takes an address that begins with https:// or http://, not \`${values.base}\`.`,
      )
    return withModel(file, values, (document, source) => {
      showWarnings(document, source)
      const { text, language } = source
      const { process, view, walk } = values
      const name = `${file === '-' ? 'model' : basename(file, extname(file))}.${language}`
      const choices = { constants: constantsOf(values), switches: switchesOf(values) }
      const fragment = fragmentFor(text, { language, name, process, view, walk, ...choices })
      const modes = (['present', 'embed'] as const).filter((mode) => values[mode])
      write([`${new URL([fragment, ...modes].join('&'), values.base)}\n`], values.output)
      return EXIT.done
    })
  },
}
