// Text that can be read, but most likely not as its author meant it.
import { replacing, type ccs, type Name, type Report } from '../../../syntax'

/** How a variable came into scope. */
export type Binding = 'channel' | 'parameter' | 'input' | 'sum' | 'par'

export function reportShadowing(
  { text }: Name,
  pattern: ccs.Pattern,
  outer: Binding,
  report: Report,
): void {
  const fix = replacing(pattern, `=${text}`)
  const advice = `To accept only the value that \`${text}\` has already, write \`=${text}\`.`
  if (outer === 'sum' || outer === 'par') {
    report.error(
      'shadowed',
      pattern,
      `This input would bind a new \`${text}\` and ignore the one of the \`${outer}\`. ${advice}`,
      fix,
    )
  } else if (outer === 'channel') {
    report.warn(
      'shadowed',
      pattern,
      `This input binds a new \`${text}\`, which hides the channel of that name.`,
    )
  } else {
    report.warn(
      'shadowed',
      pattern,
      `This input accepts any value and calls it \`${text}\`, hiding the earlier \`${text}\`. ${advice}`,
      fix,
    )
  }
}

export function warnOfMixing(operands: readonly ccs.Process[], report: Report): void {
  for (const operand of operands.filter(({ kind }) => kind === 'parallel')) {
    report.warn(
      'mixed-operators',
      operand,
      'Textbooks disagree on whether `|` or `+` binds tighter. Here `|` does; add brackets to say what you mean.',
    )
  }
}

/** For an action whose channel is named like a constant `d`: `d.P` is an input all the same. */
export function warnOfDelay(action: ccs.Action, report: Report): void {
  if (action.kind !== 'input' || action.to > action.channel.name.to) return
  const { text } = action.channel.name
  const message = `This is an input on a channel \`${text}\`. To wait that long, write \`(${text})\`.`
  report.warn('delay-or-input', action, message, replacing(action, `(${text})`))
}

/** `1.5.P` is two delays. */
export function warnOfFractions(actions: readonly ccs.Action[], report: Report): void {
  const isNumber = (action?: ccs.Action): boolean =>
    action?.kind === 'delay' && action.units.kind === 'literal' && action.units.from === action.from
  actions.forEach((action, index) => {
    const next = actions[index + 1]!
    if (!isNumber(action) || !isNumber(next) || next.from > action.to + 1) return
    report.warn(
      'fractional-delay',
      { from: action.from, to: next.to },
      'Delays are integers, so these are two delays, one after the other. For a fraction, count in a smaller unit.',
    )
  })
}

export function warnOfDialect(name: Name, report: Report): void {
  const [, bare, mark, rest] = /^([^!?"]+)([!?])(.*)$/.exec(name.text) ?? []
  if (!mark) return
  const meant = `${mark === '!' ? "'" : ''}${bare}${rest ? `(${rest})` : ''}`
  const message = `Here \`${mark}\` is just part of the channel's name. If you meant an ${mark === '!' ? 'output' : 'input'}, write \`${meant}\`.`
  report.warn('other-dialect', name, message, replacing(name, meant))
}
