import type { Report, Span } from '../../../syntax'
import { unsupported } from '../dialect'
import type { Scanner } from '../scanner'
import { guard, guarded, joined, NIL, type Guard, type Process } from './terms'

export const AGENT = /^[A-Z]/
const NAME = /^(?!t$)[a-z]/

/** Reads the agents of MWB, in which `|` binds tighter than `+`. */
export class TermReader {
  constructor(
    private readonly scanner: Scanner,
    private readonly report: Report,
  ) {}

  process(): Process {
    const { scanner } = this
    const first = scanner.peek()
    const mixed: Span[] = []
    const parts = scanner.separated('+', () => {
      const start = scanner.peek()
      const operands = scanner.separated('|', () => this.sequence())
      if (operands.length > 1) mixed.push(scanner.since(start))
      return joined('parallel', operands, scanner.since(start))
    })
    if (parts.length > 1 && mixed[0])
      this.report.warn(
        'precedence',
        mixed[0],
        'In MWB `|` binds tighter than `+`. Add brackets to say what you mean.',
      )
    return joined('choice', parts, scanner.since(first))
  }

  /** The names up to a closing bracket. */
  names(close: string): string[] {
    const { scanner } = this
    return scanner.take(close) ? [] : scanner.listUpTo(close, () => this.name())
  }

  /** The names of an abstraction, `(\x, y)`, if one starts here. */
  abstraction(): string[] {
    const names: string[] = []
    while (this.opens('\\')) for (const name of this.names(')')) names.push(name)
    return names
  }

  private name(): string {
    return this.scanner.expect(NAME, 'a name').text
  }

  private opens(mark: string | RegExp): boolean {
    const { scanner } = this
    if (!scanner.sees('(') || !scanner.sees(mark, 1)) return false
    scanner.at += 2
    return true
  }

  /** A command ends with its line, unless it is plainly unfinished. */
  private continues(wanted: string | RegExp): boolean {
    return this.scanner.sees(wanted) && !this.scanner.peek().startsLine
  }

  private sequence(): Process {
    const { scanner } = this
    const guards: Guard[] = []
    for (;;) {
      if (this.opens(/^[~^]$/)) guards.push(guard('new', [], this.names(')')))
      else if (scanner.sees('[') && scanner.sees('=', 2)) {
        scanner.next()
        const left = this.name()
        scanner.next()
        guards.push(guard('match', [left, this.name()]))
        scanner.expect(']')
      } else if (!scanner.sees(/^['a-z]/)) return guarded(guards, this.atom())
      else if (!this.prefix(guards)) return guarded(guards, NIL)
    }
  }

  /** Returns whether a continuation follows. */
  private prefix(guards: Guard[]): boolean {
    const { scanner } = this
    const kind = scanner.take('t') ? 'silent' : scanner.take("'") ? 'output' : 'input'
    const channel = kind === 'silent' ? [] : [this.name()]
    const [open, close] = kind === 'output' ? '<>' : '()'
    let names =
      kind !== 'silent' && this.continues(open!) && scanner.next() ? this.names(close!) : []
    const goesOn = scanner.take('.') !== undefined
    if (goesOn && kind === 'input') names = [...names, ...this.abstraction()]
    while (goesOn && kind === 'output' && scanner.sees('[') && !scanner.sees('=', 2)) {
      scanner.next()
      for (const name of this.names(']')) names.push(name)
    }
    guards.push(
      kind === 'input' ? guard(kind, channel, names) : guard(kind, [...channel, ...names]),
    )
    return goesOn
  }

  private atom(): Process {
    const { scanner } = this
    const first = scanner.peek()
    if (scanner.take('0')) return NIL
    if (scanner.sees('[') || (scanner.sees('(') && scanner.sees('\\', 1)))
      throw unsupported(first, 'An abstraction or concretion that does not follow its prefix')
    if (scanner.take('(')) return scanner.bracketed(() => this.process())
    scanner.expect(AGENT, 'an agent')
    const isList =
      scanner.sees(/^[)>]$/, 1) || (scanner.sees(NAME, 1) && scanner.sees(/^[,)>]$/, 2))
    const open = isList && this.continues(/^[(<]$/) ? scanner.next().text : undefined
    const args = open ? this.names(open === '(' ? ')' : '>') : []
    while (this.continues(NAME) && !scanner.sees(/^[.(]$/, 1)) args.push(this.name())
    return { kind: 'call', name: first.text, args, at: scanner.since(first) }
  }
}
