import { replacing, type Report, type Span } from '../../../syntax'
import {
  calleeOf,
  definesProcess,
  isProcess,
  textOf,
  type Form,
  type Node,
  type Prefix,
} from '../terms/code'
import { isChannel, kindOf } from '../eval/values'

/** Reports what parses as CSPM but means something else there, such as `a.P` and `P + Q`. */
export function reportForeignSyntax(nodes: readonly Node[], report: Report): void {
  const known = new Map<Node, boolean>()
  const isProcessLike = (node: Node): boolean => meansProcess(node, known)
  for (const node of nodes) {
    if (node.kind === 'prefix') reportPrefix(node, isProcessLike, report)
    if (node.kind !== 'form') continue
    const { operator, operands, members } = node
    if (startsWithChannel(node) && isProcessLike(node)) reportDots(node, report)
    if (operator === '+' && operands.some(isProcessLike)) {
      const at = between(operands[0]!, '+')
      const message = 'In CSP `+` adds numbers. For a choice between processes, use `[]`.'
      report.error('plus-for-choice', at, message, replacing(at, '[]'))
    }
    if (operator === '/' && isProcessLike(operands[0]!)) reportSlash(node, report)
    if (operator === '||' && members.length > 1 && members.some(isCondition)) {
      const at = between(members[0]!, '||')
      const message = 'In CSP `||` joins processes. Between conditions, use `or`.'
      report.error(
        'parallel-for-or',
        at,
        message,
        replacing(at, ' or '.slice(...padding(node, at))),
      )
    }
  }
}

/** The first `symbol` after a node. */
function between({ source, to }: Node, symbol: string): Span {
  const from = source.text.indexOf(symbol, to)
  return { from, to: from + symbol.length }
}

/** Which spaces a word lacks that takes the place of a symbol. */
function padding({ source: { text } }: Node, { from, to }: Span): [number, number] {
  return [Number(text[from - 1] === ' '), 4 - Number(text[to] === ' ')]
}

const isCondition = (node: Node): boolean =>
  node.kind === 'form' && /^([=!<>]=|[<>]|and|or|not)$/.test(node.operator)

function reportPrefix(
  prefix: Prefix,
  isProcessLike: (node: Node) => boolean,
  report: Report,
): void {
  const { head, body, fields } = prefix
  if (body.kind === 'value' && body.value === 0) {
    report.error(
      'zero-for-stop',
      body,
      'In CSP `0` is a number. The process is `STOP`.',
      replacing(body, 'STOP'),
    )
  }
  if (fields.length > 0) return
  if (head.kind === 'form' && head.operator === 'set' && head.members.every(namesChannel)) {
    const message = 'To offer any event of a set, write `[] e : {a, b} @ e -> P`.'
    const meant = `([] e : ${textOf(head)} @ e -> ${textOf(body)})`
    const captures = /\be\b/.test(textOf(prefix)) || prefix.source.text[body.from - 1] === '('
    report.error('set-for-event', head, message, ...(captures ? [] : [replacing(prefix, meant)]))
  } else if (isCondition(head)) {
    const { operator, operands } = head as Form
    const endsInEvent = operator === 'and' && namesChannel(operands.at(-1)!)
    const at = endsInEvent ? between(operands.at(-2)!, 'and') : between(head, '->')
    report.error('arrow-for-guard', at, 'A guard reads like `n > 0 & a -> P`.', replacing(at, '&'))
  } else if (head.kind === 'value' && kindOf(head.value) === 'closure' && isProcessLike(head)) {
    const at = between(head, '->')
    const message = `\`${textOf(head)}\` is a process, but an event is needed here. To run one process after another, use \`;\`.`
    report.error('arrow-for-sequence', head, message, replacing(at, ';'))
  }
}

/** FSP's `P / {new / old}`, or a hiding with the wrong slash. */
function reportSlash(form: Form, report: Report): void {
  const [process, set] = form.operands as [Node, Node]
  const slash = between(process, '/')
  const pairs = set.kind === 'form' && set.operator === 'set' ? set.members : []
  if (pairs.length === 0 || !pairs.every((pair) => pair.kind === 'form' && pair.operator === '/')) {
    return report.error('slash', slash, 'Hiding reads like `P \\ {a}`.', replacing(slash, '\\'))
  }
  const renamed = pairs.map((pair) => (pair as Form).operands.toReversed().map(textOf).join(' <- '))
  const fix = replacing({ from: slash.from, to: form.to }, `[[${renamed.join(', ')}]]`)
  report.error('slash', slash, 'A renaming reads like `P[[old <- new]]`.', fix)
}

const namesChannel = (node: Node): boolean => node.kind === 'value' && isChannel(node.value)

function startsWithChannel({ operator, operands }: Form): boolean {
  return operator === '.' && namesChannel(operands[0]!)
}

/** Whether names and dotted events lead to a process, or round in a circle as no value can. */
function meansProcess(start: Node, known: Map<Node, boolean>): boolean {
  const path = new Map<Node, number>()
  let [answer, lastDot] = [false, -1]
  for (let node: Node | undefined = start; node;) {
    const callee = calleeOf(node)
    if (known.has(node) || path.has(node)) {
      answer = known.get(node) ?? path.get(node)! <= lastDot
      break
    }
    const endsDots = path.size > 0 && lastDot === path.size - 1
    answer =
      isProcess(node) ||
      (endsDots && isNil(node, [...path.keys()].at(-1) as Form)) ||
      (callee !== undefined && definesProcess(callee))
    if (answer) break
    path.set(node, path.size)
    if (node.kind === 'form' && startsWithChannel(node)) {
      lastDot = path.size - 1
      node = node.operands.at(-1)
    } else node = callee?.clauses.length === 1 ? callee.clauses[0]!.body : undefined
  }
  for (const node of path.keys()) known.set(node, answer)
  return answer
}

/** The `0` of `a.0`, where `a` carries nothing. */
function isNil(node: Node, { operands }: Form): boolean {
  return node.kind === 'value' && node.value === 0 && operands.slice(0, -1).every(isBare)
}

const isBare = (node: Node): boolean =>
  node.kind === 'value' && isChannel(node.value) && node.value.bare

function reportDots(form: Form, report: Report): void {
  const { operands, source } = form
  let [mended, from] = ['', form.from]
  for (const [index, next] of operands.slice(1).entries()) {
    // The other dots join an event's fields.
    if (next !== operands.at(-1) && !namesChannel(next)) continue
    const dot = source.text.indexOf('.', operands[index]!.to)
    mended += `${textOf({ source, from, to: dot }).trim()} -> `
    from = dot + 1
  }
  mended += textOf({ source, from, to: form.to }).trim().replace(/^0$/, 'STOP')
  const message = `In CSP an arrow leads from an event to a process. Write \`${mended}\`.`
  report.error('dot-for-arrow', form, message, replacing(form, mended))
}
