import type { Report } from '../../../syntax'
import {
  asComment,
  SKIPPED_CHECK,
  tryReading,
  Unreadable,
  unsupported,
  type Dialect,
} from '../dialect'
import { commentsIn, spanOf, type Stretch } from '../rewriter'
import { Scanner, tokenise, type Lexicon } from '../scanner'
import { AGENT, TermReader } from './mwb-terms'
import type { Definition, Process } from './terms'
import { Writer } from './write'

const LEXICON: Lexicon = {
  token: /[A-Za-z][\w/]*('+(?![a-z]))?|"[^"\n]{0,1000}"/y,
  blockComments: true,
}
const COMMAND =
  /^(w?eqd?|check|prove|deadlocks|sort|z?step|size|traces|env|input|load|set|show|clear|time|quit|exit|reset|print|[yn]|\d)$/

/** The assertion that a command becomes, and how it differs from what MWB decides. */
interface Question {
  readonly operands: 1 | 2
  write(left: string, right: string): string
  readonly caveat?: string
}

const early = (kind: string, operator: string, theirs: string): Question => ({
  operands: 2,
  write: (left, right) => `${left} ${operator} ${right}`,
  caveat: `is decided as ${kind} early bisimilarity, with all free names distinct. MWB decides ${kind} open bisimilarity${theirs}, which is finer: what fails here fails there, but what holds here may not.`,
})

const QUESTIONS = new Map<string, Question>([
  ['eq', { operands: 2, write: (left, right) => `${left} = ${right} under open` }],
  ['eqd', early('strong', '~', ' with only the listed names distinct')],
  ['weq', early('weak', '~~', '')],
  ['weqd', early('weak', '~~', ' with only the listed names distinct')],
  // Our `deadlock free` is about reductions, and MWB counts inputs and outputs as moves.
  ['deadlocks', { operands: 1, write: (process) => `${process} |= always <->tt` }],
])

type Command = Stretch & { readonly definition?: Definition; readonly asked?: Process[] }

export const MWB: Dialect = {
  name: 'mwb',
  title: 'Mobility Workbench',
  language: 'pi',
  view: 'transitions',
  resembles(text) {
    const definitions = text.match(/^[ \t]*agent\s.*/gm) ?? []
    if (definitions.length === 0 || definitions.some((line) => /;\s*($|\/\/|\*(?!\)))/.test(line)))
      return undefined
    return /\([~^\\]|['’]\w+<|^(w?eqd?|deadlocks)\s/m.test(text) && !/;[ \t]*$/m.test(text)
      ? 'surely'
      : 'perhaps'
  },
  convert(text, report) {
    // A backslash joins two lines. Blanks in its place keep all offsets.
    const joined = text.replace(/\\[ \t]*\n/g, (join) => ' '.repeat(join.length))
    const tokens = tokenise(joined, LEXICON)
    const commands = readCommands(new Scanner(tokens), report)
    const definitions = commands.flatMap(({ definition }) => definition ?? [])
    const writer = new Writer(definitions, tokens, report)
    const statements = commands.map(({ first, last, definition, asked }) => {
      const lead = first.gap + commentsIn(tokens, { first, last })
      if (definition) return lead + writer.definition(definition)
      if (!asked) return first.gap + asComment(text.slice(first.from, last.to))
      const { write, caveat } = QUESTIONS.get(first.text)!
      const [left = '', right = ''] = asked.map((side) => writer.process(side))
      if (!caveat) return `${lead}assert ${write(left, right)};`
      report.warn('other-relation', spanOf({ first, last }), `\`${first.text}\` ${caveat}`)
      return `${lead}assert ${write(left, right)}; // MWB's ${first.text}: early here, open there`
    })
    const script = (statements.join('') + tokens.at(-1)!.gap).trimEnd()
    const main = definitions.at(-1)
    if (!main) throw new Unreadable(tokens[0]!, 'This script defines no agent.')
    const { name, parameters: args, at } = main
    const message = `MWB has no main process, so the last agent, \`${name}\`, opens first. Change \`init\` to pick another.`
    report.warn('entry', at, message)
    return `${script}\n\n${writer.init({ kind: 'call', name, args, at })}\n`
  },
}

function readCommands(scanner: Scanner, report: Report): Command[] {
  const terms = new TermReader(scanner, report)
  const commands: Command[] = []
  const lineEnds = (): boolean => scanner.atEnd || scanner.peek().startsLine
  const whole = <T>(read: T): T => (lineEnds() ? read : scanner.fail('the end of the line'))

  function definition(): Definition {
    const at = scanner.expect(AGENT, 'a name that starts with a capital')
    const open = scanner.take(/^[(<]$/)?.text
    const listed = open ? terms.names(open === '(' ? ')' : '>') : []
    scanner.expect('=')
    const parameters = [...listed, ...terms.abstraction()]
    return whole({ name: at.text, parameters, body: terms.process(), at })
  }

  while (!scanner.atEnd) {
    const first = scanner.peek()
    if (scanner.sees(/^(push|pop)$/))
      throw unsupported(first, `\`${first.text}\``, 'Give each agent all its parameters.')
    if (scanner.take('agent')) {
      commands.push({ definition: definition(), first, last: scanner.last })
      continue
    }
    scanner.expect(COMMAND, 'a command, such as `agent`')
    const question = QUESTIONS.get(first.text)
    const asked =
      question &&
      tryReading(() => {
        if (first.text.endsWith('eqd')) terms.names(scanner.expect('(') && ')')
        return whole(Array.from({ length: question.operands }, () => terms.process()))
      })
    if (Array.isArray(asked)) {
      commands.push({ asked, first, last: scanner.last })
      continue
    }
    scanner.at = first.index + 1
    while (!lineEnds()) scanner.next()
    commands.push({ first, last: scanner.last })
    const message = `The command \`${first.text}\` was skipped. ${asked?.message ?? ''}`.trim()
    const isCheck = question !== undefined || first.text === 'check' || first.text === 'prove'
    report.warn(isCheck ? SKIPPED_CHECK : 'skipped', spanOf(commands.at(-1)!), message)
  }
  return commands
}
