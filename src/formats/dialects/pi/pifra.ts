import { asComment, Unreadable, type Dialect } from '../dialect'
import { Scanner, tokenise } from '../scanner'
import { guard, guarded, joined, NIL, type Definition, type Guard, type Process } from './terms'
import { Writer } from './write'

const NAME = /^(?!0$)_?[A-Za-z0-9]/
const KNOWN = /^(_?[A-Za-z0-9]|[()<>[\]$+|=!,.']|$)/

export const PIFRA: Dialect = {
  name: 'pifra',
  title: 'pifra',
  language: 'pi',
  view: 'transitions',
  resembles(text) {
    const code = text.replace(/(\/\/|#).*/g, '')
    if (/;[ \t]*$|->|:=|^agent\s|\?|![<\w]/m.test(code)) return undefined
    if (/\$\w+\s*\.|\w['’]\s*<\w+>\s*\./.test(code)) return 'surely'
    return /[)>]\s*\./.test(code) ? 'perhaps' : undefined
  },
  convert(text, report) {
    const all = tokenise(text, { token: /_?[A-Za-z0-9]+|!=/y })
    const stray = all.find((token) => !KNOWN.test(token.text))
    const tokens = stray ? [...all.slice(0, stray.index), { ...stray, text: '' }] : all
    const stops = `pifra has no comments, and stops reading at \`${stray?.text}\``
    let statements: (Definition | Process)[]
    try {
      statements = readStatements(new Scanner(tokens))
    } catch (error) {
      const isCut = stray && error instanceof Unreadable && error.at.from === stray.from
      throw isCut ? new Unreadable(stray, `${stops}, before the model is complete.`) : error
    }
    const definitions = statements.filter((statement) => 'parameters' in statement)
    const writer = new Writer(definitions, tokens, report)
    const lines = statements.map((statement) =>
      'parameters' in statement ? writer.definition(statement) : `\n${writer.init(statement)}`,
    )
    if (stray) {
      report.warn('skipped', stray, `${stops}. The rest of the file was skipped here too.`)
      lines.push(asComment(text.slice(stray.from).trimEnd()))
    }
    return `${lines.join('\n').trimStart()}\n`
  },
}

function readStatements(scanner: Scanner): (Definition | Process)[] {
  const name = (): string => scanner.expect(NAME, 'a name').text

  /** How far ahead the text goes on after a name and the list of names that may follow it. */
  function afterHeading(): number {
    if (!scanner.sees('(', 1)) return 1
    let ahead = 2
    while (scanner.sees(NAME, ahead) && scanner.sees(',', ahead + 1)) ahead += 2
    return scanner.sees(NAME, ahead) && scanner.sees(')', ahead + 1) ? ahead + 2 : 1
  }

  function heading(): [name: string, list: string[]] {
    const hasList = afterHeading() > 1
    const head = name()
    const list = hasList && scanner.next() ? scanner.listUpTo(')', name) : []
    return [head, list]
  }

  function chain(kind: 'choice' | 'parallel', mark: string, part: () => Process): Process {
    const first = scanner.peek()
    return joined(kind, scanner.separated(mark, part), scanner.since(first))
  }

  const process = (): Process => chain('parallel', '|', () => chain('choice', '+', sequence))

  function sequence(): Process {
    const guards: Guard[] = []
    for (let next = prefix(); next; next = prefix()) {
      guards.push(next)
      scanner.expect('.')
    }
    if (!scanner.take('[')) return guarded(guards, atom())
    const [left, sign, right] = [name(), scanner.expect(/^!?=$/, '`=` or `!=`'), name()]
    scanner.expect(']')
    guards.push(guard(sign.text === '=' ? 'match' : 'mismatch', [left, right]))
    // A match reaches as far as it can, also over `+` and `|`.
    return guarded(guards, scanner.nested(process))
  }

  function prefix(): Guard | undefined {
    if (scanner.take('$')) return guard('new', [], [name()])
    if (!scanner.sees(NAME)) return undefined
    if (afterHeading() === 4 && scanner.sees('.', 4)) {
      const [channel, binds] = heading()
      return guard('input', [channel], binds)
    }
    if (!scanner.sees(/^['<]$/, 1)) return undefined
    const channel = name()
    scanner.take("'")
    scanner.expect('<')
    const sent = name()
    scanner.expect('>')
    return guard('output', [channel, sent])
  }

  function atom(): Process {
    const first = scanner.peek()
    if (scanner.take('0')) return NIL
    if (scanner.take('(')) return scanner.bracketed(process)
    if (!scanner.sees(NAME)) scanner.fail('a process')
    const [called, args] = heading()
    return { kind: 'call', name: called, args, at: scanner.since(first) }
  }

  const statements: (Definition | Process)[] = []
  let hasEntry = false
  while (!scanner.atEnd) {
    const first = scanner.peek()
    if (scanner.sees(NAME) && scanner.sees('=', afterHeading())) {
      const [defined, parameters] = heading()
      scanner.next()
      statements.push({ name: defined, parameters, body: process(), at: first })
    } else if (hasEntry) scanner.fail('a definition, as there is a main process already')
    else hasEntry = statements.push(process()) > 0
  }
  if (!hasEntry) scanner.fail('the main process')
  return statements
}
