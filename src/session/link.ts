import { guideNamed, writeLink } from '../formats'
import { finish } from '../lts'
import { DEFAULT_LANGUAGE } from '../syntax'
import { load, type LoadOptions, type OpenOptions } from './document'
import { guidesOf } from './guides'
import { Refusal } from './refusal'

export interface LinkOptions extends LoadOptions, OpenOptions {
  /** The file name that the app shows. */
  readonly name?: string
  /** The title or number of a guided walk to start. */
  readonly walk?: string
}

/** The fragment of a share link, with its `#`. Throws a `Refusal` if the link would not open as asked. */
export function link(text: string, options: LinkOptions = {}): string {
  const { language = DEFAULT_LANGUAGE, name, process, view, constants, walk } = options
  const document = load(text, options)
  if (process !== undefined || view !== undefined) document.open(options)
  const chosen = Object.entries(options.switches ?? {}).filter(([, on]) => on !== undefined)
  const switches = Object.fromEntries(chosen) as Record<string, boolean>
  const guide = walk === undefined ? undefined : titleOf(walk, text, language)
  return `#${writeLink({ text, lang: language, name, process, view, constants, switches, guide })}`
}

function titleOf(walk: string, text: string, language: string): string {
  const { guides } = finish(guidesOf(text, language))
  const guide = guideNamed(guides, walk)
  if (!guide) throw new Refusal(`The model has no walk called \`${walk}\`.`)
  if (guide.problem) throw new Refusal(guide.problem)
  return guide.title
}
