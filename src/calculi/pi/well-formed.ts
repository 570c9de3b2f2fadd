import type { Report } from '../../syntax'
import { childrenOf, freeVariables, nodesOf, type Code } from './code'
import { hintOf } from './names'

export interface Dialect {
  readonly asynchronous: boolean
  readonly explicitSteps: boolean
}

const NOUNS = {
  parallel: 'a parallel composition',
  new: 'a `new`',
  replication: 'a replication',
}

/** Reports what the grammar lets through but the calculus does not have. */
export function checkWellFormed(root: Code, dialect: Dialect, report: Report): void {
  const unguarded = new Map<Code, Set<Code>>()
  for (const code of nodesOf(root)) {
    if (code.kind === 'choice') for (const part of code.parts) checkBranch(part, report)
    if (code.kind === 'replication') checkReplicated(code.body, report)
    if (code.kind === 'parallel') warnOfNarrowScope(code.parts, report)
    if (code.kind === 'call' || code.kind === 'jump') checkGuarded(code, dialect, unguarded, report)
    if (dialect.asynchronous) checkAsynchronous(code, report)
  }
}

/** All that the code comes to without passing a node at which to `halt`. */
function leadsTo(start: Code, halt: (code: Code) => boolean): Set<Code> {
  const found = new Set([start])
  for (const code of found) {
    if (halt(code)) continue
    if (code.kind === 'call') found.add(code.definition.body)
    if (code.kind === 'jump') found.add(code.target)
    for (const child of childrenOf(code)) found.add(child)
  }
  return found
}

const isPrefix = ({ kind }: Code): boolean => ['input', 'output', 'silent'].includes(kind)

/** What keeps the code from being a choice of prefixed processes, as the end of a sentence. */
function obstacleIn(code: Code): string | undefined {
  const obstacle = [...leadsTo(code, isPrefix)].find(({ kind }) => kind in NOUNS)
  if (!obstacle) return undefined
  return `${obstacle === code ? 'is' : 'leads to'} ${NOUNS[obstacle.kind as keyof typeof NOUNS]}`
}

function checkBranch(branch: Code, report: Report): void {
  const obstacle = obstacleIn(branch)
  if (!obstacle) return
  const advice = obstacle.includes('new')
    ? 'Move the `new` in front of the whole choice.'
    : 'Put an action before it, such as `tau.`.'
  const message = `Each branch of a choice starts with an action, and this one ${obstacle}. ${advice}`
  report.error('unguarded-choice', branch.span, message)
}

function checkReplicated(body: Code, report: Report): void {
  const obstacle = obstacleIn(body)
  if (!obstacle) return
  const advice = obstacle.includes('new')
    ? 'For a new name each time, write `rec p.new(x).a!<x>.(P | p)`.'
    : 'Replicate each prefixed part by itself: `!P | !Q`.'
  const message = `Only a process that starts with an action can be replicated, and this one ${obstacle}. ${advice}`
  report.error('unguarded-replication', body.span, message)
}

/** `unguarded` keeps what each callee comes to, since thousands of calls may share one. */
function checkGuarded(
  code: Code & { kind: 'call' | 'jump' },
  { explicitSteps }: Dialect,
  unguarded: Map<Code, Set<Code>>,
  report: Report,
): void {
  if (code.kind === 'call' && !code.definition.recursive) return
  const guards = (other: Code): boolean =>
    isPrefix(other) || other.kind === 'if' || (explicitSteps && other.kind === 'rec')
  const start = code.kind === 'call' ? code.definition.body : code.target
  if (!unguarded.has(start)) unguarded.set(start, leadsTo(start, guards))
  if (!unguarded.get(start)!.has(code)) return
  const name = code.kind === 'call' ? code.definition.name : hintOf(code.target.variable)
  const otherwise =
    code.kind === 'jump' ? ', or make unfolding a step: `option explicit_steps;`' : ''
  report.error(
    'unguarded',
    code.span,
    `\`${name}\` comes back to itself without any action on the way, so it has no first step. Put an action before it, as in \`a?().${name}\`${otherwise}.`,
  )
}

function checkAsynchronous(code: Code, report: Report): void {
  if (code.kind === 'choice') {
    const message =
      'The asynchronous calculus has no choice. Remove `option asynchronous;`, or translate the model with locks.'
    report.error('not-asynchronous', code.span, message)
  } else if (code.kind === 'output' && code.body.kind !== 'nil') {
    const message =
      'In the asynchronous calculus nothing follows an output. Run the rest beside it: `(a!<v> | P)`.'
    report.error('not-asynchronous', code.span, message)
  }
}

function warnOfNarrowScope(parts: readonly Code[], report: Report): void {
  for (const [index, part] of parts.entries()) {
    if (part.kind !== 'new' || part.bracketed) continue
    const later = parts.slice(index + 1)
    const name = part.variables
      .map(hintOf)
      .find((bound) => later.some((other) => freeVariables(other).includes(bound)))
    if (!name) continue
    report.warn(
      'narrow-scope',
      part.span,
      `This \`new\` ends at the next \`|\`, so the \`${name}\` after it is another channel. To share it, write \`new(${name}).(P | Q)\`; if not, \`(new(${name}).P) | Q\`.`,
    )
  }
}
