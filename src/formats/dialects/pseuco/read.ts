import { Unreadable, unsupported } from '../dialect'
import type { Rewriter, Stretch } from '../rewriter'
import type { Scanner, Token } from '../scanner'
import { readExpression, VARIABLE, type Expression } from './expressions'

export interface Range {
  readonly low: string
  readonly high: string
  readonly name?: Token
}

export interface Variable {
  readonly name: Token
  readonly range?: Range
}

export interface Action extends Stretch {
  readonly channel: Token
  readonly index?: Expression
  readonly direction?: string
  /** What is sent, or the only value that is received. */
  readonly value?: Expression
  readonly binder?: Variable
}

export interface Call extends Stretch {
  readonly args: readonly Expression[]
}

export interface Restriction extends Stretch {
  readonly channels: readonly Token[]
  /** Whether the channels are the only ones that are left open. */
  readonly inverted: boolean
}

/** A definition or the main term, with all in it that can be worded only once the whole is known. */
export class Unit {
  name?: Token
  heading?: Stretch
  body!: Stretch
  parameters: readonly Variable[] = []
  readonly actions: Action[] = []
  readonly calls: Call[] = []
  readonly restrictions: Restriction[] = []
  readonly conditions: Expression[] = []
  readonly parallels: Stretch[] = []
  /** Each `1`, and each action `e`. */
  readonly exits: Token[] = []
}

export interface Program {
  /** The main term is the last. */
  readonly units: readonly Unit[]
  readonly ranges: readonly (Stretch & Required<Range>)[]
}

const NAME = /^[A-Z]/
const CHANNEL = /^([a-z]\w*|τ|𝛕|𝜏|𝝉|𝞃|𝞽)$/
export const SILENT = /^(i|[^a-z]+)$/

/** Reads the structure, and adds the brackets, dots and semicolons that our syntax needs. */
export function readProgram(scanner: Scanner, out: Rewriter): Program {
  const units: Unit[] = []
  const ranges = new Map<string, Stretch & Required<Range>>()
  let unit: Unit
  const since = (first: Token): Stretch => ({ first, last: scanner.last })
  const expression = (): Expression => readExpression(scanner) ?? scanner.fail('a value')

  function range(): Range {
    if (scanner.sees(/^(\$+|\.\.)$/)) throw unsupported(scanner.peek(), 'A range of strings')
    const name = scanner.take(NAME)
    if (name && ranges.has(name.text)) return ranges.get(name.text)!
    if (name) throw new Unreadable(name, `No range \`${name.text}\` is declared before this.`)
    const low = scanner.expect(/^\d/, 'a range such as `0..3`').text
    scanner.expect('..')
    return { low, high: scanner.expect(/^\d/, 'a number').text }
  }

  function variable(): Variable {
    const name = scanner.expect(VARIABLE, 'a variable')
    return { name, range: scanner.take(':') && range() }
  }

  function process(): Stretch {
    const first = scanner.peek()
    const operands = scanner.separated('|', () => {
      const start = scanner.peek()
      return { summands: scanner.separated('+', restricted).length, ...since(start) }
    })
    if (scanner.sees(';'))
      throw unsupported(scanner.peek(), 'Sequential composition, `;`,', 'Use prefixes instead.')
    if (operands.length > 1) {
      unit.parallels.push(since(first))
      for (const operand of operands) if (operand.summands > 1) out.wrap(operand, '(', ')')
    }
    return since(first)
  }

  function restricted(): void {
    const start = scanner.peek()
    let [guards, conditions] = [0, 0]
    for (let continues = true; continues; guards++) {
      if (scanner.sees('when') && scanner.sees('(', 1)) {
        condition()
        conditions++
      } else if (scanner.sees(CHANNEL)) continues = prefix()
      else {
        atom()
        break
      }
    }
    const operand = since(start)
    // Our checker warns of an `if` that could be read as reaching over what follows.
    if (conditions > 0 && scanner.sees(/^[+|]$/) && !scanner.sees('when', 1))
      out.wrap(operand, '(', ')')
    if (!scanner.take('\\')) return
    if (guards > 0) out.wrap(operand, '(', ')')
    const first = scanner.expect('{')
    const inverted = scanner.take('*') !== undefined
    const lists = inverted ? scanner.take(',') : !scanner.sees('}')
    const channels = lists ? scanner.separated(',', () => scanner.expect(CHANNEL, 'a channel')) : []
    unit.restrictions.push({ channels, inverted, first, last: scanner.expect('}') })
  }

  function condition(): void {
    const keyword = scanner.next()
    const open = scanner.next()
    unit.conditions.push(expression())
    out.replace(keyword, 'if')
    out.replace(open, open.gap ? '' : ' ')
    out.replace(scanner.expect(')'), scanner.peek().gap ? ' then' : ' then ')
  }

  /** Returns whether a continuation follows. */
  function prefix(): boolean {
    const channel = scanner.next()
    let index: Expression | undefined
    if (!scanner.peek().gap && scanner.take('(')) {
      index = readExpression(scanner)
      scanner.expect(')')
    }
    const direction = scanner.take(/^[!?]$/)?.text
    if ((index || direction) && (SILENT.test(channel.text) || channel.text === 'e'))
      throw new Unreadable(channel, `The action \`${channel.text}\` neither sends nor receives.`)
    if (channel.text === 'e') unit.exits.push(channel)
    const payload = startsRange() ? {} : payloadOf(direction)
    unit.actions.push({ channel, index, direction, ...payload, ...since(channel) })
    if (scanner.take('.')) return true
    out.append(scanner.last, '.0')
    return false
  }

  function payloadOf(direction: string | undefined): Pick<Action, 'value' | 'binder'> {
    if (direction === '!') return { value: readExpression(scanner) }
    if (direction !== '?') return {}
    if (scanner.sees(VARIABLE)) return { binder: variable() }
    const open = scanner.take('(')
    const value = open && readExpression(scanner)
    if (value && scanner.take(')')) return { value }
    if (open) scanner.at = open.index
    return {}
  }

  function atom(): void {
    const first = scanner.peek()
    if (scanner.take('(')) scanner.bracketed(process)
    else if (scanner.take('1')) unit.exits.push(first)
    else if (!scanner.take('0')) {
      scanner.expect(NAME, 'a process')
      const args = scanner.take('[') ? scanner.listUpTo(']', expression) : []
      unit.calls.push({ args, ...since(first) })
    }
  }

  const startsRange = (): boolean => scanner.sees('range') && scanner.sees(':=', 2)

  function startsDefinition(): boolean {
    let ahead = 1
    if (scanner.sees('[', 1)) while (!scanner.sees(/^\]?$/, ahead++));
    return scanner.sees(NAME) && scanner.sees(':=', ahead)
  }

  for (;;) {
    const first = scanner.peek()
    if (startsRange()) {
      scanner.next()
      const name = scanner.expect(NAME, 'a name')
      if (ranges.has(name.text)) throw new Unreadable(name, `\`${name.text}\` is declared twice.`)
      scanner.next()
      ranges.set(name.text, { ...range(), name, ...since(first) })
      continue
    }
    units.push((unit = new Unit()))
    if (startsDefinition()) {
      unit.name = scanner.next()
      unit.parameters = scanner.take('[') ? scanner.listUpTo(']', variable) : []
      unit.heading = since(first)
      out.replace(scanner.expect(':='), '=')
    } else if (scanner.atEnd) scanner.fail('the main process after the definitions')
    unit.body = process()
    if (unit.name) continue
    if (!scanner.atEnd) scanner.fail('the end of the text after the main process')
    return { units, ranges: [...ranges.values()] }
  }
}
