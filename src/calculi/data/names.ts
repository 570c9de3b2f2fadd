import { probablyMeant, replacing, type Name, type Report } from '../../syntax'

/** The items by name, with an error for each name that comes again. */
export function byName<T extends { readonly name: Name }>(
  items: readonly T[],
  report: Report,
): Map<string, T> {
  const found = new Map<string, T>()
  for (const item of items) {
    const { text } = item.name
    if (!found.has(text)) found.set(text, item)
    else reportTwice(item.name, report)
  }
  return found
}

export function reportTwice(name: Name, report: Report): void {
  const message = `\`${name.text}\` is defined twice. Rename or remove one of the two.`
  report.error('defined-twice', name, message)
}

/** Reports a name that nothing defines, with the nearest one that something does. */
export function reportUndefined(
  kind: string,
  name: Name,
  known: Iterable<string>,
  report: Report,
): void {
  const meant = report.errors < 50 ? probablyMeant(name.text, known) : undefined
  const message = `There is no ${kind} called \`${name.text}\`.`
  if (meant)
    report.error('undefined', name, `${message} Did you mean \`${meant}\`?`, replacing(name, meant))
  else if (kind === 'process' && /^(stop|nil|null|skip|end|o)$/i.test(name.text)) {
    const advice = 'The process that does nothing is written `0`.'
    report.error('undefined', name, `${message} ${advice}`, replacing(name, '0'))
  } else if (kind === 'type' && /^(int|integer|nat|long|number)$/i.test(name.text)) {
    report.error('undefined', name, `${message} A type is finite: write a range, such as \`0..9\`.`)
  } else report.error('undefined', name, `${message} Define it, or check its spelling.`)
}
