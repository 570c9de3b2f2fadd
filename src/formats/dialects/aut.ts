import { ccs, type Span } from '../../syntax'
import { Unreadable, type Dialect } from './dialect'
import { remembered } from './names'

const HEADER = /\s*des\s*\(\s*(\d+)\s*,\s*(\d+)\s*,\s*(\d+)\s*\)/y
const TRANSITION = /^\(\s*(\d+)\s*,(.*),\s*(\d+)\s*\)$/

/** An Aldebaran graph becomes one equation for each state. */
export const AUT: Dialect = {
  name: 'aut',
  title: 'Aldebaran graph',
  language: 'ccs',
  resembles: (text) => (/^\s*des\s*\(\s*\d/.test(text) ? 'surely' : undefined),
  convert(text, report) {
    HEADER.lastIndex = 0
    const header = HEADER.exec(text)
    const headerAt = { from: 0, to: header?.[0].length ?? 0 }
    if (!header)
      throw new Unreadable(headerAt, 'Expected the heading `des (initial, transitions, states)`.')
    const [initial, promised, states] = header.slice(1).map(Number) as [number, number, number]
    const state = (digits: string, at: Span): number => {
      if (Number(digits) < Math.min(states, 2 ** 53)) return Number(digits)
      throw new Unreadable(at, `There is no state ${digits}: the heading counts ${states}, from 0.`)
    }

    const actions = new Actions()
    const summands = new Map<number, string[]>([[state(header[1]!, headerAt), []]])
    let count = 0
    for (const { 0: line, index } of text.slice(headerAt.to).matchAll(/\S.*/g)) {
      const at = { from: headerAt.to + index, to: headerAt.to + index + line.length }
      const [, source, label, target] = TRANSITION.exec(line.trimEnd()) ?? []
      if (!label) throw new Unreadable(at, 'Expected a transition such as `(0, "a", 1)`.')
      const to = state(target!, at)
      remembered(summands, state(source!, at), () => []).push(`${actions.spell(label, at)}.S${to}`)
      remembered(summands, to, () => [])
      count++
    }
    if (count !== promised) {
      const message = `The heading counts ${promised} transitions, but the file has ${count}.`
      throw new Unreadable(headerAt, count < promised ? `${message} Was it cut short?` : message)
    }
    if (summands.size < states)
      report.warn(
        'skipped',
        headerAt,
        `States without any transition to or from them were left out: ${states - summands.size}.`,
      )

    const equations = [...summands.keys()]
      .sort((one, other) => one - other)
      .map((source) => `S${source} = ${summands.get(source)!.join(' + ') || '0'};\n`)
    const atoms = actions.atoms.size > 0 ? `type Data = {${[...actions.atoms].join(', ')}};\n` : ''
    return `${atoms}init S${initial};\n\n${equations.join('')}`
  },
}

/** Spells each label as an action with that very label: in CCS where that can be, or else in quotes. */
class Actions {
  readonly atoms = new Set<string>()
  private readonly spelt = new Map<string, string>()

  spell(field: string, at: Span): string {
    return remembered(this.spelt, field, () => {
      const written = field.trim()
      const label = /^["“](.*)["”]$/.exec(written)?.[1] ?? written
      if (!label || (label === written && /^["“]/.test(label)))
        throw new Unreadable(at, 'This label is empty, or lacks its closing quote.')
      return this.action(label.replace(/^[‘’]/, "'"))
    })
  }

  private action(label: string): string {
    if (label === 'i' || label === 'tau' || label === 'τ') return 'tau'
    // That is how we export a visible `i`.
    if (label === '_i') return 'i'
    if (!ccs.isPlainLabel(label)) return ccs.quotedChannel(label)
    for (const [atom] of label.matchAll(/(?<=[[(,])(?!(?:true|false)\b)[A-Za-z]\w*/g))
      this.atoms.add(atom)
    return label.replace(/(?<=[[(,])_bot(?=[\]),])/g, '⊥')
  }
}
