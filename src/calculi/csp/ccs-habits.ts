import { replacing, type Report } from '../../syntax'
import { calleeOf, definesProcess, isProcess, textOf, type Form, type Node } from './code'
import { isChannel } from './values'

/** Reports `a.P` and `P + Q`, which CSPM would take for values and reject in terms of values. */
export function reportCcsHabits(nodes: readonly Node[], report: Report): void {
  const known = new Map<Node, boolean>()
  for (const node of nodes) {
    if (node.kind !== 'form') continue
    if (startsWithChannel(node) && meansProcess(node, known)) reportDots(node, report)
    if (node.operator === '+' && node.operands.some((side) => meansProcess(side, known))) {
      const from = node.source.text.indexOf('+', node.operands[0]!.to)
      const at = { from, to: from + 1 }
      const message = 'In CSP `+` adds numbers. For a choice between processes, use `[]`.'
      report.error('plus-for-choice', at, message, replacing(at, '[]'))
    }
  }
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
    answer = isProcess(node) || (callee !== undefined && definesProcess(callee))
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
  mended += textOf({ source, from, to: form.to }).trim()
  const message = `In CSP an arrow leads from an event to a process. Write \`${mended}\`.`
  report.error('dot-for-arrow', form, message, replacing(form, mended))
}
