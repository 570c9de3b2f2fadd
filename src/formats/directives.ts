import { probablyMeant, replacing, type Report, type Span } from '../syntax'

/** A comment line such as `@step coin: The coin drops.` */
export interface Directive {
  readonly name: string
  /** All that follows the name. A colon parts it into `head` and `prose`. */
  readonly argument: string
  readonly head: string
  readonly prose: string
  /** Where the head is, or the whole if there is none. */
  readonly at: Span
  readonly whole: Span
}

/** For each line of a text: a directive, the text of a plain comment, or nothing if it is no comment. */
export function* commentLines(
  text: string,
  comment: string,
): Generator<Directive | string | undefined> {
  for (const { 0: line, index } of text.matchAll(/^.*$/gm)) {
    if (line === '' && text[index - 1] === '\r' && text[index] === '\n') continue
    const content = line.trimStart().startsWith(comment)
      ? line.trimStart().slice(comment.length).trim()
      : undefined
    const name = content && /^@(\w+)/.exec(content)?.[1]
    if (!content || !name) {
      yield content
      continue
    }
    const end = index + line.trimEnd().length
    const whole = { from: end - content.length, to: end }
    const argument = content.slice(name.length + 1).trimStart()
    const colon = argument.search(/:( |$)/)
    const head = (colon < 0 ? argument : argument.slice(0, colon)).trimEnd()
    const prose = colon < 0 ? '' : argument.slice(colon + 1).trim()
    const from = end - argument.length
    yield {
      name,
      argument,
      head,
      prose,
      whole,
      at: head ? { from, to: from + head.length } : whole,
    }
  }
}

/** What directives fill in, line by line. */
export type Draft<T> = { -readonly [Key in keyof T]: T[Key] }

/** A text after a further line of it. */
export const continued = (text: string | undefined, more: string): string =>
  `${text ?? ''} ${more}`.trim()

/** Reports a directive that `owner` does not have, or that is not in the form which it has. */
export function reportMisuse(
  { name, whole }: Directive,
  owner: 'walk' | 'exercise',
  forms: Readonly<Record<string, string>>,
  report: Report,
): void {
  if (Object.hasOwn(forms, name))
    return report.error(owner, whole, `Write this as in \`${forms[name]}\`.`)
  const meant = probablyMeant(name, Object.keys(forms))
  const word = { from: whole.from, to: whole.from + name.length + 1 }
  const message = `${owner === 'walk' ? 'A' : 'An'} ${owner} has no \`@${name}\`. Choose from \`@${Object.keys(forms).join('`, `@')}\`.`
  report.error(owner, word, message, ...(meant ? [replacing(word, `@${meant}`)] : []))
}

/** A title as a directive's head can hold it. */
export const headOf = (title: string): string =>
  title
    .replace(/:(?=\s|$)/g, ',')
    .replace(/\s+/g, ' ')
    .trim()

/** The values that a walk or an exercise gives to constants and switches. */
export interface Settings {
  readonly constants: Readonly<Record<string, string>>
  readonly switches: Readonly<Record<string, boolean>>
}

export const SETTING_FORMS = { set: '@set N = 3', switch: '@switch congruence = on' }

/** The settings after a well-formed `@set` or `@switch`. Nothing after anything else. */
export function settingsAfter(
  { constants, switches }: Settings,
  { name: directive, argument }: Directive,
): Settings | undefined {
  const [name = '', value] = argument.split(/\s*=\s*/)
  if (directive === 'set' && value) return { constants: { ...constants, [name]: value }, switches }
  if (directive !== 'switch' || (value !== 'on' && value !== 'off')) return undefined
  return { constants, switches: { ...switches, [name]: value === 'on' } }
}

export const writeSettings = ({ constants, switches }: Settings): string[] => [
  ...Object.entries(constants).map(([name, value]) => `@set ${name} = ${value}`),
  ...Object.entries(switches).map(([name, on]) => `@switch ${name} = ${on ? 'on' : 'off'}`),
]
